//! What an LED chip does with a frame, written from the datasheets' command tables.

use super::receiver::Frame;
use crate::{
    board::{Board, Crossing, chips::LedChip},
    draw::View,
    input::units::hex,
    picture::Picture,
};

const PULSE_WIDTHS: [u8; 8] = [1, 2, 4, 10, 11, 12, 13, 14];

#[derive(Clone, Copy, PartialEq)]
enum DataSetting {
    Increment,
    Fixed,
    ReadKeys,
}

/// A frame in words, and what was wrong with it.
pub(crate) struct Outcome {
    pub(crate) meaning: String,
    pub(crate) faults: Vec<String>,
}

/// `None` stands for what no frame has set yet.
pub(crate) struct Registers {
    chip: &'static LedChip,
    pub(crate) ram: Vec<Option<u8>>,
    grids: Option<u8>,
    data_setting: DataSetting,
    pub(crate) on: Option<bool>,
    pub(crate) level: Option<u8>,
}

impl Registers {
    pub(crate) fn new(chip: &'static LedChip) -> Self {
        Self {
            chip,
            ram: vec![None; chip.ram_bytes],
            grids: None,
            data_setting: DataSetting::Increment,
            on: None,
            level: None,
        }
    }

    /// Stands in for the earlier runs that left this picture.
    pub(super) fn assume(&mut self, picture: &Picture) {
        self.ram
            .iter_mut()
            .zip(picture.ram.iter().chain(std::iter::repeat(&0)))
            .for_each(|(byte, &old)| *byte = Some(old));
        self.grids = picture.mode.filter(|mode| self.chip.modes().any(|known| known == *mode)).map(|mode| mode.grids);
        (self.on, self.level) = (Some(picture.on), Some(picture.level.get()));
    }

    pub(crate) fn execute(&mut self, frame: &Frame, board: &Board) -> Outcome {
        let mut faults = Vec::new();
        if frame.bits % 8 != 0 {
            faults.push(format!("the frame ends {} bits into a byte", frame.bits % 8));
        }
        let Some((&command, data)) = frame.bytes.split_first() else {
            return Outcome { meaning: "no whole byte".to_owned(), faults };
        };
        let (meaning, must_be_zero) = match command >> 6 {
            0b00 => (self.set_mode(command & 0b11, &mut faults), 0b0011_0000),
            0b01 => (self.set_data(command, data, board, &mut faults), 0b0011_1000),
            0b10 => (self.control(command), 0),
            _ => (self.write(command & 0x0f, data, &mut faults), 0),
        };
        if command & must_be_zero != 0 {
            faults.push(format!("command {command:02x} sets bits that must be zero"));
        }
        if !data.is_empty() && command >> 6 != 0b11 && frame.answer_bits().is_none() {
            faults.push(format!("bytes follow command {command:02x}, which takes none"));
        }
        Outcome { meaning, faults }
    }

    fn set_mode(&mut self, code: u8, faults: &mut Vec<String>) -> String {
        let chip = self.chip;
        let Some(mode) = chip.modes().find(|mode| mode.grids == 4 + code) else {
            faults.push(format!("the {} has no display mode {code}", chip.name));
            return format!("display mode {code}");
        };
        if self.grids.replace(mode.grids).is_some_and(|before| before != mode.grids) {
            if self.on == Some(true) {
                faults.push("the mode changes while the display is on".to_owned());
            }
            self.on = Some(false);
        }
        format!("display mode: {} grids, {} segments", mode.grids, chip.segments(mode).count())
    }

    fn set_data(&mut self, command: u8, data: &[u8], board: &Board, faults: &mut Vec<String>) -> String {
        let name = self.chip.name;
        match command & 0b111 {
            0b000 => {
                self.data_setting = DataSetting::Increment;
                "data setting: write, address increments".to_owned()
            }
            0b100 => {
                self.data_setting = DataSetting::Fixed;
                faults.extend((!self.chip.has_fixed_address).then(|| format!("the {name} documents no fixed address")));
                "data setting: write, fixed address".to_owned()
            }
            0b010 | 0b110 => {
                self.data_setting = DataSetting::ReadKeys;
                faults.extend((self.chip.keys.bytes == 0).then(|| format!("the {name} has no keys to read")));
                let down = board.keys_down(data);
                match (data, down) {
                    ([], _) => "read keys: nothing clocked back".to_owned(),
                    (_, None) => "read keys: no chip answers".to_owned(),
                    (_, Some(down)) if down.is_empty() => "read keys: none down".to_owned(),
                    (_, Some(down)) => {
                        format!(
                            "read keys: {}",
                            down.iter().map(|&key| board.key_name(key)).collect::<Vec<_>>().join(", ")
                        )
                    }
                }
            }
            _ => {
                faults.push(format!("data setting {command:02x} neither writes nor reads"));
                "data setting: ignored".to_owned()
            }
        }
    }

    fn control(&mut self, command: u8) -> String {
        let (on, level) = (command & 0b1000 != 0, command & 0b111);
        (self.on, self.level) = (Some(on), Some(level));
        format!(
            "display {}, level {level} (pulse width {}/16)",
            if on { "on" } else { "off" },
            PULSE_WIDTHS[usize::from(level)]
        )
    }

    fn write(&mut self, address: u8, data: &[u8], faults: &mut Vec<String>) -> String {
        let meaning = match data.len() {
            0 => format!("address {address:02x}"),
            1 => format!("write 1 byte at address {address:02x}"),
            count => format!("write {count} bytes from address {address:02x}"),
        };
        if self.data_setting == DataSetting::ReadKeys && !data.is_empty() {
            faults.push("RAM data follows a data setting that reads keys".to_owned());
            return meaning;
        }
        let step = usize::from(self.data_setting == DataSetting::Increment);
        for (index, &byte) in data.iter().enumerate() {
            let Some(cell) = self.ram.get_mut(usize::from(address) + index * step) else {
                faults.push(format!("data past address {:02x} is ignored", self.chip.ram_bytes - 1));
                break;
            };
            *cell = Some(byte);
        }
        meaning
    }

    /// At power-on the chips are in their widest mode.
    fn scanned_grids(&self) -> u8 {
        self.grids.unwrap_or(self.chip.widest_mode().grids)
    }

    pub(super) fn shows_undefined_ram(&self) -> bool {
        self.on == Some(true) && self.ram.iter().take(2 * usize::from(self.scanned_grids())).any(Option::is_none)
    }

    /// What the LEDs show, with `unwritten` giving the byte at an address that nothing has written.
    pub(crate) fn view(&self, on: bool, unwritten: fn(usize) -> u8) -> View {
        let held: Vec<u8> = self.ram.iter().enumerate().map(|(at, byte)| byte.unwrap_or(unwritten(at))).collect();
        let mode = self.chip.mode_serving(self.scanned_grids());
        let mut shining = vec![0; held.len()];
        for grid in (1..=mode.grids).filter(|_| on) {
            for spot in self.chip.segments(mode).map(|segment| Crossing { grid, segment }.spot()) {
                spot.set(&mut shining, spot.get(&held));
            }
        }
        View { shining, level: self.level.unwrap_or(7) }
    }

    pub(super) fn caption(&self) -> Vec<String> {
        let light = match self.on.zip(self.level) {
            Some((on, level)) => format!("{}, level {level}", if on { "on" } else { "off" }),
            None => "no display-control command yet".to_owned(),
        };
        vec![format!("RAM {}", hex(&self.ram)), format!("{}: {} grids, {light}", self.chip.name, self.scanned_grids())]
    }
}
