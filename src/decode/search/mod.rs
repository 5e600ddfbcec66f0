//! Finds a chip's wires among a capture's channels. It plays each likely choice to the simulated chip, and keeps the
//! one that the chip understands best.

pub(super) mod fit;
pub(super) mod hook_up;
pub(super) mod plan;
pub(super) mod waves;

use self::{
    fit::Fit,
    hook_up::HookUp,
    plan::Plan,
    waves::{Gate, channels_in},
};
use super::sample::Sample;
use crate::{
    bus::Role,
    chips::{Chip, OptionValue},
};

/// A hook-up, and how well it does.
pub(in crate::decode) struct Found {
    pub(in crate::decode) hook_up: HookUp,
    pub(in crate::decode) fit: Fit,
    /// The chip's option that this fit needs.
    pub(in crate::decode) option: Option<OptionValue>,
}

/// The stretch of a capture in which the wires are looked for, and by which the capture is judged.
#[derive(Clone, Copy)]
pub(in crate::decode) struct Excerpt<'a> {
    /// Never empty.
    pub(in crate::decode) samples: &'a [Sample],
    /// The channels' names.
    pub(in crate::decode) names: &'a [String],
    /// The channels that change, one bit each.
    pub(in crate::decode) moving: u64,
}

impl<'a> Excerpt<'a> {
    pub(in crate::decode) fn new(samples: &'a [Sample], names: &'a [String]) -> Self {
        Self { samples, names, moving: waves::moving(samples) }
    }

    /// The hook-up to use. That is usually the one that the flags and the channels' names give. Probes get swapped, so
    /// another one wins if the chip understands only that. But names that give whole frames are overruled only by a
    /// hook-up without any fault.
    pub(in crate::decode) fn choose(self, chip: &Chip, plans: &[Plan]) -> Option<Found> {
        let named = plans.iter().filter_map(Plan::named).map(|hook_up| self.attempt(chip, hook_up));
        let Some(named) = named.max_by_key(|found| found.fit.rank()) else { return self.search(chip, plans, &[]) };
        if named.fit.is_plausible() {
            return Some(named);
        }
        let gives_whole_frames = named.fit.frames > 0 && named.fit.is_well_framed();
        self.search(chip, plans, &[]).filter(|found| !gives_whole_frames || found.fit.faulty == 0).or(Some(named))
    }

    /// Measures how well the chip understands this hook-up.
    pub(in crate::decode) fn attempt(self, chip: &Chip, hook_up: HookUp) -> Found {
        let (fit, option) = Fit::tuned(chip, &hook_up, self.samples);
        Found { hook_up, fit, option }
    }

    /// The best plausible hook-up that obeys the flags. Wires with the `inverted` roles have high and low exchanged.
    pub(in crate::decode) fn search(self, chip: &Chip, plans: &[Plan], inverted: &[Role]) -> Option<Found> {
        let candidates = plans.iter().flat_map(|plan| self.candidates(chip, plan, inverted));
        let attempts = candidates.map(|hook_up| self.attempt(chip, hook_up));
        attempts.filter(|found| found.fit.is_plausible()).max_by_key(|found| found.fit.rank())
    }

    /// Each hook-up that obeys the flags, and on which the channels look like a bus.
    pub(in crate::decode) fn candidates(self, chip: &Chip, plan: &Plan, inverted: &[Role]) -> Vec<HookUp> {
        let mut hook_ups = Vec::new();
        for timing in self.timing_choices(chip, plan, inverted) {
            for data in self.data_choices(plan, &timing) {
                let mut hook_up = plan.hook_up(timing.iter().copied().chain(data));
                hook_up.inverted = hook_up.mask(|role| inverted.contains(&role));
                if self.has_data_in_frames(&hook_up) {
                    hook_ups.push(hook_up);
                }
            }
        }
        hook_ups
    }

    /// Whether the data channel carries different bits within some frame. A channel that does not would read as 00 or
    /// ff, which may pass for commands. If no unused channel moves, any change during a frame is enough.
    fn has_data_in_frames(self, hook_up: &HookUp) -> bool {
        let [select, clock, data] = hook_up.bus_masks();
        let has_no_rival = self.moving & !hook_up.mask(|_| true) == 0;
        let mut last_bit = None;
        self.samples.windows(2).any(|pair| {
            let [before, after] = [pair[0], pair[1]].map(|sample| sample.states ^ hook_up.inverted);
            if (before | after) & select != 0 {
                last_bit = None;
                return false;
            }
            let is_other_bit =
                !before & after & clock != 0 && last_bit.replace(after & data).is_some_and(|last| last != after & data);
            is_other_bit || (has_no_rival && (before ^ after) & data != 0)
        })
    }

    /// Each choice of channels for the select line, if there is one, and the clock.
    fn timing_choices(self, chip: &Chip, plan: &Plan, inverted: &[Role]) -> Vec<Vec<usize>> {
        let clocks = self.choices(plan, Role::Clock);
        if count_wires(plan, Role::Select) == 0 {
            return clocks.into_iter().map(|clock| vec![clock]).collect();
        }
        let bit_if_inverted = |role, channel: usize| u64::from(inverted.contains(&role)) << channel;
        let data_wires = count_wires(plan, Role::Data);
        let is_whole = |clocks| chip.is_frame_length(clocks * data_wires);
        let mut pairs = Vec::new();
        for select in self.choices(plan, Role::Select) {
            for &clock in clocks.iter().filter(|&&clock| clock != select) {
                let inverted = bit_if_inverted(Role::Select, select) | bit_if_inverted(Role::Clock, clock);
                // This cheap test comes first, as playing every three of 64 channels to the chip would take too long.
                if (Gate { select, clock, inverted }).frames(self.samples, is_whole).is_mostly_whole() {
                    pairs.push(vec![select, clock]);
                }
            }
        }
        pairs
    }

    /// Each choice of channels for the data wires. A parallel bus is found only if its channels are in order.
    fn data_choices(self, plan: &Plan, taken: &[usize]) -> Vec<Vec<usize>> {
        let width = count_wires(plan, Role::Data);
        let mut channels = self.choices(plan, Role::Data);
        channels.retain(|channel| !taken.contains(channel));
        channels.windows(width).map(<[usize]>::to_vec).collect()
    }

    /// The channels that the wires with this role may have.
    fn choices(self, plan: &Plan, role: Role) -> Vec<usize> {
        let given: Vec<usize> =
            plan.needed().filter(|slot| slot.wire.role == role).flat_map(|slot| slot.given).collect();
        if !given.is_empty() {
            return given;
        }
        // One of several data wires may well stand still.
        let possible = if count_wires(plan, role) > 1 { u64::MAX } else { self.moving };
        let is_spoken_for = |channel| {
            let mut slots = plan.0.iter();
            slots.any(|slot| Some(channel) == if slot.wire.role == Role::Other { slot.named } else { slot.given })
        };
        channels_in(possible).filter(|&channel| channel < self.names.len() && !is_spoken_for(channel)).collect()
    }
}

fn count_wires(plan: &Plan, role: Role) -> usize {
    plan.0.iter().filter(|slot| slot.wire.role == role).count()
}
