//! What is known of a panel before the first question.

use std::fmt;

use super::{
    findings::{Findings, turned_back},
    site::Site,
};
use crate::{
    board::Board,
    bus::Interface,
    chips::{Chip, Key, OptionValue, Outputs},
    picture::{Image, Mode, Spot},
};

/// The panel that is being mapped: its chip, and which way up it is mounted. It knows nothing of the wiring.
///
/// It stays the same for a whole run of `map`, and saved answers are valid only for the same panel.
#[derive(Clone)]
pub struct Panel {
    pub(super) chip: Chip,
    /// For a chip with pixels, the orders in which it may expect a frame on these wires.
    pub(super) frame_orders: Vec<Vec<OptionValue>>,
    /// Whether the user sees the panel upside down, and so answers that way.
    pub is_flipped: bool,
}

impl Panel {
    /// Takes a board's chip and its way up, and ignores its wiring. `interface` has the wires that lead to the chip.
    pub fn like(board: &Board, interface: &Interface) -> Self {
        let frame_orders = board.chip.pixels().map_or(Vec::new(), |pixels| (pixels.frame_orders)(interface));
        Self { chip: board.chip.clone(), frame_orders, is_flipped: board.is_flipped() }
    }

    /// Where a site of this panel is in RAM.
    pub(super) fn spot(&self, site: Site) -> Spot {
        match (site, &self.chip.outputs) {
            (Site::Crossing(crossing), Outputs::Matrix(matrix)) => matrix.spot(crossing),
            (Site::Pixel(index), Outputs::Pixels(pixels)) => pixels.spots[index],
            _ => unreachable!("a chip has either crossings or pixels"),
        }
    }

    /// The image that gives each of these sites its colour, and lights nothing else.
    pub(super) fn coloring(&self, mode: Option<Mode>, colors: impl IntoIterator<Item = (Site, u8)>) -> Image {
        let bare = Board::new(self.chip.clone(), Vec::new(), Vec::new(), Vec::new());
        let mut image = Image { mode, ..bare.blank_image() };
        colors.into_iter().for_each(|(site, color)| self.spot(site).set(&mut image.ram, color));
        image
    }

    /// The board that was found. It is flipped if the panel is, and its file is upright in any case.
    pub(super) fn board(&self, findings: &Findings, keys: Vec<(String, Key)>) -> Board {
        let seen = findings.digits(|site| self.spot(site));
        let digits = if self.is_flipped { turned_back(&seen) } else { seen };
        let leds = findings.leds(|site| self.spot(site), &digits);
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
        for line in self.chip.option_lines() {
            let option = line.split_once('#').map_or(line.as_str(), |(option, _comment)| option.trim_end());
            write!(out, ", {option}")?;
        }
        if !self.frame_orders.is_empty() {
            write!(out, ", {} orders to try", self.frame_orders.len())?;
        }
        if self.is_flipped { out.write_str(", upside down") } else { Ok(()) }
    }
}
