//! The configuration is edited, or segctl is upgraded, while processes with the old settings still run.

use std::fs::{self, File};

use nix::{
    fcntl::{FcntlArg, fcntl},
    libc,
    sys::signal::Signal,
};
use serde_json::json;

use crate::bench::{Bench, Running};

const SWAPPED: &str = "board = 'led-and-key'\nstb = 17\nclk = 22\ndio = 27";
const CORRECTED: &str = "board = 'led-and-key'\nstb = 17\nclk = 27\ndio = 22";

fn start_keep(bench: &Bench) -> Running {
    let keep = bench.start("exec segctl keep 2>/dev/null");
    bench.await_that(|bench| bench.json("segctl status --json")["keeper"] == true);
    keep
}

#[track_caller]
fn assert_names_a_process(bench: &Bench, command: &str, process: &str) {
    let outcome = bench.run(command);
    assert_eq!(outcome.status, 1, "{outcome:#?}");
    assert!(outcome.stderr.contains(process) && outcome.stderr.ends_with("; restart it\n"), "{outcome:#?}");
}

#[test]
fn a_keeper_that_a_command_started_gives_way_to_a_write_with_other_lines_or_another_speed() {
    for new_settings in [CORRECTED.to_owned(), format!("{SWAPPED}\nspeed = '50kHz'")] {
        let bench = Bench::new();
        bench.file("segctl/config.toml", SWAPPED).ok("segctl write --stale 1h 1");
        let old = bench.processes();
        bench.file("segctl/config.toml", &new_settings).ok("segctl write --stale 1h 27");
        bench.await_that(|bench| bench.processes().len() == 1 && bench.processes() != old);
        bench.ok("segctl write --stale 100ms 27");
        bench.await_text("", "--------");
    }
}

#[test]
fn a_write_beside_keep_on_other_lines_fails_and_names_it() {
    let bench = Bench::new();
    let keep = start_keep(bench.file("segctl/config.toml", SWAPPED));
    let process = format!("process {} (segctl keep) still runs on other lines", bench.processes()[0]);
    assert_names_a_process(bench.file("segctl/config.toml", CORRECTED), "segctl write --stale 3s 27", &process);
    keep.interrupt(Signal::SIGTERM);
    bench.ok("segctl write --stale 3s 27");
}

#[test]
fn a_write_beside_a_clock_with_another_board_fails_and_names_it() {
    let bench = Bench::new();
    let _clock = bench.file("segctl/config.toml", CORRECTED).start("exec segctl clock --at 1-4 2>/dev/null");
    bench.await_that(|bench| !bench.text("").is_empty());
    let process = format!("process {} (segctl clock --at 1-4) still runs with another board", bench.processes()[0]);
    assert_names_a_process(&bench, "segctl --board qyf-tm1638 write --at 5-8 48", &process);
}

#[test]
fn a_write_beside_a_running_command_of_an_earlier_release_fails_and_names_it() {
    let bench = Bench::new();
    let mut picture: serde_json::Value = serde_json::from_str(include_str!("../samples/picture-v5.json")).unwrap();
    picture["boot"] = fs::read_to_string("/proc/sys/kernel/random/boot_id").unwrap().trim().into();
    picture["claims"] = json!([{ "writer": 4711, "bits": vec![255; 16], "afterwards": null }]);
    bench.file("segctl/config.toml", CORRECTED).file("state/sim-17.json", picture.to_string());
    // This process stands for that command, which shows that it runs by locking its number's byte of the folder.
    let folder = File::open(bench.path("state")).unwrap();
    let lock = libc::flock { l_type: libc::F_RDLCK as _, l_whence: 0, l_start: 4711, l_len: 1, l_pid: 0 };
    fcntl(&folder, FcntlArg::F_OFD_SETLK(&lock)).unwrap();
    assert_names_a_process(&bench, "segctl write 48", "still runs as an earlier release");
    drop(folder);
    bench.await_that(|bench| bench.run("segctl write 48").status == 0);
}

#[test]
fn a_keeper_that_has_the_same_lines_in_another_order_is_named() {
    let bench = Bench::new();
    bench.ok("segctl --stb 22 --clk 27 --dio 17 clock --detach");
    let outcome = bench.run("segctl --stb 17 --clk 27 --dio 22 write 42");
    let warning = format!("process {} (segctl keep) drives these lines in another order", bench.processes()[0]);
    assert!(outcome.status == 0 && outcome.stderr.contains(&warning), "{outcome:#?}");
    bench.ok("segctl --stb 23 --clk 27 --dio 24 write 42");
}
