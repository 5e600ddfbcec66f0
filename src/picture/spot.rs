//! Single LEDs and pixels in a chip's RAM.

/// The bits of one LED or pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub byte: u8,
    pub(crate) shift: u8,
    pub mask: u8,
}

impl Spot {
    /// 1 for a lit LED, or a pixel's colour.
    pub fn get(self, ram: &[u8]) -> u8 {
        ram[usize::from(self.byte)] >> self.shift & self.mask
    }

    /// Stores what [`Self::get`] returns.
    pub fn set(self, ram: &mut [u8], value: u8) {
        let byte = &mut ram[usize::from(self.byte)];
        *byte = *byte & !(self.mask << self.shift) | (value & self.mask) << self.shift;
    }
}

/// What is stored in the spots that are lit, and in those that are not: on and off, or two colours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink {
    pub lit: u8,
    pub(crate) unlit: u8,
}

impl Ink {
    /// On and off.
    pub const LED: Self = Self { lit: 1, unlit: 0 };

    /// What to store in one spot.
    pub fn value(self, lit: bool) -> u8 {
        if lit { self.lit } else { self.unlit }
    }
}
