//! Numbers as decimal text. No float is involved, so no digit is ever invented.

use std::fmt;

use crate::{error::Result, invalid};

/// A larger exponent would only fill memory with zeros that no display can show.
const LARGEST_POWER: i32 = 4096;

/// A decimal number, kept as the digits that were typed. It has any length, and rounding it is exact.
#[derive(Clone)]
pub(super) struct Number {
    negative: bool,
    whole: String,
    /// `None` without a point; empty in `5.`.
    fraction: Option<String>,
    /// The exponent with its `e` and without a plus sign. Empty if there is none.
    exponent: String,
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a text has a minus sign, and what follows its sign.
pub(super) fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

impl Number {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (negative, unsigned) = split_sign(text.trim());
        let (mantissa, exponent) = unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
        let (whole, fraction) = match mantissa.split_once(['.', ',']) {
            Some((whole, fraction)) => (whole, Some(fraction)),
            None => (mantissa, None),
        };
        let digits = [whole, fraction.unwrap_or_default()].concat();
        let power = exponent.get(1..).map_or("0", |signed| split_sign(signed).1);
        [&digits, power].iter().all(|part| !part.is_empty() && all_digits(part)).then(|| Self {
            negative,
            whole: whole.to_owned(),
            fraction: fraction.map(str::to_owned),
            exponent: exponent.replace('+', ""),
        })
    }

    pub(super) fn has_exponent(&self) -> bool {
        !self.exponent.is_empty()
    }

    /// The power of ten by which the digits are multiplied.
    fn power(&self) -> i32 {
        match self.exponent.get(1..).filter(|_| !self.is_zero()) {
            None => 0,
            // A power that overflows an i32 has the same effect as the largest one that fits.
            Some(power) => power.parse().unwrap_or(if power.starts_with('-') { i32::MIN } else { i32::MAX }),
        }
    }

    /// How many decimals the number has when it is written without an exponent.
    pub(super) fn decimals(&self) -> usize {
        self.decimals_after_moving(0)
    }

    /// How many decimals the number has once its point has moved so many places to the right.
    pub(super) fn decimals_after_moving(&self, places: i32) -> usize {
        let typed = self.fraction.as_ref().map_or(0, String::len) as i64;
        (typed - i64::from(self.power()) - i64::from(places)).clamp(0, LARGEST_POWER.into()) as usize
    }

    /// The 3 of 1000, and the -1 of 0.1. `None` for a number that is no power of ten.
    pub(super) fn as_power_of_ten(&self) -> Option<i64> {
        let one = self.digits().position(|digit| digit == b'1')?;
        let is_power = !self.negative && self.digits().filter(|&digit| digit != b'0').count() == 1;
        is_power.then(|| self.whole.len() as i64 - 1 - one as i64 + i64::from(self.power()))
    }

    /// How many figures it is written with.
    pub(super) fn figure_count(&self) -> usize {
        self.digits().count()
    }

    fn digits(&self) -> impl Iterator<Item = u8> {
        self.whole.bytes().chain(self.fraction.as_deref().unwrap_or_default().bytes())
    }

    pub(super) fn is_zero(&self) -> bool {
        self.digits().all(|digit| digit == b'0')
    }

    /// Rounds half away from zero, and spells out any exponent.
    pub(super) fn rounded(&self, decimals: usize) -> Result<Self> {
        let power = self.power();
        if power > LARGEST_POWER {
            return Err(invalid!(
                "the exponent is too large to write the number out; give a --fallback to show instead"
            ));
        }
        let kept = self.whole.len() as i64 + i64::from(power) + decimals as i64;
        let mut source = self.digits().chain(std::iter::repeat(b'0'));
        // The leading zeros make room for a carry, and give a small number its `0.`.
        let mut digits = vec![b'0'; decimals + 1];
        digits.extend(source.by_ref().take(kept.max(0) as usize));
        if kept >= 0 && source.next() >= Some(b'5') {
            for digit in digits.iter_mut().rev() {
                *digit = if *digit == b'9' { b'0' } else { *digit + 1 };
                if *digit != b'0' {
                    break;
                }
            }
        }
        let digits: String = digits.into_iter().map(char::from).collect();
        let (whole, fraction) = digits.split_at(digits.len() - decimals);
        Ok(Self {
            negative: self.negative,
            whole: format!("{:0>1}", whole.trim_start_matches('0')),
            fraction: (decimals > 0).then(|| fraction.to_owned()),
            exponent: String::new(),
        })
    }

    /// Moves the point, and so loses no digit.
    pub(super) fn times_ten_to_the(&self, power: i32) -> Self {
        Self { exponent: format!("e{}", i64::from(self.power()) + i64::from(power)), ..self.clone() }
    }

    pub(super) fn with_leading_zeros(&self, count: usize) -> Self {
        Self { whole: "0".repeat(count) + &self.whole, ..self.clone() }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let sign = if self.negative && !self.is_zero() { "-" } else { "" };
        write!(out, "{sign}{}", self.whole)?;
        if let Some(fraction) = &self.fraction {
            write!(out, ".{fraction}")?;
        }
        out.write_str(&self.exponent)
    }
}
