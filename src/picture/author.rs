//! Who wrote a value and when, and whether something stands in for it. Only `status` and `doctor` go by this.

use std::time::Duration;

/// Where a value has come from.
#[derive(Clone, Debug, PartialEq)]
pub struct Author {
    /// Counted from the boot. `None` if that was another boot.
    pub written_at: Option<Duration>,
    pub uid: u32,
    /// The name of the process that started the command. It may hold any character.
    pub parent: Option<String>,
}

/// Why digits show something else than a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StandIn {
    /// What was written was no number, or did not fit.
    Fallback,
    /// The value has been too old since this time, which counts from the boot.
    Stale(Duration),
}

impl StandIn {
    /// For a picture from another boot: a stale value has been so since this one began.
    pub(super) fn forget_time(&mut self) {
        if let Self::Stale(since) = self {
            *since = Duration::ZERO;
        }
    }
}
