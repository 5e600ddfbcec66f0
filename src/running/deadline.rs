//! The time to which `timer until` counts down, in the forms that programs print and people type.

use std::time::Duration;

use jiff::{
    Timestamp, ZonedDateTime,
    civil::{Date, Time},
    fmt::{strtime, temporal::Pieces},
    tz::{Offset, TimeZone},
};

use crate::{
    error::Result,
    invalid,
    parse::{names::quoted, units},
    system::zone::{self, Zone},
};

/// How such a time is written, for messages.
pub const EXAMPLES: &str = "06:30, 7pm, 2027-09-13, or a date and a time";

/// Each has its year in full, and either the year first or the month's name. So no day can pass for a month.
const DATE_FORMATS: [&str; 6] = ["%Y-%m-%d", "%Y/%m/%d", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y"];

/// A time of the day.
#[derive(Clone, Copy)]
enum TimeOfDay {
    At(Time),
    /// 24:00, which is the midnight after a date.
    End,
}

/// What each word of a text has turned out to be.
#[derive(Default)]
struct Parts<'a> {
    time: Option<TimeOfDay>,
    zone: Option<TimeZone>,
    /// A zone's short name, such as CET. Many zones share theirs, so only those of the local one are known.
    abbreviation: Option<&'a str>,
    date: Vec<&'a str>,
}

/// What a text means.
pub(super) struct Deadline {
    pub(super) instant: Timestamp,
    /// The text's time with its zone, if it has no date.
    pub(super) time_of_day: Option<(Time, Zone)>,
}

/// Reads a text. A time without a date is the next one after `now`, which counts from 1970. A time
/// without a zone is in the `local` one.
pub(super) fn parse(text: &str, now: Duration, local: &Zone) -> Result<Deadline> {
    let text = text.trim();
    let exactly = |instant| Ok(Deadline { instant, time_of_day: None });
    let unreadable = || invalid!("{} is no time to count down to; write {EXAMPLES}", quoted(text));
    if let Some(seconds) = text.strip_prefix('@') {
        let seconds = Some(seconds).filter(|seconds| units::is_bare_number(seconds)).and_then(|text| text.parse().ok());
        return exactly(
            Duration::try_from_secs_f64(seconds.ok_or_else(unreadable)?).map_or(Timestamp::MAX, zone::timestamp),
        );
    }
    let in_named_zone = || text.parse::<ZonedDateTime>().map(|zoned| zoned.timestamp());
    if let Ok(instant) = text.parse().or_else(|_| in_named_zone()) {
        return exactly(instant);
    }
    // With a date, it could be the midnight before that day or the one after it.
    let words = words(if text.eq_ignore_ascii_case("midnight") { "24:00" } else { text });
    let parts = Parts::sort(&words).ok_or_else(unreadable)?;
    let zone = &parts.zone.clone().unwrap_or_else(|| local.rules_or_utc());
    let time_of_day = parts.time.filter(|_| parts.date.is_empty()).map(|time| match time {
        TimeOfDay::At(time) => time,
        TimeOfDay::End => Time::midnight(),
    });
    let instant = match time_of_day {
        Some(time) => zone::next_time(time, now, zone).map(zone::timestamp),
        None => date(&parts.date).map(|date| instant_on(date, parts.time, zone, parts.abbreviation)),
    };
    let instant = instant.ok_or_else(unreadable)?;
    match parts.abbreviation {
        Some(name) if zone.to_offset_info(instant).abbreviation() != name => Err(invalid!(
            "{} is not the local time zone at that time; write its offset, such as +01:00, or a name such as \
             Europe/Berlin",
            quoted(name)
        )),
        _ => {
            let zone = parts.zone.as_ref().map_or_else(|| Some(local.clone()), Zone::with_rules);
            Ok(Deadline { instant, time_of_day: time_of_day.zip(zone) })
        }
    }
}

/// The text's words. The date, the time and the offset of `2027-1-1T7:00+01` are three, and `7 PM` is one.
fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in text.split(|next: char| next.is_whitespace() || next == ',').filter(|word| !word.is_empty()) {
        let is_meridiem = ["am", "pm"].contains(&word.replace('.', "").to_lowercase().as_str());
        if let Some(time) = words.last_mut().filter(|_| is_meridiem) {
            *time += &word.replace('.', "");
            continue;
        }
        let starts_with_figure = |text: &str| text.starts_with(|first: char| first.is_ascii_digit());
        let joined = word.split_once('T').filter(|(date, time)| starts_with_figure(date) && starts_with_figure(time));
        let (date, rest) = joined.unwrap_or(("", word));
        let is_time = starts_with_figure(rest) && rest.contains(':');
        // Without a date, `9:00-12:00` is a span of the day.
        let signs: &[char] = if date.is_empty() && words.is_empty() { &['+', 'Z'] } else { &['+', '-', 'Z'] };
        let (time, offset) = rest.split_at(rest.find(signs).filter(|_| is_time).unwrap_or(rest.len()));
        words.extend([date, time, offset].into_iter().filter(|part| !part.is_empty()).map(str::to_owned));
    }
    words
}

impl<'a> Parts<'a> {
    /// `None` if there are two times, or two different zones.
    fn sort(words: &'a [String]) -> Option<Self> {
        let mut parts = Self::default();
        for word in words {
            let is_repeated = if let Some(time) = time_of_day(word) {
                parts.time.replace(time).is_some()
            } else if let Some(zone) = time_zone(word) {
                parts.zone.replace(zone.clone()).is_some_and(|first| first != zone)
            } else if parts.time.is_some() && is_abbreviation(word) {
                parts.abbreviation.replace(word).is_some()
            } else {
                parts.date.push(word);
                false
            };
            if is_repeated {
                return None;
            }
        }
        // Go prints an offset and then its short name, which adds nothing.
        parts.abbreviation.take_if(|_| parts.zone.is_some());
        Some(parts)
    }
}

fn time_of_day(word: &str) -> Option<TimeOfDay> {
    if ["24:00", "24:00:00"].contains(&word) {
        return Some(TimeOfDay::End);
    }
    let with_format = |format| strtime::parse(format, word).ok()?.to_time().ok();
    let time = match word.to_lowercase().as_str() {
        "noon" => Some(Time::constant(12, 0, 0, 0)),
        _ => units::time_of_day(word).ok(),
    };
    let time = time.or_else(|| ["%I%p", "%I:%M%p", "%I:%M:%S%p", "%H:%M:%S.%f"].into_iter().find_map(with_format));
    time.map(TimeOfDay::At)
}

/// UTC, an offset such as `+0100`, or a name such as `Europe/Berlin`.
fn time_zone(word: &str) -> Option<TimeZone> {
    if ["Z", "UTC", "GMT"].iter().any(|name| name.eq_ignore_ascii_case(word)) {
        return Some(TimeZone::UTC);
    }
    if word.starts_with(['+', '-']) {
        // jiff reads an offset only after a date and a time.
        let offset: Offset = Pieces::parse(&format!("1970-01-01T00:00{word}")).ok()?.to_numeric_offset()?;
        return Some(TimeZone::fixed(offset));
    }
    TimeZone::get(Some(word).filter(|name| name.starts_with(char::is_alphabetic) && name.contains('/'))?).ok()
}

fn is_abbreviation(word: &str) -> bool {
    let is_month = strtime::parse("%b", word).is_ok() || strtime::parse("%B", word).is_ok();
    word.chars().all(|letter| letter.is_ascii_uppercase()) && !is_month
}

/// The day of the week may stand first, and must then be the date's.
fn date(words: &[&str]) -> Option<Date> {
    let text = words.iter().map(|word| as_jiff_spells(word)).collect::<Vec<_>>().join(" ");
    let mut formats = ["", "%a ", "%A "].into_iter().flat_map(|day| DATE_FORMATS.map(|date| format!("{day}{date}")));
    let date = formats.find_map(|format| strtime::parse(format, &text).ok()?.to_date().ok())?;
    // `12/01/27` is no day of the year 12.
    (date.year() >= 1000).then_some(date)
}

/// `13` for `13th`, and `Sep` for `Sept`.
fn as_jiff_spells(word: &str) -> &str {
    let day = ["st", "nd", "rd", "th"].into_iter().find_map(|ending| word.strip_suffix(ending));
    day.filter(|day| units::is_bare_number(day)).unwrap_or(if word.eq_ignore_ascii_case("sept") { "Sep" } else { word })
}

/// An hour that comes twice in autumn means the first, unless the zone's abbreviation says otherwise.
fn instant_on(date: Date, time: Option<TimeOfDay>, zone: &TimeZone, abbreviation: Option<&str>) -> Timestamp {
    let local = match time.unwrap_or(TimeOfDay::At(Time::midnight())) {
        TimeOfDay::At(time) => date.to_datetime(time),
        TimeOfDay::End => date.tomorrow().unwrap_or(date).to_datetime(Time::midnight()),
    };
    let readings = zone.to_ambiguous_timestamp(local);
    let later = readings.later().ok().filter(|&later| Some(zone.to_offset_info(later).abbreviation()) == abbreviation);
    // Only the last hours of the year 9999 have no timestamp.
    later.or(readings.compatible().ok()).unwrap_or(Timestamp::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As read in Berlin, at 10:00 on Friday the 25th of December 2026.
    fn read(text: &str) -> Result<String> {
        let berlin = Zone::parse("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
        parse(text, Duration::from_secs(1_798_189_200), &berlin).map(|deadline| deadline.instant.to_string())
    }

    #[test]
    fn what_programs_print_gives_that_instant() {
        for text in [
            "2027-01-01T00:00:00Z",
            "2027-01-01T00:00:00.000Z",
            "20270101T000000Z",
            "2027-01-01T10:30:00+10:30",
            "2026-12-31T19:00-05",
            "2027-01-01 01:00:00 +0100",
            "2027-01-01 01:00:00.000000000 +0100",
            "2027-01-01 01:00:00+01:00",
            "2027-01-01 09:00:00 +0900 JST",
            "2027-01-01 00:00:00 +0000 UTC",
            "2027-01-01T01:00:00.000000",
            "@1798761600",
            "@1798761600.000",
            "Fri, 01 Jan 2027 01:00:00 +0100",
            "Fri, 01 Jan 2027 00:00:00 GMT",
            "Fri Jan  1 01:00:00 CET 2027",
            "Fri Jan  1 01:00:00 AM CET 2027",
            "Fri  1 Jan 01:00:00 CET 2027",
            "Fri Jan 1 01:00:00 2027 +0100",
            "Jan  1 00:00:00 2027 GMT",
            "Fri 2027-01-01 00:00:00 UTC",
        ] {
            assert_eq!(read(text).map_err(|error| error.to_string()).as_deref(), Ok("2027-01-01T00:00:00Z"), "{text}");
        }
    }

    #[test]
    fn what_people_type_is_local_and_a_time_alone_is_the_next_one() {
        for (text, instant) in [
            ("7pm", "2026-12-25T18:00:00Z"),
            ("7:30 PM", "2026-12-25T18:30:00Z"),
            ("7 a.m.", "2026-12-26T06:00:00Z"),
            ("12am", "2026-12-25T23:00:00Z"),
            ("12pm", "2026-12-25T11:00:00Z"),
            ("noon", "2026-12-25T11:00:00Z"),
            ("6:30", "2026-12-26T05:30:00Z"),
            ("24:00", "2026-12-25T23:00:00Z"),
            ("midnight", "2026-12-25T23:00:00Z"),
            ("13th Sept 2027", "2027-09-12T22:00:00Z"),
            ("1st August 2027", "2027-07-31T22:00:00Z"),
            ("09:30Z", "2026-12-25T09:30:00Z"),
            ("19:00 -0500", "2026-12-26T00:00:00Z"),
            ("2027-1-1", "2026-12-31T23:00:00Z"),
            ("2027/01/01", "2026-12-31T23:00:00Z"),
            ("2026-12-31 24:00", "2026-12-31T23:00:00Z"),
            ("1 Jan 2027", "2026-12-31T23:00:00Z"),
            ("January 1, 2027 7pm", "2027-01-01T18:00:00Z"),
            ("2027-07-01T7:00", "2027-07-01T05:00:00Z"),
            ("2027-10-31 02:30", "2027-10-31T00:30:00Z"),
            ("2027-10-31 02:30 CET", "2027-10-31T01:30:00Z"),
        ] {
            assert_eq!(read(text).map_err(|error| error.to_string()).as_deref(), Ok(instant), "{text}");
        }
    }

    #[test]
    fn what_could_mean_two_instants_or_none_is_refused() {
        let forms = "12/25,1/2/2027,12/01/27,01.02.2027,Jan 1,7,13pm,0am,24:01,6:3,2027-02-30,Mon 2027-01-01,@,@-5,@1e9,\
                     7pm 8pm,7pm Z +01,9:00-12:00,2027-01-01 midnight,UTC,2027-01-01 junk,2027-01-01 00:00 +25x";
        for text in forms.split(',') {
            assert!(read(text).unwrap_err().to_string().contains("is no time to count down to"), "{text}");
        }
        for text in ["Fri Jan  1 00:00:00 IST 2027", "2027-01-01 00:00 CEST"] {
            assert!(read(text).unwrap_err().to_string().contains("write its offset"), "{text}");
        }
    }
}
