use std::fs::File;

use nix::{
    fcntl::{Flock, FlockArg},
    sys::signal::Signal,
};

use crate::bench::Bench;

#[test]
fn writers_of_different_digits_disturb_neither_each_other_nor_the_icons() {
    let bench = Bench::new();
    bench.ok("export SEGCTL_BOARD=led-and-key
        segctl led led1=on
        segctl keys --watch & watcher=$!
        for at in 1 2 3 4; do
            (for value in 8 0 9 7 8 0 9 7 $at; do segctl write --at $at $value; done) & writers+=($!)
        done
        for writer in ${writers[@]}; do wait $writer; done
        kill $watcher
        segctl write --at 5-6 7");
    assert_eq!(bench.ram("-b led-and-key"), "06 01 5b 00 4f 00 66 00 00 00 07");
}

#[test]
fn a_busy_stream_does_not_starve_another_writer_and_leaves_no_lock_when_killed() {
    let bench = Bench::new();
    let stream = bench.start("yes 8 | segctl write --at 1 - 2>/dev/null");
    bench.await_that(|bench| bench.ram("") == "7f");
    bench.ok("for value in 1 2 3 4 5; do segctl write --at 2 $value; done");
    assert_eq!(stream.interrupt(Signal::SIGKILL).status, 137);
    bench.ok("segctl write --at 3 1");
    assert_eq!(bench.ram(""), "7f 00 6d 00 06");
}

#[test]
fn a_watch_can_feed_a_loop_that_writes() {
    let bench = Bench::new();
    bench.ok("segctl -b led-and-key --sim-press S3@500ms keys --watch -n 1 |
        while read -r event key; do segctl -b led-and-key write $key; done");
    assert_eq!(bench.ram("-b led-and-key"), "6d 00 4f");
}

#[test]
fn a_turn_that_never_comes_is_an_error_and_a_signal_ends_the_wait() {
    let bench = Bench::new();
    bench.ok("segctl init");
    let _held = Flock::lock(File::open(bench.path("state/sim.lock")).unwrap(), FlockArg::LockExclusive).unwrap();
    let outcome = bench.run("segctl write 1");
    assert!(outcome.status == 1 && outcome.stderr.contains("has kept the bus for 2 s"), "{outcome:?}");

    let waiting = bench.start("exec segctl --trace waiting.vcd write 1");
    bench.await_that(|bench| bench.path("waiting.vcd").exists());
    let outcome = waiting.interrupt(Signal::SIGTERM);
    assert_eq!((outcome.status, &*outcome.stderr, &*bench.ram("")), (143, "", "00"));
}

#[test]
fn a_stream_and_a_watch_outlast_a_bus_that_is_kept_for_a_while() {
    let bench = Bench::new();
    let mut stream = bench.start("segctl --digits 1 write - 2>stream.log");
    let taps: String = (1..60).map(|second| format!("KS1.K1@{second}s-{second}.5s,")).collect();
    let watch = bench.start(&format!("exec segctl --sim-press {taps} keys --watch 2>watch.log >events"));
    stream.feed("1\n");
    bench.await_that(|bench| bench.ram("") == "06" && !bench.read("events").is_empty());

    let held = Flock::lock(File::open(bench.path("state/sim.lock")).unwrap(), FlockArg::LockExclusive).unwrap();
    stream.feed("2\n");
    bench.await_that(|bench| ["stream.log", "watch.log"].iter().all(|log| bench.read(log).contains("kept the bus")));
    let events = bench.read("events");
    drop(held);

    stream.feed("3\n");
    assert_eq!((stream.finish().status, &*bench.ram("")), (1, "4f"));
    bench.await_that(|bench| bench.read("events") != events);
    assert_eq!(watch.interrupt(Signal::SIGTERM).status, 143);
}

#[test]
fn a_trace_that_nobody_reads_keeps_neither_the_bus_nor_a_signal_waiting() {
    let bench = Bench::new();
    bench.ok("mkfifo stalled");
    let stream = bench.start("exec 3<>stalled; exec segctl --trace stalled write - < <(yes 8) 2>drawings");
    // The drawings stop when the pipe is full.
    bench.await_that(|bench| {
        let before = bench.read("drawings");
        bench.ok("sleep 0.2; segctl write 1");
        !before.is_empty() && bench.read("drawings") == before
    });
    assert_eq!(stream.interrupt(Signal::SIGTERM).status, 143);
}

#[test]
fn a_trace_that_nobody_has_opened_yet_does_not_keep_a_signal_waiting() {
    let bench = Bench::new();
    let clock = bench.start("mkfifo unopened; exec segctl --trace unopened clock");
    // Bit 14 of the mask of caught signals is SIGTERM.
    let catches = |process| format!("(( 0x$(sed -n 's/^SigCgt:\\s*//p' /proc/{process}/status) & 1 << 14 ))");
    bench.await_that(|bench| bench.processes().into_iter().any(|process| bench.run(&catches(process)).status == 0));
    assert_eq!(clock.interrupt(Signal::SIGTERM).status, 143);
}

#[test]
fn each_select_line_has_a_picture_of_its_own() {
    let bench = Bench::new();
    bench.file(
        "segctl/config.toml",
        "clk = 27\ndio = 22\ndigits = 1\n[displays.left]\nstb = 17\n[displays.right]\nstb = 23\n",
    );
    bench.ok("segctl -d left write --bright 7 1; segctl -d right write 2");
    assert_eq!((&*bench.ram("-d left"), &*bench.ram("-d right")), ("06", "5b"));
    assert_eq!(bench.frames("-d right write 3").pop().unwrap(), "8b");
}
