//! `test`: tests a panel against its board file, and gives a verdict.

mod operator;
mod record;
mod station;

use std::time::Duration;

use anyhow::Result;
use operator::Operator;
use record::TestRecord;
use segctl::{
    board::Board,
    chips::{Check, Verdict},
    panel_test::{Attendance, CheckKind, PanelTest, TestResult, TestVerdict},
    settings::Settings,
};
use station::Station;

use super::{check_line::check_line, values};
use crate::{exit::Status, open_display::OpenDisplay, terminal::streams, writer_loop::WriterLoop};

const USUAL_TIMEOUT: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
#[command(after_long_help = "\
Shows one pattern after another, draws what you should see, and asks. Enter or y is good, n is bad, b goes back, and \
q stops. At a terminal each answer is one keystroke. From a pipe it is one line. At the end the chip is asked again, and \
what was on the display comes back. Then `test` prints a line for each step, and the verdict.

`lamps` lights everything and then nothing. `segments` lights all that is on one SEG pin at a time, and `digits` all \
that is on one GR pin. On a panel whose digits are on SEG pins, `segments` therefore shows digits, and `digits` shows \
segments. `leds` lights each named LED and colon. `levels` lights everything at each level. On an MU203, `lamps` shows \
each colour, `digits` each digit and `leds` each icon.

`keys` checks that no key is down, and then asks you to press and release each named key. After a wrong key you get a \
second try. On a bare chip it asks for every crossing. If a board file names no keys, it does that only if --only has \
keys.

To find the cause of a failure, segctl simulates each open, shorted or swapped line, and each dead LED or key. It names \
the faults that would give exactly your answers, or else the pairs of faults. If none or many would, it says so. The \
fewer checks you make, the less it can tell.

With --step nothing is asked. The test fails only if the chip does not answer or a key is down, and otherwise its \
verdict is `unjudged`. With --loops it prints a line for each loop in place of the steps, and goes on after a failure.

The exit status is 0 for `pass` and `unjudged`, and 1 for `fail`. The verdict is `aborted` after Ctrl-C, after q, \
which gives status 1, and if the answers run out, which gives status 2.

Examples:
  segctl --board led-and-key test --serial A1042 --json > A1042.json
  segctl --board led-and-key test --only lamps,keys
  segctl --board led-and-key test --step 2s --loops 0")]
pub struct TestOptions {
    /// Make only these checks
    #[arg(long, value_name = "CHECK", value_delimiter = ',', value_parser = values::one_of(CheckKind::NAMED))]
    only: Vec<CheckKind>,
    /// How long to wait for each key [default: 10s]
    #[arg(long, value_name = "PERIOD", value_parser = values::nonzero_period, conflicts_with = "step")]
    timeout: Option<Duration>,
    /// Ask nothing, and show each pattern for this long
    #[arg(long, value_name = "PERIOD", value_parser = values::nonzero_period)]
    step: Option<Duration>,
    /// With --step: go round N times, or with 0 until stopped
    #[arg(long, value_name = "N", requires = "step", conflicts_with = "timeout")]
    loops: Option<u64>,
    /// The panel's serial number, for the record
    #[arg(long, value_name = "TEXT")]
    serial: Option<String>,
}

impl TestOptions {
    /// Runs the test, puts back what was shown before, and prints the record.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (config, json) = (settings.display_config()?, settings.json()?);
        let board = config.only_board("test")?.clone();
        let mut test = self.new_test(&board)?;
        let mut record = TestRecord::begin(&board, self.serial.clone());
        let writer_loop = WriterLoop::for_patterns(OpenDisplay::open(config)?, "test");
        let operator = if self.step.is_none() { Operator::at_terminal()? } else { None };
        let mut station = Station::new(writer_loop, &board, operator);
        let outcome = match self.loops {
            Some(loops) => self.burn_in(&mut station, &board, loops, &mut record, json),
            None => {
                let outcome = station.conduct(&mut test);
                record.take(test.finish());
                outcome
            }
        };
        let tidied = station.into_writer_loop().finish(Ok(Status::Done));
        match (&outcome, &tidied) {
            (Err(_), _) => record.abort(),
            (Ok(()), Ok(Status::Done)) => {}
            (Ok(()), _) => record.fail("the display has missed a picture".to_owned()),
        }
        let printed = record.print(json);
        // What has been found decides the status even if nobody reads the record.
        match outcome {
            Err(error) if !error.is::<streams::StdoutClosed>() => Err(error),
            _ if record.has_failed() => tidied.map(|_| Status::Failure),
            _ => printed.map(|()| Status::Done),
        }
    }

    fn new_test(&self, board: &Board) -> Result<PanelTest> {
        let attendance = match self.step {
            Some(step) => Attendance::Nobody { step },
            None => Attendance::Operator { key_timeout: self.timeout.unwrap_or(USUAL_TIMEOUT) },
        };
        Ok(PanelTest::new(board, &self.only, attendance)?)
    }

    /// Runs the test `loops` times, or without end if that is 0. It prints each loop at once, and keeps none.
    fn burn_in(
        &self,
        station: &mut Station,
        board: &Board,
        loops: u64,
        record: &mut TestRecord,
        json: bool,
    ) -> Result<()> {
        for number in (1..).take_while(|&number| loops == 0 || number <= loops) {
            let mut test = self.new_test(board)?;
            station.conduct(&mut test)?;
            let result = test.finish();
            let checks_made = result.names_of_checks_made();
            let TestResult { checks, verdict, cause } = result;
            record.count_loop(checks_made, cause.map(|cause| format!("loop {number}: {cause}")));
            streams::say(check_line(&loop_line(number, record.seconds(), checks), json)?)?;
            if verdict == TestVerdict::Fail {
                // Without a chip a loop takes no time, and must not flood the log.
                station.pause(self.step.unwrap_or_default())?;
            }
        }
        Ok(())
    }
}

/// A loop's first failure, if it has one.
fn loop_line(number: u64, seconds: f64, checks: Vec<Check>) -> Check {
    let when = format!("{number}, after {seconds:.0} s");
    let has_verified = checks.iter().any(|check| check.verdict == Verdict::Ok);
    match checks.into_iter().find(Check::has_failed) {
        Some(Check { verdict, detail, .. }) => Check { name: "loop", verdict, detail: format!("{when}: {detail}") },
        None if !has_verified => Check::skipped("loop", format!("{when}: this chip never answers")),
        None => Check::ok("loop", format!("{when}: nothing has failed")),
    }
}
