//! Commands that return at once, and leave a notice, a blink, a scroll or a clock behind.

use std::io::Read;

use nix::sys::signal::{Signal, kill};
use serde_json::json;

use crate::bench::{Bench, Running};

#[test]
fn a_detached_notice_shows_when_its_command_has_returned_and_ends_without_it() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 1; echo $(segctl write --detach --for 1h 2 2>&1)");
    assert_eq!(bench.text(""), "2");
    bench.ok("segctl write --detach --for 100ms 3");
    bench.await_no_process();
    assert_eq!(bench.text(""), "1");
}

#[test]
fn a_detached_blink_never_outlasts_the_clear_that_follows_it() {
    let bench = Bench::with_four_digits();
    for _ in 0..10 {
        let script = "segctl write --layer a --detach --blink=10ms 1; segctl clear --layer a; segctl status --json";
        assert_eq!(bench.json(script)["layers"], json!([]));
    }
    bench.await_no_process();
    assert_eq!(bench.ram(""), "00");
}

#[test]
fn status_gives_the_lit_half_of_a_blink_except_in_ram() {
    for command in ["write --blink=30ms 1234", "write --detach --blink 1234", "-b tm1650 clock --blink --format 12.34"]
    {
        let bench = Bench::with_four_digits();
        let _running = bench.start(&format!("exec segctl {command} 2>/dev/null"));
        bench.await_that(|bench| bench.ram("") != "00");
        let text = bench.text("");
        bench.await_that(|bench| {
            let status = bench.json("segctl status --json");
            assert_eq!(status["text"], text);
            [0, 0x5b].contains(&status["ram"][1].as_u64().unwrap()) && (status["ram"][1] == 0 || text.contains('.'))
        });
    }
}

#[test]
fn a_blinks_period_needs_its_equals_sign() {
    let bench = Bench::with_four_digits();
    for (arguments, text) in [("--blink 2", "2"), ("--blink -7", "-7"), ("--blink=1h -8", "-8")] {
        bench.ok(&format!("segctl write --detach {arguments}"));
        assert_eq!(bench.text(""), text);
    }
    bench.refused("write --blink=2 1", "not a period with a unit");
    bench.refused("write --blink=0 1", "longer than");
    assert_eq!(Bench::new().pictures(1, "write --blink=1h --for 1200ms 1"), ["06", "00"]);
}

#[test]
fn a_detached_scroll_runs_its_loops_and_leaves_its_digits_blank_or_takes_its_layer_down() {
    for (place, left) in [("", "7"), ("--layer a", "777")] {
        let bench = Bench::with_four_digits();
        bench.ok(&format!(
            "segctl write --align left 777; segctl write {place} --at 2-3 --detach --overflow scroll --step 10ms 123"
        ));
        bench.await_no_process();
        assert_eq!(bench.text(""), left);
    }
}

#[test]
fn writing_any_digit_of_a_detached_scroll_or_clock_ends_it_and_blanks_the_others() {
    for command in ["write --overflow scroll --loops 0 --step 1h 88888", "clock --format 8888"] {
        let bench = Bench::with_four_digits();
        assert_eq!(bench.run(&format!("segctl {command} --detach")).status, 0);
        assert!(bench.text("").ends_with('8'));
        bench.ok("segctl write --at 1 7");
        assert_eq!(bench.ram(""), "07");
        bench.await_no_process();
        assert_eq!(bench.ram(""), "07");
    }
}

#[test]
fn a_detached_clock_outlasts_writes_beside_it_and_ends_with_a_signal_to_its_keeper() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'led-and-key'");
    bench.ok("echo $(segctl clock --detach --at 1-4 --countdown 50m 2>&1); segctl write --at 8 1; segctl led led1=on");
    let first = bench.text("");
    bench.await_that(|bench| bench.text("") != first);
    assert!(bench.text("").starts_with("49."));
    kill(bench.processes()[0], Signal::SIGTERM).unwrap();
    bench.await_no_process();
    bench.ok("segctl bright up");
    assert_eq!(bench.text(""), "1");
}

#[test]
fn a_detached_clock_ends_when_its_layer_or_its_folder_goes() {
    for (arguments, end) in
        [("--layer a", "segctl clear --layer a"), ("", "segctl init"), ("", "mv state gone; rm -r gone")]
    {
        let bench = Bench::with_four_digits();
        bench.ok(&format!("segctl clock --detach {arguments}; flock state/sim.lock true; {end}"));
        bench.await_no_process();
        assert_eq!(bench.ram(""), "00");
    }
}

#[test]
fn detach_is_refused_where_it_cannot_work() {
    let bench = Bench::with_four_digits();
    bench.refused("write --detach -", "--detach cannot be used with -");
    bench.refused("write --detach --raw 01", "cannot be used with");
    bench.refused(&format!("write --detach --overflow scroll {}", "8".repeat(257)), "takes 257 digits");
    bench.ok(&format!("segctl write --detach --overflow scroll {}", "8".repeat(256)));
    assert_eq!(bench.run("segctl --sim-dio unplugged write --layer a --detach --for 1h 1").status, 1);
    assert_eq!(bench.json("segctl status --json")["layers"], json!([]));
}

#[test]
fn an_led_blinks_beside_the_text_until_it_is_set_again() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'led-and-key'").ok("segctl led led1=blink led2=1; segctl write --at 1 1");
    for ram in ["06 00 00 01", "06 01 00 01", "06 00 00 01"] {
        bench.await_ram(ram);
        assert_eq!(bench.json("segctl status --json")["leds"]["led1"], true);
    }
    bench.ok("segctl led led1=true led2=false");
    bench.await_no_process();
    assert_eq!(bench.ram(""), "06 01");
}

#[test]
fn a_stale_led_goes_dark_unless_it_has_been_set_since() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "board = 'led-and-key'");
    bench.ok("segctl led --stale 300ms led1=on led2=blink led3=on led4=0; segctl led led3=on");
    bench.await_no_process();
    assert_eq!(bench.ram(""), "00 00 00 00 00 01");
}

#[test]
fn clear_all_removes_layers_and_pages_and_keeps_the_brightness() {
    let bench = Bench::with_four_digits();
    let status = bench.json(
        "segctl write --bright 6 1; segctl write --layer a 2; segctl write --page b 3; segctl clear --all
        segctl status --json",
    );
    assert_eq!([&status["text"], &status["brightness"]], [&json!(""), &json!(6)]);
    assert_eq!([&status["layers"], &status["pages"]], [&json!([]); 2]);
    bench.refused("clear --all --at 1", "cannot be used with");
}

#[test]
fn a_write_that_a_layer_hides_completely_says_so_only_on_a_terminal() {
    let bench = Bench::with_four_digits();
    assert!(!bench.run("segctl write --layer alarm --at 1-2 AL; segctl write --at 1 7").stderr.contains("hides"));
    for (at, is_hidden) in [("1", true), ("2-3", false)] {
        let (pty, mut screen) = (nix::pty::openpty(None, None).unwrap(), [0; 4096]);
        let mut command = bench.shell(&format!("segctl write --at {at} 7; echo end >&2"));
        command.stderr(pty.slave);
        assert_eq!(Running::new(command).finish().status, 0);
        let (mut terminal, mut shown) = (std::fs::File::from(pty.master), String::new());
        while !shown.contains("end") {
            let count = terminal.read(&mut screen).unwrap();
            shown += &String::from_utf8_lossy(&screen[..count]);
        }
        assert_eq!(shown.contains("the layer alarm hides this"), is_hidden, "{shown}");
    }
}
