//! The command line. The library knows the hardware.

mod arguments;
mod commands;
mod exit;
#[cfg(test)]
mod generated;
mod keyboard;
mod progress;
mod session;
mod settings;
mod streams;
mod watch;

use std::process::ExitCode;

use segctl::signals;

fn main() -> ExitCode {
    let (command, flags) = arguments::parse();
    let outcome = command.run(&flags, arguments::definition);
    signals::die_if_caught();
    ExitCode::from(outcome.unwrap_or_else(|error| exit::report(&error)) as u8)
}
