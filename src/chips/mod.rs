//! The chips, with a folder for each family.
//!
//! The files beside this one say what a chip is. Code outside this folder asks a [`Chip`] what it has,
//! or tells its driver what to do, and never asks which one it is.

mod chip;
mod driver;
mod family;
mod keypad;
mod levels;
mod matrix;
pub(crate) mod model;
mod options;
mod pixels;
mod rise;
mod speed;
mod titan;
mod two_wire;

mod ht16k33;
mod max7219;
mod mu203;
mod three_wire;
mod tm1637;
mod tm1650;

pub use chip::Chip;
pub(crate) use chip::Outputs;
pub use driver::Scan;
pub(crate) use driver::{Link, Occasion, RawFrame};
pub use family::Family;
pub use keypad::Keypad;
pub use levels::{Dimming, Levels};
pub use matrix::Matrix;
pub(crate) use matrix::{Crossing, Pin};
pub use options::{ChipOption, LineOption, Need};
pub use pixels::Pixels;
pub(crate) use rise::{LONGEST_RISE, STAYS_LOW_REMEDY};
pub use speed::Speed;

use crate::{error::Error, input::names, invalid};

/// Every family, in the order in which its chips and boards are listed.
pub static FAMILIES: &[&Family] =
    &[&three_wire::FAMILY, &tm1637::FAMILY, &tm1650::FAMILY, &max7219::FAMILY, &ht16k33::FAMILY, &mu203::FAMILY];

/// The chip that is meant when none is named.
pub const DEFAULT: &str = "mc2102";

/// Every chip of every family.
pub fn all() -> impl Iterator<Item = Chip> {
    FAMILIES.iter().flat_map(|family| (family.chips)())
}

/// The error for an option or a flag that `chip` lacks, with the chips that have it.
pub fn lacks_option(chip: &Chip, option: &str) -> Error {
    let owners: Vec<&str> =
        all().filter(|other| other.has_option(option.trim_start_matches('-'))).map(|other| other.name).collect();
    invalid!("{option} is for the {}, not the {}", names::listed(&owners), chip.name)
}
