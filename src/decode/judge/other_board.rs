//! Traffic that suits another chip, or the same chip with another option.

use crate::{
    chips::{self, Chip},
    decode::search::{Excerpt, Found, fit::Fit, hook_up::HookUp, plan::Plan},
};

/// The most chips that are suggested. Many chips of one family take the very same frames.
const MOST_SUGGESTIONS: usize = 3;

/// Which other chip or option to try.
pub(super) struct Advice {
    pub(super) warning: String,
    /// Whether the traffic may as well be for the user's chip, from a firmware that breaks one of its rules.
    pub(super) may_be_a_fault: bool,
}

/// The advice for a capture that the user's chip, `own`, does not understand.
pub(super) fn on_any_channels(excerpt: Excerpt, own: &Chip) -> Option<String> {
    let mut rivals = Vec::new();
    for chip in candidates(own) {
        let Ok(plans) = Plan::all(&chip, excerpt.names, &[]) else { continue };
        rivals.extend(excerpt.choose(&chip, &plans).map(|found| (chip, found)));
    }
    advise(own, None, rivals).map(|advice| advice.warning)
}

/// The advice for a capture that `own` understands, but with faults. Only chips with the same wires are tried.
pub(super) fn on_the_same_channels(excerpt: Excerpt, own: &Chip, hook_up: &HookUp, fit: &Fit) -> Option<Advice> {
    if fit.faulty == 0 {
        return None;
    }
    let mut rivals = Vec::new();
    for chip in candidates(own).filter(|chip| line_names(chip) == line_names(own)) {
        let found = excerpt.attempt(&chip, hook_up.clone());
        if found.fit.is_sounder_than(fit) {
            rivals.push((chip, found));
        }
    }
    advise(own, Some(fit), rivals)
}

/// Every known chip. `own` keeps the user's options, so that the advice can name the option to change.
pub(super) fn candidates(own: &Chip) -> impl Iterator<Item = Chip> {
    chips::all().map(|chip| if chip.name == own.name { own.clone() } else { chip })
}

fn line_names(chip: &Chip) -> Vec<&'static str> {
    chip.lines.iter().map(|line| line.name).collect()
}

/// Suggests the rivals that take the most frames without a fault. A rival must take over half of the frames so.
///
/// `fit` is that of `own`, if it has been tried on the same wires.
pub(super) fn advise(own: &Chip, fit: Option<&Fit>, mut rivals: Vec<(Chip, Found)>) -> Option<Advice> {
    rivals.retain(|(_, found)| found.fit.is_convincing() && 2 * found.fit.sound > found.fit.frames);
    let best = rivals.iter().map(|(_, found)| found.fit.sound).max()?;
    rivals.retain(|(_, found)| found.fit.sound == best);
    if let Some((_, found)) = rivals.iter().find(|(chip, _)| chip.name == own.name) {
        let (name, value) = found.option.as_ref()?;
        let warning = format!("the traffic suits the {} with another --{name}; try --{name} {value}", own.name);
        return Some(Advice { warning, may_be_a_fault: false });
    }
    let names: Vec<&str> = rivals.iter().take(MOST_SUGGESTIONS).map(|(chip, _)| chip.name).collect();
    let option = rivals[0].1.option.as_ref().map_or(String::new(), |(name, value)| format!(", with --{name} {value}"));
    let remedy = format!("try --board {}{option}", names.join(" or "));
    // If the frames are the chip's own commands, a relative that takes them without a fault proves nothing.
    Some(match fit.filter(|fit| fit.is_plausible()).and_then(Fit::commonest_fault) {
        Some(fault) => Advice { warning: fault_first(own, &fault, &remedy), may_be_a_fault: true },
        None => Advice {
            warning: format!("the traffic suits another chip than the {}; {remedy}", own.name),
            may_be_a_fault: false,
        },
    })
}

/// The warning for a fault that is the firmware's, unless the user has named the wrong chip.
pub(super) fn fault_first(own: &Chip, fault: &str, remedy: &str) -> String {
    format!("{fault}; if the chip is the {}, its firmware is at fault; if not, {remedy}", own.name)
}
