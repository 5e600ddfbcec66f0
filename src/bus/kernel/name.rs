//! Kernel buses as the user names them.

use std::{fmt, path::Path};

use crate::{
    error::Result,
    invalid,
    parse::names::{after_prefix, number_after, quoted},
};

/// The kinds of bus that the kernel can drive for a chip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BusKind {
    I2c,
    Spi,
}

impl BusKind {
    pub const ALL: [Self; 2] = [Self::I2c, Self::Spi];

    /// The flag, without its dashes, that names such a bus. It is also the key in a file.
    pub fn option(self) -> &'static str {
        match self {
            Self::I2c => "i2c",
            Self::Spi => "spi",
        }
    }

    /// The usual bus of this kind on a Pi's header, as the flag takes it.
    fn example(self) -> &'static str {
        match self {
            Self::I2c => "1",
            Self::Spi => "0.0",
        }
    }

    /// The flag with that bus, as in `--i2c 1`.
    pub(crate) fn example_flag(self) -> String {
        format!("--{} {}", self.option(), self.example())
    }
}

impl fmt::Display for BusKind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(if *self == Self::I2c { "I²C" } else { "SPI" })
    }
}

/// One bus of the kernel. It displays as the path of its device node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BusName {
    I2c { bus: u32 },
    Spi { bus: u32, select: u32 },
}

impl BusName {
    /// Takes `1`, `i2c-1` or `/dev/i2c-1`; `0.0`, `spidev0.0` or `/dev/spidev0.0`; or a link to such a node.
    pub fn parse(kind: BusKind, text: &str) -> Result<Self> {
        let behind_link = || {
            let target = Path::new(text).canonicalize().ok().filter(|_| text.contains('/'))?;
            Self::spelled(kind, target.to_str()?)
        };
        Self::spelled(kind, text.trim()).or_else(behind_link).ok_or_else(|| {
            let (text, example) = (quoted(text), kind.example());
            let node = Self::spelled(kind, example).expect("the example is a bus");
            invalid!("{text} is not an {kind} bus; write {example} or {node}")
        })
    }

    fn spelled(kind: BusKind, text: &str) -> Option<Self> {
        let name = text.strip_prefix("/dev/").unwrap_or(text);
        match kind {
            BusKind::I2c => Some(Self::I2c { bus: number_after(after_prefix(name, "i2c-").unwrap_or(name), "")? }),
            BusKind::Spi => {
                let (bus, select) = after_prefix(name, "spidev").unwrap_or(name).split_once('.')?;
                Some(Self::Spi { bus: number_after(bus, "")?, select: number_after(select, "")? })
            }
        }
    }

    /// Every bus that has a device node now.
    pub fn all_with_a_node() -> Vec<Self> {
        let nodes = std::fs::read_dir("/dev").into_iter().flatten().flatten();
        let names: Vec<String> = nodes.filter_map(|node| node.file_name().into_string().ok()).collect();
        let bus_of = |name: &String| {
            BusKind::ALL.into_iter().find_map(|kind| Self::spelled(kind, name).filter(|bus| bus.node_name() == *name))
        };
        let mut buses: Vec<Self> = names.iter().filter_map(bus_of).collect();
        buses.sort_by_key(|bus| bus.node_name());
        buses
    }

    pub fn kind(self) -> BusKind {
        match self {
            Self::I2c { .. } => BusKind::I2c,
            Self::Spi { .. } => BusKind::Spi,
        }
    }

    /// `1` or `0.0`.
    pub fn numbers(self) -> String {
        match self {
            Self::I2c { bus } => bus.to_string(),
            Self::Spi { bus, select } => format!("{bus}.{select}"),
        }
    }

    /// `i2c-1` or `spidev0.0`.
    pub(crate) fn node_name(self) -> String {
        format!("{}{}", if self.kind() == BusKind::I2c { "i2c-" } else { "spidev" }, self.numbers())
    }
}

impl fmt::Display for BusName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "/dev/{}", self.node_name())
    }
}
