//! Trouble that does not stop a command, and how often the user is told of it.

use std::{fmt, io, time::Duration};

/// What a warning is about. Warnings with the same concern count as one trouble that goes on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WarningKind {
    /// The data line does not rise.
    DataLine,
    /// The key bytes are none that the chip sends.
    KeyBytes,
    /// The chip sees no key while its display is off.
    KeysWhileDark,
    /// A layer does not show, because the display is off.
    DarkLayer,
    /// The device tree gives one of the lines to another device.
    LineOfAnotherDevice,
    /// A keeper drives the same lines in another order.
    OtherOrder,
    DamagedPicture,
    /// The picture's file cannot be used. A read and a save that fail alike are one trouble.
    PictureFile(io::ErrorKind),
    /// A fault that the simulated chip has found. Each is reported, so these do not pass through a throttle.
    SimulatedChip,
}

/// Something that the user should know, though the command goes on. It displays as cause and remedy on one line.
#[derive(Clone, Debug, PartialEq)]
pub struct Warning {
    pub kind: WarningKind,
    pub cause: String,
    pub remedy: Option<String>,
}

impl Warning {
    /// A warning without a remedy.
    pub fn new(kind: WarningKind, cause: impl Into<String>) -> Self {
        Self { kind, cause: cause.into(), remedy: None }
    }

    pub(crate) fn with_remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    /// Says where the trouble is, such as on which module of a row.
    pub fn at(self, place: impl fmt::Display) -> Self {
        Self { cause: format!("{place}: {}", self.cause), ..self }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.remedy {
            Some(remedy) => write!(out, "{}; {remedy}", self.cause),
            None => out.write_str(&self.cause),
        }
    }
}

/// The warnings that the user has not been told yet. Each concern has its own throttle, so none hides another.
#[derive(Default)]
pub(crate) struct Warnings {
    untold: Vec<Warning>,
    troubles: Vec<(WarningKind, Throttle)>,
}

impl Warnings {
    /// Keeps the warning, unless its concern has come up within the last minute.
    pub(crate) fn raise(&mut self, warning: Warning, now: Duration) {
        let known = self.troubles.iter().position(|(kind, _)| *kind == warning.kind);
        let index = known.unwrap_or_else(|| {
            self.troubles.push((warning.kind, Throttle::default()));
            self.troubles.len() - 1
        });
        if self.troubles[index].1.is_due(now) {
            self.untold.push(warning);
        }
    }

    /// The warnings since the last call, oldest first.
    pub(crate) fn take(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.untold)
    }
}

/// Something that may go wrong again and again, such as a loose cable, and is reported only now and then.
#[derive(Default)]
pub(crate) struct Throttle {
    last_seen: Option<Duration>,
}

impl Throttle {
    /// Notes that it has happened, and says whether it had not for a minute.
    pub(crate) fn is_due(&mut self, now: Duration) -> bool {
        self.last_seen.replace(now).is_none_or(|last| now - last > Duration::from_secs(60))
    }
}

#[cfg(test)]
mod tests {
    use super::{WarningKind::*, *};

    #[test]
    fn each_concern_is_told_once_until_it_has_paused_for_a_minute() {
        let mut warnings = Warnings::default();
        for (second, kind) in
            [(0, KeyBytes), (1, DarkLayer), (50, KeyBytes), (100, KeyBytes), (101, DarkLayer), (161, KeyBytes)]
        {
            warnings.raise(Warning::new(kind, second.to_string()), Duration::from_secs(second));
        }
        assert_eq!(warnings.take().iter().map(Warning::to_string).collect::<Vec<_>>(), ["0", "1", "101", "161"]);
        assert_eq!(warnings.take(), []);
    }
}
