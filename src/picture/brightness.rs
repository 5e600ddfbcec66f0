//! The configuration's `bright`, as the picture stores it, so that every process follows the same one.

use std::time::Duration;

use jiff::{civil::Time, tz::TimeZone};

use super::Level;
use crate::system::zone::{self, Zone};

/// What an entry of `bright` does to a module.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Light {
    Level(Level),
    /// For a chip that cannot dim.
    On,
    Off,
}

/// One module's levels.
#[derive(Clone, Debug, PartialEq)]
pub enum BrightTable {
    AfterBoot(Light),
    /// Each with the time of the day from which it holds.
    ByTime(Vec<(Time, Light)>),
}

/// The table that the last command with one has brought.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StoredTable {
    /// A hash of the path of its file, and of its section there.
    pub(crate) source: u32,
    /// `None` once that place has no table any more.
    pub(crate) table: Option<BrightTable>,
    /// The zone of its times.
    pub(crate) zone: Zone,
}

/// The entry of `bright` that was last applied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AppliedEntry {
    /// When it came due, on the wall clock and counted from 1970.
    pub(crate) due: Duration,
    /// `None` if an earlier release has applied it.
    pub(crate) light: Option<Light>,
    /// Whether the display is dark because an entry has switched it off.
    pub(crate) has_darkened: bool,
}

impl StoredTable {
    /// The entry that is in force, with the time at which it came due. Times count from 1970.
    pub(crate) fn in_force(&self, wall: Duration) -> Option<(Duration, Light)> {
        match self.table.as_ref()? {
            BrightTable::AfterBoot(light) => Some((Duration::ZERO, *light)),
            BrightTable::ByTime(entries) => last_due(entries, wall, &self.zone.rules_or_utc()),
        }
    }

    /// How long it is until the next entry comes due.
    pub(crate) fn until_next(&self, wall: Duration) -> Option<Duration> {
        let Some(BrightTable::ByTime(entries)) = &self.table else { return None };
        let zone = self.zone.rules_or_utc();
        entries.iter().filter_map(|&(time, _)| zone::next_time(time, wall, &zone)?.checked_sub(wall)).min()
    }
}

fn last_due(entries: &[(Time, Light)], wall: Duration, zone: &TimeZone) -> Option<(Duration, Light)> {
    let last_time = |&(time, light)| Some((zone::last_time(time, wall, zone)?, light));
    // A time that summer time skips comes due an hour late, and must not undo the entries after it.
    let latest = entries.iter().filter_map(last_time).max_by_key(|&((local, _), _)| local);
    latest.map(|((_, due), light)| (due, light))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_that_summer_time_skips_does_not_undo_the_next() {
        let zone = TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
        let entry = |hour, minute, level| (Time::constant(hour, minute, 0, 0), Light::Level(Level(level)));
        // On that night, Berlin's clocks go from 02:00 to 03:00 at 01:00 UTC.
        for (time, level) in [("28T01:00", 6), ("28T01:31", 6), ("28T12:00", 6), ("29T00:31", 1), ("29T01:01", 6)] {
            let instant: jiff::Timestamp = format!("2027-03-{time}Z").parse().unwrap();
            let found = last_due(&[entry(2, 30, 1), entry(3, 0, 6)], instant.as_duration().unsigned_abs(), &zone);
            assert_eq!(found.unwrap().1, Light::Level(Level(level)), "{time}");
        }
    }
}
