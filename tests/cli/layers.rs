use nix::sys::signal::Signal;
use serde_json::json;

use crate::bench::Bench;

/// Each layer's name and digits.
fn layers(bench: &Bench) -> serde_json::Value {
    let status = bench.json("segctl status --json");
    let layers = status["layers"].as_array().unwrap().iter();
    layers.map(|layer| json!({"name": layer["name"], "digits": layer["digits"]})).collect()
}

#[test]
fn a_layer_stays_over_what_others_write_until_it_is_removed() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --layer Alarm --at 1-2 88; segctl write 1234");
    assert_eq!(bench.ram(""), "7f 7f 4f 66");
    bench.ok("segctl clear --at 2-3");
    assert_eq!(bench.ram(""), "7f 7f 00 66");
    bench.ok("segctl clear --layer ALARM; segctl clear --layer alarm");
    assert_eq!(bench.ram(""), "06 00 00 66");
}

#[test]
fn status_lists_the_layers_from_the_top_and_init_removes_them() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --layer a 1111; segctl write --layer b --at 2-3 22; segctl write --layer c --at 4 3");
    bench.ok("segctl write --layer b --at 3-4 77; segctl clear");
    let (b, c) = (json!({"name": "b", "digits": [3, 4]}), json!({"name": "c", "digits": [4, 4]}));
    assert_eq!(layers(&bench), json!([b, c, {"name": "a", "digits": [1, 4]}]));
    assert!(bench.ok("segctl status").ends_with("layer b 3-4\nlayer c 4-4\nlayer a 1-4\n"));
    assert_eq!(bench.ram(""), "06 06 07 07");
    bench.ok("segctl init");
    assert_eq!((layers(&bench), &*bench.ram("")), (json!([]), "00"));
}

#[test]
fn an_alarm_on_a_layer_of_its_own_comes_back_after_a_notice() {
    let bench = Bench::with_four_digits();
    let alarm = bench.start_showing("--trace alarm.vcd write --layer alarm --blink ALAr", "77 38 77 50");
    let date = bench.start_showing("write --for 1h 2112", "5b 06 06 5b");
    // The alarm's next blinks must not raise it.
    bench.await_transactions("alarm.vcd", 3);
    assert_eq!(bench.ram(""), "5b 06 06 5b");
    date.interrupt(Signal::SIGTERM);
    bench.await_ram("77 38 77 50");
    bench.ok("segctl clear --layer alarm");
    assert_eq!((alarm.await_end().status, &*bench.ram("")), (0, "00"));
}

#[test]
fn a_timer_on_a_layer_lies_over_a_running_clock() {
    let bench = Bench::with_four_digits();
    let _clock = bench.start_showing("--trace clock.vcd clock --format 8888", "7f 7f 7f 7f");
    let timer = bench.start("segctl clock --layer timer --countdown 59m 2>/dev/null");
    bench.await_that(|bench| bench.ram("").starts_with("6d"));
    for _ in 0..2 {
        bench.await_transactions("clock.vcd", 1);
        assert!(bench.ram("").starts_with("6d"));
    }
    bench.ok("segctl write --layer timer --at 1 0");
    assert_eq!((timer.await_end().status, &*bench.ram("")), (0, "3f 7f 7f 7f"));
}

#[test]
fn a_streams_layer_goes_with_an_empty_line_and_with_its_end() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --align left 7");
    let mut stream = bench.start("segctl write --layer volume --at 1 - 2>/dev/null");
    for (line, ram) in [("1\n", "06"), ("\n", "07"), ("2\n", "5b")] {
        stream.feed(line);
        bench.await_ram(ram);
    }
    assert_eq!((stream.finish().status, &*bench.ram("")), (0, "07"));
}

#[test]
fn a_stream_ends_when_its_layer_is_removed() {
    let bench = Bench::with_four_digits();
    let mut stream = bench.start("segctl write --layer volume --at 1 - 2>/dev/null");
    stream.feed("1\n");
    bench.await_ram("06");
    bench.ok("segctl init");
    assert_eq!(stream.await_end().status, 0);
}

#[test]
fn the_highest_layer_that_has_a_brightness_decides_it() {
    let bench = Bench::with_four_digits();
    let level_after = |command| bench.json(&format!("segctl {command}; segctl status --json"))["brightness"].take();
    assert_eq!(level_after("write --bright 1 1"), 1);
    assert_eq!(level_after("write --layer low --bright 5 2"), 5);
    assert_eq!(level_after("write --layer plain 3"), 5);
    assert_eq!(level_after("write --layer high --bright 7 4"), 7);
    assert_eq!(level_after("bright 2"), 7);
    assert_eq!(level_after("clear --layer high"), 5);
    assert_eq!(level_after("clear --layer low"), 2);
}

#[test]
fn a_layer_on_a_display_that_is_off_is_warned_of_unless_it_lights_it() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl bright off");
    for arguments in ["--layer alarm", "--for 10ms"] {
        let outcome = bench.run(&format!("segctl write {arguments} 1"));
        assert!(outcome.status == 0 && outcome.stderr.contains("warning: the display is off"), "{outcome:?}");
    }
    assert_eq!(bench.json("segctl write --layer alarm --bright 3 1; segctl status --json")["on"], true);
}

#[test]
fn a_seventeenth_layer_and_an_unusable_name_are_refused() {
    let bench = Bench::with_four_digits();
    bench.ok("for n in {1..16} 16; do segctl write --layer $n $n; done");
    bench.refused("write --layer 17 1", "no room for more than its 16 layers");
    bench.refused("clock --layer 17", "no room for more than its 16 layers");
    bench.refused("write --layer 'a b' 1", "is not a usable name");
    bench.refused("clear --layer ''", "is not a usable name");
    bench.refused(&format!("write --layer {} 1", "x".repeat(33)), "up to 32 characters");
    bench.refused("write --layer a --raw 01", "cannot be used with");
    bench.refused("clear --layer a --at 1", "cannot be used with");
}

#[test]
fn what_is_written_during_the_demo_shows_after_it() {
    let bench = Bench::with_four_digits();
    let demo = bench.start("exec env --default-signal segctl demo 2>/dev/null");
    bench.await_that(|bench| layers(bench)[0]["name"] == "demo");
    bench.ok("segctl write 1234");
    assert_eq!(layers(&bench)[0]["name"], "demo");
    demo.interrupt(Signal::SIGTERM);
    assert_eq!(bench.ram(""), "06 5b 4f 66");
}

#[test]
fn a_version_3_picture_is_read_whole() {
    let bench = Bench::new();
    bench.file("state/sim-stb.json", include_str!("../samples/picture-v3.json"));
    let status = bench.ok("segctl -b led-and-key status");
    assert!(status.ends_with("layer alarm 1-1\nlayer power 4-5\nlayer notice 3-3\nlayer demo 1-8\n"), "{status}");
    // Its commands have all ended: the demo and the notice go, power turns to dashes, and digit 8 goes blank.
    assert_eq!(
        bench.frames("-b led-and-key led led2=on")[1..],
        ["c0 77 01 5b 01 4f 00 40 00 40 00 7d 00 07 00 00 01", "8f"]
    );
}
