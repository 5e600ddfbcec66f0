//! Several modules as one display.

use nix::sys::signal::Signal;
use serde_json::json;

use crate::bench::Bench;

const SHELF: &str = "clk = 27
[displays.left]
board = 'tm1650'
dio = 22
[displays.right]
board = 'tm1650'
dio = 23
[displays.both]
join = ['left', 'right']
";

fn bench(more: &str) -> Bench {
    let bench = Bench::new();
    bench.file("segctl/config.toml", format!("{SHELF}{more}"));
    bench
}

fn halves(bench: &Bench) -> [String; 2] {
    [bench.ram("-d left"), bench.ram("-d right")]
}

#[test]
fn a_list_of_addresses_puts_one_text_over_several_modules() {
    let (bench, board) = (Bench::new(), "-b adafruit-alnum --i2c 1");
    bench.ok(&format!("segctl {board} --address 70,71 write ABCDEFGH"));
    let status = bench.json(&format!("segctl {board} --address 70,71 status --json"));
    let modules = &status["modules"];
    assert_eq!([&modules[0]["text"], &modules[1]["text"], &modules[1]["name"]], ["ABCD", "EFGH", "address 71"]);
    assert_eq!(status["ram"], modules[0]["ram"]);
    assert_eq!(bench.json(&format!("segctl {board} --address 70 --address 71 status --json"))["text"], "EFGH");
}

#[test]
fn a_number_keeps_its_point_across_two_different_chips() {
    let bench = bench("[displays.wide]\nboard = 'led-and-key'\nstb = 17\ndio = 24");
    bench.ok("segctl -d wide,right write 12345678_2.3");
    assert_eq!(bench.ram("-d wide"), "06 00 5b 00 4f 00 66 00 6d 00 7d 00 07 00 7f");
    assert_eq!(bench.ram("-d right"), "08 db 4f");
    bench.ok("segctl -d both write --overflow round 1234.567891");
    assert_eq!(halves(&bench), ["06 5b 4f e6", "6d 7d 07 6f"]);
}

#[test]
fn a_scroll_crosses_from_one_module_to_the_other() {
    let bench = Bench::new();
    let outcome = bench.run("segctl -b ht16k33 --digits 1 --address 70,71 write --overflow scroll --step 10ms 123");
    let first_bytes = outcome.stderr.lines().filter_map(|line| Some(&line.split_once("RAM ")?.1[..2]));
    assert_eq!(first_bytes.collect::<Vec<_>>(), ["00", "06", "06", "5b", "5b", "4f", "4f", "00", "00", "00"]);
}

#[test]
fn the_simulator_draws_a_row_like_one_board() {
    let bench = bench("");
    let drawing = |options| bench.run(&format!("segctl {options} write 1234.5678")).stderr;
    let (row, one) = (drawing("-d both"), drawing("-b tm1640 --digits 8"));
    assert_eq!(row.lines().take(5).collect::<Vec<_>>(), one.lines().take(5).collect::<Vec<_>>());
    assert!(row.contains("display right: RAM 6d 7d 07 7f"), "{row}");
}

#[test]
fn flip_turns_the_row_and_a_modules_own_flip_turns_it_alone() {
    let bench = bench("[displays.turned]\nboard = 'tm1650'\ndio = 23\nflip = true");
    bench.ok("segctl -d both --flip write 7111.1117");
    // Upside down, 1 is e and f, and 7 is d, e and f. The point in the middle is still the left module's last.
    assert_eq!(halves(&bench), ["38 30 30 b0", "30 30 30 38"]);
    bench.file("all.toml", format!("flip = true\n{SHELF}")).ok("segctl --config all.toml -d both write 71111111");
    assert_eq!(halves(&bench), ["30 30 30 30", "30 30 30 38"]);
    bench.ok("segctl --config all.toml -d both --no-flip write 71111111");
    assert_eq!(halves(&bench), ["07 06 06 06", "06 06 06 06"]);
    bench.ok("segctl -d left,turned write 71111117");
    assert_eq!(halves(&bench), ["07 06 06 06", "38 30 30 30"]);
}

#[test]
fn a_layer_and_at_reach_across_modules_and_each_module_still_works_alone() {
    let bench = bench("");
    bench.ok("segctl -d both write 11111111; segctl -d both write --layer a --at 4-5 88; segctl -d right write 7777");
    assert_eq!(halves(&bench), ["06 06 06 7f", "7f 07 07 07"]);
    bench.ok("segctl -d both clear --layer a; segctl -d right,left clear --at 4-5");
    assert_eq!(halves(&bench), ["00 06 06 06", "07 07 07"]);
}

#[test]
fn a_command_leaves_every_module_when_its_layer_is_removed_from_one() {
    let bench = bench("");
    let notice = bench.start("segctl -d both write --layer a --for 1h 88888888 2>/dev/null");
    bench.await_that(|bench| bench.ram("-d right") == "7f 7f 7f 7f");
    bench.ok("segctl -d left init");
    assert_eq!((notice.await_end().status, halves(&bench)), (0, ["00", "00"].map(String::from)));
}

#[test]
fn a_stale_value_turns_to_dashes_on_the_module_that_nobody_has_written() {
    let bench = bench("");
    bench.ok("segctl -d both write --stale 3s 11111111; segctl -d left write 7777");
    bench.await_that(|bench| bench.ram("-d right") == "40 40 40 40");
    assert_eq!(bench.ram("-d left"), "07 07 07 07");
}

#[test]
fn each_module_gets_its_nearest_level_and_a_number_counts_on_the_firsts_scale() {
    let bench = bench(
        "[displays.fine]\nboard = 'max7219'\nstb = 17\ndio = 24\n[displays.lcd]\nboard = 'pdc-6x1'\nstb = 5\ndio = 24",
    );
    for (row, command, levels) in [
        ("left,fine", "bright 7", [7, 15]),
        ("fine,left", "bright 7", [7, 3]),
        ("left,fine", "bright 50%", [4, 8]),
        ("left,fine", "bright up", [5, 10]),
        ("fine,left", "bright down", [9, 4]),
        ("left,fine", "write --bright 1 1", [1, 2]),
        ("lcd,fine", "init --bright 12", [0, 12]),
    ] {
        let status = bench.json(&format!("segctl -d {row} {command}; segctl -d {row} status --json"));
        assert_eq!(
            [&status["modules"][0]["brightness"], &status["modules"][1]["brightness"]],
            levels,
            "{row} {command}"
        );
    }
}

#[test]
fn a_later_modules_leds_and_keys_get_a_number_after_their_names() {
    let bench = bench(
        "[displays.a]\nboard = 'led-and-key'\nstb = 5\ndio = 24\n[displays.b]\nboard = 'led-and-key'\nstb = 6\ndio = 24",
    );
    bench.ok("segctl -d a,b led led=60% led8-2=on");
    assert_eq!(bench.ram("-d a"), ["00 01"; 8].join(" "));
    assert_eq!(bench.ram("-d b"), "00 01 00 01 00 00 00 00 00 00 00 00 00 00 00 01");
    let keys = bench.json("segctl -d a,b --sim-press S1,S2-2 keys --json");
    assert_eq!(keys, json!({"bytes": [1, 0, 0, 0, 0, 1, 0, 0], "pressed": ["S1", "S2-2"]}));
    bench.await_output(
        "segctl -d both --sim-press KS1.K1-2@500ms-1s,KS2.K1@1500ms keys --watch -n 3 --timeout 3s",
        "press KS1.K1-2\nrelease KS1.K1-2\npress KS2.K1\n",
    );
}

#[test]
fn a_module_that_fails_is_named_and_does_not_stop_the_others() {
    let loose = "[displays.loose]\nboard = 'tm1650'\ndio = 25\nsim-dio = 'unplugged'";
    let bench = bench(&format!("{loose}\n[displays.off]\nboard = 'ht16k33'\ndigits = 4\ni2c = 99\nsim = false"));
    for (name, cause) in [("loose", "no chip answers"), ("off", "I²C bus 99 is off")] {
        let outcome = bench.run(&format!("segctl -d right init; segctl -d {name},right write 11117777"));
        assert!(outcome.status == 1 && outcome.stderr.contains(&format!("display {name}: {cause}")), "{outcome:?}");
        assert_eq!(bench.ram("-d right"), "07 07 07 07");

        let clock = bench.start(&format!("exec segctl -d {name},right clock --format 88888888"));
        bench.await_that(|bench| bench.ram("-d right") == "7f 7f 7f 7f");
        let errors = clock.interrupt(Signal::SIGTERM).stderr;
        assert_eq!(errors.matches(&format!("display {name} is not up to date")).count(), 1, "{errors}");
    }
    let outcome = bench.run("segctl -d loose,right --sim-press KS1.K1-2 keys");
    assert_eq!((outcome.status, &*outcome.stdout), (1, "KS1.K1-2\n"));
    let outcome = bench.run("segctl -d loose,right --sim-press KS1.K1-2@500ms keys --wait");
    assert_eq!((outcome.status, &*outcome.stdout), (1, "KS1.K1-2\n"));
    assert_eq!(bench.run("segctl -d loose,off clock").status, 1);
}

#[test]
fn commands_that_name_the_modules_in_opposite_orders_do_not_block_each_other() {
    bench("").ok("seq 200 | segctl -d left,right write - & seq 200 | segctl -d right,left write -; wait $!");
}

#[test]
fn a_row_that_cannot_be_is_refused_with_the_files_line() {
    for (join, expected) in [
        ("join = ['left', 'LEFT']", "line 11: display \"left\" is named twice"),
        ("join = ['both', 'right']", "line 11: display \"right\" is named twice"),
        ("join = ['row', 'left']", "line 11: display \"row\" joins itself"),
        ("join = ['left', 'middle']", "line 11: unknown configured display \"middle\""),
        ("join = []", "line 11: unknown configured display"),
        (
            "join = ['left', 'twin']\n[displays.twin]\nboard = 'tm1650'\ndio = 22",
            "line 11: display left and display twin are the same chip",
        ),
        ("join = ['left']\ndigits = 2", "line 12: `digits` belongs in each of the displays"),
    ] {
        bench(&format!("[displays.row]\n{join}")).refused("-d row write 1", expected);
    }
    bench("").refused("-b ht16k33 --address 70,0x70 init", "--address: address 70 and address 70 are the same chip");
}

#[test]
fn what_needs_one_module_says_so() {
    let bench = bench("");
    for command in ["send 48 01", "map panel.toml", "decode capture.vcd", "write --raw 01", "write --poke 0=01"] {
        let outcome = bench.run(&format!("segctl -d left,right {command}"));
        assert!(
            outcome.status == 2 && outcome.stderr.contains("needs one module, and --display joins 2"),
            "{outcome:?}"
        );
    }
}

#[test]
fn doctor_and_demo_and_a_trace_take_each_module() {
    let bench = bench("");
    let report = bench.ok("segctl -d both doctor");
    assert!(report.starts_with("ok    module      display left\n"), "{report}");
    assert_eq!(report.matches("answers a key read").count(), 2);
    bench.ok("segctl -d both --trace wires.vcd demo --once");
    assert!(bench.read("wires.vcd").len() > 1000 && bench.read("wires-2.vcd").len() > 1000);
}

#[test]
fn a_vfd_and_an_lcd_join_like_any_other_modules() {
    let vfd = "[displays.vfd]\nboard = 'pt6312'\ndigits = 2\nstb = 5\ndio = 24";
    let bench = bench(&format!("{vfd}\n[displays.lcd]\nboard = 'pdc-6x1'\nstb = 6\ndio = 24"));
    let status = bench.json("segctl -d vfd,lcd write 1234567.8; segctl -d vfd,lcd status --json");
    assert_eq!([&status["modules"][0]["text"], &status["modules"][1]["text"]], ["12", "34567.8"]);
}

#[test]
fn a_layer_replaces_its_namesake_on_the_whole_row_and_lies_only_where_it_has_digits() {
    let bench = bench("");
    bench.ok("segctl -d both write --layer a --at 5 1; segctl -d both write --layer a --at 1 7");
    assert_eq!(bench.json("segctl -d right status --json")["layers"], json!([]));
    let alarm = bench.start("exec segctl -d both write --for 1h --at 2 8 2>/dev/null");
    bench.await_that(|bench| bench.ram("-d left") == "07 7f");
    bench.ok("segctl -d right write --for 2500ms 1");
    assert_eq!(halves(&bench), ["07 7f", "00"]);
    assert_eq!(alarm.interrupt(Signal::SIGTERM).status, 143);
}

#[test]
fn a_module_that_missed_the_first_picture_is_not_sent_it_over_a_newer_one() {
    let bench = bench("[displays.loose]\nboard = 'tm1650'\ndio = 23\nsim-dio = 'unplugged'");
    assert_eq!(bench.run("segctl -d left,loose write --stale 2s 55556666").status, 1);
    assert!(["7d 7d 7d 7d", "40 40 40 40"].contains(&bench.ram("-d right").as_str()));
    bench.ok("segctl -d right write 9999");
    bench.await_that(|bench| bench.ram("-d left") == "40 40 40 40");
    assert_eq!(bench.ram("-d right"), "6f 6f 6f 6f");
}

#[test]
fn two_writes_leave_a_row_whole_though_one_modules_bus_is_busy() {
    // A simulated module with a folder of its own has a bus of its own.
    let bench = bench("[displays.far]\nboard = 'tm1650'\ndio = 24\nstate-dir = '../far'");
    bench.ok("segctl -d left,far init");
    for _ in 0..5 {
        let texts = bench.ok("exec 9<far/sim.lock; flock 9
            segctl -d left,far write 11111111 9<&- & first=$!
            segctl -d far,left write 22222222 9<&- & second=$!
            sleep 0.3; exec 9<&-; wait $first; wait $second
            segctl -d left status | head -1; segctl -d far status | head -1");
        assert!(matches!(texts.lines().collect::<Vec<_>>()[..], [left, right] if left == right), "{texts}");
    }
}

#[test]
fn a_layer_that_one_module_refuses_lies_on_none() {
    let bench = bench("");
    bench.ok("for n in {1..16}; do segctl -d left write --layer $n $n; done");
    for row in ["both", "right,left"] {
        bench.refused(&format!("-d {row} write --layer more 88888888"), "display left: the display has no room");
        bench.refused(&format!("-d {row} write --for 1h 88888888"), "display left: the display has no room");
    }
    assert_eq!(bench.ram("-d right"), "00");
}

#[test]
fn writing_one_digit_of_a_detached_scroll_or_clock_ends_it_on_the_whole_row() {
    for command in ["write --overflow scroll --loops 0 --step 1h 888888888", "clock --format 88888888"] {
        let bench = bench("");
        assert_eq!(bench.run(&format!("segctl -d both {command} --detach")).status, 0);
        assert!(bench.ram("-d right").ends_with("7f"));
        bench.ok("segctl -d both write --at 1 7");
        assert_eq!(halves(&bench), ["07", "00"]);
        bench.await_no_process();
    }
}

#[test]
fn a_detached_scroll_on_a_row_also_ends_when_one_module_is_written_alone() {
    let bench = bench("");
    bench
        .ok("segctl -d both write --detach --overflow scroll --loops 0 --step 20ms 888888888; segctl -d left write 12");
    bench.await_no_process();
    assert_eq!(halves(&bench), ["00 00 06 5b", "00"]);
}

#[test]
fn a_module_that_was_unplugged_for_a_change_gets_it_later() {
    let bench = bench("");
    bench.file("loose.toml", SHELF.replace("dio = 23", "dio = 23\nsim-dio = 'unplugged'"));
    let while_loose =
        |command: &str| assert_eq!(bench.run(&format!("segctl --config loose.toml -d both {command}")).status, 1);
    bench.ok("segctl -d both write 19999999");
    while_loose("write 20000000");
    assert_eq!([bench.text("-d left"), bench.text("-d right")], ["2000", "0000"]);
    assert!(bench.run("segctl -d right bright up").stderr.contains("RAM 3f 3f 3f 3f"));

    bench.ok("segctl -d both write --page a 11111111; segctl -d both write --page b 22222222");
    while_loose("clear --page b");
    assert_eq!(
        bench.json("segctl -d both write --page a 33333333; segctl -d right page --json")["names"],
        json!(["main", "a"])
    );
}

#[test]
fn removing_the_last_page_of_a_row_ends_its_stream() {
    let bench = bench("");
    let mut stream = bench.start("exec segctl -d both write --page a - 2>/dev/null");
    stream.feed("1\n");
    bench.await_text("-d right", "1");
    bench.ok("segctl -d both clear --page a");
    assert_eq!(stream.await_end().status, 0);
}
