//! Shows on a terminal how far a long read has come.

use std::{
    io::{self, Read, Seek, SeekFrom},
    time::{Duration, Instant},
};

use super::streams;

const QUIET_START: Duration = Duration::from_millis(500);
const UPDATE: Duration = Duration::from_millis(200);

/// A file that reports how much of it has been read.
pub struct Progress<R> {
    source: R,
    size: Option<u64>,
    read: u64,
    /// `None` if there is no terminal to show it on.
    due: Option<Instant>,
    shown_width: usize,
}

impl<R> Progress<R> {
    /// `size` is zero if it is not known, as for a pipe.
    pub fn new(source: R, size: u64) -> Self {
        let due = streams::is_terminal().then(|| Instant::now() + QUIET_START);
        Self { source, size: (size > 0).then_some(size), read: 0, due, shown_width: 0 }
    }

    /// The cursor goes back to the start, so any other line covers this one.
    fn show(&mut self, text: &str) {
        streams::tell_with_controls(format_args!("{text:0$}\r", self.shown_width));
        self.shown_width = text.len();
    }
}

/// A zip is not read to its very end.
impl<R> Drop for Progress<R> {
    fn drop(&mut self) {
        if self.shown_width > 0 {
            self.show("");
        }
    }
}

impl<R: Seek> Seek for Progress<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source.seek(to)
    }
}

impl<R: Read> Read for Progress<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(into)?;
        self.read += count as u64;
        if count == 0 && self.shown_width > 0 {
            self.show("");
        } else if count > 0 && self.due.is_some_and(|due| Instant::now() >= due) {
            self.due = Some(Instant::now() + UPDATE);
            self.show(&match self.size {
                Some(size) => format!("read {}%", 100 * self.read.min(size) / size),
                None => format!("read {} MB", self.read / 1_000_000),
            });
        }
        Ok(count)
    }
}
