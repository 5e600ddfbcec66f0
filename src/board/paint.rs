//! Puts laid-out text into RAM through a board's wiring.

use std::ops::Range;

use super::Board;
use crate::{
    picture::Ink,
    text::{Cell, Place},
};

impl Board {
    /// What each digit has beside its segments.
    pub fn places(&self) -> Vec<Place> {
        self.digits()
            .iter()
            .map(|digit| Place { point: digit.point.is_some(), colon: !digit.colon.is_empty() })
            .collect()
    }

    /// Shows `cells` on the whole display. Named LEDs stay, and everything else goes blank.
    pub fn paint(&self, ram: &mut [u8], cells: &[Cell], ink: Ink) {
        let leds: Vec<u8> = self.leds.iter().map(|(_, spot)| spot.get(ram)).collect();
        ram.fill(0);
        for pixel in self.chip.pixels().iter().flat_map(|pixels| &pixels.spots) {
            pixel.set(ram, ink.unlit);
        }
        for ((_, spot), value) in self.leds.iter().zip(leds) {
            spot.set(ram, value);
        }
        self.paint_at(ram, 0..self.digit_count, cells, ink);
    }

    /// Shows `cells` on these digits and touches nothing else.
    pub fn paint_at(&self, ram: &mut [u8], digits: Range<usize>, cells: &[Cell], ink: Ink) {
        for (index, cell) in digits.clone().zip(cells) {
            let digit = &self.digits()[index];
            for (bit, spot) in digit.strokes().enumerate() {
                spot.set(ram, ink.value(cell.segments >> bit & 1 == 1));
            }
            // The colon between two parts belongs to neither, so it changes only on request.
            let on_border = index + 1 == digits.end && digits.end < self.digit_count;
            if cell.colon || !on_border {
                digit.colon.iter().for_each(|spot| spot.set(ram, ink.value(cell.colon)));
            }
        }
    }
}
