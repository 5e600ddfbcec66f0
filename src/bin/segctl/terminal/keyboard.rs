//! Lets the terminal's keyboard press the simulator's keys.

use std::{
    io::{self, IsTerminal, Read},
    time::Duration,
};

use anyhow::{Context, Result};
use nix::{
    sys::termios::{LocalFlags, SetArg, SpecialCharacterIndices, Termios, tcgetattr, tcsetattr},
    unistd::{getpgrp, tcgetpgrp},
};
use segctl::{board::RowKey, display::Display, parse::names::same};

use super::streams::{self, Stdin};

/// What is typed for the keys that have longer names, in their order.
const KEYCAPS: &str = "1234567890abcdefghijklmnopqrstuvwxyz";
/// A terminal reports no release, so each stroke is a tap of this length.
const TAP: Duration = Duration::from_millis(100);

/// What to type for each key, as far as the caps last. A key whose name is one character is typed as itself.
fn assign_caps(keys: &[(String, RowKey)]) -> Vec<(char, &(String, RowKey))> {
    let is_a_name = |cap: char| keys.iter().any(|(name, _)| same(name, &cap.to_string()));
    let mut spare = KEYCAPS.chars().filter(|&cap| !is_a_name(cap));
    keys.iter().filter_map(|key| Some((key.0.parse().ok().or_else(|| spare.next())?, key))).collect()
}

/// The terminal, with echo and line editing off until this is dropped.
pub struct Keyboard {
    /// What to type for each key.
    caps: Vec<(char, RowKey)>,
    legend: String,
    /// Whether the legend is kept as the terminal's last lines.
    is_legend_pinned: bool,
    original: Termios,
}

impl Keyboard {
    /// `None` unless stdin is a terminal that has us in its foreground.
    pub fn attach(keys: &[(String, RowKey)]) -> Result<Option<Self>> {
        let (Ok(original), true) = (tcgetattr(io::stdin()), tcgetpgrp(io::stdin()) == Ok(getpgrp())) else {
            return Ok(None);
        };
        let mut unbuffered = original.clone();
        unbuffered.local_flags.remove(LocalFlags::ICANON | LocalFlags::ECHO);
        unbuffered.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
        tcsetattr(io::stdin(), SetArg::TCSANOW, &unbuffered).context("cannot set up the terminal")?;
        let (mut caps, mut legend) = (Vec::new(), "The keyboard presses keys; Ctrl-C ends.".to_owned());
        for (cap, (name, key)) in assign_caps(keys) {
            caps.push((cap, *key));
            legend += &format!(" {cap}={name}");
        }
        Ok(Some(Self { caps, legend, is_legend_pinned: false, original }))
    }

    /// Says what to type for each key, in one long line.
    pub fn legend(&self) -> &str {
        &self.legend
    }

    /// Shows the legend, for a command that has no drawing to put it under.
    pub fn show_legend(&mut self) {
        // A program that reads our stdout may write to the terminal too, and then the cursor's place is unknown.
        self.is_legend_pinned = io::stdout().is_terminal() && streams::screen().color;
        streams::show(&streams::wrapped(&self.legend));
    }

    /// Does something that may print, and keeps a pinned legend below that.
    pub fn above_legend<T>(&self, action: impl FnOnce() -> T) -> T {
        if !self.is_legend_pinned {
            return action();
        }
        streams::erase_drawing();
        let outcome = action();
        streams::show(&streams::wrapped(&self.legend));
        outcome
    }

    /// Taps the keys that were typed; false if the terminal has gone.
    pub fn forward(&self, display: &mut Display) -> bool {
        let mut bytes = [0; 64];
        // After a read, the streams assume an echo, and can no longer erase what lies above it.
        let count = self.above_legend(|| Stdin.read(&mut bytes)).unwrap_or(0);
        // An arrow key arrives as an escape and letters, which are not meant as keys.
        for typed in String::from_utf8_lossy(&bytes[..count]).chars().take_while(|&typed| typed != '\x1b') {
            let key = self.caps.iter().find(|(cap, _)| cap.to_lowercase().eq(typed.to_lowercase()));
            let Some(&(_, RowKey { module, key })) = key else { continue };
            if let Some(simulator) = display.module(module).ok().and_then(|module| module.simulator()) {
                simulator.press((key, simulator.elapsed()..simulator.elapsed() + TAP));
            }
        }
        count > 0
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        let _ = tcsetattr(io::stdin(), SetArg::TCSANOW, &self.original);
    }
}
