//! The MAX7219 and the MAX7221, as data from their datasheet.

/// The digits of one chip.
pub(super) const DIGITS: u8 = 8;

/// One chip of the family.
pub(super) struct Datasheet {
    pub(super) name: &'static str,
    /// Whether it takes bits only while LOAD is low.
    pub(super) has_chip_select: bool,
}

pub(super) static DATASHEETS: &[Datasheet] =
    &[Datasheet { name: "max7219", has_chip_select: false }, Datasheet { name: "max7221", has_chip_select: true }];

/// Chips that share CLK and LOAD, each with its DOUT on the next one's DIN.
#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub(super) datasheet: &'static Datasheet,
    pub(super) length: u8,
}
