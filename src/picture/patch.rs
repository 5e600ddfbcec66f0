//! New values for some of the bits of a chip's RAM.

use super::spot::Spot;

/// What a write changes. Each of its two lists has a byte for each byte of RAM.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Patch {
    /// The bits that it covers.
    pub(crate) covers: Vec<u8>,
    /// What it has in those bits.
    pub(crate) ram: Vec<u8>,
}

impl Patch {
    /// A patch that covers nothing yet.
    pub fn empty(ram_bytes: usize) -> Self {
        Self { covers: vec![0; ram_bytes], ram: vec![0; ram_bytes] }
    }

    /// A patch that covers all of RAM.
    pub fn whole(ram: Vec<u8>) -> Self {
        Self { covers: vec![0xff; ram.len()], ram }
    }

    /// Covers a spot with this value.
    pub fn set(&mut self, spot: Spot, value: u8) {
        spot.set(&mut self.covers, u8::MAX);
        spot.set(&mut self.ram, value);
    }

    /// Leaves a spot as it is in RAM.
    pub(crate) fn spare(&mut self, spot: Spot) {
        spot.set(&mut self.covers, 0);
    }

    /// Whether it covers nothing.
    pub(crate) fn is_empty(&self) -> bool {
        self.covers.iter().all(|&bits| bits == 0)
    }

    /// The part of it that lies in these bits.
    pub(crate) fn within(&self, bits: &[u8]) -> Self {
        let covers = self.covers.iter().zip(bits).map(|(covered, allowed)| covered & allowed).collect();
        Self { covers, ram: self.ram.clone() }
    }

    /// Changes the bits that it covers.
    pub fn apply(&self, ram: &mut [u8]) {
        for ((byte, covered), own) in ram.iter_mut().zip(&self.covers).zip(&self.ram) {
            *byte = *byte & !covered | own & covered;
        }
    }
}
