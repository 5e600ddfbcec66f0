//! An operator at a terminal, who answers with single keystrokes.

use std::{
    io,
    os::fd::AsFd,
    time::{Duration, Instant},
};

use anyhow::Result;
use segctl::system::signals::WaitFor;

use crate::{
    terminal::{
        keystrokes::Keystrokes,
        streams::{self, Stdin},
    },
    writer_loop::WriterLoop,
};

/// An Enter that follows a letter within this time is habit, and no answer to the next question.
const HABIT: Duration = Duration::from_secs(1);
const CTRL_D: char = '\x04';

/// The operator's keyboard, for the length of one command.
pub struct Operator {
    keystrokes: Keystrokes,
    /// When a letter was last typed, unless an Enter has followed it.
    last_letter: Option<Instant>,
}

impl Operator {
    /// `None` unless stdin is a terminal that has us in its foreground.
    pub fn at_terminal() -> Result<Option<Self>> {
        Ok(Keystrokes::open()?.map(|keystrokes| Self { keystrokes, last_letter: None }))
    }

    /// Drops what was typed before the present pattern showed, because it cannot be a judgement of that.
    pub fn drop_early_strokes(&mut self) -> Result<()> {
        while Stdin::wait(Some(Duration::ZERO))? && self.typed().is_some() {}
        Ok(())
    }

    /// What has been typed, without an Enter that is only habit. `None` after Ctrl-D, or if the terminal has gone.
    pub fn typed(&mut self) -> Option<String> {
        let mut typed = self.keystrokes.read().filter(|typed| !typed.contains(CTRL_D))?;
        typed.retain(|stroke| {
            let last_letter = std::mem::replace(&mut self.last_letter, (stroke != '\n').then(Instant::now));
            stroke != '\n' || last_letter.is_none_or(|time| time.elapsed() > HABIT)
        });
        Some(typed)
    }

    /// Waits for one of these letters or for Enter, and returns it as the line that a pipe would give.
    pub fn answer(&mut self, letters: &str, writer_loop: &mut WriterLoop) -> Result<Option<String>> {
        loop {
            writer_loop.wait(&[WaitFor::Readable(io::stdin().as_fd())], None)?;
            let Some(typed) = self.typed() else { return Ok(None) };
            if let Some(stroke) =
                typed.to_lowercase().chars().find(|&stroke| stroke == '\n' || letters.contains(stroke))
            {
                let answer = stroke.to_string().trim().to_owned();
                streams::tell(format_args!("{answer}\n"));
                return Ok(Some(answer));
            }
        }
    }
}
