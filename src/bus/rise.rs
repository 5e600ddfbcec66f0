//! Times how long a released data line takes to rise, so that reads can be paced by it.
//!
//! A chip can only pull the line low. A 1 is the pull-up's work, which takes from a fraction of a
//! microsecond to more than half a millisecond, and until then it looks like a 0.

use crate::{
    bus::{ALL_LOW, Nanos, Pins, Wires},
    error::Result,
};

/// A line that is still low after this long is taken to be held there. The slowest rise that is expected takes
/// 0.6 ms: an inference from the Pi's own pull-up of 50 kΩ and a module with 10 nF.
pub(crate) const LONGEST_RISE: Nanos = 2_000_000;
/// Long enough for a driven line to empty 10 nF, which by inference takes about 3 µs.
const DISCHARGE: Nanos = 5000;
/// A rise that seems to take this long is timed again, because the process may only have been interrupted.
const SUSPECT_RISE: Nanos = 20_000;
/// Releasing a line is assumed to take the kernel no longer than this many reads of it.
const READS_IN_A_RELEASE: Nanos = 6;
/// The least time between two reads of a rising line.
const SHORTEST_PAUSE: Nanos = 100;

/// What to do about a line that does not rise.
pub(crate) const STAYS_LOW_REMEDY: &str = "look for a short to ground, or a chip without power";

/// How a line rose.
#[derive(Clone, Copy)]
pub(crate) struct Rise {
    /// The time from the line's release until a read found it high. The true time may be one GPIO call longer.
    pub(crate) took: Nanos,
    /// How long one GPIO call takes.
    pub(crate) call: Nanos,
}

impl Rise {
    /// How long the line must have been free before a 0 is believed.
    pub(crate) fn allowance(self) -> Nanos {
        self.took + self.took / 4
    }

    /// How long the line takes to be high for a chip, whose threshold it reaches 4.3 times later than a Pi's.
    pub(crate) fn time_for_a_chip(self) -> Nanos {
        5 * self.took
    }
}

/// Releases a line that has been driven low, and times its rise. The line stays released. Returns `None` if it stays
/// low.
pub(crate) fn release_and_time(pins: &mut dyn Pins, wire: Wires) -> Result<Option<Rise>> {
    let first = time_once(pins, wire)?;
    if first.is_none_or(|rise| rise.took < SUSPECT_RISE) {
        return Ok(first);
    }
    discharge(pins, wire)?;
    let second = time_once(pins, wire)?;
    Ok(first.into_iter().chain(second).min_by_key(|rise| rise.took))
}

/// Drives a line low, and waits until its capacitor is empty.
pub(crate) fn discharge(pins: &mut dyn Pins, wire: Wires) -> Result<()> {
    let pulled = pins.set(wire, ALL_LOW)?;
    pins.wait_until(pulled + DISCHARGE);
    Ok(())
}

fn time_once(pins: &mut dyn Pins, wire: Wires) -> Result<Option<Rise>> {
    let asked = pins.now();
    let released = pins.release(wire)?;
    let Some(read) = await_high(pins, wire, released + LONGEST_RISE)? else { return Ok(None) };
    // If the release was interrupted, the line may have been rising meanwhile.
    let unexplained = (released - asked - READS_IN_A_RELEASE * read.quickest).max(0);
    Ok(Some(Rise { took: (read.ended - released + unexplained).min(LONGEST_RISE), call: read.quickest }))
}

/// The reads that have found a line high.
pub(crate) struct FoundHigh {
    /// When the last one returned.
    ended: Nanos,
    /// How long the quickest took.
    quickest: Nanos,
}

/// Reads a released line until it is high. `None` if it is low in a read that began after `deadline`.
pub(crate) fn await_high(pins: &mut dyn Pins, wire: Wires, deadline: Nanos) -> Result<Option<FoundHigh>> {
    let began = pins.now();
    let (mut before, mut quickest) = (began, Nanos::MAX);
    loop {
        let is_high = pins.is_high(wire)?;
        let ended = pins.now();
        quickest = quickest.min(ended - before);
        if is_high {
            return Ok(Some(FoundHigh { ended, quickest }));
        }
        if before >= deadline {
            return Ok(None);
        }
        let pause = SHORTEST_PAUSE.max((before - began) / 32);
        pins.wait_until(deadline.min(before + pause));
        before = pins.now();
    }
}
