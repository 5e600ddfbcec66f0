//! What a display of four digits should show, worked out digit by digit. It uses nothing of the product.

use std::ops::Range;

/// Since the boot.
pub(super) type Millis = u64;
/// A running command, numbered by the test.
pub(super) type Command = usize;

/// A page shows this long unless it is told otherwise.
const USUAL_TURN: Millis = 5000;
const MAIN: &str = "";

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
    pub(super) is_timer: bool,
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

    fn shows(&self, digit: usize, now: Millis) -> char {
        let (width, digit) = (self.digits.len(), digit - self.digits.start);
        match (self.blink, self.scrolling) {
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
    pub(super) fn new(level: u8, now: Millis) -> Self {
        let value = Value { digits: 0..4, text: vec![' '; 4], ..Value::default() };
        Self {
            now,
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

    /// Lets time pass, ten milliseconds at a time.
    pub(super) fn pass(&mut self, now: Millis) {
        while self.now < now {
            self.now += 10;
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

    /// Every sending first tidies up after the killed, and then finds whether the own picture is worth a turn.
    pub(super) fn sending(&mut self, change: impl FnOnce(&mut Self)) {
        for command in std::mem::take(&mut self.unburied) {
            self.end(command);
        }
        change(self);
        let is_lit = |digit: usize| {
            let value = &self.digits[digit].value;
            value.scrolling.is_some() || value.text[digit - value.digits.start] != ' '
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
        if value.is_timer {
            self.layers.retain(|layer| !layer.value.is_timer || place == Place::Layer(layer.name));
            self.pages.retain(|page| !page.value.is_timer || place == Place::Page(page.name));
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
        let overwritten = &self.digits[value.digits.clone()];
        let scrolls: Vec<usize> =
            overwritten.iter().filter(|digit| digit.value.scrolling.is_some()).map(|digit| digit.write).collect();
        for Digit { value, .. } in self.digits.iter_mut().filter(|digit| scrolls.contains(&digit.write)) {
            (value.scrolling, value.stale_at) = (None, None);
        }
        self.writes += 1;
        self.digits[value.digits.clone()].fill(Digit { value, write: self.writes });
    }

    pub(super) fn remove(&mut self, place: Place) {
        self.layers.retain(|layer| place != Place::Layer(layer.name));
        self.pages.retain(|page| place != Place::Page(page.name));
    }

    pub(super) fn remove_timer(&mut self) {
        [&mut self.layers, &mut self.pages]
            .into_iter()
            .for_each(|overlays| overlays.retain(|overlay| !overlay.value.is_timer));
    }

    /// Whether there is a timer that a command would find.
    pub(super) fn has_timer(&self) -> bool {
        let is_alive = |value: &Value| value.owner.is_none_or(|owner| !self.unburied.contains(&owner));
        self.layers.iter().chain(&self.pages).any(|overlay| overlay.value.is_timer && is_alive(&overlay.value))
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
            (value.owner, value.stale_at) = (None, None);
        }
    }

    pub(super) fn kill(&mut self, command: Command) {
        self.unburied.push(command);
    }

    pub(super) fn look(&self) -> Look {
        let in_turn = |page: &&Overlay| self.turn.as_ref().is_some_and(|turn| turn.page == page.name);
        let ringing = self.pages.iter().find(|page| page.value.end.is_some());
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
                .shows(digit, self.now)
        };
        let level = overlays().find_map(|value| value.level);
        ((0..4).map(shown).collect(), level.unwrap_or(self.level), self.is_on || level.is_some())
    }
}
