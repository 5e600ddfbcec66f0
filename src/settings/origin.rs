//! Where a setting has come from, and what becomes of a bad one.

use std::{fmt, path::Path, rc::Rc};

use crate::error::Error;

/// Where a value was written. It displays as messages name that place.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// The flag's name, without its dashes.
    Flag(&'static str),
    Variable(String),
    File {
        path: Rc<Path>,
        line: usize,
    },
}

impl Origin {
    /// A flag is meant for this display. The environment and the file may describe other displays too.
    pub fn is_flag(&self) -> bool {
        matches!(self, Self::Flag(_))
    }

    /// Where a relative path starts.
    pub fn folder(&self) -> &Path {
        match self {
            Self::File { path, .. } => path.parent().unwrap_or(Path::new("")),
            Self::Flag(_) | Self::Variable(_) => Path::new(""),
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Flag(name) => write!(out, "--{name}"),
            Self::Variable(name) => out.write_str(name),
            Self::File { path, line } => write!(out, "{}, line {line}", path.display()),
        }
    }
}

/// A value that the user has given, and where.
#[derive(Clone)]
pub(super) struct Given<T> {
    pub value: T,
    pub origin: Origin,
}

/// What is wrong with a setting. It becomes an error only when a command needs that setting.
#[derive(Clone)]
pub struct BadSetting(String);

/// A setting that has been resolved, for better or worse.
pub(super) type Checked<T> = Result<T, BadSetting>;

impl From<Error> for BadSetting {
    fn from(error: Error) -> Self {
        Self(error.explained())
    }
}

impl From<&BadSetting> for Error {
    fn from(bad: &BadSetting) -> Self {
        Self::Input(bad.0.clone())
    }
}
