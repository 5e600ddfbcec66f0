//! Why a display shows what it does: each layer and page with its state and its writer, and what is late.
//!
//! It goes by the pictures as they were last sent, and changes nothing.

mod entry;
mod remark;
mod remarks;
pub(crate) mod stand_ins;

use std::time::Duration;

pub use entry::{Entry, EntryKind, ReadoutKind, State};
pub use remark::Remark;
pub(crate) use remarks::lateness;
pub use remarks::remarks;

use crate::{
    board::{Board, Row},
    display::Module,
    picture::Picture,
    system::time::Now,
};

/// A running keeper is always a little late. Less than this does not count as overdue.
const LEAST_OVERDUE: Duration = Duration::from_secs(1);

/// What is remembered of one module.
pub struct ModuleStatus {
    pub picture: Picture,
    /// Whether another board has lit the display, which this one finds blank.
    pub hides_another_board: bool,
    pub has_keeper: bool,
    /// Whether it is real, so that the unit for `segctl keep` may serve it.
    is_real: bool,
    /// How late the oldest change is that nobody has sent, or else zero.
    pub overdue: Duration,
    /// The layers from the top down, then `main`, and then the other pages.
    pub entries: Vec<Entry>,
}

impl ModuleStatus {
    /// Reads the picture's file, without locking the bus. A picture that is missing counts as a blank one.
    pub fn read(module: &mut Module, now: Now) -> Self {
        module.store.forget();
        let (picture, hides_another_board) = module.remembered();
        // A scroll or a blink stores only its phase, so its next step counts from when the picture was saved.
        let saved_ago = module.store.saved_at().map_or(Duration::ZERO, |saved| now.wall.saturating_sub(saved));
        let due = picture.next_change_of_any(now.boot.saturating_sub(saved_ago));
        let late = due.map_or(Duration::ZERO, |due| now.boot.saturating_sub(due));
        Self {
            hides_another_board,
            is_real: module.simulator().is_none(),
            has_keeper: module.has_keeper(),
            overdue: if late < LEAST_OVERDUE { Duration::ZERO } else { late },
            entries: Entry::all_of(module.board(), &picture, &module.store.ended_writers(&picture)),
            picture,
        }
    }

    /// Whether time is to change something, and no keeper is there to send it.
    pub fn lacks_keeper(&self) -> bool {
        !self.has_keeper && (self.picture.needs_keeper() || self.entries.iter().any(|entry| entry.has_dead_writer))
    }
}

/// The entries of a row's modules as one list, with their digits counted along the row as `--at` counts them.
pub fn entries_of_row(row: &Row, modules: &[ModuleStatus]) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for (offset, _, module) in along_row(row, modules) {
        for part in module.entries.iter().map(|entry| entry.moved_right(offset)) {
            match entries.iter_mut().find(|entry| entry.kind == part.kind && entry.name == part.name) {
                Some(entry) => entry.join(part),
                None => entries.push(part),
            }
        }
    }
    entries.sort_by_key(|entry| entry.kind);
    entries
}

/// Each module from the viewer's left, after the number of digits before it.
fn along_row<'a>(row: &'a Row, modules: &'a [ModuleStatus]) -> Vec<(usize, &'a Board, &'a ModuleStatus)> {
    let (mut placed, mut offset) = (Vec::new(), 0);
    for (index, board) in row.as_seen() {
        placed.push((offset, board, &modules[index]));
        offset += board.digit_count();
    }
    placed
}
