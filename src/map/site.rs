//! Where one light of a panel is on its chip.

use std::fmt;

use crate::chips::{Crossing, Pin};

/// The place of one LED or pixel.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site {
    Crossing(Crossing),
    /// With its index, counted from 0.
    Pixel(usize),
}

impl Site {
    /// A pixel shares no pin with another.
    pub(super) fn pins(self) -> Vec<Pin> {
        match self {
            Self::Crossing(crossing) => crossing.pins().into(),
            Self::Pixel(_) => Vec::new(),
        }
    }
}

impl fmt::Display for Site {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Crossing(crossing) => crossing.fmt(out),
            Self::Pixel(index) => write!(out, "P{}", index + 1),
        }
    }
}
