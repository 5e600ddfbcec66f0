//! Lines as the user names them.

use std::{fmt, rc::Rc};

use super::header::Header;
use crate::{
    error::Result,
    invalid,
    parse::names::{number_after, quoted},
};

/// A GPIO line, in one of the ways to name it.
#[derive(Clone, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum LineName {
    /// `17` or `GPIO17`. On a Pi's header, offsets are the BCM numbers.
    Offset(u32),
    /// `pin11`: the line on that pin of a Pi's header.
    HeaderPin(u32),
    /// The kernel's name for the line, in upper case.
    Kernel(String),
}

impl LineName {
    /// Reads a line as a flag gives it.
    pub fn parse(text: &str) -> Result<Self> {
        let name = text.trim();
        if let Some(offset) = number_after(name, "").or_else(|| number_after(name, "GPIO")) {
            return Ok(Self::Offset(offset));
        }
        if let Some(pin) = number_after(name, "pin") {
            return Ok(Self::HeaderPin(pin));
        }
        if name.contains(char::is_alphabetic) && !name.contains(char::is_control) {
            return Ok(Self::Kernel(name.to_ascii_uppercase()));
        }
        Err(invalid!("{} is not a line; write 17, GPIO17, pin11 or the kernel's name for it", quoted(text)))
    }

    /// What [`Self::parse`] reads as this line.
    pub fn spelled(&self) -> String {
        match self {
            Self::Offset(offset) => offset.to_string(),
            Self::HeaderPin(pin) => format!("pin{pin}"),
            Self::Kernel(name) => name.clone(),
        }
    }

    /// Turns a header pin into its line, for a controller that is known to be a Pi's header.
    pub(crate) fn on_header(self) -> Result<Self> {
        match self {
            Self::HeaderPin(pin) => Header::of_this_machine().line_of(pin).map(Self::Offset),
            other => Ok(other),
        }
    }

    /// Refuses one line for two wires.
    pub(crate) fn check_distinct<'a>(wires: impl IntoIterator<Item = (&'a str, &'a Self)>) -> Result<()> {
        let wires: Vec<_> = wires.into_iter().collect();
        for (index, (wire, line)) in wires.iter().enumerate() {
            if let Some((earlier, _)) = wires[..index].iter().find(|(_, other)| other == line) {
                return Err(invalid!("{earlier} and {wire} are both {line}; each wire needs a pin of its own"));
            }
        }
        Ok(())
    }
}

impl fmt::Display for LineName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Offset(offset) => write!(out, "line {offset}"),
            Self::HeaderPin(pin) => write!(out, "pin {pin}"),
            Self::Kernel(name) => write!(out, "line {name}"),
        }
    }
}

/// Another configured display, whose select line must stay high if it shares our clock.
#[derive(Clone)]
pub struct Neighbour {
    pub name: String,
    pub controller: Option<String>,
    pub select: LineName,
    pub clock: LineName,
}

/// Which lines a display is on.
#[derive(Clone)]
pub struct Wiring {
    /// As `--gpiochip` gives it; `None` is the Pi's header.
    pub controller: Option<String>,
    /// One for each of the chip's wires.
    pub lines: Vec<LineName>,
    /// The module itself may be among them.
    pub(crate) neighbours: Rc<[Neighbour]>,
}
