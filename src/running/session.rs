//! A running command's place in the picture, from its first step to its end.

use std::time::Duration;

use super::{
    ownership::{Ownership, StepKind},
    tick::{Event, HEAL, RETRY, Tick},
};
use crate::{
    display::{Display, Draft, Saving, Sending, Step, Terms},
    error::{Error, Result},
    picture::{ChipRam, Picture, WriterId},
    system::signals,
};

/// How it has gone with one module.
#[derive(Clone, Copy, Default)]
struct Part {
    /// Whether the command has its place there. Until then nobody can have taken anything from it.
    has_entered: bool,
    /// The controls come with the first step only, so that a later `bright` from elsewhere lasts.
    has_had_controls: bool,
    /// Whether the last attempt failed. Only the first failure of a spell is reported.
    is_failing: bool,
    /// Whether the chip is still to get the last step.
    is_behind: bool,
}

/// What the command wants of the display now.
enum Wanted {
    NothingYet,
    /// One step for each module.
    Steps(Vec<Step>, StepKind),
    /// Its layer is to be away until the next step.
    LayerDown,
    /// It is ending, and its value is to stay.
    Release,
    /// It is ending as its last step says.
    End,
}

/// Why the picture is sent.
#[derive(Clone, Copy, PartialEq)]
enum Occasion {
    /// The command has asked for it.
    Asked,
    /// It has not, so a failure neither ends the command nor counts against it.
    Healing,
}

/// Shows one step after another, heals the display between them, and tidies up after the last.
///
/// Once a step has reached any module, the command outlasts trouble that may pass, and any trouble of some modules.
/// If its process is killed, the next command that sends the picture does what [`Self::finish`] would have done.
pub struct Session {
    id: WriterId,
    ownership: Ownership,
    parts: Vec<Part>,
    wanted: Wanted,
    /// When it began, or last showed a new value. A layer of its name that is newer than this is not its to replace.
    since: Duration,
    due: Duration,
    has_shown: bool,
    has_lost_a_step: bool,
    is_detached: bool,
}

impl Session {
    /// Nothing is sent yet.
    pub fn new(ownership: Ownership, display: &Display) -> Self {
        Self {
            id: WriterId::fresh(),
            ownership,
            parts: vec![Part::default(); display.row().boards().len()],
            wanted: Wanted::NothingYet,
            since: display.now(),
            due: display.now() + HEAL,
            has_shown: false,
            has_lost_a_step: false,
            is_detached: false,
        }
    }

    /// Claims the digits of these steps without writing them, so that they go stale even if no value ever comes.
    /// If that fails, the first step will say why.
    pub(super) fn reserve(&mut self, tick: &mut Tick, steps: &[Step]) {
        let _ = tick.display.edit(Terms { writer: Some(self.id), ..Terms::ONCE }, &|index, draft| {
            draft.reserve(&steps[index], self.id);
            Ok(Sending::Nothing)
        });
        for (index, module) in tick.display.open_modules() {
            self.parts[index].has_entered = module.latest().is_some_and(|picture| self.is_known_to(picture));
        }
    }

    /// Takes a step for each module. Fails with [`Error::Replaced`] if another command has its place now.
    pub fn show(&mut self, tick: &mut Tick, mut steps: Vec<Step>, kind: StepKind) -> Result<()> {
        if self.ownership == Ownership::DetachedDigits {
            steps.iter_mut().for_each(|step| step.indivisible = Some(self.id));
        }
        self.wanted = Wanted::Steps(steps, kind);
        self.send(tick, Occasion::Asked)
    }

    /// Takes the layer down until the next step.
    pub fn take_down(&mut self, tick: &mut Tick) -> Result<()> {
        self.withdraw(tick, Wanted::LayerDown)
    }

    /// Lets the value stay without the command. Fails with [`Error::CannotDetach`] if no keeper can learn of its times.
    pub fn release(&mut self, tick: &mut Tick) -> Result<()> {
        self.withdraw(tick, Wanted::Release)?;
        tick.display.check_times_are_shared()
    }

    /// Tidies up. Where that gets no turn, a keeper is to do it.
    pub fn finish(&mut self, tick: &mut Tick) -> Result<()> {
        let outcome = self.withdraw(tick, Wanted::End);
        for (_, module) in tick.display.open_modules() {
            if module.latest().is_some_and(|picture| picture.has_to_tidy_up_after(self.id)) {
                module.leave_to_keeper();
            }
        }
        outcome
    }

    fn withdraw(&mut self, tick: &mut Tick, wanted: Wanted) -> Result<()> {
        self.wanted = wanted;
        let mut pictures = tick.display.open_modules().filter_map(|(_, module)| module.latest());
        let has_to_tidy_up = pictures.any(|picture| picture.has_to_tidy_up_after(self.id));
        drop(pictures);
        self.parts.iter_mut().for_each(|part| part.has_entered = false);
        if has_to_tidy_up { self.send(tick, Occasion::Asked) } else { Ok(()) }
    }

    /// Prepares to go on in a process that nobody waits for. That one also ends when its folder is deleted.
    pub fn detach(&mut self, display: &mut Display) -> Result<()> {
        if display.open_modules().any(|(index, module)| !self.parts[index].is_failing && !module.is_shared()) {
            return Err(Error::CannotDetach);
        }
        display.prepare_for_background();
        self.is_detached = true;
        Ok(())
    }

    pub(super) fn has_shown(&self) -> bool {
        self.has_shown
    }

    /// Whether any step has failed to reach a module.
    pub fn has_lost_a_step(&self) -> bool {
        self.has_lost_a_step
    }

    /// From now on, only the last step decides whether the command has failed.
    pub(super) fn forget_lost_steps(&mut self) {
        self.has_lost_a_step = self.parts.iter().any(|part| part.is_behind);
    }

    fn is_known_to(&self, picture: &Picture) -> bool {
        picture.writers().contains(&self.id)
    }

    /// Whether the step on this module is to go over whatever is there.
    fn overwrites(&self, part: Part, kind: StepKind, occasion: Occasion) -> bool {
        match part.has_entered {
            true => occasion == Occasion::Asked && self.ownership.takes_back(kind),
            false => kind != StepKind::Fallback || self.ownership.is_of_own_picture(),
        }
    }

    /// Puts what the command wants into one module's picture.
    fn edit(&self, index: usize, draft: &mut Draft, occasion: Occasion) -> Result<Sending> {
        let (part, surface) = (self.parts[index], self.ownership.surface());
        match &self.wanted {
            Wanted::Steps(steps, kind) => {
                // After `kill $!; segctl write 42`, a step that was waiting for its turn must not come second.
                signals::check_deferred()?;
                let is_unchallenged =
                    self.ownership == Ownership::DetachedDigits && !draft.picture.dismissed.contains(&self.id);
                match self.overwrites(part, *kind, occasion) || is_unchallenged {
                    true => draft.put(&surface, &steps[index], Some(self.id))?,
                    false => draft.put_where_free(&surface, &steps[index], self.id, self.since)?,
                }
                if !part.has_had_controls {
                    draft.apply(steps[index].controls);
                }
                return Ok(Sending::Whole);
            }
            Wanted::NothingYet => {}
            Wanted::LayerDown => draft.picture.retain_sheets(|layer| layer.writer() != Some(self.id)),
            Wanted::Release => {
                draft.picture.release(self.id);
                return Ok(Sending::Nothing);
            }
            Wanted::End => draft.picture.end_writer(self.id),
        }
        // A chip that has been sent no picture since the boot is left alone, unless the command has tried to.
        let is_untouched = draft.picture.chip_ram == ChipRam::Undefined && matches!(self.wanted, Wanted::NothingYet);
        Ok(if is_untouched { Sending::Nothing } else { Sending::Whole })
    }

    fn send(&mut self, tick: &mut Tick, occasion: Occasion) -> Result<()> {
        let is_homeless =
            self.is_detached && tick.display.open_modules().any(|(_, module)| module.has_lost_its_folder());
        let saving = match self.wanted {
            Wanted::End if is_homeless => Saving::Never,
            _ if is_homeless => return Err(Error::Replaced),
            // Until the command has worked somewhere, a step that fails is forgotten, as a plain write's is.
            Wanted::Steps(..) if !self.has_shown && self.parts.len() == 1 => Saving::IfSent,
            _ => Saving::Always,
        };
        let terms = Terms { writer: Some(self.id), saving, ..Terms::ONCE };
        let failures = tick.display.edit(terms, &|index, draft| self.edit(index, draft, occasion))?;
        let (began, has_reached_any) = (tick.now, failures.len() < self.parts.len());
        tick.now = tick.display.now();
        self.due = tick.now + if failures.is_empty() { HEAL } else { RETRY };
        let mut has_lost_its_place = false;
        for (index, module) in tick.display.open_modules() {
            let Some(picture) = module.latest() else { continue };
            let has_failed = failures.iter().any(|(failed, _)| *failed == index);
            has_lost_its_place |= self.take_stock(index, picture, has_failed, tick.now);
        }
        match (occasion, &self.wanted) {
            _ if !has_reached_any => {}
            (Occasion::Asked, Wanted::Release) => {}
            (Occasion::Healing, _) => tick.events.push(Event::Refreshed),
            (Occasion::Asked, wanted) => {
                if matches!(wanted, Wanted::Steps(_, StepKind::NewValue)) && !has_lost_its_place {
                    self.since = began;
                }
                self.has_shown = true;
                tick.events.push(Event::Shown);
            }
        }
        self.weigh(tick, failures, occasion)?;
        if has_lost_its_place && self.ownership.minds_its_loss() {
            self.wanted = Wanted::LayerDown;
            return Err(Error::Replaced);
        }
        Ok(())
    }

    /// Notes what has come of a sending to one module. Returns whether another command has the place there.
    fn take_stock(&mut self, index: usize, picture: &Picture, has_failed: bool, now: Duration) -> bool {
        let is_known = self.is_known_to(picture);
        let part = &mut self.parts[index];
        if !has_failed {
            (part.is_failing, part.is_behind) = (false, false);
            self.due = self.due.min(picture.next_change(now, Some(self.id)).unwrap_or(Duration::MAX));
        }
        let Wanted::Steps(steps, _) = &self.wanted else { return false };
        if is_known || !has_failed {
            (part.has_entered, part.has_had_controls) = (true, true);
        }
        let step = &steps[index];
        let should_lie_here =
            !self.ownership.is_of_own_picture() && !step.content.is_nothing() && !step.timing.has_ended(now);
        !has_failed && (picture.dismissed.contains(&self.id) || (should_lie_here && !is_known))
    }

    /// Returns the failures that end the command. Any others are reported once, and tried again.
    fn weigh(&mut self, tick: &mut Tick, failures: Vec<(usize, Error)>, occasion: Occasion) -> Result<()> {
        let was_asked = occasion == Occasion::Asked;
        let is_hopeless = failures.len() == self.parts.len()
            && (!self.has_shown || failures.iter().all(|(_, error)| !error.may_pass()));
        let ends_command = |(_, error): &(usize, Error)| match error {
            Error::Interrupted => true,
            Error::Input(_) => was_asked,
            _ => was_asked && is_hopeless,
        };
        if failures.iter().any(ends_command) {
            return tick.display.join_failures(failures);
        }
        for (index, error) in failures {
            let part = &mut self.parts[index];
            (part.is_behind, self.has_lost_a_step) = (part.is_behind || was_asked, self.has_lost_a_step || was_asked);
            if self.has_shown && !std::mem::replace(&mut part.is_failing, true) {
                tick.events.push(Event::NotUpToDate(index, error));
            }
        }
        Ok(())
    }

    /// When [`Self::attend`] is to be called, at the latest.
    pub fn due(&self) -> Duration {
        self.due
    }

    /// Sends the picture again if that is due, with whatever other commands have put into it.
    pub fn attend(&mut self, tick: &mut Tick) -> Result<()> {
        if self.due > tick.now {
            return Ok(());
        }
        self.due = tick.now + RETRY;
        match self.send(tick, Occasion::Healing) {
            // A layer that has gone missing finds no room for now.
            Err(Error::Input(_)) => Ok(()),
            outcome => outcome,
        }
    }
}
