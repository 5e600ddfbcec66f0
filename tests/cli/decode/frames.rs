//! Frames that are given as text.

use serde_json::json;

use super::json_lines;
use crate::bench::{Bench, saved_forms};

const SNIFFED: &str =
    "# From the sniffer\n0x00\n0x40\n\n0xC0, 0x06, 0x00, 0x5B\n[8a]\nC0 4F 0 66 // the next reading\n";

#[test]
fn the_frames_of_every_chips_trace_decode_as_the_trace_does() {
    for chip in segctl::chips::all() {
        let (bench, name) = (Bench::new(), chip.name);
        bench.trace(&format!("-b {name} init"));
        let mut expected = json_lines(&bench.ok(&format!("segctl -b {name} decode --json wires.vcd")));
        let mut text = String::new();
        for frame in expected.iter_mut().filter(|line| line.get("bytes").is_some()) {
            text.extend(frame["bytes"].as_array().unwrap().iter().map(|byte| format!("{:x} ", byte.as_u64().unwrap())));
            text.push('\n');
            frame["time"] = json!(null);
        }
        bench.file("frames.txt", text);
        assert_eq!(json_lines(&bench.ok(&format!("segctl -b {name} decode --json frames.txt"))), expected, "{name}");
    }
}

#[test]
fn each_frame_that_changes_the_picture_counts_however_the_file_was_saved() {
    let bench = Bench::new();
    for form in saved_forms(SNIFFED) {
        assert_eq!(bench.file("frames.txt", form).ok("segctl decode --text frames.txt"), "-\t12\n-\t34\n");
    }
    assert_eq!(bench.ok("echo c0 cf | segctl decode --text -"), "-\t3.\n");
    assert!(bench.run("segctl decode --text --settle 1s frames.txt").stderr.contains("--settle has no effect"));
    bench.refused("decode --clk D1 frames.txt", "frames in text, which have no channels; leave out --clk");
}

#[test]
fn keys_are_read_from_the_bytes_after_the_command() {
    let bench = Bench::new();
    for (board, frames, key) in [
        ("led-and-key", "42 0 0 0 0\n42 0 0 0 0\n42 0 0 0 0\n42 0 1 0 0\n", "S2"),
        ("tm1637", "42 ff\n42 f5\n", "KS3.K1"),
        ("ht16k33", "e0 40\ne1 01 00 00 00 00 00\n", "KS1.K1"),
    ] {
        let output = bench.file("frames.txt", frames).ok(&format!("segctl -b {board} decode --text frames.txt"));
        assert_eq!(output, format!("-\tpressed {key}\n"));
    }
}

#[test]
fn a_line_that_is_no_frame_is_reported_with_its_number_and_the_rest_is_read() {
    let bench = Bench::new();
    bench.file("frames.txt", "Sniffer ready\n40\nc0 06\n\nc0 5g\nc0 4f\n");
    let outcome = bench.run("segctl decode --text frames.txt");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (2, "-\t1\n-\t3\n"));
    for expected in
        ["frames.txt: line 1: \"Sniffer\" is not a byte", "line 5: \"5g\" is not a byte", "2 lines with no frame"]
    {
        assert!(outcome.stderr.contains(expected), "{outcome:#?}");
    }
    assert!(bench.run("echo c0 5g | segctl decode -").stderr.contains("stdin: line 1: \"5g\" is not a byte"));
}

#[test]
fn bytes_in_decimal_are_called_so_and_not_taken_for_samples() {
    let bench = Bench::new();
    for (frames, line, in_hex) in [
        ("0,64,191,32,190,190\n", 1, "00 40 bf 20 be be"),
        ("192,6,0,91,0,79,0\n", 1, "c0 06 00 5b 00 4f 00"),
        (&"0;0;1;190;32\n".repeat(5), 5, "00 00 01 be 20"),
        ("64\n192 6 0 0 0\n143\n", 2, "c0 06 00 00 00"),
        ("TX: [192, 6] # one\n", 1, "c0 06"),
    ] {
        let outcome = bench.file("frames.txt", frames).run("segctl decode --text frames.txt");
        let expected =
            format!("line {line}: these look like decimal bytes; write a frame in hexadecimal, as in {in_hex}\n");
        assert!(outcome.status == 2 && outcome.stderr.contains(&expected), "{outcome:#?}");
    }
}

#[test]
fn frames_of_another_chip_suggest_its_board_and_those_of_none_say_so() {
    let bench = Bench::new();
    for (board, frames, status, expected) in [
        ("mc2102", "0c 01\n09 00\n0b 07\n01 30\n", 0, "try --board max7219"),
        ("max7219", "0c 01 0c 01\n01 30 01 6d\n", 0, "try --chain 2"),
        ("ht16k33", "70 21\n70 81\n", 0, "no frame is addressed to the ht16k33"),
        ("mc2102", &"3a 55 17\n".repeat(8), 2, "the frames suit no known chip"),
    ] {
        let outcome = bench.file("frames.txt", frames).run(&format!("segctl -b {board} decode frames.txt"));
        assert!(outcome.status == status && outcome.stderr.contains(expected), "{outcome:#?}");
    }
}

#[test]
fn segments_on_shared_pins_are_read_when_the_mode_was_set_before_the_capture() {
    let bench = Bench::new();
    let segments = r#"a = "SEG1", b = "SEG13", c = "SEG12", d = "SEG4", e = "SEG5", f = "SEG6", g = "SEG7""#;
    bench.file("panel.toml", format!("chip = \"tm1628\"\ndigits = [\"GR1\"]\nsegments = {{ {segments} }}"));
    assert_eq!(bench.ok("echo c0 01 18 | segctl -b panel.toml decode --text -"), "-\t7\n");
}
