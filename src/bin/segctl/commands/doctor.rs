use anyhow::Result;
use segctl::{
    check::{Check, Verdict},
    display::doctor,
};
use serde::Serialize;

use crate::{exit::Status, settings::Settings, terminal::streams};

#[derive(clap::Args)]
#[command(after_help = "\
Prints one line a check, each failure with its remedy, and exits with 1 if any failed. With no lines \
named, it checks the controller and permission. The picture stays as it was.

Examples:
  segctl --stb 17 --clk 27 --dio 22 doctor
  segctl doctor --json")]
pub struct Options {}

#[derive(Serialize)]
struct Report<'a> {
    check: &'a str,
    status: &'a str,
    detail: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    remedy: Option<&'a str>,
}

fn print(check: &Check, json: bool) -> Result<()> {
    let (status, remedy) = match &check.verdict {
        Verdict::Ok => ("ok", None),
        Verdict::Skipped => ("skip", None),
        Verdict::Failed { remedy } => ("fail", Some(remedy.as_str())),
    };
    if json {
        return streams::say_json(&Report { check: check.name, status, detail: &check.detail, remedy });
    }
    let remedy = remedy.map_or(String::new(), |remedy| format!("; {remedy}"));
    streams::say(format_args!("{status:<5} {:<11} {}{remedy}", check.name, check.detail))
}

impl Options {
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (board, json) = (settings.board()?, settings.json()?);
        let checks = if settings.names_a_target(&board.chip)? {
            let connection = settings.connection(&board)?;
            doctor::check_all(board, connection)?
        } else {
            let mut checks = doctor::check_controller(settings.controller().as_deref());
            checks.push(Check::skipped("lines", "none are named; name them to check the wiring and the chip"));
            checks
        };
        let printed = checks.iter().try_for_each(|check| print(check, json));
        // A failed check decides the status even if nobody reads the report.
        if checks.iter().any(Check::has_failed) { Ok(Status::Failure) } else { printed.map(|()| Status::Done) }
    }
}
