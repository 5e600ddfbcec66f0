//! Why a number that is shown may not be what its writer meant.

use std::fmt;

use crate::parse::names::quoted;

/// It displays as a warning with its remedy.
#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    /// Rounding has removed places that may have been a group of the whole part.
    CommaMayGroup { typed: String, shown: String },
    /// The number has kept a unit of its own, and the format has another.
    OtherUnit { own: String, wanted: String },
}

impl fmt::Display for Doubt {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::CommaMayGroup { typed, shown } => write!(
                out,
                "{} is rounded to {}, because its comma is read as a decimal one; \
                 give --thousands , if it groups the digits, or else --thousands none",
                quoted(typed),
                quoted(shown)
            ),
            Self::OtherUnit { own, wanted } => write!(
                out,
                "the value keeps its own unit {}, and is not converted to --unit {}",
                quoted(own),
                quoted(wanted)
            ),
        }
    }
}
