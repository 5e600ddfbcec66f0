//! Sound captures of chips that segctl does not know.

use super::waves::Waves;
use crate::bench::Bench;

/// The options for each form of output.
pub const FORMS: [&str; 6] = ["", "--json", "--text", "--text --json", "--csv", "--learn panel.toml --shows 12"];

pub fn bits(byte: u8) -> impl Iterator<Item = bool> {
    (0..8).rev().map(move |bit| byte >> bit & 1 == 1)
}

/// Select, clock and data, and a fourth channel with the state that each frame gives it. A pulse is one sample.
fn spi(frames: impl IntoIterator<Item = (Vec<u8>, bool)>) -> Waves {
    let mut rows = vec![vec![true; 4]];
    for (bytes, fourth) in frames {
        rows.extend([vec![true, true, true, fourth], vec![false, true, true, fourth]]);
        for bit in bytes.into_iter().flat_map(bits) {
            rows.extend([vec![false, false, bit, fourth], vec![false, true, bit, fourth]]);
        }
        rows.push(vec![true, true, true, fourth]);
    }
    Waves::of_rows(rows)
}

/// Frames of any number of bits, on channels with the names of a MAX7219's wires. LOAD is high only briefly.
pub fn shift_register(frames: impl IntoIterator<Item = Vec<bool>>) -> Waves {
    let mut rows = vec![vec![true, false, false]];
    for frame in frames {
        let clocked = frame.into_iter().flat_map(|bit| [vec![false, false, bit], vec![false, true, bit]]);
        rows.extend(clocked.chain([vec![false; 3], vec![true, false, false]]).flat_map(|row| vec![row; 4]));
    }
    Waves::of_rows(rows).rewired(&["LOAD", "CLK", "DATA"], <[bool]>::to_vec)
}

/// A VFD clock's driver, whose frames have 20 bits: twelve for the segments, and eight that choose one grid.
fn vfd_clock() -> Waves {
    let frame = |grid: u8| bits(0xe1).take(4).chain(bits(0x7a ^ grid)).chain(bits(1 << (grid % 8))).collect();
    shift_register((0..24).map(frame))
}

/// Reads one register after another, and leaves the fourth probe idle.
fn accelerometer() -> Waves {
    spi((0x81..0xba).map(|register| (vec![register, 0], true)))
}

/// Checks that the capture is refused with nothing but the plain truth.
#[track_caller]
fn is_called_a_stranger(waves: &Waves, channels: &str) {
    let bench = Bench::new();
    bench.file("capture.csv", waves.csv());
    for board in ["mc2102", "max7219", "tm1637", "mu203"] {
        let outcome = bench.run(&format!("segctl -b {board} decode capture.csv"));
        let expected = format!("segctl: capture.csv: the traffic on {channels} suits no known chip; ");
        assert!(outcome.stderr.starts_with(&expected) && outcome.stderr.lines().count() == 1, "{board}: {outcome:#?}");
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""));
    }
}

#[test]
fn whole_frames_of_an_unknown_chip_are_blamed_on_neither_the_sample_rate_nor_a_spare_probe() {
    is_called_a_stranger(&accelerometer(), r#""D0", "D1" and "D2""#);
}

#[test]
fn a_line_that_tells_commands_from_data_is_taken_for_neither_select_nor_data() {
    let command_and_data = |command: u8| [(command, false), (0x2c, true), (0x2d, true), (0x3a, true)];
    let bytes = (0xb1..0xc6).flat_map(command_and_data);
    is_called_a_stranger(&spi(bytes.map(|(byte, is_data)| (vec![byte], is_data))), r#""D0", "D1", "D2" and "D3""#);
}

#[test]
fn a_sensor_on_two_wires_is_not_taken_for_three_wires_with_a_loose_probe() {
    let mut rows = vec![[true, true]];
    for register in 0x30..0x40 {
        rows.push([true, false]);
        for bit in [0xec, register].into_iter().flat_map(|byte| bits(byte).chain([false])).chain([false]) {
            rows.extend([[false, bit], [true, bit]]);
        }
        rows.push([true, true]);
    }
    let with_spare_probes = rows.into_iter().map(|row| [row, [true, false]].concat());
    is_called_a_stranger(&Waves::of_rows(with_spare_probes.collect()), r#""D0" and "D1""#);
}

#[test]
fn frames_of_twenty_bits_suit_no_known_chip_in_any_form_of_output() {
    let bench = Bench::new();
    bench.file("capture.csv", vfd_clock().csv());
    for board in ["mc2102", "max7219"] {
        for form in FORMS {
            let outcome = bench.run(&format!("segctl -b {board} decode {form} capture.csv"));
            assert!(outcome.status == 2 && outcome.stderr.contains("suits no known chip"), "{form}: {outcome:#?}");
            assert_eq!(outcome.stdout.is_empty(), !["", "--json"].contains(&form), "{form}: {outcome:#?}");
        }
    }
    is_called_a_stranger(&vfd_clock().unnamed(), r#""D0", "D1" and "D2""#);
}

#[test]
fn a_strangers_bytes_are_listed_if_its_channels_are_named() {
    let bench = Bench::new();
    bench.file("capture.csv", accelerometer().csv());
    let outcome = bench.run("segctl -b max7219 decode --cs D0 --clk D1 --din D2 capture.csv");
    assert!(outcome.stdout.contains("  b9 00  ") && outcome.stderr.contains("suits no known chip"), "{outcome:#?}");
    assert_eq!(outcome.status, 2);
}

#[test]
fn idle_probes_are_not_blamed_for_channels_that_are_no_bus() {
    let bench = Bench::new();
    let rows = (0..600).map(|time| vec![time / 50 % 2 == 0, time / 70 % 2 == 0, time / 90 % 2 == 0, true, false]);
    let outcome = bench.file("capture.csv", Waves::of_rows(rows.collect()).csv()).run("segctl decode capture.csv");
    assert!(
        outcome.status == 2 && outcome.stderr.starts_with("segctl: capture.csv: no three channels"),
        "{outcome:#?}"
    );
}
