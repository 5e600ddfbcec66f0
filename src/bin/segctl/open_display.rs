//! A display as a command uses it: with its events and warnings reported, its simulator drawn and its keepers started.

use std::time::Duration;

use segctl::{
    board::Row,
    display::{Change, Display},
    draw::{View, draw_row},
    error::{Error, Result},
    running::{Context, Event},
    settings::DisplayConfig,
    system::signals::WaitFor,
};

use crate::{keeper, terminal::streams, waiting};

/// A display, and what the terminal is told of it.
pub struct OpenDisplay {
    pub display: Display,
    title: Option<String>,
    /// What the simulated modules showed when they were last drawn. Empty until then.
    drawn: Vec<View>,
    /// Each module whose keeper could not be started at the last try, with the reason.
    missing_keepers: Vec<(usize, Error)>,
}

impl OpenDisplay {
    /// Call this only when the command's own input has been checked.
    pub fn open(config: DisplayConfig) -> Result<Self> {
        Ok(Self { display: config.open()?, title: None, drawn: Vec::new(), missing_keepers: Vec::new() })
    }

    /// What is wired to the chips.
    pub fn row(&self) -> &Row {
        self.display.row()
    }

    /// Makes each module's change, starts any keeper that it needs, and tells the user what has come of it.
    pub fn apply(&mut self, changes: &[Change]) -> Result<()> {
        let report = self.display.apply(changes);
        let outcome = self.drive(|context| context.record(report?));
        outcome.and(self.check_keepers_have_started())
    }

    /// For a command that is about to end. Where a keeper could not be started, this leaves only what can safely stay,
    /// and fails.
    pub fn check_keepers_have_started(&mut self) -> Result<()> {
        let missing = std::mem::take(&mut self.missing_keepers);
        self.park(missing.iter().map(|&(index, _)| index));
        self.display.join_failures(missing)
    }

    /// Why a keeper could not be started, if one could not.
    pub fn missing_keeper(&self) -> Option<&Error> {
        self.missing_keepers.first().map(|(_, error)| error)
    }

    /// For a command whose value is to go on without it. If no keeper can learn of that value, this leaves only what
    /// can safely stay, and fails.
    pub fn check_value_goes_on(&mut self) -> Result<()> {
        self.display.check_keeper_can_take_over().inspect_err(|_| self.park(0..self.row().boards().len()))
    }

    fn park(&mut self, modules: impl Iterator<Item = usize>) {
        for index in modules {
            self.display.park(index);
            self.redraw_if_changed();
        }
    }

    /// Makes the same change in every module.
    pub fn apply_to_all(&mut self, change: Change) -> Result<()> {
        self.apply(&vec![change; self.row().boards().len()])
    }

    /// Lets `operation` use the display at the present time. Then it starts the keepers that are needed, and prints the
    /// warnings and the events.
    pub fn drive<T>(&mut self, operation: impl FnOnce(&mut Context) -> T) -> T {
        let mut context = Context::new(&mut self.display);
        let outcome = operation(&mut context);
        let Context { events, keepers, .. } = context;
        for keeper in keepers {
            let index = keeper.module;
            self.missing_keepers.retain(|&(other, _)| other != index);
            self.missing_keepers.extend(keeper::start(keeper).err().map(|error| (index, error)));
        }
        self.display.take_warnings().iter().for_each(streams::warn);
        events.into_iter().for_each(|event| self.tell(event));
        outcome
    }

    fn tell(&mut self, event: Event) {
        let name = |index| if self.display.is_joined() { self.display.name(index) } else { "the display" };
        match event {
            Event::Shown => self.draw(),
            Event::Refreshed => self.redraw_if_changed(),
            Event::FirstPageJoinsMain => streams::hint(
                "this page takes turns with what the display had before, the page main; `segctl clear` blanks that",
            ),
            Event::NotUpToDate(index, error) => {
                streams::complain(format_args!("{} is not up to date: {}", name(index), error.explained()))
            }
            Event::KeysLost(index, error) if self.display.is_joined() => {
                streams::warn(format_args!("{}: {}", name(index), error.explained()))
            }
            Event::KeysLost(_, error) => streams::warn(error.explained()),
            Event::DoesNotFit(error) => streams::warn(format_args!("{error}; dashes stand for it")),
            Event::StaleIsLost => {
                streams::warn("--stale ends with this command, because the picture cannot be remembered")
            }
            Event::ForeignPicture(index) => streams::warn(format_args!(
                "{} was last written for another chip or by a later release, so it is left alone; \
                 give keep the --board of the commands that write",
                name(index)
            )),
        }
    }

    /// Whether any module is simulated.
    pub fn is_simulated(&mut self) -> bool {
        self.display.open_modules().any(|(_, module)| module.simulator().is_some())
    }

    /// Draws the simulated modules, if there are any.
    pub fn draw(&mut self) {
        if !self.is_simulated() {
            return;
        }
        self.drawn = self.views();
        let mut captions = Vec::new();
        for (index, module) in self.display.open_modules() {
            let lines = module.simulator().map(|simulator| simulator.caption()).unwrap_or_default();
            captions.extend(lines.into_iter().map(|line| (index, line)));
        }
        let mut lines = draw_row(self.row(), &self.drawn, streams::screen());
        for (index, line) in captions {
            let named = if self.display.is_joined() { format!("{}: {line}", self.display.name(index)) } else { line };
            lines.extend(streams::wrapped(&named));
        }
        lines.extend(self.title.iter().flat_map(|title| streams::wrapped(title)));
        streams::show(&lines);
    }

    /// Draws them only if they look different from the last drawing, which after a refresh they mostly do not.
    fn redraw_if_changed(&mut self) {
        if !self.drawn.is_empty() && self.views() != self.drawn {
            self.draw();
        }
    }

    /// A module that is not simulated is drawn blank.
    fn views(&mut self) -> Vec<View> {
        let mut views: Vec<View> = self.row().boards().iter().map(|board| View::of(&board.blank_image())).collect();
        for (index, module) in self.display.open_modules() {
            if let Some(simulator) = module.simulator() {
                views[index] = simulator.view();
            }
        }
        views
    }

    /// Says what the display is about to show: under the simulator's drawing, if there is one.
    pub fn announce(&mut self, title: &str) {
        if self.is_simulated() {
            self.title = Some(title.to_owned()).filter(|title| !title.is_empty());
        } else if !title.is_empty() {
            streams::tell(format_args!("{title}\n"));
        }
    }
}

impl keeper::HasContext for OpenDisplay {
    fn drive<T>(&mut self, operation: impl FnOnce(&mut Context) -> T) -> T {
        self.drive(operation)
    }
}

/// A command that has nothing on the display only waits.
impl Waiter for OpenDisplay {
    fn open(&mut self) -> &mut OpenDisplay {
        self
    }

    fn wait_until(&mut self, conditions: &[WaitFor], time: Option<Duration>) -> Result<Option<usize>> {
        waiting::wait(conditions, time, || Ok(Duration::MAX))
    }
}

/// A command that has a display open, and does what that needs while it waits.
pub trait Waiter {
    /// Its display.
    fn open(&mut self) -> &mut OpenDisplay;

    /// Returns the index of the first condition that holds, or `None` at a time that counts from the boot.
    fn wait_until(&mut self, conditions: &[WaitFor], time: Option<Duration>) -> Result<Option<usize>>;
}
