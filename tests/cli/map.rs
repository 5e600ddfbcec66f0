use nix::sys::signal::Signal;

use crate::{
    bench::Bench,
    wire::{led_frames, padded},
};

/// What one sees of the Tanix panel: GR7 down to GR1, then SEG1 to SEG13.
const LINES: &str = "\n\n+\n1\n2\n3\n4\nd+\ne+\nf+\na+\nb+\nc+\ng+\n\n\n\n\n\n";
const ICONS: &str = "alarm\nusb\nplay\npause\n2:\nlan\nwifi\n";
const KEY_AND_END: &str = "KS1.K1\npower\n\ny\n";
const MAP: &str = "segctl -b tanix-tx3-mini map panel.toml";

#[track_caller]
fn assert_file_works(bench: &Bench) {
    // No icon of the test pattern stays lit.
    bench.ok("segctl -b panel.toml write 12:34; segctl -b panel.toml led wifi=on");
    assert_eq!(bench.ram("-b panel.toml"), "74 00 79 00 5b 00 30 00 50");
    assert_eq!(bench.ok("segctl -b panel.toml --sim-press KS1.K1 keys"), "power\n");
    assert!(!bench.path("panel.toml.answers").exists());
}

#[test]
fn answers_give_a_working_board_file_and_a_test_pattern() {
    let bench = Bench::new();
    bench.file("answers", [LINES, ICONS, KEY_AND_END].concat());
    assert_eq!(bench.ok(&format!("{MAP} <answers")), "");
    assert_eq!(bench.ram("-b panel.toml"), "74 00 79 00 5b 00 30 00 7f");
    assert_file_works(&bench);
}

#[test]
fn wrong_answers_are_asked_again_and_undo_takes_one_back() {
    let bench = Bench::new();
    bench.file("answers", ["undo\nwhat?\n?\n3\nu\n", LINES, "bell\nUNDO\n", ICONS, KEY_AND_END].concat());
    bench.ok(&format!("{MAP} <answers"));
    assert_file_works(&bench);
}

#[test]
fn a_key_is_found_by_pressing_it() {
    let bench = Bench::new();
    let mut map = bench.start(&format!("{MAP} --sim-press KS1.K1@1s-1.3s,KS1.K1@3s-3.3s,KS1.K1@9s 2>prompts"));
    map.feed([LINES, ICONS].concat());
    bench.await_that(|bench| bench.read("prompts").contains("A name for KS1.K1"));
    map.feed("power\n\ny\n");
    assert_eq!(map.finish().status, 0);
    assert_file_works(&bench);
}

#[test]
fn an_interrupted_map_puts_back_the_display_and_goes_on_where_it_was() {
    let bench = Bench::new();
    bench.ok("segctl -b tanix-tx3-mini write --raw 06");
    let mut map = bench.start(&format!("exec {MAP} --trace wires.vcd 2>prompts"));
    map.feed(LINES);
    bench.await_that(|bench| bench.read("prompts").contains("GR5.SEG1 lights"));
    assert_eq!(map.interrupt(Signal::SIGTERM).status, 143);
    assert!(led_frames(&bench.read("wires.vcd")).ends_with(&[padded("c0 06", 15), "8b".to_owned()]));

    bench.refused("-b tm1638 map panel.toml", "holds no answers for the tm1638");
    bench.file("icons", ICONS).file("rest", KEY_AND_END);
    assert_eq!(bench.run(&format!("{MAP} <icons")).status, 2);
    assert_eq!(bench.run(&format!("{MAP} <<<quit")).status, 1);
    assert!(!bench.path("panel.toml").exists());
    bench.ok(&format!("{MAP} <rest"));
    assert_file_works(&bench);
}

#[test]
fn a_file_is_replaced_only_on_request_and_only_at_the_end() {
    let bench = Bench::new();
    bench.file("panel.toml", "precious").file("answers", [LINES, ICONS, KEY_AND_END].concat());
    bench.refused("map panel.toml", "add --force");
    assert_eq!(bench.run(&format!("{MAP} --force <<<q")).status, 1);
    assert_eq!(bench.read("panel.toml"), "precious");
    bench.ok(&format!("{MAP} --force <answers"));
    assert_file_works(&bench);
}
