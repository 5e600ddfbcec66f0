//! Parsers for the values that several commands take.

use std::time::Duration;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use segctl::{
    error::Result,
    invalid,
    parse::{lines::decode, names, units},
    text::Align,
};

use crate::terminal::streams;

/// Takes one of these words, and gives its value.
pub fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.map(|(name, _)| name)).try_map(move |name| names::choose("value", &name, choices))
}

/// Takes a text in UTF-8 or Windows-1252, whatever the locale.
pub fn text() -> impl TypedValueParser<Value = String> {
    OsStringValueParser::new().map(|argument| decode(argument.as_encoded_bytes()).into_owned())
}

/// Takes a [`text`] that is to be searched for. An empty one, as an unset variable leaves it, would stand everywhere.
pub fn words() -> impl TypedValueParser<Value = String> {
    text().try_map(|words| match words.trim() {
        "" => Err(invalid!("give the words that stand before the number, such as temp=")),
        _ => Ok(words),
    })
}

/// The words of `--align`.
pub fn align() -> impl TypedValueParser<Value = Align> {
    one_of([("left", Align::Left), ("right", Align::Right), ("center", Align::Center)])
}

/// A period with a unit that is longer than zero.
pub fn nonzero_period(text: &str) -> Result<Duration> {
    units::nonzero(units::period(text)?)
}

/// A period that is longer than zero, with a unit or as a bare number of milliseconds.
pub fn nonzero_period_or_millis(text: &str) -> Result<Duration> {
    units::nonzero(units::period_or_millis(text)?)
}

/// A period for which a person is to wait, or to hold a key. It warns of a bare number that must mean seconds.
pub fn human_period(text: &str) -> Result<Duration> {
    const QUICKEST_REACTION: Duration = Duration::from_millis(200);
    let (period, number) = (units::period_or_millis(text)?, text.trim());
    if units::is_bare_number(text) && !period.is_zero() && period < QUICKEST_REACTION {
        streams::warn(format_args!("{number} means {number} milliseconds; write {number}s for seconds, or {number}ms"));
    }
    Ok(period)
}
