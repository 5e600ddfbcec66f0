//! One chip with its board and its remembered picture, and the one operation that changes that picture.

use super::{
    port::{Access, Connection, Port},
    scan::Scanning,
    store::Store,
};
use crate::{
    board::Board,
    bus::turn::Urgency,
    chips::{RawFrame, SendReason},
    error::Result,
    picture::{ChipRam, Image, Picture},
    sim::Simulator,
    system::time::monotonic,
    warning::{Concern, Warning},
};

/// What an edit asks to have sent. If a command has died meanwhile and that shows, the whole image is sent anyway.
#[derive(PartialEq)]
pub(crate) enum Sending<'a> {
    Whole,
    /// The whole image. The picture is kept even if the chip does not get it, because the caller will send it again.
    WholeAndKeep,
    /// The whole image, with the start-up of the datasheet.
    Start,
    /// Only the level, and on or off.
    Light,
    /// Only these bytes of RAM, each with its address.
    Bytes(&'a [(u8, u8)]),
    Nothing,
}

/// A chip that can be reached, with what is wired to it and what it shows.
///
/// It holds no line and no lock between two calls, so any number of processes may have the same module open.
/// Each call takes a turn and reads the remembered picture afresh.
pub struct Module {
    pub board: Board,
    pub(crate) port: Port,
    pub(crate) store: Store,
    pub(super) scanning: Scanning,
    /// What the chip was last sent, as far as this process has seen.
    last_sent: Option<Image>,
    has_written: bool,
}

impl Module {
    /// Finds the lines, or starts the simulator. No line moves yet.
    pub fn open(board: Board, connection: Connection) -> Result<Self> {
        let (port, store) = Port::open(&board.chip, connection)?;
        Ok(Self { board, port, store, scanning: Scanning::NotYet, last_sent: None, has_written: false })
    }

    /// Within one turn: recalls the picture, tidies up after dead commands, lets `edit` change it, sends it and keeps it.
    ///
    /// The picture comes as it was last sent, through whichever board. An edit that paints calls [`Board::prepare`].
    /// If the edit fails, nothing is sent or kept.
    pub(crate) fn update<'a>(&mut self, edit: impl FnOnce(&Board, &mut Picture) -> Result<Sending<'a>>) -> Result<()> {
        let mut is_first_since_boot = false;
        let outcome = self.in_turn(Urgency::Usual, |module, access| {
            let mut picture = module.recall();
            is_first_since_boot = !std::mem::replace(&mut module.has_written, true) && !module.store.is_of_this_boot();
            let shows_a_death = module.tidy_up_after_the_dead(&mut picture);
            let sending = match edit(&module.board, &mut picture)? {
                Sending::Light | Sending::Bytes(_) | Sending::Nothing if shows_a_death => Sending::Whole,
                sending => sending,
            };
            let is_whole = matches!(sending, Sending::Whole | Sending::WholeAndKeep | Sending::Start);
            if is_whole {
                picture.own.mode = picture.own.mode.or(module.board.mode());
            }
            let sent = module.send_image(access, &picture, &sending);
            if is_whole && sent.is_ok() {
                picture.chip_ram = ChipRam::AsRemembered;
            }
            if sent.is_ok() || sending == Sending::WholeAndKeep {
                module.store.keep(picture);
            }
            sent
        });
        if is_first_since_boot {
            self.port.warn_of_other_owners();
        }
        outcome
    }

    /// Returns whether that has changed the image.
    fn tidy_up_after_the_dead(&self, picture: &mut Picture) -> bool {
        let before = picture.image();
        picture.drop_expired_layers(monotonic());
        for writer in self.store.ended_writers(picture) {
            picture.end_writer(writer);
        }
        picture.image() != before
    }

    fn send_image(&mut self, access: &mut Access, picture: &Picture, sending: &Sending) -> Result<()> {
        let (image, chain) = (picture.image(), self.board.chip.chain_that_left(picture));
        let chip = chain.as_ref().unwrap_or(&self.board.chip);
        let present_mode = self.last_sent.as_ref().and_then(|sent| sent.mode);
        let is_new_mode = present_mode.is_some() && present_mode != image.mode;
        let reason = if is_new_mode { SendReason::NewMode } else { SendReason::Refresh };
        self.port.simulate(chip);
        self.port.talk(access, |link| match *sending {
            Sending::Start => chip.driver.refresh(link, &image, SendReason::Start),
            Sending::Whole | Sending::WholeAndKeep => chip.driver.refresh(link, &image, reason),
            Sending::Light => chip.driver.dim(link, &image),
            Sending::Bytes(bytes) => chip.driver.poke(link, &image, bytes),
            Sending::Nothing => Ok(()),
        })?;
        self.last_sent = Some(image);
        Ok(())
    }

    /// Exactly these bytes as one frame, then `answer` clocked back.
    pub fn send(&mut self, bytes: &[u8], answer: &mut [u8]) -> Result<()> {
        let (interface, speed) = (&self.port.interface, self.port.speed);
        self.board.chip.driver.check_frame(&RawFrame { bytes, answer_bytes: answer.len(), interface, speed })?;
        self.in_turn(Urgency::Usual, |module, access| {
            let picture = module.recall();
            module.port.talk(access, |link| module.board.chip.driver.send(link, bytes, answer))?;
            // The next frame must find a simulated chip as this one has left it.
            module.last_sent = Some(picture.image());
            module.store.keep(Picture { chip_ram: ChipRam::SentByHand, ..picture });
            Ok(())
        })
    }

    /// Runs `work` with the bus, the lines and the remembered picture to itself.
    pub(crate) fn in_turn<T>(
        &mut self,
        urgency: Urgency,
        work: impl FnOnce(&mut Self, &mut Access) -> Result<T>,
    ) -> Result<T> {
        let mut access = self.port.take(urgency)?;
        let outcome = work(self, &mut access);
        // Also after a failure, which is when a trace is wanted most.
        let traced = self.port.let_go(access);
        let value = outcome?;
        traced?;
        Ok(value)
    }

    /// The remembered picture, in a form that this chip can be sent whoever left it.
    pub(crate) fn recall(&mut self) -> Picture {
        let found = self.store.recall(|picture| self.board.could_have_left(picture));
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

    /// The picture that a write through this board would find, once it had tidied up after dead commands.
    pub(crate) fn picture_for_next_write(&mut self) -> Picture {
        let (mut picture, _) = self.remembered();
        self.tidy_up_after_the_dead(&mut picture);
        picture
    }

    /// Warns if a layer that has just been put up cannot be seen.
    pub(super) fn warn_if_dark(&mut self) {
        if self.store.latest().is_some_and(|picture| !self.board.chip.levels.is_lit(&picture.image())) {
            let warning = Warning::new(Concern::DarkLayer, "the display is off, so the layer does not show");
            self.port.warn(warning.with_remedy("give it --bright, or run `segctl bright on`"));
        }
    }

    /// Whether other processes find the picture that this one last found or left.
    pub fn is_shared(&self) -> bool {
        self.store.is_shared()
    }

    /// The simulator, unless the module is real.
    pub fn simulator(&mut self) -> Option<&mut Simulator> {
        self.port.simulator()
    }

    /// Trouble that did not stop the module being updated.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let mut warnings = self.store.warnings.take();
        warnings.extend(self.port.warnings.take());
        if let Some(simulator) = self.port.simulator() {
            let faults = simulator.take_faults().into_iter();
            warnings.extend(faults.map(|fault| Warning::new(Concern::SimulatedChip, fault).at("simulated chip")));
        }
        warnings
    }
}
