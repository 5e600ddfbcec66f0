//! How well a simulated chip understands samples through a hook-up.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use super::hook_up::HookUp;
use crate::{
    bus::Nanos,
    chips::{
        Chip, OptionValue,
        model::{Frame, FrameKind},
    },
    decode::sample::Sample,
    parse::units::counted,
};

/// How many frames are judged. That is enough to tell a real bus from chance.
pub(in crate::decode) const JUDGED_FRAMES: usize = 200;
/// Fewer frames than this may all be one driver's mistakes, and do not prove another chip.
pub(in crate::decode) const TELLING_FRAMES: usize = 8;
/// Fewer bytes of commands than this may be luck.
const CONVINCING_BYTES: usize = 4;

/// A counter or a clock on unrelated wires gives the same byte or two again and again.
const FEWEST_DIFFERENT_BYTES: usize = 3;

/// How well a chip understands an excerpt through one hook-up, as counts of frames.
///
/// Frames that are addressed to another chip are not counted at all.
#[derive(Default)]
pub(in crate::decode) struct Fit {
    pub(in crate::decode) frames: usize,
    /// Frames with too many clocks or too few.
    pub(in crate::decode) ragged: usize,
    /// Ragged frames that hold a usual command all the same.
    ragged_commands: usize,
    /// Frames that break the protocol.
    pub(in crate::decode) faulty: usize,
    /// How many frames have each fault.
    faults: BTreeMap<String, usize>,
    /// Frames that are usual commands.
    commands: usize,
    /// Frames that are usual commands and break no rule.
    pub(in crate::decode) sound: usize,
    command_bytes: usize,
    /// The kinds of command, one bit each.
    kinds: u32,
    /// Frames that start with a usual command, and have too many whole bytes or too few.
    misshapen: usize,
    /// Their kinds of command, one bit each.
    misshapen_kinds: u32,
    /// The first few different bytes of the commands.
    different_bytes: BTreeSet<u8>,
    /// The length of all frames together.
    duration: Nanos,
    /// How many frames would suit each of the chip's options better.
    suited: BTreeMap<OptionValue, usize>,
}

impl Fit {
    /// Plays the samples to the chip and counts the frames. Timing is not checked.
    pub(in crate::decode) fn of(chip: &Chip, hook_up: &HookUp, samples: &[Sample]) -> Self {
        let mut fit = Self::default();
        let mut model = hook_up.listener(chip, samples[0], Nanos::MAX);
        let probed = hook_up.mask(|_| true);
        for pair in samples.windows(2).filter(|pair| (pair[0].states ^ pair[1].states) & probed != 0) {
            let Some(frame) = model.see(pair[1].time, hook_up.wires(pair[1])) else { continue };
            fit.duration = fit.duration.saturating_add(pair[1].time.saturating_sub(frame.start));
            fit.count(frame);
            if fit.frames >= JUDGED_FRAMES && !fit.is_plausible() {
                break;
            }
        }
        fit
    }

    /// Like [`Self::of`], but also tries the option that most frames suggest, such as the length of a chain. Returns
    /// that option if it fits better.
    pub(in crate::decode) fn tuned(chip: &Chip, hook_up: &HookUp, samples: &[Sample]) -> (Self, Option<OptionValue>) {
        let plain = Self::of(chip, hook_up, samples);
        let most_suited = plain.suited.iter().max_by_key(|&(_, count)| count);
        let Some(((name, value), _)) = most_suited.filter(|&(_, &count)| count > plain.sound) else {
            return (plain, None);
        };
        match chip.with_option(name, value).map(|other| Self::of(&other, hook_up, samples)) {
            Ok(tuned) if tuned.sound > plain.sound => (tuned, Some((name, value.clone()))),
            _ => (plain, None),
        }
    }

    fn count(&mut self, frame: Frame) {
        if let Some(option) = frame.suits {
            *self.suited.entry(option).or_default() += 1;
        }
        match frame.kind {
            FrameKind::ForAnother => return,
            FrameKind::Odd => {}
            FrameKind::Ragged => self.ragged += 1,
            FrameKind::Command(kind) => {
                self.commands += 1;
                self.sound += usize::from(frame.faults.is_empty());
                self.command_bytes += frame.bytes.len();
                self.kinds |= 1 << kind;
                if self.different_bytes.len() < FEWEST_DIFFERENT_BYTES {
                    self.different_bytes.extend(&frame.bytes);
                }
            }
            FrameKind::Misshapen(kind) => {
                self.misshapen += 1;
                self.misshapen_kinds |= 1 << kind;
            }
        }
        self.frames += 1;
        self.ragged_commands += usize::from(frame.is_ragged_command);
        self.faulty += usize::from(!frame.faults.is_empty());
        for fault in frame.faults {
            *self.faults.entry(fault).or_default() += 1;
        }
    }

    /// The fault that most frames have, with its count. `None` if no frame has any.
    pub(in crate::decode) fn commonest_fault(&self) -> Option<String> {
        let (fault, count) = self.faults.iter().max_by_key(|&(_, count)| count)?;
        Some(format!("{fault}, in {count} of the {} checked", counted(self.frames, "frame")))
    }

    /// Whether most frames are commands, or nearly all start like commands.
    pub(in crate::decode) fn is_plausible(&self) -> bool {
        2 * self.commands > self.frames || self.has_misused_commands()
    }

    /// Whether nine in ten of several frames start with commands, of more than one kind. That is this chip's firmware,
    /// however often it breaks a rule.
    fn has_misused_commands(&self) -> bool {
        let is_varied = (self.kinds | self.misshapen_kinds).count_ones() > 1;
        self.frames >= CONVINCING_BYTES && is_varied && 10 * (self.commands + self.misshapen) >= 9 * self.frames
    }

    /// Whether wires that have nothing to do with a display could hardly give these frames.
    pub(in crate::decode) fn is_beyond_chance(&self) -> bool {
        self.has_misused_commands() || (self.is_convincing() && self.different_bytes.len() >= FEWEST_DIFFERENT_BYTES)
    }

    /// Whether most frames are commands, and there are enough of them to contradict the user.
    pub(in crate::decode) fn is_convincing(&self) -> bool {
        self.is_plausible() && self.command_bytes >= CONVINCING_BYTES
    }

    /// Whether the frames have several kinds of command. Another chip's traffic may mimic one kind over and over.
    pub(in crate::decode) fn is_varied(&self) -> bool {
        self.kinds.count_ones() > 1
    }

    /// Whether there are many whole frames, and the chip understands few of them.
    pub(in crate::decode) fn suggests_unknown_chip(&self) -> bool {
        self.frames >= TELLING_FRAMES && self.is_well_framed() && !self.is_plausible()
    }

    /// Whether most frames are commands, if their wrong number of clocks is overlooked.
    pub(in crate::decode) fn is_plausible_but_for_lengths(&self) -> bool {
        2 * (self.commands + self.ragged_commands) > self.frames
    }

    /// Whether this fit has less than half the faults of `other`, and more sound frames.
    pub(in crate::decode) fn is_sounder_than(&self, other: &Self) -> bool {
        2 * self.faulty < other.faulty && self.sound > other.sound
    }

    /// Whether at most a tenth of the frames are ragged.
    pub(in crate::decode) fn is_well_framed(&self) -> bool {
        10 * self.ragged <= self.frames
    }

    /// A key that is greater for a better fit.
    ///
    /// Several kinds of command count most, because noise can mimic one kind but hardly several. More bytes break a
    /// tie: a data wire with eight rises can pass for the clock, but gives fewer bytes than the true clock. Shorter
    /// frames come last: any wire that is low around each frame can pass for the select line, but the true one is low
    /// for the shortest time.
    pub(in crate::decode) fn rank(&self) -> (usize, usize, usize, usize, Reverse<Nanos>) {
        let percent = 100 * self.commands / self.frames.max(1);
        (
            percent.pow(2) * self.kinds.count_ones() as usize,
            self.sound,
            self.commands,
            self.command_bytes,
            Reverse(self.duration),
        )
    }
}
