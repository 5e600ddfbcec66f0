mod user;

use proptest::{prelude::*, strategy::ValueTree, test_runner::TestRunner};
use user::{Run, User};

use super::{GivenRoute, Known, Route, Topic};
use crate::{
    board::{Board, catalog},
    doctor::orders,
    testing::{board, rising_in, seeded},
};

/// The binary asks one more question, before it saves.
const SAVING: usize = 1;

fn below(limit: usize, random: &mut TestRunner) -> usize {
    (0..limit).new_tree(random).unwrap().current()
}

fn boards_with_digits() -> impl Iterator<Item = (&'static str, Board)> {
    let boards = catalog::names().map(|name| (name, board(name)));
    boards.filter(|(_, board)| board.digit_count() > 0 && board.chip.pixels().is_none())
}

fn user_of(mut truth: Board, is_flipped: bool, random: &mut TestRunner) -> User {
    if is_flipped {
        truth.flip();
    }
    let orders = orders(truth.chip.lines.len());
    User::new(truth, &orders[below(orders.len(), random)])
}

#[track_caller]
fn find(user: &mut User) -> Run {
    let run = user.run(|_, _, answer| answer);
    let found = run.finding.as_ref().map(|finding| (&finding.name, &finding.digits));
    let is_right = run.finding.as_ref().is_some_and(|finding| user.is_right(finding));
    assert!(is_right, "{} was taken for {found:?} after {:?}", user.truth.to_toml(), run.asked);
    run
}

#[test]
fn a_user_who_does_not_know_the_module_finds_every_built_in_board_in_few_answers() {
    let (mut random, mut counts) = (TestRunner::new(seeded(1)), [Vec::new(), Vec::new()]);
    for (name, truth) in boards_with_digits() {
        for is_flipped in [false, true] {
            let run = find(&mut user_of(truth.clone(), is_flipped, &mut random));
            let (count, limit) = (run.asked.len() + SAVING, if truth.chip.can_answer() { 10 } else { 16 });
            assert!(count <= limit, "{name} took {count} answers: {:?}", run.asked);
            counts[usize::from(!truth.chip.can_answer())].push(count);
        }
    }
    for (kind, mut counts) in ["answers", "is silent"].into_iter().zip(counts) {
        counts.sort_unstable();
        let (runs, median, most) = (counts.len(), counts[counts.len() / 2], counts[counts.len() - 1]);
        println!("a chip that {kind}: {runs} runs, with {median} answers in the median and {most} at most");
    }
}

/// Answers that are valid, or nearly so, at a question.
fn slips(topic: &Topic, answer: &str) -> Vec<String> {
    let words: &[&str] = match topic {
        Topic::Wires => return vec![answer.replace("22", "23"), answer.replace("27", "")],
        Topic::Order => return vec![answer.chars().rev().collect(), answer.replace("12", "21"), "n".to_owned()],
        Topic::Alike(names) | Topic::Address(names) => return names.clone(),
        Topic::Label => &["TM1637", "tm1651", "MAX7219", "TM1638", "tm1618", "HT1621", "adafruit-7seg-large"],
        Topic::Lit | Topic::Check(..) | Topic::Map => &["y", "n", ""],
        Topic::Count => &["3", "4", "5", "6", "8"],
        Topic::Shape => &["4", "h", "n"],
        Topic::Marks => &["p", "c", "b", "n"],
    };
    words.iter().map(|&word| word.to_owned()).filter(|word| word != answer).collect()
}

/// It tries two slips on each board. With `SEGCTL_TEST_EVERY_SLIP` set, it tries all of them.
#[test]
fn one_slip_ends_with_the_right_settings_or_with_none() {
    let (mut random, mut ends) = (TestRunner::new(seeded(1)), [0, 0]);
    for (name, truth) in boards_with_digits() {
        let mut user = user_of(truth, below(2, &mut random) == 1, &mut random);
        let mut tries = Vec::new();
        for (at, (topic, answer)) in find(&mut user).asked.iter().enumerate() {
            tries.push(slips(topic, answer).into_iter().map(|slip| (at, slip)).collect::<Vec<_>>());
        }
        if std::env::var_os("SEGCTL_TEST_EVERY_SLIP").is_none() {
            let mut pick = || {
                let slips = &tries[below(tries.len(), &mut random)];
                vec![slips[below(slips.len(), &mut random)].clone()]
            };
            tries = vec![pick(), pick()];
        }
        for (at, slip) in tries.concat() {
            let run = user.run(|index, _, answer| if index == at { slip.clone() } else { answer });
            if let Some(finding) = &run.finding {
                assert!(user.is_right(finding), "{name} was taken for {} after {:?}", finding.name, run.asked);
            }
            ends[usize::from(run.finding.is_some())] += 1;
        }
    }
    println!("{} slips ended with no settings, and {} with the right ones", ends[0], ends[1]);
    assert!(ends.iter().all(|&count| count > 0));
}

#[test]
fn a_silent_chip_is_found_from_every_order_and_is_dark_wherever_the_user_stops() {
    for name in ["max7219", "tm1620", "pdc-6x1", "tm1640"] {
        for order in orders(board(name).chip.lines.len()) {
            let mut user = User::new(board(name), &order);
            let count = find(&mut user).asked.len();
            assert!(count + SAVING <= 16, "{name} {order:?}");
            // The first stop is straight after the probe. A false yes leads on to patterns in a wrong order.
            for (stop, says_yes) in [(1, false), (3, false), (count - 1, true)] {
                let run = user.run(|index, topic, answer| match topic {
                    _ if index >= stop => "nonsense".to_owned(),
                    Topic::Lit if says_yes => "y".to_owned(),
                    _ => answer,
                });
                assert!(run.left_shining.iter().all(|&byte| byte == 0), "{name} {order:?} after {:?}", run.asked);
            }
        }
    }
}

#[test]
fn the_number_and_the_order_of_the_digits_are_found_either_way_up() {
    let mut random = TestRunner::new(seeded(1));
    for (name, option, digits) in [
        ("mc2102", None, "4"),
        ("mc2102", None, "4,3,2,1"),
        ("tm1628", None, "4"),
        ("tm1638", None, "2,3,5,6"),
        ("max7219", None, "8,7,6,5"),
        ("max7219", Some(("chain", "2")), "9,10,11,12,13,14,15,16,1,2,3,4,5,6,7,8"),
        ("max7219", Some(("chain", "3")), "24"),
        ("ht16k33", Some(("address", "72")), "4"),
        ("tm1640", None, "8"),
    ] {
        for is_flipped in [false, true] {
            let mut truth = board(name);
            option.into_iter().for_each(|(option, value)| truth.set_option(option, value).unwrap());
            truth.use_digits(digits).unwrap();
            let finding = find(&mut user_of(truth, is_flipped, &mut random)).finding.unwrap();
            assert_eq!((finding.digits.unwrap().as_str(), finding.board.is_flipped()), (digits, is_flipped), "{name}");
        }
    }
}

#[test]
fn a_module_with_capacitors_on_its_lines_is_found() {
    for name in ["tm1637-clock", "tm1650", "adafruit-7seg"] {
        let mut user = User::new(board(name), &[1, 0]);
        user.conditions = rising_in(120_000);
        assert_eq!(find(&mut user).finding.unwrap().name, name);
    }
}

#[test]
fn a_label_spares_questions_and_settles_what_no_pattern_can() {
    for (name, label, answers) in
        [("led-and-key", "LED&KEY", 5), ("aip650", "AiP650E", 6), ("max7221", "MAX7221CWG", 10), ("fd655", "fd655", 6)]
    {
        let mut user = User::new(board(name), &orders(board(name).chip.lines.len())[0]);
        user.label = label;
        let run = find(&mut user);
        assert_eq!((run.finding.unwrap().name.as_str(), run.asked.len()), (name, answers), "{:?}", run.asked);
    }
}

#[test]
fn a_panel_that_no_board_fits_leads_to_map_with_its_chip() {
    let scrambled = r#"chip = "tm1650"
        digits = ["GR1", "GR2", "GR3", "GR4"]
        segments = { a="SEG1", b="SEG2", c="SEG3", d="SEG5", e="SEG4", f="SEG7", g="SEG6", dp="SEG8" }"#;
    let mut user = User::new(Board::from_toml("scrambled", scrambled).unwrap(), &[1, 0]);
    let run = user.run(|_, topic, answer| if *topic == Topic::Map { "y".to_owned() } else { answer });
    let finding = run.finding.unwrap();
    assert_eq!((finding.name.as_str(), finding.digits), ("tm1650", None));
}

#[test]
fn wires_are_read_in_the_ways_that_people_write_them() {
    let parse = |text| Known::default().parse_route(text);
    let spell = |GivenRoute { route, is_in_order, .. }| {
        let values: Vec<String> =
            Route::keys(&route).into_iter().map(|(key, value)| format!("{key}={value}")).collect();
        (values.join(" "), is_in_order)
    };
    for (text, keys, is_in_order) in [
        ("22,17 27", "stb=22 clk=17 dio=27", false),
        ("pin 13, GPIO 22", "clk=27 dio=22", false),
        ("DIN=22, CS: pin11, clk 27", "stb=17 clk=27 dio=22", true),
        ("SDA=2 SCL=3", "clk=3 dio=2", true),
        ("CLK=27 22", "clk=27 dio=22", false),
        ("I²C 1", "i2c=1", true),
        ("/dev/spidev0.1", "spi=0.1", true),
    ] {
        assert_eq!(spell(parse(text).unwrap()), (keys.to_owned(), is_in_order), "{text}");
    }
    for (text, cause) in
        [("", "not 0"), ("1 2 3 4", "not 4"), ("17 pin11", "both line 17"), ("17 CLK", "needs its line")]
    {
        assert!(parse(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}
