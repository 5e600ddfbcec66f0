//! The process that sends a picture when time changes it, and what may befall it.

use std::fs;

use nix::sys::signal::{Signal, kill};
use serde_json::json;

use crate::bench::{Bench, DASHES};

const FILE: &str = "state/sim-dio.json";

fn signal_keeper(bench: &Bench, signal: Signal) {
    let [keeper] = bench.processes()[..] else { panic!("one process should be left") };
    kill(keeper, signal).unwrap();
}

#[test]
fn only_what_is_timed_and_nobodys_own_gets_a_keeper() {
    let bench = Bench::with_four_digits();
    let has_keeper = || bench.json("segctl status --json")["keeper"] == true;
    bench.ok("segctl write 1; segctl write --layer a --detach 2; segctl write --for 10ms 3; segctl clear --all");
    assert_eq!(bench.processes(), []);
    let notice = bench.start_showing("write --for 1h --blink=1h 1", "00 00 00 06");
    bench.ok("segctl write 2");
    assert!(!has_keeper());
    notice.interrupt(Signal::SIGTERM);
    bench.ok("segctl write --stale 1h 3");
    assert!(has_keeper());
    bench.ok("segctl write 4");
    bench.await_no_process();
}

#[test]
fn any_command_that_sends_replaces_a_killed_keeper() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --stale 1h 21");
    signal_keeper(&bench, Signal::SIGKILL);
    bench.await_no_process();
    bench.ok("segctl bright up");
    assert_eq!((bench.processes().len(), &*bench.text("")), (1, "21"));
}

#[test]
fn a_stopped_keeper_leaves_what_can_safely_stay_and_the_next_brings_back_what_is_due() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'led-and-key'").ok("segctl write --at 1-2 --stale 1h 11
        segctl write --at 3-4 33; segctl write --at 3-4 --detach --for 1h 44
        segctl write --at 5-6 --detach --overflow scroll --loops 0 --step 1h 555
        segctl write --at 7-8 --layer a --detach --blink=10ms 77");
    assert_eq!(bench.text(""), "1144 577");
    signal_keeper(&bench, Signal::SIGTERM);
    bench.await_no_process();
    assert_eq!(bench.ram(""), "40 00 40 00 4f 00 4f 00 00 00 00 00 07 00 07");
    bench.ok("segctl bright up");
    assert_eq!(bench.text(""), "1144 577");
}

#[test]
fn a_stopped_keeper_waits_for_the_bus_as_long_as_a_write_would() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --stale 1h 12");
    let keeper = bench.processes()[0];
    bench.ok(&format!("flock state/sim.lock sh -c 'kill {keeper}; sleep 0.7'"));
    bench.await_ram(DASHES);
}

#[test]
fn a_stream_that_is_stopped_while_the_bus_is_busy_leaves_its_dashes_to_a_keeper() {
    let bench = Bench::with_four_digits();
    let stream = bench.start_showing("write --stale 1h - < <(echo 12; sleep 60)", "00 00 06 5b");
    let holder = bench.hold_bus();
    stream.signal(Signal::SIGTERM);
    bench.await_that(|bench| bench.json("segctl status --json")["keeper"] == true);
    holder.finish();
    bench.await_ram(DASHES);
    bench.await_no_process();
}

#[test]
fn a_keeper_writes_a_damaged_file_anew_and_leaves_a_later_releases_alone() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --stale 1h 14");
    for damage in ["junk", ""] {
        bench.file(FILE, damage);
        bench.await_that(|bench| bench.read(FILE).contains("stale"));
        assert_eq!(bench.text(""), "14");
    }
    bench.ok(&format!("echo '{{\"version\":99}}' >new; flock state/sim.lock mv new {FILE}"));
    bench.await_no_process();
    assert_eq!(bench.read(FILE), "{\"version\":99}\n");
}

#[test]
fn a_keeper_never_blanks_what_another_board_or_chip_has_written() {
    for other in ["-b qyf-tm1638", "-b mc2102", "-b max7219"] {
        let bench = Bench::new();
        bench.ok(&format!("segctl -b led-and-key write --stale 1h 1; segctl {other} write --at 1 --stale 300ms 2"));
        bench.ok(&format!("segctl {other} write --at 2 7"));
        bench.await_no_process();
        assert_eq!(bench.text(other), "-7");
    }
}

#[test]
fn a_keeper_holds_none_of_its_callers_files_and_has_no_trace() {
    let bench = Bench::with_four_digits();
    bench.ok("ulimit -n 4096; exec 2000>lock; flock 2000; segctl --trace wires.vcd write --detach --blink=10ms 1");
    let trace = bench.read("wires.vcd");
    bench.ok("flock -n lock true");
    bench.await_ram("00");
    assert_eq!(bench.read("wires.vcd"), trace);
}

#[test]
fn a_sensor_that_is_dead_for_good_costs_one_process_and_no_growing_file() {
    let bench = Bench::with_four_digits();
    let size_after_failures = |times| {
        bench.run(&format!("for n in {{1..{times}}}; do true | segctl write --stale 1h -; done"));
        // The last writer is listed until the keeper has seen it end.
        bench.await_that(|bench| !bench.read(FILE).contains("running_writers"));
        bench.read(FILE).len()
    };
    let size = size_after_failures(2);
    // A time or an id may have gained a figure. A claim takes far more room.
    assert!(size_after_failures(20) < size + 20, "{}", bench.read(FILE));
    assert_eq!(bench.processes().len(), 1);
}

#[test]
fn keep_takes_over_from_a_started_keeper_which_sends_no_last_picture() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --stale 1h 21.5");
    let started = bench.processes()[0];
    let keep = bench.start("exec env --default-signal segctl --trace keep.vcd keep 2>/dev/null");
    bench.await_that(|bench| !bench.processes().contains(&started));
    bench.ok("segctl write --at 1 --stale 1h 8");
    assert_eq!((bench.processes().len(), &*bench.text("")), (1, "821.5"));
    bench.ok("segctl write --stale 100ms 7");
    bench.await_ram(DASHES);
    bench.ok("segctl write 5");
    // It stays, and heals, with nothing timed.
    bench.await_transactions("keep.vcd", 2);
    bench.ok("segctl write --stale 1h 6");
    assert_eq!((keep.interrupt(Signal::SIGTERM).status, &*bench.ram("")), (143, DASHES));
}

#[test]
fn keep_says_that_it_leaves_another_chips_picture_alone() {
    let bench = Bench::new();
    let _keep = bench.start("segctl -b led-and-key write 12 2>/dev/null; exec segctl keep 2>errors");
    bench.await_that(|bench| bench.read("errors").contains("last written for another chip"));
    assert_eq!(bench.text("-b led-and-key"), "12");
}

#[test]
fn a_stderr_that_nobody_reads_costs_neither_pictures_nor_signals() {
    let bench = Bench::with_four_digits();
    let lines = "echo 1; yes 'far too long' | head -3000; echo 2; sleep 60";
    let stream = bench.start(&format!("mkfifo full; exec 3<>full; exec segctl write --stale 1h - < <({lines}) 2>full"));
    bench.await_text("", "2");
    assert_eq!((stream.interrupt(Signal::SIGTERM).status, &*bench.ram("")), (143, DASHES));
}

#[test]
fn the_end_of_a_stopped_notice_comes_with_the_next_write() {
    let bench = Bench::with_four_digits();
    // It is tried again if the notice has ended before it could be stopped.
    bench.await_that(|bench| {
        let notice = bench.start("exec segctl write --for 1s 8888 2>/dev/null");
        bench.await_that(|bench| bench.text("") == "8888" || bench.processes().is_empty());
        notice.stop_between_transactions(bench);
        let was_up = bench.text("") == "8888";
        bench.ok("sleep 1; segctl write 2222");
        assert_eq!(bench.text(""), "2222");
        was_up
    });
}

#[test]
fn a_write_that_cannot_be_remembered_fails_if_a_running_segctl_will_undo_it() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 1111; mkdir state/sim-dio.json.new");
    assert_eq!(bench.run("segctl write 2222").status, 0);
    for arguments in
        ["write --detach --for 1h 2222", "write --page a 1", "clock --detach", "-b tm1637-clock led colon=blink"]
    {
        let outcome = bench.run(&format!("segctl {arguments}"));
        assert!(outcome.status == 1 && outcome.stderr.contains("nothing will go on without"), "{outcome:?}");
    }
    bench.ok("rmdir state/*.new; segctl write --stale 1h 1111; mkdir state/sim-dio.json.new");
    let outcome = bench.run("segctl write 2222");
    assert!(outcome.status == 1 && outcome.stderr.contains("will undo this"), "{outcome:?}");
}

#[test]
fn a_silent_stream_spares_a_layer_that_was_written_after_its_start() {
    let bench = Bench::with_four_digits();
    let mut stream = bench.start("exec segctl write --layer t --stale 3s - 2>/dev/null");
    stream.feed("too long\n");
    stream.await_input_read(&bench);
    bench.ok("segctl write --layer t 42");
    stream.await_end();
    assert_eq!(bench.text(""), "42");
    let _older_layer_goes_stale = bench.start("exec segctl write --layer t --stale 100ms - 2>/dev/null");
    bench.await_ram(DASHES);
}

#[test]
fn a_stream_reports_a_line_for_which_no_layer_is_free_and_goes_on() {
    let bench = Bench::with_four_digits();
    bench.ok("for n in {1..16}; do segctl write --layer $n $n; done");
    let mut stream = bench.start("segctl write --for 1h - 2>errors");
    stream.feed("1\n");
    bench.await_that(|bench| bench.read("errors").contains("line 1: the display has no room"));
    bench.ok("segctl clear --layer 1");
    stream.feed("77\n\n");
    assert_eq!(stream.finish().status, 2);
    assert!(bench.read("errors").contains("RAM 00 00 07 07"));
}

#[test]
fn a_running_command_puts_its_layer_up_again_when_the_folder_is_deleted() {
    let bench = Bench::with_four_digits();
    let _clock = bench.start_showing("--trace clock.vcd clock --format 8888", "7f 7f 7f 7f");
    let alarm = bench.start_showing("write --layer alarm --for 1h --at 1-2 AL", "77 38 7f 7f");
    fs::rename(bench.path("state"), bench.path("gone")).unwrap();
    fs::remove_dir_all(bench.path("gone")).unwrap();
    bench.await_transactions("clock.vcd", 3);
    bench.await_ram("77 38 7f 7f");
    assert_eq!(alarm.interrupt(Signal::SIGTERM).status, 143);
}

#[test]
fn in_a_picture_from_another_boot_every_end_has_passed_and_every_value_is_stale() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'led-and-key'");
    bench.file("state/sim-stb.json", include_str!("../samples/picture-v5.json"));
    let status = bench.json("segctl status --json");
    assert_eq!([&status["text"], &status["page"], &status["pages"][1]["text"]], ["A2 1 5.00", "cpu", "45"]);
    bench.ok("segctl clear --layer timer");
    let status = bench.json("segctl status --json");
    assert_eq!([&status["layers"], &status["values"]], [&json!([]); 2]);
    assert_eq!((&status["text"], &status["leds"]["led1"]), (&json!("--  ----"), &json!(true)));
}

#[test]
fn status_says_when_things_end_and_go_stale() {
    let bench = Bench::new();
    let status = bench.json(
        "export SEGCTL_BOARD=led-and-key; segctl write --at 2-3 --stale 1h 12; segctl led --stale 2h led3=on
        segctl write --layer a --stale 3h 1; segctl write --detach --for 4h 1; segctl status --json",
    );
    let times =
        [("values", 0, "stale_in"), ("values", 1, "stale_in"), ("layers", 1, "stale_in"), ("layers", 0, "ends_in")];
    let hours = times.map(|(list, index, field)| (status[list][index][field].as_f64().unwrap() / 3600.0).ceil());
    assert_eq!(hours, [1.0, 2.0, 3.0, 4.0]);
    assert_eq!([&status["values"][0]["digits"], &status["values"][1]["leds"]], [&json!([2, 3]), &json!(["led3"])]);
}

#[test]
fn a_stale_text_tells_an_old_value_from_a_bad_one() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --stale 1h --stale-text 0Ld --fallback Err nan");
    assert_eq!(bench.ram(""), "79 50 50");
    bench.ok("segctl write --stale 100ms --stale-text -1- --fallback Err 21");
    bench.await_ram("40 06 40");
    bench.refused("write --stale-text 0Ld 1", "--stale <PERIOD>");
    bench.refused("write --stale 1h --stale-text 'far too long' 1", "--stale-text: ");
}

#[test]
fn a_fallback_that_is_too_long_scrolls_and_leaves_dashes() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --stale 10ms --overflow scroll --step 1h --fallback 12345 7");
    bench.await_text("", "1");
    bench.ok("echo 7 | segctl write --stale 300ms --overflow scroll --step 10ms --fallback 12345 -");
    bench.await_no_process();
    assert_eq!(bench.ram(""), DASHES);
}
