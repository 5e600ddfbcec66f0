//! The boards of a display's modules, seen as one row of digits with one set of names.

use std::collections::BTreeMap;

use super::{Board, each_segment_of};
use crate::{
    chips::{Chip, Dimming, Key, Keypad},
    error::Result,
    parse::names,
    picture::{Ink, Level, Spot},
    text::Segments,
};

/// One board or several, side by side. Text is laid out once over all their digits.
///
/// Whatever it gives for each module comes in the order of [`Self::boards`], which `--flip` does not change.
#[derive(Clone)]
pub struct Row {
    boards: Vec<Board>,
    /// Whether the last module is on the viewer's left.
    is_flipped: bool,
}

/// A key of one of a row's modules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RowKey {
    pub module: usize,
    pub key: Key,
}

/// Spots of one module that go on and off together: an LED, or the dots of a colon.
#[derive(Clone)]
pub struct Lamp {
    pub module: usize,
    pub spots: Vec<Spot>,
}

/// The names that are taken, each with the highest number that has been tried after it.
#[derive(Default)]
struct TakenNames(BTreeMap<String, usize>);

impl TakenNames {
    /// The name, or else the first of `name-2`, `name-3` and so on that is free. It is taken from now on.
    fn take_free(&mut self, name: &str) -> String {
        let mut candidate = name.to_owned();
        while self.0.contains_key(&names::folded(&candidate)) {
            let number = self.0.entry(names::folded(name)).or_insert(1);
            *number += 1;
            candidate = format!("{name}-{number}");
        }
        self.0.insert(names::folded(&candidate), 1);
        candidate
    }
}

impl Row {
    /// At least one board, from left to right. An LED or a key whose name an earlier board has is renamed.
    pub fn new(mut boards: Vec<Board>) -> Self {
        if boards.len() > 1 {
            let (mut leds, mut keys) = (TakenNames::default(), TakenNames::default());
            for board in &mut boards {
                board.rename(|name| leds.take_free(name), |name| keys.take_free(name));
            }
        }
        Self { boards, is_flipped: false }
    }

    /// Turns the whole row upside down.
    pub fn flip(&mut self) {
        self.boards.iter_mut().for_each(Board::flip);
        self.is_flipped = !self.is_flipped;
    }

    /// One for each module.
    pub fn boards(&self) -> &[Board] {
        &self.boards
    }

    /// Each module's index and board, from the viewer's left.
    pub(crate) fn as_seen(&self) -> Vec<(usize, &Board)> {
        let mut boards: Vec<_> = self.boards.iter().enumerate().collect();
        if self.is_flipped {
            boards.reverse();
        }
        boards
    }

    /// The first chip that has an ability, or else the very first, whose refusal then speaks for the row.
    fn first_chip_that(&self, is_able: impl Fn(&Chip) -> bool) -> &Chip {
        &self.boards.iter().find(|board| is_able(&board.chip)).unwrap_or(&self.boards[0]).chip
    }

    /// Refuses a `feature` that needs colours, unless some module has those.
    pub fn check_has_pixels(&self, feature: &str) -> Result<()> {
        self.first_chip_that(|chip| chip.pixels().is_some()).pixels_for(feature).map(drop)
    }

    /// Each module's ink for `--color` and `--background`. A module without colours has its usual ink.
    pub fn inks(&self, color: Option<&str>, background: Option<&str>) -> Result<Vec<Ink>> {
        let colored = self.first_chip_that(|chip| chip.pixels().is_some()).ink(color, background)?;
        Ok(self.boards.iter().map(|board| if board.chip.pixels().is_some() { colored } else { Ink::LED }).collect())
    }

    /// What `bright` does to each module. A plain number counts on the scale of the first that can dim.
    pub fn parse_dimming(&self, text: &str) -> Result<Vec<Dimming>> {
        let leader = self.first_chip_that(|chip| chip.levels.can_dim());
        let change = leader.levels.parse_dimming(leader.name, text)?;
        Ok(self.boards.iter().map(|board| board.chip.levels.follow(&leader.levels, text, change)).collect())
    }

    /// Each module's level for `--bright`, if that is given.
    pub fn parse_levels(&self, text: Option<&str>) -> Result<Vec<Option<Level>>> {
        let Some(text) = text else { return Ok(vec![None; self.boards.len()]) };
        let leader = self.first_chip_that(|chip| chip.levels.can_dim());
        let change = Dimming::To(leader.levels.parse_level(leader.name, text)?);
        let level_of = |board: &Board| match board.chip.levels.follow(&leader.levels, text, change) {
            Dimming::To(level) => Some(level),
            _ => Some(board.chip.levels.brightest),
        };
        Ok(self.boards.iter().map(level_of).collect())
    }

    /// Each segment that any digit has, one at a time.
    pub fn each_segment(&self) -> Vec<Segments> {
        each_segment_of(self.boards.iter().flat_map(Board::digits))
    }

    /// Every named LED.
    pub fn leds(&self) -> Vec<(&str, Lamp)> {
        let mut leds = Vec::new();
        for (module, board) in self.boards.iter().enumerate() {
            leds.extend(board.leds.iter().map(|(name, spots)| (name.as_str(), Lamp { module, spots: spots.clone() })));
        }
        leds
    }

    /// Every colon, from the viewer's left.
    pub fn colons(&self) -> Vec<Lamp> {
        let mut colons = Vec::new();
        for (module, board) in self.as_seen() {
            colons.extend(board.colons().into_iter().map(|dots| Lamp { module, spots: dots.to_vec() }));
        }
        colons
    }

    /// Each module that has keys, with its index. It is an error if none has.
    pub fn keypads(&self) -> Result<Vec<(usize, Keypad)>> {
        self.first_chip_that(|chip| chip.keys.is_some()).keypad()?;
        Ok(self
            .boards
            .iter()
            .enumerate()
            .filter_map(|(module, board)| Some((module, board.chip.keys.as_ref()?.keypad)))
            .collect())
    }

    /// Every key of every module, with its name.
    pub fn keys(&self) -> Vec<(String, RowKey)> {
        let mut keys = Vec::new();
        for (module, board) in self.boards.iter().enumerate() {
            keys.extend(board.keys().into_iter().map(|(name, key)| (name, RowKey { module, key })));
        }
        keys
    }

    /// Finds a key by its name. A crossing that is no key's name is one on the first module that has keys.
    pub fn key(&self, name: &str) -> Result<RowKey> {
        let (module, keypad) = self.keypads()?[0];
        let by_crossing = keypad.key_at(self.boards[module].chip.name, name).map(|key| RowKey { module, key });
        names::choose("key", name, self.keys()).or_else(|unknown| by_crossing.map_err(|_| unknown))
    }

    /// The board's name for a key, or else its crossing.
    pub fn key_name(&self, key: RowKey) -> String {
        self.boards[key.module].key_name(key.key)
    }
}

impl From<Board> for Row {
    fn from(board: Board) -> Self {
        Self::new(vec![board])
    }
}
