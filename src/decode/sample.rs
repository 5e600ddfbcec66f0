//! The sample, which is what every format of capture is turned into.

use crate::bus::Nanos;

/// The state of every channel from `time` until the next sample. The first channel is bit 0, and 1 is high.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) time: Nanos,
    pub(super) states: u64,
}

impl Sample {
    pub(super) fn is_high(self, channel: usize) -> bool {
        self.states >> channel & 1 == 1
    }
}
