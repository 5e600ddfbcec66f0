//! Finds the number in what another program has printed, such as `temp=48.3'C`.

use super::{number::split_sign, thousands::Thousands};

/// The first number that is no part of a name. The text must have been folded to ASCII.
///
/// What only starts like a number, as `1.2.3` and `0x50` do, is returned whole, so that no piece of it passes for the
/// value.
pub(super) fn find(text: &str, thousands: Option<Thousands>) -> Option<&str> {
    let mut from = 0;
    while let Some(offset) = text[from..].find(is_figure) {
        let first_figure = from + offset;
        let start = without_sign_and_point(&text[..first_figure]).len();
        let end = text.len() - after_number(&text[first_figure..], thousands).len();
        if !is_part_of_a_name(&text[..start], &text[end..]) {
            return Some(&text[start..end]);
        }
        from = end;
    }
    None
}

fn is_figure(character: char) -> bool {
    character.is_ascii_digit()
}

fn after_figures(text: &str) -> &str {
    text.trim_start_matches(is_figure)
}

/// As in `CPU0`, `DHT-22`, and the `frequency(48)=` of vcgencmd.
fn is_part_of_a_name(before: &str, after: &str) -> bool {
    let is_index = before.ends_with('(') && after.starts_with(")=");
    is_index || before.ends_with(char::is_alphanumeric)
}

/// The text before a number's first figure, less what belongs to the number, as in `-5` and `-.5`.
fn without_sign_and_point(before: &str) -> &str {
    // The points of `wait...5` and the comma of `temp,5` only set the number apart.
    let has_point = (before.ends_with('.') && !before.ends_with("..")) || before.ends_with("-,");
    let before = if has_point { &before[..before.len() - 1] } else { before };
    before.strip_suffix(['-', '+']).unwrap_or(before)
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
