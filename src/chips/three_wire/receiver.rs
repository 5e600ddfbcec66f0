//! The simulated chip's serial interface: edges in, frames and breaches of minimum times out.

use super::{
    table::{CLK, DIO, Datasheet, STB},
    vfd_model::asks_for_switches,
};
use crate::{
    bus::{Nanos, Wires},
    chips::model::{Frame, Listening, MOST_BYTES, Timekeeper, titan::asks_for_keys},
};

// Minimum times from the MC2102's datasheet, "Switching Characteristic Waveform". The datasheets of its relatives,
// where they were found, have the same.
const STROBE_PULSE: Nanos = 1000;
const CLOCK_TO_STROBE: Nanos = 1000;
const SET_UP: Nanos = 100;
const HOLD: Nanos = 100;

/// What has passed since STB fell.
#[derive(Default)]
struct Open {
    start: Nanos,
    bytes: Vec<u8>,
    bits: u64,
    shift_register: u8,
    /// CLK was low when STB fell, so each of its falls ends a bit instead of starting one.
    clock_rests_low: bool,
    clock_rise: Option<Nanos>,
    clock_fall: Option<Nanos>,
}

pub(super) struct Receiver {
    datasheet: &'static Datasheet,
    times: Timekeeper,
    states: Wires,
    strobe_edge: Option<Nanos>,
    data_edge: Option<Nanos>,
    open: Option<Open>,
}

impl Receiver {
    pub(super) fn new(datasheet: &'static Datasheet, listening: Listening) -> Self {
        let times = Timekeeper::new(listening.sample_period);
        Self { datasheet, times, states: listening.states, strobe_edge: None, data_edge: None, open: None }
    }

    pub(super) fn states(&self) -> Wires {
        self.states
    }

    /// The command of the open frame, once it is whole.
    pub(super) fn command(&self) -> Option<u8> {
        self.open.as_ref()?.bytes.first().copied()
    }

    /// How many bits of an answer have been clocked, in a frame whose command asks for one.
    pub(super) fn answer_bits(&self) -> Option<u64> {
        let (open, command) = (self.open.as_ref()?, self.command()?);
        let is_read = asks_for_keys(command) || self.datasheet.vfd.is_some_and(|vfd| asks_for_switches(vfd, command));
        is_read.then(|| open.bits - 8)
    }

    /// Takes the wires' new states, and returns a frame that they end.
    pub(super) fn see(&mut self, now: Nanos, states: Wires) -> Option<Frame> {
        let before = std::mem::replace(&mut self.states, states);
        let (rose, fell) = (states & !before, before & !states);
        if fell & STB != 0 {
            self.times.require("STB pulse", STROBE_PULSE, self.strobe_edge, now);
            self.open = Some(Open { start: now, clock_rests_low: before & CLK == 0, ..Open::default() });
        }
        if (rose | fell) & STB != 0 {
            self.strobe_edge = Some(now);
        }
        if (rose | fell) & DIO != 0 {
            self.data_edge = Some(now);
        }
        self.check_times(now, rose, fell);
        let open = self.open.as_mut()?;
        if fell & CLK != 0 {
            open.clock_fall = Some(now);
        }
        if rose & CLK != 0 {
            open.clock_rise = Some(now);
            open.shift_register = open.shift_register >> 1 | u8::from(states & DIO != 0) << 7;
            open.bits += 1;
            if open.bits % 8 == 0 && open.bytes.len() < MOST_BYTES {
                open.bytes.push(open.shift_register);
            }
        }
        if rose & STB == 0 {
            return None;
        }
        self.times.require("time from CLK to STB", CLOCK_TO_STROBE, open.clock_rise, now);
        let spare_bits = open.bits % 8;
        let mut frame = self.close()?;
        if spare_bits != 0 {
            frame.ends_inside_a_byte(spare_bits as usize);
        }
        Some(frame)
    }

    fn check_times(&mut self, now: Nanos, rose: Wires, fell: Wires) {
        let answer_bits = self.answer_bits();
        let (Some(open), datasheet, times) = (&self.open, self.datasheet, &mut self.times) else { return };
        if (rose | fell) & DIO != 0 && answer_bits.is_none_or(|bits| bits == 0) {
            times.require("data hold time", HOLD, open.clock_rise, now);
        }
        let starts_a_bit = if open.clock_rests_low { rose } else { fell };
        if answer_bits == Some(0) && starts_a_bit & CLK != 0 {
            times.require("wait before reading", datasheet.read_wait, open.clock_rise, now);
        }
        if fell & CLK != 0 {
            times.require("CLK high pulse", datasheet.clock_pulse, open.clock_rise, now);
        }
        if rose & CLK != 0 {
            times.require("CLK low pulse", datasheet.clock_pulse, open.clock_fall, now);
            times.require("CLK period", (1_000_000_000 / datasheet.top_hertz) as Nanos, open.clock_rise, now);
            if answer_bits.is_none() {
                times.require("data set-up time", SET_UP, self.data_edge, now);
            }
        }
    }

    /// Ends the open frame, and returns its whole bytes if it had any clock.
    pub(super) fn close(&mut self) -> Option<Frame> {
        let times = self.times.take();
        let open = self.open.take().filter(|open| open.bits > 0)?;
        Some(Frame { start: open.start, bytes: open.bytes, times, ..Frame::default() })
    }
}
