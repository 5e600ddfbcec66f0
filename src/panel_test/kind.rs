//! The checks of a test.

/// A group of steps that finds one kind of fault.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CheckKind {
    Lamps,
    Segments,
    Digits,
    Leds,
    Levels,
    Keys,
}

impl CheckKind {
    /// Each with its name, in the order in which they are made.
    pub const NAMED: [(&'static str, Self); 6] = [
        ("lamps", Self::Lamps),
        ("segments", Self::Segments),
        ("digits", Self::Digits),
        ("leds", Self::Leds),
        ("levels", Self::Levels),
        ("keys", Self::Keys),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}
