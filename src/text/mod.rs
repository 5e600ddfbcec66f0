//! Text and numbers as the segments of a row of digits. Knows no chip.

mod cell;
mod doubt;
mod fold;
mod font;
mod format;
mod label;
mod layout;
mod number;
mod pick;
pub mod read;
mod rounding;
mod row;
mod scale;
mod segments;
mod spelled;
#[cfg(test)]
mod tests;
mod thousands;
mod time;
mod token;
mod unit;
mod value;

pub use cell::{Cell, Colon, Place, Point};
pub use doubt::Doubt;
pub(crate) use font::glyph;
pub use format::{Format, Overflow};
pub use label::Label;
pub use layout::Layout;
pub use pick::Pick;
pub use row::Align;
pub use scale::Scale;
pub use segments::Segments;
pub use spelled::lay_out_segments;
pub use thousands::Thousands;
pub use time::{Time, lay_out_time};
use value::Value;

use crate::{
    error::{Error, Result},
    invalid,
    parse::{
        names::{listed, quoted},
        units::counted,
    },
};

/// The most characters that one text may have.
pub const LONGEST_LINE: usize = 4096;

/// What the point may be called wherever a segment is named. segctl itself writes the first.
pub(crate) const POINT_NAMES: [&str; 3] = ["dp", "p", "."];

/// Refuses a board that has no digits.
pub fn check_has_digits(places: &[Place]) -> Result<()> {
    if places.is_empty() {
        return Err(invalid!(
            "this board has no digits; `segctl map FILE` finds them and writes a file for --board, \
             and `segctl boards` lists the built-in boards; `led` and `write --raw` need no digits"
        ));
    }
    Ok(())
}

/// Puts a text on these digits.
pub fn lay_out(text: &str, places: &[Place], format: Format) -> Result<Layout> {
    check_has_digits(places)?;
    let picked = format.pick.map(|pick| pick.from(text, format.thousands)).transpose()?;
    // Only what is to be shown has a limit, and needs glyphs.
    let text = picked.as_ref().map_or(text, |picked| &picked.number);
    if text.chars().count() > LONGEST_LINE {
        return Err(invalid!("the text is longer than the limit of {LONGEST_LINE} characters"));
    }
    let mut unknown = Vec::new();
    let (text, unit) = (fold::fold(text, &mut unknown), fold::fold(format.unit, &mut unknown));
    let format = Format { unit: &unit, ..format };
    let value = match picked {
        Some(picked) => Value::picked(picked, format)?,
        None => Value::read(&text, format)?,
    };
    let shown = value.spell(places, format)?;
    let fit = |text: &str| row::fit(text, places, format.align.unwrap_or(value.natural_side(format)));
    // Spaces that fall off the end lose nothing.
    let trimmed = shown.trim_end();
    let at_colons = if format.align.is_none() { row::meet_colons(trimmed, places) } else { None };
    let whole = at_colons.or_else(|| fit(&shown)).or_else(|| fit(trimmed));
    let layout = match format.overflow {
        _ if whole.is_some() => whole.map(|placing| Layout::still(placing.cells)),
        Overflow::Clip => row::clip(trimmed, places).map(Layout::still),
        Overflow::Scroll => Some(Layout::scrolling(trimmed, places)),
        Overflow::Error | Overflow::Round | Overflow::Shorten => None,
    };
    let mut layout = layout.ok_or_else(|| misfit(trimmed, places, &value, format))?;
    layout.unknown = unknown;
    layout.doubts = value.doubts(places, format)?;
    Ok(layout)
}

/// Puts a `--fallback` on these digits. It is never rounded or clipped, so it must fit, or else be allowed to scroll.
pub fn lay_out_fallback(text: &str, places: &[Place], format: Format) -> Result<Layout> {
    let overflow = if format.overflow == Overflow::Scroll { Overflow::Scroll } else { Overflow::Error };
    lay_out(text, places, Format { align: format.align, overflow, ..Format::default() }).map_err(|error| {
        if text.chars().count() > LONGEST_LINE {
            return error;
        }
        let cause = why_it_does_not_fit(fold::fold(text, &mut Vec::new()).trim_end(), places);
        invalid!("{cause}; choose a text that fits, such as {}", "-".repeat(places.len()))
    })
}

/// What stands for a value that is not there: a dash on each digit that can show one.
pub fn dashes(places: &[Place]) -> Vec<Cell> {
    let dash =
        |place: &Place| row::fit("-", &[*place], Align::Left).map_or(Cell::default(), |placing| placing.cells[0]);
    places.iter().map(dash).collect()
}

fn why_it_does_not_fit(text: &str, places: &[Place]) -> String {
    match row::obstacle(text, places) {
        Some(Place { number, segments, .. }) => {
            format!(
                "{} does not fit, because digit {number} has only segments {}",
                quoted(text),
                listed(&segments.names())
            )
        }
        None => {
            let needed = row::cells(text, places).len();
            let with_points: Vec<Place> =
                places.iter().map(|&place| Place { point: Point::Present, ..place }).collect();
            let lacks_a_point = text.contains('.') && row::cells(text, &with_points).len() < needed;
            let because = match places.iter().any(|place| place.point == Point::Absent) {
                _ if !lacks_a_point => "",
                true => ", since a point that the board lacks takes a digit",
                false => ", since the last digit of an upside-down display has no point after it",
            };
            format!(
                "{} needs {} and there is room for {}{because}",
                quoted(text),
                counted(needed, "digit"),
                places.len()
            )
        }
    }
}

fn misfit(text: &str, places: &[Place], value: &Value, format: Format) -> Error {
    let is_number = matches!(value, Value::Number { .. });
    let fits_with = |overflow| {
        let rounded = value.spell(places, Format { overflow, ..format });
        rounded.is_ok_and(|rounded| row::fit(&rounded, places, Align::Right).is_some())
    };
    // Without an option for numbers, 1,234,567 has been taken for a word.
    let shortened = Format { overflow: Overflow::Shorten, ..format };
    let is_grouped_number = || !is_number && !format.overflow.rounds() && lay_out(text, places, shortened).is_ok();
    if let (Value::Number { unit, .. }, Overflow::Shorten) = (value, format.overflow) {
        if unit.without_prefix().is_none() {
            return invalid!(
                "{}, and shorten cannot tell which prefix comes after that of {}; \
                 convert the number with --scale and --unit, or give a --fallback",
                why_it_does_not_fit(text, places),
                quoted(unit.symbol())
            );
        }
    }
    let remedy = if is_number && fits_with(Overflow::Round) {
        match format.decimals {
            None => "round it with --decimals, or choose --overflow round",
            Some(_) => "use fewer --decimals, or choose --overflow round",
        }
    } else if (is_number && fits_with(Overflow::Shorten)) || is_grouped_number() {
        "choose --overflow shorten or scroll, or give a --fallback"
    } else if is_number || format.overflow.rounds() {
        // A clipped number would read as another number.
        "choose --overflow scroll, or give a --fallback"
    } else {
        "choose --overflow clip or scroll"
    };
    invalid!("{}; {remedy}", why_it_does_not_fit(text, places))
}
