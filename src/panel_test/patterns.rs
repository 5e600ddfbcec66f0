//! The pictures that `test` and `demo` show. Each is in the board's mode.

use crate::{
    board::Board,
    picture::{Image, Level, Spot},
    text::{Format, Overflow, lay_out},
};

/// Only these spots, in the usual colour and at the usual level.
pub fn only(board: &Board, spots: impl IntoIterator<Item = Spot>) -> Image {
    let mut image = board.blank_pattern();
    spots.into_iter().for_each(|spot| spot.set(&mut image.ram, board.chip.usual_ink().lit));
    image
}

/// Every LED or pixel in use, at this level.
pub fn everything(board: &Board, level: Level) -> Image {
    Image { level, ..only(board, board.spots()) }
}

/// Every pixel in use, in the colour with this code and at the brightest level.
pub fn colored(board: &Board, color: u8) -> Image {
    let mut image = Image { level: board.chip.levels.brightest, ..board.blank_pattern() };
    board.spots().for_each(|spot| spot.set(&mut image.ram, color));
    image
}

/// A key's name as digits show it. `KS2.K1` is too long for four of them, and its K is hard to read.
pub fn key_label(name: &str) -> String {
    if name.contains('.') { name.replace("KS", "").replace(".K", "-") } else { name.to_owned() }
}

/// As much of the text as fits. A board without digits stays blank.
pub(super) fn text(board: &Board, text: &str) -> Image {
    let mut image = board.blank_pattern();
    if let Ok(layout) = lay_out(text, &board.places(), Format { overflow: Overflow::Clip, ..Format::default() }) {
        board.paint(&mut image.ram, &layout.step(0), board.chip.usual_ink());
    }
    image
}
