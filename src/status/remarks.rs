//! What an owner may have forgotten or not noticed, in sentences that say what to do about it.

use std::time::Duration;

use super::{EntryKind, ModuleStatus, Remark, along_row, entries_of_row, entry::spanning, stand_ins};
use crate::{board::Row, parse::units::spell_period, system::service};

/// All that is to be said beside the list of entries.
pub fn remarks(row: &Row, modules: &[ModuleStatus], now: Duration) -> Vec<Remark> {
    let mut remarks = Vec::new();
    if row.boards().iter().zip(modules).any(|(board, module)| !board.chip.levels.is_lit(&module.picture.image())) {
        remarks.push(Remark::new("the display is switched off", "`segctl bright on` lights it"));
    }
    let entries = entries_of_row(row, modules);
    let layers = entries.iter().filter(|entry| entry.kind == EntryKind::Layer);
    for layer in layers.filter(|layer| layer.stays() && layer.digits.is_some()) {
        let name = &layer.name;
        remarks.push(Remark::new(
            format!("the layer {name} hides what lies beneath it"),
            format!("`segctl clear --layer {name}` removes it"),
        ));
    }
    let pages = &modules[0].picture.pages;
    if pages.is_held() {
        remarks.push(Remark::new("the pages are held", "`segctl page cycle` lets them turn"));
    }
    if let Some([first, last]) = still_digits_beneath_pages(row, modules) {
        remarks.push(Remark::new(
            "main takes turns with the pages",
            format!("`segctl clear --at {first}-{last}` blanks it there"),
        ));
    }
    let own = along_row(row, modules)
        .into_iter()
        .flat_map(|(offset, board, module)| stand_ins::of_own_picture(board, &module.picture, offset, now));
    remarks.extend(own.chain(stand_ins::of_layers_and_pages(&entries, now)).map(|(_, remark)| remark));
    remarks.extend(lateness(modules));
    remarks
}

/// The digits on which the own picture has a value that nothing will ever change, and that gives `main` a turn.
fn still_digits_beneath_pages(row: &Row, modules: &[ModuleStatus]) -> Option<[usize; 2]> {
    let spans = along_row(row, modules).into_iter().map(|(offset, board, module)| {
        let digits = board.digits_among(&module.picture.unclaimed_bits_beneath_pages())?;
        Some(digits.map(|digit| digit + offset))
    });
    spans.fold(None, spanning)
}

/// Says that a change is overdue, or that no keeper is there for the next one.
pub(crate) fn lateness(modules: &[ModuleStatus]) -> Option<Remark> {
    let is_late = |module: &&ModuleStatus| !module.overdue.is_zero() || module.lacks_keeper();
    let module = modules.iter().filter(is_late).max_by_key(|module| module.overdue)?;
    let overdue = spell_period(module.overdue);
    if module.has_keeper {
        let fact = format!("a keeper is running, but something is overdue by {overdue}");
        return Some(Remark::new(fact, "restart `segctl keep`"));
    }
    let fact = match module.overdue {
        _ if module.picture.is_parked => {
            "no keeper is running, so clocks and timers are left out, and values with --stale show their fallback"
                .into()
        }
        Duration::ZERO => "no keeper is running, so nothing changes with time".into(),
        _ => format!("no keeper is running, and something is overdue by {overdue}"),
    };
    let command = if module.is_real && service::is_installed() { service::ENABLE } else { "segctl keep" };
    Some(Remark::new(fact, format!("start one with `{command}`")))
}
