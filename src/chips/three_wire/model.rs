//! The simulated three-wire chip, written from the datasheets' command tables.

use super::{
    receiver::Receiver,
    table::{CLK, Datasheet},
    vfd_model::VfdExtras,
};
use crate::{
    bus::{Nanos, Wires},
    chips::{
        Key, Matrix,
        model::{
            ChipState, Frame, KeyAnswer, KeyRead, Listening, Model, Progress, StartUp,
            titan::{Registers, asks_for_keys, kind_of},
        },
    },
    picture::{Image, Mode, Spot},
};

pub(super) struct ThreeWireModel {
    datasheet: &'static Datasheet,
    matrix: Matrix,
    receiver: Receiver,
    registers: Registers,
    vfd: Option<VfdExtras>,
    /// `None` until a frame has set it.
    mode: Option<Mode>,
    /// Display-on starts the key scan. Only a change of mode stops it, and only on some chips.
    scans_keys: bool,
    keys_down: Vec<Key>,
    /// What the chip puts out, latched when a read begins.
    answer: Vec<u8>,
    pulls_low: bool,
}

impl ThreeWireModel {
    pub(super) fn new(datasheet: &'static Datasheet, listening: Listening) -> Self {
        let mut registers = Registers::new(datasheet.name, datasheet.ram_bytes);
        registers.has_fixed_address = datasheet.has_fixed_address;
        let matrix = datasheet.matrix();
        let mode = (listening.since_power_on && datasheet.starts_narrow).then(|| matrix.narrowest_mode());
        Self {
            datasheet,
            matrix,
            receiver: Receiver::new(datasheet, listening),
            vfd: datasheet.vfd.map(|design| VfdExtras::new(design, &mut registers, listening.since_power_on)),
            registers,
            mode,
            scans_keys: datasheet.vfd.is_none() || !listening.since_power_on,
            keys_down: Vec::new(),
            answer: Vec::new(),
            pulls_low: false,
        }
    }

    fn key_data(&self) -> Vec<u8> {
        let mut bytes = vec![self.datasheet.keys.idle; self.datasheet.keys.count];
        for (key, index, mask) in self.datasheet.keys.places() {
            if self.scans_keys && self.keys_down.contains(&key) {
                bytes[index] |= mask;
            }
        }
        bytes
    }

    /// The chip puts out each bit of its answer as CLK falls, and lets go when STB rises.
    fn put_out_answer(&mut self, clock_fell: bool) {
        match self.receiver.answer_bits() {
            None => self.pulls_low = false,
            Some(bit) if clock_fell => {
                if bit == 0 {
                    // The only other read is that of the switch inputs, which are all low here.
                    let reads_keys = self.receiver.command().is_some_and(asks_for_keys);
                    self.answer = if reads_keys { self.key_data() } else { vec![0] };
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
        frame.recognise(self.vfd.as_ref().map_or_else(|| kind_of(&bytes), |vfd| vfd.kind_of(&bytes)));
        self.scans_keys |= command & 0b1100_1000 == 0b1000_1000;
        let state = &mut self.registers.state;
        if let Some(meaning) = self.vfd.as_mut().and_then(|vfd| vfd.execute(&bytes, state, &mut frame.faults)) {
            return Frame { meaning, ..frame };
        }
        let meaning = match self.registers.execute(&bytes, &mut frame) {
            None => self.set_mode(command, &mut frame.faults),
            Some(_) if asks_for_keys(command) => self.read_keys(data, &mut frame).to_owned(),
            Some(meaning) => meaning,
        };
        Frame { meaning, ..frame }
    }

    fn set_mode(&mut self, command: u8, faults: &mut Vec<String>) -> String {
        if command & 0b0011_0000 != 0 && self.vfd.is_none() {
            faults.push(format!("command {command:02x} sets bits that must be zero"));
        }
        let code = command & 0b11;
        let grids = self.vfd.as_ref().map_or(4 + code, |vfd| vfd.grids_of(command));
        let Some(mode) = self.matrix.modes().find(|mode| mode.grids == grids) else {
            faults.push(format!("the {} has no display mode {code}", self.datasheet.name));
            return format!("display mode {code}");
        };
        self.scans_keys &= !self.datasheet.mode_stops_keys || mode == self.scanned_mode();
        if self.mode.replace(mode).is_some_and(|before| before != mode) {
            if self.vfd.is_none() && self.registers.state.on == Some(true) {
                faults.push("the mode changes while the display is on".to_owned());
            }
            self.registers.state.on = Some(false);
        }
        format!("display mode: {} grids, {} segments", mode.grids, self.matrix.segments(mode).count())
    }

    fn read_keys(&self, data: &[u8], frame: &mut Frame) -> &'static str {
        if self.datasheet.keys.count == 0 {
            frame.faults.push(format!("the {} has no keys to read", self.datasheet.name));
        }
        frame.key_read = Some(self.key_read(&data[..data.len().min(self.datasheet.keys.count)]));
        if data.is_empty() {
            return "read keys: nothing clocked back";
        }
        frame.keys = self.datasheet.keys.down(data);
        if frame.keys.is_some() { "read keys" } else { "read keys: no chip answers" }
    }

    fn key_read(&self, answer: &[u8]) -> KeyRead {
        let keys = &self.datasheet.keys;
        let covered = keys.places().filter(|&(_, index, _)| index < answer.len()).map(|(key, ..)| key).collect();
        let answer = match answer {
            [] => KeyAnswer::Possible,
            _ if keys.down(answer).is_none() => KeyAnswer::Blank,
            _ if keys.has_right_spare_bits(answer) => KeyAnswer::Possible,
            _ if answer.iter().all(|&byte| byte == 0) => KeyAnswer::Blank,
            _ => KeyAnswer::Impossible,
        };
        KeyRead { covered, answer }
    }

    /// The mode that the chip is in. Until a frame has set one it is the widest, in which most of the chips start.
    fn scanned_mode(&self) -> Mode {
        self.mode.unwrap_or(self.matrix.widest_mode())
    }
}

impl Model for ThreeWireModel {
    fn see(&mut self, now: Nanos, states: Wires) -> Option<Frame> {
        let clock_fell = self.receiver.states() & !states & CLK != 0;
        let frame = self.receiver.see(now, states);
        self.put_out_answer(clock_fell);
        frame.map(|frame| self.execute(frame))
    }

    fn take_unfinished(&mut self) -> Option<Frame> {
        self.receiver.close().map(|frame| self.execute(frame))
    }

    fn pulls_data_low(&self) -> bool {
        self.pulls_low
    }

    fn letting_go(&self) -> Nanos {
        self.datasheet.output_delay
    }

    fn hold_keys(&mut self, down: &[Key]) {
        self.keys_down = down.to_vec();
    }

    fn assume(&mut self, image: &Image) {
        self.registers.state.assume(image);
        self.scans_keys = true;
        self.mode = image.mode.filter(|&mode| self.matrix.modes().any(|known| known == mode));
    }

    fn state(&self) -> &ChipState {
        &self.registers.state
    }

    /// A change of mode darkens the display too, so only the level shows that a frame has switched it.
    fn start_up(&self) -> StartUp {
        let mode = if self.datasheet.has_mode_command() {
            Progress::done_if(self.mode.is_some())
        } else {
            Progress::NotNeeded
        };
        StartUp { mode, ..StartUp::of_light(self.registers.state.brightness.is_some()) }
    }

    fn shining(&self, ram: Vec<u8>, on: bool) -> Vec<u8> {
        let mut shining = vec![0; ram.len()];
        let scanned = if on { self.matrix.crossings(self.scanned_mode()) } else { Vec::new() };
        for crossing in scanned.into_iter().chain(self.matrix.port_crossings()) {
            let spot = self.matrix.spot(crossing);
            spot.set(&mut shining, spot.get(&ram));
        }
        shining
    }

    fn leaves_dark(&self, spot: Spot) -> bool {
        self.mode.is_some_and(|mode| !self.matrix.scans(mode, self.matrix.crossing(spot)))
    }

    fn caption(&self) -> Vec<String> {
        self.registers.state.caption(&format!("{}: {} grids,", self.datasheet.name, self.scanned_mode().grids))
    }
}
