//! Channels that never change: a probe that has come off, or a wire that is shorted or not driven.

use crate::{
    bus::{Role, Wire},
    decode::{
        sample::Sample,
        search::{
            Excerpt,
            hook_up::HookUp,
            plan::Plan,
            waves::{Gate, channels_in, edges},
        },
    },
    parse::names::{listed, quoted},
};

const REMEDY: &str = "check its probe, and the wire for a break or a short";

/// A warning for each wire that stands still and should not.
pub(super) fn wires(excerpt: Excerpt, hook_up: &HookUp) -> Vec<String> {
    let is_stuck = |&(wire, channel): &(&Wire, usize)| {
        let stands_still = excerpt.moving >> channel & 1 == 0;
        match wire.role {
            // Of several data wires, one that moves is enough.
            Role::Select | Role::Clock | Role::Data => excerpt.moving & hook_up.mask(|role| role == wire.role) == 0,
            // Such a wire may rest in the state that lets the chip take frames: low for an output such as BUSY, and
            // high for an input such as RESET.
            Role::Other => stands_still && excerpt.samples[0].is_high(channel) == wire.is_watched(),
        }
    };
    let warning = |(wire, channel): (&Wire, usize)| {
        let (name, state) = (quoted(&excerpt.names[channel]), state(excerpt, channel));
        format!("{} (channel {name}) never changes: it is stuck {state}; {REMEDY}", wire.name)
    };
    hook_up.probed().filter(is_stuck).map(warning).collect()
}

/// The warning for a capture that has enough channels, but too few that move.
pub(super) fn unnamed_wire(excerpt: Excerpt, plan: &Plan) -> Option<String> {
    let needed = plan.needed().count();
    let moving: Vec<usize> = channels_in(excerpt.moving).collect();
    if excerpt.names.len() < needed || moving.len() >= needed {
        return None;
    }
    let still = describe_still(excerpt)?;
    let role = missing_role(excerpt, &moving);
    let wire = match plan.needed().find(|slot| Some(slot.wire.role) == role) {
        Some(slot) => format!("the wire that seems to be {}", slot.wire.name),
        None => format!("one or more of {}", plan.needed_names()),
    };
    Some(format!("{wire} never changes: {still}; {REMEDY}"))
}

/// Names each channel that never changes, with its state. `None` if every channel changes.
fn describe_still(excerpt: Excerpt) -> Option<String> {
    let channels = channels_in(!excerpt.moving).take_while(|&channel| channel < excerpt.names.len());
    let describe = |channel: usize| format!("{} is stuck {}", quoted(&excerpt.names[channel]), state(excerpt, channel));
    let still: Vec<String> = channels.map(describe).collect();
    (!still.is_empty()).then(|| listed(&still))
}

/// Which of three wires is missing, going by the two that move.
fn missing_role(excerpt: Excerpt, moving: &[usize]) -> Option<Role> {
    let mut pair: [usize; 2] = moving.try_into().ok()?;
    pair.sort_by_key(|&channel| edges(excerpt.samples, channel).count());
    let [calm, busy] = pair;
    if (Gate { select: calm, clock: busy, inverted: 0 }).frames_of_bytes(excerpt.samples, 1).is_mostly_whole() {
        return Some(Role::Data);
    }
    // The calm channel is the select line if the busy one moves only while it is low. The busy one is then the data, so
    // the clock is missing.
    let is_outside = |(before, after): &(Sample, Sample)| before.is_high(calm) && after.is_high(calm);
    let outside = edges(excerpt.samples, busy).filter(is_outside).count();
    let is_gated = outside <= edges(excerpt.samples, calm).count() / 2;
    Some(if is_gated { Role::Clock } else { Role::Select })
}

fn state(excerpt: Excerpt, channel: usize) -> &'static str {
    if excerpt.samples[0].is_high(channel) { "high" } else { "low" }
}
