//! Digits and LEDs of a display's own picture that belong to a running command, or that time changes.

use super::{Owner, Patch, Timing, WriterId};

/// The bits of one value. Whoever writes any of them afterwards takes those out of the claim.
///
/// A claim keeps nobody from writing. It only limits what its command and its timing may change.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Claim {
    /// A byte for each byte of RAM.
    pub(crate) bits: Vec<u8>,
    pub(crate) timing: Timing,
    pub(crate) owner: Option<Owner>,
    /// For a detached scroll or clock, which ends when any of its digits is written: the command that began it.
    /// That is the same on every module of a row.
    pub(crate) indivisible: Option<WriterId>,
}

impl Claim {
    pub(crate) fn writer(&self) -> Option<WriterId> {
        self.owner.as_ref().map(|owner| owner.writer)
    }

    /// Gives up these bits.
    pub(super) fn release_bits(&mut self, bits: &[u8]) {
        for (own, other) in self.bits.iter_mut().zip(bits) {
            *own &= !other;
        }
    }

    pub(super) fn meets(&self, patch: &Patch) -> bool {
        self.bits.iter().zip(&patch.covers).any(|(own, covered)| own & covered != 0)
    }

    /// Whether anything can still come of it.
    pub(super) fn matters(&self) -> bool {
        self.bits.iter().any(|&bits| bits != 0) && (self.owner.is_some() || !self.timing.is_still())
    }
}
