//! Finds a process that was started with other settings, or by an earlier release, and that would undo a write or fail
//! to keep it. Such a process cannot be replaced, so it is named.

use super::{keeper_role::Keepers, store::KeeperMark};
use crate::{
    error::{Error, Result},
    picture::Picture,
};

const OTHER_LINES: &str = "on other lines";
const OTHER_BOARD: &str = "with another board";
const EARLIER_RELEASE: &str = "as an earlier release";

/// Fails if there is such a process, now that this picture has been saved.
pub(super) fn check(Keepers { store, chip, port }: Keepers, picture: &Picture) -> Result<()> {
    // Each with the byte that it locks while it runs.
    let mut suspects = Vec::new();
    for writer in picture.running_writers.iter().filter(|writer| !store.is_own_writer(writer.id)) {
        match (writer.lines, &writer.board) {
            (None, _) => suspects.push((writer.id.0, EARLIER_RELEASE)),
            (_, Some(board)) if *board != picture.board => suspects.push((writer.id.0, OTHER_BOARD)),
            (Some(lines), _) if lines != port.lines_hash => suspects.push((writer.id.0, OTHER_LINES)),
            _ => {}
        }
    }
    if store.has_keeper(chip, KeeperMark::Foreground) {
        if !store.has_keeper(chip, KeeperMark::ForegroundOn(port.lines_hash)) {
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
