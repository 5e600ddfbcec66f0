//! The chips, with a folder for each family.
//!
//! The files beside this one say what a chip is. Code outside this folder asks a [`Chip`] what it has,
//! or tells its driver what to do, and never asks which one it is.

mod check;
mod chip;
mod driver;
mod family;
mod features;
pub mod model;
mod options;
mod probe;
mod protocol;
mod reply;
mod two_wire;

mod ht1621;
mod ht16k33;
mod max7219;
mod mu203;
mod three_wire;
mod tm1637;
mod tm1650;

pub use check::{Check, Verdict};
pub use chip::Chip;
use chip::Configurable;
pub(crate) use chip::Outputs;
pub(crate) use driver::{CommandByte, Driver, OwnChecks, RawFrame, SendReason};
pub use family::Family;
use family::board_files;
pub(crate) use features::matrix::Drive;
pub use features::{
    keypad::{Key, Keypad},
    keys::{Detail, Scan},
    levels::{Dimming, Levels},
    matrix::{Crossing, Matrix, Pin},
    pixels::Pixels,
};
pub(crate) use features::{
    keys::{KeyReader, Keys},
    package::Package,
};
pub use options::{ChipOption, LineOption, Need, OptionValue};
pub(crate) use probe::{probe, probe_i2c, read_after, send_in_each_order, stand_ins};
use protocol::Protocol;
pub(crate) use reply::{Answer, Probed, Reply};

use crate::{error::Error, invalid, parse::names};

/// Every family, in the order in which its chips and boards are listed.
pub(crate) static FAMILIES: &[&Family] = &[
    &three_wire::FAMILY,
    &tm1637::FAMILY,
    &tm1650::FAMILY,
    &max7219::FAMILY,
    &ht16k33::FAMILY,
    &ht1621::FAMILY,
    &mu203::FAMILY,
];

/// The chip that is meant when none is named.
pub const DEFAULT: &str = "mc2102";

/// Every chip of every family.
pub fn all() -> impl Iterator<Item = Chip> {
    FAMILIES.iter().flat_map(|family| (family.chips)())
}

/// The error for an option or a flag that `chip` lacks, with the chips that have it.
pub(crate) fn lacks_option(chip: &Chip, option: &str) -> Error {
    let owners: Vec<&str> =
        all().filter(|other| other.has_option(option.trim_start_matches('-'))).map(|other| other.name).collect();
    invalid!("{option} is for the {}, not the {}", names::listed(&owners), chip.name)
}

/// For a message: the chips that need exactly the lines of these flags, which are given without their dashes.
pub(crate) fn advice_on_lines(flags: &[&str]) -> Option<String> {
    let needs_them = |chip: &Chip| {
        let mut needed = chip.lines.iter().filter(|line| line.need == Need::Always);
        needed.all(|line| flags.iter().any(|flag| line.takes(flag)))
            && flags.iter().all(|flag| chip.check_line_flag(flag).is_ok())
    };
    let names: Vec<&str> = all().filter(needs_them).map(|chip| chip.name).collect();
    let flags: Vec<String> = flags.iter().map(|flag| format!("--{flag}")).collect();
    (!names.is_empty()).then(|| format!("the {} have just {}", names::listed(&names), names::listed(&flags)))
}
