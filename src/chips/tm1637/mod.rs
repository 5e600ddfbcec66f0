//! Titan's TM1637, TM1651 and TM1640: the commands of the three-wire chips, between a start and a stop.

mod driver;
mod model;
mod table;

use std::rc::Rc;

use table::{SHEETS, Sheet};

use crate::chips::{Chip, Family, Keys, Levels, Matrix, Outputs, Protocol, Reply, board_files, two_wire::LINES};

pub(super) static FAMILY: Family = Family {
    name: "TM1637",
    chips: || Box::new(SHEETS.iter().map(chip)),
    lines: LINES,
    options: &[],
    boards: board_files!["tm1637-clock", "tm1637-6digit"],
};

fn chip(sheet: &'static Sheet) -> Chip {
    let driver = Rc::new(driver::Tm1637(sheet));
    Chip {
        name: sheet.name,
        ram_bytes: sheet.grids.into(),
        levels: Levels::EIGHT,
        lines: LINES,
        address: None,
        options: None,
        outputs: Outputs::Matrix(Matrix {
            usual_digits: sheet.usual_digits,
            ..Matrix::plain(sheet.grids, sheet.segments)
        }),
        keys: sheet.keypad.map(|keypad| Keys { keypad, reader: driver.clone() }),
        protocol: Protocol { replies: if sheet.can_answer() { &[Reply::Acknowledge] } else { &[] }, ..Protocol::PLAIN },
        own_checks: None,
        driver,
    }
}
