//! An operator at simulated panels, each of which has one fault or none.

use std::{collections::BTreeSet, ops::Range, time::Duration};

use proptest::{prelude::*, sample::Index};

use super::*;
use crate::{
    board::{Board, catalog},
    chips::{Crossing, Key, Pin},
    picture::{Image, Spot},
    testing::{board, seeded},
};

const OPERATOR: Attendance = Attendance::Operator { key_timeout: Duration::from_secs(1) };
const SCAN: Duration = Duration::from_micros(2500);

/// A sparse matrix: SEG9 and SEG12 share no grid, and GR5 has only LEDs.
const OVEN: &str = r#"chip = "mc2204"
    digits = ["GR4", "GR3", "GR2", "GR1"]
    colons = [{ after = 2, at = ["GR2.SEG9", "GR3.SEG9"] }]
    leds = { fan = "GR5.SEG12", grill = ["GR5.SEG1", "GR5.SEG2"], door = "GR1.SEG10" }
    keys = { start = "KS1.K1", stop = "KS1.K2", up = "KS2.K1", down = "KS10.K2" }"#;

#[derive(Clone, Copy, Debug)]
enum Fault {
    None,
    Open(Pin),
    Short(Pin, Pin),
    Swap(Pin, Pin),
    DeadLed(Crossing),
    StuckKey(Key),
    DeadKey(Key),
    BridgedKeys(Key, Key),
    SwappedKeys(Key, Key),
}

fn other_of<T: PartialEq + Copy>(thing: T, one: T, other: T) -> Option<T> {
    if thing == one { Some(other) } else { (thing == other).then_some(one) }
}

impl Fault {
    /// The chip's pins that reach this line of the panel.
    fn drivers_of(self, line: Pin) -> Vec<Pin> {
        match self {
            Self::Open(pin) if pin == line => Vec::new(),
            Self::Short(one, other) => [line].into_iter().chain(other_of(line, one, other)).collect(),
            Self::Swap(one, other) => vec![other_of(line, one, other).unwrap_or(line)],
            _ => vec![line],
        }
    }

    /// Whether the panel's LED at this spot shines.
    fn shines(self, board: &Board, image: &Image, spot: Spot) -> bool {
        let Some(matrix) = pins::matrix(board).filter(|matrix| !matrix.crossing(spot).is_on_port()) else {
            return spot.get(&image.ram) != 0;
        };
        let crossing = matrix.crossing(spot);
        let [grids, segments] = crossing.pins().map(|line| self.drivers_of(line));
        let is_driven = |grid: &Pin| {
            segments.iter().filter_map(|segment| grid.cross(*segment)).any(|at| matrix.spot(at).get(&image.ram) == 1)
        };
        !matches!(self, Self::DeadLed(dead) if dead == crossing) && grids.iter().any(is_driven)
    }

    /// What the chip reads while a finger is on this key, or on none.
    fn keys_down(self, finger: Option<Key>) -> Vec<Key> {
        match (self, finger) {
            (Self::StuckKey(stuck), _) => finger.into_iter().filter(|&key| key != stuck).chain([stuck]).collect(),
            (Self::DeadKey(dead), Some(key)) if key == dead => Vec::new(),
            (Self::BridgedKeys(one, other), Some(key)) => [key].into_iter().chain(other_of(key, one, other)).collect(),
            (Self::SwappedKeys(one, other), Some(key)) => vec![other_of(key, one, other).unwrap_or(key)],
            _ => Vec::from_iter(finger),
        }
    }

    fn culprits(self, board: &Board) -> Vec<String> {
        match self {
            Self::None => Vec::new(),
            Self::Open(pin) => vec![pin.to_string()],
            Self::Short(one, other) | Self::Swap(one, other) => vec![one.to_string(), other.to_string()],
            Self::DeadLed(crossing) => crossing.pins().map(|pin| pin.to_string()).into(),
            Self::StuckKey(key) | Self::DeadKey(key) => board.key_names(&[key]),
            Self::BridgedKeys(one, other) | Self::SwappedKeys(one, other) => board.key_names(&[one, other]),
        }
    }
}

/// Says whether each picture is as it is drawn, and presses each key. `contact` has the milliseconds of a step during
/// which the key is closed.
fn operate(mut test: PanelTest, board: &Board, fault: Fault, contact: &[Range<u128>]) -> TestResult {
    let mut now = Duration::ZERO;
    while let Some(step) = test.step() {
        let asked = match step.task {
            Task::Judge => {
                let is_right = |spot: Spot| fault.shines(board, &step.image, spot) == (spot.get(&step.image.ram) != 0);
                test.judge(board.spots().all(is_right));
                continue;
            }
            Task::Press { key, .. } => Some(key),
            Task::Show(_) | Task::Rest(_) => None,
        };
        let began = now;
        let finger =
            |now: Duration| asked.filter(|_| contact.iter().any(|span| span.contains(&(now - began).as_millis())));
        while !test.scanned(now, &fault.keys_down(finger(now))) {
            now += SCAN;
        }
    }
    test.finish()
}

/// A press that bounces at both ends.
fn bouncing(start: u128, length: u128) -> [Range<u128>; 3] {
    let end = start + 6 + length;
    [start..start + 3, start + 6..end, end + 3..end + 6]
}

fn tested(board: &Board, fault: Fault, contact: &[Range<u128>]) -> TestResult {
    operate(PanelTest::new(board, &[], OPERATOR).unwrap(), board, fault, contact)
}

fn oven() -> Board {
    Board::from_toml("oven", OVEN).unwrap()
}

fn pairs<T: Copy>(things: &[T]) -> Vec<(T, T)> {
    let after = |index: usize| things[index + 1..].iter().map(move |&other| (things[index], other));
    (0..things.len()).flat_map(after).collect()
}

/// Every single fault that the board can have, in a list for each kind.
fn faults_of(board: &Board) -> Vec<Vec<Fault>> {
    let (matrix, used) = (pins::matrix(board).unwrap(), pins::under(board, board.spots()));
    let alike: Vec<(Pin, Pin)> = pairs(&used).into_iter().filter(|(one, other)| one.cross(*other).is_none()).collect();
    let leds = board.spots().map(|spot| matrix.crossing(spot)).filter(|crossing| !crossing.is_on_port());
    let keys = board.fitted_keys().into_iter().map(|(_, key)| key).filter(|_| !board.is_described_without_keys());
    let keys: Vec<Key> = keys.collect();
    let mut kinds: Vec<Vec<Fault>> = vec![
        used.iter().map(|&pin| Fault::Open(pin)).collect(),
        alike.iter().map(|&(one, other)| Fault::Short(one, other)).collect(),
        alike.iter().map(|&(one, other)| Fault::Swap(one, other)).collect(),
        leds.map(Fault::DeadLed).collect(),
        keys.iter().map(|&key| Fault::StuckKey(key)).collect(),
        keys.iter().map(|&key| Fault::DeadKey(key)).collect(),
        pairs(&keys).into_iter().map(|(one, other)| Fault::BridgedKeys(one, other)).collect(),
        pairs(&keys).into_iter().map(|(one, other)| Fault::SwappedKeys(one, other)).collect(),
    ];
    kinds.retain(|faults| !faults.is_empty());
    kinds
}

/// The cause must name the culprits, and no more than two of the pins that light LEDs.
#[track_caller]
fn assert_is_found(board: &Board, fault: Fault, contact: &[Range<u128>]) {
    let TestResult { verdict, cause, .. } = tested(board, fault, contact);
    assert_eq!(verdict, TestVerdict::Fail, "{}: {fault:?}", board.name);
    let cause = cause.unwrap();
    let words: BTreeSet<&str> = cause.split([' ', ',', ';']).collect();
    let is_named = fault.culprits(board).iter().all(|culprit| words.contains(culprit.as_str()));
    let named_pins = words.iter().filter(|word| Pin::parse(word).is_some()).count();
    assert!(is_named && named_pins <= 2, "{}: {fault:?}: {cause}", board.name);
}

#[test]
fn every_sound_board_passes() {
    let boards = catalog::names().map(board).filter(|board| board.spots().next().is_some());
    for board in boards.chain([oven()]) {
        let result = tested(&board, Fault::None, &bouncing(10, 40));
        assert_eq!((result.verdict, result.cause), (TestVerdict::Pass, None), "{}", board.name);
    }
}

#[test]
fn every_single_fault_of_a_sparse_panel_is_found() {
    let (oven, mut count) = (oven(), 0);
    for fault in faults_of(&oven).concat() {
        assert_is_found(&oven, fault, &bouncing(10, 40));
        count += 1;
    }
    // 16 pins, 65 pairs of them, 38 LEDs, 4 keys and 6 pairs of those.
    assert_eq!(count, 16 + 2 * 65 + 38 + 2 * 4 + 2 * 6);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_board_with_one_fault_fails_and_names_it(name: Index, kind: Index, fault: Index, start in 0..300_u128, length in 20..200_u128) {
        let board = board(name.get::<&str>(&catalog::names().collect::<Vec<_>>()));
        prop_assume!(pins::matrix(&board).is_some() && board.digit_count() > 0);
        let kinds = faults_of(&board);
        assert_is_found(&board, *fault.get(kind.get::<Vec<Fault>>(&kinds)), &bouncing(start, length));
    }
}

#[test]
fn a_key_fails_if_it_chatters_never_closes_firmly_or_stays_down() {
    for (contact, expected) in [
        (vec![10..100, 105..200], "start chatters"),
        (vec![10..100, 130..150], "start chatters"),
        (vec![10..15, 40..45], "start never closes firmly"),
        (vec![0..5, 10..9000], "start does not come up again"),
    ] {
        let cause = tested(&oven(), Fault::None, &contact).cause.unwrap();
        assert!(cause.starts_with(expected) && cause.ends_with("KS1 (pin 8) and K1 (pin 5)"), "{cause}");
    }
}

#[test]
fn a_stuck_key_does_not_fail_the_others() {
    let result = tested(&oven(), Fault::StuckKey(oven().key("up").unwrap()), &bouncing(10, 40));
    let failures: Vec<&str> =
        result.checks.iter().filter(|check| check.has_failed()).map(|check| &*check.detail).collect();
    assert_eq!(failures, ["up is down", "up is down"]);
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
