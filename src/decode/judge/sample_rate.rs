//! An analyser that was too slow, and lost some pulses of the clock or of the select line.
//!
//! Short pulses alone are no flaw: one sample for each is enough, if every one gets its sample.
//! So the rate is blamed only when frames are broken too, in a way that a lost pulse would explain.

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

/// The pulses that an analyser may have lost, each as the warning to give if frames are broken.
#[derive(Clone, Default)]
pub(in crate::decode) struct Losses {
    /// A lost clock leaves a frame ragged.
    clocks: Option<String>,
    /// A lost strobe joins two frames, which may then break any rule.
    strobes: Option<String>,
    /// On two wires, the stop's clock can make up for a lost one. The frame is then whole, and has a wrong byte.
    may_stay_whole: bool,
}

impl Losses {
    /// The warning for a loss that would explain ragged frames, or other breaches of the protocol.
    pub(in crate::decode) fn explaining(&self, is_ragged: bool, has_breach: bool) -> Option<String> {
        let suits_lost_clock = is_ragged || (has_breach && self.may_stay_whole);
        self.clocks.clone().filter(|_| suits_lost_clock).or_else(|| self.strobes.clone().filter(|_| has_breach))
    }
}

/// The times from one rise of the clock to the next.
#[derive(Default)]
struct ClockGaps {
    within_frames: Vec<Nanos>,
    /// With a pulse of the select line between the two rises.
    across_strobes: Vec<Nanos>,
    /// From the fall of the select line to the first rise, and from the last rise to the end of the frame.
    at_frame_ends: [Vec<Nanos>; 2],
}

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
    /// If any pulse lasts a single sample, a slightly shorter one may have fallen between two.
    pub(super) fn losses(&self, hook_up: &HookUp) -> Losses {
        let (select, Some(clock)) = (hook_up.channel(Role::Select), hook_up.channel(Role::Clock)) else {
            return Losses::default();
        };
        let ClockGaps { within_frames, across_strobes, at_frame_ends } = self.clock_gaps(select, clock);
        let longest_within = within_frames.into_iter().max().unwrap_or(0);
        // A lost pulse leaves a longer gap. Each gap that is measured may be off by almost a sample.
        let varies_by_a_clock = |gaps: &Vec<Nanos>| {
            let shortest = gaps.iter().min().copied().unwrap_or(0);
            gaps.iter().any(|gap| self.samples_in(gap - shortest) >= 2)
        };
        let has_room_for_a_clock = self.samples_in(longest_within) > 2 || at_frame_ends.iter().any(varies_by_a_clock);
        let hides_clock = self.misses_legal_clock() && has_room_for_a_clock;
        // Without a single pulse between two frames, nothing says how short the firmware makes them.
        let may_lack_every_strobe = across_strobes.is_empty() && self.misses_usual_clock();
        let hides_strobe = across_strobes.into_iter().min().is_none_or(|gap| self.samples_in(gap - longest_within) < 2);
        let has_single_sample =
            |channel| pulses(self.excerpt.samples, channel).any(|pulse| self.samples_in(pulse) <= 1);
        let is_data_too_quick = hook_up.channel(Role::Data).is_some_and(|data| self.outruns_clock(data, clock, select));
        Losses {
            may_stay_whole: select.is_none(),
            clocks: ((hides_clock && has_single_sample(clock)) || is_data_too_quick).then(|| self.warning(clock)),
            strobes: select.and_then(|select| match has_single_sample(select) {
                true if hides_strobe => Some(self.strobe_warning(select, "some last a single sample")),
                false if may_lack_every_strobe => Some(self.strobe_warning(select, "it has none between two frames")),
                _ => None,
            }),
        }
    }

    /// The warning, if the rate is so low that it explains why most frames are ragged.
    pub(super) fn with_hook_up(&self, hook_up: &HookUp, fit: &Fit) -> Option<String> {
        let (clock, data) = (hook_up.channel(Role::Clock)?, hook_up.channel(Role::Data)?);
        let is_clock_lost = self.misses_usual_clock() && self.count_edges(data) > self.count_edges(clock);
        (2 * fit.ragged >= fit.frames && (self.is_coarse(clock) || is_clock_lost)).then(|| self.warning(clock))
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

    /// A time as the nearest whole number of samples.
    fn samples_in(&self, time: Nanos) -> Nanos {
        time.saturating_add(self.period / 2) / self.period
    }

    fn clock_gaps(&self, select: Option<usize>, clock: usize) -> ClockGaps {
        let (mut gaps, mut last_rise, mut selected_at) = (ClockGaps::default(), None, None);
        for pair in self.excerpt.samples.windows(2) {
            let (before, after) = (pair[0], pair[1]);
            let rises = |channel| !before.is_high(channel) && after.is_high(channel);
            let since = |time: Nanos| after.time.saturating_sub(time);
            if select.is_some_and(|select| before.is_high(select) && !after.is_high(select)) {
                selected_at = Some(after.time);
            }
            if rises(clock) {
                let list = if selected_at.is_some() { &mut gaps.across_strobes } else { &mut gaps.within_frames };
                list.extend(last_rise.replace(after.time).map(since));
                gaps.at_frame_ends[0].extend(selected_at.take().map(since));
            }
            if select.is_some_and(rises) && selected_at.is_none() {
                gaps.at_frame_ends[1].extend(last_rise.map(since));
            }
        }
        gaps
    }

    /// Whether the data moves back and forth within a frame while the clock stands still, and as quickly as can be
    /// sampled. A clock that is sampled at about its own rate looks like a far slower one, and leaves only that trace.
    fn outruns_clock(&self, data: usize, clock: usize, select: Option<usize>) -> bool {
        let (mut changes, mut is_outrun) = (0, false);
        for pair in self.excerpt.samples.windows(2) {
            let moves = |channel| pair[0].is_high(channel) != pair[1].is_high(channel);
            let is_idle = select.is_some_and(|select| pair[1].is_high(select));
            changes = if moves(clock) || is_idle { 0 } else { changes + usize::from(moves(data)) };
            is_outrun |= changes == 3;
        }
        is_outrun && pulses(self.excerpt.samples, data).any(|pulse| self.samples_in(pulse) <= 1)
    }

    fn count_edges(&self, channel: usize) -> usize {
        edges(self.excerpt.samples, channel).count()
    }

    fn usual_hertz(&self) -> u64 {
        self.chip.usual_speed(&LineOption::usual_interface(self.chip.lines)).hertz
    }

    /// Whether a pulse of the chip's quickest clock fits between two samples. If not, a pulse of one sample is a
    /// glitch.
    fn misses_legal_clock(&self) -> bool {
        let top = self.chip.driver.speeds(&LineOption::usual_interface(self.chip.lines)).top;
        self.period as f64 > SECOND / (2 * top) as f64
    }

    /// Whether a pulse of the chip's usual clock fits between two samples.
    fn misses_usual_clock(&self) -> bool {
        self.period as f64 > SECOND / (2 * self.usual_hertz()) as f64
    }

    fn rate(&self) -> f64 {
        self.hertz.map_or(SECOND / self.period as f64, |hertz| hertz as f64)
    }

    fn strobe_warning(&self, select: usize, evidence: &str) -> String {
        let (rate, advised) = (spell(self.rate()), spell(ADVISED_SAMPLES as f64 * self.rate()));
        format!(
            "the sample rate of {rate} is too low: pulses of the select line (channel {}) may be lost, because \
             {evidence}; sample at {advised} or more",
            quoted(&self.excerpt.names[select])
        )
    }

    fn warning(&self, clock: usize) -> String {
        let hertz = self.rate();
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
