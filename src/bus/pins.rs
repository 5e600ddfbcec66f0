//! The wires between the Pi and a chip, behind one trait for real lines and the simulator.

use std::time::Duration;

use crate::error::Result;

/// A point on a monotonic clock, or a span, in nanoseconds.
pub type Nanos = i64;

pub(crate) fn nanos(period: Duration) -> Nanos {
    period.as_nanos().try_into().unwrap_or(Nanos::MAX)
}

/// A set of wires, or their states: one bit each, in the order of their [`Interface`].
pub type Wires = u16;

pub(crate) const ALL_HIGH: Wires = Wires::MAX;
pub(crate) const ALL_LOW: Wires = 0;

/// [`ALL_HIGH`] or [`ALL_LOW`].
pub(crate) fn all_at(high: bool) -> Wires {
    if high { ALL_HIGH } else { ALL_LOW }
}

/// What a wire is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// Low while the chip is spoken to.
    Select,
    Clock,
    Data,
    Other,
}

/// The state of a wire when a transaction begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Start {
    /// Driven high.
    High,
    /// Not driven: its pull-up holds it high, unless the chip pulls it low.
    Released,
    /// An input until a driver sets it. It keeps the state in which it was left, which is low after power-on.
    AsFound,
    /// An input whose edges are reported.
    Watched,
}

/// One connection between the Pi and a chip.
#[derive(Clone, Copy, Debug)]
pub struct Wire {
    /// As messages and traces call it, such as `STB`.
    pub name: &'static str,
    pub(crate) role: Role,
    pub(crate) start: Start,
}

impl Wire {
    /// A wire that starts driven high.
    pub(crate) const fn new(name: &'static str, role: Role) -> Self {
        Self { name, role, start: Start::High }
    }

    /// Whether the chip drives it, and the Pi watches its edges.
    pub fn is_watched(&self) -> bool {
        self.start == Start::Watched
    }
}

/// The wires that join one chip to the Pi. A select line comes first, and the clock next.
#[derive(Clone, Debug)]
pub struct Interface(pub Vec<Wire>);

impl Interface {
    /// The wires' names, in order.
    pub fn names(&self) -> Vec<&'static str> {
        self.0.iter().map(|wire| wire.name).collect()
    }

    /// The wires that pass a test.
    pub(crate) fn those(&self, passes: impl Fn(&Wire) -> bool) -> Wires {
        let mut wires = 0;
        for (index, wire) in self.0.iter().enumerate() {
            wires |= Wires::from(passes(wire)) << index;
        }
        wires
    }

    pub(crate) fn with_role(&self, role: Role) -> Wires {
        self.those(|wire| wire.role == role)
    }

    pub(crate) fn starting(&self, start: Start) -> Wires {
        self.those(|wire| wire.start == start)
    }

    /// The index of the wire that this chip does not share with other chips on the same clock. That is its select
    /// line, or its data line if it has no select line.
    pub(crate) fn own_wire(&self) -> usize {
        let first = |role| self.0.iter().position(|wire| wire.role == role);
        first(Role::Select).or(first(Role::Data)).expect("every chip has a data line")
    }
}

/// The index in its [`Interface`] of the first of these wires.
pub(crate) fn index_of(wires: Wires) -> usize {
    wires.trailing_zeros() as usize
}

/// A change of the watched wire, with the time at which it happened.
#[derive(Clone, Copy)]
pub struct Edge {
    pub(crate) at: Nanos,
    pub(crate) high: bool,
}

/// A chip's wires, and a clock to time them by. Real GPIO lines implement this, and so does the simulator.
///
/// A driver has the pins for one transaction. Any call may take arbitrarily long, because the process can be
/// interrupted. So a driver counts each delay from the time that `set` or `release` returns, when the edge is surely
/// past. A call fails only if the kernel refuses it: an absent chip is no error here.
pub(crate) trait Pins {
    /// Drives `wires` to `states`, even those that were released. They change in no promised order. Returns a time by
    /// which all have changed.
    fn set(&mut self, wires: Wires, states: Wires) -> Result<Nanos>;

    /// Stops driving a wire, so that its pull-up or the chip sets its state. Returns a time by which it is free.
    fn release(&mut self, wire: Wires) -> Result<Nanos>;

    fn is_high(&mut self, wire: Wires) -> Result<bool>;

    /// The oldest edge of the watched wire that has not been returned yet; `None` if none comes by `deadline`.
    fn next_edge(&mut self, deadline: Nanos) -> Result<Option<Edge>>;

    fn now(&self) -> Nanos;

    fn wait_until(&mut self, time: Nanos);
}
