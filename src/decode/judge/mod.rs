//! Looks for flaws in the capture itself, so that a loose probe or a slow analyser is not blamed on the driver.

pub(super) mod bit_order;
pub(super) mod frames;
mod other_board;
mod probes;
mod sample_rate;
mod second_chip;
mod still;
pub(super) mod unknown_chip;

pub(super) use sample_rate::Losses;

use super::search::{
    Excerpt, Found,
    fit::{Fit, TELLING_FRAMES},
    hook_up::HookUp,
    plan::Plan,
    waves::edges,
};
use crate::{
    bus::{Nanos, Role},
    chips::Chip,
    error::Error,
};

/// The clock's edges in a byte, if it does not go back after the last bit.
const EDGES_OF_A_BYTE: usize = 15;

/// Which breaches are worth listing.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Listing {
    All,
    /// Each breach only once. Another chip is more likely, so the same breaches would come over and over.
    EachOnce,
    /// None. The capture is flawed, so its breaches would say nothing about the driver.
    Nothing,
    /// None. Every byte is backwards, and all other breaches follow from that one.
    WrongBitOrder,
}

/// What may keep a capture that shows no flaw from getting a verdict all the same.
#[derive(Default)]
pub(super) struct Doubts {
    pub(super) losses: Losses,
    /// The warning for channels that the search has picked, and whose frames may be chance.
    pub(super) chance: Option<String>,
    /// Whether the capture begins inside a frame, of which it has a byte or more.
    pub(super) has_lost_first_frame: bool,
    /// What cannot be judged, because the capture lacks a wire or times.
    pub(super) unjudged: Vec<String>,
}

/// What is wrong with a capture, and what follows from that for listing its frames.
pub(super) struct Judgement {
    /// Each has its cause and its remedy.
    pub(super) warnings: Vec<String>,
    pub(super) listing: Listing,
    /// The error for traffic that suits no known chip.
    pub(super) unknown_chip: Option<Error>,
}

impl Judgement {
    /// For flaws that make the frames unreliable. If there is any such warning, no breach is listed.
    fn unreliable(warnings: Vec<String>) -> Self {
        let listing = if warnings.is_empty() { Listing::All } else { Listing::Nothing };
        Self { warnings, listing, unknown_chip: None }
    }

    /// For a good capture of what may well be a firmware's fault, so every breach is listed.
    fn of_faults(warning: Option<String>) -> Self {
        Self { warnings: warning.into_iter().collect(), listing: Listing::All, unknown_chip: None }
    }

    /// For a good capture of an unknown chip on these channels, which are one bit each.
    fn of_unknown_chip(excerpt: Excerpt, channels: u64) -> Self {
        Self {
            warnings: Vec::new(),
            listing: Listing::EachOnce,
            unknown_chip: Some(unknown_chip::on(excerpt, channels)),
        }
    }
}

/// Everything that a capture is judged by. It is built once, after the search for the wires.
pub(super) struct Evidence<'a> {
    pub(super) excerpt: Excerpt<'a>,
    pub(super) chip: &'a Chip,
    pub(super) plans: &'a [Plan],
    /// No shorter than the true sample period; `None` if the capture has no times.
    pub(super) period: Option<Nanos>,
    /// The sample rate, if the file states it.
    pub(super) hertz: Option<u64>,
}

impl Evidence<'_> {
    /// Judges the capture with the hook-up that is going to be used, if one was found.
    pub(super) fn judge(&self, found: Option<&Found>) -> Judgement {
        let Some(Found { hook_up, .. }) = found else { return self.why_no_hook_up() };
        let fit = Fit::of(self.chip, hook_up, self.excerpt.samples);
        let still = still::wires(self.excerpt, hook_up);
        let is_flawless = fit.is_plausible() && fit.faulty == 0;
        if !is_flawless && bit_order::is_wrong_on(self.excerpt, self.chip, hook_up, &fit) {
            let warnings = vec![bit_order::warning()];
            return Judgement { warnings, listing: Listing::WrongBitOrder, unknown_chip: None };
        }
        if !fit.is_plausible() || !still.is_empty() {
            return self.why_not_understood(hook_up, &fit, still);
        }
        let may_be_luck = !fit.is_convincing() && !Plan::any_names(self.plans, hook_up);
        if let Some(correction) = may_be_luck.then(|| self.correction()).flatten() {
            return Judgement::unreliable(vec![correction]);
        }
        let mut judgement = self.why_faults(hook_up, &fit);
        judgement.warnings.extend(second_chip::find(self.excerpt, self.chip, self.plans, hook_up));
        judgement
    }

    /// What to keep in mind while the whole capture is played through this hook-up.
    pub(super) fn doubts(&self, Found { hook_up, fit, .. }: &Found) -> Doubts {
        let may_be_chance = !fit.is_beyond_chance() && !Plan::any_names(self.plans, hook_up);
        let chance = may_be_chance.then(|| {
            let (channels, flags) = (hook_up.describe(self.excerpt.names), self.plans[0].needed_flags());
            format!("the few frames with {channels} may be chance; if those are the wires, name them with {flags}")
        });
        let unprobed = hook_up.interface.0.iter().zip(&hook_up.channels).filter(|(_, channel)| channel.is_none());
        let mut unjudged = Vec::from_iter(unprobed.map(|(wire, _)| format!("{}, which has no channel", wire.name)));
        unjudged.extend(self.period.is_none().then(|| "the timing, because the capture has no times".to_owned()));
        Doubts {
            losses: self.losses(hook_up),
            chance,
            has_lost_first_frame: self.has_lost_first_frame(hook_up),
            unjudged,
        }
    }

    /// Many sketches make STB an output while it is low, and send their first command without raising it first.
    fn has_lost_first_frame(&self, hook_up: &HookUp) -> bool {
        let (Some(select), Some(clock)) = (hook_up.channel(Role::Select), hook_up.channel(Role::Clock)) else {
            return false;
        };
        let selected = self.excerpt.samples.iter().take_while(|sample| !sample.is_high(select)).count();
        edges(&self.excerpt.samples[..selected], clock).count() >= EDGES_OF_A_BYTE
    }

    fn losses(&self, hook_up: &HookUp) -> Losses {
        self.sampling().map(|sampling| sampling.losses(hook_up)).unwrap_or_default()
    }

    /// The warning, if the sample rate explains the broken frames.
    fn lost_pulses(&self, hook_up: &HookUp, fit: &Fit) -> Option<String> {
        let far_too_low = self.sampling()?.with_hook_up(hook_up, fit);
        far_too_low.or_else(|| self.losses(hook_up).explaining(fit.ragged > 0, fit.faulty > 0))
    }

    /// The warning for a change that makes the frames come right: other channels, an inversion, or another chip. That
    /// proves more than a symptom such as a still wire, so callers try it first.
    fn correction(&self) -> Option<String> {
        let is_coarse = self.sampling().is_some_and(|sampling| sampling.without_hook_up(&self.plans[0]).is_some());
        probes::misnamed(self.excerpt, self.chip, self.plans)
            .or_else(|| probes::inverted(self.excerpt, self.chip, self.plans, is_coarse))
            .or_else(|| other_board::on_any_channels(self.excerpt, self.chip))
    }

    fn why_no_hook_up(&self) -> Judgement {
        let (correction, plan) = (self.correction(), &self.plans[0]);
        if correction.is_none() && unknown_chip::has_live_bus(self.excerpt) {
            return Judgement::of_unknown_chip(self.excerpt, self.excerpt.moving);
        }
        let cause = correction
            .or_else(|| still::unnamed_wire(self.excerpt, plan))
            .or_else(|| self.sampling()?.without_hook_up(plan));
        if cause.is_none() && unknown_chip::has_foreign_frames(self.excerpt) {
            return Judgement::of_unknown_chip(self.excerpt, self.excerpt.moving);
        }
        Judgement::unreliable(cause.into_iter().collect())
    }

    fn why_not_understood(&self, hook_up: &HookUp, fit: &Fit, mut still: Vec<String>) -> Judgement {
        let correction = if fit.is_plausible() { None } else { self.correction() };
        if !still.is_empty() {
            still.extend(correction);
            return Judgement::unreliable(still);
        }
        if let Some(cause) = correction.or_else(|| self.lost_pulses(hook_up, fit)) {
            return Judgement::unreliable(vec![cause]);
        }
        if fit.suggests_unknown_chip() || unknown_chip::are_frames_foreign(self.excerpt, hook_up, fit) {
            return Judgement::of_unknown_chip(self.excerpt, hook_up.mask(|_| true));
        }
        // Only a list of frames shows breaches. Without this, any other output would be wrong without a word.
        let fault = fit.commonest_fault().filter(|_| fit.frames >= TELLING_FRAMES);
        Judgement::of_faults(fault.map(|fault| other_board::fault_first(self.chip, &fault, "check --board")))
    }

    fn why_faults(&self, hook_up: &HookUp, fit: &Fit) -> Judgement {
        // Another family's frames may pass for this chip's commands, but then they all have faults.
        let other_family = || other_board::on_any_channels(self.excerpt, self.chip);
        if let Some(cause) = self.lost_pulses(hook_up, fit) {
            return Judgement::unreliable(vec![(fit.sound == 0).then(other_family).flatten().unwrap_or(cause)]);
        }
        match other_board::on_the_same_channels(self.excerpt, self.chip, hook_up, fit) {
            Some(advice) if advice.may_be_a_fault => return Judgement::of_faults(Some(advice.warning)),
            Some(advice) => {
                return Judgement { warnings: vec![advice.warning], listing: Listing::EachOnce, unknown_chip: None };
            }
            None => {}
        }
        Judgement::unreliable((fit.sound == 0).then(other_family).flatten().into_iter().collect())
    }

    fn sampling(&self) -> Option<sample_rate::Sampling<'_>> {
        Some(sample_rate::Sampling { excerpt: self.excerpt, chip: self.chip, period: self.period?, hertz: self.hertz })
    }
}
