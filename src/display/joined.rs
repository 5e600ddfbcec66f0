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
    bright_table::BrightConfig,
    change::Change,
    draft::Draft,
    edit_options::{EditOptions, SendScope},
    keeper_role::KeeperHandover,
    module::{Edited, Module},
    row_sync::RowSync,
    store::FileWatch,
    transport::Connection,
    value::Placement,
};
use crate::{
    board::{Board, Row},
    bus::lock::{Priority, RowLock, Wait},
    error::{Error, Result},
    invalid,
    picture::{LayerName, Picture, WriterId},
    system::{
        signals,
        signals::BlockedSignals,
        time::{Clock, Now},
    },
    warning::Warning,
};

/// What the settings say of one module, beside its board.
#[derive(Clone)]
pub struct ModuleConfig {
    /// What messages call it, such as `display left`.
    pub name: String,
    pub connection: Connection,
    /// `None` without a configuration file.
    pub bright: Option<BrightConfig>,
}

/// One module's place in a display.
struct Slot {
    config: ModuleConfig,
    /// `None` while it cannot be opened, as when its bus is off. Each use tries again.
    module: Option<Module>,
}

/// All that a new keeper gets from the command that starts it. While this lives, no other command starts one.
pub struct KeeperStart {
    /// The module's index in the command's display.
    pub module: usize,
    board: Board,
    connection: Connection,
    handover: KeeperHandover,
    clock: Clock,
}

impl KeeperStart {
    /// The one open file that the keeper needs.
    pub fn descriptor(&self) -> Option<RawFd> {
        self.handover.lock.descriptor().map(|folder| folder.as_raw_fd())
    }

    /// The one module, with this process as its keeper.
    pub(crate) fn open(self) -> Result<Display> {
        let config = ModuleConfig { name: String::new(), connection: self.connection, bright: None };
        let mut display = Display::open_with_clock(self.board.into(), vec![config], self.clock)?;
        display.module(0)?.become_keeper(Some(self.handover));
        Ok(display)
    }
}

/// What has come of an edit.
#[derive(Default)]
#[must_use = "its keepers are to be started"]
pub struct EditReport {
    /// Each with its module's index.
    pub failures: Vec<(usize, Error)>,
    /// The caller starts a process for each.
    pub keepers: Vec<KeeperStart>,
    /// Whether the edit has worked on any module.
    pub has_reached_any: bool,
    /// Whether it has made the first page, with which `main` now takes turns.
    pub(crate) first_page_joins_main: bool,
}

/// A row of modules, which the user sees as one row of digits.
///
/// The modules are sent one after another and never hold two buses at once, so commands that name them in
/// opposite orders cannot block each other. A module that fails does not keep the others from being sent.
pub struct Display {
    row: Row,
    slots: Vec<Slot>,
    clock: Clock,
    /// Whether this process has the row to itself.
    is_locked: bool,
}

impl Display {
    /// Takes a config for each of the row's boards. No line moves yet.
    ///
    /// Bad input is refused at once. So is any other failure of a display that has only one module.
    pub fn open(row: Row, configs: Vec<ModuleConfig>) -> Result<Self> {
        Self::open_with_clock(row, configs, Now::read)
    }

    pub(crate) fn open_with_clock(row: Row, configs: Vec<ModuleConfig>, clock: Clock) -> Result<Self> {
        let slots = configs.into_iter().map(|config| Slot { config, module: None }).collect();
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
        self.time().boot
    }

    /// The time on both clocks.
    pub fn time(&self) -> Now {
        (self.clock)()
    }

    /// Refuses two names for one chip, which would show only the later half of each text.
    pub(crate) fn check_distinct(&self) -> Result<()> {
        if !self.is_joined() {
            return Ok(());
        }
        let mut names_by_file = BTreeMap::new();
        for Slot { config: ModuleConfig { name, .. }, module } in &self.slots {
            let Some(module) = module else { continue };
            if let Some(earlier) = names_by_file.insert(module.store.file_name(), name) {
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
        &self.slots[index].config.name
    }

    /// The module with this index, which is opened if it is not open yet.
    pub fn module(&mut self, index: usize) -> Result<&mut Module> {
        let Slot { config, module } = &mut self.slots[index];
        match module {
            Some(module) => Ok(module),
            None => {
                let (board, table) = (self.row.boards()[index].clone(), config.bright.clone());
                Ok(module.insert(Module::open_with(board, config.connection.clone(), table, self.clock)?))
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

    /// Makes each module's change, for a command that ends at once. A change that is refused changes no module.
    pub fn apply(&mut self, changes: &[Change]) -> Result<EditReport> {
        self.edit(EditOptions::ONCE, &|index, draft| {
            signals::check_pending()?;
            changes[index].apply_to(draft)
        })
    }

    /// Edits the picture of every module, and sends it. `edit` is also given the module's index.
    ///
    /// On a row it is called twice for each module. The first time is a dry run on copies, whose failure is returned.
    /// An edit that has reached any module of a row is saved for all of them.
    pub(crate) fn edit(
        &mut self,
        options: EditOptions,
        edit: &dyn Fn(usize, &mut Draft) -> Result<SendScope>,
    ) -> Result<EditReport> {
        let _row_locks = if self.is_joined() && !self.is_locked { self.wait_for_row_locks() } else { Vec::new() };
        let row_sync = if self.is_joined() { self.dry_run(options, edit)? } else { RowSync::ALONE };
        let (mut report, mut unsaved, mut blocked) = (EditReport::default(), Vec::new(), None);
        let mut has_sent_any = false;
        for index in 0..self.slots.len() {
            let Edited { outcome, was_sent, was_saved, keeper, first_page_joins_main } =
                self.edit_module(index, options, &row_sync, |draft| edit(index, draft));
            report.has_reached_any |= outcome.is_ok();
            report.first_page_joins_main |= first_page_joins_main && was_sent;
            report.failures.extend(outcome.err().map(|error| (index, error)));
            report.keepers.extend(keeper.map(|handover| self.keeper_start(index, handover)));
            unsaved.extend((!was_saved).then_some(index));
            has_sent_any |= was_sent;
            if was_sent && self.is_joined() && options.writer.is_none() {
                // Nobody would come after a command that a signal has ended halfway along the row.
                blocked.get_or_insert_with(BlockedSignals::begin);
            }
        }
        if has_sent_any {
            for index in unsaved {
                let keeper = self
                    .module(index)
                    .ok()
                    .and_then(|module| module.save_unsent(options, &row_sync, |draft| edit(index, draft)));
                report.keepers.extend(keeper.map(|handover| self.keeper_start(index, handover)));
            }
        }
        Ok(report)
    }

    /// Opens the module if it is not open yet, and edits it.
    fn edit_module(
        &mut self,
        index: usize,
        options: EditOptions,
        row_sync: &RowSync,
        edit: impl FnOnce(&mut Draft) -> Result<SendScope>,
    ) -> Edited {
        match self.module(index) {
            Ok(module) => module.edit(options, row_sync, edit),
            Err(error) => Edited {
                outcome: Err(error),
                was_sent: false,
                was_saved: false,
                keeper: None,
                first_page_joins_main: false,
            },
        }
    }

    /// Makes an edit on copies of the row's pictures, and so finds what its modules must have in common afterwards.
    fn dry_run(
        &mut self,
        options: EditOptions,
        edit: &dyn Fn(usize, &mut Draft) -> Result<SendScope>,
    ) -> Result<RowSync> {
        let pictures = (0..self.slots.len())
            .filter_map(|index| Some((index, self.module(index).ok()?.picture_for_dry_run(options))))
            .collect();
        let files = self.open_modules().map(|(_, module)| module.store.file_name().to_owned()).collect();
        let (boards, now) = (self.row.boards(), self.time());
        RowSync::from_dry_run(boards.len(), files, pictures, now, |index, picture| {
            let mut draft = Draft { board: &boards[index], picture, now: now.boot, modules: boards.len() };
            edit(index, &mut draft).map(drop).map_err(|error| error.at(self.name(index)))
        })
    }

    /// Edits one module without the rest of its row, as its keeper does. Also returns any keeper that is to be started.
    pub(crate) fn edit_alone(
        &mut self,
        index: usize,
        options: EditOptions,
        edit: impl FnOnce(&mut Draft) -> Result<SendScope>,
    ) -> (Result<()>, Option<KeeperStart>) {
        let Edited { outcome, keeper, .. } = self.edit_module(index, options, &RowSync::ALONE, edit);
        (outcome, keeper.map(|handover| self.keeper_start(index, handover)))
    }

    fn keeper_start(&self, index: usize, handover: KeeperHandover) -> KeeperStart {
        let (board, connection) = (self.row.boards()[index].clone(), self.slots[index].config.connection.clone());
        KeeperStart { module: index, board, connection: connection.for_keeper(), handover, clock: self.clock }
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
        let row_byte = |(_, module): (usize, &mut Module)| {
            let (device, byte) = (module.transport.device()?.clone(), RowLock::byte_for(module.store.file_name()));
            Some((device.metadata().map(|facts| (facts.dev(), facts.ino(), byte)).ok()?, device))
        };
        let mut bytes: Vec<_> = self.open_modules().filter_map(row_byte).collect();
        // Every process takes them in the same order, so none waits for one that waits for it.
        bytes.sort_by_key(|&(key, _)| key);
        bytes.dedup_by_key(|&mut (key, _)| key);
        let wait = Wait::begin(Priority::Usual);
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

    /// For a writer that ends without having got the bus. Returns the keepers that are to clean up after it.
    pub(crate) fn leave_cleanup_to_keepers(&mut self, writer: WriterId) -> Vec<KeeperStart> {
        let reserve = |(index, module): (usize, &mut Module)| {
            module.store.latest().filter(|picture| picture.needs_cleanup_after(writer))?;
            module.store.unregister_writer();
            let picture = module.load();
            Some((index, module.keepers().reserve(&picture)?))
        };
        let handovers: Vec<_> = self.open_modules().filter_map(reserve).collect();
        handovers.into_iter().map(|(index, handover)| self.keeper_start(index, handover)).collect()
    }

    /// Leaves on a module only what can safely stay, because it needs a keeper and will have none. The next command
    /// that sends its picture brings the rest back.
    pub fn park(&mut self, index: usize) {
        // The command is failing already, and nobody else could do better.
        let _ = self.edit_alone(index, EditOptions::ONCE, |draft| {
            draft.picture.is_parked = true;
            Ok(SendScope::Whole)
        });
    }

    /// Fails if a picture needs a keeper and could not be saved, so that none can learn of it.
    pub fn check_keeper_can_take_over(&mut self) -> Result<()> {
        let is_lost =
            |module: &Module| !module.store.is_shared() && module.store.latest().is_some_and(Picture::needs_keeper);
        if self.open_modules().any(|(_, module)| is_lost(module)) { Err(Error::CannotDetach) } else { Ok(()) }
    }

    /// The layer that hides all the digits which these changes have just written beneath it, if one does.
    pub fn layer_hiding(&mut self, changes: &[Change]) -> Option<LayerName> {
        self.open_modules()
            .find(|(_, module)| module.store.latest().is_some_and(|picture| !picture.layers.is_empty()))?;
        let mut hiding = None;
        for (index, module) in self.open_modules() {
            let Change::Put(Placement::Own | Placement::Page(..), value) = &changes[index] else { return None };
            let written = module.board().digit_strokes().within(&value.content.covers());
            if !written.is_empty() {
                hiding = Some(module.store.latest()?.layer_hiding(written)?.clone());
            }
        }
        hiding
    }

    /// Watches the pictures of the modules that are open. `None` if that cannot be done.
    pub fn watch_pictures(&mut self) -> Option<FileWatch> {
        let files: Vec<PathBuf> = self.open_modules().flat_map(|(_, module)| module.store.possible_paths()).collect();
        FileWatch::new(&files)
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

    /// Trouble that did not stop a module being updated. In a row, each warning names its module.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let (mut warnings, is_joined) = (Vec::new(), self.is_joined());
        for Slot { config, module } in &mut self.slots {
            let own = module.iter_mut().flat_map(Module::take_warnings);
            warnings.extend(own.map(|warning| if is_joined { warning.at(&config.name) } else { warning }));
        }
        warnings
    }
}
