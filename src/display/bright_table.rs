//! The configuration's `bright`: a level for the start, or one for each time of the day.

use std::time::Duration;

use jiff::{civil::Time, tz::TimeZone};

use crate::{
    chips::{Dimming, Levels},
    picture::{AppliedEntry, Picture},
    system::zone,
};

/// One module's levels. Each is a [`Dimming::To`] or [`Dimming::Off`]; a chip that cannot dim has [`Dimming::On`].
#[derive(Clone)]
pub enum BrightTable {
    AfterBoot(Dimming),
    /// At least one.
    ByTime(Vec<(Time, Dimming)>),
}

impl BrightTable {
    /// The entry that is in force, with the time at which it came due. Times count from 1970.
    fn in_force(&self, wall: Duration, zone: impl FnOnce() -> TimeZone) -> Option<(Duration, Dimming)> {
        match self {
            Self::AfterBoot(change) => Some((Duration::ZERO, *change)),
            Self::ByTime(entries) => {
                let zone = zone();
                let last_time = |&(time, change)| Some((zone::last_time(time, wall, &zone)?, change));
                // A time that summer time skips comes due an hour late, and must not undo the entries after it.
                let latest = entries.iter().filter_map(last_time).max_by_key(|&((local, _), _)| local);
                latest.map(|((_, due), change)| (due, change))
            }
        }
    }

    /// How long it is until the next entry comes due.
    pub(crate) fn until_next(&self, wall: Duration) -> Option<Duration> {
        let Self::ByTime(entries) = self else { return None };
        let zone = zone::local_or_utc();
        entries.iter().filter_map(|&(time, _)| zone::next_time(time, wall, &zone)?.checked_sub(wall)).min()
    }

    /// Applies the entry that is in force, if it has come due since the last one was applied.
    pub(super) fn apply(&self, levels: &Levels, picture: &mut Picture, wall: Duration) {
        let Some((due, change)) = self.in_force(wall, zone::local_or_utc) else { return };
        // An entry in the future was applied before the wall clock was set back.
        if picture.bright_entry.is_some_and(|applied| (due..=wall).contains(&applied.due)) {
            return;
        }
        let mut has_darkened = picture.bright_entry.is_some_and(|applied| applied.has_darkened);
        match change {
            Dimming::Off => (has_darkened, picture.own.on) = (has_darkened || picture.own.on, false),
            _ if std::mem::take(&mut has_darkened) => levels.apply(change, &mut picture.own),
            Dimming::To(level) => picture.own.level = level,
            _ => {}
        }
        picture.bright_entry = Some(AppliedEntry { due, has_darkened });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Level;

    #[test]
    fn an_entry_that_summer_time_skips_does_not_undo_the_next() {
        let zone = || TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
        let entry = |hour, minute, level| (Time::constant(hour, minute, 0, 0), Dimming::To(Level(level)));
        let table = BrightTable::ByTime(vec![entry(2, 30, 1), entry(3, 0, 6)]);
        // On that night, Berlin's clocks go from 02:00 to 03:00 at 01:00 UTC.
        for (time, level) in [("28T01:00", 6), ("28T01:31", 6), ("28T12:00", 6), ("29T00:31", 1), ("29T01:01", 6)] {
            let instant: jiff::Timestamp = format!("2027-03-{time}Z").parse().unwrap();
            let (_, change) = table.in_force(instant.as_duration().unsigned_abs(), zone).unwrap();
            assert!(matches!(change, Dimming::To(Level(found)) if found == level), "{time}");
        }
    }
}
