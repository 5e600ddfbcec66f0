//! Pairs each question with the next of the answers that have been given.

use super::question::{Halt, Lighting, Query, Topic};
use crate::{error::Result, invalid, map::Answers, parse::names::quoted};

/// One pass over the answers, from the first.
pub(super) struct Dialogue<'a> {
    answers: &'a [String],
    used: usize,
    /// What is still to be said.
    pub(super) remarks: Vec<String>,
}

impl<'a> Dialogue<'a> {
    pub(super) fn new(answers: &'a Answers) -> Self {
        Self { answers: &answers.given, used: 0, remarks: Vec::new() }
    }

    /// Takes the next answer, or stops at this question if there is none.
    pub(super) fn ask<T>(
        &mut self,
        topic: Topic,
        lighting: Option<Lighting>,
        understand: impl FnOnce(&str) -> Result<T>,
    ) -> Result<T, Halt> {
        let (index, remarks) = (self.used, std::mem::take(&mut self.remarks));
        let Some(answer) = self.answers.get(index) else {
            return Err(Halt::Ask(Box::new(Query { topic, remarks, lighting })));
        };
        self.used += 1;
        understand(answer.trim()).map_err(|error| Halt::Refuse(index, error))
    }

    /// Says this before the next question.
    pub(super) fn remark(&mut self, remark: impl Into<String>) {
        self.remarks.push(remark.into());
    }
}

/// Reads a yes or a no. A bare Enter is neither, so that a stray one confirms nothing.
pub fn yes_or_no(answer: &str) -> Result<bool> {
    match answer.to_lowercase().as_str() {
        "y" | "yes" => Ok(true),
        "n" | "no" => Ok(false),
        _ => Err(invalid!("{} is neither y nor n", quoted(answer))),
    }
}
