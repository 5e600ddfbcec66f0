//! The answer to a question about a pattern, from a terminal or a pipe.

use std::{
    io::{self, IsTerminal},
    os::fd::AsFd,
};

use anyhow::Result;
use segctl::{parse::lines::Lines, system::signals::Until};

use crate::{
    runner::Runner,
    terminal::streams::{self, Stdin},
};

/// Waits for the next line of stdin; `None` at its end. It is echoed after the prompt if no terminal has echoed it.
pub fn next_answer(runner: &mut Runner, stdin: &mut Lines<Stdin>) -> Result<Option<String>> {
    // Wait in the runner, so that the display is still healed while the user thinks.
    while !Stdin::is_ready(stdin)? {
        runner.wait(&[Until::Readable(io::stdin().as_fd())], None)?;
    }
    if !stdin.advance()? {
        return Ok(None);
    }
    let answer = stdin.line().trim().to_owned();
    if !io::stdin().is_terminal() {
        streams::tell(format_args!("{}\n", answer.escape_debug()));
    }
    Ok(Some(answer))
}
