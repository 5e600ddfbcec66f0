//! The command line. The library knows the hardware.

mod arguments;
mod canvas;
mod commands;
mod exit;
#[cfg(test)]
mod generated;
mod open_display;
mod runner;
mod settings;
mod terminal;
mod watch;

use std::process::ExitCode;

use segctl::system::signals;

// The unwinder that every Rust program needs. Loading it as a shared library adds 3% to the time of a write.
#[cfg(all(target_env = "gnu", not(target_feature = "crt-static")))]
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle")]
#[allow(unsafe_code)]
unsafe extern "C" {}

fn run() -> anyhow::Result<exit::Status> {
    let (command, flags) = arguments::parse()?;
    command.run(flags, arguments::definition)
}

fn main() -> ExitCode {
    signals::let_them_end_a_first_process();
    let outcome = run();
    signals::die_if_caught();
    ExitCode::from(outcome.unwrap_or_else(|error| exit::report(&error)) as u8)
}
