//! Picks a number out of what another program has printed, such as `temp=48.3'C`.

use super::{
    fold::fold,
    thousands::Thousands,
    token::{Token, is_figure},
};
use crate::{error::Result, invalid, parse::names::quoted};

/// Which number of a text is the value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pick<'a> {
    /// The first that is no part of a name.
    First,
    /// The one that directly follows these words.
    After(&'a str),
}

/// The number that was picked. Everything else in the text is dropped.
pub(super) struct Picked {
    /// With its sign, and otherwise as it was printed.
    pub(super) number: String,
    /// The unit that was printed after it. It may be empty.
    pub(super) unit: String,
    /// Whether segctl has chosen it among several, where the user has not said which is meant.
    pub(super) is_one_of_several: bool,
    /// Whether a minus sign stands a little before it, which may or may not be its own.
    pub(super) follows_a_minus: bool,
}

impl Pick<'_> {
    /// The rest of the text is not shown, so it does not matter whether it has glyphs.
    pub(super) fn from(self, text: &str, thousands: Option<Thousands>) -> Result<Picked> {
        // Prometheus describes each metric after its name, as in `# HELP node_load1 1m load average`.
        let lines: Vec<&str> = text.split('\n').filter(|line| !line.starts_with("# HELP ")).collect();
        let folded = fold(&without_colors(&lines.join("\n")), &mut Vec::new());
        match self {
            Self::First => first_number(&folded, thousands),
            Self::After(words) => number_after(&fold(words, &mut Vec::new()), &folded, thousands),
        }
    }
}

impl Picked {
    fn new(token: &Token) -> Self {
        let (number, unit) = (token.signed(), token.unit().to_owned());
        Self { number, unit, is_one_of_several: false, follows_a_minus: token.follows_a_minus() }
    }
}

/// Drops a terminal's control sequences, such as `ESC[32m`, whose figures are no part of what a person reads.
fn without_colors(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let first = pieces.next().unwrap_or_default();
    // A sequence ends at its first letter.
    let rests =
        pieces.map(|piece| piece.split_once(|end: char| end.is_ascii_alphabetic()).map_or("", |(_, rest)| rest));
    std::iter::once(first).chain(rests).collect()
}

fn first_number(text: &str, thousands: Option<Thousands>) -> Result<Picked> {
    let mut tokens = Token::outside_names(text, thousands);
    let Some(first) = tokens.next() else {
        let because = if text.contains(is_figure) { ", since its figures belong to a name" } else { "" };
        return Err(invalid!(
            "--number finds no number in {}{because}; give a --fallback to show instead",
            quoted(text)
        ));
    };
    if !first.is_number(thousands) {
        return Err(invalid!(
            "--number finds {}, which is not one decimal number; say which is meant with --after, or give a --fallback",
            quoted(&first.signed())
        ));
    }
    Ok(Picked { is_one_of_several: tokens.any(|other| other.is_number(thousands)), ..Picked::new(&first) })
}

fn number_after(words: &str, text: &str, thousands: Option<Thousands>) -> Result<Picked> {
    let mut first_rest = None;
    for rest in after_each_occurrence(words, text) {
        let value = rest.trim_start_matches(may_lie_between);
        // The figures of `DHT-22` and `PM2.5` go on with the name.
        let continues_the_name = words.ends_with(is_in_word) && rest.starts_with(['-', '.']);
        let is_empty_string = ["''", "\"\""].iter().any(|quotes| rest[..rest.len() - value.len()].contains(quotes));
        let token = Token::at_start(value, thousands).filter(|_| !continues_the_name && !is_empty_string);
        if let Some(token) = token.filter(|token| token.is_number(thousands) && !token.starts_a_name()) {
            return Ok(Picked::new(&token));
        }
        first_rest = first_rest.or(Some(value));
    }
    let cause = match first_rest {
        None => format!("--after does not find {} as whole words in {}", quoted(words), quoted(text)),
        Some("") => format!("--after finds nothing after {}", quoted(words)),
        Some(rest) => format!("--after finds no number after {}, but {}", quoted(words), quoted(rest)),
    };
    Err(invalid!("{cause}; give a --fallback to show instead"))
}

/// The rest of the text after each place where `words` stand as whole words, from the left.
fn after_each_occurrence<'a>(words: &str, text: &'a str) -> impl Iterator<Item = &'a str> {
    text.char_indices().filter_map(move |(start, _)| {
        let rest = text[start..].strip_prefix(words)?;
        // `cpu-temp` and `cpu.temp` are other keys than `temp`.
        let before = text[..start].strip_suffix(['-', '.']).unwrap_or(&text[..start]);
        let starts_inside_a_word = words.starts_with(is_in_word) && before.ends_with(is_in_word);
        let ends_inside_a_word = words.ends_with(is_in_word) && rest.starts_with(is_in_word);
        (!starts_inside_a_word && !ends_inside_a_word).then_some(rest)
    })
}

/// The characters of a word, as `grep -w` has them.
fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Folding has made a space of all white space, and plain quotes of curly ones.
fn may_lie_between(character: char) -> bool {
    matches!(character, ' ' | '"' | '\'' | ':' | '=')
}
