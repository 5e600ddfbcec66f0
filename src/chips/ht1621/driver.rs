//! The HT1621's commands, and the order in which they are sent.

use super::{
    bus::{self, Bits},
    model::Ht1621Model,
    table::{Bias, COMMONS, Datasheet},
};
use crate::{
    bus::{Interface, Link, Speeds},
    chips::{
        CommandByte, Driver, RawFrame, SendReason,
        model::{Listening, Model},
    },
    error::Result,
    invalid,
    picture::{Image, Mode},
};

/// The three bits that start a frame.
const COMMAND_ID: u8 = 0b100;
const WRITE_ID: u8 = 0b101;

const OSCILLATOR_ON: u8 = 0x01;
const LCD_OFF: u8 = 0x02;
const LCD_ON: u8 = 0x03;
const INTERNAL_OSCILLATOR: u8 = 0x18;
const NO_FACTORY_TEST: u8 = 0xe3;
/// The command for two commons at a bias of 1/2. The next two constants are added to it.
const BIAS_AND_COMMONS: u8 = 0x20;
const THIRD_BIAS: u8 = 0x01;
const ONE_MORE_COMMON: u8 = 0x04;

/// The driver of one chip of the family.
pub(super) struct Ht1621 {
    pub(super) datasheet: &'static Datasheet,
    pub(super) bias: Bias,
}

/// One frame of commands. The chip ignores the ninth bit of each.
fn commands(codes: &[u8]) -> Bits {
    codes.iter().fold(Bits::default().number(COMMAND_ID, 3), |bits, &code| bits.number(code, 8).number(0, 1))
}

/// One frame that writes RAM from the image's byte `first` on. Each byte fills two of the chip's addresses, and the
/// bit of COM0 is sent first.
fn ram(first: u8, bytes: &[u8]) -> Bits {
    let head = Bits::default().number(WRITE_ID, 3).number(2 * first, 6);
    bytes.iter().fold(head, |bits, byte| bits.number(byte.reverse_bits(), 8))
}

fn on_or_off(image: &Image) -> Bits {
    commands(&[if image.on { LCD_ON } else { LCD_OFF }])
}

impl Driver for Ht1621 {
    fn speeds(&self, _: &Interface) -> Speeds {
        Speeds { lowest: 200, usual: self.datasheet.usual_hertz, top: self.datasheet.top_hertz }
    }

    /// The datasheet warns that the reset at power-on may fail, and gives no default bias, so each refresh
    /// sets everything. RAM goes before the LCD comes on.
    fn refresh(&self, link: &mut Link, image: &Image, reason: SendReason) -> Result<()> {
        let commons = image.mode.map_or(COMMONS, |mode| mode.grids);
        let bias = if self.bias == Bias::Third { THIRD_BIAS } else { 0 };
        let drive = BIAS_AND_COMMONS + ONE_MORE_COMMON * (commons - 2) + bias;
        let mut settings = vec![OSCILLATOR_ON, INTERNAL_OSCILLATOR, drive];
        if reason != SendReason::Refresh {
            settings.insert(0, LCD_OFF);
        }
        bus::write(link, self.datasheet, &[commands(&settings), ram(0, &image.ram), on_or_off(image)])
    }

    fn dim(&self, link: &mut Link, image: &Image) -> Result<()> {
        bus::write(link, self.datasheet, &[on_or_off(image)])
    }

    fn poke(&self, link: &mut Link, _: &Image, bytes: &[(u8, u8)]) -> Result<()> {
        bus::write(link, self.datasheet, &bytes.iter().map(|&(index, byte)| ram(index, &[byte])).collect::<Vec<_>>())
    }

    fn change_nothing(&self, link: &mut Link, _: &Image) -> Result<()> {
        bus::write(link, self.datasheet, &[commands(&[NO_FACTORY_TEST])])
    }

    fn check_frame(&self, frame: &RawFrame) -> Result<()> {
        match frame.answer_bytes {
            0 => Ok(()),
            _ => Err(invalid!(
                "the {} answers only on /RD, which segctl does not wire; leave out --read",
                self.datasheet.name
            )),
        }
    }

    /// Sends each byte with its highest bit first. By inference, the chip drops an unfinished command or nibble at
    /// the end.
    fn send(&self, link: &mut Link, bytes: &[u8], _: &mut [u8]) -> Result<()> {
        bus::write(link, self.datasheet, &[bytes.iter().fold(Bits::default(), |bits, &byte| bits.number(byte, 8))])
    }

    fn commands(&self, _: Option<Mode>) -> Vec<CommandByte> {
        vec![
            CommandByte::new("ID", COMMAND_ID, "Three bits, before commands of nine bits"),
            CommandByte::new("WRITE_ID", WRITE_ID, "Three bits, before an address of six bits and the data"),
            CommandByte::new("OSCILLATOR_ON", OSCILLATOR_ON, "Any ninth bit follows"),
            CommandByte::new("OFF", LCD_OFF, "Any ninth bit follows"),
            CommandByte::new("ON", LCD_ON, "Any ninth bit follows"),
        ]
    }

    fn model(&self, listening: Listening) -> Box<dyn Model> {
        Box::new(Ht1621Model::new(self.datasheet, listening))
    }
}
