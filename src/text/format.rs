//! How a text is to be shown.

use super::{pick::Pick, row::Align, scale::Scale, thousands::Thousands};

/// What to do with text that does not fit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Overflow {
    #[default]
    Error,
    Clip,
    Scroll,
    /// A number loses as many decimals as it must.
    Round,
    /// As [`Self::Round`], and then with k, M, G or T.
    Shorten,
}

impl Overflow {
    /// Whether it makes a number fit by rounding, and so can do nothing for other text.
    pub fn rounds(self) -> bool {
        matches!(self, Self::Round | Self::Shorten)
    }
}

/// The options of `write` that shape a text.
#[derive(Clone, Copy, Default)]
pub struct Format<'a> {
    /// By default a text's colon meets the display's. Otherwise numbers go right, and other text left.
    pub align: Option<Align>,
    /// How many decimals a number shows. If the overflow rounds, it may show fewer.
    pub decimals: Option<u8>,
    pub zero_pad: bool,
    /// How the digits of a number are grouped, if the user has said so.
    pub thousands: Option<Thousands>,
    pub overflow: Overflow,
    /// The unit to put after each number that has none of its own.
    pub unit: &'a str,
    /// Whether text that is neither a number nor a time is an error.
    pub numbers_only: bool,
    /// Which number in the text is the value. Without this, the whole text is.
    pub pick: Option<Pick<'a>>,
    /// What the number is multiplied by.
    pub scale: Option<Scale>,
}

impl Format<'_> {
    /// Whether a word is an error.
    pub(super) fn needs_a_number(&self) -> bool {
        self.needs_a_decimal_number() || self.zero_pad || self.thousands.is_some() || self.numbers_only
    }

    /// Whether a time, or hexadecimal digits, are an error too.
    pub(super) fn needs_a_decimal_number(&self) -> bool {
        self.decimals.is_some() || self.scale.is_some() || self.pick.is_some()
    }

    /// Whether any option is for numbers. Only then are groups of digits and units looked for.
    pub(super) fn expects_numbers(&self) -> bool {
        self.needs_a_number() || self.overflow.rounds() || !self.unit.is_empty()
    }
}
