//! Holtek's HT16K33, which speaks true I²C: through the kernel's bus, or bit-banged on any two lines.

mod driver;
mod model;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use driver::{ADDRESSES, Ht16k33, KEYPAD};

use crate::{
    bus::BusKind,
    chips::{
        Chip, ChipOption, Configurable, Family, Keys, Levels, Matrix, Outputs, Protocol, Reply, board_files,
        features::matrix::GridNames, two_wire::LINES,
    },
    error::Result,
    invalid,
    parse::{names, units},
};

/// The VK16K33 is treated as a copy, because published drivers use the same code for both. Its own datasheet was not
/// found.
const NAMES: [&str; 2] = ["ht16k33", "vk16k33"];
const OPTIONS: &[ChipOption] = &[ChipOption {
    name: "address",
    flag: Some(("HEX", "HT16K33: its I²C address, from 70 to 77; 70,71 joins two [default: 70]")),
    makes_a_row: true,
    ram_per_chip: None,
}];

pub(super) static FAMILY: Family = Family {
    name: "HT16K33",
    chips: || Box::new(NAMES.into_iter().map(|name| chip(name, *ADDRESSES.start()))),
    lines: LINES,
    options: OPTIONS,
    boards: board_files![
        "adafruit-7seg",
        "adafruit-7seg-large",
        "adafruit-alnum",
        "sparkfun-alnum",
        "four-letter-phat",
        "rainbow-hat"
    ],
};

fn chip(name: &'static str, address: u8) -> Chip {
    let configure = move |_: &str, value: &str| Ok(chip(name, parse_address(value)?));
    let is_usual = address == *ADDRESSES.start();
    let lines = if is_usual { Vec::new() } else { vec![format!("address = \"{address:02x}\"")] };
    let driver = Rc::new(Ht16k33 { address });
    Chip {
        name,
        ram_bytes: 16,
        levels: Levels::SIXTEEN,
        lines: LINES,
        address: Some(address),
        options: Some(Configurable { known: OPTIONS, configure: Rc::new(configure), lines }),
        outputs: Outputs::Matrix(Matrix { grid_names: GridNames::Com, ..Matrix::plain(8, 16) }),
        keys: Some(Keys { keypad: KEYPAD, reader: driver.clone() }),
        protocol: Protocol { kernel_bus: Ok(BusKind::I2c), replies: &[Reply::OwnAddress], ..Protocol::PLAIN },
        own_checks: None,
        driver,
    }
}

/// Takes `71` or `0x71`, and also 113, which is what TOML makes of the latter.
fn parse_address(text: &str) -> Result<u8> {
    let readings = [units::byte(text).ok(), names::number_after(text, "")];
    let address = readings.into_iter().flatten().find(|address| ADDRESSES.contains(address));
    address.ok_or_else(|| invalid!("{} is not an address from 70 to 77", names::quoted(text)))
}
