//! Rounds a number as the format asks, and as far as its digits demand.

use super::{
    cell::Place,
    format::{Format, Overflow},
    number::Number,
    row::{self, Align},
    unit::Unit,
};
use crate::error::Result;

/// Each prefix with its power of ten, the largest first.
const PREFIXES: [(char, i32); 4] = [('T', 12), ('G', 9), ('M', 6), ('k', 3)];

/// A `k` of 1000 and one of 1024 differ by 2.4%, so only this many figures are true of both.
const FIGURES_TRUE_OF_EITHER: usize = 2;

/// A number as it is to be shown.
pub(super) struct Rounded {
    pub(super) number: Number,
    /// The unit, with the prefix of a shortened number.
    pub(super) unit: String,
}

impl Rounded {
    fn fits(&self, places: &[Place]) -> bool {
        row::fit(&format!("{}{}", self.number, self.unit), places, Align::Right).is_some()
    }
}

/// The number as `--decimals` and `--overflow` leave it. It may still be too long.
///
/// The space before a number's own unit goes if nothing else makes it fit.
pub(super) fn round(typed: &Number, unit: &Unit, places: &[Place], format: Format) -> Result<Rounded> {
    let shown = round_beside(typed, unit, places, format)?;
    let may_be_too_long = matches!(format.overflow, Overflow::Clip | Overflow::Scroll);
    if may_be_too_long || !unit.is_own || unit.gap().is_empty() || shown.fits(places) {
        return Ok(shown);
    }
    round_beside(typed, &Unit { text: unit.symbol().to_owned(), is_own: true }, places, format)
}

/// Every attempt starts from the number as it was typed. Rounding twice would turn 0.446 into 0.5.
fn round_beside(typed: &Number, unit: &Unit, places: &[Place], format: Format) -> Result<Rounded> {
    let with_unit = |number| Rounded { number, unit: unit.text.clone() };
    let mut shown = with_unit(match format.decimals {
        Some(decimals) => typed.rounded(decimals.into())?,
        None => typed.clone(),
    });
    if !format.overflow.rounds() {
        return Ok(shown);
    }
    let is_too_large = !typed.rounded(0).is_ok_and(|whole| with_unit(whole).fits(places));
    let most = format.decimals.map_or(typed.decimals(), usize::from).min(places.len());
    for decimals in (0..=most).rev() {
        // An exponent stays only in a number that is too large to be written out, such as 1e9.
        if shown.fits(places) && (!shown.number.has_exponent() || is_too_large) {
            break;
        }
        shown = with_unit(typed.rounded(decimals)?);
    }
    let is_written_out = shown.fits(places) && !shown.number.has_exponent();
    if format.overflow == Overflow::Shorten && !is_written_out {
        return Ok(shorten(typed, unit, places, format).unwrap_or(shown));
    }
    Ok(shown)
}

/// The most exact form with a prefix that fits. Of two that are as exact, `1.235M` wins over `1235k`.
fn shorten(typed: &Number, unit: &Unit, places: &[Place], format: Format) -> Option<Rounded> {
    let most = format.decimals.map_or(places.len(), usize::from).min(places.len());
    let own = unit.without_prefix()?;
    let mut forms = Vec::new();
    for (prefix, power) in PREFIXES.into_iter().filter(|&(_, power)| power > own.power) {
        for decimals in 0..=most {
            let number = typed.times_ten_to_the(own.power - power).rounded(decimals).ok()?;
            let is_too_exact = own.may_be_binary && decimals > 0 && number.figure_count() > FIGURES_TRUE_OF_EITHER;
            let form = Rounded { number, unit: format!("{}{prefix}{}", unit.gap(), own.base) };
            // `0M` would read as nothing at all.
            if !form.number.is_zero() && !is_too_exact && form.fits(places) {
                let power_of_last_figure = power - decimals as i32;
                forms.push((power_of_last_figure, form));
            }
        }
    }
    forms.into_iter().min_by_key(|&(power_of_last_figure, _)| power_of_last_figure).map(|(_, form)| form)
}
