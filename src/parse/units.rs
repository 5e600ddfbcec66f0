//! Bytes, periods, frequencies and ranges as users write them.

use std::{ops::Range, time::Duration};

use super::names::{after_prefix, number_after, quoted};
use crate::{error::Result, invalid};

/// One or two hexadecimal digits, perhaps after `0x`.
pub fn byte(text: &str) -> Result<u8> {
    let digits = after_prefix(text, "0x").unwrap_or(text);
    let is_hex = digits.len() <= 2 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    u8::from_str_radix(digits, 16)
        .ok()
        .filter(|_| is_hex)
        .ok_or_else(|| invalid!("{} is not a byte; write hexadecimal from 00 to ff", quoted(text)))
}

/// Bytes given one to an argument, or several in one quoted argument.
pub fn bytes(arguments: &[String]) -> Result<Vec<u8>> {
    let bytes: Vec<u8> =
        arguments.iter().flat_map(|words| words.split_whitespace()).map(byte).collect::<Result<_>>()?;
    if bytes.is_empty() {
        return Err(invalid!("no bytes given; write hexadecimal such as 3f 00"));
    }
    Ok(bytes)
}

/// `06 00 db`, with `??` for a byte that is not known.
pub fn hex<B: Copy + Into<Option<u8>>>(bytes: &[B]) -> String {
    let spell = |&byte: &B| byte.into().map_or("??".to_owned(), |byte| format!("{byte:02x}"));
    bytes.iter().map(spell).collect::<Vec<_>>().join(" ")
}

/// `1 bit`, or `2 bits`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number times the scale of its unit.
fn scaled(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let text = text.trim();
    let unit_at = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let (number, unit) = text.split_at(unit_at);
    let (_, scale) = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit.trim()))?;
    Some(number.parse::<f64>().ok()? * scale)
}

/// A year.
pub(crate) const LONGEST_PERIOD: Duration = Duration::from_secs(365 * 86_400);

/// How periods are written, for messages and help.
pub(crate) const PERIOD_EXAMPLES: &str = "500ms, 2s, 1m30s, 1:30, 2h or 1d";

/// Reads a period with its units, or as a clock shows it: `500ms`, `1m30s`, `1:30` or `1d`.
///
/// A bare number is refused, except for 0. Its writer would mean seconds, and elsewhere it is milliseconds.
pub fn period(text: &str) -> Result<Duration> {
    let units = [("us", 1e3), ("µs", 1e3), ("ms", 1e6), ("s", 1e9), ("m", 60e9), ("h", 3600e9), ("d", 86_400e9)];
    if text.trim() == "0" {
        return Ok(Duration::ZERO);
    }
    let parts = if text.contains(':') { parts_of_clock_time(text)? } else { parts_with_units(text) };
    let parts = parts.filter(|parts| !parts.is_empty());
    match parts.and_then(|parts| parts.iter().map(|part| scaled(part, &units)).sum::<Option<f64>>()) {
        Some(nanos) if nanos <= LONGEST_PERIOD.as_nanos() as f64 => Ok(Duration::from_nanos(nanos.round() as u64)),
        Some(_) => Err(invalid!("{} is too long; a period is at most a year", quoted(text))),
        None if text.ends_with(char::is_alphabetic) => {
            Err(invalid!("{} is not a period in us, ms, s, m, h or d; write {PERIOD_EXAMPLES}", quoted(text)))
        }
        None => Err(invalid!("{} is not a period with a unit; write {PERIOD_EXAMPLES}", quoted(text))),
    }
}

/// A period in whole units of the largest that fits, as in `20s`, `4m` or `3d`.
pub fn spell_period(period: Duration) -> String {
    let units = [(86_400, 'd'), (3600, 'h'), (60, 'm')];
    let (length, unit) = units.into_iter().find(|&(length, _)| period.as_secs() >= length).unwrap_or((1, 's'));
    format!("{}{unit}", period.as_secs() / length)
}

/// Reads a time of the day, such as `6:30`, `22:00` or `22:00:30`.
pub(crate) fn time_of_day(text: &str) -> Result<jiff::civil::Time> {
    let parts: Vec<&str> = text.trim().split(':').collect();
    let number = |index: usize| number_after::<i8>(parts.get(index).copied().unwrap_or("00"), "");
    let has_right_form = (2..=3).contains(&parts.len()) && parts[1..].iter().all(|part| part.len() == 2);
    let time = || jiff::civil::Time::new(number(0)?, number(1)?, number(2)?, 0).ok().filter(|_| has_right_form);
    time().ok_or_else(|| invalid!("{} is not a time of the day from 00:00 to 23:59", quoted(text)))
}

/// Whether the text is a number without any unit.
pub fn is_bare_number(text: &str) -> bool {
    scaled(text, &[("", 1.0)]).is_some()
}

/// A [`period`], or a bare number of milliseconds. Only the options that have always taken one use this.
pub fn period_or_millis(text: &str) -> Result<Duration> {
    if is_bare_number(text) { period(&format!("{}ms", text.trim())) } else { period(text) }
}

/// Refuses a period of zero.
pub fn nonzero(period: Duration) -> Result<Duration> {
    if period.is_zero() { Err(invalid!("the period must be longer than zero")) } else { Ok(period) }
}

/// `5:00` as `00s` and `5m`. `None` if the text has another form.
fn parts_of_clock_time(text: &str) -> Result<Option<Vec<String>>> {
    let fields: Vec<&str> = text.trim().split(':').collect();
    let numbers: Option<Vec<u32>> = fields.iter().map(|field| number_after(field, "")).collect();
    let has_right_form = fields.len() <= 3 && fields[1..].iter().all(|field| field.len() == 2);
    let Some(numbers) = numbers.filter(|_| has_right_form) else { return Ok(None) };
    for (number, (name, unit)) in numbers[1..].iter().rev().zip([("seconds", 's'), ("minutes", 'm')]) {
        if *number > 59 {
            return Err(invalid!(
                "{} has {number} {name}, and at most 59 may follow a colon; use units, as in {number}{unit}",
                quoted(text)
            ));
        }
    }
    Ok(Some(numbers.iter().rev().zip(["s", "m", "h"]).map(|(number, unit)| format!("{number}{unit}")).collect()))
}

/// `1h30m` as `1h` and `30m`.
fn parts_with_units(text: &str) -> Option<Vec<String>> {
    let (mut parts, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let unit = rest.find(char::is_alphabetic)?;
        let end = rest[unit..].find(|next: char| !next.is_alphabetic()).map_or(rest.len(), |length| unit + length);
        parts.push(rest[..end].to_owned());
        rest = &rest[end..];
    }
    Some(parts)
}

/// Reads `50k`, `1M` or `1.25MHz`.
pub fn hertz(text: &str) -> Result<u64> {
    let units = [("", 1.0), ("hz", 1.0), ("k", 1e3), ("khz", 1e3), ("m", 1e6), ("mhz", 1e6), ("ghz", 1e9)];
    scaled(text, &units)
        .map(|hertz| hertz.round() as u64)
        .ok_or_else(|| invalid!("{} is not a frequency; write 50k or 1M", quoted(text)))
}

/// A frequency as `--speed` takes it.
pub(crate) fn spell_hertz(hertz: u64) -> String {
    match hertz {
        1_000_000.. => format!("{}M", hertz as f64 / 1e6),
        1_000.. => format!("{}k", hertz as f64 / 1e3),
        _ => hertz.to_string(),
    }
}

/// A frequency that was measured, to three figures: `245 kHz` or `1.25 MHz`.
pub fn spell_rate(hertz: u64) -> String {
    let last_place = 10_u64.pow(hertz.max(1).ilog10().saturating_sub(2));
    match (hertz + last_place / 2) / last_place * last_place {
        rounded @ 1_000_000.. => format!("{} MHz", rounded as f64 / 1e6),
        rounded @ 1_000.. => format!("{} kHz", rounded as f64 / 1e3),
        rounded => format!("{rounded} Hz"),
    }
}

/// `N` or `N-M`, counted from 1, as indices into `count` things.
pub fn span(text: &str, count: usize, things: &str) -> Result<Range<usize>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (number_after::<usize>(first, ""), number_after(last, "")) {
        (Some(first), Some(last)) if 1 <= first && first <= last && last <= count => Ok(first - 1..last),
        _ => Err(invalid!(
            "{} is not among {things} 1-{count}; choose one of those as N, or several as N-M",
            quoted(text)
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_period_has_units_or_colons() {
        for (text, millis) in [
            ("2000us", 2),
            ("1.5s", 1500),
            ("1m 5s", 65_000),
            ("1h30m", 5_400_000),
            ("1:30", 90_000),
            ("1:02:03", 3_723_000),
            ("1d", 86_400_000),
            ("0", 0),
        ] {
            assert_eq!([period(text).unwrap(), period_or_millis(text).unwrap()], [Duration::from_millis(millis); 2]);
        }
        for bad in ["", "ms", "-1", "1e3", "1.2.3s", "nan", "5 days", "366d", "1h30", "5:0", "5:60", ":30", "1:2:3:4"] {
            assert!(period(bad).is_err() && period_or_millis(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn a_bare_number_is_milliseconds_only_where_it_always_was() {
        assert_eq!(period_or_millis(" 7.5").unwrap(), Duration::from_micros(7500));
        assert!(period("90").is_err());
    }

    #[test]
    fn frequencies_take_a_prefix() {
        for (text, expected) in [("50k", 50_000), ("1M", 1_000_000), ("1.25MHz", 1_250_000), ("800", 800)] {
            assert_eq!(hertz(text).unwrap(), expected, "{text}");
        }
        assert!(hertz("fast").is_err());
    }

    #[test]
    fn a_byte_is_one_or_two_hexadecimal_digits() {
        assert_eq!(bytes(&["0x3F 6".into(), "10".into()]).unwrap(), [0x3f, 6, 0x10]);
        for bad in ["", "0x", "100", "+1", "-1", "g0", "é"] {
            assert!(byte(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn a_span_counts_from_one_and_stays_inside() {
        assert_eq!(span("2-4", 4, "digits").unwrap(), 1..4);
        assert_eq!(span("1", 4, "digits").unwrap(), 0..1);
        for bad in ["0", "5", "3-2", "1-5", "1-", "-1", "x"] {
            assert!(span(bad, 4, "digits").is_err(), "{bad}");
        }
    }
}
