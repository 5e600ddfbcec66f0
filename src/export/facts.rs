//! A board as plain data, in the form of `--export json`.

use serde::Serialize;

use super::rehearsal::{self, KeyFacts, StartUpFrame};
use crate::{
    board::{Board, Digit},
    chips::{CommandByte, Outputs},
    error::Result,
    picture::Spot,
    text::{Segments, glyph},
};

/// The characters of a font: printable ASCII.
pub(super) const CHARACTERS: std::ops::RangeInclusive<char> = ' '..='~';

/// A board as its firmware sees it.
#[derive(Serialize)]
pub struct BoardFacts {
    pub(super) board: String,
    pub(super) chip: &'static str,
    pub(super) ram_bytes: usize,
    /// The byte of RAM that stands for the chip's LED port, which has a command of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) led_port_byte: Option<u8>,
    /// The frames that leave the display blank and on, in the board's mode.
    pub(super) start_up: Vec<StartUpFrame>,
    /// Only the header has them.
    #[serde(skip)]
    pub(super) commands: Vec<CommandByte>,
    /// The name of each segment that any digit has. Digits and fonts have their segments in this order.
    pub(super) segments: Vec<String>,
    pub(super) digits: Vec<DigitFacts>,
    pub(super) leds: Vec<LedFacts>,
    /// The length of a key read's answer.
    pub(super) key_bytes: usize,
    pub(super) keys: Vec<KeyFacts>,
    /// For each of [`CHARACTERS`], a number whose bit n is set if the nth of `segments` is lit.
    pub(super) fonts: Vec<Vec<u16>>,
}

/// The bits of RAM that are set to light one LED or pixel.
#[derive(Clone, Copy, Serialize)]
pub(super) struct RamBit {
    pub(super) byte: u8,
    pub(super) mask: u8,
}

#[derive(Serialize)]
pub(super) struct DigitFacts {
    /// `None` for a segment that this digit lacks.
    pub(super) segments: Vec<Option<RamBit>>,
    pub(super) point: Option<RamBit>,
    /// The dots of the colon after it.
    pub(super) colon: Vec<RamBit>,
    /// An index into the fonts.
    pub(super) font: usize,
}

#[derive(Serialize)]
pub(super) struct LedFacts {
    pub(super) name: String,
    pub(super) bits: Vec<RamBit>,
}

impl BoardFacts {
    pub fn of(board: &Board) -> Result<Self> {
        let bit = |spot: Spot| RamBit { byte: spot.byte, mask: board.chip.usual_ink().lit << spot.shift };
        let bits = |spots: &[Spot]| spots.iter().copied().map(bit).collect();
        let segments = board.each_segment();
        let (mut digits, mut fonts) = (Vec::new(), Vec::new());
        for digit in board.digits() {
            let own_font = font_for(digit, &segments);
            if !fonts.contains(&own_font) {
                fonts.push(own_font.clone());
            }
            let stroke = |wanted: &Segments| digit.strokes().iter().find(|(segment, _)| segment == wanted);
            digits.push(DigitFacts {
                segments: segments.iter().map(|segment| stroke(segment).map(|&(_, spot)| bit(spot))).collect(),
                point: digit.point.map(bit),
                colon: bits(&digit.colon),
                font: fonts.iter().take_while(|&font| *font != own_font).count(),
            });
        }
        let (key_bytes, keys) = rehearsal::keys(board)?;
        Ok(Self {
            board: board.name.clone(),
            chip: board.chip.name,
            ram_bytes: board.chip.ram_bytes,
            led_port_byte: match &board.chip.outputs {
                Outputs::Matrix(matrix) => matrix.port_crossings().next().map(|led| matrix.spot(led).byte),
                Outputs::Pixels(_) => None,
            },
            commands: board.chip.driver.commands(board.mode()),
            start_up: rehearsal::start_up(board)?,
            segments: segments.iter().map(Segments::to_string).collect(),
            digits,
            leds: board.leds.iter().map(|(name, spots)| LedFacts { name: name.clone(), bits: bits(spots) }).collect(),
            key_bytes,
            keys,
            fonts,
        })
    }
}

/// The font that `write` uses on this digit, with a bit for each of `segments`.
fn font_for(digit: &Digit, segments: &[Segments]) -> Vec<u16> {
    let as_bits = |shape: Segments| {
        segments.iter().rev().fold(0, |bits, &segment| bits << 1 | u16::from(shape.overlaps(segment)))
    };
    CHARACTERS.map(|character| as_bits(glyph(character, digit.segments()))).collect()
}
