//! A two-wire chip's frames over the kernel's I²C bus.
//!
//! A frame's first byte is what I²C calls the address and the direction bit. Each frame is a transfer of its own
//! and ends with a stop: a Pi 5 refuses two addresses in one transfer, and no datasheet promises that a chip obeys
//! a write that ends in a repeated start. Nothing here changes the bus's speed, timeout or retries.

use std::{
    fs::File,
    io::{self, Read, Write},
    os::fd::AsRawFd,
};

use nix::{errno::Errno, libc};

use super::BusName;
use crate::{
    bus::frames::{Break, TwoWire},
    error::{Error, Result},
    invalid,
};

/// The ioctl that chooses an address, from linux/i2c-dev.h. It affects only this opening of the node.
const I2C_SLAVE: u16 = 0x0703;
const HOLDS_A_WIRE_LOW: &str = "a short on SDA or SCL, or a device on that bus that has no power";

/// The calls that `/dev/i2c-N` takes. Each read or write is one transfer.
pub(crate) trait I2cNode: Read + Write {
    /// Chooses the address for the transfers that follow. It fails with EBUSY if a kernel driver owns it.
    fn choose(&mut self, address: u8) -> io::Result<()>;
}

impl I2cNode for File {
    #[allow(unsafe_code)]
    fn choose(&mut self, address: u8) -> io::Result<()> {
        // SAFETY: this request takes a number and no pointer, and `self` keeps its descriptor open.
        Errno::result(unsafe { libc::ioctl(self.as_raw_fd(), I2C_SLAVE as _, libc::c_ulong::from(address)) })?;
        Ok(())
    }
}

/// One chip's use of an I²C bus. It speaks only to that chip's addresses, and refuses a frame for any other.
pub(crate) struct I2cBus {
    name: BusName,
    node: Box<dyn I2cNode>,
    /// The addresses to which the chip answers.
    addresses: Vec<u8>,
    /// The address that the node has now.
    chosen: u8,
}

impl I2cBus {
    pub(crate) fn new(name: BusName, node: Box<dyn I2cNode>, addresses: Vec<u8>) -> Self {
        Self { name, node, addresses, chosen: 0 }
    }

    /// Fails, before anything is sent, if a kernel driver owns any of the chip's addresses.
    pub(crate) fn check_addresses(&mut self) -> Result<()> {
        self.addresses.clone().into_iter().try_for_each(|address| self.choose(address))
    }

    /// The error for a frame that was not acknowledged. No other address is tried, because any probe can upset a
    /// device.
    ///
    /// A Pi 5 reports an SDA that is held low with the same errno, so the remedy names that too.
    pub(crate) fn nobody_answers(&self) -> Error {
        Error::Chip {
            cause: format!("nothing answers at address {:02x} on {}", self.chosen, self.name),
            remedy: format!(
                "check the module's power, and its SDA and SCL wires; `i2cdetect -y {}` lists the addresses that \
                 answer; if none does, look for {HOLDS_A_WIRE_LOW}; `segctl setup` finds a display's address",
                self.name.numbers()
            ),
        }
    }

    fn choose(&mut self, address: u8) -> Result<()> {
        let name = self.name;
        self.node.choose(address).map_err(|error| match error.raw_os_error() {
            Some(libc::EBUSY) => Error::Bus {
                cause: format!("a kernel driver owns address {address:02x} on {name}"),
                remedy: "check that this is the display's address; if it is, remove that driver's overlay".to_owned(),
            },
            _ => Error::system(format!("use {name} as an I²C bus"), error),
        })?;
        self.chosen = address;
        Ok(())
    }

    /// Chooses the address that a frame's first byte names. Fails if that address is not the chip's.
    fn address(&mut self, first_byte: u8) -> Result<()> {
        let address = first_byte >> 1;
        if !self.addresses.contains(&address) {
            return Err(invalid!(
                "a frame that starts with {first_byte:02x} goes to address {address:02x}, which is not this chip's; \
                 on {} segctl speaks to no other, so start with a byte such as {:02x}",
                self.name,
                self.addresses[0] << 1
            ));
        }
        if address == self.chosen { Ok(()) } else { self.choose(address) }
    }

    /// Says what a failed transfer means. The errnos are those of the Pi's three kernel drivers: i2c-bcm2835 up to
    /// the Pi 4, i2c-designware on the Pi 5, and i2c-gpio.
    fn explain(&self, error: io::Error) -> Break {
        let what_happened = match error.raw_os_error() {
            Some(libc::EREMOTEIO | libc::ENXIO) => return Break::Unacknowledged,
            Some(libc::ETIMEDOUT) => "is stuck: a transfer did not end in time",
            Some(libc::EAGAIN) => "is stuck, or has another master: SDA was low when it should have been high",
            Some(libc::EIO) => "is stuck, or the chip refused a byte: a transfer broke off",
            _ => return Break::Failed(Error::system(format!("send over {}", self.name), error)),
        };
        Break::Failed(Error::Chip {
            cause: format!("the bus {} {what_happened}", self.name),
            remedy: format!(
                "look for {HOLDS_A_WIRE_LOW}; reboot if any program has used SDA or SCL as a GPIO line, \
                 because the bus does not get that pin back"
            ),
        })
    }
}

impl TwoWire for I2cBus {
    fn write(&mut self, frame: &[u8]) -> Result<(), Break> {
        self.address(frame[0])?;
        self.node.write(&frame[1..]).map(drop).map_err(|error| self.explain(error))
    }

    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Break> {
        self.address(command)?;
        self.node.read(answer).map(drop).map_err(|error| self.explain(error))
    }
}
