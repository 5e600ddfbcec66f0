//! The questions of `setup`.

use super::route::{GivenRoute, Route};
use crate::{
    board::Board,
    chips::Chip,
    dialogue::{self, TakesRemarks},
    picture::Image,
};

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

/// What a replay needs of its caller before it can go on.
#[derive(Debug)]
pub enum Request {
    /// The user's answer to this question.
    Answer(Box<Query>),
    /// What answers on this route, for [`super::Inquiry::hear`].
    Probe(GivenRoute),
}

/// The request for an answer about this topic, while the display shows this.
pub(super) fn question(topic: Topic, lighting: Option<Lighting>) -> Request {
    Request::Answer(Box::new(Query { topic, remarks: Vec::new(), lighting }))
}

impl TakesRemarks for Request {
    fn with_remarks(self, remarks: Vec<String>) -> Self {
        match self {
            Self::Answer(query) => Self::Answer(Box::new(Query { remarks, ..*query })),
            probe @ Self::Probe(_) => probe,
        }
    }
}

/// Why the answers so far lead to no end.
pub type Stop = dialogue::Stop<Request>;
