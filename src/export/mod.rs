//! What firmware must know of a board, as plain data for JSON and as a C header.
//!
//! Nothing here knows a chip's bytes. The frames and the keys are found by running its driver on its simulated chip.

mod c_header;
mod c_names;
mod rehearsal;

pub use c_header::c_header;
use serde::Serialize;

use crate::{
    board::{Board, Digit},
    chips::Outputs,
    error::Result,
    picture::Spot,
    text::{Segments, glyph},
};

/// The characters of a font: printable ASCII.
const CHARACTERS: std::ops::RangeInclusive<char> = ' '..='~';

/// A board as its firmware sees it.
#[derive(Serialize)]
pub struct BoardFacts {
    board: String,
    chip: &'static str,
    ram_bytes: usize,
    /// The byte of RAM that stands for the chip's LED port, which has a command of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    led_port_byte: Option<u8>,
    /// The frames that leave the display blank and on, in the board's mode.
    start_up: Vec<StartUpFrame>,
    /// The name of each segment that any digit has. Digits and fonts have their segments in this order.
    segments: Vec<String>,
    digits: Vec<DigitFacts>,
    leds: Vec<LedFacts>,
    /// The length of a key read's answer.
    key_bytes: usize,
    keys: Vec<KeyFacts>,
    /// For each of [`CHARACTERS`], a number whose bit n is set if the nth of `segments` is lit.
    fonts: Vec<Vec<u16>>,
}

#[derive(Serialize)]
struct StartUpFrame {
    bytes: Vec<u8>,
    /// Fewer than the bytes have, if the chip's frames are not whole bytes.
    bits: usize,
    meaning: String,
}

/// The bits of RAM that are set to light one LED or pixel.
#[derive(Clone, Copy, Serialize)]
struct RamBit {
    byte: u8,
    mask: u8,
}

#[derive(Serialize)]
struct DigitFacts {
    /// `None` for a segment that this digit lacks.
    segments: Vec<Option<RamBit>>,
    point: Option<RamBit>,
    /// The dots of the colon after it.
    colon: Vec<RamBit>,
    /// An index into the fonts.
    font: usize,
}

#[derive(Serialize)]
struct LedFacts {
    name: String,
    bits: Vec<RamBit>,
}

/// A key is down if this byte of the answer, under `mask`, is `value`.
#[derive(Serialize)]
struct KeyFacts {
    name: String,
    crossing: String,
    byte: usize,
    mask: u8,
    value: u8,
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
