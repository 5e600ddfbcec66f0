//! Made-up processes that share simulated chips, one folder and two made-up clocks.
//!
//! Each has the display open for itself, as a real one has, and a kill drops that without a word.

use std::{cell::Cell, fs, ops::Range, time::Duration};

use jiff::civil::Time;

use super::reference::{ENTRY_TIMES, Look, Millis};
use crate::{
    board::Board,
    chips::LineOption,
    display::{BrightConfig, Display},
    error::Result,
    picture::{BrightTable, Level, Light},
    running::{Context, Event, Keeper},
    sim::{Conditions, Simulator},
    system::{time::Now, zone::Zone},
    testing::{board, simulated, simulated_with_bright},
};

thread_local! {
    static NOW: Cell<Millis> = const { Cell::new(100_000) };
    /// What the wall clock is ahead of that.
    static WALL_AHEAD: Cell<Millis> = const { Cell::new(1_798_189_200_000) };
}

/// Since the boot.
pub(super) fn now() -> Millis {
    NOW.get()
}

/// Since 1970.
pub(super) fn wall() -> Millis {
    NOW.get() + WALL_AHEAD.get()
}

/// Lets time pass on both clocks.
pub(super) fn set_time(time: Millis) {
    NOW.set(time);
}

pub(super) fn step_wall_clock(wall: Millis) {
    WALL_AHEAD.set(wall - now());
}

pub(super) fn both_clocks() -> Now {
    Now { wall: ms(wall()), boot: ms(now()) }
}

pub(super) fn ms(millis: Millis) -> Duration {
    Duration::from_millis(millis)
}

pub(super) fn utc() -> Zone {
    Zone::parse("UTC").unwrap()
}

pub(super) struct KeeperProcess {
    pub(super) keeper: Keeper,
    pub(super) display: Display,
    /// Those that it keeps.
    pub(super) modules: Range<usize>,
    pub(super) is_stopped: bool,
}

/// Four digits, on one module or on a row.
pub(super) struct Machine {
    /// It has the chips while no process does.
    idle: Display,
    boards: Vec<Board>,
    state: tempfile::TempDir,
    /// The level that the configuration's `bright` has for each of [`ENTRY_TIMES`].
    pub(super) table: Option<[u8; 2]>,
    pub(super) keepers: Vec<KeeperProcess>,
    /// Whether anything has been sent since the keepers last looked at the picture.
    pub(super) has_news: bool,
}

impl Machine {
    pub(super) fn new(modules: usize) -> Self {
        let (mut board, state) = (board("mc2102"), tempfile::tempdir().unwrap());
        board.use_digits(&(4 / modules).to_string()).unwrap();
        let boards = vec![board; modules];
        let idle = simulated(&boards, state.path(), both_clocks);
        Self { idle, boards, state, table: None, keepers: Vec::new(), has_news: false }
    }

    pub(super) fn modules(&self) -> Range<usize> {
        0..self.boards.len()
    }

    /// The digits of one module, among the four.
    pub(super) fn digits_of(&self, module: usize) -> Range<usize> {
        let width = 4 / self.boards.len();
        module * width..(module + 1) * width
    }

    /// The display as a command that starts now finds it.
    pub(super) fn open(&self) -> Display {
        let entry = |(time, level): (Millis, u8)| (Time::midnight() + ms(time), Light::Level(Level(level)));
        let table =
            self.table.map(|levels| BrightTable::ByTime(ENTRY_TIMES.into_iter().zip(levels).map(entry).collect()));
        let file = "/etc/segctl/config.toml".into();
        let bright = BrightConfig { file, section: String::new(), table, is_in_section: false, zone: utc() };
        simulated_with_bright(&self.boards, self.state.path(), both_clocks, Some(&bright))
    }

    pub(super) fn chip(&mut self, module: usize) -> &mut Simulator {
        self.idle.module(module).unwrap().simulator().unwrap()
    }

    /// Lets a process that has the whole display do some work.
    pub(super) fn drive<T>(&mut self, display: &mut Display, work: impl FnOnce(&mut Context) -> T) -> (T, bool) {
        self.drive_modules(self.modules(), display, work)
    }

    /// Lends a process its chips, and starts the keepers that it asks for. Also returns whether the process has sent a
    /// picture.
    pub(super) fn drive_modules<T>(
        &mut self,
        modules: Range<usize>,
        display: &mut Display,
        work: impl FnOnce(&mut Context) -> T,
    ) -> (T, bool) {
        let swap = |machine: &mut Self, display: &mut Display| {
            for (index, module) in modules.clone().enumerate() {
                machine.chip(module).hears_every_run = true;
                std::mem::swap(machine.chip(module), display.module(index).unwrap().simulator().unwrap());
            }
        };
        swap(self, display);
        let mut context = Context::new(display);
        let outcome = work(&mut context);
        let has_sent = context.events.iter().any(|event| matches!(event, Event::Shown | Event::Refreshed));
        let keepers = context.keepers;
        swap(self, display);
        for start in keepers {
            let modules = start.module..start.module + 1;
            let (keeper, display) = Keeper::started(start).unwrap();
            self.keepers.push(KeeperProcess { keeper, display, modules, is_stopped: false });
            self.has_news = true;
        }
        self.has_news |= has_sent;
        (outcome, has_sent)
    }

    /// Runs a command that ends at once.
    pub(super) fn once<T>(&mut self, command: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
        self.drive(&mut self.open(), command).0
    }

    /// Wakes each keeper that is not stopped. Returns whether the first module has been sent its picture, because
    /// that one decides whose turn it is.
    pub(super) fn run_keepers(&mut self) -> bool {
        self.chip(0).heard = Some(Vec::new());
        self.has_news = false;
        for mut process in std::mem::take(&mut self.keepers) {
            let KeeperProcess { keeper, display, modules, is_stopped } = &mut process;
            if *is_stopped || self.drive_modules(modules.clone(), display, |context| keeper.attend(context)).0.is_ok() {
                self.keepers.push(process);
            }
        }
        self.chip(0).heard.take().is_some_and(|frames| !frames.is_empty())
    }

    pub(super) fn keepers_due(&self) -> Option<Duration> {
        self.keepers.iter().filter(|process| !process.is_stopped).map(|process| process.keeper.next_due_time()).min()
    }

    pub(super) fn cut_power(&mut self, module: usize) {
        let chip = &self.boards[module].chip;
        let mut fresh = Simulator::new(chip, &LineOption::usual_interface(chip.lines), Conditions::default());
        fresh.is_held = self.chip(module).is_held;
        *self.chip(module) = fresh;
    }

    /// A folder in the place of the file's draft fails every save of the first module, also root's.
    pub(super) fn let_saves_fail(&mut self, fail: bool) {
        let draft = self.idle.module(0).unwrap().store.path().with_extension("json.new");
        if fail { fs::create_dir(draft) } else { fs::remove_dir(draft) }.unwrap();
    }

    /// `None` while the chip holds noise. The points are left out.
    pub(super) fn look(&mut self, module: usize) -> Option<Look> {
        const SHAPES: [u8; 12] = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x40, 0];
        let state = self.chip(module).state().clone();
        // The MC2102 has a digit at each even address.
        let read = |digit: usize| {
            let shape = state.ram[2 * digit]? & 0x7f;
            Some(
                SHAPES.iter().zip("0123456789- ".chars()).find(|&(&known, _)| known == shape).map_or('?', |(_, it)| it),
            )
        };
        Some(((0..self.digits_of(module).len()).map(read).collect::<Option<_>>()?, state.brightness?, state.on?))
    }
}
