//! Input that is still being written. A line that waits for the end of the input makes these tests hang, and fail.

use super::{readings::sequence, waves::Waves};
use crate::bench::Bench;

fn text_of(line: String) -> String {
    line.trim_end().split_once('\t').unwrap_or_else(|| panic!("{line:?} is no reading")).1.to_owned()
}

#[test]
fn a_sniffers_frames_are_printed_as_they_arrive() {
    let bench = Bench::new();
    let mut decode = bench.start("segctl decode -");
    decode.feed("8\n");
    assert!(decode.next_line().starts_with("-  08  display mode"));

    let mut decode = bench.start("segctl decode --text -");
    for (frames, expected) in [("40\r\nc0 06\r\n8f\r\n", "-\t1\n"), ("c0 5b\r\n", "-\t2\n")] {
        decode.feed(frames);
        assert_eq!(decode.next_line(), expected);
    }
    assert_eq!(decode.finish().status, 0);
}

#[test]
fn a_serial_ports_nul_before_a_pause_does_not_spoil_the_frames_after_it() {
    let script =
        r"{ printf '\0'; sleep 0.2; printf '\r'; sleep 0.2; printf '40\r\nc0 06\r\n'; } | segctl decode --text -";
    assert_eq!(Bench::new().ok(script), "-\t1\n");
}

#[test]
fn a_heading_that_waits_for_its_rows_is_no_frame() {
    let bench = Bench::new();
    let table = sequence(&bench, "mc2102", &[("write 1", 0)]).unnamed().sampled_at(5_000_000).csv();
    bench.file(
        "rows.csv",
        table.lines().skip(2).flat_map(|row| [row.split_once(',').unwrap().1, "\n"]).collect::<String>(),
    );
    assert_eq!(bench.ok("{ echo D0,D1,D2; sleep 0.7; cat rows.csv; } | segctl decode --text -"), "-\t1\n");
}

#[test]
fn samples_on_named_channels_are_printed_as_they_arrive() {
    let bench = Bench::new();
    let waves = sequence(&bench, "mc2102", &[("write 1", 30), ("write 2", 30)]);
    let mut decode = bench.start("segctl decode --text --stb D0 --clk D1 --dio D2 -");
    decode.feed(waves.unnamed().csv());
    assert_eq!([(); 2].map(|()| text_of(decode.next_line())), ["1", "2"]);
    assert_eq!(decode.finish().stdout, "");
}

#[test]
fn the_last_picture_of_a_dump_of_changes_counts_when_the_stream_falls_silent() {
    let bench = Bench::new();
    let trace = bench.trace("-b tm1650 write 1234");
    let up_to_the_last_change = trace.trim_end().trim_end_matches(|c: char| c == '#' || c.is_ascii_digit());
    let mut decode = bench.start("segctl -b tm1650 decode --text -");
    decode.feed(format!("{up_to_the_last_change}\n"));
    assert_eq!(text_of(decode.next_line()), "1234");
}

#[test]
fn channels_without_names_are_found_in_a_stream_once_it_has_many_frames() {
    let bench = Bench::new();
    let refresh = sequence(&bench, "mc2102", &[("write 5", 1)]).unnamed();
    let mut decode = bench.start("segctl decode --text -");
    decode.feed(std::iter::repeat_n(refresh, 50).reduce(Waves::followed_by).unwrap().csv());
    assert_eq!(text_of(decode.next_line()), "5");
}

#[test]
fn frames_that_are_more_than_the_memory_allowed_are_read() {
    // Long lines keep a debug build quick.
    let script = "yes \"c0 06 #$(printf %4000s x)\" | head -n 16000 | (ulimit -v 60000; segctl decode --text -)";
    assert_eq!(Bench::new().run(script).stdout, "-\t1\n");
}
