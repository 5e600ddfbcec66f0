//! One run through the steps of a test.

use std::time::Duration;

use super::{
    Attendance, CheckKind, Task, TestStep,
    cause::{self, KeyReading, Sighting},
    keys::{KeyLog, judge_rest},
    plan::TestPlan,
};
use crate::{
    board::Board,
    chips::{Check, Key, Verdict},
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
    /// What would explain the steps that failed, if any did.
    pub cause: Option<String>,
}

impl TestResult {
    /// The names of the checks that were made to their end.
    pub fn names_of_checks_made(&self) -> Vec<&'static str> {
        let mut names: Vec<&str> = self.checks.iter().map(|check| check.name).collect();
        names.dedup();
        names.retain(|&name| self.checks.iter().all(|check| check.name != name || check.verdict != Verdict::Skipped));
        names
    }
}

/// What one step has found.
struct Finding {
    check: Check,
    /// For a step of the keys whose result the key matrix decides, and not a bad contact or a slip.
    reading: Option<KeyReading>,
}

impl From<Check> for Finding {
    fn from(check: Check) -> Self {
        Self { check, reading: None }
    }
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
    findings: Vec<Finding>,
    key_log: KeyLog,
    /// What has gone wrong at the first try of the present step's key, which is now asked for again.
    slip: Option<String>,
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
            slip: None,
            stuck: Vec::new(),
        })
    }

    /// Takes `doctor`'s checks of the chip, before the first step and after the last. A failure ends the test.
    pub fn note_chip(&mut self, mut checks: Vec<Check>) {
        // Lines that are busy say nothing about the panel, and showing a picture will fail with that reason.
        checks.retain(|check| !matches!(check.name, "lines" | "access"));
        let failure = checks.iter().position(Check::has_failed);
        let Some(index) = failure.or_else(|| checks.iter().position(|check| check.name == "chip")) else { return };
        let check = Check { name: "chip", ..checks.swap_remove(index) };
        if self.findings.is_empty() {
            self.chip = check;
        } else if check.has_failed() {
            self.chip = Check { detail: format!("after the last step, {}", check.detail), ..check };
        }
    }

    /// The chip has stopped answering, which ends the test.
    pub fn lose_chip(&mut self, error: &Error) {
        self.chip = Check::from_error("chip", error);
    }

    /// Whether the chip has failed, which ends the test.
    pub fn has_lost_chip(&self) -> bool {
        self.chip.has_failed()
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
        self.findings.last().map(|finding| &finding.check)
    }

    /// What has gone wrong at the first try, if the present step asks for its key a second time.
    pub fn slip(&self) -> Option<&str> {
        self.slip.as_deref()
    }

    /// Ends a step whose task is [`Task::Judge`].
    pub fn judge(&mut self, is_good: bool) {
        let Some(step) = self.step().filter(|step| step.task == Task::Judge) else { return };
        let check = match is_good {
            true => Check::ok(step.kind.name(), &step.subject),
            false => Check::failed(step.kind.name(), format!("{}: not as drawn", step.subject), &step.remedy),
        };
        self.findings.push(check.into());
    }

    /// Takes the last judgement back. Returns false at the first step.
    pub fn go_back(&mut self) -> bool {
        self.findings.pop().is_some()
    }

    /// Takes a scan of the keys for any other task, and returns whether that has ended the step or its first try. On a
    /// chip without keys, none is ever down. `now` may count from any moment.
    pub fn scanned(&mut self, now: Duration, down: &[Key]) -> bool {
        let down: Vec<Key> = down.iter().copied().filter(|key| !self.stuck.contains(key)).collect();
        self.key_log.note(now, &down);
        let Some((finding, stuck)) = self.finding_of_scans() else { return false };
        let log = std::mem::take(&mut self.key_log);
        let is_wrong_key = |step: &TestStep| matches!(step.task, Task::Press { key, .. } if log.has_other_than(key));
        if self.slip.take().is_none() && self.step().is_some_and(is_wrong_key) {
            self.slip = Some(finding.check.detail);
        } else {
            self.findings.push(finding);
            self.stuck.extend(stuck);
        }
        true
    }

    /// The present step's finding, with the keys that it has found stuck. `None` if the step goes on.
    fn finding_of_scans(&self) -> Option<(Finding, Vec<Key>)> {
        let (step, log) = (self.step()?, &self.key_log);
        let reading = |asked| KeyReading { asked, seen: log.pressed(), ignored: self.stuck.clone() };
        match step.task {
            Task::Show(period) if log.elapsed() >= period => {
                Some((Check::skipped(step.kind.name(), &step.subject).into(), log.pressed()))
            }
            Task::Rest(period) if log.elapsed() >= period => {
                let check = judge_rest(&self.board, &[&self.stuck[..], &log.pressed()].concat());
                // Without an operator, anybody may have pressed a key in passing.
                let reading = matches!(self.attendance, Attendance::Operator { .. }).then(|| reading(None));
                Some((Finding { check, reading }, log.pressed()))
            }
            Task::Press { key, .. } if self.stuck.contains(&key) => {
                Some((Finding { check: judge_rest(&self.board, &[key]), reading: None }, Vec::new()))
            }
            Task::Press { key, timeout } if log.is_over(timeout) => {
                let mut check = log.judge(&self.board, key, timeout);
                let unconfirmed_slip = self.slip.as_ref().filter(|_| log.pressed().is_empty());
                if let Some(slip) = unconfirmed_slip {
                    check.detail = format!("{slip}, and then {}", check.detail);
                }
                let is_telling = unconfirmed_slip.is_none() && !log.has_bad_contact(key);
                Some((Finding { check, reading: is_telling.then(|| reading(Some(key))) }, log.held()))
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
        checks.extend(self.findings.into_iter().map(|finding| finding.check));
        checks.extend(unreached.iter().map(|step| Check::skipped(step.kind.name(), &step.subject)));
        checks.extend(self.plan.unasked_keys);
        TestResult { checks, verdict, cause }
    }

    /// A reason each for the chip, the pictures and the keys, as far as they have failed.
    fn cause(&self) -> Option<String> {
        // What was seen of a chip that had stopped answering says nothing of its panel.
        if self.chip.has_failed() {
            return with_remedy(&self.chip);
        }
        let causes = [self.cause_of_pictures(), self.cause_of_readings(), self.cause_of_other_key_failures()];
        causes.into_iter().flatten().reduce(|all, next| format!("{all}. And {next}"))
    }

    fn steps_that_are_over(&self) -> impl Iterator<Item = (&TestStep, &Finding)> {
        self.plan.steps.iter().zip(&self.findings)
    }

    /// An operator may judge a level by its brightness alone, so the levels are no evidence of the wiring.
    fn cause_of_pictures(&self) -> Option<String> {
        let judged = self.steps_that_are_over().filter(|(step, _)| step.task == Task::Judge);
        let (levels, others): (Vec<_>, Vec<_>) = judged.partition(|(step, _)| step.kind == CheckKind::Levels);
        let mut sightings = Vec::new();
        for (TestStep { image, subject, .. }, finding) in others {
            sightings.push(Sighting { image, subject, was_good: !finding.check.has_failed() });
        }
        let of_levels = || levels.iter().find_map(|(_, finding)| with_remedy(&finding.check));
        cause::of_lights(&self.board, &sightings).or_else(of_levels)
    }

    fn cause_of_readings(&self) -> Option<String> {
        let telling = || self.findings.iter().filter_map(|finding| Some((&finding.check, finding.reading.as_ref()?)));
        let bad: Vec<&str> =
            telling().filter(|(check, _)| check.has_failed()).map(|(check, _)| &*check.detail).collect();
        let readings: Vec<&KeyReading> = telling().map(|(_, reading)| reading).collect();
        let keypad = self.board.chip.keypad().ok().filter(|_| !bad.is_empty())?;
        Some(cause::of_keys(&self.board, *keypad, &readings, &bad))
    }

    /// The first failure of a key that the matrix does not decide. A key that was stuck already has its cause.
    fn cause_of_other_key_failures(&self) -> Option<String> {
        let was_stuck_at_rest = |key| {
            let mut at_rest =
                self.findings.iter().flat_map(|finding| &finding.reading).filter(|reading| reading.asked.is_none());
            at_rest.any(|reading| reading.seen.contains(&key))
        };
        let is_left = |(step, finding): &(&TestStep, &Finding)| match step.task {
            Task::Press { key, .. } => finding.reading.is_none() && !was_stuck_at_rest(key),
            Task::Rest(_) => finding.reading.is_none(),
            Task::Judge | Task::Show(_) => false,
        };
        self.steps_that_are_over().filter(is_left).find_map(|(_, finding)| with_remedy(&finding.check))
    }
}

/// What a check has found and what to do about it, if it has failed.
fn with_remedy(check: &Check) -> Option<String> {
    let Verdict::Failed { remedy } = &check.verdict else { return None };
    Some(format!("{}; {remedy}", check.detail))
}
