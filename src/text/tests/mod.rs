mod picking;
mod shortening;

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

const PLAIN: Place = Place { number: 1, segments: Segments::SEVEN, point: Point::Present, colon: false };
const BARE: Place = Place { point: Point::Absent, ..PLAIN };
const CLOCK: [Place; 4] = [BARE, Place { colon: true, ..BARE }, BARE, BARE];
const LETTERS: Place = Place { segments: Segments::FOURTEEN, ..PLAIN };
/// What a person takes each shape for.
#[rustfmt::skip]
const SHAPES: [(&str, char); 19] = [
    ("abcdef", '0'), ("bc", '1'), ("abdeg", '2'), ("abcdg", '3'), ("bcfg", '4'), ("acdfg", '5'), ("acdefg", '6'),
    ("abc", '7'), ("abcdefg", '8'), ("abcdfg", '9'), ("", ' '), ("g", '-'), ("d", '_'), ("abfg", '°'),
    ("adef", 'C'), ("abcefg", 'A'), ("abdefg", 'e'), ("aefg", 'F'), ("ajm", 'T'),
];

fn half_and_three() -> [Place; 4] {
    [Place { segments: Segments::parse("bc").unwrap(), point: Point::Absent, ..PLAIN }, PLAIN, PLAIN, PLAIN]
}

/// Reads cells back as a person would.
fn read(cells: Vec<Cell>) -> String {
    let mut text = String::new();
    for cell in cells {
        text.push(SHAPES.iter().find(|(names, _)| *names == cell.segments.to_string()).map_or('?', |&(_, look)| look));
        text.extend(cell.point.then_some('.'));
        text.extend((cell.colon == Colon::Lit).then_some(':'));
    }
    text
}

fn frames(text: &str, places: &[Place], format: Format) -> Vec<String> {
    lay_out(text, places, format).unwrap().steps().map(read).collect()
}

fn with(overflow: Overflow) -> Format<'static> {
    Format { overflow, ..Format::default() }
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
    assert_eq!((read(layout.step(0)), layout.unknown), (" 1  ".to_owned(), vec!['€', '日']));
}

#[test]
fn every_printable_ascii_character_lights_something() {
    for place in [PLAIN, LETTERS] {
        for character in ('!'..='~').chain(['°']) {
            let layout = lay_out(&character.to_string(), &[place], Format::default()).unwrap();
            assert!(layout.step(0) != [Cell::default()] && layout.unknown.is_empty(), "{character}");
        }
    }
}

#[test]
fn a_unit_after_a_number_is_not_taken_for_a_digit() {
    for (digit, expected) in [(Segments::SEVEN, "0123456789OS"), (Segments::FOURTEEN, "0123456789O")] {
        let is_like_a_figure =
            |&character: &char| ('0'..='9').any(|figure| font::glyph(figure, digit) == font::glyph(character, digit));
        assert_eq!(('!'..='~').filter(is_like_a_figure).collect::<String>(), expected);
    }
}

#[test]
fn on_fourteen_segments_no_two_capitals_or_figures_are_alike_but_o_and_zero() {
    let characters: Vec<char> = ('0'..='9').chain('A'..='Z').collect();
    let mut alike = Vec::new();
    for (index, &one) in characters.iter().enumerate() {
        for &other in &characters[index + 1..] {
            if font::glyph(one, Segments::FOURTEEN) == font::glyph(other, Segments::FOURTEEN) {
                alike.push((one, other));
            }
        }
    }
    assert_eq!(alike, [('0', 'O')]);
    assert!(('0'..='9').all(|figure| font::glyph(figure, Segments::FOURTEEN) == font::glyph(figure, Segments::SEVEN)));
}

#[test]
fn each_digit_of_a_mixed_row_has_its_own_font_also_while_scrolling() {
    assert_eq!(frames("TT", &[LETTERS, PLAIN], Format::default()), ["T?"]);
    assert_eq!(frames("T11", &[LETTERS, PLAIN], with(Overflow::Scroll)), [" ?", "T1", "11", "1 ", "  "]);
}

#[test]
fn a_half_digit_takes_only_what_it_can_show_whole() {
    let places = half_and_three();
    assert_eq!(frames("19.07", &places, Format::default()), ["19.07"]);
    assert_eq!(frames("AC", &places, Format::default()), [" AC "]);
    assert_eq!(frames("5", &places, Format { zero_pad: true, ..Format::default() }), [" 005"]);
    assert_eq!(frames("20.07", &places, with(Overflow::Round)), [" 20.1"]);
    assert_eq!(frames("20.07", &places, with(Overflow::Clip)), [" 20.0"]);
    assert_eq!(frames("81234", &places, with(Overflow::Scroll))[3..6], [" 123", "1234", " 34 "]);
    let error = lay_out("20.07", &places, Format::default()).unwrap_err().to_string();
    assert!(error.starts_with("\"20.07\" does not fit, because digit 1 has only segments b and c"), "{error}");
}

#[test]
fn a_unit_follows_each_number_and_nothing_else() {
    let in_degrees = |text| frames(text, &[PLAIN; 5], Format { unit: "℃", ..Format::default() }).concat();
    assert_eq!([in_degrees("-3"), in_degrees("70°F"), in_degrees("ACA")], [" -3°C", " 70°F", "ACA  "]);
}

#[test]
fn rounding_to_fit_starts_each_time_from_the_number_as_typed() {
    for (text, decimals, shown) in [
        ("0.446", None, "0.4"),
        ("9.96", None, "10"),
        ("1.5", None, "1.5"),
        ("7", None, " 7"),
        ("7", Some(3), "7.0"),
        ("-0.04", None, "0.0"),
        ("4e-1", None, "0.4"),
        ("2.5°", None, "3°"),
    ] {
        assert_eq!(frames(text, &[PLAIN; 2], Format { decimals, ..with(Overflow::Round) }), [shown], "{text}");
    }
    for too_long in ["99.5", "AAA"] {
        assert!(lay_out(too_long, &[PLAIN; 2], with(Overflow::Round)).is_err(), "{too_long}");
    }
}

#[test]
fn a_dark_colon_moves_no_digit_whatever_stands_for_it() {
    for (places, lit, dark) in [(CLOCK, " 9:05", " 905"), ([PLAIN; 4], " 9.05", " 905"), ([BARE; 4], "9_05", "9 05")] {
        let time = lay_out_time("9:05", &places, None).unwrap();
        assert_eq!([read(time.lit), read(time.dark)], [lit, dark]);
    }
}

#[test]
fn a_time_without_a_colon_darkens_whichever_separator_it_has() {
    for (text, dark) in [("9.05", " 905"), ("9-05", "9 05"), ("9h05", "9 05"), ("-905", "-905"), ("905A", "905A")] {
        assert_eq!(read(lay_out_time(text, &[PLAIN; 4], None).unwrap().dark), dark);
    }
    assert_eq!(read(lay_out_time("1.2:34", &[PLAIN; 4], None).unwrap().dark), "1.234");
}

#[test]
fn rounding_writes_an_exponent_out_unless_only_the_exponent_fits() {
    for (text, shown) in [("5250e-3", "  5.250"), ("5e-3", "  0.005"), ("2e3", "  2000"), ("1e9", "   1e9")] {
        assert_eq!(frames(text, &[PLAIN; 6], with(Overflow::Round)), [shown], "{text}");
    }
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
    for bad in ["1e999999999", "nan", "1.2.3", "", "1e", "1h30", "9:59", "0x1F"] {
        assert!(lay_out(bad, &[PLAIN; 8], Format { decimals: Some(1), ..Format::default() }).is_err(), "{bad}");
    }
}

#[test]
fn overflow_clips_or_scrolls_only_on_request() {
    assert_eq!(frames("1.23", &[PLAIN; 2], with(Overflow::Clip)), ["1.2"]);
    assert_eq!(frames("1.23", &[PLAIN; 2], with(Overflow::Scroll)), [" 1.", "1.2", "23", "3 ", "  "]);
    assert_eq!(frames("12", &[PLAIN; 2], with(Overflow::Scroll)), ["12"]);
    assert_eq!(frames("AA    ", &[PLAIN; 2], with(Overflow::Error)), ["AA"]);
}

/// What forty digits show, and the doubts about it.
fn shown_and_doubts(text: &str, format: Format) -> Result<(String, Vec<Doubt>)> {
    lay_out(text, &[PLAIN; 40], format).map(|layout| (read(layout.step(0)).trim().to_owned(), layout.doubts))
}

#[test]
fn groups_that_have_only_one_meaning_need_no_option() {
    for (text, shown) in
        [("1,234,567", "1234567.0"), ("1.234.567", "1234567.0"), ("-1,234.5", "-1234.5"), ("+1.234,5 °C", "1234.5 °C")]
    {
        assert_eq!(rounded(text, 1), shown, "{text}");
    }
    for bad in ["1,23,456", "1234,567.8", "0,123.4", "1,234,", "1.234,", "1,234.567,8", "192.168.100.200", "1 234"] {
        assert!(shown_and_doubts(bad, Format { decimals: Some(1), ..Format::default() }).is_err(), "{bad}");
    }
}

#[test]
fn groups_that_do_not_match_the_stated_ones_are_no_number() {
    for (separator, texts) in [
        (",", &["1,5", "12,34", "1,2345", "0,123", "1234,567", ",123", "1,,234", "1.234,5", "1.234.567", "1 234"][..]),
        (".", &["21.5", "0.123", "1,234.5", "1,234,567", "1.234.", "1'234"]),
        ("'", &["1'23", "1,234,567", "1 234", "1.234'567"]),
        (" ", &["12 34", "1  234", "- 123", "1,234.5", "1'234"]),
        ("none", &["1,234,567", "1.234,5", "1 234"]),
    ] {
        let format = Format { thousands: Some(Thousands::parse(separator).unwrap()), ..Format::default() };
        for text in texts {
            assert!(shown_and_doubts(text, format).is_err(), "{text} with {separator:?}");
        }
    }
}

/// The `--thousands` for en_US, de_DE, fr_FR and de_CH, and what each puts between groups and before the decimals. The
/// last two come in each form that programs write.
const LOCALES: [(&str, char, char); 7] = [
    (",", ',', '.'),
    (".", '.', ','),
    (" ", '\u{202f}', ','),
    (" ", '\u{a0}', ','),
    (" ", ' ', ','),
    ("'", '’', '.'),
    ("'", '\'', '.'),
];

/// A number such as `-1234.5`, as a locale writes it.
fn localized(plain: &str, separator: char, decimal_mark: char) -> String {
    let mut text = plain.replace('.', &decimal_mark.to_string());
    let (start, mut end) = (usize::from(plain.starts_with('-')), plain.find('.').unwrap_or(plain.len()));
    while end > start + 3 {
        end -= 3;
        text.insert(end, separator);
    }
    text
}

const PLAIN_NUMBER: &str = "-?[1-9][0-9]{0,11}(\\.[0-9]{1,4})?|0\\.[0-9]{1,4}";

fn any_places() -> impl Strategy<Value = Vec<Place>> {
    let place = |(point, colon)| Place { colon, ..if point { PLAIN } else { BARE } };
    prop::collection::vec(any::<(bool, bool)>().prop_map(place), 1..10)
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
        for frame in lay_out(&text, &places, Format { overflow, align, ..Format::default() }).unwrap().steps() {
            prop_assert_eq!(frame.len(), places.len());
            for (cell, place) in frame.iter().zip(&places) {
                prop_assert!((place.has_point() || !cell.point) && (place.colon || cell.colon != Colon::Lit));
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
                let shown = read(layout.step(0)).replace('_', ".");
                prop_assert_eq!(shown.trim().parse::<f64>().unwrap(), text.parse::<f64>().unwrap());
            }
            Err(_) => prop_assert!(text.len() > places.len()),
        }
    }

    #[test]
    fn a_rounded_number_is_within_half_a_unit_of_its_last_place_or_its_whole_part_does_not_fit(
        billionths in prop_oneof![-99_999_999_999_999i128..99_999_999_999_999, (0..6u32, 1..999_999_999i128).prop_map(|(power, less)| 10i128.pow(9 + power) - less)],
        width in 1..8usize,
        decimals in prop::option::of(0u8..6),
    ) {
        const ONE: i128 = 1_000_000_000;
        let text = format!("{}{}.{:09}", if billionths < 0 { "-" } else { "" }, billionths.abs() / ONE, billionths.abs() % ONE);
        let Ok(layout) = lay_out(&text, &vec![PLAIN; width], Format { decimals, ..with(Overflow::Round) }) else {
            let whole = billionths.signum() * ((billionths.abs() + ONE / 2) / ONE);
            prop_assert!(whole.to_string().len() > width);
            return Ok(());
        };
        let shown = read(layout.step(0));
        let places = shown.split('.').nth(1).map_or(0, str::len) as u32;
        let unit = ONE / 10i128.pow(places);
        prop_assert!(2 * (shown.trim().replace('.', "").parse::<i128>().unwrap() * unit - billionths).abs() <= unit, "{shown}");
        prop_assert!(decimals.is_none_or(|most| places <= most.into()));
    }

    #[test]
    fn a_number_of_any_locale_shows_its_true_value_with_the_matching_thousands(
        plain in PLAIN_NUMBER,
        unit in "(°C| A)?",
        decimals in prop::option::of(0u8..5),
    ) {
        let expected = decimals.map_or(plain.clone(), |decimals| rounded(&plain, decimals)) + &unit;
        for (option, separator, decimal_mark) in LOCALES {
            let text = localized(&plain, separator, decimal_mark) + &unit;
            let format = Format { decimals, thousands: Some(Thousands::parse(option).unwrap()), ..Format::default() };
            prop_assert_eq!(shown_and_doubts(&text, format).unwrap(), (expected.clone(), vec![]), "{}", text);
        }
    }

    #[test]
    fn without_thousands_no_number_that_is_grouped_by_commas_is_misread_in_silence(
        plain in PLAIN_NUMBER,
        decimals in prop::option::of(0u8..3),
        width in 1..14usize,
    ) {
        let (text, format) = (localized(&plain, ',', '.'), Format { decimals, ..with(Overflow::Round) });
        let Ok(layout) = lay_out(&text, &vec![PLAIN; width], format) else {
            prop_assert!(lay_out(&plain, &vec![PLAIN; width], format).is_err(), "{text}");
            return Ok(());
        };
        let shown = read(layout.step(0));
        let is_true = lay_out(&plain, &vec![PLAIN; width], format).is_ok_and(|truth| read(truth.step(0)) == shown);
        // A digit has no comma, so 12,345 with all of its figures looks just as it was typed.
        let is_as_typed = shown.trim() == text.replace(',', ".");
        prop_assert_eq!(layout.doubts.iter().all(|doubt| doubt.is_hint()), is_true || is_as_typed, "{} as {}", text, shown);
    }

    #[test]
    fn turning_a_glyph_over_twice_gives_it_back(names in "(a|b|c|d|e|f|g1|g2|h|j|k|l|m|n){0,14}") {
        let glyph = Segments::parse(&names).unwrap();
        prop_assert_eq!(glyph.turned_over().turned_over(), glyph);
        prop_assert_eq!(glyph.turned_over().names().len(), glyph.names().len());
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
