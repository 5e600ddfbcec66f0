//! Reads shapes back as text, by looking them up in the fonts that wrote them.

use std::sync::LazyLock;

use super::{
    cell::{Cell, Colon, Place},
    font::{glyph, other_makers_figure},
    segments::Segments,
};

/// Stands for a shape that is no character.
const UNREADABLE: char = '?';
/// If several characters have the same shape, these win: figures first, then the signs and letters that look most like
/// it.
const PREFERRED: &str = " 0123456789-_°bdqrty";

/// Each character with its shape, the likeliest first.
type Font = Vec<(char, Segments)>;

static ON_SEVEN: LazyLock<Font> = LazyLock::new(|| font_for(Segments::SEVEN));
static ON_FOURTEEN: LazyLock<Font> = LazyLock::new(|| font_for(Segments::FOURTEEN));

fn font_for(digit: Segments) -> Font {
    let characters = PREFERRED.chars().chain('A'..='Z').chain('a'..='z').chain('!'..='~');
    characters.map(|character| (character, glyph(character, digit))).collect()
}

/// The character that has this shape on a digit with these segments.
pub fn character(shape: Segments, digit: Segments) -> Option<char> {
    let font = if digit.contains(Segments::INNER) { &ON_FOURTEEN } else { &ON_SEVEN };
    let exact = font.iter().find(|&&(_, known)| known == shape);
    // A digit of thirteen segments lights its whole bar for either half.
    let with_whole_bar = || {
        let bar = Segments::parse("g").expect("this is a segment");
        font.iter().find(|&&(_, known)| known.overlaps(bar) && known | bar == shape)
    };
    exact.or_else(with_whole_bar).map(|&(character, _)| character)
}

/// The figure that has this shape, in segctl's font or in another maker's.
pub fn figure(shape: Segments) -> Option<char> {
    character(shape, Segments::SEVEN).filter(char::is_ascii_digit).or_else(|| other_makers_figure(shape))
}

/// What these cells show on these digits, with a space for each blank one.
pub(crate) fn text(cells: &[Cell], places: &[Place]) -> String {
    let read = |(cell, place): (&Cell, &Place)| character(cell.segments, place.segments).unwrap_or(UNREADABLE);
    let mut characters: Vec<char> = cells.iter().zip(places).map(read).collect();
    restore_other_makers_figures(&mut characters, cells);
    restore_points(&mut characters, places);
    let mut text = String::new();
    for (character, cell) in characters.into_iter().zip(cells) {
        text.push(character);
        text.extend(cell.point.then_some('.'));
        text.extend((cell.colon == Colon::Lit).then_some(':'));
    }
    text
}

/// Reads other makers' 6 and 9 as figures, although they look like `b` and `q`. They stay letters if they touch a
/// letter and no plain figure.
fn restore_other_makers_figures(characters: &mut [char], cells: &[Cell]) {
    let figures: Vec<Option<char>> = cells.iter().map(|cell| figure(cell.segments)).collect();
    let mut start = 0;
    for run in figures.chunk_by(|one, other| one.is_some() == other.is_some()) {
        let end = start + run.len();
        let neighbours = [characters[..start].last(), characters.get(end)];
        let touches_a_letter = neighbours.into_iter().flatten().any(|neighbour| neighbour.is_alphabetic());
        let has_plain_figure = characters[start..end].iter().any(char::is_ascii_digit);
        for (character, figure) in characters[start..end].iter_mut().zip(run) {
            if has_plain_figure || !touches_a_letter || *character == UNREADABLE {
                *character = figure.unwrap_or(*character);
            }
        }
        start = end;
    }
}

/// Reads a low bar beside a figure as a point. `write` shows a point that way where a digit has none.
fn restore_points(characters: &mut [char], places: &[Place]) {
    for index in 0..characters.len() {
        let neighbours = [characters[..index].last(), characters.get(index + 1)];
        let touches_a_figure = neighbours.into_iter().flatten().any(char::is_ascii_digit);
        let follows_a_character = index > 0 && characters[index - 1] != ' ';
        let without_point = !places[if follows_a_character { index - 1 } else { index }].has_point();
        if characters[index] == '_' && touches_a_figure && without_point {
            characters[index] = '.';
        }
    }
}
