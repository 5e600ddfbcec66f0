//! The shapes of a digit of seven segments, as numbers that are quick to search through.

use std::sync::LazyLock;

use crate::text::{Segments, read};

/// a to g.
pub(super) const SEGMENT_COUNT: usize = 7;
/// Seven segments only hint at these letters, so displays do without them.
const RARE_LETTERS: &str = "JjKMsVWXZ";

/// Lit segments, with a in bit 0.
pub(super) type Shape = u8;

/// For each shape, the figure that it is.
static FIGURES: LazyLock<Vec<Option<char>>> =
    LazyLock::new(|| (0..1 << SEGMENT_COUNT).map(|shape| read::figure(segments(shape))).collect());

/// A set of shapes.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Shapes(u128);

impl Shapes {
    pub(super) fn those(passes: impl Fn(Shape) -> bool) -> Self {
        (0..1 << SEGMENT_COUNT).filter(|&shape| passes(shape)).collect()
    }

    /// A figure, as any maker draws it.
    pub(super) fn of_figure(wanted: char) -> Self {
        Self::those(|shape| figure(shape) == Some(wanted))
    }

    /// What displays usually show: a blank, a figure, a clear letter, a dash or a degree sign.
    pub(super) fn usual() -> Self {
        let is_usual = |character: char| {
            " -_°".contains(character) || (character.is_alphanumeric() && !RARE_LETTERS.contains(character))
        };
        Self::those(|shape| {
            figure(shape).is_some() || read::character(segments(shape), Segments::SEVEN).is_some_and(is_usual)
        })
    }

    pub(super) fn contains(self, shape: Shape) -> bool {
        self.0 >> shape & 1 == 1
    }

    pub(super) fn iter(self) -> impl Iterator<Item = Shape> {
        (0..1 << SEGMENT_COUNT).filter(move |&shape| self.contains(shape))
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// These shapes with only their first `count` segments.
    pub(super) fn cut_to(self, count: usize) -> Self {
        self.iter().map(|shape| shape & ((1 << count) - 1)).collect()
    }
}

impl FromIterator<Shape> for Shapes {
    fn from_iter<I: IntoIterator<Item = Shape>>(shapes: I) -> Self {
        Self(shapes.into_iter().fold(0, |all, shape| all | 1 << shape))
    }
}

/// a to g, each with its name.
pub(super) fn each_segment() -> impl Iterator<Item = (&'static str, Segments)> {
    Segments::each().take(SEGMENT_COUNT)
}

pub(super) fn segments(shape: Shape) -> Segments {
    let lit = each_segment().zip(0..).filter(|(_, bit)| shape >> bit & 1 == 1);
    lit.fold(Segments::NONE, |all, ((_, segment), _)| all | segment)
}

pub(super) fn figure(shape: Shape) -> Option<char> {
    FIGURES[usize::from(shape)]
}

/// Whether it is a figure as segctl draws it.
pub(super) fn is_plain_figure(shape: Shape) -> bool {
    figure(shape).is_some() && figure(shape) == read::character(segments(shape), Segments::SEVEN)
}
