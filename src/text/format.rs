//! How a text is to be shown.

use super::row::Align;

/// What to do with text that does not fit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Overflow {
    #[default]
    Error,
    Clip,
    Scroll,
    /// A number loses as many decimals as it must.
    Round,
}

/// The options of `write` that shape a text.
#[derive(Clone, Copy, Default)]
pub struct Format<'a> {
    /// By default numbers go right, times to the colon, and other text left.
    pub align: Option<Align>,
    /// With [`Overflow::Round`], the most that are shown.
    pub decimals: Option<u8>,
    pub zero_pad: bool,
    pub overflow: Overflow,
    /// Follows each number that has none of its own.
    pub unit: &'a str,
    /// Refuses what is neither a number nor a time.
    pub numbers_only: bool,
}
