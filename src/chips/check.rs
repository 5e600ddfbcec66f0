//! One line of `doctor`'s report.

use crate::error::Error;

/// How a check came out.
#[derive(Debug, PartialEq)]
pub enum Verdict {
    /// Nothing is wrong.
    Ok,
    /// The check could not be made.
    Skipped,
    /// Something is wrong, but the display works.
    Warned { remedy: String },
    /// The display will not work.
    Failed { remedy: String },
}

/// One thing that was checked, and what was found.
#[derive(Debug)]
pub struct Check {
    /// One word for what was checked.
    pub name: &'static str,
    /// How it came out.
    pub verdict: Verdict,
    /// What was found.
    pub detail: String,
}

impl Check {
    /// Nothing is wrong, and `detail` says what was found.
    pub fn ok(name: &'static str, detail: impl Into<String>) -> Self {
        Self { name, verdict: Verdict::Ok, detail: detail.into() }
    }

    /// A check that could not be made, with the reason.
    pub fn skipped(name: &'static str, detail: impl Into<String>) -> Self {
        Self { name, verdict: Verdict::Skipped, detail: detail.into() }
    }

    /// Trouble that leaves the display working.
    pub fn warned(name: &'static str, detail: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { name, verdict: Verdict::Warned { remedy: remedy.into() }, detail: detail.into() }
    }

    pub(crate) fn failed(name: &'static str, detail: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { name, verdict: Verdict::Failed { remedy: remedy.into() }, detail: detail.into() }
    }

    pub(crate) fn from_error(name: &'static str, error: &Error) -> Self {
        Self::failed(name, error.to_string(), error.remedy().unwrap_or("see the kernel's log with dmesg".to_owned()))
    }

    /// Whether it makes `doctor` exit with 1.
    pub fn has_failed(&self) -> bool {
        matches!(self.verdict, Verdict::Failed { .. })
    }
}
