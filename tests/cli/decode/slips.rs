//! Captures that were taken wrongly.

use serde_json::{Value, json};

use super::{json_lines, waves::Waves};
use crate::bench::Bench;

const STB: usize = 0;
const CLK: usize = 1;
const DIO: usize = 2;

/// What `decode --json` makes of a capture.
#[derive(Debug)]
struct Judged {
    status: i32,
    warnings: Vec<String>,
    breaches: Vec<Value>,
    ram: Option<Value>,
}

fn written(arguments: &str) -> Waves {
    Waves::of(&Bench::new(), arguments)
}

/// Also checks that stderr has the same warnings as the JSON.
#[track_caller]
fn judge(options: &str, waves: &Waves) -> Judged {
    let bench = Bench::new();
    let outcome = bench.file("capture.csv", waves.csv()).run(&format!("segctl {options} decode --json capture.csv"));
    let lines = json_lines(&outcome.stdout);
    let warnings: Vec<&str> = lines.iter().filter_map(|line| line["warning"].as_str()).collect();
    let on_stderr: Vec<&str> =
        outcome.stderr.lines().filter_map(|line| line.strip_prefix("segctl: warning: ")).collect();
    assert_eq!(warnings, on_stderr);
    Judged {
        status: outcome.status,
        warnings: warnings.into_iter().map(str::to_owned).collect(),
        breaches: lines.iter().filter_map(|line| line["breaches"].as_array()).flatten().cloned().collect(),
        ram: lines.last().and_then(|line| line.get("ram")).cloned(),
    }
}

impl Judged {
    /// Checks that there is one warning, which has this text, and no breach.
    #[track_caller]
    fn only_warns(&self, expected: &str) {
        let is_the_one = matches!(&self.warnings[..], [warning] if warning.contains(expected));
        assert!(is_the_one && self.breaches.is_empty(), "{expected}: {self:#?}");
    }
}

#[test]
fn too_low_a_sample_rate_is_blamed_and_not_the_driver() {
    for (board, hertz, rate) in [
        ("mc2102", 833_333, "833 kHz"),
        ("mc2102", 300_000, "300 kHz"),
        ("max7219", 990_000, "990 kHz"),
        ("mu203", 833_333, "833 kHz"),
        ("tm1637", 80_000, "80 kHz"),
        ("ht16k33", 198_000, "198 kHz"),
    ] {
        let (options, waves) = (format!("-b {board}"), written(&format!("-b {board} write 12")).sampled_at(hertz));
        judge(&options, &waves).only_warns(&format!("the sample rate of {rate} is too low"));
        judge(&options, &waves.unnamed().without_rate()).only_warns("is too low");
    }
}

#[test]
fn a_low_rate_that_loses_no_pulse_gives_no_warning() {
    let judged = judge("", &written("--digits 4 write 12").sampled_at(1_200_000));
    assert_eq!((judged.warnings.len(), judged.breaches.len()), (0, 0), "{judged:#?}");
    assert_eq!(judged.ram, Some(json!([0, 0, 0, 0, 0x06, 0, 0x5b, 0, 0, 0, 0, 0, 0, 0])));
}

#[test]
fn a_channel_that_never_changes_is_named() {
    let waves = written("write 12");
    let [high, low]: [fn(bool) -> bool; 2] = [|_| true, |_| false];
    for (channel, wire, spoil, state) in
        [(DIO, "DIO", high, "high"), (DIO, "DIO", low, "low"), (CLK, "CLK", low, "low"), (STB, "STB", high, "high")]
    {
        let spoiled = waves.spoiled(channel, spoil);
        judge("", &spoiled)
            .only_warns(&format!("{wire} (channel \"{wire}\") never changes: it is stuck {state}; check"));
        judge("", &spoiled.unnamed()).only_warns(&format!("{wire} never changes: \"D{channel}\" is stuck {state}"));
    }
    judge("-b tm1637", &written("-b tm1637 write 12").spoiled(1, high)).only_warns("DIO (channel \"DIO\") never");
    judge("-b mu203", &written("-b mu203 write 12").spoiled(2, high)).only_warns("BUSY (channel \"BUSY\") never");
}

#[test]
fn a_warning_changes_no_exit_status() {
    let waves = written("write 12");
    assert_eq!(judge("", &waves.spoiled(DIO, |_| true)).status, 0);
    assert_eq!(judge("", &waves.spoiled(CLK, |_| true)).status, 2);
}

#[test]
fn an_inverted_channel_is_named() {
    for (board, channel, wire) in [
        ("mc2102", STB, "STB"),
        ("mc2102", DIO, "DIO"),
        ("max7219", STB, "STB"),
        ("tm1637", 0, "CLK"),
        ("tm1650", 1, "DIO"),
    ] {
        let options = format!("-b {board}");
        let waves = written(&format!("{options} write 12")).spoiled(channel, |high| !high);
        judge(&options, &waves).only_warns(&format!("{wire} (channel \"{wire}\") looks inverted"));
        judge(&options, &waves.unnamed()).only_warns(&format!("{wire} (channel \"D{channel}\") looks inverted"));
    }
}

#[test]
fn flags_that_name_the_wrong_channels_are_put_right() {
    judge("--stb D2 --clk D1 --dio D0", &written("write 12").unnamed())
        .only_warns(r#"make sense only with "D0" as STB, "D1" as CLK and "D2" as DIO"#);
}

#[test]
fn a_second_select_line_is_reported_with_the_flag_that_chooses_it() {
    let names = ["STB", "CLK", "DIO", "D3"];
    let first = written("write --raw 01").rewired(&names, |row| vec![row[STB], row[CLK], row[DIO], true]);
    let second = written("write --raw 02").rewired(&names, |row| vec![true, row[CLK], row[DIO], row[STB]]);
    let both = first.followed_by(second);
    let judged = judge("", &both);
    judged.only_warns(r#""D3" looks like a second select line, whose frames are left out; choose it with --stb "D3""#);
    assert_eq!(judged.ram.unwrap()[0], 1);
    let chosen = judge("--stb D3", &both);
    assert_eq!((chosen.warnings.len(), &chosen.ram.unwrap()[0]), (0, &json!(2)));
}

#[test]
fn a_second_data_line_on_two_wires_is_reported_likewise() {
    let (waves, names) = (written("-b tm1637 write 12"), ["CLK", "DIO", "D2"]);
    let first = waves.rewired(&names, |row| vec![row[0], row[1], true]);
    let both = first.followed_by(waves.rewired(&names, |row| vec![row[0], true, row[1]]));
    judge("-b tm1637", &both).only_warns(r#"second data line, whose frames are left out; choose it with --dio "D2""#);
}

#[test]
fn a_second_probe_on_the_same_wire_is_no_second_chip() {
    let waves = written("write 12").rewired(&["STB", "CLK", "DIO", "D3"], |row| [row, &row[..1]].concat());
    assert_eq!(judge("", &waves).warnings, [""; 0]);
}

#[test]
fn traffic_for_a_longer_chain_lists_each_breach_once() {
    let judged = judge("-b max7219", &written("-b max7219 --chain 2 write 12"));
    assert_eq!(judged.warnings, ["the traffic suits the max7219 with another --chain; try --chain 2"]);
    assert_eq!(judged.breaches, ["LOAD rises after 32 bits and not 16, as for --chain 2"]);
}

#[test]
fn traffic_of_any_other_chip_suggests_its_board_and_its_option() {
    for (sent, listening, advice) in [
        ("tm1637", "mc2102", "try --board tm1637"),
        ("mu203", "mc2102", "try --board mu203"),
        ("tm1640", "tm1637", "try --board tm1640"),
        ("tm1650", "ht16k33", "try --board tm1650"),
        ("tm1638", "max7219", "try --board tm1638"),
        ("max7219 --chain 3", "mc2102", "try --board max7219 or max7221, with --chain 3"),
        ("max7219 --chain 3", "max7219", "try --chain 3"),
        ("max7219", "max7219 --chain 2", "try --chain 1"),
        ("ht16k33 --address 72", "ht16k33", "try --address 72"),
        ("ht16k33", "ht16k33 --address 72", "try --address 70"),
    ] {
        let judged = judge(&format!("-b {listening}"), &written(&format!("-b {sent} write 12")));
        assert!(matches!(&judged.warnings[..], [warning] if warning.contains(advice)), "{sent}: {judged:#?}");
    }
}

#[test]
fn a_drivers_own_mistake_stays_a_breach() {
    let bench = Bench::new();
    bench.run("segctl -b max7219 --trace wrong.vcd send 0d 0c");
    assert!(bench.ok("segctl -b max7219 decode wrong.vcd").contains("breach: the max7219 has no register 0d"));
}
