//! Command bytes and their order. Knows no pins.

pub(crate) mod led;
pub(crate) mod mu203;
