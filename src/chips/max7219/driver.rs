//! The MAX7219's registers, and the order in which they are written.

use super::{
    model::Max7219Model,
    table::{Chain, DIGITS},
};
use crate::{
    bus::{Interface, Link, Speeds, shift},
    chips::{
        CommandByte, Driver, RawFrame, SendReason,
        model::{Listening, Model},
    },
    error::Result,
    picture::{Image, Mode},
};

const NO_OPERATION: [u8; 2] = [0x00, 0x00];
const FIRST_DIGIT: u8 = 0x01;
const DECODE_MODE: u8 = 0x09;
const INTENSITY: u8 = 0x0a;
const SCAN_LIMIT: u8 = 0x0b;
const RUNNING: u8 = 0x0c;
const DISPLAY_TEST: u8 = 0x0f;

/// The driver of a chain.
pub(super) struct Max7219(pub(super) Chain);

impl Max7219 {
    /// One frame, with a word for each chip of the chain. `word` gets the chip's index, where 0 is next to the Pi.
    /// The word that is sent first ends up in the farthest chip.
    fn frame(&self, word: impl Fn(u8) -> [u8; 2]) -> Vec<u8> {
        (0..self.0.length).rev().flat_map(word).collect()
    }

    fn to_all(&self, register: u8, value: u8) -> Vec<u8> {
        self.frame(|_| [register, value])
    }
}

impl Driver for Max7219 {
    fn speeds(&self, _: &Interface) -> Speeds {
        Speeds { lowest: 200 * u64::from(self.0.length), usual: 500_000, top: 10_000_000 }
    }

    /// Every register is written, because a stray edge on LOAD can set any of them. All eight digits
    /// are always scanned: three or fewer would overload their drivers.
    fn refresh(&self, link: &mut Link, image: &Image, _: SendReason) -> Result<()> {
        let mut frames = vec![
            self.to_all(DISPLAY_TEST, 0),
            self.to_all(DECODE_MODE, 0),
            self.to_all(SCAN_LIMIT, DIGITS - 1),
            self.to_all(INTENSITY, image.level.0),
        ];
        for digit in 0..DIGITS {
            frames.push(self.frame(|chip| [FIRST_DIGIT + digit, image.ram[usize::from(chip * DIGITS + digit)]]));
        }
        frames.push(self.to_all(RUNNING, image.on.into()));
        shift::write(link, &frames)
    }

    fn dim(&self, link: &mut Link, image: &Image) -> Result<()> {
        shift::write(link, &[self.to_all(INTENSITY, image.level.0), self.to_all(RUNNING, image.on.into())])
    }

    fn poke(&self, link: &mut Link, _: &Image, bytes: &[(u8, u8)]) -> Result<()> {
        let mut frames = Vec::new();
        for &(address, byte) in bytes {
            let word = [FIRST_DIGIT + address % DIGITS, byte];
            frames.push(self.frame(|chip| if chip == address / DIGITS { word } else { NO_OPERATION }));
        }
        shift::write(link, &frames)
    }

    fn change_nothing(&self, link: &mut Link, _: &Image) -> Result<()> {
        shift::write(link, &[self.frame(|_| NO_OPERATION)])
    }

    fn check_frame(&self, frame: &RawFrame) -> Result<()> {
        frame.refuse_answer(self.0.datasheet.name)
    }

    fn send(&self, link: &mut Link, bytes: &[u8], _: &mut [u8]) -> Result<()> {
        shift::write(link, &[bytes.to_vec()])
    }

    fn commands(&self, _: Option<Mode>) -> Vec<CommandByte> {
        vec![
            CommandByte::new("ADDRESS", FIRST_DIGIT, "Add the address; one byte follows"),
            CommandByte::new("DECODE_MODE", DECODE_MODE, "0 follows, for this header's font"),
            CommandByte::new("LEVEL", INTENSITY, "The level follows, 0 to 15"),
            CommandByte::new("SCAN_LIMIT", SCAN_LIMIT, "The last address in use follows"),
            CommandByte::new("RUNNING", RUNNING, "1 follows for on, and 0 for off"),
            CommandByte::new("DISPLAY_TEST", DISPLAY_TEST, "1 follows for on, and 0 for off"),
        ]
    }

    fn model(&self, listening: Listening) -> Box<dyn Model> {
        Box::new(Max7219Model::new(self.0, listening))
    }
}
