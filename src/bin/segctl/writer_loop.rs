//! The process of a command that writes and keeps running. Its logic is those of [`Writer`].

use std::time::Duration;

use anyhow::Result;
use segctl::{
    display::{Controls, ModuleValue, Placement},
    error::Error,
    picture::{Content, Image, LayerName},
    running::{Context, NextAction, Ticker, ValueKind, WhenReplaced, Writer},
    system::{
        background,
        background::Side,
        signals,
        signals::WaitFor,
        time::{since_1970, since_boot},
    },
};

use crate::{
    exit::Status,
    open_display::{OpenDisplay, Waiter},
    waiting,
};

/// A writer with its display. The command shows its values and waits through this, and ends with [`Self::finish`].
///
/// While the command waits, this sends the picture again and again, with whatever other commands have put into it.
pub struct WriterLoop {
    pub open: OpenDisplay,
    writer: Writer,
}

impl WriterLoop {
    /// Nothing is sent yet.
    pub fn new(writer: Writer, open: OpenDisplay) -> Self {
        debug_assert!(signals::are_caught(), "a signal would leave the command no time to tidy up");
        Self { writer, open }
    }

    /// For a command that shows test patterns, on the layer with this name.
    pub fn for_patterns(open: OpenDisplay, layer: &'static str) -> Self {
        Self::new(
            Writer::new(Placement::Layer(LayerName::of_segctl(layer)), WhenReplaced::Overwrite, &open.display),
            open,
        )
    }

    /// Lets `operation` use the writer and its display, as [`OpenDisplay::drive`] does.
    pub fn drive<T>(&mut self, operation: impl FnOnce(&mut Writer, &mut Context) -> T) -> T {
        self.open.drive(|context| operation(&mut self.writer, context))
    }

    /// Shows something on each module.
    pub fn show(&mut self, contents: impl IntoIterator<Item = Content>) -> Result<()> {
        let values = contents.into_iter().map(|content| ModuleValue::new(content, Controls::default())).collect();
        Ok(self.drive(|writer, context| writer.show(context, values, ValueKind::New))?)
    }

    /// Shows a test pattern on each module, over everything else.
    pub fn show_patterns(&mut self, images: Vec<Image>) -> Result<()> {
        self.show(images.into_iter().map(Content::Everything))
    }

    /// Returns the index of the first condition that holds, or `None` after `timeout`. Heals meanwhile.
    pub fn wait(&mut self, conditions: &[WaitFor], timeout: Option<Duration>) -> Result<Option<usize>> {
        Ok(self.wait_until(conditions, timeout.map(|timeout| since_boot() + timeout))?)
    }

    /// Shows a ticker's present reading.
    pub fn advance(&mut self, ticker: &mut Ticker) -> segctl::error::Result<NextAction> {
        let wall = since_1970();
        self.drive(|writer, context| ticker.advance(writer, context, wall))
    }

    /// Shows a ticker's readings until it is over, after a first one that has gone as `activity` says. If it is to
    /// detach, this returns at once, and a copy of the process goes on.
    #[allow(unsafe_code)]
    pub fn follow(
        mut self,
        mut ticker: Ticker,
        mut activity: segctl::error::Result<NextAction>,
        is_to_detach: bool,
    ) -> Result<Status> {
        if is_to_detach && matches!(activity, Ok(NextAction::Idle(_))) {
            // SAFETY: a clock and a timer have one thread, and Rust opens every file with `FD_CLOEXEC`.
            match self.writer.detach(&mut self.open.display).and_then(|()| unsafe { background::detach() }) {
                Ok(Side::Foreground) => return Ok(self.status(Status::Done)),
                Ok(Side::Background) => {}
                Err(error) => activity = Err(error),
            }
        }
        while let Ok(NextAction::Idle(time)) = activity {
            activity = self.wait_until(&[], time).and_then(|_| self.advance(&mut ticker));
        }
        self.finish(activity.map(|_| Status::Done).map_err(Into::into))
    }

    /// Tidies up, however the command went.
    pub fn finish(mut self, outcome: Result<Status>) -> Result<Status> {
        let tidied = self.drive(Writer::finish);
        let status = match outcome {
            Err(error) if matches!(error.downcast_ref(), Some(Error::Replaced)) => Status::Done,
            outcome => outcome?,
        };
        tidied?;
        Ok(self.status(status))
    }

    /// A value that was lost makes any other status a failure.
    fn status(&self, status: Status) -> Status {
        if self.writer.has_failed_to_show() { Status::Failure } else { status }
    }
}

/// The picture is sent again whenever that is due.
impl Waiter for WriterLoop {
    fn open(&mut self) -> &mut OpenDisplay {
        &mut self.open
    }

    fn wait_until(&mut self, conditions: &[WaitFor], time: Option<Duration>) -> segctl::error::Result<Option<usize>> {
        waiting::wait(conditions, time, || {
            self.drive(|writer, context| writer.refresh_if_due(context).map(|()| writer.due()))
        })
    }
}
