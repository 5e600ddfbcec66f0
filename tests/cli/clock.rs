use std::collections::HashSet;

use nix::sys::signal::Signal;

use crate::{bench::Bench, wire::led_frames};

/// Runs `segctl ARGUMENTS` until it has sent this many different pictures, and returns them in order of their bytes.
fn different_pictures(arguments: &str, count: usize) -> Vec<String> {
    let bench = Bench::new();
    let clock = bench.start(&format!("exec segctl {arguments} 2>drawings"));
    let pictures = |bench: &Bench| {
        let drawings = bench.read("drawings");
        let mut pictures: Vec<String> =
            drawings.lines().filter_map(|line| line.strip_prefix("RAM ")).map(str::to_owned).collect();
        pictures.sort();
        pictures.dedup();
        pictures
    };
    bench.await_that(|bench| pictures(bench).len() >= count);
    let seen = pictures(&bench);
    drop(clock);
    seen
}

#[test]
fn the_time_is_that_of_tz_in_the_format_of_date() {
    let bench = Bench::new();
    let _clock = bench.start("TZ=XXX+5:45 segctl -b tm1637 --digits 5 clock --format +%z");
    bench.await_that(|bench| bench.ram("-b tm1637") == "40 3f 6d 66 6d");
}

#[test]
fn blinking_darkens_the_colon_or_the_point_and_moves_no_digit() {
    for board in ["tm1637-clock", "tm1637"] {
        let pictures = different_pictures(&format!("-b {board} clock --blink --format 9:05"), 2);
        assert_eq!(pictures, ["00 6f 3f 6d 00 00", "00 ef 3f 6d 00 00"], "{board}");
    }
}

#[test]
fn a_countdown_shows_each_second_exits_with_0_and_leaves_0_00() {
    let shown = Bench::new().pictures(4, "clock --countdown 0:02");
    assert_eq!(shown, ["00 bf 3f 5b", "00 bf 3f 06", "00 bf 3f 3f"]);
}

#[test]
fn a_stopwatch_counts_up_and_a_long_countdown_takes_the_form_that_fits() {
    assert_eq!(different_pictures("-b tm1650 clock --stopwatch", 2)[..2], ["00 bf 3f 06", "00 bf 3f 3f"]);
    assert!(different_pictures("-b tm1650 clock --countdown 1h30m", 1).contains(&"6f bf 3f 3f".to_owned()));
    assert!(different_pictures("-b tm1650 clock --countdown 2h", 1).contains(&"00 db 3f 3f".to_owned()));
}

#[test]
fn a_clock_shares_the_display_runs_on_beneath_a_notice_and_blanks_only_its_digits() {
    let bench = Bench::new();
    bench.ok("segctl write --at 7 1");
    let clock = bench.start("exec segctl clock --at 1-4 --format 88:88");
    let running = "7f 00 ff 00 7f 00 7f 00 00 00 00 00 06";
    bench.await_that(|bench| bench.ram("") == running);
    let shown = led_frames(&bench.trace("write --at 1-4 --for 1500ms VOL5"));
    assert!(shown[2].starts_with("c0 62 00 3f 00 38 00 6d") && shown[6].contains(running), "{shown:?}");
    assert_eq!(clock.interrupt(Signal::SIGTERM).status, 143);
    assert_eq!(bench.ram(""), "00 00 00 00 00 00 00 00 00 00 00 00 06");
}

#[test]
fn the_default_format_suits_the_digits_of_every_board() {
    let bench = Bench::new();
    let boards = bench.ok("segctl boards | grep -v 'no digits' | cut -d' ' -f1");
    for board in boards.lines() {
        let clock = bench.start(&format!("exec segctl -b {board} --state-dir {board} clock 2>{board}.log"));
        bench.await_that(|bench| !bench.read(&format!("{board}.log")).is_empty());
        assert_eq!(clock.interrupt(Signal::SIGTERM).status, 143);
        assert!(!bench.read(&format!("{board}.log")).contains("segctl:"), "{board}");
    }
}

#[test]
fn what_makes_no_clock_is_refused() {
    let bench = Bench::new();
    for (arguments, expected) in [
        ("--countdown 90", "is not a period with a unit"),
        ("--countdown 1m --stopwatch", "'--countdown <PERIOD>' cannot be used with '--stopwatch'"),
        ("--stopwatch --format %S", "cannot be used with '--format"),
        ("--format %J", "is not a format that `segctl clock --help` describes"),
        ("--at 1-2", "needs 4 digits and there is room for 2"),
    ] {
        bench.refused(&format!("clock {arguments}"), expected);
    }
    let outcome = bench.run("TZ=Europe/Atlantis segctl clock");
    assert!(outcome.status == 2 && outcome.stderr.contains("TZ: \"Europe/Atlantis\""), "{outcome:?}");
}

#[test]
fn whichever_separator_the_format_has_blinks() {
    let pictures = different_pictures("-b tm1650 clock --blink --format 9.05", 2);
    assert_eq!(pictures, ["00 6f 3f 6d", "00 ef 3f 6d"]);
}

#[test]
fn a_colon_on_the_border_of_the_clocks_digits_blinks_and_goes_with_it() {
    let arguments = "-b tm1637-clock clock --blink --at 1-2 --format 12:";
    assert_eq!(different_pictures(arguments, 2), ["06 5b 00 00 00 00", "06 db 00 00 00 00"]);
    let bench = Bench::new();
    let clock = bench.start(&format!("exec segctl {}", arguments.replace("--blink", "")));
    bench.await_that(|bench| bench.ram("-b tm1637-clock") == "06 db");
    clock.interrupt(Signal::SIGTERM);
    assert_eq!(bench.ram("-b tm1637-clock"), "00");
}

#[test]
fn a_format_without_a_field_is_warned_of_with_what_systemd_and_cron_want() {
    for (format, is_warned_of) in [(":", true), ("%%H", true), ("%M", false)] {
        let bench = Bench::new();
        let clock = bench.start(&format!("exec segctl clock --format {format}"));
        bench.await_that(|bench| bench.ram("") != "00");
        let stderr = clock.interrupt(Signal::SIGTERM).stderr;
        assert_eq!(
            stderr.contains("a single % in a shell, %% in a systemd unit, and \\% in a crontab"),
            is_warned_of,
            "{stderr}"
        );
    }
}

#[test]
fn what_the_help_says_of_formats_and_zones_is_true() {
    let bench = Bench::new();
    let help = bench.ok("COLUMNS=1000 segctl clock --help");
    assert!(!help.contains("as for date") && help.contains("within a minute"), "{help}");
    bench.refused("clock --format %OH", "is not a format that");
    let outcome = bench.run("TZ=CET-1CEST segctl clock");
    assert!(outcome.status == 2 && outcome.stderr.contains("a whole rule such as"), "{outcome:?}");
}

#[test]
fn parts_of_a_second_run() {
    // A clock that wakes only on the second shows little but zeros, and never gets this far.
    for (format, count) in [("%1N", 10), ("%2N", 25), ("%.3f", 25)] {
        let pictures = different_pictures(&format!("-b tm1650 clock --format {format}"), count);
        let last_figures: HashSet<&str> = pictures.iter().map(|ram| ram.rsplit(' ').next().unwrap()).collect();
        assert!(last_figures.len() > 2, "{format}: {pictures:?}");
    }
}
