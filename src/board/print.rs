//! Writes a board as a board file, in the shortest form that says the same.

use super::{Board, Digit};
use crate::{
    chips::{Outputs, Pin},
    picture::Spot,
    text::Segments,
};

/// For each of a digit's segments and its point: the name, and a pin or a crossing.
type Entries = Vec<(String, String)>;

fn inline_table(entries: &Entries) -> String {
    let entries: Vec<String> = entries.iter().map(|(name, value)| format!("{name} = \"{value}\"")).collect();
    format!("{{ {} }}", entries.join(", "))
}

/// Each entry is a name and its value as TOML. Nothing, if there are no entries.
fn titled_table(title: &str, entries: impl Iterator<Item = (String, String)>) -> String {
    let mut rows = String::new();
    for (name, value) in entries {
        let needs_quotes = !name.is_ascii() || name.contains('+');
        let key = if needs_quotes { format!("\"{name}\"") } else { name };
        rows += &format!("{key} = {value}\n");
    }
    if rows.is_empty() { rows } else { format!("\n[{title}]\n{rows}") }
}

impl Board {
    /// The text of a board file that describes this board.
    pub fn to_toml(&self) -> String {
        let mut text = format!("chip = \"{}\"\n", self.chip.name);
        for line in self.chip.option_lines() {
            text += &format!("{line}\n");
        }
        if let Some(bus) = self.bus {
            text += &format!("{} = \"{}\"\n", bus.kind().option(), bus.numbers());
        }
        text += &self.digits_to_toml(self.upright_digits());
        text += &self.colons_to_toml();
        text += &self.leds_to_toml();
        text + &titled_table("keys", self.named_keys.iter().map(|(name, key)| (name.clone(), format!("\"{key}\""))))
    }

    /// The board file of a bare chip. If the chip has digits to spare, a file that lists only those in use would be
    /// another board.
    pub(super) fn plain_to_toml(&self) -> String {
        let (used, wired) = (self.digit_count(), self.wired_digits.len());
        if used == wired {
            return self.to_toml();
        }
        let listed: String =
            self.digits_to_toml(&self.wired_digits).lines().flat_map(|line| ["# ", line, "\n"]).collect();
        let remark =
            format!("# As it stands, this file has the first {used} of these digits; --digits gives up to {wired}.");
        format!("chip = \"{}\"\n{remark}\n{listed}{}", self.chip.name, self.leds_to_toml())
    }

    fn leds_to_toml(&self) -> String {
        titled_table("leds", self.leds.iter().map(|(name, spots)| (name.clone(), self.spots_to_toml(spots))))
    }

    /// The pin that all of a whole digit's LEDs share, and the other pin of each.
    pub(super) fn common_pin(&self, digit: &Digit) -> Option<(Pin, Entries)> {
        let Outputs::Matrix(matrix) = &self.chip.outputs else { return None };
        let spots = digit.named_spots();
        let uses_port = spots.iter().any(|&(_, spot)| matrix.crossing(spot).is_on_port());
        if uses_port || !digit.segments().contains(Segments::SEVEN) {
            return None;
        }
        let pin = |spot: Spot, side: usize| matrix.crossing(spot).pins()[side];
        let first = spots[0].1;
        let side = (0..2).find(|&side| spots.iter().all(|&(_, spot)| pin(spot, side) == pin(first, side)))?;
        Some((
            pin(first, side),
            spots.into_iter().map(|(name, spot)| (name, pin(spot, 1 - side).to_string())).collect(),
        ))
    }

    fn digits_to_toml(&self, digits: &[Digit]) -> String {
        let regular: Vec<Option<(Pin, Entries)>> = digits.iter().map(|digit| self.common_pin(digit)).collect();
        let orders: Vec<&Entries> = regular.iter().flatten().map(|(_, order)| order).collect();
        let usual = orders.iter().copied().max_by_key(|&order| orders.iter().filter(|&&other| other == order).count());
        let mut entries = Vec::new();
        for (digit, regular) in digits.iter().zip(&regular) {
            entries.push(match regular {
                Some((common, order)) if Some(order) == usual => format!("\"{common}\""),
                _ => {
                    let crossings =
                        digit.named_spots().into_iter().map(|(name, spot)| (name, self.chip.spot_name(spot)));
                    inline_table(&crossings.collect())
                }
            });
        }
        let mut text = if entries.iter().any(|entry| entry.starts_with('{')) {
            format!("digits = [  # left to right\n    {},\n]\n", entries.join(",\n    "))
        } else {
            format!("digits = [{}]  # left to right\n", entries.join(", "))
        };
        if let Some(order) = usual {
            text += &format!("segments = {}\n", inline_table(order));
        }
        text
    }

    /// One crossing, or an array of them.
    fn spots_to_toml(&self, spots: &[Spot]) -> String {
        let names: Vec<String> = spots.iter().map(|&spot| format!("\"{}\"", self.chip.spot_name(spot))).collect();
        if let [only] = &names[..] { only.clone() } else { format!("[{}]", names.join(", ")) }
    }

    fn colons_to_toml(&self) -> String {
        let mut colons = Vec::new();
        for (digit, after) in self.upright_digits().iter().zip(1..).filter(|(digit, _)| !digit.colon.is_empty()) {
            colons.push(format!("{{ after = {after}, at = {} }}", self.spots_to_toml(&digit.colon)));
        }
        if colons.is_empty() { String::new() } else { format!("colons = [{}]\n", colons.join(", ")) }
    }
}
