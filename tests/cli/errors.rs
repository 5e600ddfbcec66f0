use serde_json::{Value, json};

use crate::bench::Bench;

#[test]
fn bad_input_is_named_and_moves_no_line() {
    let bench = Bench::new();
    for (arguments, expected) in [
        ("-b mc2012 init", "did you mean mc2102?"),
        ("--digits 8 init", "from 1 to 7"),
        ("--speed 2M init", "the mc2102 takes 100 to 1.25M"),
        ("-b tm1638 --speed 1.25M init", "the tm1638 takes 100 to 1M"),
        ("write --bright 8 1", "valid: 0, 1"),
        ("write --raw 3f 100", "\"100\" is not a byte"),
        ("write --raw {10..24}", "the mc2102 holds 14"),
        ("write --poke 0=1 0e=1", "valid: 00 to 0d"),
        ("write --at 3-8 1", "not among digits 1-7"),
        ("write --decimals 1 abc", "is not a number"),
        ("write -hi-", "put -- before it"),
        ("write --state-dir -1 1", "'-1'"),
        ("write -nan", "put -- before it"),
        ("write --at 1-2 --decimals 2 1.234", "there is room for 2; use fewer --decimals"),
        ("write --step soon 1", "is not a period"),
        ("write --color red 1", "is for the mu203"),
        ("-b led-and-key led led1=on led9=on", "valid: led1, led2"),
        ("-b tm1620 keys", "the tm1620 has no keys"),
        ("--sim-press KS11.K1 keys", "valid: KS1.K1"),
        ("keys --hold 1s", "--watch"),
    ] {
        bench.refused(arguments, expected);
    }
}

#[test]
fn one_pin_given_twice_is_refused_in_any_spelling() {
    Bench::new().refused("--stb 17 --clk 27 --dio gpio17 write 1", "STB and DIO");
}

#[test]
fn no_pin_has_a_default_and_the_simulator_is_never_chosen_silently() {
    let outcome = Bench::new().run("SEGCTL_SIM= segctl --clk 27 write 1");
    assert!(outcome.status == 2 && outcome.stderr.contains("no line is named for --stb, --dio"), "{outcome:?}");
    // Under cron the shell's variables are missing, and the file is the remedy.
    assert!(outcome.stderr.contains("/etc/segctl.toml"), "{outcome:?}");
}

#[test]
fn a_display_that_was_not_chosen_is_asked_for_by_name() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "clk = 27\ndio = 22\n[displays.left]\nstb = 17\n[displays.right]\nstb = 23\n");
    let outcome = bench.run("SEGCTL_SIM= segctl write 1");
    assert!(outcome.status == 2 && outcome.stderr.contains("with -d: left, right"), "{outcome:?}");
}

#[test]
fn a_missing_controller_is_a_failure_that_mentions_the_simulator() {
    let bench = Bench::new();
    let outcome = bench.run("SEGCTL_SIM= segctl --gpiochip ./absent --stb 17 --clk 27 --dio 22 write 1");
    assert!(outcome.status == 1 && outcome.stderr.contains("add --sim"), "{outcome:?}");

    let outcome = bench.run("SEGCTL_SIM= segctl --gpiochip ./absent doctor --json");
    let first: Value = serde_json::from_str(outcome.stdout.lines().next().unwrap()).unwrap();
    assert_eq!((outcome.status, &first["check"], &first["status"]), (1, &json!("controller"), &json!("fail")));
    assert!(first["remedy"].as_str().unwrap().contains("--sim"));
}

#[test]
fn help_lists_the_five_main_commands_first_with_an_example_of_each() {
    let help = Bench::new().ok("segctl --help");
    let (commands, examples) = help.split_once("Main commands:\n").unwrap().1.split_once("Examples:").unwrap();
    let listed: Vec<&str> = commands.lines().take(5).filter_map(|line| line.split_whitespace().next()).collect();
    assert_eq!(listed, ["init", "write", "bright", "keys", "demo"]);
    assert!(listed.iter().all(|command| examples.contains(command)));
}

#[test]
fn a_header_pin_names_its_line_and_a_power_or_ground_pin_is_refused_as_such() {
    let bench = Bench::new();
    bench.ok("segctl --stb pin11 write --raw 06");
    assert_eq!(bench.ram("--stb 17"), "06");
    bench.refused("--stb PIN13 --clk 27 init", "STB and CLK are both line 27");
    bench.refused("--stb pin2 init", "--stb: pin 2 of the header is 5 V power");
    bench.refused("--dio pin39 init", "--dio: pin 39 of the header is ground");
    bench.refused("--clk pin41 init", "the header has no pin 41");
}

#[test]
fn short_help_fits_a_screen_and_long_help_explains() {
    let bench = Bench::new();
    for (command, most) in [("", 55), ("write", 45), ("bright", 20), ("keys", 24), ("clock", 24)] {
        let [short, long] = ["-h", "--help"].map(|flag| bench.ok(&format!("COLUMNS=80 segctl {command} {flag}")));
        assert!(short.lines().count() <= most, "{short}");
        assert!(long.contains("Examples:") && !short.contains("Examples:"), "{command}");
        assert_eq!(long.contains("--gpiochip"), command.is_empty(), "{command}");
    }
}

#[test]
fn only_a_command_that_uses_a_display_says_how_to_name_one() {
    let bench = Bench::new();
    for (command, uses_one) in [("bright", true), ("boards", false), ("completions", false)] {
        assert_eq!(bench.ok(&format!("segctl {command} --help")).contains("Which display"), uses_one, "{command}");
    }
}

#[test]
fn how_long_something_shows_needs_a_unit() {
    let bench = Bench::new();
    for arguments in ["--for 2 HI", "--dwell 1 -", "--stale 60 -"] {
        bench.refused(&format!("write {arguments}"), "is not a period with a unit; write 500ms, 2s");
    }
    assert_eq!(bench.run("echo 1 | segctl write --dwell 0 --stale 1h30m -").status, 0);
}

#[test]
fn a_module_without_stb_is_pointed_to_its_board_and_one_without_points_is_told_so() {
    let bench = Bench::new();
    let outcome = bench.run("SEGCTL_SIM=0 segctl --clk 27 --dio 22 write 1");
    assert!(outcome.stderr.contains("for --stb; if the chip is no mc2102, name it with --board"), "{outcome:?}");
    bench.refused(
        "-b tm1637-clock write 12.34",
        "needs 5 digits and there is room for 4, since a point that the board lacks",
    );
}

#[test]
fn the_value_of_an_option_is_never_taken_for_the_subcommand() {
    let bench = Bench::new();
    bench.file("segctl/config.toml", "[displays.write]\nsim-press = 'KS1.K1@200ms'");
    for display in ["-d write", "--display write", "-dwrite"] {
        assert_eq!(bench.ok(&format!("segctl {display} keys --watch -n 1")), "press KS1.K1\n");
    }
    bench.ok("segctl -d write --digits 2 write -1");
    assert_eq!(bench.ram(""), "40 00 06");
}

#[test]
fn a_value_that_starts_with_a_dash_is_quoted_as_it_was_typed() {
    let bench = Bench::new();
    for (arguments, typed) in [("--at -4 1", "\"-4\""), ("--raw 3f -1 00", "\"-1\""), ("--step -1s 1", "'-1s'")] {
        bench.refused(&format!("write {arguments}"), typed);
    }
}

#[test]
fn each_refusal_has_a_remedy_that_works_for_its_command() {
    let bench = Bench::new();
    bench.file("list.toml", "board = ['mc2102']");
    for (arguments, expected) in [
        ("--digits 2 write --fallback ---- 1", "there is room for 2; choose a text that fits, such as --\n"),
        ("--digits 2 clock --countdown 5m", "choose a shorter --countdown"),
        ("--digits 2 clock", "choose a shorter --format, such as %H or %M"),
        ("--digits 4 clock --format %H:%M:%S", "choose a shorter --format, such as %H:%M"),
        ("bright 100", "or 0% to 100%; in a crontab, write % as \\%"),
        ("bright dim", "or 0% to 100%\n"),
        ("--digits 4 write 48312e-3", "; round it with --decimals, or choose --overflow round\n"),
        ("--digits 4 write 48,211,904", "; choose --overflow shorten or scroll, or give a --fallback\n"),
        ("--digits 4 write 123456.7", "; choose --overflow shorten or scroll, or give a --fallback\n"),
        ("--digits 4 write HELLO", "; choose --overflow clip or scroll\n"),
        ("write -bad-", "\"-bad-\" looks like an option; to give it as a value, put -- before it"),
        ("-b max7219 --flip write 12345678.", "the last digit of an upside-down display has no point after it"),
        ("--config list.toml init", "not an array"),
    ] {
        bench.refused(arguments, expected);
    }
    bench.ok("segctl write -btm1637 1; segctl write -btm1637 --raw 01; segctl write -- -bad-");
}

#[test]
fn a_bare_number_that_must_mean_seconds_is_warned_of() {
    let outcome = Bench::new().run("segctl keys --wait --timeout 60");
    assert!(outcome.status == 3 && outcome.stderr.contains("60 means 60 milliseconds; write 60s"), "{outcome:?}");
    for period in ["60ms", "200", "0"] {
        assert_eq!(Bench::new().run(&format!("segctl keys --wait --timeout {period}")).stderr, "");
    }
}

#[test]
fn a_stream_says_so_when_it_waits_for_a_terminal() {
    let terminal = nix::pty::openpty(None, None).unwrap();
    let bench = Bench::new();
    let mut command = bench.shell("segctl write - 2>&1");
    command.stdin(terminal.slave);
    assert_eq!(crate::bench::Running::new(command).next_line(), "segctl: type a line to show it; Ctrl-D ends\n");
}

#[test]
fn the_short_help_shows_how_to_name_a_display() {
    for command in ["", "write"] {
        let help = Bench::new().ok(&format!("COLUMNS=80 segctl {command} -h"));
        let names = ["--board", "--digits", "--sim", "--stb", "--clk", "--dio", "--i2c"];
        assert!(names.iter().all(|name| help.contains(name)), "{help}");
    }
}

#[test]
fn lines_that_suit_other_chips_than_the_boards_get_those_chips_named() {
    let bench = Bench::new();
    for (arguments, named, not_named) in [
        ("doctor --clk 27 --dio 22", ["tm1637", "tm1650", "ht16k33", "have just --clk and --dio"], "max7219"),
        ("--cs 17 --clk 27 --din 22 write 1", ["has no --cs", "max7219", "ht1621", "--board"], "tm1637"),
    ] {
        let outcome = bench.run(&format!("SEGCTL_SIM= segctl {arguments}"));
        assert!(outcome.status == 2 && named.iter().all(|name| outcome.stderr.contains(name)), "{outcome:?}");
        assert!(!outcome.stderr.contains(not_named), "{outcome:?}");
    }
}

#[test]
fn no_control_character_from_a_path_a_name_or_a_file_reaches_the_terminal() {
    let bench = Bench::new();
    bench.file("named.toml", "[displays.\"a\\u001b[2Jb\"]\nstb = 17\n[displays.c]\nstb = 23");
    bench.file("wires.vcd", "$timescale 1us $end $var wire 1 ! a\x1b[2Jb $end $var wire 1 # c $end $var wire 1 % d $end $enddefinitions $end #0 1! 1# 1% #5 0!");
    bench.file("plain", "");
    for arguments in [
        "--config \"$ODD\" init",
        "-b \"./$ODD\" init",
        "--config named.toml -d other init",
        "--config named.toml -d \"$NAME,c\" write 1",
        "--config named.toml -d \"$NAME,c\" status",
        "--config named.toml -d \"$NAME,c\" status --json",
        "--config named.toml -d \"$NAME,c\" doctor",
        "--state-dir \"plain/$ODD\" write 1",
        "--state-dir \"$ODD\" doctor",
        "--state-dir \"$ODD\" doctor --json",
        "decode --stb none wires.vcd",
        "decode \"$ODD-missing\"",
        "map \"missing/$ODD\"",
        "write --align \"$ODD\" 1",
        "init \"$ODD\"",
        "\"$ODD\"",
    ] {
        let names = r"NAME=$'a\e[2Jb' ODD=$'a\e[2Jb\r\a\x7f\xc2\x9b'";
        let printed = bench.run(&format!("{names}; segctl {arguments} 2>&1")).stdout;
        assert!(!printed.contains(|character: char| character.is_control() && character != '\n'), "{printed:?}");
        assert!(printed.contains(r"a\u{1b}[2Jb") || printed.contains(r"a\u001b[2Jb"), "{arguments}: {printed}");
    }
    let message = bench.run("segctl --config $'two\\nlines' init").stderr;
    assert!(message.contains(r"two\nlines") && message.lines().count() == 1, "{message}");
}

#[test]
fn a_share_of_a_row_of_leds_is_told_that_it_lacks_its_percent_sign() {
    Bench::new().refused("-b jy-lkm1638 led red=60", "whose share needs a %; write red=60%");
}
