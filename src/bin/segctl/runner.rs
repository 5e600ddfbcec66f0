//! The process of a command that writes and keeps running. Its rules are those of [`Session`].

use std::time::{Duration, Instant};

use anyhow::Result;
use segctl::{
    display::{Controls, Step},
    error::Error,
    picture::{Content, Image},
    running::{Activity, Ownership, Session, StepKind, Tick, Ticker},
    system::{
        background::{self, Side},
        signals::{self, Until},
        time::{since_1970, since_boot},
    },
};

use crate::{exit::Status, open_display::OpenDisplay, waiting};

/// A command's display. The command shows its steps and waits through this, and ends with [`Self::finish`].
///
/// While the command waits, this sends the picture again and again, with whatever other commands have put into it.
pub struct Runner {
    pub open: OpenDisplay,
    session: Session,
}

impl Runner {
    /// Nothing is sent yet.
    pub fn new(open: OpenDisplay, ownership: Ownership) -> Self {
        debug_assert!(signals::are_caught(), "a signal would leave the command no time to tidy up");
        Self { session: Session::new(ownership, &open.display), open }
    }

    /// For a command that shows test patterns, on the layer with this name.
    pub fn for_patterns(open: OpenDisplay, layer: &'static str) -> Self {
        Self::new(open, Ownership::Patterns(layer))
    }

    /// Runs the command's rules at the present time.
    pub fn tick<T>(&mut self, rules: impl FnOnce(&mut Session, &mut Tick) -> T) -> T {
        self.open.tick(|tick| rules(&mut self.session, tick))
    }

    /// Shows something on each module.
    pub fn show(&mut self, contents: impl IntoIterator<Item = Content>) -> Result<()> {
        let steps = contents.into_iter().map(|content| Step::new(content, Controls::default())).collect();
        Ok(self.tick(|session, tick| session.show(tick, steps, StepKind::NewValue))?)
    }

    /// Shows a test pattern on each module, over everything else.
    pub fn show_patterns(&mut self, images: Vec<Image>) -> Result<()> {
        self.show(images.into_iter().map(Content::Everything))
    }

    /// Returns the index of the first condition that holds, or `None` after `timeout`. Heals meanwhile.
    pub fn wait(&mut self, conditions: &[Until], timeout: Option<Duration>) -> Result<Option<usize>> {
        Ok(self.wait_until(conditions, timeout.map(|timeout| since_boot() + timeout))?)
    }

    /// The same until a time that counts from the boot.
    pub fn wait_until(&mut self, conditions: &[Until], time: Option<Duration>) -> segctl::error::Result<Option<usize>> {
        waiting::wait(conditions, time, || self.tick(|session, tick| session.attend(tick).map(|()| session.due())))
    }

    /// A command that waits in its own way calls [`Self::heal_if_due`] by this time.
    pub fn next_healing(&self) -> Instant {
        Instant::now() + self.session.due().saturating_sub(since_boot())
    }

    /// Sends the picture again, if it is time to.
    pub fn heal_if_due(&mut self) -> Result<()> {
        Ok(self.tick(Session::attend)?)
    }

    /// Shows a ticker's present reading.
    pub fn advance(&mut self, ticker: &mut Ticker) -> segctl::error::Result<Activity> {
        let wall = since_1970();
        self.tick(|session, tick| ticker.advance(session, tick, wall))
    }

    /// Shows a ticker's readings until it is over, after a first one that has gone as `activity` says. If it is to
    /// detach, this returns at once, and a copy of the process goes on.
    pub fn follow(
        mut self,
        mut ticker: Ticker,
        mut activity: segctl::error::Result<Activity>,
        is_to_detach: bool,
    ) -> Result<Status> {
        if is_to_detach && matches!(activity, Ok(Activity::Idle(_))) {
            match self.session.detach(&mut self.open.display).and_then(|()| background::detach()) {
                Ok(Side::Foreground) => return Ok(self.status(Status::Done)),
                Ok(Side::Background) => {}
                Err(error) => activity = Err(error),
            }
        }
        while let Ok(Activity::Idle(time)) = activity {
            activity = self.wait_until(&[], time).and_then(|_| self.advance(&mut ticker));
        }
        self.finish(activity.map(|_| Status::Done).map_err(Into::into))
    }

    /// Tidies up, however the command went.
    pub fn finish(mut self, outcome: Result<Status>) -> Result<Status> {
        let tidied = self.tick(Session::finish);
        let status = match outcome {
            Err(error) if matches!(error.downcast_ref(), Some(Error::Replaced)) => Status::Done,
            outcome => outcome?,
        };
        tidied?;
        Ok(self.status(status))
    }

    /// A step that was lost makes any other status a failure.
    fn status(&self, status: Status) -> Status {
        if self.session.has_lost_a_step() { Status::Failure } else { status }
    }
}
