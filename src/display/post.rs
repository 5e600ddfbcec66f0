//! Whether this process is a module's keeper.
//!
//! A keeper gives up its lock within a turn, and a command looks for that lock within its own. So no value falls
//! between two keepers.

use super::store::{FileState, KeeperKind, Presence, Store};
use crate::{chips::Chip, picture::Picture};

/// This process's part in keeping one module.
pub(super) enum Post {
    /// It is no keeper, or no longer one.
    None,
    /// It has taken the lock for a keeper that it is about to start.
    Reserved(Presence),
    Held(KeeperKind, Presence),
}

impl Post {
    /// Whether a keeper may send what the store has just found. A started one that may not gives up its post.
    pub(super) fn may_send(&mut self, store: &Store, chip: &Chip) -> bool {
        let Self::Held(kind, _) = self else { return true };
        let is_strange = store.has_strange_picture(chip);
        if *kind == KeeperKind::Started && (is_strange || store.has_keeper(chip, KeeperKind::Foreground)) {
            *self = Self::None;
            return false;
        }
        !is_strange
    }

    /// Takes the post or gives it up, at the end of a turn in which the picture may have been sent.
    pub(super) fn review(&mut self, store: &Store, chip: &Chip, was_sent: bool) {
        let Some(picture) = store.latest() else { return };
        match self {
            Self::Held(..) if picture.is_parked => *self = Self::None,
            Self::Held(KeeperKind::Started, _) if was_sent && !picture.needs_keeper() => *self = Self::None,
            // The folder may have been made anew.
            Self::Held(KeeperKind::Foreground, lock) if lock.descriptor().is_none() || lock.has_lost_its_folder() => {
                *lock = store.keepers_lock(chip, KeeperKind::Foreground)
            }
            Self::None if picture.needs_keeper() && !picture.is_parked => self.reserve(store, chip, picture),
            _ => {}
        }
    }

    /// Takes the lock for a new keeper, unless the module has one.
    pub(super) fn reserve(&mut self, store: &Store, chip: &Chip, picture: &Picture) {
        if store.state == FileState::Shared && chip.has_painted(picture) && !store.has_any_keeper(chip) {
            *self = Self::Reserved(store.keepers_lock(chip, KeeperKind::Started));
        }
    }
}
