//! What a clock, a countdown or a stopwatch reads. It is handed the time.

use std::time::Duration;

use jiff::{Timestamp, fmt::strtime};

use super::{Count, Timer};
use crate::{
    error::Result,
    invalid,
    parse::names::quoted,
    system::{
        time::Now,
        zone::{self, Zone},
    },
};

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

/// What a readout shows.
#[derive(Clone, Debug, PartialEq)]
pub enum Dial {
    /// The time of day, in the first of these formats that fits.
    Clock {
        formats: Vec<String>,
        zone: Zone,
        /// How long a reading shows: a second, or less if the format has parts of a second.
        pace: Duration,
    },
    /// The countdown or the stopwatch of `segctl clock`, which no later command can change.
    Count {
        count: Count,
        /// Whether 0:00 stays at the end. Otherwise its layer goes.
        leaves_zero: bool,
    },
    Timer(Timer),
}

/// A dial at one moment.
pub(super) struct DialReading {
    /// Ways to show it, the best first. There is at least one.
    pub(super) spellings: Vec<String>,
    /// How long it has been this second.
    pub(super) into_second: Duration,
    /// The days of a count that is long enough to be shown in days.
    pub(super) days: Option<u64>,
}

impl DialReading {
    /// How long it is until the next multiple of `pace` within this second, or else until the next second.
    pub(super) fn until_next(&self, pace: Duration) -> Duration {
        let beats = self.into_second.div_duration_f64(pace) as u32;
        (pace * (beats + 1)).min(SECOND).saturating_sub(self.into_second)
    }
}

impl Dial {
    /// A clock on so many digits. Refuses a format that cannot be read.
    ///
    /// Beside the default format come those for digits that have no colon or point, and for a leading half digit.
    pub fn clock(format: Option<&str>, digits: usize, zone: Zone) -> Result<Self> {
        let formats = match format {
            // `date` wants a plus sign before its format.
            Some(format) => vec![format.strip_prefix('+').unwrap_or(format)],
            None if digits >= DIGITS_FOR_SECONDS => vec!["%H:%M:%S", "%H%M%S", "%-H:%M:%S", "%H:%M"],
            None => vec!["%H:%M", "%H%M", "%-H:%M"],
        };
        let formats: Vec<String> = formats.into_iter().map(str::to_owned).collect();
        let spellings_after = |millis| Ok(read_clock(&formats, &zone, Duration::from_millis(millis))?.spellings);
        let on_the_second: Result<_> = spellings_after(0);
        let pace = match on_the_second? {
            spellings if spellings_after(10)? != spellings => QUICKEST_PACE,
            spellings if spellings_after(100)? != spellings => TENTH,
            _ => SECOND,
        };
        Ok(Self::Clock { formats, zone, pace })
    }

    /// The count of a countdown, a stopwatch or a timer.
    pub fn count(&self) -> Option<Count> {
        match self {
            Self::Clock { .. } => None,
            Self::Count { count, .. } | Self::Timer(Timer { count, .. }) => Some(*count),
        }
    }

    /// How long its layer stays after a countdown has run out. `None` if 0:00 stays for good.
    pub(super) fn rings_for(&self) -> Option<Duration> {
        match self {
            Self::Timer(timer) => Some(timer.rings_for),
            Self::Count { leaves_zero: false, .. } => Some(Duration::ZERO),
            Self::Count { .. } | Self::Clock { .. } => None,
        }
    }

    /// How long a reading shows, if this is the spelling that fits.
    pub(super) fn pace(&self, spelling: &str) -> Duration {
        match self {
            Self::Clock { pace, .. } => *pace,
            Self::Timer(Timer { decimals: 1, .. }) if spelling.contains('.') => TENTH,
            Self::Timer(_) if spelling.contains('.') => QUICKEST_COUNT,
            Self::Timer(_) | Self::Count { .. } => SECOND,
        }
    }

    /// Fails for a clock whose format or zone cannot be read here.
    pub(super) fn read(&self, now: Now) -> Result<DialReading> {
        match self {
            Self::Clock { formats, zone, .. } => read_clock(formats, zone, now.wall),
            Self::Count { count, .. } => Ok(read_count(count, 0, now.boot)),
            Self::Timer(timer) => Ok(read_count(&timer.count, timer.decimals, now.boot)),
        }
    }
}

fn read_clock(formats: &[String], zone: &Zone, wall: Duration) -> Result<DialReading> {
    let (time, rules) = (zone::timestamp(wall), zone.rules().ok_or_else(|| invalid!("the time zone is not known"))?);
    // %f drops the zeros at its end, which would shift the figures. An odd fraction has none.
    let local = Timestamp::new(time.as_second(), time.subsec_nanosecond() | 1).unwrap_or(time).to_zoned_datetime(rules);
    let spell = |format: &String| {
        strtime::format(format, &local).map_err(|error| {
            invalid!("--format: {} is not a format that `segctl clock --help` describes: {error}", quoted(format))
        })
    };
    let into_second = Duration::from_nanos(wall.subsec_nanos().into());
    Ok(DialReading { spellings: formats.iter().map(spell).collect::<Result<_>>()?, into_second, days: None })
}

fn read_count(count: &Count, decimals: u8, now: Duration) -> DialReading {
    let reading = count.read(now);
    let with_decimals = (1..=decimals).rev().filter(|_| !count.is_over(now));
    let mut spellings: Vec<String> =
        with_decimals.flat_map(|decimals| spell_with_decimals(count, reading, decimals)).collect();
    let days = days(count, reading);
    spellings.extend(spell(count, reading));
    spellings.extend(days.map(|days| format!("{days}d")));
    let part = Duration::from_nanos(reading.subsec_nanos().into());
    let into_second = if count.counts_up() || part.is_zero() { part } else { SECOND - part };
    DialReading { spellings, into_second, days }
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

    const STOPWATCH: Dial = Dial::Count { count: Count::up(Duration::ZERO), leaves_zero: true };

    fn clock(format: Option<&str>, zone: &str) -> Dial {
        Dial::clock(format, 6, Zone::parse(zone).unwrap()).unwrap()
    }

    fn best(dial: &Dial, time: &str, elapsed_ms: u64) -> (String, u128) {
        let wall = time.parse::<Timestamp>().unwrap().as_duration().unsigned_abs();
        let reading = dial.read(Now { wall, boot: Duration::from_millis(elapsed_ms) }).unwrap();
        (reading.spellings[0].clone(), reading.into_second.as_millis())
    }

    #[test]
    fn the_time_of_day_crosses_a_change_to_summer_time() {
        let dial = clock(None, "CET-1CEST,M3.5.0,M10.5.0/3");
        assert_eq!(best(&dial, "2027-03-28T00:59:59.75Z", 0), ("01:59:59".to_owned(), 750));
        assert_eq!(best(&dial, "2027-03-28T01:00:00Z", 0), ("03:00:00".to_owned(), 0));
    }

    #[test]
    fn only_a_format_with_parts_of_a_second_quickens_the_pace() {
        for (formats, millis) in [
            (&["%H:%M", "%S", "%s", "%%N"][..], 1000),
            (&["%S.%1N", "%1f", "%S%.1f"], 100),
            (&["%M.%S.%2N", "%3N", "%N", "%f", "%3f", "%S%.f", "%.3f", "%1N %2N"], 31),
        ] {
            for format in formats {
                assert_eq!(clock(Some(format), "UTC").pace("").as_millis(), millis, "{format}");
            }
        }
        assert_eq!(STOPWATCH.pace("0:00"), SECOND);
    }

    #[test]
    fn a_fraction_keeps_its_width() {
        let dial = clock(Some("%S%.f"), "UTC");
        for time in ["2027-01-01T00:00:07Z", "2027-01-01T00:00:07.5Z", "2027-01-01T00:00:07.999999999Z"] {
            assert_eq!(best(&dial, time, 0).0.len(), "07.123456789".len(), "{time}");
        }
    }

    #[test]
    fn the_next_picture_is_due_on_the_next_beat_and_on_each_second() {
        for (into_second, pace, wait) in [(0, 1000, 1000), (250, 100, 50), (500, 500, 500), (40, 31, 22), (995, 31, 5)]
        {
            let reading =
                STOPWATCH.read(Now { wall: Duration::ZERO, boot: Duration::from_millis(into_second) }).unwrap();
            assert_eq!(reading.until_next(Duration::from_millis(pace)).as_millis(), wait);
        }
    }

    #[test]
    fn a_countdown_and_a_stopwatch_ignore_the_system_clock() {
        let countdown =
            Dial::Count { count: Count::down(Duration::from_secs(3601), Duration::ZERO), leaves_zero: true };
        for time in ["1999-01-01T00:00:00.3Z", "2027-01-01T00:00:00Z"] {
            assert_eq!(best(&countdown, time, 0), ("1:00:01".to_owned(), 0));
            assert_eq!(best(&countdown, time, 2100), ("59:59".to_owned(), 100));
            assert_eq!(best(&countdown, time, 3_600_999), ("0:01".to_owned(), 999));
            assert_eq!(best(&countdown, time, 3_601_020), ("0:00".to_owned(), 0));
            assert_eq!(best(&STOPWATCH, time, 61_200), ("1:01".to_owned(), 200));
        }
    }
}
