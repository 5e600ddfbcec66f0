//! What `map` and `setup` take at any of their questions.

use segctl::map::{Answers, SKIP};

use crate::terminal::streams;

/// Tells the user of the words in [`Steering`].
pub const ALWAYS: &str = "At any question: undo (u), skip (s), quit (q), or ? for help.\n";

/// A word that steers the dialogue, and answers no question.
pub enum Steering {
    Undo,
    Skip,
    Quit,
    Help,
}

impl Steering {
    /// `None` for an ordinary answer.
    pub fn of(answer: &str) -> Option<Self> {
        match answer.to_lowercase().as_str() {
            "u" | "undo" => Some(Self::Undo),
            "s" | SKIP => Some(Self::Skip),
            "q" | "quit" => Some(Self::Quit),
            "?" | "help" => Some(Self::Help),
            _ => None,
        }
    }
}

/// Takes the last answer back.
pub fn undo(answers: &mut Answers) {
    match answers.given.len().checked_sub(1) {
        Some(count) => answers.truncate(count),
        None => streams::complain("there is nothing to undo"),
    }
}
