//! The process that sends a picture whenever time changes it.

use std::time::Duration;

use super::tick::{Event, HEAL, RETRY, Tick};
use crate::{
    bus::turn::Urgency,
    display::{Display, KeeperStart, Module, Saving, Sending, Terms},
    error::{Error, Result},
    picture::ChipRam,
};

/// A running command makes its own changes. The keeper steps in if it is this late, as when it has been stopped.
const GRACE: Duration = Duration::from_millis(30);

const ROUND: Terms = Terms { saving: Saving::Always, ..Terms::ONCE };

/// The schedule of one module.
#[derive(Clone, Copy, Default)]
struct Charge {
    healing: Duration,
    /// The earlier of that and the next change.
    due: Duration,
    is_failing: bool,
    has_strange_picture: bool,
}

/// Keeps the one module for which a command has started it, or in the foreground every module of a display.
///
/// It knows only the wiring and the stored picture, and no failure ends it. [`Self::attend`] is also to be called
/// whenever a picture's file has changed.
pub struct Keeper {
    charges: Vec<Charge>,
    is_in_foreground: bool,
    has_sent: bool,
}

impl Keeper {
    /// It ends when nothing is timed any more. Also returns its display.
    pub fn started(start: KeeperStart) -> Result<(Self, Display)> {
        let display = start.open()?;
        let healing = display.now() + HEAL;
        let charges = vec![Charge { healing, due: healing, ..Charge::default() }];
        Ok((Self { charges, is_in_foreground: false, has_sent: false }, display))
    }

    /// It stays, and sends every picture at once.
    pub fn in_foreground(display: &Display) -> Self {
        Self { charges: vec![Charge::default(); display.row().boards().len()], is_in_foreground: true, has_sent: false }
    }

    #[cfg(test)]
    pub(super) fn is_in_foreground(&self) -> bool {
        self.is_in_foreground
    }

    /// When [`Self::attend`] is to be called, at the latest.
    pub fn due(&self) -> Duration {
        self.charges.iter().map(|charge| charge.due).min().unwrap_or_default()
    }

    /// Sends what is due, if anything is. Fails with [`Error::Replaced`] if the process is no longer needed.
    pub fn attend(&mut self, tick: &mut Tick) -> Result<()> {
        if !self.is_in_foreground && tick.display.module(0)?.has_lost_its_folder() {
            return self.park(tick).and(Err(Error::Replaced));
        }
        for index in 0..self.charges.len() {
            if self.charges[index].due <= tick.now {
                self.send(tick, index);
            }
            let charge = &mut self.charges[index];
            let was_strange = charge.has_strange_picture;
            match tick.display.module(index) {
                Ok(module) if !module.is_keeper() && !self.is_in_foreground => return Err(Error::Replaced),
                Ok(module) => charge.plan(module, tick.now),
                Err(_) => charge.due = charge.healing,
            }
            if charge.has_strange_picture && !was_strange {
                tick.events.push(Event::StrangePicture(index));
            }
        }
        Ok(())
    }

    /// Sends a last picture that can safely stay, and changes no stored time.
    pub fn park(&mut self, tick: &mut Tick) -> Result<()> {
        let mut failures = Vec::new();
        for index in 0..self.charges.len() {
            let Some(module) = tick.display.module(index).ok().filter(|module| module.is_keeper()) else { continue };
            let is_homeless = module.has_lost_its_folder();
            module.recall();
            if is_homeless && module.is_shared() {
                // A command has made the folder anew, and has started another keeper if that was needed.
                continue;
            }
            let saving = if is_homeless { Saving::Never } else { Saving::Always };
            let terms = Terms { saving, urgency: Urgency::LastPicture, ..ROUND };
            let parked = tick.display.edit_one(index, terms, |draft| {
                draft.picture.is_parked = true;
                Ok(Sending::Whole)
            });
            failures.extend(parked.err().map(|error| (index, error)));
        }
        tick.events.push(Event::Refreshed);
        tick.display.join_failures(failures)
    }

    fn send(&mut self, tick: &mut Tick, index: usize) {
        let is_in_foreground = self.is_in_foreground;
        let taken = if is_in_foreground { tick.display.keep_in_foreground(index) } else { Ok(()) };
        let sent = taken.and_then(|()| {
            tick.display.edit_one(index, ROUND, |draft| {
                draft.picture.is_parked = false;
                let is_untouched = draft.picture.chip_ram == ChipRam::Undefined && !is_in_foreground;
                Ok(if is_untouched { Sending::Nothing } else { Sending::Whole })
            })
        });
        tick.now = tick.display.now();
        let charge = &mut self.charges[index];
        charge.healing = tick.now + if sent.is_ok() { HEAL } else { RETRY };
        match (std::mem::replace(&mut charge.is_failing, sent.is_err()), sent) {
            (_, Ok(())) if std::mem::replace(&mut self.has_sent, true) => tick.events.push(Event::Refreshed),
            (_, Ok(())) => tick.events.push(Event::Shown),
            (false, Err(error)) => tick.events.push(Event::NotUpToDate(index, error)),
            (true, Err(_)) => {}
        }
    }
}

impl Charge {
    /// Reads the picture without a turn, and finds when it is next to be sent.
    fn plan(&mut self, module: &mut Module, now: Duration) {
        let picture = module.recall();
        self.has_strange_picture = module.has_strange_picture();
        let owners = picture.writers().into_iter().filter_map(|writer| picture.next_change(now, Some(writer)));
        let times = [
            picture.next_change(now, None),
            owners.min().filter(|&time| time > now || !self.is_failing).map(|time| time.max(now) + GRACE),
            module.needs_mending().then_some(now),
            module.until_next_bright_entry().map(|wait| now + wait),
        ];
        // What could not be sent is overdue, and waits for the next try.
        let can_be_sent = |&time: &Duration| !self.has_strange_picture && (time > now || !self.is_failing);
        self.due = times.into_iter().flatten().filter(can_be_sent).fold(self.healing, Duration::min);
    }
}
