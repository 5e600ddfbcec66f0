//! A simulated chip's side of two wires: edges in, frames and breaches of minimum times out.

use crate::{
    bus::{
        Nanos, Wires,
        two_wire::{CLK, DIO, FirstBit},
    },
    chips::model::{Frame, Limit, Listening, MOST_BYTES, Timekeeper},
};

/// A datasheet's minimum times.
#[derive(Clone, Copy)]
pub(crate) struct Minimums {
    pub(crate) clock_low: Nanos,
    pub(crate) clock_high: Nanos,
    pub(crate) clock_period: Nanos,
    pub(crate) set_up: Nanos,
    /// Between a start or a stop and the edges of CLK beside it.
    pub(crate) start_or_stop: Limit,
    /// From a stop to the next start.
    pub(crate) bus_free: Limit,
}

/// How a chip takes bytes from the wires.
#[derive(Clone, Copy)]
pub(crate) struct Framing {
    pub(crate) first_bit: FirstBit,
    /// Nine with an acknowledge, or eight.
    pub(crate) clocks_per_byte: usize,
    pub(crate) minimums: Minimums,
    /// The longest time from a fall of CLK until the chip has changed DIO.
    pub(crate) output_delay: Nanos,
}

/// What has passed since a start.
#[derive(Default)]
pub(super) struct Open {
    pub(super) start: Nanos,
    pub(super) bytes: Vec<u8>,
    /// For each of `bytes` that has had its ninth clock, whether DIO was low then.
    pub(super) acknowledged: Vec<bool>,
    /// The rises of CLK.
    pub(super) clocks: usize,
    byte: u8,
}

pub(super) struct Receiver {
    framing: Framing,
    times: Timekeeper,
    states: Wires,
    clock_rise: Option<Nanos>,
    clock_fall: Option<Nanos>,
    data_edge: Option<Nanos>,
    stop: Option<Nanos>,
    pub(super) open: Option<Open>,
}

/// A frame, and for each of its bytes whether it was acknowledged.
pub(super) type Received = (Frame, Vec<bool>);

impl Receiver {
    pub(super) fn new(framing: Framing, listening: Listening) -> Self {
        Self {
            framing,
            times: Timekeeper::new(listening.sample_period),
            states: listening.states,
            clock_rise: None,
            clock_fall: None,
            data_edge: None,
            stop: None,
            open: None,
        }
    }

    pub(super) fn clock_is_high(&self) -> bool {
        self.states & CLK != 0
    }

    /// Takes the wires' new states, and returns a frame that they end.
    pub(super) fn see(&mut self, now: Nanos, states: Wires) -> Option<Received> {
        let changed = std::mem::replace(&mut self.states, states) ^ states;
        let data_is_high = states & DIO != 0;
        if changed & DIO != 0 {
            self.data_edge = Some(now);
        }
        match (changed & CLK != 0, self.clock_is_high()) {
            (true, true) => self.clock_rises(now, data_is_high),
            (true, false) => self.clock_falls(now),
            (false, true) if changed & DIO != 0 => return self.start_or_stop(now, data_is_high),
            (false, _) => {}
        }
        None
    }

    fn clock_falls(&mut self, now: Nanos) {
        self.clock_fall = Some(now);
        let (Some(open), minimums) = (&self.open, self.framing.minimums) else { return };
        if open.clocks == 0 {
            self.times.require("time from the start to CLK", minimums.start_or_stop, Some(open.start), now);
        } else {
            self.times.require("CLK high pulse", minimums.clock_high, self.clock_rise, now);
        }
    }

    fn clock_rises(&mut self, now: Nanos, data_is_high: bool) {
        let last_rise = self.clock_rise.replace(now);
        let (Some(open), Framing { first_bit, clocks_per_byte, minimums, .. }) = (&mut self.open, self.framing) else {
            return;
        };
        self.times.require("CLK low pulse", minimums.clock_low, self.clock_fall, now);
        self.times.require("CLK period", minimums.clock_period, last_rise, now);
        self.times.require("data set-up time", minimums.set_up, self.data_edge, now);
        let place = open.clocks % clocks_per_byte;
        open.clocks += 1;
        if open.acknowledged.len().max(open.bytes.len()) >= MOST_BYTES {
            return;
        }
        if place == 8 {
            open.acknowledged.push(!data_is_high);
            return;
        }
        if data_is_high {
            open.byte |= first_bit.mask(place);
        }
        if place == 7 {
            open.bytes.push(std::mem::take(&mut open.byte));
        }
    }

    fn start_or_stop(&mut self, now: Nanos, is_stop: bool) -> Option<Received> {
        let Framing { clocks_per_byte, minimums, .. } = self.framing;
        let clocks = self.open.as_ref().map_or(0, |open| open.clocks);
        if clocks > 0 {
            self.times.require("time from CLK to the stop", minimums.start_or_stop, self.clock_rise, now);
        }
        let mut received = self.close();
        // A stop needs one extra rise of CLK, which is not a bit.
        if let (Some((frame, _)), spare @ 2..) = (&mut received, clocks % clocks_per_byte) {
            frame.ends_inside_a_byte(spare - 1);
        }
        if is_stop {
            self.stop = Some(now).filter(|_| clocks > 0);
        } else {
            self.times.require("time between frames", minimums.bus_free, self.stop, now);
            self.open = Some(Open { start: now, ..Open::default() });
        }
        received
    }

    /// Ends the open frame, and returns its whole bytes if it had any bit.
    pub(super) fn close(&mut self) -> Option<Received> {
        let times = self.times.take();
        let open = self.open.take().filter(|open| open.clocks > 1)?;
        Some((Frame { start: open.start, bytes: open.bytes, times, ..Frame::default() }, open.acknowledged))
    }
}
