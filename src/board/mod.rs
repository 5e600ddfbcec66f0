//! Which crossing is which segment, LED or key. Knows no timing.

pub mod catalog;
pub mod chips;
mod file;
pub mod mu203;
mod paint;
mod print;
mod spot;
#[cfg(test)]
mod tests;

use chips::{Key, LedChip, Mode};
use mu203::Guesses;
pub use paint::Ink;
pub use spot::Spot;
pub(crate) use spot::{Crossing, Pin};

use crate::{error::Result, input::names, invalid};

/// A digit's segments in the order of their bits.
pub(crate) const SEGMENT_NAMES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "dp"];

#[derive(Clone, Copy, Debug)]
pub enum Chip {
    Led(&'static LedChip),
    Mu203(Guesses),
}

impl Chip {
    pub fn name(self) -> &'static str {
        match self {
            Self::Led(chip) => chip.name,
            Self::Mu203(_) => "mu203",
        }
    }

    pub fn ram_bytes(self) -> usize {
        match self {
            Self::Led(chip) => chip.ram_bytes,
            Self::Mu203(_) => mu203::PIXELS / 2,
        }
    }

    /// The LED chip, for a `feature` that only those have.
    pub fn led(self, feature: &str) -> Result<&'static LedChip> {
        match self {
            Self::Led(chip) => Ok(chip),
            Self::Mu203(_) => Err(invalid!(
                "{feature} is for the LED chips; the mu203 is an LCD decoder that takes only whole frames"
            )),
        }
    }

    /// The MU203's guesses, for a `feature` that only it has.
    pub fn mu203(self, feature: &str) -> Result<Guesses> {
        match self {
            Self::Mu203(guesses) => Ok(guesses),
            Self::Led(chip) => {
                Err(invalid!("{feature} is for the mu203 colour LCD; the {} drives plain LEDs", chip.name))
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Digit {
    /// a–g.
    pub(crate) segments: [Spot; 7],
    pub(crate) point: Option<Spot>,
    /// The dots of the colon after this digit, if it has one.
    pub(crate) colon: Vec<Spot>,
}

impl Digit {
    /// From a–g and perhaps the point.
    pub(crate) fn new(spots: &[Spot]) -> Self {
        Self { segments: std::array::from_fn(|index| spots[index]), point: spots.get(7).copied(), colon: Vec::new() }
    }

    /// a–g, then the point if there is one.
    pub(crate) fn strokes(&self) -> impl Iterator<Item = Spot> {
        self.segments.into_iter().chain(self.point)
    }

    fn spots(&self) -> impl Iterator<Item = Spot> {
        self.strokes().chain(self.colon.iter().copied())
    }
}

#[derive(Clone, Debug)]
pub struct Board {
    pub chip: Chip,
    /// All of the board's digits, left to right, whatever `--digits` says.
    wired_digits: Vec<Digit>,
    digit_count: usize,
    pub leds: Vec<(String, Spot)>,
    named_keys: Vec<(String, Key)>,
    forced_mode: Option<Mode>,
}

impl Board {
    pub(crate) fn new(chip: Chip, digits: Vec<Digit>, leds: Vec<(String, Spot)>, keys: Vec<(String, Key)>) -> Self {
        Self { chip, digit_count: digits.len(), wired_digits: digits, leds, named_keys: keys, forced_mode: None }
    }

    /// The plain wiring of a bare chip.
    fn plain(chip: Chip) -> Self {
        let digit = |spots: [Spot; 8]| Digit::new(&spots);
        let digits = match chip {
            Chip::Led(chip) => {
                let (mode, segments) = plain_pins(chip);
                let spots = |grid| segments.map(|segment| Crossing { grid, segment }.spot());
                (1..=mode.grids).map(spots).map(digit).collect()
            }
            Chip::Mu203(guesses) => {
                let spots = |first| std::array::from_fn(|index| guesses.pixel(first + index));
                (0..mu203::PIXELS).step_by(8).map(spots).map(digit).collect()
            }
        };
        Self::new(chip, digits, Vec::new(), Vec::new())
    }

    pub fn use_first_digits(&mut self, count: &str) -> Result<()> {
        let wired = self.wired_digits.len();
        self.digit_count =
            names::number_after(count, "").filter(|count| (1..=wired).contains(count)).ok_or_else(|| {
                invalid!("{} is not a number of digits from 1 to {wired}, which this board has", names::quoted(count))
            })?;
        Ok(())
    }

    pub fn digit_count(&self) -> usize {
        self.digit_count
    }

    pub(crate) fn digits(&self) -> &[Digit] {
        &self.wired_digits[..self.digit_count]
    }

    /// Every LED or pixel in use.
    pub fn spots(&self) -> impl Iterator<Item = Spot> {
        self.digits().iter().flat_map(Digit::spots).chain(self.leds.iter().map(|&(_, spot)| spot))
    }

    /// The forced mode, or the one with the fewest grids that serves the board. The MU203 has none.
    pub(crate) fn mode(&self) -> Option<Mode> {
        let Chip::Led(chip) = self.chip else { return None };
        let highest_grid = self.spots().map(|spot| Crossing::of(spot).grid).max();
        Some(self.forced_mode.unwrap_or(chip.mode_serving(highest_grid.unwrap_or(1))))
    }

    /// Every key that the chip can scan: the named ones first, the others as `KS2.K1`.
    pub fn keys(&self) -> Vec<(String, Key)> {
        let Chip::Led(chip) = self.chip else { return Vec::new() };
        let unnamed = chip.keys.keys().filter(|(key, ..)| self.named_keys.iter().all(|(_, named)| named != key));
        self.named_keys.iter().cloned().chain(unnamed.map(|(key, ..)| (key.to_string(), key))).collect()
    }

    pub fn key_name(&self, key: Key) -> String {
        self.named_keys.iter().find(|(_, named)| *named == key).map_or(key.to_string(), |(name, _)| name.clone())
    }

    /// The keys that these key bytes show, in the order of [`Self::keys`].
    /// `None` if they show no chip.
    pub(crate) fn keys_down(&self, bytes: &[u8]) -> Option<Vec<Key>> {
        let Chip::Led(chip) = self.chip else { return None };
        let is_set = |&(_, index, mask): &(Key, usize, u8)| bytes.get(index).is_some_and(|byte| byte & mask != 0);
        let mut down: Vec<Key> = chip.keys.keys().filter(is_set).map(|(key, ..)| key).collect();
        down.sort_by_key(|key| self.named_keys.iter().position(|(_, named)| named == key).unwrap_or(usize::MAX));
        (!is_pull_up_alone(bytes)).then_some(down)
    }

    /// The LED chip, if it can scan keys.
    pub fn key_scanner(&self) -> Result<&'static LedChip> {
        match self.chip {
            Chip::Led(chip) if chip.keys.bytes > 0 => Ok(chip),
            chip => Err(invalid!("the {} has no keys", chip.name())),
        }
    }

    /// Finds a key by its name or its crossing.
    pub fn key(&self, name: &str) -> Result<Key> {
        let by_crossing = key_at(self.key_scanner()?, name);
        by_crossing.or_else(|_| names::choose("key", name, self.keys()))
    }

    /// The same for every description of the same wiring. Remembered pictures carry it, so the
    /// method (32-bit FNV-1a over the spots) must never change.
    pub(crate) fn identity(&self) -> String {
        let spots = self.wired_digits.iter().flat_map(Digit::spots).chain(self.leds.iter().map(|&(_, spot)| spot));
        let hash = spots
            .flat_map(|spot| [spot.byte, spot.shift])
            .fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        format!("{}-{hash:08x}", self.chip.name())
    }
}

/// All `ff`, after any zeros: the read command leaves DIO low, and a weak pull-up takes a while.
fn is_pull_up_alone(bytes: &[u8]) -> bool {
    let bits = bytes.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1));
    bytes.last().is_none_or(|&last| last == 0xff) && bits.is_sorted()
}

/// A chip's first eight SEG pins, and the widest mode that leaves it all of them.
fn plain_pins(chip: &LedChip) -> (Mode, [u8; 8]) {
    let mode = chip.modes().rfind(|&mode| chip.segments(mode).count() >= 8).unwrap_or(chip.narrowest_mode());
    let mut pins = chip.segments(mode);
    (mode, std::array::from_fn(|_| pins.next().expect("every chip has eight segment pins")))
}

/// Reads `KS2.K1`.
pub(crate) fn key_at(chip: &LedChip, crossing: &str) -> Result<Key> {
    let wanted = crossing.split_once('.').and_then(|(scan, input)| {
        Some(Key { scan: names::number_after(scan, "KS")?, input: names::number_after(input, "K")? })
    });
    let keys = || chip.keys.keys().map(|(key, ..)| key);
    match keys().find(|&key| Some(key) == wanted) {
        Some(key) => Ok(key),
        None => names::choose(&format!("{} key", chip.name), crossing, keys().map(|key| (key.to_string(), key))),
    }
}

/// Names of LEDs and keys must survive `led NAME=on` and `read event key`.
pub(crate) fn check_name<T>(name: &str, taken: &[(String, T)]) -> Result<()> {
    let usable = name.starts_with(char::is_alphanumeric)
        && name.chars().all(|character| character.is_alphanumeric() || "-_+".contains(character));
    if !usable {
        return Err(invalid!(
            "{} is not a usable name; start with a letter or digit, and go on with those, -, _ or +",
            names::quoted(name)
        ));
    }
    names::check_unused(name, taken)
}
