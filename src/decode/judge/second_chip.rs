//! Finds further chips on the same clock. Without a warning, their frames would be left out unnoticed.

use crate::{
    bus::Role,
    chips::Chip,
    decode::{
        sample::Sample,
        search::{
            Excerpt,
            fit::Fit,
            hook_up::HookUp,
            plan::Plan,
            waves::{Gate, channels_in, edges},
        },
    },
    parse::names::quoted,
};

/// A warning for each unused channel that looks like a second chip's select line, or on two wires its data line.
pub(super) fn find(excerpt: Excerpt, chip: &Chip, plans: &[Plan], hook_up: &HookUp) -> Vec<String> {
    let own_wire = hook_up.interface.own_wire();
    let slot = &plans[0].0[own_wire];
    // A user who gave the flag has already chosen between the chips.
    let (Some(own), None) = (hook_up.channels[own_wire], slot.given) else { return Vec::new() };
    let is_second = |&other: &usize| {
        if slot.wire.role == Role::Select {
            return is_select_line(excerpt, hook_up, own, other);
        }
        let mut moved = hook_up.clone();
        moved.channels[own_wire] = Some(other);
        let differs = excerpt.samples.iter().any(|sample| sample.is_high(own) != sample.is_high(other));
        differs && Fit::of(chip, &moved, excerpt.samples).is_convincing()
    };
    let kind = if slot.wire.role == Role::Select { "select line" } else { "data line" };
    let warning = |other: usize| {
        let (name, flag) = (quoted(&excerpt.names[other]), slot.flag);
        format!("channel {name} looks like a second {kind}, whose frames are left out; choose it with --{flag} {name}")
    };
    let spare = excerpt.moving & !hook_up.mask(|_| true);
    channels_in(spare).filter(is_second).map(warning).collect()
}

/// Whether `other` looks like a second select line: it frames whole bytes, and is never low with `own` at a clock edge.
fn is_select_line(excerpt: Excerpt, hook_up: &HookUp, own: usize, other: usize) -> bool {
    let Some(clock) = hook_up.channel(Role::Clock) else { return false };
    let selects_both = |(_, sample): (Sample, Sample)| !sample.is_high(own) && !sample.is_high(other);
    let data_wires = hook_up.mask(|role| role == Role::Data).count_ones() as usize;
    let gate = Gate { select: other, clock, inverted: 0 };
    gate.frames_of_bytes(excerpt.samples, data_wires).is_mostly_whole()
        && !edges(excerpt.samples, clock).any(selects_both)
}
