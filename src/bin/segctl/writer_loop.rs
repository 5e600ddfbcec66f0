//! The process of a command that writes and keeps running. [`Writer`] has its logic.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    display::{Controls, ModuleValue, Placement},
    error::Error,
    picture::{Content, Image, LayerName},
    running::{Context, ValueKind, WhenReplaced, Writer},
    system::{signals, signals::WaitFor, time::since_boot},
};

use crate::{
    exit::Status,
    open_display::{OpenDisplay, Waiter},
    terminal::streams,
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
        debug_assert!(signals::are_caught(), "a signal would leave the command no time to clean up");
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
        let was_missing = self.open.missing_keeper().is_some();
        let outcome = self.open.drive(|context| operation(&mut self.writer, context));
        // The command goes on, and tries again whenever it sends.
        if let Some(error) = self.open.missing_keeper().filter(|_| !was_missing) {
            streams::warn(error.explained());
        }
        outcome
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

    /// Returns the index of the first condition that holds, or `None` after `timeout`. Refreshes meanwhile.
    pub fn wait(&mut self, conditions: &[WaitFor], timeout: Option<Duration>) -> Result<Option<usize>> {
        Ok(self.wait_until(conditions, timeout.map(|timeout| since_boot() + timeout))?)
    }

    /// Cleans up, however the command went.
    pub fn finish(mut self, outcome: Result<Status>) -> Result<Status> {
        let cleaned_up = self.open.drive(|context| self.writer.finish(context));
        let kept = self.open.check_keepers_have_started();
        let status = match outcome {
            Err(error) if matches!(error.downcast_ref(), Some(Error::Replaced)) => Status::Done,
            outcome => outcome?,
        };
        cleaned_up.and(kept)?;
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
            self.drive(|writer, context| writer.refresh_if_due(context).map(|()| writer.next_due_time()))
        })
    }
}
