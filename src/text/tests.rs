use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

const DIGITS: [u8; 10] = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
const PLAIN: Place = Place { point: true, colon: false };
const BARE: Place = Place { point: false, colon: false };
const CLOCK: [Place; 4] = [BARE, Place { point: false, colon: true }, BARE, BARE];

/// Reads cells back as a person would.
fn read(cells: &[Cell]) -> String {
    let mut text = String::new();
    for cell in cells {
        text.push(match cell.segments & 0x7f {
            0x00 => ' ',
            0x40 => '-',
            0x08 => '_',
            0x63 => '°',
            0x39 => 'C',
            0x77 => 'A',
            0x7b => 'e',
            other => DIGITS.iter().position(|&digit| digit == other).map_or('?', |n| char::from(b'0' + n as u8)),
        });
        text.extend((cell.segments & 0x80 != 0).then_some('.'));
        text.extend(cell.colon.then_some(':'));
    }
    text
}

fn frames(text: &str, places: &[Place], format: Format) -> Vec<String> {
    lay_out(text, places, format).unwrap().frames().map(read).collect()
}

fn on_six(text: &str) -> String {
    frames(text, &[PLAIN; 6], Format::default()).concat()
}

fn rounded(text: &str, decimals: u8) -> String {
    let format = Format { decimals: Some(decimals), ..Format::default() };
    frames(text, &[PLAIN; 40], format).concat().trim().to_owned()
}

#[test]
fn numbers_show_as_real_programs_print_them() {
    for (text, shown) in [
        (".5", "     .5"),
        ("-.5", "    -.5"),
        ("1e-05", " 1e-05"),
        ("1e+06", "  1e06"),
        ("21,5", "   21.5"),
        ("+7", "     7"),
        ("      42 \t", "    42"),
        ("007", "   007"),
        ("−3\u{a0}", "    -3"),
        ("-0.0", "    0.0"),
    ] {
        assert_eq!(on_six(text), shown, "{text}");
    }
}

#[test]
fn a_point_with_no_free_digit_before_it_takes_a_blank_one() {
    assert_eq!(on_six(".A..1,"), " .A. .1.  ");
    assert_eq!(on_six("1:2"), "1.2    ");
}

#[test]
fn a_digit_without_a_point_is_followed_by_an_underscore() {
    assert_eq!(frames("1.5", &CLOCK, Format::default()), [" 1_5"]);
    assert_eq!(frames(".5", &CLOCK, Format::default()), ["  _5"]);
    assert!(lay_out("12.34", &CLOCK, Format::default()).is_err());
}

#[test]
fn a_time_meets_the_colon_unless_aligned_otherwise() {
    assert_eq!(frames("12:34", &CLOCK, Format::default()), ["12:34"]);
    assert_eq!(frames("9:05", &CLOCK, Format::default()), [" 9:05"]);
    assert_eq!(frames("9:05", &CLOCK, Format { align: Some(Align::Left), ..Format::default() }), ["9_05"]);
}

#[test]
fn alignment_can_be_chosen() {
    for (align, shown) in [(Align::Left, "12   "), (Align::Center, " 12  "), (Align::Right, "   12")] {
        assert_eq!(frames("12", &[PLAIN; 5], Format { align: Some(align), ..Format::default() }), [shown]);
    }
}

#[test]
fn look_alikes_and_accents_fold_and_the_rest_is_named_once() {
    assert_eq!(on_six("5℃ –Å"), "5°C -A");
    assert_eq!(on_six("5ºA\u{301}é"), "5°Ae  ");
    let layout = lay_out("€1€日", &[PLAIN; 4], Format::default()).unwrap();
    assert_eq!((read(&layout.strip), layout.unknown), (" 1  ".to_owned(), vec!['€', '日']));
}

#[test]
fn every_printable_ascii_character_lights_something() {
    for character in '!'..='~' {
        let layout = lay_out(&character.to_string(), &[PLAIN], Format::default()).unwrap();
        assert!(layout.strip[0].segments != 0 && layout.unknown.is_empty(), "{character}");
    }
}

#[test]
fn a_unit_after_a_number_is_not_taken_for_a_digit() {
    let like_a_digit = |&character: &char| ('0'..='9').any(|digit| font::glyph(digit) == font::glyph(character));
    assert_eq!(('!'..='~').filter(like_a_digit).collect::<String>(), "0123456789OS");
}

#[test]
fn rounding_is_decimal_and_goes_half_away_from_zero() {
    for (text, decimals, shown) in [
        ("2.675", 2, "2.68"),
        ("-2.5", 0, "-3"),
        ("999.96", 1, "1000.0"),
        ("-0.04", 1, "0.0"),
        (".5", 0, "1"),
        ("1e-05", 5, "0.00001"),
        ("5e-2", 1, "0.1"),
        ("5e-3", 1, "0.0"),
        ("1.5E+3", 0, "1500"),
        ("1e-99999999999999999999", 1, "0.0"),
        ("0e99999999999999999999", 0, "0"),
    ] {
        assert_eq!(rounded(text, decimals), shown, "{text}");
    }
    for bad in ["1e999999999", "nan", "1.2.3", "", "1e"] {
        assert!(lay_out(bad, &[PLAIN; 8], Format { decimals: Some(1), ..Format::default() }).is_err(), "{bad}");
    }
}

#[test]
fn overflow_clips_or_scrolls_only_on_request() {
    let with = |overflow| Format { overflow, ..Format::default() };
    assert_eq!(frames("1.23", &[PLAIN; 2], with(Overflow::Clip)), ["1.2"]);
    assert_eq!(frames("1.23", &[PLAIN; 2], with(Overflow::Scroll)), [" 1.", "1.2", "23", "3 ", "  "]);
    assert_eq!(frames("12", &[PLAIN; 2], with(Overflow::Scroll)), ["12"]);
    assert_eq!(frames("AA    ", &[PLAIN; 2], with(Overflow::Error)), ["AA"]);
}

fn any_places() -> impl Strategy<Value = Vec<Place>> {
    prop::collection::vec(any::<(bool, bool)>(), 1..10)
        .prop_map(|places| places.into_iter().map(|(point, colon)| Place { point, colon }).collect())
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn any_text_fills_the_display_using_only_what_it_has(
        text in "[0-9.,: eE+-]{0,14}|\\PC{0,14}",
        places in any_places(),
        overflow in prop::sample::select(&[Overflow::Clip, Overflow::Scroll][..]),
        align in prop::sample::select(&[None, Some(Align::Right), Some(Align::Center)][..]),
    ) {
        for frame in lay_out(&text, &places, Format { overflow, align, ..Format::default() }).unwrap().frames() {
            prop_assert_eq!(frame.len(), places.len());
            for (cell, place) in frame.iter().zip(&places) {
                prop_assert!((place.point || cell.segments < 0x80) && (place.colon || !cell.colon));
            }
        }
    }

    #[test]
    fn a_number_reads_back_as_its_value_or_is_refused(
        text in "-?[0-9]{1,6}(\\.[0-9]{1,4})?",
        places in any_places(),
        zero_pad: bool,
    ) {
        match lay_out(&text, &places, Format { zero_pad, ..Format::default() }) {
            Ok(layout) => {
                let shown = read(&layout.strip).replace('_', ".");
                prop_assert_eq!(shown.trim().parse::<f64>().unwrap(), text.parse::<f64>().unwrap());
            }
            Err(_) => prop_assert!(text.len() > places.len()),
        }
    }

    #[test]
    fn rounding_agrees_with_integer_arithmetic(mantissa in -99_999_999i128..=99_999_999, scale in 0u32..12, decimals in 0u8..8) {
        let (divisor, unit) = (10i128.pow(scale), 10i128.pow(decimals.into()));
        let expected = mantissa.signum() * ((2 * mantissa.abs() * unit + divisor) / (2 * divisor));
        let shown = rounded(&format!("{mantissa}e-{scale}"), decimals);
        prop_assert_eq!(shown.replace('.', "").parse::<i128>().unwrap(), expected);
        prop_assert_eq!(shown.split('.').nth(1).map_or(0, str::len), usize::from(decimals));
        prop_assert_eq!(shown.starts_with('-'), expected < 0);
    }
}
