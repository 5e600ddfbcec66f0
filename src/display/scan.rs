//! Reads a display's keys, with what some chips need round that.

use std::time::Duration;

use super::{Module, module::Sending, port::Access};
use crate::{
    bus::turn::Urgency,
    chips::{Keys, Scan},
    display::store::KeptScan,
    error::Result,
    picture::ChipRam,
    system::{signals, time::monotonic},
    warning::{Concern, Warning},
};

/// How the reading of the keys has gone so far.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scanning {
    NotYet,
    Answered,
    /// The chip may have lost its power.
    Unanswered,
}

impl Module {
    /// Reads the keys once.
    pub fn scan_keys(&mut self) -> Result<Scan> {
        let keys = &self.board.chip.readable_keys()?.clone();
        if self.scanning == Scanning::NotYet {
            self.prepare_keys(keys)?;
        }
        let before = std::mem::replace(&mut self.scanning, Scanning::Unanswered);
        let scan = self.read_keys(keys)?;
        if scan.down.is_err() {
            return Ok(scan);
        }
        if before == Scanning::Unanswered && keys.keypad.starts_when_lit.is_some() {
            // After a power cut it would see no key until somebody happened to write.
            self.update(|_, _| Ok(Sending::Whole))?;
        }
        self.scanning = Scanning::Answered;
        Ok(scan)
    }

    /// Reads the keys once, but never sends the picture. So a chip whose display has not been on may see no key.
    pub(crate) fn peek_at_keys(&mut self) -> Result<Scan> {
        let keys = &self.board.chip.readable_keys()?.clone();
        self.forget_old_presses(keys)?;
        self.read_keys(keys)
    }

    /// A chip that forgets its keys when they are read has kept every press since the last read, however long ago.
    fn forget_old_presses(&mut self, keys: &Keys) -> Result<()> {
        let Some(recovery) = keys.keypad.recovers_from_read else { return Ok(()) };
        self.read_keys(keys)?;
        signals::sleep(recovery)
    }

    fn prepare_keys(&mut self, keys: &Keys) -> Result<()> {
        self.forget_old_presses(keys)?;
        let Some(start_up) = keys.keypad.starts_when_lit else { return Ok(()) };
        let picture = self.recall();
        if keys.keypad.stops_when_dark && !picture.image().on {
            let cause = format!("the {} sees no key while its display is off", self.board.chip.name);
            self.port.warn(Warning::new(Concern::KeysWhileDark, cause).with_remedy("darken it with `segctl clear`"));
        } else if picture.chip_ram == ChipRam::Undefined {
            self.update(|_, _| Ok(Sending::Whole))?;
            signals::sleep(start_up)?;
        }
        Ok(())
    }

    fn read_keys(&mut self, keys: &Keys) -> Result<Scan> {
        self.in_turn(Urgency::KeyScan, |module, access| match keys.keypad.recovers_from_read {
            Some(recovery) => module.read_or_share(access, keys, recovery),
            None => module.port.talk(access, |link| keys.reader.scan(link)),
        })
    }

    /// Reads the keys of a chip that forgets them when they are read. Until it has scanned them again, it would
    /// report none. So for that long the last reading is used, whichever process made it.
    fn read_or_share(&mut self, access: &mut Access, keys: &Keys, recovery: Duration) -> Result<Scan> {
        let last = self.store.recall_keys();
        if let Some(last) = last.filter(|last| (last.at..last.at + recovery).contains(&monotonic())) {
            return Ok(Scan { bytes: last.bytes, down: Ok(last.down) });
        }
        let scan = self.port.talk(access, |link| keys.reader.scan(link))?;
        if let Ok(down) = &scan.down {
            self.store.keep_keys(KeptScan { at: monotonic(), bytes: scan.bytes.clone(), down: down.clone() });
        }
        Ok(scan)
    }
}
