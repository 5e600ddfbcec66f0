//! Values that take turns.

use nix::sys::signal::Signal;
use serde_json::json;

use crate::bench::Bench;

fn showing(bench: &Bench, options: &str) -> String {
    bench.json(&format!("segctl {options} status --json"))["page"].as_str().unwrap().to_owned()
}

#[test]
fn pages_take_turns_by_name_and_a_blank_own_picture_takes_none() {
    let bench = Bench::with_four_digits();
    bench.ok("for page in c:3 a:1 b:2; do segctl write --page ${page%:*} --page-time 1h ${page#*:}; done");
    assert_eq!(bench.ok("segctl page"), "  main\n  a\n  b\n* c\n");
    for (command, text) in
        [("next", "1"), ("next", "2"), ("previous", "1"), ("previous", "3"), ("B", "2"), ("main", "")]
    {
        bench.ok(&format!("segctl page {command}"));
        assert_eq!(bench.text(""), text, "{command}");
    }
    bench.ok("segctl page c; segctl write 7; segctl page next");
    assert_eq!(bench.text(""), "7");
}

#[test]
fn pages_turn_by_themselves_and_each_goes_stale_by_itself() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --page cpu --page-time 150ms --label C --stale 1h 48");
    bench.ok("segctl write --page load --page-time 150ms --label L --stale 1h 1; segctl write --page load --label L --stale 1s 2");
    for text in ["L---", "C 48", "L---"] {
        bench.await_text("", text);
    }
    let pages = bench.json("segctl status --json")["pages"].take();
    assert_eq!([&pages[0]["text"], &pages[1]["name"], &pages[1]["text"]], ["C 48", "load", "L---"]);
    assert_eq!(pages[1].get("stale_in"), None);
}

#[test]
fn a_page_alternates_with_a_clock_or_stands_beside_it_and_a_layer_covers_it() {
    let bench = Bench::with_four_digits();
    let _clock = bench.start_showing("clock --at 1-2 --format 88", "7f 7f");
    bench.ok("segctl write --page a --at 3-4 --page-time 1h 11");
    assert_eq!((&*showing(&bench, ""), &*bench.text("")), ("a", "8811"));
    bench.ok("segctl write --page b --page-time 1h 2222; segctl page b; segctl page hold; segctl page next");
    assert_eq!((&*showing(&bench, ""), &*bench.text("")), ("main", "88"));
    bench.ok("segctl page b; segctl write --layer alarm --at 1 7; segctl write --page b 3333");
    assert_eq!(bench.text(""), "7333");
}

#[test]
fn a_hold_lasts_across_next_and_needs_no_keeper_until_cycle() {
    let bench = Bench::with_four_digits();
    bench.ok("for page in 1 2; do segctl write --page $page --page-time 100ms $page; done");
    bench.ok("segctl page hold; segctl page 1; segctl page next");
    bench.await_no_process();
    assert_eq!(bench.json("segctl page --json"), json!({"page": "2", "names": ["main", "1", "2"], "held": true}));
    assert!(bench.ok("segctl doctor").contains("2 is held until `segctl page cycle`"));
    assert!(bench.ok("segctl page cycle; segctl doctor").contains("main, 1 and 2 take turns"));
    bench.await_text("", "1");
}

#[test]
fn adding_or_removing_another_page_does_not_cut_a_turn_short_and_init_removes_all() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --page m --page-time 1h 5; segctl write --page a 1; segctl write --page z --page-time 1h 9");
    bench.ok("segctl clear --page a; segctl clear --page a; segctl write --page m 6");
    assert_eq!(bench.text(""), "6");
    bench.ok("segctl clear --page m");
    assert!(bench.ok("segctl status").ends_with("page z *\n"));
    bench.ok("segctl init");
    assert_eq!(bench.ok("segctl page"), "* main\n");
}

#[test]
fn a_scroll_on_a_page_needs_no_command_starts_with_its_turn_and_lasts_one_pass() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --page a --page-time 1h 1; segctl write --page b --overflow scroll --step 1h 23456");
    bench.ok("segctl page b");
    assert_eq!(bench.text(""), "2");
    bench.ok("segctl write --page b --page-time 1h --overflow scroll --step 10ms 23456");
    bench.await_text("", "1");
}

#[test]
fn a_running_command_takes_its_page_with_it_and_ends_when_that_is_removed() {
    let bench = Bench::with_four_digits();
    let clock = bench.start_showing("clock --page time --format 8888", "7f 7f 7f 7f");
    clock.interrupt(Signal::SIGTERM);
    assert_eq!(bench.ok("segctl page"), "* main\n");
    let stream = bench.start_showing("write --page a - < <(echo 1; sleep 60)", "00 00 00 06");
    bench.ok("segctl clear --page a");
    bench.await_no_process();
    drop(stream);
    bench.ok("echo 2 | segctl write --page a --stale 1h -");
    assert_eq!(bench.text(""), "2");
}

#[test]
fn bad_pages_are_refused_before_any_line_moves() {
    let bench = Bench::with_four_digits();
    bench.refused("page next", "the display has no pages");
    bench.ok("for n in {1..16} 16; do segctl write --page $n --page-time 1h $n; done; segctl write --layer 17 1");
    for (arguments, cause) in [
        ("write --page 17 1", "no room for more than its 16 pages"),
        ("page cpu", "unknown page \"cpu\""),
        ("write --page main 1", "the display's own picture"),
        ("clock --page Hold", "is a word of `segctl page`"),
        ("write --page 1 --layer a 1", "cannot be used with"),
        ("write --page 1 --loops 2 1", "cannot be used with"),
        ("write --page-time 1s 1", "--page <NAME>"),
        ("write --page 1 --page-time 0 1", "longer than"),
    ] {
        bench.refused(arguments, cause);
    }
}

#[test]
fn joined_modules_turn_their_pages_together_and_one_alone_cannot() {
    let (bench, [row, left, right]) = row_of_two();
    bench.ok(&format!(
        "segctl {row} write --page a --page-time 1h --at 1-2 11; segctl {row} write --page b --page-time 1h --at 7-8 22
        segctl {row} write --at 8 7"
    ));
    // The own picture is lit only on the right, and takes its turn on both.
    for page in ["b", "main", "a"] {
        bench.ok(&format!("segctl {row} page next"));
        assert_eq!([showing(&bench, left), showing(&bench, right)], [page; 2]);
    }
    for command in ["write --page c 1", "page next", "clear --page a", "clear --all"] {
        bench.refused(&format!("{left} {command}"), "one of 2 joined modules");
    }
    bench.ok(&format!("segctl {left} init"));
    bench.await_that(|bench| bench.json(&format!("segctl {right} status --json"))["pages"] == serde_json::json!([]));
}

fn row_of_two() -> (Bench, [&'static str; 3]) {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'adafruit-alnum'\ni2c = 1");
    (bench, ["--address 70,71", "--address 70", "--address 71"])
}

#[test]
fn the_keepers_of_a_row_find_out_by_themselves_whether_main_takes_turns() {
    let (bench, [row, left, right]) = row_of_two();
    bench.ok(&format!("segctl {row} write --page a --page-time 200ms AAAAAAAA; segctl {right} write 1234"));
    bench.await_that(|bench| [showing(bench, left), showing(bench, right)] == ["main"; 2]);
    bench.ok(&format!("segctl {row} write --detach --overflow scroll --step 10ms HELLO WORLD"));
    bench.await_that(|bench| {
        ["70", "71"]
            .iter()
            .all(|at| bench.read(&format!("state/sim-i2c-1-{at}.json")).contains(r#""main_takes_turns":false"#))
    });
}

#[test]
fn a_row_falls_into_step_again_after_the_writer_of_its_page_has_been_killed() {
    let (bench, [row, left, right]) = row_of_two();
    bench.ok(&format!("segctl {row} write --page a --page-time 1h AAAAAAAA"));
    let stream = bench.start(&format!("exec segctl {row} write --page b --page-time 1h - < <(echo 1; sleep 60)"));
    bench.await_that(|bench| bench.run(&format!("segctl {row} page b")).status == 0 && showing(bench, right) == "b");
    stream.signal(Signal::SIGKILL);
    bench.await_that(|bench| bench.ok(&format!("segctl {right} bright 3; segctl {right} page")).lines().count() == 2);
    let turn = |at| {
        let picture: serde_json::Value =
            serde_json::from_str(&bench.read(&format!("state/sim-i2c-1-{at}.json"))).unwrap();
        picture["pages"]["since"].clone()
    };
    bench.await_that(|bench| showing(bench, left) == "a" && turn(70) == turn(71));
}

#[test]
fn a_row_and_one_of_its_modules_cannot_both_have_pages() {
    let (bench, [row, left, _]) = row_of_two();
    bench.ok(&format!("segctl {left} write --page x 1"));
    bench.refused(&format!("{row} write --page a 1"), "address 70: it has pages of its own, x");
    bench.ok(&format!("segctl {row} clear --page x; segctl {row} timer --page t 5m; segctl {row} timer pause"));
    bench.refused(&format!("{left} timer cancel"), "one of 2 joined modules");
}

#[test]
fn a_hint_says_that_what_is_to_be_cleared_is_of_the_other_kind() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write --page cpu 48; segctl write --layer alarm AL");
    assert_eq!(bench.hints("segctl clear --layer cpu"), ["cpu is a page; `segctl clear --page cpu` removes it"]);
    assert_eq!(bench.hints("segctl clear --page alarm"), ["alarm is a layer; `segctl clear --layer alarm` removes it"]);
    assert_eq!(bench.hints("segctl clear --layer other"), [""; 0]);
}

#[test]
fn a_page_time_is_at_least_the_least_step() {
    for command in ["write 1", "clock --detach", "timer 5:00"] {
        let bench = Bench::with_four_digits();
        bench.ok(&format!("segctl {command} --page a --page-time 1us"));
        assert_eq!(bench.json("cat state/*.json")["pages"]["list"][0]["time"], 10_000_000, "{command}");
    }
}
