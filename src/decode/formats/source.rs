//! What the readers of all formats share.

use std::collections::VecDeque;

use super::input::Arrival;
use crate::{
    decode::sample::Sample,
    error::{Error, Result},
    invalid,
    parse::units,
};

/// The remedy for a damaged line in a capture.
pub(super) const REPAIR: &str = "correct that line, or export the capture again";

/// The channels' names, and the sample rate if the file states it. Both are known once the first sample is read.
#[derive(Default)]
pub(in crate::decode) struct Header {
    pub(in crate::decode) channels: Vec<String>,
    pub(in crate::decode) hertz: Option<u64>,
}

impl Header {
    /// Adds a channel, and returns the mask of its bit in a sample.
    pub(super) fn add_channel(&mut self, name: String) -> Result<u64> {
        let bit = 1u64.checked_shl(self.channels.len() as u32);
        self.channels.push(name);
        bit.ok_or_else(|| invalid!("there are more than 64 channels; export only those of the bus"))
    }

    pub(super) fn note_rate(&mut self, text: &str) {
        self.hertz = units::hertz(text).ok().filter(|&hertz| hertz > 0).or(self.hertz);
    }
}

/// A capture in one format, from which a [`Reader`](super::Reader) pulls samples.
pub(super) trait SampleSource {
    /// Reads a little more, such as one line, and appends any samples in it.
    fn read(&mut self, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<Arrival<()>>;
}

/// A text format, which is fed a line at a time. If the capture has no times, every sample has time zero.
pub(super) trait Format {
    fn line(&mut self, number: u64, line: &str, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()>;

    /// The sample that is being held back because the next line may add to it.
    fn pending(&self) -> Option<Sample> {
        None
    }

    fn end(&mut self, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()>;
}

pub(super) fn not_a_capture() -> Error {
    invalid!(
        "no samples found; save the capture as VCD, as a sigrok .sr file, or as CSV with a column of 0 and 1 \
         for each channel; or give frames in hexadecimal, one a line"
    )
}
