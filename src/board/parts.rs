//! Says which parts of a board some spots belong to.

use super::{Board, Digit};
use crate::{parse::names::listed, picture::Spot};

impl Board {
    /// Names each digit, colon and LED that has a spot which passes the test. `None` if there is none.
    pub(crate) fn parts_with(&self, passes: impl Fn(Spot) -> bool) -> Option<String> {
        if !self.spots().any(&passes) {
            return None;
        }
        let mut parts = Vec::new();
        for (digit, number) in self.upright_digits().iter().zip(1..) {
            parts.extend(part_of_digit(digit, number, &passes));
            if digit.colon.iter().copied().any(&passes) {
                parts.push(format!("the colon after digit {number}"));
            }
        }
        let leds = self.leds.iter().filter(|(_, spots)| spots.iter().copied().any(&passes));
        parts.extend(leds.map(|(name, _)| name.clone()));
        Some(listed(&parts))
    }
}

fn part_of_digit(digit: &Digit, number: usize, passes: impl Fn(Spot) -> bool) -> Option<String> {
    let all = digit.named_spots();
    let names: Vec<&String> = all.iter().filter(|&&(_, spot)| passes(spot)).map(|(name, _)| name).collect();
    match names.len() {
        0 => None,
        count if count == all.len() => Some(format!("digit {number}")),
        _ => Some(format!("{} of digit {number}", listed(&names))),
    }
}
