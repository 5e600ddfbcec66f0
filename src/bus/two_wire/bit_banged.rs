//! The host's side of two wires, fit for modules with 10 nF on each.
//!
//! Both lines rest high. A frame starts when DIO falls while CLK is high, and stops when DIO rises
//! while CLK is high. Otherwise DIO moves only while CLK is low, and is taken as CLK rises.
//!
//! By inference, a line with 10 nF takes 120 µs to rise through 10 kΩ, and 3 µs if it is driven. So the host drives
//! both lines, but it never drives DIO high while the chip may pull it low.
//!
//! A released DIO that is still rising looks like a 0, or like an acknowledge. So a low is believed at once only if
//! the line was high just before. Otherwise the line first gets its *allowance*: a time in which to rise.
//!
//! The Pi reads a rising line as high long before the chip does: more than four times sooner, if the Pi
//! switches at 0.8 V. So a rise is never left to the pull-up. A high reading proves that the chip has let
//! go, and the host then drives the line the rest of the way, before CLK moves.

use super::dialect::{CLK, DIO, Dialect, NinthClock};
use crate::{
    bus::{
        ALL_HIGH, ALL_LOW, LONGEST_RISE, Nanos, Pins, Rise, all_at,
        frames::{Break, TwoWire},
        rise,
    },
    error::Result,
};

/// The longest set-up or hold time in the datasheets of the TM1637 (V2.4), TM1650 (V2.2), FD6551 (A3) and HT16K33
/// (rev. 1.10).
const SET_UP_AND_HOLD: Nanos = 100;
/// The clocks that end whatever a chip is sending: a byte and an acknowledge.
const RECOVERY_CLOCKS: usize = 9;

/// What came back after a command, from a chip that is not known.
pub(crate) struct Response {
    pub(crate) is_acknowledged: bool,
    /// `None` if no chip began a byte with a 0.
    pub(crate) byte: Option<u8>,
    /// How fast DIO rose, if the command has a 1 after a 0.
    pub(crate) rise: Option<Rise>,
}

/// The two wires during a conversation.
pub(super) struct BitBanged<'a> {
    pins: &'a mut dyn Pins,
    dialect: Dialect,
    period: Nanos,
    /// How long CLK is high.
    high: Nanos,
    /// From CLK's fall to a change of DIO, by when the chip has let go of it.
    hold: Nanos,
    /// From the change of DIO to CLK's rise.
    set_up: Nanos,
    /// When CLK last rose, or a frame started or stopped. Every delay counts from an edge that is surely past.
    last_edge: Nanos,
    fell: Nanos,
    /// Whether DIO is known to have been high during the last clock.
    was_high: bool,
}

impl<'a> BitBanged<'a> {
    pub(super) fn new(pins: &'a mut dyn Pins, dialect: Dialect, half_period: Nanos) -> Self {
        // The GPIO calls get the rest of the period. If they take less, the low half is longer.
        let set_up = SET_UP_AND_HOLD.max(half_period * 2 / 5);
        Self {
            last_edge: pins.now(),
            fell: pins.now(),
            pins,
            dialect,
            period: 2 * half_period,
            high: (half_period * 4 / 5).max(dialect.least_high),
            hold: set_up.max(dialect.output_delay),
            set_up,
            was_high: true,
        }
    }

    /// Lets `talk` exchange frames, and leaves CLK high even if it breaks off.
    pub(super) fn converse<T>(mut self, talk: impl FnOnce(&mut Self) -> Result<T, Break>) -> Result<T, Break> {
        let outcome = self.await_rest().and_then(|()| talk(&mut self));
        match outcome {
            Err(Break::Unacknowledged) => self.stop()?,
            // A stop would drive a DIO that may be shorted.
            Err(Break::StaysLow) => self.raise_clock(self.fell)?,
            Ok(_) | Err(Break::Failed(_)) => {}
        }
        outcome
    }

    /// Waits until DIO is high. A chip that was left in the middle of a frame is clocked out of it.
    fn await_rest(&mut self) -> Result<(), Break> {
        if self.dialect.ninth_clock == NinthClock::Absent {
            self.last_edge = self.pins.set(DIO, ALL_HIGH)?;
            return Ok(());
        }
        let deadline = self.pins.now() + LONGEST_RISE;
        if rise::await_high(self.pins, DIO, deadline)?.is_none() {
            self.clock_the_chip_free()?;
        }
        // The Pi reads DIO as high before the chip does. Driving it makes sure that the chip sees the next start.
        self.last_edge = self.pins.set(DIO, ALL_HIGH)?;
        Ok(())
    }

    /// Sends clocks until the chip lets go of DIO. The chip may only have reached a 1 in its key data, and would then
    /// go on at the next clock. But a start comes in place of that clock, and resets the chip's interface.
    fn clock_the_chip_free(&mut self) -> Result<(), Break> {
        self.last_edge = self.pins.now();
        self.was_high = false;
        for _ in 0..RECOVERY_CLOCKS {
            if self.read_bit(LONGEST_RISE)? {
                return Ok(());
            }
        }
        Err(Break::StaysLow)
    }

    fn start(&mut self) -> Result<()> {
        self.pins.wait_until(self.last_edge + self.high.max(self.dialect.least_low));
        self.last_edge = self.pins.set(DIO, ALL_LOW)?;
        self.was_high = false;
        Ok(())
    }

    fn stop(&mut self) -> Result<()> {
        self.write_bit(false)?;
        self.pins.wait_until(self.last_edge + self.high);
        self.last_edge = self.pins.set(DIO, ALL_HIGH)?;
        Ok(())
    }

    fn lower_clock(&mut self) -> Result<()> {
        self.pins.wait_until(self.last_edge + self.high);
        self.fell = self.pins.set(CLK, ALL_LOW)?;
        self.pins.wait_until(self.fell + self.hold);
        Ok(())
    }

    fn end_of_low_half(&self) -> Nanos {
        (self.fell + self.dialect.least_low).max(self.last_edge + self.period)
    }

    /// Raises CLK once the low half and the set-up time have passed. `settled` is when DIO last changed.
    fn raise_clock(&mut self, settled: Nanos) -> Result<()> {
        self.pins.wait_until(self.end_of_low_half().max(settled + self.set_up));
        self.last_edge = self.pins.set(CLK, ALL_HIGH)?;
        Ok(())
    }

    fn write_bit(&mut self, high: bool) -> Result<()> {
        self.lower_clock()?;
        let settled = self.pins.set(DIO, all_at(high))?;
        self.was_high = high;
        self.raise_clock(settled)
    }

    /// Sends one frame. DIO gets `first_allowance` to rise at the first byte's acknowledge, and no time at the others.
    fn write_frame(&mut self, bytes: &[u8], first_allowance: Nanos) -> Result<(), Break> {
        self.start()?;
        for (index, &byte) in bytes.iter().enumerate() {
            for place in 0..8 {
                self.write_bit(byte & self.dialect.first_bit.mask(place) != 0)?;
            }
            self.ninth_clock(if index == 0 { first_allowance } else { 0 })?;
        }
        Ok(self.stop()?)
    }

    /// Sends a 1 after a 0. It lets the pull-up begin the rise, and returns how long that took.
    fn write_rising_bit(&mut self) -> Result<Rise, Break> {
        self.lower_clock()?;
        let rise = rise::release_and_time(self.pins, DIO)?.ok_or(Break::StaysLow)?;
        self.was_high = true;
        let settled = self.pins.set(DIO, ALL_HIGH)?;
        self.raise_clock(settled)?;
        Ok(rise)
    }

    fn ninth_clock(&mut self, allowance: Nanos) -> Result<(), Break> {
        match self.dialect.ninth_clock {
            NinthClock::Absent => {}
            NinthClock::Acknowledged => {
                if self.released_clock(allowance)? {
                    return Err(Break::Unacknowledged);
                }
            }
            NinthClock::Unanswered => {
                // Nothing pulls DIO, so it rises. It must be high before CLK is, or the chip would see a stop.
                self.released_clock(LONGEST_RISE)?;
            }
        }
        Ok(())
    }

    /// Sends one clock with DIO released, and returns whether DIO was high just before CLK rose. If DIO was low
    /// during the last clock, it gets `allowance` to rise.
    fn released_clock(&mut self, allowance: Nanos) -> Result<bool> {
        // The chip may pull from the moment that CLK falls, so a high DIO is released before that.
        // A low one must not rise while CLK is high, and is released after it.
        if self.was_high {
            self.pins.wait_until(self.last_edge + self.high);
            self.pins.release(DIO)?;
        }
        self.lower_clock()?;
        let freed = self.pins.release(DIO)?;
        let deadline = if self.was_high { freed } else { freed + allowance };
        // The chip needs the whole low half to pull 10 nF down.
        self.pins.wait_until(self.end_of_low_half());
        let is_high = rise::await_high(self.pins, DIO, deadline)?.is_some();
        let settled = if is_high && !self.was_high { self.finish_rise()? } else { freed };
        self.was_high = is_high;
        self.raise_clock(settled)?;
        Ok(is_high)
    }

    /// Drives a rising DIO until it is high for the chip too. Otherwise the chip would see the rise after CLK's, and
    /// take it for a stop. DIO is then released again, because the chip may pull it once CLK moves.
    fn finish_rise(&mut self) -> Result<Nanos> {
        let driven = self.pins.set(DIO, ALL_HIGH)?;
        self.pins.wait_until(driven + self.set_up);
        self.pins.release(DIO)?;
        Ok(driven)
    }

    /// Reads one bit while CLK is high. The TM1637 datasheet's pin table says that the chip puts it out only then.
    fn read_bit(&mut self, allowance: Nanos) -> Result<bool> {
        self.released_clock(allowance)?;
        self.pins.wait_until(self.last_edge + self.high);
        self.was_high = self.pins.is_high(DIO)?;
        Ok(self.was_high)
    }

    fn read_byte(&mut self, allowance: Nanos) -> Result<u8> {
        let mut byte = 0;
        for place in 0..8 {
            if self.read_bit(allowance)? {
                byte |= self.dialect.first_bit.mask(place);
            }
        }
        Ok(byte)
    }

    /// Starts a frame and sends a command, without its ninth clock. Times DIO's rise at the command's first 1 after a
    /// 0, which takes no extra edge. That time paces the answer.
    fn begin_read(&mut self, command: u8) -> Result<Option<Rise>, Break> {
        let mut timed = None;
        self.start()?;
        for place in 0..8 {
            let high = command & self.dialect.first_bit.mask(place) != 0;
            if high && !self.was_high && timed.is_none() {
                timed = Some(self.write_rising_bit()?);
            } else {
                self.write_bit(high)?;
            }
        }
        Ok(timed)
    }

    /// See [`super::ask`].
    pub(super) fn ask(&mut self, command: u8) -> Result<Response, Break> {
        let rise = self.begin_read(command)?;
        let allowance = rise.map_or(LONGEST_RISE, Rise::allowance);
        let is_acknowledged = !self.released_clock(allowance)?;
        // The first bit is out once CLK has fallen, so it can be seen without being clocked in.
        self.lower_clock()?;
        let deadline = self.pins.now() + allowance;
        self.pins.wait_until(self.end_of_low_half());
        let mut byte = None;
        if rise::await_high(self.pins, DIO, deadline)?.is_none() {
            self.was_high = false;
            byte = Some(self.read_byte(allowance)?);
            self.read_bit(allowance)?;
        }
        self.stop()?;
        Ok(Response { is_acknowledged, byte, rise })
    }
}

impl TwoWire for BitBanged<'_> {
    /// Sends the frames, and makes sure that at least one acknowledge is a true one. After a byte that ends in a 1,
    /// only a chip can make DIO low. If no byte ends so, the first acknowledge waits for the slowest rise.
    fn write_all(&mut self, frames: &[&[u8]]) -> Result<(), Break> {
        let last_bit = self.dialect.first_bit.mask(7);
        let proves_itself = frames.iter().copied().flatten().any(|byte| byte & last_bit != 0);
        for (index, frame) in frames.iter().enumerate() {
            self.write_frame(frame, if index == 0 && !proves_itself { LONGEST_RISE } else { 0 })?;
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Break> {
        self.write_frame(bytes, 0)
    }

    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Break> {
        let allowance = self.begin_read(command)?.map_or(LONGEST_RISE, Rise::allowance);
        self.ninth_clock(allowance)?;
        let last = answer.len() - 1;
        for (index, byte) in answer.iter_mut().enumerate() {
            *byte = self.read_byte(allowance)?;
            if self.dialect.host_acknowledges && index < last {
                self.write_bit(false)?;
            } else {
                self.read_bit(allowance)?;
            }
        }
        Ok(self.stop()?)
    }
}
