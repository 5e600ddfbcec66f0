//! `status` says why the display shows what it does, and can be watched.

use nix::sys::signal::{Signal, kill};
use serde_json::{Value, json};

use crate::bench::{Bench, Running};

fn with_eight_digits() -> Bench {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'led-and-key'");
    bench
}

/// What `status` says beneath its drawing, with single spaces, and with `N` for each number of seconds or minutes.
fn list(bench: &Bench) -> Vec<String> {
    let outcome = bench.run("segctl status");
    assert_eq!(outcome.status, 0, "{outcome:#?}");
    let word = |word: &str| match word.trim_end_matches([';', ',']).strip_suffix(['s', 'm']) {
        Some(number) if number.parse::<u32>().is_ok() => format!("N{}", &word[number.len() + 1..]),
        _ => word.to_owned(),
    };
    let lines = outcome.stderr.lines().skip_while(|line| !line.starts_with("layer ") && !line.starts_with("page "));
    lines.map(|line| line.split_whitespace().map(word).collect::<Vec<_>>().join(" ")).collect()
}

/// How the list ends the line of a value that the bench's shell has written.
fn by_bash(bench: &Bench) -> String {
    format!("written N ago by {} (bash)", bench.ok("id -un").trim())
}

fn kill_the_keeper(bench: &Bench) {
    bench.processes().into_iter().for_each(|keeper| kill(keeper, Signal::SIGKILL).unwrap());
    bench.await_no_process();
}

fn is_overdue(bench: &Bench) -> bool {
    bench.json("segctl status --json")["overdue"].as_f64().unwrap() >= 1.0
}

fn next_report(watch: &mut Running) -> Value {
    serde_json::from_str(&watch.next_line()).unwrap()
}

#[test]
fn the_list_has_each_layer_and_page_with_its_text_its_state_and_its_writer() {
    let bench = with_eight_digits();
    bench.ok("segctl clock --detach --at 1-4 --format %C:15
         segctl write --page cpu --at 5-8 --label C --stale 100ms 48
         segctl write --page disk --at 5-8 --label d --stale 1h --fallback --- none
         segctl write --page load --at 5-8 --stale 30m 0.12
         segctl page cpu; segctl page hold
         segctl write --detach --layer alarm --at 1-2 --for 30m AL; true");
    bench.await_text("", "AL15C---");
    let by = by_bash(&bench);
    let expected = [
        format!(r#"layer alarm 1-2 "AL" ends in N {by}"#),
        format!(r#"page main 1-4 "20.15" clock {by}"#),
        format!(r#"page cpu * 5-8 "C---" stale for N {by}"#),
        format!(r#"page disk 5-8 "d---" fallback {by}"#),
        format!(r#"page load 5-8 "0.12" stale in N {by}"#),
        "The pages are held; `segctl page cycle` lets them turn.".to_owned(),
        "The page cpu has been stale for N; find out why its job (bash) has stopped, or run `segctl clear --page cpu`."
            .to_owned(),
        "The page disk shows its fallback; find out why its job (bash) gives no number that fits.".to_owned(),
    ];
    assert_eq!(list(&bench), expected);

    let status = bench.json("segctl status --json");
    let entries = [&status["layers"][0], &status["main"], &status["pages"][0], &status["pages"][1]];
    assert_eq!(entries.map(|entry| &entry["state"]), ["value", "clock", "stale", "fallback"]);
    assert_eq!(entries.map(|entry| &entry["text"]), ["AL", "20.15", "C---", "d---"]);
    for entry in entries {
        assert_eq!([&entry["uid"], &entry["by"]], [&json!(nix::unistd::getuid().as_raw()), &json!("bash")]);
        assert!((0.0..600.0).contains(&entry["age"].as_f64().unwrap()), "{entry}");
    }
}

#[test]
fn a_new_value_is_no_fallback_and_not_stale() {
    let bench = Bench::with_four_digits();
    let state = |bench: &Bench| bench.json("segctl status --json")["main"]["state"].clone();
    bench.ok("segctl write --at 1-2 --fallback=-- none; segctl write --at 3-4 12");
    assert_eq!(state(&bench), "fallback");
    bench.ok("segctl write --at 3-4 --stale 50ms 12");
    bench.await_that(|bench| state(bench) == "stale");
    bench.ok("segctl write 1234");
    assert_eq!(state(&bench), "value");
}

#[test]
fn a_forgotten_layer_and_a_forgotten_main_are_named_with_what_removes_them() {
    let bench = with_eight_digits();
    bench.ok("segctl write 12345678; segctl clock --detach --at 1-4; segctl write --page cpu --at 5-8 48");
    bench.ok("segctl write --layer test --at 1 t; segctl bright off");
    let remarks = [
        "The display is switched off; `segctl bright on` lights it.",
        "The layer test hides what lies beneath it; `segctl clear --layer test` removes it.",
        "Main takes turns with the pages; `segctl clear --at 5-8` blanks it there.",
    ];
    assert_eq!(list(&bench)[3..], remarks);
    bench.ok("segctl bright on; segctl clear --layer test; segctl clear --at 5-8");
    assert_eq!(list(&bench).len(), 2);
}

#[test]
fn after_the_keeper_is_killed_status_and_doctor_say_what_is_overdue() {
    for write in ["write --stale 2s 27", "write --detach --overflow scroll --loops 0 123456789", "timer up"] {
        let bench = Bench::with_four_digits();
        bench.ok(&format!("segctl {write}"));
        kill_the_keeper(&bench);
        bench.await_that(is_overdue);
        let remark = "No keeper is running, and something is overdue by N; start one with `segctl keep`.";
        assert_eq!(list(&bench).last().unwrap(), remark, "{write}");
        assert!(bench.ok("segctl doctor").contains("no keeper is running, and something is overdue by "), "{write}");
        assert_eq!(bench.processes(), [], "status or doctor has started a keeper");
    }
}

#[test]
fn a_missing_keeper_is_named_before_anything_is_overdue() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --stale 1h 27");
    kill_the_keeper(&bench);
    assert_eq!(list(&bench)[1], "No keeper is running, so nothing changes with time; start one with `segctl keep`.");
    assert_eq!(bench.json("segctl status --json")["overdue"], 0.0);
}

#[test]
fn doctor_names_a_stale_page_and_its_job() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --page cpu --stale 50ms 48; segctl write --page disk --stale 1h 15; true");
    bench.await_that(|bench| bench.json("segctl status --json")["pages"][0]["state"] == "stale");
    let checks = bench.ok("segctl doctor --json");
    let stale: Vec<&str> = checks.lines().filter(|line| line.contains(r#""check":"stale""#)).collect();
    let [stale] = stale[..] else { panic!("{checks}") };
    assert!(stale.contains(r#""warn""#) && stale.contains("the page cpu has been stale for "), "{stale}");
    assert!(stale.contains("its job (bash) has stopped, or run `segctl clear --page cpu`"), "{stale}");
}

#[test]
fn a_stale_value_beside_a_fresh_one_is_named_by_its_digits_and_a_stale_led_by_its_name() {
    let bench = with_eight_digits();
    bench.ok("segctl write --at 1-4 --stale 50ms 21; segctl led --stale 50ms led3=on; segctl write --at 5-8 7; true");
    bench.await_no_process();
    let expected = [
        format!(r#"page main 1-8 "---- 7" stale for N last {}"#, by_bash(&bench)),
        "The value at 1-4 has been stale for N; find out why its job has stopped.".to_owned(),
        "The LED led3 has been stale for N; find out why its job has stopped.".to_owned(),
    ];
    assert_eq!(list(&bench), expected);
    assert!(bench.ok("segctl doctor").contains("the LED led3 has been stale for "));
    bench.ok("segctl write --at 1-4 21; segctl led led3=on");
    assert_eq!(list(&bench).len(), 1);
}

#[test]
fn a_fallback_names_the_job_that_gives_no_number() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --page disk --number --fallback ---- none; true");
    let remark = "The page disk shows its fallback; find out why its job (bash) gives no number that fits.";
    assert_eq!(list(&bench)[2], remark);
    assert!(bench.ok("segctl doctor").contains("the page disk shows its fallback"));
}

#[test]
fn the_state_tells_a_stream_that_has_ended_from_what_still_moves() {
    let bench = Bench::with_four_digits();
    bench.ok("echo 1 | segctl write -; true");
    assert_eq!(list(&bench), [format!(r#"page main 1-4 "1" stays {}"#, by_bash(&bench))]);
    bench.ok("segctl write --detach --overflow scroll --loops 0 123456789
         segctl write --detach --layer alarm --blink AL");
    let list = list(&bench);
    assert!(list[0].contains(r#""AL" blinks "#) && list[1].contains(r#""1234" scrolls "#), "{list:?}");
}

#[test]
fn a_parents_name_reaches_neither_the_terminal_nor_the_json_as_it_is() {
    let bench = Bench::with_four_digits();
    bench.ok(r#"printf 'a\033[2J"\302\233b\n' >/proc/$$/comm; segctl write --page p --stale 50ms 1; true"#);
    bench.await_text("", "----");
    assert_eq!(bench.json("segctl status --json")["pages"][0]["by"], "a\x1b[2J\"\u{9b}b\n");
    assert!(list(&bench)[1].ends_with(r#"(a\u{1b}[2J"\u{9b}b\n)"#), "{:?}", list(&bench));
    let output = bench.ok("segctl status 2>&1; segctl status --json; segctl doctor; segctl doctor --json");
    assert!(!output.contains(['\x1b', '\u{9b}']), "{output:?}");
}

#[test]
fn what_an_earlier_release_did_not_store_is_null() {
    let bench = with_eight_digits();
    bench.file("state/sim-stb.json", include_str!("../samples/picture-v5.json"));
    let page = &bench.json("segctl status --json")["pages"][1];
    assert_eq!([&page["state"], &page["age"], &page["uid"], &page["by"]], [&Value::Null; 4]);
    assert!(list(&bench).iter().any(|line| line.contains(r#""45""#) && line.ends_with("by an earlier release")));
}

#[test]
fn a_row_is_listed_as_one_display() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'adafruit-7seg'\naddress = ['70', '71']");
    bench.ok("segctl write --page p --at 3-7 '12 45'; segctl write --detach --for 1h --layer top --at 8 1; true");
    let by = by_bash(&bench);
    let expected = [
        format!(r#"layer top 8-8 "1" ends in N {by}"#),
        r#"page main - "" blank"#.to_owned(),
        format!(r#"page p * 3-7 "12 45" stays {by}"#),
    ];
    assert_eq!(list(&bench), expected);
}

#[test]
fn only_a_first_page_that_takes_turns_with_main_gives_a_hint() {
    let bench = with_eight_digits();
    for first in ["write --page a 1", "clock --detach --page a", "timer --page a 5:00", "write --page a - <<<1"] {
        let hints =
            bench.hints(&format!("segctl clear --all; segctl write 88; segctl {first}; segctl write --page b 2"));
        assert!(hints.len() == 1 && hints[0].contains("the page main"), "{first}: {hints:?}");
    }
    assert_eq!(bench.hints("segctl clear --all; segctl write --at 1-4 88; segctl write --page a --at 5-8 1"), [""; 0]);
}

#[test]
fn a_watch_prints_a_line_at_once_and_then_one_for_each_change() {
    let bench = Bench::with_four_digits();
    let mut watch = bench.start("segctl --trace watch.vcd status --watch --json -n 4");
    assert_eq!(next_report(&mut watch)["text"], "");
    bench.ok("segctl write --stale 1h 12; true");
    let report = next_report(&mut watch);
    assert_eq!([&report["text"], &report["keeper"]], [&json!("12"), &json!(true)]);
    bench.ok("segctl write --stale 1h 12; segctl bright 1");
    assert_eq!(next_report(&mut watch)["brightness"], 1);
    bench.ok("segctl write --layer hidden 12");
    assert_eq!(next_report(&mut watch)["layers"][0]["name"], "hidden");
    let outcome = watch.finish();
    assert_eq!((outcome.status, &*outcome.stdout, &*outcome.stderr), (0, "", ""));
    assert!(!bench.read("watch.vcd").contains("\n0"), "it moved a line");
    bench.refused("status -n 1", "--watch");
}

#[test]
fn a_watch_follows_a_row_and_outlasts_a_deleted_folder() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'adafruit-7seg'\naddress = ['70', '71']");
    let mut watch = bench.start("segctl status --watch --json");
    let mut await_right_module = |text: &str| while next_report(&mut watch)["modules"][1]["text"] != text {};
    await_right_module("");
    bench.ok("segctl write 12345678");
    await_right_module("5678");
    bench.ok("rm -r state");
    await_right_module("");
    bench.ok("segctl write 42");
    await_right_module("42");
}

#[test]
fn into_a_pipe_a_watch_prints_no_escape_codes_and_ends_with_its_reader() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 12");
    assert_eq!(bench.ok("segctl status --watch | head -n1"), "ram 00 00 06 5b\n");
    let output = bench.ok("segctl status --watch 2>&1 >/dev/null | sed '/^page/q'");
    assert!(output.contains(r#""12""#) && !output.contains('\x1b'), "{output:?}");
}
