//! ABOV's MC2003, MC2102 and MC2204 and their TM16xx and PT696x relatives, on STB, CLK and DIO.
//! Among those are the PT6311, PT6312 and PT6315, which drive vacuum fluorescent displays (VFDs).

mod bus;
mod driver;
mod model;
mod packages;
mod probe;
mod receiver;
mod table;
#[cfg(test)]
mod tests;
mod vfd_model;

use std::rc::Rc;

pub(super) use probe::probe;
use table::{DATASHEETS, Datasheet};

use crate::chips::{Chip, Family, Keys, Levels, LineOption, Outputs, Protocol, board_files, options};

const LINES: &[LineOption] = &[options::STB, options::CLK, options::DIO];

pub(super) static FAMILY: Family = Family {
    name: "three-wire",
    chips: || Box::new(DATASHEETS.iter().map(chip)),
    lines: LINES,
    options: &[],
    boards: board_files!["led-and-key", "jy-lkm1638", "qyf-tm1638", "qyf-tm1638-v1", "tanix-tx3-mini"],
};

fn chip(datasheet: &'static Datasheet) -> Chip {
    let driver = Rc::new(driver::ThreeWire(datasheet));
    Chip {
        name: datasheet.name,
        ram_bytes: datasheet.ram_bytes + usize::from(datasheet.vfd.is_some()),
        levels: Levels::EIGHT,
        lines: LINES,
        address: None,
        options: None,
        outputs: Outputs::Matrix(datasheet.matrix()),
        keys: datasheet.keypad().map(|keypad| Keys { keypad, reader: driver.clone() }),
        protocol: Protocol { replies: datasheet.replies(), ..Protocol::PLAIN },
        own_checks: None,
        driver,
    }
}
