//! `boards --export`. `.ci/c-header` compiles the headers.

use serde_json::{Value, json};

use crate::bench::Bench;

fn facts(board: &str) -> Value {
    Bench::new().json(&format!("segctl boards --export json {board}"))
}

#[test]
fn the_facts_of_a_board_are_those_of_its_chips_datasheet() {
    let bench = Bench::new();
    bench.file(
        "oven.toml",
        "chip = 'mc2204'\ndigits = ['GR2', 'GR1']\ncolons = [{ after = 1, at = 'GR5.SEG9' }]\n\
         [leds]\nfan = ['GR5.SEG13', 'GR3.SEG1']\n[keys]\nstart = 'KS4.K2'",
    );
    let facts = bench.json("segctl boards --export json oven.toml");
    let frames: Vec<&Value> = facts["start_up"].as_array().unwrap().iter().map(|frame| &frame["bytes"]).collect();
    let blank = [vec![0xc0], vec![0; 14]].concat();
    assert_eq!(json!(frames), json!([[0x80], [0x01], [0x40], blank, [0x8b]]));
    assert_eq!(facts["digits"][0]["segments"][6], json!({"byte": 2, "mask": 0x40}));
    assert_eq!(facts["digits"][1]["point"], json!({"byte": 0, "mask": 0x80}));
    assert_eq!(facts["digits"][0]["colon"], json!([{"byte": 9, "mask": 0x01}]));
    assert_eq!(facts["leds"], json!([{"name": "fan", "bits": [{"byte": 9, "mask": 0x10}, {"byte": 4, "mask": 1}]}]));
    assert_eq!(facts["keys"], json!([{"name": "start", "crossing": "KS4.K2", "byte": 1, "mask": 0x10, "value": 0x10}]));
    assert_eq!(facts["fonts"][0][usize::from(b'2' - b' ')], 0x5b);
}

#[test]
fn a_key_that_the_chip_reports_by_its_code_takes_the_whole_byte() {
    let key = &facts("tm1637")["keys"][0];
    assert_eq!((&key["crossing"], &key["mask"], &key["value"]), (&json!("KS1.K1"), &json!(0xff), &json!(0xf7)));
}

#[test]
fn a_frame_that_is_not_whole_bytes_says_how_many_bits_it_has() {
    // Three bits for its kind, six for the address, and 32 nibbles.
    assert_eq!(facts("pdc-6x1")["start_up"][1]["bits"], 137);
}

#[test]
fn every_board_has_a_header() {
    let bench = Bench::new();
    for name in segctl::board::catalog::names() {
        let header = bench.ok(&format!("segctl boards --export c {name}"));
        let guard = format!("#ifndef {}_BOARD_H\n", name.to_uppercase().replace('-', "_"));
        assert!(header.contains(&guard) && header.ends_with("#endif\n"), "{header}");
    }
}

#[test]
fn the_name_of_a_file_cannot_get_into_a_comment() {
    let bench = Bench::new();
    bench.file("x*/ \"y\\.toml", "chip = 'tm1650'");
    let header = bench.ok("segctl boards --export c x*/*.toml");
    assert!(header.contains("#define Y_DIGITS 4\n") && !header.contains(['"', '\\']), "{header}");
}

#[test]
fn what_an_export_would_ignore_is_refused() {
    let bench = Bench::new();
    bench.refused("boards --export c", "NAME");
    bench.refused("boards --export rust mc2204", "possible values: c, json");
    bench.refused("boards --export c --json mc2204", "give --export json");
    bench.refused("boards --export c --digits 4 mc2204", "leave out --digits");
    bench.refused("--flip boards --export json mc2204", "leave out --flip");
}

#[test]
fn the_header_names_the_commands_of_the_chips_datasheet() {
    let bench = Bench::new();
    bench.file("oven.toml", include_str!("../panels/microwave.toml"));
    for (board, expected) in [
        ("oven.toml", "WRITE 0x40 ADDRESS 0xc0 OFF 0x80 ON 0x88 MODE 0x01 WRITE_FIXED 0x44 READ_KEYS 0x42"),
        ("tm1640", "WRITE 0x40 WRITE_FIXED 0x44 ADDRESS 0xc0 OFF 0x80 ON 0x88"),
        ("tm1650", "ADDRESS 0x68 CONTROL 0x48 READ_KEYS 0x4f"),
        ("ht16k33", "OSCILLATOR_ON 0x21 ADDRESS 0x00 OFF 0x80 ON 0x81 LEVEL 0xe0 READ_KEYS 0x40"),
        ("max7219", "ADDRESS 0x01 DECODE_MODE 0x09 LEVEL 0x0a SCAN_LIMIT 0x0b RUNNING 0x0c DISPLAY_TEST 0x0f"),
        ("ht1621", "ID 0x04 WRITE_ID 0x05 OSCILLATOR_ON 0x01 OFF 0x02 ON 0x03"),
        ("mu203", "CONTROL 0xe0 SLEEP 0x02 BACKLIGHT_OFF 0x04 HALF_BRIGHT 0x08 COLOR_MODE_1 0x10"),
    ] {
        let header = bench.ok(&format!("segctl boards --export c {board}"));
        let defined = header.lines().filter_map(|line| line.split_once("_COMMAND_")?.1.split(" /*").next());
        assert_eq!(defined.collect::<Vec<_>>().join(" "), expected);
    }
}
