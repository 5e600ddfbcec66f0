//! The command line. The library knows the hardware.

mod arguments;
mod commands;
#[cfg(test)]
mod generated;
mod keyboard;
mod progress;
mod session;
mod settings;
mod streams;
mod watch;

use std::process::ExitCode;

use segctl::{error::Error, signals};

/// The exit statuses that scripts rely on.
#[derive(Clone, Copy)]
enum Status {
    Done = 0,
    Failure = 1,
    BadInput = 2,
    NoKey = 3,
}

fn main() -> ExitCode {
    let (command, flags) = arguments::parse();
    let outcome = command.run(&flags);
    signals::die_if_caught();
    ExitCode::from(outcome.unwrap_or_else(|error| report(&error)) as u8)
}

fn report(error: &anyhow::Error) -> Status {
    if error.is::<streams::StdoutClosed>() {
        return Status::Done;
    }
    let cause = error.downcast_ref::<Error>();
    match cause.and_then(Error::remedy) {
        Some(remedy) => streams::complain(format_args!("{error:#}; {remedy}")),
        None => streams::complain(format_args!("{error:#}")),
    }
    if let Some(Error::Input(_)) = cause { Status::BadInput } else { Status::Failure }
}
