//! Text and numbers as the segments of a row of digits. Knows no chip.

mod font;
mod number;
#[cfg(test)]
mod tests;

use font::{POINT, UNDERSCORE};
use number::Number;

use crate::{error::Result, input::names::quoted, invalid};

/// The most characters that one text may have.
pub const LONGEST_LINE: usize = 4096;

/// What one digit of a display has beside its seven segments.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub(crate) point: bool,
    /// Whether a colon follows it.
    pub(crate) colon: bool,
}

/// What one digit shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cell {
    /// Bits 0–6 are a–g, and bit 7 the point.
    pub segments: u8,
    pub colon: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Left,
    Right,
    Center,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Overflow {
    #[default]
    Error,
    Clip,
    Scroll,
}

#[derive(Clone, Copy, Default)]
pub struct Format {
    /// By default numbers go right and text left.
    pub align: Option<Align>,
    pub decimals: Option<u8>,
    pub zero_pad: bool,
    pub overflow: Overflow,
}

/// Text ready to show: one frame, or several if it scrolls.
#[derive(Debug)]
pub struct Layout {
    strip: Vec<Cell>,
    width: usize,
    /// Characters that have no glyph and show blank.
    pub unknown: Vec<char>,
}

impl Layout {
    pub fn frames(&self) -> std::slice::Windows<'_, Cell> {
        self.strip.windows(self.width)
    }

    pub fn scrolls(&self) -> bool {
        self.strip.len() > self.width
    }
}

pub fn lay_out(text: &str, places: &[Place], format: Format) -> Result<Layout> {
    let width = places.len();
    if width == 0 {
        return Err(invalid!("this board has no digits; use `led`, or `write --raw`"));
    }
    if text.chars().count() > LONGEST_LINE {
        return Err(invalid!("the text is longer than the limit of {LONGEST_LINE} characters"));
    }
    let mut unknown = Vec::new();
    let folded = font::fold(text, &mut unknown);
    let (shown, natural) = match Number::parse(&folded) {
        Some(number) => (spell(number, places, format)?, Align::Right),
        None if format.decimals.is_some() || format.zero_pad => {
            return Err(invalid!("{} is not a number, which --decimals and --zero-pad need", quoted(text)));
        }
        None => (folded, Align::Left),
    };
    let fit = |text: &str| {
        let time = format.align.is_none().then(|| fit_time(text, places)).flatten();
        time.or_else(|| fit(text, places, format.align.unwrap_or(natural)))
    };
    // Spaces that fall off the end lose nothing.
    let trimmed = shown.trim_end();
    let strip = match (fit(&shown).or_else(|| fit(trimmed)), format.overflow) {
        (Some(cells), _) => cells,
        (None, Overflow::Clip) => cells(trimmed, places)[..width].to_vec(),
        (None, Overflow::Scroll) => marquee(trimmed, places),
        (None, Overflow::Error) => {
            let needed = cells(trimmed, places).len();
            let round = match (natural == Align::Right && shown.contains('.'), format.decimals) {
                (true, None) => "round it with --decimals, or ",
                (true, Some(_)) => "use fewer --decimals, or ",
                (false, _) => "",
            };
            return Err(invalid!(
                "{} needs {needed} digits and there is room for {width}; {round}choose --overflow clip or scroll",
                quoted(trimmed)
            ));
        }
    };
    Ok(Layout { strip, width, unknown })
}

fn spell(mut number: Number, places: &[Place], format: Format) -> Result<String> {
    if let Some(decimals) = format.decimals {
        number = number.rounded(decimals.into())?;
    }
    let most_zeros = if format.zero_pad { places.len() } else { 0 };
    let padded = (1..=most_zeros)
        .rev()
        .map(|zeros| number.with_leading_zeros(zeros).to_string())
        .find(|padded| cells(padded, places).len() <= places.len());
    Ok(padded.unwrap_or_else(|| number.to_string()))
}

/// The cells of a text that starts on the first of `places`. Past their end, the last one repeats.
fn cells(text: &str, places: &[Place]) -> Vec<Cell> {
    let place = |index: usize| places[index.min(places.len() - 1)];
    let mut cells: Vec<Cell> = Vec::new();
    // Whether the last cell holds a character that a point or colon may still join.
    let mut open = false;
    for character in text.chars() {
        if !matches!(character, '.' | ',' | ':') {
            cells.push(Cell { segments: font::glyph(character), colon: false });
            open = true;
            continue;
        }
        let joins = std::mem::take(&mut open);
        if !joins {
            cells.push(Cell::default());
        }
        let last = cells.len() - 1;
        if character == ':' && last < places.len() && place(last).colon {
            cells[last].colon = true;
        } else if place(last).point {
            cells[last].segments |= POINT;
        } else if joins {
            cells.push(Cell { segments: UNDERSCORE, colon: false });
        } else {
            cells[last].segments = UNDERSCORE;
        }
    }
    cells
}

/// Each way to show the whole text, left to right: the blanks before it, after it, and all cells.
/// Its length depends on where it starts, because not every digit need have a point or a colon.
fn placings(text: &str, places: &[Place]) -> impl DoubleEndedIterator<Item = (usize, usize, Vec<Cell>)> {
    (0..places.len()).filter_map(move |before| {
        let mut row = [vec![Cell::default(); before], cells(text, &places[before..])].concat();
        let after = places.len().checked_sub(row.len())?;
        row.resize(places.len(), Cell::default());
        Some((before, after, row))
    })
}

fn fit(text: &str, places: &[Place], align: Align) -> Option<Vec<Cell>> {
    let mut placings = placings(text, places);
    let chosen = match align {
        Align::Left => placings.next(),
        Align::Right => placings.next_back(),
        Align::Center => placings.min_by_key(|(before, after, _)| before.abs_diff(*after)),
    };
    chosen.map(|(_, _, row)| row)
}

/// Puts a time such as `9:05` where its colons meet the display's.
fn fit_time(text: &str, places: &[Place]) -> Option<Vec<Cell>> {
    let colons = text.matches(':').count();
    if colons == 0 || !text.chars().all(|character| character.is_ascii_digit() || character == ':') {
        return None;
    }
    placings(text, places).map(|(_, _, row)| row).find(|row| row.iter().filter(|cell| cell.colon).count() == colons)
}

/// Enters from the right and leaves to the left, so that no fragment stays to be misread.
fn marquee(text: &str, places: &[Place]) -> Vec<Cell> {
    let moving = Place { point: places.iter().all(|place| place.point), colon: false };
    let blanks = vec![Cell::default(); places.len()];
    [&blanks[1..], &cells(text, &[moving]), &blanks].concat()
}
