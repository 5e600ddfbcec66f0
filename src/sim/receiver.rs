//! An LED chip's serial interface: edges in, frames and breaches of minimum times out.

use std::fmt;

use crate::{
    board::chips::LedChip,
    pins::{CLK, DIO, Nanos, STB, Wires},
};

/// No chip takes a frame nearly this long; the limit keeps a stuck STB from filling memory.
const MOST_BYTES: usize = 256;

/// The shortest of the times, in one frame, that broke one rule.
#[derive(Debug)]
pub(crate) struct Breach {
    rule: &'static str,
    minimum: Nanos,
    shortest: Nanos,
    count: u64,
}

impl fmt::Display for Breach {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} of {} ns is under the minimum of {} ns", self.rule, self.shortest, self.minimum)?;
        if self.count > 1 { write!(out, " ({} times)", self.count) } else { Ok(()) }
    }
}

/// What passed while STB was low.
#[derive(Debug, Default)]
pub(crate) struct Frame {
    pub(crate) start: Nanos,
    pub(crate) bytes: Vec<u8>,
    pub(super) bits: u64,
    pub(crate) breaches: Vec<Breach>,
    shift_register: u8,
    /// CLK was low when STB fell, so each of its falls ends a bit instead of starting one.
    clock_rests_low: bool,
}

impl Frame {
    /// How many bits of key data have been clocked, if the command asked for them.
    pub(super) fn answer_bits(&self) -> Option<u64> {
        self.bytes.first().filter(|&command| command & 0b1100_0011 == 0b0100_0010).map(|_| self.bits - 8)
    }

    /// Notes a time that is too short even with all of the doubt added.
    fn time(&mut self, rule: &'static str, minimum: Nanos, measured: Option<Nanos>, doubt: Nanos) {
        let Some(measured) = measured.filter(|measured| measured.saturating_add(doubt) <= minimum) else { return };
        match self.breaches.iter_mut().find(|breach| breach.rule == rule) {
            Some(breach) => (breach.shortest, breach.count) = (breach.shortest.min(measured), breach.count + 1),
            None => self.breaches.push(Breach { rule, minimum, shortest: measured, count: 1 }),
        }
    }
}

pub(crate) struct Receiver {
    chip: &'static LedChip,
    /// How far a measured time may fall short of the true one: a sample period.
    doubt: Nanos,
    levels: Wires,
    strobe_edge: Option<Nanos>,
    data_edge: Option<Nanos>,
    /// Within the present frame.
    clock_rise: Option<Nanos>,
    clock_fall: Option<Nanos>,
    pub(super) frame: Option<Frame>,
}

impl Receiver {
    /// If STB starts low, that frame's start was missed and it is ignored.
    pub(crate) fn new(chip: &'static LedChip, levels: Wires, doubt: Nanos) -> Self {
        Self {
            chip,
            doubt,
            levels,
            strobe_edge: None,
            data_edge: None,
            clock_rise: None,
            clock_fall: None,
            frame: None,
        }
    }

    /// Takes the wires' new levels, and returns a frame that they end.
    /// Changes at one instant are taken in the order that a sound sender would use.
    pub(crate) fn see(&mut self, now: Nanos, levels: Wires) -> Option<Frame> {
        let before = std::mem::replace(&mut self.levels, levels);
        let (rose, fell) = (levels & !before, before & !levels);
        let since = |edge: Option<Nanos>| edge.map(|edge| now.saturating_sub(edge));
        let (chip, doubt) = (self.chip, self.doubt);
        if fell & STB != 0 {
            let frame = self.frame.insert(Frame { start: now, clock_rests_low: before & CLK == 0, ..Frame::default() });
            frame.time("STB pulse", 1000, since(self.strobe_edge), doubt);
            (self.clock_rise, self.clock_fall) = (None, None);
        }
        if (rose | fell) & STB != 0 {
            self.strobe_edge = Some(now);
        }
        let data_changed = (rose | fell) & DIO != 0;
        if data_changed {
            self.data_edge = Some(now);
        }
        let frame = self.frame.as_mut()?;
        let answer_bits = frame.answer_bits();
        if data_changed && answer_bits.is_none_or(|bits| bits == 0) {
            frame.time("data hold time", 100, since(self.clock_rise), doubt);
        }
        if answer_bits == Some(0) && (if frame.clock_rests_low { rose } else { fell }) & CLK != 0 {
            frame.time("wait before reading", chip.read_wait_ns, since(self.clock_rise), doubt);
        }
        if fell & CLK != 0 {
            frame.time("CLK high pulse", chip.clock_pulse_ns, since(self.clock_rise), doubt);
            self.clock_fall = Some(now);
        }
        if rose & CLK != 0 {
            frame.time("CLK low pulse", chip.clock_pulse_ns, since(self.clock_fall), doubt);
            frame.time("CLK period", (1_000_000_000 / chip.top_hertz) as Nanos, since(self.clock_rise), doubt);
            if answer_bits.is_none() {
                frame.time("data set-up time", 100, since(self.data_edge), doubt);
            }
            self.clock_rise = Some(now);
            frame.shift_register = frame.shift_register >> 1 | if levels & DIO != 0 { 0x80 } else { 0 };
            frame.bits += 1;
            if frame.bits % 8 == 0 && frame.bytes.len() < MOST_BYTES {
                frame.bytes.push(frame.shift_register);
            }
        }
        if rose & STB == 0 {
            return None;
        }
        frame.time("time from CLK to STB", 1000, since(self.clock_rise), doubt);
        self.frame.take().filter(|frame| frame.bits > 0)
    }

    /// The whole bytes of a frame that STB has not ended.
    pub(crate) fn take_unfinished(&mut self) -> Option<Frame> {
        self.frame.take().filter(|frame| frame.bits > 0).map(|frame| Frame { bits: frame.bits & !7, ..frame })
    }
}
