//! Gives the changes of a capture's channels, whatever its format, and notes what their times prove.

use std::collections::VecDeque;

use super::{
    input::{Arrival, Pause},
    sample_period::Intervals,
    source::{Header, SampleSource, not_a_capture},
};
use crate::{bus::Nanos, decode::sample::Sample, error::Result};

/// Reads a capture of any format as the changes of its channels.
///
/// It lives for one pass over the capture and cannot go back. Any read may fail on damaged input. A capture without any
/// sample fails at its end.
pub(in crate::decode) struct Reader {
    pub(in crate::decode) header: Header,
    source: Box<dyn SampleSource>,
    ready: VecDeque<Sample>,
    last: Option<Sample>,
    intervals: Intervals,
    /// The channels that have already changed at the time of `last`, one bit each.
    changed_at_this_time: u64,
    /// Whether a channel has changed twice at the same time. The times are then too coarse to check.
    pub(in crate::decode) times_are_rounded: bool,
    /// A pause to report once the samples in `ready` are used up.
    pause: Option<Pause>,
    ended: bool,
}

impl Reader {
    pub(super) fn new(source: impl SampleSource + 'static, header: Header) -> Self {
        Self {
            source: Box::new(source),
            header,
            ready: VecDeque::new(),
            last: None,
            intervals: Intervals::default(),
            changed_at_this_time: 0,
            times_are_rounded: false,
            pause: None,
            ended: false,
        }
    }

    /// The first sample, and then each one that differs from the one before.
    pub(in crate::decode) fn next(&mut self) -> Result<Arrival<Sample>> {
        loop {
            let Some(sample) = self.ready.pop_front() else {
                if let Some(pause) = self.pause.take() {
                    return Ok(Arrival::Pause(pause));
                }
                if self.ended {
                    return self.last.map(|_| Arrival::End).ok_or_else(not_a_capture);
                }
                match self.source.read(&mut self.header, &mut self.ready)? {
                    Arrival::Item(()) => {}
                    Arrival::Pause(pause) => self.pause = Some(pause),
                    Arrival::End => self.ended = true,
                }
                continue;
            };
            let Some(last) = self.last.replace(sample) else { return Ok(Arrival::Item(sample)) };
            self.intervals.note(sample.time.saturating_sub(last.time));
            if sample.time != last.time {
                self.changed_at_this_time = 0;
            }
            let changed = sample.states ^ last.states;
            self.times_are_rounded |= changed & self.changed_at_this_time != 0;
            self.changed_at_this_time |= changed;
            if changed != 0 {
                return Ok(Arrival::Item(sample));
            }
        }
    }

    /// The time of the last sample that was read, even if it changed nothing.
    pub(in crate::decode) fn latest_time(&self) -> Option<Nanos> {
        self.last.map(|sample| sample.time)
    }

    /// The time between samples, never shorter than the true one. `None` if the capture has no times.
    pub(in crate::decode) fn sample_period(&self) -> Option<Nanos> {
        // Rounding to whole nanoseconds may add one.
        let stated = |hertz: u64| 1_000_000_000_u64.div_ceil(hertz) + u64::from(1_000_000_000 % hertz != 0);
        let longest = self.intervals.longest_period()?;
        Some(self.header.hertz.map_or(longest, |hertz| stated(hertz) as Nanos))
    }
}
