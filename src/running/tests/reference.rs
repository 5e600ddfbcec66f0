//! What a display of four digits should show, worked out digit by digit. It uses nothing of the product.

use std::ops::Range;

/// Since the boot.
pub(super) type Millis = u64;
/// A running command, numbered by the test.
pub(super) type Command = usize;

/// A page shows this long unless it is told otherwise.
const USUAL_TURN: Millis = 5000;
const MAIN: &str = "";
const HOUR: Millis = 3_600_000;
pub(super) const DAY: Millis = 24 * HOUR;
/// When in each day the two entries of `bright` come due.
pub(super) const ENTRY_TIMES: [Millis; 2] = [6 * HOUR, 22 * HOUR];
/// How long a timer blinks at zero.
pub(super) const RING: Millis = 3000;

/// Where a value lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Place {
    Own,
    Layer(&'static str),
    Page(&'static str),
}

/// A scroll that goes on without its command. Its text is one figure, once more often than it has digits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scrolling {
    pub(super) figure: char,
    pub(super) pace: Millis,
    pub(super) since: Millis,
    pub(super) until: Option<Millis>,
}

/// A countdown on all four digits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Timer {
    pub(super) name: Option<&'static str>,
    /// What was left at `since`.
    pub(super) left: Millis,
    /// `None` while it is paused.
    pub(super) since: Option<Millis>,
}

impl Timer {
    pub(super) fn left_at(&self, now: Millis) -> Millis {
        self.left.saturating_sub(self.since.map_or(0, |since| now - since))
    }

    pub(super) fn value(self) -> Value {
        let end = self.since.map(|since| since + self.left + RING);
        Value { digits: 0..4, text: vec![' '; 4], end, timer: Some(self), ..Value::default() }
    }

    fn text(&self, now: Millis) -> String {
        let seconds = self.left_at(now).div_ceil(1000);
        match self.since.and_then(|since| now.checked_sub(since + self.left)) {
            Some(ringing) if ringing / 500 % 2 == 1 => "    ".to_owned(),
            _ => format!("{:2}{:02}", seconds / 60, seconds % 60),
        }
    }
}

/// What one command has put on some digits.
#[derive(Clone, Debug, Default)]
pub(super) struct Value {
    pub(super) digits: Range<usize>,
    /// A character for each of them.
    pub(super) text: Vec<char>,
    pub(super) scrolling: Option<Scrolling>,
    /// When a lit half began, and how long each half is.
    pub(super) blink: Option<(Millis, Millis)>,
    pub(super) end: Option<Millis>,
    pub(super) stale_at: Option<Millis>,
    pub(super) owner: Option<Command>,
    /// What each digit turns to when the owner ends.
    pub(super) afterwards: Option<char>,
    pub(super) level: Option<u8>,
    pub(super) timer: Option<Timer>,
    /// Whether it shows the wall clock's seconds, and on four digits also its minutes.
    pub(super) is_clock: bool,
}

/// How many steps a scroll has on so many digits.
pub(super) fn scroll_steps(width: usize) -> u64 {
    2 * width as u64 + 1
}

/// The text enters on the right, and has left in the last step.
pub(super) fn scrolled(figure: char, width: usize, step: u64) -> Vec<char> {
    let is_lit = |digit: usize| (width - 1..2 * width).contains(&(step as usize + digit));
    (0..width).map(|digit| if is_lit(digit) { figure } else { ' ' }).collect()
}

impl Value {
    fn fill(&mut self, character: char) {
        self.text.fill(character);
    }

    fn age(&mut self, now: Millis) {
        self.scrolling.take_if(|scrolling| scrolling.until.is_some_and(|until| until <= now));
        if self.stale_at.take_if(|time| *time <= now).is_some() {
            self.scrolling = None;
            self.fill('-');
        }
    }

    fn has_timer_named(&self, name: Option<&str>) -> bool {
        self.timer.is_some_and(|timer| timer.name == name)
    }

    fn shows(&self, digit: usize, now: Millis, wall: Millis) -> char {
        let (width, digit) = (self.digits.len(), digit - self.digits.start);
        if let Some(timer) = self.timer {
            return timer.text(now).chars().nth(digit).unwrap();
        }
        match (self.blink, self.scrolling) {
            _ if self.is_clock => {
                format!("{:02}{:02}", wall / 60_000 % 60, wall / 1000 % 60).chars().nth(4 - width + digit).unwrap()
            }
            (Some((since, half)), _) if (now - since) / half % 2 == 1 => ' ',
            (_, Some(Scrolling { figure, pace, since, .. })) => {
                scrolled(figure, width, (now - since) / pace % scroll_steps(width))[digit]
            }
            _ => self.text[digit],
        }
    }
}

/// A digit of the own picture: the value that was last written there, and a number that tells it from others.
#[derive(Clone, Debug)]
struct Digit {
    value: Value,
    write: usize,
}

#[derive(Debug)]
struct Overlay {
    name: &'static str,
    value: Value,
    turn: Millis,
}

#[derive(Debug)]
struct Turn {
    page: &'static str,
    since: Millis,
    until: Millis,
}

/// The digits, the level and on or off.
pub(super) type Look = (String, u8, bool);

#[derive(Debug)]
pub(super) struct Reference {
    now: Millis,
    /// Since 1970.
    wall: Millis,
    /// The level for each of [`ENTRY_TIMES`].
    table: Option<[u8; 2]>,
    /// The entry that was last applied: when it came due, and its level.
    applied: Option<(Millis, u8)>,
    digits: Vec<Digit>,
    writes: usize,
    /// The top one first.
    layers: Vec<Overlay>,
    /// By name.
    pages: Vec<Overlay>,
    turn: Option<Turn>,
    is_held: bool,
    main_takes_turns: bool,
    level: u8,
    is_on: bool,
    /// Killed since anything was last sent.
    unburied: Vec<Command>,
}

impl Reference {
    /// As after `init`.
    pub(super) fn new(level: u8, now: Millis, wall: Millis) -> Self {
        let value = Value { digits: 0..4, text: vec![' '; 4], ..Value::default() };
        Self {
            now,
            wall,
            table: None,
            applied: None,
            digits: vec![Digit { value, write: 0 }; 4],
            writes: 0,
            layers: Vec::new(),
            pages: Vec::new(),
            turn: None,
            is_held: false,
            main_takes_turns: true,
            level,
            is_on: true,
            unburied: Vec::new(),
        }
    }

    /// `init` with a level leaves the table alone.
    pub(super) fn init(&mut self, level: u8) {
        *self = Self { table: self.table, applied: self.applied, ..Self::new(level, self.now, self.wall) };
    }

    /// The entry of the table that is in force: when it came due, and its level.
    pub(super) fn entry_in_force(&self) -> Option<(Millis, u8)> {
        let last_due = |time: Millis| (self.wall - time) / DAY * DAY + time;
        ENTRY_TIMES.map(last_due).into_iter().zip(self.table?).max()
    }

    /// An entry is applied once, so that a level which is set by hand lasts until the next.
    fn follow_table(&mut self) {
        let Some((due, level)) = self.entry_in_force() else { return };
        if self.applied.is_none_or(|(applied, _)| applied < due || applied > self.wall) {
            (self.applied, self.level) = (Some((due, level)), level);
        }
    }

    pub(super) fn change_table(&mut self, table: Option<[u8; 2]>) {
        let has_changed = std::mem::replace(&mut self.table, table) != table;
        let Some((due, level)) = self.entry_in_force().filter(|_| has_changed) else { return };
        if self.applied.replace((due, level)).is_none_or(|(_, applied)| applied != level) {
            self.level = level;
        }
    }

    pub(super) fn step_wall_clock(&mut self, wall: Millis) {
        self.wall = wall;
        self.follow_table();
    }

    /// Lets time pass, ten milliseconds at a time.
    pub(super) fn pass(&mut self, now: Millis) {
        while self.now < now {
            self.now += 10;
            self.step_wall_clock(self.wall + 10);
            self.turn_pages();
            let now = self.now;
            self.values().for_each(|value| value.age(now));
            for overlays in [&mut self.layers, &mut self.pages] {
                overlays.retain(|overlay| overlay.value.end.is_none_or(|end| end > now));
            }
            self.turn_pages();
        }
    }

    fn values(&mut self) -> impl Iterator<Item = &mut Value> {
        let overlays = self.layers.iter_mut().chain(&mut self.pages).map(|overlay| &mut overlay.value);
        self.digits.iter_mut().map(|digit| &mut digit.value).chain(overlays)
    }

    /// Every sending first cleans up after the killed, and then finds whether the own picture is worth a turn.
    pub(super) fn sending(&mut self, change: impl FnOnce(&mut Self)) {
        for command in std::mem::take(&mut self.unburied) {
            self.end(command);
        }
        change(self);
        let is_lit = |digit: usize| {
            let value = &self.digits[digit].value;
            value.scrolling.is_some() || value.is_clock || value.text[digit - value.digits.start] != ' '
        };
        self.main_takes_turns = self.pages.iter().flat_map(|page| page.value.digits.clone()).any(is_lit);
        self.turn_pages();
    }

    fn order(&self) -> Vec<&'static str> {
        self.main_takes_turns.then_some(MAIN).into_iter().chain(self.pages.iter().map(|page| page.name)).collect()
    }

    fn length_of_turn(&self, name: &str) -> Millis {
        let Some(Overlay { value, turn, .. }) = self.pages.iter().find(|page| page.name == name) else {
            return USUAL_TURN;
        };
        value.scrolling.map_or(*turn, |scrolling| scrolling.pace * scroll_steps(value.digits.len()))
    }

    pub(super) fn show_page(&mut self, page: &'static str) {
        self.turn = Some(Turn { page, since: self.now, until: self.now + self.length_of_turn(page) });
    }

    pub(super) fn next_page(&mut self) {
        let (order, present) = (self.order(), self.turn.as_ref().map(|turn| turn.page));
        self.show_page(order.iter().find(|&&page| Some(page) > present).unwrap_or(&order[0]));
    }

    fn turn_pages(&mut self) {
        if self.pages.is_empty() {
            (self.turn, self.is_held) = (None, false);
        } else if self.turn.as_ref().is_none_or(|turn| {
            (turn.page != MAIN && !self.has_page(turn.page)) || (turn.until <= self.now && !self.is_held)
        }) {
            self.next_page();
        }
    }

    pub(super) fn has_page(&self, name: &str) -> bool {
        self.pages.iter().any(|page| page.name == name)
    }

    pub(super) fn has_pages(&self) -> bool {
        !self.pages.is_empty()
    }

    pub(super) fn hold(&mut self, is_held: bool) {
        if let Some(turn) = self.turn.as_ref().filter(|_| self.is_held && !is_held) {
            self.show_page(turn.page);
        }
        self.is_held = is_held;
    }

    /// Shows a value over whatever is there. A layer keeps its place in the stack if `goes_on` says so of it.
    pub(super) fn put(&mut self, place: Place, value: Value, turn: Option<Millis>, goes_on: impl Fn(&Value) -> bool) {
        if let Some(Timer { name, .. }) = value.timer {
            self.layers.retain(|layer| !layer.value.has_timer_named(name) || place == Place::Layer(layer.name));
            self.pages.retain(|page| !page.value.has_timer_named(name) || place == Place::Page(page.name));
        }
        match place {
            Place::Own => self.write(value),
            Place::Layer(name) => {
                match self.layers.iter_mut().find(|layer| layer.name == name && goes_on(&layer.value)) {
                    Some(layer) => layer.value = value,
                    None => {
                        self.remove(place);
                        self.layers.insert(0, Overlay { name, value, turn: 0 });
                    }
                }
            }
            Place::Page(name) => {
                let remembered = self.pages.iter().find(|page| page.name == name).map(|page| page.turn);
                self.remove(place);
                self.pages.push(Overlay { name, value, turn: turn.or(remembered).unwrap_or(USUAL_TURN) });
                self.pages.sort_by_key(|page| page.name);
                let length = self.length_of_turn(name);
                self.turn.iter_mut().filter(|turn| turn.page == name).for_each(|turn| turn.until = turn.since + length);
            }
        }
    }

    fn write(&mut self, value: Value) {
        let is_indivisible = |value: &Value| value.scrolling.is_some() || (value.is_clock && value.owner.is_none());
        self.end_own_values(&value.digits, is_indivisible);
        self.writes += 1;
        self.digits[value.digits.clone()].fill(Digit { value, write: self.writes });
    }

    /// Ends all of each scroll or clock of the own picture that has any of these digits, and is one of those meant.
    fn end_own_values(&mut self, digits: &Range<usize>, is_meant: impl Fn(&Value) -> bool) {
        let met = self.digits[digits.clone()].iter().filter(|digit| is_meant(&digit.value));
        let writes: Vec<usize> = met.map(|digit| digit.write).collect();
        for Digit { value, .. } in self.digits.iter_mut().filter(|digit| writes.contains(&digit.write)) {
            (value.scrolling, value.stale_at, value.is_clock) = (None, None, false);
        }
    }

    /// What a signal to the keeper of these digits ends for good. A page lies on every module.
    pub(super) fn end_clocks_and_timers(&mut self, digits: &Range<usize>) {
        let runs = |value: &Value| {
            value.owner.is_none() && (value.is_clock || value.timer.is_some_and(|timer| timer.since.is_some()))
        };
        let meets = |value: &Value| value.digits.start < digits.end && digits.start < value.digits.end;
        self.end_own_values(digits, runs);
        self.layers.retain(|layer| !(runs(&layer.value) && meets(&layer.value)));
        self.pages.retain(|page| !runs(&page.value));
    }

    pub(super) fn remove(&mut self, place: Place) {
        self.layers.retain(|layer| place != Place::Layer(layer.name));
        self.pages.retain(|page| place != Place::Page(page.name));
    }

    /// The timer with this name, and where it lies.
    pub(super) fn timer(&self, name: Option<&str>) -> Option<(Place, Timer)> {
        let layers = self.layers.iter().map(|layer| (Place::Layer(layer.name), &layer.value));
        let mut values = layers.chain(self.pages.iter().map(|page| (Place::Page(page.name), &page.value)));
        values.find(|(_, value)| value.has_timer_named(name)).and_then(|(place, value)| Some((place, value.timer?)))
    }

    pub(super) fn has_anything_of(&mut self, command: Command) -> bool {
        self.values().any(|value| value.owner == Some(command))
    }

    pub(super) fn has_fresh_value_of(&mut self, command: Command) -> bool {
        self.values().any(|value| value.owner == Some(command) && value.stale_at.is_some())
    }

    /// `None` switches the display off.
    pub(super) fn dim(&mut self, level: Option<u8>) {
        (self.level, self.is_on) = (level.unwrap_or(self.level), level.is_some());
    }

    /// The command's value stays without it.
    pub(super) fn release(&mut self, command: Command) {
        self.values().filter(|value| value.owner == Some(command)).for_each(|value| value.owner = None);
    }

    pub(super) fn end(&mut self, command: Command) {
        for overlays in [&mut self.layers, &mut self.pages] {
            overlays.retain(|overlay| overlay.value.owner != Some(command) || overlay.value.afterwards.is_some());
        }
        for value in self.values().filter(|value| value.owner == Some(command)) {
            value.afterwards.into_iter().for_each(|character| value.fill(character));
            (value.owner, value.stale_at, value.is_clock) = (None, None, false);
        }
    }

    pub(super) fn kill(&mut self, command: Command) {
        self.unburied.push(command);
    }

    pub(super) fn look(&self, digits: Range<usize>) -> Look {
        let in_turn = |page: &&Overlay| self.turn.as_ref().is_some_and(|turn| turn.page == page.name);
        let ringing = self.pages.iter().find(|page| page.value.timer.is_some_and(|timer| timer.left_at(self.now) == 0));
        let page = ringing.or(self.pages.iter().find(in_turn)).map(|page| {
            let since = self.turn.as_ref().map_or(0, |turn| turn.since);
            let scrolling = page.value.scrolling.map(|scrolling| Scrolling { since, ..scrolling });
            Value { scrolling, ..page.value.clone() }
        });
        let overlays = || self.layers.iter().map(|layer| &layer.value).chain(&page);
        let shown = |digit: usize| {
            overlays()
                .find(|value| value.digits.contains(&digit))
                .unwrap_or(&self.digits[digit].value)
                .shows(digit, self.now, self.wall)
        };
        let level = overlays().find_map(|value| value.level);
        (digits.map(shown).collect(), level.unwrap_or(self.level), self.is_on || level.is_some())
    }
}
