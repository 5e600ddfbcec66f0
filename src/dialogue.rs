//! What the dialogues of `map`, `setup` and `test` share, apart from the terminal.
//!
//! In `map` and `setup`, the answers are the whole state. Each runs over them from the start, and stops at the first
//! question that has no answer. So undoing an answer only shortens the list, and resuming only loads it.

use crate::{
    error::{Error, Result},
    invalid,
    parse::names::{self, quoted},
};

/// The answer that passes a question by.
pub const SKIP: &str = "skip";

/// The user's answers so far, as they were typed.
///
/// An answer is matched to its question only by its position. So the answers that an older `map` has saved must meet
/// the questions that it asked, and the two counts say how many such answers there are.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    /// The oldest first.
    pub given: Vec<String>,
    /// How many answers at the start were given to version 1 of `map`'s questions. That version never asked again about
    /// a missing segment.
    pub from_version_1: usize,
    /// How many answers at the start were given to version 1 or 2. After a refused pattern, those versions asked about
    /// every segment and showed every pattern again.
    pub before_version_3: usize,
}

impl Answers {
    /// Keeps only the first `count`.
    pub fn truncate(&mut self, count: usize) {
        self.given.truncate(count);
        self.from_version_1 = self.from_version_1.min(count);
        self.before_version_3 = self.before_version_3.min(count);
    }
}

/// Why the answers so far lead to no result.
#[derive(Debug)]
pub enum Stop<Q> {
    /// This question has no answer yet.
    Ask(Box<Q>),
    /// The answer with this index is not valid for its question. The caller should drop it and all later ones.
    Refuse(usize, Error),
    /// There is no way on.
    Fail(Error),
}

/// A question before which the user can be told what has been found out.
pub(crate) trait TakesRemarks {
    /// Gives the question the remarks that have been made since the last one, the oldest first.
    fn with_remarks(self, remarks: Vec<String>) -> Self;
}

/// One pass over the answers, from the first. It ends with a [`Stop`] at the first question that has no valid answer.
pub(crate) struct Dialogue<'a> {
    answers: &'a Answers,
    used: usize,
    /// What is to be said before the next question.
    pub(crate) remarks: Vec<String>,
}

impl<'a> Dialogue<'a> {
    pub(crate) fn new(answers: &'a Answers) -> Self {
        Self { answers, used: 0, remarks: Vec::new() }
    }

    /// Takes the next answer, or stops at this question if there is none.
    pub(crate) fn ask<Q: TakesRemarks, T>(
        &mut self,
        question: Q,
        understand: impl FnOnce(&str) -> Result<T>,
    ) -> Result<T, Stop<Q>> {
        let (index, remarks) = (self.used, std::mem::take(&mut self.remarks));
        let Some(answer) = self.answers.given.get(index) else {
            return Err(Stop::Ask(Box::new(question.with_remarks(remarks))));
        };
        self.used += 1;
        understand(answer.trim()).map_err(|error| Stop::Refuse(index, error))
    }

    /// Takes the next answer only if it is this word.
    pub(crate) fn takes(&mut self, word: &str) -> bool {
        let is_next = self.answers.given.get(self.used).is_some_and(|answer| answer.trim() == word);
        self.used += usize::from(is_next);
        is_next
    }

    /// Says this before the next question.
    pub(crate) fn remark(&mut self, remark: impl Into<String>) {
        self.remarks.push(remark.into());
    }

    /// The version of `map`'s questions to which the next answer was given, or will be.
    pub(crate) fn version(&self) -> u32 {
        match self.used {
            used if used < self.answers.from_version_1 => 1,
            used if used < self.answers.before_version_3 => 2,
            _ => 3,
        }
    }
}

/// Reads a yes or a no. A bare Enter is neither, so that a stray one confirms nothing.
pub fn yes_or_no(answer: &str) -> Result<bool> {
    let words = [("y", true), ("yes", true), ("n", false), ("no", false)];
    names::choose("answer", answer, words).map_err(|_| invalid!("{} is neither y nor n", quoted(answer)))
}
