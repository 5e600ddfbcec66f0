//! The process that sends a picture whenever time changes it.

use std::time::Duration;

use super::context::{Context, Event, REFRESH_PERIOD, RETRY};
use crate::{
    bus::lock::Priority,
    display::{Display, EditOptions, KeeperStart, Module, SavePolicy, SendScope},
    error::{Error, Result},
    picture::ChipRam,
};

/// A running command makes its own changes. The keeper steps in if it is this late, as when it has been stopped.
const GRACE: Duration = Duration::from_millis(30);

const KEEPERS_EDIT: EditOptions = EditOptions { saving: SavePolicy::Always, ..EditOptions::ONCE };

/// When one module is next to be sent, and how that has gone.
#[derive(Clone, Copy, Default)]
struct ModuleSchedule {
    next_refresh: Duration,
    /// The earlier of the next refresh and the next change.
    due: Duration,
    is_failing: bool,
    has_foreign_picture: bool,
}

/// Keeps the one module for which a command has started it, or in the foreground every module of a display.
///
/// It knows only the wiring and the stored picture, and no failure ends it. [`Self::attend`] is also to be called
/// whenever a picture's file has changed.
pub struct Keeper {
    schedules: Vec<ModuleSchedule>,
    is_in_foreground: bool,
    has_sent: bool,
}

impl Keeper {
    /// It ends when nothing is timed any more. Also returns its display.
    pub fn started(start: KeeperStart) -> Result<(Self, Display)> {
        let display = start.open()?;
        let next_refresh = display.now() + REFRESH_PERIOD;
        let schedules = vec![ModuleSchedule { next_refresh, due: next_refresh, ..ModuleSchedule::default() }];
        Ok((Self { schedules, is_in_foreground: false, has_sent: false }, display))
    }

    /// It stays, and sends every picture at once.
    pub fn in_foreground(display: &Display) -> Self {
        Self {
            schedules: vec![ModuleSchedule::default(); display.row().boards().len()],
            is_in_foreground: true,
            has_sent: false,
        }
    }

    #[cfg(test)]
    pub(super) fn is_in_foreground(&self) -> bool {
        self.is_in_foreground
    }

    /// When [`Self::attend`] is to be called, at the latest.
    pub fn next_due_time(&self) -> Duration {
        self.schedules.iter().map(|schedule| schedule.due).min().unwrap_or_default()
    }

    /// Sends what is due, if anything is. Fails with [`Error::Replaced`] if the process is no longer needed.
    pub fn attend(&mut self, context: &mut Context) -> Result<()> {
        if !self.is_in_foreground && context.display.module(0)?.is_state_dir_deleted() {
            return self.park(context).and(Err(Error::Replaced));
        }
        for index in 0..self.schedules.len() {
            if self.schedules[index].due <= context.now {
                self.send(context, index);
            }
            let schedule = &mut self.schedules[index];
            let was_foreign = schedule.has_foreign_picture;
            match context.display.module(index) {
                Ok(module) if !module.is_keeper() && !self.is_in_foreground => return Err(Error::Replaced),
                Ok(module) => schedule.plan(module, context.now),
                Err(_) => schedule.due = schedule.next_refresh,
            }
            if schedule.has_foreign_picture && !was_foreign {
                context.events.push(Event::ForeignPicture(index));
            }
        }
        Ok(())
    }

    /// Sends a last picture that can safely stay, and changes no stored time.
    ///
    /// A signal to a keeper in the background also ends the clocks and timers for good, because for the user it is
    /// their process.
    pub fn park(&mut self, context: &mut Context) -> Result<()> {
        let mut failures = Vec::new();
        for index in 0..self.schedules.len() {
            let Some(module) = context.display.module(index).ok().filter(|module| module.is_keeper()) else { continue };
            let state_dir_deleted = module.is_state_dir_deleted();
            let needs_keeper = module.load().needs_keeper();
            let is_made_anew = state_dir_deleted && module.store.is_shared();
            if is_made_anew && (module.has_keeper() || !needs_keeper) {
                continue;
            }
            let ends_readouts = !self.is_in_foreground && !state_dir_deleted;
            let saving = if state_dir_deleted && !is_made_anew { SavePolicy::Never } else { SavePolicy::Always };
            let options = EditOptions { saving, priority: Priority::LastPicture, ..KEEPERS_EDIT };
            let (parked, _) = context.display.edit_alone(index, options, |draft| {
                if ends_readouts {
                    draft.picture.end_detached_readouts();
                }
                draft.picture.is_parked = true;
                Ok(SendScope::Whole)
            });
            failures.extend(parked.err().map(|error| (index, error)));
        }
        context.events.push(Event::Refreshed);
        context.display.join_failures(failures)
    }

    fn send(&mut self, context: &mut Context, index: usize) {
        let is_in_foreground = self.is_in_foreground;
        let taken = if is_in_foreground { context.display.keep_in_foreground(index) } else { Ok(()) };
        let sent = taken.and_then(|()| {
            // A keeper needs no other.
            let (sent, _) = context.display.edit_alone(index, KEEPERS_EDIT, |draft| {
                draft.picture.is_parked = false;
                let is_untouched = draft.picture.chip_ram == ChipRam::Undefined && !is_in_foreground;
                Ok(if is_untouched { SendScope::Nothing } else { SendScope::Whole })
            });
            sent
        });
        context.now = context.display.now();
        let schedule = &mut self.schedules[index];
        schedule.next_refresh = context.now + if sent.is_ok() { REFRESH_PERIOD } else { RETRY };
        match (std::mem::replace(&mut schedule.is_failing, sent.is_err()), sent) {
            (_, Ok(())) if std::mem::replace(&mut self.has_sent, true) => context.events.push(Event::Refreshed),
            (_, Ok(())) => context.events.push(Event::Shown),
            (false, Err(error)) => context.events.push(Event::NotUpToDate(index, error)),
            (true, Err(_)) => {}
        }
    }
}

impl ModuleSchedule {
    /// Reads the picture without locking the bus, and finds when it is next to be sent.
    fn plan(&mut self, module: &mut Module, now: Duration) {
        let picture = module.load();
        self.has_foreign_picture = module.store.has_foreign_picture(&module.board().chip);
        let owners = picture.writers().into_iter().filter_map(|writer| picture.next_change(now, Some(writer)));
        let times = [
            picture.next_change(now, None),
            owners.min().filter(|&time| time > now || !self.is_failing).map(|time| time.max(now) + GRACE),
            (module.store.needs_repair() || module.is_superseded()).then_some(now),
            module.until_next_bright_entry().map(|wait| now + wait),
        ];
        // What could not be sent is overdue, and waits for the next try.
        let can_be_sent = |&time: &Duration| !self.has_foreign_picture && (time > now || !self.is_failing);
        self.due = times.into_iter().flatten().filter(can_be_sent).fold(self.next_refresh, Duration::min);
    }
}
