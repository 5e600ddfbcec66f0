//! The factor of `--scale`.

use super::{number::Number, thousands::Thousands};
use crate::{error::Result, invalid};

/// No sensor's file is further than this from its unit.
const LARGEST_POWER: i64 = 30;

/// A power of ten. Multiplying by it only moves a number's point, so no digit is invented.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    power: i32,
}

impl Scale {
    /// Takes the factor in any form that a value may have, such as `0.001` or `1e-3`.
    pub fn parse(text: &str) -> Result<Self> {
        // `1,000` is 1 to some and 1000 to others.
        let factor = Number::parse(text).filter(|_| !Thousands::is_ambiguous(text.trim()));
        match factor.and_then(|factor| factor.as_power_of_ten()) {
            Some(power) if power.abs() <= LARGEST_POWER => Ok(Self { power: power as i32 }),
            _ => {
                Err(invalid!("give a power of ten from 1e-{LARGEST_POWER} to 1e{LARGEST_POWER}, such as 0.001 or 100"))
            }
        }
    }

    /// The product, written out with every figure that the number has.
    pub(super) fn apply(self, number: &Number) -> Result<Number> {
        number.times_ten_to_the(self.power).rounded(number.decimals_after_moving(self.power))
    }
}
