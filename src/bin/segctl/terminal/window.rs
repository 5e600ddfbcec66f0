//! A drawing that stays in its place on a terminal for long, also when the terminal is resized.
//!
//! It changes none of the terminal's modes, so there is nothing to put back however the process ends.

use std::{io, os::fd::AsFd};

use anyhow::{Context, Result};
use nix::sys::{
    signal::{SigSet, Signal},
    signalfd::{SfdFlags, SignalFd},
};
use segctl::system::signals::WaitFor;

use super::streams;

/// The terminal on stderr, and what was last drawn there.
pub struct Window {
    /// Has a signal when the terminal has been resized, or when the process goes on after Ctrl-Z.
    signals: SignalFd,
    shown: Vec<String>,
}

impl Window {
    /// `None` unless stderr takes cursor movement.
    pub fn open() -> Result<Option<Self>> {
        if !streams::moves_cursor() {
            return Ok(None);
        }
        let set: SigSet = [Signal::SIGWINCH, Signal::SIGCONT].into_iter().collect();
        let signals = set.thread_block().and_then(|()| SignalFd::with_flags(&set, SfdFlags::SFD_NONBLOCK));
        Ok(Some(Self { signals: signals.context("cannot watch the terminal's size")?, shown: Vec::new() }))
    }

    /// How many lines a drawing may have without scrolling. The cursor takes one more.
    pub fn height(&self) -> usize {
        let rows = terminal_size::terminal_size_of(io::stderr()).map(|(_, height)| usize::from(height.0));
        rows.map_or(usize::MAX, |rows| rows.saturating_sub(1).max(1))
    }

    /// Holds when the drawing is to be shown again, although it has not changed.
    pub fn disturbance(&self) -> WaitFor<'_> {
        WaitFor::Readable(self.signals.as_fd())
    }

    /// Draws these lines over the last ones, unless they are there already.
    pub fn show(&mut self, lines: Vec<String>) {
        while let Ok(Some(signal)) = self.signals.read_signal() {
            self.shown.clear();
            // The terminal may have broken the old lines anew, or the shell has written beneath them.
            if signal.ssi_signo == Signal::SIGWINCH as u32 {
                streams::tell_with_controls("\x1b[H\x1b[J");
            } else {
                streams::keep_last_drawing();
            }
        }
        if lines != self.shown {
            streams::show_in_place(&lines);
            self.shown = lines;
        }
    }
}
