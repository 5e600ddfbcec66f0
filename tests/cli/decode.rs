use serde_json::{Value, json};

use crate::bench::Bench;

#[test]
fn a_trace_decodes_to_its_frames_and_the_display_as_it_ends_up() {
    let bench = Bench::new();
    bench.trace("--digits 4 write --bright 2 12.34");
    let output = bench.ok("SEGCTL_STB=17 segctl decode --json - <wires.vcd");
    let lines: Vec<Value> = output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(lines[0], json!({"time": 0.000_003, "bytes": [0], "meaning": "display mode: 4 grids, 13 segments"}));
    assert_eq!(
        lines[4..],
        [json!({"ram": [6, 0, 219, 0, 79, 0, 102, 0, 0, 0, 0, 0, 0, 0], "brightness": 2, "on": true})]
    );
}

#[test]
fn a_clock_that_suits_one_chip_is_a_breach_for_a_slower_one() {
    let bench = Bench::new();
    bench.trace("--speed 1.25M init");
    assert!(!bench.ok("segctl decode wires.vcd").contains("breach"));
    assert!(
        bench
            .ok("segctl -b tm1628 decode wires.vcd")
            .contains("breach: CLK period of 800 ns is under the minimum of 1000 ns")
    );
}

#[test]
fn keys_are_named_by_the_board() {
    let bench = Bench::new();
    bench.trace("-b led-and-key --sim-press S2,S8 keys");
    assert!(bench.ok("segctl -b led-and-key decode wires.vcd").contains("42 00 01 00 10  read keys: S2, S8\n"));
}

#[test]
fn a_capture_larger_than_the_memory_allowed_is_decoded() {
    let bench = Bench::new();
    bench.trace("write 1");
    // Long lines keep a debug build quick.
    let script = "{ cat wires.vcd; yes \"\\$comment $(printf %4000s x) \\$end\" | head -n 16000; } |
        (ulimit -v 60000; segctl decode -)";
    assert!(bench.run(script).stdout.ends_with("on true\n"));
}

#[test]
fn what_cannot_be_read_is_bad_input() {
    let bench = Bench::new();
    bench.file("session.sr", b"PK\x03\x04\x14\0\0\0version2");
    bench.refused("decode session.sr", "session.sr: no samples found; export the capture as VCD");
    bench.refused("decode absent.csv", "cannot read absent.csv");
    bench.refused("decode .", "cannot read .");
    bench.refused("decode /dev/zero", "longer than the limit");
}
