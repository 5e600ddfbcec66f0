//! `bright` in the configuration.

use std::time::SystemTime;

use nix::sys::signal::Signal;
use serde_json::{Value, json};

use crate::bench::Bench;

/// A `TZ` in which it is so many seconds after midnight now.
fn zone_in_which_it_is(seconds: u64) -> String {
    let behind = (SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs() - seconds) % 86_400;
    format!("TZ=XXX{}:{:02}:{:02}", behind / 3600, behind / 60 % 60, behind % 60)
}

fn light_after(bench: &Bench, script: &str) -> Value {
    let status = bench.json(&format!("{script}; segctl status --json"));
    json!([status["brightness"], status["on"]])
}

#[test]
fn one_level_is_that_with_which_the_display_starts() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "bright = '100%'");
    for (command, level) in
        [("write 1", 7), ("bright 2", 2), ("write 2", 2), ("init --bright 1", 1), ("write 3", 1), ("init", 7)]
    {
        assert_eq!(light_after(&bench, &format!("segctl {command}")), json!([level, true]), "{command}");
    }
}

#[test]
fn after_a_boot_at_night_the_display_is_dim_and_a_level_by_hand_lasts() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", include_str!("../samples/config-v3.toml"));
    for (hour, level) in [(23, 0), (3, 0), (12, 7)] {
        let zone = zone_in_which_it_is(hour * 3600);
        assert_eq!(light_after(&bench, &format!("rm -rf state; {zone} segctl write 1")), json!([level, true]));
        assert_eq!(light_after(&bench, &format!("export {zone}; segctl bright 5; segctl write 2")), json!([5, true]));
    }
    assert_eq!(light_after(&bench, "rm -r state; export SEGCTL_DISPLAY=shelf; segctl write 1"), json!([4, true]));
    assert_eq!(bench.processes(), []);
}

#[test]
fn an_entry_lights_a_dark_display_only_if_the_table_has_darkened_it() {
    // Each table has an entry that has come due more recently than those before it.
    let tables = ["'09:00' = 'off'", "'10:00' = 6", "'11:00' = 'off'", "'11:30' = 2"];
    for (by_hand, is_lit_again) in [("true", true), ("segctl bright up", true), ("segctl bright off", false)] {
        let (bench, zone) = (Bench::new(), zone_in_which_it_is(12 * 3600));
        let write_under = |table: &str, then: &str| {
            bench.file("segctl/config.toml", format!("[bright]\n{table}"));
            light_after(&bench, &format!("export {zone}; segctl write 1; {then}"))
        };
        assert_eq!(write_under(tables[0], by_hand)[1], false);
        assert_eq!(write_under(tables[1], "true"), json!([6, is_lit_again]));
        assert_eq!(write_under(tables[2], "true"), json!([6, false]));
        assert_eq!(write_under(tables[3], "true"), json!([2, is_lit_again]));
    }
}

#[test]
fn keep_applies_an_entry_when_it_comes_due() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "bright = { '07:00' = 7, '22:00' = 1 }");
    let level = || bench.json("segctl status --json")["brightness"].as_u64().unwrap();
    // It is tried again if the entry has come due before the level of the day was seen.
    bench.await_that(|bench| {
        bench.ok("rm -rf state");
        let keep = bench.start(&format!("{} exec segctl keep 2>/dev/null", zone_in_which_it_is(22 * 3600 - 2)));
        bench.await_that(|_| [7, 1].contains(&level()));
        let was_day = level() == 7;
        bench.await_that(|_| level() == 1);
        keep.interrupt(Signal::SIGKILL);
        was_day
    });
}

#[test]
fn a_bad_table_is_refused_with_its_line() {
    for (text, cause) in [
        ("\nbright = 9", "line 2: unknown mc2102 brightness \"9\""),
        ("bright = '+2'", "line 1: `bright` takes a level"),
        ("bright = 'on'", "line 1: `bright` takes a level"),
        ("[bright]\n'24:00' = 1", "line 2: \"24:00\" is not a time of the day"),
        ("[bright]\n'7:00' = 1\n'07:00' = 2", "line 3: `bright` has two levels for 07:00"),
        ("bright = {}", "`bright` has no entry"),
        ("bright = [1]", "takes a string or a number"),
    ] {
        Bench::new().file("segctl/config.toml", text).refused("write 1", cause);
    }
    Bench::new().file("segctl/config.toml", "bright = '50%'").ok("segctl -b ht1621 init");
}

#[test]
fn a_changed_level_of_the_entry_in_force_is_applied_by_the_next_write() {
    let (bench, zone) = (Bench::new(), zone_in_which_it_is(22 * 3600 + 600));
    let level_under = |table: &str, then: &str| {
        bench.file("segctl/config.toml", format!("[bright]\n{table}"));
        light_after(&bench, &format!("export {zone}; segctl write 1; {then}"))[0].clone()
    };
    assert_eq!(level_under("'07:00' = 7\n'22:00' = 0", "true"), 0);
    assert_eq!(level_under("'07:00' = 7\n'22:00' = 3", "true"), 3);
    // A change to another entry leaves a level alone that was set by hand.
    assert_eq!(level_under("'07:00' = 7\n'22:00' = 3", "segctl bright 5"), 5);
    assert_eq!(level_under("'08:00' = 6\n'22:00' = 3", "true"), 5);
}

#[test]
fn a_running_clock_follows_the_table_of_the_latest_command() {
    for new_table in ["bright = { '07:00' = 7, '23:30' = 'off' }", ""] {
        let (bench, zone) = (Bench::new(), zone_in_which_it_is(22 * 3600 - 3));
        bench.file("segctl/config.toml", "board = 'led-and-key'\nbright = { '07:00' = 7, '22:00' = 'off' }");
        let _clock = bench.start(&format!("{zone} exec segctl clock --at 1-4 --format %H%M 2>/dev/null"));
        bench.await_that(|bench| !bench.text("").is_empty());
        bench.file("segctl/config.toml", format!("board = 'led-and-key'\n{new_table}"));
        // On a machine that has stalled, the old table has switched it off already.
        bench.ok(&format!("export {zone}; segctl write --at 8 1; segctl bright on"));
        bench.await_that(|bench| bench.text("").starts_with("2200"));
        assert_eq!(light_after(&bench, "true")[1], true, "{new_table}");
    }
}

#[test]
fn darkness_ends_when_the_table_that_caused_it_is_deleted_or_returns_to_its_zone() {
    let (night, noon) = (zone_in_which_it_is(23 * 3600), zone_in_which_it_is(12 * 3600));
    for undo in [format!("{noon} segctl write 2"), format!(": >segctl/config.toml; {night} segctl write 2")] {
        let bench = Bench::new();
        bench.file("segctl/config.toml", "bright = { '07:00' = 7, '20:00' = 'off' }");
        assert_eq!(light_after(&bench, &format!("{noon} segctl write 0; {night} segctl write 1"))[1], false);
        assert_eq!(light_after(&bench, &undo), json!([7, true]), "{undo}");
    }
}
