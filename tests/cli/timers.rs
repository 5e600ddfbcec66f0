use nix::sys::signal::{Signal, kill};
use serde_json::json;

use crate::bench::{Bench, Running};

fn state(bench: &Bench) -> (String, f64) {
    let state = bench.json("segctl timer --json");
    (state["state"].as_str().unwrap().to_owned(), state["seconds"].as_f64().unwrap_or(-1.0))
}

/// Returns once `timer wait` has found the present timer.
fn start_waiting(bench: &Bench) -> Running {
    let mut waiting = bench.start("echo $$; exec segctl timer wait");
    let files = format!("ls -l /proc/{}/fd | grep -q inotify", waiting.next_line().trim());
    bench.await_that(|bench| bench.run(&files).status == 0);
    waiting
}

#[test]
fn a_countdown_returns_at_once_and_lies_over_what_others_write() {
    let bench = Bench::with_four_digits();
    assert_eq!((bench.ok("segctl timer"), state(&bench).1), ("none\n".to_owned(), -1.0));
    bench.ok("echo $(segctl timer 50:00 2>&1); segctl write 7");
    bench.await_that(|bench| bench.text("").starts_with("49."));
    assert!(bench.ok("segctl timer").starts_with("running 29"));
    bench.ok("segctl timer cancel; segctl timer cancel");
    assert_eq!(bench.text(""), "7");
    bench.await_no_process();
}

#[test]
fn a_paused_timer_keeps_its_reading_without_a_process_and_can_be_changed() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl timer up; segctl timer pause; segctl timer -1h; segctl timer +90s; segctl timer -30s");
    bench.await_no_process();
    assert_eq!((state(&bench), &*bench.text("")), (("paused".to_owned(), 60.0), "1.00"));
    bench.ok("segctl timer toggle; segctl timer resume");
    bench.await_that(|bench| bench.text("") != "1.00");
    assert_eq!((&*state(&bench).0, &bench.text("")[..2]), ("running", "1."));
}

#[test]
fn changes_that_come_at_once_all_count() {
    let bench = Bench::with_four_digits();
    bench
        .ok("segctl timer up; segctl timer pause; segctl timer -1h; for n in {1..6}; do segctl timer +1m & done; wait");
    assert_eq!(state(&bench).1, 360.0);
}

#[test]
fn plus_starts_a_timer_and_taking_off_too_much_runs_it_out_to_blink() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl timer --for 1h +10m");
    let waiting = start_waiting(&bench);
    bench.ok("segctl timer pause; segctl timer +1m; segctl timer -1h");
    assert_eq!((waiting.finish().status, state(&bench)), (0, ("over".to_owned(), 0.0)));
    for ram in ["00", "00 bf 3f 3f", "00"] {
        bench.await_ram(ram);
    }
    bench.ok("segctl timer wait; segctl timer +1m");
    assert_eq!(state(&bench).0, "running");
}

#[test]
fn wait_goes_on_through_every_change_of_a_running_timer() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl timer 10:00");
    let waiting = start_waiting(&bench);
    bench.ok(
        "for n in {1..10}; do for word in +1m -58s toggle toggle; do segctl timer $word; done; done; segctl timer -1h",
    );
    assert_eq!(waiting.finish().status, 0);
}

#[test]
fn a_timer_goes_after_it_has_rung() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 7; segctl timer --for 100ms 200ms");
    bench.await_no_process();
    assert_eq!((&*state(&bench).0, &*bench.text("")), ("none", "7"));
}

#[test]
fn wait_gives_3_for_a_timer_that_is_cancelled_replaced_killed_or_not_there() {
    let bench = Bench::with_four_digits();
    assert_eq!(bench.run("segctl timer wait").status, 3);
    for end in ["segctl timer cancel", "segctl timer 0", "segctl timer --page a 10ms", "segctl clear --all", "kill"] {
        bench.ok("segctl init");
        bench.await_no_process();
        bench.ok("segctl timer 1h");
        let (process, waiting) = (bench.processes()[0], start_waiting(&bench));
        match end {
            "kill" => kill(process, Signal::SIGTERM).unwrap(),
            command => drop(bench.ok(command)),
        }
        assert_eq!(waiting.finish().status, 3, "{end}");
    }
}

#[test]
fn pausing_a_timer_does_not_raise_it_over_an_alarm() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl timer 5:00; segctl write --layer alarm 8888; segctl timer pause; segctl timer resume");
    assert_eq!(bench.text(""), "8888");
}

#[test]
fn a_timer_on_a_page_takes_turns_and_shows_while_it_rings() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl timer 5:00; segctl write --page a --page-time 1h 1; segctl timer --page tea --for 1h 10:00");
    assert_eq!((bench.json("segctl status --json")["layers"].take(), &*bench.text("")), (json!([]), "1"));
    bench.ok("segctl timer --page tea -1h; segctl page a");
    assert_eq!(bench.text(""), "0.00");
    bench.ok("segctl timer cancel");
    assert_eq!(bench.ok("segctl page"), "  main\n* a\n");
}

#[test]
fn days_show_where_hours_and_minutes_do_not_fit() {
    let bench = Bench::with_four_digits();
    bench.ok("TZ=UTC segctl timer until $(date -ud '+262 days +12 hours' '+%F %T')");
    assert_eq!(bench.text(""), "263d");
    bench.refused("timer pause", "cannot be paused");
    bench.ok("segctl timer cancel; segctl clock --detach --countdown 30d");
    assert_eq!(bench.text(""), "30d");
}

#[test]
fn bad_timers_are_refused_before_any_line_moves() {
    let bench = Bench::with_four_digits();
    for (arguments, cause) in [
        ("timer until 2020-01-01", "is in the past"),
        ("timer until", "until needs a time"),
        ("timer until 25:00", "is no time to count down to"),
        ("timer 5", "not a period with a unit"),
        ("timer stop", "timer has no word \"stop\""),
        ("timer 5m 3s", "is one too many"),
        ("timer pause", "the display has no timer"),
        ("timer -30s", "the display has no timer"),
        ("timer --at 1-2 5:00", "give the timer more digits"),
        ("timer --decimals 3 up", "0..=2"),
    ] {
        bench.refused(arguments, cause);
    }
    bench.ok("segctl timer --at 2-4 5:00; segctl timer --at 2-4 pause");
    bench.refused("timer --decimals 1 resume", "started with another --decimals");
}

#[test]
fn until_takes_an_instant_as_other_programs_print_it() {
    let bench = Bench::with_four_digits();
    for format in ["+@%s", "-u +%FT%TZ", "-R", "--rfc-3339=ns", "-Iseconds", "-u"] {
        let script = format!("segctl timer until $(TZ=XXX+5 date -d '+2 days +12 hours' {format})");
        assert_eq!(
            bench.json(&format!("{script}; segctl timer --json"))["seconds"].as_f64().unwrap() as u32 / 86_400,
            2
        );
    }
}

#[test]
fn a_time_that_is_refused_gets_its_true_reason() {
    let bench = Bench::with_four_digits();
    for (arguments, reason) in [
        ("until $(date -d '+1102 days -12 hours' +@%s)", "that is 1102 days, and these digits show at most 999"),
        ("until 9999-12-31", "is too far away"),
        ("until @1798761600000", "is too far away"),
        ("until 12/25", "is no time to count down to"),
        ("5min", "not a period in us, ms, s, m, h or d"),
        ("7pm", "write until before it"),
        ("0:90", "has 90 seconds"),
        ("1:75:00", "has 75 minutes"),
    ] {
        bench.refused(&format!("timer {arguments}"), reason);
    }
}
