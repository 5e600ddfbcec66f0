//! The local time zone, and times of the day in it. Times of the wall clock count from 1970.

use std::time::Duration;

use jiff::{
    Timestamp,
    civil::{Date, DateTime, Time},
    tz::TimeZone,
};

use crate::{error::Result, invalid, parse::names::quoted};

/// A machine that has no zone is on UTC, as for `date`. A `TZ` that names none is a mistake.
pub fn local() -> Result<TimeZone> {
    match (TimeZone::try_system(), std::env::var_os("TZ")) {
        (Ok(zone), _) => Ok(zone),
        (Err(_), None) => Ok(TimeZone::UTC),
        (Err(_), Some(name)) if name.eq_ignore_ascii_case("UTC") => Ok(TimeZone::UTC),
        (Err(_), Some(name)) => Err(invalid!(
            "TZ: {} is not a time zone that this machine knows; write one such as Europe/Berlin and install tzdata, \
             or a whole rule such as CET-1CEST,M3.5.0,M10.5.0/3",
            quoted(&name.to_string_lossy())
        )),
    }
}

/// The local zone without its name, or UTC if there is none. Looking the name up would take longer than the write.
pub(crate) fn local_or_utc() -> TimeZone {
    let zone = match std::env::var_os("TZ") {
        Some(_) => local().ok(),
        None => std::fs::read("/etc/localtime").ok().and_then(|bytes| TimeZone::tzif("Local", &bytes).ok()),
    };
    zone.unwrap_or(TimeZone::UTC)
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
