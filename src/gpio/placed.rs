//! A wire whose line has been found.

use std::fmt;

/// A wire, and the line that it has been found to be on. It displays as in `DIO (line 22)`.
pub(crate) struct Placed {
    pub(crate) wire: String,
    pub(crate) offset: u32,
}

impl Placed {
    pub(crate) fn new(wire: impl Into<String>, offset: u32) -> Self {
        Self { wire: wire.into(), offset }
    }
}

impl fmt::Display for Placed {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} (line {})", self.wire, self.offset)
    }
}
