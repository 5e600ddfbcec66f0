//! A running command's place in the picture, from its first value to its end.

use std::time::Duration;

use super::context::{Context, Event, REFRESH_PERIOD, RETRY};
use crate::{
    display::{Display, Draft, EditOptions, EditReport, ModuleValue, Placement, SavePolicy, SendScope},
    error::{Error, Result},
    picture::{ChipRam, Picture, WriterId},
    system::signals,
};

/// What a writer does once another command has written where its value lies.
#[derive(Clone, Copy, PartialEq)]
pub enum WhenReplaced {
    /// It writes there again with its next value, or with the next step of its scroll.
    Overwrite,
    /// It drops its value, and writes there again only with a new one. A notice does that.
    AwaitNewValue,
    /// It ends.
    Exit,
}

/// How a value relates to the one before it.
#[derive(Clone, Copy, PartialEq)]
pub enum ValueKind {
    New,
    /// It goes on from the one before, as the next step of a scroll does.
    Continuation,
    /// It stands in for a value that is too old, and never overwrites what others have written since.
    Fallback,
}

/// How it has gone with one module.
#[derive(Clone, Copy, Default)]
struct ModuleProgress {
    /// Whether the command has its place there. Until then nobody can have taken anything from it.
    has_entered: bool,
    /// The controls come with the first value only, so that a later `bright` from elsewhere lasts.
    has_had_controls: bool,
    /// Whether the last attempt failed. Only the first failure of a spell is reported.
    is_failing: bool,
    /// Whether the chip is still to get the last value.
    is_behind: bool,
}

/// What has become of an edit on one module.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Sent,
    /// The chip has missed it. It is in the picture all the same, because it has reached another module of the row.
    OnlySaved,
    Lost,
}

/// What the command wants of the display now.
enum Goal {
    NothingYet,
    /// One value for each module.
    Values(Vec<ModuleValue>, ValueKind),
    /// Its layer is to be away until the next value.
    LayerDown,
    /// It is ending, and its value is to stay.
    Release,
    /// It is ending as its last value says.
    End,
}

/// Why the picture is sent.
#[derive(Clone, Copy, PartialEq)]
enum Trigger {
    /// The command has asked for it.
    Asked,
    /// It has not, so a failure neither ends the command nor counts against it.
    Refresh,
}

/// Shows one value after another, refreshes the display between them, and cleans up after the last.
///
/// Once a value has reached any module, the command outlasts trouble that may pass, and any trouble of some modules.
/// If its process is killed, the next command that sends the picture does what [`Self::finish`] would have done.
pub struct Writer {
    id: WriterId,
    placement: Placement,
    when_replaced: WhenReplaced,
    modules: Vec<ModuleProgress>,
    goal: Goal,
    /// When it began, or last showed a new value. A layer of its name that is newer than this is not its to replace.
    since: Duration,
    due: Duration,
    has_shown: bool,
    has_failed_to_show: bool,
}

impl Writer {
    /// Nothing is sent yet.
    pub fn new(placement: Placement, when_replaced: WhenReplaced, display: &Display) -> Self {
        Self {
            id: WriterId::fresh(),
            placement,
            when_replaced,
            modules: vec![ModuleProgress::default(); display.row().boards().len()],
            goal: Goal::NothingYet,
            since: display.now(),
            due: display.now() + REFRESH_PERIOD,
            has_shown: false,
            has_failed_to_show: false,
        }
    }

    /// Claims the digits of these values without writing them, so that they go stale even if no value ever comes.
    /// If that fails, the first value will say why.
    pub(super) fn reserve(&mut self, context: &mut Context, values: &[ModuleValue]) {
        let report = context.display.edit(self.edit_options(SavePolicy::IfSent), &|index, draft| {
            draft.reserve(&values[index], self.id);
            Ok(SendScope::Nothing)
        });
        context.keepers.extend(report.unwrap_or_default().keepers);
        for (index, module) in context.display.open_modules() {
            self.modules[index].has_entered = module.store.latest().is_some_and(|picture| self.is_known_to(picture));
        }
    }

    /// Takes a value for each module. Fails with [`Error::Replaced`] if another command has its place now.
    pub fn show(&mut self, context: &mut Context, values: Vec<ModuleValue>, kind: ValueKind) -> Result<()> {
        self.goal = Goal::Values(values, kind);
        self.send(context, Trigger::Asked)
    }

    /// Takes the layer down until the next value.
    pub(crate) fn take_down(&mut self, context: &mut Context) -> Result<()> {
        self.withdraw(context, Goal::LayerDown)
    }

    /// Lets the value stay without the command. Fails with [`Error::CannotDetach`] if no keeper can learn of its times.
    pub fn release(&mut self, context: &mut Context) -> Result<()> {
        self.withdraw(context, Goal::Release)?;
        context.display.check_keeper_can_take_over()
    }

    /// Cleans up. Where that does not get the bus, a keeper is to do it.
    pub fn finish(&mut self, context: &mut Context) -> Result<()> {
        let outcome = self.withdraw(context, Goal::End);
        context.keepers.extend(context.display.leave_cleanup_to_keepers(self.id));
        outcome
    }

    fn withdraw(&mut self, context: &mut Context, goal: Goal) -> Result<()> {
        self.goal = goal;
        let mut pictures = context.display.open_modules().filter_map(|(_, module)| module.store.latest());
        let needs_cleanup = pictures.any(|picture| picture.needs_cleanup_after(self.id));
        drop(pictures);
        self.modules.iter_mut().for_each(|progress| progress.has_entered = false);
        if needs_cleanup { self.send(context, Trigger::Asked) } else { Ok(()) }
    }

    /// Whether any value has failed to reach a module.
    pub fn has_failed_to_show(&self) -> bool {
        self.has_failed_to_show
    }

    /// From now on, only the last value decides whether the command has failed.
    pub(super) fn forget_earlier_failures(&mut self) {
        self.has_failed_to_show = self.modules.iter().any(|progress| progress.is_behind);
    }

    fn edit_options(&self, saving: SavePolicy) -> EditOptions {
        let writes_again = self.when_replaced != WhenReplaced::Exit;
        EditOptions { writer: Some(self.id), writes_again, saving, ..EditOptions::ONCE }
    }

    fn is_known_to(&self, picture: &Picture) -> bool {
        picture.writers().contains(&self.id)
    }

    /// Whether the value on this module is to go over whatever is there.
    fn overwrites(&self, progress: ModuleProgress, kind: ValueKind, trigger: Trigger) -> bool {
        if !progress.has_entered {
            return kind != ValueKind::Fallback || self.placement == Placement::Own;
        }
        let takes_its_place_back = match self.when_replaced {
            WhenReplaced::Overwrite => kind != ValueKind::Fallback,
            WhenReplaced::AwaitNewValue => kind == ValueKind::New,
            WhenReplaced::Exit => false,
        };
        takes_its_place_back && trigger == Trigger::Asked
    }

    /// Puts what the command wants into one module's picture.
    fn edit(&self, index: usize, draft: &mut Draft, trigger: Trigger) -> Result<SendScope> {
        let (progress, placement) = (self.modules[index], &self.placement);
        match &self.goal {
            Goal::Values(values, kind) => {
                // After `kill $!; segctl write 42`, a value that was waiting for the bus must not come second.
                signals::check_pending()?;
                match self.overwrites(progress, *kind, trigger) {
                    true => draft.put(placement, &values[index], Some(self.id))?,
                    false => draft.put_where_free(placement, &values[index], self.id, self.since)?,
                }
                if !progress.has_had_controls {
                    draft.apply(values[index].controls);
                }
                return Ok(SendScope::Whole);
            }
            Goal::NothingYet => {}
            Goal::LayerDown => draft.picture.retain_layers(|layer| layer.writer() != Some(self.id)),
            Goal::Release => {
                draft.picture.release(self.id);
                return Ok(SendScope::Nothing);
            }
            Goal::End => draft.picture.end_writer(self.id, draft.now),
        }
        // A chip that has been sent no picture since the boot is left alone, unless the command has tried to.
        let is_untouched = draft.picture.chip_ram == ChipRam::Undefined && matches!(self.goal, Goal::NothingYet);
        Ok(if is_untouched { SendScope::Nothing } else { SendScope::Whole })
    }

    fn send(&mut self, context: &mut Context, trigger: Trigger) -> Result<()> {
        // Until the command has worked somewhere, a value that fails is forgotten, as a plain write's is.
        let is_first_value = matches!(self.goal, Goal::Values(..)) && !self.has_shown;
        let options = self.edit_options(if is_first_value { SavePolicy::IfSent } else { SavePolicy::Always });
        let EditReport { failures, keepers, has_reached_any, first_page_joins_main } =
            context.display.edit(options, &|index, draft| self.edit(index, draft, trigger))?;
        context.keepers.extend(keepers);
        context.events.extend(first_page_joins_main.then_some(Event::FirstPageJoinsMain));
        let began = context.now;
        context.now = context.display.now();
        self.due = context.now + if failures.is_empty() { REFRESH_PERIOD } else { RETRY };
        let mut has_lost_its_place = false;
        for (index, module) in context.display.open_modules() {
            let Some(picture) = module.store.latest() else { continue };
            let has_failed = failures.iter().any(|(failed, _)| *failed == index);
            let fate = match has_failed {
                false => Fate::Sent,
                true if has_reached_any => Fate::OnlySaved,
                true => Fate::Lost,
            };
            has_lost_its_place |= self.record_result(index, picture, fate, context.now);
        }
        match (trigger, &self.goal) {
            _ if !has_reached_any => {}
            (Trigger::Asked, Goal::Release) => {}
            (Trigger::Refresh, _) => context.events.push(Event::Refreshed),
            (Trigger::Asked, goal) => {
                if matches!(goal, Goal::Values(_, ValueKind::New)) && !has_lost_its_place {
                    self.since = began;
                }
                self.has_shown = true;
                context.events.push(Event::Shown);
            }
        }
        self.classify_failures(context, failures, trigger)?;
        if has_lost_its_place && self.when_replaced != WhenReplaced::Overwrite {
            self.goal = Goal::LayerDown;
            return Err(Error::Replaced);
        }
        Ok(())
    }

    /// Notes what has come of sending to one module. Returns whether another command has the place there.
    fn record_result(&mut self, index: usize, picture: &Picture, fate: Fate, now: Duration) -> bool {
        let is_known = self.is_known_to(picture);
        let progress = &mut self.modules[index];
        if fate == Fate::Sent {
            (progress.is_failing, progress.is_behind) = (false, false);
            self.due = self.due.min(picture.next_change(now, Some(self.id)).unwrap_or(Duration::MAX));
        }
        let Goal::Values(values, _) = &self.goal else { return false };
        if is_known || fate != Fate::Lost {
            (progress.has_entered, progress.has_had_controls) = (true, true);
        }
        let value = &values[index];
        let should_lie_here =
            self.placement != Placement::Own && !value.content.is_nothing() && !value.timing.has_ended(now);
        let is_dismissed = fate != Fate::Lost && picture.dismissed.contains(&self.id);
        is_dismissed || (fate == Fate::Sent && should_lie_here && !is_known)
    }

    /// Returns the failures that end the command. Any others are reported once, and tried again.
    fn classify_failures(
        &mut self,
        context: &mut Context,
        failures: Vec<(usize, Error)>,
        trigger: Trigger,
    ) -> Result<()> {
        let was_asked = trigger == Trigger::Asked;
        let is_hopeless = failures.len() == self.modules.len()
            && (!self.has_shown || failures.iter().all(|(_, error)| !error.is_transient()));
        let ends_command = |(_, error): &(usize, Error)| match error {
            Error::Interrupted => true,
            Error::Input(_) => was_asked,
            _ => was_asked && is_hopeless,
        };
        if failures.iter().any(ends_command) {
            return context.display.join_failures(failures);
        }
        for (index, error) in failures {
            let progress = &mut self.modules[index];
            (progress.is_behind, self.has_failed_to_show) =
                (progress.is_behind || was_asked, self.has_failed_to_show || was_asked);
            if self.has_shown && !std::mem::replace(&mut progress.is_failing, true) {
                context.events.push(Event::NotUpToDate(index, error));
            }
        }
        Ok(())
    }

    /// When [`Self::refresh_if_due`] is to be called, at the latest.
    pub fn next_due_time(&self) -> Duration {
        self.due
    }

    /// Sends the picture again if that is due, with whatever other commands have put into it.
    pub fn refresh_if_due(&mut self, context: &mut Context) -> Result<()> {
        if self.due > context.now {
            return Ok(());
        }
        self.due = context.now + RETRY;
        match self.send(context, Trigger::Refresh) {
            // A layer that has gone missing finds no room for now.
            Err(Error::Input(_)) => Ok(()),
            outcome => outcome,
        }
    }
}
