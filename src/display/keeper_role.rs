//! Whether this process is a module's keeper, and when another is to be started.
//!
//! A keeper gives up its lock while it has the bus lock, and a command looks for a keeper's lock while it has the bus
//! lock. So no value falls between two keepers.

use super::{
    store::{KeeperMark, LivenessLock, Store},
    transport::Transport,
};
use crate::{chips::Chip, picture::Picture, system::signals::BlockedSignals};

/// This process's part in keeping one module. Its locks let other processes see it.
pub(super) enum KeeperRole {
    /// It is no keeper, or no longer one.
    None,
    /// A command has started it, and it ends when nothing is timed any more.
    Background(LivenessLock),
    /// It is `segctl keep`. The second lock tells its lines.
    Foreground([LivenessLock; 2]),
}

/// What a keeper that is about to be started inherits. While this lives, no other command starts one.
pub(super) struct KeeperHandover {
    pub(super) lock: LivenessLock,
    /// For when the keeper cannot read the file.
    pub(super) picture: Picture,
    /// A signal must not end the command between its timed picture and the keeper's start.
    _blocked: BlockedSignals,
}

/// The keepers that one module may have, as a process with these lines and this speed sees them.
#[derive(Clone, Copy)]
pub(super) struct Keepers<'a> {
    pub(super) store: &'a Store,
    pub(super) chip: &'a Chip,
    pub(super) transport: &'a Transport,
}

impl Keepers<'_> {
    fn has(self, mark: KeeperMark) -> bool {
        self.store.has_keeper(self.chip, mark)
    }

    fn has_foreground_on_own_lines(self) -> bool {
        self.has(KeeperMark::ForegroundOn(self.transport.lines_hash))
    }

    /// Whether a keeper in the background that has these lines and this speed is to give way to another.
    pub(super) fn is_background_superseded(self) -> bool {
        self.store.latest().is_some_and(|picture| picture.keeper_config != self.transport.config_hash())
            || self.has_foreground_on_own_lines()
    }

    /// Makes the picture ask for a keeper with these lines and this speed: always in a process's first edit, and later
    /// only if it has no keeper.
    pub(super) fn choose(self, picture: &mut Picture, is_first_edit: bool) {
        let own = self.transport.config_hash();
        if picture.keeper_config != own && (is_first_edit || !self.store.has_any_keeper(self.chip, picture)) {
            picture.keeper_config = own;
        }
    }

    /// Takes the lock for a new keeper. `None` if the picture has one or asks for another's, or if none could send it.
    pub(super) fn reserve(self, picture: &Picture) -> Option<KeeperHandover> {
        let mark = KeeperMark::Background(self.transport.config_hash());
        let is_possible = self.store.is_shared() && self.chip.has_painted(picture);
        (is_possible && !self.is_background_superseded() && !self.has(mark)).then(|| KeeperHandover {
            _blocked: BlockedSignals::begin(),
            lock: self.store.lock_as_keeper(self.chip, mark),
            picture: picture.clone(),
        })
    }

    /// The role of `segctl keep`, with its locks taken.
    pub(super) fn lock_as_foreground(self) -> KeeperRole {
        // Whoever sees the first lock must see the second, or would take this for a keeper on other lines.
        let on_lines = self.store.lock_as_keeper(self.chip, KeeperMark::ForegroundOn(self.transport.lines_hash));
        KeeperRole::Foreground([self.store.lock_as_keeper(self.chip, KeeperMark::Foreground), on_lines])
    }
}

impl KeeperRole {
    /// The lock by which others see this keeper. `None` if it is none.
    pub(super) fn lock(&self) -> Option<&LivenessLock> {
        match self {
            Self::None => None,
            Self::Background(lock) | Self::Foreground([lock, _]) => Some(lock),
        }
    }

    /// Whether this process may send what the store has just found. A keeper in the background that may not resigns.
    pub(super) fn may_send(&mut self, keepers: Keepers) -> bool {
        let is_foreign = || keepers.store.has_foreign_picture(keepers.chip);
        match self {
            Self::None => true,
            Self::Foreground(_) => !is_foreign(),
            Self::Background(_) if is_foreign() || keepers.is_background_superseded() => {
                *self = Self::None;
                false
            }
            Self::Background(_) => true,
        }
    }

    /// After an edit, a keeper resigns if it is no longer needed. Any other process returns the keeper that is needed.
    pub(super) fn after_edit(&mut self, keepers: Keepers, was_sent: bool) -> Option<KeeperHandover> {
        let picture = keepers.store.latest()?;
        match self {
            Self::None if picture.needs_keeper() && !picture.is_parked => return keepers.reserve(picture),
            Self::Background(_) | Self::Foreground(_) if picture.is_parked => *self = Self::None,
            Self::Background(_) if was_sent && !picture.needs_keeper() => *self = Self::None,
            // The folder may have been made anew.
            Self::Foreground([lock, _]) if lock.descriptor().is_none() || lock.is_state_dir_deleted() => {
                *self = keepers.lock_as_foreground()
            }
            _ => {}
        }
        None
    }
}
