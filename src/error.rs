//! Everything that can go wrong, each with its cause and the next step.

use std::{io, path::PathBuf};

/// What most of the library returns.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Displays as the cause; [`Error::remedy`] has the next step.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The user's mistake, found before any line moved. The text includes what would be valid.
    #[error("{0}")]
    Input(String),
    #[error("no GPIO controller found at {0}")]
    NoController(String),
    #[error("no GPIO controller is {wanted}; this machine has {found}")]
    NoSuchController { wanted: String, found: String },
    #[error("no permission to open {}", device.display())]
    NoPermission { device: PathBuf, group: Option<String> },
    #[error("{wire} is held by \"{holder}\"")]
    LineHeld { wire: String, holder: String },
    #[error("the kernel refuses to hand over the lines: {cause}")]
    LinesRefused { cause: String, remedy: String },
    #[error("the kernel, Linux {0}, lacks the GPIO calls that segctl uses")]
    OldKernel(String),
    #[error("another process has kept the bus for 2 s")]
    BusBusy,
    /// The chip does not answer, or not as it should. Its family knows the words.
    #[error("{cause}")]
    Chip { cause: String, remedy: String },
    /// A kernel bus cannot be used until somebody changes the machine's set-up.
    #[error("{cause}")]
    Bus { cause: String, remedy: String },
    /// Some of a row's modules have failed. Each comes with its name, and the others have been sent their part.
    #[error("{}", explain_each(.0))]
    Modules(Vec<(String, Error)>),
    /// The chip has the picture, but another process does not know of it.
    #[error("the picture cannot be remembered, so a segctl that keeps running will undo this")]
    WillBeUndone,
    /// The chip has the picture, but no keeper can learn of its times.
    #[error("the picture cannot be remembered, so nothing will go on without this command")]
    CannotDetach,
    /// The picture needs a keeper, and no process could be started.
    #[error("no keeper can be started: {0}")]
    NoKeeper(io::Error),
    /// The chip has the picture, but a process that was started with other settings will undo it or fail to keep it.
    #[error("{process} still runs {with}, and will not keep this on the display")]
    OutdatedProcess { process: String, with: &'static str },
    /// Another command has taken a running command's layer or digits. That ends it, and is no failure.
    #[error("another command has taken the display")]
    Replaced,
    /// A signal asked the program to end. It is not reported.
    #[error("interrupted")]
    Interrupted,
    #[error("cannot {action}: {cause}")]
    System { action: String, cause: io::Error },
}

fn explain_each(failures: &[(String, Error)]) -> String {
    let explained = failures.iter().map(|(name, error)| format!("{name}: {}", error.explained()));
    explained.collect::<Vec<_>>().join(". And ")
}

impl Error {
    /// The next step, unless the cause has it already.
    pub fn remedy(&self) -> Option<String> {
        let text = match self {
            Self::Input(_) | Self::Modules(_) | Self::Replaced | Self::Interrupted | Self::System { .. } => {
                return None;
            }
            Self::WillBeUndone | Self::CannotDetach => "`segctl doctor` checks its folder",
            Self::NoKeeper(_) => "look for a limit on processes, or run `segctl keep` as a service",
            Self::OutdatedProcess { .. } => "restart it",
            Self::NoController(_) => "run segctl on a Raspberry Pi, or add --sim to use the simulator",
            Self::NoSuchController { .. } => "name one with --gpiochip, or add --sim to use the simulator",
            Self::NoPermission { group: Some(group), .. } => {
                return Some(format!("join group {group} (sudo usermod -aG {group} $USER) and log in again"));
            }
            Self::NoPermission { group: None, .. } => {
                "run as root, or add a udev rule that gives the device to a group such as gpio"
            }
            Self::LineHeld { .. } => "stop that program or remove that overlay, or wire another pin",
            Self::OldKernel(_) => "upgrade to Linux 5.10 or later",
            Self::BusBusy => "look for a stopped segctl, one with a very low --speed, or a flock on the device",
            Self::LinesRefused { remedy, .. } | Self::Chip { remedy, .. } | Self::Bus { remedy, .. } => remedy,
        };
        Some(text.to_owned())
    }

    /// Whether a command that has worked until now may well work again.
    pub(crate) fn is_transient(&self) -> bool {
        matches!(self, Self::BusBusy | Self::Chip { .. } | Self::LineHeld { .. } | Self::WillBeUndone)
    }

    /// Cause and remedy on one line.
    pub fn explained(&self) -> String {
        match self.remedy() {
            Some(remedy) => format!("{self}; {remedy}"),
            None => self.to_string(),
        }
    }

    /// Says where a piece of bad input came from.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            other => other,
        }
    }

    /// A failure of the system while trying to do `action`.
    pub fn system(action: impl Into<String>, cause: impl Into<io::Error>) -> Self {
        Self::System { action: action.into(), cause: cause.into() }
    }
}

/// Builds an [`Error::Input`] like `format!`.
#[doc(hidden)]
#[macro_export]
macro_rules! invalid {
    ($($message:tt)*) => { $crate::error::Error::Input(format!($($message)*)) };
}
