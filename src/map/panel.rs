//! What is known of a panel before the first question.

use std::fmt;

use super::findings::{Findings, turned_back};
use crate::{
    board::Board,
    chips::{Chip, Crossing, Key, Matrix},
    error::Result,
    picture::{Image, Mode},
};

/// The panel that is being mapped: its chip, and which way up it is mounted. It knows nothing of the wiring.
///
/// It stays the same for a whole run of `map`, and saved answers are valid only for the same panel.
pub struct Panel {
    pub(super) chip: Chip,
    pub(super) matrix: Matrix,
    /// Whether the user sees the panel upside down, and so answers that way.
    pub is_flipped: bool,
}

impl Panel {
    /// Takes a board's chip and its way up, and ignores its wiring. Fails for a chip without grids and segments.
    pub fn like(board: &Board) -> Result<Self> {
        let matrix = board.chip.matrix("map")?.clone();
        Ok(Self { chip: board.chip.clone(), matrix, is_flipped: board.is_flipped() })
    }

    /// The image that lights just these crossings.
    pub(super) fn lighting(&self, mode: Mode, lit: &[Crossing]) -> Image {
        let bare = Board::new(self.chip.clone(), Vec::new(), Vec::new(), Vec::new());
        let mut image = Image { mode: Some(mode), ..bare.blank_image() };
        for &crossing in lit {
            self.matrix.spot(crossing).set(&mut image.ram, 1);
        }
        image
    }

    /// The board that was found. It is flipped if the panel is, and its file is upright in any case.
    pub(super) fn board(&self, findings: &Findings, keys: Vec<(String, Key)>) -> Board {
        let seen = findings.digits(&self.matrix);
        let digits = if self.is_flipped { turned_back(&seen) } else { seen };
        let leds = findings.leds(&self.matrix, &digits);
        let mut board = Board::new(self.chip.clone(), digits, leds, keys);
        if self.is_flipped {
            board.flip();
        }
        board
    }
}

/// Names everything that the answers depend on, as in `max7219, chain = 2, upside down`. Answers files store this text,
/// so a change would make old ones unusable.
impl fmt::Display for Panel {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.chip.name)?;
        for option in self.chip.option_lines() {
            write!(out, ", {option}")?;
        }
        if self.is_flipped { out.write_str(", upside down") } else { Ok(()) }
    }
}
