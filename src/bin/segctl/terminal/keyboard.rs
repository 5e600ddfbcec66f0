//! Lets the terminal's keyboard press the simulator's keys.

use std::{
    io::{self, IsTerminal},
    time::Duration,
};

use anyhow::Result;
use segctl::{board::RowKey, display::Display, parse::names::same};

use super::{keystrokes::Keystrokes, streams};

/// What is typed for the keys that have longer names, in their order. `test` needs the q for itself.
const KEYCAPS: &str = "1234567890abcdefghijklmnoprstuvwxyz";
/// A terminal reports no release, so each stroke is a tap of this length.
const TAP: Duration = Duration::from_millis(100);

/// What to type for each key, as far as the caps last. A key whose name is one character is typed as itself.
fn assign_caps(keys: &[(String, RowKey)]) -> Vec<(char, &(String, RowKey))> {
    let is_a_name = |cap: char| keys.iter().any(|(name, _)| same(name, &cap.to_string()));
    let mut spare = KEYCAPS.chars().filter(|&cap| !is_a_name(cap));
    keys.iter().filter_map(|key| Some((key.0.parse().ok().or_else(|| spare.next())?, key))).collect()
}

/// Which typed character presses which of the simulator's keys.
pub struct Keycaps {
    caps: Vec<(char, RowKey)>,
    /// Says what to type for each key, in one long line.
    pub legend: String,
}

impl Keycaps {
    pub fn new(keys: &[(String, RowKey)]) -> Self {
        let (mut caps, mut legend) = (Vec::new(), "The keyboard presses keys; Ctrl-C ends.".to_owned());
        for (cap, (name, key)) in assign_caps(keys) {
            caps.push((cap, *key));
            legend += &format!(" {cap}={name}");
        }
        Self { caps, legend }
    }

    /// Taps the keys that have these caps.
    pub fn tap(&self, typed: &str, display: &mut Display) {
        for typed in typed.chars() {
            let key = self.caps.iter().find(|(cap, _)| cap.to_lowercase().eq(typed.to_lowercase()));
            let Some(&(_, RowKey { module, key })) = key else { continue };
            if let Some(simulator) = display.module(module).ok().and_then(|module| module.simulator()) {
                simulator.press((key, simulator.elapsed()..simulator.elapsed() + TAP));
            }
        }
    }
}

/// A terminal that is used for nothing but pressing the simulator's keys.
pub struct Keyboard {
    keystrokes: Keystrokes,
    keycaps: Keycaps,
    /// Whether the legend is kept as the terminal's last lines.
    is_legend_pinned: bool,
}

impl Keyboard {
    /// `None` unless stdin is a terminal that has us in its foreground.
    pub fn attach(keys: &[(String, RowKey)]) -> Result<Option<Self>> {
        Ok(Keystrokes::open()?.map(|keystrokes| Self {
            keystrokes,
            keycaps: Keycaps::new(keys),
            is_legend_pinned: false,
        }))
    }

    /// Says what to type for each key, in one long line.
    pub fn legend(&self) -> &str {
        &self.keycaps.legend
    }

    /// Shows the legend, for a command that has no drawing to put it under.
    pub fn show_legend(&mut self) {
        // A program that reads our stdout may write to the terminal too, and then the cursor's place is unknown.
        self.is_legend_pinned = io::stdout().is_terminal() && streams::screen().color;
        streams::show(&streams::wrapped(self.legend()));
    }

    /// Does something that may print, and keeps a pinned legend below that.
    pub fn above_legend<T>(&self, action: impl FnOnce() -> T) -> T {
        if !self.is_legend_pinned {
            return action();
        }
        streams::erase_drawing();
        let outcome = action();
        streams::show(&streams::wrapped(self.legend()));
        outcome
    }

    /// Taps the keys that were typed; false if the terminal has gone.
    pub fn forward(&self, display: &mut Display) -> bool {
        // After a read, the streams assume an echo, and can no longer erase what lies above it.
        let typed = self.above_legend(|| self.keystrokes.read());
        typed.inspect(|typed| self.keycaps.tap(typed, display)).is_some()
    }
}
