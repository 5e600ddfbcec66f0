//! Maxim's MAX7219 and MAX7221, alone or in a chain: words of 16 bits, latched as LOAD rises.

mod driver;
mod model;
mod table;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use table::{Chain, DATASHEETS, DIGITS};

use crate::{
    bus::BusKind,
    chips::{
        Chip, ChipOption, Configurable, Family, Levels, LineOption, Matrix, Outputs, Protocol, board_files,
        features::matrix::GridNames, options,
    },
    error::Result,
    invalid,
    parse::names,
};

const LINES: &[LineOption] = &[LineOption { borrowed_flag: Some("cs"), ..options::STB }, options::CLK, options::DIO];
const OPTIONS: &[ChipOption] = &[ChipOption {
    name: "chain",
    flag: Some(("N", "MAX7219: join N chips, from 1 to 8; the Pi feeds the rightmost")),
    makes_a_row: false,
    ram_per_chip: Some(DIGITS as usize),
}];
const LONGEST_CHAIN: u8 = 8;

/// The SEG numbers of a to g and the point: a is on bit 6, g on bit 0, and the point on bit 7.
const SEGMENTS: [u8; 8] = [7, 6, 5, 4, 3, 2, 1, 8];

pub(super) static FAMILY: Family = Family {
    name: "MAX7219",
    chips: || Box::new(DATASHEETS.iter().map(|datasheet| chip(Chain { datasheet, length: 1 }))),
    lines: LINES,
    options: OPTIONS,
    boards: board_files!["zeroseg"],
};

/// A chain is treated as one chip with eight grids for each real one. GR1 to GR8 are on the chip next to the Pi.
fn chip(chain: Chain) -> Chip {
    let grids = DIGITS * chain.length;
    let matrix = Matrix {
        plain_grids: (1..=grids).rev().collect(),
        plain_segments: SEGMENTS.into(),
        grid_names: GridNames::Dig { per_chip: DIGITS },
        ..Matrix::plain(grids, 8)
    };
    let configure = move |_: &str, value: &str| Ok(chip(Chain { length: parse_length(value)?, ..chain }));
    let lines = if chain.length > 1 { vec![format!("chain = {}", chain.length)] } else { Vec::new() };
    Chip {
        name: chain.datasheet.name,
        ram_bytes: grids.into(),
        levels: Levels::SIXTEEN,
        lines: LINES,
        address: None,
        options: Some(Configurable { known: OPTIONS, configure: Rc::new(configure), lines }),
        outputs: Outputs::Matrix(matrix),
        keys: None,
        protocol: Protocol { kernel_bus: Ok(BusKind::Spi), ..Protocol::PLAIN },
        own_checks: None,
        driver: Rc::new(driver::Max7219(chain)),
    }
}

fn parse_length(text: &str) -> Result<u8> {
    let length = names::number_after(text, "").filter(|length| (1..=LONGEST_CHAIN).contains(length));
    length.ok_or_else(|| invalid!("{} is not a number of chips from 1 to {LONGEST_CHAIN}", names::quoted(text)))
}
