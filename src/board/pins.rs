//! Reads the names of a chip's pins and crossings, for a board file or for `led`.

use super::{Board, Lamp, Row};
use crate::{
    chips::{Chip, Crossing, Matrix, Outputs, Pin},
    error::Result,
    invalid,
    parse::names::{self, quoted},
    picture::{Mode, Spot},
};

/// The pins of a chip that may be named: all of them, or those of the mode that a board file forces.
#[derive(Clone, Copy)]
pub(super) struct PinNames<'a> {
    pub(super) chip: &'a Chip,
    pub(super) forced_mode: Option<Mode>,
}

impl PinNames<'_> {
    /// Reads `GR1` or `SEG3`.
    pub(super) fn pin(self, matrix: &Matrix, text: &str) -> Result<Pin> {
        let grids = self.forced_mode.unwrap_or(matrix.widest_mode()).grids;
        let segments = || matrix.segments(self.forced_mode.unwrap_or(matrix.narrowest_mode()));
        match Pin::parse(text) {
            Some(pin @ Pin::Grid(grid)) if (1..=grids).contains(&grid) => Ok(pin),
            Some(pin @ Pin::Segment(segment)) if segments().any(|known| known == segment) => Ok(pin),
            _ => {
                let mode = self.forced_mode.map_or(String::new(), |mode| format!(" with grids = {}", mode.grids));
                let (chip, pin, valid) = (self.chip.name, quoted(text.trim()), list_segments(segments()));
                Err(invalid!("the {chip} has no pin {pin}{mode}; valid: GR1 to GR{grids}, {valid}"))
            }
        }
    }

    /// Reads `GR1.SEG3`, `LED2` or `P17`.
    pub(super) fn spot(self, text: &str) -> Result<Spot> {
        match &self.chip.outputs {
            Outputs::Matrix(matrix) => self.crossing(matrix, text).map(|crossing| matrix.spot(crossing)),
            Outputs::Pixels(pixels) => pixels.spot_named(text),
        }
    }

    fn crossing(self, matrix: &Matrix, text: &str) -> Result<Crossing> {
        if names::number_after::<u64>(text, "LED").is_some() {
            let kind = format!("pin of the {}'s LED port", self.chip.name);
            return names::choose(
                &kind,
                text,
                matrix.port_crossings().map(|crossing| (crossing.to_string(), crossing)),
            );
        }
        let malformed =
            || invalid!("{} is not a crossing; write a grid and a segment, as in \"GR1.SEG3\"", quoted(text));
        let (one, other) = text.split_once('.').ok_or_else(malformed)?;
        self.pin(matrix, one)?.cross(self.pin(matrix, other)?).ok_or_else(malformed)
    }
}

/// Each pin, or only the ends of a long run without gaps.
pub(super) fn list_segments(pins: impl Iterator<Item = u8>) -> String {
    const LONGEST_LIST: u8 = 16;
    let pins: Vec<u8> = pins.collect();
    match pins.last() {
        Some(&last) if last > LONGEST_LIST && usize::from(last) == pins.len() => format!("SEG1 to SEG{last}"),
        _ => pins.iter().map(|&pin| Pin::Segment(pin).to_string()).collect::<Vec<_>>().join(", "),
    }
}

impl Board {
    /// The spot with this name, whether or not the board has a use for it. It must be able to light in the board's
    /// mode, because every command that writes sets that mode again.
    fn spot_that_can_light(&self, text: &str) -> Result<Spot> {
        let spot = PinNames { chip: &self.chip, forced_mode: None }.spot(text)?;
        let (Outputs::Matrix(matrix), Some(mode)) = (&self.chip.outputs, self.mode()) else { return Ok(spot) };
        let crossing = matrix.crossing(spot);
        match matrix.modes().find(|&other| matrix.scans(other, crossing)) {
            _ if matrix.scans(mode, crossing) => Ok(spot),
            Some(Mode { grids }) => Err(invalid!(
                "{crossing} cannot light in this board's mode of {} grids; it needs a board file with grids = {grids}",
                mode.grids
            )),
            None => Err(invalid!("the {} has no mode in which {crossing} can light", self.chip.name)),
        }
    }
}

impl Row {
    /// The lamp at a crossing or a pixel of the first module. `None` if the text may be an LED's name instead.
    pub fn lamp_at(&self, text: &str) -> Result<Option<Lamp>> {
        match self.boards()[0].spot_that_can_light(text) {
            Ok(spot) => Ok(Some(Lamp { module: 0, spots: vec![spot] })),
            // No name has a dot in it.
            Err(error) if text.contains('.') => Err(error),
            Err(_) => Ok(None),
        }
    }
}
