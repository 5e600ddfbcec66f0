//! The HT16K33's commands, and the order in which they are sent.

use std::{ops::RangeInclusive, time::Duration};

use super::model;
use crate::{
    bus::{
        Interface, Link, Speeds,
        two_wire::{self, DIO, Dialect, FirstBit, NinthClock},
    },
    chips::{
        CommandByte, Driver, KeyReader, Keypad, RawFrame, Scan, SendReason,
        model::{Listening, Model},
        two_wire::check_frame,
    },
    error::{Error, Result},
    parse::names::listed,
    picture::{Image, Mode},
};

pub(super) const ADDRESSES: RangeInclusive<u8> = 0x70..=0x77;
/// Set in an address byte for a read.
const READING: u8 = 0x01;

const RAM_POINTER: u8 = 0x00;
/// Ends standby. The chip starts in standby, where it takes no other command.
const OSCILLATOR_ON: u8 = 0x21;
const KEY_POINTER: u8 = 0x40;
/// Switches the display off, or on with bit 0 set. The bits for blinking stay 0.
const DISPLAY_SET_UP: u8 = 0x80;
const LAST_ROW_IS_A_ROW: u8 = 0xa0;
const DIMMING: u8 = 0xe0;

/// The key data has a 16-bit word for each scan line, with K1 in its lowest bit.
const KEY_BYTES: usize = 6;
const KEY_BITS: u16 = 0x1fff;
/// A read clears the key data. By the HT16K33's datasheet, rev. 1.10, a key needs two scans of up to 11.4 ms to be
/// found. The datasheet says that a held key is reported only once, but the chip's users find that it comes back after
/// each read, and Linux's driver relies on that. The 30 ms are what Adafruit's Trellis library asks for between reads.
pub(super) const KEYPAD: Keypad = Keypad {
    recovers_from_read: Some(Duration::from_millis(30)),
    ..Keypad::new(3, &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13])
};

/// The times are from the HT16K33's datasheet, rev. 1.10, as is the top clock of 400 kHz.
const DIALECT: Dialect = Dialect {
    first_bit: FirstBit::Most,
    ninth_clock: NinthClock::Acknowledged,
    host_acknowledges: true,
    least_high: 600,
    least_low: 1300,
    output_delay: 900,
};

/// The driver of the chip at one address.
pub(super) struct Ht16k33 {
    pub(super) address: u8,
}

impl Ht16k33 {
    fn frame(&self, bytes: &[u8]) -> Vec<u8> {
        [&[self.address << 1], bytes].concat()
    }

    fn light(&self, image: &Image) -> [Vec<u8>; 2] {
        [self.frame(&[DIMMING | image.level.0]), self.frame(&[DISPLAY_SET_UP | u8::from(image.on)])]
    }

    /// Wakes the chip, and sends these frames.
    fn write(&self, link: &mut Link, frames: &[Vec<u8>]) -> Result<()> {
        let frames = [&[self.frame(&[OSCILLATOR_ON])], frames].concat();
        two_wire::write_all(link, &DIALECT, &frames)?.ok_or_else(|| no_chip_at(link, self.address))
    }
}

/// The error for key bytes that only the pull-up has made.
fn sends_nothing(address: u8) -> Error {
    Error::Chip {
        cause: format!("something acknowledges address {address:02x}, but it sends no key bytes as an ht16k33 does"),
        remedy: "check --board and --address; a TM1637 or a TM1650 acknowledges every address".to_owned(),
    }
}

/// The error for an address that nobody acknowledges. On GPIO lines, it first tries the family's other addresses, so
/// that the message can name the right one. That changes nothing in an HT16K33. On a kernel bus no other address is
/// tried, because it may be another device's.
fn no_chip_at(link: &mut Link, wanted: u8) -> Error {
    if link.is_kernel_bus() {
        let nobody = two_wire::no_chip(link);
        let remedy = format!(
            "{}; --address must match the module's address jumpers, and a module with none bridged is at 70",
            nobody.remedy().unwrap_or_default()
        );
        return Error::Chip { cause: nobody.to_string(), remedy };
    }
    let mut found = Vec::new();
    for address in ADDRESSES.filter(|&address| address != wanted) {
        if let Ok(Some(())) = two_wire::write_all(link, &DIALECT, &[[address << 1]]) {
            found.push(format!("{address:02x}"));
        }
    }
    let nobody = two_wire::no_chip(link);
    let set_jumpers = format!("set the module's address jumpers to {wanted:02x}");
    let (others, remedy) = match &found[..] {
        [] => ("nor at any other address up to 77".to_owned(), nobody.remedy().unwrap_or_default()),
        [only] => (format!("but one does at {only}"), format!("use --address {only}, or {set_jumpers}")),
        _ => (format!("but chips do at {}", listed(&found)), format!("choose one with --address, or {set_jumpers}")),
    };
    Error::Chip { cause: format!("{nobody} at address {wanted:02x}, {others}"), remedy }
}

impl Driver for Ht16k33 {
    fn speeds(&self, _: &Interface) -> Speeds {
        Speeds { lowest: 200, usual: 100_000, top: 400_000 }
    }

    fn refresh(&self, link: &mut Link, image: &Image, _: SendReason) -> Result<()> {
        let ram = self.frame(&[&[RAM_POINTER], &image.ram[..]].concat());
        self.write(link, &[[self.frame(&[LAST_ROW_IS_A_ROW]), ram], self.light(image)].concat())
    }

    fn dim(&self, link: &mut Link, image: &Image) -> Result<()> {
        self.write(link, &self.light(image))
    }

    fn poke(&self, link: &mut Link, _: &Image, bytes: &[(u8, u8)]) -> Result<()> {
        let frames: Vec<_> = bytes.iter().map(|&(address, byte)| self.frame(&[RAM_POINTER | address, byte])).collect();
        self.write(link, &frames)
    }

    fn change_nothing(&self, link: &mut Link, _: &Image) -> Result<()> {
        self.write(link, &[])
    }

    fn check_frame(&self, frame: &RawFrame) -> Result<()> {
        check_frame(frame, |address_byte| address_byte & READING != 0)
    }

    /// `bytes` go on the wire as they are, so the first must be the address byte.
    fn send(&self, link: &mut Link, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        two_wire::send(link, &DIALECT, bytes, answer)?.ok_or_else(|| {
            let (missing, first) = (no_chip_at(link, bytes[0] >> 1), self.address << 1);
            if bytes[0] >> 1 == self.address {
                return missing;
            }
            let remedy = format!("the first byte is twice the address, as in `segctl send {first:02x} 21`");
            Error::Chip { cause: missing.to_string(), remedy }
        })
    }

    fn commands(&self, _: Option<Mode>) -> Vec<CommandByte> {
        vec![
            CommandByte::new("OSCILLATOR_ON", OSCILLATOR_ON, "Each command follows the chip's I2C address"),
            CommandByte::new("ADDRESS", RAM_POINTER, "Add the address; the data follows"),
            CommandByte::new("OFF", DISPLAY_SET_UP, "Alone in its frame"),
            CommandByte::new("ON", DISPLAY_SET_UP | 1, "Alone in its frame"),
            CommandByte::new("LEVEL", DIMMING, "Add the level, 0 to 15"),
            CommandByte::new("READ_KEYS", KEY_POINTER, "The next read gives the answer"),
        ]
    }

    fn model(&self, listening: Listening) -> Box<dyn Model> {
        model::new(self.address, listening)
    }
}

impl KeyReader for Ht16k33 {
    fn scan(&self, link: &mut Link) -> Result<Scan> {
        let mut bytes = vec![0; KEY_BYTES];
        let read = two_wire::converse(link, &DIALECT, |bus| {
            bus.write(&self.frame(&[OSCILLATOR_ON]))?;
            bus.write(&self.frame(&[KEY_POINTER]))?;
            bus.read(self.address << 1 | READING, &mut bytes)
        });
        read?.ok_or_else(|| no_chip_at(link, self.address))?;
        if bytes == [0xff; KEY_BYTES] {
            return Ok(Scan { bytes, down: Err(sends_nothing(self.address)) });
        }
        let words: Vec<u16> = bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])).collect();
        if words.iter().any(|word| word & !KEY_BITS != 0) {
            link.warn_of_key_bytes(DIO, "ht16k33", &bytes);
        }
        let down = KEYPAD.keys().filter(|key| words[usize::from(key.scan - 1)] >> (key.input - 1) & 1 == 1).collect();
        Ok(Scan { bytes, down: Ok(down) })
    }
}
