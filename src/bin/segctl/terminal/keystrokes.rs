//! The terminal's keys, one stroke at a time and without Enter.

use std::io::{self, Read};

use anyhow::{Context, Result};
use nix::{
    sys::termios::{LocalFlags, SetArg, SpecialCharacterIndices, Termios, tcgetattr, tcsetattr},
    unistd::{getpgrp, tcgetpgrp},
};

use super::streams::Stdin;

/// The terminal on stdin, with echo and line editing off until this is dropped.
pub struct Keystrokes {
    original: Termios,
}

impl Keystrokes {
    /// `None` unless stdin is a terminal that has us in its foreground.
    pub fn open() -> Result<Option<Self>> {
        let (Ok(original), true) = (tcgetattr(io::stdin()), tcgetpgrp(io::stdin()) == Ok(getpgrp())) else {
            return Ok(None);
        };
        let mut unbuffered = original.clone();
        unbuffered.local_flags.remove(LocalFlags::ICANON | LocalFlags::ECHO);
        unbuffered.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
        tcsetattr(io::stdin(), SetArg::TCSANOW, &unbuffered).context("cannot set up the terminal")?;
        Ok(Some(Self { original }))
    }

    /// Waits for something to be typed, and returns it. `None` if the terminal has gone.
    pub fn read(&self) -> Option<String> {
        let mut bytes = [0; 64];
        let count = Stdin.read(&mut bytes).ok().filter(|&count| count > 0)?;
        // An arrow key arrives as an escape and letters, which are not meant as letters.
        Some(String::from_utf8_lossy(&bytes[..count]).chars().take_while(|&typed| typed != '\x1b').collect())
    }
}

impl Drop for Keystrokes {
    fn drop(&mut self) {
        let _ = tcsetattr(io::stdin(), SetArg::TCSANOW, &self.original);
    }
}
