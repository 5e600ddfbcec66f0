//! How `map`, `setup` and `test` put their questions and take their answers, at a terminal or from a pipe.

use std::{
    fmt::Display,
    io::{self, IsTerminal},
    os::fd::AsFd,
};

use anyhow::Result;
use segctl::{
    dialogue::{Answers, SKIP},
    invalid,
    parse::lines::Lines,
    system::signals::WaitFor,
};

use crate::{
    terminal::streams::{self, Stdin},
    writer_loop::WriterLoop,
};

/// A pipe that gives so many useless answers in a row, as `yes` does, will give no better one.
const MOST_REFUSALS: u32 = 20;

/// The words that steer `map` and `setup`.
pub const USUAL_WORDS: &[(&str, Steering)] = &[
    ("u", Steering::Undo),
    ("undo", Steering::Undo),
    ("s", Steering::Skip),
    (SKIP, Steering::Skip),
    ("q", Steering::Quit),
    ("quit", Steering::Quit),
    ("?", Steering::Help),
    ("help", Steering::Help),
];
/// Tells the user of [`USUAL_WORDS`].
pub const USUAL_WORDS_HELP: &str = "At any question: undo (u), skip (s), quit (q), or ? for help.\n";

/// What a word does that steers the dialogue, and answers no question.
#[derive(Clone, Copy)]
pub enum Steering {
    Undo,
    Skip,
    Quit,
    Help,
}

/// What the user has made of a question.
pub enum Reply {
    /// Without the spaces round it.
    Answer(String),
    Undo,
    Skip,
    Quit,
    EndOfInput,
}

/// The terminal, or the pipe that stands in for its user, for the length of one dialogue.
pub struct Prompt {
    stdin: Lines<Stdin>,
    steering_words: &'static [(&'static str, Steering)],
    /// How many lines in a row have been of no use.
    refusals: u32,
    was_last_line_refused: bool,
}

impl Prompt {
    /// From now on, messages are wrapped as the questions are.
    pub fn new(steering_words: &'static [(&'static str, Steering)]) -> Self {
        streams::wrap_messages();
        Self { stdin: Stdin::lines(), steering_words, refusals: 0, was_last_line_refused: false }
    }

    /// Puts a question, and prints `help` whenever the user asks for it.
    ///
    /// `read` waits for the answer. It is [`Self::read_line`], or does something else meanwhile.
    pub fn ask(
        &mut self,
        question: &str,
        help: &str,
        mut read: impl FnMut(&mut Self) -> Result<Option<String>>,
    ) -> Result<Reply> {
        loop {
            streams::tell_wrapped(question);
            let Some(line) = read(self).inspect_err(|_| streams::tell("\n"))? else { return Ok(Reply::EndOfInput) };
            match self.steering_words.iter().find(|(word, _)| word.eq_ignore_ascii_case(&line)) {
                None => return Ok(Reply::Answer(line)),
                Some((_, Steering::Undo)) => return Ok(Reply::Undo),
                Some((_, Steering::Skip)) => return Ok(Reply::Skip),
                Some((_, Steering::Quit)) => return Ok(Reply::Quit),
                Some((_, Steering::Help)) => {
                    streams::tell_wrapped(&format!("{help}\n{USUAL_WORDS_HELP}"));
                    self.count_refusal()?;
                }
            }
        }
    }

    /// Says why the last answer is of no use. Fails if a pipe has given too many such answers in a row.
    pub fn refuse(&mut self, why: impl Display) -> Result<()> {
        streams::complain(why);
        self.count_refusal()
    }

    fn count_refusal(&mut self) -> Result<()> {
        (self.refusals, self.was_last_line_refused) = (self.refusals + 1, true);
        if self.refusals >= MOST_REFUSALS && !io::stdin().is_terminal() {
            let cause = format!("{MOST_REFUSALS} answers in a row were refused");
            return Err(invalid!("{cause}; answer at a terminal, or pipe in a line for each question").into());
        }
        Ok(())
    }

    /// Takes the last answer back.
    pub fn undo(&mut self, answers: &mut Answers) -> Result<()> {
        let Some(count) = answers.given.len().checked_sub(1) else { return self.refuse("there is nothing to undo") };
        answers.truncate(count);
        Ok(())
    }

    /// Whether [`Self::read_line`] would return at once.
    pub fn has_line(&mut self) -> Result<bool> {
        Stdin::is_ready(&mut self.stdin)
    }

    /// The number of the line that was last read, counted from 1.
    pub fn line_number(&self) -> u64 {
        self.stdin.number()
    }

    /// The next line of stdin; `None` at its end. It is echoed after the question if no terminal has echoed it.
    pub fn read_line(&mut self) -> Result<Option<String>> {
        if !std::mem::take(&mut self.was_last_line_refused) {
            self.refusals = 0;
        }
        if !self.stdin.advance()? {
            return Ok(None);
        }
        let line = self.stdin.line().trim().to_owned();
        if !io::stdin().is_terminal() {
            streams::tell(format_args!("{}\n", line.escape_debug()));
        }
        Ok(Some(line))
    }

    /// Reads a line as [`Self::read_line`] does, and keeps the writer_loop's pattern on the display while the user
    /// thinks.
    pub fn read_line_beside(&mut self, writer_loop: &mut WriterLoop) -> Result<Option<String>> {
        while !self.has_line()? {
            writer_loop.wait(&[WaitFor::Readable(io::stdin().as_fd())], None)?;
        }
        self.read_line()
    }
}
