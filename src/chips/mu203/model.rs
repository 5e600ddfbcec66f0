//! The simulated MU203. What its datasheet leaves open follows the board's guesses.

use super::{
    guesses::Guesses,
    wires::{BUSY, CS, DATA_SHIFT, HookUp, SCLK},
};
use crate::{
    bus::{Edge, Nanos, Wires, nanos},
    chips::model::{ChipState, Frame, FrameKind, Limit, Listening, MOST_BYTES, Model, Timekeeper},
    picture::Image,
};

/// BUSY is low for the last 3 ms of each period. The 3 ms are the deadline of the datasheet's section 4, note 4. The
/// period is a guess.
const BUSY_PERIOD: Nanos = 16_000_000;
const BUSY_LOW: Nanos = 3_000_000;
/// The shortest pulse of SCLK. It is a guess, because the datasheet gives none.
const CLOCK_PULSE: Limit = Limit::Guess(500);
/// The data's set-up time. It is a guess, and serves only to catch data that changes together with the clock.
const SET_UP: Limit = Limit::Guess(100);
const PIXEL_BYTES: usize = 40;

/// What has passed since /CS fell.
struct Open {
    start: Nanos,
    /// The data lines at each fall of SCLK.
    samples: Vec<u8>,
    /// Whether BUSY was high at any time during the frame.
    left_window: bool,
}

pub(super) struct Mu203Model {
    hook_up: HookUp,
    guesses: Guesses,
    times: Timekeeper,
    states: Wires,
    clock_edge: Option<Nanos>,
    data_edge: Option<Nanos>,
    reset_edge: Option<Nanos>,
    frame_end: Option<Nanos>,
    open: Option<Open>,
    state: ChipState,
    /// The control byte of the last whole frame.
    control: Option<u8>,
    /// How long BUSY is low in each period; `None` if it stays high.
    pub(super) busy_low: Option<Nanos>,
}

fn is_control(byte: u8) -> bool {
    byte & 0b1110_0001 == 0b1110_0000
}

fn describe_control(control: u8) -> String {
    let light = match [1, 2, 3].map(|bit| control >> bit & 1 == 1) {
        [true, ..] => "asleep",
        [_, true, _] => "backlight off",
        [_, _, true] => "half bright",
        _ => "full bright",
    };
    format!("control {control:02x}, {light}, colour mode {}", control >> 4 & 1)
}

impl Mu203Model {
    pub(super) fn new(guesses: Guesses, listening: Listening) -> Self {
        Self {
            hook_up: HookUp::of(listening.interface),
            guesses,
            times: Timekeeper::new(listening.sample_period),
            states: listening.states,
            clock_edge: None,
            data_edge: None,
            reset_edge: None,
            frame_end: None,
            open: None,
            state: ChipState::unknown(PIXEL_BYTES),
            control: None,
            busy_low: Some(BUSY_LOW),
        }
    }

    fn see_reset(&mut self, now: Nanos, rose: bool) {
        if rose {
            self.times.require("/RESET pulse", Limit::Guess(nanos(self.guesses.reset_pulse)), self.reset_edge, now);
        }
        self.reset_edge = Some(now);
        (self.state, self.control) = (ChipState::unknown(PIXEL_BYTES), None);
    }

    fn begin_frame(&mut self, now: Nanos) {
        self.times.require("gap between frames", Limit::Guess(nanos(self.guesses.frame_gap)), self.frame_end, now);
        self.times.require("rest after /RESET", Limit::Guess(nanos(self.guesses.reset_rest)), self.reset_edge, now);
        self.clock_edge = Some(now);
        self.open = Some(Open { start: now, samples: Vec::new(), left_window: false });
    }

    fn see_clock(&mut self, now: Nanos) {
        let Some(open) = &mut self.open else { return };
        self.times.require("SCLK pulse", CLOCK_PULSE, self.clock_edge, now);
        self.clock_edge = Some(now);
        if self.states & SCLK == 0 {
            self.times.require("data set-up time", SET_UP, self.data_edge, now);
            if open.samples.len() < MOST_BYTES * self.hook_up.clocks_per_byte() {
                open.samples.push(((self.states & self.hook_up.data) >> DATA_SHIFT) as u8);
            }
        }
    }

    fn end_frame(&mut self, now: Nanos) -> Option<Frame> {
        self.open.as_ref()?;
        self.frame_end = Some(now);
        self.times.require("time from SCLK to /CS", CLOCK_PULSE, self.clock_edge, now);
        let (mut frame, is_whole) = self.close()?;
        if self.states & SCLK == 0 {
            frame.faults.push("/CS rises before SCLK rests high".to_owned());
        }
        if !is_whole {
            frame.faults.push(format!("a frame is not {} bytes long", 1 + PIXEL_BYTES));
        }
        Some(frame)
    }

    /// Obeys the open frame if it is whole, and says whether it was.
    fn close(&mut self) -> Option<(Frame, bool)> {
        let open = self.open.take().filter(|open| !open.samples.is_empty())?;
        let bytes = open.samples.chunks_exact(self.hook_up.clocks_per_byte()).map(|clocks| self.byte(clocks)).collect();
        let mut frame = Frame { start: open.start, bytes, times: self.times.take(), ..Frame::default() };
        if open.left_window {
            frame.faults.push("a frame lies outside BUSY's 3 ms window; the screen would sparkle".to_owned());
        }
        let is_whole = open.samples.len() == (1 + PIXEL_BYTES) * self.hook_up.clocks_per_byte();
        let control = if self.guesses.control_last { frame.bytes.last() } else { frame.bytes.first() };
        frame.addresses_ram = control.is_some_and(|&byte| is_control(byte)) || is_whole;
        frame.is_ragged_command = frame.addresses_ram && !is_whole;
        frame.kind = if is_whole { FrameKind::Odd } else { FrameKind::Ragged };
        frame.meaning = if is_whole { self.obey(&mut frame) } else { "no whole frame".to_owned() };
        Some((frame, is_whole))
    }

    fn byte(&self, clocks: &[u8]) -> u8 {
        if let [byte] = clocks {
            return *byte;
        }
        let msb_first = clocks.iter().fold(0, |byte, bit| byte << 1 | bit);
        if self.guesses.lsb_first { u8::reverse_bits(msb_first) } else { msb_first }
    }

    fn obey(&mut self, frame: &mut Frame) -> String {
        let mut pixels = frame.bytes.clone();
        let control = pixels.remove(if self.guesses.control_last { PIXEL_BYTES } else { 0 });
        if is_control(control) {
            frame.recognise(FrameKind::Command(0));
        } else {
            frame.faults.push("the control byte's fixed bits are wrong".to_owned());
        }
        if pixels.iter().any(|byte| byte & 0b1000_1000 != 0) {
            frame.faults.push("a pixel's colour is above 7".to_owned());
        }
        self.control = Some(control);
        self.state = ChipState {
            ram: pixels.into_iter().map(Some).collect(),
            brightness: Some(if control & 0b1000 == 0 { 7 } else { 3 }),
            // A guess: a control byte whose fixed bits are wrong darkens nothing.
            on: Some(!is_control(control) || control & 0b0110 == 0),
        };
        format!("{} pixels; {}", 2 * PIXEL_BYTES, describe_control(control))
    }
}

impl Model for Mu203Model {
    fn see(&mut self, now: Nanos, states: Wires) -> Option<Frame> {
        let changed = std::mem::replace(&mut self.states, states) ^ states;
        if let Some(reset) = self.hook_up.reset.filter(|reset| changed & reset != 0) {
            self.see_reset(now, states & reset != 0);
        }
        if changed & self.hook_up.data != 0 {
            self.data_edge = Some(now);
        }
        if changed & !states & CS != 0 {
            self.begin_frame(now);
        }
        if changed & SCLK != 0 {
            self.see_clock(now);
        }
        if changed & states & CS != 0 {
            return self.end_frame(now);
        }
        if let Some(open) = &mut self.open {
            open.left_window |= states & BUSY != 0;
        }
        None
    }

    fn take_unfinished(&mut self) -> Option<Frame> {
        self.close().map(|(frame, _)| frame)
    }

    fn next_edge(&self, after: Nanos) -> Option<Edge> {
        let rise = (after / BUSY_PERIOD + 1) * BUSY_PERIOD;
        let fall = rise - self.busy_low?;
        Some(if after < fall { Edge { at: fall, high: false } } else { Edge { at: rise, high: true } })
    }

    /// Every frame carries the whole image, so the only thing that an earlier command leaves behind is a high /RESET.
    fn assume(&mut self, _: &Image) {
        self.states |= self.hook_up.reset.unwrap_or(0);
    }

    fn state(&self) -> &ChipState {
        &self.state
    }

    fn caption(&self) -> Vec<String> {
        vec![format!("mu203: {}", self.control.map_or("no frame yet".to_owned(), describe_control))]
    }
}
