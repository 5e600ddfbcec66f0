//! The MU203's bus: sampled as SCLK falls, and a whole frame within 3 ms of BUSY's fall.

use super::Speed;
use crate::{
    board::mu203::Guesses,
    error::{Error, Result},
    invalid,
    pins::{ALL_HIGH, BUSY, CS, DATA_SHIFT, LcdWires, Nanos, Pins, SCLK, Wires, nanos},
};

/// A guess: the datasheet has no figure for the clock.
pub(super) const TOP_HERTZ: u64 = 1_000_000;
pub(crate) const WINDOW: Nanos = 3_000_000;
const BUSY_PATIENCE: Nanos = 400_000_000;
/// All tries together end before those who wait for a turn give up.
const FRAME_PATIENCE: Nanos = 1_000_000_000;
const MOST_FRAMES: usize = 10;
/// A window this young is always tried, however slow frames have been.
const YOUNG_WINDOW: Nanos = 300_000;
/// Assumed for a GPIO call until a frame has been timed.
const TYPICAL_CALL: Nanos = 2000;

pub(crate) struct LcdBus<'a> {
    pub(crate) pins: &'a mut dyn Pins,
    pub(crate) wires: LcdWires,
    pub(crate) speed: Speed,
    pub(crate) guesses: Guesses,
    /// How BUSY is called in an error.
    pub(crate) busy_name: &'a str,
}

/// Refuses a speed at which no frame of `bytes` could meet the deadline.
pub(crate) fn check_speed(speed: Speed, wires: LcdWires, bytes: usize) -> Result<()> {
    let clocks = bytes as Nanos * if wires.parallel { 1 } else { 8 };
    match clocks * 2 * speed.half_period() {
        needed if needed < WINDOW => Ok(()),
        needed => Err(invalid!(
            "at this --speed {bytes} bytes take {} µs, and the mu203 allows 3000; raise it, or wire the parallel mode",
            needed / 1000
        )),
    }
}

impl LcdBus<'_> {
    /// Pulses /RESET, if it is wired.
    pub(crate) fn reset(&mut self) -> Result<()> {
        let Some(reset) = self.wires.reset() else { return Ok(()) };
        let fell = self.pins.set(reset, 0)?;
        self.rest_until(fell + nanos(self.guesses.reset_pulse))?;
        let rose = self.pins.set(reset, ALL_HIGH)?;
        self.rest_until(rose + nanos(self.guesses.reset_rest)).map(drop)
    }

    /// Sends a frame until it has fitted in a window, and returns how long after BUSY's fall it ended.
    pub(crate) fn frame(&mut self, bytes: &[u8]) -> Result<Nanos> {
        let words = self.words(bytes);
        let give_up = self.pins.now() + FRAME_PATIENCE;
        let estimate = words.len() as Nanos * 2 * (self.speed.half_period() + TYPICAL_CALL);
        let mut quickest = None;
        let (mut late_ends, mut late_starts) = (Vec::new(), Vec::new());
        while late_ends.len() < MOST_FRAMES && self.pins.now() < give_up {
            let fell = self.await_fall()?;
            let still_open = !self.pins.is_high(BUSY)?;
            let started = self.pins.now();
            if !still_open || started - fell > YOUNG_WINDOW.max(WINDOW - quickest.unwrap_or(estimate)) {
                late_starts.push(started - fell);
                continue;
            }
            let ended = self.clock_out(&words)?;
            // Spent inside the turn, so that the gap also holds between processes.
            let closed = self.rest_until(ended + nanos(self.guesses.frame_gap))?;
            if ended - fell <= WINDOW && closed.is_none_or(|closed| ended <= closed) {
                return Ok(ended - fell);
            }
            late_ends.push(ended - fell);
            quickest = Some(quickest.unwrap_or(Nanos::MAX).min(ended - started));
        }
        let (outcome, times) = match late_ends.is_empty() {
            true => ("found the window closing or closed", late_starts),
            false => ("ended", late_ends),
        };
        let best_us = times.iter().min().map_or(0, |best| best / 1000);
        let slowed = self.speed.hertz < Speed::default().hertz;
        Err(Error::MissedWindow { tries: times.len(), outcome, best_us, serial: !self.wires.parallel, slowed })
    }

    /// The levels of the data lines for each clock.
    fn words(&self, bytes: &[u8]) -> Vec<Wires> {
        let lsb_first = self.guesses.lsb_first;
        let bits = |&byte: &u8| (0..8).map(move |index| byte >> if lsb_first { index } else { 7 - index } & 1);
        let words: Vec<u8> = if self.wires.parallel { bytes.to_vec() } else { bytes.iter().flat_map(bits).collect() };
        words.into_iter().map(|word| Wires::from(word) << DATA_SHIFT).collect()
    }

    fn await_fall(&mut self) -> Result<Nanos> {
        let deadline = self.pins.now() + BUSY_PATIENCE;
        while let Some(edge) = self.pins.next_edge(deadline)?.filter(|edge| edge.at < deadline) {
            if !edge.high {
                return Ok(edge.at);
            }
        }
        let level = if self.pins.is_high(BUSY)? { "high" } else { "low" };
        Err(Error::BusyStuck { wire: self.busy_name.to_owned(), level, waited_ms: BUSY_PATIENCE / 1_000_000 })
    }

    /// Waits, and lets the windows that open meanwhile go by. Returns when BUSY first rose.
    fn rest_until(&mut self, time: Nanos) -> Result<Option<Nanos>> {
        let mut rose = None;
        while let Some(edge) = self.pins.next_edge(time)?.filter(|edge| edge.at < time) {
            rose = rose.or(edge.high.then_some(edge.at));
        }
        Ok(rose)
    }

    /// A late frame is still finished: the chip may count clocks across /CS.
    fn clock_out(&mut self, words: &[Wires]) -> Result<Nanos> {
        let (half_period, data) = (self.speed.half_period(), self.wires.data());
        self.pins.set(CS, 0)?;
        for &word in words {
            let rose = self.pins.set(SCLK | data, SCLK | word)?;
            self.pins.wait_until(rose + half_period);
            let fell = self.pins.set(SCLK, 0)?;
            self.pins.wait_until(fell + half_period);
        }
        let rose = self.pins.set(SCLK, SCLK)?;
        self.pins.wait_until(rose + half_period);
        self.pins.set(CS | data, ALL_HIGH)
    }
}
