//! The TM1650 and its relatives: frames of two bytes that look like I²C, with a command where the address would be.

mod driver;
mod model;
mod table;

use std::rc::Rc;

use table::{SHEETS, Sheet};

use crate::chips::{Chip, Family, Keys, Matrix, Outputs, two_wire::LINES};

pub(super) static FAMILY: Family =
    Family { name: "TM1650", chips: || Box::new(SHEETS.iter().map(chip)), lines: LINES, options: &[], boards: &[] };

fn chip(sheet: &'static Sheet) -> Chip {
    let driver = Rc::new(driver::Tm1650(sheet));
    Chip {
        name: sheet.name,
        ram_bytes: sheet.design.grids().into(),
        levels: sheet.design.levels(),
        lines: LINES,
        address: None,
        options: None,
        outputs: Outputs::Matrix(Matrix::plain(sheet.design.grids(), sheet.design.segments())),
        keys: sheet.design.keypad().map(|keypad| Keys { keypad, reader: driver.clone() }),
        protocol: sheet.protocol(),
        own_checks: None,
        driver,
    }
}
