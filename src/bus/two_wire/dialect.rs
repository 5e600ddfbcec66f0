//! The two wires, and the ways in which chips differ on them.

use crate::bus::{Nanos, Wires};

pub(crate) const CLK: Wires = 1 << 0;
pub(crate) const DIO: Wires = 1 << 1;

/// Which bit of a byte is sent first.
#[derive(Clone, Copy)]
pub(crate) enum FirstBit {
    Least,
    Most,
}

impl FirstBit {
    /// The mask of the bit that has this place on the wire, from 0.
    pub(crate) fn mask(self, place: usize) -> u8 {
        match self {
            Self::Least => 0x01 << place,
            Self::Most => 0x80 >> place,
        }
    }
}

/// What follows each byte that the host sends.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum NinthClock {
    /// The next byte follows at once.
    Absent,
    /// A ninth clock, during which the chip pulls DIO low.
    Acknowledged,
    /// A ninth clock, during which the chip leaves DIO high.
    Unanswered,
}

/// How one chip speaks on two wires.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(crate) first_bit: FirstBit,
    pub(crate) ninth_clock: NinthClock,
    /// Whether the host acknowledges each byte that it reads but the last, as in I²C.
    pub(crate) host_acknowledges: bool,
    /// The least time for which CLK is high. It also applies before and after a start or a stop.
    pub(crate) least_high: Nanos,
    /// The least time for which CLK is low. It also applies between two frames.
    pub(crate) least_low: Nanos,
    /// From a fall of CLK until the chip has changed DIO.
    pub(crate) output_delay: Nanos,
}
