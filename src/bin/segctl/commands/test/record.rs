//! What `test` prints at its end: a line for each step, and the record.

use std::{
    io::{self, IsTerminal},
    time::Instant,
};

use anyhow::Result;
use segctl::{
    board::Board,
    chips::Check,
    panel_test::{TestResult, TestVerdict},
    parse::escape,
    system::time::since_1970,
};
use serde::Serialize;

use crate::{commands::check_line::check_line, terminal::streams};

/// The outcome of one panel's test. Its verdict is `unjudged` until something says otherwise.
pub struct TestRecord {
    board: String,
    board_hash: String,
    /// The names of the checks that were made.
    checks: Vec<&'static str>,
    serial: Option<String>,
    /// When the test began, in Unix seconds.
    time: f64,
    began: Instant,
    result: TestResult,
    /// How many loops of a burn-in are over.
    loops: Option<u64>,
}

#[derive(Serialize)]
struct Fields<'a> {
    verdict: &'a str,
    board: &'a str,
    board_hash: &'a str,
    checks: &'a [&'a str],
    serial: Option<&'a str>,
    time: f64,
    seconds: f64,
    version: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    loops: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<&'a str>,
}

impl TestRecord {
    pub fn begin(board: &Board, serial: Option<String>) -> Self {
        Self {
            board: board.name.clone(),
            board_hash: board.hash(),
            checks: Vec::new(),
            serial,
            time: streams::json_seconds(since_1970()),
            began: Instant::now(),
            result: TestResult { checks: Vec::new(), verdict: TestVerdict::Unjudged, cause: None },
            loops: None,
        }
    }

    pub fn take(&mut self, result: TestResult) {
        self.checks = result.names_of_checks_made();
        self.result = result;
    }

    /// Notes that a loop of a burn-in is over, with the checks that it has made, and the cause of any failure.
    pub fn count_loop(&mut self, checks: Vec<&'static str>, cause: Option<String>) {
        self.checks = checks;
        *self.loops.get_or_insert(0) += 1;
        if let Some(cause) = cause {
            self.fail(cause);
        }
    }

    /// An earlier cause stays.
    pub fn fail(&mut self, cause: String) {
        self.result.verdict = TestVerdict::Fail;
        self.result.cause.get_or_insert(cause);
    }

    pub fn abort(&mut self) {
        self.result.verdict = TestVerdict::Aborted;
    }

    /// Whether anything has failed, even if the test was aborted afterwards.
    pub fn has_failed(&self) -> bool {
        self.result.cause.is_some()
    }

    pub fn seconds(&self) -> f64 {
        streams::json_seconds(self.began.elapsed())
    }

    /// Prints it, also after a signal.
    pub fn print(&self, json: bool) -> Result<()> {
        let line = |check: &Check| check_line(check, json);
        let mut lines = self.result.checks.iter().map(line).collect::<Result<Vec<_>>>()?;
        let fields = Fields {
            verdict: self.result.verdict.name(),
            board: &self.board,
            board_hash: &self.board_hash,
            checks: &self.checks,
            serial: self.serial.as_deref(),
            time: self.time,
            seconds: self.seconds(),
            version: env!("CARGO_PKG_VERSION"),
            loops: self.loops,
            cause: self.result.cause.as_deref(),
        };
        lines.push(if json {
            escape::json(&serde_json::to_string(&fields)?)
        } else {
            escape::line(&fields.in_words())
        });
        if streams::is_terminal() && !io::stdout().is_terminal() {
            streams::tell_wrapped(&format!("{}\n", escape::line(&fields.in_words())));
        }
        streams::say_despite_a_signal(lines.join("\n"))
    }
}

impl Fields<'_> {
    fn in_words(&self) -> String {
        let serial = self.serial.map_or(String::new(), |serial| format!(" for {serial}"));
        let cause = self.cause.map_or(String::new(), |cause| format!("; {cause}"));
        format!("verdict{serial}: {}{cause}", self.verdict)
    }
}
