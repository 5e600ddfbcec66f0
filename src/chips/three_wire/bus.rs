//! The three-wire bus: LSB first, latched as CLK rises, answered as it falls.

use std::ops::Range;

use super::table::{CLK, DIO, Datasheet, STB};
use crate::{
    bus::{ALL_HIGH, ALL_LOW, Link, Nanos, Pins, Rise, Wires, all_at, rise},
    error::Result,
};

// PW(STB) and t(CLK-STB) in the MC2102's datasheet, "Switching Characteristic Waveform". The datasheets of its
// relatives, where they were found, ask for the same.
const STROBE_PULSE: Nanos = 1000;
const CLOCK_TO_STROBE: Nanos = 1000;
/// How much of the time that a GPIO call takes may count towards CLK's low half.
const CALL_ALLOWANCE: Nanos = 500;

const LONGEST_MAX7219_CHAIN: usize = 8;
const MAX7219_WORD_BITS: usize = 16;
/// The bits of a word that choose the register, in the order in which they are sent.
const MAX7219_REGISTER_BITS: Range<usize> = 4..8;

/// The three wires during one transaction.
pub(super) struct Bus<'a> {
    pins: &'a mut dyn Pins,
    /// Half a period of CLK. At any speed that the chip takes, it is at least the chip's shortest clock pulse.
    half_period: Nanos,
    /// CLK's low half. It also covers the data's set-up time, as the high half covers its hold time.
    least_low: Nanos,
    read_wait: Nanos,
    /// From a fall of CLK until the chip has put out its bit.
    output_delay: Nanos,
    /// When STB last changed or CLK last rose. Every delay counts from an edge that is surely past.
    last_edge: Nanos,
}

impl<'a> Bus<'a> {
    pub(super) fn new(link: &'a mut Link, datasheet: &Datasheet) -> Result<Self> {
        let (half_period, pins) = (link.speed.half_period(), link.medium.pins()?);
        Ok(Self {
            last_edge: pins.now(),
            pins,
            half_period,
            least_low: datasheet.clock_pulse.max(half_period - CALL_ALLOWANCE),
            read_wait: datasheet.read_wait,
            output_delay: datasheet.output_delay,
        })
    }

    /// Sends these bytes as one frame.
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.begin_frame(bytes)?;
        self.end_frame(STB | DIO)
    }

    /// Sends `command` and reads `answer`, in one frame. DIO stays released until the next frame. Returns how fast
    /// DIO rose after the command; `None` if it stayed low.
    pub(super) fn read(&mut self, command: &[u8], answer: &mut [u8]) -> Result<Option<Rise>> {
        self.read_some(command, answer, &vec![0xff; answer.len()])
    }

    /// Sends the frame of [`Self::read`], but reads only the bits that are set in `wanted`. The others stay as they are
    /// in `answer`.
    pub(super) fn read_some(&mut self, command: &[u8], answer: &mut [u8], wanted: &[u8]) -> Result<Option<Rise>> {
        let rise = self.begin_read(command)?;
        self.read_bytes(rise, answer, wanted)?;
        self.end_read()?;
        Ok(rise)
    }

    /// Sends the command of a read, and times DIO's rise.
    pub(super) fn begin_read(&mut self, command: &[u8]) -> Result<Option<Rise>> {
        self.begin_frame(command)?;
        self.turn_round(command.last().is_some_and(|last| last >> 7 == 1))
    }

    /// Waits until DIO, which has just been released, is high for a chip too.
    pub(super) fn finish_rise(&mut self, rise: Rise) {
        self.pins.wait_until(self.pins.now() + rise.time_for_a_chip());
    }

    pub(super) fn read_bytes(&mut self, rise: Option<Rise>, answer: &mut [u8], wanted: &[u8]) -> Result<()> {
        // Each bit gets the time that DIO needs to rise, less one GPIO call, which passes between a delay and its
        // edge anyway.
        let low = self.least_low.max(rise.map_or(0, |rise| self.output_delay + rise.allowance() - rise.call));
        for (byte, wanted) in answer.iter_mut().zip(wanted) {
            for mask in (0..8).map(|bit| 1 << bit) {
                if wanted & mask == 0 {
                    self.pulse_clock(self.least_low)?;
                    continue;
                }
                self.pulse_clock(low)?;
                // The bit stays until CLK falls again, so it is read during the high half, which costs no time.
                *byte = if self.pins.is_high(DIO)? { *byte | mask } else { *byte & !mask };
            }
        }
        Ok(())
    }

    /// Pulses DIO while CLK and STB are high, which a chip on three wires ignores. A chip on two wires takes it for a
    /// start and a stop. So it cannot be within a frame, and pull DIO low, when the next clocks come.
    pub(super) fn stop_any_chip_on_two_wires(&mut self) -> Result<()> {
        for state in [ALL_LOW, ALL_HIGH] {
            self.pins.wait_until(self.last_edge + self.half_period);
            self.last_edge = self.pins.set(DIO, state)?;
        }
        Ok(())
    }

    pub(super) fn end_read(&mut self) -> Result<()> {
        self.end_frame(STB)
    }

    /// Goes on with a read that nobody has answered, in case the silent chip is a MAX7219. That has shifted the ones
    /// in, and would light everything at full current when STB rises. So each chip of the longest chain is given a word
    /// for its register 0, which does nothing. DIO is only ever driven low.
    pub(super) fn shift_in_no_operation(&mut self, rise: Rise) -> Result<()> {
        for bit in (0..LONGEST_MAX7219_CHAIN).flat_map(|_| 0..MAX7219_WORD_BITS) {
            self.pins.wait_until(self.last_edge + self.half_period);
            if bit == MAX7219_REGISTER_BITS.end {
                // With swapped wires this line may be another chip's STB, which must be high again before a byte is
                // whole. Or it may be its CLK, which then clocks in ones, and so an address without data.
                self.pins.release(DIO)?;
                self.finish_rise(rise);
            }
            let mut settled = self.pins.set(CLK, ALL_LOW)?;
            if bit == MAX7219_REGISTER_BITS.start {
                settled = self.pins.set(DIO, ALL_LOW)?;
            }
            self.raise_clock(settled + self.least_low)?;
        }
        Ok(())
    }

    fn begin_frame(&mut self, bytes: &[u8]) -> Result<()> {
        // Wiring that needs a slow clock needs a long STB pulse too.
        self.pins.wait_until(self.last_edge + STROBE_PULSE.max(self.half_period));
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

    /// Releases DIO and times its rise, after the chip has latched the last bit and before it starts to answer.
    fn turn_round(&mut self, last_bit_was_high: bool) -> Result<Option<Rise>> {
        self.pins.wait_until(self.last_edge + self.half_period);
        if last_bit_was_high {
            rise::discharge(self.pins, DIO)?;
        }
        let rise = rise::release_and_time(self.pins, DIO)?;
        self.pins.wait_until(self.last_edge + self.read_wait);
        Ok(rise)
    }

    /// Makes the chip put out its next bit.
    fn pulse_clock(&mut self, low: Nanos) -> Result<()> {
        self.pins.wait_until(self.last_edge + self.half_period);
        let fell = self.pins.set(CLK, ALL_LOW)?;
        self.raise_clock(fell + low)
    }
}
