//! The guesses that fill the gaps in the MU203's datasheet. Each is a key of a board file.

use std::time::Duration;

use crate::{
    chips::{ChipOption, OptionValue},
    error::Result,
    invalid,
    parse::{
        names::{self, quoted},
        units,
    },
    picture::Spot,
};

/// A choice between two orders.
struct Order {
    key: &'static str,
    usual: &'static str,
    opposite: &'static str,
}

const BIT_ORDER: Order = Order { key: "bit-order", usual: "msb-first", opposite: "lsb-first" };
const CONTROL_BYTE: Order = Order { key: "control-byte", usual: "first", opposite: "last" };
const FIRST_PIXEL: Order = Order { key: "first-pixel", usual: "high-nibble", opposite: "low-nibble" };
const RESET_PULSE: &str = "reset-pulse";
const RESET_REST: &str = "reset-rest";
const FRAME_GAP: &str = "frame-gap";

pub(super) const OPTIONS: &[ChipOption] = &[
    ChipOption::key(BIT_ORDER.key),
    ChipOption::key(CONTROL_BYTE.key),
    ChipOption::key(FIRST_PIXEL.key),
    ChipOption::key(RESET_PULSE),
    ChipOption::key(RESET_REST),
    ChipOption::key(FRAME_GAP),
];

/// The orders in which the chip may expect a frame. The bits of a parallel frame have none.
pub(super) fn frame_orders(is_parallel: bool) -> Vec<Vec<OptionValue>> {
    let places = CONTROL_BYTE.choices();
    if is_parallel {
        return places.map(|place| vec![place]).into();
    }
    BIT_ORDER.choices().into_iter().flat_map(|bits| places.clone().map(|place| vec![bits.clone(), place])).collect()
}

pub(super) fn numberings() -> [OptionValue; 2] {
    FIRST_PIXEL.choices()
}

impl Order {
    fn choices(&self) -> [OptionValue; 2] {
        [self.usual, self.opposite].map(|value| (self.key, value.to_owned()))
    }

    fn is_opposite(&self, text: &str) -> Result<bool> {
        names::choose(self.key, text, [(self.usual, false), (self.opposite, true)])
    }

    fn line(&self, is_opposite: bool) -> String {
        let (value, other) = if is_opposite { (self.opposite, self.usual) } else { (self.usual, self.opposite) };
        format!("{} = \"{value}\"  # or \"{other}\"", self.key)
    }
}

/// What segctl assumes where the datasheet is silent. The three times are guesses too: the datasheet gives none for
/// /RESET, and the figure for the gap between frames is missing from note 5 of its section 4.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Guesses {
    pub(super) lsb_first: bool,
    pub(super) control_last: bool,
    pub(super) low_nibble_first: bool,
    pub(super) reset_pulse: Duration,
    pub(super) reset_rest: Duration,
    pub(super) frame_gap: Duration,
}

impl Default for Guesses {
    fn default() -> Self {
        Self {
            lsb_first: false,
            control_last: false,
            low_nibble_first: false,
            reset_pulse: Duration::from_millis(10),
            reset_rest: Duration::from_millis(100),
            frame_gap: Duration::from_millis(20),
        }
    }
}

impl Guesses {
    /// The guesses with one of [`OPTIONS`] set.
    pub(super) fn with(mut self, key: &str, value: &str) -> Result<Self> {
        match key {
            _ if key == BIT_ORDER.key => self.lsb_first = BIT_ORDER.is_opposite(value)?,
            _ if key == CONTROL_BYTE.key => self.control_last = CONTROL_BYTE.is_opposite(value)?,
            _ if key == FIRST_PIXEL.key => self.low_nibble_first = FIRST_PIXEL.is_opposite(value)?,
            RESET_PULSE => self.reset_pulse = short_period(value)?,
            RESET_REST => self.reset_rest = short_period(value)?,
            _ => self.frame_gap = short_period(value)?,
        }
        Ok(self)
    }

    /// The three orders, as lines of a board file.
    pub(super) fn lines(&self) -> Vec<String> {
        vec![
            BIT_ORDER.line(self.lsb_first),
            CONTROL_BYTE.line(self.control_last),
            FIRST_PIXEL.line(self.low_nibble_first),
        ]
    }

    /// Where the pixel with this index, from 0, lies in the data bytes.
    pub(super) fn pixel(&self, index: usize) -> Spot {
        let high = (index % 2 == 0) != self.low_nibble_first;
        Spot { byte: (index / 2) as u8, shift: if high { 4 } else { 0 }, mask: 0b111 }
    }
}

/// Reads one of the three times. Each is spent inside a transaction, for which other processes wait only 2 s, so it
/// must be short.
fn short_period(text: &str) -> Result<Duration> {
    let period = units::period_or_millis(text)?;
    if period > Duration::from_millis(500) {
        return Err(invalid!("{} is too long; the limit is 500ms", quoted(text)));
    }
    Ok(period)
}
