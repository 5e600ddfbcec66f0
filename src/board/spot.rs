//! One LED or pixel: its name on the chip's pins, and its bits in RAM.

use std::fmt;

use crate::input::names::number_after;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub(super) byte: u8,
    pub(super) shift: u8,
    pub(super) mask: u8,
}

impl Spot {
    /// 1 for a lit LED, or a pixel's colour.
    pub fn get(self, ram: &[u8]) -> u8 {
        ram[usize::from(self.byte)] >> self.shift & self.mask
    }

    pub fn set(self, ram: &mut [u8], value: u8) {
        let byte = &mut ram[usize::from(self.byte)];
        *byte = *byte & !(self.mask << self.shift) | (value & self.mask) << self.shift;
    }
}

/// An output pin of an LED chip, numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pin {
    Grid(u8),
    Segment(u8),
}

impl Pin {
    pub(super) fn parse(text: &str) -> Option<Self> {
        number_after(text, "GR").map(Self::Grid).or_else(|| number_after(text, "SEG").map(Self::Segment))
    }

    /// `None` for two pins of one kind.
    pub(crate) fn cross(self, other: Self) -> Option<Crossing> {
        match (self, other) {
            (Self::Grid(grid), Self::Segment(segment)) | (Self::Segment(segment), Self::Grid(grid)) => {
                Some(Crossing { grid, segment })
            }
            _ => None,
        }
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Grid(number) => write!(out, "GR{number}"),
            Self::Segment(number) => write!(out, "SEG{number}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    pub(crate) grid: u8,
    pub(crate) segment: u8,
}

impl Crossing {
    pub(crate) fn pins(self) -> [Pin; 2] {
        [Pin::Grid(self.grid), Pin::Segment(self.segment)]
    }

    /// Grid g is the 16-bit word at address 2(g−1), and SEGn its bit n−1.
    pub(crate) fn spot(self) -> Spot {
        Spot { byte: 2 * (self.grid - 1) + (self.segment - 1) / 8, shift: (self.segment - 1) % 8, mask: 1 }
    }

    pub(crate) fn of(spot: Spot) -> Self {
        Self { grid: spot.byte / 2 + 1, segment: spot.byte % 2 * 8 + spot.shift + 1 }
    }
}

impl fmt::Display for Crossing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "GR{}.SEG{}", self.grid, self.segment)
    }
}
