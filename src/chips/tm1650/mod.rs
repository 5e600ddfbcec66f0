//! The TM1650 and its relatives: frames of two bytes that look like I²C, with a command where the address would be.

mod driver;
mod model;
mod table;

use std::rc::Rc;

use table::{DATASHEETS, Datasheet};

use crate::chips::{Chip, Family, Keys, Matrix, Outputs, two_wire::LINES};

pub(super) static FAMILY: Family =
    Family { name: "TM1650", chips: || Box::new(DATASHEETS.iter().map(chip)), lines: LINES, options: &[], boards: &[] };

fn chip(datasheet: &'static Datasheet) -> Chip {
    let driver = Rc::new(driver::Tm1650(datasheet));
    Chip {
        name: datasheet.name,
        ram_bytes: datasheet.design.grids().into(),
        levels: datasheet.design.levels(),
        lines: LINES,
        address: None,
        options: None,
        outputs: Outputs::Matrix(Matrix::plain(datasheet.design.grids(), datasheet.design.segments())),
        keys: datasheet.design.keypad().map(|keypad| Keys { keypad, reader: driver.clone() }),
        protocol: datasheet.protocol(),
        own_checks: None,
        driver,
    }
}
