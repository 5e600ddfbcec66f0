use nix::sys::signal::Signal;

use crate::bench::Bench;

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
    let bench = Bench::with_four_digits();
    let notice = bench.start_showing("write --for 1h --at 1-2 88", "7f 7f");
    bench.ok("segctl write 1234; segctl write --poke 0=07; segctl bright 2");
    assert_eq!(bench.ram(""), "7f 7f 4f 66");
    assert_eq!((notice.interrupt(Signal::SIGTERM).status, &*bench.ram("")), (143, "07 5b 4f 66"));
}

#[test]
fn only_the_hours_blink() {
    let (bench, lit, dark) = (Bench::with_four_digits(), "06 db 6d 4f", "00 00 6d 4f");
    bench.ok("segctl write 12.53");
    let notice = bench.start_showing("write --at 1-2 --blink=50ms 12.", dark);
    for half in [lit, dark] {
        bench.await_that(|bench| {
            let ram = bench.ram("");
            assert!(ram == lit || ram == dark, "{ram}");
            ram == half
        });
    }
    notice.interrupt(Signal::SIGTERM);
    assert_eq!(bench.ram(""), lit);
}

#[test]
fn a_newer_notice_replaces_an_older_one_whose_end_then_changes_nothing() {
    let bench = Bench::with_four_digits();
    let blinking = bench.start_showing("write --blink --at 1 1", "06");
    let steady = bench.start_showing("write --for 1h --at 2 2", "00 5b");
    assert_eq!(blinking.finish().status, 0);
    let newest = bench.start_showing("write --for 1h --at 3 3", "00 00 4f");
    steady.interrupt(Signal::SIGINT);
    assert_eq!(bench.ram(""), "00 00 4f");
    newest.interrupt(Signal::SIGHUP);
    assert_eq!(bench.ram(""), "00");
}

#[test]
fn a_killed_notice_is_ended_by_the_next_command_that_sends() {
    for (arguments, write) in [("--for 1h", "write --at 4 1"), ("--blink", "write --poke 3=06")] {
        let bench = Bench::with_four_digits();
        bench.ok("segctl write --align left 7");
        assert_eq!(
            bench.start_showing(&format!("write {arguments} --at 1-2 88"), "7f 7f").interrupt(Signal::SIGKILL).status,
            137
        );
        bench.ok(&format!("segctl {write}"));
        assert_eq!(bench.ram(""), "07 00 00 06");
    }
}

#[test]
fn a_notice_works_in_colour() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'mu203'").ok("segctl write --align left 11");
    let notice = bench.start_showing("write --for 1h --at 1 --color red 7", "11 10 00 00 07 70");
    notice.interrupt(Signal::SIGTERM);
    assert_eq!(bench.ram(""), "07 70 00 00 07 70");
}

#[test]
fn a_replaced_notice_does_not_wait_out_its_time() {
    let bench = Bench::with_four_digits();
    let first = bench.start_showing("write --for 1h 1", "00 00 00 06");
    bench.ok("segctl write --for 50ms 2");
    assert_eq!((first.await_end().status, &*bench.ram("")), (0, "00"));
}

#[test]
fn a_stream_whose_notice_was_replaced_puts_its_next_line_up_again() {
    let bench = Bench::with_four_digits();
    let mut stream = bench.start("segctl write --for 1h --at 1 - 2>/dev/null");
    stream.feed("1\n");
    bench.await_ram("06");
    bench.ok("segctl write --for 2500ms 2");
    stream.feed("7\n");
    bench.await_ram("07");
}

#[test]
fn an_empty_line_takes_a_blinking_notice_down() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 1234; printf 'ALAr\\n\\n' | segctl write --blink -");
    assert_eq!(bench.ram(""), "06 5b 4f 66");
}
