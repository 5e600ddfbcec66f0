//! What a driver sends to a chip.

use std::collections::BTreeMap;

/// A brightness, from 0 for the dimmest lit one.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, serde::Deserialize, serde::Serialize)]
pub struct Level(pub u8);

/// A display mode: how many grids the chip scans.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mode {
    pub grids: u8,
}

/// Named numbers that only some chips have, such as whether the chip is asleep. A name that is absent counts as 0.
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

/// Everything that a chip holds. It says nothing of who wrote it, or of what lies beneath.
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    /// The chip's display bytes.
    pub ram: Vec<u8>,
    /// `None` for a chip without modes, and until a mode has been chosen.
    pub(crate) mode: Option<Mode>,
    pub level: Level,
    /// A display that is off keeps its RAM and its level.
    pub on: bool,
    pub(crate) extras: Extras,
}
