//! Measures the channels' waveforms without playing them to a chip.

use super::fit::{JUDGED_FRAMES, TELLING_FRAMES};
use crate::{bus::Nanos, decode::sample::Sample};

const BYTE_BITS: usize = 8;

/// The channels that change, one bit each.
pub(in crate::decode) fn moving(samples: &[Sample]) -> u64 {
    samples.windows(2).fold(0, |moving, pair| moving | (pair[0].states ^ pair[1].states))
}

/// The channels in a mask, in order.
pub(in crate::decode) fn channels_in(mask: u64) -> impl Iterator<Item = usize> {
    (0..u64::BITS as usize).filter(move |channel| mask >> channel & 1 == 1)
}

/// The samples before and after each change of a channel.
pub(in crate::decode) fn edges(samples: &[Sample], channel: usize) -> impl Iterator<Item = (Sample, Sample)> {
    let pairs = samples.windows(2).map(|pair| (pair[0], pair[1]));
    pairs.filter(move |(before, after)| before.is_high(channel) != after.is_high(channel))
}

/// The time from each change of a channel to the next.
pub(in crate::decode) fn pulses(samples: &[Sample], channel: usize) -> impl Iterator<Item = Nanos> {
    let times = move || edges(samples, channel).map(|(_, after)| after.time);
    times().zip(times().skip(1)).map(|(start, end)| end.saturating_sub(start))
}

/// How many frames two channels make, and how many of those are whole bytes.
#[derive(Clone, Copy, Default)]
pub(in crate::decode) struct Framed {
    frames: usize,
    whole: usize,
}

impl Framed {
    fn count(&mut self, is_whole: bool) {
        self.frames += 1;
        self.whole += usize::from(is_whole);
    }

    pub(in crate::decode) fn is_mostly_whole(self) -> bool {
        2 * self.whole > self.frames
    }

    /// Whether nine in ten of several frames are whole. Lost pulses may leave one whole by chance, but hardly so many.
    pub(in crate::decode) fn is_surely_whole(self) -> bool {
        self.whole > 1 && 10 * self.whole >= 9 * self.frames
    }
}

/// Two channels that may be a select line and its clock.
#[derive(Clone, Copy)]
pub(in crate::decode) struct Gate {
    pub(in crate::decode) select: usize,
    pub(in crate::decode) clock: usize,
    /// The channels whose high and low are exchanged, one bit each.
    pub(in crate::decode) inverted: u64,
}

impl Gate {
    /// Counts the frames on a bus of whole bytes with this many data wires.
    pub(in crate::decode) fn frames_of_bytes(self, samples: &[Sample], data_wires: usize) -> Framed {
        self.frames(samples, |clocks| clocks * data_wires % BYTE_BITS == 0)
    }

    /// Counts the frames. `is_whole` judges a number of clocks.
    pub(in crate::decode) fn frames(self, samples: &[Sample], is_whole: impl Fn(usize) -> bool) -> Framed {
        let lengths = self.lengths(samples);
        let whole = lengths.iter().filter(|&&clocks| clocks >= BYTE_BITS && is_whole(clocks)).count();
        Framed { frames: lengths.len(), whole }
    }

    /// The number of clocks that nine in ten of many frames have, if there is one and it is no less than a byte's.
    pub(in crate::decode) fn steady_length(self, samples: &[Sample]) -> Option<usize> {
        let mut lengths = self.lengths(samples);
        lengths.sort_unstable();
        let median = *lengths.get(lengths.len() / 2)?;
        let framed = self.frames(samples, |clocks| clocks == median);
        (framed.frames >= TELLING_FRAMES && framed.is_surely_whole()).then_some(median)
    }

    /// The number of clocks in each of the first frames, which are the lows of the select line that have clocks.
    fn lengths(self, samples: &[Sample]) -> Vec<usize> {
        let (select, clock) = (1 << self.select, 1 << self.clock);
        let (mut lengths, mut open) = (Vec::new(), None);
        for pair in samples.windows(2) {
            let (before, states) = (pair[0].states ^ self.inverted, pair[1].states ^ self.inverted);
            if before & !states & select != 0 {
                open = Some(0);
            }
            if states & !before & clock != 0 {
                open = open.map(|clocks| clocks + 1);
            }
            if states & select == 0 {
                continue;
            }
            if let Some(clocks @ 1..) = open.take() {
                lengths.push(clocks);
            }
            if lengths.len() == JUDGED_FRAMES {
                break;
            }
        }
        lengths
    }
}

/// Counts the frames from a start to a stop, in which each byte has a ninth clock as on I²C.
pub(in crate::decode) fn frames_on_two_wires(samples: &[Sample], clock: usize, data: usize) -> Framed {
    let (mut framed, mut open) = (Framed::default(), None);
    for pair in samples.windows(2).filter(|pair| pair[1].is_high(clock)) {
        if !pair[0].is_high(clock) {
            open = open.map(|clocks| clocks + 1);
        } else if pair[0].is_high(data) != pair[1].is_high(data) {
            if let Some(clocks @ 1..) = std::mem::replace(&mut open, (!pair[1].is_high(data)).then_some(0)) {
                // The clock rises once more after the last byte, for the stop.
                framed.count(clocks > 1 && clocks % (BYTE_BITS + 1) == 1);
            }
        }
        if framed.frames == JUDGED_FRAMES {
            break;
        }
    }
    framed
}
