//! Where a capture comes from: a file that is all there, or a stream that is still being written.

use std::{
    collections::VecDeque,
    io::{Read, Seek},
    os::fd::{AsFd, OwnedFd},
    time::Duration,
};

use crate::{
    error::Result,
    parse::lines::Lines,
    system::signals::{self, WaitFor},
};

/// This is longer than the gaps between an analyser's packets. If a stream is silent for so long, the bus is quiet.
pub(in crate::decode) const SILENCE: Duration = Duration::from_millis(500);
const LONGEST_LINE: usize = 1 << 16;

pub(super) trait File: Read + Seek + Send {}

impl<F: Read + Seek + Send> File for F {}

/// The bytes of a capture that has not been read yet: a file, a pipe or a serial port.
///
/// [`Capture::new`](crate::decode::Capture::new) consumes it. Seeking may fail, as it does on a pipe.
pub struct Input {
    pub(super) file: Box<dyn File>,
    /// For a stream, a descriptor to poll for more bytes.
    pub(super) stream: Option<OwnedFd>,
}

impl Input {
    /// An input that is all there, such as a file. It never pauses.
    pub fn new(file: impl Read + Seek + Send + 'static) -> Self {
        Self { file: Box::new(file), stream: None }
    }

    /// An input that arrives as time passes, such as a pipe. `stream` is a copy of the file's descriptor.
    pub fn live(file: impl Read + Seek + Send + 'static, stream: OwnedFd) -> Self {
        Self { file: Box::new(file), stream: Some(stream) }
    }
}

/// The result of one read: an item, a pause, or the end of the capture.
pub(in crate::decode) enum Arrival<T> {
    Item(T),
    /// Only a stream pauses.
    Pause(Pause),
    End,
}

/// Why a stream has nothing to give just now.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::decode) enum Pause {
    /// All that has arrived is used up, and the next read may have to wait.
    CaughtUp,
    /// Nothing has arrived for another [`SILENCE`].
    Silent,
}

/// The lines of a capture in text, each with its number.
pub(in crate::decode) struct NumberedLines {
    lines: Lines<Box<dyn Read>>,
    stream: Option<OwnedFd>,
    has_said_caught_up: bool,
    /// Lines that were read ahead to tell the format. They are given again before any new line.
    put_back: VecDeque<(u64, String)>,
    /// Owns the put-back line that `next` last lent out.
    given_again: String,
}

impl NumberedLines {
    pub(super) fn new(file: impl Read + 'static, stream: Option<OwnedFd>) -> Self {
        let lines = Lines::new(Box::new(file) as Box<dyn Read>, LONGEST_LINE);
        Self { lines, stream, has_said_caught_up: false, put_back: VecDeque::new(), given_again: String::new() }
    }

    pub(super) fn put_back(&mut self, lines: Vec<(u64, String)>) {
        self.put_back = lines.into();
    }

    pub(in crate::decode) fn next(&mut self) -> Result<Arrival<(u64, &str)>> {
        if let Some((number, line)) = self.put_back.pop_front() {
            self.given_again = line;
            return Ok(Arrival::Item((number, &self.given_again)));
        }
        if let Some(pause) = self.await_line()? {
            return Ok(Arrival::Pause(pause));
        }
        Ok(if self.lines.advance()? { Arrival::Item((self.lines.number(), self.lines.line())) } else { Arrival::End })
    }

    /// Drops the next line, and waits for it if need be. False at the end of the input.
    pub(super) fn skip(&mut self) -> Result<bool> {
        Ok(self.put_back.pop_front().is_some() || self.lines.advance()?)
    }

    /// Waits for a stream's next line. Returns a pause to report, or `None` once a whole line or the end has arrived.
    fn await_line(&mut self) -> Result<Option<Pause>> {
        let Some(stream) = &self.stream else { return Ok(None) };
        while !self.lines.can_advance() {
            if !std::mem::replace(&mut self.has_said_caught_up, true) {
                return Ok(Some(Pause::CaughtUp));
            }
            if signals::wait(&[WaitFor::Readable(stream.as_fd())], Some(SILENCE))?.is_none() {
                return Ok(Some(Pause::Silent));
            }
            self.lines.fill()?;
            self.has_said_caught_up = false;
        }
        Ok(None)
    }
}
