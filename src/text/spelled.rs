//! Digits that are spelled out as their segments, as `write --segments` takes them.

use super::{
    POINT_NAMES,
    cell::{Cell, Place},
    format::Overflow,
    layout::Layout,
    row::{Align, Placing},
    segments::Segments,
};
use crate::{
    error::Result,
    invalid,
    parse::{
        names::{listed, quoted},
        units::counted,
    },
};

/// Each word of `text` is one digit: the names of segments, `.` and `:`, or `_` for none.
pub fn lay_out_segments(text: &str, places: &[Place], align: Align, overflow: Overflow) -> Result<Layout> {
    let (mut words, width) = (text.split_whitespace().collect::<Vec<_>>(), places.len());
    match overflow {
        _ if words.len() <= width => {}
        Overflow::Clip => words.truncate(width),
        Overflow::Scroll => return scroll(&words, places),
        Overflow::Error | Overflow::Round | Overflow::Shorten => {
            let (text, digits) = (quoted(text), counted(words.len(), "digit"));
            return Err(invalid!(
                "{text} has {digits} and there is room for {width}; choose --overflow clip or scroll"
            ));
        }
    }
    let spare = width - words.len();
    let before = align.pick((0..=spare).collect(), |&before| (before, spare - before)).unwrap_or(0);
    let mut cells = Vec::new();
    for (word, &place) in words.iter().zip(&places[before..]) {
        cells.push(cell(word, place)?);
    }
    Ok(Layout::still(Placing::new(before, cells, width).expect("there is room").cells))
}

/// A word need only suit some digit. It is blank while it passes one that cannot show it.
fn scroll(words: &[&str], places: &[Place]) -> Result<Layout> {
    let mut cells = Vec::new();
    for word in words {
        let on = |place: &Place| cell(word, Place { colon: false, ..*place });
        cells.push(places.iter().find_map(|place| on(place).ok()).map_or_else(|| on(&places[0]), Ok)?);
    }
    Ok(Layout::scrolling_cells(|_| cells.clone(), places))
}

fn cell(word: &str, place: Place) -> Result<Cell> {
    let typed = word;
    let word = POINT_NAMES.iter().fold(word.to_lowercase(), |word, name| word.replace(name, "."));
    let Some(segments) = Segments::parse(&word.replace(['.', ':', '_'], "")) else {
        return Err(invalid!(
            "{} is not a digit's segments; write letters such as abg, with . for the point or : for the colon, or _ for none",
            quoted(typed)
        ));
    };
    // As in text, the point stands for a colon that is not there.
    let colon = word.contains(':') && place.colon;
    let point = word.contains('.') || (word.contains(':') && !colon);
    let mut lacking = segments.without(place.segments).names();
    if point && !place.has_point() {
        lacking.push(if word.contains('.') { "point" } else { "colon" });
    }
    if !lacking.is_empty() {
        return Err(invalid!("digit {} has no {}, which {} needs", place.number, listed(&lacking), quoted(typed)));
    }
    Ok(Cell::new(segments, point, colon))
}
