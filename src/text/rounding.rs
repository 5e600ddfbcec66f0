//! Rounds a number as the format asks, and as far as its digits demand.

use super::{
    cell::Place,
    format::{Format, Overflow},
    number::Number,
    row::{self, Align},
};
use crate::error::Result;

/// Each prefix with its power of ten, the largest first.
const PREFIXES: [(char, usize); 4] = [('T', 12), ('G', 9), ('M', 6), ('k', 3)];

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
/// Every attempt starts from the number as it was typed. Rounding twice would turn 0.446 into 0.5.
pub(super) fn round(typed: &Number, unit: &str, places: &[Place], format: Format) -> Result<Rounded> {
    let with_unit = |number| Rounded { number, unit: unit.to_owned() };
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
fn shorten(typed: &Number, unit: &str, places: &[Place], format: Format) -> Option<Rounded> {
    let most = format.decimals.map_or(places.len(), usize::from).min(places.len());
    let symbol = unit.trim_start();
    let gap = &unit[..unit.len() - symbol.len()];
    let mut forms = Vec::new();
    for (prefix, power) in PREFIXES {
        for decimals in 0..=most {
            let number = typed.divided_by_ten_to_the(power).rounded(decimals).ok()?;
            let form = Rounded { number, unit: format!("{gap}{prefix}{symbol}") };
            // `0M` would read as nothing at all.
            if !form.number.is_zero() && form.fits(places) {
                let power_of_last_figure = power as isize - decimals as isize;
                forms.push((power_of_last_figure, form));
            }
        }
    }
    forms.into_iter().min_by_key(|&(power_of_last_figure, _)| power_of_last_figure).map(|(_, form)| form)
}
