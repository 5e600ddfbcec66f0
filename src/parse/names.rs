//! Names match in any letter case, and an unknown one is answered with the valid ones.

use crate::{error::Result, invalid};

/// Whether two names are the same but for letter case.
pub fn same(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other) || (!one.is_ascii() && one.to_lowercase() == other.to_lowercase())
}

/// What names that are the [`same`] have in common, for looking one up among many.
pub(crate) fn folded(name: &str) -> String {
    name.to_lowercase()
}

/// Picks the value whose name is `wanted`; `kind` says what is being named.
pub fn choose<N: AsRef<str>, T>(kind: &str, wanted: &str, choices: impl IntoIterator<Item = (N, T)>) -> Result<T> {
    let mut valid = Vec::new();
    for (name, value) in choices {
        if same(name.as_ref(), wanted.trim()) {
            return Ok(value);
        }
        valid.push(name);
    }
    let valid: Vec<&str> = valid.iter().map(N::as_ref).collect();
    Err(match valid[..] {
        [] => invalid!("unknown {kind} {}; there are none", quoted(wanted)),
        _ => invalid!("unknown {kind} {}; valid: {}", quoted(wanted), valid.join(", ")),
    })
}

/// Refuses a name that would not survive `led NAME=on`, or a script's `read event key`.
pub(crate) fn check_usable(name: &str) -> Result<()> {
    let is_usable = name.starts_with(char::is_alphanumeric)
        && name.chars().all(|character| character.is_alphanumeric() || "-_+".contains(character));
    if !is_usable {
        return Err(invalid!(
            "{} is not a usable name; a name starts with a letter or a digit, and may go on with letters, digits, -, _ and +",
            quoted(name)
        ));
    }
    Ok(())
}

/// Only the letters and digits of a name, so that `LED&KEY` is the same as `led-and-key`.
pub(crate) fn without_signs(name: &str) -> String {
    name.to_lowercase().replace('&', "and").replace(|character: char| !character.is_alphanumeric(), "")
}

/// The few of `known` that are most like `wanted`, if any could be what was meant.
pub(crate) fn nearest<'a>(wanted: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    const MOST_NAMES: usize = 5;
    const MOST_SLIPS: usize = 2;
    /// A shorter part of a name, such as `t`, tells nothing.
    const SHORTEST_PART: usize = 3;
    let wanted = without_signs(wanted);
    // A part of a name, or a name with the letters of a package after it, counts as half a slip.
    let half_slips = |name: &str| match without_signs(name) {
        name if name == wanted => 0,
        name if wanted.len() >= SHORTEST_PART && (name.contains(&wanted) || wanted.contains(&name)) => 1,
        name => 2 * strsim::osa_distance(&name, &wanted),
    };
    let rated: Vec<(usize, &str)> = known.into_iter().map(|name| (half_slips(name), name)).collect();
    let best = rated.iter().map(|&(rating, _)| rating).min().filter(|&best| best <= 2 * MOST_SLIPS);
    rated.into_iter().filter(|&(rating, _)| Some(rating) == best).map(|(_, name)| name).take(MOST_NAMES).collect()
}

/// Refuses a name that is taken, in whatever letter case.
pub(crate) fn check_unused<T>(name: &str, taken: &[(String, T)]) -> Result<()> {
    if taken.iter().any(|(other, _)| same(other, name)) {
        return Err(invalid!("the name {} is used twice", quoted(name)));
    }
    Ok(())
}

/// Quotes input for a message: short, and with no control character that could reach a terminal.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("{:?}…", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// What follows `prefix`, which matches in any letter case.
pub(crate) fn after_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The 7 of `GR7`.
pub fn number_after<T: std::str::FromStr>(text: &str, prefix: &str) -> Option<T> {
    let digits = after_prefix(text.trim(), prefix)?;
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok())?
}

/// `a`, `a and b`, or `a, b and c`.
pub fn listed(items: &[impl AsRef<str>]) -> String {
    joined_with("and", items)
}

/// `a`, `a or b`, or `a, b or c`.
pub(crate) fn either(choices: &[impl AsRef<str>]) -> String {
    joined_with("or", choices)
}

fn joined_with(conjunction: &str, items: &[impl AsRef<str>]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match &items[..] {
        [first @ .., last] if !first.is_empty() => format!("{} {conjunction} {last}", first.join(", ")),
        _ => items.concat(),
    }
}
