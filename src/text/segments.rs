//! The segments that a digit may have, and their names.
//!
//! ```text
//!  aaaaa      aaaaa
//! f     b    fh j kb
//! f     b    f hjk b
//!  ggggg      g1 g2
//! e     c    e lmn c
//! e     c    el m nc
//!  ddddd      ddddd
//! ```

use std::{fmt, ops::BitOr};

/// A set of a digit's segments, without its point. The bar `g` is both of its halves.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Segments(u16);

/// Each segment's name and its bit, and the name of the one in its place when the digit is upside down.
#[rustfmt::skip]
static SEGMENTS: [(&str, u16, &str); 15] = [
    ("a", 1 << 0, "d"), ("b", 1 << 1, "e"), ("c", 1 << 2, "f"),
    ("d", 1 << 3, "a"), ("e", 1 << 4, "b"), ("f", 1 << 5, "c"),
    ("g", 0b11 << 6, "g"), ("g1", 1 << 6, "g2"), ("g2", 1 << 7, "g1"),
    ("h", 1 << 8, "n"), ("j", 1 << 9, "m"), ("k", 1 << 10, "l"),
    ("l", 1 << 11, "k"), ("m", 1 << 12, "j"), ("n", 1 << 13, "h"),
];

impl Segments {
    /// A blank digit.
    pub const NONE: Self = Self(0);
    /// Segments a to g.
    pub(crate) const SEVEN: Self = Self(0x00ff);
    /// Segments h to n, which are inside a digit of fourteen.
    pub(crate) const INNER: Self = Self(0x3f00);
    pub(crate) const FOURTEEN: Self = Self(Self::SEVEN.0 | Self::INNER.0);

    /// Each segment with its name, in alphabetical order. The bar comes three times: as `g`, `g1` and `g2`.
    pub fn each() -> impl Iterator<Item = (&'static str, Self)> {
        SEGMENTS.iter().map(|&(name, bits, _)| (name, Self(bits)))
    }

    /// Reads names with nothing between them, such as `abg1n`, in any letter case.
    pub(crate) fn parse(names: &str) -> Option<Self> {
        let (mut rest, mut all) = (names, Self::NONE);
        while !rest.is_empty() {
            let is_half_of_the_bar = rest.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
            let (wanted, after) = rest.split_at_checked(if is_half_of_the_bar { 2 } else { 1 })?;
            let (_, segment) = Self::each().find(|(name, _)| name.eq_ignore_ascii_case(wanted))?;
            (rest, all) = (after, all | segment);
        }
        Some(all)
    }

    /// Puts single segments in the order of their names. The bar comes before its halves.
    pub(crate) fn rank(self) -> (u32, u32) {
        (self.0.trailing_zeros(), self.0.count_zeros())
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The segments that take the places of these when the digit is turned upside down.
    pub(crate) fn turned_over(self) -> Self {
        let mut turned = Self::NONE;
        for &(_, bits, opposite) in &SEGMENTS {
            if self.contains(Self(bits)) {
                turned = turned | Self::parse(opposite).expect("the table names its own segments");
            }
        }
        turned
    }

    /// The names of these segments. If both halves of the bar are there, they are named `g`.
    pub(crate) fn names(self) -> Vec<&'static str> {
        let (mut names, mut rest) = (Vec::new(), self);
        for (name, segment) in Self::each() {
            if rest.contains(segment) {
                names.push(name);
                rest = rest.without(segment);
            }
        }
        names
    }
}

impl BitOr for Segments {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The form that [`Segments::parse`] reads.
impl fmt::Display for Segments {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.names().concat())
    }
}
