//! The LED chips' three-wire bus: LSB first, latched as CLK rises, answered as it falls.

use super::Speed;
use crate::{
    board::chips::LedChip,
    error::Result,
    pins::{ALL_HIGH, CLK, DIO, Nanos, Pins, STB, Wires},
};

const STROBE_PULSE: Nanos = 1000;
const CLOCK_TO_STROBE: Nanos = 1000;
/// The least time that the pull-up gets to raise DIO for each bit of an answer.
const DIO_RISE: Nanos = 5000;
/// How much of the time that a GPIO call takes may count towards CLK's low half.
const CALL_ALLOWANCE: Nanos = 500;

#[derive(Clone, Copy)]
pub(crate) struct Timing {
    half_period: Nanos,
    /// Also covers the data's set-up time, as the high half covers its hold time.
    write_low: Nanos,
    pub(crate) read_low: Nanos,
    read_wait: Nanos,
}

impl Timing {
    pub(crate) fn new(chip: &LedChip, speed: Speed) -> Self {
        // A speed within the chip's rating makes this no shorter than its clock pulse.
        let half_period = speed.half_period();
        Self {
            half_period,
            write_low: chip.clock_pulse_ns.max(half_period - CALL_ALLOWANCE),
            read_low: half_period.max(DIO_RISE),
            read_wait: chip.read_wait_ns,
        }
    }
}

pub(crate) struct LedBus<'a> {
    pins: &'a mut dyn Pins,
    timing: Timing,
    /// When STB last changed or CLK last rose. Every delay counts from an edge that is surely past.
    last_edge: Nanos,
    dio_released: bool,
}

impl<'a> LedBus<'a> {
    pub(crate) fn new(pins: &'a mut dyn Pins, timing: Timing) -> Self {
        Self { last_edge: pins.now(), pins, timing, dio_released: false }
    }

    /// One STB frame: sends `bytes`, then fills `answer`.
    pub(crate) fn frame(&mut self, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        self.pins.wait_until(self.last_edge + STROBE_PULSE);
        // Only now has the chip surely let go of DIO after an answer.
        if std::mem::take(&mut self.dio_released) {
            self.pins.drive(DIO)?;
        }
        self.last_edge = self.pins.set(STB, 0)?;
        for byte in bytes {
            (0..8).try_for_each(|bit| self.write_bit(byte >> bit & 1 == 1))?;
        }
        if !answer.is_empty() {
            self.turn_round()?;
        }
        for byte in answer {
            *byte = (0..8).try_fold(0, |byte, bit| self.read_bit().map(|high| byte | u8::from(high) << bit))?;
        }
        self.pins.wait_until(self.last_edge + CLOCK_TO_STROBE.max(self.timing.half_period));
        self.last_edge = self.pins.set(if self.dio_released { STB } else { STB | DIO }, ALL_HIGH)?;
        Ok(())
    }

    /// Ends the high half; `wires` change along with CLK.
    fn lower_clock(&mut self, wires: Wires, levels: Wires) -> Result<Nanos> {
        self.pins.wait_until(self.last_edge + self.timing.half_period);
        self.pins.set(CLK | wires, levels)
    }

    fn write_bit(&mut self, high: bool) -> Result<()> {
        let fell = self.lower_clock(DIO, if high { DIO } else { 0 })?;
        self.pins.wait_until(fell + self.timing.write_low);
        self.pins.wait_until(self.last_edge + 2 * self.timing.half_period);
        self.last_edge = self.pins.set(CLK, CLK)?;
        Ok(())
    }

    /// Hands DIO to the chip, once it has latched the last bit and before it starts to answer.
    fn turn_round(&mut self) -> Result<()> {
        self.pins.wait_until(self.last_edge + self.timing.half_period);
        self.pins.release(DIO)?;
        self.dio_released = true;
        self.pins.wait_until(self.last_edge + self.timing.read_wait);
        Ok(())
    }

    fn read_bit(&mut self) -> Result<bool> {
        let fell = self.lower_clock(0, 0)?;
        self.pins.wait_until(fell + self.timing.read_low);
        let high = self.pins.is_high(DIO)?;
        self.last_edge = self.pins.set(CLK, CLK)?;
        Ok(high)
    }
}
