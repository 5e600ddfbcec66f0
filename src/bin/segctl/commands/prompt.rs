//! How `map`, `setup` and `test` take their answers, from a terminal or a pipe.

use std::{
    io::{self, IsTerminal},
    os::fd::AsFd,
};

use anyhow::Result;
use segctl::{
    map::{Answers, SKIP},
    parse::lines::Lines,
    system::signals::Until,
};

use crate::{
    runner::Runner,
    terminal::streams::{self, Stdin},
};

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

/// The next line of stdin; `None` at its end. It is echoed after the prompt if no terminal has echoed it.
pub fn read_answer(stdin: &mut Lines<Stdin>) -> Result<Option<String>> {
    if !stdin.advance()? {
        return Ok(None);
    }
    let answer = stdin.line().trim().to_owned();
    if !io::stdin().is_terminal() {
        streams::tell(format_args!("{}\n", answer.escape_debug()));
    }
    Ok(Some(answer))
}

/// The same while a pattern shows, which is healed while the user thinks.
pub fn next_answer(runner: &mut Runner, stdin: &mut Lines<Stdin>) -> Result<Option<String>> {
    while !Stdin::is_ready(stdin)? {
        runner.wait(&[Until::Readable(io::stdin().as_fd())], None)?;
    }
    read_answer(stdin)
}
