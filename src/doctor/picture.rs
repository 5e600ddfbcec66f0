//! The checks of the remembered picture: whether it can be kept, whether anything in it hides a write, and whether it
//! is up to date.

use crate::{
    board::Board,
    chips::Check,
    display::Module,
    parse::{escape, names::listed, units::spell_period},
    picture::{Layer, Pages, Picture, StandIn},
    status::{Entry, EntryKind, ModuleStatus, Remark, lateness},
    system::time::Now,
};

/// Says what would keep a plain write from showing. The user may want it so, which is why none of it is a failure.
pub(super) fn check_visibility(board: &Board, picture: &Picture) -> Vec<Check> {
    let mut checks: Vec<Check> = picture.layers.iter().rev().map(|layer| check_layer(board, layer)).collect();
    checks.extend(check_pages(&picture.pages));
    if !board.chip.levels.is_lit(&picture.own) {
        checks.push(Check::ok("light", "switched off, so writes stay dark until `segctl bright on`"));
    }
    checks
}

/// Warns of a change that is overdue, and of each value that has gone stale or should have.
pub(super) fn check_freshness(module: &mut Module) -> Vec<Check> {
    let now = Now::read();
    let status = ModuleStatus::read(module, now);
    let stale: Vec<Check> = status.entries.iter().filter_map(|entry| check_stale(entry, now)).collect();
    let late = lateness(&[status]).map(|Remark { fact, remedy }| Check::warned("keeper", fact, remedy));
    late.into_iter().chain(stale).collect()
}

fn check_stale(entry: &Entry, now: Now) -> Option<Check> {
    let since = if let Some(StandIn::Stale(since)) = entry.stand_in { since } else { entry.stale_at? };
    let (name, period) = (&entry.name, spell_period(now.boot.checked_sub(since)?));
    let (value, option) = match entry.kind {
        EntryKind::Layer => (format!("the layer {name}"), format!(" --layer {name}")),
        EntryKind::Page => (format!("the page {name}"), format!(" --page {name}")),
        EntryKind::Main => ("a value of the own picture".to_owned(), String::new()),
    };
    // The own picture knows only its last writer, who may have written other digits.
    let parent =
        entry.author.as_ref().and_then(|author| author.parent.as_ref()).filter(|_| entry.kind != EntryKind::Main);
    let job =
        parent.map_or("the job that writes it".to_owned(), |parent| format!("its job ({})", escape::line(parent)));
    Some(Check::warned(
        "stale",
        format!("{value} has been stale for {period}"),
        format!("find out why {job} has stopped, or run `segctl clear{option}`"),
    ))
}

fn check_pages(pages: &Pages) -> Option<Check> {
    let names = pages.names();
    (names.len() > 1).then(|| match pages.is_held() {
        true => Check::ok("pages", format!("{} is held until `segctl page cycle`", pages.showing_name())),
        false => Check::ok("pages", format!("{} take turns, and a plain write goes to main", listed(&names))),
    })
}

fn check_layer(board: &Board, layer: &Layer) -> Check {
    let name = layer.name.as_str();
    match board.digits_under(layer) {
        Some([1, last]) if last == board.digit_count() => Check::warned(
            "layer",
            format!("{name} hides every digit, so a plain write does not show"),
            format!("if it should have gone, run `segctl clear --layer {name}`"),
        ),
        Some([first, last]) if first == last => Check::ok("layer", format!("{name} hides digit {first}")),
        Some([first, last]) => Check::ok("layer", format!("{name} hides digits {first} to {last}")),
        None => Check::ok("layer", format!("{name} hides none of the digits in use")),
    }
}

/// Checks that the picture can be stored. Writes still show if it cannot, so the worst verdict is a warning.
pub(super) fn check_folder(module: &mut Module) -> Check {
    let rehearsed = module.store.check_can_save();
    module.load();
    let folder = module.store.path().parent().map(|folder| folder.display().to_string()).unwrap_or_default();
    match (rehearsed, module.store.warnings.take().pop()) {
        (Err(error), _) => Check::warned(
            "folder",
            format!(
                "no picture can be kept in {folder}: {error}; the display works, \
                 but each command forgets the brightness, the LEDs and the digits outside --at"
            ),
            "let this user write there, or choose another folder with --state-dir",
        ),
        (Ok(()), Some(warning)) => Check::warned("folder", warning.cause, "the next write replaces it"),
        (Ok(()), None) => Check::ok("folder", format!("the picture is kept in {folder}")),
    }
}
