//! Random commands, signals, kills and faults on simulated chips and made-up clocks, held against the reference.
//!
//! `SEGCTL_TEST_STEPS=1000000 cargo test --release --lib sequences` makes a longer run.

mod commands;
mod trouble;

use std::ops::Range;

use commands::{Running, Write};
use proptest::{
    prelude::RngCore,
    test_runner::{RngAlgorithm, TestRng},
};

use super::{
    processes::{Machine, ms, now, set_time, step_wall_clock, wall},
    reference::{DAY, ENTRY_TIMES, Millis, Place, Reference},
};
use crate::{
    chips::Dimming,
    display::Change,
    picture::{LayerName, Level, PageCommand},
    testing::apply,
};

const USUAL_STEPS: usize = 5000;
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
    fn new(modules: usize) -> Self {
        let mut world = Self {
            machine: Machine::new(modules),
            reference: Reference::new(FIRST_LEVEL, now(), wall()),
            running: Vec::new(),
            started: 0,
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

    fn is_row(&self) -> bool {
        self.machine.modules().len() > 1
    }

    /// Only the last module is ever out of reach.
    fn is_unplugged(&mut self) -> bool {
        self.machine.chip(self.machine.modules().end - 1).is_held
    }

    /// Whether no command reaches any module.
    fn is_cut_off(&mut self) -> bool {
        self.is_unplugged() && !self.is_row()
    }

    fn is_calm(&mut self) -> bool {
        !self.is_unplugged() && now() >= self.calm_at
    }

    fn note_trouble(&mut self) {
        (self.calm_at, self.is_mended) = (now() + RECOVERY, false);
    }

    fn change(&mut self, change: Change, expected: impl FnOnce(&mut Reference)) {
        let outcome = self.machine.once(|context| apply(context, change));
        self.expect(outcome, expected);
    }

    /// A command that ends at once fails if a module is out of reach, and only then. It counts if it has reached any.
    fn expect(&mut self, outcome: crate::error::Result<()>, expected: impl FnOnce(&mut Reference)) {
        assert_eq!(outcome.is_err(), self.is_unplugged(), "{outcome:?}");
        if !self.is_cut_off() {
            self.reference.sending(expected);
            self.is_mended = true;
        }
    }

    /// Runs a command that changes nothing.
    fn send(&mut self) {
        self.change(Change::RemoveLayer(name("none")), |_| {});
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
                let due =
                    self.running.iter().filter_map(Running::next_due_time).chain(self.machine.keepers_due()).min();
                set_time(
                    due.map_or(end, |due| (due.as_micros().div_ceil(10_000) as Millis * 10).clamp(now() + 10, end)),
                );
                let entry = self.reference.entry_in_force();
                self.reference.pass(now());
                // The table starts no keeper, so an entry may have to wait for the next command.
                self.is_mended &= self.reference.entry_in_force() == entry;
                rounds_at_this_time = 0;
            }
        }
    }

    fn take_a_step(&mut self) {
        match self.below(100) {
            0..18 => {
                let write = self.any_write();
                self.write_once(&write);
            }
            18..20 => {
                let (place, digits) = self.any_place_for_a_clock();
                self.detach_clock(place, digits);
            }
            20 => self.set_wall_clock(),
            21 => self.change_table(),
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
            36 => self.change(Change::Start(Some(Level(FIRST_LEVEL))), |it| it.init(FIRST_LEVEL)),
            37..41 => self.change_timer(),
            41..49 if self.running.len() < MOST_RUNNING => self.start_write(),
            49..51 if self.running.len() < MOST_RUNNING => self.start_any_clock(),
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
        self.send();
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

    /// Steps it by whole seconds, forwards or back, to shortly before or after an entry of the table.
    fn set_wall_clock(&mut self) {
        if !self.is_calm() {
            return;
        }
        self.send();
        let (day, entry) = (wall() / DAY + self.below(3) as Millis - 1, ENTRY_TIMES[self.below(2)]);
        step_wall_clock(day * DAY + entry + 5000 - 1000 * self.below(20) as Millis + wall() % 1000);
        self.reference.step_wall_clock(wall());
        self.send();
    }

    /// Edits the configuration. The commands that are running have read the old one.
    fn change_table(&mut self) {
        if !self.is_calm() {
            return;
        }
        self.send();
        let table = (self.below(4) > 0).then(|| [self.below(3) as u8, self.below(3) as u8]);
        self.machine.table = table;
        self.change(Change::RemoveLayer(name("none")), |reference| reference.change_table(table));
    }

    #[track_caller]
    fn assert_is_right(&mut self, module: usize, when: &str) {
        let expected = Some(self.reference.look(self.machine.digits_of(module)));
        assert_eq!(self.machine.look(module), expected, "module {module}, {when}: {:?}", self.reference);
    }

    /// Whether segctl promises that this module is right.
    fn is_to_be_right(&mut self, module: usize) -> bool {
        let keepers = &self.machine.keepers;
        let is_kept = keepers.iter().any(|process| process.modules.contains(&module))
            || (self.is_mended && self.running.iter().all(|command| !command.is_stopped));
        is_kept && keepers.iter().all(|process| !process.is_stopped) && self.is_calm()
    }
}

/// Whenever trouble has been over for two seconds, each chip must show what the reference says.
fn hold_against_the_reference(modules: usize) {
    let steps = std::env::var("SEGCTL_TEST_STEPS").map_or(USUAL_STEPS / modules, |steps| steps.parse().unwrap());
    let (mut world, mut checks) = (World::new(modules), 0);
    for step in 0..steps {
        world.take_a_step();
        // Everything happens on a tenth of a second, and may come up to 50 ms late.
        world.pass_until(now() + 50);
        for module in 0..modules {
            if world.is_to_be_right(module) {
                world.assert_is_right(module, &format!("step {step}"));
                checks += 1;
            }
        }
        world.pass_until(now() + 50);
        for module in 0..modules {
            assert_eq!(world.machine.chip(module).take_faults(), [""; 0], "module {module}, step {step}");
        }
    }
    println!("{} of {steps} steps were checked, over {} s", checks / modules, now() / 1000);
    assert!(checks / modules > steps / 3, "only {checks} checks were made");
}

#[test]
fn one_module_shows_what_the_reference_says() {
    hold_against_the_reference(1);
}

#[test]
fn a_row_with_a_loose_plug_shows_what_the_reference_says() {
    hold_against_the_reference(2);
}

#[test]
fn main_gets_no_turn_for_what_lay_beneath_a_page_that_has_just_ended() {
    for signalled in 0..2 {
        let mut world = World::new(2);
        world.write_once(&Write::plain(Place::Own, 3..4, None));
        world.write_once(&Write::plain(Place::Page("cpu"), 1..2, None));
        world.detach_clock(Place::Page("load"), 0..4);
        world.change(Change::TurnPages(PageCommand::To(name("load"))), |it| it.show_page("load"));
        let keeper = world.machine.keepers.remove(signalled);
        world.signal_keeper(keeper);
        world.pass_until(now() + RECOVERY);
        (0..2).for_each(|module| world.assert_is_right(module, "after the signal"));
    }
}

#[test]
fn main_gets_no_turn_for_a_scroll_that_a_write_to_another_module_has_ended() {
    let mut world = World::new(2);
    world.write_once(&Write::plain(Place::Page("cpu"), 2..4, None));
    world.write_once(&Write::endless_scroll(Place::Own, 0..4));
    world.pass_until(now() + 4900);
    world.write_once(&Write::plain(Place::Own, 0..1, None));
    world.pass_until(now() + 150);
    (0..2).for_each(|module| world.assert_is_right(module, "after the first turn"));
}

#[test]
fn a_replaced_notice_does_not_take_its_successor_off_a_module_that_it_had_missed() {
    let mut world = World::new(2);
    world.machine.chip(1).is_held = true;
    world.start(Write::plain(Place::Layer("notice"), 0..1, Some(700)));
    world.pass_until(now() + 100);
    world.detach_clock(Place::Layer("notice"), 1..3);
    world.end_trouble();
    world.pass_until(now() + RECOVERY + 50);
    (0..2).for_each(|module| world.assert_is_right(module, "after it is plugged in"));
}

#[test]
fn a_clock_that_is_replaced_on_an_unplugged_module_ends() {
    let mut world = World::new(2);
    world.start_clock(Place::Layer("alarm"), 2..4);
    world.machine.chip(1).is_held = true;
    world.write_once(&Write::plain(Place::Layer("alarm"), 0..1, None));
    world.pass_until(now() + 3000);
    assert!(world.running.is_empty());
    world.assert_is_right(0, "after the clock's next steps");
}
