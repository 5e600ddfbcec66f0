//! Titan's TM1637, TM1651 and TM1640: the commands of the three-wire chips, between a start and a stop.

mod driver;
mod model;
mod table;

use std::rc::Rc;

use table::{DATASHEETS, Datasheet};

use crate::chips::{Chip, Family, Keys, Levels, Matrix, Outputs, Protocol, Reply, board_files, two_wire::LINES};

pub(super) static FAMILY: Family = Family {
    name: "TM1637",
    chips: || Box::new(DATASHEETS.iter().map(chip)),
    lines: LINES,
    options: &[],
    boards: board_files!["tm1637-clock", "tm1637-6digit"],
};

fn chip(datasheet: &'static Datasheet) -> Chip {
    let driver = Rc::new(driver::Tm1637(datasheet));
    Chip {
        name: datasheet.name,
        ram_bytes: datasheet.grids.into(),
        levels: Levels::EIGHT,
        lines: LINES,
        address: None,
        options: None,
        outputs: Outputs::Matrix(Matrix {
            usual_digits: datasheet.usual_digits,
            drive: datasheet.drive,
            ..Matrix::plain(datasheet.grids, datasheet.segments)
        }),
        keys: datasheet.keypad.map(|keypad| Keys { keypad, reader: driver.clone() }),
        protocol: Protocol {
            replies: if datasheet.can_answer() { &[Reply::Acknowledge] } else { &[] },
            ..Protocol::PLAIN
        },
        own_checks: None,
        driver,
    }
}
