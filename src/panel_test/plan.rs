//! The steps of a test, in their order.

use std::time::Duration;

use super::{CheckKind, looks, looks::Look};
use crate::{
    board::Board,
    chips::{Check, Key},
    error::Result,
    invalid, patterns,
    picture::Image,
};

/// How long the keys are watched at rest. Every chip scans them several times in that.
const REST: Duration = Duration::from_millis(100);

/// Who moves a test on.
#[derive(Clone, Copy)]
pub enum Attendance {
    /// Somebody judges each picture, and has this long to press each key.
    Operator { key_timeout: Duration },
    /// Each picture shows for this long, and nobody judges it.
    Nobody { step: Duration },
}

/// What a step waits for.
#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    /// A judgement of its picture.
    Judge,
    /// Scans of the keys for this long, while its picture shows.
    Show(Duration),
    /// Scans of the keys for this long, and then a finding on whether any key has been down so far.
    Rest(Duration),
    /// Scans of the keys, until one has been pressed and released or the time is up.
    Press { key: Key, timeout: Duration },
}

/// One picture of a test.
pub struct TestStep {
    pub kind: CheckKind,
    pub task: Task,
    pub image: Image,
    /// What should be seen, or the key that is to be pressed.
    pub subject: String,
    /// What to do if the picture is judged bad. A key's remedy depends on what the key does.
    pub(super) remedy: String,
}

impl TestStep {
    fn looking(kind: CheckKind, task: Task, Look { image, subject, remedy }: Look) -> Self {
        Self { kind, task, image, subject, remedy }
    }

    fn of_keys(task: Task, image: Image, subject: String) -> Self {
        Self { kind: CheckKind::Keys, task, image, subject, remedy: String::new() }
    }
}

pub(super) struct TestPlan {
    pub(super) steps: Vec<TestStep>,
    /// Says why no key is asked for, although the chip can scan some.
    pub(super) unasked_keys: Option<Check>,
}

impl TestPlan {
    /// With no kind in `only`, it has every check that suits the board. A chosen one that does not is refused.
    pub(super) fn new(board: &Board, only: &[CheckKind], attendance: Attendance) -> Result<Self> {
        let is_wanted = |kind| only.is_empty() || only.contains(&kind);
        let task = match attendance {
            Attendance::Operator { .. } => Task::Judge,
            Attendance::Nobody { step } => Task::Show(step),
        };
        let mut plan = Self { steps: Vec::new(), unasked_keys: None };
        for (_, kind) in CheckKind::NAMED.into_iter().filter(|&(_, kind)| is_wanted(kind)) {
            plan.steps.extend(looks::of(board, kind).into_iter().map(|look| TestStep::looking(kind, task, look)));
        }
        if board.chip.keys.is_some() {
            plan.add_keys(board, only, attendance);
        }
        if let Some(kind) = only.iter().find(|&&kind| plan.steps.iter().all(|step| step.kind != kind)) {
            return Err(invalid!("--only: this board has nothing for the check {}; leave that out", kind.name()));
        }
        if plan.steps.is_empty() {
            return Err(invalid!(
                "this board has nothing to test; give --board a board file, which `segctl map` writes"
            ));
        }
        Ok(plan)
    }

    fn add_keys(&mut self, board: &Board, only: &[CheckKind], attendance: Attendance) {
        let rest = |period| TestStep::of_keys(Task::Rest(period), board.blank_pattern(), "no key".to_owned());
        let is_chosen = only.contains(&CheckKind::Keys);
        match attendance {
            Attendance::Nobody { step } => {
                self.steps.push(rest(step.max(REST)));
                self.unasked_keys = Some(Check::skipped("keys", "nobody was asked to press any"));
            }
            Attendance::Operator { .. } if !is_chosen && !only.is_empty() => {}
            // Most such panels have no keys, and would fail at every crossing.
            Attendance::Operator { .. } if !is_chosen && board.is_described_without_keys() => {
                self.steps.push(rest(REST));
                self.unasked_keys =
                    Some(Check::skipped("keys", "the board names none; --only keys asks for every crossing"));
            }
            Attendance::Operator { key_timeout: timeout } => {
                self.steps.push(rest(REST));
                for (name, key) in board.fitted_keys() {
                    let image = patterns::text(board, &patterns::key_label(&name));
                    self.steps.push(TestStep::of_keys(Task::Press { key, timeout }, image, name));
                }
            }
        }
    }
}
