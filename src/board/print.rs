//! Writes a board as a board file, in the shortest form that says the same.

use std::fmt::Display;

use super::{
    Board, Chip, Crossing, Digit, Pin, SEGMENT_NAMES, Spot,
    mu203::{ORDERS, PIXELS},
};

impl Chip {
    /// `GR1.SEG3` or `P17`.
    pub(super) fn spot_name(self, spot: Spot) -> String {
        match self {
            Self::Led(_) => Crossing::of(spot).to_string(),
            Self::Mu203(guesses) => {
                format!("P{}", 1 + (0..PIXELS).take_while(|&pixel| guesses.pixel(pixel) != spot).count())
            }
        }
    }
}

/// The pin that all of a digit's LEDs share, and the other pin of each.
fn common_pin(digit: &Digit) -> Option<(Pin, Vec<Pin>)> {
    let pins = || digit.strokes().map(|spot| Crossing::of(spot).pins());
    let first = pins().next()?;
    let side = (0..2).find(|&side| pins().all(|pair| pair[side] == first[side]))?;
    Some((first[side], pins().map(|pair| pair[1 - side]).collect()))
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
    pub fn to_toml(&self) -> String {
        let mut text = format!("chip = \"{}\"\n", self.chip.name());
        if let Chip::Mu203(guesses) = self.chip {
            let chosen = [guesses.lsb_first, guesses.control_last, guesses.low_nibble_first];
            for ([key, values @ ..], opposite) in ORDERS.into_iter().zip(chosen) {
                let (value, other) = (values[usize::from(opposite)], values[usize::from(!opposite)]);
                text += &format!("{key} = \"{value}\"  # a guess; or \"{other}\"\n");
            }
        }
        text += &self.digits_to_toml();
        text += &self.colons_to_toml();
        text += &named_table("leds", self.leds.iter().map(|(name, spot)| (name, self.chip.spot_name(*spot))));
        text + &named_table("keys", self.named_keys.iter().map(|(name, key)| (name, key)))
    }

    fn digits_to_toml(&self) -> String {
        let is_led = matches!(self.chip, Chip::Led(_));
        let regular: Vec<_> = self.digits().iter().map(|digit| common_pin(digit).filter(|_| is_led)).collect();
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
