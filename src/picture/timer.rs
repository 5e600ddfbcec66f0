//! Where a countdown or a stopwatch stands, and what makes one a timer.

use std::time::Duration;

use jiff::civil::Time;

use super::LayerName;
use crate::system::{
    time::Now,
    zone::{self, Zone},
};

/// The two clocks are never read at quite the same moment, so a smaller difference between them is no step.
const LEAST_CLOCK_STEP: Duration = Duration::from_millis(10);
/// An alarm that a step of the wall clock has jumped over by more than this has been missed, and does not ring.
const LONGEST_LATE_ALARM: Duration = Duration::from_secs(60);

/// A count that `segctl timer` can pause, change and await, with what a later command needs to draw it again.
#[derive(Clone, Debug, PartialEq)]
pub struct Timer {
    /// `None` for the timer without a name.
    pub name: Option<LayerName>,
    pub count: Count,
    /// For a countdown to the next such time of the day, which means a later day if the wall clock jumps over it.
    pub(crate) time_of_day: Option<(Time, Zone)>,
    /// How many modules the display had through which it was started. `None` if an earlier release has started it.
    pub(crate) modules: Option<usize>,
    /// Its digits, as `--at` names them.
    pub at: Option<String>,
    pub label: Option<String>,
    pub decimals: u8,
    /// How long it blinks at zero.
    pub rings_for: Duration,
}

impl Timer {
    /// Lets a countdown to a time of the wall clock follow a step of that clock.
    pub(super) fn follow_wall_clock(&mut self, now: Now) {
        let (Direction::DownTo(mut target), Some(zero)) = (self.count.direction, self.count.zero()) else { return };
        let has_stepped = (now.wall + zero).abs_diff(target + now.boot) >= LEAST_CLOCK_STEP;
        if !has_stepped || (self.count.is_over(now.boot) && now.wall >= target) {
            return;
        }
        if let Some((time, zone)) = &self.time_of_day {
            let next = zone::next_time(*time, now.wall, &zone.rules_or_utc()).unwrap_or(target);
            if now.wall > target + LONGEST_LATE_ALARM || next < target {
                target = next;
            }
        }
        self.count = Count::down_to(target, now);
    }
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
    /// Down to this time of the wall clock, counted from 1970. The reading is set anew whenever that clock steps.
    DownTo(Duration),
}

impl Count {
    /// A countdown that starts now.
    pub fn down(period: Duration, now: Duration) -> Self {
        Self { direction: Direction::Down, reading: period, since: Some(now) }
    }

    /// A countdown to this time of the wall clock, counted from 1970.
    pub(crate) fn down_to(target: Duration, now: Now) -> Self {
        Self { direction: Direction::DownTo(target), ..Self::down(target.saturating_sub(now.wall), now.boot) }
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

    /// Whether it is a stopwatch.
    pub(crate) fn counts_up(&self) -> bool {
        self.direction == Direction::Up
    }

    /// Whether its reading stands still.
    pub fn is_paused(&self) -> bool {
        self.since.is_none()
    }

    /// When a running countdown runs out.
    pub fn zero(&self) -> Option<Duration> {
        self.since.filter(|_| !self.counts_up()).map(|since| since + self.reading)
    }

    /// Whether a countdown has run out.
    pub fn is_over(&self, now: Duration) -> bool {
        self.zero().is_some_and(|zero| zero <= now)
    }
}
