//! The MU203's bus: sampled as SCLK falls, and a whole frame within 3 ms of BUSY's fall.

use super::{
    guesses::Guesses,
    wires::{BUSY, CS, DATA_SHIFT, HookUp, SCLK},
};
use crate::{
    bus::{ALL_HIGH, ALL_LOW, Link, Nanos, Pins, Speed, Speeds, Wires, nanos},
    error::{Error, Result},
    invalid,
    parse::units::spell_hertz,
};

/// A frame must end within this time of BUSY's fall. From the MU203's datasheet, section 4, "Timing Diagrams", note
/// 4.
pub(super) const WINDOW: Nanos = 3_000_000;
/// How long to wait for BUSY to fall. It is a guess, because the datasheet does not say how often BUSY does.
const BUSY_TIMEOUT: Nanos = 400_000_000;
/// No new try starts after this long, so that the transaction ends before other processes give up waiting for theirs.
const FRAME_TIMEOUT: Nanos = 1_000_000_000;
const MOST_FRAMES: usize = 10;
/// A frame is always tried if BUSY fell no longer ago than this, however slow earlier frames were.
const JUST_OPENED: Nanos = 300_000;
/// The time that a GPIO call is assumed to take, until a frame has been timed.
const TYPICAL_CALL: Nanos = 2000;
/// The remedy lowers the other programs' priority, because raising segctl's own would need root.
const BUSY_MACHINE_REMEDY: &str = "start the programs that keep the CPU busy with `nice -n 19`";

/// The datasheet gives no clock rate, so these are guesses. Its deadline implies that the chip follows about 100 kHz,
/// which is enough for the parallel mode. The serial mode needs more, to leave time for the GPIO calls.
pub(super) fn speeds(hook_up: HookUp) -> Speeds {
    Speeds { lowest: 100, usual: if hook_up.is_parallel() { 100_000 } else { 500_000 }, top: 1_000_000 }
}

/// Refuses a speed at which no frame of `bytes` could meet the deadline.
pub(super) fn check_speed(speed: Speed, hook_up: HookUp, bytes: usize) -> Result<()> {
    let needed = (bytes * hook_up.clocks_per_byte()) as Nanos * 2 * speed.half_period();
    if needed < WINDOW {
        return Ok(());
    }
    let or_parallel = if hook_up.is_parallel() { "" } else { ", or wire the parallel mode" };
    Err(invalid!(
        "at this --speed the frame takes {} µs, and the mu203 allows 3000; raise --speed{or_parallel}",
        needed / 1000
    ))
}

/// The MU203's wires during one transaction.
pub(super) struct Bus<'a> {
    pins: &'a mut dyn Pins,
    hook_up: HookUp,
    speed: Speed,
    guesses: Guesses,
    busy_name: String,
}

impl<'a> Bus<'a> {
    pub(super) fn new(link: &'a mut Link, guesses: Guesses) -> Result<Self> {
        let busy_name = link.name(BUSY).to_owned();
        Ok(Self {
            pins: link.medium.pins()?,
            hook_up: HookUp::of(link.interface),
            speed: link.speed,
            guesses,
            busy_name,
        })
    }

    /// Pulses /RESET, if it is wired.
    pub(super) fn reset(&mut self) -> Result<()> {
        let Some(reset) = self.hook_up.reset else { return Ok(()) };
        let fell = self.pins.set(reset, ALL_LOW)?;
        self.rest_until(fell + nanos(self.guesses.reset_pulse))?;
        self.end_reset()
    }

    /// Drives /RESET high, if it is wired. If it was low, as it is after power-on, waits for the chip to start.
    pub(super) fn end_reset(&mut self) -> Result<()> {
        let Some(reset) = self.hook_up.reset else { return Ok(()) };
        let was_high = self.pins.is_high(reset)?;
        let rose = self.pins.set(reset, ALL_HIGH)?;
        if !was_high {
            self.rest_until(rose + nanos(self.guesses.reset_rest))?;
        }
        Ok(())
    }

    /// Sends a frame, again and again until one try fits in BUSY's window. Returns how long after BUSY's fall that
    /// try ended. Fails after ten late frames, or after a second.
    pub(super) fn frame(&mut self, bytes: &[u8]) -> Result<Nanos> {
        self.end_reset()?;
        let words = self.words(bytes);
        let give_up = self.pins.now() + FRAME_TIMEOUT;
        let estimate = words.len() as Nanos * 2 * (self.speed.half_period() + TYPICAL_CALL);
        let mut quickest = None;
        let (mut late_ends, mut late_starts) = (Vec::new(), Vec::new());
        while late_ends.len() < MOST_FRAMES && self.pins.now() < give_up {
            let fell = self.await_fall()?;
            let still_open = !self.pins.is_high(BUSY)?;
            let started = self.pins.now();
            if !still_open || started - fell > JUST_OPENED.max(WINDOW - quickest.unwrap_or(estimate)) {
                late_starts.push(started - fell);
                continue;
            }
            let ended = self.clock_out(&words)?;
            // The gap between frames is spent inside the transaction, so that the next process cannot send too soon
            // either.
            let closed = self.rest_until(ended + nanos(self.guesses.frame_gap))?;
            if ended - fell <= WINDOW && closed.is_none_or(|closed| ended <= closed) {
                return Ok(ended - fell);
            }
            late_ends.push(ended - fell);
            quickest = Some(quickest.unwrap_or(Nanos::MAX).min(ended - started));
        }
        if late_ends.is_empty() {
            return Err(self.missed("found the window closing or closed", &late_starts));
        }
        Err(self.missed("ended", &late_ends))
    }

    /// The error for tries that each had this `outcome`, at these times after BUSY's fall.
    fn missed(&self, outcome: &str, times: &[Nanos]) -> Error {
        let best = times.iter().min().map_or(0, |best| best / 1000);
        let which =
            if times.len() == 1 { "the only try".to_owned() } else { format!("the best of {} tries", times.len()) };
        let usual = speeds(self.hook_up).usual;
        let remedy = if self.speed.hertz < usual {
            format!("raise --speed to its default of {}", spell_hertz(usual))
        } else if self.hook_up.is_parallel() {
            BUSY_MACHINE_REMEDY.to_owned()
        } else {
            format!("wire the parallel mode (--dat), or {BUSY_MACHINE_REMEDY}")
        };
        let cause = format!("no frame fitted while BUSY was low, 3 ms at most: {which} {outcome} after {best} µs");
        Error::Chip { cause, remedy }
    }

    /// The states of the data lines for each clock.
    fn words(&self, bytes: &[u8]) -> Vec<Wires> {
        let mut words = Vec::new();
        for &byte in bytes {
            if self.hook_up.is_parallel() {
                words.push(byte);
            } else {
                let lsb_first = if self.guesses.lsb_first { byte } else { byte.reverse_bits() };
                words.extend((0..8).map(|bit| lsb_first >> bit & 1));
            }
        }
        words.into_iter().map(|word| Wires::from(word) << DATA_SHIFT).collect()
    }

    /// Waits for BUSY to fall, and returns the time of that edge.
    pub(super) fn await_fall(&mut self) -> Result<Nanos> {
        let deadline = self.pins.now() + BUSY_TIMEOUT;
        while let Some(edge) = self.pins.next_edge(deadline)?.filter(|edge| edge.at < deadline) {
            if !edge.high {
                return Ok(edge.at);
            }
        }
        let state = if self.pins.is_high(BUSY)? { "high" } else { "low" };
        Err(Error::Chip {
            cause: format!("{} stays {state}: it did not fall within {} ms", self.busy_name, BUSY_TIMEOUT / 1_000_000),
            remedy: "check the MU203's power, /RESET, and the wire and divider on BUSY".to_owned(),
        })
    }

    /// Waits until `time`, and discards BUSY's edges meanwhile. Returns the time of its first rise, if it rose.
    fn rest_until(&mut self, time: Nanos) -> Result<Option<Nanos>> {
        let mut rose = None;
        while let Some(edge) = self.pins.next_edge(time)?.filter(|edge| edge.at < time) {
            if edge.high && rose.is_none() {
                rose = Some(edge.at);
            }
        }
        Ok(rose)
    }

    /// Sends one frame, and returns the time at which it ended. A late frame is still finished, because the chip may
    /// go on counting clocks after /CS has risen.
    fn clock_out(&mut self, words: &[Wires]) -> Result<Nanos> {
        let (half_period, data) = (self.speed.half_period(), self.hook_up.data);
        self.pins.set(CS, ALL_LOW)?;
        for &word in words {
            let rose = self.pins.set(SCLK | data, SCLK | word)?;
            self.pins.wait_until(rose + half_period);
            let fell = self.pins.set(SCLK, ALL_LOW)?;
            self.pins.wait_until(fell + half_period);
        }
        let rose = self.pins.set(SCLK, ALL_HIGH)?;
        self.pins.wait_until(rose + half_period);
        self.pins.set(CS | data, ALL_HIGH)
    }
}
