//! What the drivers of the families on two wires share.

#[cfg(test)]
mod tests;

use super::{
    driver::RawFrame,
    options::{self, LineOption},
};
use crate::{
    bus::{Role, Start, Wire},
    error::Result,
    invalid,
    parse::units::hex,
};

/// DIO starts released, because a process that was killed may have left the chip pulling it low.
pub(super) const LINES: &[LineOption] = &[
    options::CLK,
    LineOption { wires: &[Wire { name: "DIO", role: Role::Data, start: Start::Released }], ..options::DIO },
];

/// Refuses a frame for `send` that would short DIO, or read what no chip sends.
pub(super) fn check_frame(frame: &RawFrame, asks_for_answer: impl Fn(u8) -> bool) -> Result<()> {
    match *frame.bytes {
        [command] if asks_for_answer(command) && frame.answer_bytes > 0 => Ok(()),
        // Unless its answer is clocked out, the chip would still be sending when the stop drives DIO high.
        [command, ..] if asks_for_answer(command) => {
            Err(invalid!("after {command:02x} the chip drives DIO, so send that byte alone, with --read N"))
        }
        _ if frame.answer_bytes > 0 => {
            Err(invalid!("the chip sends nothing to --read after {}; leave out --read", hex(frame.bytes)))
        }
        _ => Ok(()),
    }
}
