//! The rate at which a clock really runs.

use super::pins::{Edge, Nanos, Pins, Wires};
use crate::error::Result;

/// Periods are sorted into this many classes for each doubling, which bounds the memory.
const CLASSES_PER_DOUBLING: usize = 8;
/// How far from the median a class may lie and still count. That is a factor of about 1.5, by which an analyser with
/// few samples for each clock can be off.
const NEARBY_CLASSES: usize = 5;

#[derive(Clone, Copy, Default)]
struct Class {
    count: u64,
    total: f64,
}

/// The times from one rise of a clock to the next.
#[derive(Default)]
pub struct ClockPeriods {
    last_rise: Option<Nanos>,
    classes: Vec<Class>,
}

impl ClockPeriods {
    pub(crate) fn note_rise(&mut self, now: Nanos) {
        let Some(period @ 1..) = self.last_rise.replace(now).map(|last| now.saturating_sub(last)) else { return };
        // In whole numbers, because a logarithm would have every command load the C library of mathematics.
        let (doublings, classes) = (period.ilog2(), CLASSES_PER_DOUBLING as u128);
        let index = (u128::from(doublings) * classes + ((period as u128 * classes) >> doublings) - classes) as usize;
        if self.classes.len() <= index {
            self.classes.resize(index + 1, Class::default());
        }
        self.classes[index].count += 1;
        self.classes[index].total += period as f64;
    }

    /// The rate within a byte: the mean of the periods near the median, which leaves out the pauses between bytes and
    /// frames. `None` before the second rise.
    pub fn hertz(&self) -> Option<u64> {
        let all: u64 = self.classes.iter().map(|class| class.count).sum();
        let mut shorter = 0;
        let median = self.classes.iter().position(|class| {
            shorter += class.count;
            2 * shorter >= all
        })?;
        let near = self.classes.iter().take(median + NEARBY_CLASSES + 1).skip(median.saturating_sub(NEARBY_CLASSES));
        let (count, total) = near.fold((0, 0.0), |(count, total), class| (count + class.count, total + class.total));
        Some((1e9 * count as f64 / total).round() as u64)
    }
}

/// Pins that note when their clock rises. Nothing is worked out meanwhile, because that would slow the clock.
pub(super) struct Metered<'a> {
    pins: &'a mut dyn Pins,
    clock: Wires,
    rises: Vec<Nanos>,
}

impl<'a> Metered<'a> {
    /// Room for the longest frame, so that noting a rise does not allocate.
    const MOST_RISES: usize = 512;

    pub(super) fn new(pins: &'a mut dyn Pins, clock: Wires) -> Self {
        Self { pins, clock, rises: Vec::with_capacity(Self::MOST_RISES) }
    }

    pub(super) fn hertz(&self) -> Option<u64> {
        let mut periods = ClockPeriods::default();
        self.rises.iter().for_each(|&rise| periods.note_rise(rise));
        periods.hertz()
    }
}

impl Pins for Metered<'_> {
    fn set(&mut self, wires: Wires, states: Wires) -> Result<Nanos> {
        let at = self.pins.set(wires, states)?;
        if wires & states & self.clock != 0 {
            self.rises.push(at);
        }
        Ok(at)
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

#[cfg(test)]
mod tests {
    use super::*;

    fn rate(periods: &[Nanos]) -> Option<u64> {
        let (mut noted, mut now) = (ClockPeriods::default(), 0);
        for period in [0].iter().chain(periods) {
            now += period;
            noted.note_rise(now);
        }
        noted.hertz()
    }

    #[test]
    fn pauses_and_coarse_samples_do_not_change_the_rate() {
        assert_eq!(rate(&[]), None);
        assert_eq!(rate(&[4000, 4000, 4000, 9000, 4000, 4000, 20_000_000]), Some(250_000));
        assert_eq!(rate(&[2000, 3000, 2000, 3000]), Some(400_000));
    }
}
