//! The command line. The library knows the hardware.

mod arguments;
mod commands;
mod exit;
#[cfg(test)]
mod generated;
mod keeper;
mod open_display;
mod runner;
mod settings;
mod terminal;
mod waiting;
mod watch;

use std::process::ExitCode;

use segctl::system::{background, signals};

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
    if background::takes_its_copies_along() {
        terminal::streams::warn(
            "nothing outlives a container's first process, so the picture will stand still and no value will go \
             stale; run `segctl keep` on the host or in a container of its own",
        );
    }
    ExitCode::from(outcome.unwrap_or_else(|error| exit::report(&error)) as u8)
}
