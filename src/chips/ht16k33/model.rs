//! The simulated HT16K33, written from its datasheet.

use crate::{
    bus::{Nanos, two_wire::FirstBit},
    chips::{
        Key,
        model::{
            ChipState, Frame, FrameKind, KeyAnswer, KeyRead, Limit, Listening, Model, Progress, StartUp,
            describe_write, on_or_off,
            two_wire::{Commands, Framing, Minimums, TwoWireModel},
        },
    },
    parse::units::counted,
    picture::Image,
};

/// The times are from the HT16K33's datasheet, rev. 1.10.
const FRAMING: Framing = Framing {
    first_bit: FirstBit::Most,
    clocks_per_byte: 9,
    minimums: Minimums {
        clock_low: 1300,
        clock_high: 600,
        clock_period: 2500,
        set_up: 100,
        start_or_stop: Limit::Datasheet(600),
        bus_free: Limit::Datasheet(1300),
    },
    output_delay: 900,
};
const RAM_BYTES: usize = 16;
const KEY_BYTES: usize = 6;
const INPUTS: u8 = 13;
/// How long a held key takes to come back after a read has cleared it: two of the datasheet's slowest scans, of
/// 11.4 ms each.
const DEBOUNCING: Nanos = 22_800_000;
/// The upper four bits of an address, which no pin changes.
const ADDRESS_BLOCK: u8 = 0b1110;
/// The kind of a read. A written command's kind is its upper four bits, so 16 is free.
const READ: FrameKind = FrameKind::Command(16);
const BLINKING: [&str; 4] = ["", ", blinking at 2 Hz", ", blinking at 1 Hz", ", blinking at 0.5 Hz"];

pub(super) fn new(address: u8, listening: Listening) -> Box<dyn Model> {
    let state = ChipState::unknown(RAM_BYTES);
    // A capture may begin long after the oscillator was started.
    let awake = listening.since_power_on.then_some(false);
    let commands = Ht16k33Commands { address, state, awake, pointer: Pointer::Ram(0), keys_read: None };
    Box::new(TwoWireModel::new(FRAMING, commands, listening))
}

/// Where a read starts.
#[derive(Clone, Copy)]
enum Pointer {
    Ram(usize),
    Keys(usize),
    Interrupt,
}

struct Ht16k33Commands {
    address: u8,
    state: ChipState,
    /// Whether the oscillator runs; `None` if that is not known.
    awake: Option<bool>,
    pointer: Pointer,
    /// When the key data was last cleared by a read.
    keys_read: Option<Nanos>,
}

/// The index of a key's byte, and its mask there.
fn place_of(key: Key) -> (usize, u8) {
    (usize::from(2 * (key.scan - 1) + (key.input - 1) / 8), 1 << ((key.input - 1) % 8))
}

/// The meaning of a frame for another address.
fn pass_over(address: u8, frame: &mut Frame) -> String {
    frame.recognise(FrameKind::ForAnother);
    if address >> 3 == ADDRESS_BLOCK {
        frame.suits = Some(("address", format!("{address:02x}")));
    }
    format!("for address {address:02x}")
}

impl Ht16k33Commands {
    fn is_addressed(&self, first_byte: u8) -> bool {
        first_byte >> 1 == self.address
    }

    fn key_data(&self, now: Nanos, keys_down: &[Key]) -> [u8; KEY_BYTES] {
        let mut bytes = [0; KEY_BYTES];
        if self.awake != Some(false) && self.keys_read.is_none_or(|read| now - read >= DEBOUNCING) {
            for (index, mask) in keys_down.iter().map(|&key| place_of(key)) {
                bytes[index] |= mask;
            }
        }
        bytes
    }

    fn read(&mut self, data: &[u8], frame: &mut Frame) -> String {
        frame.recognise(READ);
        let first = match self.pointer {
            Pointer::Keys(first) => first,
            Pointer::Ram(address) => return format!("read {} from address {address:02x}", counted(data.len(), "byte")),
            Pointer::Interrupt => return "read the interrupt flag".to_owned(),
        };
        self.keys_read = Some(frame.start);
        let (mut covered, mut down) = (Vec::new(), Vec::new());
        for key in (1..=3).flat_map(|scan| (1..=INPUTS).map(move |input| Key { scan, input })) {
            let (index, mask) = place_of(key);
            let Some(byte) = index.checked_sub(first).and_then(|index| data.get(index)) else { continue };
            covered.push(key);
            down.extend((byte & mask != 0).then_some(key));
        }
        let has_spare_bit = |(index, byte): (usize, &u8)| index % 2 == 1 && byte >> (INPUTS - 8) != 0;
        let answer = match (first..KEY_BYTES).zip(data).any(has_spare_bit) {
            true if data.iter().all(|&byte| byte == u8::MAX) => KeyAnswer::Blank,
            true => KeyAnswer::Impossible,
            false => KeyAnswer::Possible,
        };
        (frame.keys, frame.key_read) = (Some(down), Some(KeyRead { covered, answer }));
        "read keys".to_owned()
    }

    fn write(&mut self, command: u8, data: &[u8], frame: &mut Frame) -> String {
        let (kind, value) = (command >> 4, command & 0x0f);
        frame.recognise(FrameKind::Command(kind));
        frame.addresses_ram = kind == 0b0000;
        if kind != 0b0000 && !data.is_empty() {
            frame.faults.push(format!("bytes follow command {command:02x}, which takes none"));
        }
        if kind != 0b0010 && self.awake == Some(false) {
            frame.faults.push(format!("command {command:02x} comes in standby, and is ignored"));
            return "ignored".to_owned();
        }
        match kind {
            0b0000 => {
                for (index, &byte) in data.iter().enumerate() {
                    self.state.ram[(usize::from(value) + index) % RAM_BYTES] = Some(byte);
                }
                self.pointer = Pointer::Ram((usize::from(value) + data.len()) % RAM_BYTES);
                describe_write(value, data.len())
            }
            0b0010 => {
                self.awake = Some(value & 1 == 1);
                format!("oscillator {}", on_or_off(value & 1 == 1))
            }
            0b0100 => {
                self.pointer = Pointer::Keys((value & 0b111).into());
                "point at the key data".to_owned()
            }
            0b0110 => {
                self.pointer = Pointer::Interrupt;
                "point at the interrupt flag".to_owned()
            }
            0b1000 => {
                self.state.on = Some(value & 1 == 1);
                format!("display {}{}", on_or_off(value & 1 == 1), BLINKING[usize::from(value >> 1 & 0b11)])
            }
            0b1010 => format!("ROW15 is {}", if value & 1 == 0 { "a row" } else { "an interrupt" }),
            0b1110 => {
                self.state.brightness = Some(value);
                format!("level {value} (pulse width {}/16)", value + 1)
            }
            _ => {
                frame.recognise(FrameKind::Odd);
                frame.faults.push(format!("the ht16k33 has no command {command:02x}"));
                "unknown command".to_owned()
            }
        }
    }
}

impl Commands for Ht16k33Commands {
    /// In a read, the chip acknowledges only the address, and the host acknowledges the data.
    fn acknowledges(&self, bytes: &[u8]) -> bool {
        bytes.first().is_some_and(|&first| self.is_addressed(first) && (first & 1 == 0 || bytes.len() == 1))
    }

    fn answer(&self, bytes: &[u8], start: Nanos, keys_down: &[Key]) -> Option<u8> {
        let (&first, sent) = bytes.split_first()?;
        if !self.is_addressed(first) || first & 1 == 0 {
            return None;
        }
        let keys = self.key_data(start, keys_down);
        Some(match self.pointer {
            Pointer::Ram(address) => self.state.ram[(address + sent.len()) % RAM_BYTES].unwrap_or(0),
            Pointer::Keys(index) => keys[(index + sent.len()) % KEY_BYTES],
            Pointer::Interrupt if keys == [0; KEY_BYTES] => 0x00,
            Pointer::Interrupt => 0xff,
        })
    }

    fn needs_acknowledges(&self) -> bool {
        true
    }

    fn execute(&mut self, bytes: &[u8], frame: &mut Frame) -> String {
        match *bytes {
            [first, ..] if !self.is_addressed(first) => pass_over(first >> 1, frame),
            [first, ref data @ ..] if first & 1 == 1 => self.read(data, frame),
            [_, command, ref data @ ..] => self.write(command, data, frame),
            _ => "the address alone".to_owned(),
        }
    }

    fn assume(&mut self, image: &Image) {
        self.state.assume(image);
        self.awake = Some(true);
    }

    fn state(&self) -> &ChipState {
        &self.state
    }

    fn start_up(&self) -> StartUp {
        StartUp { oscillator: Progress::done_if(self.awake.is_some()), ..StartUp::of_light(self.state.on.is_some()) }
    }

    fn shining(&self, ram: Vec<u8>) -> Vec<u8> {
        if self.awake == Some(false) { vec![0; ram.len()] } else { ram }
    }

    fn caption(&self) -> Vec<String> {
        self.state.caption(&format!("ht16k33 at {:02x}:", self.address))
    }
}
