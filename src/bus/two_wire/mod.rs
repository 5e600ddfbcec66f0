//! Frames on two wires, each from a start to a stop, over bit-banged pins or the kernel's I²C.

mod bit_banged;

use bit_banged::BitBanged;

use super::{Link, Medium, Nanos, Rise, STAYS_LOW_REMEDY, Wires};
use crate::error::{Error, Result};

pub(crate) const CLK: Wires = 1 << 0;
pub(crate) const DIO: Wires = 1 << 1;

/// Which bit of a byte is sent first.
#[derive(Clone, Copy)]
pub(crate) enum FirstBit {
    Least,
    Most,
}

impl FirstBit {
    /// The mask of the bit that has this place on the wire, from 0.
    pub(crate) fn mask(self, place: usize) -> u8 {
        match self {
            Self::Least => 0x01 << place,
            Self::Most => 0x80 >> place,
        }
    }
}

/// What follows each byte that the host sends.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum NinthClock {
    /// The next byte follows at once.
    Absent,
    /// A ninth clock, during which the chip pulls DIO low.
    Acknowledged,
    /// A ninth clock, during which the chip leaves DIO high.
    Unanswered,
}

/// How one chip speaks on two wires.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(crate) first_bit: FirstBit,
    pub(crate) ninth_clock: NinthClock,
    /// Whether the host acknowledges each byte that it reads but the last, as in I²C.
    pub(crate) host_acknowledges: bool,
    /// The least time for which CLK is high. It also applies before and after a start or a stop.
    pub(crate) least_high: Nanos,
    /// The least time for which CLK is low. It also applies between two frames.
    pub(crate) least_low: Nanos,
    /// From a fall of CLK until the chip has changed DIO.
    pub(crate) output_delay: Nanos,
}

/// Why a conversation broke off.
pub(crate) enum Break {
    /// No chip has answered. The driver knows what that means for its chip.
    Unacknowledged,
    /// DIO does not rise when it is released.
    StaysLow,
    Failed(Error),
}

impl From<Error> for Break {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Moves frames on two wires. Bit-banged pins do it, and so does the kernel's I²C.
pub(crate) trait TwoWire {
    /// Sends one frame. On pins, a slowly rising DIO may be mistaken for an acknowledge. So use this only before a
    /// [`Self::read`], which notices an absent chip, and otherwise use [`Self::write_all`].
    fn write(&mut self, frame: &[u8]) -> Result<(), Break>;

    /// Sends frames, and fails unless a chip has truly acknowledged.
    fn write_all(&mut self, frames: &[&[u8]]) -> Result<(), Break> {
        frames.iter().try_for_each(|frame| self.write(frame))
    }

    /// Sends `command` and reads `answer`, in one frame.
    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Break>;
}

/// Lets `talk` exchange frames over whichever bus the link has. Returns `None` if no chip acknowledged, and fails if
/// DIO stays low. On pins, a conversation that breaks off for either reason leaves CLK high.
pub(crate) fn converse<T>(
    link: &mut Link,
    dialect: &Dialect,
    talk: impl FnOnce(&mut dyn TwoWire) -> Result<T, Break>,
) -> Result<Option<T>> {
    let outcome = match &mut link.medium {
        Medium::I2c(bus) => talk(*bus),
        medium => BitBanged::new(medium.pins(), *dialect, link.speed.half_period()).converse(|bus| talk(bus)),
    };
    explain(link, outcome)
}

/// What came back after a command, from a chip that is not known.
pub(crate) struct Response {
    pub(crate) is_acknowledged: bool,
    /// `None` if no chip began a byte with a 0.
    pub(crate) byte: Option<u8>,
    /// How fast DIO rose, if the command has a 1 after a 0.
    pub(crate) rise: Option<Rise>,
}

/// Sends a command on pins, and reads one byte only if a chip puts out a 0 as its first bit. Otherwise the frame ends
/// after the command. So a chip that takes the command for an address is given nothing to store there.
pub(crate) fn ask(link: &mut Link, dialect: &Dialect, command: u8) -> Result<Response> {
    let outcome =
        BitBanged::new(link.medium.pins(), *dialect, link.speed.half_period()).converse(|bus| bus.ask(command));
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
        remedy: "check the chip's power and ground, and that --board names this chip; \
                 then check with `segctl doctor --swaps` that CLK and DIO are not swapped"
            .to_owned(),
    }
}
