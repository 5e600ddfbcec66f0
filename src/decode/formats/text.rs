//! Samples in text, which are handed to their format a line at a time.

use std::collections::VecDeque;

use super::{
    input::{Arrival, NumberedLines, Pause},
    source::{Format, Header, SampleSource},
};
use crate::{decode::sample::Sample, error::Result};

pub(super) struct Text<F> {
    lines: NumberedLines,
    format: F,
    has_given_samples: bool,
}

impl<F: Format> Text<F> {
    pub(super) fn new(lines: NumberedLines, format: F) -> Self {
        Self { lines, format, has_given_samples: false }
    }

    fn end(&mut self, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<Arrival<()>> {
        self.format.end(header, samples).map(|()| Arrival::End)
    }
}

impl<F: Format> SampleSource for Text<F> {
    fn read(&mut self, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<Arrival<()>> {
        let (number, line) = match self.lines.next()? {
            Arrival::Item((number, line)) => (number, line.trim_matches(' ')),
            Arrival::Pause(pause) => {
                if pause == Pause::Silent {
                    samples.extend(self.format.pending());
                }
                return Ok(Arrival::Pause(pause));
            }
            Arrival::End => return self.end(header, samples),
        };
        // sigrok states the sample rate in a comment of a CSV, or in a stray line of either format.
        let stated_rate = if self.has_given_samples { None } else { line.split_once("amplerate:") };
        if let Some((_, rate)) = stated_rate {
            header.note_rate(rate.split([',', ';', '\t', '"']).next().unwrap_or_default());
        } else if !line.trim_start().is_empty() {
            if let Err(error) = self.format.line(number, line, header, samples) {
                // A capture that was stopped may break off in the middle of its last line.
                let is_cut_off = self.has_given_samples && !self.lines.skip()?;
                return if is_cut_off { self.end(header, samples) } else { Err(error) };
            }
        }
        self.has_given_samples |= !samples.is_empty();
        Ok(Arrival::Item(()))
    }
}
