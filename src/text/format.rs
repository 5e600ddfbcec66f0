//! How a text is to be shown.

use super::{row::Align, thousands::Thousands};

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
    /// Whether the value is the first number in the text, and the rest is dropped.
    pub first_number: bool,
}
