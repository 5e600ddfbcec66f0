//! From a capture file of either format to the changes of its channels.

use std::{collections::VecDeque, io::Read};

use super::{
    csv::Csv,
    sample::{Format, Header, Sample, not_a_capture},
    sample_period::Intervals,
    vcd::Vcd,
};
use crate::{error::Result, input::lines::Lines, pins::Nanos};

const LONGEST_LINE: usize = 1 << 16;

pub(super) struct Reader<R> {
    pub(super) header: Header,
    lines: Lines<R>,
    format: Option<Box<dyn Format>>,
    ready: VecDeque<Sample>,
    last: Option<Sample>,
    intervals: Intervals,
    changed_at_this_time: u64,
    /// A channel has changed twice at one time, so the times prove nothing.
    pub(super) times_are_rounded: bool,
    ended: bool,
}

impl<R: Read> Reader<R> {
    pub(super) fn new(source: R) -> Self {
        Self {
            header: Header::default(),
            lines: Lines::new(source, LONGEST_LINE),
            format: None,
            ready: VecDeque::new(),
            last: None,
            intervals: Intervals::default(),
            changed_at_this_time: 0,
            times_are_rounded: false,
            ended: false,
        }
    }

    /// The first sample, and then each one that differs from the one before.
    pub(super) fn next(&mut self) -> Result<Option<Sample>> {
        loop {
            let Some(sample) = self.ready.pop_front() else {
                match (self.ended, self.last) {
                    (true, None) => return Err(not_a_capture()),
                    (true, Some(_)) => return Ok(None),
                    (false, _) => self.read_line()?,
                }
                continue;
            };
            let Some(last) = self.last.replace(sample) else { return Ok(Some(sample)) };
            self.intervals.note(sample.time.saturating_sub(last.time));
            if sample.time != last.time {
                self.changed_at_this_time = 0;
            }
            let changed = sample.levels ^ last.levels;
            self.times_are_rounded |= changed & self.changed_at_this_time != 0;
            self.changed_at_this_time |= changed;
            if changed != 0 {
                return Ok(Some(sample));
            }
        }
    }

    /// Adds changes until there are `count`; false if the capture ends first.
    pub(super) fn read_up_to(&mut self, count: usize, samples: &mut Vec<Sample>) -> Result<bool> {
        while samples.len() < count {
            let Some(sample) = self.next()? else { return Ok(false) };
            samples.push(sample);
        }
        Ok(true)
    }

    /// No shorter than the true one; `None` if time has stood still.
    pub(super) fn sample_period(&self) -> Option<Nanos> {
        // Rounding to whole nanoseconds may add one.
        let stated = |hertz: u64| 1_000_000_000_u64.div_ceil(hertz) + u64::from(1_000_000_000 % hertz != 0);
        let longest = self.intervals.longest_period()?;
        Some(self.header.hertz.map_or(longest, |hertz| stated(hertz) as Nanos))
    }

    fn read_line(&mut self) -> Result<()> {
        if self.lines.advance()? {
            let Err(error) = self.feed() else { return Ok(()) };
            // A capture that was stopped may break off in the middle of its last line.
            if self.last.is_none() || self.lines.advance()? {
                return Err(error);
            }
        }
        self.ended = true;
        self.format.as_mut().map_or(Ok(()), |format| format.end(&mut self.header, &mut self.ready))
    }

    fn feed(&mut self) -> Result<()> {
        let line = self.lines.line().trim_matches(' ');
        // sigrok states it in a comment of a CSV, or in a stray line of either format.
        if let Some((_, rate)) = self.last.is_none().then(|| line.split_once("amplerate:")).flatten() {
            self.header.note_rate(rate.split([',', ';', '\t', '"']).next().unwrap_or_default());
        } else if !line.trim_start().is_empty() {
            let format = self.format.get_or_insert_with(|| match line.trim_start().starts_with('$') {
                true => Box::new(Vcd::default()),
                false => Box::new(Csv::default()),
            });
            format.line(self.lines.number(), line, &mut self.header, &mut self.ready)?;
        }
        Ok(())
    }
}
