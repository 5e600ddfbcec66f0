//! What a digit has, and what it shows.

use super::segments::Segments;

/// What one digit of a display has.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// From 1 on the left, for messages.
    pub(crate) number: usize,
    pub(crate) segments: Segments,
    pub(crate) point: Point,
    /// Whether a colon follows it.
    pub(crate) colon: bool,
}

/// Whether a point follows a digit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Point {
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

/// What one digit shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cell {
    pub segments: Segments,
    pub point: bool,
    pub colon: bool,
    /// Its point, or else its underscore, is there for want of a colon.
    pub(super) stands_for_colon: bool,
}

impl Cell {
    /// A digit with just these parts lit.
    pub fn new(segments: Segments, point: bool, colon: bool) -> Self {
        Self { segments, point, colon, stands_for_colon: false }
    }

    /// The same with its colon dark, or whatever stands for that.
    pub fn without_colon(self) -> Self {
        match (self.stands_for_colon, self.point) {
            (false, _) => Self { colon: false, ..self },
            (true, true) => Self::new(self.segments, false, false),
            (true, false) => Self::default(),
        }
    }
}
