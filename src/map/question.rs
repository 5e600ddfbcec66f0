//! The questions of `map`.

use crate::{
    chips::Chip,
    dialogue::{self, TakesRemarks},
    picture::Image,
};

/// What a question is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Every pixel has one colour, sent in an order that the chip may not expect.
    Color,
    /// The backlight has been switched off, in the same order.
    Backlight,
    /// The pixels with odd numbers have one colour, and the others another.
    Numbering,
    /// A few pixels are lit, each in its own colour.
    Group,
    /// A whole grid or segment line is lit.
    Line,
    /// One crossing or pixel is lit.
    Single,
    /// Every crossing that is not yet explained is lit.
    Rest,
    /// Answered with the crossing of a key that is pressed.
    Key,
    /// Answered with a name for that key.
    KeyName,
    /// The first test pattern: the digits count up, through the wiring as found.
    Count,
    /// Each digit shows the tens of its number, which the count leaves out.
    Tens,
    /// Every digit shows the same shape.
    Shape,
    /// A pattern was refused. Answered with the number of a [`super::Mistake`].
    Mistake,
}

impl Kind {
    /// Whether this question comes only after the first test pattern has been approved.
    pub fn follows_approval(self) -> bool {
        matches!(self, Self::Tens | Self::Shape)
    }
}

/// One question for the user, with the image to show meanwhile. The binary puts it into words.
#[derive(Debug)]
pub struct Question {
    /// What it is about.
    pub kind: Kind,
    /// A pin, a crossing, a key, or what a pattern should look like.
    pub subject: String,
    /// What the user should know first, such as why it is asked again.
    pub remark: Option<String>,
    /// The lines that were given the same answer, if [`super::AGAIN`] may be answered here to ask about them again.
    pub again: Option<String>,
    /// What the display shows until the question is answered.
    pub image: Image,
    /// The chip as the image is to be sent to it, if it has options that the questions settle.
    pub chip: Option<Chip>,
}

impl Question {
    pub(super) fn new(kind: Kind, subject: impl ToString, image: Image) -> Self {
        Self { kind, subject: subject.to_string(), remark: None, again: None, image, chip: None }
    }
}

impl TakesRemarks for Question {
    /// The first remark is the cause of any others.
    fn with_remarks(self, remarks: Vec<String>) -> Self {
        Self { remark: remarks.into_iter().next(), ..self }
    }
}

/// Why the answers so far give no board.
pub type Stop = dialogue::Stop<Question>;
