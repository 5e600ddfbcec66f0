//! Keeps a dial's reading on the digits: a clock, a countdown, a stopwatch or a timer.

use std::time::Duration;

use jiff::tz::TimeZone;

use super::{
    canvas::{Canvas, RowValue, darkened},
    context::{Context, Event, NextAction},
    dial::{Dial, DialReading},
    writer::{ValueKind, Writer},
};
use crate::{
    board::Row,
    display::{Change, Placement},
    error::{Error, Result},
    invalid,
    picture::{Blink, Timer, USUAL_BLINK},
    system::zone,
    text::{self, Align, Time},
};

/// A dial on a canvas. Each wait is worked out from a fresh reading, so no delay adds up.
///
/// Its methods take the time twice: `wall` counts from 1970, and the other from the boot.
pub struct Ticker {
    dial: Dial,
    canvas: Canvas,
    pub align: Option<Align>,
    /// Whether the separator is dark in each second's second half.
    pub blinks: bool,
    /// A timer's state goes into the picture with each step, and it rings at zero.
    timer: Option<Timer>,
    pace: Duration,
    has_complained: bool,
}

impl Ticker {
    /// Refuses a format that cannot be read.
    pub fn new(dial: Dial, canvas: Canvas) -> Result<Self> {
        Ok(Self { pace: dial.pace()?, dial, canvas, align: None, blinks: false, timer: None, has_complained: false })
    }

    pub(super) fn of_timer(timer: Timer, canvas: Canvas) -> Result<Self> {
        let dial = Dial::Counting { count: timer.count, decimals: timer.decimals };
        Ok(Self { timer: Some(timer), ..Self::new(dial, canvas)? })
    }

    pub fn placement(&self) -> &Placement {
        &self.canvas.placement
    }

    /// The present reading on the digits, or else why it does not fit.
    pub fn lay_out_at(&self, wall: Duration, now: Duration) -> Result<Time> {
        self.lay_out(&self.dial.read(zone::timestamp(wall), now)?).map(|(_, time)| time)
    }

    /// The first spelling of a reading that fits; or else why the best does not.
    fn lay_out<'a>(&self, reading: &'a DialReading) -> Result<(&'a str, Time)> {
        let lay_out =
            |text: &'a String| Ok((text.as_str(), text::lay_out_time(text, self.canvas.places(), self.align)?));
        let fitting = reading.spellings.iter().find_map(|spelling| lay_out(spelling).ok());
        fitting.map_or_else(|| lay_out(&reading.spellings[0]), Ok).map_err(|error| match reading.days {
            Some(days) => self.too_many_days(days).unwrap_or(error),
            None => error,
        })
    }

    /// `None` if the digits are too few for any number of days.
    fn too_many_days(&self, days: u64) -> Option<Error> {
        let fits = |nines: &String| text::lay_out_time(&format!("{nines}d"), self.canvas.places(), self.align).is_ok();
        let most = (1..self.canvas.places().len()).rev().map(|count| "9".repeat(count)).find(fits)?;
        Some(invalid!("that is {days} days, and these digits show at most {most}"))
    }

    /// The changes that show a paused timer, which needs no running command.
    pub(super) fn changes_at(&self, row: &Row, now: Duration) -> Result<Vec<Change>> {
        let cells = self.lay_out_at(Duration::ZERO, now)?.lit;
        Ok(self.canvas.changes(row, &RowValue { cells, timer: self.timer.clone(), ..RowValue::default() }))
    }

    /// Shows the present reading. `wall` must have been read before the tick began, so that no wait ends too early.
    pub fn advance(&mut self, writer: &mut Writer, context: &mut Context, wall: Duration) -> Result<NextAction> {
        let now = context.now;
        if let (Some(timer), Dial::Counting { count, .. }) = (&mut self.timer, &mut self.dial) {
            count.follow_wall_clock(wall, now);
            timer.count = *count;
        }
        let reading = self.dial.read(zone::timestamp(wall), now)?;
        let ring = self.timer.as_ref().filter(|_| reading.is_last).and_then(|timer| {
            let zero = timer.count.zero()?;
            Some(zero..zero + timer.rings_for)
        });
        if ring.as_ref().is_some_and(|ring| ring.end <= now) && writer.has_shown() {
            return Ok(NextAction::Over);
        }
        let (mut value, pace) = self.value(&reading, context);
        if let Some(ring) = &ring {
            value.timing.blink = Some(Blink::new(darkened(&value.cells), USUAL_BLINK, ring.start));
            value.timing.end = Some(ring.end);
        }
        let steps = self.canvas.split(context.display.row(), &value);
        writer.show(context, steps, ValueKind::New)?;
        if reading.is_last {
            writer.forget_earlier_failures();
            return Ok(ring.map_or(NextAction::Over, |ring| NextAction::Idle(Some(ring.end))));
        }
        // The system's zone may be changed under us. jiff looks only every few minutes, and now there is time.
        // While tzdata is being upgraded it may find none, and then the last one stays.
        if let Dial::Local { zone, .. } = &mut self.dial {
            *zone = TimeZone::try_system().unwrap_or_else(|_| zone.clone());
        }
        Ok(NextAction::Idle(Some(now + reading.until_next(pace))))
    }

    /// Also returns how long a reading is shown.
    fn value(&mut self, reading: &DialReading, context: &mut Context) -> (RowValue, Duration) {
        let (mut value, mut pace) = (RowValue { timer: self.timer.clone(), ..RowValue::default() }, self.pace);
        match self.lay_out(reading) {
            Ok((spelling, Time { lit, dark })) => {
                if self.blinks && !reading.is_last {
                    value.timing.blink =
                        Some(Blink::new(dark, USUAL_BLINK, context.now.saturating_sub(reading.into_second)));
                }
                if matches!(self.dial, Dial::Counting { .. }) && !spelling.contains('.') {
                    pace = Duration::from_secs(1);
                }
                value.cells = lit;
            }
            Err(error) => {
                if !std::mem::replace(&mut self.has_complained, true) {
                    context.events.push(Event::DoesNotFit(error));
                }
                value.cells = text::dashes(self.canvas.places());
            }
        }
        // A clock blanks its digits when it ends, because a time that stands still would be believed.
        value.afterwards = (*self.placement() == Placement::Own && !reading.is_last).then(|| darkened(&value.cells));
        (value, pace)
    }
}
