use serde_json::{Value, json};

use crate::bench::Bench;

#[test]
fn the_json_has_the_bytes_as_read_and_the_keys_they_mean() {
    let bench = Bench::new();
    let json = bench.ok("segctl --sim-press ks2.k1 keys --json");
    assert_eq!(json, "{\"bytes\":[136,128,128,128,128,128],\"pressed\":[\"KS2.K1\"]}\n");
    assert_eq!(bench.frames("--sim-press KS2.K1 keys"), ["42 88 80 80 80 80 80"]);
    assert_eq!(bench.ok("segctl keys"), "");
}

#[test]
fn every_key_that_is_down_is_reported() {
    let keys = Bench::new().ok("segctl --sim-press KS1.K1,KS1.K2 --sim-press KS10.K2 keys");
    assert_eq!(keys, "KS1.K1\nKS1.K2\nKS10.K2\n");
}

#[test]
fn each_chip_and_board_has_its_keys_in_its_own_bits() {
    for (board, key, bytes) in [
        ("mc2003", "KS8.K2", &[0x80, 0x80, 0x80, 0x90, 0x80, 0x80][..]),
        ("tm1628", "KS9.K2", &[0, 0, 0, 0, 0x02]),
        ("tm1618", "KS5.K2", &[0, 0, 0x02]),
        ("pt6961", "KS2.K3", &[0x20, 0, 0, 0, 0]),
        ("led-and-key", "S1", &[0x01, 0, 0, 0]),
        ("led-and-key", "S4", &[0, 0, 0, 0x01]),
        ("jy-lkm1638", "S6", &[0, 0x10, 0, 0]),
        ("qyf-tm1638", "S2", &[0x40, 0, 0, 0]),
        ("qyf-tm1638-v1", "S15", &[0, 0, 0, 0x02]),
    ] {
        let report = Bench::new().json(&format!("segctl -b {board} --sim-press {key} keys --json"));
        assert_eq!(report, json!({"bytes": bytes, "pressed": [key]}), "{board}");
    }
}

#[test]
fn a_key_held_for_a_second_gives_one_press_and_one_release() {
    Bench::new().await_output(
        "segctl --sim-press KS2.K1@200ms-1200ms keys --watch --timeout 1500ms",
        "press KS2.K1\nrelease KS2.K1\n",
    );
}

#[test]
fn hold_and_repeat_come_only_when_asked_for() {
    let events = Bench::new().ok("segctl --sim-press KS2.K1@200ms keys --watch --hold 50ms --repeat 30ms -n 4");
    assert_eq!(events, "press KS2.K1\nhold KS2.K1\nrepeat KS2.K1\nrepeat KS2.K1\n");
}

#[test]
fn an_event_in_json_has_its_time_and_the_bytes() {
    let mut event = Bench::new().json("segctl -b led-and-key --sim-press S2@200ms keys --watch -n 1 --json");
    assert!(event["time"].take().as_f64().unwrap() > 1.7e9);
    assert_eq!(
        event,
        json!({"time": Value::Null, "event": "press", "key": "S2", "bytes": [0, 1, 0, 0], "pressed": ["S2"]})
    );
}

#[test]
fn wait_passes_over_a_key_that_was_already_down_and_times_out_with_3() {
    let bench = Bench::new();
    assert_eq!(bench.ok("segctl --sim-press KS1.K1,KS3.K2@200ms keys --wait"), "KS3.K2\n");
    for how in ["--wait", "--watch"] {
        let outcome = bench.run(&format!("segctl --sim-press KS1.K1 keys {how} --timeout 100ms"));
        assert_eq!((outcome.status, &*outcome.stdout, &*outcome.stderr), (3, "", ""));
    }
}

#[test]
fn a_key_is_read_at_the_default_speed_however_slowly_dio_rises() {
    for (board, key) in [("mc2102", "KS2.K1"), ("led-and-key", "S1")] {
        for rise in ["0.3us", "7us", "30us", "600us"] {
            let keys = Bench::new().ok(&format!("segctl -b {board} --sim-dio {rise} --sim-press {key} keys"));
            assert_eq!(keys.trim(), key, "{board} with {rise}");
        }
    }
}

#[test]
fn a_dio_that_is_stuck_low_gives_one_warning_that_names_it() {
    for (command, status) in
        [("keys", 0), ("-b led-and-key keys", 0), ("send 42 --read 1", 0), ("keys --watch --timeout 200ms", 3)]
    {
        let outcome = Bench::new().run(&format!("segctl --sim-dio low {command}"));
        let warnings = outcome.stderr.matches("warning: the simulated DIO does not rise").count();
        assert_eq!((outcome.status, warnings), (status, 1), "{outcome:?}");
    }
    Bench::new().refused("--sim-dio wet keys", "is not a rise time");
}

#[test]
fn a_chord_shows_in_the_keys_that_are_pressed_and_a_tap_comes_before_its_release() {
    let watch = "segctl -b led-and-key --sim-press S2,S1@500ms-1500ms keys --watch --tap --json -n 3 --timeout 3s";
    let brief = |line: &str| {
        let event: Value = serde_json::from_str(line).unwrap();
        json!([event["event"], event["key"], event["pressed"]])
    };
    let expected =
        [json!(["press", "S1", ["S1", "S2"]]), json!(["tap", "S1", ["S2"]]), json!(["release", "S1", ["S2"]])];
    // A machine that stalls can miss the press.
    Bench::new().await_that(|bench| bench.run(watch).stdout.lines().map(brief).eq(expected.clone()));
}

#[test]
fn a_longer_scan_period_reads_the_keys_less_often() {
    assert_eq!(Bench::new().frames("keys --watch --scan 1h --timeout 200ms || [ $? = 3 ]").len(), 1);
}

#[test]
fn watch_options_that_make_no_sense_are_refused() {
    let bench = Bench::new();
    for (arguments, expected) in [
        ("keys --tap", "--watch"),
        ("keys --wait --uinput", "--wait"),
        ("keys --watch --scan 0", "longer than zero"),
        ("-b ht16k33 keys --watch --scan 10ms", "the ht16k33 needs 30ms between"),
        ("-b led-and-key keys --watch --uinput", "give pairs such as S1=volumeup"),
        ("-b led-and-key keys --watch --uinput S1=louder", "\"louder\" is not a key code"),
        ("-b led-and-key keys --watch --uinput S9=enter", "unknown key \"S9\""),
        ("-b led-and-key keys --watch --uinput S1=a s1=b", "S1 is given two codes"),
    ] {
        bench.refused(arguments, expected);
    }
}
