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

/// The part of a driver that turns key bytes into keys.
pub(crate) trait KeyReader {
    /// Reads the keys once, within a turn.
    fn scan(&self, link: &mut Link) -> Result<Scan>;
}

/// A chip's keypad with its reader. A chip has both or neither, so one without keys cannot be asked for them.
#[derive(Clone)]
pub(crate) struct Keys {
    pub(crate) keypad: Keypad,
    pub(crate) reader: Rc<dyn KeyReader>,
}
