//! Turns key scans into presses, releases, holds and taps. A pure state machine that is handed the time.

use std::time::Duration;

use crate::chips::{Detail, Key};

/// The keys are scanned this often while a change awaits confirmation, so that separate glitches do not add up
/// to a press.
pub const BUSY_SCAN: Duration = Duration::from_micros(2500);

/// Even an idle watch reads all bits in one of so many scans, to notice bytes that the chip cannot have sent.
const SCANS_TO_READ_ALL: u64 = 50;

/// When the keys are scanned, and which events they give.
#[derive(Clone, Copy)]
pub struct Periods {
    /// From one scan to the next while nothing changes.
    pub scan: Duration,
    /// How long a change must last to count.
    pub debounce: Duration,
    pub hold: Option<Duration>,
    pub repeat: Option<Duration>,
    /// Whether a press that gave no hold ends with a tap.
    pub taps: bool,
}

/// What a key does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Press,
    Release,
    Hold,
    Repeat,
    Tap,
}

impl Action {
    /// As it is printed.
    pub fn name(self) -> &'static str {
        match self {
            Self::Press => "press",
            Self::Release => "release",
            Self::Hold => "hold",
            Self::Repeat => "repeat",
            Self::Tap => "tap",
        }
    }
}

struct KeyState {
    key: Key,
    down: bool,
    /// Since when every scan has disagreed with `down`.
    changing_since: Option<Duration>,
    /// The next hold or repeat, and its time.
    due: Option<(Action, Duration)>,
    /// It has given a press, and no hold since.
    may_tap: bool,
}

/// The debounced state of every key.
pub(super) struct Debouncer {
    periods: Periods,
    keys: Vec<KeyState>,
    /// How many scans have been answered.
    answers: u64,
}

impl Periods {
    /// The debounce time is longer than the 8 ms for which a chip's own scan may stretch a glitch.
    /// A 40 ms tap is seen and confirmed with 10 ms to spare.
    pub const DEFAULT: Self = Self {
        scan: Duration::from_millis(20),
        debounce: Duration::from_millis(10),
        hold: None,
        repeat: None,
        taps: false,
    };
}

impl Debouncer {
    /// Events of one scan come in the order of `keys`.
    pub(super) fn new(keys: impl IntoIterator<Item = Key>, periods: Periods) -> Self {
        // No chip scans its own keys more often, and a shorter period would only keep a core busy.
        let repeat = periods.repeat.map(|period| period.max(BUSY_SCAN));
        let periods = Periods { scan: periods.scan.max(BUSY_SCAN), repeat, ..periods };
        let up = |key| KeyState { key, down: false, changing_since: None, due: None, may_tap: false };
        Self { periods, keys: keys.into_iter().map(up).collect(), answers: 0 }
    }

    /// Takes the keys that a scan found down, or `None` if no chip answered. Keys then keep their state.
    pub(super) fn scanned(&mut self, now: Duration, down: Option<&[Key]>) -> Vec<(Action, Key)> {
        let Some(down) = down else {
            for state in &mut self.keys {
                state.changing_since = None;
            }
            return Vec::new();
        };
        let mut events = Vec::new();
        for state in &mut self.keys {
            let is_down = down.contains(&state.key);
            if self.answers == 0 {
                state.down = is_down;
            }
            let Some(action) = state.step(now, is_down, &self.periods) else { continue };
            if action == Action::Release && state.may_tap && self.periods.taps {
                events.push((Action::Tap, state.key));
            }
            state.may_tap = action == Action::Press || (state.may_tap && action == Action::Repeat);
            events.push((action, state.key));
        }
        self.answers += 1;
        events
    }

    /// The keys that are down, as far as the events so far have said.
    pub(super) fn down(&self) -> Vec<Key> {
        self.keys.iter().filter(|state| state.down).map(|state| state.key).collect()
    }

    /// What the next scan must read. It needs all bits if it could give an event, which carries them.
    pub(super) fn detail(&self) -> Detail {
        let is_at_rest = self.keys.iter().all(|state| !state.down && state.changing_since.is_none());
        let may_give_an_event = !is_at_rest || self.periods.debounce.is_zero();
        if !may_give_an_event && self.answers % SCANS_TO_READ_ALL != 0 { Detail::KeyBits } else { Detail::AllBits }
    }

    /// When to scan again, after a scan at `now`.
    pub(super) fn next_scan(&self, now: Duration) -> Duration {
        let wanted = |state: &KeyState| match state.changing_since {
            Some(since) => Some((since + self.periods.debounce).min(now + BUSY_SCAN)),
            None => state.due.map(|(_, time)| time).filter(|&time| time > now),
        };
        self.keys.iter().filter_map(wanted).fold(now + self.periods.scan, Duration::min)
    }
}

impl KeyState {
    fn step(&mut self, now: Duration, down: bool, periods: &Periods) -> Option<Action> {
        let repeat_after = |time: Duration| periods.repeat.map(|period| (Action::Repeat, time + period));
        if down == self.down {
            self.changing_since = None;
            let (action, time) = self.due.filter(|&(_, time)| time <= now)?;
            // Repeats keep their rhythm. After a stall the missed ones are dropped, and do not come in a burst.
            self.due = repeat_after(time).filter(|&(_, next)| next > now).or(repeat_after(now));
            return Some(action);
        }
        if now - *self.changing_since.get_or_insert(now) < periods.debounce {
            return None;
        }
        (self.down, self.changing_since) = (down, None);
        self.due = periods.hold.map(|hold| (Action::Hold, now + hold)).or(repeat_after(now)).filter(|_| down);
        Some(if down { Action::Press } else { Action::Release })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Action::*, *};
    use crate::testing::seeded;

    const KEY: Key = Key { scan: 2, input: 1 };

    /// Scans when the watcher asks to. `contact` maps milliseconds to down, up, or no answer.
    fn watch(periods: Periods, until_ms: u128, contact: impl Fn(f64) -> Option<bool>) -> Vec<(u128, (Action, Key))> {
        let (mut debouncer, mut now, mut events) = (Debouncer::new([KEY], periods), Duration::ZERO, Vec::new());
        while now.as_millis() < until_ms {
            let down = contact(now.as_secs_f64() * 1e3).map(|down| if down { vec![KEY] } else { vec![] });
            let (detail, found) = (debouncer.detail(), debouncer.scanned(now, down.as_deref()));
            assert!(detail == Detail::AllBits || found.is_empty(), "{found:?} after a scan of only the keys' bits");
            events.extend(found.into_iter().map(|event| (now.as_millis(), event)));
            now = debouncer.next_scan(now);
        }
        events
    }

    fn key(action: Action) -> (Action, Key) {
        (action, KEY)
    }

    fn untimed(events: Vec<(u128, (Action, Key))>) -> Vec<(Action, Key)> {
        events.into_iter().map(|(_, event)| event).collect()
    }

    #[test]
    fn a_key_held_for_a_second_gives_one_press_and_one_release() {
        let events = watch(Periods::DEFAULT, 2000, |ms| Some((95.0..1095.0).contains(&ms)));
        assert_eq!(events, [(110, key(Press)), (1120, key(Release))]);
    }

    #[test]
    fn an_idle_watch_reads_all_bits_once_a_second() {
        let (mut debouncer, mut now, mut times) = (Debouncer::new([KEY], Periods::DEFAULT), Duration::ZERO, Vec::new());
        while now.as_millis() < 2500 {
            times.extend((debouncer.detail() == Detail::AllBits).then_some(now.as_millis()));
            debouncer.scanned(now, Some(&[]));
            now = debouncer.next_scan(now);
        }
        assert_eq!(times, [0, 1000, 2000]);
    }

    #[test]
    fn without_a_debounce_time_the_first_scan_that_sees_a_key_reports_it() {
        let periods = Periods { debounce: Duration::ZERO, ..Periods::DEFAULT };
        assert_eq!(watch(periods, 110, |ms| Some(ms > 95.0)), [(100, key(Press))]);
    }

    #[test]
    fn hold_comes_once_and_repeats_follow_it() {
        let ms = |ms| Some(Duration::from_millis(ms));
        let contact = |ms| Some((95.0..850.0).contains(&ms));
        let both = watch(Periods { hold: ms(500), repeat: ms(105), ..Periods::DEFAULT }, 1000, contact);
        assert_eq!(both[..4], [(110, key(Press)), (610, key(Hold)), (715, key(Repeat)), (820, key(Repeat))]);
        let hold = watch(Periods { hold: ms(200), ..Periods::DEFAULT }, 1000, contact);
        assert_eq!(untimed(hold), [key(Press), key(Hold), key(Release)]);
    }

    #[test]
    fn a_tap_is_a_press_that_ends_without_a_hold() {
        let periods = Periods { hold: Some(Duration::from_millis(300)), taps: true, ..Periods::DEFAULT };
        let contact = |ms| Some([0.0..100.0, 200.0..300.0, 400.0..900.0].iter().any(|span| span.contains(&ms)));
        let expected = [Release, Press, Tap, Release, Press, Hold, Release].map(key);
        assert_eq!(untimed(watch(periods, 1000, contact)), expected);
    }

    #[test]
    fn idle_scans_are_as_far_apart_as_asked_and_a_change_is_still_confirmed_at_once() {
        let periods = Periods { scan: Duration::from_millis(100), ..Periods::DEFAULT };
        assert_eq!(watch(periods, 300, |ms| Some(ms > 110.0)), [(210, key(Press))]);
    }

    #[test]
    fn a_key_that_is_down_at_the_start_only_releases() {
        let periods = Periods { repeat: Some(Duration::from_millis(50)), ..Periods::DEFAULT };
        assert_eq!(untimed(watch(periods, 900, |ms| Some(ms < 500.0))), [key(Release)]);
    }

    #[test]
    fn a_loose_cable_gives_no_keys_and_a_watch_that_resumes() {
        let cable_out = |ms: f64| (95.0..105.0).contains(&ms) || (300.0..900.0).contains(&ms);
        let events = watch(Periods::DEFAULT, 1500, |ms| (!cable_out(ms)).then_some((1000.0..1100.0).contains(&ms)));
        assert_eq!(untimed(events), [key(Press), key(Release)]);
    }

    proptest! {
        #![proptest_config(seeded(512))]

        #[test]
        fn every_40_ms_tap_counts_and_no_2_ms_glitch_does(script in prop::collection::vec((any::<bool>(), 40.0..90.0), 1..20)) {
            let (mut spans, mut end) = (Vec::new(), 0.0);
            for &(is_tap, pause) in &script {
                let start = end + pause;
                end = start + if is_tap { 40.0 } else { 2.0 };
                spans.push(start..end);
            }
            let events = watch(Periods::DEFAULT, end as u128 + 100, |ms| Some(spans.iter().any(|span| span.contains(&ms))));
            let taps = script.iter().filter(|(is_tap, _)| *is_tap).count();
            prop_assert_eq!(untimed(events), [key(Press), key(Release)].repeat(taps));
        }

        #[test]
        fn presses_and_releases_alternate_whatever_is_read(noise in prop::collection::vec(any::<Option<bool>>(), 100)) {
            let events = untimed(watch(Periods::DEFAULT, 700, |ms| noise[ms as usize / 7]));
            prop_assert!(events.windows(2).all(|pair| pair[0] != pair[1]));
        }
    }
}
