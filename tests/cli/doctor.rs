use nix::sys::signal::Signal;
use serde_json::{Value, json};

use crate::bench::Bench;

const LINES: &str = "--stb 17 --clk 27 --dio 22";

/// The exit status of `segctl ARGUMENTS --json`, and its check with this name.
#[track_caller]
fn check(bench: &Bench, arguments: &str, name: &str) -> (i32, Value) {
    let outcome = bench.run(&format!("segctl {arguments} --json"));
    let mut checks = outcome.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    (outcome.status, checks.find(|check| check["check"] == name).unwrap_or_else(|| panic!("{outcome:#?}")))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn each_line_is_given_its_header_pin() {
    let (status, header) = check(&Bench::new(), "--stb 17 --clk pin13 --dio GPIO22 doctor", "header");
    let detail = "STB (line 17) is pin 11, CLK (line 27) is pin 13, DIO (line 22) is pin 15";
    assert_eq!((status, header), (0, json!({"check": "header", "status": "ok", "detail": detail})));
}

#[test]
fn lines_that_a_bus_has_overruled_are_not_reported() {
    for (arguments, reports_lines) in [("-b ht16k33", true), ("-b ht16k33 --i2c 1", false), ("-b rainbow-hat", false)] {
        let report = Bench::new().ok(&format!("SEGCTL_CLK=27 SEGCTL_DIO=22 segctl {arguments} doctor"));
        assert_eq!(report.contains("line 27"), reports_lines, "{report}");
    }
}

#[test]
fn numbers_that_look_like_header_pins_are_translated_when_no_chip_answers() {
    let (bench, advice) = (Bench::new(), format!("look like header pins, and if they are, use {LINES}"));
    let (status, chip) = check(&bench, "--stb 11 --clk 13 --dio 15 --sim-dio unplugged doctor", "chip");
    assert!(status == 1 && text(&chip["remedy"]).ends_with(&advice), "{chip}");
    let (status, chip) = check(&bench, "-b max7219 --stb 11 --clk 13 --dio 15 doctor", "chip");
    assert!(status == 0 && text(&chip["detail"]).ends_with(&advice), "{chip}");
}

#[test]
fn header_pins_are_not_suggested_if_a_chip_answers_or_the_numbers_cannot_be_theirs() {
    for arguments in [
        "--stb 11 --clk 13 --dio 15",
        "--stb 17 --clk 27 --dio 22 --sim-dio unplugged",
        "--stb GPIO11 --clk GPIO13 --dio GPIO15 --sim-dio unplugged",
        "-b tm1637 --clk 27 --dio 22 --sim-dio unplugged",
    ] {
        let report = Bench::new().run(&format!("segctl {arguments} doctor")).stdout;
        assert!(report.contains("answers") && !report.contains("header pins"), "{report}");
    }
}

#[test]
fn a_good_folder_is_named_and_nothing_is_left_in_it() {
    let bench = Bench::new();
    let (_, folder) = check(&bench, "--state-dir kept doctor", "folder");
    assert_eq!(folder, json!({"check": "folder", "status": "ok", "detail": "the picture is kept in kept"}));
    assert_eq!(bench.ok("ls kept"), "sim.lock\n");
}

#[test]
fn a_folder_that_cannot_be_made_is_a_warning_with_a_remedy() {
    let bench = Bench::new();
    bench.file("plain", "");
    let (status, folder) = check(&bench, "--state-dir plain/kept doctor", "folder");
    assert_eq!((status, text(&folder["status"])), (0, "warn"));
    assert!(text(&folder["detail"]).starts_with("no picture can be kept in plain/kept: Not a directory"), "{folder}");
    assert!(text(&folder["remedy"]).contains("--state-dir"));
}

#[test]
fn a_damaged_picture_is_a_warning_until_the_next_write() {
    let bench = Bench::new();
    bench.file("state/sim-stb.json", "{");
    let (_, folder) = check(&bench, "doctor", "folder");
    assert!(folder["status"] == "warn" && text(&folder["detail"]).contains("damaged"), "{folder}");
    bench.run("segctl write 1");
    assert_eq!(check(&bench, "doctor", "folder").1["status"], "ok");
}

#[test]
fn the_clock_is_timed_on_every_chip_without_a_fault() {
    for chip in segctl::chips::all() {
        let report = Bench::new().ok(&format!("segctl -b {} doctor", chip.name));
        assert!(report.contains("\nok    clock "), "{report}");
    }
}

#[test]
fn the_clock_line_has_the_real_rate_beside_the_limit() {
    let detail = |options: &str| check(&Bench::new(), &format!("{options} doctor"), "clock").1["detail"].clone();
    assert_eq!(detail("--speed 100k"), "the simulated CLK runs at 100 kHz, and --speed allows 100 kHz");
    // Each half of its clock takes at least 100 ns.
    assert_eq!(detail("-b max7219 --speed 10M"), "the simulated CLK runs at 5 MHz, and --speed allows 10 MHz");
}

#[test]
fn what_cannot_be_verified_is_said() {
    let (_, panel) = check(&Bench::new(), "doctor", "panel");
    assert!(panel["status"] == "skip" && text(&panel["detail"]).contains("cannot be verified"), "{panel}");
}

#[test]
fn swaps_prints_the_flags_as_they_were_written_and_asks_for_a_new_write() {
    for lines in [LINES, "--clk pin13 --dio pin15"] {
        let board = if lines == LINES { "led-and-key" } else { "tm1637" };
        let report = Bench::new().ok(&format!("segctl -b {board} {lines} doctor --swaps"));
        assert!(report.contains(&format!("the order is right: a chip answers with {lines}\n")), "{report}");
        assert!(report.contains("the display may need a new write"), "{report}");
    }
}

#[test]
fn swaps_fails_without_a_chip_and_takes_no_low_line_for_one() {
    for (fault, detail) in [("unplugged", "no chip answers in any order"), ("low", "the line of --dio stays low")] {
        let arguments = format!("-b led-and-key {LINES} --sim-dio {fault} doctor --swaps");
        let (status, swaps) = check(&Bench::new(), &arguments, "swaps");
        assert!(status == 1 && text(&swaps["detail"]).starts_with(detail), "{swaps}");
    }
}

#[test]
fn swaps_is_refused_for_a_chip_that_never_answers() {
    for chip in ["tm1620", "tm1640", "max7219", "mu203"] {
        Bench::new().refused(&format!("-b {chip} doctor --swaps"), &format!("the {chip} never gives one"));
    }
}

/// The status, and the detail of the check `sharing`, for two displays with these keys.
fn sharing(one: &str, other: &str, arguments: &str) -> (i32, String) {
    let (bench, text) = (Bench::new(), format!("clk = 27\ndio = 22\n[displays.one]\n{one}\n[displays.other]\n{other}"));
    let (status, check) = check(bench.file("segctl/config.toml", text.replace(", ", "\n")), arguments, "sharing");
    (status, check["detail"].as_str().unwrap().to_owned())
}

#[test]
fn two_displays_that_cannot_share_their_lines_are_both_named() {
    for (one, other) in [
        ("board = 'tm1637'", "board = 'mc2102', stb = 17"),
        ("board = 'tm1637'", "board = 'max7219', stb = 17"),
        ("board = 'tm1637'", "board = 'tm1650'"),
        ("board = 'tm1637'", "board = 'ht16k33'"),
        ("board = 'tm1637'", "board = 'tm1637', clk = 22, dio = 'pin13'"),
        ("board = 'ht16k33'", "stb = 17"),
        ("stb = 17", "stb = 17, dio = 23"),
        ("stb = 17", "stb = 23, dio = 17"),
    ] {
        for arguments in ["doctor", "-d one doctor", "-d OTHER doctor"] {
            let (status, detail) = sharing(one, other, arguments);
            let names_both = detail.contains("display \"one\"") && detail.to_lowercase().contains("display \"other\"");
            assert!(status == 1 && names_both, "{one} and {other}: {detail}");
        }
    }
}

#[test]
fn displays_that_can_share_their_lines_pass() {
    for (one, other) in [
        ("stb = 17", "board = 'max7219', stb = 23"),
        ("stb = 17", "stb = 17, digits = 2"),
        ("board = 'tm1637'", "board = 'tm1637-clock'"),
        ("board = 'tm1637'", "board = 'tm1637', dio = 23"),
        ("board = 'tm1637', dio = 23", "stb = 17"),
        ("board = 'ht16k33'", "board = 'ht16k33', address = 71"),
        ("board = 'ht16k33'", "board = 'tm1650'"),
    ] {
        assert_eq!(sharing(one, other, "-d one doctor").0, 0, "{one} and {other}");
    }
}

#[test]
fn another_display_that_cannot_be_set_up_is_a_warning() {
    let bench = Bench::new();
    let (status, config) =
        check(bench.file("segctl/config.toml", "[displays.hall]\nboard = 'tm9'"), "doctor", "config");
    assert!(status == 0 && text(&config["detail"]).contains("line 2: unknown board"), "{config}");
}

#[test]
fn keys_that_are_down_are_a_warning_that_names_the_pin_which_they_share() {
    let all_on_k1: Vec<String> = (1..=10).map(|scan| format!("KS{scan}.K1")).collect();
    for (board, pressed, detail) in [
        ("mc2102", &*all_on_k1.join(","), "KS9.K1 and KS10.K1 are down, and they share the input K1"),
        ("mc2102", "KS3.K1,KS3.K2", "KS3.K1 and KS3.K2 are down, and they share the scan line KS3"),
        ("mc2102", "KS1.K1,KS2.K2", "KS1.K1 and KS2.K2 are down"),
        ("led-and-key", "S5", "S5 is down"),
        ("tm1637", "KS4.K2", "KS4.K2 is down"),
        ("ht16k33", "KS2.K13", "KS2.K13 is down"),
    ] {
        let (status, keys) = check(&Bench::new(), &format!("-b {board} --sim-press {pressed} doctor"), "keys");
        assert!(status == 0 && keys["status"] == "warn" && text(&keys["detail"]).ends_with(detail), "{keys}");
    }
    assert!(!Bench::new().ok("segctl doctor").contains("warn"));
}

#[test]
fn each_layer_is_named_and_one_that_hides_every_digit_is_a_warning() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --layer alarm AL; segctl write --layer side --at 3-4 1");
    bench.start_showing("write --layer dead --at 1 --for 1h 8", "7f 38 00 06").interrupt(Signal::SIGKILL);
    let report = bench.ok("segctl doctor");
    let layers: Vec<&str> = report.lines().filter(|line| line.contains(" layer ")).collect();
    let hidden = "warn  layer       alarm hides every digit, so a plain write does not show; \
                  if it should have gone, run `segctl clear --layer alarm`";
    assert_eq!(layers, ["ok    layer       side hides digits 3 to 4", hidden]);
}

#[test]
fn an_aip650_on_the_kernels_bus_is_a_warning_because_it_may_answer_at_every_address() {
    for (arguments, is_warned) in [("aip650 --i2c 1", true), ("aip650", false), ("tm1650 --i2c 1", false)] {
        let report = Bench::new().ok(&format!("segctl -b {arguments} doctor"));
        assert_eq!(report.contains("warn  addresses   a chip of this kind"), is_warned, "{report}");
    }
}

#[test]
fn the_file_the_board_and_each_overriding_or_unknown_variable_are_named() {
    let bench = Bench::new();
    bench.file("own.toml", "board = 'tm1637'\nclk = 27\ndio = 22\ndigits = 4");
    let variables = "SEGCTL_BOARD=tm1650 SEGCTL_CLK=27 SEGCTL_DIGITS=3 SEGCTL_BORD=1 SEGCTL_SDA=2";
    let report = bench.ok(&format!("{variables} segctl --config own.toml --digits 2 doctor"));
    let mut lines: Vec<&str> = report.lines().skip_while(|line| !line.starts_with("ok    board")).collect();
    lines.sort_unstable();
    assert_eq!(
        lines,
        [
            "ok    board       tm1650, from SEGCTL_BOARD",
            "ok    file        the settings are read from own.toml",
            "warn  variable    SEGCTL_BOARD=tm1650 overrides tm1637 in own.toml, line 1; \
             cron and systemd will not have this variable, so unset it or change the file",
            "warn  variable    SEGCTL_BORD is no setting, and is ignored; perhaps you meant SEGCTL_BOARD",
            "warn  variable    SEGCTL_SDA is no setting, and is ignored; perhaps you meant SEGCTL_DIO",
        ]
    );
    assert_eq!(check(&bench, "doctor", "board").1["detail"], "mc2102, because no other is named");
}
