//! Works out a board's wiring from the pictures in a capture, and from the text that the last picture showed.
//!
//! It handles digits of seven segments that are all wired alike, and gives a board only if exactly one wiring fits. A
//! *common* is the pin, or the byte of RAM, that a digit's segments share. A *line* crosses the commons, and is the
//! same segment on every digit.

mod digits;
mod marks;
mod order;
mod pictures;
mod shapes;
mod shown;
mod table;
#[cfg(test)]
mod tests;
mod verdict;

use std::time::Duration;

use self::{
    marks::Marks,
    pictures::{Pictures, is_lit},
    shown::Shown,
    table::Table,
};
use super::play::{Decoded, Decoder};
use crate::{
    board::{Board, Digit},
    chips::Chip,
    error::Result,
    picture::Spot,
};

/// Works out a board's wiring from a capture.
///
/// It lives for one pass over the capture: give every event to [`note`](Self::note), and then call
/// [`finish`](Self::finish). That fails if no wiring fits, or if several do.
pub struct Learner {
    chip: Chip,
    shown: Shown,
    pictures: Pictures,
}

/// A wiring that was found.
pub struct Learnt {
    pub board: Board,
    /// Notes on what the user might expect in the board file and will not find there.
    pub notes: Vec<String>,
}

impl Learner {
    /// `shows` is the text at the end of the capture. A picture that has stood for `settle` counts as fully drawn.
    /// Fails for a chip without grids and segments, and for a text that seven segments cannot show.
    pub fn new(chip: &Chip, shows: &str, settle: Duration) -> Result<Self> {
        chip.matrix("--learn")?;
        let shown = Shown::parse(shows).map_err(|error| error.at("--shows"))?;
        Ok(Self { chip: chip.clone(), shown, pictures: Pictures::new(chip, settle) })
    }

    /// Takes in an event that `decoder` has just given.
    pub fn note(&mut self, event: &Decoded, decoder: &Decoder) {
        if let Decoded::Frame(frame) = event {
            self.pictures.note(frame, decoder);
        }
    }

    /// The one board that fits. If several do, the error says what is ambiguous and what to capture next.
    pub fn finish(self) -> Result<Learnt> {
        let Self { chip, mut shown, pictures } = self;
        let history = pictures.finish();
        let by_pins = Table::by_pins(chip.matrix("--learn")?, &history);
        let by_bytes = [Table::by_bytes(&history)];
        let search = |shown: &Shown| {
            let fits = order::search(&by_pins, shown);
            if fits.is_empty() { order::search(&by_bytes, shown) } else { fits }
        };
        let mut fits = search(&shown);
        // A degree sign is often an icon, and takes no digit.
        if let Some(plainer) = shown.without_degree_sign().filter(|_| fits.is_empty()) {
            (fits, shown) = (search(&plainer), plainer);
        }
        let wiring = verdict::only_wiring(fits, &shown)?;
        let placed = digits::place(&wiring, &shown)?;
        let mut digits: Vec<Digit> = placed.iter().map(|digit| wiring.digit(digit.common)).collect();
        let lit: Vec<Spot> = history.ever_lit().filter(|&spot| can_light(&chip, &digits, &[spot])).collect();
        let spare = lit.iter().copied().filter(|&spot| is_lit(&history.last, spot)).collect();
        let mut notes =
            Marks { chip: &chip, wiring: &wiring, placed: &placed, history: &history, spare }.add_to(&mut digits)?;
        let mut leds = Vec::new();
        for spot in lit {
            if can_light(&chip, &digits, &[&leds[..], &[spot]].concat()) {
                leds.push(spot);
            }
        }
        if shown.spaces.len() > placed.len() - shown.characters.len() {
            notes.push(
                "a digit that never showed a figure is not in the file; \
                 to add it, learn from a capture in which every digit shows figures"
                    .to_owned(),
            );
        }
        Ok(Learnt { board: board(&chip, &digits, &leds)?, notes })
    }
}

/// Whether a board can have these LEDs beside its digits: no digit uses them, and one mode of the chip lights them all.
fn can_light(chip: &Chip, digits: &[Digit], leds: &[Spot]) -> bool {
    board(chip, digits, leds).is_ok()
}

/// The board as its file will give it. Each LED is named after its crossing.
fn board(chip: &Chip, digits: &[Digit], leds: &[Spot]) -> Result<Board> {
    let leds = leds.iter().map(|&spot| (chip.spot_name(spot).replace('.', "-"), spot)).collect();
    Board::from_toml(
        "the wiring that was found",
        &Board::new(chip.clone(), digits.to_vec(), leds, Vec::new()).to_toml(),
    )
}
