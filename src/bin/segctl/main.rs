//! The command line. The library knows the hardware.

// See `system/start.rs`.
#![cfg_attr(not(test), no_main)]

mod arguments;
mod commands;
mod decode;
mod exit;
#[cfg(test)]
mod generated;
mod keeper;
mod open_display;
#[cfg(test)]
#[path = "../../testing/random.rs"]
mod random;
mod runner;
mod settings;
mod terminal;
mod waiting;
mod watch;

use std::ffi::{OsString, c_char, c_int};

use segctl::system::{background, signals, start};

// The unwinder that every Rust program needs. Loading it as a shared library adds 3% to the time of a write.
#[cfg(all(target_env = "gnu", not(target_feature = "crt-static")))]
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle")]
#[allow(unsafe_code)]
unsafe extern "C" {}

fn run(arguments: Vec<OsString>) -> anyhow::Result<exit::Status> {
    let (command, flags) = arguments::parse(arguments)?;
    command.run(flags)
}

#[allow(unsafe_code)]
#[cfg_attr(not(test), unsafe(no_mangle))]
#[cfg_attr(test, allow(dead_code))]
extern "C" fn main(count: c_int, values: *const *const c_char) -> c_int {
    start::prepare_process();
    signals::let_them_end_a_first_process();
    // SAFETY: only the C library calls this function.
    let outcome = run(unsafe { start::arguments(count, values) });
    signals::die_if_caught();
    if background::takes_its_copies_along() {
        terminal::streams::warn(
            "nothing outlives a container's first process, so the picture will stand still and no value will go \
             stale; run `segctl keep` on the host or in a container of its own",
        );
    }
    // Unlike a return, this also flushes stdout.
    std::process::exit(outcome.unwrap_or_else(|error| exit::report(&error)) as c_int)
}
