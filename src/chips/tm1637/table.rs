//! The TM1637 and its relatives, as data from their datasheets. A new chip is a new row.

use crate::chips::{Drive, Keypad};

/// One chip of the family. Each grid is one byte of RAM.
pub(super) struct Datasheet {
    pub(super) name: &'static str,
    pub(super) grids: u8,
    pub(super) segments: u8,
    /// How many digits its usual module has, if that is not one for each grid.
    pub(super) usual_digits: Option<usize>,
    /// A chip without keys has no data output at all, and so no acknowledge either.
    pub(super) drive: Drive,
    pub(super) keypad: Option<Keypad>,
    pub(super) usual_hertz: u64,
    pub(super) top_hertz: u64,
}

impl Datasheet {
    pub(super) fn can_answer(&self) -> bool {
        self.keypad.is_some()
    }
}

/// The top clocks are from the datasheets of the TM1637 (V2.4), TM1640 (V1.6) and TM1651 (V1.1).
#[rustfmt::skip]
pub(super) static DATASHEETS: &[Datasheet] = &[
    Datasheet { name: "tm1637", grids: 6, segments: 8, usual_digits: Some(4), keypad: Some(Keypad::coded(8, &[1, 2])),
           drive: Drive::CommonAnode, usual_hertz: 50_000, top_hertz: 500_000 },
    Datasheet { name: "tm1640", grids: 16, segments: 8, usual_digits: None, keypad: None,
           drive: Drive::CommonCathode, usual_hertz: 100_000, top_hertz: 1_000_000 },
    Datasheet { name: "tm1651", grids: 4, segments: 7, usual_digits: None, keypad: Some(Keypad::coded(7, &[1])),
           drive: Drive::CommonAnode, usual_hertz: 50_000, top_hertz: 500_000 },
];
