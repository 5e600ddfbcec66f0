//! Where the parts of some digits lie in one module's RAM.

use super::{Ink, Patch, Spot};
use crate::text::{Cell, Colon, Segments};

/// What one LED or pixel is to its digit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DigitPart {
    Segment(Segments),
    Point,
    Colon,
    /// A colon between these digits and others. It belongs to neither, so it changes only if a text mentions it.
    SharedColon,
}

/// One module's share of some digits of a row. It paints cells without any board, so a keeper can use it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stencil {
    /// Each with the index of its digit among those digits.
    pub(crate) parts: Vec<(usize, DigitPart, Spot)>,
    pub(crate) ink: Ink,
}

impl Stencil {
    /// It paints nothing.
    pub(crate) const EMPTY: Self = Self { parts: Vec::new(), ink: Ink::LED };

    /// Adds the cells to a patch, which must reach to every spot. Digits that have no cell are left out.
    pub(crate) fn paint(&self, cells: &[Cell], patch: &mut Patch) {
        for &(digit, part, spot) in &self.parts {
            let Some(cell) = cells.get(digit) else { continue };
            let is_lit = match part {
                DigitPart::Segment(segment) => cell.segments.overlaps(segment),
                DigitPart::Point => cell.point,
                DigitPart::SharedColon if cell.colon == Colon::Unmentioned => continue,
                DigitPart::Colon | DigitPart::SharedColon => cell.colon == Colon::Lit,
            };
            patch.set(spot, self.ink.value(is_lit));
        }
    }

    /// A patch of just these cells, which is as long as they need.
    pub(super) fn patch(&self, cells: &[Cell]) -> Patch {
        let bytes = self.parts.iter().map(|(_, _, spot)| usize::from(spot.byte) + 1).max();
        let mut patch = Patch::empty(bytes.unwrap_or(0));
        self.paint(cells, &mut patch);
        patch
    }

    /// The stencil of the digits that are left when a label has taken the first `count`.
    pub(crate) fn without_first(&self, count: usize) -> Self {
        let parts = self.parts.iter().filter_map(|&(digit, part, spot)| Some((digit.checked_sub(count)?, part, spot)));
        Self { parts: parts.collect(), ink: self.ink }
    }
}
