//! Start, stop and acknowledge, for the families that share them.
//!
//! Both lines rest high. A frame starts when DIO falls while CLK is high, and stops when DIO rises
//! while CLK is high. Otherwise DIO moves only while CLK is low, and is taken as CLK rises.

mod bus;
mod model;
mod receiver;
#[cfg(test)]
mod tests;
mod wires;

pub(super) use bus::{Dialect, NinthClock, check_frame, converse, no_chip, probe, send};
pub(super) use model::{Commands, TwoWireModel};
pub(super) use receiver::{Framing, Minimums};
pub(super) use wires::{DIO, FirstBit, LINES};
