//! The HT1621 and its copies, as data from their datasheets. A new chip is a new row.

use crate::bus::{Nanos, Wires};

/// segctl calls these three STB, CLK and DIO.
pub(super) const CS: Wires = 1 << 0;
pub(super) const WR: Wires = 1 << 1;
pub(super) const DATA: Wires = 1 << 2;

pub(super) const COMMONS: u8 = 4;
pub(super) const SEGMENTS: u8 = 32;
/// Each segment pin has an address of four bits. An image has two in a byte, with the even address in the low half.
pub(super) const RAM_BYTES: usize = 16;

/// The steps into which the chip divides the LCD's voltage. The glass is made for one of the two.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bias {
    Half,
    Third,
}

/// One chip of the family, on a supply of 3 V.
pub(super) struct Datasheet {
    pub(super) name: &'static str,
    /// How long /WR stays low, and how long high.
    pub(super) clock_pulse: Nanos,
    /// How long /CS stays high between two frames.
    pub(super) select_pulse: Nanos,
    pub(super) usual_hertz: u64,
    pub(super) top_hertz: u64,
}

pub(super) static DATASHEETS: &[Datasheet] = &[
    // From Holtek's datasheet, rev. 1.30. The usual clock is an inference: 4 µs for each step suits the HT1621 and
    // the TM1621.
    Datasheet { name: "ht1621", clock_pulse: 3340, select_pulse: 250, usual_hertz: 125_000, top_hertz: 150_000 },
    // Titan's datasheet gives no pulse of /WR, so this is half a period of its top clock.
    Datasheet { name: "tm1621", clock_pulse: 1667, select_pulse: 4000, usual_hertz: 125_000, top_hertz: 300_000 },
    // No datasheet was found. These are the times of the sample code vk1621.c, V1.2, and the TM1621's /CS.
    Datasheet { name: "vk1621", clock_pulse: 5000, select_pulse: 4000, usual_hertz: 100_000, top_hertz: 100_000 },
];
