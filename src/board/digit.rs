//! One digit of a board.

use crate::picture::Spot;

/// A digit's segments in the order of their bits.
pub(crate) const SEGMENT_NAMES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "dp"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Digit {
    /// a–g.
    pub(crate) segments: [Spot; 7],
    pub(crate) point: Option<Spot>,
    /// The dots of the colon after this digit, if it has one.
    pub(crate) colon: Vec<Spot>,
}

impl Digit {
    /// From a–g and perhaps the point.
    pub(crate) fn new(spots: &[Spot]) -> Self {
        Self { segments: std::array::from_fn(|index| spots[index]), point: spots.get(7).copied(), colon: Vec::new() }
    }

    /// The same digit on other spots.
    pub(super) fn with_spots(&self, moved: impl Fn(Spot) -> Spot) -> Self {
        let colon = self.colon.iter().copied().map(&moved).collect();
        Self { segments: self.segments.map(&moved), point: self.point.map(&moved), colon }
    }

    /// a–g, then the point if there is one.
    pub(crate) fn strokes(&self) -> impl Iterator<Item = Spot> {
        self.segments.into_iter().chain(self.point)
    }

    pub(super) fn spots(&self) -> impl Iterator<Item = Spot> {
        self.strokes().chain(self.colon.iter().copied())
    }
}
