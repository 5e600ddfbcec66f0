//! Puts laid-out text into RAM through a board's wiring.

use std::ops::Range;

use super::{Board, Chip, mu203};
use crate::{
    error::Result,
    text::{Cell, Place},
};

/// The values of lit and unlit spots: colours on the MU203. An LED takes the lowest bit.
#[derive(Clone, Copy)]
pub struct Ink {
    pub lit: u8,
    pub unlit: u8,
}

impl Default for Ink {
    /// Black on white, which is also on and off.
    fn default() -> Self {
        Self { lit: 7, unlit: 0 }
    }
}

impl Ink {
    /// From `--color` and `--background`.
    pub fn parse(chip: Chip, color: Option<&str>, background: Option<&str>) -> Result<Self> {
        let parse = |option, name: Option<&str>, default| {
            name.map_or(Ok(default), |name| chip.mu203(option).and(mu203::color(name)))
        };
        let default = Self::default();
        Ok(Self {
            lit: parse("--color", color, default.lit)?,
            unlit: parse("--background", background, default.unlit)?,
        })
    }

    pub fn value(self, lit: bool) -> u8 {
        if lit { self.lit } else { self.unlit }
    }
}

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
        if let Chip::Mu203(guesses) = self.chip {
            (0..mu203::PIXELS).for_each(|pixel| guesses.pixel(pixel).set(ram, ink.unlit));
        }
        self.leds.iter().zip(leds).for_each(|((_, spot), value)| spot.set(ram, value));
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
