//! Clocks and timers lie in the picture, and the one keeper shows them.

use std::{fs, thread, time::Duration};

use nix::sys::signal::{Signal, kill};
use serde_json::{Value, json};

use crate::bench::{Bench, DASHES};

fn bench() -> Bench {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'led-and-key'");
    bench
}

#[track_caller]
fn await_a_new_reading(bench: &Bench) {
    let first = bench.text("");
    bench.await_that(|bench| bench.text("") != first);
}

fn timer(bench: &Bench, options: &str) -> Value {
    bench.json(&format!("segctl timer --json {options}"))
}

#[test]
fn a_clock_a_timer_and_three_pages_are_one_process_that_is_called_segctl_keep() {
    let bench = bench();
    bench.ok("segctl clock --detach --at 1-4 --blink; segctl timer --page egg --at 5-8 5:00
        for page in a b c; do segctl write --page $page --at 5-8 --stale 1h 1; done");
    let [keeper] = bench.processes()[..] else { panic!("{:?}", bench.processes()) };
    assert_eq!(fs::read_to_string(format!("/proc/{keeper}/cmdline")).unwrap(), "segctl keep\0");
}

#[test]
fn beside_keep_a_clock_and_a_timer_leave_no_process_and_outlast_its_restart() {
    let bench = bench();
    let keep = bench.start("exec segctl keep 2>/dev/null");
    bench.await_that(|bench| bench.json("segctl status --json")["keeper"] == true);
    bench.ok("segctl clock --detach --at 1-4 --format %M%S; segctl timer --at 5-8 1h");
    assert_eq!(bench.processes().len(), 1);
    await_a_new_reading(&bench);
    keep.interrupt(Signal::SIGTERM);
    assert_eq!(bench.text(""), "");
    let _keep = bench.start("exec segctl keep 2>/dev/null");
    bench.await_that(|bench| bench.text("").len() == "123459.59".len());
}

#[test]
fn a_signal_to_a_keeper_in_the_background_ends_a_timer_but_kill_9_does_not() {
    for (signal, state) in [(Signal::SIGTERM, "none"), (Signal::SIGKILL, "running")] {
        let bench = bench();
        bench.ok("segctl timer 1h; segctl timer --name held 1h; segctl timer --name held pause");
        kill(bench.processes()[0], signal).unwrap();
        bench.await_no_process();
        bench.ok("segctl bright up");
        assert_eq!([&timer(&bench, "")["state"], &timer(&bench, "--name held")["state"]], [state, "paused"]);
        assert_eq!(bench.processes().len(), usize::from(state == "running"));
    }
}

#[test]
fn a_keeper_draws_a_clock_that_has_been_stopped() {
    let bench = bench();
    let clock = bench.start("exec segctl clock --blink 2>/dev/null");
    bench.await_that(|bench| !bench.text("").is_empty());
    clock.stop_between_transactions(&bench);
    let _keep = bench.start("exec segctl keep 2>/dev/null");
    await_a_new_reading(&bench);
    await_a_new_reading(&bench);
}

#[test]
fn the_value_of_a_stream_that_is_stopped_or_killed_goes_stale() {
    for is_killed in [false, true] {
        let bench = Bench::with_four_digits();
        let mut stream = bench.start("exec segctl write --stale 1s - 2>/dev/null");
        bench.await_that(|bench| !bench.processes().is_empty());
        stream.feed("27\n");
        stream.await_input_read(&bench);
        stream.stop_between_transactions(&bench);
        if is_killed {
            stream.signal(Signal::SIGKILL);
        }
        bench.await_ram(DASHES);
    }
}

#[test]
fn no_moment_of_a_signal_leaves_a_value_without_a_keeper_or_loses_a_timer() {
    let (values, timers) = (Bench::with_four_digits(), Bench::with_four_digits());
    timers.ok("segctl timer 1h");
    for micros in (0..20_000).step_by(500) {
        values.ok("segctl clear");
        let commands = [values.start("exec segctl write --stale 20ms 27"), timers.start("exec segctl timer +1m")];
        thread::sleep(Duration::from_micros(micros));
        commands.iter().for_each(|command| command.signal(Signal::SIGTERM));
        commands.into_iter().for_each(|command| drop(command.finish()));
        values.await_that(|bench| bench.text("") != "27");
        assert_eq!(timer(&timers, "")["state"], "running", "after {micros} µs");
    }
}

#[test]
fn timers_with_names_run_side_by_side_and_each_form_takes_the_name() {
    let bench = bench();
    bench.ok("segctl timer --name egg --label E --at 1-4 3:00; segctl timer --name Tea --page pot --at 5-8 4:00
        segctl timer --name egg pause; segctl timer --name tea pause
        segctl timer --name egg -1h; segctl timer --name egg wait; segctl timer --name tea +1h");
    assert_eq!([&timer(&bench, "--name egg")["state"], &timer(&bench, "")["state"]], ["over", "none"]);
    let status = bench.json("segctl status --json");
    assert_eq!([&status["layers"][0]["name"], &status["pages"][0]["name"]], ["egg", "pot"]);
    assert!(bench.text("").starts_with("E0.00"), "{}", bench.text(""));
    bench.ok("segctl timer --name egg cancel");
    assert_eq!([&timer(&bench, "--name egg")["state"], &timer(&bench, "--name tea")["state"]], ["none", "paused"]);
    bench.refused("timer --name egg pause", "has no timer egg");
    bench.refused("timer --name tea --label t resume", "another --label");
    bench.refused("timer --label LONG --at 1-4 5:00", "--label: ");
}

#[test]
fn replacing_the_timer_that_lies_elsewhere_gives_a_hint() {
    let bench = bench();
    let hints = bench.hints("segctl timer cancel; segctl timer --page egg 3:00; segctl timer --page tea 4:00");
    assert!(matches!(&hints[..], [hint] if hint.contains("page egg") && hint.contains("--name")), "{hints:?}");
    assert_eq!(bench.hints("segctl timer --page tea 4:00; segctl timer --name egg 3:00"), [""; 0]);
}

#[test]
fn a_clock_shows_its_zone_whatever_the_zone_of_its_keeper() {
    let bench = bench();
    bench.ok("TZ=AAA5 segctl write --at 8 --stale 1h 1; segctl clock --detach --at 1-7 --zone BBB-9:30 --format %z%S");
    await_a_new_reading(&bench);
    assert!(bench.text("").contains("0930"), "{}", bench.text(""));
    bench.refused("clock --zone Nowhere/Town", "is not a time zone");
    bench.refused("clock --zone UTC --stopwatch", "cannot be used with");
}

#[test]
fn a_page_with_a_time_returns_at_once_and_goes_by_itself() {
    for write in ["segctl write --page door --for $T 12", "echo 12 | segctl write --page door --for $T -"] {
        let bench = Bench::with_four_digits();
        assert_eq!(bench.json(&format!("T=1h; {write}; segctl status --json"))["text"], "12");
        bench.ok(&format!("T=100ms; {write}"));
        bench.await_no_process();
        assert_eq!(bench.json("segctl status --json")["pages"], json!([]));
    }
}

#[test]
fn a_timer_is_changed_only_through_the_modules_that_it_was_started_on() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'adafruit-7seg'\naddress = ['70', '71']");
    bench.ok("segctl timer 1:00:05");
    bench.refused("--address 71 timer +10m", "lies on 2 joined modules");
    bench.ok("segctl timer cancel; segctl --address 70 timer 3:00; segctl --address 71 timer 5:00");
    bench.refused("timer pause", "was started on one module");
    assert_eq!(bench.json("segctl --address 71 timer --json")["state"], "running");
}

#[test]
fn a_timer_that_replaces_or_hides_a_named_one_says_so() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'led-and-key'");
    for (egg, second, expected) in [
        ("--page k", "--page k +1m", Some("this has replaced the timer egg")),
        ("--at 1-5", "--name tea --at 5-8 9:00", Some("this hides the timer egg")),
        ("--at 1-4", "--name tea --at 5-8 9:00", None),
        ("--page k", "--name tea 9:00", None),
    ] {
        let hints =
            bench.hints(&format!("segctl clear --all; segctl timer --name egg {egg} 5:00; segctl timer {second}"));
        assert_eq!(hints.first().and_then(|hint| hint.split(';').next()), expected, "{second}");
    }
    bench.refused("timer pause", "no timer without a name; for egg, add --name egg");
}

#[test]
fn a_zone_that_would_mean_another_than_it_seems_is_refused() {
    let bench = Bench::new();
    bench.refused("clock --detach --zone UTC+2", "would count the other way");
    bench.refused("clock --detach --zone gmt-03:30", "would count the other way");
    bench.refused("clock --detach --zone ''", "the zone is empty");
    bench.ok("segctl clock --detach --zone GMT+0BST,M3.5.0/1,M10.5.0");
}
