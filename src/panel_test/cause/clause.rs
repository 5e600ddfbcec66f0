//! The words for one fault.

use crate::parse::names::either;

/// One fault in words, such as `SEG3 and SEG4 are` and `shorted together`.
#[derive(Clone, PartialEq)]
pub(super) struct Clause {
    /// With its verb.
    pub(super) subject: String,
    /// Any of these would have the same effect.
    pub(super) states: Vec<String>,
}

impl Clause {
    pub(super) fn new(subject: String, states: &[&str]) -> Self {
        Self { subject, states: states.iter().map(|&state| state.to_owned()).collect() }
    }

    pub(super) fn spelled(&self) -> String {
        format!("{} {}", self.subject, either(&self.states))
    }
}
