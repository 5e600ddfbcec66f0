//! Recognises a good capture of a bus that no known chip understands.
//!
//! Frames of whole bytes, or all of one length, prove that the probes are on and that the analyser has lost no pulse.

use crate::{
    bus::Role,
    chips::Chip,
    decode::search::{
        Excerpt,
        fit::Fit,
        hook_up::HookUp,
        waves::{Gate, channels_in, frames_on_two_wires},
    },
    error::Error,
    invalid,
    parse::names::{listed, quoted},
};

/// Whether some of the channels carry whole bytes, under a select line or between starts and stops.
pub(super) fn has_live_bus(excerpt: Excerpt) -> bool {
    let has_data_to_spare = excerpt.moving.count_ones() > 2;
    let is_bus = |clock: usize, other: usize| {
        let is_gated =
            || Gate { select: other, clock, inverted: 0 }.frames_of_bytes(excerpt.samples, 1).is_surely_whole();
        (has_data_to_spare && is_gated()) || frames_on_two_wires(excerpt.samples, clock, other).is_surely_whole()
    };
    moving_pairs(excerpt).any(|(clock, other)| is_bus(clock, other))
}

/// Whether some of the channels carry frames of a foreign length under a select line.
pub(super) fn has_foreign_frames(excerpt: Excerpt) -> bool {
    let is_bus = |(clock, select)| has_foreign_length(excerpt, Gate { select, clock, inverted: 0 });
    excerpt.moving.count_ones() > 2 && moving_pairs(excerpt).any(is_bus)
}

/// Whether the frames on the chip's own wires have a foreign length, and are not its commands with clocks to spare.
pub(super) fn are_frames_foreign(excerpt: Excerpt, hook_up: &HookUp, fit: &Fit) -> bool {
    let (Some(select), Some(clock)) = (hook_up.channel(Role::Select), hook_up.channel(Role::Clock)) else {
        return false;
    };
    !fit.is_plausible_but_for_lengths()
        && has_foreign_length(excerpt, Gate { select, clock, inverted: hook_up.inverted })
}

/// Whether the frames all have one length, as a shift register's do. One clock more or less than whole bytes does not
/// count, because that is more likely a firmware's slip.
fn has_foreign_length(excerpt: Excerpt, gate: Gate) -> bool {
    gate.steady_length(excerpt.samples).is_some_and(|clocks| !matches!(clocks % 8, 1 | 7))
}

/// Each two channels that change, in both orders.
fn moving_pairs(Excerpt { moving, .. }: Excerpt) -> impl Iterator<Item = (usize, usize)> {
    channels_in(moving).flat_map(move |one| channels_in(moving & !(1 << one)).map(move |other| (one, other)))
}

/// What to say as soon as the traffic is judged. The error comes only at the end, which a stream may never reach.
pub(in crate::decode) fn early_note(chip: &Chip) -> String {
    format!("the {} understands few of these frames", chip.name)
}

/// The error for the traffic on these channels, which are one bit each.
pub(super) fn on(excerpt: Excerpt, channels: u64) -> Error {
    let names: Vec<String> = channels_in(channels).map(|channel| quoted(&excerpt.names[channel])).collect();
    invalid!("the traffic on {} suits no known chip; `segctl boards` lists those that are known", listed(&names))
}
