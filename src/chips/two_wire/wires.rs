//! The two wires, and the order of a byte's bits on them.

use crate::{
    chips::options::{self, LineOption},
    pins::{Role, Start, Wire, Wires},
};

pub(super) const CLK: Wires = 1 << 0;
pub(crate) const DIO: Wires = 1 << 1;

/// DIO starts released, because a process that was killed may have left the chip pulling it low.
pub(crate) const LINES: &[LineOption] = &[
    options::CLK,
    LineOption { wires: &[Wire { name: "DIO", role: Role::Data, start: Start::Released }], ..options::DIO },
];

/// Which bit of a byte is sent first.
#[derive(Clone, Copy)]
pub(crate) enum FirstBit {
    Least,
    Most,
}

impl FirstBit {
    /// The mask of the bit that has this place on the wire, from 0.
    pub(super) fn mask(self, place: usize) -> u8 {
        match self {
            Self::Least => 0x01 << place,
            Self::Most => 0x80 >> place,
        }
    }
}
