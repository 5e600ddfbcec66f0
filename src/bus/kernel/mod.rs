//! The kernel's own I²C and SPI buses. They take whole frames, so segctl touches no pin.

pub(crate) mod i2c;
mod name;
mod node;
pub(crate) mod spi;
#[cfg(test)]
mod tests;

use std::{fs::File, rc::Rc};

use i2c::I2cBus;
pub use name::{BusKind, BusName};
use spi::SpiBus;

use crate::error::{Error, Result};

/// An open bus of the kernel.
///
/// Other programs and drivers use it at the same time. So segctl speaks only to its own chip, and the bus lock keeps
/// out only other segctl processes.
pub(crate) struct KernelBus {
    pub(crate) name: BusName,
    /// The device node, for locks and for its permissions.
    pub(crate) node: Rc<File>,
    pub(super) frames: Frames,
}

pub(super) enum Frames {
    I2c(I2cBus),
    Spi(SpiBus),
}

impl KernelBus {
    /// Opens the bus without sending anything. On I²C, only `addresses` may be spoken to afterwards.
    pub(crate) fn open(name: BusName, addresses: Vec<u8>) -> Result<Self> {
        let node = node::open(name)?;
        let copy = node.try_clone().map_err(|error| Error::system(format!("open {name}"), error))?;
        let frames = match name.kind() {
            BusKind::I2c => Frames::I2c(I2cBus::new(name, Box::new(copy), addresses)),
            BusKind::Spi => Frames::Spi(SpiBus::new(name, copy)),
        };
        Ok(Self { name, node: Rc::new(node), frames })
    }

    /// Checks the I²C addresses, or sets the SPI mode. Each transaction starts with this, because a kernel driver may
    /// have taken an address since the last transaction, or another program may have changed the mode.
    pub(crate) fn prepare(&mut self) -> Result<()> {
        match &mut self.frames {
            Frames::I2c(bus) => bus.check_addresses(),
            Frames::Spi(bus) => bus.set_mode(),
        }
    }
}
