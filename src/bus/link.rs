//! A chip's wires while a driver has them.

use super::{
    clock_rate::Metered,
    crossed::Crossed,
    frames::ShiftBus,
    kernel::{Frames, KernelBus, i2c::I2cBus},
    paced::Paced,
    pins::{Interface, Pins, Role, Wires, index_of},
    speed::Speed,
};
use crate::{
    error::{Error, Result},
    parse::units::hex,
    warning::{Warning, WarningKind},
};

/// What carries a driver's frames.
///
/// A driver that can use a kernel bus never looks at this. It hands its frames to `two_wire::converse` or
/// `shift::write`, which bit-bang them or pass them to the kernel.
pub(crate) enum Medium<'a> {
    Pins(&'a mut dyn Pins),
    I2c(&'a mut I2cBus),
    Spi(&'a mut dyn ShiftBus),
}

impl<'a> From<&'a mut KernelBus> for Medium<'a> {
    fn from(bus: &'a mut KernelBus) -> Self {
        match &mut bus.frames {
            Frames::I2c(bus) => Self::I2c(bus),
            Frames::Spi(bus) => Self::Spi(bus),
        }
    }
}

impl Medium<'_> {
    /// The pins, for a protocol that must be bit-banged. Fails on a kernel bus.
    pub(crate) fn pins(&mut self) -> Result<&mut dyn Pins> {
        match self {
            Self::Pins(pins) => Ok(*pins),
            Self::I2c(_) | Self::Spi(_) => Err(Error::Bus {
                cause: "this needs GPIO lines, and the display is on a kernel bus".to_owned(),
                remedy: "wire it to free pins, and name those in place of the bus".to_owned(),
            }),
        }
    }
}

/// What a driver needs to reach its chip: the pins or the kernel bus, the speed, and the wires' names.
///
/// A link is lent to the driver within one transaction, so no other segctl uses the wires meanwhile. A driver returns a
/// fault that stops the command as an error, and leaves a lesser one in `warnings`.
pub(crate) struct Link<'a> {
    pub(crate) medium: Medium<'a>,
    pub(crate) interface: &'a Interface,
    pub(crate) speed: Speed,
    /// What messages call each wire, such as `DIO (line 22)`.
    pub(crate) names: &'a [String],
    /// A driver notes here that an answer was odd. The command reports that and goes on.
    pub(crate) warnings: Vec<Warning>,
}

impl Link<'_> {
    pub(crate) fn name(&self, wire: Wires) -> &str {
        &self.names[index_of(wire)]
    }

    /// Whether the kernel moves the wires. Other devices then share them, and no edge can be timed.
    pub(crate) fn is_kernel_bus(&self) -> bool {
        !matches!(self.medium, Medium::Pins(_))
    }

    /// Lets `talk` use some of the pins as the wires of `interface`. Its wire `n` is this link's wire `order[n]`.
    pub(crate) fn rewired<T>(
        &mut self,
        interface: &Interface,
        order: &[usize],
        talk: impl FnOnce(&mut Link) -> Result<T>,
    ) -> Result<T> {
        let names: Vec<String> = order.iter().map(|&wire| self.names[wire].clone()).collect();
        let mut crossed = Crossed { pins: self.medium.pins()?, order };
        let medium = Medium::Pins(&mut crossed);
        let mut link = Link { medium, interface, speed: self.speed, names: &names, warnings: Vec::new() };
        let outcome = talk(&mut link);
        self.warnings.append(&mut link.warnings);
        outcome
    }

    /// Lets `talk` use the pins so slowly that any chip could take any of them for its clock.
    pub(crate) fn paced<T>(&mut self, talk: impl FnOnce(&mut Link) -> Result<T>) -> Result<T> {
        let (interface, speed, names) = (self.interface, self.speed, self.names);
        let mut paced = Paced::new(self.medium.pins()?);
        let mut link = Link { medium: Medium::Pins(&mut paced), interface, speed, names, warnings: Vec::new() };
        let outcome = talk(&mut link);
        self.warnings.append(&mut link.warnings);
        outcome
    }

    /// Lets `talk` use the pins, and returns the rate at which it has clocked them, if it has.
    pub(crate) fn clock_rate(&mut self, talk: impl FnOnce(&mut Link) -> Result<()>) -> Result<Option<u64>> {
        let (interface, speed, names) = (self.interface, self.speed, self.names);
        let mut metered = Metered::new(self.medium.pins()?, interface.with_role(Role::Clock));
        let mut link = Link { medium: Medium::Pins(&mut metered), interface, speed, names, warnings: Vec::new() };
        talk(&mut link)?;
        self.warnings.append(&mut link.warnings);
        Ok(metered.hertz())
    }

    /// Leaves the warning that `wire` gave key bytes which the `chip` never sends.
    pub(crate) fn warn_of_key_bytes(&mut self, wire: Wires, chip: &str, bytes: &[u8]) {
        let (wire, bytes) = (self.name(wire), hex(bytes));
        let cause = format!("{wire} gave {bytes} for the keys, which no {chip} sends");
        let remedy = if self.is_kernel_bus() {
            "another device may have answered; check that the address is the display's, and that --board names its chip"
        } else {
            "check that wire, and that --board names this chip"
        };
        self.warnings.push(Warning::new(WarningKind::KeyBytes, cause).with_remedy(remedy));
    }
}
