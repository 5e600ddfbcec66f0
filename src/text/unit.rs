//! What a unit says of its number: its prefix, and its scale of temperature. Units must have been folded to ASCII.

use crate::parse::names::after_prefix;

/// The prefixes that also stand alone, as in `466M`.
const LARGE_PREFIXES: [char; 5] = ['k', 'K', 'M', 'G', 'T'];
/// Alone, these letters are units themselves, such as the metre and the hour.
const SMALL_PREFIXES: [char; 5] = ['n', 'u', 'm', 'c', 'h'];

/// The units that take a prefix, each in the ways that programs spell it. Only before one of these is a letter known to
/// be a prefix: the `M` of `Miles` is none. Letter case does not matter, so bits count as bytes.
const BASE_UNITS: [&str; 18] = [
    "B Byte Bytes bit bits bps",
    "W Watt Watts",
    "V Volt Volts",
    "A Amp Amps",
    "s sec secs second seconds",
    "Hz",
    "Wh",
    "VA",
    "var",
    "Ah",
    "J",
    "Pa",
    "bar",
    "m",
    "g",
    "L",
    "Ohm",
    "Sv",
];
const BYTES: &str = BASE_UNITS[0];

/// The unit with which a text starts, such as `mV`, `°F` or `Mb/s`. Empty if there is none, or if that word labels the
/// next value.
pub(super) fn at_start(text: &str) -> &str {
    let text = text.trim_start();
    let rest = without_degrees(text).trim_start_matches(|next: char| next.is_alphabetic() || next == '/');
    if rest.starts_with([':', '=']) { "" } else { text[..text.len() - rest.len()].trim_end() }
}

/// What follows a degree sign, or what programs print for one.
fn without_degrees(text: &str) -> &str {
    let marks = ["°", "'", "*", "degrees", "degree", "deg"];
    marks.into_iter().find_map(|mark| after_prefix(text, mark)).map_or(text, str::trim_start)
}

/// A unit that starts with a prefix.
#[derive(Clone, Copy)]
struct Prefixed<'a> {
    prefix: char,
    /// Whether an `i` follows the prefix, as in `MiB`.
    is_binary: bool,
    /// Empty if the prefix stands alone.
    base: &'a str,
}

impl<'a> Prefixed<'a> {
    fn parse(unit: &'a str) -> Option<Self> {
        let rest = unit.strip_prefix(LARGE_PREFIXES).or_else(|| unit.strip_prefix(SMALL_PREFIXES))?;
        let (prefix, is_large) = (unit.chars().next()?, unit.starts_with(LARGE_PREFIXES));
        let base = rest.strip_prefix('i').filter(|_| is_large).unwrap_or(rest);
        let is_prefixed = base_unit(base).is_some() || (is_large && base.is_empty());
        is_prefixed.then_some(Self { prefix, is_binary: base.len() < rest.len(), base })
    }
}

/// The entry of [`BASE_UNITS`] that has this spelling. A rate such as `B/s` counts as its first unit.
fn base_unit(unit: &str) -> Option<&'static str> {
    let first = unit.split('/').next()?;
    BASE_UNITS.into_iter().find(|spellings| spellings.split(' ').any(|known| known.eq_ignore_ascii_case(first)))
}

/// Whether it is a base unit, with or without a prefix.
pub(super) fn is_known(unit: &str) -> bool {
    base_unit(split_prefix(unit).1).is_some()
}

/// The unit's prefix, with `k` for `K`, and the rest of it.
fn split_prefix(unit: &str) -> (Option<char>, &str) {
    match Prefixed::parse(unit) {
        Some(Prefixed { prefix: 'K', base, .. }) => (Some('k'), base),
        Some(Prefixed { prefix, base, .. }) => (Some(prefix), base),
        None => (None, unit),
    }
}

/// `C`, `F` or `K` for the ways in which programs print a temperature's unit, such as `°C`, `'C` and `degC`.
fn temperature_scale(unit: &str) -> Option<char> {
    match without_degrees(unit).to_ascii_uppercase().as_str() {
        "C" | "CELSIUS" => Some('C'),
        "F" | "FAHRENHEIT" => Some('F'),
        "K" | "KELVIN" => Some('K'),
        _ => None,
    }
}

/// Whether a number in the unit `own` would mean something else with `wanted` after it, by a prefix or by a scale of
/// temperature. Of any other two units, one may be the user's way to spell the other.
pub(super) fn changes_meaning(own: &str, wanted: &str, is_zero: bool) -> bool {
    if let (Some(own), Some(wanted)) = (temperature_scale(own), temperature_scale(wanted)) {
        return own != wanted;
    }
    let (own_prefix, own_base) = split_prefix(own);
    // Nobody counts thousandths of a byte, so the user's `m` is an `M` there.
    let is_size = own_base.is_empty() || base_unit(own_base) == Some(BYTES);
    let wanted = if is_size { wanted.to_ascii_uppercase() } else { wanted.to_owned() };
    let (wanted_prefix, wanted_base) = split_prefix(&wanted);
    let measures_the_same = match (base_unit(own_base), base_unit(wanted_base)) {
        (Some(own), Some(wanted)) => own == wanted,
        // A prefix that stands alone may be that of any base unit, unless it is that unit's own letter.
        (Some(_), None) => wanted_base.is_empty() && wanted_prefix.is_some() && !own.eq_ignore_ascii_case(&wanted),
        (None, Some(_)) => own_base.is_empty() && own_prefix.is_some(),
        (None, None) => {
            own_base.is_empty() && wanted_base.is_empty() && own_prefix.is_some() && wanted_prefix.is_some()
        }
    };
    measures_the_same && own_prefix != wanted_prefix && !is_zero
}

/// Whether both units start with the same prefix, as `G` and `GB` do.
pub(super) fn share_a_prefix(one: &str, other: &str) -> bool {
    split_prefix(one).0.is_some_and(|prefix| split_prefix(other).0 == Some(prefix))
}

/// The unit that is shown after a number.
#[derive(Clone, Default)]
pub(super) struct Unit {
    /// With any space before it. It may be empty.
    pub(super) text: String,
    /// Whether the value came with it. Otherwise it is that of `--unit`.
    pub(super) is_own: bool,
}

/// A unit without its prefix, ready to get a larger one.
pub(super) struct Unprefixed<'a> {
    /// The power of ten of the prefix that has been taken off, or 0.
    pub(super) power: i32,
    pub(super) base: &'a str,
    /// Whether that prefix may have been a power of 1024, as it is in the output of `df -h`.
    pub(super) may_be_binary: bool,
}

impl Unit {
    /// The unit without the space before it.
    pub(super) fn symbol(&self) -> &str {
        self.text.trim_start()
    }

    /// The space before it.
    pub(super) fn gap(&self) -> &str {
        &self.text[..self.text.len() - self.symbol().len()]
    }

    /// `None` if it has a prefix that cannot be raised, or may have one. Two prefixes must never stand together.
    pub(super) fn without_prefix(&self) -> Option<Unprefixed<'_>> {
        let whole = Unprefixed { power: 0, base: self.symbol(), may_be_binary: false };
        let Some(Prefixed { prefix, is_binary, base }) = Prefixed::parse(self.symbol()) else {
            let may_have_a_prefix = self.is_own && self.symbol().starts_with(['k', 'K', 'M', 'G']);
            return (!may_have_a_prefix).then_some(whole);
        };
        if !self.is_own {
            // The user's `K` or `M` is a unit. Their `kW` is theirs too, and is not made into another.
            return (base.is_empty() && !is_binary).then_some(whole);
        }
        let power = match prefix {
            'k' if !is_binary => 3,
            'M' if !is_binary => 6,
            'G' if !is_binary => 9,
            _ => return None,
        };
        let may_be_binary = base.is_empty() || base_unit(base) == Some(BYTES);
        Some(Unprefixed { power, base, may_be_binary })
    }
}
