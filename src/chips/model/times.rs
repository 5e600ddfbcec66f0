//! The times between a frame's edges, held against a datasheet's minimums.

use std::fmt;

use crate::bus::Nanos;

/// A minimum time that one frame did not keep: how often, and the shortest time that was measured.
#[derive(Debug, PartialEq)]
pub struct Breach {
    pub(crate) worst: Shortest,
    pub count: u64,
}

impl fmt::Display for Breach {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Shortest { rule, minimum, measured, .. } = self.worst;
        write!(out, "{rule} of {measured} ns is under the minimum of {minimum} ns")?;
        if self.count > 1 { write!(out, " ({} times)", self.count) } else { Ok(()) }
    }
}

/// The shortest time that was measured for one rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shortest {
    pub rule: &'static str,
    pub minimum: Nanos,
    pub(crate) measured: Nanos,
    /// Whether the minimum is segctl's own guess. segctl keeps to that, but holds no other sender to it.
    pub(crate) is_guess: bool,
}

/// A minimum time, and where it comes from.
#[derive(Clone, Copy)]
pub(crate) enum Limit {
    Datasheet(Nanos),
    Guess(Nanos),
}

impl From<Nanos> for Limit {
    fn from(minimum: Nanos) -> Self {
        Self::Datasheet(minimum)
    }
}

impl Shortest {
    /// Adds this time to a list that has one entry for each rule.
    pub(crate) fn merge_into(self, list: &mut Vec<Self>) {
        match list.iter_mut().find(|known| known.rule == self.rule) {
            Some(known) => known.measured = known.measured.min(self.measured),
            None => list.push(self),
        }
    }
}

/// What was measured of one frame. Both lists are empty if the frame has no times.
#[derive(Debug, Default, PartialEq)]
pub struct FrameTimes {
    pub shortest: Vec<Shortest>,
    pub breaches: Vec<Breach>,
}

/// Checks the times between edges against their minimums, and collects the breaches.
pub(in crate::chips) struct Timekeeper {
    /// [`Nanos::MAX`] if the edges have no times.
    sample_period: Nanos,
    times: FrameTimes,
}

impl Timekeeper {
    pub(in crate::chips) fn new(sample_period: Nanos) -> Self {
        Self { sample_period, times: FrameTimes::default() }
    }

    /// Notes a breach of `rule` if the time from `edge` to `now` is under `limit`, even allowing for the sample
    /// period. Without an `edge` there is nothing to check.
    pub(in crate::chips) fn require(
        &mut self,
        rule: &'static str,
        limit: impl Into<Limit>,
        edge: Option<Nanos>,
        now: Nanos,
    ) {
        let Some(edge) = edge.filter(|_| self.sample_period != Nanos::MAX) else { return };
        let (minimum, is_guess) = match limit.into() {
            Limit::Datasheet(minimum) => (minimum, false),
            Limit::Guess(minimum) => (minimum, true),
        };
        let time = Shortest { rule, minimum, measured: now.saturating_sub(edge), is_guess };
        time.merge_into(&mut self.times.shortest);
        if time.measured.saturating_add(self.sample_period) > minimum {
            return;
        }
        match self.times.breaches.iter_mut().find(|breach| breach.worst.rule == rule) {
            Some(breach) => {
                breach.worst.measured = breach.worst.measured.min(time.measured);
                breach.count += 1;
            }
            None => self.times.breaches.push(Breach { worst: time, count: 1 }),
        }
    }

    /// What has been measured since the last call.
    pub(in crate::chips) fn take(&mut self) -> FrameTimes {
        std::mem::take(&mut self.times)
    }
}
