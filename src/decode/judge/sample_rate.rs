//! An analyser that was too slow for the clock, and lost some of its pulses.
//!
//! Short pulses alone are no flaw: one sample for each is enough, if every one gets its sample.
//! So the rate is blamed only when frames have the wrong number of clocks too.

use crate::{
    bus::{Nanos, Role},
    chips::{Chip, LineOption},
    decode::search::{
        Excerpt,
        fit::Fit,
        hook_up::HookUp,
        plan::Plan,
        waves::{channels_in, edges, pulses},
    },
    parse::names::quoted,
};

/// A clock that is sampled too slowly shows as a slower one, with pulses of up to about this many samples.
const FEW_SAMPLES: Nanos = 3;
/// How many samples to advise for each period of the clock.
const ADVISED_SAMPLES: u64 = 8;
const SECOND: f64 = 1e9;

/// How a capture was sampled.
pub(super) struct Sampling<'a> {
    pub(super) excerpt: Excerpt<'a>,
    pub(super) chip: &'a Chip,
    /// The time between samples, never shorter than the true one.
    pub(super) period: Nanos,
    /// The rate, if the file states it.
    pub(super) hertz: Option<u64>,
}

impl Sampling<'_> {
    /// The warning, if the rate explains why frames are ragged.
    pub(super) fn with_hook_up(&self, hook_up: &HookUp, fit: &Fit) -> Option<String> {
        let (clock, data) = (hook_up.channel(Role::Clock)?, hook_up.channel(Role::Data)?);
        let is_mostly_ragged = 2 * fit.ragged >= fit.frames;
        let is_clock_lost = self.misses_usual_clock() && self.count_edges(data) > self.count_edges(clock);
        let is_far_too_low = is_mostly_ragged && (self.is_coarse(clock) || is_clock_lost);
        let is_borderline = fit.ragged > 0
            && self.has_pulses_within(clock, 1)
            && (self.is_rate_suspect() || self.is_blurred(clock, data));
        (is_far_too_low || is_borderline).then(|| self.warning(clock))
    }

    /// The warning, if the rate explains why no hook-up was found. The busiest channel is taken for the clock.
    pub(super) fn without_hook_up(&self, plan: &Plan) -> Option<String> {
        let clock = channels_in(self.excerpt.moving).max_by_key(|&channel| self.count_edges(channel))?;
        let are_enough = self.excerpt.moving.count_ones() as usize >= plan.needed().count();
        (are_enough && self.is_coarse(clock)).then(|| self.warning(clock))
    }

    fn is_coarse(&self, clock: usize) -> bool {
        self.has_pulses_within(clock, FEW_SAMPLES) && self.is_rate_suspect()
    }

    /// Whether a low rate may be blamed. A rate that the file does not state is only a lower bound, and a very regular
    /// waveform gives a low bound too. So such a rate is blamed only if it would miss the chip's usual clock.
    fn is_rate_suspect(&self) -> bool {
        self.hertz.is_some() || self.misses_usual_clock()
    }

    /// Whether a third of the clock's pulses last at most this many samples. Fewer would be glitches on the wire.
    fn has_pulses_within(&self, clock: usize, samples: Nanos) -> bool {
        let longest = self.period.saturating_mul(samples);
        let short = pulses(self.excerpt.samples, clock).filter(|&pulse| pulse <= longest).count();
        3 * short >= self.count_edges(clock).max(1)
    }

    /// Whether the data changes in the same sample as a rising clock, and also as a falling one. No driver does both.
    fn is_blurred(&self, clock: usize, data: usize) -> bool {
        let changes_with = |is_high: bool| {
            let mut clock_edges = edges(self.excerpt.samples, clock);
            clock_edges
                .any(|(before, after)| after.is_high(clock) == is_high && before.is_high(data) != after.is_high(data))
        };
        changes_with(true) && changes_with(false)
    }

    fn count_edges(&self, channel: usize) -> usize {
        edges(self.excerpt.samples, channel).count()
    }

    fn usual_hertz(&self) -> u64 {
        self.chip.usual_speed(&LineOption::usual_interface(self.chip.lines)).hertz
    }

    /// Whether a pulse of the chip's usual clock fits between two samples.
    fn misses_usual_clock(&self) -> bool {
        self.period as f64 > SECOND / (2 * self.usual_hertz()) as f64
    }

    fn warning(&self, clock: usize) -> String {
        let hertz = self.hertz.map_or(SECOND / self.period as f64, |hertz| hertz as f64);
        // A clock that loses pulses runs at half the sample rate or faster.
        let advised = ADVISED_SAMPLES as f64 * f64::max(self.usual_hertz() as f64, hertz / 2.0);
        let (rate, advised, name) = (spell(hertz), spell(advised), quoted(&self.excerpt.names[clock]));
        format!(
            "the sample rate of {rate} is too low: the clock (channel {name}) has too few samples and loses pulses; \
             sample at {advised} or more, or slow the clock down"
        )
    }
}

/// A rate with about three figures, as in `833 kHz` or `2.4 MHz`.
fn spell(hertz: f64) -> String {
    match hertz {
        1e6.. => format!("{} MHz", (hertz / 1e4).round() / 100.0),
        1e3.. => format!("{:.0} kHz", hertz / 1e3),
        _ => format!("{hertz:.0} Hz"),
    }
}
