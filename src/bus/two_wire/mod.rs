//! Frames on two wires, each from a start to a stop, over bit-banged pins or the kernel's I²C.

mod bit_banged;
mod dialect;

use bit_banged::{BitBanged, Response};
pub(crate) use dialect::{CLK, DIO, Dialect, FirstBit, NinthClock};

use super::{
    Link, Medium, STAYS_LOW_REMEDY,
    frames::{Break, TwoWire},
};
use crate::error::{Error, Result};

/// Lets `talk` exchange frames over whichever bus the link has. Returns `None` if no chip acknowledged, and fails if
/// DIO stays low. On pins, a conversation that breaks off for either reason leaves CLK high.
pub(crate) fn converse<T>(
    link: &mut Link,
    dialect: &Dialect,
    talk: impl FnOnce(&mut dyn TwoWire) -> Result<T, Break>,
) -> Result<Option<T>> {
    let outcome = match &mut link.medium {
        Medium::I2c(bus) => talk(*bus),
        medium => BitBanged::new(medium.pins()?, *dialect, link.speed.half_period()).converse(|bus| talk(bus)),
    };
    explain(link, outcome)
}

/// Sends a command on pins, and reads one byte only if a chip puts out a 0 as its first bit. Otherwise the frame ends
/// after the command. So a chip that takes the command for an address is given nothing to store there.
pub(crate) fn ask(link: &mut Link, dialect: &Dialect, command: u8) -> Result<Response> {
    let outcome =
        BitBanged::new(link.medium.pins()?, *dialect, link.speed.half_period()).converse(|bus| bus.ask(command));
    explain(link, outcome)?.ok_or_else(|| no_chip(link))
}

fn explain<T>(link: &Link, outcome: Result<T, Break>) -> Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Break::Unacknowledged) => Ok(None),
        Err(Break::StaysLow) => {
            Err(Error::Chip { cause: format!("{} stays low", link.name(DIO)), remedy: STAYS_LOW_REMEDY.to_owned() })
        }
        Err(Break::Failed(error)) => Err(error),
    }
}

/// A conversation that only sends these frames. `None` if no chip acknowledged.
pub(crate) fn write_all(link: &mut Link, dialect: &Dialect, frames: &[impl AsRef<[u8]>]) -> Result<Option<()>> {
    converse(link, dialect, |bus| bus.write_all(&frames.iter().map(AsRef::as_ref).collect::<Vec<_>>()))
}

/// Sends the frame of `segctl send`, which the driver has checked. `None` if the chip did not acknowledge.
pub(crate) fn send(link: &mut Link, dialect: &Dialect, bytes: &[u8], answer: &mut [u8]) -> Result<Option<()>> {
    converse(link, dialect, |bus| {
        if answer.is_empty() {
            return bus.write_all(&[bytes]);
        }
        bus.read(bytes[0], answer)
    })
}

/// The error for a conversation that nobody acknowledged.
pub(crate) fn no_chip(link: &Link) -> Error {
    if let Medium::I2c(bus) = &link.medium {
        return bus.nobody_answers();
    }
    Error::Chip {
        cause: format!("no chip answers on {} and {}", link.name(CLK), link.name(DIO)),
        remedy: "check the chip's power and ground, and that --board names this chip, which `segctl setup` finds out; \
                 then check with `segctl doctor --swaps` that CLK and DIO are not swapped"
            .to_owned(),
    }
}
