//! Narrows down which segments may be swapped, after the user has refused a test pattern.
//!
//! Swapping two segments spoils exactly the patterns that light one of them and not the other. So a segment is a
//! suspect only if it has a twin: another segment that the refused pattern tells apart from it, and no approved pattern
//! does.

use super::{
    answer::{Part, Role, Seen, Shows},
    notes::Notes,
    panel::Panel,
};
use crate::{
    board::Digit,
    picture::{Image, Spot},
};

/// The test patterns that the user has approved and refused, from which the suspect segments follow.
pub(super) struct Suspects<'a> {
    pub(super) panel: &'a Panel,
    /// The digits as the user sees them.
    pub(super) digits: Vec<Digit>,
    pub(super) approved: Vec<&'a Image>,
    pub(super) refused: &'a Image,
}

fn parts(digit: &Digit) -> impl Iterator<Item = (Part, Spot)> {
    let segments = digit.strokes().iter().map(|&(segment, spot)| (Part::Segment(segment), spot));
    segments.chain(digit.point.map(|spot| (Part::Point, spot)))
}

fn spot_of(digit: &Digit, wanted: Part) -> Option<Spot> {
    parts(digit).find(|&(part, _)| part == wanted).map(|(_, spot)| spot)
}

impl Suspects<'_> {
    /// Strikes out the answers that name a suspect segment, so that they are asked again. False if there are none.
    pub(super) fn strike_out(&self, notes: &mut Notes) -> bool {
        let count = |notes: &Notes| notes.lines.len() + notes.singles.len();
        let before = count(notes);
        notes.strike_out_lines(|line| matches!(line.shows, Shows::Part(part) if self.has_twin(part, &self.digits)));
        notes.singles.retain(|(site, seen)| {
            let Seen::Lit(Role::Part { part, .. }) = seen else { return true };
            let mut own =
                self.digits.chunks(1).filter(|digit| spot_of(&digit[0], *part) == Some(self.panel.spot(*site)));
            !own.any(|digit| self.has_twin(*part, digit))
        });
        count(notes) < before
    }

    /// Whether another part could have changed places with this one on all of these digits.
    fn has_twin(&self, part: Part, digits: &[Digit]) -> bool {
        let tells_apart = |pattern: &Image, other: Part| {
            let mut pairs = digits.iter().filter_map(|digit| spot_of(digit, part).zip(spot_of(digit, other)));
            pairs.any(|(one, other)| (one.get(&pattern.ram) == 0) != (other.get(&pattern.ram) == 0))
        };
        let mut others = digits.iter().flat_map(parts).map(|(other, _)| other);
        others.any(|other| {
            tells_apart(self.refused, other) && !self.approved.iter().any(|pattern| tells_apart(pattern, other))
        })
    }
}
