//! Reads a module's keys, with what some chips need round that.

use super::{
    agreement::Agreement,
    module::Module,
    terms::{Sending, Terms},
};
use crate::{
    chips::{Detail, Keys, Scan},
    error::{Error, Result},
    picture::ChipRam,
    system::signals,
    warning::{Concern, Warning},
};

/// How the reading of one module's keys has gone so far.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Scanner {
    #[default]
    NotYet,
    Answered,
    /// The chip may have lost its power.
    Unanswered,
}

impl Scanner {
    /// Reads the keys once.
    pub fn scan(&mut self, module: &mut Module, detail: Detail) -> Result<Scan> {
        let keys = &module.board().chip.readable_keys()?.clone();
        if *self == Self::NotYet {
            prepare(module, keys)?;
        }
        let before = std::mem::replace(self, Self::Unanswered);
        // A chip that has not been answering is read in full, so that a slow pull-up cannot pass for keys.
        let scan = module.read_keys(keys, if before == Self::Answered { detail } else { Detail::AllBits })?;
        if scan.down.is_err() {
            return Ok(scan);
        }
        if before == Self::Unanswered && keys.keypad.starts_when_lit.is_some() {
            // After a power cut it would see no key until somebody happened to write.
            light(module)?;
        }
        *self = Self::Answered;
        Ok(scan)
    }

    /// Reads the keys once, but never sends the picture. So a chip whose display has not been on may see no key.
    pub(crate) fn peek(module: &mut Module) -> Result<Scan> {
        let keys = &module.board().chip.readable_keys()?.clone();
        forget_old_presses(module, keys)?;
        module.read_keys(keys, Detail::AllBits)
    }
}

/// A chip that forgets its keys when they are read has kept every press since the last read, however long ago.
fn forget_old_presses(module: &mut Module, keys: &Keys) -> Result<()> {
    let Some(recovery) = keys.keypad.recovers_from_read else { return Ok(()) };
    module.read_keys(keys, Detail::AllBits)?;
    signals::sleep(recovery)
}

fn prepare(module: &mut Module, keys: &Keys) -> Result<()> {
    forget_old_presses(module, keys)?;
    let Some(start_up) = keys.keypad.starts_when_lit else { return Ok(()) };
    let picture = module.recall();
    if keys.keypad.stops_when_dark && !picture.image().on {
        let cause = format!("the {} sees no key while its display is off", module.board().chip.name);
        module.warn(Warning::new(Concern::KeysWhileDark, cause).with_remedy("darken it with `segctl clear`"));
    } else if picture.chip_ram == ChipRam::Undefined {
        light(module)?;
        signals::sleep(start_up)?;
    }
    Ok(())
}

fn light(module: &mut Module) -> Result<()> {
    match module.edit(Terms::ONCE, &Agreement::ALONE, |_| Ok(Sending::Whole)) {
        // Whatever another process sends lights the chip just as well.
        Err(Error::WillBeUndone) => Ok(()),
        outcome => outcome,
    }
}
