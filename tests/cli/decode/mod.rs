mod check;
mod csv;
mod data_after_setting;
mod faults;
mod frames;
mod learn;
mod live;
mod readings;
mod slips;
mod strangers;
mod verdicts;
mod waves;

use serde_json::{Value, json};
use waves::Waves;

use crate::bench::Bench;

const PARALLEL: &str = "--dat 7,8,9,10,11,12,13,14";

fn json_lines(output: &str) -> Vec<Value> {
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Checks that a trace, as it is and as other exports, decodes to what `status` reports, with nothing to complain of.
#[track_caller]
fn decodes_to_its_status(board: &str, lines: &str) {
    let bench = Bench::new();
    let has_digits = bench.json(&format!("segctl --json boards {}", board.split(' ').next().unwrap()))["digits"] != 0;
    let (content, text) = if has_digits { ("123", "123") } else { ("--raw 01 23", "") };
    let waves = Waves::of(&bench, &format!("-b {board} {lines} write {content}"));
    let status = bench.json(&format!("segctl -b {board} {lines} status --json"));
    bench.file("unnamed.csv", waves.unnamed().csv()).file("session.sr", waves.session());
    for capture in ["wires.vcd", "unnamed.csv", "session.sr"] {
        let output = bench.ok(&format!("segctl -b {board} decode --json {capture}"));
        let expected = json!({"ram": status["ram"], "brightness": status["brightness"], "on": true, "text": text});
        assert_eq!(json_lines(&output).last(), Some(&expected), "{board}, {capture}");
        assert!(!output.contains("breaches"), "{board}, {capture}: {output}");
    }
}

#[test]
fn every_chips_trace_decodes_to_the_ram_that_status_reports() {
    for chip in segctl::chips::all() {
        decodes_to_its_status(chip.name, "");
    }
}

#[test]
fn so_does_that_of_a_chain_another_address_and_a_parallel_bus() {
    decodes_to_its_status("max7219 --chain 3", "");
    decodes_to_its_status("ht16k33 --address 75", "");
    decodes_to_its_status("mu203", PARALLEL);
    decodes_to_its_status("mu203", "--reset 26");
}

#[test]
fn a_chains_frame_has_the_bytes_under_one_load() {
    let bench = Bench::new();
    bench.trace("-b max7219 --chain 2 write --bright 5 1");
    let lines = json_lines(&bench.ok("segctl -b max7219 --chain 2 decode --json wires.vcd"));
    assert_eq!((&lines[3]["bytes"], &lines[3]["meaning"]), (&json!([0x0a, 5, 0x0a, 5]), &json!("level 5")));
}

#[test]
fn two_wires_are_found_in_either_order_and_their_keys_are_named() {
    for (board, key) in [("tm1637", "KS3.K1"), ("tm1650", "KS2.K2"), ("ht16k33", "KS1.K1")] {
        let bench = Bench::new();
        let waves = Waves::of(&bench, &format!("-b {board} --sim-press {key} keys"));
        bench.file("capture.csv", waves.rewired(&["D0", "D1", "D2"], |row| vec![row[1], false, row[0]]).csv());
        let outcome = bench.run(&format!("segctl -b {board} decode capture.csv"));
        assert!(outcome.stderr.starts_with("segctl: taking \"D2\" as CLK and \"D0\" as DIO\n"), "{outcome:#?}");
        assert!(outcome.stdout.contains(&format!("read keys: {key}\n")), "{outcome:#?}");
    }
}

#[test]
fn idle_key_bytes_whose_data_line_rises_eight_times_are_not_taken_for_a_clock() {
    let bench = Bench::new();
    bench.file("capture.csv", Waves::of(&bench, "keys").unnamed().csv());
    assert!(bench.ok("segctl decode capture.csv").contains("42 80 80 80 80 80 80  read keys"));
}

#[test]
fn every_flag_for_a_line_names_a_channel() {
    for (board, flags) in [
        ("max7219", "--load D0 --clk D1 --din D2"),
        ("max7219", "--cs 0 --clk 1 --din 2"),
        ("ht16k33", "--scl D0 --sda D1"),
        ("mu203", "--cs D0 --sclk D1 --busy D2 --sdat D3"),
    ] {
        let bench = Bench::new();
        bench.file("capture.csv", Waves::of(&bench, &format!("-b {board} write 1")).unnamed().csv());
        let outcome = bench.run(&format!("segctl -b {board} decode {flags} capture.csv"));
        assert!(outcome.stdout.ends_with("on true\n") && !outcome.stderr.contains("segctl:"), "{outcome:#?}");
    }
}

#[test]
fn flags_that_do_not_fit_the_chip_are_refused() {
    let bench = Bench::new();
    bench.trace("write 1");
    bench.refused("-b tm1637 decode --stb STB wires.vcd", "the tm1637 has no --stb; its lines are --clk, --dio");
    bench.refused("-b max7219 decode --cs STB --load STB wires.vcd", "--cs and --stb are the same line");
    bench.refused(
        "-b mu203 decode --dat STB,CLK wires.vcd",
        "--dat: give 8 channels with commas between them, DAT0 first; this has 2",
    );
    bench.refused("-b mu203 decode --dat STB --sdat DIO wires.vcd", "--dat and --sdat do not go together");
}

#[test]
fn a_capture_may_lack_busy_and_then_says_that_it_is_not_checked() {
    let bench = Bench::new();
    let waves = Waves::of(&bench, "-b mu203 write --pixels 1=red");
    bench.file("capture.csv", waves.rewired(&["CS", "SCLK", "SDAT"], |row| vec![row[0], row[1], row[3]]).csv());
    let outcome = bench.run("segctl -b mu203 decode capture.csv");
    assert!(outcome.stdout.contains("\nram 10 00 ") && !outcome.stdout.contains("breach"), "{outcome:#?}");
    assert!(outcome.stderr.starts_with("segctl: no channel is named BUSY, so that wire is not checked\n"));
}

#[test]
fn a_session_is_read_from_stdin_too_and_leaves_no_file_behind() {
    let bench = Bench::new();
    bench.file("session.sr", Waves::of(&bench, "write 12").session());
    let expected = bench.ok("segctl decode wires.vcd");
    assert_eq!(bench.ok("segctl decode - <session.sr"), expected);
    assert_eq!(bench.ok("mkdir spool; cat session.sr | TMPDIR=spool segctl decode -; ls spool"), expected);
}

#[test]
fn a_trace_decodes_to_its_frames_and_the_display_as_it_ends_up() {
    let bench = Bench::new();
    bench.trace("--digits 4 write --bright 2 12.34");
    let output = bench.ok("SEGCTL_STB=17 segctl decode --json - <wires.vcd");
    let lines = json_lines(&output);
    assert_eq!(lines[0], json!({"time": 0.000_003, "bytes": [0], "meaning": "display mode: 4 grids, 13 segments"}));
    assert_eq!(
        lines[4..],
        [json!({"ram": [6, 0, 219, 0, 79, 0, 102, 0, 0, 0, 0, 0, 0, 0], "brightness": 2, "on": true, "text": "12.34"})]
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
    bench.refused("decode session.sr", "session.sr: the .sr file is damaged or cut off");
    bench.file("digital_0.bin", b"<SALEAE>\0\0\0\0");
    bench.file("capture.sal", waves::zip(&[("meta.json", b"{}"), ("digital-0.bin", b"<SALEAE>")]));
    for file in ["digital_0.bin", "capture.sal"] {
        bench.refused(
            &format!("decode {file}"),
            "of Saleae Logic, which segctl cannot read; in Logic, choose File, Export",
        );
    }
    bench.refused("decode absent.csv", "cannot read absent.csv");
    bench.refused("decode .", "cannot read .");
    bench.refused("decode /dev/zero", "longer than the limit");
}
