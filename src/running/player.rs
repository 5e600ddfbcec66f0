//! Shows the lines of a `write`, each at its time.

use std::time::Duration;

use super::{
    canvas::{Canvas, Scene, darkened},
    ownership::Ownership,
    schedule::{Moment, Next, Rules, Schedule, Staleness},
    session::Session,
    tick::{Activity, Event, Tick},
};
use crate::{
    board::Row,
    display::Change,
    error::{Error, Result},
    invalid,
    parse::units::LONGEST_PERIOD,
    picture::{Blink, Scroll, Stale, Timing, WriterId},
    text::{Cell, Layout},
};

/// The most digits that a text may take if its scroll is stored, which keeps the picture's file small.
const LONGEST_STORED_SCROLL: usize = 256;

/// A canvas, and the lines that are due on it.
pub struct Player {
    canvas: Canvas,
    pub schedule: Schedule,
}

impl Player {
    /// Times count from `now`.
    pub fn new(canvas: Canvas, rules: Rules, now: Duration) -> Self {
        Self { canvas, schedule: Schedule::new(rules, now) }
    }

    pub fn ownership(&self) -> &Ownership {
        &self.canvas.ownership
    }

    fn rules(&self) -> &Rules {
        self.schedule.rules()
    }

    /// Whether a command that is not detached has to keep running for this text.
    pub fn has_to_run_for(&self, layout: &Layout) -> bool {
        self.rules().makes_notices() || (layout.scrolls() && !self.rules().stores_scrolls)
    }

    /// Refuses a line of a stream that cannot be shown.
    pub fn check(&self, layout: &Layout) -> Result<()> {
        if self.rules().stores_scrolls { check_can_be_stored(layout) } else { Ok(()) }
    }

    /// The changes that show a text with all of its times, for a command that ends at once.
    pub fn changes_for(&self, row: &Row, layout: &Layout, now: Duration) -> Result<Vec<Change>> {
        check_can_be_stored(layout)?;
        let rules = self.rules();
        let mut scene = self.whole_scene(layout, now);
        scene.timing.blink = self.blink(&scene.cells, now);
        scene.timing.end = rules.notice_for.map(|period| now + period);
        scene.timing.stale = self.stale(rules.stale.as_ref().map(|stale| now + stale.after));
        if let Some(scroll) = scene.timing.scroll.as_ref().filter(|_| !rules.stores_scrolls) {
            match self.ownership() {
                Ownership::Digits => scene.indivisible = Some(WriterId::fresh()),
                _ if rules.stale.is_none() => scene.timing.end = scene.timing.end.or(scroll.until),
                _ => {}
            }
        }
        Ok(self.canvas.changes(row, &scene))
    }

    /// A text with its whole scroll, if it has one.
    fn whole_scene(&self, layout: &Layout, since: Duration) -> Scene {
        let timing = Timing { scroll: self.scroll(layout, since), ..Timing::default() };
        Scene { cells: layout.last_step(), timing, ..Scene::default() }
    }

    /// `None` for a text that stands still.
    fn scroll(&self, layout: &Layout, since: Duration) -> Option<Scroll<Vec<Cell>>> {
        let rules = self.rules();
        let steps = layout.scrolls().then(|| layout.steps().collect())?;
        let scroll = Scroll { steps, pace: rules.step, since, until: None, showing: 0 };
        let loops = rules.loops.filter(|_| !rules.makes_notices() && !rules.stores_scrolls);
        let length = loops.and_then(|loops| scroll.pass().checked_mul(u32::try_from(loops).ok()?));
        // It is over as soon as its last step shows.
        let until = length.filter(|&length| length <= LONGEST_PERIOD).map(|length| since + length - scroll.pace);
        Some(Scroll { until, ..scroll })
    }

    fn blink(&self, cells: &[Cell], since: Duration) -> Option<Blink<Vec<Cell>>> {
        self.rules().blink.map(|period| Blink::new(darkened(cells), period, since))
    }

    fn stale(&self, at: Option<Duration>) -> Option<Stale<Vec<Cell>>> {
        let (at, Staleness { text, at_rest, .. }) = (at?, self.rules().stale.as_ref()?);
        let scroll = check_can_be_stored(text).ok().and_then(|()| self.scroll(text, at));
        Some(Stale { at, fallback: at_rest.clone(), scroll })
    }

    /// With `--stale`, what stands in for the value however the command ends. A blinking layer goes with its command.
    fn last_resort(&self) -> Option<Vec<Cell>> {
        self.rules().stale.as_ref().filter(|_| self.rules().blink.is_none()).map(|stale| stale.at_rest.clone())
    }

    /// Begins a stream. Its digits may go stale before its first line.
    pub fn await_lines(&self, session: &mut Session, tick: &mut Tick) {
        if let Some(cells) = self.last_resort().filter(|_| self.ownership().is_of_own_picture()) {
            let timing = Timing { stale: self.stale(self.schedule.stale_time()), ..Timing::default() };
            let scene = Scene { cells, timing, afterwards: self.last_resort(), ..Scene::default() };
            let steps = self.canvas.steps(tick.display.row(), &scene);
            session.reserve(tick, &steps);
        }
    }

    /// Does the next thing that is due. If the display refuses a line, the line is forgotten and a stream may go on.
    pub fn advance(&mut self, session: &mut Session, tick: &mut Tick) -> Result<Activity> {
        let outcome = match self.schedule.next(tick.now) {
            Next::Wait(until) => return Ok(Activity::Idle(until)),
            Next::Done => return Ok(Activity::Over),
            Next::LeaveToKeeper if self.last_resort().is_none() => return Ok(Activity::Over),
            Next::LeaveToKeeper => {
                match session.release(tick) {
                    Err(Error::CannotDetach) => tick.events.push(Event::StaleIsLost),
                    outcome => outcome?,
                }
                return Ok(Activity::Over);
            }
            Next::TakeDown => session.take_down(tick),
            Next::Show(moment) => {
                let steps = self.canvas.steps(tick.display.row(), &self.scene(&moment));
                session.show(tick, steps, moment.kind)
            }
        };
        outcome.or_else(|error| self.recover(session, tick, error)).map(|()| Activity::Busy)
    }

    /// Takes a failure of the session, also one that has come while the command waited. Returns it unless the command
    /// is to go on as if nothing had happened.
    pub fn recover(&mut self, session: &mut Session, tick: &mut Tick, error: Error) -> Result<()> {
        let gives_way = matches!(error, Error::Replaced) && *self.ownership() == Ownership::Notice;
        if gives_way || matches!(error, Error::Input(_)) {
            self.schedule.give_way();
            // Other modules may still have their part of it.
            session.take_down(tick)?;
        }
        if gives_way { Ok(()) } else { Err(error) }
    }

    fn scene(&self, moment: &Moment) -> Scene {
        let Moment { layout, step, is_fragment, beat_since, end, stale_at, .. } = moment;
        let mut scene = match self.rules().stores_scrolls {
            true => self.whole_scene(layout, Duration::ZERO),
            false => Scene { cells: layout.step(*step), ..Scene::default() },
        };
        scene.timing.blink = self.blink(&scene.cells, *beat_since);
        (scene.timing.end, scene.timing.stale) = (*end, self.stale(*stale_at));
        // A fragment of a scroll could be misread.
        let blank = (*is_fragment && self.ownership().is_of_own_picture()).then(|| layout.last_step());
        scene.afterwards = self.last_resort().or(blank);
        scene
    }
}

fn check_can_be_stored(layout: &Layout) -> Result<()> {
    match layout.scrolled_digits() {
        digits if digits > LONGEST_STORED_SCROLL => Err(invalid!(
            "the text takes {digits} digits, and a scroll that is detached or on a page may take {LONGEST_STORED_SCROLL}"
        )),
        _ => Ok(()),
    }
}
