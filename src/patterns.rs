//! The test patterns that `demo`, `map`, `setup` and `test` are made of. Each is in the board's mode.

use crate::{
    board::{Board, Digit},
    picture::{Image, Level, Spot},
    text::{Format, Overflow, Segments, lay_out},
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
pub(crate) fn text(board: &Board, text: &str) -> Image {
    let mut image = board.blank_pattern();
    if let Ok(layout) = lay_out(text, &board.places(), Format { overflow: Overflow::Clip, ..Format::default() }) {
        board.paint(&mut image.ram, &layout.step(0), board.chip.usual_ink());
    }
    image
}

/// Every bit of the chip's RAM, also those that the board does not use.
pub(crate) fn all_of_ram(board: &Board) -> Image {
    Image { ram: vec![0xff; board.chip.ram_bytes], ..board.blank_pattern() }
}

/// Gives each digit of the image these segments, as far as it has them. Its point stays as it is.
pub(crate) fn show_on_each_digit(board: &Board, segments: Segments, image: &mut Image) {
    board.digits().iter().for_each(|digit| show_segments(board, digit, segments, image));
}

/// Gives each digit of the image one character, from the viewer's left. Its point stays as it is.
///
/// Returns what each digit shows. That is `None` for a digit which lacks segments of its character, and stays dark.
pub(crate) fn show_characters(board: &Board, text: &str, image: &mut Image) -> Vec<Option<char>> {
    let mut shown = Vec::new();
    for ((digit, place), character) in board.digits().iter().zip(board.places()).zip(text.chars()) {
        let layout = lay_out(&character.to_string(), &[place], Format::default()).ok();
        show_segments(board, digit, layout.as_ref().map_or(Segments::NONE, |layout| layout.step(0)[0].segments), image);
        shown.push(layout.map(|_| character));
    }
    shown
}

fn show_segments(board: &Board, digit: &Digit, segments: Segments, image: &mut Image) {
    for &(segment, spot) in digit.strokes() {
        spot.set(&mut image.ram, board.chip.usual_ink().value(segments.overlaps(segment)));
    }
}
