//! What goes wrong in a sequence: keepers that die or stop, power cuts, a loose plug and a full folder.

use super::World;
use crate::{
    display::Change,
    error::Error,
    running::{
        Keeper,
        tests::processes::{KeeperProcess, now},
    },
    testing::apply,
};

impl World {
    pub(super) fn make_trouble(&mut self) {
        let last_module = self.machine.modules().end - 1;
        match (self.below(7), self.machine.keepers.pop()) {
            (0, Some(_killed)) => {}
            (1, Some(process)) if !process.is_stopped => self.signal_keeper(process),
            (2, Some(process)) => self.machine.keepers.push(KeeperProcess { is_stopped: true, ..process }),
            (choice, process) => {
                self.machine.keepers.extend(process);
                match choice {
                    3 => self.machine.cut_power(last_module),
                    4 => self.machine.chip(last_module).is_held = true,
                    5 if !self.is_row() => self.fail_to_save(),
                    _ if !self.has_keeper_in_foreground() => {
                        let (display, modules) = (self.machine.open(), self.machine.modules());
                        let keeper = Keeper::in_foreground(&display);
                        self.machine.keepers.push(KeeperProcess { keeper, display, modules, is_stopped: false });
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

    pub(super) fn signal_keeper(&mut self, KeeperProcess { mut keeper, mut display, modules, .. }: KeeperProcess) {
        let (parked, _) = self.machine.drive_modules(modules.clone(), &mut display, |context| keeper.park(context));
        assert_eq!(parked.is_err(), self.machine.chip(modules.end - 1).is_held);
        // A keeper in the background gives way to one in the foreground, and sends nothing more.
        if parked.is_ok() && !self.has_keeper_in_foreground() {
            let digits = (!keeper.is_in_foreground()).then(|| self.machine.digits_of(modules.start));
            self.reference
                .sending(|reference| digits.iter().for_each(|digits| reference.end_clocks_and_timers(digits)));
        }
        drop(display);
        self.let_the_row_see_it();
    }

    /// Each module of a row would see a process's end at a time of its own, and the reference has only one time.
    pub(super) fn let_the_row_see_it(&mut self) {
        if self.is_row() {
            self.send();
        }
    }

    /// A write that cannot be saved changes nothing for good, and it says so if a process will undo it.
    fn fail_to_save(&mut self) {
        self.send();
        self.pass_until(now());
        if self.is_unplugged() {
            return;
        }
        self.machine.let_saves_fail(true);
        let unsaved = Change::Poke(vec![(0, 0x49)]);
        let outcome = self.machine.once(|context| apply(context, unsaved));
        let is_refreshed = !self.machine.keepers.is_empty() || !self.running.is_empty();
        assert_eq!(matches!(outcome, Err(Error::WillBeUndone)), is_refreshed, "{outcome:?}");
        if self.running.is_empty() && !self.reference.has_pages() {
            self.pass_until(now() + 3000);
        }
        self.machine.let_saves_fail(false);
    }

    pub(super) fn end_trouble(&mut self) {
        let stopped = self.machine.keepers.iter_mut().map(|process| &mut process.is_stopped);
        let stopped = stopped.chain(self.running.iter_mut().map(|command| &mut command.is_stopped));
        let resumed = stopped.map(std::mem::take).filter(|&was_stopped| was_stopped).count();
        let last_module = self.machine.modules().end - 1;
        if std::mem::take(&mut self.machine.chip(last_module).is_held) || resumed > 0 {
            self.machine.has_news = true;
            self.note_trouble();
        }
    }
}
