//! Finds out which family of chips is on some pins, by what the chip says.
//!
//! An acknowledge alone proves nothing, because a TM1637 and a TM1650 both acknowledge every byte. So the probe goes by
//! data that it reads. It drives DIO high only while no chip of any family may pull it low, and a chip that answers
//! keeps its picture.

mod i2c;
mod silent;
#[cfg(test)]
mod tests;
mod two_wire;

pub(crate) use i2c::probe as probe_i2c;
pub(crate) use silent::{send_in_each_order, stand_ins};
pub(crate) use two_wire::read as read_after;

use super::{LineOption, reply::Probed, three_wire, two_wire::LINES};
use crate::{
    bus::{Link, Role, index_of},
    error::Result,
};

/// Every chip takes this speed, also on a module with 10 nF on its lines.
const TOP_HERTZ: u64 = 50_000;

/// Asks whatever is on the link's pins. `address` is where an HT16K33 is expected, if one is.
///
/// If a select line is named and no chip on three wires answers, the clock and the data line are tried alone.
pub(crate) fn probe(link: &mut Link, address: Option<u8>) -> Result<Probed> {
    link.speed = link.speed.at_most(TOP_HERTZ);
    if link.interface.with_role(Role::Select) != 0 {
        let probed = three_wire::probe(link)?;
        if probed.answer.is_some() || probed.rise.is_none() {
            return Ok(probed);
        }
    }
    let wires = [Role::Clock, Role::Data].map(|role| index_of(link.interface.with_role(role)));
    link.rewired(&LineOption::usual_interface(LINES), &wires, |link| two_wire::probe(link, address))
}
