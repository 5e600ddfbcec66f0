//! The wires between the Pi and a chip, behind one trait for real lines and the simulator.

use crate::error::Result;

/// A point on a monotonic clock, or a span, in nanoseconds.
pub(crate) type Nanos = i64;

pub(crate) fn nanos(period: std::time::Duration) -> Nanos {
    period.as_nanos().try_into().unwrap_or(Nanos::MAX)
}

/// A set of wires, or their levels: one bit each, in the order of [`Interface::wire_names`].
pub(crate) type Wires = u16;

pub(crate) const ALL_HIGH: Wires = Wires::MAX;

pub(crate) const STB: Wires = 1 << 0;
pub(crate) const CLK: Wires = 1 << 1;
pub(crate) const DIO: Wires = 1 << 2;

pub(crate) const CS: Wires = 1 << 0;
pub(crate) const SCLK: Wires = 1 << 1;
pub(crate) const BUSY: Wires = 1 << 2;
/// The bit of SDAT or DAT0.
pub(crate) const DATA_SHIFT: u32 = 3;

/// How an MU203 is wired.
#[derive(Clone, Copy, Debug, Default)]
pub struct LcdWires {
    pub parallel: bool,
    pub has_reset: bool,
}

impl LcdWires {
    fn data_lines(self) -> u32 {
        if self.parallel { 8 } else { 1 }
    }

    pub(crate) fn data(self) -> Wires {
        ((1 << self.data_lines()) - 1) << DATA_SHIFT
    }

    pub(crate) fn reset(self) -> Option<Wires> {
        self.has_reset.then_some(1 << (DATA_SHIFT + self.data_lines()))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Interface {
    Led,
    Lcd(LcdWires),
}

impl Interface {
    /// The select line is always first and the clock second.
    pub fn wire_names(self) -> Vec<&'static str> {
        let Self::Lcd(wires) = self else { return vec!["STB", "CLK", "DIO"] };
        let mut names = vec!["CS", "SCLK", "BUSY"];
        match wires.parallel {
            true => names.extend(["DAT0", "DAT1", "DAT2", "DAT3", "DAT4", "DAT5", "DAT6", "DAT7"]),
            false => names.push("SDAT"),
        }
        names.extend(wires.has_reset.then_some("RESET"));
        names
    }
}

/// A change of BUSY, with the time at which it happened.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) at: Nanos,
    pub(crate) high: bool,
}

/// Lines held for one transaction. Every output starts high.
pub(crate) trait Pins {
    /// Changes outputs, in no promised order, and returns a time by which all have changed.
    fn set(&mut self, wires: Wires, levels: Wires) -> Result<Nanos>;

    /// Leaves a wire to its pull-up and the chip, and returns a time by which it has.
    fn release(&mut self, wire: Wires) -> Result<Nanos>;

    /// Drives a released wire again, high.
    fn drive(&mut self, wire: Wires) -> Result<()>;

    fn is_high(&mut self, wire: Wires) -> Result<bool>;

    /// The oldest edge of BUSY that has not been returned yet; `None` if none comes by `deadline`.
    fn next_edge(&mut self, deadline: Nanos) -> Result<Option<Edge>>;

    fn now(&self) -> Nanos;

    fn wait_until(&mut self, time: Nanos);
}
