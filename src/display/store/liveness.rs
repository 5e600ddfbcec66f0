//! Proof that a writer's or a keeper's process is still there.
//!
//! Each locks one byte of the folder of pictures. A writer's byte is its id, and the keepers' bytes lie above all ids.
//! The kernel ends the lock with the process. It needs no file, and only those who may open the folder can make or see
//! one.

use std::{
    fs::File,
    os::{
        fd::{AsFd, BorrowedFd},
        unix::fs::MetadataExt,
    },
};

use super::StateDir;
use crate::system::locks::{Lock, is_locked, lock_byte};

/// This process's lock on one byte. Others count it as running until this is dropped.
pub(crate) struct LivenessLock {
    pub(super) byte: u32,
    locked_folder: Option<File>,
}

impl LivenessLock {
    /// Nobody can see it yet.
    pub(super) fn new(byte: u32) -> Self {
        Self { byte, locked_folder: None }
    }

    /// Locks the folder that is there now, which may have been removed and made anew since the last time. Returns
    /// whether it could.
    pub(super) fn acquire_in(&mut self, folder: &StateDir) -> bool {
        let opened = folder.open().and_then(Result::ok);
        let locked = opened.filter(|folder| lock_byte(folder, self.byte, Lock::Shared) == Ok(true));
        locked.map(|folder| self.locked_folder = Some(folder)).is_some()
    }

    /// The open folder through which it holds its lock, if it has one.
    pub(crate) fn descriptor(&self) -> Option<BorrowedFd<'_>> {
        self.locked_folder.as_ref().map(File::as_fd)
    }

    /// Whether the folder that it has locked has been deleted.
    pub(crate) fn is_state_dir_deleted(&self) -> bool {
        self.locked_folder.as_ref().is_some_and(|folder| folder.metadata().is_ok_and(|facts| facts.nlink() == 0))
    }
}

/// Those of these bytes that no process has locked. In doubt, a byte counts as locked.
pub(super) fn vacant(mut bytes: Vec<u32>, folder: &StateDir) -> Vec<u32> {
    if !bytes.is_empty() {
        let folder = folder.open().and_then(Result::ok);
        bytes.retain(|&byte| folder.as_ref().is_some_and(|folder| is_locked(folder, byte, 1) == Ok(false)));
    }
    bytes
}

/// Whether a process is known to have locked this byte.
pub(super) fn is_taken(byte: u32, folder: &StateDir) -> bool {
    folder.open().and_then(Result::ok).is_some_and(|folder| is_locked(&folder, byte, 1) == Ok(true))
}
