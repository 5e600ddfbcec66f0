//! `--after` gives the number behind its words or none, and never another.

use proptest::prelude::*;

use crate::{testing::seeded, text::Pick};

/// The label that is looked for.
const WANTED: &str = "temp1";
/// Others, of which most hold it or look like a number.
const OTHER_LABELS: [&str; 14] = [
    "temp10",
    "temp1_max",
    "cputemp1",
    "x_temp1",
    "temp1.5",
    "temp1-2",
    "temp1.low",
    "temp2",
    "TEMP1",
    "Core 0",
    "3V3",
    "+12V",
    "crit",
    "time",
];
const UNITS: [&str; 9] = ["", "°C", " °F", "'C", "%", " mV", "M", " RPM", " ms"];
/// What stands where there is no reading.
const NO_READINGS: [&str; 10] = ["N/A", "null", "", "-", "--.-", "nan", "FAULT", "12:34", "2026-10-21", "1.2.3"];
/// What stands before a label, between it and its value, and after that.
const STYLES: [[&str; 3]; 6] = [
    ["", ":   ", "\n"],
    ["", "=", " "],
    ["\"", "\":", ","],
    ["\"", "\": \"", "\", "],
    ["(", " = ", ") "],
    ["'", "': ", "; "],
];

fn number() -> impl Strategy<Value = String> {
    "-?(0|[1-9][0-9]{0,5})(\\.[0-9]{1,3})?"
}

fn reading() -> impl Strategy<Value = (String, &'static str)> {
    (number(), prop::sample::select(&UNITS[..]))
}

fn other_field() -> impl Strategy<Value = (&'static str, String)> {
    let value = prop_oneof![
        3 => reading().prop_map(|(number, unit)| number + unit),
        1 => prop::sample::select(&NO_READINGS[..]).prop_map(str::to_owned),
    ];
    (prop::sample::select(&OTHER_LABELS[..]), value)
}

proptest! {
    #![proptest_config(seeded(8192))]

    #[test]
    fn after_finds_a_number_that_is_hidden_among_others_and_takes_none_for_a_missing_one(
        mut fields in prop::collection::vec(other_field(), 0..8),
        place: prop::sample::Index,
        hidden in prop::option::of(reading()),
        no_reading in prop::sample::select(&NO_READINGS[..]),
        [before, between, after] in prop::sample::select(&STYLES[..]),
    ) {
        let value = hidden.as_ref().map_or(no_reading.to_owned(), |(number, unit)| format!("{number}{unit}"));
        fields.insert(place.index(fields.len() + 1), (WANTED, value));
        let text = fields.iter().map(|(label, value)| [before, label, between, value, after].concat());
        let text = text.collect::<Vec<_>>().concat();
        let found = Pick::After(WANTED).from(&text, None).ok().map(|picked| picked.number);
        prop_assert_eq!(found, hidden.map(|(number, _)| number), "{}", text);
    }
}
