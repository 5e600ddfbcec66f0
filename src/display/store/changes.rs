//! Wakes a process when another has saved a picture.

use std::{
    ffi::OsString,
    os::fd::{AsFd, BorrowedFd},
    path::{Path, PathBuf},
};

use nix::{
    errno::Errno,
    sys::inotify::{AddWatchFlags, InitFlags, Inotify, InotifyEvent},
};

/// Watches the files of some pictures, and the folders above them for one that is made anew.
///
/// Deleting a file is no change: a keeper that saved it again at once would make `rm -r` of the folder fail.
pub struct FileWatch {
    inotify: Inotify,
    file_names: Vec<OsString>,
    folder_names: Vec<OsString>,
}

/// What a [`FileWatch`] has seen.
#[derive(PartialEq)]
pub enum FileChange {
    Nothing,
    /// A picture may have changed.
    Saved,
    /// A folder has gone or come, so only a new watch will see the files.
    OtherFolder,
}

impl FileWatch {
    /// `None` if the files' folder is closed to this user, or if the user has used up the kernel's watches.
    pub(crate) fn new(files: &[PathBuf]) -> Option<Self> {
        let inotify = Inotify::init(InitFlags::IN_NONBLOCK | InitFlags::IN_CLOEXEC).ok()?;
        let (mut file_names, mut folder_names) = (Vec::new(), Vec::new());
        for file in files {
            let file = std::path::absolute(file).ok()?;
            let (folder, file_name) = (file.parent()?, file.file_name()?);
            file_names.push(file_name.to_owned());
            folder_names.extend(folder.iter().map(OsString::from));
            let ancestors: Vec<&Path> = folder.ancestors().skip(1).collect();
            // From the top down, so that no folder is made unseen between two of these calls.
            for ancestor in ancestors.into_iter().rev() {
                let _ = inotify.add_watch(ancestor, AddWatchFlags::IN_CREATE | AddWatchFlags::IN_MOVED_TO);
            }
            match inotify.add_watch(folder, AddWatchFlags::IN_MOVED_TO | AddWatchFlags::IN_CLOSE_WRITE) {
                Ok(_) | Err(Errno::ENOENT) => {}
                Err(_) => return None,
            }
        }
        Some(Self { inotify, file_names, folder_names })
    }

    /// It is readable once there may be a change.
    pub fn descriptor(&self) -> BorrowedFd<'_> {
        self.inotify.as_fd()
    }

    /// What has happened since the last call.
    pub fn take_change(&self) -> FileChange {
        let events = self.inotify.read_events().unwrap_or_default();
        // An event has no name if a watched folder has gone, or if events have been lost.
        let is_of_folder =
            |event: &InotifyEvent| event.name.as_ref().is_none_or(|name| self.folder_names.contains(name));
        if events.iter().any(is_of_folder) {
            FileChange::OtherFolder
        } else if events.iter().filter_map(|event| event.name.as_ref()).any(|name| self.file_names.contains(name)) {
            FileChange::Saved
        } else {
            FileChange::Nothing
        }
    }
}
