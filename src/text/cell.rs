//! What a digit has, and what it shows.

use super::segments::Segments;

/// What one digit of a display is able to show: its segments, its point and its colon. A board gives one for each
/// digit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// The digit's number for messages, counting from 1 on the left.
    pub number: usize,
    pub segments: Segments,
    pub point: Point,
    /// Whether a colon follows it.
    pub colon: bool,
}

/// Whether a point follows a digit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Point {
    Present,
    Absent,
    /// The display has points, but the one for its last digit would lie beyond its edge.
    PastTheEdge,
}

impl Place {
    pub(crate) fn has_point(self) -> bool {
        self.point == Point::Present
    }
}

/// What one digit shows: its lit segments, its point, and the colon after it. It is plain data and knows no wiring.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cell {
    pub segments: Segments,
    pub point: bool,
    pub colon: Colon,
}

/// What a text says of the colon after a digit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Colon {
    /// The text has no colon here. The colon goes dark, unless it lies between this text's digits and another text's.
    #[default]
    Unmentioned,
    Lit,
    /// The text has a colon here that is dark for now, as when a clock blinks. It goes dark wherever it lies.
    Dark,
}

impl Cell {
    /// A digit with just these parts lit.
    pub fn new(segments: Segments, point: bool, colon: bool) -> Self {
        Self { segments, point, colon: if colon { Colon::Lit } else { Colon::Unmentioned } }
    }

    /// This cell with nothing lit. A lit colon becomes [`Colon::Dark`], so it still belongs to the text.
    pub(crate) fn darkened(self) -> Self {
        Self { colon: if self.colon == Colon::Unmentioned { self.colon } else { Colon::Dark }, ..Self::default() }
    }
}
