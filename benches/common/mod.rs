//! What the benchmarks share.

use std::{
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::{Duration, Instant},
};

/// In memory, as the remembered picture usually is.
pub fn scratch_folder() -> tempfile::TempDir {
    tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap()
}

/// The binary on that board, with nothing printed. `SEGCTL` names it on another machine.
pub fn segctl(state: &Path) -> Command {
    let mut command =
        Command::new(std::env::var_os("SEGCTL").map_or(env!("CARGO_BIN_EXE_segctl").into(), PathBuf::from));
    command.args(["--board", "led-and-key", "--config", "/dev/null", "--state-dir"]).arg(state);
    command.stdout(Stdio::null()).stderr(Stdio::null());
    command
}

pub fn run(command: &mut Command) {
    assert!(command.status().unwrap().success(), "{command:?} failed");
}

pub fn median(runs: usize, measure: impl FnMut() -> Duration) -> Duration {
    let mut times: Vec<Duration> = std::iter::repeat_with(measure).take(runs).collect();
    times.sort_unstable();
    times[runs / 2]
}

pub fn median_time<T>(runs: usize, mut work: impl FnMut() -> T) -> Duration {
    median(runs, || {
        let began = Instant::now();
        std::hint::black_box(work());
        began.elapsed()
    })
}

pub fn report(what: &str, time: Duration) {
    println!("{what:<52} {time:>10.3?}");
}
