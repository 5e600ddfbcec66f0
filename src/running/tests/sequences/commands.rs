//! The commands of a sequence: each as the product runs it, beside what the reference is to make of it.

use std::{ops::Range, time::Duration};

use super::{PAGES, World, name};
use crate::{
    display::{Display, Placement},
    error::Error,
    picture::{Dial, Face, Readout},
    running::{
        Canvas, ModuleStyle, NextAction, Player, StaleOption, Ticker, TimingOptions, WhenReplaced, Writer,
        tests::{
            processes::{both_clocks, ms, now, utc},
            reference::{Command, Millis, Place, RING, Scrolling, Timer, Value, scroll_steps, scrolled},
        },
        timer::{TimerChange, TimerSpec},
    },
    text,
    text::{Format, Layout, Overflow, lay_out},
};

const PACE: Millis = 300;
const TIMER_NAMES: [Option<&str>; 3] = [None, Some("alarm"), Some("egg")];

/// The options of one `write`.
#[derive(Clone)]
pub(super) struct Write {
    place: Place,
    digits: Range<usize>,
    scrolls: bool,
    loops: Option<u64>,
    blink: Option<Millis>,
    lasts: Option<Millis>,
    stale: Option<Millis>,
    level: Option<u8>,
    page_time: Option<Millis>,
}

enum Job {
    /// `step` and `step_due` follow its scroll. `end` is that of its last line.
    Write {
        write: Write,
        player: Box<Player>,
        figure: char,
        step: u64,
        step_due: Millis,
        end: Option<Millis>,
    },
    Clock(Place, Value, Box<Ticker>),
}

/// A command that keeps running.
pub(super) struct Running {
    number: Command,
    display: Display,
    writer: Writer,
    job: Job,
    wakes: Option<Duration>,
    pub(super) is_stopped: bool,
}

fn placement(place: Place, page_time: Option<Millis>) -> Placement {
    match place {
        Place::Own => Placement::Own,
        Place::Layer(layer) => Placement::Layer(name(layer)),
        Place::Page(page) => Placement::Page(name(page), page_time.map(ms)),
    }
}

fn canvas(display: &Display, placement: Placement, digits: &Range<usize>, level: Option<u8>) -> Canvas {
    let region = display.row().region(Some(&format!("{}-{}", digits.start + 1, digits.end))).unwrap();
    let styles = ModuleStyle::for_each_module(display.row(), level.map(|level| level.to_string()).as_deref());
    Canvas::new(placement, region, styles.unwrap())
}

impl Write {
    pub(super) fn endless_scroll(place: Place, digits: Range<usize>) -> Self {
        Self { scrolls: true, ..Self::plain(place, digits, None) }
    }

    /// A value that stands still, or with `blink` one that keeps its command running.
    pub(super) fn plain(place: Place, digits: Range<usize>, blink: Option<Millis>) -> Self {
        Self {
            place,
            digits,
            scrolls: false,
            loops: None,
            blink,
            lasts: None,
            stale: None,
            level: None,
            page_time: None,
        }
    }

    fn when_replaced(&self) -> WhenReplaced {
        match self.place {
            Place::Own => WhenReplaced::Overwrite,
            Place::Layer("notice") if self.lasts.is_some() || self.blink.is_some() => WhenReplaced::AwaitNewValue,
            Place::Layer(_) | Place::Page(_) => WhenReplaced::Exit,
        }
    }

    fn player(&self, display: &Display) -> Player {
        let canvas = canvas(display, placement(self.place, self.page_time), &self.digits, self.level);
        let at_rest = text::dashes(canvas.places());
        let stale = |after| StaleOption { after: ms(after), text: Layout::still(at_rest.clone()), at_rest };
        let options = TimingOptions {
            step: ms(PACE),
            loops: self.loops,
            stale: self.stale.map(stale),
            notice_for: self.lasts.map(ms),
            blink: self.blink.map(ms),
            is_page: matches!(self.place, Place::Page(_)),
            ..TimingOptions::default()
        };
        Player::new(canvas, self.when_replaced(), options, ms(now()))
    }

    fn layout(&self, display: &Display, figure: char) -> Layout {
        let text = figure.to_string().repeat(self.digits.len() + usize::from(self.scrolls));
        let places = &display.row().places()[self.digits.clone()];
        lay_out(&text, places, Format { overflow: Overflow::Scroll, ..Format::default() }).unwrap()
    }

    /// A line that comes now, and stands still.
    fn value(&self, figure: char) -> Value {
        Value {
            digits: self.digits.clone(),
            text: vec![if self.scrolls { ' ' } else { figure }; self.digits.len()],
            blink: self.blink.map(|half| (now(), half)),
            end: self.lasts.map(|period| now() + period),
            stale_at: self.stale.map(|period| now() + period),
            level: self.level,
            ..Value::default()
        }
    }
}

impl Running {
    pub(super) fn next_due_time(&self) -> Option<Duration> {
        (!self.is_stopped).then(|| self.wakes.unwrap_or(Duration::MAX).min(self.writer.next_due_time()))
    }
}

impl World {
    fn any_figure(&mut self) -> char {
        char::from(b'0' + self.below(10) as u8)
    }

    pub(super) fn any_write(&mut self) -> Write {
        let place = self.any_place();
        let is_own = place == Place::Own;
        let lasts = self.maybe_period(if matches!(place, Place::Page(_)) { 5 } else { 2 }, 60).filter(|_| !is_own);
        Write {
            place,
            digits: self.any_digits(),
            scrolls: self.below(3) == 0,
            loops: Some(self.below(3) as u64).filter(|&loops| loops > 0),
            blink: self.maybe_period(4, 7).filter(|_| !is_own),
            lasts,
            stale: self.maybe_period(2, 80).filter(|_| lasts.is_none()),
            level: Some(self.below(24) as u8).filter(|&level| level < 8 && !is_own),
            page_time: self.maybe_period(2, 30),
        }
    }

    /// A `write` that returns at once, because it is detached if it has to be.
    pub(super) fn write_once(&mut self, write: &Write) {
        let (figure, display) = (self.any_figure(), self.machine.open());
        let layout = write.layout(&display, figure);
        let changes = write.player(&display).changes_for(display.row(), &layout, ms(now())).unwrap();
        let mut value = write.value(figure);
        if write.scrolls {
            let is_endless = write.lasts.is_some() || write.blink.is_some() || matches!(write.place, Place::Page(_));
            let steps = write.loops.filter(|_| !is_endless).map(|loops| loops * scroll_steps(write.digits.len()));
            let until = steps.map(|steps| now() + (steps - 1) * PACE);
            value.scrolling = Some(Scrolling { figure, pace: PACE, since: now(), until });
            if write.place != Place::Own && write.stale.is_none() {
                value.end = value.end.or(until);
            }
        }
        let outcome = self.machine.once(|context| context.display.apply(&changes).and_then(|it| context.record(it)));
        self.expect(outcome, |reference| reference.put(write.place, value, write.page_time, |_| false));
    }

    pub(super) fn any_place_for_a_clock(&mut self) -> (Place, Range<usize>) {
        (self.any_place(), [0..2, 1..3, 2..4, 0..4][self.below(4)].clone())
    }

    fn clock(display: &Display, place: Place, digits: Range<usize>) -> (Value, Ticker) {
        let canvas = canvas(display, placement(place, None), &digits, None);
        let dial = Dial::clock(Some(if digits.len() == 2 { "%S" } else { "%M%S" }), digits.len(), utc()).unwrap();
        let readout = Readout::new(dial, Face { places: canvas.places().to_vec(), ..Face::default() });
        let value = Value { text: vec![' '; digits.len()], digits, is_clock: true, ..Value::default() };
        (value, Ticker::new(readout, canvas, both_clocks()).unwrap())
    }

    pub(super) fn detach_clock(&mut self, place: Place, digits: Range<usize>) {
        let display = self.machine.open();
        let (value, ticker) = Self::clock(&display, place, digits);
        let changes = ticker.detached(display.row());
        let outcome = self.machine.once(|context| context.display.apply(&changes).and_then(|it| context.record(it)));
        self.expect(outcome, |reference| reference.put(place, value, None, |_| false));
    }

    pub(super) fn start_any_clock(&mut self) {
        if !self.is_cut_off() {
            let (place, digits) = self.any_place_for_a_clock();
            self.start_clock(place, digits);
        }
    }

    pub(super) fn start_clock(&mut self, place: Place, digits: Range<usize>) {
        let display = self.machine.open();
        let (value, ticker) = Self::clock(&display, place, digits);
        self.started += 1;
        let (number, writer) = (self.started, ticker.new_writer(&display));
        let value = Value { owner: Some(number), ..value };
        self.reference.sending(|reference| reference.put(place, value.clone(), None, |_| false));
        let job = Job::Clock(place, value, Box::new(ticker));
        self.run(Running { number, display, writer, job, wakes: Some(ms(now())), is_stopped: false });
    }

    /// Starts a scroll, a notice or a stream.
    pub(super) fn start_write(&mut self) {
        if self.is_cut_off() {
            return;
        }
        let mut write = self.any_write();
        write.scrolls &= !matches!(write.place, Place::Page(_)) && write.lasts.is_none() && write.blink.is_none();
        write.lasts.take_if(|_| matches!(write.place, Place::Page(_)));
        write.stale = write.stale.filter(|_| !write.scrolls && write.blink.is_none());
        self.start(write);
    }

    pub(super) fn start(&mut self, write: Write) {
        let display = self.machine.open();
        let player = Box::new(write.player(&display));
        let writer = player.new_writer(&display);
        self.started += 1;
        let job = Job::Write { write, player, figure: ' ', step: 0, step_due: now() + PACE, end: Some(0) };
        self.feed(Running { number: self.started, display, writer, job, wakes: None, is_stopped: false });
    }

    /// Gives a `write` a line. One that scrolls or blinks gets no other.
    fn feed(&mut self, mut command: Running) {
        let Job::Write { write, player, figure, end, .. } = &mut command.job else { unreachable!() };
        *figure = self.any_figure();
        player.schedule.add_line(ms(now()), "", write.layout(&command.display, *figure));
        if write.scrolls || write.blink.is_some() {
            player.schedule.end_input();
        }
        let (number, mut value) = (command.number, write.value(*figure));
        (value.owner, value.afterwards) = (Some(number), write.stale.map(|_| '-'));
        if write.scrolls {
            value.text = scrolled(*figure, write.digits.len(), 0);
            value.afterwards = (write.place == Place::Own).then_some(' ');
        }
        let was_down = std::mem::replace(end, value.end).is_some_and(|end| end <= now());
        let takes_back = write.when_replaced() != WhenReplaced::Exit;
        self.reference.sending(|reference| {
            if was_down || takes_back || reference.has_anything_of(number) {
                reference.put(write.place, value, write.page_time, |present| present.owner == Some(number));
            }
        });
        command.wakes = Some(ms(now()));
        self.run(command);
    }

    pub(super) fn meddle_with(&mut self, mut command: Running) {
        let is_able = !command.is_stopped && !self.is_cut_off() && now() >= self.calm_at;
        match (self.below(12), &mut command.job) {
            (0, _) => {
                self.reference.kill(command.number);
                drop(command);
                self.let_the_row_see_it();
                self.note_trouble();
            }
            (1 | 2, _) if !command.is_stopped => self.finish(command),
            (3, _) => self.running.push(Running { is_stopped: true, ..command }),
            (4 | 5, Job::Write { player, .. }) if is_able => {
                player.schedule.end_input();
                self.run(Running { wakes: Some(ms(now())), ..command });
            }
            (_, Job::Write { player, .. }) if is_able && player.schedule.wants_line() => self.feed(command),
            _ => self.running.push(command),
        }
    }

    /// Lets a command do what is due, as its process would.
    pub(super) fn run(&mut self, mut command: Running) {
        while command.next_due_time().is_some_and(|due| due <= ms(now())) {
            let Running { number, display, writer, job, wakes, .. } = &mut command;
            let is_own_time = wakes.is_some_and(|time| time <= ms(now()));
            let (activity, has_sent) = self.machine.drive(display, |context| match job {
                Job::Write { player, .. } if is_own_time => player.advance(writer, context),
                Job::Write { player, .. } => {
                    writer.refresh_if_due(context).or_else(|error| player.recover(writer, context, error))?;
                    player.advance(writer, context)
                }
                Job::Clock(_, _, ticker) => ticker.advance(writer, context),
            });
            self.follow(*number, job, has_sent);
            match activity {
                Ok(NextAction::Busy) => *wakes = Some(ms(now())),
                Ok(NextAction::Idle(time)) => *wakes = time,
                Ok(NextAction::Over) => return self.see_out(command),
                Err(Error::Replaced) => {
                    assert!(!self.reference.has_anything_of(*number), "it has ended, though it has its place");
                    return self.finish(command);
                }
                Err(error) => panic!("a command has given up: {error}"),
            }
        }
        self.running.push(command);
    }

    /// Tells the reference of a scroll's next step, or of a clock's.
    fn follow(&mut self, number: Command, job: &mut Job, has_sent: bool) {
        let next = match job {
            Job::Clock(place, value, _) => Some((*place, value.clone(), *place == Place::Own)),
            Job::Write { write, figure, step, step_due, .. } if write.scrolls => {
                let (width, is_due) = (write.digits.len(), *step_due <= now());
                if is_due {
                    (*step, *step_due) = (*step + 1, now() + PACE);
                }
                let text = scrolled(*figure, width, *step % scroll_steps(width));
                let afterwards = (write.place == Place::Own).then_some(' ');
                let value = Value { text, owner: Some(number), afterwards, ..write.value(*figure) };
                is_due.then_some((write.place, value, write.place == Place::Own))
            }
            Job::Write { .. } => None,
        };
        if has_sent {
            self.reference.sending(|reference| {
                let next = next.filter(|&(_, _, takes_back)| takes_back || reference.has_anything_of(number));
                if let Some((place, value, _)) = next {
                    reference.put(place, value, None, |present| present.owner == Some(number));
                }
            });
        }
    }

    /// A stream with `--stale` leaves its value, unless that is stale already.
    fn see_out(&mut self, command: Running) {
        if let Job::Write { write: Write { stale: Some(_), .. }, .. } = command.job {
            if self.reference.has_fresh_value_of(command.number) {
                self.reference.sending(|reference| reference.release(command.number));
                self.machine.has_news = true;
            }
        }
        self.finish(command);
    }

    fn finish(&mut self, Running { number, mut display, mut writer, .. }: Running) {
        match self.machine.drive(&mut display, |context| writer.finish(context)) {
            (Ok(()), true) => self.reference.sending(|reference| reference.end(number)),
            (Ok(()), false) => self.reference.kill(number),
            (Err(error), _) => panic!("a command has failed to end: {error}"),
        }
    }

    pub(super) fn change_timer(&mut self) {
        if self.is_cut_off() || now() < self.calm_at {
            return;
        }
        let (timer_name, period) = (TIMER_NAMES[self.below(TIMER_NAMES.len())], self.maybe_period(1, 120).unwrap());
        let mut spec = TimerSpec { name: timer_name.map(name), rings_for: Some(ms(RING)), ..TimerSpec::default() };
        let present = self.reference.timer(timer_name);
        let (change, place, timer) = match (self.below(6), present.filter(|(_, timer)| timer.left_at(now()) > 0)) {
            (0, _) => {
                let outcome = self.machine.once(|context| spec.cancel(context));
                return self.expect(outcome, |it| present.into_iter().for_each(|(place, _)| it.remove(place)));
            }
            (1..4, Some((place, timer))) => {
                let since = timer.since.is_none().then(now);
                (TimerChange::Toggle, place, Timer { left: timer.left_at(now()), since, ..timer })
            }
            (4, Some((place, timer))) => {
                let (left, since) = (timer.left_at(now()) + period, timer.since.map(|_| now()));
                (TimerChange::Add(ms(period)), place, Timer { left, since, ..timer })
            }
            _ => {
                let place = [Place::Layer(timer_name.unwrap_or("timer")), Place::Page(PAGES[1]), Place::Page(PAGES[2])]
                    [self.below(3)];
                (
                    TimerChange::CountDown(ms(period)),
                    place,
                    Timer { name: timer_name, left: period, since: Some(now()) },
                )
            }
        };
        spec.page = matches!(place, Place::Page(_)).then(|| placement(place, None));
        let outcome = self.machine.once(|context| spec.change(&change, context).map(drop));
        let goes_on = !matches!(change, TimerChange::CountDown(_));
        self.expect(outcome, |reference| reference.put(place, timer.value(), None, |_| goes_on));
    }
}
