//! Puts laid-out text into RAM through the boards' wiring.

use std::ops::Range;

use super::{Board, Digit, Row};
use crate::{
    error::Result,
    parse::units,
    picture::{DigitPart, Ink, Layer, Patch, Stencil},
    text::{Cell, Place, Point, check_has_digits},
};

/// The digits that a command writes on.
#[derive(Clone)]
pub struct Region {
    /// Counted over the whole row.
    digits: Range<usize>,
    /// Whether a write also blanks what belongs to no digit and no named LED.
    is_whole: bool,
    /// What each of the digits has.
    pub places: Vec<Place>,
}

impl Region {
    /// This region with only its digits and nothing round them, as a layer covers them.
    pub(crate) fn digits_alone(self) -> Self {
        Self { is_whole: false, ..self }
    }
}

/// A digit of one module.
#[derive(Clone, Copy)]
struct Wired<'a> {
    module: usize,
    digit: &'a Digit,
}

/// One digit of a row, and the gap after it.
struct Position<'a> {
    own: Wired<'a>,
    /// An upside-down module has a point and a colon before its first digit. If one is next, they lie in this gap.
    next_margin: Option<Wired<'a>>,
    /// Whether this is the last digit of an upside-down module, whose point lies before it.
    ends_flipped_module: bool,
}

impl<'a> Position<'a> {
    /// The digit or the margin that has a part of the gap, such as its point.
    fn with(&self, has_part: impl Fn(&Digit) -> bool) -> Option<Wired<'a>> {
        [Some(self.own), self.next_margin].into_iter().flatten().find(|wired| has_part(wired.digit))
    }

    fn with_point(&self) -> Option<Wired<'a>> {
        self.with(|digit| digit.point.is_some())
    }

    fn with_colon(&self) -> Option<Wired<'a>> {
        self.with(|digit| !digit.colon.is_empty())
    }

    fn place(&self, number: usize) -> Place {
        let point = match self.with_point() {
            Some(_) => Point::Present,
            None if self.ends_flipped_module && self.next_margin.is_none() => Point::PastTheEdge,
            None => Point::Absent,
        };
        Place { number, segments: self.own.digit.segments(), point, colon: self.with_colon().is_some() }
    }

    /// Adds each part of it to the stencil of the module that has that part. `index` is the digit's in the stencils.
    fn add_to(&self, stencils: &mut [Stencil], index: usize, colon: DigitPart) {
        let mut add = |wired: Wired, part, spot| stencils[wired.module].parts.push((index, part, spot));
        for &(segment, spot) in self.own.digit.strokes() {
            add(self.own, DigitPart::Segment(segment), spot);
        }
        if let Some(wired) = self.with_point() {
            wired.digit.point.into_iter().for_each(|point| add(wired, DigitPart::Point, point));
        }
        if let Some(wired) = self.with_colon() {
            wired.digit.colon.iter().for_each(|&dot| add(wired, colon, dot));
        }
    }
}

/// A stencil of these `digits` for each module, which has an ink.
fn stencils(positions: &[Position], digits: Range<usize>, inks: &[Ink]) -> Vec<Stencil> {
    let mut stencils: Vec<Stencil> = inks.iter().map(|&ink| Stencil { parts: Vec::new(), ink }).collect();
    for (index, position) in positions[digits.clone()].iter().enumerate() {
        let is_on_border = index + 1 == digits.len() && digits.end < positions.len();
        position.add_to(&mut stencils, index, if is_on_border { DigitPart::SharedColon } else { DigitPart::Colon });
    }
    stencils
}

/// The digits of these modules, which are given from the viewer's left.
fn positions<'a>(modules: &[(usize, &'a Board)]) -> Vec<Position<'a>> {
    let mut positions: Vec<Position> = Vec::new();
    for &(module, board) in modules.iter().filter(|(_, board)| board.digit_count() > 0) {
        if let Some(before) = positions.last_mut() {
            before.next_margin = board.margin().map(|digit| Wired { module, digit });
        }
        for (digit, number) in board.digits().iter().zip(1..) {
            let ends_flipped_module = board.is_flipped() && number == board.digit_count();
            positions.push(Position { own: Wired { module, digit }, next_margin: None, ends_flipped_module });
        }
    }
    positions
}

fn places(positions: &[Position]) -> Vec<Place> {
    positions.iter().zip(1..).map(|(position, number)| position.place(number)).collect()
}

impl Row {
    /// What each digit has, from the viewer's left.
    pub fn places(&self) -> Vec<Place> {
        places(&positions(&self.as_seen()))
    }

    /// The digits that `--at` names, or without it the whole display.
    pub fn region(&self, span: Option<&str>) -> Result<Region> {
        let places = self.places();
        let digits = match span {
            Some(span) => {
                check_has_digits(&places)?;
                units::span(span, places.len(), "digits").map_err(|error| error.at("--at"))?
            }
            None => 0..places.len(),
        };
        Ok(Region { places: places[digits.clone()].to_vec(), digits, is_whole: span.is_none() })
    }

    /// What a write of `cells` changes in each module. On the whole display, all but the named LEDs goes blank first.
    pub fn patches(&self, region: &Region, cells: &[Cell], inks: &[Ink]) -> Vec<Patch> {
        let background = |(board, ink): (&Board, &Ink)| match region.is_whole {
            true => board.all_but_leds(*ink),
            false => Patch::empty(board.chip.ram_bytes),
        };
        let mut patches: Vec<Patch> = self.boards().iter().zip(inks).map(background).collect();
        for (stencil, patch) in self.stencils(region, inks).iter().zip(&mut patches) {
            stencil.paint(cells, patch);
        }
        patches
    }

    /// Where the region's digits lie in each module.
    pub(crate) fn stencils(&self, region: &Region, inks: &[Ink]) -> Vec<Stencil> {
        stencils(&positions(&self.as_seen()), region.digits.clone(), inks)
    }
}

impl Board {
    /// What each digit has, if the board stands alone.
    pub fn places(&self) -> Vec<Place> {
        places(&positions(&[(0, self)]))
    }

    /// Shows `cells` on the whole board, as if it stood alone.
    pub fn paint(&self, ram: &mut [u8], cells: &[Cell], ink: Ink) {
        let mut patch = self.all_but_leds(ink);
        stencils(&positions(&[(0, self)]), 0..self.digit_count(), &[ink])[0].paint(cells, &mut patch);
        patch.apply(ram);
    }

    /// Blanks everything that is no named LED.
    fn all_but_leds(&self, ink: Ink) -> Patch {
        let mut patch = Patch::whole(vec![0; self.chip.ram_bytes]);
        for &pixel in self.chip.pixels().iter().flat_map(|pixels| &pixels.spots) {
            patch.set(pixel, ink.unlit);
        }
        for spot in self.led_spots() {
            patch.spare(spot);
        }
        patch
    }

    /// A patch that covers every segment of the digits in use.
    pub(crate) fn digit_strokes(&self) -> Patch {
        let mut patch = Patch::empty(self.chip.ram_bytes);
        self.digits().iter().flat_map(Digit::strokes).for_each(|&(_, spot)| patch.set(spot, 0));
        patch
    }

    /// The first and the last digit, counted from 1, that have a segment among these bits of RAM.
    pub fn digits_among(&self, bits: &[u8]) -> Option<[usize; 2]> {
        let is_among = |digit: &Digit| digit.strokes().iter().any(|(_, spot)| spot.get(bits) != 0);
        Some([self.digits().iter().position(is_among)? + 1, self.digits().iter().rposition(is_among)? + 1])
    }

    /// The first and the last digit, counted from 1, that a layer covers.
    pub fn digits_under(&self, layer: &Layer) -> Option<[usize; 2]> {
        self.digits_among(&layer.content.covers())
    }
}
