//! Times and patches as the picture's file has them.

use std::time::Duration;

use jiff::{SignedDuration, civil::Time};
use serde::{Deserialize, Serialize};

use crate::{parse::units::LONGEST_PERIOD, picture::Patch};

/// A time since the boot, or a period, in nanoseconds.
#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub(super) struct Nanos(u64);

impl From<Duration> for Nanos {
    fn from(time: Duration) -> Self {
        Self(time.as_nanos().try_into().unwrap_or(u64::MAX))
    }
}

impl From<Nanos> for Duration {
    fn from(Nanos(nanos): Nanos) -> Self {
        Self::from_nanos(nanos)
    }
}

impl Nanos {
    /// `None` for what cannot be the time from one change to the next.
    pub(super) fn beat(self) -> Option<Duration> {
        Some(self.into()).filter(|&beat| Duration::ZERO < beat && beat <= LONGEST_PERIOD)
    }
}

/// A time of the day, counted from midnight.
#[derive(Deserialize, Serialize)]
pub(super) struct SecondOfDay(u32);

impl SecondOfDay {
    pub(super) fn of(time: Time) -> Self {
        Self(time.duration_since(Time::midnight()).as_secs() as u32)
    }

    /// `None` if it lies beyond the day.
    pub(super) fn time(self) -> Option<Time> {
        Time::midnight().checked_add(SignedDuration::from_secs(self.0.into())).ok()
    }
}

#[derive(Deserialize, Serialize)]
pub(super) struct PatchRecord {
    covers: Vec<u8>,
    ram: Vec<u8>,
}

impl PatchRecord {
    pub(super) fn of(Patch { covers, ram }: Patch) -> Self {
        Self { covers, ram }
    }

    pub(super) fn patch(self) -> Patch {
        Patch { covers: self.covers, ram: self.ram }
    }
}
