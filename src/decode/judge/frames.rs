//! Judges frames that came as text. They have no probes and no sample rate, so only the chip can be wrong.

use super::{bit_order, other_board};
use crate::{
    chips::Chip,
    decode::{
        framing::Framing,
        search::{Excerpt, Found, fit::Fit},
    },
    error::Result,
    invalid,
};

/// What is wrong with frames that are for some chip.
pub(in crate::decode) enum Flaw {
    WrongBitOrder,
    /// They suit the user's chip badly, as this warning says.
    Other(String),
}

/// Fails if the frames suit no chip at all.
pub(in crate::decode) fn judge(own: &Chip, frames: &[Vec<u8>]) -> Result<Option<Flaw>> {
    let Some((hook_up, samples)) = Framing::on_wires(own, frames) else {
        return Ok(None);
    };
    let fit = Fit::of(own, &hook_up, &samples);
    if fit.is_plausible() && fit.faulty == 0 {
        return Ok(None);
    }
    if bit_order::is_wrong(own, frames, &fit) {
        return Ok(Some(Flaw::WrongBitOrder));
    }
    let mut rivals: Vec<(Chip, Found)> = Vec::new();
    for chip in other_board::candidates(own) {
        let Some((hook_up, samples)) = Framing::on_wires(&chip, frames) else {
            continue;
        };
        let found = Excerpt::new(&samples, &[]).attempt(&chip, hook_up);
        if !fit.is_plausible() || found.fit.is_sounder_than(&fit) {
            rivals.push((chip, found));
        }
    }
    match other_board::advise(own, Some(&fit), rivals) {
        None if fit.suggests_unknown_chip() => {
            Err(invalid!("the frames suit no known chip; check that each line has all bytes of one frame"))
        }
        None if fit.frames == 0 => Ok(Some(Flaw::Other(format!(
            "no frame is addressed to the {}; start each with its address byte",
            own.name
        )))),
        advice => Ok(advice.map(|advice| Flaw::Other(advice.warning))),
    }
}
