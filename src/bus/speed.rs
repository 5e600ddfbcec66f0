//! How fast a chip is clocked.

use crate::bus::Nanos;

/// The clock rates that a chip takes, in hertz.
#[derive(Clone, Copy)]
pub(crate) struct Speeds {
    /// At a lower rate, one refresh would take longer than other processes wait for the bus.
    pub(crate) lowest: u64,
    pub(crate) usual: u64,
    pub(crate) top: u64,
}

/// The fastest that a chip may be clocked. Slow GPIO calls can make the real clock slower.
#[derive(Clone, Copy, Debug)]
pub struct Speed {
    pub hertz: u64,
}

impl Speed {
    pub(crate) fn at_most(self, hertz: u64) -> Self {
        Self { hertz: self.hertz.min(hertz) }
    }

    pub(crate) fn half_period(self) -> Nanos {
        500_000_000_u64.div_ceil(self.hertz) as Nanos
    }
}
