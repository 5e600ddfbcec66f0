//! The commands that the three-wire chips and the TM1637 share, as their models take them:
//! data setting, display control and address setting.

use crate::chips::model::{ChipState, Frame, FrameKind, describe_write, on_or_off};

/// The pulse width of each level, in sixteenths. From the MC2102's datasheet, "Command 4: Display Control Commands".
const PULSE_WIDTHS: [u8; 8] = [1, 2, 4, 10, 11, 12, 13, 14];

/// Whether the chip answers this command with its key data.
pub(in crate::chips) fn asks_for_keys(command: u8) -> bool {
    command & 0b1100_0011 == 0b0100_0010
}

/// Whether this is a data setting that writes RAM.
fn sets_writing(command: u8) -> bool {
    command & 0b1100_0011 == 0b0100_0000
}

/// Whether a driver would send this frame. The chips ignore some bits of a command, but drivers leave those at zero,
/// and seldom send an address without data.
pub(in crate::chips) fn kind_of(bytes: &[u8]) -> FrameKind {
    match *bytes {
        [command @ (0x00..=0x03 | 0x40 | 0x44 | 0x80..=0x8f)]
        | [command @ (0x40 | 0x42 | 0x46 | 0xc0..=0xcf), _, ..] => FrameKind::Command(command >> 6),
        [command @ (0x00..=0x03 | 0x42 | 0x44 | 0x80..=0x8f | 0xc0..=0xcf), ..] => FrameKind::Misshapen(command >> 6),
        _ => FrameKind::Odd,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum DataSetting {
    Increment,
    Fixed,
    ReadKeys,
}

/// The registers that the three commands set.
pub(in crate::chips) struct Registers {
    chip: &'static str,
    pub(in crate::chips) state: ChipState,
    data_setting: DataSetting,
    /// Where the next byte of data goes.
    address: u8,
    /// Whether the datasheet has the data setting for a fixed address.
    pub(in crate::chips) has_fixed_address: bool,
    /// The bits of an address command that are the address.
    pub(in crate::chips) address_bits: u8,
    /// The last address of RAM. On a VFD controller, `state` has the LED port's byte after it.
    last_address: usize,
}

impl Registers {
    pub(in crate::chips) fn new(chip: &'static str, ram_bytes: usize) -> Self {
        Self {
            chip,
            state: ChipState::unknown(ram_bytes),
            data_setting: DataSetting::Increment,
            address: 0,
            has_fixed_address: true,
            address_bits: 0x0f,
            last_address: ram_bytes - 1,
        }
    }

    /// Obeys a frame of at least one byte, and returns its meaning. Returns `None` for a display mode command, which
    /// is left to the caller.
    pub(in crate::chips) fn execute(&mut self, bytes: &[u8], frame: &mut Frame) -> Option<String> {
        let (command, data, faults) = (bytes[0], &bytes[1..], &mut frame.faults);
        frame.addresses_ram = command >> 6 == 0b11 || (sets_writing(command) && !data.is_empty());
        if !data.is_empty() && command >> 6 != 0b11 && !asks_for_keys(command) && !sets_writing(command) {
            faults.push(format!("bytes follow command {command:02x}, which takes none"));
        }
        match command >> 6 {
            0b00 => None,
            // Some working firmware sends data straight after a data setting. By inference, the chip keeps its
            // address from frame to frame, and stores the data there.
            0b01 if sets_writing(command) && !data.is_empty() => {
                faults.push(format!(
                    "data follows command {command:02x}; chips seem to store it, but no datasheet promises that"
                ));
                let setting = self.set_data(command, faults);
                Some(format!("{setting}; {}", self.write(self.address, data, faults)))
            }
            0b01 => Some(self.set_data(command, faults).to_owned()),
            0b10 => Some(self.control(command)),
            _ => Some(self.write(command & self.address_bits, data, faults)),
        }
    }

    fn set_data(&mut self, command: u8, faults: &mut Vec<String>) -> &'static str {
        if command & 0b0011_1000 != 0 {
            faults.push(format!("command {command:02x} sets bits that must be zero"));
        }
        let (setting, meaning) = match command & 0b111 {
            0b000 => (DataSetting::Increment, "data setting: write, address increments"),
            0b100 => (DataSetting::Fixed, "data setting: write, fixed address"),
            0b010 | 0b110 => (DataSetting::ReadKeys, "read keys"),
            _ => {
                faults.push(format!("data setting {command:02x} neither writes nor reads"));
                return "data setting: ignored";
            }
        };
        if setting == DataSetting::Fixed && !self.has_fixed_address {
            faults.push(format!("the {} documents no fixed address", self.chip));
        }
        self.data_setting = setting;
        meaning
    }

    fn control(&mut self, command: u8) -> String {
        let (on, level) = (command & 0b1000 != 0, command & 0b111);
        (self.state.on, self.state.brightness) = (Some(on), Some(level));
        format!("display {}, level {level} (pulse width {}/16)", on_or_off(on), PULSE_WIDTHS[usize::from(level)])
    }

    fn write(&mut self, address: u8, data: &[u8], faults: &mut Vec<String>) -> String {
        let meaning = if self.data_setting == DataSetting::Fixed && data.len() > 1 {
            faults.push("bytes overwrite each other at a fixed address".to_owned());
            format!("write {} bytes, all at the fixed address {address:02x}, so only the last one stays", data.len())
        } else {
            describe_write(address, data.len())
        };
        self.address = address;
        if self.data_setting == DataSetting::ReadKeys && !data.is_empty() {
            faults.push("RAM data follows a data setting that reads keys".to_owned());
            return meaning;
        }
        let (step, last) = (usize::from(self.data_setting == DataSetting::Increment), self.last_address);
        for (index, &byte) in data.iter().enumerate() {
            let Some(cell) = self.state.ram[..=last].get_mut(usize::from(address) + index * step) else {
                faults.push(format!("data past address {last:02x} is ignored"));
                break;
            };
            *cell = Some(byte);
            self.address += step as u8;
        }
        meaning
    }
}
