//! Finds a process that was started with other settings, or by an earlier release, and that would undo a write or fail
//! to keep it. Such a process cannot be replaced, so it is named.

use super::{keeper_role::Keepers, store::KeeperMark};
use crate::{
    error::{Error, Result},
    picture::Picture,
    warning::{Warning, WarningKind},
};

const OTHER_LINES: &str = "on other lines";
const OTHER_BOARD: &str = "with another board";
const EARLIER_RELEASE: &str = "as an earlier release";

/// Fails if there is such a process, now that this picture has been saved.
pub(super) fn check(Keepers { store, chip, transport }: Keepers, picture: &Picture) -> Result<()> {
    // Each with the byte that it locks while it runs.
    let mut suspects = Vec::new();
    for writer in picture.running_writers.iter().filter(|writer| !store.is_own_writer(writer.id)) {
        match (writer.lines, &writer.board) {
            (None, _) => suspects.push((writer.id.0, EARLIER_RELEASE)),
            (_, Some(board)) if *board != picture.board => suspects.push((writer.id.0, OTHER_BOARD)),
            (Some(lines), _) if lines != transport.lines_hash => suspects.push((writer.id.0, OTHER_LINES)),
            _ => {}
        }
    }
    if store.has_keeper(chip, KeeperMark::Foreground) {
        if !store.has_keeper(chip, KeeperMark::ForegroundOn(transport.lines_hash)) {
            suspects.push((store.keeper_byte(chip, KeeperMark::Foreground), OTHER_LINES));
        }
    } else if picture.needs_keeper() {
        suspects.push((store.keeper_byte(chip, KeeperMark::ForegroundOfVersion5), EARLIER_RELEASE));
    }
    match suspects.into_iter().find_map(|(byte, with)| Some((store.describe_holder(byte)?, with))) {
        Some((process, with)) => Err(Error::OutdatedProcess { process, with }),
        None => Ok(()),
    }
}

/// The warning for a keeper that has these lines in another order, and so keeps another picture. It may be the one that
/// has them right, so it is left running.
pub(super) fn keeper_in_another_order(Keepers { store, chip, transport }: Keepers) -> Option<Warning> {
    let process =
        transport.picture_names_in_any_order().iter().find_map(|name| store.describe_keeper_of(name, chip))?;
    let warning = Warning::new(WarningKind::OtherOrder, format!("{process} drives these lines in another order"));
    Some(warning.with_remedy("if this order is the right one, stop or restart that process"))
}
