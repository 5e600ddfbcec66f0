//! Judges the keys by their raw scans. It is handed the time.

use std::time::Duration;

use super::pins;
use crate::{
    board::Board,
    chips::{Check, Key},
    parse::names::listed,
    running::keys::Periods,
};

/// A key that stays closed for this long has been pressed, as for `keys --watch`. Anything shorter is bounce.
const FIRM: Duration = Periods::DEFAULT.debounce;
/// No finger presses a key again this soon, so a second press within this time is chatter.
const CHATTER: Duration = Duration::from_millis(50);
/// A key may be held for this long, even if the timeout is shorter.
const LONG_PRESS: Duration = Duration::from_secs(2);

struct Closure {
    key: Key,
    since: Duration,
    is_firm: bool,
}

/// What the keys have done during one step. Its times count from the step's first scan.
#[derive(Default)]
pub(super) struct KeyLog {
    began: Option<Duration>,
    elapsed: Duration,
    closed: Vec<Closure>,
    /// A key for each firm closure, so one that chatters is here twice.
    presses: Vec<Key>,
    /// Every key that any scan has found down.
    touched: Vec<Key>,
    first_press: Option<Duration>,
    /// Since when no key that was pressed has been down.
    up_since: Option<Duration>,
}

impl KeyLog {
    pub(super) fn note(&mut self, now: Duration, down: &[Key]) {
        let now = now - *self.began.get_or_insert(now);
        self.elapsed = now;
        self.closed.retain(|closure| down.contains(&closure.key));
        for &key in down {
            // After the release, another key is the next step's, pressed early.
            let is_early = self.up_since.is_some() && !self.presses.contains(&key);
            if !is_early && self.closed.iter().all(|closure| closure.key != key) {
                self.closed.push(Closure { key, since: now, is_firm: false });
            }
            if !self.touched.contains(&key) {
                self.touched.push(key);
            }
        }
        for closure in self.closed.iter_mut().filter(|closure| !closure.is_firm && now - closure.since >= FIRM) {
            closure.is_firm = true;
            self.presses.push(closure.key);
            self.first_press.get_or_insert(now);
        }
        let is_up = self.first_press.is_some() && self.closed.is_empty();
        self.up_since = is_up.then(|| self.up_since.unwrap_or(now));
    }

    pub(super) fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Each key that has been pressed, once.
    pub(super) fn pressed(&self) -> Vec<Key> {
        self.touched.iter().copied().filter(|key| self.presses.contains(key)).collect()
    }

    /// The keys that were pressed and are still down.
    pub(super) fn held(&self) -> Vec<Key> {
        self.closed.iter().filter(|closure| closure.is_firm).map(|closure| closure.key).collect()
    }

    /// Whether a press has come and gone, or the time for either has run out.
    pub(super) fn is_over(&self, timeout: Duration) -> bool {
        match self.first_press {
            None => self.elapsed >= timeout,
            Some(pressed) => {
                self.up_since.is_some_and(|up| self.elapsed - up >= CHATTER)
                    || self.elapsed - pressed >= timeout.max(LONG_PRESS)
            }
        }
    }

    /// Whether any key has been pressed but this one.
    pub(super) fn has_other_than(&self, asked: Key) -> bool {
        self.presses.iter().any(|&key| key != asked)
    }

    /// Whether the key has closed badly. That is its own contact's fault, whatever the lines do.
    pub(super) fn has_bad_contact(&self, asked: Key) -> bool {
        let is_clean = self.presses == [asked] && self.held().is_empty();
        self.touched.contains(&asked) && !self.has_other_than(asked) && !is_clean
    }

    /// The finding for a step that has asked for `asked`.
    pub(super) fn judge(&self, board: &Board, asked: Key, timeout: Duration) -> Check {
        let (name, pressed) = (board.key_name(asked), self.pressed());
        let others: Vec<Key> = pressed.iter().copied().filter(|&key| key != asked).collect();
        let other_names = listed(&board.key_names(&others));
        let pins = pins::names_for_keys(board, &[&[asked], &others[..]].concat());
        let failed = |detail: String, remedy: &str| Check::failed("keys", detail, format!("{remedy} {pins}"));
        match (pressed.contains(&asked), others.is_empty()) {
            (false, true) if self.touched.contains(&asked) => {
                failed(format!("{name} never closes firmly"), "check its contact, and the joints to")
            }
            (false, true) => {
                failed(format!("{name} did not go down within {timeout:?}"), "it is dead, or cut off from")
            }
            (false, false) => failed(format!("{name} gave {other_names}"), "look for swapped keys or lines among"),
            (true, false) => failed(format!("{name} gave {other_names} too"), "look for a bridge among"),
            (true, true) if self.presses.len() > 1 => {
                failed(format!("{name} chatters"), "check its contact, and the joints to")
            }
            (true, true) if !self.held().is_empty() => {
                failed(format!("{name} does not come up again"), "it sticks, or has bridged")
            }
            (true, true) => Check::ok("keys", name),
        }
    }
}

/// The finding for the keys that were down while nobody was asked to press any.
pub(super) fn judge_rest(board: &Board, down: &[Key]) -> Check {
    if down.is_empty() {
        return Check::ok("keys", "no key is down");
    }
    let (names, verb) = (listed(&board.key_names(down)), if down.len() == 1 { "is" } else { "are" });
    let remedy = format!("look for a stuck key, or a short among {}", pins::names_for_keys(board, down));
    Check::failed("keys", format!("{names} {verb} down"), remedy)
}
