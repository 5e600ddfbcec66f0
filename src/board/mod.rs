//! Which crossing is which segment, LED or key. Knows no timing.

pub mod catalog;
mod digit;
mod file;
mod flip;
mod paint;
mod parts;
mod pins;
mod print;
mod read;
mod row;
mod selection;
#[cfg(test)]
mod tests;

pub use digit::Digit;
pub(crate) use digit::PLAIN_SPOTS;
use digit::each_segment_of;
use flip::Flipped;
pub use paint::Region;
pub use row::{Lamp, Row, RowKey};

use crate::{
    bus::BusName,
    chips::{Chip, Crossing, Key, Outputs, lacks_option},
    error::Result,
    invalid,
    parse::names,
    picture::{ChipRam, Extras, Image, Mode, Picture, Spot},
    system::hash::fnv_1a,
    text::Segments,
};

/// A chip, and the digits, LEDs and keys that are wired to it.
///
/// It is plain data, from a chip's name or a board file, and opens no device. Once it has loaded, every spot in it
/// lies within the chip's RAM and has one use. `--digits` and `--flip` change how its digits are seen, not its wiring.
#[derive(Clone, Debug)]
pub struct Board {
    /// The chip's name for a bare chip, or else a built-in board's name or a board file's path.
    pub name: String,
    pub chip: Chip,
    /// All of the board's digits, left to right, whatever `--digits` says.
    wired_digits: Vec<Digit>,
    /// Those that are in use, in the order in which they stand when the board is upright.
    used_digits: Vec<Digit>,
    /// The digits in use as they are seen, if the display is upside down.
    flipped: Option<Flipped>,
    /// The LEDs and icons that belong to no digit, with their names. One LED may be on several spots.
    pub leds: Vec<(String, Vec<Spot>)>,
    named_keys: Vec<(String, Key)>,
    forced_mode: Option<Mode>,
    /// The kernel bus of a board that plugs onto the header.
    pub bus: Option<BusName>,
}

impl Board {
    /// One whose LEDs are each on one spot.
    pub fn new(chip: Chip, digits: Vec<Digit>, leds: Vec<(String, Spot)>, keys: Vec<(String, Key)>) -> Self {
        Self {
            name: chip.name.to_owned(),
            chip,
            used_digits: digits.clone(),
            wired_digits: digits,
            flipped: None,
            leds: leds.into_iter().map(|(name, spot)| (name, vec![spot])).collect(),
            named_keys: keys,
            forced_mode: None,
            bus: None,
        }
    }

    /// The plain wiring of a bare chip.
    pub(crate) fn plain(chip: Chip) -> Self {
        let mut digits = Vec::new();
        match &chip.outputs {
            Outputs::Matrix(matrix) => {
                for &grid in &matrix.plain_grids {
                    let spot = |&segment| matrix.spot(Crossing { grid, segment });
                    digits.push(Digit::plain(&matrix.plain_segments.iter().map(spot).collect::<Vec<_>>()));
                }
            }
            Outputs::Pixels(pixels) => digits.extend(pixels.spots.chunks(PLAIN_SPOTS).map(Digit::plain)),
        }
        let leds = plain_leds(&chip);
        Self::new(chip, digits, leds, Vec::new()).with_usual_digits()
    }

    /// Uses only as many of the plain digits as the usual module with this chip has.
    fn with_usual_digits(mut self) -> Self {
        if let Outputs::Matrix(matrix) = &self.chip.outputs {
            self.used_digits.truncate(matrix.usual_digits_in(self.forced_mode).unwrap_or(usize::MAX));
        }
        self
    }

    /// Sets an option of the chip. If the option makes a chain, each chip of it gets this board's digits and LEDs,
    /// and the first chip is the rightmost.
    pub(crate) fn set_option(&mut self, name: &str, value: &str) -> Result<()> {
        if !self.chip.has_option(name) {
            return Err(lacks_option(&self.chip, name));
        }
        let chip = self.chip.with_option(name, value)?;
        let (own_bytes, all_bytes) = (self.chip.ram_bytes, chip.ram_bytes);
        if all_bytes % own_bytes != 0 {
            return Err(invalid!("that does not suit the {name} in the board file"));
        }
        let (digits, leds) = (self.wired_digits.clone(), self.leds.clone());
        for (copy, bytes) in (2..).zip((own_bytes..all_bytes).step_by(own_bytes)) {
            let moved = |spot: Spot| Spot { byte: spot.byte + bytes as u8, ..spot };
            self.wired_digits.splice(0..0, digits.iter().map(|digit| digit.with_spots(moved)));
            self.leds.extend(
                leds.iter().map(|(name, spots)| (format!("{name}-{copy}"), spots.iter().copied().map(moved).collect())),
            );
            self.used_digits.clone_from(&self.wired_digits);
            self.forced_mode = None;
        }
        self.chip = chip;
        Ok(())
    }

    /// How many digits are in use.
    pub fn digit_count(&self) -> usize {
        self.used_digits.len()
    }

    /// Turns the digits that are in use by now upside down, or back. The wiring, and so the picture, stay the same.
    pub fn flip(&mut self) {
        self.flipped = self.flipped.is_none().then(|| Flipped::of(self.upright_digits()));
    }

    /// Whether the display is mounted upside down.
    pub fn is_flipped(&self) -> bool {
        self.flipped.is_some()
    }

    fn upright_digits(&self) -> &[Digit] {
        &self.used_digits
    }

    /// The digits in use, from the viewer's left.
    pub fn digits(&self) -> &[Digit] {
        self.flipped.as_ref().map_or(self.upright_digits(), |flipped| &flipped.digits)
    }

    /// On a display that is upside down, the point and the colon before the first digit.
    pub(crate) fn margin(&self) -> Option<&Digit> {
        self.flipped.as_ref().map(|flipped| &flipped.margin)
    }

    /// The dots of each colon, from the viewer's left.
    pub fn colons(&self) -> Vec<&[Spot]> {
        let gaps = self.margin().into_iter().chain(self.digits());
        gaps.map(|digit| &digit.colon[..]).filter(|dots| !dots.is_empty()).collect()
    }

    /// Each segment that any digit has, one at a time.
    pub(crate) fn each_segment(&self) -> Vec<Segments> {
        each_segment_of(self.digits())
    }

    fn led_spots(&self) -> impl Iterator<Item = Spot> {
        self.leds.iter().flat_map(|(_, spots)| spots).copied()
    }

    /// Every LED or pixel in use.
    pub fn spots(&self) -> impl Iterator<Item = Spot> {
        self.upright_digits().iter().flat_map(Digit::spots).chain(self.led_spots())
    }

    /// Whether the spot belongs to a digit that `--digits` has left out.
    pub(crate) fn is_left_out(&self, spot: Spot) -> bool {
        self.wired_digits.iter().flat_map(Digit::spots).any(|wired| wired == spot)
            && self.spots().all(|used| used != spot)
    }

    /// The forced mode, or the one with the fewest grids that serves the board. Pixels have none.
    pub(crate) fn mode(&self) -> Option<Mode> {
        let Outputs::Matrix(matrix) = &self.chip.outputs else { return None };
        let highest_grid = self.spots().map(|spot| matrix.crossing(spot).grid).max();
        Some(self.forced_mode.unwrap_or(matrix.mode_serving(highest_grid.unwrap_or(1))))
    }

    /// Gives its LEDs and keys other names.
    fn rename(&mut self, mut led_name: impl FnMut(&str) -> String, mut key_name: impl FnMut(&str) -> String) {
        self.leds.iter_mut().for_each(|(name, _)| *name = led_name(name));
        self.named_keys = self.keys().into_iter().map(|(name, key)| (key_name(&name), key)).collect();
    }

    /// Every key that the chip can scan: the named ones first, the others as `KS2.K1`.
    pub fn keys(&self) -> Vec<(String, Key)> {
        let mut keys = self.named_keys.clone();
        for key in self.chip.every_key() {
            if self.rank(key).is_none() {
                keys.push((key.to_string(), key));
            }
        }
        keys
    }

    /// The keys that its file names.
    pub(crate) fn named_keys(&self) -> &[(String, Key)] {
        &self.named_keys
    }

    /// Whether it is a chip with no board file, whose digits and LEDs are only the usual ones.
    pub(crate) fn is_bare_chip(&self) -> bool {
        self.name == self.chip.name
    }

    /// The keys that the panel is taken to have: the named ones, or every crossing if none has a name.
    pub(crate) fn fitted_keys(&self) -> Vec<(String, Key)> {
        if self.named_keys.is_empty() { self.keys() } else { self.named_keys.clone() }
    }

    /// Whether it is from a board file that names no keys. A bare chip says nothing of the panel's keys.
    pub(crate) fn is_described_without_keys(&self) -> bool {
        self.named_keys.is_empty() && !self.is_bare_chip()
    }

    /// The key's place among those with a name.
    fn rank(&self, key: Key) -> Option<usize> {
        self.named_keys.iter().position(|&(_, named)| named == key)
    }

    /// The board's name for a key, or else its crossing.
    pub fn key_name(&self, key: Key) -> String {
        self.rank(key).map_or_else(|| key.to_string(), |rank| self.named_keys[rank].0.clone())
    }

    /// The names of these keys, in the order of [`Self::keys`].
    pub fn key_names(&self, keys: &[Key]) -> Vec<String> {
        let mut keys = keys.to_vec();
        keys.sort_by_key(|&key| self.rank(key).unwrap_or(usize::MAX));
        keys.into_iter().map(|key| self.key_name(key)).collect()
    }

    /// Finds a key by its name or its crossing.
    pub fn key(&self, name: &str) -> Result<Key> {
        let by_crossing = self.chip.keypad()?.key_at(self.chip.name, name);
        by_crossing.or_else(|_| names::choose("key", name, self.keys()))
    }

    /// Nothing lit, switched on, at the chip's usual level.
    pub fn blank_image(&self) -> Image {
        let (ram, level) = (vec![0; self.chip.ram_bytes], self.chip.levels.usual);
        Image { ram, mode: None, level, on: true, extras: Extras::default() }
    }

    /// A blank image in this board's mode, on which to make a test pattern.
    pub fn blank_pattern(&self) -> Image {
        Image { mode: self.mode(), ..self.blank_image() }
    }

    /// What stands for a remembered picture if there is none.
    pub(crate) fn blank_picture(&self) -> Picture {
        Picture::new(self.identity(), self.blank_image())
    }

    /// False for a picture that claims to be this board's, and cannot be.
    pub(crate) fn could_have_left(&self, picture: &Picture) -> bool {
        let Image { ram, level, .. } = picture.image();
        let fits = ram.len() == self.chip.ram_bytes
            && [level, picture.own.level].iter().all(|&level| level <= self.chip.levels.brightest);
        fits || picture.board != self.identity()
    }

    /// Makes a picture this board's. One that was painted through another board keeps only its brightness.
    pub(crate) fn adopt(&self, picture: &mut Picture) {
        if picture.board != self.identity() {
            let is_same_size = picture.own.ram.len() == self.chip.ram_bytes;
            let chip_ram = if is_same_size { picture.chip_ram } else { ChipRam::Undefined };
            let own = Image { ram: vec![0; self.chip.ram_bytes], ..picture.own.clone() };
            picture.reset(self.identity(), own);
            picture.chip_ram = chip_ram;
        }
    }

    /// Makes a picture ready to be painted through this board: it is adopted, and gets the board's mode.
    pub(crate) fn prepare(&self, picture: &mut Picture) {
        self.adopt(picture);
        picture.own.mode = self.mode();
    }

    /// Eight figures that change with anything that its board file says, but not with comments or spelling.
    pub fn hash(&self) -> String {
        format!("{:08x}", fnv_1a(self.to_toml().bytes()))
    }

    /// A name for the wiring, which is the same however a board file spells it. Remembered pictures carry it,
    /// so the method (32-bit FNV-1a over the spots) must never change.
    pub(crate) fn identity(&self) -> String {
        let spots = self.wired_digits.iter().flat_map(Digit::spots).chain(self.led_spots());
        let hash = fnv_1a(spots.flat_map(|spot| [spot.byte, spot.shift]));
        format!("{}-{hash:08x}", self.chip.name)
    }
}

/// The LEDs of a bare chip: those of its port, as `led1`, `led2` and so on.
fn plain_leds(chip: &Chip) -> Vec<(String, Spot)> {
    let Outputs::Matrix(matrix) = &chip.outputs else { return Vec::new() };
    matrix.port_crossings().map(|crossing| (crossing.to_string().to_lowercase(), matrix.spot(crossing))).collect()
}

/// Refuses the name of an LED or a key if it is not usable, or is taken.
pub(crate) fn check_name<T>(name: &str, taken: &[(String, T)]) -> Result<()> {
    names::check_usable(name)?;
    names::check_unused(name, taken)
}
