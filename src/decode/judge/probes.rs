//! Finds misplaced probes: flags that name the wrong channels, and channels that are inverted.

use crate::{
    bus::Role,
    chips::Chip,
    decode::search::{Excerpt, plan::Plan},
    parse::names::{listed, quoted},
};

/// The inversions that are tried: each wire alone, and all together as behind an inverting level shifter.
const INVERSIONS: [&[Role]; 4] =
    [&[Role::Select], &[Role::Data], &[Role::Clock], &[Role::Select, Role::Clock, Role::Data]];

/// The warning for flags that name the wrong channels.
pub(super) fn misnamed(excerpt: Excerpt, chip: &Chip, plans: &[Plan]) -> Option<String> {
    if plans[0].0.iter().all(|slot| slot.given.is_none()) {
        return None;
    }
    let unflagged = Plan::all(chip, excerpt.names, &[]).ok()?;
    let found =
        excerpt.search(chip, &unflagged, &[]).filter(|found| found.fit.is_convincing() && found.option.is_none())?;
    let (hook_up, flags) = (found.hook_up.describe(excerpt.names), plans[0].needed_flags());
    Some(format!("the frames make sense only with {hook_up}; correct {flags}, or leave them out"))
}

/// The warning for channels that are inverted.
///
/// `is_coarse` says that the clock has only about one sample a pulse. The clock alone is then not suspected, because an
/// inverted clock would look the same as one that is a sample late.
pub(super) fn inverted(excerpt: Excerpt, chip: &Chip, plans: &[Plan], is_coarse: bool) -> Option<String> {
    let suspects = INVERSIONS.iter().rev().filter(|&&roles| !(is_coarse && roles == [Role::Clock]));
    let attempts = suspects.filter_map(|roles| excerpt.search(chip, plans, roles));
    // A chip on two wires has no select line to invert.
    let attempts = attempts.filter(|found| found.hook_up.inverted != 0);
    // Lost samples can mimic an inversion, but not for every frame.
    let convincing = attempts.filter(|found| found.fit.is_convincing() && found.fit.is_well_framed());
    let convincing = convincing.filter(|found| found.fit.is_varied() || Plan::any_names(plans, &found.hook_up));
    // `max_by_key` takes the last of equals. The list was reversed, so that is the first in `INVERSIONS`.
    let hook_up = convincing.max_by_key(|found| found.fit.rank())?.hook_up;
    let mut wires = Vec::new();
    for (wire, channel) in hook_up.probed().filter(|(_, channel)| hook_up.inverted >> channel & 1 == 1) {
        wires.push(format!("{} (channel {})", wire.name, quoted(&excerpt.names[channel])));
    }
    let look = if wires.len() == 1 { "looks" } else { "look" };
    let wires = listed(&wires);
    Some(format!(
        "{wires} {look} inverted: the frames make sense only with high and low exchanged; \
         look for an inverting level shifter, or an invert setting in the analyser or the driver"
    ))
}
