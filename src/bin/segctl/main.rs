//! The command line: it parses, waits and prints. The library does the work.

mod arguments;
mod commands;
mod exit;
#[cfg(test)]
mod generated;
mod keeper;
mod open_display;
mod terminal;
mod waiting;
mod watch;
mod writer_loop;

use std::process::ExitCode;

use segctl::system::{background, signals};

fn main() -> ExitCode {
    signals::install_pid1_handlers();
    let outcome = run();
    signals::die_if_caught();
    if background::has_forked_as_pid1() {
        terminal::streams::warn(
            "nothing outlives a container's first process, so the picture will stand still and no value will go \
             stale; run `segctl keep` on the host or in a container of its own",
        );
    }
    ExitCode::from(outcome.unwrap_or_else(|error| exit::report(&error)) as u8)
}

fn run() -> anyhow::Result<exit::Status> {
    let (command, flags) = arguments::parse(std::env::args_os().collect())?;
    command.run(flags)
}
