//! Simulated pins: they join a driver to a chip's model, on a virtual clock.

mod data_line;

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use data_line::DataLine;

use crate::{
    bus::{Edge, Interface, Link, Medium, Nanos, Pins, Role, Speed, Start, Wires, all_at, nanos},
    chips::{
        Chip, Key,
        model::{Frame, Listening, Model},
    },
    draw::View,
    error::{Error, Result},
    picture::{Image, Level},
};

/// The least time from one transaction to the next.
const TRANSACTION_GAP: Nanos = 1000;

/// A key that is held down for a span of the simulator's time.
pub type Press = (Key, Range<Duration>);

/// How the simulated chip is joined to its data line.
#[derive(Clone, Copy)]
pub struct Conditions {
    /// How long the pull-up takes to make the line high for the chip. The Pi reads it as high much sooner.
    pub rise: Duration,
    /// There is no chip, but only the pull-up.
    pub unplugged: bool,
    /// The line is held low, as by a short to ground, whenever the host does not drive it.
    pub(crate) stuck_low: bool,
}

impl Default for Conditions {
    /// 10 kΩ into 100 pF.
    fn default() -> Self {
        Self { rise: Duration::from_nanos(1200), unplugged: false, stuck_low: false }
    }
}

/// A chip's model on simulated pins: the [`Pins`] of `--sim` and of the tests.
///
/// The pins take no time: within a transaction, the virtual clock moves only when the driver waits. So only the
/// driver's own delays can keep the chip's minimum times.
///
/// A simulator lives in one process, and starts as a chip that has just been powered on. Its pins never fail. It
/// collects what a real chip would mind, such as a short pulse or a bad command, as faults for the caller to take.
pub struct Simulator {
    model: Box<dyn Model>,
    conditions: Conditions,
    presses: Vec<Press>,
    now: Nanos,
    /// The real time of the first transaction. Before each later transaction, the virtual clock catches up with the
    /// real one.
    started: Option<Instant>,
    outputs: Wires,
    released: Wires,
    /// The wires that are low, as at power-on, until the host first drives them.
    as_found: Wires,
    starts_released: Wires,
    /// The wire that the chip may pull low. The chip and the Pi see it rise at different times, so each has a line.
    data: Wires,
    data_at_chip: DataLine,
    data_at_pi: DataLine,
    /// The wire that the chip drives by itself, if it has one.
    watched: Wires,
    /// The model has seen every change up to this time.
    model_time: Nanos,
    edges_seen_until: Nanos,
    faults: Vec<String>,
    /// If this is set, each frame that the chip takes is added to it.
    pub(crate) heard: Option<Vec<Frame>>,
    /// How long each coming change of the outputs is held up, as by a slow or busy kernel.
    pub(crate) hold_ups: Box<dyn Iterator<Item = Nanos>>,
    /// Set by a test that passes this one simulator from run to run. The chip has then seen every frame itself, so
    /// [`Self::assume`] does nothing.
    pub(crate) hears_every_run: bool,
    /// Set by a test in which another program holds a line.
    pub(crate) is_held: bool,
}

impl Simulator {
    /// A chip that has just been powered on.
    pub(crate) fn new(chip: &Chip, interface: &Interface, conditions: Conditions) -> Self {
        Self::with_model(interface, conditions, |listening| chip.model(listening))
    }

    pub(crate) fn with_model(
        interface: &Interface,
        conditions: Conditions,
        model: impl FnOnce(Listening) -> Box<dyn Model>,
    ) -> Self {
        let (data, as_found) = (interface.with_role(Role::Data), interface.starting(Start::AsFound));
        let rise = (!conditions.stuck_low).then(|| nanos(conditions.rise));
        Self {
            model: model(Listening { interface, states: !as_found, sample_period: 1, since_power_on: true }),
            conditions,
            presses: Vec::new(),
            now: 0,
            started: None,
            outputs: !as_found,
            as_found,
            starts_released: interface.starting(Start::Released),
            released: 0,
            data: data & data.wrapping_neg(),
            data_at_chip: DataLine::at_the_chip(rise),
            data_at_pi: DataLine::at_the_pi(rise),
            watched: interface.starting(Start::Watched),
            model_time: 0,
            edges_seen_until: 0,
            faults: Vec::new(),
            heard: None,
            hold_ups: Box::new(std::iter::empty()),
            hears_every_run: false,
            is_held: false,
        }
    }

    /// The real time since the first transaction.
    pub fn elapsed(&self) -> Duration {
        self.started.map_or(Duration::ZERO, |started| started.elapsed())
    }

    /// Holds a key down over a span of [`Self::elapsed`] time.
    pub fn press(&mut self, press: Press) {
        self.presses.push(press);
        self.update_keys();
    }

    /// What there is to see.
    pub fn view(&self) -> View {
        // Any fixed noise will do for RAM that is undefined at power-on.
        let shining = self.shining(|address| (address * 157 + 107) as u8);
        View { shining, level: self.model.state().brightness.map(Level) }
    }

    /// The chip's registers in words, to go under its drawing.
    pub fn caption(&self) -> Vec<String> {
        self.model.caption()
    }

    #[cfg(test)]
    pub(crate) fn state(&self) -> &crate::chips::model::ChipState {
        self.model.state()
    }

    /// Breaches of minimum times and of the protocol since the last call.
    pub(crate) fn take_faults(&mut self) -> Vec<String> {
        std::mem::take(&mut self.faults)
    }

    /// Puts the chip in the state that another process would have left by sending this image.
    pub(crate) fn assume(&mut self, image: &Image) {
        if !self.hears_every_run {
            self.model.assume(image);
            self.outputs |= self.as_found;
        }
    }

    /// Replaces the model with a new one if `chip` has another length of RAM, as a longer chain has.
    pub(crate) fn resize(&mut self, chip: &Chip, interface: &Interface) {
        if self.model.state().ram.len() != chip.ram_bytes {
            let listening = Listening { interface, states: self.outputs, sample_period: 1, since_power_on: true };
            self.model = chip.model(listening);
        }
    }

    /// Fails as a request for real lines does while another program holds one.
    pub(crate) fn check_free(&self) -> Result<()> {
        match self.is_held {
            true => Err(Error::LineHeld { wire: "a simulated line".to_owned(), holder: "another program".to_owned() }),
            false => Ok(()),
        }
    }

    /// Begins a transaction. Like a new request of real lines, it puts each wire in its starting state and forgets past
    /// edges.
    pub(crate) fn take_lines(&mut self) {
        match self.started {
            Some(started) => self.now = (self.now + TRANSACTION_GAP).max(nanos(started.elapsed())),
            None => self.started = Some(Instant::now()),
        }
        self.edges_seen_until = self.now;
        self.update_keys();
        self.start_wires();
    }

    /// Lets a driver use the chip on these wires, outside any module. Each wire is put in its starting state first.
    pub(crate) fn with_link<T>(&mut self, interface: &Interface, speed: Speed, work: impl FnOnce(&mut Link) -> T) -> T {
        self.start_wires();
        let names: Vec<String> = interface.names().into_iter().map(str::to_owned).collect();
        work(&mut Link { medium: Medium::Pins(self), interface, speed, names: &names, warnings: Vec::new() })
    }

    /// Puts each wire in its starting state, without moving the clock.
    pub(crate) fn start_wires(&mut self) {
        self.change(self.outputs | !self.as_found, self.starts_released);
    }

    fn update_keys(&mut self) {
        let now = Duration::from_nanos(self.now as u64);
        self.presses.retain(|(_, span)| span.end > now);
        let down: Vec<Key> = self.presses.iter().filter(|(_, span)| span.contains(&now)).map(|&(key, _)| key).collect();
        self.model.hold_keys(&down);
    }

    fn shining(&self, unwritten: impl Fn(usize) -> u8) -> Vec<u8> {
        let state = self.model.state();
        self.model.shining(state.ram_or(unwritten), state.on == Some(true))
    }

    fn states(&self, time: Nanos, data_line: &DataLine) -> Wires {
        let watched_is_high = self.model.next_edge(time).is_none_or(|edge| !edge.high);
        let from_chip = all_at(watched_is_high) & self.watched | all_at(data_line.is_high(time)) & self.data;
        self.outputs & !self.watched & !self.data | from_chip
    }

    /// Shows the model the changes that the host did not make, up to the present.
    fn catch_up(&mut self) {
        loop {
            let own_edge = self.model.next_edge(self.model_time).map(|edge| edge.at);
            let next = own_edge.into_iter().chain(self.data_at_chip.rises_after(self.model_time)).min();
            match next.filter(|&time| time <= self.now) {
                Some(time) => self.show_model(time),
                None => return,
            }
        }
    }

    fn change(&mut self, outputs: Wires, released: Wires) -> Nanos {
        self.catch_up();
        (self.outputs, self.released) = (outputs, released);
        let driven = (released & self.data == 0).then_some(outputs & self.data != 0);
        for line in [&mut self.data_at_chip, &mut self.data_at_pi] {
            line.set_host(self.now, driven);
        }
        self.show_model(self.now);
        // The chip may have answered this very edge.
        for line in [&mut self.data_at_chip, &mut self.data_at_pi] {
            line.set_chip(self.now, self.model.pulls_data_low(), self.model.letting_go());
        }
        self.show_model(self.now);
        if self.data_at_chip.is_fought_over(self.now) {
            self.note_fault("DIO is driven high while the chip pulls it low".to_owned());
        }
        self.now
    }

    fn show_model(&mut self, time: Nanos) {
        self.model_time = time;
        if self.conditions.unplugged {
            return;
        }
        let Some(frame) = self.model.see(time, self.states(time, &self.data_at_chip)) else { return };
        for fault in frame.breaches() {
            self.note_fault(fault);
        }
        if let Some(heard) = &mut self.heard {
            heard.push(frame);
        }
        let has_unwritten_ram = self.model.state().ram.contains(&None);
        if has_unwritten_ram && self.shining(|_| 0x00) != self.shining(|_| 0xff) {
            self.note_fault("the display is on before its RAM was written; `init` or `write` defines it".to_owned());
        }
    }

    fn note_fault(&mut self, fault: String) {
        if !self.faults.contains(&fault) {
            self.faults.push(fault);
        }
    }
}

impl Pins for Simulator {
    fn set(&mut self, wires: Wires, states: Wires) -> Result<Nanos> {
        self.now += self.hold_ups.next().unwrap_or(0);
        Ok(self.change(self.outputs & !wires | states & wires, self.released & !wires))
    }

    fn release(&mut self, wire: Wires) -> Result<Nanos> {
        self.now += self.hold_ups.next().unwrap_or(0);
        // Every wire has a pull-up, though only the data line's takes time.
        Ok(self.change(self.outputs | wire, self.released | wire))
    }

    fn is_high(&mut self, wire: Wires) -> Result<bool> {
        Ok(self.states(self.now, &self.data_at_pi) & wire != 0)
    }

    fn next_edge(&mut self, deadline: Nanos) -> Result<Option<Edge>> {
        let edge = self.model.next_edge(self.edges_seen_until).filter(|edge| edge.at <= deadline.max(self.now));
        match edge {
            Some(edge) => {
                self.edges_seen_until = edge.at;
                self.wait_until(edge.at);
            }
            None => self.wait_until(deadline),
        }
        Ok(edge)
    }

    fn now(&self) -> Nanos {
        self.now
    }

    fn wait_until(&mut self, time: Nanos) {
        self.now = self.now.max(time);
    }
}
