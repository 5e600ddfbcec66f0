//! The simulated three-wire chip, written from the datasheets' command tables.

use super::{
    receiver::{Receiver, asks_for_keys},
    table::{CLK, Part},
};
use crate::{
    chips::{
        matrix::Matrix,
        model::{ChipState, Frame, Listening, Model, describe_write, on_or_off},
    },
    keys::Key,
    picture::{Mode, Picture},
    pins::{Nanos, Wires},
};

/// For each level, in sixteenths.
const PULSE_WIDTHS: [u8; 8] = [1, 2, 4, 10, 11, 12, 13, 14];
/// The datasheets' delay from an edge to the data output's answer.
const OUTPUT_DELAY: Nanos = 300;

#[derive(Clone, Copy, PartialEq)]
enum DataSetting {
    Increment,
    Fixed,
    ReadKeys,
}

pub(super) struct ThreeWireModel {
    part: &'static Part,
    matrix: Matrix,
    receiver: Receiver,
    state: ChipState,
    /// `None` until a frame has set it.
    mode: Option<Mode>,
    data_setting: DataSetting,
    keys_down: Vec<Key>,
    /// The key data, latched when a read begins.
    answer: Vec<u8>,
    pulls_low: bool,
}

impl ThreeWireModel {
    pub(super) fn new(part: &'static Part, listening: Listening) -> Self {
        Self {
            part,
            matrix: part.matrix(),
            receiver: Receiver::new(part, listening),
            state: ChipState::unknown(part.ram_bytes),
            mode: None,
            data_setting: DataSetting::Increment,
            keys_down: Vec::new(),
            answer: Vec::new(),
            pulls_low: false,
        }
    }

    fn key_data(&self) -> Vec<u8> {
        let mut bytes = vec![self.part.keys.idle; self.part.keys.count];
        for (key, index, mask) in self.part.keys.places() {
            if self.keys_down.contains(&key) {
                bytes[index] |= mask;
            }
        }
        bytes
    }

    /// The chip puts out each bit of key data as CLK falls, and lets go when STB rises.
    fn put_out_key_data(&mut self, clock_fell: bool) {
        match self.receiver.answer_bits() {
            None => self.pulls_low = false,
            Some(bit) if clock_fell => {
                if bit == 0 {
                    self.answer = self.key_data();
                }
                self.pulls_low = self.answer.get(bit as usize / 8).is_some_and(|byte| byte >> (bit % 8) & 1 == 0);
            }
            Some(_) => {}
        }
    }

    fn execute(&mut self, mut frame: Frame) -> Frame {
        let bytes = frame.bytes.clone();
        let Some((&command, data)) = bytes.split_first() else {
            return Frame { meaning: "no whole byte".to_owned(), ..frame };
        };
        let (meaning, must_be_zero) = match command >> 6 {
            0b00 => (self.set_mode(command & 0b11, &mut frame.faults), 0b0011_0000),
            0b01 => (self.set_data(command, data, &mut frame), 0b0011_1000),
            0b10 => (self.control(command), 0),
            _ => (self.write(command & 0x0f, data, &mut frame.faults), 0),
        };
        if command & must_be_zero != 0 {
            frame.faults.push(format!("command {command:02x} sets bits that must be zero"));
        }
        if !data.is_empty() && command >> 6 != 0b11 && !asks_for_keys(command) {
            frame.faults.push(format!("bytes follow command {command:02x}, which takes none"));
        }
        Frame { meaning, ..frame }
    }

    fn set_mode(&mut self, code: u8, faults: &mut Vec<String>) -> String {
        let Some(mode) = self.matrix.modes().find(|mode| mode.grids == 4 + code) else {
            faults.push(format!("the {} has no display mode {code}", self.part.name));
            return format!("display mode {code}");
        };
        if self.mode.replace(mode).is_some_and(|before| before != mode) {
            if self.state.on == Some(true) {
                faults.push("the mode changes while the display is on".to_owned());
            }
            self.state.on = Some(false);
        }
        format!("display mode: {} grids, {} segments", mode.grids, self.matrix.segments(mode).count())
    }

    fn set_data(&mut self, command: u8, data: &[u8], frame: &mut Frame) -> String {
        let meaning = match command & 0b111 {
            0b000 => {
                self.data_setting = DataSetting::Increment;
                "data setting: write, address increments"
            }
            0b100 => {
                self.data_setting = DataSetting::Fixed;
                if !self.part.has_fixed_address {
                    frame.faults.push(format!("the {} documents no fixed address", self.part.name));
                }
                "data setting: write, fixed address"
            }
            0b010 | 0b110 => self.read_keys(data, frame),
            _ => {
                frame.faults.push(format!("data setting {command:02x} neither writes nor reads"));
                "data setting: ignored"
            }
        };
        meaning.to_owned()
    }

    fn read_keys(&mut self, data: &[u8], frame: &mut Frame) -> &'static str {
        self.data_setting = DataSetting::ReadKeys;
        if self.part.keys.count == 0 {
            frame.faults.push(format!("the {} has no keys to read", self.part.name));
        }
        if data.is_empty() {
            return "read keys: nothing clocked back";
        }
        frame.keys = self.part.keys.down(data);
        if frame.keys.is_some() { "read keys" } else { "read keys: no chip answers" }
    }

    fn control(&mut self, command: u8) -> String {
        let (on, level) = (command & 0b1000 != 0, command & 0b111);
        (self.state.on, self.state.brightness) = (Some(on), Some(level));
        format!("display {}, level {level} (pulse width {}/16)", on_or_off(on), PULSE_WIDTHS[usize::from(level)])
    }

    fn write(&mut self, address: u8, data: &[u8], faults: &mut Vec<String>) -> String {
        let meaning = describe_write(address, data.len());
        if self.data_setting == DataSetting::ReadKeys && !data.is_empty() {
            faults.push("RAM data follows a data setting that reads keys".to_owned());
            return meaning;
        }
        let step = usize::from(self.data_setting == DataSetting::Increment);
        for (index, &byte) in data.iter().enumerate() {
            let Some(cell) = self.state.ram.get_mut(usize::from(address) + index * step) else {
                faults.push(format!("data past address {:02x} is ignored", self.part.ram_bytes - 1));
                break;
            };
            *cell = Some(byte);
        }
        meaning
    }

    /// At power-on the chips are in their widest mode.
    fn scanned_mode(&self) -> Mode {
        self.mode.unwrap_or(self.matrix.widest_mode())
    }
}

impl Model for ThreeWireModel {
    fn see(&mut self, now: Nanos, levels: Wires) -> Option<Frame> {
        let clock_fell = self.receiver.levels() & !levels & CLK != 0;
        let frame = self.receiver.see(now, levels);
        self.put_out_key_data(clock_fell);
        frame.map(|frame| self.execute(frame))
    }

    fn take_unfinished(&mut self) -> Option<Frame> {
        self.receiver.close().map(|frame| self.execute(frame))
    }

    fn pulls_data_low(&self) -> bool {
        self.pulls_low
    }

    fn letting_go(&self) -> Nanos {
        OUTPUT_DELAY
    }

    fn hold_keys(&mut self, down: &[Key]) {
        self.keys_down = down.to_vec();
    }

    fn assume(&mut self, picture: &Picture) {
        self.state.assume(picture);
        self.mode = picture.mode.filter(|&mode| self.matrix.modes().any(|known| known == mode));
    }

    fn state(&self) -> &ChipState {
        &self.state
    }

    fn shining(&self, ram: Vec<u8>, on: bool) -> Vec<u8> {
        let mut shining = vec![0; ram.len()];
        if on {
            for crossing in self.matrix.crossings(self.scanned_mode()) {
                let spot = self.matrix.spot(crossing);
                spot.set(&mut shining, spot.get(&ram));
            }
        }
        shining
    }

    fn caption(&self) -> Vec<String> {
        self.state.caption(&format!("{}: {} grids,", self.part.name, self.scanned_mode().grids))
    }
}
