//! Wakes a process when another has saved a picture.

use std::{
    ffi::OsString,
    os::fd::{AsFd, BorrowedFd},
    path::Path,
};

use nix::sys::inotify::{AddWatchFlags, InitFlags, Inotify};

/// Watches the files of some pictures. Deleting one is no change: a keeper that saved it again at once would make
/// `rm -r` of the folder fail.
pub struct FileWatch {
    inotify: Inotify,
    files: Vec<OsString>,
}

impl FileWatch {
    /// `None` if a folder is not there, or if the user has used up the kernel's watches.
    pub(crate) fn new<'a>(files: impl IntoIterator<Item = &'a Path>) -> Option<Self> {
        let inotify = Inotify::init(InitFlags::IN_NONBLOCK | InitFlags::IN_CLOEXEC).ok()?;
        let watch = |file: &Path| {
            inotify.add_watch(file.parent()?, AddWatchFlags::IN_MOVED_TO | AddWatchFlags::IN_CLOSE_WRITE).ok()?;
            file.file_name().map(OsString::from)
        };
        let files = files.into_iter().map(watch).collect::<Option<_>>()?;
        Some(Self { inotify, files })
    }

    /// It is readable once there may be a change.
    pub fn descriptor(&self) -> BorrowedFd<'_> {
        self.inotify.as_fd()
    }

    /// Whether a picture may have changed since the last call. `None` if a folder has gone, which ends the watch.
    pub fn take_change(&self) -> Option<bool> {
        let events = self.inotify.read_events().unwrap_or_default();
        let is_over = events.iter().any(|event| event.mask.contains(AddWatchFlags::IN_IGNORED));
        let is_ours = |name: &Option<OsString>| name.as_ref().is_none_or(|name| self.files.contains(name));
        (!is_over).then(|| events.iter().any(|event| is_ours(&event.name)))
    }
}
