use std::{fs::File, io::Read};

use nix::pty::openpty;
use serde_json::json;

use crate::{
    bench::{Bench, Running, saved_forms},
    wire::padded,
};

const SAMPLE: &str = include_str!("../samples/board-v1.toml");

#[test]
fn each_built_in_board_gives_its_known_ram_also_as_a_printed_file() {
    let plain = "06 00 5b 00 4f 00 66 00 6d 00 7d 00 07 00 7f";
    for (board, text, ram) in [
        ("led-and-key", "12345678", plain),
        ("jy-lkm1638", "12345678", plain),
        ("qyf-tm1638", "12345678", "6f 00 f3 00 bf 00 6d 00 45 00 1d 00 7d"),
        ("qyf-tm1638-v1", "12345678", "f6 00 3f 00 fb 00 d6 00 54 00 d1 00 d7"),
        ("tanix-tx3-mini", "1234", "74 00 79 00 5b 00 30"),
        ("tanix-tx3-mini", "12:34", "74 00 79 00 5b 00 30 00 10"),
        ("adafruit-7seg", "12:34.", "06 00 5b 00 02 00 4f 00 e6"),
        ("adafruit-7seg-large", "1234", "06 00 5b 00 00 00 4f 00 66"),
        ("adafruit-alnum", "1234", "06 00 db 00 cf 00 e6"),
        ("adafruit-alnum", "KT.N", "70 24 01 52 36 21"),
        ("tm1637", "1234", "06 5b 4f 66"),
        ("mc2003", "12345", "06 00 5b 00 4f 00 66 00 6d"),
    ] {
        let bench = Bench::new();
        bench.ok(&format!("segctl boards {board} >copy.toml; segctl -b copy.toml write {text}"));
        assert_eq!(bench.ram(&format!("-b {}", board.to_uppercase())), ram, "{board}");
    }
}

#[test]
fn named_leds_sit_on_their_bits() {
    for (board, leds, ram) in [
        ("jy-lkm1638", "red1=on green2=on", "00 01 00 02"),
        ("tanix-tx3-mini", "alarm=on pause=on wifi=on", "00 00 00 00 00 00 00 00 49"),
    ] {
        let bench = Bench::new();
        bench.ok(&format!("segctl -b {board} led {leds}"));
        assert_eq!(bench.ram(&format!("-b {board}")), ram);
    }
}

#[test]
fn any_crossing_can_be_lit_by_its_pins() {
    for (board, change, ram) in [
        ("mc2204", "GR5.SEG7=on", "00 00 00 00 00 00 00 00 40"),
        ("mc2204 --digits 4", "seg14.gr1=toggle", "00 20"),
        ("tanix-tx3-mini", "GR2.SEG9=on alarm=on", "00 00 00 01 00 00 00 00 01"),
        ("mu203", "P3=on P4=on --color green", "00 22"),
    ] {
        let bench = Bench::new();
        bench.ok(&format!("segctl -b {board} led {change}"));
        assert_eq!(bench.ram(&format!("-b {board}")), ram);
    }
}

#[test]
fn a_crossing_that_cannot_light_is_refused() {
    let bench = Bench::new();
    bench.refused("-b mc2003 led GR6.SEG1=on", "the mc2003 has no pin \"GR6\"");
    bench.refused("led GR1.GR2=on", "is not a crossing");
    bench.refused("--digits 4 led GR5.SEG7=on", "mode of 4 grids; it needs a board file with grids = 5");
    bench.refused("led GR7.SEG14=on", "no mode in which GR7.SEG14 can light");
}

#[test]
fn a_board_file_mends_swapped_halves_also_while_scrolling() {
    let bench = Bench::new();
    bench.file("swapped.toml", "chip = 'mc2102'\ndigits = ['GR3', 'GR4', 'GR1', 'GR2']");
    assert_eq!(bench.pictures(4, "-b swapped.toml write 1234"), ["4f 66 06 5b"]);
    let steps = bench.pictures(4, "-b swapped.toml write --overflow scroll --step 0 12345");
    assert_eq!(steps[2..5], ["5b 4f 00 06", "4f 66 06 5b", "66 6d 5b 4f"]);
}

#[test]
fn gr7_chooses_seven_grids_and_is_an_error_with_four() {
    let bench = Bench::new();
    bench.file("high.toml", "chip = 'tm1628'\ndigits = ['GR1', 'GR7']\n");
    assert_eq!(
        bench.frames("-b high.toml write 12")[..3],
        ["03", "40", "c0 06 00 00 00 00 00 00 00 00 00 00 00 5b 00"]
    );
    bench.file("high.toml", "chip = 'tm1628'\ndigits = ['GR1', 'GR7']\ngrids = 4\n");
    bench.refused("-b high.toml write 12", "high.toml, line 2: the tm1628 has no pin \"GR7\" with grids = 4");
}

#[test]
fn a_version_1_board_file_is_read_whole_however_it_was_saved() {
    for form in [SAMPLE.into()].into_iter().chain(saved_forms(SAMPLE)) {
        let bench = Bench::new();
        bench.file("panel.toml", form).ok("segctl -b panel.toml led TÜR=on alarm=on");
        let frames = bench.frames("-b panel.toml write 1:2:34.");
        assert_eq!(frames, ["02", "40", &padded("c0 a6 00 79 08 5b 00 30 00 71 01", 15), "8b"]);
        assert_eq!(
            bench.json("segctl -b panel.toml --sim-press KS10.K2,play keys --json")["pressed"],
            json!(["play", "vol+"])
        );
    }
}

#[test]
fn the_list_has_every_chip_and_board_and_the_shells_complete_them() {
    let bench = Bench::new();
    let names = bench.ok("segctl boards | cut -d' ' -f1");
    assert_eq!(names.lines().count(), 60);
    for shell in ["bash", "zsh", "fish"] {
        let script = bench.ok(&format!("segctl completions {shell}"));
        assert!(names.lines().all(|name| script.contains(name)), "{shell}");
    }
}

#[test]
fn every_built_in_board_prints_a_file_that_loads_to_the_same_board() {
    let bench = Bench::new();
    let script = "for name in $(segctl boards | cut -d' ' -f1); do
        segctl boards $name >copy.toml
        case $(segctl --json boards $name) in
            *'digits\":0,'*) segctl -b copy.toml write --raw 12 34 2>copied;;
            *) segctl -b copy.toml write --overflow clip 12:34.56789 2>copied;;
        esac
        diff <(segctl -b $name status 2>&1) <(segctl -b copy.toml status 2>&1)
        diff <(segctl --json boards $name | cut -d, -f2-) <(segctl --json boards copy.toml | cut -d, -f2-)
    done";
    bench.ok(script);
}

#[test]
fn a_half_digit_shows_a_1_and_other_text_moves_past_it_or_is_refused() {
    let bench = Bench::new();
    bench.file("meter.toml", "chip = 'mc2102'\ndigits = [{ b = 'GR1.SEG2', c = 'GR1.SEG3' }, 'GR2', 'GR3', 'GR4']");
    assert_eq!(bench.pictures(4, "-b meter.toml write 19.07"), ["06 ef 3f 07"]);
    assert_eq!(bench.pictures(4, "-b meter.toml write Err"), ["00 79 50 50"]);
    assert_eq!(bench.pictures(4, "-b meter.toml write --fallback ---- nan"), ["00 40 40 40"]);
    bench.refused("-b meter.toml write 20.07", "digit 1 has only segments b and c");
}

#[test]
fn a_version_2_board_file_is_read_whole_however_it_was_saved() {
    let sample = include_str!("../samples/board-v2.toml");
    for form in [sample.into()].into_iter().chain(saved_forms(sample)) {
        let bench = Bench::new();
        bench.file("panel.toml", form).ok("segctl -b panel.toml write 1K.E4");
        assert_eq!(bench.ram("-b panel.toml --address 72"), "06 00 70 64 79 00 66");
    }
}

#[test]
fn an_unknown_name_is_answered_with_the_nearest_ones() {
    let bench = Bench::new();
    for (name, guess) in [
        ("pt6321", "did you mean pt6312 or pt6311? "),
        ("µPD16312", "did you mean upd16312? "),
        ("HT1621B", "did you mean ht1621? "),
        ("'LED&KEY'", "did you mean led-and-key? "),
        ("pdc6x1", "did you mean pdc-6x1? "),
        ("adafruit", "did you mean adafruit-7seg, adafruit-7seg-large or adafruit-alnum? "),
        ("hd44780", ""),
    ] {
        bench.refused(&format!("-b {name} clear"), &format!("\"; {guess}`segctl boards` lists the names"));
    }
    bench.file("panel.toml", "chip = 'max7291'");
    bench.refused("-b panel.toml clear", "line 1: unknown chip \"max7291\"; did you mean max7219 or max7221? `segctl");
}

#[test]
fn the_list_is_grouped_by_family_with_headings_only_on_a_terminal() {
    let bench = Bench::new();
    let families = bench.ok("segctl boards | sed 's/.*(//; s/ family)//' | uniq | paste -sd' '");
    assert_eq!(families, "three-wire TM1637 TM1650 MAX7219 HT16K33 HT1621 MU203\n");
    assert_eq!(bench.json("segctl --json boards pdc-6x1")["family"], "HT1621");

    let (pty, mut command) = (openpty(None, None).unwrap(), bench.shell("segctl boards"));
    command.stdout(pty.slave);
    let (running, mut shown) = (Running::new(command), String::new());
    // A terminal whose other end has closed reports an error in place of an end.
    File::from(pty.master).read_to_string(&mut shown).unwrap_err();
    assert_eq!(running.finish().status, 0);
    let group = shown.split("\r\n\r\n").find(|group| group.starts_with("The HT1621 family:")).unwrap();
    let names: Vec<&str> = group.lines().skip(1).filter_map(|line| line.split_whitespace().next()).collect();
    assert_eq!(names, ["ht1621", "tm1621", "vk1621", "pdc-6x1"]);
}

#[test]
fn a_name_may_have_a_plus_sign_in_quotes_and_not_at_its_start() {
    let bench = Bench::new();
    let with_key = |name: &str| bench.file("oven.toml", format!("chip = 'mc2102'\n[keys]\n{name} = 'KS1.K1'\n"));
    with_key("+30s").refused("-b oven.toml keys", "put a name in quotes if it has a +");
    with_key("'+30s'").refused("-b oven.toml keys", "a name starts with a letter or a digit");
    assert_eq!(with_key("'30s+'").ok("segctl -b oven.toml --sim-press 30s+ keys"), "30s+\n");
}

#[test]
fn a_board_file_is_printed_with_its_tabs() {
    let (bench, text) = (Bench::new(), "chip\t= 'tm1650'\ndigits = ['GR1']\n");
    assert_eq!(bench.file("own.toml", text).ok("segctl boards own.toml"), text);
}
