//! The probe's question on three wires.

use super::{
    bus::Bus,
    driver::READ_KEYS,
    table::{ABOV, SLOWEST, is_pull_up_alone},
};
use crate::{
    bus::Link,
    chips::reply::{Probed, Reply},
    error::Result,
};

/// No chip with keys has fewer key bytes, and Titan's datasheets forbid reading more than a chip has.
const FEWEST_KEY_BYTES: usize = 3;

pub(in crate::chips) fn probe(link: &mut Link) -> Result<Probed> {
    let (mut bus, mut bytes) = (Bus::new(link, &SLOWEST)?, [0; FEWEST_KEY_BYTES]);
    bus.stop_any_chip_on_two_wires()?;
    let rise = bus.begin_read(&[READ_KEYS])?;
    if let Some(rise) = rise {
        // A chip on two wires may have seen a start meanwhile. This rise is its stop, or else it would acknowledge.
        bus.finish_rise(rise);
    }
    bus.read_bytes(rise, &mut bytes, &[0xff; FEWEST_KEY_BYTES])?;
    let reply = match rise {
        // Zeros from a line that does not rise are no answer.
        None => None,
        Some(rise) if is_pull_up_alone(&bytes) => {
            bus.shift_in_no_operation(rise)?;
            None
        }
        Some(_) if ABOV.keys.has_right_spare_bits(&bytes) => Some(Reply::MarkedKeyBytes),
        Some(_) => Some(Reply::PlainKeyBytes),
    };
    bus.end_read()?;
    Ok(Probed { answer: reply.map(Into::into), rise })
}
