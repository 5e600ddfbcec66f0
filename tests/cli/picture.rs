use nix::sys::signal::Signal;
use serde_json::json;

use crate::bench::Bench;

#[test]
fn a_write_keeps_the_level_and_off_lasts_until_it_is_ended() {
    let bench = Bench::new();
    let control = |arguments| bench.frames(arguments).pop().unwrap();
    assert_eq!(control("write --bright 6 1"), "8e");
    assert_eq!(control("write 2"), "8e");
    assert_eq!(control("bright off"), "86");
    assert_eq!(control("write 3"), "86");
    assert_eq!(control("clear"), "86");
    assert!(bench.ok("segctl doctor").contains("writes stay dark until `segctl bright on`"));
    assert_eq!(control("init"), "8b");
    assert!(!bench.ok("segctl doctor").contains("bright on"));
}

#[test]
fn named_leds_outlast_text_and_clear_blanks_both() {
    let bench = Bench::new();
    let options = "-b led-and-key --digits 1";
    bench.ok(&format!(
        "segctl {options} write --raw 00 02; segctl {options} led LED1=on led2=toggle; segctl {options} write 1"
    ));
    assert_eq!(bench.ram(options), "06 01 00 01");
    bench.ok(&format!("segctl {options} led led1=toggle led2=off led3=on"));
    assert_eq!(bench.ram(options), "06 00 00 00 00 01");
    bench.ok(&format!("segctl {options} clear"));
    assert_eq!(bench.ram(options), "00");
}

#[test]
fn under_another_board_only_the_level_is_kept() {
    let bench = Bench::new();
    bench.ok("segctl -b led-and-key write --bright 5 88888888");
    let status = bench.json("segctl -b qyf-tm1638 status --json 2>warning");
    assert!(bench.read("warning").contains("last written through another --board"));
    let blank = json!({
        "ram": vec![0; 16], "brightness": 5, "on": true, "text": "", "leds": {}, "layers": [],
        "page": "main", "pages": [], "values": [], "keeper": false, "overdue": 0.0,
        "main": {"text": "", "state": null, "age": null, "uid": null, "by": null},
    });
    assert_eq!(status, blank);
}

#[test]
fn a_version_1_picture_is_read_whole() {
    let bench = Bench::new();
    bench.file("state/sim-stb.json", include_str!("../samples/picture-v1.json"));
    let status = bench.json("segctl -b led-and-key status --json");
    assert_eq!(status["ram"], json!([6, 1, 91, 0, 79, 0, 102, 0, 109, 0, 125, 0, 7, 0, 127, 1]));
    assert_eq!((&status["brightness"], &status["leds"]["led8"]), (&json!(5), &json!(true)));
}

#[test]
fn a_damaged_or_unwritable_picture_gives_a_warning_and_the_display_is_updated() {
    for (path, warning) in [("state/sim-stb.json", "it is damaged"), ("state", "the remembered picture")] {
        let bench = Bench::new();
        bench.file(path, "{\"version\":1,\"ram\":[");
        let outcome = bench.run("segctl --digits 1 write 1");
        assert!(outcome.status == 0 && outcome.stderr.contains("RAM 06 00"), "{outcome:?}");
        assert_eq!(outcome.stderr.matches(warning).count(), 1, "{outcome:?}");
    }
}

#[test]
fn a_picture_that_is_damaged_and_cannot_be_saved_either_gives_both_warnings() {
    let bench = Bench::new();
    // A folder stands where the draft of the new picture would go.
    bench.file("state/sim-stb.json", "{").file("state/sim-stb.json.new/obstacle", "");
    let outcome = bench.run("segctl write 1");
    let counts = ["it is damaged", "cannot save"].map(|words| outcome.stderr.matches(words).count());
    assert_eq!((outcome.status, counts), (0, [1, 1]), "{outcome:?}");
}

#[test]
fn a_version_2_picture_is_read_whole() {
    let bench = Bench::new();
    bench.file("state/sim-stb.json", include_str!("../samples/picture-v2.json"));
    let status = bench.json("segctl -b led-and-key status --json");
    assert_eq!((&status["ram"][0], &status["brightness"]), (&json!(64), &json!(7)));
    assert_eq!(
        bench.frames("-b led-and-key led led2=on")[1..],
        ["c0 06 01 5b 01 4f 00 66 00 6d 00 7d 00 07 00 7f 01", "8d"]
    );
}

#[test]
fn led_switches_a_colon_alone_or_every_named_led_and_a_boards_own_names_win() {
    let (bench, tanix) = (Bench::new(), "-b tanix-tx3-mini");
    let icons_after = |changes| {
        bench.ok(&format!("segctl {tanix} led {changes}"));
        bench.ram(tanix).strip_prefix("74 00 79 00 5b 00 30").unwrap().trim_start_matches(" 00 ").to_owned()
    };
    bench.ok(&format!("segctl {tanix} write 12:34"));
    assert_eq!(["colon=off", "all=on", "colon=toggle usb=off", "all=off"].map(icons_after), ["", "6f", "7d", "10"]);

    bench.file(
        "two.toml",
        "chip = 'tm1650'\ndigits = ['GR1', 'GR2']\nleds = { colon = 'GR4.SEG1' }
        colons = [{ after = 1, at = ['GR3.SEG1', 'GR3.SEG2'] }, { after = 2, at = 'GR3.SEG8' }]",
    );
    bench.ok("segctl -b two.toml led colon=on colon1=on");
    assert_eq!(bench.ram("-b two.toml"), "00 00 03 01");
    bench.refused("-b led-and-key led colon=on", "unknown LED \"colon\"");
}

#[test]
fn a_brightness_with_a_sign_is_a_change_of_at_least_one_step() {
    let bench = Bench::new();
    for (board, change, level) in [
        ("mc2102", "+10%", 6),
        ("mc2102", "-1%", 4),
        ("mc2102", "-2", 3),
        ("mc2102", "+9", 7),
        ("mc2102", "-100%", 0),
        ("max7219", "+20%", 8),
    ] {
        let script = format!("segctl -b {board} bright 5; segctl bright {change} -b {board}");
        assert_eq!(bench.json(&format!("{script}; segctl -b {board} status --json"))["brightness"], level, "{change}");
    }
    bench.refused("write --bright +10% 1", "`segctl bright +10%` makes that");
    bench.refused("bright +1.5", "is not a change such as +2 or -10%");
}

#[test]
fn after_a_poke_through_another_board_status_has_the_bytes_that_the_chip_has() {
    let bench = Bench::new();
    bench.ok("segctl -b led-and-key write 88888888");
    assert_eq!(bench.frames("-b tm1638 write --poke 0=06"), ["44", "c0 06"]);
    assert_eq!(bench.ram("-b tm1638"), "06".to_owned() + &" 00 7f".repeat(7));
}

#[test]
fn a_notice_that_a_chip_with_more_levels_left_does_no_harm() {
    let bench = Bench::new();
    bench.ok("segctl -b max7219 --stb 22 write --detach --for 1h --bright 15 1");
    assert_eq!(bench.run("segctl -b tm1650 --dio 22 bright off").status, 0);
}

#[test]
fn a_picture_from_another_boot_is_kept_but_the_chip_is_not_taken_to_hold_it() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 12");
    let sends_the_picture = |bench: &Bench| {
        bench.ok("segctl --trace wires.vcd keys");
        bench.ok("segctl decode wires.vcd").contains("display on")
    };
    assert!(!sends_the_picture(&bench));
    // The file keeps a time of this boot.
    bench.ok(r#"sed -i 's/"boot":"[^"]*"/"boot":"an-earlier-one"/' state/sim-dio.json"#);
    assert!(sends_the_picture(&bench));
    assert!(!sends_the_picture(&bench));
    assert_eq!(bench.ram(""), "00 00 06 5b");
    // An old time is no sign of another boot.
    bench.ok("touch -d 2001-01-01 state/sim-dio.json");
    assert!(!sends_the_picture(&bench));
}

/// A folder in the place of the draft makes every save fail, even root's.
const DRAFT: &str = "state/sim-dio.json.new";

#[test]
fn a_stream_whose_save_has_failed_still_follows_what_others_write() {
    let bench = Bench::with_four_digits();
    let mut stream = bench.start("exec segctl write - 2>errors");
    stream.feed("1111\n");
    bench.await_ram("06 06 06 06");
    bench.ok(&format!("mkdir {DRAFT}"));
    stream.feed("2222\n");
    bench.await_that(|bench| bench.read("errors").contains("cannot save"));
    stream.stop_between_transactions(&bench);
    bench.ok(&format!("rmdir {DRAFT}; segctl write --layer alarm --at 1-2 AL; segctl bright 7"));
    stream.signal(Signal::SIGCONT);
    stream.feed("3333\n");
    assert_eq!(stream.finish().status, 0);
    assert_eq!((&*bench.ram(""), &bench.json("segctl status --json")["brightness"]), ("77 38 4f 4f", &json!(7)));
}

#[test]
fn a_layer_whose_first_save_has_failed_is_put_up_again_over_what_others_write() {
    let bench = Bench::with_four_digits();
    bench.ok(&format!("mkdir -p {DRAFT}"));
    let notice = bench.start("exec segctl write --for 1h --at 1 1 2>errors");
    bench.await_that(|bench| bench.read("errors").contains("cannot save"));
    notice.stop_between_transactions(&bench);
    bench.ok(&format!("rmdir {DRAFT}; segctl write 8888"));
    notice.signal(Signal::SIGCONT);
    bench.await_ram("06 7f 7f 7f");
}
