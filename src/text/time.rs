//! A clock's reading on the digits, with its separators lit and with them dark.

use super::{
    cell::{Cell, Place},
    check_has_digits, fold,
    row::{self, Align},
    why_it_does_not_fit,
};
use crate::error::{Error, Result};

/// The two pictures of a blinking clock. No figure moves from one to the other.
pub struct Time {
    pub lit: Vec<Cell>,
    /// The cells without the separators.
    pub dark: Vec<Cell>,
}

/// Puts a clock's reading where its colons meet the display's, or else on the right.
pub fn lay_out_time(text: &str, places: &[Place], align: Option<Align>) -> Result<Time> {
    check_has_digits(places)?;
    let folded = fold::fold(text, &mut Vec::new());
    let text = folded.trim();
    let at_colons = if align.is_none() { row::meet_colons(text, places) } else { None };
    let placing = at_colons.or_else(|| row::fit(text, places, align.unwrap_or(Align::Right)));
    let placing = placing.ok_or_else(|| Error::Input(why_it_does_not_fit(text, places)))?;

    let mut dark = placing.cells.clone();
    let digits_taken_by = |start: &str| placing.before + row::cells(start, &places[placing.before..]).len();
    for (at, separator) in separators(text) {
        let (before, with) = (digits_taken_by(&text[..at]), digits_taken_by(&text[..at + separator.len_utf8()]));
        let cell = &mut dark[with - 1];
        let shares_a_digit = with == before;
        *cell = Cell { segments: if shares_a_digit { cell.segments } else { Default::default() }, ..cell.darkened() };
    }
    Ok(Time { lit: placing.cells, dark })
}

/// Each with its index: the colons, or without any, each sign after a figure and each lone letter between two.
fn separators(text: &str) -> Vec<(usize, char)> {
    let is_figure = |character: char| character.is_ascii_digit();
    let separates = |&(at, character): &(usize, char)| {
        if text.contains(':') {
            return character == ':';
        }
        let is_before_a_figure = text[at + character.len_utf8()..].starts_with(is_figure);
        let is_mark = character.is_ascii_punctuation() || (character.is_ascii_alphabetic() && is_before_a_figure);
        is_mark && text[..at].ends_with(is_figure)
    };
    text.char_indices().filter(separates).collect()
}
