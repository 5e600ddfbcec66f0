//! What the user says that the display showed at the end of the capture.

use super::shapes::{self, Shapes};
use crate::{
    error::Result,
    invalid,
    parse::names::quoted,
    text::{Align, Format, Place, Point, Segments, lay_out},
};

/// What one lit digit shows.
pub(super) struct Character {
    pub(super) typed: char,
    /// The shape in segctl's font. A figure also has the shapes that other makers give it.
    pub(super) shapes: Shapes,
    pub(super) point: bool,
    pub(super) colon: bool,
}

/// The text of `--shows`, digit by digit.
pub(super) struct Shown {
    pub(super) text: String,
    /// The lit digits from the left. There is at least one.
    pub(super) characters: Vec<Character>,
    /// For each space, how many characters come before it.
    pub(super) spaces: Vec<usize>,
}

impl Shown {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut shown = Self { text: text.to_owned(), characters: Vec::new(), spaces: Vec::new() };
        for typed in text.chars() {
            let count = shown.characters.len();
            let open = shown.characters.last_mut().filter(|_| shown.spaces.last() != Some(&count));
            match (typed, open) {
                ('.' | ',', Some(character)) => character.point = true,
                (':', Some(character)) => character.colon = true,
                ('.' | ',' | ':', None) => return Err(invalid!("{typed:?} follows no lit digit; leave it out")),
                _ if typed.is_whitespace() => shown.spaces.push(count),
                _ => shown.characters.extend(characters(typed)?),
            }
        }
        if shown.characters.is_empty() {
            return Err(invalid!(
                "{} lights no digit; give the text at the end of the capture, such as 12:34",
                quoted(text)
            ));
        }
        Ok(shown)
    }

    /// This text without its `°`; `None` if it has none.
    pub(super) fn without_degree_sign(&self) -> Option<Self> {
        self.text.contains('°').then(|| Self::parse(&self.text.replace('°', "")).ok())?
    }
}

/// The digits that one typed character lights. Most light one, but a sign such as `℃` lights several.
fn characters(typed: char) -> Result<Vec<Character>> {
    let place = Place { number: 1, segments: Segments::SEVEN, point: Point::Present, colon: false };
    let layout = lay_out(&typed.to_string(), &[place; 3], Format { align: Some(Align::Left), ..Format::default() })?;
    if !layout.unknown.is_empty() {
        return Err(invalid!("{typed:?} has no shape on seven segments; type what the digit looks like"));
    }
    let character = |segments: Segments| {
        let own = Shapes::those(|shape| shapes::segments(shape) == segments);
        Character { typed, shapes: own.with(Shapes::of_figure(typed)), point: false, colon: false }
    };
    Ok(layout.step(0).iter().map(|cell| cell.segments).filter(|&lit| lit != Segments::NONE).map(character).collect())
}
