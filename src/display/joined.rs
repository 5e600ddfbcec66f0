//! A row of modules that commands use as one display.

use std::{
    collections::BTreeMap,
    os::{
        fd::{AsRawFd, RawFd},
        unix::fs::MetadataExt,
    },
    path::PathBuf,
    time::Duration,
};

use super::{
    agreement::Agreement,
    bright_table::BrightTable,
    change::Change,
    draft::{Draft, Surface},
    module::Module,
    port::Connection,
    store::{FileWatch, Presence},
    terms::{Saving, Sending, Terms},
};
use crate::{
    board::{Board, Row},
    bus::turn::{RowLock, Urgency, Wait},
    error::{Error, Result},
    invalid,
    picture::{LayerName, Picture},
    system::{
        signals,
        time::{self, Clock},
    },
    warning::Warning,
};

/// What the settings say of one module, beside its board.
#[derive(Clone)]
pub struct ModulePlan {
    /// What messages call it, such as `display left`.
    pub name: String,
    pub connection: Connection,
    pub bright_table: Option<BrightTable>,
}

/// One module's place in a display.
struct Slot {
    plan: ModulePlan,
    /// `None` while it cannot be opened, as when its bus is off. Each use tries again.
    module: Option<Module>,
}

/// All that a new keeper gets from the command that starts it. While this lives, no other command starts one.
pub struct KeeperStart {
    board: Board,
    connection: Connection,
    lock: Presence,
    picture: Picture,
    clock: Clock,
}

impl KeeperStart {
    /// The one open file that the keeper needs.
    pub fn descriptor(&self) -> Option<RawFd> {
        self.lock.descriptor().map(|folder| folder.as_raw_fd())
    }

    /// The one module, with this process as its keeper.
    pub(crate) fn open(self) -> Result<Display> {
        let plan = ModulePlan { name: String::new(), connection: self.connection, bright_table: None };
        let mut display = Display::open_with_clock(self.board.into(), vec![plan], self.clock)?;
        display.module(0)?.become_keeper(Some((self.lock, self.picture)));
        Ok(display)
    }
}

/// A row of modules, which the user sees as one row of digits.
///
/// The modules take their turns one after another and never hold two buses at once, so commands that name them in
/// opposite orders cannot block each other. A module that fails does not keep the others from their turns.
pub struct Display {
    row: Row,
    slots: Vec<Slot>,
    clock: Clock,
    /// Whether this process has the row to itself.
    is_locked: bool,
}

impl Display {
    /// Takes a plan for each of the row's boards. No line moves yet.
    ///
    /// Bad input is refused at once. So is any other failure of a display that has only one module.
    pub fn open(row: Row, plans: Vec<ModulePlan>) -> Result<Self> {
        Self::open_with_clock(row, plans, time::since_boot)
    }

    pub(crate) fn open_with_clock(row: Row, plans: Vec<ModulePlan>, clock: Clock) -> Result<Self> {
        let slots = plans.into_iter().map(|plan| Slot { plan, module: None }).collect();
        let mut display = Self { row, slots, clock, is_locked: false };
        for index in 0..display.slots.len() {
            match display.module(index).map(drop) {
                Err(error) if !display.is_joined() => return Err(error),
                Err(error @ Error::Input(_)) => return Err(error.at(display.name(index))),
                Ok(()) | Err(_) => {}
            }
        }
        Ok(display)
    }

    /// What is wired to the chips.
    pub fn row(&self) -> &Row {
        &self.row
    }

    /// Gives a display of one module another board with the same chip.
    pub fn set_board(&mut self, board: Board) -> Result<()> {
        self.module(0)?.set_board(board.clone());
        self.row = board.into();
        Ok(())
    }

    /// The time since the boot.
    pub fn now(&self) -> Duration {
        (self.clock)()
    }

    /// Refuses two names for one chip, which would show only the later half of each text.
    pub fn check_distinct(&self) -> Result<()> {
        if !self.is_joined() {
            return Ok(());
        }
        let mut names_by_file = BTreeMap::new();
        for Slot { plan: ModulePlan { name, .. }, module } in &self.slots {
            let Some(module) = module else { continue };
            if let Some(earlier) = names_by_file.insert(module.file_name(), name) {
                return Err(invalid!("{earlier} and {name} are the same chip; give each its own line or address"));
            }
        }
        Ok(())
    }

    /// Whether it has more than one module.
    pub fn is_joined(&self) -> bool {
        self.slots.len() > 1
    }

    /// What messages call the module with this index.
    pub fn name(&self, index: usize) -> &str {
        &self.slots[index].plan.name
    }

    /// The module with this index, which is opened if it is not open yet.
    pub fn module(&mut self, index: usize) -> Result<&mut Module> {
        let Slot { plan, module } = &mut self.slots[index];
        match module {
            Some(module) => Ok(module),
            None => {
                let (board, table) = (self.row.boards()[index].clone(), plan.bright_table.clone());
                Ok(module.insert(Module::open_with(board, plan.connection.clone(), table, self.clock)?))
            }
        }
    }

    /// Those modules that are open, each with its index.
    pub fn open_modules(&mut self) -> impl Iterator<Item = (usize, &mut Module)> {
        self.slots.iter_mut().enumerate().filter_map(|(index, slot)| Some((index, slot.module.as_mut()?)))
    }

    /// Gives every module to `work`. Returns one error for all that have failed.
    pub fn each(&mut self, mut work: impl FnMut(&mut Module) -> Result<()>) -> Result<()> {
        let failures =
            (0..self.slots.len()).filter_map(|index| Some((index, self.module(index).and_then(&mut work).err()?)));
        let failures = failures.collect();
        self.join_failures(failures)
    }

    /// Makes each module's change, and returns the failures with their modules' indices. A refusal changes no module.
    pub(crate) fn change(&mut self, changes: &[Change]) -> Result<Vec<(usize, Error)>> {
        // In a row, the keeper of a module that has missed a timed value sends it again.
        let is_timed = |change: &Change| matches!(change, Change::Put(_, step) if !step.timing.is_still());
        let saving = if self.is_joined() && changes.iter().any(is_timed) { Saving::Always } else { Saving::IfSent };
        self.edit(Terms { saving, ..Terms::ONCE }, &|index, draft| {
            signals::check_deferred()?;
            changes[index].make(draft)
        })
    }

    /// The same for any edit, which is also given the module's index. On a row it is made twice, first as a rehearsal.
    pub(crate) fn edit(
        &mut self,
        terms: Terms,
        edit: &dyn Fn(usize, &mut Draft) -> Result<Sending>,
    ) -> Result<Vec<(usize, Error)>> {
        let edit_each = |display: &mut Self, agreement: &Agreement| {
            let edit_one = |index| {
                let module = display.module(index);
                Some((
                    index,
                    module.and_then(|module| module.edit(terms, agreement, |draft| edit(index, draft))).err()?,
                ))
            };
            (0..agreement.modules).filter_map(edit_one).collect()
        };
        if !self.is_joined() {
            return Ok(edit_each(self, &Agreement::ALONE));
        }
        self.exclusively(|display| {
            let pictures = (0..display.slots.len())
                .filter_map(|index| Some((index, display.module(index).ok()?.picture_to_rehearse_on(terms))))
                .collect();
            let files = display.open_modules().map(|(_, module)| module.file_name().to_owned()).collect();
            let (boards, now) = (display.row.boards(), display.now());
            let agreement = Agreement::rehearse(boards.len(), files, pictures, now, |index, picture| {
                let mut draft = Draft { board: &boards[index], picture, now, modules: boards.len() };
                edit(index, &mut draft).map(drop).map_err(|error| error.at(display.name(index)))
            })?;
            Ok(edit_each(display, &agreement))
        })
    }

    /// Edits one module by itself, as its keeper does.
    pub(crate) fn edit_one(
        &mut self,
        index: usize,
        terms: Terms,
        edit: impl FnOnce(&mut Draft) -> Result<Sending>,
    ) -> Result<()> {
        self.module(index)?.edit(terms, &Agreement::ALONE, edit)
    }

    /// Runs `work` while no other process changes a row with any of these modules, or a timer on them.
    pub(crate) fn exclusively<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        if std::mem::replace(&mut self.is_locked, true) {
            return work(self);
        }
        let _locks = self.wait_for_row_locks();
        let outcome = work(self);
        self.is_locked = false;
        outcome
    }

    fn wait_for_row_locks(&mut self) -> Vec<RowLock> {
        let bytes = self.open_modules().filter_map(|(_, module)| module.row_byte());
        let mut bytes: Vec<_> = bytes
            .filter_map(|(file, byte)| {
                Some((file.metadata().map(|facts| (facts.dev(), facts.ino(), byte)).ok()?, file))
            })
            .collect();
        // Every process takes them in the same order, so none waits for one that waits for it.
        bytes.sort_by_key(|&(key, _)| key);
        bytes.dedup_by_key(|&mut (key, _)| key);
        let wait = Wait::begin(Urgency::Usual);
        bytes.iter().filter_map(|((_, _, byte), file)| RowLock::wait(wait, file, *byte)).collect()
    }

    /// Makes this process the keeper in the foreground of the module with this index, unless it is that already.
    pub(crate) fn keep_in_foreground(&mut self, index: usize) -> Result<()> {
        let module = self.module(index)?;
        if !module.is_keeper() {
            module.become_keeper(None);
        }
        Ok(())
    }

    /// The keepers that the last edits have found missing. The caller starts a process for each.
    pub fn take_keeper_starts(&mut self) -> Vec<KeeperStart> {
        let start = |Slot { plan, module }: &mut Slot| {
            let module = module.as_mut()?;
            let (lock, picture) = module.take_keeper_start()?;
            let (board, connection) = (module.board().clone(), plan.connection.clone().for_keeper());
            Some(KeeperStart { board, connection, lock, picture, clock: self.clock })
        };
        self.slots.iter_mut().filter_map(start).collect()
    }

    /// Fails if a picture needs a keeper and could not be saved, so that none can learn of it.
    pub fn check_times_are_shared(&mut self) -> Result<()> {
        let is_lost = |module: &Module| !module.is_shared() && module.latest().is_some_and(Picture::needs_keeper);
        if self.open_modules().any(|(_, module)| is_lost(module)) { Err(Error::CannotDetach) } else { Ok(()) }
    }

    /// The layer that hides all the digits which these changes have just written beneath it, if one does.
    pub fn layer_hiding(&mut self, changes: &[Change]) -> Option<LayerName> {
        self.open_modules().find(|(_, module)| module.latest().is_some_and(|picture| !picture.layers.is_empty()))?;
        let mut hiding = None;
        for (index, module) in self.open_modules() {
            let Change::Put(Surface::Own | Surface::Page(..), step) = &changes[index] else { return None };
            let written = module.board().digit_strokes().within(&step.content.covers());
            if !written.is_empty() {
                hiding = Some(module.latest()?.layer_hiding(written)?.clone());
            }
        }
        hiding
    }

    /// Watches the pictures of the modules that are open. `None` if that cannot be done.
    pub fn watch_pictures(&mut self) -> Option<FileWatch> {
        let files: Vec<PathBuf> = self.open_modules().map(|(_, module)| module.file()).collect();
        FileWatch::new(files.iter().map(PathBuf::as_path))
    }

    /// One error that names each module which has failed. Bad input or a signal outranks a module's own trouble.
    pub fn join_failures(&self, mut failures: Vec<(usize, Error)>) -> Result<()> {
        let outranks = |(_, error): &(usize, Error)| matches!(error, Error::Input(_) | Error::Interrupted);
        match failures.iter().position(outranks) {
            _ if failures.is_empty() => Ok(()),
            _ if !self.is_joined() => Err(failures.remove(0).1),
            Some(at) => {
                let (index, error) = failures.remove(at);
                Err(error.at(self.name(index)))
            }
            None => Err(Error::Modules(
                failures.into_iter().map(|(index, error)| (self.name(index).to_owned(), error)).collect(),
            )),
        }
    }

    /// Lets go of what belongs to the command's caller: the traces' files, and the working directory.
    pub fn prepare_for_background(&mut self) {
        for Slot { plan, module } in &mut self.slots {
            plan.connection = plan.connection.clone().for_background();
            module.iter_mut().for_each(Module::prepare_for_background);
        }
    }

    /// Trouble that did not stop a module being updated. In a row, each warning names its module.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let (mut warnings, is_joined) = (Vec::new(), self.is_joined());
        for Slot { plan, module } in &mut self.slots {
            let own = module.iter_mut().flat_map(Module::take_warnings);
            warnings.extend(own.map(|warning| if is_joined { warning.at(&plan.name) } else { warning }));
        }
        warnings
    }
}
