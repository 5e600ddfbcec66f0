//! The test patterns at the end of `map`. Together they reveal any wrong order of digits and any swap of two segments.

use super::{
    missing::{spell, whole_digit},
    question::{Kind, Question},
};
use crate::{board::Board, patterns, picture::Image, text::Segments};

/// The characters that every digit shows, with their segments. Any two of a to g and the point differ in one of them.
const SHAPES: [(char, &str); 3] = [('4', "bcfg"), ('F', "aefg"), ('o', "cdeg")];
/// More characters, which tell all fourteen segments apart.
const EXTRA_SHAPES: [(char, &str); 4] = [('X', "hkln"), ('K', "efg1kn"), ('Y', "hkm"), ('T', "ajm")];
/// In a pattern's text, this stands for a digit that stays dark because it lacks segments of its figure.
const DARK: char = '_';
const BASE: usize = 10;

/// The first test pattern: the digits count up from the left, and every point, colon and LED is lit.
pub fn test_pattern(board: &Board) -> Image {
    count(board).image
}

/// Every test pattern as a question, in the order in which they are shown.
pub(super) fn all(board: &Board) -> Vec<Question> {
    let mut patterns = vec![count(board)];
    if board.digit_count() > BASE {
        patterns.push(figures(board, Kind::Tens, board.blank_pattern(), |number| number / BASE));
    }
    let has = |segments| board.digits().iter().any(|digit| digit.segments().overlaps(segments));
    if has(Segments::SEVEN) {
        patterns.extend(SHAPES.map(|known| shape(board, known)));
    }
    if has(Segments::INNER) {
        patterns.extend(EXTRA_SHAPES.map(|known| shape(board, known)));
    }
    patterns
}

/// What to tell the user before the patterns. It names the digits that lack segments, since the patterns cannot look
/// whole there. It also names a gap in the `numbers` that the user gave to the digits.
pub(super) fn remark(board: &Board, numbers: &[u8]) -> Option<String> {
    let mut sentences = Vec::new();
    if let Some((_, unused)) = numbers.iter().zip(1..).find(|&(&given, due)| given != due) {
        sentences.push(format!("No digit with the number {unused} was found."));
    }
    for (digit, number) in board.digits().iter().zip(1..) {
        let (own, lacking) = (digit.segments(), whole_digit(digit.segments()).without(digit.segments()));
        if lacking.names().len() > own.names().len() {
            sentences.push(format!("Digit {number} has only {}.", spell(own)));
        } else if lacking != Segments::NONE {
            sentences.push(format!("Digit {number} lacks {}.", spell(lacking)));
        }
    }
    if board.digit_count() == 0 {
        sentences.push("No digit was found.".to_owned());
    }
    if board.spots().next().is_none() {
        sentences.push("If nothing has lit at all, quit and check the wiring with `segctl doctor`.".to_owned());
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

fn count(board: &Board) -> Question {
    figures(board, Kind::Count, patterns::only(board, board.spots()), |number| number % BASE)
}

/// Puts a figure on each digit of `image`. `figure_of` gives the figure for a digit's number.
fn figures(board: &Board, kind: Kind, mut image: Image, figure_of: impl Fn(usize) -> usize) -> Question {
    let figures: String = board.places().iter().map(|place| figure_of(place.number).to_string()).collect();
    let shown = patterns::show_characters(board, &figures, &mut image);
    Question::new(kind, String::from_iter(shown.into_iter().map(|figure| figure.unwrap_or(DARK))), image)
}

fn shape(board: &Board, (character, names): (char, &str)) -> Question {
    let (segments, mut image) = (Segments::parse(names).expect("these are segments"), board.blank_pattern());
    patterns::show_on_each_digit(board, segments, &mut image);
    Question::new(Kind::Shape, format!("{character} ({})", spell(segments)), image)
}
