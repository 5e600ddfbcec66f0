//! The simulated HT1621's serial interface: edges in, the bits of each frame and its breaches out.

use super::table::{CS, DATA, Datasheet, WR};
use crate::{
    bus::{Nanos, Wires},
    chips::model::{Frame, Listening, MOST_BYTES, Timekeeper},
};

/// The HT1621's datasheet, rev. 1.30, prints this time and the next as typical. The model takes them as minimums.
const SET_UP_AND_HOLD: Nanos = 120;
const SELECT_TO_CLOCK: Nanos = 100;

/// When each wire last changed. /WR counts only within the present frame.
#[derive(Default)]
struct Edges {
    select: Option<Nanos>,
    clock: Option<Nanos>,
    data: Option<Nanos>,
}

pub(super) struct Receiver {
    datasheet: &'static Datasheet,
    times: Timekeeper,
    states: Wires,
    edges: Edges,
    /// While /CS is low: when it fell, and the bits since.
    open: Option<(Nanos, Vec<bool>)>,
}

impl Receiver {
    pub(super) fn new(datasheet: &'static Datasheet, listening: Listening) -> Self {
        let times = Timekeeper::new(listening.sample_period);
        Self { datasheet, times, states: listening.states, edges: Edges::default(), open: None }
    }

    /// Takes the wires' new states, and returns whether they end a frame.
    pub(super) fn see(&mut self, now: Nanos, states: Wires) -> bool {
        let changed = std::mem::replace(&mut self.states, states) ^ states;
        let (moved, is_high) = (|wire: Wires| changed & wire != 0, |wire: Wires| states & wire != 0);
        if moved(CS) && !is_high(CS) {
            self.times.require("STB pulse", self.datasheet.select_pulse, self.edges.select, now);
            (self.open, self.edges.select, self.edges.clock) = (Some((now, Vec::new())), Some(now), None);
        }
        if moved(DATA) {
            self.edges.data = Some(now);
        }
        let Some((_, bits)) = &mut self.open else { return false };
        if moved(WR) {
            let pulse = if is_high(WR) { "CLK low pulse" } else { "CLK high pulse" };
            self.times.require(pulse, self.datasheet.clock_pulse, self.edges.clock.replace(now), now);
        }
        if moved(WR) && is_high(WR) {
            self.times.require("time from STB to CLK", SELECT_TO_CLOCK, self.edges.select, now);
            self.times.require("data set-up time", SET_UP_AND_HOLD, self.edges.data, now);
            if bits.len() < 8 * MOST_BYTES {
                bits.push(is_high(DATA));
            }
        } else if moved(DATA) && is_high(WR) {
            self.times.require("data hold time", SET_UP_AND_HOLD, self.edges.clock, now);
        }
        if is_high(CS) {
            self.times.require("time from CLK to STB", SELECT_TO_CLOCK, self.edges.clock.filter(|_| is_high(WR)), now);
            self.edges.select = Some(now);
        }
        is_high(CS)
    }

    /// Ends the open frame, and returns it with its bits if it has any. Its bytes are filled up with zeros.
    pub(super) fn close(&mut self) -> Option<(Frame, Vec<bool>)> {
        let times = self.times.take();
        let (start, bits) = self.open.take().filter(|(_, bits)| !bits.is_empty())?;
        let bytes = bits.chunks(8).map(|byte| number(byte) << (8 - byte.len())).collect();
        let padding_bits = bits.len().next_multiple_of(8) - bits.len();
        Some((Frame { start, bytes, padding_bits, times, ..Frame::default() }, bits))
    }
}

/// Reads up to eight bits, the highest first.
pub(super) fn number(bits: &[bool]) -> u8 {
    bits.iter().fold(0, |number, &bit| number << 1 | u8::from(bit))
}
