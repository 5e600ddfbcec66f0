//! The cells and headings of a table, however a spreadsheet has spelt them.

pub(super) fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut in_quotes = false;
    let splits = move |character| {
        in_quotes ^= character == '"';
        character == separator && !in_quotes
    };
    line.split(splits).map(|cell| cell.trim().trim_matches('"').trim())
}

/// Saleae writes X where it has no sample; the bus's lines rest high.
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

/// If a heading is that of the time, how many nanoseconds each of its units is.
pub(super) fn time_unit(heading: &str, hertz: Option<u64>) -> Option<f64> {
    let letters: String = heading.to_lowercase().chars().filter(|letter| letter.is_alphabetic()).collect();
    let unit = letters.trim_start_matches("time").trim_start_matches("stamp");
    let per_second = match (unit, hertz) {
        ("sample" | "samples" | "samplenumber", _) => return Some(hertz.map_or(0.0, |hertz| 1e9 / hertz as f64)),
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
    // It also cuts the sample period down to whole units, which is undone here.
    Some(match hertz.map(|hertz| hertz as f64).filter(|&hertz| hertz <= per_second) {
        Some(hertz) => 1e9 / hertz / (per_second / hertz).floor(),
        None => 1e9 / per_second,
    })
}
