//! `segctl test`. Its reasoning about faults is tested in the library.

use nix::sys::signal::Signal;
use serde_json::{Value, json};

use crate::bench::{Bench, Outcome};

const OVEN: &str = "chip = 'mc2204'\ndigits = ['GR2', 'GR1']\n[leds]\nfan = 'GR5.SEG12'\n[keys]\nstart = 'KS3.K2'";

fn oven() -> Bench {
    let bench = Bench::new();
    bench.file("oven.toml", OVEN);
    bench
}

/// The lines of the steps, and the record.
fn parsed(outcome: &Outcome) -> (Vec<Value>, Value) {
    let mut lines: Vec<Value> = outcome.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let record = lines.pop().unwrap_or_else(|| panic!("{outcome:#?}"));
    (lines, record)
}

/// Tests with an answer for each letter.
fn answered(bench: &Bench, options: &str, answers: &str) -> (i32, Vec<Value>, Value) {
    bench.file("answers", answers.chars().flat_map(|answer| [answer, '\n']).collect::<String>());
    let outcome = bench.run(&format!("segctl -b oven.toml test --json {options} <answers"));
    let (steps, record) = parsed(&outcome);
    (outcome.status, steps, record)
}

fn statuses(steps: &[Value]) -> String {
    steps.iter().map(|step| step["status"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_pass_gives_a_line_for_each_step_and_the_record() {
    let (status, steps, record) = answered(&oven(), "--only leds,lamps --serial A-17", "y y");
    assert_eq!((status, statuses(&steps)), (0, "ok ok ok ok".to_owned()));
    assert_eq!(steps[3], json!({"check": "leds", "status": "ok", "detail": "only fan"}));
    let (time, seconds) = (record["time"].as_f64().unwrap(), record["seconds"].as_f64().unwrap());
    assert!(time > 1.7e9 && seconds >= 0.0);
    let expected = json!({"verdict": "pass", "board": "oven.toml", "serial": "A-17", "time": time, "seconds": seconds,
        "version": env!("CARGO_PKG_VERSION"), "checks": ["chip", "lamps", "leds"], "board_hash": record["board_hash"]});
    assert_eq!(record, expected);
}

#[test]
fn each_pin_is_driven_against_all_that_are_in_use() {
    let bench = oven();
    bench.file("answers", "\n".repeat(12));
    let frames = bench.frames("-b oven.toml test --only segments,digits <answers");
    let mut pictures: Vec<&str> = frames.iter().filter_map(|frame| frame.strip_prefix("c0 ")).collect();
    pictures.dedup();
    assert_eq!(pictures[0], "01 00 01 00 00 00 00 00 01 00 00 00 00 00");
    assert_eq!(pictures[8], "00 08 00 08 00 00 00 00 00 08 00 00 00 00");
    assert_eq!(pictures[11], "00 00 00 00 00 00 00 00 ff 08 00 00 00 00");
}

#[test]
fn bad_steps_name_their_pins_and_the_record_has_the_cause() {
    for (answers, cause) in [
        ("yynnyyyyyyyy", "SEG3 (pin 10) and SEG4 (pin 11) are shorted together or swapped"),
        (
            "yynyyyyyynny",
            "SEG3 (pin 10) is open or shorted to ground (unless the LED at GR2.SEG3 and the LED at GR1.SEG3 are both dead)",
        ),
        ("yynyyyyyynyy", "c of digit 2, between SEG3 (pin 10) and GR1 (pin 27), is dead, cut off or bridged"),
    ] {
        let (status, steps, record) = answered(&oven(), "--only segments,digits", answers);
        assert_eq!((status, &record["verdict"], &record["cause"]), (1, &json!("fail"), &json!(cause)));
        assert!(steps[3]["remedy"].as_str().unwrap().starts_with("SEG3 (pin 10) may be open"), "{}", steps[3]);
    }
}

#[test]
fn each_package_has_the_pin_numbers_of_its_datasheet() {
    for (chip, pins) in [
        ("mc2003", ["SEG8 (pin 14)", "GR1 (pin 20)", "GR3 (pin 17)", "GR5 (pin 15)"]),
        ("mc2102", ["SEG1 (pin 7)", "GR1 (pin 24)", "GR4 (pin 20)", "GR7 (pin 17)"]),
        ("mc2204", ["SEG1 (pin 8)", "GR2 (pin 26)", "GR4 (pin 23)", "GR6 (pin 19)"]),
    ] {
        let report = Bench::new().run(&format!("yes n | segctl -b {chip} test --only lamps")).stdout;
        assert!(pins.iter().all(|pin| report.contains(pin)), "{report}");
    }
}

#[test]
fn going_back_takes_an_answer_back() {
    let (status, steps, _) = answered(&oven(), "--only lamps", "bnbyy");
    assert_eq!((status, statuses(&steps)), (0, "ok ok ok".to_owned()));
}

#[test]
fn answers_that_run_out_or_make_no_sense_never_pass() {
    for (answers, expected) in [("y", 2), ("yx", 2), ("yq", 1)] {
        let (status, steps, record) = answered(&oven(), "--only lamps", answers);
        assert_eq!((status, statuses(&steps), &record["verdict"]), (expected, "ok ok skip".into(), &json!("aborted")));
    }
}

#[test]
fn the_picture_comes_back_also_after_ctrl_c() {
    let bench = Bench::with_four_digits();
    bench.ok("segctl write 1234; yes | segctl test --only lamps || [[ ${PIPESTATUS[1]} == 0 ]]");
    assert_eq!(bench.ram(""), "06 5b 4f 66");
    let outcome = bench.start_showing("test --json", "ff ff ff ff").interrupt(Signal::SIGINT);
    assert_eq!((outcome.status, &parsed(&outcome).1["verdict"]), (130, &json!("aborted")));
    assert_eq!(bench.ram(""), "06 5b 4f 66");
}

#[test]
fn keys_need_no_answers() {
    for (presses, expected, detail) in [
        ("start@2s-3s", 0, "start"),
        ("start@2s-3s,KS4.K2@2s-3s,start@4s-5s", 0, "start"),
        ("start@2s-3s,KS4.K2@2s-3s,start@4s-5s,KS4.K2@4s-5s", 1, "start gave KS4.K2 too"),
        ("start", 1, "start is down"),
    ] {
        let (status, steps, _) = answered(&oven(), &format!("--only keys --sim-press {presses}"), "");
        assert_eq!((status, &steps[2]["detail"]), (expected, &json!(detail)));
    }
    let (status, steps, _) = answered(&oven(), "--only keys --timeout 50ms", "");
    assert_eq!((status, &steps[2]["remedy"]), (1, &json!("it is dead, or cut off from KS3 (pin 10) and K2 (pin 6)")));
}

#[test]
fn a_board_file_without_keys_is_asked_for_crossings_only_on_request() {
    let bench = Bench::new();
    let outcome = bench.run("yes | segctl -b tm1637-clock test");
    assert!(outcome.status == 0 && outcome.stdout.contains("skip  keys        the board names none"), "{outcome:#?}");
    for options in ["-b tm1637-clock test --only keys", "-b tm1637 test"] {
        let outcome = bench.run(&format!("yes | segctl {options} --timeout 1ms"));
        assert_eq!(outcome.stdout.lines().filter(|line| line.starts_with("fail  keys")).count(), 16, "{outcome:#?}");
    }
}

#[test]
fn unattended_every_board_is_unjudged() {
    let bench = Bench::new();
    for name in segctl::board::catalog::names() {
        let outcome = bench.run(&format!("segctl -b {name} test --step 1ms --only lamps"));
        let has_no_digits = bench.json(&format!("segctl boards --json {name}"))["digits"] == 0;
        assert_eq!(outcome.status, if has_no_digits { 2 } else { 0 }, "{outcome:#?}");
        assert!(has_no_digits || outcome.stdout.ends_with("verdict: unjudged\n"), "{outcome:#?}");
        assert!(!outcome.stderr.contains("warning"), "{outcome:#?}");
    }
}

#[test]
fn unattended_a_missing_chip_or_a_key_that_is_down_fails() {
    for (fault, expected, cause) in [
        ("--sim-dio unplugged", "fail skip skip skip skip", "no chip answers"),
        ("--sim-dio low", "fail skip skip skip skip", "stays low"),
        ("--sim-press start", "ok skip skip fail skip", "start is down"),
    ] {
        let (status, steps, record) = answered(&oven(), &format!("--only lamps --step 1ms {fault}"), "");
        assert_eq!((status, statuses(&steps), &record["verdict"]), (1, expected.to_owned(), &json!("fail")));
        assert!(record["cause"].as_str().unwrap().contains(cause), "{record}");
    }
}

#[test]
fn a_burn_in_prints_each_loop_and_goes_on_after_a_failure() {
    let (status, loops, record) = answered(&oven(), "--only leds --step 1ms --loops 2 --sim-press start", "");
    assert_eq!((status, statuses(&loops), &record["loops"]), (1, "fail fail".to_owned(), &json!(2)));
    let bench = oven();
    let mut endless =
        bench.start("exec env --default-signal segctl -b oven.toml test --step 1ms --loops 0 2>/dev/null");
    assert!(endless.next_line().starts_with("ok    loop        1, after "));
    assert!(endless.next_line().starts_with("ok    loop        2, after "));
    assert!(endless.interrupt(Signal::SIGINT).stdout.ends_with("verdict: aborted\n"));
}

#[test]
fn an_mu203_shows_its_colours_digits_and_icons() {
    let bench = Bench::new();
    bench.file("lcd.toml", "chip = 'mu203'\ndigits = [{ b = 'P1', c = 'P2' }]\nleds = { bell = 'P9' }");
    let (steps, record) = parsed(&bench.run("yes | segctl -b lcd.toml test --json"));
    let details: Vec<&str> = steps[1..].iter().map(|step| step["detail"].as_str().unwrap()).collect();
    assert_eq!((details[0], &details[7..]), ("all red", &["all white", "only digit 1", "only bell"][..]));
    assert_eq!(record["verdict"], "pass");
}

#[test]
fn what_makes_no_sense_is_refused() {
    let bench = Bench::new();
    bench.refused("test --only lamp", "possible values: lamps, segments");
    bench.refused("-b max7219 test --only keys", "nothing for the check keys");
    bench.refused("-b ht1621 test", "nothing to test");
    bench.refused("test --loops 0", "--step");
    bench.refused("test --step 1s --timeout 1s", "cannot be used with");
    bench.refused("test --step 2", "2s");
    bench.refused("-b ht16k33 --address 70,71 test", "test");
}

/// The cause that `test` finds on the microwave's panel.
fn cause_on_the_microwave(answers: &str) -> String {
    let bench = Bench::new();
    bench.file("oven.toml", include_str!("../panels/microwave.toml"));
    let (status, _, record) = answered(&bench, "--only lamps,segments,digits", &answers.replace(' ', ""));
    assert_eq!(status, 1);
    record["cause"].as_str().unwrap().to_owned()
}

#[test]
fn a_pin_that_is_shorted_to_a_rail_is_named_and_not_those_that_it_spoils() {
    assert_eq!(cause_on_the_microwave("yy yyyyyyyy nynnn"), "GR2 (pin 19) is shorted to ground");
    assert_eq!(cause_on_the_microwave("yn nynnnnnn nnnnn"), "SEG2 (pin 8) is shorted to the supply");
}

#[test]
fn two_dead_leds_in_one_digit_are_named_and_not_their_grid() {
    let cause = cause_on_the_microwave("ny nnyyyyyy nyyyy");
    let first = cause.split("; or ").next().unwrap();
    assert!(
        first.starts_with("there are two faults: b of digit 4, ") && first.contains(", and f of digit 4, "),
        "{cause}"
    );
    assert!(!cause.contains("open"), "{cause}");
}

#[test]
fn answers_that_no_fault_would_give_blame_no_pin() {
    let cause = "cannot tell the cause, because no one or two faults would give this: all on SEG3";
    assert_eq!(cause_on_the_microwave("yy yynyyyyy yyyyy"), cause);
}

#[test]
fn the_boards_hash_changes_with_its_wiring_and_its_keys_but_not_with_a_comment() {
    let hash =
        |text: String| answered(Bench::new().file("oven.toml", text), "--only lamps", "yy").2["board_hash"].clone();
    let [same, commented, other_key, other_led] =
        [OVEN.into(), format!("# rev B\n{OVEN}"), OVEN.replace("KS3", "KS4"), OVEN.replace("SEG12", "SEG1")].map(hash);
    assert!(same == commented && same != other_key && same != other_led, "{same} {other_key} {other_led}");
}

#[test]
fn with_stdout_in_a_file_the_operator_sees_the_verdict() {
    let outcome = oven().run_at_terminal("printf 'y\\ny\\n' | segctl -b oven.toml test --only lamps --json >record");
    assert!(outcome.stderr.ends_with("verdict: pass\n"), "{outcome:#?}");
}
