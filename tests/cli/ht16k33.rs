use serde_json::json;

use crate::{
    bench::Bench,
    wire::{padded, two_wire_frames},
};

#[track_caller]
fn frames(bench: &Bench, arguments: &str) -> Vec<String> {
    two_wire_frames(&bench.trace(&format!("-b ht16k33 {arguments}")), 9, false)
}

#[test]
fn a_write_wakes_the_chip_and_fills_its_ram_before_it_comes_on() {
    let bench = Bench::new();
    let sent = frames(&bench, "--address 0x73 --digits 2 write --bright 15 1.2");
    assert_eq!(sent, ["e6 21", "e6 a0", &padded("e6 00 86 00 5b", 18), "e6 ef", "e6 81"]);
    // After a send, `bright` leaves RAM alone.
    frames(&bench, "--address 73 send e6 21");
    assert_eq!(frames(&bench, "--address 73 bright off"), ["e6 21", "e6 ef", "e6 80"]);
    assert_eq!(frames(&bench, "--address 73 write --poke f=01"), ["e6 21", "e6 0f 01"]);
    assert_eq!(bench.ok("segctl -b ht16k33 --address 73 send e7 --read 3"), "86 00 5b\n");
}

#[test]
fn each_address_has_a_picture_of_its_own() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'ht16k33'\n[displays.other]\naddress = 0x71");
    bench.ok("segctl write --raw 06; segctl -d other write --raw 5b");
    assert_eq!((&*bench.ram(""), &*bench.ram("--address 71")), ("06", "5b"));
    bench.refused("--address 78 init", "not an address from 70 to 77");
    bench.refused("-b tm1637 --address 70 init", "--address is for the ht16k33");
}

#[test]
fn keys_are_named_from_bit_0_of_the_first_byte() {
    let report = Bench::new().json("segctl -b ht16k33 --sim-press KS1.K1,KS2.K9,KS3.K13 keys --json");
    assert_eq!(report, json!({"bytes": [1, 0, 0, 1, 0, 0x10], "pressed": ["KS1.K1", "KS2.K9", "KS3.K13"]}));
}

#[test]
fn a_held_key_does_not_flicker_although_each_read_clears_it() {
    Bench::new().await_output(
        "segctl -b ht16k33 --sim-press KS2.K1@300ms-1s keys --watch --timeout 1500ms",
        "press KS2.K1\nrelease KS2.K1\n",
    );
}

#[test]
fn with_no_chip_at_any_address_a_write_says_so() {
    let outcome = Bench::new().run("segctl -b ht16k33 --sim-dio unplugged write 1");
    assert!(outcome.status == 1 && outcome.stderr.contains("at address 70, nor at any other"), "{outcome:?}");
}
