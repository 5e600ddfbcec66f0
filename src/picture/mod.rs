//! All that a display is showing. The chips cannot be read back, so this is what segctl remembers.

mod level;
mod notice;
mod spot;

use std::{collections::BTreeMap, time::Duration};

pub use level::Level;
pub use notice::Notice;
pub use spot::{Ink, Spot};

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
    /// Whether the chip's RAM has been given any value. At power-on it holds noise.
    pub(crate) ram_is_written: bool,
    /// The newest notice, which may have been taken down.
    pub notice: Option<Notice>,
}

impl Picture {
    /// The picture with its notice on top, as the chip has it.
    pub fn shown(&self) -> Self {
        let mut shown = Self { notice: None, ..self.clone() };
        if let Some(notice) = &self.notice {
            notice.cover(&mut shown.ram);
            if let Some(level) = notice.level {
                (shown.level, shown.on) = (level, true);
            }
        }
        shown
    }

    pub(crate) fn has_notice_up(&self) -> bool {
        self.notice.as_ref().is_some_and(Notice::is_up)
    }

    /// Takes down a notice whose time has passed, and says whether there was one.
    pub(crate) fn expire_notice(&mut self, now: Duration) -> bool {
        match &mut self.notice {
            Some(notice) if notice.is_up() && notice.is_due(now) => {
                notice.take_down();
                true
            }
            _ => false,
        }
    }
}
