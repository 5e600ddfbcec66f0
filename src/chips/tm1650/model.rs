//! The simulated TM1650 and its relatives, written from their datasheets.

use super::table::{Datasheet, Design};
use crate::{
    bus::{Nanos, two_wire::FirstBit},
    chips::{
        Key,
        model::{
            ChipState, Frame, FrameKind, KeyAnswer, KeyRead, Limit, Listening, Model, describe_write,
            two_wire::{Commands, Framing, Minimums, TwoWireModel},
        },
    },
    picture::{Image, Spot},
};

/// From the TM1650's datasheet, V2.2.
const QUICK: Minimums = Minimums {
    clock_low: 100,
    clock_high: 100,
    clock_period: 250,
    set_up: 30,
    start_or_stop: Limit::Datasheet(100),
    bus_free: Limit::Guess(100),
};
/// From the FD6551's datasheet, A3.
const SLOW: Minimums = Minimums {
    clock_low: 400,
    clock_high: 400,
    clock_period: 1000,
    set_up: 100,
    start_or_stop: Limit::Guess(400),
    bus_free: Limit::Guess(400),
};

/// The key byte until a key has been pressed.
const AT_POWER_ON: u8 = 0b0010_1110;
const KEY_IS_DOWN: u8 = 0b0100_0000;
/// The code of KI1 and KI2 together on DIG1.
const CHORD: u8 = 0b0111_1100;

const POINT: u8 = 0b1000_0000;

const WRITE: FrameKind = FrameKind::Command(0);
const CONTROL: FrameKind = FrameKind::Command(1);
const KEY_READ: FrameKind = FrameKind::Command(2);

pub(super) fn new(datasheet: &'static Datasheet, listening: Listening) -> Box<dyn Model> {
    let (minimums, output_delay) = match datasheet.design {
        Design::FourDigits => (QUICK, 30),
        Design::FiveDigits => (SLOW, 300),
        Design::ThreeLevels => (Minimums { clock_period: 500, ..QUICK }, 30),
    };
    let framing = Framing { first_bit: FirstBit::Most, clocks_per_byte: 9, minimums, output_delay };
    let mut state = ChipState::unknown(datasheet.design.grids().into());
    if datasheet.design == Design::ThreeLevels && listening.since_power_on {
        // The FD655's datasheet switches the display on before it writes any digit, so the guess is that RAM starts
        // blank.
        state.ram.fill(Some(0));
    }
    let commands = Tm1650Commands { datasheet, state, lost_segments: 0 };
    Box::new(TwoWireModel::new(framing, commands, listening))
}

fn code_of(key: Key) -> u8 {
    0b0100_0100 | (key.input - 1) << 3 | (key.scan - 1)
}

/// The key byte for these keys. KI1 and KI2 together on one DIG pin win; otherwise the lowest code does.
fn code_of_all(down: &[Key]) -> u8 {
    let chord = (1..=4).find(|&scan| [1, 2].iter().all(|&input| down.contains(&Key { scan, input })));
    let lowest = down.iter().map(|&key| code_of(key)).min();
    chord.map(|scan| CHORD | (scan - 1)).or(lowest).unwrap_or(AT_POWER_ON)
}

struct Tm1650Commands {
    datasheet: &'static Datasheet,
    state: ChipState,
    /// The bits of each digit that the mode takes away. In the seven-segment mode, the point's pin flags a key.
    lost_segments: u8,
}

impl Tm1650Commands {
    fn asks_for_keys(&self, command: u8) -> bool {
        self.datasheet.design == Design::FourDigits && command >> 3 == 0b0_1001 && command & 1 == 1
    }

    /// The address in RAM that this command writes to.
    fn address(&self, command: u8) -> Option<u8> {
        let first = if self.datasheet.design == Design::FourDigits { 0b011_0100 } else { 0b011_0011 };
        let address = (command >> 1).checked_sub(first)?;
        (command & 1 == 0 && address < self.datasheet.design.grids()).then_some(address)
    }

    fn control(&mut self, byte: u8) -> String {
        let (level, asleep) = match self.datasheet.design {
            Design::FourDigits => (((byte >> 4 & 0b111) + 7) % 8, byte & 0b100 != 0),
            Design::FiveDigits => (7 - (byte >> 1 & 0b111), false),
            // The fourth code lifts the current limit, and counts as the brightest level.
            Design::ThreeLevels => ([2, 0, 1, 2][usize::from(byte >> 5 & 0b11)], false),
        };
        let has_seven_segments = self.datasheet.design == Design::FourDigits && byte & 0b1000 != 0;
        self.lost_segments = if has_seven_segments { POINT } else { 0 };
        let on = byte & 1 == 1 && !asleep;
        self.state.on = Some(on);
        if !on {
            return format!("display {}", if asleep { "asleep" } else { "off" });
        }
        self.state.brightness = Some(level);
        format!("display on, level {level}")
    }

    fn read_keys(&self, code: u8, frame: &mut Frame) -> String {
        let keys: Vec<Key> = self.datasheet.design.keypad().iter().flat_map(|keypad| keypad.keys()).collect();
        frame.key_read = Some(KeyRead { covered: keys.clone(), answer: KeyAnswer::Possible });
        let is_in_chord = |key: Key| code == CHORD | (key.scan - 1) && key.input <= 2;
        let down: Vec<Key> = keys.into_iter().filter(|&key| code_of(key) == code || is_in_chord(key)).collect();
        if down.is_empty() && code >= KEY_IS_DOWN {
            frame.faults.push(format!("{code:02x} is the code of no key"));
        }
        frame.keys = Some(down);
        "read keys".to_owned()
    }
}

impl Commands for Tm1650Commands {
    fn acknowledges(&self, bytes: &[u8]) -> bool {
        let is_own_byte = bytes.len() > 1 && self.asks_for_keys(bytes[0]);
        self.datasheet.acknowledges && !is_own_byte
    }

    /// The chip scans its keys only while the display is on.
    fn answer(&self, bytes: &[u8], _: Nanos, keys_down: &[Key]) -> Option<u8> {
        let seen = if self.state.on == Some(true) { keys_down } else { &[] };
        matches!(*bytes, [command] if self.asks_for_keys(command)).then(|| code_of_all(seen))
    }

    fn execute(&mut self, bytes: &[u8], frame: &mut Frame) -> String {
        let (command, data) = (bytes[0], &bytes[1..]);
        let address = self.address(command);
        frame.addresses_ram = address.is_some();
        // Only the FD6551 advances its address, and so takes several bytes in one frame.
        let counted = address.filter(|_| self.datasheet.design == Design::FiveDigits);
        let most = counted.map_or(1, |address| usize::from(self.datasheet.design.grids() - address));
        // Drivers for I²C look for the chip with a command alone, before they write to it.
        let is_probe = data.is_empty() && self.state == ChipState::unknown(self.state.ram.len());
        if !(1..=most).contains(&data.len()) && !is_probe {
            frame.faults.push(format!("a frame is a command and one byte, not {}", data.len()));
        }
        let data = &data[..most.min(data.len())];
        match (address, data) {
            (Some(address), _) => {
                for (cell, &byte) in self.state.ram[address.into()..].iter_mut().zip(data) {
                    *cell = Some(byte);
                }
                frame.recognise(if data.is_empty() { FrameKind::Odd } else { WRITE });
                describe_write(address, data.len())
            }
            (None, &[byte]) if command == 0b0100_1000 => {
                frame.recognise(CONTROL);
                self.control(byte)
            }
            (None, &[code]) if self.asks_for_keys(command) => {
                frame.recognise(KEY_READ);
                self.read_keys(code, frame)
            }
            (None, []) => "no whole command".to_owned(),
            (None, _) => {
                frame.faults.push(format!("the {} has no command {command:02x}", self.datasheet.name));
                "unknown command".to_owned()
            }
        }
    }

    fn assume(&mut self, image: &Image) {
        self.state.assume(image);
    }

    fn state(&self) -> &ChipState {
        &self.state
    }

    fn shining(&self, ram: Vec<u8>) -> Vec<u8> {
        let segments = u8::MAX >> (8 - self.datasheet.design.segments());
        ram.into_iter().map(|byte| byte & segments & !self.lost_segments).collect()
    }

    /// Firmware for a panel without points may well choose seven segments, so only a point that it writes counts.
    fn leaves_dark(&self, spot: Spot) -> bool {
        spot.get(&self.state.ram.iter().map(|byte| byte.unwrap_or(0) & self.lost_segments).collect::<Vec<_>>()) != 0
    }

    fn caption(&self) -> Vec<String> {
        self.state.caption(&format!("{}:", self.datasheet.name))
    }
}
