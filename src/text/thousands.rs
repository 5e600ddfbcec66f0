//! Numbers whose digits are grouped, such as `1,234,567` and `1'234.5`.

use std::net::Ipv4Addr;

use super::{
    fold::fold,
    number::{Number, split_sign},
};
use crate::{error::Result, invalid};

/// What stands between the groups of a number's digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Thousands {
    Comma,
    Point,
    Apostrophe,
    Space,
    /// There are no groups, so a comma and a point both start the decimals.
    Ungrouped,
}

impl Thousands {
    /// Also takes the forms that locales write: `’`, and spaces that are narrow or do not break.
    pub fn parse(text: &str) -> Result<Self> {
        match fold(text, &mut Vec::new()).to_lowercase().as_str() {
            "," => Ok(Self::Comma),
            "." => Ok(Self::Point),
            "'" => Ok(Self::Apostrophe),
            " " => Ok(Self::Space),
            "none" => Ok(Self::Ungrouped),
            _ => Err(invalid!("give a comma, a point, an apostrophe, a space or the word none")),
        }
    }

    fn separator(self) -> Option<char> {
        match self {
            Self::Comma => Some(','),
            Self::Point => Some('.'),
            Self::Apostrophe => Some('\''),
            Self::Space => Some(' '),
            Self::Ungrouped => None,
        }
    }

    /// A number in this notation, for messages.
    pub(super) fn example(self) -> &'static str {
        match self {
            Self::Comma => "1,234,567.8",
            Self::Point => "1.234.567,8",
            Self::Apostrophe => "1'234'567.8",
            Self::Space => "1 234 567,8",
            Self::Ungrouped => "1234567,8",
        }
    }

    /// Reads a number that has no groups, or whose whole part is grouped in threes throughout.
    pub(super) fn read(self, text: &str) -> Option<Number> {
        let Some(separator) = self.separator().filter(|&separator| text.contains(separator)) else {
            return Number::parse(text);
        };
        let (_, unsigned) = split_sign(text);
        let rest = unsigned.trim_start_matches(|character: char| character.is_ascii_digit() || character == separator);
        let (first, others) = unsigned[..unsigned.len() - rest.len()].split_once(separator)?;
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && others.split(separator).all(|group| group.len() == 3)
            && !rest.contains(separator);
        Number::parse(&text.replace(separator, "")).filter(|_| is_grouped)
    }

    /// Reads a number whose notation nobody has stated. A lone comma or point starts the decimals.
    pub(super) fn guess(text: &str) -> Option<Number> {
        // An address such as 192.168.100.200 only looks like groups, and so does a list's item such as `1.234,`.
        let may_have_groups = text.parse::<Ipv4Addr>().is_err() && !text.ends_with(['.', ',']);
        let grouped = || Self::Comma.read(text).or_else(|| Self::Point.read(text)).filter(|_| may_have_groups);
        Number::parse(text).or_else(grouped)
    }

    /// Whether [`Self::guess`] takes a comma for a decimal one that could also be a group's, as in `12,345`.
    pub(super) fn is_ambiguous(text: &str) -> bool {
        text.contains(',') && Number::parse(text).is_some() && Self::Comma.read(text).is_some()
    }

    /// Whether some notation makes a number of the text.
    pub(super) fn any_reads(text: &str) -> bool {
        [Self::Comma, Self::Point, Self::Apostrophe, Self::Space].iter().any(|notation| notation.read(text).is_some())
    }
}
