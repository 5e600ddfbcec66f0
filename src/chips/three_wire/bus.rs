//! The three-wire bus: LSB first, latched as CLK rises, answered as it falls.

use super::table::{CLK, DIO, Part, STB};
use crate::{
    chips::{driver::Link, speed::Speed},
    error::Result,
    pins::{ALL_HIGH, ALL_LOW, Nanos, Pins, Wires, all_at},
};

const STROBE_PULSE: Nanos = 1000;
const CLOCK_TO_STROBE: Nanos = 1000;
/// The least time that the pull-up gets to raise DIO for each bit of an answer.
const DIO_RISE: Nanos = 5000;
/// How much of the time that a GPIO call takes may count towards CLK's low half.
const CALL_ALLOWANCE: Nanos = 500;

pub(super) fn read_low(speed: Speed) -> Nanos {
    speed.half_period().max(DIO_RISE)
}

pub(super) struct Bus<'a> {
    pins: &'a mut dyn Pins,
    /// A speed within the chip's rating makes this no shorter than its clock pulse.
    half_period: Nanos,
    /// CLK's low half. It also covers the data's set-up time, as the high half covers its hold time.
    least_low: Nanos,
    read_low: Nanos,
    read_wait: Nanos,
    /// When STB last changed or CLK last rose. Every delay counts from an edge that is surely past.
    last_edge: Nanos,
}

impl<'a> Bus<'a> {
    pub(super) fn new(link: &'a mut Link, part: &Part) -> Self {
        let half_period = link.speed.half_period();
        Self {
            last_edge: link.pins.now(),
            read_low: read_low(link.speed),
            pins: link.pins,
            half_period,
            least_low: part.clock_pulse.max(half_period - CALL_ALLOWANCE),
            read_wait: part.read_wait,
        }
    }

    /// One frame of these bytes.
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.begin_frame(bytes)?;
        self.end_frame(STB | DIO)
    }

    /// One frame of `command`, which then fills `answer`. DIO stays released until the next frame.
    pub(super) fn read(&mut self, command: &[u8], answer: &mut [u8]) -> Result<()> {
        self.begin_frame(command)?;
        self.turn_round()?;
        for byte in answer {
            *byte = 0;
            for bit in 0..8 {
                *byte |= u8::from(self.read_bit()?) << bit;
            }
        }
        self.end_frame(STB)
    }

    fn begin_frame(&mut self, bytes: &[u8]) -> Result<()> {
        self.pins.wait_until(self.last_edge + STROBE_PULSE);
        // Only now has the chip surely let go of DIO after an answer.
        self.pins.set(DIO, ALL_HIGH)?;
        self.last_edge = self.pins.set(STB, ALL_LOW)?;
        for byte in bytes {
            for bit in 0..8 {
                self.write_bit(byte >> bit & 1 == 1)?;
            }
        }
        Ok(())
    }

    fn end_frame(&mut self, rising: Wires) -> Result<()> {
        self.pins.wait_until(self.last_edge + CLOCK_TO_STROBE.max(self.half_period));
        self.last_edge = self.pins.set(rising, ALL_HIGH)?;
        Ok(())
    }

    fn write_bit(&mut self, high: bool) -> Result<()> {
        self.pins.wait_until(self.last_edge + self.half_period);
        let fell = self.pins.set(CLK | DIO, all_at(high) & DIO)?;
        self.raise_clock(fell + self.least_low)
    }

    fn raise_clock(&mut self, earliest: Nanos) -> Result<()> {
        self.pins.wait_until(earliest.max(self.last_edge + 2 * self.half_period));
        self.last_edge = self.pins.set(CLK, ALL_HIGH)?;
        Ok(())
    }

    /// Hands DIO to the chip, once it has latched the last bit and before it starts to answer.
    fn turn_round(&mut self) -> Result<()> {
        self.pins.wait_until(self.last_edge + self.half_period);
        self.pins.release(DIO)?;
        self.pins.wait_until(self.last_edge + self.read_wait);
        Ok(())
    }

    fn read_bit(&mut self) -> Result<bool> {
        self.pins.wait_until(self.last_edge + self.half_period);
        let fell = self.pins.set(CLK, ALL_LOW)?;
        self.pins.wait_until(fell + self.read_low);
        let high = self.pins.is_high(DIO)?;
        self.raise_clock(fell)?;
        Ok(high)
    }
}
