//! A simulated MU203. What its datasheet leaves open follows the board's guesses.

use super::Device;
use crate::{
    board::mu203::Guesses,
    draw::View,
    pins::{ALL_HIGH, CS, DATA_SHIFT, Edge, LcdWires, Nanos, SCLK, Wires, nanos},
};

/// BUSY is low for the last 3 ms of each period. The period is a guess.
const BUSY_PERIOD: Nanos = 16_000_000;
const BUSY_LOW: Nanos = 3_000_000;
/// A guess.
const CLOCK_PULSE: Nanos = 500;

pub(crate) struct SimulatedLcd {
    wires: LcdWires,
    guesses: Guesses,
    outputs: Wires,
    clock_edge: Nanos,
    reset_edge: Option<Nanos>,
    frame_start: Nanos,
    frame_end: Option<Nanos>,
    samples: Vec<u8>,
    /// The control byte and the pixels of the last whole frame.
    shown: Option<(u8, Vec<u8>)>,
    pub(crate) busy_runs: bool,
    pub(crate) busy_low: Nanos,
    faults: Vec<String>,
}

fn is_control(byte: u8) -> bool {
    byte & 0b1110_0001 == 0b1110_0000
}

impl SimulatedLcd {
    pub(crate) fn new(wires: LcdWires, guesses: Guesses) -> Self {
        Self {
            wires,
            guesses,
            outputs: ALL_HIGH,
            clock_edge: Nanos::MIN / 2,
            reset_edge: None,
            frame_start: 0,
            frame_end: None,
            samples: Vec::new(),
            shown: None,
            busy_runs: true,
            busy_low: BUSY_LOW,
            faults: Vec::new(),
        }
    }

    fn require(&mut self, holds: bool, fault: &str) {
        if !holds && !self.faults.iter().any(|known| known == fault) {
            self.faults.push(fault.to_owned());
        }
    }

    fn begin_frame(&mut self, now: Nanos) {
        let rested = |since: Option<Nanos>, period| since.is_none_or(|since| now - since >= nanos(period));
        self.require(rested(self.frame_end, self.guesses.frame_gap), "a frame follows the last too soon");
        self.require(rested(self.reset_edge, self.guesses.reset_rest), "a frame follows /RESET too soon");
        self.frame_start = now;
    }

    fn end_frame(&mut self, now: Nanos) {
        self.frame_end = Some(now);
        let in_window =
            !self.is_high(self.frame_start) && self.next_edge(self.frame_start).is_some_and(|rise| now <= rise.at);
        self.require(in_window, "a frame lies outside BUSY's 3 ms window; the screen would sparkle");
        self.require(
            self.outputs & SCLK != 0 && now - self.clock_edge >= CLOCK_PULSE,
            "/CS rises before SCLK rests high",
        );
        let samples = std::mem::take(&mut self.samples);
        let whole = samples.len() == if self.wires.parallel { 41 } else { 41 * 8 };
        self.require(whole, "a frame is not 41 bytes long");
        if !whole {
            return;
        }
        let byte = |bits: &[u8]| bits.iter().fold(0u8, |byte, bit| byte << 1 | bit);
        let mut bytes: Vec<u8> = match (self.wires.parallel, self.guesses.lsb_first) {
            (true, _) => samples,
            (false, false) => samples.chunks(8).map(byte).collect(),
            (false, true) => samples.chunks(8).map(byte).map(u8::reverse_bits).collect(),
        };
        let control = bytes.remove(if self.guesses.control_last { 40 } else { 0 });
        self.require(is_control(control), "the control byte's fixed bits are wrong");
        self.require(bytes.iter().all(|byte| byte & 0b1000_1000 == 0), "a pixel's colour is above 7");
        self.shown = Some((control, bytes));
    }
}

impl Device for SimulatedLcd {
    fn see(&mut self, now: Nanos, outputs: Wires, _released: Wires) {
        let changed = std::mem::replace(&mut self.outputs, outputs) ^ outputs;
        if let Some(reset) = self.wires.reset().filter(|reset| changed & reset != 0) {
            let low_for = self.reset_edge.replace(now).map_or(0, |fell| now - fell);
            self.require(
                outputs & reset == 0 || low_for >= nanos(self.guesses.reset_pulse),
                "the /RESET pulse is too short",
            );
            self.shown = None;
        }
        if changed & CS != 0 && outputs & CS == 0 {
            self.begin_frame(now);
            self.clock_edge = now;
        }
        if changed & SCLK != 0 && outputs & CS == 0 {
            self.require(now - self.clock_edge >= CLOCK_PULSE, "an SCLK pulse is too short");
            self.clock_edge = now;
            if outputs & SCLK == 0 {
                self.require(changed & self.wires.data() == 0, "data changes on the edge that samples it");
                self.samples.push(((outputs & self.wires.data()) >> DATA_SHIFT) as u8);
            }
        }
        if changed & CS != 0 && outputs & CS != 0 {
            self.end_frame(now);
        }
    }

    fn is_high(&self, now: Nanos) -> bool {
        self.next_edge(now).is_none_or(|edge| !edge.high)
    }

    fn next_edge(&self, after: Nanos) -> Option<Edge> {
        let rise = (after / BUSY_PERIOD + 1) * BUSY_PERIOD;
        let high = after >= rise - self.busy_low;
        self.busy_runs.then_some(Edge { at: if high { rise } else { rise - self.busy_low }, high })
    }

    fn view(&self) -> View {
        // A guess: a control byte whose fixed bits are wrong darkens nothing.
        let lit = self.shown.as_ref().filter(|&&(control, _)| !is_control(control) || control & 0b0110 == 0);
        View { shining: lit.map_or(vec![0; 40], |(_, pixels)| pixels.clone()), level: 7 }
    }

    fn caption(&self) -> Vec<String> {
        let Some((control, _)) = self.shown else { return vec!["mu203: no frame yet".to_owned()] };
        let light = match [1, 2, 3].map(|bit| control >> bit & 1 == 1) {
            [true, ..] => "asleep",
            [_, true, _] => "backlight off",
            [_, _, true] => "half bright",
            _ => "full bright",
        };
        vec![format!("mu203: control {control:02x}, {light}, colour mode {}", control >> 4 & 1)]
    }

    fn take_faults(&mut self) -> Vec<String> {
        std::mem::take(&mut self.faults)
    }
}
