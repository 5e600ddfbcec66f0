//! One chip with its board and its remembered picture, and the one operation that changes that picture.

use super::{
    bright_table::BrightConfig,
    draft::Draft,
    edit_options::{EditOptions, SavePolicy, SendScope},
    keeper_role::{KeeperHandover, KeeperRole, Keepers},
    outdated,
    picture_update::PictureUpdate,
    row_sync::RowSync,
    store::{KeeperMark, SavedScan, Store},
    transport::{Connection, Transport, TransportGuard},
};
use crate::{
    board::Board,
    bus::{
        Link,
        lock::{Priority, StateDirLock},
    },
    chips::{Chip, Detail, Keys, RawFrame, Scan, SendReason},
    error::{Error, Result},
    picture::{ChipRam, Image, Picture, RunningWriter},
    sim::Simulator,
    system::{
        signals,
        time::{Clock, Now, monotonic},
    },
    warning::{Warning, WarningKind},
};

/// A chip that can be reached, with what is wired to it and what it shows.
///
/// It holds no line and no lock between two calls, so any number of processes may have the same module open.
/// Each call locks the bus, and reads the remembered picture afresh.
pub struct Module {
    board: Board,
    pub(crate) transport: Transport,
    pub(crate) store: Store,
    keeper_role: KeeperRole,
    bright: Option<BrightConfig>,
    clock: Clock,
    /// What the chip was last sent, as far as this process has seen.
    last_sent: Option<Image>,
    /// Whether this process has made an edit. Its first one brings its settings into the picture.
    has_edited: bool,
    /// Whether it has looked for a process that would undo its writes, which it does once.
    has_checked_others: bool,
}

/// What has come of an edit of one module.
pub(super) struct Edited {
    pub(super) outcome: Result<()>,
    /// Whether the chip has got the picture. The outcome may be a failure all the same.
    pub(super) was_sent: bool,
    /// Whether the edit is in the remembered picture, as far as that can be saved.
    pub(super) was_saved: bool,
    /// The keeper that is to be started. One may be needed even if sending has failed.
    pub(super) keeper: Option<KeeperHandover>,
    /// Whether it has made the first page, with which `main` now takes turns.
    pub(super) first_page_joins_main: bool,
}

impl Module {
    /// Finds the lines, or starts the simulator. No line moves yet.
    pub fn open(board: Board, connection: Connection) -> Result<Self> {
        Self::open_with(board, connection, None, Now::read)
    }

    pub(super) fn open_with(
        board: Board,
        connection: Connection,
        bright: Option<BrightConfig>,
        clock: Clock,
    ) -> Result<Self> {
        let (transport, store) = Transport::open(&board.chip, connection)?;
        Ok(Self {
            board,
            transport,
            store,
            keeper_role: KeeperRole::None,
            bright,
            clock,
            last_sent: None,
            has_edited: false,
            has_checked_others: false,
        })
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    /// For a board with the same chip.
    pub(super) fn set_board(&mut self, board: Board) {
        self.board = board;
    }

    /// Under the bus lock: brings the picture up to date, lets `edit` change it, sends it and saves it. If the edit
    /// fails, nothing is sent or saved.
    pub(super) fn edit(
        &mut self,
        options: EditOptions,
        row_sync: &RowSync,
        edit: impl FnOnce(&mut Draft) -> Result<SendScope>,
    ) -> Edited {
        self.register_writer(options);
        let (mut keeper, mut was_sent, mut was_saved, mut is_first_since_boot) = (None, false, false, false);
        let mut first_page_joins_main = false;
        let outcome = self.with_bus_locked(options.priority, |module, guard| {
            let may_save = options.saving != SavePolicy::Never;
            let _state_dir = if may_save { module.lock_state_dir(options.priority)? } else { None };
            let mut picture = module.load();
            let keepers = Keepers { store: &module.store, chip: &module.board.chip, transport: &module.transport };
            if !module.keeper_role.may_send(keepers) {
                return Ok(());
            }
            is_first_since_boot = !module.has_edited && !module.store.is_of_this_boot();
            let had_no_page = picture.pages.is_empty();
            let scope = module.revise(&mut picture, options, row_sync, edit)?;
            first_page_joins_main = had_no_page && picture.is_lit_beneath_pages();
            let sent = module.send_and_save(guard, picture, &scope, options.saving);
            (was_sent, was_saved) = (sent.is_ok(), sent.is_ok() || options.saving == SavePolicy::Always);
            if !may_save {
                return sent;
            }
            let keepers = Keepers { store: &module.store, chip: &module.board.chip, transport: &module.transport };
            keeper = module.keeper_role.after_edit(keepers, was_sent);
            sent.and_then(|()| module.check_is_not_undone(&scope))
        });
        if is_first_since_boot {
            self.transport.warn_of_other_owners();
            outdated::keeper_in_another_order(self.keepers())
                .into_iter()
                .for_each(|warning| self.transport.warn(warning));
        }
        Edited { outcome, was_sent, was_saved, keeper, first_page_joins_main }
    }

    /// Makes an edit that the chip has missed, and only saves it. Returns the keeper that is to be started.
    ///
    /// Whatever has kept the edit from the chip may still have the bus. It then saves nothing either, so this goes on
    /// without the lock.
    pub(super) fn save_unsent(
        &mut self,
        options: EditOptions,
        row_sync: &RowSync,
        edit: impl FnOnce(&mut Draft) -> Result<SendScope>,
    ) -> Option<KeeperHandover> {
        let _locks = (self.transport.lock_bus_alone(), self.lock_state_dir(Priority::Brief));
        // Under this policy the attempt that has failed was the first edit, and has been forgotten.
        self.has_edited &= options.saving != SavePolicy::IfSent;
        let mut picture = self.load();
        self.revise(&mut picture, options, row_sync, edit).ok()?;
        picture.own.mode = picture.own.mode.or(self.board.mode());
        self.store.save(picture);
        self.keepers().reserve(self.store.latest().filter(|picture| picture.needs_keeper())?)
    }

    /// Brings a picture up to date, lets `edit` change it, and notes in it what this process was started with.
    fn revise(
        &mut self,
        picture: &mut Picture,
        options: EditOptions,
        row_sync: &RowSync,
        edit: impl FnOnce(&mut Draft) -> Result<SendScope>,
    ) -> Result<SendScope> {
        let update = self.picture_update();
        let scope = update.apply_edit(picture, row_sync, edit)?;
        if update.has_made_a_dark_layer(picture) {
            let warning = Warning::new(WarningKind::DarkLayer, "the display is off, so the layer does not show");
            self.transport.warn(warning.with_remedy("give it --bright, or run `segctl bright on`"));
        }
        if let Some(id) = options.writer {
            let board = options.writes_again.then(|| self.board.identity());
            let own = RunningWriter { id, lines: Some(self.transport.lines_hash), board };
            match picture.running_writers.iter_mut().find(|writer| writer.id == id) {
                Some(known) => *known = own,
                None => picture.running_writers.push(own),
            }
        }
        let is_first_edit = !std::mem::replace(&mut self.has_edited, true);
        self.keepers().choose(picture, is_first_edit);
        Ok(scope)
    }

    /// The keepers that it may have.
    pub(super) fn keepers(&self) -> Keepers<'_> {
        Keepers { store: &self.store, chip: &self.board.chip, transport: &self.transport }
    }

    /// The picture that [`Self::edit`] would find, if nobody came between. It does not lock the bus.
    pub(super) fn picture_for_dry_run(&mut self, options: EditOptions) -> Picture {
        self.register_writer(options);
        let mut picture = self.load();
        self.picture_update().catch_up(&mut picture);
        picture
    }

    /// Lets other processes see that the edit's writer, if it has one, is running.
    fn register_writer(&mut self, options: EditOptions) {
        if let Some(writer) = options.writer {
            self.store.register_writer(writer);
            self.transport.announce_refresher(self.store.file_name());
        }
    }

    fn picture_update(&self) -> PictureUpdate<'_> {
        PictureUpdate {
            board: &self.board,
            store: &self.store,
            bright: self.bright.as_ref(),
            is_first_edit: !self.has_edited,
            now: (self.clock)(),
        }
    }

    /// Sends a picture and saves it, under the bus lock under which it was loaded. Nothing else saves one.
    fn send_and_save(
        &mut self,
        guard: &mut TransportGuard,
        mut picture: Picture,
        scope: &SendScope,
        saving: SavePolicy,
    ) -> Result<()> {
        let is_whole = matches!(scope, SendScope::Whole | SendScope::Start);
        if is_whole {
            picture.own.mode = picture.own.mode.or(self.board.mode());
        }
        let sent = if *scope == SendScope::Nothing { Ok(()) } else { self.send_image(guard, &picture, scope) };
        if is_whole && sent.is_ok() {
            picture.chip_ram = ChipRam::AsRemembered;
        }
        if saving == SavePolicy::Always || (saving == SavePolicy::IfSent && sent.is_ok()) {
            self.store.save(picture);
        }
        sent
    }

    fn send_image(&mut self, guard: &mut TransportGuard, picture: &Picture, scope: &SendScope) -> Result<()> {
        let (image, chain) = (picture.image(), self.board.chip.chain_that_left(picture));
        let chip = chain.as_ref().unwrap_or(&self.board.chip);
        let present_mode = self.last_sent.as_ref().and_then(|sent| sent.mode);
        let is_new_mode = present_mode.is_some() && present_mode != image.mode;
        let reason = if is_new_mode { SendReason::NewMode } else { SendReason::Refresh };
        self.transport.simulate(chip);
        self.transport.with_link(guard, |link| match scope {
            SendScope::Start => chip.driver.refresh(link, &image, SendReason::Start),
            SendScope::Whole => chip.driver.refresh(link, &image, reason),
            SendScope::Nothing => Ok(()),
            SendScope::Light => chip.driver.dim(link, &image),
            SendScope::Bytes(bytes) => chip.driver.poke(link, &image, bytes),
        })?;
        self.last_sent = Some(image);
        Ok(())
    }

    /// Fails if another process will undo what has just been sent. That is one with an older picture if this one could
    /// not be saved, or else one with other settings.
    fn check_is_not_undone(&mut self, scope: &SendScope) -> Result<()> {
        let Some(picture) = self.store.latest().filter(|_| !self.is_keeper()) else { return Ok(()) };
        if !self.store.is_shared() {
            let is_refreshed_by_another = self.transport.has_other_refresher(self.store.file_name())
                || self.store.has_any_keeper(&self.board.chip, picture)
                || self.store.has_other_writer(picture);
            return if is_refreshed_by_another { Err(Error::WillBeUndone) } else { Ok(()) };
        }
        if *scope == SendScope::Nothing || std::mem::replace(&mut self.has_checked_others, true) {
            return Ok(());
        }
        outdated::check(self.keepers(), picture)
    }

    /// Exactly these bytes as one frame, then `answer` clocked back.
    pub fn send(&mut self, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        let (interface, speed) = (&self.transport.interface, self.transport.speed);
        self.board.chip.driver.check_frame(&RawFrame { bytes, answer_bytes: answer.len(), interface, speed })?;
        self.with_bus_locked(Priority::Usual, |module, guard| {
            let _folder = module.lock_state_dir(Priority::Usual)?;
            let picture = Picture { chip_ram: ChipRam::SentByHand, ..module.load() };
            module.transport.with_link(guard, |link| module.board.chip.driver.send(link, bytes, answer))?;
            // The next frame must find a simulated chip as this one has left it.
            module.last_sent = Some(picture.image());
            module.send_and_save(guard, picture, &SendScope::Nothing, SavePolicy::IfSent)
        })
    }

    /// Lends the wires for one transaction, with the chip and the image that it was last sent. The outer error says
    /// that no transaction could begin.
    pub(crate) fn with_link<T>(
        &mut self,
        talk: impl FnOnce(&mut Link, &Chip, &Image) -> Result<T>,
    ) -> Result<Result<T>> {
        self.with_bus_locked(Priority::Usual, |module, guard| {
            let image = module.load().image();
            Ok(module.transport.with_link(guard, |link| talk(link, &module.board.chip, &image)))
        })
    }

    /// Reads the keys once.
    ///
    /// A chip that forgets its keys when they are read would report none until it has scanned them again. So for that
    /// long the last reading is used, whichever process made it.
    pub(crate) fn read_keys(&mut self, keys: &Keys, detail: Detail) -> Result<Scan> {
        self.with_bus_locked(Priority::KeyScan, |Self { transport, store, .. }, guard| {
            let Some(recovery) = keys.keypad.recovers_from_read else {
                // A trace can show only the bits that are read.
                let may_glance = detail == Detail::KeyBits && !transport.is_traced();
                return transport.with_link(guard, |link| {
                    if may_glance { keys.reader.glance(link) } else { keys.reader.scan(link) }
                });
            };
            if let Some(last) = store.load_keys().filter(|last| (last.at..last.at + recovery).contains(&monotonic())) {
                return Ok(Scan { bytes: last.bytes, down: Ok(last.down) });
            }
            let scan = transport.with_link(guard, |link| keys.reader.scan(link))?;
            if let Ok(down) = &scan.down {
                store.save_keys(SavedScan { at: monotonic(), bytes: scan.bytes.clone(), down: down.clone() });
            }
            Ok(scan)
        })
    }

    /// Throws away the presses that a chip which forgets its keys when they are read has kept, however old they are.
    pub(crate) fn forget_old_presses(&mut self, keys: &Keys) -> Result<()> {
        let Some(recovery) = keys.keypad.recovers_from_read else { return Ok(()) };
        self.read_keys(keys, Detail::AllBits)?;
        signals::sleep(recovery)
    }

    /// Runs `work` with the bus, the lines and the remembered picture to itself.
    fn with_bus_locked<T>(
        &mut self,
        priority: Priority,
        work: impl FnOnce(&mut Self, &mut TransportGuard) -> Result<T>,
    ) -> Result<T> {
        let mut guard = self.transport.acquire(priority)?;
        let outcome = work(self, &mut guard);
        // Also after a failure, which is when a trace is wanted most.
        let traced = self.transport.release(guard);
        let value = outcome?;
        traced?;
        Ok(value)
    }

    /// For a transaction that saves the picture. Only a kernel bus needs the lock, and without a folder nothing is
    /// shared.
    fn lock_state_dir(&self, priority: Priority) -> Result<Option<StateDirLock>> {
        let folder = self.transport.bus().and_then(|_| self.store.folder.open_or_create().ok());
        folder.map_or(Ok(None), |folder| StateDirLock::wait(folder, priority))
    }

    /// The remembered picture, in a form that this chip can be sent whoever left it.
    pub(crate) fn load(&mut self) -> Picture {
        let found = self.store.load(self.clock, |picture| self.board.could_have_left(picture));
        let mut picture = found.unwrap_or_else(|| self.board.blank_picture());
        let chain = self.board.chip.chain_that_left(&picture);
        let chip = chain.as_ref().unwrap_or(&self.board.chip);
        if !chip.could_hold(&picture.own) {
            self.board.adopt(&mut picture);
        }
        chip.fit(&mut picture);
        let image = picture.image();
        if picture.chip_ram != ChipRam::Undefined && self.last_sent.as_ref() != Some(&image) {
            // Another process has written. A real chip has heard it, and the simulated one is told.
            self.transport.simulator().into_iter().for_each(|simulator| simulator.assume(&image));
            self.last_sent = Some(image);
        }
        picture
    }

    /// The remembered picture as this board finds it, and whether that hides what another board has lit.
    pub fn remembered(&mut self) -> (Picture, bool) {
        let mut picture = self.load();
        self.board.adopt(&mut picture);
        let is_lit = |stored: &Picture| stored.own.ram.iter().any(|&byte| byte != 0);
        let hides_another = self.store.latest().is_some_and(|stored| stored.board != picture.board && is_lit(stored));
        (picture, hides_another)
    }

    /// The picture that a write through this board would find now. It does not lock the bus.
    pub(crate) fn current_picture(&mut self) -> Picture {
        loop {
            let (mut picture, _) = self.remembered();
            let writers = picture.writers();
            self.picture_update().catch_up(&mut picture);
            // A writer that seems to have died may have handed its place on since the file was read.
            if self.remembered().0.writers() == writers {
                return picture;
            }
        }
    }

    /// Whether any process is the module's keeper, going by the picture that was last loaded.
    pub fn has_keeper(&self) -> bool {
        let is_kept = |picture: &Picture| self.store.has_any_keeper(&self.board.chip, picture);
        self.store.latest().map_or_else(|| is_kept(&self.board.blank_picture()), is_kept)
    }

    /// Whether `segctl keep` is running for the module.
    pub(crate) fn has_foreground_keeper(&self) -> bool {
        self.store.has_keeper(&self.board.chip, KeeperMark::Foreground)
    }

    /// Whether this process is a keeper in the background that is to give way, going by the picture that was last
    /// loaded.
    pub(crate) fn is_superseded(&self) -> bool {
        matches!(self.keeper_role, KeeperRole::Background(_))
            && self.store.latest().is_some_and(|picture| picture.keeper_config != self.transport.config_hash())
    }

    /// How long it is until the next entry of `bright`, going by the picture that was last loaded.
    pub(crate) fn until_next_bright_entry(&self) -> Option<std::time::Duration> {
        self.store.latest()?.bright_table.as_ref()?.until_next((self.clock)().wall)
    }

    /// Whether this process is the module's keeper.
    pub(crate) fn is_keeper(&self) -> bool {
        self.keeper_role.lock().is_some()
    }

    /// Makes this process the keeper: the one in the background that inherits this, or else the one in the foreground.
    pub(super) fn become_keeper(&mut self, handover: Option<KeeperHandover>) {
        self.transport.announce_refresher(self.store.file_name());
        self.keeper_role = match handover {
            Some(KeeperHandover { lock, picture, .. }) => {
                self.store.inherit(picture);
                // Its command has made the first edit.
                self.has_edited = true;
                KeeperRole::Background(lock)
            }
            None => self.keepers().lock_as_foreground(),
        };
    }

    /// Whether the folder in which this process is known as a writer or a keeper has been deleted.
    pub(crate) fn is_state_dir_deleted(&self) -> bool {
        self.store.is_state_dir_deleted() || self.keeper_role.lock().is_some_and(|lock| lock.is_state_dir_deleted())
    }

    /// The simulator, unless the module is real.
    pub fn simulator(&mut self) -> Option<&mut Simulator> {
        self.transport.simulator()
    }

    /// Trouble that did not stop the module being updated.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let mut warnings = self.store.warnings.take();
        warnings.extend(self.transport.warnings.take());
        if let Some(simulator) = self.transport.simulator() {
            let faults = simulator.take_faults().into_iter();
            warnings.extend(faults.map(|fault| Warning::new(WarningKind::SimulatedChip, fault).at("simulated chip")));
        }
        warnings
    }
}
