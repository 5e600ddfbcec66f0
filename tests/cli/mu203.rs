use serde_json::json;

use crate::{
    bench::Bench,
    wire::{changes, clocked, hex, padded, shortest},
};

const PARALLEL: &str = "--dat 7,8,9,10,11,12,16,20";

/// The one frame of a command, sampled as SCLK falls and taken most significant bit first.
#[track_caller]
fn frame(bench: &Bench, arguments: &str) -> String {
    let frames = clocked(&bench.trace(&format!("-b mu203 {arguments}")), "CS", "SCLK", 0);
    let [clocks] = &frames[..] else { panic!("{} frames", frames.len()) };
    match clocks.len() {
        328 => hex(clocks.iter().map(|levels| levels["SDAT"]), false),
        41 => hex(clocks.iter().flat_map(|levels| (0..8).map(|bit| levels[&format!("DAT{bit}")])), true),
        other => panic!("{other} clocks"),
    }
}

#[test]
fn pixels_make_one_frame_in_serial_and_in_parallel_mode() {
    for mode in ["", PARALLEL] {
        let bench = Bench::new();
        assert_eq!(frame(&bench, &format!("{mode} --reset 26 init")), padded("e0", 41));
        assert_eq!(frame(&bench, &format!("{mode} write --pixels 1=red 2=blue 80=black")), padded("e0 13", 40) + " 07");
        assert_eq!(frame(&bench, &format!("{mode} write --pixels 2-3=GREEN")), padded("e0 12 20", 40) + " 07");
    }
}

#[test]
fn all_eight_colours_have_their_codes_in_both_nibbles() {
    let bench = Bench::new();
    for (code, color) in ["white", "red", "green", "blue", "yellow", "cyan", "magenta", "black"].iter().enumerate() {
        assert_eq!(
            frame(&bench, &format!("write --pixels 1={color} 4={color}")),
            padded(&format!("e0 {code}0 0{code}"), 41)
        );
        assert_eq!(bench.json("segctl -b mu203 status --json")["pixels"][3], json!(color));
    }
}

#[test]
fn each_control_bit_is_set_and_remembered() {
    let bench = Bench::new();
    for (arguments, control) in [
        ("write --raw 12", "e0"),
        ("bright half", "e8"),
        ("bright 4", "e0"),
        ("bright 3", "e8"),
        ("bright full", "e0"),
        ("bright off", "e4"),
        ("bright on", "e0"),
        ("bright sleep", "e2"),
        ("write --color-mode 1", "f2"),
        ("bright on", "f0"),
        ("write --color-mode 0", "e0"),
    ] {
        assert_eq!(frame(&bench, arguments), padded(&format!("{control} 12"), 41), "{arguments}");
    }
}

#[test]
fn each_combination_of_the_three_guesses_changes_the_frame_as_it_says() {
    for (bits, pixel, control, first_byte) in [
        ("msb-first", "high-nibble", "e0", "13"),
        ("msb-first", "low-nibble", "e0", "31"),
        ("lsb-first", "high-nibble", "07", "c8"),
        ("lsb-first", "low-nibble", "07", "8c"),
    ] {
        let pixels = padded(first_byte, 40);
        for (place, expected) in [("first", format!("{control} {pixels}")), ("last", format!("{pixels} {control}"))] {
            let bench = Bench::new();
            bench.file(
                "lcd.toml",
                format!("chip='mu203'\nbit-order='{bits}'\nfirst-pixel='{pixel}'\ncontrol-byte='{place}'"),
            );
            assert_eq!(frame(&bench, "-b lcd.toml write --pixels 1=red 2=blue"), expected);
        }
    }
}

#[test]
fn text_and_icons_go_through_the_boards_layout_in_colour() {
    let bench = Bench::new();
    assert_eq!(frame(&bench, "write --align left 1"), padded("e0 07 70", 41));
    assert_eq!(frame(&bench, "write --at 1 --color red --background blue 7."), padded("e0 11 13 33 31", 41));
    bench.file("lcd.toml", "chip = 'mu203'\ndigits = []\n[leds]\nbell = 'P4'");
    assert_eq!(frame(&bench, "-b lcd.toml led bell=on --color cyan"), padded("e0 00 05", 41));
    assert_eq!(frame(&bench, "-b lcd.toml clear"), padded("e0", 41));
}

#[test]
fn without_colour_the_drawing_has_a_letter_for_each_pixel() {
    let outcome = Bench::new().run("segctl -b mu203 write --pixels 1=red 2=blue 8=black");
    assert!(outcome.stderr.contains("P1  RB.....K ........"), "{outcome:?}");
}

#[test]
fn what_does_not_apply_to_the_chip_is_refused_with_the_reason() {
    let bench = Bench::new();
    for (arguments, expected) in [
        ("keys", "the mu203 has no keys"),
        ("write --poke 0=1", "is for chips with grids and segments"),
        ("send e0 --read 1", "no data output"),
        ("--stb 17 init", "the mu203 has no --stb"),
        ("--dat 1,2,3 init", "takes 8 lines"),
        ("--speed 100k init", "the mu203 allows 3000"),
        ("write --pixels 81=red", "not among pixels 1-80"),
        ("write --pixels 1=pink", "valid: white, red"),
        ("write --raw 18", "is not two colours"),
    ] {
        bench.refused(&format!("-b mu203 {arguments}"), expected);
    }
}

#[test]
fn the_first_write_rests_after_releasing_reset_and_later_ones_do_not() {
    let bench = Bench::new();
    let wait = || changes(&bench.trace("-b mu203 --reset 26 write 1"), "CS")[1].0;
    assert!(wait() > 100_000_000);
    assert!(wait() < 20_000_000);
}

#[test]
fn the_parallel_mode_takes_10_us_a_clock_unless_speed_says_more() {
    let low_half = |options| shortest(&Bench::new().trace(&format!("-b mu203 {PARALLEL} {options} init")), "SCLK", 0);
    assert_eq!((low_half(""), low_half("--speed 500k")), (5000, 1000));
}

#[test]
fn doctor_says_which_lines_it_cannot_verify() {
    let report = Bench::new().ok("segctl -b mu203 --reset 26 doctor");
    assert!(
        report.contains("skip  chip        the mu203 never answers, so CS, SCLK, SDAT and RESET cannot"),
        "{report}"
    );
}

/// Maps a digit on P1 to P8 and an icon on P9, after these answers about the orders.
fn mapped(mode: &str, orders: &str) -> (String, String) {
    let pixels = format!("1a 1b 1c,1a 1b 1c 1d,+,1e,1f,1g,1p,bell - - -{}", ",".repeat(17));
    let bench = Bench::new();
    bench.file("answers", format!("{orders},{pixels},y,y,y,y,").replace(',', "\n"));
    let outcome = bench.run(&format!("segctl -b mu203 {mode} map glass.toml <answers"));
    assert_eq!(outcome.status, 0, "{outcome:#?}");
    assert!(outcome.stderr.contains("give 4 words, for red, green, blue and black in that order"), "{outcome:#?}");
    let pixels = bench.json("segctl -b glass.toml write 7.; segctl -b glass.toml status --json")["pixels"].take();
    let black: Vec<usize> = (0..80).filter(|&index| pixels[index] == "black").collect();
    assert_eq!(black, [0, 1, 2, 7]);
    (bench.read("glass.toml"), outcome.stderr)
}

#[test]
fn map_settles_the_three_orders_and_finds_the_pixels() {
    let (file, _) = mapped("", "y,y,y");
    for line in
        [r#"bit-order = "msb-first""#, r#"control-byte = "first""#, r#"first-pixel = "high-nibble""#, r#"bell = "P9""#]
    {
        assert!(file.contains(line), "{file}");
    }
    let (file, _) = mapped("", "y,n,n,n,y,y,n");
    assert!(
        [r#"= "lsb-first""#, r#"= "last""#, r#"= "low-nibble""#].iter().all(|value| file.contains(value)),
        "{file}"
    );
}

#[test]
fn in_the_parallel_mode_map_tries_no_bit_order() {
    let (file, dialogue) = mapped(PARALLEL, "n,n,n,y,y,y");
    assert!(dialogue.contains("No order has worked") && file.contains(r#"= "msb-first""#), "{dialogue}");
    assert!(file.contains(r#"control-byte = "last""#), "{file}");
}
