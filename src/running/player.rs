//! Shows the lines of a `write`, each at its time.

use std::time::Duration;

use super::{
    canvas::{Canvas, RowValue, darkened},
    context::{Context, Event, NextAction},
    schedule::{DueValue, Next, Schedule, StaleOption, TimingOptions},
    writer::{WhenReplaced, Writer},
};
use crate::{
    board::Row,
    display::{Change, Display, Placement},
    error::{Error, Result},
    invalid,
    parse::units::LONGEST_PERIOD,
    picture::{Blink, Scroll, Stale, StandIn, Timing, WriterId},
    text::{Cell, Layout},
};

/// The most digits that a text may take if its scroll is stored, which keeps the picture's file small.
const LONGEST_STORED_SCROLL: usize = 256;

/// Turns the lines of a `write` into values on a canvas, each when its schedule says.
pub struct Player {
    canvas: Canvas,
    when_replaced: WhenReplaced,
    pub schedule: Schedule,
}

impl Player {
    /// Times count from `now`.
    pub fn new(canvas: Canvas, when_replaced: WhenReplaced, options: TimingOptions, now: Duration) -> Self {
        Self { canvas, when_replaced, schedule: Schedule::new(options, now) }
    }

    /// Where its lines go.
    pub fn placement(&self) -> &Placement {
        &self.canvas.placement
    }

    /// A writer for a command that keeps running to show the lines.
    pub fn new_writer(&self, display: &Display) -> Writer {
        Writer::new(self.placement().clone(), self.when_replaced, display)
    }

    fn options(&self) -> &TimingOptions {
        self.schedule.options()
    }

    /// Whether a command that is not detached has to keep running for this text.
    pub fn needs_running_command(&self, layout: &Layout) -> bool {
        let options = self.options();
        !options.is_timed_page() && (options.is_notice() || (layout.scrolls() && !options.is_page))
    }

    /// Refuses a line of a stream that cannot be shown.
    pub fn check(&self, layout: &Layout) -> Result<()> {
        if self.options().is_page { check_can_be_stored(layout) } else { Ok(()) }
    }

    /// The changes that show a text with all of its times, for a command that ends at once.
    pub fn changes_for(&self, row: &Row, layout: &Layout, now: Duration) -> Result<Vec<Change>> {
        check_can_be_stored(layout)?;
        let options = self.options();
        let mut value = self.whole_value(layout, now);
        value.stand_in = layout.is_fallback.then_some(StandIn::Fallback);
        value.timing.blink = self.blink(&value.cells, now);
        value.timing.end = options.notice_for.map(|period| now + period);
        value.timing.stale = self.stale(options.stale.as_ref().map(|stale| now + stale.after));
        if let Some(scroll) = value.timing.scroll.as_ref().filter(|_| !options.is_page) {
            match self.placement() {
                Placement::Own => value.indivisible = Some(WriterId::fresh()),
                _ if options.stale.is_none() => value.timing.end = value.timing.end.or(scroll.until),
                _ => {}
            }
        }
        Ok(self.canvas.changes(row, &value))
    }

    /// A text with its whole scroll, if it has one.
    fn whole_value(&self, layout: &Layout, since: Duration) -> RowValue {
        let timing = Timing { scroll: self.scroll(layout, since), ..Timing::default() };
        RowValue { cells: layout.last_step(), timing, ..RowValue::default() }
    }

    /// `None` for a text that stands still.
    fn scroll(&self, layout: &Layout, since: Duration) -> Option<Scroll<Vec<Cell>>> {
        let options = self.options();
        let steps = layout.scrolls().then(|| layout.steps().collect())?;
        let scroll = Scroll { steps, pace: options.step, since, until: None, showing: 0 };
        let loops = options.loops.filter(|_| !options.is_notice() && !options.is_page);
        let length = loops.and_then(|loops| scroll.pass().checked_mul(u32::try_from(loops).ok()?));
        // It is over as soon as its last step shows.
        let until = length.filter(|&length| length <= LONGEST_PERIOD).map(|length| since + length - scroll.pace);
        Some(Scroll { until, ..scroll })
    }

    fn blink(&self, cells: &[Cell], since: Duration) -> Option<Blink<Vec<Cell>>> {
        self.options().blink.map(|period| Blink::new(darkened(cells), period, since))
    }

    fn stale(&self, at: Option<Duration>) -> Option<Stale<Vec<Cell>>> {
        let (at, StaleOption { text, at_rest, .. }) = (at?, self.options().stale.as_ref()?);
        let scroll = check_can_be_stored(text).ok().and_then(|()| self.scroll(text, at));
        Some(Stale { at, fallback: at_rest.clone(), scroll })
    }

    /// With `--stale`, what stands in for the value however the command ends. A blinking layer goes with its command.
    fn exit_value(&self) -> Option<Vec<Cell>> {
        self.options().stale.as_ref().filter(|_| self.options().blink.is_none()).map(|stale| stale.at_rest.clone())
    }

    /// Begins a stream. Its digits may go stale before its first line.
    pub fn await_lines(&self, writer: &mut Writer, context: &mut Context) {
        if let Some(cells) = self.exit_value().filter(|_| *self.placement() == Placement::Own) {
            let timing = Timing { stale: self.stale(self.schedule.stale_time()), ..Timing::default() };
            let value = RowValue { cells, timing, afterwards: self.exit_value(), ..RowValue::default() };
            let values = self.canvas.split(context.display.row(), &value);
            writer.reserve(context, &values);
        }
    }

    /// Does the next thing that is due. If the display refuses a line, the line is forgotten and a stream may go on.
    pub fn advance(&mut self, writer: &mut Writer, context: &mut Context) -> Result<NextAction> {
        let outcome = match self.schedule.next(context.now) {
            Next::Wait(until) => return Ok(NextAction::Idle(until)),
            Next::Done => return Ok(NextAction::Over),
            Next::LeaveToKeeper if self.options().is_timed_page() => {
                return writer.release(context).map(|()| NextAction::Over);
            }
            Next::LeaveToKeeper if self.exit_value().is_none() => return Ok(NextAction::Over),
            Next::LeaveToKeeper => {
                match writer.release(context) {
                    Err(Error::CannotDetach) => context.events.push(Event::StaleIsLost),
                    outcome => outcome?,
                }
                return Ok(NextAction::Over);
            }
            Next::TakeDown => writer.take_down(context),
            Next::Show(due) => {
                let values = self.canvas.split(context.display.row(), &self.row_value(&due));
                writer.show(context, values, due.kind)
            }
        };
        outcome.or_else(|error| self.recover(writer, context, error)).map(|()| NextAction::Busy)
    }

    /// Takes a failure of the writer, also one that has come while the command waited. Returns it unless the command
    /// is to go on as if nothing had happened.
    pub fn recover(&mut self, writer: &mut Writer, context: &mut Context, error: Error) -> Result<()> {
        let gives_way = matches!(error, Error::Replaced) && self.when_replaced == WhenReplaced::AwaitNewValue;
        if gives_way || matches!(error, Error::Input(_)) {
            self.schedule.give_way();
            // Other modules may still have their part of it.
            writer.take_down(context)?;
        }
        if gives_way { Ok(()) } else { Err(error) }
    }

    fn row_value(&self, due: &DueValue) -> RowValue {
        let DueValue { layout, step, is_fragment, beat_since, end, stale_at, came_at, stale_since, .. } = due;
        let mut value = match self.options().is_page {
            true => self.whole_value(layout, Duration::ZERO),
            false => RowValue { cells: layout.step(*step), ..RowValue::default() },
        };
        value.timing.blink = self.blink(&value.cells, *beat_since);
        (value.timing.end, value.timing.stale) = (*end, self.stale(*stale_at));
        value.written_at = Some(*came_at);
        value.stand_in = stale_since.map(StandIn::Stale).or(layout.is_fallback.then_some(StandIn::Fallback));
        // A fragment of a scroll could be misread.
        let blank = (*is_fragment && *self.placement() == Placement::Own).then(|| layout.last_step());
        value.afterwards = self.exit_value().or(blank);
        value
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
