//! Finds the points and colons of `--shows`, here called marks. They are among the LEDs that are lit at the end of the
//! capture and belong to no digit.

use super::{
    digits::Placed,
    order::Wiring,
    pictures::{History, Shining, is_lit},
    shown::Character,
    verdict::ambiguous,
};
use crate::{
    board::Digit,
    chips::Chip,
    error::{Error, Result},
    parse::names::either,
    picture::Spot,
};

/// The search for the marks of a row of digits.
pub(super) struct Marks<'a> {
    pub(super) chip: &'a Chip,
    pub(super) wiring: &'a Wiring<'a>,
    pub(super) placed: &'a [Placed<'a>],
    pub(super) history: &'a History,
    /// The LEDs that are lit at the end, and that no digit has yet.
    pub(super) spare: Vec<Spot>,
}

impl Marks<'_> {
    /// Gives the digits their points and colons. Returns a note for a mark that no lit LED could be. Fails if several
    /// LEDs could be the mark.
    pub(super) fn add_to(mut self, digits: &mut [Digit]) -> Result<Vec<String>> {
        let marked = |has_mark: fn(&Character) -> bool| -> Vec<usize> {
            (0..self.placed.len()).filter(|&index| self.placed[index].shows.is_some_and(has_mark)).collect()
        };
        let (points, colons) = (marked(|character| character.point), marked(|character| character.colon));
        let mut notes = Vec::new();
        let note = |mark| {
            format!(
                "nothing is lit at the end that could be the {mark}, so the file has none; \
                 to add it, learn from a capture that ends with the {mark} lit"
            )
        };
        match (points.is_empty(), self.spare.is_empty()) {
            (true, _) => {}
            (false, true) => notes.push(note("point")),
            (false, false) => self.add_points(&points, colons.is_empty(), digits)?,
        }
        match (colons.is_empty(), self.spare.is_empty()) {
            (true, _) => {}
            (false, true) => notes.push(note("colon")),
            (false, false) => self.add_colons(&colons, digits)?,
        }
        Ok(notes)
    }

    /// Points are usually on one line, each on its digit's common. Failing that, a lone point is the only spare LED.
    fn add_points(&mut self, points: &[usize], is_only_mark: bool, digits: &mut [Digit]) -> Result<()> {
        let spot_on = |index: usize, line: usize| self.placed[index].common.spots[line];
        let is_spare = |spot: Option<Spot>| spot.is_some_and(|spot| self.spare.contains(&spot));
        let lines = (0..self.wiring.table.lines.len()).filter(|_| self.wiring.table.is_by_pins);
        let lines: Vec<usize> =
            lines.filter(|&line| points.iter().all(|&index| is_spare(spot_on(index, line)))).collect();
        match (&lines[..], points, &self.spare[..]) {
            (&[line], ..) => {
                for (index, digit) in digits.iter_mut().enumerate() {
                    // If this LED is lit where the text has no point, it must be something else.
                    digit.point =
                        spot_on(index, line).filter(|_| points.contains(&index) || !is_spare(spot_on(index, line)));
                }
            }
            ([], &[index], &[spot]) if is_only_mark => digits[index].point = Some(spot),
            _ => return Err(self.ambiguous("point")),
        }
        self.spare.retain(|&spot| digits.iter().all(|digit| digit.point != Some(spot)));
        Ok(())
    }

    /// A lone colon is the only spare LED, or two that blink together. If there are several colons, each must be on its
    /// digit's common.
    fn add_colons(&self, colons: &[usize], digits: &mut [Digit]) -> Result<()> {
        match (colons, &self.spare[..]) {
            (&[index], [_]) => digits[index].colon.clone_from(&self.spare),
            (&[index], &[upper, lower]) if self.blink_as_one(upper, lower, digits) => {
                digits[index].colon = vec![upper, lower]
            }
            _ if self.spare.len() == colons.len() => {
                for &index in colons {
                    let mut own =
                        self.spare.iter().filter(|&&spot| self.placed[index].common.spots.contains(&Some(spot)));
                    digits[index].colon.push(*own.next().ok_or_else(|| self.ambiguous("colon"))?);
                }
            }
            _ => return Err(self.ambiguous("colon")),
        }
        Ok(())
    }

    /// Whether two LEDs are always lit together, and have been both lit and dark beside lit digits before the end.
    fn blink_as_one(&self, one: Spot, other: Spot, digits: &[Digit]) -> bool {
        let has_lit_digit = |picture| digits.iter().flat_map(Digit::spots).any(|spot| is_lit(picture, spot));
        let is_known = |picture: &&Shining| [one, other].iter().all(|spot| picture[usize::from(spot.byte)].is_some());
        let pictures = || self.history.all().filter(is_known);
        pictures().all(|picture| is_lit(picture, one) == is_lit(picture, other))
            && self.history.earlier.iter().any(|picture| *picture != self.history.last && is_lit(picture, one))
            && pictures().any(|picture| !is_lit(picture, one) && has_lit_digit(picture))
    }

    fn ambiguous(&self, mark: &str) -> Error {
        let names: Vec<String> = self.spare.iter().map(|&spot| self.chip.spot_name(spot)).collect();
        ambiguous(
            format_args!("the {mark} may be {}", either(&names)),
            format_args!(
                "capture the display while only the {mark} blinks and no icon is lit, \
                 or leave the {mark} out of --shows, which makes it an LED"
            ),
        )
    }
}
