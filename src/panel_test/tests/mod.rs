//! An operator at simulated panels with faults.

mod panel;

use std::{ops::Range, time::Duration};

use panel::{Fault, Panel, faults_of_keys, faults_of_lights};
use proptest::{
    prelude::RngCore,
    test_runner::{RngAlgorithm, TestRng},
};

use super::*;
use crate::{
    board::{Board, catalog},
    chips::{Check, Key},
    testing::board,
};

const OPERATOR: Attendance = Attendance::Operator { key_timeout: Duration::from_millis(300) };
const SCAN: Duration = Duration::from_micros(2500);
/// The milliseconds of a step during which its key is closed. It bounces at both ends.
const BOUNCING: &[Range<u128>] = &[10..13, 16..56, 59..62];
const LIGHTS: &[CheckKind] = &[CheckKind::Lamps, CheckKind::Segments, CheckKind::Digits, CheckKind::Leds];
const KEYS: &[CheckKind] = &[CheckKind::Keys];

fn microwave() -> Board {
    Board::from_toml("microwave", include_str!("../../../tests/panels/microwave.toml")).unwrap()
}

fn dvd() -> Board {
    Board::from_toml("dvd", include_str!("../../../tests/panels/dvd.toml")).unwrap()
}

/// Scans until the step or its try is over, with these keys down during `contact` and those down otherwise.
fn press(test: &mut PanelTest, contact: &[Range<u128>], pressed: &[Key], at_rest: &[Key]) {
    let is_closed = |now: Duration| contact.iter().any(|span| span.contains(&now.as_millis()));
    let mut now = Duration::ZERO;
    while !test.scanned(now, if is_closed(now) { pressed } else { at_rest }) {
        now += SCAN;
    }
}

/// Says whether each picture is as it is drawn, and presses each key.
fn operate(panel: &Panel, only: &[CheckKind], contact: &[Range<u128>]) -> TestResult {
    let mut test = PanelTest::new(panel.board, only, OPERATOR).unwrap();
    while let Some(step) = test.step() {
        match step.task {
            Task::Judge => test.judge(panel.faults.is_empty() || panel.shows(&step.image)),
            Task::Press { key, .. } => press(&mut test, contact, &panel.keys_down(Some(key)), &panel.keys_down(None)),
            Task::Show(_) | Task::Rest(_) => press(&mut test, &[], &[], &panel.keys_down(None)),
        }
    }
    test.finish()
}

fn tested(board: &Board, faults: &[Fault], only: &[CheckKind]) -> TestResult {
    operate(&Panel { board, faults }, only, BOUNCING)
}

fn details(result: &TestResult) -> Vec<&str> {
    result.checks.iter().map(|check| &*check.detail).collect()
}

/// Each explanation of a cause, as its one or two faults.
fn explanations(cause: &str) -> Vec<Vec<&str>> {
    cause
        .trim_start_matches("there are two faults: ")
        .split("; or ")
        .map(|faults| faults.split(", and ").collect())
        .collect()
}

#[test]
fn every_sound_board_passes() {
    let boards = catalog::names().map(board).filter(|board| board.spots().next().is_some());
    for board in boards.chain([microwave(), dvd()]) {
        let result = tested(&board, &[], &[]);
        assert_eq!((result.verdict, result.cause), (TestVerdict::Pass, None), "{}", board.name);
    }
}

/// The cause of each fault that shows must name exactly those faults that give the same answers.
fn assert_each_is_found(board: &Board, faults: &[Fault], only: &[CheckKind]) {
    let results: Vec<TestResult> = faults.iter().map(|&fault| tested(board, &[fault], only)).collect();
    let failures = Vec::from_iter(
        faults.iter().zip(&results).filter_map(|(fault, result)| Some((fault, result, result.cause.as_ref()?))),
    );
    assert!(3 * failures.len() > 2 * faults.len(), "{}: only {} faults show", board.name, failures.len());
    for (fault, result, cause) in failures {
        let clauses = explanations(cause).concat();
        for (other, its_result) in faults.iter().zip(&results) {
            let is_named = clauses.iter().any(|clause| other.is_said_by(board, clause));
            assert_eq!(
                is_named,
                details(its_result) == details(result),
                "{}: {fault:?} and {other:?}: {cause}",
                board.name
            );
        }
        assert!(clauses.iter().all(|clause| faults.iter().any(|fault| fault.is_said_by(board, clause))), "{cause}");
    }
}

#[test]
fn the_cause_of_any_single_fault_of_the_lights_names_it_and_none_that_would_look_different() {
    for board in [microwave(), dvd(), board("led-and-key")] {
        assert_each_is_found(&board, &faults_of_lights(&board), LIGHTS);
    }
}

#[test]
fn the_cause_of_any_single_fault_of_the_keys_names_it_and_none_that_would_read_differently() {
    for board in [microwave(), dvd(), board("led-and-key")] {
        assert_each_is_found(&board, &faults_of_keys(&board), KEYS);
    }
}

/// `SEGCTL_TEST_PAIRS` says how many to try on each board, half of them among the keys.
#[test]
fn two_faults_are_named_unless_fewer_or_many_would_give_the_same_answers() {
    let count = std::env::var("SEGCTL_TEST_PAIRS").map_or(6, |count| count.parse().unwrap());
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let (mut both, mut cannot_tell, mut like_one, mut others, mut passes) = (0, 0, 0, Vec::new(), 0);
    for board in [microwave(), dvd(), board("led-and-key")] {
        for (faults, only) in [(faults_of_lights(&board), LIGHTS), (faults_of_keys(&board), KEYS)] {
            for _ in 0..count / 2 {
                let pair = [(); 2].map(|()| faults[random.next_u32() as usize % faults.len()]);
                let result = tested(&board, &pair, only);
                let Some(cause) = &result.cause else {
                    passes += 1;
                    continue;
                };
                let names_both = |clauses: &Vec<&str>| {
                    pair.iter().all(|fault| clauses.iter().any(|clause| fault.is_said_by(&board, clause)))
                };
                let looks_the_same = |fault: &Fault| {
                    fault.is_said_by(&board, explanations(cause)[0][0])
                        && details(&tested(&board, &[*fault], only)) == details(&result)
                };
                match () {
                    _ if explanations(cause).iter().any(names_both) => both += 1,
                    _ if cause.starts_with("cannot tell") => cannot_tell += 1,
                    _ if faults.iter().any(looks_the_same) => like_one += 1,
                    _ => others.push(format!("{}: {pair:?}: {cause}", board.name)),
                }
            }
        }
    }
    println!(
        "named {both}, cannot tell {cannot_tell}, like a single fault {like_one}, pass {passes}, other {others:#?}"
    );
    assert!(both > 0 && 50 * others.len() <= 3 * count, "{others:#?}");
}

#[test]
fn a_key_fails_if_it_chatters_never_closes_firmly_or_stays_down() {
    for (contact, expected) in [
        (vec![10..100, 105..200], "start chatters"),
        (vec![10..100, 130..150], "start chatters"),
        (vec![10..15, 40..45], "start never closes firmly"),
        (vec![0..5, 10..9000], "start does not come up again"),
    ] {
        let cause = operate(&Panel { board: &microwave(), faults: &[] }, KEYS, &contact).cause.unwrap();
        assert!(cause.starts_with(expected) && cause.ends_with("KS1 (pin 7) and K1 (pin 4)"), "{cause}");
    }
}

#[test]
fn a_stuck_key_does_not_fail_the_others() {
    let result = tested(&dvd(), &[Fault::StuckKey(dvd().key("play").unwrap())], KEYS);
    let failures: Vec<&str> =
        result.checks.iter().filter(|check| check.has_failed()).map(|check| &*check.detail).collect();
    assert_eq!(failures, ["play is down", "play is down"]);
}

/// Tests the DVD player's keys with one press, or none for `-`, for each try.
fn pressing(names: &str) -> TestResult {
    let (board, mut test) = (dvd(), PanelTest::new(&dvd(), KEYS, OPERATOR).unwrap());
    for name in ["-"].into_iter().chain(names.split(' ')) {
        press(&mut test, BOUNCING, &Vec::from_iter(board.key(name).ok()), &[]);
    }
    test.finish()
}

#[test]
fn one_wrong_key_is_forgiven_and_a_second_is_not() {
    assert_eq!(pressing("stop eject play stop vol+ vol-").verdict, TestVerdict::Pass);
    assert_eq!(pressing("eject eject play stop stop vol+ vol-").verdict, TestVerdict::Pass);
    let cause = pressing("stop stop play stop vol+ vol-").cause.unwrap();
    assert!(cause.contains("eject") && !cause.contains("play") && !cause.contains("vol"), "{cause}");
    let cause = pressing("stop - play stop vol+ vol-").cause.unwrap();
    assert!(cause.starts_with("eject gave stop, and then eject did not go down"), "{cause}");
}

#[test]
fn keys_that_all_fail_on_one_input_blame_that_line_or_those_keys() {
    let cause = "K2 (pin 6) is open or shorted to ground (unless vol+ and vol- are both dead)";
    assert_eq!(pressing("eject play stop - -").cause.unwrap(), cause);
}

#[test]
fn a_chip_that_no_longer_answers_at_the_end_fails_the_test() {
    let mut test = PanelTest::new(&dvd(), &[CheckKind::Lamps], OPERATOR).unwrap();
    test.note_chip(vec![Check::ok("chip", "it answers")]);
    [true, true].into_iter().for_each(|is_good| test.judge(is_good));
    test.note_chip(vec![Check::failed("chip", "no chip answers", "check its wires")]);
    let TestResult { verdict, cause, .. } = test.finish();
    assert_eq!(
        (verdict, &*cause.unwrap()),
        (TestVerdict::Fail, "after the last step, no chip answers; check its wires")
    );
}

#[test]
fn digits_that_are_not_in_use_stay_dark() {
    let mut board = board("led-and-key");
    board.use_digits("4").unwrap();
    let mut test = PanelTest::new(&board, &[CheckKind::Segments, CheckKind::Digits], OPERATOR).unwrap();
    while let Some(step) = test.step() {
        assert_eq!([8, 10, 12, 14].map(|address| step.image.ram[address]), [0; 4], "{}", step.subject);
        test.judge(true);
    }
    assert_eq!(test.finish().checks.len(), 1 + 9 + 8);
}
