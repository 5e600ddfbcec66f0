//! The local time zone, and times of the day in it. Times of the wall clock count from 1970.

use std::{cell::RefCell, time::Duration};

use jiff::{
    Timestamp,
    civil::{Date, DateTime, Time},
    tz::TimeZone,
};

use super::time::monotonic;
use crate::{error::Result, invalid, parse::names::quoted};

/// A zone's rules are read anew after this long, because the system's zone may be changed, and tzdata upgraded.
const REREAD_AFTER: Duration = Duration::from_secs(60);

thread_local! {
    /// Each zone that has been read, with its rules and the time of the reading.
    static RULES: RefCell<Vec<(Zone, TimeZone, Duration)>> = const { RefCell::new(Vec::new()) };
}

/// A time zone by name, so that it can be stored and means the same to a process with another `TZ`.
#[derive(Clone, Debug, Default, PartialEq, serde::Deserialize, serde::Serialize)]
pub struct Zone(
    /// As `TZ` takes it: a name, a POSIX rule or a path. `None` is the system's zone, whichever that is at the time.
    Option<String>,
);

impl Zone {
    /// The zone that this process's `TZ` names, or else the system's. Nothing is read yet.
    pub fn of_process() -> Self {
        Self(std::env::var_os("TZ").map(|name| name.to_string_lossy().into_owned()))
    }

    /// [`Self::of_process`] for a command that shows a time, for which a `TZ` that names no zone is a mistake.
    pub fn checked_of_process() -> Result<Self> {
        let Self(Some(name)) = Self::of_process() else { return Ok(Self(None)) };
        Self::parse(&name).map_err(|error| error.at("TZ"))
    }

    /// Takes whatever `TZ` does, and refuses a zone that this machine does not know.
    pub fn parse(name: &str) -> Result<Self> {
        let zone = Self(Some(name.to_owned()));
        zone.read_rules().map(|_| zone).ok_or_else(|| {
            invalid!(
                "{} is not a time zone that this machine knows; write one such as Europe/Berlin and install tzdata, \
                 or a whole rule such as CET-1CEST,M3.5.0,M10.5.0/3",
                quoted(name)
            )
        })
    }

    /// The zone that has these rules, if they have a name or are a fixed offset.
    pub(crate) fn with_rules(rules: &TimeZone) -> Option<Self> {
        if let Some(name) = rules.iana_name() {
            return Some(Self(Some(name.to_owned())));
        }
        // A POSIX rule counts to the west.
        let minutes = rules.to_fixed_offset().ok()?.seconds() / 60;
        let (sign, minutes) = (if minutes > 0 { '-' } else { '+' }, minutes.abs());
        Some(Self(Some(format!("LOC{sign}{}:{:02}", minutes / 60, minutes % 60))))
    }

    /// `None` if this machine does not know the zone, as when a container with other zones has stored it.
    pub fn rules(&self) -> Option<TimeZone> {
        RULES.with_borrow_mut(|known| {
            let Some((_, rules, read_at)) = known.iter_mut().find(|(zone, ..)| zone == self) else {
                // A machine that has no zone is on UTC, as for `date`.
                let rules = self.read_rules().or_else(|| self.0.is_none().then_some(TimeZone::UTC))?;
                known.push((self.clone(), rules.clone(), monotonic()));
                return Some(rules);
            };
            if monotonic() > *read_at + REREAD_AFTER {
                // While tzdata is being upgraded there may be none, and then the last ones stay.
                (*rules, *read_at) = (self.read_rules().unwrap_or_else(|| rules.clone()), monotonic());
            }
            Some(rules.clone())
        })
    }

    /// The zone's rules, or those of UTC if this machine does not know it.
    pub fn rules_or_utc(&self) -> TimeZone {
        self.rules().unwrap_or(TimeZone::UTC)
    }

    /// The system's zone is read from its file, because looking its name up would take longer than a write.
    fn read_rules(&self) -> Option<TimeZone> {
        let in_file = |path: &str| {
            let is_small_file = std::fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() < 1 << 20);
            TimeZone::tzif("Local", &std::fs::read(Some(path).filter(|_| is_small_file)?).ok()?).ok()
        };
        match self.0.as_deref().map(|name| name.strip_prefix(':').unwrap_or(name)) {
            None => in_file("/etc/localtime"),
            Some(name) if name.is_empty() || name.eq_ignore_ascii_case("UTC") => Some(TimeZone::UTC),
            Some(path) if path.starts_with('/') => in_file(path),
            Some(name) => TimeZone::posix(name).or_else(|_| TimeZone::get(name)).ok(),
        }
    }
}

/// Whether two zones show different times at any season of the year after `wall`.
pub fn differ(one: &TimeZone, other: &TimeZone, wall: Duration) -> bool {
    let mut seasons = (0..4).map(|season| timestamp(wall + season * Duration::from_secs(91 * 86_400)));
    seasons.any(|time| one.to_offset(time) != other.to_offset(time))
}

pub(crate) fn timestamp(wall: Duration) -> Timestamp {
    Timestamp::UNIX_EPOCH.checked_add(wall).unwrap_or(Timestamp::MAX)
}

/// When the local clock shows this. `None` before 1970. A time that summer time skips comes that much later.
fn wall_time(local: DateTime, zone: &TimeZone) -> Option<Duration> {
    u64::try_from(zone.to_timestamp(local).ok()?.as_second()).ok().map(Duration::from_secs)
}

/// This time of the day on each day round `wall`, the earliest first, both as a local time and as the wall clock's.
fn times_round(time: Time, wall: Duration, zone: &TimeZone) -> impl Iterator<Item = (DateTime, Duration)> {
    let today: Date = zone.to_datetime(timestamp(wall)).date();
    let days = [today.yesterday().ok(), Some(today), today.tomorrow().ok()];
    let local_times = days.into_iter().flatten().map(move |day| day.to_datetime(time));
    local_times.filter_map(|local| Some((local, wall_time(local, zone)?)))
}

/// When it was last this time of the day, which may be now. It comes as a local time and as the wall clock's.
pub(crate) fn last_time(time: Time, wall: Duration, zone: &TimeZone) -> Option<(DateTime, Duration)> {
    times_round(time, wall, zone).take_while(|&(_, then)| then <= wall).last()
}

/// When it is next this time of the day.
pub(crate) fn next_time(time: Time, wall: Duration, zone: &TimeZone) -> Option<Duration> {
    times_round(time, wall, zone).map(|(_, then)| then).find(|&then| then > wall)
}
