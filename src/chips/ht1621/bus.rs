//! The HT1621's bus: any number of bits while /CS is low, each taken as /WR rises.

use super::table::{CS, DATA, Datasheet, WR};
use crate::{
    bus::{ALL_HIGH, ALL_LOW, Link, Nanos, all_at},
    error::Result,
};

/// How long /CS stays high between two frames, from the TM1621's datasheet. The HT1621 needs less, but gets the same,
/// because a module may carry either chip.
const PAUSE: Nanos = 4000;

/// The bits of one frame, in their order on the wire.
#[derive(Default)]
pub(super) struct Bits(Vec<bool>);

impl Bits {
    /// Adds the low `count` bits of a number, the highest first.
    pub(super) fn number(mut self, value: u8, count: u8) -> Self {
        self.0.extend((0..count).rev().map(|bit| value >> bit & 1 == 1));
        self
    }
}

/// Sends the frames. /WR rests high, as the other chips that may share it need.
pub(super) fn write(link: &mut Link, datasheet: &Datasheet, frames: &[Bits]) -> Result<()> {
    let (pulse, pins) = (link.speed.half_period().max(datasheet.clock_pulse), link.medium.pins()?);
    let mut deselected = pins.now();
    for Bits(bits) in frames {
        pins.wait_until(deselected + PAUSE.max(pulse));
        let mut next_edge = pins.set(CS, ALL_LOW)? + pulse;
        for &bit in bits {
            for (wires, states) in [(WR | DATA, all_at(bit) & DATA), (WR, ALL_HIGH)] {
                pins.wait_until(next_edge);
                next_edge = pins.set(wires, states)? + pulse;
            }
        }
        pins.wait_until(next_edge);
        deselected = pins.set(CS | DATA, ALL_HIGH)?;
    }
    Ok(())
}
