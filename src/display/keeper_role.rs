//! Whether this process is a module's keeper.
//!
//! A keeper gives up its lock while it has the bus lock, and a command looks for a keeper's lock while it has the bus
//! lock. So no value falls between two keepers.

use super::store::{KeeperKind, LivenessLock, Store};
use crate::{chips::Chip, picture::Picture};

/// This process's part in keeping one module. The lock lets other processes see it.
pub(super) enum KeeperRole {
    /// It is no keeper, or no longer one.
    None,
    /// A command has started it, and it ends when nothing is timed any more.
    Background(LivenessLock),
    /// It is `segctl keep`.
    Foreground(LivenessLock),
}

/// What a keeper that is about to be started inherits. While this lives, no other command starts one.
pub(super) struct KeeperHandover {
    pub(super) lock: LivenessLock,
    /// For when the keeper cannot read the file.
    pub(super) picture: Picture,
}

impl KeeperHandover {
    /// Takes the lock for a new keeper. `None` if the module has one, or if none could send this picture.
    pub(super) fn reserve(store: &Store, chip: &Chip, picture: &Picture) -> Option<Self> {
        let is_possible = store.is_shared() && chip.has_painted(picture) && !store.has_any_keeper(chip);
        is_possible.then(|| Self { lock: store.lock_as_keeper(chip, KeeperKind::Background), picture: picture.clone() })
    }
}

impl KeeperRole {
    /// The lock by which others see this keeper. `None` if it is none.
    pub(super) fn lock(&self) -> Option<&LivenessLock> {
        match self {
            Self::None => None,
            Self::Background(lock) | Self::Foreground(lock) => Some(lock),
        }
    }

    /// Whether this process may send what the store has just found. A keeper in the background that may not resigns.
    pub(super) fn may_send(&mut self, store: &Store, chip: &Chip) -> bool {
        match self {
            Self::None => true,
            Self::Foreground(_) => !store.has_foreign_picture(chip),
            Self::Background(_)
                if store.has_foreign_picture(chip) || store.has_keeper(chip, KeeperKind::Foreground) =>
            {
                *self = Self::None;
                false
            }
            Self::Background(_) => true,
        }
    }

    /// After an edit, a keeper resigns if it is no longer needed. Any other process returns the keeper that is needed.
    pub(super) fn after_edit(&mut self, store: &Store, chip: &Chip, was_sent: bool) -> Option<KeeperHandover> {
        let picture = store.latest()?;
        match self {
            Self::None if picture.needs_keeper() && !picture.is_parked => {
                return KeeperHandover::reserve(store, chip, picture);
            }
            Self::Background(_) | Self::Foreground(_) if picture.is_parked => *self = Self::None,
            Self::Background(_) if was_sent && !picture.needs_keeper() => *self = Self::None,
            // The folder may have been made anew.
            Self::Foreground(lock) if lock.descriptor().is_none() || lock.is_state_dir_deleted() => {
                *lock = store.lock_as_keeper(chip, KeeperKind::Foreground)
            }
            _ => {}
        }
        None
    }
}
