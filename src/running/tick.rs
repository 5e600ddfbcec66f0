//! What every running command's rules are handed, and what they give back.

use std::time::Duration;

use crate::{
    display::{Change, Display},
    error::{Error, Result},
};

/// The picture is sent again this long after the last time, which heals a power cut within 2 s.
pub(super) const HEAL: Duration = Duration::from_millis(1800);
/// The same after a failure.
pub(super) const RETRY: Duration = Duration::from_secs(1);

/// Something that the user may want to see or to know.
#[derive(Debug)]
pub enum Event {
    /// The command's step has reached the display, or a part of it.
    Shown,
    /// The picture has been sent again, with whatever time and other commands have made of it.
    Refreshed,
    /// The module with this index has begun to fail. The command goes on, and tries again.
    NotUpToDate(usize, Error),
    /// A clock's reading does not fit its digits, so dashes stand for it.
    DoesNotFit(Error),
    /// The picture cannot be remembered, so no keeper will learn when its value goes stale.
    StaleIsLost,
    /// The keeper of the module with this index has found a picture that it cannot send.
    StrangePicture(usize),
}

/// What the caller of a running command's rules is to do next.
#[derive(Debug, PartialEq)]
pub enum Activity {
    /// Call them again at once.
    Busy,
    /// Call them again at this time, or when a line has come.
    Idle(Option<Duration>),
    /// Finish the session.
    Over,
}

/// One moment of a running command.
pub struct Tick<'a> {
    pub display: &'a mut Display,
    /// Counted from the boot.
    pub now: Duration,
    /// What has happened in it so far.
    pub events: Vec<Event>,
}

impl<'a> Tick<'a> {
    /// It begins now.
    pub fn new(display: &'a mut Display) -> Self {
        Self { now: display.now(), display, events: Vec::new() }
    }

    /// Runs `work` while no other process changes a timer or a row on this display.
    pub(super) fn exclusively<T>(&mut self, work: impl FnOnce(&mut Tick) -> T) -> T {
        self.display.exclusively(|display| {
            let mut tick = Tick::new(display);
            let outcome = work(&mut tick);
            self.events.append(&mut tick.events);
            outcome
        })
    }

    /// Makes each module's change, for a command that ends at once.
    pub fn change(&mut self, changes: &[Change]) -> Result<()> {
        let failures = self.display.change(changes)?;
        if failures.len() < changes.len() {
            self.events.push(Event::Shown);
        }
        self.display.join_failures(failures)
    }
}
