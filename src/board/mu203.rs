//! The MU203's pixels and colours, and the guesses that fill the gaps in its datasheet.

use std::time::Duration;

use super::Spot;
use crate::{error::Result, input::names};

pub const PIXELS: usize = 80;

/// In the order of their codes.
pub const COLORS: [&str; 8] = ["white", "red", "green", "blue", "yellow", "cyan", "magenta", "black"];

pub fn color(name: &str) -> Result<u8> {
    names::choose("colour", name, COLORS.iter().zip(0..))
}

/// The three choices of order: each one's key in a board file, its default, and its opposite.
pub(super) const ORDERS: [[&str; 3]; 3] = [
    ["bit-order", "msb-first", "lsb-first"],
    ["control-byte", "first", "last"],
    ["first-pixel", "high-nibble", "low-nibble"],
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Guesses {
    pub(crate) lsb_first: bool,
    pub(crate) control_last: bool,
    pub(crate) low_nibble_first: bool,
    pub(crate) reset_pulse: Duration,
    pub(crate) reset_rest: Duration,
    pub(crate) frame_gap: Duration,
}

impl Default for Guesses {
    fn default() -> Self {
        Self {
            lsb_first: false,
            control_last: false,
            low_nibble_first: false,
            reset_pulse: Duration::from_millis(10),
            reset_rest: Duration::from_millis(100),
            frame_gap: Duration::from_millis(20),
        }
    }
}

impl Guesses {
    /// All green with P9 magenta, which each wrong guess spoils in its own way. Bits in the other
    /// order turn green to yellow, a misplaced control byte shows as two odd pixels at one end, and
    /// the other nibble order moves the magenta to P10.
    pub fn test_pattern(&self) -> Vec<u8> {
        let (green_twice, magenta) = (0x22, 6);
        let mut ram = vec![green_twice; PIXELS / 2];
        self.pixel(8).set(&mut ram, magenta);
        ram
    }

    /// Where the pixel with this index, from 0, lies in the 40 data bytes.
    pub fn pixel(&self, index: usize) -> Spot {
        let high = (index % 2 == 0) != self.low_nibble_first;
        Spot { byte: (index / 2) as u8, shift: if high { 4 } else { 0 }, mask: 0b111 }
    }
}
