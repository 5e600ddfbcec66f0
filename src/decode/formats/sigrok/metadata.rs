//! The INI file inside a `.sr` file, which says how the samples are laid out.

use crate::{
    decode::formats::source::Header,
    error::{Error, Result},
    invalid,
    parse::names::{number_after, quoted},
};

/// A sample is read into a `u64`.
const WIDEST_SAMPLE: usize = size_of::<u64>();

pub(super) struct Metadata {
    /// The name of the file of samples. If there are several, their names add `-1`, `-2` and so on.
    pub(super) stem: String,
    pub(super) sample_bytes: usize,
    /// For each of the header's channels, its bit in a sample. Channels that were switched off leave gaps.
    pub(super) bits: Vec<usize>,
}

impl Metadata {
    /// Adds the channels and the sample rate to `header`.
    pub(super) fn parse(text: &str, header: &mut Header) -> Result<Self> {
        let entries = entries_of_first_device(text);
        let value = |wanted: &str| entries.iter().find(|(key, _)| *key == wanted).map(|&(_, value)| value);
        let (Some(stem), Some(size)) = (value("capturefile"), value("unitsize")) else {
            return Err(no_logic());
        };
        let Some(sample_bytes @ 1..=WIDEST_SAMPLE) = number_after(size, "") else {
            return Err(invalid!(
                "the .sr file's unitsize is {}, and not from 1 to {WIDEST_SAMPLE}; \
                 export only the channels of the bus, as VCD",
                quoted(size)
            ));
        };
        if let Some(rate) = value("samplerate") {
            header.note_rate(rate);
        }
        let mut bits = Vec::new();
        for bit in 0..8 * sample_bytes {
            if let Some(name) = value(&format!("probe{}", bit + 1)) {
                header.add_channel(name.replace("\\s", " "))?;
                bits.push(bit);
            }
        }
        if bits.is_empty() {
            return Err(no_logic());
        }
        Ok(Self { stem: stem.to_owned(), sample_bytes, bits })
    }

    /// Which file of samples this name is, counting from 1. `None` if it is some other file.
    pub(super) fn place_of(&self, name: &str) -> Option<u64> {
        match name.strip_prefix(&self.stem)? {
            "" => Some(1),
            suffix => number_after(suffix, "-"),
        }
    }

    /// The states of the header's channels in a sample.
    pub(super) fn states(&self, sample: &[u8]) -> u64 {
        let mut states = 0;
        for (channel, bit) in self.bits.iter().enumerate() {
            states |= u64::from(sample[bit / 8] >> (bit % 8) & 1) << channel;
        }
        states
    }
}

fn entries_of_first_device(text: &str) -> Vec<(&str, &str)> {
    let from_heading = text.lines().map(str::trim).skip_while(|line| !line.starts_with("[device"));
    let section = from_heading.skip(1).take_while(|line| !line.starts_with('['));
    section.filter_map(|line| line.split_once('=')).map(|(key, value)| (key.trim(), value.trim())).collect()
}

fn no_logic() -> Error {
    invalid!("the .sr file names no logic channel; capture the bus on digital channels")
}
