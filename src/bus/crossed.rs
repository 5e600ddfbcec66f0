//! Pins whose wires are taken in another order.

use super::pins::{Edge, Nanos, Pins, Wires};
use crate::error::Result;

/// Pins with their wires reordered: the driver's wire `n` is wire `order[n]` of `pins`.
pub(crate) struct Crossed<'a> {
    pub(crate) pins: &'a mut dyn Pins,
    pub(crate) order: &'a [usize],
}

impl Crossed<'_> {
    fn beneath(&self, wires: Wires) -> Wires {
        let mut moved = 0;
        for (from, to) in self.order.iter().enumerate() {
            moved |= (wires >> from & 1) << to;
        }
        moved
    }
}

impl Pins for Crossed<'_> {
    fn set(&mut self, wires: Wires, states: Wires) -> Result<Nanos> {
        self.pins.set(self.beneath(wires), self.beneath(states))
    }

    fn release(&mut self, wire: Wires) -> Result<Nanos> {
        self.pins.release(self.beneath(wire))
    }

    fn is_high(&mut self, wire: Wires) -> Result<bool> {
        self.pins.is_high(self.beneath(wire))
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
