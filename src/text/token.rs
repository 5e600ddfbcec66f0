//! Finds where a number begins and ends within a longer text. The text must have been folded to ASCII.

use super::{number::split_sign, thousands::Thousands, unit};

/// The most letters that name a currency's country, as in `US$` and `R$`.
const COUNTRY_LETTERS: usize = 3;

/// A stretch of a text that starts like a number.
///
/// What only starts like one, as `1.2.3`, `0x50`, `12:34` and `2026-10-21` do, is one token. So no piece of it can pass
/// for a value.
pub(super) struct Token<'a> {
    /// The text before the token's sign and currency symbol.
    before: &'a str,
    is_negative: bool,
    has_currency: bool,
    /// With any leading point, and without the sign.
    figures: &'a str,
    after: &'a str,
}

impl<'a> Token<'a> {
    /// Each token that is no part of a name, from the left.
    pub(super) fn outside_names(text: &'a str, thousands: Option<Thousands>) -> impl Iterator<Item = Self> {
        let mut rest = text;
        std::iter::from_fn(move || {
            loop {
                let first_figure = text.len() - rest.len() + rest.find(is_figure)?;
                let token = Self::round(text, first_figure, thousands);
                if token.ends_a_name() {
                    // The `1:45` of `temp1:45` is no time.
                    rest = after_number(&text[first_figure..], thousands);
                } else {
                    rest = token.after;
                    return Some(token);
                }
            }
        })
    }

    /// The token with which the text starts, if it starts with one.
    pub(super) fn at_start(text: &'a str, thousands: Option<Thousands>) -> Option<Self> {
        Some(Self::round(text, text.find(is_figure)?, thousands)).filter(|token| token.before.is_empty())
    }

    /// The token whose first figure has this index.
    fn round(text: &'a str, first_figure: usize, thousands: Option<Thousands>) -> Self {
        let (lead, from_figure) = text.split_at(first_figure);
        let after = after_date_or_time(from_figure).unwrap_or_else(|| after_number(from_figure, thousands));
        let lead = without_point(lead);
        let figures = &text[lead.len()..text.len() - after.len()];
        let (mut is_negative, mut before) = without_sign(lead);
        let before_currency = without_currency(before);
        if let Some(lead) = before_currency {
            // The dash of `Total-$12` only sets the price apart.
            let (has_minus, unsigned) = without_sign(lead);
            is_negative |= has_minus && !unsigned.ends_with(char::is_alphanumeric);
            before = unsigned;
        }
        Self { before, is_negative, has_currency: before_currency.is_some(), figures, after }
    }

    /// The token as a number is written, without its currency symbol.
    pub(super) fn signed(&self) -> String {
        format!("{}{}", if self.is_negative { "-" } else { "" }, self.figures)
    }

    /// Whether it is one decimal number, with or without groups.
    pub(super) fn is_number(&self, thousands: Option<Thousands>) -> bool {
        // What --thousands cannot read gets a message about that option.
        let may_have_groups = thousands.is_some() || self.figures.contains('\'');
        Thousands::guess(self.figures).is_some() || (may_have_groups && Thousands::any_reads(self.figures))
    }

    /// As in `CPU0`, `DHT-22`, and the `frequency(48)=` of vcgencmd.
    fn ends_a_name(&self) -> bool {
        let is_index = self.before.ends_with('(') && self.after.starts_with(")=");
        is_index || (!self.has_currency && self.before.ends_with(char::is_alphanumeric))
    }

    /// As in `-  12.5` from a scale and `-CHF 12`, but also in the item `- 12` of a list.
    pub(super) fn follows_a_minus(&self) -> bool {
        let before = self.before.trim_end().trim_end_matches(char::is_alphabetic);
        let letters = self.before.trim_end().len() - before.len();
        let starts_a_field = before.strip_suffix('-').is_some_and(|lead| !lead.ends_with(char::is_alphanumeric));
        starts_a_field && letters <= COUNTRY_LETTERS && !self.is_negative
    }

    /// As in `3V3`, `1h30m`, and the label of `+12V: 12.1`.
    pub(super) fn starts_a_name(&self) -> bool {
        let rest = self.after.trim_start_matches(char::is_alphabetic);
        let has_letters = rest.len() < self.after.len();
        let is_whole = self.figures.chars().all(is_figure);
        has_letters && (rest.starts_with([':', '=', '_']) || (is_whole && rest.starts_with(is_figure)))
    }

    /// The unit that follows it. Empty if there is none.
    pub(super) fn unit(&self) -> &'a str {
        unit::at_start(self.after)
    }
}

pub(super) fn is_figure(character: char) -> bool {
    character.is_ascii_digit()
}

fn after_figures(text: &str) -> &str {
    text.trim_start_matches(is_figure)
}

/// The text before a number's first figure, less the point of `.5`.
fn without_point(lead: &str) -> &str {
    // The points of `wait...5` and the comma of `temp,5` only set the number apart.
    let has_point = (lead.ends_with('.') && !lead.ends_with("..")) || lead.ends_with("-,");
    if has_point { &lead[..lead.len() - 1] } else { lead }
}

/// Whether the text ends in a minus sign, and the text without its last sign.
fn without_sign(lead: &str) -> (bool, &str) {
    (lead.ends_with('-'), lead.strip_suffix(['-', '+']).unwrap_or(lead))
}

/// The text before the currency symbol in which it ends, such as `$`, `US$` or `€ `. `None` if it ends in none.
fn without_currency(lead: &str) -> Option<&str> {
    let mut rest = lead.strip_suffix(' ').unwrap_or(lead).strip_suffix(is_currency_symbol)?;
    for _ in 0..COUNTRY_LETTERS {
        rest = rest.strip_suffix(|letter: char| letter.is_ascii_uppercase()).unwrap_or(rest);
    }
    Some(rest)
}

/// Unicode's block of currency symbols, and those that lie outside it.
fn is_currency_symbol(character: char) -> bool {
    matches!(character, '\u{20a0}'..='\u{20cf}') || "$¢£¤¥֏؋৳฿៛﷼￠￡￥￦".contains(character)
}

/// What follows the number whose first figure starts the text.
fn after_number(text: &str, thousands: Option<Thousands>) -> &str {
    if let Some(digits) = text.strip_prefix("0x") {
        return digits.trim_start_matches(|digit: char| digit.is_ascii_hexdigit());
    }
    let mut rest = after_figures(text);
    if thousands == Some(Thousands::Space) {
        let is_group = |next: &&str| next.len() - after_figures(next).len() == 3;
        while let Some(group) = rest.strip_prefix(' ').filter(is_group) {
            rest = after_figures(group);
        }
    }
    while let Some(next) = rest.strip_prefix(['.', ',', '\'']).filter(|next| next.starts_with(is_figure)) {
        rest = after_figures(next);
    }
    let power = rest.strip_prefix(['e', 'E']).map(|signed| split_sign(signed).1);
    power.filter(|power| power.starts_with(is_figure)).map_or(rest, after_figures)
}

/// What follows the date or the time that starts the text. `None` if neither does.
fn after_date_or_time(text: &str) -> Option<&str> {
    // The lengths of the first three runs of figures that this separator joins.
    let lengths = |separator| {
        let runs = std::iter::successors(Some(text), |run| after_figures(run).strip_prefix(separator));
        runs.take(3).map(|run| run.len() - after_figures(run).len()).collect::<Vec<_>>()
    };
    let is_time = matches!(lengths(':')[..], [1..=3, 2, ..]) && after_figures(text)[1..].starts_with(|ten| ten < '6');
    let is_date = |separator| matches!(lengths(separator)[..], [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4] | [2, 2, 2]);
    if !is_time && !is_date('-') && !is_date('/') {
        return None;
    }
    let mut rest = after_figures(text);
    while let Some(next) = rest.strip_prefix([':', '-', '/', '.', '+', 'T']).filter(|next| next.starts_with(is_figure))
    {
        rest = after_figures(next);
    }
    // `12/15/20 ms` is a least, a mean and a greatest time.
    (is_time || !unit::is_known(unit::at_start(rest))).then_some(rest)
}
