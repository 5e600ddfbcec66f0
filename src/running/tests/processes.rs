//! Made-up processes that share one simulated chip, one folder and a made-up clock.
//!
//! Each has the display open for itself, as a real one has, and a kill drops that without a word.

use std::{cell::Cell, fs, time::Duration};

use super::reference::{Look, Millis};
use crate::{
    board::Board,
    display::Display,
    error::Result,
    running::{Context, Event, Keeper},
    sim::{Conditions, Simulator},
    testing::{Bench, board, simulated},
};

thread_local! {
    static NOW: Cell<Millis> = const { Cell::new(100_000) };
}

pub(super) fn now() -> Millis {
    NOW.get()
}

pub(super) fn set_time(time: Millis) {
    NOW.set(time);
}

pub(super) fn ms(millis: Millis) -> Duration {
    Duration::from_millis(millis)
}

pub(super) struct KeeperProcess {
    pub(super) keeper: Keeper,
    pub(super) display: Display,
    pub(super) is_stopped: bool,
}

pub(super) struct Machine {
    /// Its display has the one chip while no process does.
    bench: Bench,
    board: Board,
    pub(super) keepers: Vec<KeeperProcess>,
    /// Whether anything has been sent since the keepers last looked at the picture.
    pub(super) has_news: bool,
}

impl Machine {
    pub(super) fn new() -> Self {
        let mut board = board("mc2102");
        board.use_digits("4").unwrap();
        Self { bench: Bench::new(&board), board, keepers: Vec::new(), has_news: false }
    }

    pub(super) fn open(&self) -> Display {
        simulated(std::slice::from_ref(&self.board), self.bench.state.path(), || ms(now()))
    }

    pub(super) fn chip(&mut self) -> &mut Simulator {
        self.bench.module().simulator().unwrap()
    }

    /// Lends the one chip to a process for a tick, and starts the keepers that it asks for. Also returns whether the
    /// process has sent the picture.
    pub(super) fn drive<T>(&mut self, display: &mut Display, work: impl FnOnce(&mut Context) -> T) -> (T, bool) {
        let swap = |machine: &mut Self, display: &mut Display| {
            std::mem::swap(machine.chip(), display.module(0).unwrap().simulator().unwrap())
        };
        self.chip().hears_every_run = true;
        swap(self, display);
        let mut context = Context::new(display);
        let outcome = work(&mut context);
        let has_sent = context.events.iter().any(|event| matches!(event, Event::Shown | Event::Refreshed));
        let keepers = context.keepers;
        swap(self, display);
        for start in keepers {
            let (keeper, display) = Keeper::started(start).unwrap();
            self.keepers.push(KeeperProcess { keeper, display, is_stopped: false });
            self.has_news = true;
        }
        self.has_news |= has_sent;
        (outcome, has_sent)
    }

    /// Runs a command that ends at once.
    pub(super) fn once<T>(&mut self, command: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
        self.drive(&mut self.open(), command).0
    }

    /// Wakes each keeper that is not stopped. Returns whether any has sent the picture.
    pub(super) fn run_keepers(&mut self) -> bool {
        let mut has_sent = false;
        self.has_news = false;
        for mut process in std::mem::take(&mut self.keepers) {
            let (outcome, sent) = match process.is_stopped {
                true => (Ok(()), false),
                false => self.drive(&mut process.display, |context| process.keeper.attend(context)),
            };
            has_sent |= sent;
            self.keepers.extend(outcome.is_ok().then_some(process));
        }
        has_sent
    }

    pub(super) fn keepers_due(&self) -> Option<Duration> {
        self.keepers.iter().filter(|process| !process.is_stopped).map(|process| process.keeper.due()).min()
    }

    pub(super) fn cut_power(&mut self) {
        let is_held = self.chip().is_held;
        self.bench.replace_chip(Conditions::default());
        self.chip().is_held = is_held;
    }

    /// A folder in the place of the file's draft fails every save, also root's.
    pub(super) fn let_saves_fail(&mut self, fail: bool) {
        let draft = self.bench.module().store.path().with_extension("json.new");
        if fail { fs::create_dir(draft) } else { fs::remove_dir(draft) }.unwrap();
    }

    /// `None` while the chip holds noise. The points are left out.
    pub(super) fn look(&mut self) -> Option<Look> {
        const SHAPES: [u8; 12] = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x40, 0];
        let state = self.chip().state().clone();
        // The MC2102 has a digit at each even address.
        let read = |digit: usize| {
            let shape = state.ram[2 * digit]? & 0x7f;
            Some(
                SHAPES.iter().zip("0123456789- ".chars()).find(|&(&known, _)| known == shape).map_or('?', |(_, it)| it),
            )
        };
        Some(((0..4).map(read).collect::<Option<_>>()?, state.brightness?, state.on?))
    }
}
