//! Random commands, signals, kills and faults on one simulated chip and a made-up clock, held against the reference.
//!
//! `SEGCTL_TEST_STEPS=1000000 cargo test --release --lib sequences` makes a longer run.

mod commands;

use std::ops::Range;

use commands::Running;
use proptest::{
    prelude::RngCore,
    test_runner::{RngAlgorithm, TestRng},
};

use super::{
    processes::{KeeperProcess, Machine, ms, now, set_time},
    reference::{Millis, Place, Reference},
};
use crate::{
    chips::Dimming,
    display::Change,
    error::Error,
    picture::{LayerName, Level, PageCommand},
    running::Keeper,
    testing::apply,
};

const USUAL_STEPS: usize = 8000;
const LAYERS: [&str; 3] = ["alarm", "notice", "timer"];
const PAGES: [&str; 3] = ["cpu", "load", "tea"];
const MOST_RUNNING: usize = 4;
const FIRST_LEVEL: u8 = 2;
/// Whatever has happened, a keeper has put the display right after this long.
const RECOVERY: Millis = 2000;

struct World {
    machine: Machine,
    reference: Reference,
    running: Vec<Running>,
    started: usize,
    timer: Option<commands::KnownTimer>,
    random: TestRng,
    /// When the last trouble has been over for long enough.
    calm_at: Millis,
    /// Whether a command has sent the picture since the last trouble. It has then started any keeper that is needed.
    is_mended: bool,
}

fn name(name: &str) -> LayerName {
    LayerName::parse(name).unwrap()
}

impl World {
    fn new() -> Self {
        let mut world = Self {
            machine: Machine::new(),
            reference: Reference::new(FIRST_LEVEL, now()),
            running: Vec::new(),
            started: 0,
            timer: None,
            random: TestRng::from_seed(RngAlgorithm::ChaCha, &[21; 32]),
            calm_at: 0,
            is_mended: false,
        };
        world.change(Change::Start(Some(Level(FIRST_LEVEL))), |_| {});
        world
    }

    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    /// One time in so many, a period of up to so many tenths of a second.
    fn maybe_period(&mut self, one_in: usize, tenths: usize) -> Option<Millis> {
        (self.below(one_in) == 0).then(|| 100 * (1 + self.below(tenths) as Millis))
    }

    fn any_digits(&mut self) -> Range<usize> {
        let first = self.below(4);
        first..first + 1 + self.below(4 - first)
    }

    fn any_place(&mut self) -> Place {
        match self.below(5) {
            0 | 1 => Place::Own,
            2 => Place::Page(PAGES[self.below(PAGES.len())]),
            _ => Place::Layer(LAYERS[self.below(LAYERS.len())]),
        }
    }

    fn is_bus_held(&mut self) -> bool {
        self.machine.chip().is_held
    }

    fn note_trouble(&mut self) {
        (self.calm_at, self.is_mended) = (now() + RECOVERY, false);
    }

    /// Runs a command that ends at once. It fails if the bus is held, and only then.
    fn change(&mut self, change: Change, expected: impl FnOnce(&mut Reference)) {
        let outcome = self.machine.once(|context| apply(context, change));
        assert_eq!(outcome.is_err(), self.is_bus_held(), "{outcome:?}");
        if outcome.is_ok() {
            self.reference.sending(expected);
            self.is_mended = true;
        }
    }

    /// Lets every process do what falls due up to this time.
    fn pass_until(&mut self, end: Millis) {
        let mut rounds_at_this_time = 0;
        loop {
            for command in std::mem::take(&mut self.running) {
                self.run(command);
            }
            let is_due = self.machine.keepers_due().is_some_and(|due| due <= ms(now()));
            if is_due || self.machine.has_news {
                if self.machine.run_keepers() {
                    self.reference.sending(|_| {});
                }
                rounds_at_this_time += 1;
                assert!(rounds_at_this_time < 10, "a keeper would spin");
            } else if now() == end {
                return;
            } else {
                let due = self.running.iter().filter_map(Running::due).chain(self.machine.keepers_due()).min();
                set_time(
                    due.map_or(end, |due| (due.as_micros().div_ceil(10_000) as Millis * 10).clamp(now() + 10, end)),
                );
                self.reference.pass(now());
                rounds_at_this_time = 0;
            }
        }
    }

    fn take_a_step(&mut self) {
        match self.below(100) {
            0..22 => self.write_once(),
            22..34 => match self.any_place() {
                Place::Own => self.turn_pages(),
                place @ Place::Layer(layer) => self.change(Change::RemoveLayer(name(layer)), |it| it.remove(place)),
                place @ Place::Page(page) => self.change(Change::RemovePage(name(page)), |it| it.remove(place)),
            },
            34..36 => {
                let level = Some(self.below(9) as u8).filter(|&level| level < 8);
                let change = level.map_or(Dimming::Off, |level| Dimming::To(Level(level)));
                self.change(Change::Dim(change), |reference| reference.dim(level));
            }
            36 => self.change(Change::Start(Some(Level(FIRST_LEVEL))), |it| *it = Reference::new(FIRST_LEVEL, now())),
            37..41 => self.change_timer(),
            41..51 if self.running.len() < MOST_RUNNING => self.start(),
            51..66 if !self.running.is_empty() => {
                let index = self.below(self.running.len());
                let command = self.running.remove(index);
                self.meddle_with(command);
            }
            66..68 => self.make_trouble(),
            68..88 => self.end_trouble(),
            _ => {
                let period = self.maybe_period(1, 40).unwrap();
                self.pass_until(now() + period);
            }
        }
    }

    fn turn_pages(&mut self) {
        let page = PAGES[self.below(PAGES.len())];
        // A page of a killed command is still known here, but would be gone before the turn.
        self.change(Change::RemoveLayer(name("none")), |_| {});
        match self.below(5) {
            _ if !self.reference.has_pages() => {}
            0 if self.reference.has_page(page) => {
                self.change(Change::TurnPages(PageCommand::To(name(page))), |it| it.show_page(page))
            }
            0 | 1 => self.change(Change::TurnPages(PageCommand::Next), Reference::next_page),
            2 => self.change(Change::TurnPages(PageCommand::Hold), |reference| reference.hold(true)),
            _ => self.change(Change::TurnPages(PageCommand::Cycle), |reference| reference.hold(false)),
        }
    }

    fn make_trouble(&mut self) {
        match (self.below(7), self.machine.keepers.pop()) {
            (0, Some(_killed)) => {}
            (1, Some(mut process)) if !process.is_stopped => {
                let (parked, _) = self.machine.drive(&mut process.display, |context| process.keeper.park(context));
                assert_eq!(parked.is_err(), self.is_bus_held());
                if parked.is_ok() && self.machine.keepers.is_empty() {
                    self.reference.sending(|_| {});
                }
            }
            (2, Some(process)) => self.machine.keepers.push(KeeperProcess { is_stopped: true, ..process }),
            (choice, process) => {
                self.machine.keepers.extend(process);
                match choice {
                    3 => self.machine.cut_power(),
                    4 => self.machine.chip().is_held = true,
                    5 => self.fail_to_save(),
                    _ if self.machine.keepers.len() < 2 && !self.has_keeper_in_foreground() => {
                        let display = self.machine.open();
                        let keeper = Keeper::in_foreground(&display);
                        self.machine.keepers.push(KeeperProcess { keeper, display, is_stopped: false });
                    }
                    _ => {}
                }
            }
        }
        self.note_trouble();
    }

    fn has_keeper_in_foreground(&self) -> bool {
        self.machine.keepers.iter().any(|process| process.keeper.is_in_foreground())
    }

    /// A write that cannot be saved changes nothing for good, and it says so if a process will undo it.
    fn fail_to_save(&mut self) {
        self.change(Change::RemoveLayer(name("none")), |_| {});
        self.pass_until(now());
        if self.is_bus_held() {
            return;
        }
        self.machine.let_saves_fail(true);
        let unsaved = Change::Poke(vec![(0, 0x49)]);
        let outcome = self.machine.once(|context| apply(context, unsaved));
        let is_healed = !self.machine.keepers.is_empty() || !self.running.is_empty();
        assert_eq!(matches!(outcome, Err(Error::WillBeUndone)), is_healed, "{outcome:?}");
        if self.running.is_empty() && !self.reference.has_pages() {
            self.pass_until(now() + 3000);
        }
        self.machine.let_saves_fail(false);
    }

    fn end_trouble(&mut self) {
        let stopped = self.machine.keepers.iter_mut().map(|process| &mut process.is_stopped);
        let stopped = stopped.chain(self.running.iter_mut().map(|command| &mut command.is_stopped));
        let resumed = stopped.map(std::mem::take).filter(|&was_stopped| was_stopped).count();
        if std::mem::take(&mut self.machine.chip().is_held) || resumed > 0 {
            self.machine.has_news = true;
            self.note_trouble();
        }
    }

    /// Whether segctl promises that the display is right.
    fn is_to_be_right(&mut self) -> bool {
        let keepers = &self.machine.keepers;
        let is_kept = !keepers.is_empty() || (self.is_mended && self.running.iter().all(|command| !command.is_stopped));
        is_kept && keepers.iter().all(|process| !process.is_stopped) && now() >= self.calm_at && !self.is_bus_held()
    }
}

#[test]
fn whenever_trouble_has_been_over_for_two_seconds_the_chip_shows_what_the_reference_says() {
    let steps = std::env::var("SEGCTL_TEST_STEPS").map_or(USUAL_STEPS, |steps| steps.parse().unwrap());
    let (mut world, mut checks) = (World::new(), 0);
    for step in 0..steps {
        world.take_a_step();
        // Everything happens on a tenth of a second, and may come up to 50 ms late.
        world.pass_until(now() + 50);
        if world.is_to_be_right() {
            assert_eq!(world.machine.look(), Some(world.reference.look()), "after step {step}: {:?}", world.reference);
            checks += 1;
        }
        world.pass_until(now() + 50);
        assert_eq!(world.machine.chip().take_faults(), [""; 0], "after step {step}");
    }
    println!("{checks} of {steps} steps were checked, over {} s", now() / 1000);
    assert!(checks > steps / 3, "only {checks} steps were checked");
}
