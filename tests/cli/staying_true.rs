//! Healing, who may tidy up which digits, and values that go stale.

use std::fs;

use nix::sys::signal::{Signal, kill};

use crate::{
    bench::{Bench, DASHES},
    wire::led_frames,
};

#[test]
fn an_idle_stream_and_a_notice_send_the_whole_picture_again_with_what_others_wrote() {
    for command in ["write --at 1 - < <(echo 1; sleep 60)", "write --at 1 --for 1h 1"] {
        let bench = Bench::new();
        let _running = bench.start_showing(&format!("--trace wires.vcd --digits 2 {command}"), "06");
        bench.ok("segctl --digits 2 write --at 2 --bright 5 7");
        bench.await_that(|bench| {
            let frames = led_frames(&bench.read("wires.vcd"));
            matches!(&frames[..], [.., mode, _, ram, light] if mode == "00" && ram.starts_with("c0 06 00 07") && light == "8d")
        });
    }
}

#[test]
fn healing_does_not_draw_the_same_picture_again() {
    let bench = Bench::new();
    let mut stream = bench.start("segctl --trace wires.vcd write -");
    stream.feed("1\n");
    let pictures_sent =
        |bench: &Bench| led_frames(&bench.read("wires.vcd")).iter().filter(|frame| *frame == "40").count();
    bench.await_that(|bench| bench.path("state/sim-stb.json").exists() && pictures_sent(bench) >= 2);
    let outcome = stream.finish();
    assert_eq!(outcome.stderr.matches("RAM").count(), 1, "{outcome:?}");
}

#[test]
fn bright_sends_the_whole_picture_except_after_a_send() {
    let bench = Bench::new();
    bench.ok("segctl --digits 4 write 1234");
    let whole = bench.frames("bright up");
    assert!(whole[2].starts_with("c0 06 00 5b 00 4f 00 66") && whole[3] == "8c", "{whole:?}");
    bench.ok("segctl send c0 ff");
    assert_eq!([bench.frames("bright 1"), bench.frames("bright 2")], [["89"], ["8a"]]);
    bench.ok("segctl --digits 4 write 1");
    assert_eq!(bench.frames("bright 3").len(), 4);
}

#[test]
fn bright_without_chain_keeps_the_picture_of_a_chain_and_speaks_to_all_of_it() {
    let bench = Bench::new();
    bench.ok("segctl -b max7219 --chain 2 write 123456789");
    let before = bench.ram("-b max7219 --chain 2");
    let outcome = bench.run("segctl -b max7219 bright 3");
    assert!(outcome.stderr.contains(&format!("RAM {before} 00")) && !outcome.stderr.contains("warning"), "{outcome:?}");
    assert_eq!(bench.ram("-b max7219 --chain 2"), before);
    assert_eq!(bench.json("segctl -b max7219 --chain 2 status --json")["brightness"], 3);
}

#[test]
fn a_stopping_scroll_or_clock_blanks_only_digits_that_nobody_has_written_since() {
    for command in ["write --overflow scroll --step 1h 88888", "clock --format 8888"] {
        let bench = Bench::with_four_digits();
        let running = bench.start(&format!("exec segctl {command} 2>/dev/null"));
        bench.await_that(|bench| bench.ram("").ends_with("7f"));
        // Held in its wait, so that the write surely comes before the tidying up.
        running.stop_between_transactions(&bench);
        running.signal(Signal::SIGTERM);
        bench.ok("segctl write --at 1-2 42");
        assert_eq!((running.interrupt(Signal::SIGCONT).status, &*bench.ram("")), (143, "66 5b"), "{command}");
    }
}

#[test]
fn a_write_straight_after_a_kill_is_never_blanked() {
    for (signal, status) in [("TERM", "143\n"), ("INT", "130\n")] {
        let bench = Bench::with_four_digits();
        let script = format!(
            "env --default-signal segctl write --overflow scroll --loops 0 --step 10ms 88888 2>/dev/null &
            until [[ $(segctl status 2>/dev/null) == *7f* ]]; do :; done
            kill -{signal} $!; segctl write 42; wait $! || echo $?"
        );
        for _ in 0..20 {
            assert_eq!((&*bench.ok(&script), &*bench.ram("")), (status, "00 00 66 5b"));
        }
    }
}

#[test]
fn the_digits_of_a_killed_clock_go_blank_with_the_next_write() {
    let bench = Bench::with_four_digits();
    bench.start_showing("clock --at 1-2 --format 88", "7f 7f").interrupt(Signal::SIGKILL);
    bench.ok("segctl write --at 4 1");
    assert_eq!(bench.ram(""), "00 00 00 06");
}

#[test]
fn a_lost_picture_is_sent_again_only_where_nobody_has_written_since() {
    let bench = Bench::with_four_digits();
    let mut stream = bench.start("echo $$; exec segctl write - 2>errors");
    let pid = stream.next_line();
    stream.feed("1111\n");
    bench.await_ram("06 06 06 06");
    let mut busy_bus = bench.start("flock state/sim.lock sh -c 'echo held; cat'");
    busy_bus.next_line();
    stream.feed("2222\n");
    bench.await_that(|bench| bench.read("errors").contains("the display is not up to date"));
    stream.signal(Signal::SIGSTOP);
    busy_bus.finish();
    bench.ok(&format!("segctl write --at 3-4 99; kill -CONT {pid}"));
    bench.await_ram("5b 5b 6f 6f");
    assert_eq!(stream.finish().status, 1);
}

#[test]
fn a_countdown_whose_last_picture_arrives_succeeds_though_it_lost_one() {
    let bench = Bench::with_four_digits();
    // It is tried again if the countdown is over before it has lost a picture and got the bus back.
    bench.await_that(|bench| {
        bench.ok("segctl clear");
        let countdown = bench.start("segctl clock --countdown 6s 2>errors");
        bench.await_that(|bench| bench.ram("") != "00");
        let busy_bus = bench.hold_bus();
        let has_lost_one = || bench.read("errors").contains("the display is not up to date");
        bench.await_that(|bench| has_lost_one() || bench.processes().is_empty());
        busy_bus.finish();
        countdown.finish().status == 0 && has_lost_one()
    });
}

#[test]
fn a_single_value_goes_stale_after_its_command_has_returned_and_closed_its_pipes() {
    let bench = Bench::with_four_digits();
    bench.ok("exec 9>lock; flock 9; echo $(segctl write --stale 1h 21.5 2>&1)");
    assert_eq!(bench.ram(""), "00 5b 86 6d");
    bench.ok("flock -n lock true");
    bench.ok("cd segctl; segctl --state-dir ../state write --stale 100ms --fallback E 7");
    bench.await_ram("79");
    bench.await_no_process();
    assert_eq!(bench.ram(""), "79");
}

#[test]
fn a_stream_goes_stale_however_it_ends() {
    let bench = Bench::with_four_digits();
    assert_eq!(bench.run("(echo 21.5; exit 1) | segctl write --stale 200ms -").status, 0);
    bench.await_ram(DASHES);
    for signal in [Signal::SIGTERM, Signal::SIGKILL] {
        let stream = bench.start_showing("write --stale 1h - < <(echo 1; sleep 60)", "00 00 00 06");
        stream.interrupt(signal);
        if signal == Signal::SIGKILL {
            bench.ok("segctl bright up");
        }
        assert_eq!(bench.ram(""), DASHES);
    }
}

#[test]
fn a_signal_to_the_keeper_shows_the_fallback_at_once() {
    for signal in [Signal::SIGTERM, Signal::SIGINT] {
        let bench = Bench::with_four_digits();
        bench.ok("env --default-signal segctl write --stale 1h 1");
        let [waiting] = bench.processes()[..] else { panic!("one process should be left") };
        kill(waiting, signal).unwrap();
        bench.await_no_process();
        assert_eq!(bench.ram(""), DASHES);
    }
}

#[test]
fn many_values_share_one_keeper_which_ends_when_its_folder_is_gone() {
    let bench = Bench::with_four_digits();
    bench.ok("for n in {1..20}; do segctl write --stale 1h $n; done");
    bench.await_that(|bench| bench.processes().len() == 1);
    assert_eq!(bench.ram(""), "00 00 5b 3f");
    fs::remove_dir_all(bench.path("state")).unwrap();
    bench.await_no_process();
    assert!(!bench.path("state").exists());
}

#[test]
fn the_fallback_spares_digits_that_have_been_written_since() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --stale 1h 1234; segctl write --at 1 8");
    bench.processes().into_iter().for_each(|waiting| kill(waiting, Signal::SIGTERM).unwrap());
    bench.await_ram("7f 40 40 40");
}

#[test]
fn a_stream_that_is_silent_from_the_start_spares_what_was_written_after_its_start() {
    let bench = Bench::with_four_digits();
    let _silent = bench.start("segctl write --stale 3s - 2>/dev/null");
    bench.await_that(|bench| bench.read("state/sim-dio.json").contains("claims"));
    bench.ok("segctl write --at 1-2 42");
    bench.await_ram("66 5b 40 40");
}

#[test]
fn a_stale_value_on_a_layer_turns_to_dashes_and_stays() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --layer outside --at 3-4 --stale 100ms 12; segctl write 8888");
    bench.await_no_process();
    bench.ok("segctl bright up");
    assert_eq!(bench.ram(""), "7f 7f 40 40");
}

#[test]
fn an_old_value_goes_stale_if_the_producer_dies_before_its_first_line() {
    let bench = Bench::with_four_digits();
    assert_eq!(bench.run("segctl write 5; false | segctl write --stale 200ms -").status, 2);
    bench.await_ram(DASHES);
    bench.await_no_process();
    let silent = bench.start("segctl write 5; exec segctl write --stale 1h -");
    bench.await_that(|bench| bench.read("state/sim-dio.json").contains("claims"));
    assert_eq!((silent.interrupt(Signal::SIGTERM).status, &*bench.ram("")), (143, DASHES));
}

#[test]
fn a_streams_layer_goes_stale_too_and_an_empty_line_still_takes_it_down() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 7; printf '1\\n\\n' | segctl write --layer t --stale 1h -");
    assert_eq!(bench.ram(""), "00 00 00 07");
    bench.await_no_process();
    bench.ok("echo 1 | segctl write --layer t --stale 200ms -");
    bench.await_ram(DASHES);
}

#[test]
fn a_fallback_that_is_due_while_the_bus_is_busy_arrives_later() {
    let bench = Bench::with_four_digits();
    // It is tried again if the value has gone stale before the bus could be taken.
    let script = "segctl write --stale 500ms 1; flock state/sim.lock sh -c 'segctl status | grep -q 06 && sleep 6'";
    bench.await_that(|bench| bench.run(script).status == 0);
    bench.await_ram(DASHES);
}

#[test]
fn no_process_is_left_if_the_picture_cannot_be_remembered() {
    let bench = Bench::with_four_digits();
    let outcome = bench.run("touch file; segctl --state-dir file write --stale 1h 1");
    assert!(outcome.status == 0 && outcome.stderr.contains("--stale ends with this command"), "{outcome:?}");
    assert_eq!(bench.processes(), []);
}
