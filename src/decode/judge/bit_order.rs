//! A firmware that sends each byte's bits in the wrong order, as one does that leaves its SPI port at the default.

use crate::{
    bus::Nanos,
    chips::Chip,
    decode::{
        framing::Framing,
        search::{
            Excerpt, Found,
            fit::{Fit, JUDGED_FRAMES},
            hook_up::HookUp,
            plan::Plan,
        },
    },
};

pub(in crate::decode) const BREACH: &str = "the bits of each byte are in the wrong order";

/// For the user, before the frames.
pub(in crate::decode) fn warning() -> String {
    format!("{BREACH}: the frames make sense only backwards; check the firmware, and any decoder that has printed them")
}

/// Whether these frames, which suit the chip as `fit` says, would suit it far better with their bits reversed.
pub(super) fn is_wrong(chip: &Chip, frames: &[Vec<u8>], fit: &Fit) -> bool {
    let reversed = |bytes: &Vec<u8>| bytes.iter().map(|byte| byte.reverse_bits()).collect();
    let frames: Vec<Vec<u8>> = frames.iter().map(reversed).collect();
    let Some((hook_up, samples)) = Framing::on_wires(chip, &frames) else { return false };
    let backwards = Fit::of(chip, &hook_up, &samples);
    backwards.is_beyond_chance() && 10 * backwards.sound >= 9 * frames.len() && backwards.sound > fit.sound
}

/// Whether the bit order is wrong on these channels.
pub(super) fn is_wrong_on(excerpt: Excerpt, chip: &Chip, hook_up: &HookUp, fit: &Fit) -> bool {
    let mut model = hook_up.listener(chip, excerpt.samples[0], Nanos::MAX);
    let frames = excerpt.samples[1..].iter().filter_map(|&sample| model.see(sample.time, hook_up.wires(sample)));
    is_wrong(chip, &Vec::from_iter(frames.take(JUDGED_FRAMES).map(|frame| frame.bytes)), fit)
}

/// Channels whose frames would suit the chip with their bits reversed.
pub(in crate::decode) fn search(excerpt: Excerpt, chip: &Chip, plans: &[Plan]) -> Option<Found> {
    let candidates = plans.iter().flat_map(|plan| excerpt.candidates(chip, plan, &[]));
    let mut attempts = candidates.map(|hook_up| excerpt.attempt(chip, hook_up));
    attempts.find(|found| is_wrong_on(excerpt, chip, &found.hook_up, &found.fit))
}
