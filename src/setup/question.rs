//! The questions of `setup`, and the reasons why a replay stops.

use super::route::{GivenRoute, Route};
use crate::{board::Board, chips::Chip, error::Error, picture::Image};

/// What a question is about.
#[derive(Clone, Debug, PartialEq)]
pub enum Topic {
    /// Where the wires end.
    Wires,
    /// What is printed on the module or its chip.
    Label,
    /// Which of these addresses is the display's.
    Address(Vec<String>),
    /// Whether a try at a silent chip has lit the display.
    Lit,
    /// How many digits there are.
    Count,
    /// Whether every digit shows a 4, which upside down is an h.
    Shape,
    /// What the digits show, from left to right.
    Order,
    /// Whether points or a colon are lit.
    Marks,
    /// Which of these boards it is, as no pattern tells them apart.
    Alike(Vec<String>),
    /// Whether the display shows these figures and marks.
    Check(String, Marks),
    /// Whether to go on into `map`.
    Map,
}

/// What is lit between the digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marks {
    pub points: bool,
    pub colon: bool,
}

/// What the display is sent before a question.
#[derive(Clone, Debug)]
pub enum Lighting {
    /// An image for a chip whose wires are known.
    Pattern { route: Route, chip: Chip, image: Image },
    /// A try at a silent chip. All of it lights if its wires are in one of the orders in `lit`, and else it goes dark.
    Try { chip: Chip, lit: Vec<Route> },
}

impl Lighting {
    pub(super) fn of(route: &Route, board: &Board, image: Image) -> Option<Self> {
        Some(Self::Pattern { route: route.clone(), chip: board.chip.clone(), image })
    }
}

/// One question for the user. The binary puts it into words.
#[derive(Debug)]
pub struct Query {
    pub topic: Topic,
    /// What has been found out since the last question.
    pub remarks: Vec<String>,
    pub lighting: Option<Lighting>,
}

/// Why the answers so far lead to no end.
#[derive(Debug)]
pub enum Halt {
    /// This question has no answer yet.
    Ask(Box<Query>),
    /// The answer with this index is not valid for its question. The caller should drop it and all later ones.
    Refuse(usize, Error),
    /// The caller is to probe this route, and to pass the result to [`super::Inquiry::hear`].
    Listen(GivenRoute),
    /// There is no way on.
    Fail(Error),
}
