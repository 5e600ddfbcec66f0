//! A shortened number is true to its last figure.

use proptest::prelude::*;

use super::{BARE, LETTERS, PLAIN, with};
use crate::{
    testing::seeded,
    text::{Format, Label, Overflow, Place, Segments, font::glyph, lay_out, read},
};

/// Values are counted in thousandths, so that the arithmetic is exact.
const ONE: i128 = 1000;

/// From 0 to 10^14. Every length is as likely, and so are the values beside a tie and beside a carry.
fn thousandths() -> impl Strategy<Value = i128> {
    let any_length = (0..=17u32).prop_flat_map(|power| 0..=10i128.pow(power));
    let head = prop_oneof![1..2000i128, Just(9), Just(99), Just(999), Just(9999)];
    let near_a_tie =
        (head, 0..=12u32, -1..=1i128).prop_map(|(head, power, off)| (head * 10 + 5) * 10i128.pow(power) + off);
    prop_oneof![4 => any_length, 4 => near_a_tie, 1 => Just(10i128.pow(17))]
}

fn typed(value: i128) -> String {
    let sign = if value < 0 { "-" } else { "" };
    let text = format!("{sign}{}.{:03}", value.abs() / ONE, value.abs() % ONE);
    text.trim_end_matches(".000").to_owned()
}

/// Reads the segments back, and checks them against the value. Returns how many decimals they show.
#[track_caller]
fn assert_is_within_half_a_unit(shown: &str, value: i128) -> usize {
    // Seven segments have one shape for K and k, and one for T and t.
    let shown = shown.trim().to_uppercase();
    let power =
        ['K', 'M', 'G', 'T'].iter().position(|&prefix| shown.ends_with(prefix)).map_or(0, |index| 3 + 3 * index);
    let figures = if power == 0 { &shown } else { &shown[..shown.len() - 1] };
    let decimals = figures.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let count: i128 = figures.replace('.', "").parse().unwrap();
    let (last_figure, value) = (ONE * 10i128.pow(power as u32), value * 10i128.pow(decimals as u32));
    assert!(2 * (count * last_figure - value).abs() <= last_figure, "{shown}");
    assert!(power == 0 || count != 0, "{shown}");
    decimals
}

fn any_kind_of_digit() -> impl Strategy<Value = Place> {
    prop::sample::select(vec![PLAIN, BARE, LETTERS, Place { segments: Segments::FOURTEEN, ..BARE }])
}

proptest! {
    #![proptest_config(seeded(2048))]

    #[test]
    fn any_number_up_to_ten_to_the_fourteen_is_shown_within_half_a_unit_of_its_last_figure(
        value in thousandths(),
        place in any_kind_of_digit(),
        width in 4..=8usize,
    ) {
        let places = vec![place; width];
        let layout = lay_out(&typed(value), &places, with(Overflow::Shorten)).unwrap();
        let shown = read::text(&layout.step(0), &places);
        assert_is_within_half_a_unit(&shown, value);
        if place.has_point() && shown.ends_with(char::is_alphabetic) {
            prop_assert!(!shown.starts_with(' '), "{shown} wastes a digit");
        }
    }

    #[test]
    fn a_sign_a_unit_a_label_and_decimals_leave_a_shortened_number_true(
        size in thousandths(),
        is_negative: bool,
        place in any_kind_of_digit(),
        width in 4..=8usize,
        label in "(L|HP)?",
        unit in "(A|°C)?",
        decimals in prop::option::of(0u8..4),
    ) {
        let (value, places) = (if is_negative { -size } else { size }, vec![place; width]);
        let format = Format { decimals, unit: &unit, ..with(Overflow::Shorten) };
        let beside = Label::new(&label, &places).unwrap();
        let Ok(layout) = lay_out(&typed(value), &places[beside.width()..], format) else {
            // Three figures and a prefix can show any of these numbers.
            prop_assert!(width < label.len() + usize::from(is_negative) + 4 + unit.chars().count());
            return Ok(());
        };
        let shown = read::text(&layout.beside(&beside.cells).step(0), &places);
        let number = shown.strip_prefix(&label).and_then(|rest| rest.strip_suffix(&unit)).unwrap();
        let shown_decimals = assert_is_within_half_a_unit(number, value);
        prop_assert!(decimals.is_none_or(|most| shown_decimals <= most.into()), "{shown}");
    }
}

#[test]
fn each_prefix_differs_from_the_others_and_from_every_figure() {
    for digit in [Segments::SEVEN, Segments::FOURTEEN] {
        for prefix in "kMGT".chars() {
            let alike = "kMGT0123456789- ".chars().filter(|&other| glyph(other, digit) == glyph(prefix, digit));
            assert_eq!(alike.collect::<Vec<_>>(), [prefix]);
        }
    }
}
