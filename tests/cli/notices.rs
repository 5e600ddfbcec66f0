use nix::sys::signal::Signal;

use crate::bench::{Bench, Running};

/// Starts `segctl write ARGUMENTS` on four digits, and waits until the display shows `ram`.
fn put_up(bench: &Bench, arguments: &str, ram: &str) -> Running {
    let notice = bench.start(&format!("exec env --default-signal segctl write {arguments} 2>/dev/null"));
    bench.await_that(|bench| bench.ram("") == ram);
    notice
}

fn bench() -> Bench {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'tm1650'");
    bench
}

#[test]
fn what_lies_under_a_notice_comes_back_with_its_brightness() {
    let bench = Bench::new();
    bench.ok("segctl --digits 2 write --bright 1 12");
    let frames = bench.frames("--digits 2 write --for 50ms --at 2 --bright 7 8");
    let brief: Vec<&str> = frames
        .iter()
        .filter(|frame| frame.starts_with(['c', '8']))
        .map(|frame| &frame[..frame.len().min(11)])
        .collect();
    assert_eq!(brief, ["c0 06 00 7f", "8f", "c0 06 00 5b", "89"]);
}

#[test]
fn others_write_beneath_a_notice_and_what_they_wrote_last_comes_back() {
    let bench = bench();
    let notice = put_up(&bench, "--for 1h --at 1-2 88", "7f 7f");
    bench.ok("segctl write 1234; segctl write --poke 0=07; segctl bright 2");
    assert_eq!(bench.ram(""), "7f 7f 4f 66");
    assert_eq!((notice.interrupt(Signal::SIGTERM).status, &*bench.ram("")), (143, "07 5b 4f 66"));
}

#[test]
fn only_the_hours_blink() {
    let bench = Bench::new();
    bench.ok("segctl --digits 4 write 12.53");
    let shown = bench.pictures(4, "write --at 1-2 --blink --for 1400ms 12.");
    assert_eq!(shown, ["06 db 6d 4f", "00 00 6d 4f", "06 db 6d 4f", "06 db 6d 4f"]);
}

#[test]
fn a_newer_notice_replaces_an_older_one_whose_end_then_changes_nothing() {
    let bench = bench();
    let blinking = put_up(&bench, "--blink --at 1 1", "06");
    let steady = put_up(&bench, "--for 1h --at 2 2", "00 5b");
    assert_eq!(blinking.finish().status, 0);
    let newest = put_up(&bench, "--for 1h --at 3 3", "00 00 4f");
    steady.interrupt(Signal::SIGINT);
    assert_eq!(bench.ram(""), "00 00 4f");
    newest.interrupt(Signal::SIGHUP);
    assert_eq!(bench.ram(""), "00");
}

#[test]
fn a_killed_notice_is_ended_by_the_first_write_after_its_time() {
    for (arguments, write) in [("--for 2s", "write --at 4 1"), ("--blink", "bright 1; segctl write --poke 3=06")] {
        let bench = bench();
        bench.ok("segctl write --align left 7");
        assert_eq!(put_up(&bench, &format!("{arguments} --at 1-2 88"), "7f 7f").interrupt(Signal::SIGKILL).status, 137);
        bench.ok(&format!("sleep 2; segctl {write}"));
        assert_eq!(bench.ram(""), "07 00 00 06");
    }
}

#[test]
fn a_notice_works_in_colour() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'mu203'").ok("segctl write --align left 11");
    let notice = put_up(&bench, "--for 1h --at 1 --color red 7", "11 10 00 00 07 70");
    notice.interrupt(Signal::SIGTERM);
    assert_eq!(bench.ram(""), "07 70 00 00 07 70");
}
