//! The TM1650's commands, and the order in which they are sent.

use super::{
    model,
    table::{Datasheet, Design},
};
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

const CONTROL: u8 = 0x48;
/// The command that writes the last digit. Each digit before it has a command that is 2 lower.
const LAST_DIGIT: u8 = 0x6e;
/// The key read that the whole family knows. The TM1650 and AiP650 also take `49`, `4b` and `4d`.
const READ_KEYS: u8 = 0x4f;
const READ_KEYS_BITS: u8 = 0xf9;

const OFF: u8 = 0x00;
/// The control byte for each level, the dimmest first.
const FOUR_DIGIT_LEVELS: [u8; 8] = [0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01];
const FIVE_DIGIT_LEVELS: [u8; 8] = [0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01];
const THREE_LEVELS: [u8; 3] = [0x21, 0x41, 0x01];

/// Any key byte below this means that none is down.
const KEY_DOWN: u8 = 0x40;
/// The bits that every key's code has alike, and their values.
const CODE_BITS: u8 = 0xc4;
const CODE: u8 = 0x44;
/// The chip has seven inputs. It reports KI1 and KI2 together as an eighth.
const BOTH_INPUTS: u8 = 8;
const NO_CHIP: u8 = 0xff;

/// The driver of one chip of the family.
pub(super) struct Tm1650(pub(super) &'static Datasheet);

/// The keys that a key byte shows; `None` for a byte that the chip never sends.
fn keys_of(code: u8) -> Option<Vec<Key>> {
    let (scan, input) = ((code & 0b11) + 1, (code >> 3 & 0b111) + 1);
    match code {
        ..KEY_DOWN => Some(Vec::new()),
        _ if code & CODE_BITS != CODE => None,
        _ if input == BOTH_INPUTS => Some(vec![Key { scan, input: 1 }, Key { scan, input: 2 }]),
        _ => Some(vec![Key { scan, input }]),
    }
}

impl Tm1650 {
    /// The quick times are from the TM1650's datasheet, V2.2. The slow ones are from the FD6551's, A3, where 1 µs is
    /// the pulse of an acknowledge. That chip's output delay is a guess.
    fn dialect(&self) -> Dialect {
        let is_quick = self.0.design.is_quick();
        Dialect {
            first_bit: FirstBit::Most,
            ninth_clock: if self.0.acknowledges { NinthClock::Acknowledged } else { NinthClock::Unanswered },
            host_acknowledges: false,
            least_high: if is_quick { 100 } else { 1000 },
            least_low: if is_quick { 100 } else { 400 },
            output_delay: if is_quick { 30 } else { 300 },
        }
    }

    fn control(&self, image: &Image) -> [u8; 2] {
        let levels: &[u8] = match self.0.design {
            Design::FourDigits => &FOUR_DIGIT_LEVELS,
            Design::FiveDigits => &FIVE_DIGIT_LEVELS,
            Design::ThreeLevels => &THREE_LEVELS,
        };
        [CONTROL, if image.on { levels[usize::from(image.level.0)] } else { OFF }]
    }

    fn digit(&self, address: u8, byte: u8) -> [u8; 2] {
        [LAST_DIGIT - 2 * (self.0.design.grids() - 1 - address), byte]
    }

    fn write(&self, link: &mut Link, frames: &[impl AsRef<[u8]>]) -> Result<()> {
        two_wire::write_all(link, &self.dialect(), frames)?.ok_or_else(|| two_wire::no_chip(link))
    }
}

impl Driver for Tm1650 {
    fn speeds(&self, _: &Interface) -> Speeds {
        Speeds { lowest: 100, usual: 50_000, top: self.0.top_hertz }
    }

    /// The digits go first, because RAM holds noise at power-on. Only the FD655's datasheet wants
    /// the control byte before them, so that chip gets it twice.
    fn refresh(&self, link: &mut Link, image: &Image, _: SendReason) -> Result<()> {
        let mut frames: Vec<[u8; 2]> =
            (0..).zip(&image.ram).map(|(address, &byte)| self.digit(address, byte)).collect();
        frames.push(self.control(image));
        if self.0.design == Design::ThreeLevels {
            frames.insert(0, self.control(image));
        }
        self.write(link, &frames)
    }

    fn dim(&self, link: &mut Link, image: &Image) -> Result<()> {
        self.write(link, &[self.control(image)])
    }

    fn poke(&self, link: &mut Link, _: &Image, bytes: &[(u8, u8)]) -> Result<()> {
        self.write(link, &bytes.iter().map(|&(address, byte)| self.digit(address, byte)).collect::<Vec<_>>())
    }

    /// Every other command sets something.
    fn change_nothing(&self, link: &mut Link, _: &Image) -> Result<()> {
        two_wire::ask(link, &self.dialect(), READ_KEYS).map(drop)
    }

    fn check_frame(&self, frame: &RawFrame) -> Result<()> {
        check_frame(frame, |command| command & READ_KEYS_BITS == READ_KEYS & READ_KEYS_BITS)
    }

    fn send(&self, link: &mut Link, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        two_wire::send(link, &self.dialect(), bytes, answer)?.ok_or_else(|| two_wire::no_chip(link))
    }

    fn commands(&self, _: Option<Mode>) -> Vec<CommandByte> {
        let mut commands = vec![
            CommandByte::new("ADDRESS", self.digit(0, 0)[0], "Add twice the address; one byte follows"),
            CommandByte::new("CONTROL", CONTROL, "One byte follows, which is 0 for off"),
        ];
        commands.extend(self.0.design.keypad().map(|_| CommandByte::new("READ_KEYS", READ_KEYS, "The answer follows")));
        commands
    }

    fn model(&self, listening: Listening) -> Box<dyn Model> {
        model::new(self.0, listening)
    }
}

impl KeyReader for Tm1650 {
    /// `ff` counts as no chip. That is the only way to notice a missing CH455, which never acknowledges.
    fn scan(&self, link: &mut Link) -> Result<Scan> {
        let mut bytes = vec![0];
        let read = two_wire::converse(link, &self.dialect(), |bus| bus.read(READ_KEYS, &mut bytes))?;
        if read.is_none() || bytes == [NO_CHIP] {
            return Err(two_wire::no_chip(link));
        }
        let down = keys_of(bytes[0]);
        if down.is_none() {
            link.warn_of_key_bytes(DIO, self.0.name, &bytes);
        }
        Ok(Scan { bytes, down: Ok(down.unwrap_or_default()) })
    }
}
