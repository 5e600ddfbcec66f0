//! Pins for a chip on three wires whose order is not known.
//!
//! An ordinary frame on swapped wires is noise to a chip, and noise can put a MAX7219 into display test. Here every
//! wire rests low and moves only in pulses, and only the clock's pulse lies within the data's. So a chip that is wired
//! in this order takes the frames as they are meant, and one in any other order takes nothing but zeros.

use super::{
    paced::SLOWEST_CHIPS_PULSE,
    pins::{ALL_HIGH, ALL_LOW, Edge, Interface, Nanos, Pins, Role, Wires},
    speed::Speed,
};
use crate::error::Result;

/// Turns what a driver does to its select, clock and data wire into pulses. The driver may only write.
pub(crate) struct Pulsed<'a> {
    pins: &'a mut dyn Pins,
    select: Wires,
    clock: Wires,
    data: Wires,
    /// The time from each edge to the next.
    pause: Nanos,
    /// The states in which the driver believes its wires to be.
    states: Wires,
}

impl<'a> Pulsed<'a> {
    /// Takes every wire low.
    pub(crate) fn begin(pins: &'a mut dyn Pins, interface: &Interface, speed: Speed) -> Result<Self> {
        let [select, clock, data] = [Role::Select, Role::Clock, Role::Data].map(|role| interface.with_role(role));
        let mut pulsed =
            Self { pins, select, clock, data, pause: speed.half_period().max(SLOWEST_CHIPS_PULSE), states: ALL_HIGH };
        pulsed.step(select | clock | data, ALL_LOW)?;
        // This ends the frame of zeros that the chip may be in.
        pulsed.pulse(select)?;
        Ok(pulsed)
    }

    /// Clocks so many zeros in. A shift register would otherwise latch the last frame again, shifted by some bits, when
    /// the wires are next used in another order.
    pub(crate) fn flush(&mut self, bits: usize) -> Result<()> {
        (0..bits).try_for_each(|_| self.pulse(self.clock))
    }

    fn step(&mut self, wires: Wires, states: Wires) -> Result<()> {
        let moved = self.pins.set(wires, states)?;
        self.pins.wait_until(moved + self.pause);
        Ok(())
    }

    fn pulse(&mut self, wire: Wires) -> Result<()> {
        self.step(wire, ALL_HIGH)?;
        self.step(wire, ALL_LOW)
    }
}

impl Pins for Pulsed<'_> {
    fn set(&mut self, wires: Wires, states: Wires) -> Result<Nanos> {
        let rising = wires & states & !self.states;
        self.states = self.states & !wires | states & wires;
        match (rising & self.clock != 0, self.states & self.data != 0) {
            (true, true) => {
                self.step(self.data, ALL_HIGH)?;
                self.pulse(self.clock)?;
                self.step(self.data, ALL_LOW)?;
            }
            (true, false) => self.pulse(self.clock)?,
            (false, _) => {}
        }
        if rising & self.select != 0 {
            self.pulse(self.select)?;
        }
        Ok(self.pins.now())
    }

    fn release(&mut self, wire: Wires) -> Result<Nanos> {
        self.pins.release(wire)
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
