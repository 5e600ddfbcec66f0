//! The command line. The library knows the hardware.

mod arguments;
mod commands;
mod exit;
#[cfg(test)]
mod generated;
mod session;
mod settings;
mod terminal;
mod watch;
mod writer;

use std::process::ExitCode;

use segctl::signals;

fn run() -> anyhow::Result<exit::Status> {
    let (command, flags) = arguments::parse()?;
    command.run(&flags, arguments::definition)
}

fn main() -> ExitCode {
    let outcome = run();
    signals::die_if_caught();
    ExitCode::from(outcome.unwrap_or_else(|error| exit::report(&error)) as u8)
}
