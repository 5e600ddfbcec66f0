//! One chip with its board and its remembered picture, and the one operation that changes that picture.

use std::{fs::File, io, path::PathBuf, rc::Rc, time::Duration};

use super::{
    agreement::Agreement,
    bright_table::BrightTable,
    draft::Draft,
    port::{Access, Connection, Port},
    post::Post,
    revision::Revision,
    store::{FileState, KeeperKind, KeptScan, Presence, Store},
    terms::{Saving, Sending, Terms},
};
use crate::{
    board::Board,
    bus::{
        BusName, Link,
        turn::{FolderLock, RowLock, Urgency},
    },
    chips::{Chip, Detail, Keys, RawFrame, Scan, SendReason},
    error::{Error, Result},
    gpio::ModuleLines,
    picture::{ChipRam, Image, Picture},
    sim::Simulator,
    system::time::{self, Clock, monotonic},
    warning::{Concern, Warning},
};

/// A chip that can be reached, with what is wired to it and what it shows.
///
/// It holds no line and no turn between two calls, so any number of processes may have the same module open.
/// Each call takes a turn and reads the remembered picture afresh.
pub struct Module {
    board: Board,
    port: Port,
    store: Store,
    post: Post,
    bright_table: Option<BrightTable>,
    clock: Clock,
    /// What the chip was last sent, as far as this process has seen.
    last_sent: Option<Image>,
    has_written: bool,
}

impl Module {
    /// Finds the lines, or starts the simulator. No line moves yet.
    pub fn open(board: Board, connection: Connection) -> Result<Self> {
        Self::open_with(board, connection, None, time::since_boot)
    }

    pub(super) fn open_with(
        board: Board,
        connection: Connection,
        bright_table: Option<BrightTable>,
        clock: Clock,
    ) -> Result<Self> {
        let (port, store) = Port::open(&board.chip, connection)?;
        Ok(Self { board, port, store, post: Post::None, bright_table, clock, last_sent: None, has_written: false })
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    /// For a board with the same chip.
    pub(super) fn set_board(&mut self, board: Board) {
        self.board = board;
    }

    /// Within one turn: brings the picture up to date, lets `edit` change it, sends it and saves it.
    ///
    /// An edit that paints calls [`Board::prepare`]. If the edit fails, nothing is sent or saved.
    pub(super) fn edit(
        &mut self,
        terms: Terms,
        agreement: &Agreement,
        edit: impl FnOnce(&mut Draft) -> Result<Sending>,
    ) -> Result<()> {
        self.enlist(terms);
        let mut is_first_since_boot = false;
        let outcome = self.in_turn(terms.urgency, |module, access| {
            let _folder = if terms.saving == Saving::Never { None } else { module.lock_folder(terms.urgency)? };
            let mut picture = module.recall();
            if !module.post.may_send(&module.store, &module.board.chip) {
                return Ok(());
            }
            is_first_since_boot = !std::mem::replace(&mut module.has_written, true) && !module.store.is_of_this_boot();
            let revision = module.revision();
            let sending = revision.make(&mut picture, agreement, edit)?;
            if revision.has_made_a_dark_layer(&picture) {
                let warning = Warning::new(Concern::DarkLayer, "the display is off, so the layer does not show");
                module.warn(warning.with_remedy("give it --bright, or run `segctl bright on`"));
            }
            let sent = module.update(access, picture, &sending, terms.saving);
            if terms.saving == Saving::Never {
                return sent;
            }
            module.post.review(&module.store, &module.board.chip, sent.is_ok());
            sent.and_then(|()| module.check_stays())
        });
        if is_first_since_boot {
            self.port.warn_of_other_owners();
        }
        outcome
    }

    /// The picture that [`Self::edit`] would find, if nobody came between. It takes no turn.
    pub(super) fn picture_to_rehearse_on(&mut self, terms: Terms) -> Picture {
        self.enlist(terms);
        let mut picture = self.recall();
        self.revision().catch_up(&mut picture);
        picture
    }

    fn enlist(&mut self, terms: Terms) {
        if let Some(writer) = terms.writer {
            self.store.enlist(writer);
            self.port.announce_healer(self.store.file_name());
        }
    }

    fn revision(&self) -> Revision<'_> {
        Revision {
            board: &self.board,
            store: &self.store,
            bright_table: self.bright_table.as_ref(),
            now: (self.clock)(),
        }
    }

    /// Sends a picture and saves it, within the turn in which it was recalled. Nothing else saves one.
    fn update(&mut self, access: &mut Access, mut picture: Picture, sending: &Sending, saving: Saving) -> Result<()> {
        let is_whole = matches!(sending, Sending::Whole | Sending::Start);
        if is_whole {
            picture.own.mode = picture.own.mode.or(self.board.mode());
        }
        let sent = if *sending == Sending::Nothing { Ok(()) } else { self.send_image(access, &picture, sending) };
        if is_whole && sent.is_ok() {
            picture.chip_ram = ChipRam::AsRemembered;
        }
        if saving == Saving::Always || (saving == Saving::IfSent && sent.is_ok()) {
            self.store.keep(picture);
        }
        sent
    }

    fn send_image(&mut self, access: &mut Access, picture: &Picture, sending: &Sending) -> Result<()> {
        let (image, chain) = (picture.image(), self.board.chip.chain_that_left(picture));
        let chip = chain.as_ref().unwrap_or(&self.board.chip);
        let present_mode = self.last_sent.as_ref().and_then(|sent| sent.mode);
        let is_new_mode = present_mode.is_some() && present_mode != image.mode;
        let reason = if is_new_mode { SendReason::NewMode } else { SendReason::Refresh };
        self.port.simulate(chip);
        self.port.talk(access, |link| match sending {
            Sending::Start => chip.driver.refresh(link, &image, SendReason::Start),
            Sending::Whole => chip.driver.refresh(link, &image, reason),
            Sending::Nothing => Ok(()),
            Sending::Light => chip.driver.dim(link, &image),
            Sending::Bytes(bytes) => chip.driver.poke(link, &image, bytes),
        })?;
        self.last_sent = Some(image);
        Ok(())
    }

    /// Fails if the picture could not be saved, and another process will send an older one.
    fn check_stays(&self) -> Result<()> {
        if self.store.state == FileState::Shared || self.is_keeper() {
            return Ok(());
        }
        let is_healed = self.port.has_other_healer(self.store.file_name())
            || self.store.has_any_keeper(&self.board.chip)
            || self.store.latest().is_some_and(|picture| self.store.has_other_writer(picture));
        if is_healed { Err(Error::WillBeUndone) } else { Ok(()) }
    }

    /// Exactly these bytes as one frame, then `answer` clocked back.
    pub fn send(&mut self, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        let (interface, speed) = (&self.port.interface, self.port.speed);
        self.board.chip.driver.check_frame(&RawFrame { bytes, answer_bytes: answer.len(), interface, speed })?;
        self.in_turn(Urgency::Usual, |module, access| {
            let _folder = module.lock_folder(Urgency::Usual)?;
            let picture = Picture { chip_ram: ChipRam::SentByHand, ..module.recall() };
            module.port.talk(access, |link| module.board.chip.driver.send(link, bytes, answer))?;
            // The next frame must find a simulated chip as this one has left it.
            module.last_sent = Some(picture.image());
            module.update(access, picture, &Sending::Nothing, Saving::IfSent)
        })
    }

    /// Lends the wires for one turn, with the chip and the image that it was last sent. The outer error says that no
    /// turn could be had.
    pub(crate) fn talk<T>(&mut self, talk: impl FnOnce(&mut Link, &Chip, &Image) -> Result<T>) -> Result<Result<T>> {
        self.in_turn(Urgency::Usual, |module, access| {
            let image = module.recall().image();
            Ok(module.port.talk(access, |link| talk(link, &module.board.chip, &image)))
        })
    }

    /// Reads the keys once.
    ///
    /// A chip that forgets its keys when they are read would report none until it has scanned them again. So for that
    /// long the last reading is used, whichever process made it.
    pub(super) fn read_keys(&mut self, keys: &Keys, detail: Detail) -> Result<Scan> {
        self.in_turn(Urgency::KeyScan, |Self { port, store, .. }, access| {
            let Some(recovery) = keys.keypad.recovers_from_read else {
                // A trace can show only the bits that are read.
                let may_glance = detail == Detail::KeyBits && !port.is_traced();
                return port
                    .talk(access, |link| if may_glance { keys.reader.glance(link) } else { keys.reader.scan(link) });
            };
            if let Some(last) = store.recall_keys().filter(|last| (last.at..last.at + recovery).contains(&monotonic()))
            {
                return Ok(Scan { bytes: last.bytes, down: Ok(last.down) });
            }
            let scan = port.talk(access, |link| keys.reader.scan(link))?;
            if let Ok(down) = &scan.down {
                store.keep_keys(KeptScan { at: monotonic(), bytes: scan.bytes.clone(), down: down.clone() });
            }
            Ok(scan)
        })
    }

    /// Runs `work` with the bus, the lines and the remembered picture to itself.
    fn in_turn<T>(&mut self, urgency: Urgency, work: impl FnOnce(&mut Self, &mut Access) -> Result<T>) -> Result<T> {
        let mut access = self.port.take(urgency)?;
        let outcome = work(self, &mut access);
        // Also after a failure, which is when a trace is wanted most.
        let traced = self.port.let_go(access);
        let value = outcome?;
        traced?;
        Ok(value)
    }

    /// For a turn that saves the picture. Only a kernel bus needs the lock, and without a folder nothing is shared.
    fn lock_folder(&self, urgency: Urgency) -> Result<Option<FolderLock>> {
        let folder = self.port.bus().and_then(|_| self.store.folder.open_or_create().ok());
        folder.map_or(Ok(None), |folder| FolderLock::wait(folder, urgency))
    }

    /// The remembered picture, in a form that this chip can be sent whoever left it.
    pub(crate) fn recall(&mut self) -> Picture {
        let found = self.store.recall(self.clock, |picture| self.board.could_have_left(picture));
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
            self.port.simulator().into_iter().for_each(|simulator| simulator.assume(&image));
            self.last_sent = Some(image);
        }
        picture
    }

    /// The remembered picture as this board finds it, and whether that hides what another board has lit.
    pub fn remembered(&mut self) -> (Picture, bool) {
        let mut picture = self.recall();
        self.board.adopt(&mut picture);
        let is_lit = |stored: &Picture| stored.own.ram.iter().any(|&byte| byte != 0);
        let hides_another = self.store.latest().is_some_and(|stored| stored.board != picture.board && is_lit(stored));
        (picture, hides_another)
    }

    /// The picture that a write through this board would find now. It takes no turn.
    pub fn picture_for_next_write(&mut self) -> Picture {
        loop {
            let (mut picture, _) = self.remembered();
            let writers = picture.writers();
            self.revision().catch_up(&mut picture);
            // A writer that seems to have died may have handed its place on since the file was read.
            if self.remembered().0.writers() == writers {
                return picture;
            }
        }
    }

    /// The picture as this process last found or left it.
    pub(crate) fn latest(&self) -> Option<&Picture> {
        self.store.latest()
    }

    /// Whether other processes find [`Self::latest`].
    pub(crate) fn is_shared(&self) -> bool {
        self.store.state == FileState::Shared
    }

    /// Whether a keeper must leave the picture that was last read alone.
    pub(crate) fn has_strange_picture(&self) -> bool {
        self.store.has_strange_picture(&self.board.chip)
    }

    /// Whether the file was damaged when it was last read, or names a command that has died.
    pub(crate) fn needs_mending(&self) -> bool {
        self.store.state == FileState::Damaged
            || self.latest().is_some_and(|picture| !self.store.ended_writers(picture).is_empty())
    }

    /// The name of the picture's file, which tells this chip from every other.
    pub(super) fn file_name(&self) -> &str {
        self.store.file_name()
    }

    /// The file of the remembered picture.
    pub(crate) fn file(&self) -> PathBuf {
        self.store.path()
    }

    /// Finds out whether a picture could be saved, and leaves the present one alone.
    pub(crate) fn rehearse_saving(&self) -> io::Result<()> {
        self.store.rehearse()
    }

    /// How long it is until the configuration's `bright` has another entry.
    pub(crate) fn until_next_bright_entry(&self) -> Option<Duration> {
        self.bright_table.as_ref()?.until_next(time::since_1970())
    }

    /// Whether any process is the module's keeper.
    pub fn has_keeper(&self) -> bool {
        self.store.has_any_keeper(&self.board.chip)
    }

    /// Whether this process is.
    pub(crate) fn is_keeper(&self) -> bool {
        matches!(self.post, Post::Held(..))
    }

    /// Makes this process the keeper: the one that a command has started with this lock and this copy of the picture,
    /// or else the one in the foreground.
    pub(super) fn become_keeper(&mut self, start: Option<(Presence, Picture)>) {
        self.port.announce_healer(self.store.file_name());
        self.post = match start {
            Some((lock, picture)) => {
                self.store.inherit(picture);
                Post::Held(KeeperKind::Started, lock)
            }
            None => {
                Post::Held(KeeperKind::Foreground, self.store.keepers_lock(&self.board.chip, KeeperKind::Foreground))
            }
        };
    }

    /// The lock and the picture for a keeper, if one is to be started.
    pub(super) fn take_keeper_start(&mut self) -> Option<(Presence, Picture)> {
        match std::mem::replace(&mut self.post, Post::None) {
            Post::Reserved(lock) => Some((lock, self.store.latest()?.clone())),
            post => {
                self.post = post;
                None
            }
        }
    }

    /// For a writer that ends without having got a turn. A keeper is to tidy up after it.
    pub(crate) fn leave_to_keeper(&mut self) {
        self.store.withdraw();
        let picture = self.recall();
        self.post.reserve(&self.store, &self.board.chip, &picture);
    }

    /// Whether the folder in which this process is known as a writer or a keeper has been deleted.
    pub(crate) fn has_lost_its_folder(&self) -> bool {
        self.store.has_lost_its_folder() || matches!(&self.post, Post::Held(_, lock) if lock.has_lost_its_folder())
    }

    /// The device and its byte for the module's share in a change to a row. `None` if no other process can reach it.
    pub(super) fn row_byte(&self) -> Option<(Rc<File>, u32)> {
        Some((self.port.device()?.clone(), RowLock::byte_for(self.store.file_name())))
    }

    /// Lets go of what belongs to the command's caller: the trace's file, and the working directory.
    pub(super) fn prepare_for_background(&mut self) {
        self.port.end_trace();
        self.store.folder.make_absolute();
    }

    /// The kernel bus, if it goes through one.
    pub(crate) fn bus(&self) -> Option<BusName> {
        self.port.bus()
    }

    /// The GPIO lines, if it drives any.
    pub(crate) fn lines(&self) -> Option<&ModuleLines> {
        self.port.lines()
    }

    /// Its wires or its bus, for a message.
    pub(crate) fn describe_wires(&self) -> String {
        self.port.describe_all()
    }

    /// The simulator, unless the module is real.
    pub fn simulator(&mut self) -> Option<&mut Simulator> {
        self.port.simulator()
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        self.port.warn(warning);
    }

    /// Trouble that did not stop the module being updated.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let mut warnings = self.take_file_warnings();
        warnings.extend(self.take_wire_warnings());
        if let Some(simulator) = self.port.simulator() {
            let faults = simulator.take_faults().into_iter();
            warnings.extend(faults.map(|fault| Warning::new(Concern::SimulatedChip, fault).at("simulated chip")));
        }
        warnings
    }

    /// Only those of the picture's file.
    pub(crate) fn take_file_warnings(&mut self) -> Vec<Warning> {
        self.store.warnings.take()
    }

    /// Only those of the wires and the chip.
    pub(crate) fn take_wire_warnings(&mut self) -> Vec<Warning> {
        self.port.warnings.take()
    }
}
