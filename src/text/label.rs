//! A text that stands still to the left of a value.

use super::{
    cell::{Cell, Place},
    fold::fold,
    row::{self, Align},
    why_it_does_not_fit,
};
use crate::{
    error::Result,
    invalid,
    parse::{names::quoted, units::counted},
};

/// A label on the first digits of a row. The default is no label, and takes no digit.
#[derive(Debug, Default)]
pub struct Label {
    pub cells: Vec<Cell>,
    /// Characters that have no glyph and show blank.
    pub unknown: Vec<char>,
}

impl Label {
    /// Puts the text on as few digits as can show it. Refuses a text that leaves no digit for a value.
    pub fn new(text: &str, places: &[Place]) -> Result<Self> {
        let mut unknown = Vec::new();
        let text = fold(text, &mut unknown);
        if text.is_empty() {
            return Ok(Self::default());
        }
        let Some(placing) = (1..=places.len()).find_map(|width| row::fit(&text, &places[..width], Align::Left)) else {
            return Err(invalid!(
                "{}; choose a label that leaves room for the value",
                why_it_does_not_fit(&text, places)
            ));
        };
        if placing.cells.len() == places.len() {
            let (text, digits) = (quoted(&text), counted(places.len(), "digit"));
            return Err(invalid!("{text} takes {digits} and leaves no room for the value; choose a shorter label"));
        }
        Ok(Self { cells: placing.cells, unknown })
    }

    /// How many digits it takes.
    pub fn width(&self) -> usize {
        self.cells.len()
    }
}
