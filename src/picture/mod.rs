//! All that a display is showing. The chips cannot be read back, so this is what segctl remembers.

mod spot;

use std::collections::BTreeMap;

pub use spot::{Ink, Spot};

/// A brightness, from 0 for the dimmest lit one.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Level(pub u8);

/// A display mode: how many grids the chip scans.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mode {
    pub(crate) grids: u8,
}

/// What only some chips have to remember, under names of their own. What is not there counts as 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Extras(pub(crate) BTreeMap<String, u8>);

impl Extras {
    pub(crate) fn get(&self, name: &str) -> u8 {
        self.0.get(name).copied().unwrap_or(0)
    }

    pub(crate) fn set(&mut self, name: &str, value: u8) {
        if value == 0 {
            self.0.remove(name);
        } else {
            self.0.insert(name.to_owned(), value);
        }
    }
}

/// Everything that a chip holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// The identity of the board through which `ram` was painted.
    pub(crate) board: String,
    /// The mode that was last sent, if any was.
    pub(crate) mode: Option<Mode>,
    /// The chip's display bytes.
    pub ram: Vec<u8>,
    pub level: Level,
    /// A display that is off keeps its RAM and its level.
    pub on: bool,
    pub(crate) extras: Extras,
}
