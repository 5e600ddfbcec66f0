//! Judges frames that came as text. They have no probes and no sample rate, so only the chip can be wrong.

use super::other_board;
use crate::{
    chips::Chip,
    decode::{
        framing::Framing,
        sample::Sample,
        search::{Excerpt, Found, fit::Fit, hook_up::HookUp},
    },
    error::Result,
    invalid,
};

/// A warning if the frames suit `own` badly, or an error if they suit no chip at all.
pub(in crate::decode) fn judge(own: &Chip, frames: &[Vec<u8>]) -> Result<Option<String>> {
    let Some((hook_up, samples)) = on_wires(own, frames) else {
        return Ok(None);
    };
    let fit = Fit::of(own, &hook_up, &samples);
    if fit.is_plausible() && fit.faulty == 0 {
        return Ok(None);
    }
    let mut rivals: Vec<(Chip, Found)> = Vec::new();
    for chip in other_board::candidates(own) {
        let Some((hook_up, samples)) = on_wires(&chip, frames) else {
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
        None if fit.frames == 0 => {
            Ok(Some(format!("no frame is addressed to the {}; start each with its address byte", own.name)))
        }
        advice => Ok(advice.map(|advice| advice.warning)),
    }
}

/// The hook-up and the samples that these frames make on a chip's wires. `None` if there are no frames, or if the
/// chip's frames are not whole bytes.
fn on_wires(chip: &Chip, frames: &[Vec<u8>]) -> Option<(HookUp, Vec<Sample>)> {
    let framing = Framing::of(chip)?;
    let samples: Vec<Sample> = frames.iter().flat_map(|bytes| framing.samples(bytes)).collect();
    (!samples.is_empty()).then_some((framing.hook_up, samples))
}
