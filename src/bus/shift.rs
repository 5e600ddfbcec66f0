//! The bus of a shift register such as the MAX7219: MSB first, shifted as CLK rises, and latched as LOAD does.

use super::{ALL_HIGH, ALL_LOW, Link, Medium, Nanos, Pins, Speed, Wires, all_at, frames::ShiftBus};
use crate::error::Result;

/// The datasheet's LOAD or CS, which segctl calls STB.
pub(crate) const LOAD: Wires = 1 << 0;
pub(crate) const CLK: Wires = 1 << 1;
pub(crate) const DIN: Wires = 1 << 2;

/// Twice the 50 ns that the MAX7219's datasheet, rev. 4, asks for a pulse of CLK or LOAD. It is also the finest time
/// that a trace can show.
const SHORTEST_PULSE: Nanos = 100;

/// Sends frames over whichever bus the link has.
pub(crate) fn write(link: &mut Link, frames: &[Vec<u8>]) -> Result<()> {
    match &mut link.medium {
        Medium::Spi(bus) => bus.write(frames, link.speed),
        medium => BitBanged(medium.pins()?).write(frames, link.speed),
    }
}

/// The bus on GPIO pins. CLK rests high between frames, because other chips that may share that line need it so.
struct BitBanged<'a>(&'a mut dyn Pins);

impl ShiftBus for BitBanged<'_> {
    fn write(&mut self, frames: &[Vec<u8>], speed: Speed) -> Result<()> {
        let (half_period, pins) = (speed.half_period().max(SHORTEST_PULSE), &mut *self.0);
        // Every delay counts from an edge that is surely past.
        let mut last_edge = pins.now();
        let mut step = |wires, states| -> Result<()> {
            pins.wait_until(last_edge + half_period);
            last_edge = pins.set(wires, states)?;
            Ok(())
        };
        for frame in frames {
            step(LOAD, ALL_LOW)?;
            for byte in frame {
                for bit in (0..8).rev() {
                    step(CLK | DIN, all_at(byte >> bit & 1 == 1) & DIN)?;
                    step(CLK, ALL_HIGH)?;
                }
            }
            step(LOAD | DIN, ALL_HIGH)?;
        }
        Ok(())
    }
}
