//! Reads the lines of stdin without ever waiting for one.

use std::{
    io::{self, IsTerminal},
    os::fd::AsFd,
    sync::LazyLock,
    time::{Duration, Instant},
};

use anyhow::Result;
use segctl::{parse::lines::Lines, system::signals::WaitFor};

use crate::terminal::streams::{self, Stdin};

/// A producer that never pauses must not keep the display from changing.
const LONGEST_CATCH_UP: Duration = Duration::from_millis(50);

/// What stdin has to give now.
pub enum Arrival {
    /// A line's number, and its text without the spaces round it.
    Line(u64, String),
    NothingYet,
    End,
}

/// Stdin, as lines.
pub struct Arrivals {
    lines: Lines<Stdin>,
    is_file: bool,
    /// The number of the line that was last given out.
    given: u64,
    /// In a file, empty lines count only if text follows them. This is that text, kept until they have been given out.
    read_ahead: Option<(u64, String)>,
    /// An error that came while lines were being skipped. It is returned after the last good line.
    held_error: Option<anyhow::Error>,
    /// When the first line was given out.
    first_line_at: Option<Instant>,
    /// The last time at which stdin is known to have been open.
    open_until: Instant,
    /// Whether there was nothing to read at the last try, so that the command has been waiting since.
    was_empty: bool,
}

impl Arrivals {
    /// Nothing is read yet. A user at a terminal is told what the command waits for.
    pub fn new() -> Self {
        if io::stdin().is_terminal() {
            streams::complain("type a line to show it; Ctrl-D ends");
        }
        Self {
            lines: Stdin::lines().skipping_leading_returns(),
            is_file: Stdin::is_file(),
            given: 0,
            read_ahead: None,
            held_error: None,
            first_line_at: None,
            open_until: Instant::now(),
            was_empty: false,
        }
    }

    /// How long stdin has stayed open after its first line. The time that showing the lines has taken does not count,
    /// so a busy bus cannot make `echo 15` look like a long stream.
    pub fn time_open(&self) -> Duration {
        self.first_line_at.map_or(Duration::ZERO, |first| self.open_until.saturating_duration_since(first))
    }

    /// The next line. Empty lines at the end of a file are skipped, because editors leave them. If the file has
    /// nothing else, its first one is given.
    pub fn next(&mut self) -> Result<Arrival> {
        if let Some(error) = self.held_error.take() {
            return Err(error);
        }
        while self.read_ahead.is_none() {
            match self.read()? {
                Arrival::Line(_, text) if text.is_empty() && self.is_file && self.given > 0 => {}
                Arrival::Line(number, text) => self.read_ahead = Some((number, text)),
                no_line => return Ok(no_line),
            }
        }
        self.given += 1;
        self.first_line_at.get_or_insert_with(Instant::now);
        let line = self.read_ahead.take_if(|(number, _)| *number == self.given);
        Ok(Arrival::Line(self.given, line.map(|(_, text)| text).unwrap_or_default()))
    }

    /// The last of the lines that have arrived.
    pub fn newest(&mut self) -> Result<Arrival> {
        let (began, mut newest) = (Instant::now(), self.next()?);
        while matches!(newest, Arrival::Line(..)) && (self.is_file || began.elapsed() < LONGEST_CATCH_UP) {
            match self.next() {
                Ok(line @ Arrival::Line(..)) => newest = line,
                Ok(Arrival::NothingYet | Arrival::End) => break,
                Err(error) => {
                    self.held_error = Some(error);
                    break;
                }
            }
        }
        Ok(newest)
    }

    /// What to wait for until there may be more to give. `None` if there is some already.
    pub fn more(&mut self) -> Option<WaitFor<'static>> {
        static STDIN: LazyLock<io::Stdin> = LazyLock::new(io::stdin);
        let has_more = self.read_ahead.is_some() || self.held_error.is_some() || self.lines.can_advance();
        (!has_more).then(|| WaitFor::Readable(STDIN.as_fd()))
    }

    fn read(&mut self) -> Result<Arrival> {
        while !self.lines.can_advance() {
            if self.was_empty || !Stdin::is_complete()? {
                self.open_until = Instant::now();
            }
            self.was_empty = !Stdin::wait(Some(Duration::ZERO))?;
            if self.was_empty {
                return Ok(Arrival::NothingYet);
            }
            self.lines.fill()?;
        }
        if !self.lines.advance()? {
            return Ok(Arrival::End);
        }
        Ok(Arrival::Line(self.lines.number(), self.lines.line().trim().to_owned()))
    }
}
