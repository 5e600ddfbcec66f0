//! Lines as the user names them.

use std::fmt;

use crate::{
    error::Result,
    input::names::{number_after, quoted},
    invalid,
    pins::Interface,
};

#[derive(Clone, Debug, PartialEq)]
pub enum LineName {
    /// `17` or `GPIO17`. On a Pi's header, offsets are the BCM numbers.
    Offset(u32),
    /// The kernel's name for the line, in upper case.
    Kernel(String),
}

impl LineName {
    pub fn parse(text: &str) -> Result<Self> {
        let name = text.trim();
        match number_after(name, "").or_else(|| number_after(name, "GPIO")) {
            Some(offset) => Ok(Self::Offset(offset)),
            None if name.contains(char::is_alphabetic) && !name.contains(char::is_control) => {
                Ok(Self::Kernel(name.to_ascii_uppercase()))
            }
            None => Err(invalid!("{} is not a line; write 17, GPIO17 or the kernel's name for it", quoted(text))),
        }
    }
}

impl fmt::Display for LineName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Offset(offset) => write!(out, "line {offset}"),
            Self::Kernel(name) => write!(out, "line {name}"),
        }
    }
}

/// Another configured display, whose select line must stay high if it shares our clock.
pub struct Neighbour {
    pub name: String,
    pub controller: Option<String>,
    pub select: LineName,
    pub clock: LineName,
}

pub struct Wiring {
    /// As `--gpiochip` gives it; `None` is the Pi's header.
    pub controller: Option<String>,
    pub interface: Interface,
    /// One for each of the interface's wires.
    pub lines: Vec<LineName>,
    pub neighbours: Vec<Neighbour>,
}

impl LineName {
    /// Refuses one line for two wires.
    pub fn check_distinct<'a>(wires: impl IntoIterator<Item = (&'a str, &'a Self)>) -> Result<()> {
        let wires: Vec<_> = wires.into_iter().collect();
        for (index, (wire, line)) in wires.iter().enumerate() {
            if let Some((earlier, _)) = wires[..index].iter().find(|(_, other)| other == line) {
                return Err(invalid!("{earlier} and {wire} are both {line}; each wire needs a pin of its own"));
            }
        }
        Ok(())
    }
}
