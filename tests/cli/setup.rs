use std::os::unix::fs::PermissionsExt;

use nix::sys::signal::Signal;
use serde_json::json;

use crate::bench::{Bench, Outcome};

/// The answers for a TM1637 clock module, up to the question whether to save.
const CLOCK: &str = "22 27,,4,4,1234,c,y";
const CLOCK_KEYS: &str = "board = \"tm1637-clock\"\ndigits = 4\nflip = false\nclk = 27\ndio = 22\n";

/// Runs `setup` with answers that are separated by commas.
fn set_up(bench: &Bench, flags: &str, answers: &str) -> Outcome {
    bench.run(&format!("tr , '\\n' <<<'{answers}' | segctl {flags} setup"))
}

#[track_caller]
fn assert_ends(outcome: &Outcome, status: i32, message: &str) {
    assert!(outcome.status == status && outcome.stderr.contains(message), "{outcome:#?}");
}

#[test]
fn the_saved_file_drives_the_display_and_the_advice_runs_as_it_is_printed() {
    let bench = Bench::new();
    let outcome = set_up(&bench, "-b tm1637-clock --config \"it's 100%/new.toml\"", &format!("{CLOCK},y"));
    assert_ends(&outcome, 0, "does not tell these chips apart: tm1637, tm1651, fd655 and fd6551");
    assert_eq!([outcome.stdout, bench.read("it's 100%/new.toml")], [CLOCK_KEYS; 2]);
    let line_after = |text| outcome.stderr.split_once(text).unwrap().1.lines().next().unwrap();
    let text = || bench.json("segctl --config it*/new.toml status --json")["text"].as_str().unwrap().to_owned();
    let trial = bench.start(&format!("exec {}", line_after("Try it:\n").replace("5s", "1h")));
    bench.await_that(|_| text() == "12:34");
    trial.interrupt(Signal::SIGTERM);
    assert_eq!(text(), "");
    let jobs: Vec<&str> = outcome.stderr.lines().filter_map(|line| line.strip_prefix("* * * * * ")).collect();
    assert!(jobs.iter().all(|job| job.matches('%').count() == job.matches("\\%").count()));
    bench.ok(&format!("cat() {{ echo 48372; }}; cd /; {}", jobs.join("\n").replace("\\%", "%")));
    let status = bench.json("segctl --config it*/new.toml status --json");
    assert_eq!([&status["main"]["state"], &status["pages"][0]["text"]], ["clock", "C 48"]);

    // Apart from the program's path and its options, they are the lines of the manual's first crontab.
    let recipe =
        include_str!("../../docs/recipes.md").split("```crontab\n").nth(1).unwrap().split("```").next().unwrap();
    let (path, recipe_jobs) = recipe.split_once('\n').unwrap();
    assert!(outcome.stderr.contains(path) && recipe_jobs.lines().count() == jobs.len());
    for (job, line) in jobs.iter().zip(recipe_jobs.lines()) {
        assert!(job.ends_with(line.strip_prefix("* * * * * segctl").unwrap()), "{job}");
    }
}

#[test]
fn a_silent_chip_upside_down_is_found_and_lines_from_flags_are_not_asked_for() {
    let bench = Bench::new();
    let outcome = set_up(&bench, "-b max7219 --flip --cs 5 --clk 6 --din 13", "MAX7219CNG,y,8,h,12345678,y");
    assert_ends(&outcome, 0, "A practice is saved only at --config");
    assert_eq!(outcome.stdout, "board = \"max7219\"\nchain = 1\ndigits = 8\nflip = true\nstb = 5\nclk = 6\ndio = 13\n");
    assert_eq!(bench.read("segctl/config.toml"), "");
}

#[test]
fn undo_and_help_work_at_every_question_and_a_bad_answer_is_asked_again() {
    let bench = Bench::new();
    let answers = "u,17,pin1 27,22 27,?,TM1736,s,6,undo,4,,4,123,1234,c,y,,u,y,y";
    let outcome = set_up(&bench, "-b tm1637-clock --config new.toml", answers);
    for message in
        ["nothing to undo", "and not 1", "is 3.3 V power", "did you mean", "3 figures for 4", "neither y nor n"]
    {
        assert_ends(&outcome, 0, message);
    }
    assert_eq!(bench.read("new.toml"), CLOCK_KEYS);
}

#[test]
fn an_existing_file_is_changed_only_after_a_yes_and_keeps_all_else() {
    let bench = Bench::new();
    let old = "# Mine\nstate-dir = 'pictures'\nSTB = 5 # the red wire\ndigits = [\n  2, # left\n  1,\n]\njson = true\n";
    bench.file("real.toml", old).ok("chmod 640 real.toml; ln -s real.toml link.toml");
    let flags = "-b tm1637-clock --digits 4 --config link.toml";
    assert_ends(&set_up(&bench, flags, &format!("{CLOCK},n")), 1, "link.toml exists. Replace it");
    assert_ends(&set_up(&bench, flags, &format!("{CLOCK},quit")), 1, "no configuration was saved");
    assert_ends(&set_up(&bench, flags, CLOCK), 2, "stdin ended");
    let mut interrupted = bench.start(&format!("exec env --default-signal segctl {flags} setup"));
    interrupted.feed(CLOCK.replace(',', "\n") + "\n");
    assert_eq!(interrupted.next_line(), "# Mine\n");
    assert_eq!(interrupted.interrupt(Signal::SIGINT).status, 130);
    assert_eq!(bench.read("real.toml"), old);

    assert_ends(&set_up(&bench, flags, &format!("{CLOCK},y")), 0, "Saved link.toml");
    assert_eq!(
        bench.read("real.toml"),
        "# Mine\nstate-dir = 'pictures'\n# the red wire\n# left\ndigits = 4\nboard = \"tm1637-clock\"\nflip = false\nclk = 27\n\
         dio = 22\njson = true\n"
    );
    assert_eq!(bench.path("real.toml").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(bench.ok("echo *.toml*"), "link.toml real.toml\n");
}

#[test]
fn a_named_display_gets_a_section_and_the_others_stay() {
    let bench = Bench::new();
    let (top, other) = ("# All of mine\nflip = true\n", "[displays.old] # by the door\nboard = 'tm1650'\n");
    bench.file("all.toml", format!("{top}{other}"));
    let flags = "-b tm1637-clock --no-flip --config all.toml";
    bench.refused(&format!("{flags} setup"), "has named displays (old); name this one with -d NAME");
    assert_ends(
        &set_up(&bench, &format!("{flags} -d 'Büro 2'"), &format!("{CLOCK},y")),
        0,
        "-d 'Büro 2' write --for 5s 12:34",
    );
    let added = format!("\n[displays.\"Büro 2\"]\n{CLOCK_KEYS}");
    assert_eq!(bench.read("all.toml"), format!("{top}{other}{added}"));
    assert_ends(&set_up(&bench, &format!("{flags} -d OLD"), &format!("{CLOCK},y")), 0, "Saved");
    assert_eq!(bench.read("all.toml"), format!("{top}[displays.old] # by the door\n{CLOCK_KEYS}{added}"));
}

#[test]
fn a_panel_that_no_board_fits_is_mapped_and_the_file_names_the_new_board() {
    let bench = Bench::new();
    let segments = r#"a="SEG7", b="SEG6", c="SEG5", d="SEG4", e="SEG3", f="SEG2", g="SEG1", dp="SEG8""#;
    bench.file(
        "odd.toml",
        format!("chip = 'tm1650'\ndigits = ['GR1', 'GR2', 'GR3', 'GR4']\nsegments = {{ {segments} }}"),
    );
    bench.file("etc/segctl-panel.toml", "taken");
    let mapping = "4,3,2,1,g,f,e,d,c,b,a,p,,y,y,y,y";
    let outcome = set_up(&bench, "-b odd.toml --config etc/new.toml", &format!("22 27,tm1650,4,n,y,{mapping},y"));
    assert_ends(&outcome, 0, "Saved etc/new.toml");
    assert!(bench.read("etc/new.toml").contains("etc/segctl-panel-2.toml"));
    assert_eq!(bench.read("etc/segctl-panel.toml"), "taken");
    bench.ok("segctl --config etc/new.toml write 12.34");
    assert_eq!(bench.ram("--config etc/new.toml"), "30 ed 79 33");
}

#[test]
fn on_a_bus_nothing_is_written_until_the_user_has_named_the_address() {
    let bench = Bench::new();
    let flags = "-b adafruit-7seg --i2c 1 --address 72 --trace bus.vcd";
    assert_ends(&set_up(&bench, flags, "y,70,n"), 1, "nothing that answers is the display");
    let frames = bench.run("segctl -b ht16k33 --address 72 decode --json bus.vcd").stdout;
    let first_bytes =
        frames.lines().filter_map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["bytes"][0].as_u64());
    assert_eq!(first_bytes.collect::<Vec<_>>(), [0x4f, 0xe1, 0xe3, 0xe5, 0xe7, 0xe9, 0xeb, 0xed, 0xef]);
    let outcome = set_up(&bench, flags, "72,adafruit-7seg,4,1234,y");
    assert_eq!(outcome.stdout, "board = \"adafruit-7seg\"\naddress = \"72\"\ndigits = 4\nflip = false\ni2c = 1\n");
}

#[test]
fn a_chip_that_is_not_there_ends_with_advice_and_no_file() {
    let bench = Bench::new();
    let flags = "--sim-dio unplugged --config new.toml";
    assert_ends(&set_up(&bench, flags, "17 27 22,,n,n,n"), 1, "and no try has lit it; check the module's power");
    assert_ends(&set_up(&bench, flags, "17 27 22,MC2102"), 1, "though the chip that you have named would");
    assert!(!bench.path("new.toml").exists());
}

#[test]
fn the_probe_prints_the_family_its_boards_and_the_order_of_the_wires() {
    let bench = Bench::new();
    assert_eq!(
        bench.ok("segctl -b tm1650 setup --probe 17,22,27 --json"),
        "{\"family\":\"TM1650\",\"boards\":[\"tm1650\",\"aip650\",\"fd650\",\"ch455\",\"fd655\"],\"clk\":27,\"dio\":22}\n"
    );
    let found = bench.json("segctl setup --probe pin15,27,17 --json");
    assert_eq!(json!([found["family"], found["stb"], found["clk"], found["dio"]]), json!(["three-wire", 17, 27, 22]));
    assert_eq!(bench.json("segctl -b ht16k33 --address 72 setup --probe 22,27 --json")["address"], "72");
    assert!(bench.ok("segctl -b tm1637 setup --probe 22,27").starts_with("--clk 27 --dio 22: the TM1637 family"));
    let silent = bench.run("segctl -b max7219 setup --probe 17,22,27 --json");
    assert_ends(&silent, 1, "no display chip answers on line 17, line 22 and line 27");
    assert_eq!(silent.stdout, "");
    assert_ends(&bench.run("segctl --sim-dio low setup --probe 17,22,27"), 1, "line 22 stays low");
}

#[test]
fn what_setup_cannot_do_is_refused_before_any_question() {
    let bench = Bench::new();
    bench.file("row.toml", "[displays.a]\n[displays.row]\njoin = ['a']").file("inline.toml", "displays = { a = {} }");
    for (arguments, cause) in [
        ("setup --probe", "--probe needs lines"),
        ("setup --probe 17", "two or three wires"),
        ("setup --probe 17,pin11", "both line 17"),
        ("--stb 17 --clk 27 --dio 22 setup --probe 5,6", "--probe names the lines"),
        ("-b max7219 --spi 0.0 setup --probe", "no display chip on SPI ever answers"),
        ("setup --json", "add --probe"),
        ("-b mu203 setup", "setup is for chips with grids and segments"),
        ("--busy 19 setup", "does not find the mu203"),
        ("--config /dev/null setup", "not a regular file"),
        ("--config row.toml -d a,b setup", "is a row of modules"),
        ("--config inline.toml -d a setup", "only if each display has a [displays.NAME] section"),
        ("--speed 100 setup", "--speed: setup needs at least 5k"),
    ] {
        bench.refused(arguments, cause);
    }
    for (flags, cause) in [
        ("--digits 99", "--digits: \"99\" is not a number of digits"),
        ("--chain 0", "--chain: \"0\" is not a number of chips"),
        ("--board tm1637 --address 71", "address is for the ht16k33"),
        ("--address 70,71", "one module at a time"),
        ("--i2c 1 --clk 27", "either one bus or the lines"),
    ] {
        let outcome = bench.run(&format!("SEGCTL_SIM=0 segctl {flags} setup"));
        assert!(outcome.status == 2 && outcome.stderr.lines().count() == 1, "{outcome:#?}");
        assert_ends(&outcome, 2, cause);
    }
}

#[test]
fn real_wires_get_the_warning_of_five_volts_before_anything_else() {
    let outcome = Bench::new().run("SEGCTL_SIM=0 segctl --gpiochip /dev/null --clk 27 --dio 22 setup");
    assert!(outcome.status == 1 && outcome.stderr.starts_with("5 V on a GPIO line damages the Pi"), "{outcome:#?}");
}

#[test]
fn a_machine_without_gpio_is_told_so_before_any_question() {
    let outcome = Bench::new().run("SEGCTL_SIM=0 segctl --gpiochip /dev/null setup");
    assert!(outcome.status == 1 && outcome.stderr.starts_with("segctl: no GPIO controller"), "{outcome:#?}");
}

#[test]
fn numbers_that_look_like_header_pins_get_doctors_advice_and_are_asked_for_again() {
    let (bench, advice) = (Bench::new(), "the numbers also look like header pins, and if they are, use 27 22");
    for answers in ["13 15,,n", "13 15,undo"] {
        let outcome = set_up(&bench, "-b tm1637-clock", &format!("{answers},{CLOCK}"));
        assert_ends(&outcome, 0, advice);
        assert_eq!(outcome.stdout, CLOCK_KEYS);
    }
    assert_ends(&bench.run("segctl -b tm1637-clock setup --probe 13,15"), 1, advice);
    assert!(!bench.run("segctl -b tm1637-clock setup --probe gpio13,gpio15").stderr.contains("header pins"));
}

#[test]
fn a_pipe_that_gives_only_useless_answers_ends_the_dialogue() {
    for (answer, command) in
        [("y", "setup"), ("y", "map new.toml"), ("?", "setup"), ("u", "map new.toml"), ("b", "test")]
    {
        assert_ends(&Bench::new().run(&format!("yes '{answer}' | segctl {command}")), 2, "20 answers in a row");
    }
    let patient = format!("{}22 27,,{}4,4,1234,c,y", "x,".repeat(19), "x,".repeat(19));
    assert_eq!(set_up(&Bench::new(), "-b tm1637-clock", &patient).stdout, CLOCK_KEYS);
}

#[test]
fn a_key_that_does_not_suit_the_new_display_is_dropped_after_a_yes() {
    let (bench, flags) = (Bench::new(), "-b tm1637-clock --config old.toml");
    bench.file("old.toml", "speed = '1M'\njson = true\n[bright]\n'07:00' = 15\n");
    let refused = set_up(&bench, flags, &format!("{CLOCK},n"));
    assert_ends(&refused, 2, "Drop `speed`? y or n");
    assert!(refused.stdout.contains(CLOCK_KEYS), "{refused:#?}");
    assert_ends(&set_up(&bench, flags, &format!("{CLOCK},y,y,y")), 0, "Drop `bright`?");
    assert_eq!(bench.read("old.toml"), format!("json = true\n{CLOCK_KEYS}"));

    bench.file("old.toml", "speed = '1M'\n[displays.other]\n");
    let shared = set_up(&bench, &format!("{flags} -d new"), &format!("{CLOCK},y,y"));
    assert_ends(&shared, 0, "Drop `speed`, also for the other displays?");
}

#[test]
fn a_comment_stays_with_its_key() {
    let bench = Bench::new();
    let file = |clk, dio| format!("flip = false\nclk = {clk}  # orange\n# The yellow one:\ndio = {dio}\n");
    bench.file("old.toml", file(5, 6).replace("clk", "SCL"));
    let flags = "-b tm1637-clock --config old.toml";
    assert_ends(&set_up(&bench, flags, "6 5,,4,4,1234,c,y,y"), 0, "Saved");
    assert_eq!(bench.read("old.toml"), file(5, 6) + "board = \"tm1637-clock\"\ndigits = 4\n");
}

#[test]
fn no_word_is_cut_in_two_on_a_terminal_of_eighty_columns() {
    let bench = Bench::new();
    for script in [
        "tr , '\\n' <<<'?,13 15,?,,n,22 27,TM1736,,?,4,?,4,1234,?,c,y' | segctl -b tm1637-clock setup",
        "yes '?' | segctl map new.toml",
        "SEGCTL_SIM=0 segctl --gpiochip /dev/null --clk 27 --dio 22 setup",
    ] {
        let stderr = bench.run_at_terminal(script).stderr;
        assert!(stderr.lines().count() > 3 && stderr.lines().all(|line| line.chars().count() <= 80), "{stderr}");
    }
}
