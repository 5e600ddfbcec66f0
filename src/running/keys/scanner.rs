//! Reads a module's keys, with what some chips need round that.

use crate::{
    chips::{Detail, Keys, Scan},
    display::{EditOptions, SendScope},
    error::{Error, Result},
    picture::ChipRam,
    running::context::Context,
    system::signals,
    warning::{Warning, WarningKind},
};

/// Reads one module's keys. It remembers how the last read has gone, because some chips must be woken before the next.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum KeyScanner {
    #[default]
    NotYet,
    Answered,
    /// The chip may have lost its power.
    Unanswered,
}

impl KeyScanner {
    /// Reads the keys of the module with this index once.
    pub fn scan(&mut self, context: &mut Context, index: usize, detail: Detail) -> Result<Scan> {
        let keys = &context.display.module(index)?.board().chip.readable_keys()?.clone();
        if *self == Self::NotYet {
            prepare_first_scan(context, index, keys)?;
        }
        let before = std::mem::replace(self, Self::Unanswered);
        // A chip that has not been answering is read in full, so that a slow pull-up cannot pass for keys.
        let detail = if before == Self::Answered { detail } else { Detail::AllBits };
        let scan = context.display.module(index)?.read_keys(keys, detail)?;
        if scan.down.is_err() {
            return Ok(scan);
        }
        if before == Self::Unanswered && keys.keypad.starts_when_lit.is_some() {
            // After a power cut it would see no key until somebody happened to write.
            send_picture(context, index)?;
        }
        *self = Self::Answered;
        Ok(scan)
    }
}

fn prepare_first_scan(context: &mut Context, index: usize, keys: &Keys) -> Result<()> {
    let module = context.display.module(index)?;
    module.forget_old_presses(keys)?;
    let Some(start_up) = keys.keypad.starts_when_lit else { return Ok(()) };
    let picture = module.load();
    if keys.keypad.stops_when_dark && !picture.image().on {
        let cause = format!("the {} sees no key while its display is off", module.board().chip.name);
        module
            .transport
            .warn(Warning::new(WarningKind::KeysWhileDark, cause).with_remedy("darken it with `segctl clear`"));
    } else if picture.chip_ram == ChipRam::Undefined {
        send_picture(context, index)?;
        signals::sleep(start_up)?;
    }
    Ok(())
}

fn send_picture(context: &mut Context, index: usize) -> Result<()> {
    let (outcome, keeper) = context.display.edit_alone(index, EditOptions::ONCE, |_| Ok(SendScope::Whole));
    context.keepers.extend(keeper);
    match outcome {
        // Whatever another process sends lights the chip just as well.
        Err(Error::WillBeUndone) => Ok(()),
        outcome => outcome,
    }
}
