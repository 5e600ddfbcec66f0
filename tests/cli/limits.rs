//! Configurations and rows that are as large as they may be, and larger.

use crate::bench::Bench;

fn bench_with(configuration: String) -> Bench {
    let bench = Bench::new();
    bench.file("segctl/config.toml", configuration);
    bench
}

/// Displays `m0`, `m1` and so on, each on a line of its own.
fn displays(count: usize) -> String {
    (0..count).map(|number| format!("[displays.m{number}]\nstb = 'LINE{number}'\n")).collect()
}

fn join(name: &str, numbers: std::ops::Range<usize>) -> String {
    let names: Vec<String> = numbers.map(|number| format!("m{number}")).collect();
    format!("[displays.{name}]\njoin = {names:?}\n")
}

#[test]
fn a_file_may_have_ten_thousand_displays() {
    bench_with(displays(10_000)).ok("segctl -d M9999 write 1");
    bench_with(displays(10_001)).refused("-d m0 write 1", "has 10001 displays, and the limit is 10000");
}

#[test]
fn a_mistake_far_down_a_long_file_has_its_line() {
    bench_with(displays(1000) + "[displays.M7]\n").refused("write 1", "line 2001: the name \"M7\" is used twice");
}

#[test]
fn a_row_may_have_a_thousand_modules_however_it_is_joined() {
    let rows = [join("most", 0..1000), join("more", 0..1001), join("left", 0..600), join("right", 600..1001)];
    let bench = bench_with(displays(1001) + &rows.concat());
    bench.refused("-d most decode -", "joins 1000");
    let too_long = "more than the limit of 1000 modules";
    bench.refused("-d more write 1", too_long);
    bench.refused("-d left,right write 1", too_long);
    bench.refused("-d most,m1000 write 1", too_long);
    bench.refused(&format!("-b ht16k33 --address {} write 1", ["70"; 1001].join(",")), too_long);
}

#[test]
fn joins_may_lie_a_hundred_deep() {
    let joins: String = (1..=101).map(|number| join(&format!("m{number}"), number - 1..number)).collect();
    let bench = bench_with(displays(1) + &joins);
    bench.ok("segctl -d m100 write 1");
    bench.refused("-d m101 write 1", "deeper than the limit of 100");
}

#[test]
fn each_key_of_a_long_row_has_a_name_of_its_own() {
    let bench = bench_with(format!("board = 'led-and-key'\n{}{}", displays(100), join("row", 0..100)));
    assert_eq!(bench.ok("segctl -d row --sim-press s1,s2-2,s8-100 keys"), "S1\nS2-2\nS8-100\n");
}
