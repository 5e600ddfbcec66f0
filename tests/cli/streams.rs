use crate::{
    bench::{Bench, saved_forms},
    wire::led_frames,
};

#[test]
fn each_line_is_shown_as_it_arrives() {
    let bench = Bench::new();
    let mut writer = bench.start("segctl --digits 1 write -");
    for (line, ram) in [("1\n", "06"), ("2\r\n", "5b"), ("\n", "00")] {
        writer.feed(line);
        bench.await_that(|bench| bench.ram("") == ram);
    }
    assert_eq!(writer.finish().status, 0);
}

#[test]
fn a_serial_ports_nul_before_a_pause_does_not_spoil_the_lines_after_it() {
    let bench = Bench::new();
    bench.ok(r"{ printf '\0'; sleep 0.2; printf '\r'; sleep 0.2; printf '1\r\n2\r\n'; } | segctl --digits 1 write -");
    assert_eq!(bench.ram(""), "5b");
}

#[test]
fn text_as_people_save_it_shows_like_clean_text() {
    for form in saved_forms("-3°C\n1.5\n") {
        let bench = Bench::new();
        bench.file("text", &form);
        assert_eq!(bench.pictures(4, "write - <text"), ["40 4f 63 39", "00 00 86 6d"], "{form:?}");
    }
}

#[test]
fn a_line_that_cannot_be_shown_is_reported_and_the_stream_goes_on() {
    let bench = Bench::new();
    let outcome = bench.run("printf '1\\n123\\n3\\n' | segctl --digits 1 write -");
    assert!(outcome.status == 2 && outcome.stderr.contains("line 2: \"123\" needs 3 digits"), "{outcome:?}");
    assert_eq!(bench.ram(""), "4f");
}

#[test]
fn no_line_at_all_is_an_error_and_only_a_minus_reads_stdin() {
    let bench = Bench::new();
    bench.refused("write - </dev/null", "stdin ended without a line");
    bench.refused("write $empty <<<12", "nothing to write");
}

#[test]
fn an_endless_line_is_refused_in_little_memory() {
    for source in ["cat /dev/zero", "yes 8 | tr -d '\\n'"] {
        let outcome = Bench::new().run(&format!("ulimit -v 200000; {source} | segctl write --overflow clip -"));
        assert!(outcome.status == 2 && outcome.stderr.contains("limit of 4096 characters"), "{outcome:?}");
    }
}

#[test]
fn endless_scrolling_gives_way_to_the_next_line() {
    let bench = Bench::new();
    let mut writer = bench.start("segctl --digits 1 write --overflow scroll --loops 0 --step 1ms - 2>/dev/null");
    writer.feed("111\n");
    bench.await_that(|bench| bench.ram("") == "06");
    writer.feed("2\n");
    assert_eq!((writer.finish().status, &*bench.ram("")), (0, "5b"));
}

#[test]
fn a_drawing_in_a_pipe_is_plain_text_on_stderr() {
    let outcome = Bench::new().run("segctl --digits 2 write 8.8");
    assert!(outcome.stdout.is_empty() && outcome.stderr.contains("▄▀▀▀▀▄") && !outcome.stderr.contains('\x1b'));
}

#[test]
fn a_closed_stdout_ends_a_command_quietly_and_a_full_disk_does_not() {
    let bench = Bench::new();
    for command in ["keys --watch", "completions bash"] {
        let outcome = bench.run(&format!("set -o pipefail; segctl {command} | true"));
        assert_eq!((outcome.status, &*outcome.stderr), (0, ""), "{command}");
    }
    let outcome = bench.run("segctl keys --json >/dev/full");
    assert!(outcome.status == 1 && outcome.stderr.contains("cannot write to stdout"), "{outcome:?}");
}

#[test]
fn no_file_of_segctls_stands_in_for_a_stream_that_the_caller_has_closed() {
    let bench = Bench::new();
    bench.ok("segctl --digits 1 --trace wires.vcd write 1 <&- >&- 2>&-");
    assert_eq!((bench.read("state/sim.lock"), bench.read("wires.vcd").contains("RAM")), (String::new(), false));
    assert_eq!(bench.ram(""), "06");
}

#[test]
fn empty_lines_at_the_end_of_a_file_leave_its_last_value_and_those_from_a_pipe_do_not() {
    let bench = Bench::new();
    bench.file("values", "1\n\n2\r\n\r\n \n").file("empty", "\n");
    assert_eq!(bench.pictures(1, "write - <values"), ["06", "00", "5b"]);
    assert_eq!(bench.pictures(1, "write - < <(cat values)"), ["06", "00", "5b", "00", "00"]);
    assert_eq!(bench.pictures(1, "write - <empty"), ["00"]);
}

#[test]
fn with_a_fallback_a_bad_line_leaves_no_stale_value_and_is_no_error() {
    for bad in ["10000", "nan"] {
        let shown =
            Bench::new().pictures(4, &format!("write --decimals 0 --fallback ---- - < <(echo 9999; echo {bad})"));
        assert_eq!(shown, ["6f 6f 6f 6f", "40 40 40 40"]);
    }
}

#[test]
fn latest_skips_a_flood_and_ends_on_its_last_line() {
    let bench = Bench::new();
    let shown = bench.pictures(6, "--speed 5k write --latest - < <(seq 100000)");
    assert!(shown.len() < 1000, "{} pictures", shown.len());
    assert_eq!(shown.last().unwrap(), "06 3f 3f 3f 3f 3f");
}

#[test]
fn a_flood_adds_nothing_to_a_streams_memory() {
    let bench = Bench::new();
    let mut writer = bench.start("echo $$; exec segctl --digits 1 write --latest --fallback - - 2>/dev/null");
    let status = format!("/proc/{}/status", writer.next_line().trim());
    let mut kilobytes_after = |lines: usize, last: &str, ram: &str| {
        writer.feed(format!("{:01000}\n", 1).repeat(lines) + last);
        bench.await_that(|bench| bench.ram("") == ram);
        let status = std::fs::read_to_string(&status).unwrap();
        status.split_once("RssAnon:").unwrap().1.split_whitespace().next().unwrap().parse::<usize>().unwrap()
    };
    let before = kilobytes_after(100, "1\n", "06");
    assert!(kilobytes_after(4000, "2\n", "5b") < before + 1000);
}

#[test]
fn with_latest_a_repeated_line_scrolls_on_and_another_shows_at_once() {
    let bench = Bench::new();
    let mut writer = bench.start("segctl --trace wires.vcd --digits 2 write --overflow scroll --step 1h --latest -");
    writer.feed("123\n");
    bench.await_that(|bench| bench.ram("") == "00 00 06");
    // The start of a line is no line yet, and must not hold anything up.
    writer.feed("123\n7");
    writer.await_input_read(&bench);
    writer.feed("\n");
    assert_eq!((writer.finish().status, &*bench.ram("")), (0, "00 00 07"));
    assert_eq!(led_frames(&bench.read("wires.vcd")).iter().filter(|frame| frame.starts_with("c0")).count(), 2);
}

#[test]
fn a_silent_stream_shows_dashes_or_its_fallback_until_the_next_line() {
    for (fallback, stale) in [("", "40 00 40"), ("--fallback E", "79")] {
        let bench = Bench::new();
        let mut writer = bench.start(&format!("segctl --digits 2 write --stale 100ms {fallback} -"));
        writer.feed("1\n");
        bench.await_that(|bench| bench.ram("") == stale);
        writer.feed("2\n");
        let outcome = writer.finish();
        assert!(outcome.status == 0 && outcome.stderr.contains("RAM 00 00 5b"), "{outcome:?}");
    }
}

#[test]
fn dwell_keeps_a_line_on_the_display_while_the_next_waits() {
    let bench = Bench::new();
    let _writer = bench.start("seq 2 | segctl --digits 1 write --dwell 1h -");
    bench.await_that(|bench| bench.ram("") != "00");
    assert_eq!([bench.ram(""), bench.ram("")], ["06", "06"]);
}
