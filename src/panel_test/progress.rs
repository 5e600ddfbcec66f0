//! One run through the steps of a test.

use std::time::Duration;

use super::{
    Attendance, CheckKind, Task, TestStep, cause,
    keys::{KeyLog, judge_rest},
    looks::Clue,
    plan::TestPlan,
};
use crate::{
    board::Board,
    chips::{Check, Key, Pin, Verdict},
    error::{Error, Result},
};

/// How a test has come out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TestVerdict {
    Pass,
    Fail,
    /// Nothing failed, but nobody looked.
    Unjudged,
    /// It was stopped before its end.
    Aborted,
}

impl TestVerdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Unjudged => "unjudged",
            Self::Aborted => "aborted",
        }
    }
}

/// What a test has found.
pub struct TestResult {
    /// The chip's, and then one for each step.
    pub checks: Vec<Check>,
    pub verdict: TestVerdict,
    /// The likeliest reason for the steps that failed, if any did.
    pub cause: Option<String>,
}

/// A test that is under way. It is a pure state machine: it neither shows, reads nor waits.
///
/// The caller shows the picture of [`Self::step`], and hands over what the step's [`Task`] asks for. When there is no
/// step left, or the caller gives up, [`Self::finish`] gives the verdict.
pub struct PanelTest {
    board: Board,
    attendance: Attendance,
    plan: TestPlan,
    chip: Check,
    /// One for each step that is over.
    findings: Vec<Check>,
    key_log: KeyLog,
    /// Keys that have been found stuck. Later steps ignore them, so that one fault does not fail every key.
    stuck: Vec<Key>,
}

impl PanelTest {
    /// An empty `only` means every check that suits the board. Fails if a chosen one does not.
    pub fn new(board: &Board, only: &[CheckKind], attendance: Attendance) -> Result<Self> {
        Ok(Self {
            plan: TestPlan::new(board, only, attendance)?,
            board: board.clone(),
            attendance,
            chip: Check::skipped("chip", "not checked"),
            findings: Vec::new(),
            key_log: KeyLog::default(),
            stuck: Vec::new(),
        })
    }

    /// Takes `doctor`'s checks of the chip. A failure ends the test.
    pub fn note_chip(&mut self, mut checks: Vec<Check>) {
        // Lines that are busy say nothing about the panel, and showing a picture will fail with that reason.
        checks.retain(|check| !matches!(check.name, "lines" | "access"));
        let failure = checks.iter().position(Check::has_failed);
        if let Some(index) = failure.or_else(|| checks.iter().position(|check| check.name == "chip")) {
            self.chip = Check { name: "chip", ..checks.swap_remove(index) };
        }
    }

    /// The chip has stopped answering, which ends the test.
    pub fn lose_chip(&mut self, error: &Error) {
        self.chip = Check::from_error("chip", error);
    }

    /// The present step; `None` once the test is over.
    pub fn step(&self) -> Option<&TestStep> {
        self.plan.steps.get(self.findings.len()).filter(|_| !self.chip.has_failed())
    }

    /// The number of the present step, from 1, and how many there are.
    pub fn position(&self) -> (usize, usize) {
        (self.findings.len() + 1, self.plan.steps.len())
    }

    /// What the last step has found.
    pub fn last_finding(&self) -> Option<&Check> {
        self.findings.last()
    }

    /// Ends a step whose task is [`Task::Judge`].
    pub fn judge(&mut self, is_good: bool) {
        let Some(step) = self.step().filter(|step| step.task == Task::Judge) else { return };
        self.findings.push(match is_good {
            true => Check::ok(step.kind.name(), &step.subject),
            false => Check::failed(step.kind.name(), format!("{}: not as drawn", step.subject), &step.remedy),
        });
    }

    /// Takes the last judgement back. Returns false at the first step.
    pub fn go_back(&mut self) -> bool {
        self.findings.pop().is_some()
    }

    /// Takes a scan of the keys for any other task, and returns whether that has ended the step. On a chip without
    /// keys, none is ever down. `now` may count from any moment.
    pub fn scanned(&mut self, now: Duration, down: &[Key]) -> bool {
        let down: Vec<Key> = down.iter().copied().filter(|key| !self.stuck.contains(key)).collect();
        self.key_log.note(now, &down);
        let Some((finding, stuck)) = self.finding_of_scans() else { return false };
        self.findings.push(finding);
        self.stuck.extend(stuck);
        self.key_log = KeyLog::default();
        true
    }

    /// The present step's finding, with the keys that it has found stuck. `None` if the step goes on.
    fn finding_of_scans(&self) -> Option<(Check, Vec<Key>)> {
        let (step, log) = (self.step()?, &self.key_log);
        match step.task {
            Task::Show(period) if log.elapsed() >= period => {
                Some((Check::skipped(step.kind.name(), &step.subject), log.pressed()))
            }
            Task::Rest(period) if log.elapsed() >= period => {
                Some((judge_rest(&self.board, &[&self.stuck[..], &log.pressed()].concat()), log.pressed()))
            }
            Task::Press { key, .. } if self.stuck.contains(&key) => Some((judge_rest(&self.board, &[key]), Vec::new())),
            Task::Press { key, timeout } if log.is_over(timeout) => {
                Some((log.judge(&self.board, key, timeout), log.held()))
            }
            _ => None,
        }
    }

    /// A step that was not reached counts as skipped.
    pub fn finish(self) -> TestResult {
        let (cause, is_over) = (self.cause(), self.step().is_none());
        let verdict = match self.attendance {
            _ if !is_over => TestVerdict::Aborted,
            _ if cause.is_some() => TestVerdict::Fail,
            Attendance::Operator { .. } => TestVerdict::Pass,
            Attendance::Nobody { .. } => TestVerdict::Unjudged,
        };
        let unreached = &self.plan.steps[self.findings.len()..];
        let mut checks = vec![self.chip];
        checks.extend(self.findings);
        checks.extend(unreached.iter().map(|step| Check::skipped(step.kind.name(), &step.subject)));
        checks.extend(self.plan.unasked_keys);
        TestResult { checks, verdict, cause }
    }

    /// One reason each for the chip, the pictures and the keys, as far as they have failed.
    fn cause(&self) -> Option<String> {
        let explain = |check: &Check| match &check.verdict {
            Verdict::Failed { remedy } => Some(format!("{}; {remedy}", check.detail)),
            _ => None,
        };
        let first_failure = |of_keys: bool| {
            let steps = self.plan.steps.iter().zip(&self.findings);
            steps.filter(|(step, _)| (step.kind == CheckKind::Keys) == of_keys).find_map(|(_, check)| explain(check))
        };
        let of_pins = self.bad_pins().and_then(|bad| cause::of_bad_pins(&self.board, &bad));
        let causes = [explain(&self.chip), of_pins.or_else(|| first_failure(false)), first_failure(true)];
        causes.into_iter().flatten().reduce(|all, next| format!("{all}. And {next}"))
    }

    /// The pins that have looked wrong. `None` unless every segment and grid has been judged on a panel that can be
    /// dark.
    fn bad_pins(&self) -> Option<Vec<Pin>> {
        let has = |kind| self.plan.steps.iter().any(|step| step.kind == kind);
        let mut bad = Vec::new();
        for (index, step) in self.plan.steps.iter().enumerate() {
            match (step.clue, self.findings.get(index).map(Check::has_failed)) {
                (Clue::Darkness, Some(true)) | (Clue::Pin(_), None) => return None,
                (Clue::Pin(pin), Some(true)) => bad.push(pin),
                _ => {}
            }
        }
        (has(CheckKind::Segments) && has(CheckKind::Digits)).then_some(bad)
    }
}
