//! The coloured pixels of an LCD decoder.

use crate::{
    bus::Interface,
    chips::OptionValue,
    error::Result,
    invalid,
    parse::names,
    picture::{Image, Ink, Spot},
};

/// The key of the extra in which an image keeps its colour mode.
pub(in crate::chips) const COLOR_MODE: &str = "color_mode";

/// One of the colours that a pixel can have.
pub struct Color {
    pub name: &'static str,
    /// The letter that stands for the colour in a drawing without colours.
    pub(crate) letter: char,
    /// Its number among a terminal's 256 colours.
    pub(crate) on_terminal: u8,
}

/// Pixels that each have a colour of their own.
#[derive(Clone)]
pub struct Pixels {
    /// Where each pixel is in RAM, from P1 on.
    pub spots: Vec<Spot>,
    /// The colours, in the order of their codes. Code 0 is blank.
    pub colors: &'static [Color],
    pub(in crate::chips) usual_ink: Ink,
    /// A few colours that nobody takes for each other, or for blank.
    pub(crate) distinct_colors: &'static [u8],
    /// Each set of options that may be the one with which a frame on these wires reaches the chip, the likeliest first.
    pub(crate) frame_orders: fn(&Interface) -> Vec<Vec<OptionValue>>,
    /// The usual and the other option for the numbers of two neighbouring pixels. Nothing else depends on it.
    pub(crate) numberings: [OptionValue; 2],
    /// RAM that looks right only if the bytes reach the chip as it expects them.
    pub test_pattern: Vec<u8>,
    /// What the test pattern should look like, in words.
    pub test_pattern_look: &'static str,
}

impl Pixels {
    /// The code of the colour with this name.
    pub fn color(&self, name: &str) -> Result<u8> {
        names::choose("colour", name, self.colors.iter().map(|color| color.name).zip(0..))
    }

    /// The colour of each pixel.
    pub fn color_names(&self, ram: &[u8]) -> Vec<&'static str> {
        self.spots.iter().map(|spot| self.colors[usize::from(spot.get(ram))].name).collect()
    }

    /// Reads `P17`.
    pub(crate) fn spot_named(&self, text: &str) -> Result<Spot> {
        let index = names::number_after::<usize>(text, "P").and_then(|number| number.checked_sub(1));
        let spot = index.and_then(|index| self.spots.get(index)).copied();
        spot.ok_or_else(|| invalid!("{} is not a pixel; valid: P1 to P{}", names::quoted(text), self.spots.len()))
    }

    /// Chooses among the chip's palettes.
    pub(crate) fn set_color_mode(image: &mut Image, mode: u8) {
        image.extras.set(COLOR_MODE, mode);
    }

    /// Refuses a bit that belongs to no pixel.
    pub(in crate::chips) fn check_ram(&self, ram: &[u8]) -> Result<()> {
        let mut strays = ram.to_vec();
        for spot in &self.spots {
            spot.set(&mut strays, 0);
        }
        match strays.iter().position(|&bits| bits != 0) {
            None => Ok(()),
            Some(address) => Err(invalid!(
                "{:02x} is not two colours; each hexadecimal digit is a pixel from 0 to {}",
                ram[address],
                self.colors.len() - 1
            )),
        }
    }
}
