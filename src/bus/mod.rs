//! Bits, edges and minimum times. Knows nothing of Linux, and counts on no GPIO call being slow.

pub(crate) mod led;
#[cfg(test)]
mod led_tests;
pub(crate) mod mu203;
#[cfg(test)]
mod mu203_tests;

use crate::{board::Chip, error::Result, input::units::spell_hertz, invalid, pins::Nanos};

/// The upper limit of the clock.
#[derive(Clone, Copy, Debug)]
pub struct Speed {
    hertz: u64,
}

impl Default for Speed {
    fn default() -> Self {
        Self { hertz: 500_000 }
    }
}

impl Speed {
    /// Any slower, and a refresh would outlast the time that others wait for their turn.
    pub(crate) const LOWEST_HERTZ: u64 = 100;

    pub fn new(hertz: u64, chip: Chip) -> Result<Self> {
        let top = match chip {
            Chip::Led(chip) => chip.top_hertz,
            Chip::Mu203(_) => mu203::TOP_HERTZ,
        };
        if !(Self::LOWEST_HERTZ..=top).contains(&hertz) {
            let (lowest, top) = (Self::LOWEST_HERTZ, spell_hertz(top));
            return Err(invalid!(
                "{} is out of range; the {} takes {lowest} to {top}",
                spell_hertz(hertz),
                chip.name()
            ));
        }
        Ok(Self { hertz })
    }

    pub(crate) fn half_period(self) -> Nanos {
        500_000_000_u64.div_ceil(self.hertz) as Nanos
    }
}
