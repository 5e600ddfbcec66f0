//! What becomes of a value that comes through a pipe.

use nix::sys::signal::Signal;

use crate::bench::Bench;

#[test]
fn a_page_keeps_the_last_value_of_a_brief_stream() {
    let bench = Bench::with_four_digits();
    for (source, value) in [("echo 15 |", "15"), ("seq 3 |", "3"), ("printf 7 >file; <file", "7")] {
        bench.await_output(&format!("{source} segctl write --page disk - && segctl page"), "  main\n* disk\n");
        assert_eq!(bench.text(""), value);
    }
}

#[test]
fn a_page_that_a_brief_stream_has_left_takes_its_turns() {
    let bench = Bench::with_four_digits();
    bench.ok("for page in 1 2; do segctl write --page p$page --page-time 50ms - <<<$page; done");
    for text in ["1", "2", "1"] {
        bench.await_text("", text);
    }
}

#[test]
fn the_wait_for_a_busy_bus_does_not_make_a_stream_long() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 1; echo 15 >file");
    // A machine that is too busy to free the bus within 2 s fails the write, and then it is tried again.
    bench.await_that(|bench| {
        let holder = "flock state/sim.lock sh -c 'echo held; sleep 1.1'";
        bench.run(&format!("{holder} | {{ read -r; cat file | segctl write --page disk -; }}")).status == 0
    });
    assert!(bench.ok("segctl page").contains("disk"));
}

#[test]
fn a_longer_stream_a_dwell_and_a_signal_take_the_page_along() {
    let bench = Bench::with_four_digits();
    let mut long = bench.start("segctl write --page disk -");
    long.feed("15\n");
    bench.await_text("", "15");
    std::thread::sleep(std::time::Duration::from_millis(1100));
    assert_eq!((long.finish().status, bench.ok("segctl page")), (0, "* main\n".to_owned()));

    assert_eq!(bench.ok("echo 15 | segctl write --page disk --dwell 10ms -; segctl page"), "* main\n");

    let mut stopped = bench.start("exec segctl write --page disk -");
    stopped.feed("15\n");
    bench.await_text("", "15");
    stopped.interrupt(Signal::SIGTERM);
    assert_eq!(bench.ok("segctl page"), "* main\n");
}

#[test]
fn a_layer_goes_with_its_stream_and_a_hint_names_the_remedies() {
    let bench = Bench::with_four_digits();
    // On a machine that stalls, the layer may have lain for too long to need one.
    let advice = "as an argument, or add --for or --stale";
    bench.await_that(|bench| bench.hints("echo AL | segctl write --layer alarm -").concat().contains(advice));
    assert_eq!(bench.text(""), "");
    for option in ["--for 10ms", "--dwell 10ms", "--stale 1h"] {
        assert_eq!(bench.hints(&format!("echo AL | segctl write --layer alarm {option} -")), [""; 0]);
    }
}

#[test]
fn a_carriage_return_before_a_line_is_no_empty_line() {
    let bench = Bench::with_four_digits();
    for lines in [r"\r10%%\r20%%\r30%%\n", r"\r10%%\n\r20%%\n\r30%%\n", r"\r10%%\r\n\r30%%"] {
        bench.ok(&format!("segctl clear; printf '{lines}' | segctl write --number -"));
        assert_eq!(bench.text(""), "30");
    }
    for lines in [r"1\r\n\r\n", r"1\r\r"] {
        bench.ok(&format!("printf '{lines}' | segctl write -"));
        assert_eq!(bench.text(""), "");
    }
}
