//! Writes a board as a board file, in the shortest form that says the same.

use std::fmt::Display;

use super::{Board, Digit, SEGMENT_NAMES};
use crate::chips::{Chip, Outputs, Pin};

/// The pin that all of a digit's LEDs share, and the other pin of each.
fn common_pin(chip: &Chip, digit: &Digit) -> Option<(Pin, Vec<Pin>)> {
    let Outputs::Matrix(matrix) = &chip.outputs else { return None };
    let pairs: Vec<[Pin; 2]> = digit.strokes().map(|spot| matrix.crossing(spot).pins()).collect();
    let first = pairs.first()?;
    let side = (0..2).find(|&side| pairs.iter().all(|pair| pair[side] == first[side]))?;
    Some((first[side], pairs.iter().map(|pair| pair[1 - side]).collect()))
}

fn stroke_table(values: impl IntoIterator<Item = impl Display>) -> String {
    let entries: Vec<String> =
        SEGMENT_NAMES.iter().zip(values).map(|(name, value)| format!("{name} = \"{value}\"")).collect();
    format!("{{ {} }}", entries.join(", "))
}

fn named_table(title: &str, entries: impl Iterator<Item = (impl AsRef<str>, impl Display)>) -> String {
    let row = |(name, value): (_, _)| {
        let name: &str = AsRef::as_ref(&name);
        let bare = name.is_ascii() && !name.contains('+');
        if bare { format!("{name} = \"{value}\"\n") } else { format!("\"{name}\" = \"{value}\"\n") }
    };
    let rows: String = entries.map(row).collect();
    if rows.is_empty() { rows } else { format!("\n[{title}]\n{rows}") }
}

impl Board {
    /// The text of a board file that describes this board.
    pub fn to_toml(&self) -> String {
        let mut text = format!("chip = \"{}\"\n", self.chip.name);
        for line in self.chip.option_lines() {
            text += &format!("{line}\n");
        }
        text += &self.digits_to_toml();
        text += &self.colons_to_toml();
        text += &named_table("leds", self.leds.iter().map(|(name, spot)| (name, self.chip.spot_name(*spot))));
        text + &named_table("keys", self.named_keys.iter().map(|(name, key)| (name, key)))
    }

    /// The same for a bare chip. If that has digits to spare, a file that lists only those in use would be another board.
    pub(super) fn plain_to_toml(&self) -> String {
        let (used, wired) = (self.digit_count, self.wired_digits.len());
        if used == wired {
            return self.to_toml();
        }
        let all = Self { digit_count: wired, ..self.clone() };
        let listed: String = all.digits_to_toml().lines().flat_map(|line| ["# ", line, "\n"]).collect();
        let remark = format!(
            "# Without the lines below, it has the first {used} of these digits; --digits gives up to {wired}."
        );
        format!("chip = \"{}\"\n{remark}\n{listed}", self.chip.name)
    }

    fn digits_to_toml(&self) -> String {
        let regular: Vec<_> = self.digits().iter().map(|digit| common_pin(&self.chip, digit)).collect();
        let orders = || regular.iter().flatten().map(|(_, segments)| segments);
        let usual = orders().max_by_key(|&order| orders().filter(|&other| other == order).count());
        let entry = |(digit, regular): (&Digit, &Option<(Pin, Vec<Pin>)>)| match regular {
            Some((common, segments)) if Some(segments) == usual => format!("\"{common}\""),
            _ => stroke_table(digit.strokes().map(|spot| self.chip.spot_name(spot))),
        };
        let entries: Vec<String> = self.digits().iter().zip(&regular).map(entry).collect();
        let digits = match entries.iter().any(|entry| entry.starts_with('{')) {
            true => format!("digits = [  # left to right\n    {},\n]\n", entries.join(",\n    ")),
            false => format!("digits = [{}]  # left to right\n", entries.join(", ")),
        };
        digits + &usual.map_or(String::new(), |segments| format!("segments = {}\n", stroke_table(segments)))
    }

    fn colons_to_toml(&self) -> String {
        let colon = |(digit, after): (&Digit, usize)| {
            let dots: Vec<String> =
                digit.colon.iter().map(|&spot| format!("\"{}\"", self.chip.spot_name(spot))).collect();
            match &dots[..] {
                [] => None,
                [dot] => Some(format!("{{ after = {after}, at = {dot} }}")),
                _ => Some(format!("{{ after = {after}, at = [{}] }}", dots.join(", "))),
            }
        };
        let colons: Vec<String> = self.digits().iter().zip(1..).filter_map(colon).collect();
        if colons.is_empty() { String::new() } else { format!("colons = [{}]\n", colons.join(", ")) }
    }
}
