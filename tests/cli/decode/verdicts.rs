//! `decode --check` judges the capture, then the frames, and then what the chip is left with.

use serde_json::Value;

use super::{
    check::{Firmware, SOUND, breaches, checked},
    waves::Waves,
};
use crate::bench::Bench;

const RAM: &str = "c0 3f 00 06 00 5b 00 4f 00 66 00 00 00 00 00";

fn microwave() -> Bench {
    let bench = Bench::new();
    bench.file("microwave.toml", include_str!("../../panels/microwave.toml"));
    bench
}

/// Frames with commas between them, as text and as a waveform. `RAM` stands for a write of all RAM.
fn both_forms(frames: &str) -> [String; 2] {
    let text = frames.replace("RAM", RAM).replace(", ", "\n");
    let bytes: Vec<Vec<u8>> =
        text.lines().map(|line| line.split(' ').map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()).collect();
    [Firmware { before_answer: 2500, ..SOUND }.capture(&Vec::from_iter(bytes.iter().map(Vec::as_slice)), 10), text]
}

#[track_caller]
fn assert_fails(board: &str, frames: &str, expected: &str) {
    for capture in both_forms(frames) {
        let (status, summary) = checked(&microwave(), &format!("-b {board}"), capture);
        assert_eq!((status, breaches(&summary)), (1, vec![expected]), "{frames}");
    }
}

/// The exit status without `--strict` and with it, and what was not judged.
fn with_and_without_strict(bench: &Bench, board: &str, capture: &str) -> ([i32; 2], Value) {
    let (status, mut summary) = checked(bench, &format!("-b {board}"), capture);
    (
        [status, bench.run(&format!("segctl -b {board} decode --check --strict capture")).status],
        summary["unjudged"].take(),
    )
}

#[test]
fn a_firmware_that_never_lights_the_display_fails() {
    assert_fails("microwave.toml", "01, 40, RAM", "the display is never switched on");
}

#[test]
fn the_digits_and_icons_whose_ram_is_never_written_are_named() {
    let parts = "digit 1, digit 2, the colon after digit 2, digit 3, micro, grill, defrost, lock, kg, auto and clock";
    assert_fails("microwave.toml", "01, 40, c0 3f 00, 8f", &format!("the RAM of {parts} is never written"));
}

#[test]
fn bytes_that_overwrite_each_other_fail() {
    for capture in both_forms("01, 44, RAM, 8f") {
        let (status, summary) = checked(&microwave(), "-b microwave.toml", capture);
        assert_eq!((status, breaches(&summary)[0]), (1, "bytes overwrite each other at a fixed address"));
    }
}

#[test]
fn the_keys_that_are_never_read_are_named() {
    let keys = "defrost, clock, 10min, 1min, 10s, auto, weight+ and weight-";
    assert_fails("microwave.toml", "01, 40, RAM, 8f, 42 80", &format!("no key read goes far enough for {keys}"));
}

#[test]
fn an_answer_that_the_chip_cannot_send_fails_unless_no_chip_may_be_there() {
    let breach = "a key read gets the answer 80 80 80 80 80 00, which no mc2003 sends";
    assert_fails("microwave.toml", "01, 40, RAM, 8f, 42 80 80 80 80 80 00", breach);
    for answer in [" 00", " ff"] {
        let [capture, _] = both_forms(&format!("01, 40, RAM, 8f, 42{}", answer.repeat(6)));
        let (statuses, unjudged) = with_and_without_strict(&microwave(), "microwave.toml", &capture);
        assert!(statuses == [0, 1] && unjudged[0].as_str().unwrap().contains("no chip"), "{unjudged}");
    }
}

#[test]
fn a_start_that_the_capture_lacks_is_not_judged_and_fails_only_if_strict() {
    for (board, frames, statuses) in [
        ("microwave.toml", "01, 40, RAM, 8f, 42 80 80 80 80 80 80", [0, 0]),
        ("microwave.toml", "40, RAM, 8f", [0, 1]),
        ("microwave.toml", "01, 40, c0 00, 80", [0, 1]),
        ("tm1638", "40, RAM 00 00", [0, 1]),
        ("tm1638", "40, RAM 00 00, 8f, 42 00 00 00 00", [0, 0]),
    ] {
        for capture in both_forms(frames) {
            let (found, unjudged) = with_and_without_strict(&microwave(), board, &capture);
            assert_eq!((found, unjudged.as_array().unwrap().len() as i32), (statuses, statuses[1]), "{frames}");
        }
    }
    microwave().refused("decode --strict capture", "--check");
}

#[test]
fn a_time_that_is_unproven_fails_only_if_strict() {
    let frames: [&[u8]; 4] = [&[0x01], &[0x40], &[0xc0, 0x55, 0, 0x55, 0, 0x55, 0, 0x55, 0, 0x55], &[0x8f]];
    let capture = Firmware { data_after: 1060, ..SOUND }.capture(&frames, 125);
    let (statuses, unjudged) = with_and_without_strict(&microwave(), "microwave.toml", &capture);
    assert!(statuses == [0, 1] && unjudged[0].as_str().unwrap().contains("data set-up time"), "{unjudged}");
}

#[test]
fn a_capture_that_neither_addresses_ram_nor_reads_keys_gets_no_verdict() {
    let [whole, text] = both_forms("40");
    let cut_short: String = whole.split_inclusive('\n').take(20).collect();
    for capture in [whole, text, cut_short] {
        microwave().file("capture", capture).refused("-b microwave.toml decode --check capture", "no verdict");
    }
}

#[test]
fn a_counter_on_unrelated_wires_gets_no_verdict() {
    let bench = Bench::new();
    let rows = (0..2000).map(|count| (0..7).map(|bit| count >> bit & 1 == 1).collect());
    bench.file("counter.csv", Waves::of_rows(rows.collect()).csv());
    for chip in ["mc2102", "tm1637", "max7219", "ht1621"] {
        bench.refused(&format!("-b {chip} decode --check counter.csv"), "");
    }
}

#[test]
fn an_analyser_that_loses_pulses_is_named_and_the_firmware_is_not_blamed() {
    let round: [&[u8]; 4] = [&[0x01], &[0x40], &[0xc0, 0x3f, 0, 0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0], &[0x8f]];
    let quick = Firmware { low: 600, high: 600, ..SOUND };
    let slow =
        Firmware { low: 20_000, high: 20_000, data_after: 24_000, clock_to_strobe: 20_300, strobe: 3000, ..SOUND };
    for (firmware, period, rate) in [(quick, 1000, "1 MHz"), (slow, 4000, "250 kHz")] {
        let stated = firmware.capture(&round.repeat(5), period);
        for capture in [&stated[..], stated.split_once('\n').unwrap().1] {
            let outcome = microwave().file("capture", capture).run("segctl -b microwave.toml decode --check capture");
            assert!(outcome.stderr.contains(&format!("the sample rate of {rate} is too low")), "{outcome:#?}");
            assert!(outcome.status == 2 && !outcome.stderr.contains("at fault"), "{outcome:#?}");
        }
    }
}

#[test]
fn a_rule_that_is_broken_again_and_again_is_the_firmwares_fault_and_not_another_chip() {
    for (frames, expected) in [
        (format!("03, 88{}", ", c0, 44 06, c2, 44 5b".repeat(5)), "data follows command 44"),
        (format!("03, 40, c0 00{}", ", 8a 06 00 5b".repeat(4)), "bytes follow command 8a"),
    ] {
        let [named, text] = both_forms(&frames);
        for capture in [named.replace("STB", "D0").replace("CLK", "D1").replace("DIO", "D2"), named, text] {
            let (status, summary) = checked(&Bench::new(), "-b mc2102", capture);
            assert!(status == 1 && breaches(&summary)[0].starts_with(expected), "{summary}");
        }
    }
}

#[test]
fn bytes_that_are_sent_backwards_fail_for_that() {
    let frames = "80, 02, 03 fc 00 60 00 da 00 f2 00 66 00, f1";
    assert_fails("microwave.toml", frames, "the bits of each byte are in the wrong order");
}

#[test]
fn a_limit_that_is_a_guess_is_no_breach() {
    let bench = Bench::new();
    bench.file("quick.toml", "chip = 'mu203'\nframe-gap = '1ms'");
    bench.ok("printf 'e0%080d\\n' 1 2 | segctl -b quick.toml --trace capture send -");
    let summary = bench.ok("segctl -b mu203 decode --check --strict capture");
    let gap = summary.lines().find(|line| line.contains("gap between frames")).unwrap();
    assert!(gap.ends_with(" ns, guessed limit 20000000 ns") && summary.ends_with("verdict  pass\n"), "{summary}");
    assert!(bench.ok("segctl -b mu203 decode --check --json capture").contains(r#""status":"guess""#));
}

#[test]
fn segctls_own_write_passes_strictly_on_every_built_in_board() {
    for name in segctl::board::catalog::names() {
        let bench = Bench::new();
        let value = if bench.json(&format!("segctl boards --json {name}"))["digits"] == 0 { "--raw 01" } else { "8" };
        bench.ok(&format!(
            "segctl -b {name} --trace write.vcd write {value}; segctl -b {name} decode --check --strict write.vcd"
        ));
    }
}

#[test]
fn a_command_that_is_lost_with_the_first_frame_is_not_missed() {
    let [capture, _] = both_forms("8f, 01, 40, RAM");
    let selected_from_the_start = capture.replace("#0 1s", "#0 0s");
    let (statuses, unjudged) = with_and_without_strict(&microwave(), "microwave.toml", &selected_from_the_start);
    assert!(statuses == [0, 1] && unjudged[0].as_str().unwrap().contains("begins inside a frame"), "{unjudged}");
}

#[test]
fn a_lamp_test_that_is_left_on_fails_if_strict() {
    let digits: String = (1..=8).map(|register| format!("0{register} 30\n")).collect();
    let frames = format!("0f 01\n0c 01\n0b 07\n09 00\n{digits}");
    let (statuses, unjudged) = with_and_without_strict(&Bench::new(), "max7219", &frames);
    assert!(statuses == [0, 1] && unjudged[0].as_str().unwrap().contains("lamp test"), "{unjudged}");
    assert_eq!(with_and_without_strict(&Bench::new(), "max7219", &(frames + "0f 00\n")).0, [0, 0]);
}

#[test]
fn another_device_whose_frames_only_look_like_addresses_gets_no_verdict() {
    let (multiplexer, sensor) = ("e0 01\ne0 02\ne0 04\n", "72 01\n74 27\n75 a0\nf7 00\n");
    Bench::new().file("capture", multiplexer).refused("-b adafruit-7seg decode --check capture", "no verdict");
    Bench::new().file("capture", sensor).refused("-b max7219 decode --check capture", "no verdict");
}

#[test]
fn a_tm1650_may_be_probed_first_and_may_have_seven_segments_unless_points_are_written() {
    let (bench, frames) = (Bench::new(), "68\n48 19\n68 3f\n6a 3f\n6c 3f\n6e 3f\n");
    assert_eq!(with_and_without_strict(&bench, "tm1650", frames).0, [0, 0]);
    let (status, summary) = checked(&bench, "-b tm1650", frames.replace("6a 3f", "6a bf"));
    assert!(status == 1 && breaches(&summary)[0].contains("leaves part of the board dark"), "{summary}");
}
