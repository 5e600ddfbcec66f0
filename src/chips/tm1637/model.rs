//! The simulated TM1637 and its relatives, written from their datasheets.

use super::table::Datasheet;
use crate::{
    bus::{Nanos, two_wire::FirstBit},
    chips::{
        Key,
        model::{
            ChipState, Frame, KeyAnswer, KeyRead, Limit, Listening, Model,
            titan::{Registers, asks_for_keys, kind_of},
            two_wire::{Commands, Framing, Minimums, TwoWireModel},
        },
    },
    picture::Image,
};

/// The key table of the TM1637's datasheet, V2.4: a row each for K1 and K2, with the bytes for SG1 to SG8.
const KEY_CODES: [[u8; 8]; 2] =
    [[0xf7, 0xf6, 0xf5, 0xf4, 0xf3, 0xf2, 0xf1, 0xf0], [0xef, 0xee, 0xed, 0xec, 0xeb, 0xea, 0xe9, 0xe8]];
const NO_KEY: u8 = 0b1111_1111;

pub(super) fn new(datasheet: &'static Datasheet, listening: Listening) -> Box<dyn Model> {
    // From the datasheets of the TM1637 (V2.4), TM1651 (V1.1) and TM1640 (V1.6). CLK's high time is an inference from
    // their "wait" of 1 µs.
    let minimums = Minimums {
        clock_low: 400,
        clock_high: 1000,
        clock_period: (1_000_000_000 / datasheet.top_hertz) as Nanos,
        set_up: 100,
        start_or_stop: Limit::Guess(1000),
        bus_free: Limit::Guess(1000),
    };
    let clocks_per_byte = if datasheet.keypad.is_some() { 9 } else { 8 };
    let framing = Framing { first_bit: FirstBit::Least, clocks_per_byte, minimums, output_delay: 300 };
    let commands = Tm1637Commands { datasheet, registers: Registers::new(datasheet.name, datasheet.grids.into()) };
    Box::new(TwoWireModel::new(framing, commands, listening))
}

fn code_of(key: Key) -> u8 {
    KEY_CODES[usize::from(key.input - 1)][usize::from(key.scan - 1)]
}

struct Tm1637Commands {
    datasheet: &'static Datasheet,
    registers: Registers,
}

impl Tm1637Commands {
    fn read_keys(&self, data: &[u8], frame: &mut Frame) -> &'static str {
        let covered =
            self.datasheet.keypad.iter().filter(|_| !data.is_empty()).flat_map(|keypad| keypad.keys()).collect();
        frame.key_read = Some(KeyRead { covered, answer: KeyAnswer::Possible });
        let (Some(keypad), Some(&code)) = (self.datasheet.keypad, data.first()) else {
            frame.faults.extend(
                self.datasheet.keypad.is_none().then(|| format!("the {} has no keys to read", self.datasheet.name)),
            );
            return "read keys: nothing clocked back";
        };
        let down: Vec<Key> = keypad.keys().filter(|&key| code_of(key) == code).collect();
        if down.is_empty() && code != NO_KEY {
            frame.faults.push(format!("{code:02x} is the code of no key"));
        }
        frame.keys = Some(down);
        "read keys"
    }
}

impl Commands for Tm1637Commands {
    fn acknowledges(&self, _: &[u8]) -> bool {
        true
    }

    /// The chip reports only one key at a time.
    fn answer(&self, bytes: &[u8], _: Nanos, keys_down: &[Key]) -> Option<u8> {
        let is_asked = matches!(*bytes, [command] if asks_for_keys(command)) && self.datasheet.keypad.is_some();
        is_asked.then(|| keys_down.first().map_or(NO_KEY, |&key| code_of(key)))
    }

    fn execute(&mut self, bytes: &[u8], frame: &mut Frame) -> String {
        let meaning = self.registers.execute(bytes, frame);
        if meaning.is_some() {
            frame.recognise(kind_of(bytes));
        }
        if asks_for_keys(bytes[0]) {
            return self.read_keys(&bytes[1..], frame).to_owned();
        }
        meaning.unwrap_or_else(|| {
            frame.faults.push(format!("the {} has no command {:02x}", self.datasheet.name, bytes[0]));
            "unknown command".to_owned()
        })
    }

    fn assume(&mut self, image: &Image) {
        self.registers.state.assume(image);
    }

    fn state(&self) -> &ChipState {
        &self.registers.state
    }

    fn shining(&self, ram: Vec<u8>) -> Vec<u8> {
        let segments = u8::MAX >> (8 - self.datasheet.segments);
        ram.into_iter().map(|byte| byte & segments).collect()
    }

    fn caption(&self) -> Vec<String> {
        self.registers.state.caption(&format!("{}:", self.datasheet.name))
    }
}
