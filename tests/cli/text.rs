use std::time::{Duration, Instant};

use crate::bench::Bench;

#[track_caller]
fn assert_shows(digits: usize, arguments: &str, expected: &str) {
    assert_eq!(Bench::new().pictures(digits, &format!("write {arguments}")), [expected], "{arguments}");
}

#[test]
fn a_point_joins_the_digit_before_it() {
    assert_shows(3, "1.65", "86 7d 6d");
    assert_shows(3, "1,65", "86 7d 6d");
    assert_shows(4, "1.2.3.4.", "86 db cf e6");
    assert_shows(4, "1..2", "86 80 5b 00");
}

#[test]
fn a_degree_sign_is_one_digit_in_any_locale_and_encoding() {
    for text in ["21.5°C", "21.5℃", "21.5ºC", r"$'21.5\xb0C'"] {
        for locale in ["C", "POSIX", "C.UTF-8", "de_DE.ISO-8859-1"] {
            let bench = Bench::new();
            bench.ok(&format!("env LC_ALL={locale} segctl --digits 5 write {text}"));
            assert_eq!(bench.ram(""), "5b 00 86 00 6d 00 63 00 39", "{text} in {locale}");
        }
    }
}

#[test]
fn nothing_is_left_of_a_longer_value() {
    let bench = Bench::new();
    assert_eq!(bench.pictures(4, "write 100"), ["00 06 3f 3f"]);
    assert_eq!(bench.pictures(4, "write 99"), ["00 00 6f 6f"]);
}

#[test]
fn zeros_go_after_the_minus() {
    assert_shows(4, "--zero-pad -7", "40 3f 3f 07");
    assert_shows(4, "-7.5 --zero-pad", "40 3f 87 6d");
}

#[test]
fn a_last_zero_stays_and_rounding_is_decimal() {
    assert_shows(4, "37.10", "4f 87 06 3f");
    assert_shows(4, "--decimals 2 37.096", "4f 87 06 3f");
    assert_shows(4, "--decimals 2 1.005", "00 86 3f 06");
    assert_shows(4, "--decimals 1 -0.04", "00 00 bf 3f");
}

#[test]
fn a_number_is_shown_whole_or_not_at_all() {
    let bench = Bench::new();
    assert_eq!(bench.pictures(6, "write 210410"), ["5b 06 3f 66 06 3f"]);
    bench.refused("--digits 4 write 210410", "needs 6 digits and there is room for 4");
    bench.refused("--digits 4 write --decimals 0 9999.5", "needs 5 digits");
    assert_eq!(bench.ram(""), "5b 00 06 00 3f 00 66 00 06 00 3f");
    assert_shows(4, "--overflow clip 210410", "5b 06 3f 66");
}

#[test]
fn numbers_are_taken_as_other_programs_print_them() {
    assert_shows(4, "-.5", "00 00 c0 6d");
    assert_shows(4, "'  +42 '", "00 00 66 5b");
    assert_shows(6, "--decimals 5 1e-05", "bf 3f 3f 3f 3f 06");
    assert_shows(4, "--decimals 1 2,25", "00 00 db 4f");
    assert_shows(4, "-- -1", "00 00 40 06");
}

#[test]
fn numbers_go_right_and_text_left_unless_told_otherwise() {
    assert_shows(4, "C", "39 00 00 00");
    assert_shows(4, "1 2", "06 00 5b 00");
    assert_shows(4, "--align left 1", "06 00 00 00");
    assert_shows(4, "--align center 12", "00 06 5b 00");
    assert_shows(4, "''", "00 00 00 00");
}

#[test]
fn scrolling_enters_on_the_right_and_leaves_on_the_left() {
    let once = Bench::new().pictures(2, "write --overflow scroll --step 1ms 1.23");
    assert_eq!(once, ["00 86", "86 5b", "5b 4f", "4f 00", "00 00"]);
    assert_eq!(
        Bench::new().pictures(2, "write --overflow scroll --step 1ms --loops 2 1.23"),
        [&once[..], &once].concat()
    );
    assert_shows(2, "--overflow scroll --loops 0 12", "06 5b");
}

#[test]
fn a_character_without_a_glyph_is_blank_with_one_warning() {
    let bench = Bench::new();
    let outcome = bench.run("printf '1€2\\n€3€\\n' | segctl write -");
    assert_eq!((outcome.status, outcome.stderr.matches("no glyph for '€' (U+20AC)").count()), (0, 1));
    assert_eq!(bench.ram(""), "00 00 4f");
}

#[test]
fn the_micro_sign_and_wide_forms_show_as_their_ascii() {
    for (typed, ascii) in [("5µA", "5uA"), ("5μA", "5uA"), ("１２", "12"), ("－１．５Ｖ", "-1.5V")] {
        let pictures = |text| Bench::new().pictures(4, &format!("write {text}"));
        assert_eq!(pictures(typed), pictures(ascii), "{typed}");
    }
    assert!(Bench::new().run("segctl write 10²").stderr.contains("no glyph for '²'"));
}

#[test]
fn a_number_and_its_unit_go_right_together() {
    assert_shows(4, "--decimals 1 21.46°", "5b 86 6d 63");
    assert_shows(4, "--unit °C 9", "00 6f 63 39");
    assert_shows(4, "--unit - --zero-pad 9", "3f 3f 6f 40");
}

#[test]
fn overflow_round_drops_as_many_decimals_as_it_must_and_copes_with_a_carry() {
    assert_shows(4, "--overflow round 23.456789", "5b cf 66 7d");
    assert_shows(4, "--overflow round 99.996", "06 3f bf 3f");
    assert_shows(4, "--overflow round --decimals 1 --unit C 3.14159", "00 cf 06 39");
    Bench::new().refused("--digits 4 write --overflow round 9999.5", "\"10000\" needs 5 digits");
}

#[test]
fn zeros_also_go_before_hexadecimal_digits_and_a_time() {
    assert_shows(4, "--zero-pad 1F", "3f 3f 06 71");
    assert_shows(4, "--zero-pad F1", "3f 3f 71 06");
    assert_shows(4, "--zero-pad 9:59", "3f ef 6d 6f");
}

#[test]
fn the_fallback_stands_for_a_value_that_is_missing_no_number_or_too_long() {
    for value in ["''", "", "nan", "-nan", "'read error'", "12345", "- </dev/null"] {
        assert_shows(4, &format!("--fallback ---- {value}"), "40 40 40 40");
    }
    assert_shows(4, "--fallback -E- 21°C", "5b 06 63 39");
    assert_shows(4, "--fallback -- --unit C e-3", "40 40 00 00");
}

#[test]
fn segments_are_spelled_out_and_look_the_same_on_any_wiring() {
    assert_shows(4, "--segments a g d adg.", "01 40 08 c9");
    assert_shows(4, "--segments --at 2-4 - <<<'_ BC:'", "00 00 86 00");
    let drawing = |board| {
        let outcome = Bench::new().run(&format!("segctl -b {board} --digits 4 write --segments a g d adg."));
        outcome.stderr.lines().take(5).collect::<Vec<_>>().join("\n")
    };
    for board in ["qyf-tm1638", "max7219", "tm1637-6digit"] {
        assert_eq!(drawing(board), drawing("mc2102"), "{board}");
    }
    let bench = Bench::new();
    bench.ok("segctl -b adafruit-alnum write --segments g1 g2 g hn.");
    assert_eq!(bench.ram("-b adafruit-alnum"), "40 00 80 00 c0 00 00 61");
}

#[test]
fn options_that_contradict_each_other_are_refused_by_name() {
    let bench = Bench::new();
    for (arguments, expected) in [
        ("--segments --unit C a", "'--segments' cannot be used with '--unit"),
        ("--raw 01 --blink", "cannot be used with '--blink"),
        ("--for 1s --stale 2s -", "'--for <PERIOD>' cannot be used with '--stale"),
        ("--blink --loops 2 1", "'--blink[=<PERIOD>]' cannot be used with '--loops"),
        ("--for 1s --dwell 2s -", "--dwell is longer than --for"),
        ("--latest 1", "--latest is for the lines of stdin"),
        ("--fallback 'no reading' 1", "--fallback: \"no reading\" needs 10 digits"),
        ("--segments a x", "\"x\" is not a digit's segments"),
        ("--segments a ah", "digit 2 has no h"),
    ] {
        bench.refused(&format!("write {arguments}"), expected);
    }
}

#[test]
fn typographic_quotes_and_ligatures_show_as_their_ascii_spellings() {
    for (typed, ascii) in
        [("Don’t", "Don't"), ("“A”", "\"A\""), ("Straße", "Strasse"), ("Æon", "AEon"), ("…", "..."), ("ﬁn", "fin")]
    {
        let pictures = |text| Bench::new().file("text", text).pictures(7, "write - <text");
        assert_eq!(pictures(typed), pictures(ascii), "{typed}");
    }
}

#[test]
fn rounding_writes_an_exponent_out_although_it_would_fit() {
    assert_shows(7, "--overflow round --unit ° 5250e-3", "00 00 ed 5b 6d 3f 63");
}

#[test]
fn a_scroll_without_a_pause_gets_the_least_step() {
    let began = Instant::now();
    Bench::new().ok("segctl --digits 1 write --overflow scroll --step 0 --loops 10 123456789");
    // A busy machine can only make the 99 steps longer.
    assert!(began.elapsed() >= Duration::from_millis(990));
}

/// What a clock's four digits show after `write ARGUMENTS`: its RAM, whose second byte has the colon.
#[track_caller]
fn on_a_clock(arguments: &str) -> String {
    let bench = Bench::new();
    bench.ok(&format!("segctl -b tm1637-clock write {arguments}"));
    bench.ram("-b tm1637-clock")
}

#[test]
fn a_time_with_a_sign_is_a_time() {
    assert_eq!(on_a_clock("--fallback ---- -- -3:07"), "40 cf 3f 07");
    assert_eq!(on_a_clock("--fallback ---- -0:07"), "40 bf 3f 07");
    assert_eq!(on_a_clock("--fallback ---- +3:07"), "00 cf 3f 07");
    assert_eq!(on_a_clock("--fallback ---- -:07"), "40 40 40 40");
    assert_shows(6, "--zero-pad -3:07", "40 3f 3f cf 3f 07");
}

#[test]
fn any_text_moves_to_meet_the_colon_if_it_fits_there() {
    assert_eq!(on_a_clock("5:2°"), "00 ed 5b 63");
    assert_eq!(on_a_clock("'A:1 '"), "00 f7 06");
    assert_eq!(on_a_clock("--align left 5:2°"), "6d 08 5b 63");
    assert_eq!(on_a_clock("123:"), "06 5b 4f 08");
}
