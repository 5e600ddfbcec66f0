//! Tells a number from other text, and spells it as it is to be shown.

use super::{
    cell::Place,
    doubt::Doubt,
    format::Format,
    number::{Number, split_sign},
    pick::Picked,
    rounding::{Rounded, round},
    row::{self, Align},
    thousands::Thousands,
    unit::{self, Unit},
};
use crate::{
    error::{Error, Result},
    invalid,
    parse::names::quoted,
};

/// What a text is, as far as the format cares.
pub(super) enum Value {
    Number {
        number: Number,
        /// The number as it was typed, without its unit.
        typed: String,
        unit: Unit,
        /// Why another number of the text, or another sign, may have been meant.
        doubts: Vec<Doubt>,
    },
    /// A time such as `9:59` or `-3:07`, or hexadecimal digits. These can be padded with zeros, but not rounded.
    Figures(String),
    Text(String),
}

/// Whether a text is a time such as `9:05` or `-3:07`.
fn is_time(text: &str) -> bool {
    let (_, unsigned) = split_sign(text);
    unsigned.starts_with(|first: char| first.is_ascii_digit())
        && unsigned.contains(':')
        && unsigned.chars().all(|character| character.is_ascii_digit() || character == ':')
}

/// Splits a text into what may be a number and its unit, such as `°C` or ` kW`. The unit is whatever follows the last
/// figure. The stump of a number or a time, as in `5.` or `1e-`, is no unit.
fn split_unit(text: &str) -> (&str, &str) {
    let end = text.rfind(|character: char| character.is_ascii_digit()).map_or(text.len(), |last| last + 1);
    let (number, unit) = text.split_at(end);
    let is_stump = unit.starts_with(['.', ',', ':']) || unit.trim_end_matches(['+', '-']).eq_ignore_ascii_case("e");
    if is_stump { (text, "") } else { (number, unit) }
}

/// Reads a number in the format's notation, and scales it. `None` if the text is no number.
fn read_number(typed: &str, format: Format) -> Result<Option<Number>> {
    let number = match format.thousands {
        Some(thousands) => thousands.read(typed),
        None if format.expects_numbers() => Thousands::guess(typed),
        None => Number::parse(typed),
    };
    match (number, format.scale) {
        (Some(number), Some(scale)) => scale.apply(&number).map(Some),
        (number, _) => Ok(number),
    }
}

fn not_a_number(text: &str, format: Format) -> Error {
    let (number, text) = (split_unit(text.trim()).0, quoted(text));
    match format.thousands {
        Some(thousands) => invalid!(
            "{text} is not a number in the form {}, which --thousands asks for; change --thousands, or give a --fallback",
            thousands.example()
        ),
        None if Thousands::any_reads(number) => {
            invalid!("{text} is not a number, unless its digits are grouped; if they are, give --thousands")
        }
        None if format.scale.is_some() => {
            invalid!("{text} is not a number, which --scale needs; pick one with --number, or give a --fallback")
        }
        None => invalid!(
            "{text} is not a number, which --decimals and --zero-pad need; leave them out, or give a --fallback"
        ),
    }
}

impl Value {
    /// Tells what kind of value a whole text is. Fails if the format needs a number and the text is none.
    ///
    /// Both the text and the format's unit must have been folded to ASCII.
    pub(super) fn read(text: &str, format: Format) -> Result<Self> {
        let (typed, own_unit) = if format.expects_numbers() { split_unit(text.trim()) } else { (text, "") };
        if let Some(number) = read_number(typed, format)? {
            // A number that has been scaled is no longer in its own unit.
            let is_own = !own_unit.is_empty() && format.scale.is_none();
            let unit = Unit { text: if is_own { own_unit } else { format.unit }.to_owned(), is_own };
            return Ok(Self::Number { number, typed: typed.to_owned(), unit, doubts: Vec::new() });
        }
        if !format.needs_a_number() {
            return Ok(Self::Text(text.to_owned()));
        }
        let figures = text.trim();
        let is_hexadecimal = !figures.is_empty() && figures.bytes().all(|digit| digit.is_ascii_hexdigit());
        if !format.needs_a_decimal_number() && (is_time(figures) || (is_hexadecimal && format.zero_pad)) {
            return Ok(Self::Figures(figures.to_owned()));
        }
        Err(not_a_number(text, format))
    }

    /// A number out of a longer text. The format's unit replaces its own, unless that would change what it means.
    pub(super) fn picked(picked: Picked, format: Format) -> Result<Self> {
        let Picked { number: typed, unit: own_unit, is_one_of_several, follows_a_minus } = picked;
        let number = read_number(&typed, format)?.ok_or_else(|| not_a_number(&typed, format))?;
        let own_unit = if format.scale.is_some() { String::new() } else { own_unit };
        let unit = if unit::changes_meaning(&own_unit, format.unit.trim(), number.is_zero()) {
            Unit { text: own_unit, is_own: true }
        } else {
            Unit { text: format.unit.to_owned(), is_own: unit::share_a_prefix(&own_unit, format.unit.trim()) }
        };
        let doubts = [
            is_one_of_several.then(|| Doubt::FirstOfSeveral { taken: typed.clone() }),
            follows_a_minus.then(|| Doubt::MinusApart { taken: typed.clone() }),
        ];
        Ok(Self::Number { number, typed, unit, doubts: doubts.into_iter().flatten().collect() })
    }

    /// The side that the value goes to without `--align`.
    pub(super) fn natural_side(&self, format: Format) -> Align {
        match self {
            Self::Number { .. } => Align::Right,
            Self::Figures(_) if format.zero_pad => Align::Right,
            Self::Figures(_) | Self::Text(_) => Align::Left,
        }
    }

    /// The text to show on these digits, rounded and padded. If no spelling fits, this is the shortest one.
    pub(super) fn spell(&self, places: &[Place], format: Format) -> Result<String> {
        let fits = |text: &String| row::fit(text, places, Align::Right).is_some();
        let most_zeros = if format.zero_pad { places.len() } else { 0 };
        let padded = |with_zeros: &dyn Fn(usize) -> String| {
            (1..=most_zeros).rev().map(with_zeros).find(fits).unwrap_or_else(|| with_zeros(0))
        };
        Ok(match self {
            Self::Text(text) => text.clone(),
            Self::Figures(figures) => {
                let (is_negative, unsigned) = split_sign(figures);
                let sign = if is_negative { "-" } else { "" };
                padded(&|zeros| format!("{sign}{}{unsigned}", "0".repeat(zeros)))
            }
            Self::Number { number, unit, .. } => {
                let Rounded { number, unit } = round(number, unit, places, format)?;
                padded(&|zeros| format!("{}{unit}", number.with_leading_zeros(zeros)))
            }
        })
    }

    /// Why its spelling may not be what was meant. The format's unit must have been folded to ASCII.
    pub(super) fn doubts(&self, places: &[Place], format: Format) -> Result<Vec<Doubt>> {
        let Self::Number { number, typed, unit, doubts } = self else { return Ok(Vec::new()) };
        let mut doubts = doubts.clone();
        if format.thousands.is_none() && Thousands::is_ambiguous(typed) {
            let shown = round(number, unit, places, format)?.number;
            if shown.decimals() < number.decimals() {
                doubts.push(Doubt::CommaMayGroup { typed: typed.clone(), shown: shown.to_string() });
            } else if format.expects_numbers() {
                doubts.push(Doubt::CommaShownAsPoint { typed: typed.clone() });
            }
        }
        let (own, wanted) = (unit.text.trim(), format.unit.trim());
        if !wanted.is_empty() && own != wanted {
            doubts.push(Doubt::OtherUnit { own: own.to_owned(), wanted: wanted.to_owned() });
        }
        Ok(doubts)
    }
}
