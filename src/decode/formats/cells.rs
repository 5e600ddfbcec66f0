//! The cells and headings of a table, however a spreadsheet has spelt them.

pub(super) fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut in_quotes = false;
    let splits = move |character| {
        in_quotes ^= character == '"';
        character == separator && !in_quotes
    };
    line.split(splits).map(|cell| cell.trim().trim_matches('"').trim())
}

/// The state in a cell, if it holds one. Saleae writes X where it has no sample; that counts as high, like an idle bus.
pub(super) fn is_high(cell: &str) -> Option<bool> {
    match cell {
        "0" | "0.0" | "0,0" => Some(false),
        "1" | "1.0" | "1,0" | "X" | "x" => Some(true),
        _ => None,
    }
}

pub(super) fn number(cell: &str) -> Option<f64> {
    cell.parse().or_else(|_| cell.replace(',', ".").parse()).ok().filter(|number: &f64| number.is_finite())
}

/// The seconds since midnight in Saleae's `2026-01-31T12:00:00.000000000+00:00`.
pub(super) fn time_of_day(cell: &str) -> Option<f64> {
    let clock = cell.split_once('T')?.1.split(['+', '-', 'Z']).next()?;
    clock.split(':').try_fold(0.0, |seconds, part| Some(seconds * 60.0 + number(part)?))
}

/// Whether a row has nothing but measurements: perhaps a time, and then states and voltages.
pub(super) fn is_measured(row: &[&str]) -> bool {
    let is_time = |cell: &str| number(cell).or_else(|| time_of_day(cell)).is_some();
    // A whole number may be a channel's name, as in the heading `0,1,2`.
    let is_voltage = |cell: &str| number(cell).is_some() && cell.contains(['.', ',']);
    let is_value = |cell: &&str| cell.is_empty() || is_high(cell).is_some() || is_voltage(cell);
    let Some((first, rest)) = row.split_first() else { return false };
    is_time(first) && rest.iter().all(is_value)
}

/// If this is the heading of a time column, the nanoseconds in one of its units. That is zero for a column of sample
/// numbers when the rate is unknown.
pub(super) fn time_unit(heading: &str, hertz: Option<u64>) -> Option<f64> {
    let letters: String = heading.to_lowercase().chars().filter(|letter| letter.is_alphabetic()).collect();
    let unit = letters.trim_start_matches("time").trim_start_matches("stamp");
    let per_second = match (unit, hertz) {
        ("sample" | "samples" | "samplenumber", None) => return Some(0.0),
        ("sample" | "samples" | "samplenumber", Some(hertz)) => hertz as f64,
        ("s" | "ms" | "us" | "ns" | "ps", _) if unit == letters => return None,
        ("", _) if letters.is_empty() => return None,
        // sigrok chooses the coarsest unit that is no longer than a sample.
        ("", Some(hertz)) => [1e3, 1e6, 1e9].into_iter().find(|&unit| unit >= hertz as f64).unwrap_or(1e12),
        ("" | "s" | "sec" | "seconds", _) => 1.0,
        ("ms" | "milliseconds", _) => 1e3,
        ("us" | "µs" | "μs" | "microseconds", _) => 1e6,
        ("ns" | "nanoseconds", _) => 1e9,
        ("ps" | "picoseconds", _) => 1e12,
        _ => return None,
    };
    Some(1e9 / per_second)
}

/// The factor that corrects a time column, judged by its first `times`. It is 1 for most files.
///
/// libsigrok 0.5.2 rounds the sample period down to whole units and adds that up: at 24 MHz it counts 41, 82, 123 ns.
/// Later versions count 41, 83, 125.
pub(super) fn time_stretch(times: &[f64], nanos_per_unit: f64, hertz: Option<u64>) -> f64 {
    let Some(hertz) = hertz.filter(|_| nanos_per_unit > 0.0) else { return 1.0 };
    let period = (1e9 / nanos_per_unit).round() / hertz as f64;
    let cut_period = period.floor();
    let steps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let counts_cut_periods = cut_period >= 1.0 && steps.iter().all(|step| step % cut_period == 0.0);
    // If the rounded period is one unit, every step is a multiple of it. Correct times then give themselves away by a
    // step that is one unit longer.
    let catches_up = steps.iter().copied().reduce(f64::max) == Some(cut_period + 1.0);
    if counts_cut_periods && !catches_up { period / cut_period } else { 1.0 }
}
