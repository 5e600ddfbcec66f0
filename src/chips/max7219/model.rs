//! A simulated chain of MAX7219 or MAX7221, written from the datasheet.

use std::collections::VecDeque;

use super::table::{Chain, DIGITS};
use crate::{
    bus::{
        Nanos, Wires,
        shift::{CLK, DIN, LOAD},
    },
    chips::model::{
        ChipState, Frame, FrameKind, Listening, MOST_BYTES, Model, NOT_LATCHED, Progress, StartUp, Timekeeper,
    },
    parse::units::counted,
    picture::{Image, Spot},
};

// Minimum times from the MAX7219/MAX7221 datasheet, rev. 4. It gives the last for the MAX7221 only, and the model
// applies it to both.
const CLOCK_PULSE: Nanos = 50;
const CLOCK_PERIOD: Nanos = 100;
const SET_UP: Nanos = 25;
const LOAD_PULSE: Nanos = 50;
const LOAD_TO_CLOCK: Nanos = 25;
const WORD_BITS: usize = 16;

/// The segments of the chip's own font, 0 to 9, -, E, H, L, P and blank, with a on bit 6.
const CODE_B: [u8; 16] =
    [0x7e, 0x30, 0x6d, 0x79, 0x33, 0x5b, 0x5f, 0x70, 0x7f, 0x7b, 0x01, 0x4f, 0x37, 0x0e, 0x67, 0x00];
const POINT: u8 = 0b1000_0000;

/// One chip's registers, other than its digits and its level.
#[derive(Clone, Copy, Default)]
struct Settings {
    /// A bit for each digit that goes through the font.
    decoded: u8,
    /// `None` until a frame has set it; a capture may well begin after that.
    scanned_digits: Option<u8>,
    /// `None` until a frame has switched it on or off.
    shut_down: Option<bool>,
    testing: bool,
}

/// What has passed since LOAD fell.
struct Open {
    start: Nanos,
    bits: Vec<bool>,
}

pub(super) struct Max7219Model {
    chain: Chain,
    times: Timekeeper,
    states: Wires,
    clock_edge: Option<Nanos>,
    clock_rise: Option<Nanos>,
    data_edge: Option<Nanos>,
    load_edge: Option<Nanos>,
    /// The shift registers of the whole chain, the farthest chip's first bit first.
    shifted: VecDeque<bool>,
    open: Option<Open>,
    /// The settings of each chip, starting with the one next to the Pi.
    settings: Vec<Settings>,
    /// The RAM of the whole chain. The level, and on or off, are those of the chip next to the Pi.
    state: ChipState,
}

fn bytes_of(bits: &[bool]) -> Vec<u8> {
    bits.chunks_exact(8).map(|bits| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit))).collect()
}

/// Whether a driver would send these words. Drivers leave a word's four ignored bits at zero, and send the
/// no-operation word only to pad a chain.
fn kind_of(words: &[u8]) -> FrameKind {
    let highest_register = words.iter().copied().step_by(2).max();
    match highest_register {
        Some(register @ (1..=12 | 15)) => FrameKind::Command(register),
        _ => FrameKind::Odd,
    }
}

impl Max7219Model {
    pub(super) fn new(chain: Chain, listening: Listening) -> Self {
        let length = usize::from(chain.length);
        Self {
            chain,
            times: Timekeeper::new(listening.sample_period),
            states: listening.states,
            clock_edge: None,
            clock_rise: None,
            data_edge: None,
            load_edge: None,
            shifted: vec![false; WORD_BITS * length].into(),
            open: None,
            settings: vec![Settings::default(); length],
            state: ChipState::unknown(usize::from(DIGITS) * length),
        }
    }

    fn see_clock(&mut self, now: Nanos, rose: bool) {
        if self.open.is_some() {
            self.times.require("CLK pulse", CLOCK_PULSE, self.clock_edge, now);
        }
        self.clock_edge = Some(now);
        if !rose || (self.chain.datasheet.has_chip_select && self.open.is_none()) {
            return;
        }
        let bit = self.states & DIN != 0;
        self.shifted.pop_front();
        self.shifted.push_back(bit);
        let Some(open) = &mut self.open else { return };
        self.times.require("CLK period", CLOCK_PERIOD, self.clock_rise, now);
        self.times.require("data set-up time", SET_UP, self.data_edge, now);
        self.times.require("time from LOAD to CLK", LOAD_TO_CLOCK, Some(open.start), now);
        self.clock_rise = Some(now);
        if open.bits.len() < 8 * MOST_BYTES {
            open.bits.push(bit);
        }
    }

    /// Each chip obeys the word that it holds, however many bits came since LOAD fell.
    fn latch(&mut self) -> Option<Frame> {
        let (mut frame, bits) = self.close()?;
        let wanted = self.shifted.len();
        if bits != wanted {
            let chain =
                if bits % WORD_BITS == 0 { format!(", as for --chain {}", bits / WORD_BITS) } else { String::new() };
            frame.faults.push(format!("LOAD rises after {} and not {wanted}{chain}", counted(bits, "bit")));
        }
        frame.kind = if bits % WORD_BITS == 0 { kind_of(&frame.bytes) } else { FrameKind::Ragged };
        if bits != wanted && bits % WORD_BITS == 0 {
            frame.suits = Some(("chain", (bits / WORD_BITS).to_string()));
        }
        let words = bytes_of(self.shifted.make_contiguous());
        frame.is_ragged_command = frame.kind == FrameKind::Ragged && matches!(kind_of(&words), FrameKind::Command(_));
        let mut meanings = Vec::new();
        for (chip, word) in words.chunks_exact(2).rev().enumerate() {
            frame.addresses_ram |= (1..=DIGITS).contains(&(word[0] & 0x0f));
            meanings.push(self.obey(chip, word[0] & 0x0f, word[1], &mut frame.faults));
        }
        // Several chips may find the same fault.
        frame.faults.sort();
        frame.faults.dedup();
        if meanings.iter().all(|meaning| *meaning == meanings[0]) {
            meanings.truncate(1);
        } else {
            meanings = (1..).zip(meanings).map(|(chip, meaning)| format!("chip {chip}: {meaning}")).collect();
        }
        Some(Frame { meaning: meanings.join("; "), ..frame })
    }

    /// Ends the open frame. If it had any bit, returns it with their number.
    fn close(&mut self) -> Option<(Frame, usize)> {
        let times = self.times.take();
        let open = self.open.take().filter(|open| !open.bits.is_empty())?;
        Some((Frame { start: open.start, bytes: bytes_of(&open.bits), times, ..Frame::default() }, open.bits.len()))
    }

    fn obey(&mut self, chip: usize, register: u8, value: u8, faults: &mut Vec<String>) -> String {
        let settings = &mut self.settings[chip];
        match register {
            0 => "no operation".to_owned(),
            1..=8 => {
                self.state.ram[chip * usize::from(DIGITS) + usize::from(register - 1)] = Some(value);
                format!("digit register {register} is {value:02x}")
            }
            9 => {
                settings.decoded = value;
                format!("the chip's own font on {}", counted(value.count_ones() as usize, "digit"))
            }
            10 => {
                if chip == 0 {
                    self.state.brightness = Some(value & 0x0f);
                }
                format!("level {}", value & 0x0f)
            }
            11 => {
                let digits = (value & 0b111) + 1;
                settings.scanned_digits = Some(digits);
                format!("scan {}", counted(digits.into(), "digit"))
            }
            12 => {
                let shut_down = *settings.shut_down.insert(value & 1 == 0);
                if chip == 0 {
                    self.state.on = Some(!shut_down);
                }
                if shut_down { "display off" } else { "display on" }.to_owned()
            }
            15 => {
                settings.testing = value & 1 == 1;
                if settings.testing { "lamp test on" } else { "lamp test off" }.to_owned()
            }
            _ => {
                faults.push(format!("the {} has no register {register:02x}", self.chain.datasheet.name));
                "unknown register".to_owned()
            }
        }
    }
}

impl Settings {
    /// What shines of the byte in the digit register with this index, from 0.
    fn shining(self, digit: u8, byte: u8, on: bool) -> u8 {
        if self.testing {
            0xff
        } else if !on || self.shut_down == Some(true) || digit >= self.scanned_digits.unwrap_or(DIGITS) {
            0x00
        } else if self.decoded >> digit & 1 == 1 {
            CODE_B[usize::from(byte & 0x0f)] | byte & POINT
        } else {
            byte
        }
    }
}

impl Model for Max7219Model {
    fn see(&mut self, now: Nanos, states: Wires) -> Option<Frame> {
        let changed = std::mem::replace(&mut self.states, states) ^ states;
        if changed & DIN != 0 {
            self.data_edge = Some(now);
        }
        if changed & !states & LOAD != 0 {
            self.times.require("LOAD pulse", LOAD_PULSE, self.load_edge, now);
            self.open = Some(Open { start: now, bits: Vec::new() });
        }
        if changed & CLK != 0 {
            self.see_clock(now, states & CLK != 0);
        }
        if changed & states & LOAD == 0 {
            return None;
        }
        self.load_edge = Some(now);
        self.latch()
    }

    fn take_unfinished(&mut self) -> Option<Frame> {
        self.close().map(|(frame, _)| Frame { meaning: NOT_LATCHED.to_owned(), ..frame })
    }

    fn assume(&mut self, image: &Image) {
        self.state.assume(image);
        self.settings.fill(Settings { shut_down: Some(!image.on), ..Settings::default() });
    }

    fn state(&self) -> &ChipState {
        &self.state
    }

    fn start_up(&self) -> StartUp {
        let mode = Progress::done_if(self.settings.iter().any(|chip| chip.scanned_digits.is_some()));
        StartUp { mode, ..StartUp::of_light(self.settings.iter().all(|chip| chip.shut_down.is_some())) }
    }

    fn shining(&self, ram: Vec<u8>, on: bool) -> Vec<u8> {
        let mut shining = Vec::new();
        for (settings, digits) in self.settings.iter().zip(ram.chunks(DIGITS.into())) {
            shining.extend((0..).zip(digits).map(|(digit, &byte)| settings.shining(digit, byte, on)));
        }
        shining
    }

    fn leaves_dark(&self, spot: Spot) -> bool {
        let settings = self.settings[usize::from(spot.byte / DIGITS)];
        settings.scanned_digits.is_some_and(|scanned| spot.byte % DIGITS >= scanned)
    }

    fn caption(&self) -> Vec<String> {
        self.state.caption(&format!("{}:", self.chain.datasheet.name))
    }
}
