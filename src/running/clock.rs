//! The clock, the countdown or the stopwatch of `segctl clock`.

use super::{
    canvas::{Canvas, RowValue},
    context::{Context, Event, NextAction},
    writer::{ValueKind, WhenReplaced, Writer},
};
use crate::{
    board::Row,
    display::{Change, Display, Placement},
    error::Result,
    picture::Readout,
    system::time::Now,
};

/// Puts a readout on a canvas: once for a keeper to go on with, or at each of its steps in the foreground.
pub struct Ticker {
    canvas: Canvas,
    value: RowValue,
    has_complained: bool,
}

impl Ticker {
    /// Refuses a readout whose present reading does not fit.
    pub fn new(readout: Readout, canvas: Canvas, now: Now) -> Result<Self> {
        Ok(Self { value: RowValue::of_readout(readout, &[], now)?, canvas, has_complained: false })
    }

    /// The changes that leave it to a keeper. In the own image it ends when any of its digits is written.
    pub fn detached(mut self, row: &Row) -> Vec<Change> {
        self.value.indivisible = Some(self.readout().id).filter(|_| self.canvas.placement == Placement::Own);
        self.canvas.changes(row, &self.value)
    }

    /// A writer for the foreground. In the own image it takes its digits back with each step.
    pub fn new_writer(&self, display: &Display) -> Writer {
        let placement = self.canvas.placement.clone();
        let when_replaced = if placement == Placement::Own { WhenReplaced::Overwrite } else { WhenReplaced::Exit };
        Writer::new(placement, when_replaced, display)
    }

    /// Shows the present reading, in the foreground.
    pub fn advance(&mut self, writer: &mut Writer, context: &mut Context) -> Result<NextAction> {
        let now = context.display.time();
        if let Some(error) = self.readout().lay_out(now).err().filter(|_| !self.has_complained) {
            self.has_complained = true;
            context.events.push(Event::DoesNotFit(error));
        }
        writer.show(context, self.canvas.split(context.display.row(), &self.value), ValueKind::New)?;
        match self.readout().zero() {
            Some(zero) if zero <= now.boot => {
                writer.forget_earlier_failures();
                Ok(NextAction::Over)
            }
            // A countdown may have run out while it was being sent.
            zero => Ok(NextAction::Idle(zero.into_iter().chain([writer.next_due_time()]).min())),
        }
    }

    fn readout(&self) -> &Readout {
        self.value.timing.readout.as_ref().expect("the value was made of a readout")
    }
}
