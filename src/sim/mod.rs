//! Simulated chips that see only edges and a virtual clock. They are written from the datasheets
//! and share no command byte with the driver, so each checks the other.

pub(crate) mod led;
pub(crate) mod mu203;
pub(crate) mod receiver;
pub(crate) mod registers;

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use led::Press;

use crate::{
    board::chips::Key,
    draw::View,
    error::Result,
    picture::Picture,
    pins::{ALL_HIGH, Edge, Nanos, Pins, Wires, nanos},
};

trait Device {
    /// The host's outputs have changed; those in `released` are not driven.
    fn see(&mut self, now: Nanos, outputs: Wires, released: Wires);

    /// The level of the one wire that the chip can drive: DIO or BUSY.
    fn is_high(&self, now: Nanos) -> bool;

    fn next_edge(&self, _after: Nanos) -> Option<Edge> {
        None
    }

    fn press(&mut self, _press: Press) {}

    /// Stands in for the earlier runs that left this picture.
    fn assume(&mut self, _picture: &Picture) {}

    fn view(&self) -> View;

    fn caption(&self) -> Vec<String>;

    fn take_faults(&mut self) -> Vec<String>;
}

/// A chip on pins that take no time, so that only the driver's own delays keep the minimum times.
pub struct Simulator {
    device: Box<dyn Device>,
    now: Nanos,
    /// Between transactions the virtual clock catches up with the real one.
    started: Option<Instant>,
    outputs: Wires,
    released: Wires,
    edges_seen_until: Nanos,
    /// How long each coming change of the outputs is held up, as by a slow or busy kernel.
    pub(crate) hold_ups: Box<dyn Iterator<Item = Nanos>>,
}

impl Simulator {
    pub(crate) fn of_led(chip: led::SimulatedLed) -> Self {
        Self::new(Box::new(chip))
    }

    pub(crate) fn of_lcd(chip: mu203::SimulatedLcd) -> Self {
        Self::new(Box::new(chip))
    }

    fn new(device: Box<dyn Device>) -> Self {
        let hold_ups = Box::new(std::iter::empty());
        Self { device, now: 0, started: None, outputs: ALL_HIGH, released: 0, edges_seen_until: 0, hold_ups }
    }

    /// The time since the first transaction.
    pub fn elapsed(&self) -> Duration {
        self.started.map_or(Duration::ZERO, |started| started.elapsed())
    }

    /// Holds a key down over a span of [`Self::elapsed`] time.
    pub fn press(&mut self, key: Key, span: Range<Duration>) {
        self.device.press(Press { key, from: nanos(span.start), until: nanos(span.end) });
    }

    pub fn view(&self) -> View {
        self.device.view()
    }

    /// The chip's registers in words, to go under its drawing.
    pub fn caption(&self) -> Vec<String> {
        self.device.caption()
    }

    /// Breaches of minimum times and of the protocol since the last call.
    pub(crate) fn take_faults(&mut self) -> Vec<String> {
        self.device.take_faults()
    }

    pub(crate) fn assume(&mut self, picture: &Picture) {
        self.device.assume(picture);
    }

    /// As a new request of real lines does, drives every output high and forgets BUSY's past.
    pub(crate) fn take_lines(&mut self) {
        if self.started.is_some() {
            self.now = (self.now + 1000).max(nanos(self.elapsed()));
        }
        self.started.get_or_insert_with(Instant::now);
        (self.outputs, self.released, self.edges_seen_until) = (ALL_HIGH, 0, self.now);
        self.device.see(self.now, self.outputs, self.released);
    }

    fn changed(&mut self) -> Nanos {
        self.now += self.hold_ups.next().unwrap_or(0);
        self.device.see(self.now, self.outputs, self.released);
        self.now
    }
}

impl Pins for Simulator {
    fn set(&mut self, wires: Wires, levels: Wires) -> Result<Nanos> {
        self.outputs = self.outputs & !wires | levels & wires;
        Ok(self.changed())
    }

    fn release(&mut self, wire: Wires) -> Result<Nanos> {
        self.released |= wire;
        Ok(self.changed())
    }

    fn drive(&mut self, wire: Wires) -> Result<()> {
        self.released &= !wire;
        self.set(wire, ALL_HIGH).map(drop)
    }

    fn is_high(&mut self, _wire: Wires) -> Result<bool> {
        Ok(self.device.is_high(self.now))
    }

    fn next_edge(&mut self, deadline: Nanos) -> Result<Option<Edge>> {
        let edge = self.device.next_edge(self.edges_seen_until).filter(|edge| edge.at <= deadline.max(self.now));
        self.edges_seen_until = edge.map_or(self.edges_seen_until, |edge| edge.at);
        self.wait_until(edge.map_or(deadline, |edge| edge.at));
        Ok(edge)
    }

    fn now(&self) -> Nanos {
        self.now
    }

    fn wait_until(&mut self, time: Nanos) {
        self.now = self.now.max(time);
    }
}
