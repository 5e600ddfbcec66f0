//! `decode --check`.

use serde_json::{Value, json};

use super::waves::Waves;
use crate::bench::Bench;

/// The times of a firmware for an MC2204, in nanoseconds.
#[derive(Clone, Copy)]
pub struct Firmware {
    pub low: u64,
    pub high: u64,
    /// From a rise of CLK to the next change of DIO.
    pub data_after: u64,
    pub before_answer: u64,
    pub clock_to_strobe: u64,
    pub strobe: u64,
}

pub const SOUND: Firmware =
    Firmware { low: 500, high: 600, data_after: 700, before_answer: 1300, clock_to_strobe: 1100, strobe: 1200 };
const FRAMES: [&[u8]; 5] =
    [&[0x03], &[0x40], &[0xc0, 0x55, 0, 0xaa, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], &[0x8b], &[0x42, 0x80, 0x80]];

impl Firmware {
    /// A capture with a sample for every so many nanoseconds.
    pub fn capture(self, frames: &[&[u8]], sample_period: u64) -> String {
        let (mut edges, mut now) = (Vec::new(), 5000);
        for frame in frames {
            edges.push((now, "0s"));
            for (index, is_high) in
                frame.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 == 1)).enumerate()
            {
                let pause = if index == 8 && frame[0] == 0x42 { self.before_answer - self.high } else { 0 };
                let fall = now + pause + self.high;
                edges.extend([(now + pause + self.data_after, if is_high { "1d" } else { "0d" }), (fall, "0c")]);
                now = fall + self.low;
                edges.push((now, "1c"));
            }
            edges.push((now + self.clock_to_strobe, "1s"));
            now += self.clock_to_strobe + self.strobe;
        }
        edges.sort_unstable();
        let mut vcd = format!("META samplerate: {}\n$timescale 1 ns $end\n", 1_000_000_000 / sample_period);
        vcd += "$var wire 1 s STB $end\n$var wire 1 c CLK $end\n$var wire 1 d DIO $end\n$enddefinitions $end\n#0 1s 1c 1d\n";
        vcd.extend(edges.iter().map(|(time, edge)| format!("#{} {edge}\n", time.next_multiple_of(sample_period))));
        vcd + &format!("#{}\n", (now + 5000).next_multiple_of(sample_period))
    }
}

#[track_caller]
pub fn checked(bench: &Bench, options: &str, capture: impl AsRef<[u8]>) -> (i32, Value) {
    let outcome = bench.file("capture", capture).run(&format!("segctl {options} decode --check --json capture"));
    (outcome.status, serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{outcome:#?}")))
}

pub fn breaches(summary: &Value) -> Vec<&str> {
    summary["breaches"].as_array().unwrap().iter().map(|kind| kind["breach"].as_str().unwrap()).collect()
}

fn time<'a>(summary: &'a Value, name: &str) -> &'a Value {
    summary["times"].as_array().unwrap().iter().find(|time| time["name"] == name).unwrap()
}

#[test]
fn segctls_own_traces_pass_on_every_chip() {
    for chip in segctl::chips::all() {
        let bench = Bench::new();
        for command in ["init", "write --raw 01 23"].into_iter().chain(chip.keypad().is_ok().then_some("keys")) {
            let board = format!("-b {}", chip.name);
            let (status, summary) = checked(&bench, &board, bench.trace(&format!("{board} {command}")));
            assert_eq!((status, &summary["verdict"]), (0, &json!("pass")), "{board} {command}: {summary}");
        }
    }
}

#[test]
fn a_sound_firmware_passes_with_its_rate_and_its_shortest_times() {
    let (status, summary) = checked(&Bench::new(), "-b mc2204", SOUND.capture(&FRAMES, 10));
    assert_eq!((status, &summary["frames"], breaches(&summary)), (0, &json!(5), vec![]));
    assert!(summary["clock_hz"].as_u64().unwrap().abs_diff(909_091) < 1000, "{summary}");
    for (name, shortest, limit) in [
        ("CLK low pulse", 500, 400),
        ("CLK high pulse", 600, 400),
        ("data set-up time", 400, 100),
        ("data hold time", 700, 100),
        ("wait before reading", 1300, 1000),
        ("time from CLK to STB", 1100, 1000),
        ("STB pulse", 1200, 1000),
    ] {
        let expected = json!({"name": name, "shortest_ns": shortest, "limit_ns": limit, "status": "ok"});
        assert_eq!(time(&summary, name), &expected);
    }
}

#[test]
fn each_time_that_is_too_short_fails() {
    for (firmware, name) in [
        (Firmware { low: 300, ..SOUND }, "CLK low pulse"),
        (Firmware { high: 350, ..SOUND }, "CLK high pulse"),
        (Firmware { low: 350, high: 350, data_after: 400, ..SOUND }, "CLK period"),
        (Firmware { data_after: 1050, ..SOUND }, "data set-up time"),
        (Firmware { data_after: 50, ..SOUND }, "data hold time"),
        (Firmware { before_answer: 800, ..SOUND }, "wait before reading"),
        (Firmware { clock_to_strobe: 500, ..SOUND }, "time from CLK to STB"),
        (Firmware { strobe: 500, ..SOUND }, "STB pulse"),
    ] {
        let (status, summary) = checked(&Bench::new(), "-b mc2204", firmware.capture(&FRAMES, 10));
        assert_eq!((status, &time(&summary, name)["status"]), (1, &json!("fail")), "{summary}");
        assert!(breaches(&summary).iter().any(|breach| breach.starts_with(name)), "{summary}");
    }
}

#[test]
fn a_time_that_the_sample_rate_cannot_prove_too_short_is_no_breach() {
    let (status, summary) = checked(&Bench::new(), "-b mc2204", Firmware { strobe: 980, ..SOUND }.capture(&FRAMES, 80));
    assert_eq!((status, &time(&summary, "STB pulse")["status"]), (0, &json!("unproven")), "{summary}");
}

#[test]
fn each_breach_of_the_protocol_fails_with_its_count() {
    for (wrong, expected) in [
        (&[0x48][..], "command 48 sets bits that must be zero"),
        (&[0x41], "data setting 41 neither writes nor reads"),
        (&[0x8b, 0x00], "bytes follow command 8b, which takes none"),
        (&[0xcd, 0x00, 0x00], "data past address 0d is ignored"),
    ] {
        let frames = [&FRAMES[..4], &[wrong, wrong], &FRAMES].concat();
        let (status, summary) = checked(&Bench::new(), "-b mc2204", SOUND.capture(&frames, 10));
        assert_eq!((status, breaches(&summary), &summary["breaches"][0]["count"]), (1, vec![expected], &json!(2)));
    }
}

#[test]
fn a_mode_that_leaves_part_of_the_board_dark_fails_and_names_that_part() {
    let bench = Bench::new();
    bench.file("oven.toml", "chip = 'mc2204'\ndigits = ['GR1', 'GR5']\n[leds]\nfan = 'GR1.SEG12'\nlamp = 'GR2.SEG1'");
    for (board, frames, dark) in [
        ("oven.toml", "01\n40\nc0 06 00 00 00 00 00 00 00 00\n8b", None),
        ("oven.toml", "40\nc0 06 00 00 00 00 00 00 00 00\n8b", None),
        ("oven.toml", "80\n00\n01\n40\nc0 06 00 00 00 00 00 00 00 00\n8b", None),
        ("oven.toml", "00\n40\nc0 06 00 00 00 00 00 00 00 00\n8b", Some("digit 2")),
        ("oven.toml", "03\n40\nc0 06 00 00 00 00 00 00 00 00\n8b", Some("fan")),
        ("max7219", "0b 01\n01 30\n02 30\n0c 01", Some("digit 1, digit 2, digit 3, digit 4, digit 5 and digit 6")),
    ] {
        let (status, summary) = checked(&bench, &format!("-b {board}"), frames);
        let expected = Vec::from_iter(dark.map(|dark| format!("the mode leaves part of the board dark: {dark}")));
        assert_eq!(breaches(&summary), expected, "{frames}");
        assert_eq!((status, &summary["clock_hz"]), (dark.is_some().into(), &Value::Null));
    }
}

#[test]
fn a_flawed_capture_gets_no_verdict() {
    let bench = Bench::new();
    bench.file("loose.csv", Waves::of(&bench, "write 1234").spoiled(2, |_| true).csv());
    bench.refused("decode --check loose.csv", "there is no verdict");
    bench.file("typo.txt", "40\nc0 0g\n8b\n03\n").refused("decode --check typo.txt", "with no frame");
    bench.refused("decode --check --text loose.csv", "cannot be used with");
}
