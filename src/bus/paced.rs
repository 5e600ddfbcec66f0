//! Pins on which no pulse is short, for wires whose order is not known.
//!
//! A driver times only its clock. It may move its data or its select line twice in quick succession, and on swapped
//! wires that line is the chip's clock.

use super::{
    pins::{Edge, Nanos, Pins, Wires},
    rise::{LONGEST_RISE, Rise},
};
use crate::error::Result;

/// The slowest of all chips, the VK1621, needs this long for each half of a clock.
pub(crate) const SLOWEST_CHIPS_PULSE: Nanos = 5000;

/// Delays what a driver does, until each wire has had its state for as long as the slowest chip needs.
pub(crate) struct Paced<'a> {
    pins: &'a mut dyn Pins,
    last_edge: Nanos,
    /// The wires that are released, each with the time at which it was.
    released: Vec<(Wires, Nanos)>,
}

impl<'a> Paced<'a> {
    pub(crate) fn new(pins: &'a mut dyn Pins) -> Self {
        Self { last_edge: pins.now(), pins, released: Vec::new() }
    }

    /// A released wire rises by itself, and a chip sees that later than the Pi does. If the Pi has seen it, this waits
    /// until the chip has had a whole pulse.
    fn finish_rise(&mut self, wire: Wires, released: Nanos) -> Result<()> {
        if self.pins.is_high(wire)? {
            let at_most = Rise { took: self.pins.now() - released, call: 0 };
            self.pins.wait_until(released + at_most.time_for_a_chip().min(LONGEST_RISE) + SLOWEST_CHIPS_PULSE);
        }
        Ok(())
    }
}

impl Pins for Paced<'_> {
    /// Moves one wire at a time. The kernel would move them in quick succession, which a chip may take for a start
    /// and a clock.
    fn set(&mut self, wires: Wires, states: Wires) -> Result<Nanos> {
        for wire in (0..Wires::BITS).map(|index| 1 << index).filter(|wire| wires & wire != 0) {
            self.pins.wait_until(self.last_edge + SLOWEST_CHIPS_PULSE);
            if let Some(index) = self.released.iter().position(|&(released, _)| released == wire) {
                let (_, since) = self.released.remove(index);
                if states & wire == 0 {
                    self.finish_rise(wire, since)?;
                }
            }
            self.last_edge = self.pins.set(wire, states)?;
        }
        Ok(self.last_edge)
    }

    fn release(&mut self, wire: Wires) -> Result<Nanos> {
        self.pins.wait_until(self.last_edge + SLOWEST_CHIPS_PULSE);
        self.last_edge = self.pins.release(wire)?;
        if self.released.iter().all(|&(other, _)| other != wire) {
            self.released.push((wire, self.last_edge));
        }
        Ok(self.last_edge)
    }

    fn is_high(&mut self, wire: Wires) -> Result<bool> {
        self.pins.is_high(wire)
    }

    fn next_edge(&mut self, deadline: Nanos) -> Result<Option<Edge>> {
        self.pins.next_edge(deadline)
    }

    fn now(&self) -> Nanos {
        self.pins.now()
    }

    fn wait_until(&mut self, time: Nanos) {
        self.pins.wait_until(time);
    }
}
