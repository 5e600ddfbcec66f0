//! One thing that `status` or `doctor` has to say.

/// A fact about the display, and the command that changes it.
pub struct Remark {
    pub fact: String,
    pub remedy: String,
}

impl Remark {
    pub(super) fn new(fact: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { fact: fact.into(), remedy: remedy.into() }
    }
}
