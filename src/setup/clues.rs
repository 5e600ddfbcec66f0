//! The patterns by which `setup` tells boards apart, and what each of them looks like on a given board.

use super::question::Marks;
use crate::{
    board::{Board, Digit},
    patterns,
    picture::{Image, Spot},
    text::{Segments, read},
};

/// What numbers the digits. No two of these look alike on seven segments.
pub(crate) const FIGURES: &str = "123456789AbCdEFH";

/// What every digit shows of the pattern with the 4.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Four,
    /// A 4 that is upside down, which looks like an h.
    TurnedFour,
    Other,
}

/// It has f and g, which are the segments that some chips have on other pins.
fn four() -> Segments {
    Segments::parse("bcfg").expect("these are segments")
}

/// A 4 on every digit. What belongs to no digit is lit, so that it spoils the 4 on a panel that has segments there.
pub(super) fn fours(board: &Board) -> Image {
    let mut image = patterns::all_of_ram(board);
    board.digits().iter().flat_map(Digit::spots).for_each(|spot| spot.set(&mut image.ram, 0));
    patterns::show_on_each_digit(board, four(), &mut image);
    image
}

/// What this board's digits all show while these bits shine.
pub(super) fn shape_on(board: &Board, shining: &[u8]) -> Shape {
    let is_on_every_digit = |shape| board.digits().iter().all(|digit| lit_segments(digit, shining) == shape);
    if is_on_every_digit(four()) {
        Shape::Four
    } else if is_on_every_digit(four().turned_over()) {
        Shape::TurnedFour
    } else {
        Shape::Other
    }
}

/// These figures on the digits, from the viewer's left.
pub(super) fn figures(board: &Board, text: &str) -> Image {
    let mut image = board.blank_pattern();
    patterns::show_characters(board, text, &mut image);
    image
}

/// The character on each of this board's digits, from the viewer's left.
pub(super) fn characters_on(board: &Board, shining: &[u8]) -> Vec<Option<char>> {
    board.digits().iter().map(|digit| read::character(lit_segments(digit, shining), Segments::SEVEN)).collect()
}

/// A figure for each of the board's digits, counting from the left.
pub(super) fn count(board: &Board) -> String {
    FIGURES.chars().cycle().take(board.digit_count()).collect()
}

/// The digits count up, and the board's points and colons are lit.
pub(super) fn count_with_marks(board: &Board) -> Image {
    let mut image = figures(board, &count(board));
    points(board).chain(board.colons().concat()).for_each(|spot| spot.set(&mut image.ram, 1));
    image
}

/// Which of this board's marks an image lights, if it is for a chip that lays its RAM out alike.
pub(super) fn marks_on(board: &Board, image: &Image) -> Marks {
    let is_lit = |spot: Spot| usize::from(spot.byte) < image.ram.len() && spot.get(&image.ram) != 0;
    Marks { points: points(board).any(is_lit), colon: board.colons().concat().into_iter().any(is_lit) }
}

/// The spots of the board's points.
pub(super) fn points(board: &Board) -> impl Iterator<Item = Spot> {
    board.margin().into_iter().chain(board.digits()).filter_map(|digit| digit.point)
}

fn lit_segments(digit: &Digit, shining: &[u8]) -> Segments {
    let lit = digit.strokes().iter().filter(|(_, spot)| spot.get(shining) != 0);
    lit.fold(Segments::NONE, |all, &(segment, _)| all | segment)
}
