//! Holtek's HT1621 and its copies, which drive segment LCDs: frames of bits, no levels, and no answer.
//!
//! segctl calls COM0 to COM3 the grids GR1 to GR4, and SEG0 to SEG31 the segments SEG1 to SEG32.

mod bus;
mod driver;
mod model;
mod receiver;
mod table;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use table::{Bias, COMMONS, DATASHEETS, Datasheet, RAM_BYTES, SEGMENTS};

use crate::{
    chips::{
        Chip, ChipOption, Configurable, Drive, Family, Levels, LineOption, Matrix, Outputs, Protocol, board_files,
        features::matrix::{RamOrder, segment_pins},
        options,
    },
    parse::names,
    picture::Mode,
};

const LINES: &[LineOption] = &[LineOption { borrowed_flag: Some("cs"), ..options::STB }, options::CLK, options::DIO];
const OPTIONS: &[ChipOption] = &[ChipOption::key("bias")];

pub(super) static FAMILY: Family = Family {
    name: "HT1621",
    chips: || Box::new(DATASHEETS.iter().map(|datasheet| chip(datasheet, Bias::Third))),
    lines: LINES,
    options: OPTIONS,
    boards: board_files!["pdc-6x1"],
};

fn chip(datasheet: &'static Datasheet, bias: Bias) -> Chip {
    let configure = move |_: &str, value: &str| {
        Ok(chip(datasheet, names::choose("bias", value, [("1/2", Bias::Half), ("1/3", Bias::Third)])?))
    };
    let lines = if bias == Bias::Half { vec!["bias = \"1/2\"".to_owned()] } else { Vec::new() };
    Chip {
        name: datasheet.name,
        ram_bytes: RAM_BYTES,
        levels: Levels::ON_AND_OFF,
        lines: LINES,
        address: None,
        options: Some(Configurable { known: OPTIONS, configure: Rc::new(configure), lines }),
        outputs: Outputs::Matrix(matrix()),
        keys: None,
        protocol: Protocol { is_frame_length, ..Protocol::PLAIN },
        own_checks: None,
        driver: Rc::new(driver::Ht1621 { datasheet, bias }),
    }
}

/// LCDs have no usual wiring, so the bare chip has no digits. Every common of the glass must be driven, even one that
/// no digit in use needs. So all four are driven, unless a board file's `grids` says otherwise.
fn matrix() -> Matrix {
    Matrix {
        modes: (2..=COMMONS).map(|grids| (Mode { grids }, segment_pins(1, SEGMENTS))).collect(),
        fewest_usual_grids: COMMONS,
        order: RamOrder::BySegment,
        plain_grids: Vec::new(),
        drive: Drive::Lcd,
        ..Matrix::plain(COMMONS, SEGMENTS)
    }
}

/// A frame of commands has 3 bits, and 9 for each command. A write has 9 bits, and 4 for each address. A sender
/// may also pad either kind to whole bytes.
fn is_frame_length(bits: usize) -> bool {
    bits % 9 == 3 || bits % 4 == 1 || bits % 8 == 0
}
