//! Reading keys, which only some chips can do.

use std::rc::Rc;

use super::keypad::{Key, Keypad};
use crate::{
    bus::Link,
    error::{Error, Result},
};

/// One reading of the keys.
pub struct Scan {
    /// The key bytes, as they came from the chip.
    pub bytes: Vec<u8>,
    /// The keys that are down, or why the bytes do not tell.
    pub down: Result<Vec<Key>, Error>,
}

/// How much of the key bytes a scan must read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    /// Every bit, because the bytes may be reported.
    AllBits,
    /// Only the bits that are keys.
    KeyBits,
}

/// The part of a driver that turns key bytes into keys.
pub(crate) trait KeyReader {
    /// Reads the keys once, within a transaction.
    fn scan(&self, link: &mut Link) -> Result<Scan>;

    /// Finds the same keys down as [`Self::scan`], and may leave the other bits of the bytes unread to save time.
    fn glance(&self, link: &mut Link) -> Result<Scan> {
        self.scan(link)
    }
}

/// A chip's keypad with its reader. A chip has both or neither, so one without keys cannot be asked for them.
#[derive(Clone)]
pub(crate) struct Keys {
    pub(crate) keypad: Keypad,
    pub(crate) reader: Rc<dyn KeyReader>,
}
