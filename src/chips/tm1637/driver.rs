//! The TM1637's three commands, and the order in which they are sent.

use super::{model, table::Datasheet};
use crate::{
    bus::{
        Interface, Link, Speeds,
        two_wire::{self, DIO, Dialect, FirstBit, NinthClock},
    },
    chips::{
        CommandByte, Driver, Key, KeyReader, RawFrame, Scan, SendReason,
        model::{Listening, Model},
        two_wire::check_frame,
    },
    error::Result,
    picture::{Image, Mode},
};

const WRITE_COUNTING: u8 = 0x40;
const WRITE_FIXED: u8 = 0x44;
const READ_KEYS: u8 = 0x42;
/// The bits of a command that make it [`READ_KEYS`].
const READ_KEYS_BITS: u8 = 0xc3;
const DISPLAY_CONTROL: u8 = 0x80;
const DISPLAY_ON: u8 = 0x08;
const ADDRESS: u8 = 0xc0;

const NO_KEY: u8 = 0xff;
/// The TM1637's datasheet, V2.4, wants the keys read at under 250 kHz.
const TOP_READING_HERTZ: u64 = 200_000;

/// The driver of one chip of the family.
pub(super) struct Tm1637(pub(super) &'static Datasheet);

fn control(image: &Image) -> Vec<u8> {
    vec![DISPLAY_CONTROL | if image.on { DISPLAY_ON } else { 0 } | image.level.0]
}

/// A key's code counts down from [`NO_KEY`]: by eight for each K input, and by one for each scan line after the first.
fn key_of(code: u8) -> Key {
    let number = NO_KEY - code;
    Key { scan: number % 8 + 1, input: number / 8 }
}

impl Tm1637 {
    fn dialect(&self) -> Dialect {
        Dialect {
            first_bit: FirstBit::Least,
            ninth_clock: if self.0.can_answer() { NinthClock::Acknowledged } else { NinthClock::Absent },
            host_acknowledges: false,
            // The times are from the TM1637's datasheet, V2.4. This one is its "wait" from CLK's rise to its fall. It
            // gives no time for a start or a stop, so using the same there is a guess.
            least_high: 1000,
            least_low: 400,
            output_delay: 300,
        }
    }

    fn write(&self, link: &mut Link, frames: &[Vec<u8>]) -> Result<()> {
        two_wire::write_all(link, &self.dialect(), frames)?.ok_or_else(|| two_wire::no_chip(link))
    }
}

impl Driver for Tm1637 {
    fn speeds(&self, _: &Interface) -> Speeds {
        Speeds { lowest: 100, usual: self.0.usual_hertz, top: self.0.top_hertz }
    }

    fn refresh(&self, link: &mut Link, image: &Image, _: SendReason) -> Result<()> {
        self.write(link, &[vec![WRITE_COUNTING], [&[ADDRESS], &image.ram[..]].concat(), control(image)])
    }

    fn dim(&self, link: &mut Link, image: &Image) -> Result<()> {
        self.write(link, &[control(image)])
    }

    fn poke(&self, link: &mut Link, _: &Image, bytes: &[(u8, u8)]) -> Result<()> {
        let mut frames = vec![vec![WRITE_FIXED]];
        frames.extend(bytes.iter().map(|&(address, byte)| vec![ADDRESS | address, byte]));
        self.write(link, &frames)
    }

    fn change_nothing(&self, link: &mut Link, _: &Image) -> Result<()> {
        self.write(link, &[vec![WRITE_COUNTING]])
    }

    fn check_frame(&self, frame: &RawFrame) -> Result<()> {
        if !self.0.can_answer() {
            return frame.refuse_answer(self.0.name);
        }
        check_frame(frame, |command| command & READ_KEYS_BITS == READ_KEYS)
    }

    fn send(&self, link: &mut Link, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        if !answer.is_empty() {
            link.speed = link.speed.at_most(TOP_READING_HERTZ);
        }
        two_wire::send(link, &self.dialect(), bytes, answer)?.ok_or_else(|| two_wire::no_chip(link))
    }

    fn commands(&self, _: Option<Mode>) -> Vec<CommandByte> {
        let mut commands = vec![
            CommandByte::new("WRITE", WRITE_COUNTING, "The address counts up"),
            CommandByte::new("WRITE_FIXED", WRITE_FIXED, "The address stays"),
            CommandByte::new("ADDRESS", ADDRESS, "Add the address; the data follows"),
            CommandByte::new("OFF", DISPLAY_CONTROL, "Alone in its frame"),
            CommandByte::new("ON", DISPLAY_CONTROL | DISPLAY_ON, "Add the level, 0 to 7"),
        ];
        commands.extend(self.0.keypad.map(|_| CommandByte::new("READ_KEYS", READ_KEYS, "The answer follows")));
        commands
    }

    fn model(&self, listening: Listening) -> Box<dyn Model> {
        model::new(self.0, listening)
    }
}

impl KeyReader for Tm1637 {
    /// A harmless data setting goes first. One published driver notes that a second read gives no key unless another
    /// command comes between.
    fn scan(&self, link: &mut Link) -> Result<Scan> {
        link.speed = link.speed.at_most(TOP_READING_HERTZ);
        let mut bytes = vec![0];
        let read = two_wire::converse(link, &self.dialect(), |bus| {
            bus.write(&[WRITE_COUNTING])?;
            bus.read(READ_KEYS, &mut bytes)
        });
        read?.ok_or_else(|| two_wire::no_chip(link))?;
        let key = key_of(bytes[0]);
        let is_a_key = self.0.keypad.is_some_and(|keypad| keypad.has(key));
        if !is_a_key && bytes[0] != NO_KEY {
            link.warn_of_key_bytes(DIO, self.0.name, &bytes);
        }
        Ok(Scan { bytes, down: Ok(if is_a_key { vec![key] } else { Vec::new() }) })
    }
}
