//! What a clock, a countdown or a stopwatch reads. It is handed the time.

use std::time::Duration;

use jiff::{Timestamp, fmt::strtime, tz::TimeZone};

use crate::{error::Result, invalid, parse::names::quoted, picture::Count};

/// With fewer digits than this, the default format has no seconds.
const DIGITS_FOR_SECONDS: usize = 6;
const SECOND: Duration = Duration::from_secs(1);
const TENTH: Duration = Duration::from_millis(100);
/// The pace of hundredths and finer parts. No eye follows more pictures, and they would crowd the bus. With a round
/// figure such as 20 ms, the last digit would show only some of its values.
const QUICKEST_PACE: Duration = Duration::from_millis(31);

/// The pace of a timer's hundredths, which gives 25 pictures a second.
const QUICKEST_COUNT: Duration = Duration::from_millis(41);
/// From this many hours on, a count that does not fit is shown in days.
const LEAST_HOURS_FOR_DAYS: u64 = 10;

/// What is counted.
pub enum Dial {
    /// The time of day, in the first of these formats that fits.
    Local { formats: Vec<String>, zone: TimeZone },
    /// A countdown or a stopwatch, with up to so many decimals of the second.
    Counting { count: Count, decimals: u8 },
}

/// A dial at one moment.
pub(super) struct DialReading {
    /// Ways to show it, the best first.
    pub(super) spellings: Vec<String>,
    /// How long it has been this second.
    pub(super) into_second: Duration,
    /// The days of a count that is long enough to be shown in days.
    pub(super) days: Option<u64>,
    /// The countdown is over.
    pub(super) is_last: bool,
}

impl DialReading {
    /// How long it is until the next multiple of `pace` within this second, or else until the next second.
    pub(super) fn until_next(&self, pace: Duration) -> Duration {
        let beats = self.into_second.div_duration_f64(pace) as u32;
        (pace * (beats + 1)).min(SECOND).saturating_sub(self.into_second)
    }
}

impl Dial {
    /// Beside the default format come those for digits that have no colon or point, and for a leading half digit.
    pub fn local(format: Option<&str>, digits: usize, zone: TimeZone) -> Self {
        let formats = match format {
            // `date` wants a plus sign before its format.
            Some(format) => vec![format.strip_prefix('+').unwrap_or(format)],
            None if digits >= DIGITS_FOR_SECONDS => vec!["%H:%M:%S", "%H%M%S", "%-H:%M:%S", "%H:%M"],
            None => vec!["%H:%M", "%H%M", "%-H:%M"],
        };
        Self::Local { formats: formats.into_iter().map(str::to_owned).collect(), zone }
    }

    /// How long a reading is shown: a second, or less if the format has parts of a second.
    pub(super) fn pace(&self) -> Result<Duration> {
        if let Self::Counting { decimals, .. } = self {
            return Ok([SECOND, TENTH, QUICKEST_COUNT][usize::from(*decimals)]);
        }
        let spellings_after = |millis| {
            let time = Timestamp::UNIX_EPOCH + Duration::from_millis(millis);
            self.read(time, Duration::ZERO).map(|reading| reading.spellings)
        };
        let on_the_second = spellings_after(0)?;
        Ok(if spellings_after(10)? != on_the_second {
            QUICKEST_PACE
        } else if spellings_after(100)? != on_the_second {
            TENTH
        } else {
            SECOND
        })
    }

    /// `time` is the wall clock's, and `now` counts from the boot.
    pub(super) fn read(&self, time: Timestamp, now: Duration) -> Result<DialReading> {
        match self {
            Self::Local { formats, zone } => {
                // %f drops the zeros at its end, which would shift the figures. An odd fraction has none.
                let time = Timestamp::new(time.as_second(), time.subsec_nanosecond() | 1).unwrap_or(time);
                let local = time.to_zoned_datetime(zone.clone());
                let mut spellings = Vec::new();
                for format in formats {
                    let unknown = |error| {
                        invalid!(
                            "--format: {} is not a format that `segctl clock --help` describes: {error}",
                            quoted(format)
                        )
                    };
                    spellings.push(strtime::format(format, &local).map_err(unknown)?);
                }
                let into_second = Duration::from_nanos(local.subsec_nanosecond().unsigned_abs().into());
                Ok(DialReading { spellings, into_second, days: None, is_last: false })
            }
            Self::Counting { count, decimals } => {
                let (reading, is_last) = (count.read(now), count.is_over(now));
                let with_decimals = (1..=*decimals).rev().filter(|_| !is_last);
                let mut spellings: Vec<String> =
                    with_decimals.flat_map(|decimals| spell_with_decimals(count, reading, decimals)).collect();
                let days = days(count, reading);
                spellings.extend(spell(count, reading));
                spellings.extend(days.map(|days| format!("{days}d")));
                let part = Duration::from_nanos(reading.subsec_nanos().into());
                let into_second = if count.counts_up() || part.is_zero() { part } else { SECOND - part };
                Ok(DialReading { spellings, into_second, days, is_last })
            }
        }
    }
}

/// A countdown still shows a unit that has begun, so that 0:00 comes at the very end.
fn whole_units(count: &Count, reading: Duration, unit: Duration) -> u64 {
    let (reading, unit) = (reading.as_nanos(), unit.as_nanos());
    (if count.counts_up() { reading / unit } else { reading.div_ceil(unit) }) as u64
}

fn spell(count: &Count, reading: Duration) -> Vec<String> {
    let seconds = whole_units(count, reading, SECOND);
    let (hours, minutes, seconds) = (seconds / 3600, seconds / 60, seconds % 60);
    let mut spellings = vec![format!("{minutes}:{seconds:02}"), format!("{minutes}{seconds:02}")];
    if hours > 0 {
        spellings.insert(0, format!("{hours}:{:02}:{seconds:02}", minutes % 60));
        spellings.insert(2, format!("{hours}:{:02}", minutes % 60));
    }
    spellings
}

fn days(count: &Count, reading: Duration) -> Option<u64> {
    let hours = whole_units(count, reading, SECOND) / 3600;
    (hours >= LEAST_HOURS_FOR_DAYS).then(|| whole_units(count, reading, 86_400 * SECOND))
}

fn spell_with_decimals(count: &Count, reading: Duration, decimals: u8) -> Vec<String> {
    let per_second = 10_u32.pow(decimals.into());
    let units = whole_units(count, reading, SECOND / per_second);
    let (seconds, part, width) = (units / u64::from(per_second), units % u64::from(per_second), usize::from(decimals));
    let whole = match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, 0, seconds) => vec![format!("0:{seconds:02}"), seconds.to_string()],
        (0, minutes, seconds) => vec![format!("{minutes}:{seconds:02}")],
        (hours, minutes, seconds) => vec![format!("{hours}:{minutes:02}:{seconds:02}")],
    };
    whole.into_iter().map(|whole| format!("{whole}.{part:0width$}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const STOPWATCH: Dial = Dial::Counting { count: Count::up(Duration::ZERO), decimals: 0 };

    fn best(dial: &Dial, time: &str, elapsed_ms: u64) -> (String, u128, bool) {
        let reading = dial.read(time.parse().unwrap(), Duration::from_millis(elapsed_ms)).unwrap();
        (reading.spellings[0].clone(), reading.into_second.as_millis(), reading.is_last)
    }

    #[test]
    fn the_time_of_day_crosses_a_change_to_summer_time() {
        let dial = Dial::local(None, 6, TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap());
        assert_eq!(best(&dial, "2027-03-28T00:59:59.75Z", 0), ("01:59:59".to_owned(), 750, false));
        assert_eq!(best(&dial, "2027-03-28T01:00:00Z", 0), ("03:00:00".to_owned(), 0, false));
    }

    #[test]
    fn only_a_format_with_parts_of_a_second_quickens_the_pace() {
        for (formats, millis) in [
            (&["%H:%M", "%S", "%s", "%%N"][..], 1000),
            (&["%S.%1N", "%1f", "%S%.1f"], 100),
            (&["%M.%S.%2N", "%3N", "%N", "%f", "%3f", "%S%.f", "%.3f", "%1N %2N"], 31),
        ] {
            for format in formats {
                assert_eq!(Dial::local(Some(format), 8, TimeZone::UTC).pace().unwrap().as_millis(), millis, "{format}");
            }
        }
        assert_eq!(STOPWATCH.pace().unwrap(), SECOND);
    }

    #[test]
    fn a_fraction_keeps_its_width() {
        let dial = Dial::local(Some("%S%.f"), 16, TimeZone::UTC);
        for time in ["2027-01-01T00:00:07Z", "2027-01-01T00:00:07.5Z", "2027-01-01T00:00:07.999999999Z"] {
            assert_eq!(best(&dial, time, 0).0.len(), "07.123456789".len(), "{time}");
        }
    }

    #[test]
    fn the_next_picture_is_due_on_the_next_beat_and_on_each_second() {
        for (into_second, pace, wait) in [(0, 1000, 1000), (250, 100, 50), (500, 500, 500), (40, 31, 22), (995, 31, 5)]
        {
            let reading = STOPWATCH.read(Timestamp::UNIX_EPOCH, Duration::from_millis(into_second)).unwrap();
            assert_eq!(reading.until_next(Duration::from_millis(pace)).as_millis(), wait);
        }
    }

    #[test]
    fn a_countdown_and_a_stopwatch_ignore_the_system_clock() {
        let countdown = Dial::Counting { count: Count::down(Duration::from_secs(3601), Duration::ZERO), decimals: 0 };
        for time in ["1999-01-01T00:00:00.3Z", "2027-01-01T00:00:00Z"] {
            assert_eq!(best(&countdown, time, 0), ("1:00:01".to_owned(), 0, false));
            assert_eq!(best(&countdown, time, 2100), ("59:59".to_owned(), 100, false));
            assert_eq!(best(&countdown, time, 3_600_999), ("0:01".to_owned(), 999, false));
            assert_eq!(best(&countdown, time, 3_601_020), ("0:00".to_owned(), 0, true));
            assert_eq!(best(&STOPWATCH, time, 61_200), ("1:01".to_owned(), 200, false));
        }
    }
}
