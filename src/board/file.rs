//! Reads a board file. Every mistake is reported with its line and what would be valid.

use std::time::Duration;

use super::{
    Board, Chip, Crossing, Digit, Pin, SEGMENT_NAMES, Spot, catalog, check_name,
    chips::{LedChip, Mode},
    key_at,
    mu203::{Guesses, ORDERS, PIXELS},
    plain_pins,
};
use crate::{
    error::Result,
    input::{
        document::{Document, Node},
        names::{self, quoted},
        units,
    },
    invalid,
};

impl Board {
    pub fn from_toml(name: &str, text: &str) -> Result<Self> {
        let document = Document::parse(name, text)?;
        let root = document.root();
        let [chip_name, grids, digits, segments, colons, leds, keys, guesses @ ..] = root.fields([
            "chip",
            "grids",
            "digits",
            "segments",
            "colons",
            "leds",
            "keys",
            ORDERS[0][0],
            ORDERS[1][0],
            ORDERS[2][0],
            "reset-pulse",
            "reset-rest",
            "frame-gap",
        ])?;
        let chip_name =
            chip_name.ok_or_else(|| root.error("`chip` is missing; add a line such as chip = \"mc2102\""))?;
        let mut chip = chip_name.parse(|name| names::choose("chip", name, catalog::chips()))?;
        if let Some(guess) = guesses.iter().flatten().next() {
            guess.blame(chip.mu203(guess.key()))?;
            chip = Chip::Mu203(read_guesses(guesses)?);
        }
        let forced_mode = grids.map(|node| node.parse(|grids| read_mode(chip.led("grids")?, grids))).transpose()?;

        let mut reader = Reader { chip, forced_mode, used: Vec::new() };
        let mut digits = reader.digits(digits, segments, chip_name)?;
        for colon in colons.iter().flat_map(|colons| colons.items()) {
            reader.colon(colon, &mut digits)?;
        }
        let leds = named(leds, |node| reader.spot(node))?;
        let keys =
            named(keys, |node| node.parse(|crossing| key_at(chip.led("keys")?, crossing)).map(|key| (key, node)))?;
        for (index, (_, (key, node))) in keys.iter().enumerate() {
            if let Some((other, _)) = keys[..index].iter().find(|(_, (earlier, _))| earlier == key) {
                return Err(node.error(format!("{key} is used twice; it is already the key `{other}`")));
            }
        }
        let keys = keys.into_iter().map(|(name, (key, _))| (name, key)).collect();
        let board = Self { forced_mode, ..Self::new(chip, digits, leds, keys) };
        reader.check_mode(&board)?;
        Ok(board)
    }
}

fn read_mode(chip: &LedChip, grids: &str) -> Result<Mode> {
    let kind = format!("number of grids for the {}", chip.name);
    names::choose(&kind, grids, chip.modes().map(|mode| (mode.grids.to_string(), mode)))
}

fn read_guesses([bits, control, pixel, reset_pulse, reset_rest, frame_gap]: [Option<Node>; 6]) -> Result<Guesses> {
    let opposite = |node: Option<Node>, [key, default, opposite]: [&str; 3]| {
        node.map_or(Ok(false), |node| node.parse(|text| names::choose(key, text, [(default, false), (opposite, true)])))
    };
    // These pass inside one turn on the bus, for which others wait only 2 s.
    let short = |text: &str| match units::period(text)? {
        period if period <= Duration::from_millis(500) => Ok(period),
        _ => Err(invalid!("{} is too long; the limit is 500ms", quoted(text))),
    };
    let period = |node: Option<Node>, default| node.map_or(Ok(default), |node| node.parse(short));
    let default = Guesses::default();
    Ok(Guesses {
        lsb_first: opposite(bits, ORDERS[0])?,
        control_last: opposite(control, ORDERS[1])?,
        low_nibble_first: opposite(pixel, ORDERS[2])?,
        reset_pulse: period(reset_pulse, default.reset_pulse)?,
        reset_rest: period(reset_rest, default.reset_rest)?,
        frame_gap: period(frame_gap, default.frame_gap)?,
    })
}

/// A table of `name = …`, such as the LEDs.
fn named<'a, T>(table: Option<Node<'a>>, mut read: impl FnMut(Node<'a>) -> Result<T>) -> Result<Vec<(String, T)>> {
    let mut things = Vec::new();
    for entry in table.map_or(Ok(Vec::new()), Node::entries)? {
        entry.blame(check_name(entry.key(), &things))?;
        things.push((entry.key().to_owned(), read(entry)?));
    }
    Ok(things)
}

/// A table of a–g and perhaps dp, in that order.
fn strokes(table: Node) -> Result<Vec<Node>> {
    let fields = table.fields(SEGMENT_NAMES)?;
    match fields[..7].iter().position(Option::is_none) {
        Some(missing) => Err(table
            .error(format!("segment {} is missing; a digit needs a to g, and may have dp", SEGMENT_NAMES[missing]))),
        None => Ok(fields.into_iter().flatten().collect()),
    }
}

struct Reader<'a> {
    chip: Chip,
    forced_mode: Option<Mode>,
    /// Each spot so far, with the node to blame for it.
    used: Vec<(Spot, Node<'a>)>,
}

impl<'a> Reader<'a> {
    fn digits(
        &mut self,
        list: Option<Node<'a>>,
        segments: Option<Node<'a>>,
        chip_name: Node<'a>,
    ) -> Result<Vec<Digit>> {
        let Chip::Led(chip) = self.chip else {
            if let Some(segments) = segments {
                return Err(segments
                    .error("the mu203 has no segment pins; give each digit as a table such as { a = \"P1\", … }"));
            }
            let Some(list) = list else {
                let plain = Board::plain(self.chip);
                self.used.extend(plain.spots().map(|spot| (spot, chip_name)));
                return Ok(plain.wired_digits);
            };
            return list.items().into_iter().map(|digit| self.irregular_digit(digit)).collect();
        };
        let (plain_mode, plain_segments) = plain_pins(chip);
        let segments: Vec<(Pin, Option<Node>)> = match segments {
            Some(table) => strokes(table)?
                .into_iter()
                .map(|node| Ok((self.pin(chip, node)?, Some(node))))
                .collect::<Result<_>>()?,
            None => plain_segments.map(|pin| (Pin::Segment(pin), None)).into(),
        };
        let Some(list) = list else {
            let grids = self.forced_mode.unwrap_or(plain_mode).grids;
            return (1..=grids).map(|grid| self.regular_digit(Pin::Grid(grid), chip_name, &segments)).collect();
        };
        let read = |node: Node<'a>| match node.is_table() {
            true => self.irregular_digit(node),
            false => self.regular_digit(self.pin(chip, node)?, node, &segments),
        };
        list.items().into_iter().map(read).collect()
    }

    fn regular_digit(&mut self, common: Pin, node: Node<'a>, segments: &[(Pin, Option<Node<'a>>)]) -> Result<Digit> {
        let mut spots = Vec::new();
        for &(pin, pin_node) in segments {
            let pin_node = pin_node.unwrap_or(node);
            let crossing = common.cross(pin).ok_or_else(|| {
                pin_node.error(format!(
                    "digit {common} does not cross segment {pin}; `digits` must be GR pins and `segments` SEG pins, or the other way round"
                ))
            })?;
            let pin_repeats = segments.iter().filter(|&&(other, _)| other == pin).count() > 1;
            // Only SEG12 to SEG14 can turn out to be grids, once the mode is known.
            let pin_is_suspect = pin_repeats || matches!(pin, Pin::Segment(12..));
            spots.push(self.claim(crossing.spot(), if pin_is_suspect { pin_node } else { node })?);
        }
        Ok(Digit::new(&spots))
    }

    fn irregular_digit(&mut self, table: Node<'a>) -> Result<Digit> {
        let spots: Vec<Spot> = strokes(table)?.into_iter().map(|node| self.spot(node)).collect::<Result<_>>()?;
        Ok(Digit::new(&spots))
    }

    fn colon(&mut self, table: Node<'a>, digits: &mut [Digit]) -> Result<()> {
        let [Some(after), Some(at)] = table.fields(["after", "at"])? else {
            return Err(table.error("a colon needs `after` and `at`, as in { after = 2, at = \"GR5.SEG5\" }"));
        };
        let numbers = (0..digits.len()).map(|index| ((index + 1).to_string(), index));
        let index = after.parse(|number| names::choose("digit", number, numbers))?;
        for dot in at.items() {
            digits[index].colon.push(self.spot(dot)?);
        }
        Ok(())
    }

    fn pin(&self, chip: &LedChip, node: Node) -> Result<Pin> {
        node.parse(|text| self.known_pin(chip, text))
    }

    fn known_pin(&self, chip: &LedChip, text: &str) -> Result<Pin> {
        let grids = self.forced_mode.unwrap_or(chip.widest_mode()).grids;
        let segments = || chip.segments(self.forced_mode.unwrap_or(chip.narrowest_mode()));
        match Pin::parse(text) {
            Some(pin @ Pin::Grid(grid)) if (1..=grids).contains(&grid) => Ok(pin),
            Some(pin @ Pin::Segment(segment)) if segments().any(|known| known == segment) => Ok(pin),
            _ => {
                let mode = self.forced_mode.map_or(String::new(), |mode| format!(" with grids = {}", mode.grids));
                let valid = list_segments(segments());
                Err(invalid!(
                    "the {} has no pin {}{mode}; valid: GR1 to GR{grids}, {valid}",
                    chip.name,
                    quoted(text.trim())
                ))
            }
        }
    }

    /// Reads `GR1.SEG3` or `P17`.
    fn spot(&mut self, node: Node<'a>) -> Result<Spot> {
        let spot = node.parse(|text| match self.chip {
            Chip::Led(chip) => {
                let malformed =
                    || invalid!("{} is not a crossing; write a grid and a segment, as in \"GR1.SEG3\"", quoted(text));
                let (one, other) = text.split_once('.').ok_or_else(malformed)?;
                Ok(self.known_pin(chip, one)?.cross(self.known_pin(chip, other)?).ok_or_else(malformed)?.spot())
            }
            Chip::Mu203(guesses) => match names::number_after(text, "P") {
                Some(pixel @ 1..=PIXELS) => Ok(guesses.pixel(pixel - 1)),
                _ => Err(invalid!("{} is not a pixel; valid: P1 to P{PIXELS}", quoted(text))),
            },
        })?;
        self.claim(spot, node)
    }

    fn claim(&mut self, spot: Spot, node: Node<'a>) -> Result<Spot> {
        if let Some((_, first)) = self.used.iter().find(|(used, _)| *used == spot) {
            let user = match names::same(first.key(), "chip") {
                true => "the plain digits have it, because the file gives no `digits`".to_owned(),
                false => format!("see also {}", first.place()),
            };
            return Err(node.error(format!("{} is used twice; {user}", self.chip.spot_name(spot))));
        }
        self.used.push((spot, node));
        Ok(spot)
    }

    /// A pin that is a grid in the board's mode cannot be a segment too.
    fn check_mode(&self, board: &Board) -> Result<()> {
        let (Chip::Led(chip), Some(mode)) = (self.chip, board.mode()) else { return Ok(()) };
        for &(spot, node) in &self.used {
            let segment = Crossing::of(spot).segment;
            if !chip.segments(mode).any(|known| known == segment) {
                let valid = list_segments(chip.segments(mode));
                return Err(node.error(format!(
                    "SEG{segment} is a grid in the {}-grid mode that this board needs; valid: {valid}",
                    mode.grids
                )));
            }
        }
        Ok(())
    }
}

fn list_segments(pins: impl Iterator<Item = u8>) -> String {
    pins.map(|pin| Pin::Segment(pin).to_string()).collect::<Vec<_>>().join(", ")
}
