//! What the logic of every running command is handed, and what it gives back.

use std::time::Duration;

use crate::{
    display::{Display, EditReport, KeeperStart},
    error::{Error, Result},
};

/// The picture is sent again this long after the last time, which heals a power cut within 2 s.
pub(super) const REFRESH_PERIOD: Duration = Duration::from_millis(1800);
/// After a failure, the picture is sent again this much later.
pub(super) const RETRY: Duration = Duration::from_secs(1);

/// Something that the user may want to see or to know.
#[derive(Debug)]
pub enum Event {
    /// The command's value has reached the display, or a part of it.
    Shown,
    /// The picture has been sent again, with whatever time and other commands have made of it.
    Refreshed,
    /// The first page has come, and takes turns with what the own picture shows.
    FirstPageJoinsMain,
    /// The module with this index has begun to fail. The command goes on, and tries again.
    NotUpToDate(usize, Error),
    /// A clock's reading does not fit its digits, so dashes stand for it.
    DoesNotFit(Error),
    /// The picture cannot be remembered, so no keeper will learn when its value goes stale.
    StaleIsLost,
    /// The keeper of the module with this index has found a picture that it cannot send.
    ForeignPicture(usize),
    /// The keys of the module with this index have stopped answering. The watch goes on.
    KeysLost(usize, Error),
}

/// What the caller of a running command's logic is to do next.
#[derive(Debug, PartialEq)]
pub enum NextAction {
    /// Call it again at once.
    Busy,
    /// Call it again at this time, or when a line has come.
    Idle(Option<Duration>),
    /// Finish the writer.
    Over,
}

/// A display at one moment of a running command, and what the command's process is to do afterwards.
pub struct Context<'a> {
    pub display: &'a mut Display,
    /// Counted from the boot.
    pub now: Duration,
    /// What has happened so far, for the user.
    pub events: Vec<Event>,
    /// The keepers that edits have found missing, for which the caller starts processes.
    pub keepers: Vec<KeeperStart>,
}

impl<'a> Context<'a> {
    /// The moment is now, and nothing has happened yet.
    pub fn new(display: &'a mut Display) -> Self {
        Self { now: display.now(), display, events: Vec::new(), keepers: Vec::new() }
    }

    /// Runs `work` while no other process changes a timer or a row on this display.
    pub(super) fn exclusively<T>(&mut self, work: impl FnOnce(&mut Context) -> T) -> T {
        self.display.exclusively(|display| {
            let mut context = Context::new(display);
            let outcome = work(&mut context);
            self.events.append(&mut context.events);
            self.keepers.append(&mut context.keepers);
            outcome
        })
    }

    /// Notes the keepers of an edit and that it has been shown. Returns its failures as one error.
    pub fn record(&mut self, report: EditReport) -> Result<()> {
        self.keepers.extend(report.keepers);
        self.events.extend(report.has_reached_any.then_some(Event::Shown));
        self.events.extend(report.first_page_joins_main.then_some(Event::FirstPageJoinsMain));
        self.display.join_failures(report.failures)
    }
}
