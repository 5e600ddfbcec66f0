//! The checks of the remembered picture: whether it can be kept, whether anything in it hides a write, and whether it
//! is up to date.

use crate::{
    board::Board,
    chips::Check,
    display::Module,
    parse::names::listed,
    picture::{Layer, Pages, Picture, StandIn},
    status::{ModuleStatus, Remark, lateness, stand_ins},
    system::{service, time::Now},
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

/// Warns of a change that is overdue, and of each value that is stale or shows its fallback.
pub(super) fn check_freshness(module: &mut Module) -> Vec<Check> {
    let now = Now::read();
    let status = ModuleStatus::read(module, now);
    let mut remarks = stand_ins::of_own_picture(module.board(), &status.picture, 0, now.boot);
    remarks.extend(stand_ins::of_layers_and_pages(&status.entries, now.boot));
    let not_fresh = remarks.into_iter().map(|(stand_in, Remark { fact, remedy })| {
        Check::warned(if stand_in == StandIn::Fallback { "value" } else { "stale" }, fact, remedy)
    });
    let late = lateness(&[status]).map(|Remark { fact, remedy }| Check::warned("keeper", fact, remedy));
    late.or_else(|| check_unit(module)).into_iter().chain(not_fresh).collect()
}

/// Names the unit for `segctl keep`, if that is installed and does not keep this module. A bench needs none.
fn check_unit(module: &mut Module) -> Option<Check> {
    let is_unused = module.simulator().is_none() && !module.has_foreground_keeper() && service::is_installed();
    is_unused.then(|| Check::ok("keeper", format!("for a display that runs unattended, run `{}`", service::ENABLE)))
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
