//! Why a number that is shown may not be what its writer meant.

use std::fmt;

use crate::parse::names::quoted;

/// A reason to doubt a number. It displays as a message with its remedy.
#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    /// Rounding has removed places that may have been a group of the whole part.
    CommaMayGroup { typed: String, shown: String },
    /// The number has kept a unit of its own, and the format has another.
    OtherUnit { own: String, wanted: String },
    /// The number shows with every figure, and with a point for a comma that may have grouped them.
    CommaShownAsPoint { typed: String },
    /// The text has further numbers.
    FirstOfSeveral { taken: String },
    /// A minus sign stands before the number, but not directly.
    MinusApart { taken: String },
}

impl Doubt {
    /// Whether the number is mostly right, so that only a user at a terminal is to be told.
    pub fn is_hint(&self) -> bool {
        matches!(self, Self::CommaShownAsPoint { .. } | Self::FirstOfSeveral { .. } | Self::MinusApart { .. })
    }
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
            Self::CommaShownAsPoint { typed } => write!(
                out,
                "the comma of {} is read as a decimal one; \
                 give --thousands , if it groups the digits, or else --thousands none",
                quoted(typed)
            ),
            Self::FirstOfSeveral { taken } => write!(
                out,
                "--number takes {}, the first of several numbers; --after TEXT takes the one that follows TEXT",
                quoted(taken)
            ),
            Self::MinusApart { taken } => write!(
                out,
                "{} is taken as positive, because the minus sign before it stands apart; \
                 if that is its sign, remove what lies between them",
                quoted(taken)
            ),
        }
    }
}
