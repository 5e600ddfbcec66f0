//! How a value changes as time passes. Every time here counts from the boot.

use std::{rc::Rc, time::Duration};

use super::{Dial, Patch, Readout};
use crate::system::time::Now;

/// What time does to one value. `P` is what it paints with: a module's patch, or the cells of a whole row.
#[derive(Clone, Debug, PartialEq)]
pub struct Timing<P = Patch> {
    pub(crate) scroll: Option<Scroll<P>>,
    pub(crate) blink: Option<Blink<P>>,
    pub readout: Option<Readout>,
    /// When a layer goes.
    pub end: Option<Duration>,
    pub stale: Option<Stale<P>>,
}

/// Steps that show in place of the value, again and again. The value itself is the blank last step.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scroll<P = Patch> {
    /// At least one.
    pub(crate) steps: Rc<[P]>,
    /// From one step to the next. Never zero.
    pub(crate) pace: Duration,
    pub(crate) since: Duration,
    pub(crate) until: Option<Duration>,
    /// The index of the step that was last due.
    pub(crate) showing: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Blink<P = Patch> {
    pub(crate) dark: P,
    /// How long each half lasts. Never zero.
    pub(crate) period: Duration,
    /// When a lit half began.
    pub(crate) since: Duration,
    /// Which half was last due.
    pub(crate) is_dark: bool,
}

/// What takes the value's place once it is too old.
#[derive(Clone, Debug, PartialEq)]
pub struct Stale<P = Patch> {
    pub at: Duration,
    pub(crate) fallback: P,
    /// A fallback that is too long scrolls from that time on, and dashes stay after it.
    pub(crate) scroll: Option<Scroll<P>>,
}

/// One way to look at what time has made of a value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Look {
    AsDue,
    /// As it is due, but what blinks is lit.
    Lit,
    /// What may stay on a display that nobody looks after.
    Safe,
}

/// How many whole periods lie between two times.
fn periods(since: Duration, now: Duration, period: Duration) -> u128 {
    now.saturating_sub(since).as_nanos() / period.as_nanos()
}

/// The start of the next period after `now`.
fn next_beat(since: Duration, now: Duration, period: Duration) -> Duration {
    since + Duration::from_nanos(((periods(since, now, period) + 1) * period.as_nanos()) as u64)
}

impl<P> Scroll<P> {
    /// How long it takes to show every step once.
    pub(crate) fn pass(&self) -> Duration {
        self.pace * self.steps.len() as u32
    }

    fn due(&self, now: Duration) -> usize {
        (periods(self.since, now, self.pace) % self.steps.len() as u128) as usize
    }

    fn next_step(&self, now: Duration) -> Duration {
        if self.showing == self.due(now) { next_beat(self.since, now, self.pace) } else { now }
    }
}

impl<P> Blink<P> {
    /// It starts with its lit half.
    pub(crate) fn new(dark: P, period: Duration, since: Duration) -> Self {
        Self { dark, period, since, is_dark: false }
    }

    fn is_dark_at(&self, now: Duration) -> bool {
        periods(self.since, now, self.period) % 2 == 1
    }

    fn next_half(&self, now: Duration) -> Duration {
        if self.is_dark == self.is_dark_at(now) { next_beat(self.since, now, self.period) } else { now }
    }
}

impl<P> Default for Timing<P> {
    /// Time does nothing to the value.
    fn default() -> Self {
        Self { scroll: None, blink: None, readout: None, end: None, stale: None }
    }
}

impl<P> Timing<P> {
    /// Whether time does nothing to the value.
    pub(crate) fn is_still(&self) -> bool {
        self.scroll.is_none()
            && self.blink.is_none()
            && self.readout.is_none()
            && self.end.is_none()
            && self.stale.is_none()
    }

    /// A copy with the same times, whose paint has been converted.
    pub(crate) fn map<Q>(&self, paint: impl Fn(&P) -> Q) -> Timing<Q> {
        let scroll = |&Scroll { ref steps, pace, since, until, showing }: &Scroll<P>| Scroll {
            steps: steps.iter().map(&paint).collect(),
            pace,
            since,
            until,
            showing,
        };
        let blink = |&Blink { ref dark, period, since, is_dark }: &Blink<P>| Blink {
            dark: paint(dark),
            period,
            since,
            is_dark,
        };
        Timing {
            scroll: self.scroll.as_ref().map(scroll),
            blink: self.blink.as_ref().map(blink),
            readout: self.readout.clone(),
            end: self.end,
            stale: self.stale.as_ref().map(|stale| Stale {
                at: stale.at,
                fallback: paint(&stale.fallback),
                scroll: stale.scroll.as_ref().map(scroll),
            }),
        }
    }
}

impl Timing {
    /// The first time at which something is over for good.
    pub(super) fn deadline(&self) -> Option<Duration> {
        let scroll_end = self.scroll.as_ref().and_then(|scroll| scroll.until);
        let end = self.end.or_else(|| self.readout.as_ref()?.zero());
        [end, self.stale.as_ref().map(|stale| stale.at), scroll_end].into_iter().flatten().min()
    }

    /// When the scroll or the blink next changes. That is `now` if a change is overdue.
    pub(super) fn next_motion(&self, now: Duration) -> Option<Duration> {
        let step = self.scroll.as_ref().map(|scroll| scroll.next_step(now));
        step.into_iter().chain(self.blink.as_ref().map(|blink| blink.next_half(now))).min()
    }

    /// When the readout is next to be drawn. That is in the past if it is overdue.
    pub(super) fn next_reading(&self) -> Option<Duration> {
        self.readout.as_ref()?.drawn.until
    }

    /// Whether it is that of a countdown which has run out, and blinks until its end.
    pub(crate) fn is_ringing(&self) -> bool {
        self.readout.is_some() && self.end.is_some()
    }

    /// Whether it has a clock, or a count that is not paused.
    pub(super) fn has_running_readout(&self) -> bool {
        self.readout.as_ref().is_some_and(Readout::is_running)
    }

    /// Lets a timer that counts down to a time follow a step of the wall clock. A step back stops its ringing.
    pub(super) fn follow_wall_clock(&mut self, now: Now) {
        if let Some(Readout { dial: Dial::Timer(timer), .. }) = &mut self.readout {
            timer.follow_wall_clock(now);
            self.end.take_if(|_| !timer.count.is_over(now.boot));
        }
    }

    /// When the value has become too old, if it has and nothing stands in for it yet.
    pub(super) fn stale_since(&self, now: Duration) -> Option<Duration> {
        self.stale.as_ref().map(|stale| stale.at).filter(|&at| at <= now)
    }

    /// Whether its layer's time is over.
    pub(crate) fn has_ended(&self, now: Duration) -> bool {
        self.end.is_some_and(|end| end <= now)
    }

    /// Puts off an end or a time to go stale that has passed, until just after now.
    pub(crate) fn postpone_past(&mut self, now: Duration) {
        for time in self.end.iter_mut().chain(self.stale.as_mut().map(|stale| &mut stale.at)) {
            *time = (*time).max(now + Duration::from_nanos(1));
        }
    }

    /// Drops a scroll that is over, and lets a countdown ring. Returns what is to replace the value for good: the
    /// fallback of one that has gone stale, or the 0:00 of a countdown that does not ring.
    pub(super) fn expire(&mut self, now: Duration) -> Option<Patch> {
        if let Some(readout) = self.readout.as_mut().filter(|_| self.end.is_none()) {
            match (readout.zero().filter(|&zero| zero <= now), readout.dial.rings_for()) {
                (None, _) => {}
                (Some(zero), Some(period)) => self.end = Some(zero + period),
                (Some(zero), None) => {
                    // A count does not go by the wall clock.
                    readout.draw(Now { wall: Duration::ZERO, boot: zero });
                    return self.readout.take().map(|readout| readout.drawn.lit);
                }
            }
        }
        self.scroll.take_if(|scroll| scroll.until.is_some_and(|until| until <= now));
        let Stale { fallback, scroll, .. } = self.stale.take_if(|stale| stale.at <= now)?;
        self.scroll = scroll;
        // A stale LED is dark in both halves.
        self.blink.take_if(|blink| blink.dark == fallback);
        Some(fallback)
    }

    /// Notes which step and which half are due.
    pub(super) fn update_phase(&mut self, now: Duration) {
        if let Some(scroll) = &mut self.scroll {
            scroll.showing = scroll.due(now);
        }
        if let Some(blink) = &mut self.blink {
            blink.is_dark = blink.is_dark_at(now);
        }
    }

    /// What lies over the value, the lowest first.
    pub(super) fn overlays(&self, look: Look) -> impl Iterator<Item = &Patch> {
        let step = self.scroll.as_ref().filter(|_| look != Look::Safe).map(|scroll| &scroll.steps[scroll.showing]);
        let dark = self.blink.as_ref().filter(|blink| blink.is_dark && look == Look::AsDue).map(|blink| &blink.dark);
        let fallback = self.stale.as_ref().filter(|_| look == Look::Safe).map(|stale| &stale.fallback);
        let reading = self.readout.as_ref().filter(|readout| look != Look::Safe || !readout.is_running());
        let reading = reading
            .map(|Readout { drawn, .. }| drawn.dark.as_ref().filter(|_| look == Look::AsDue).unwrap_or(&drawn.lit));
        [step, reading, dark, fallback].into_iter().flatten()
    }

    /// The step of its scroll that lights the most, and of those the first.
    pub(super) fn fullest_step(&self) -> Option<&Patch> {
        let steps = self.scroll.as_ref()?.steps.iter().rev();
        steps.max_by_key(|step| step.ram.iter().filter(|&&byte| byte != 0).count())
    }

    /// Moves every time to the start of this boot, so that every end has passed.
    pub(super) fn forget_times(&mut self) {
        if let Some(scroll) = &mut self.scroll {
            (scroll.since, scroll.until) = (Duration::ZERO, scroll.until.and(Some(Duration::ZERO)));
        }
        if let Some(blink) = &mut self.blink {
            blink.since = Duration::ZERO;
        }
        if let Some(stale) = &mut self.stale {
            (stale.at, stale.scroll) = (Duration::ZERO, None);
        }
        self.end = self.end.and(Some(Duration::ZERO));
    }
}
