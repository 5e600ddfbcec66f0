//! One digit of a board: the segments that it has, and the spot of each.

use crate::{
    picture::Spot,
    text::{POINT_NAMES, Segments},
};

/// A segment, and the LED or pixel that is it.
pub(crate) type Stroke = (Segments, Spot);

/// a to g and the point.
pub(crate) const PLAIN_SPOTS: usize = 8;

/// A digit with any of the fourteen segments.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Digit {
    /// In the order of their names.
    strokes: Vec<Stroke>,
    pub point: Option<Spot>,
    /// The dots of the colon after this digit, if it has one.
    pub colon: Vec<Spot>,
}

impl Digit {
    /// One without a colon.
    pub(crate) fn new(mut strokes: Vec<Stroke>, point: Option<Spot>) -> Self {
        strokes.sort_by_key(|&(segment, _)| segment.rank());
        Self { strokes, point, colon: Vec::new() }
    }

    /// From the spots of a to g, and perhaps of the point.
    pub fn plain(spots: &[Spot]) -> Self {
        let seven = Segments::each().take(PLAIN_SPOTS - 1).map(|(_, segment)| segment);
        Self::new(seven.zip(spots.iter().copied()).collect(), spots.get(PLAIN_SPOTS - 1).copied())
    }

    pub(crate) fn strokes(&self) -> &[Stroke] {
        &self.strokes
    }

    /// All that it has.
    pub(crate) fn segments(&self) -> Segments {
        self.strokes.iter().fold(Segments::NONE, |all, &(segment, _)| all | segment)
    }

    /// Its segments and then its point, each with its name in a board file.
    pub(crate) fn named_spots(&self) -> Vec<(String, Spot)> {
        let strokes = self.strokes.iter().map(|&(segment, spot)| (segment.to_string(), spot));
        strokes.chain(self.point.map(|spot| (POINT_NAMES[0].to_owned(), spot))).collect()
    }

    /// Its segments, its point and its colon.
    pub fn spots(&self) -> impl Iterator<Item = Spot> {
        self.strokes.iter().map(|&(_, spot)| spot).chain(self.point).chain(self.colon.iter().copied())
    }

    /// A copy of this digit whose spots have been moved.
    pub(super) fn with_spots(&self, moved: impl Fn(Spot) -> Spot) -> Self {
        Self {
            strokes: self.strokes.iter().map(|&(segment, spot)| (segment, moved(spot))).collect(),
            point: self.point.map(&moved),
            colon: self.colon.iter().copied().map(&moved).collect(),
        }
    }

    /// Its segments as they lie when it is upside down, without the point and the colon.
    pub(crate) fn turned_over(&self) -> Self {
        Self::new(self.strokes.iter().map(|&(segment, spot)| (segment.turned_over(), spot)).collect(), None)
    }
}

/// Each segment that any of these digits has, in the order of their names.
pub(super) fn each_segment_of<'a>(digits: impl IntoIterator<Item = &'a Digit>) -> Vec<Segments> {
    let present: Vec<Segments> = digits.into_iter().flat_map(Digit::strokes).map(|&(segment, _)| segment).collect();
    Segments::each().map(|(_, segment)| segment).filter(|segment| present.contains(segment)).collect()
}
