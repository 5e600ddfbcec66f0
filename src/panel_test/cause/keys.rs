//! A model of a key matrix: which keys the chip reads under a finger, given some faults.

use super::{
    Clause, explain,
    lines::{ActiveLines, Line, LineFault, Rails, Side, bit, pairs},
};
use crate::{
    board::Board,
    chips::{Key, Keypad},
    panel_test::pins,
};

/// What the chip has read during one step.
pub(in crate::panel_test) struct KeyReading {
    /// The key that the operator was asked for, or `None` at rest.
    pub(in crate::panel_test) asked: Option<Key>,
    pub(in crate::panel_test) seen: Vec<Key>,
    /// Keys that were stuck already. The step has not looked at them.
    pub(in crate::panel_test) ignored: Vec<Key>,
}

#[derive(Clone, Copy)]
enum Fault {
    Dead(Key),
    /// A short between its two lines is the same.
    Stuck(Key),
    /// Each is where the board file has the other.
    Swapped(Key, Key),
    /// Pressing either closes both.
    Linked(Key, Key),
    Line(LineFault),
}

/// The cause of the wrong readings among these, whose steps have found `bad`.
pub(in crate::panel_test) fn of_keys(board: &Board, keypad: Keypad, readings: &[&KeyReading], bad: &[&str]) -> String {
    let fits = |faults: &[Fault]| readings.iter().all(|reading| reading.suits(keypad, faults));
    explain(&faults(board, keypad), fits, |fault| describe(board, keypad, fault), bad)
}

fn lines_of(key: Key) -> [Line; 2] {
    [Line { side: Side::Scanned, number: key.scan }, Line { side: Side::Crossing, number: key.input }]
}

/// A line that has no key can still be shorted to one that has. A scan line is a pin of the lights too, so a swap with
/// an input is left to them, which find that pin open.
fn faults(board: &Board, keypad: Keypad) -> Vec<Fault> {
    let keys: Vec<Key> = board.fitted_keys().into_iter().map(|(_, key)| key).collect();
    let mut lines: Vec<Line> = keypad.keys().flat_map(lines_of).collect();
    lines.sort_by_key(|line| (line.side == Side::Crossing, line.number));
    lines.dedup();
    let mut faults: Vec<Fault> = keys.iter().copied().map(Fault::Dead).chain(keypad.keys().map(Fault::Stuck)).collect();
    faults.extend(pairs(&keys).flat_map(|(one, other)| [Fault::Swapped(one, other), Fault::Linked(one, other)]));
    let crosses_sides = |fault: &LineFault| matches!(fault, LineFault::Swapped(one, other) if one.side != other.side);
    faults.extend(LineFault::all_of(&lines).into_iter().filter(|fault| !crosses_sides(fault)).map(Fault::Line));
    faults
}

impl KeyReading {
    fn suits(&self, keypad: Keypad, faults: &[Fault]) -> bool {
        let down = read(keypad, &closed_under(self.asked, faults), faults);
        let mut visible = down.iter().filter(|key| !self.ignored.contains(key));
        let is_nothing_missing = if keypad.reports_one_key {
            !self.seen.is_empty() || down.is_empty() || visible.count() < down.len()
        } else {
            visible.all(|key| self.seen.contains(key))
        };
        is_nothing_missing && self.seen.iter().all(|key| down.contains(key))
    }
}

/// The crossings that are joined while a finger is on this key, or on none.
fn closed_under(finger: Option<Key>, faults: &[Fault]) -> Vec<Key> {
    let mut closed = Vec::from_iter(finger);
    let partner = |one, other| if finger == Some(one) { Some(other) } else { (finger == Some(other)).then_some(one) };
    for &fault in faults {
        match fault {
            Fault::Dead(dead) => closed.retain(|&key| key != dead),
            Fault::Stuck(stuck) => closed.push(stuck),
            Fault::Swapped(one, other) => {
                if let Some(key) = closed.first_mut().filter(|key| Some(**key) == finger) {
                    *key = partner(one, other).unwrap_or(*key);
                }
            }
            Fault::Linked(one, other) => closed.extend(partner(one, other)),
            Fault::Line(_) => {}
        }
    }
    closed
}

/// The keys that the chip takes to be down. It makes one scan line active after another, and reads its inputs.
fn read(keypad: Keypad, closed: &[Key], faults: &[Fault]) -> Vec<Key> {
    let through_lines = |active| {
        faults.iter().fold(
            active,
            |active, fault| if let Fault::Line(fault) = fault { fault.applied_to(active) } else { active },
        )
    };
    let is_down = |key: &Key| {
        let scanned = through_lines(ActiveLines { scanned: bit(key.scan), crossing: 0 }).scanned;
        let joined = closed.iter().filter(|closed| scanned & bit(closed.scan) != 0);
        let crossing = joined.fold(0, |inputs, closed| inputs | bit(closed.input));
        through_lines(ActiveLines { scanned: 0, crossing }).crossing & bit(key.input) != 0
    };
    keypad.keys().filter(is_down).collect()
}

fn describe(board: &Board, keypad: Keypad, fault: Fault) -> Clause {
    let one = |key| format!("{}, between {}, is", board.key_name(key), pins::names_for_keys(board, &[key]));
    let both = |one, other| format!("the keys {} and {} are", board.key_name(one), board.key_name(other));
    match fault {
        Fault::Dead(key) => Clause::new(one(key), &["dead", "cut off"]),
        Fault::Stuck(key) => Clause::new(one(key), &["stuck", "bridged"]),
        Fault::Swapped(one, other) => Clause::new(both(one, other), &["swapped"]),
        Fault::Linked(one, other) => Clause::new(both(one, other), &["closed together"]),
        Fault::Line(fault) => {
            let name = |Line { side, number }| match side {
                Side::Scanned => pins::scan_line_name(board, number),
                Side::Crossing => pins::input_name(board, number),
            };
            let keys_on = |line| {
                let keys = board.fitted_keys().into_iter().filter(|&(_, key)| lines_of(key).contains(&line));
                keys.map(|(name, _)| name).collect()
            };
            let rails = if keypad.is_active_low { Rails::ACTIVE_LOW } else { Rails::ACTIVE_HIGH };
            fault.describe(name, |_| Some(rails), keys_on)
        }
    }
}
