//! Where a countdown or a stopwatch stands. It lies with its layer, so it goes when that does.

use std::time::Duration;

use super::WriterId;

/// The state of a display's timer, and what a later command needs to draw it again.
#[derive(Clone, Debug, PartialEq)]
pub struct Timer {
    /// The command that started it. Pausing or changing a timer does not make it another one.
    pub(crate) id: WriterId,
    pub count: Count,
    /// Its digits, as `--at` names them.
    pub at: Option<String>,
    pub decimals: u8,
    /// How long it blinks at zero.
    pub rings_for: Duration,
}

/// A reading that changes with the time since the boot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Count {
    pub(crate) direction: Direction,
    /// What it read at `since`, or reads while it is paused.
    pub(crate) reading: Duration,
    /// `None` while it is paused.
    pub(crate) since: Option<Duration>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Direction {
    Up,
    Down,
    /// Down to this time of the wall clock, counted from 1970. The reading is set anew from that again and again.
    DownTo(Duration),
}

impl Count {
    /// A countdown that starts now.
    pub fn down(period: Duration, now: Duration) -> Self {
        Self { direction: Direction::Down, reading: period, since: Some(now) }
    }

    /// A stopwatch that starts now.
    pub const fn up(now: Duration) -> Self {
        Self { direction: Direction::Up, reading: Duration::ZERO, since: Some(now) }
    }

    /// What it reads. A countdown stops at zero.
    pub fn read(&self, now: Duration) -> Duration {
        let elapsed = self.since.map_or(Duration::ZERO, |since| now.saturating_sub(since));
        if self.counts_up() { self.reading + elapsed } else { self.reading.saturating_sub(elapsed) }
    }

    pub fn counts_up(&self) -> bool {
        self.direction == Direction::Up
    }

    pub fn is_paused(&self) -> bool {
        self.since.is_none()
    }

    /// When a running countdown runs out.
    pub fn zero(&self) -> Option<Duration> {
        self.since.filter(|_| !self.counts_up()).map(|since| since + self.reading)
    }

    /// Lets a countdown to a time of the wall clock follow a step of that clock. `wall` counts from 1970.
    pub(crate) fn follow_wall_clock(&mut self, wall: Duration, now: Duration) {
        if let Direction::DownTo(target) = self.direction {
            if !self.is_over(now) || wall < target {
                (self.reading, self.since) = (target.saturating_sub(wall), Some(now));
            }
        }
    }

    /// Whether a countdown has run out.
    pub fn is_over(&self, now: Duration) -> bool {
        self.zero().is_some_and(|zero| zero <= now)
    }
}
