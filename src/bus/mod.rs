//! How bytes reach a chip: its wires or a kernel bus, their speed, turns on them, and traces of them.
//!
//! This module knows none of the chips' commands.

mod clock_rate;
mod crossed;
mod frames;
pub(crate) mod kernel;
mod link;
pub(crate) mod lock;
mod paced;
pub(crate) mod pins;
mod pulsed;
pub(crate) mod rise;
pub(crate) mod shift;
mod speed;
mod trace;
pub(crate) mod two_wire;

pub use clock_rate::ClockPeriods;
#[cfg(test)]
pub(crate) use crossed::Crossed;
pub use kernel::{BusKind, BusName};
pub(crate) use link::{Link, Medium};
pub(crate) use pins::{ALL_HIGH, ALL_LOW, Edge, Pins, Start, all_at, index_of, nanos};
pub use pins::{Interface, Nanos, Role, Wire, Wires};
pub(crate) use pulsed::Pulsed;
pub(crate) use rise::{LONGEST_RISE, Rise, STAYS_LOW_REMEDY};
pub use speed::Speed;
pub(crate) use speed::Speeds;
pub(crate) use trace::Trace;
