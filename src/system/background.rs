//! Lets a command return to its caller while a copy of its process goes on.

use std::{fs::File, io::Read, os::fd::RawFd};

use nix::{
    fcntl::OFlag,
    libc,
    unistd::{self, ForkResult},
};

use super::signals::{self, Deferred};
use crate::error::{Error, Result};

/// Shells hand on their pipes and lock files under numbers below this.
const USUAL_DESCRIPTORS: RawFd = 1024;

/// Which of the two processes this is.
#[derive(PartialEq)]
pub enum Side {
    /// The one that the caller started, and which is now to exit.
    Foreground,
    /// The copy. It has the kernel locks that the command had, but none of its caller's files, terminal or folder.
    Background,
}

/// Returns in both processes, and in the foreground only once the copy has let go of everything.
#[allow(unsafe_code)]
pub fn fork() -> Result<Side> {
    let failed = |cause: std::io::Error| Error::system("leave a process behind", cause);
    let nowhere = File::options().read(true).write(true).open("/dev/null").map_err(failed)?;
    let (until_detached, detached) = unistd::pipe2(OFlag::O_CLOEXEC).map_err(|errno| failed(errno.into()))?;
    let deferred = Deferred::begin();
    signals::check()?;
    // SAFETY: a command that writes has no other thread, so nobody holds a lock that the copy could need.
    match unsafe { unistd::fork() }.map_err(|errno| failed(errno.into()))? {
        ForkResult::Parent { .. } => {
            drop(detached);
            let _ = File::from(until_detached).read(&mut [0]);
            // The copy is in charge now, so a late signal must not make this process tidy up.
            std::mem::forget(deferred);
            Ok(Side::Foreground)
        }
        ForkResult::Child => {
            let _ = unistd::setsid();
            let _ = unistd::chdir("/");
            let _ = (unistd::dup2_stdin(&nowhere), unistd::dup2_stdout(&nowhere), unistd::dup2_stderr(&nowhere));
            close_inherited_files();
            signals::catch_after_fork()?;
            Ok(Side::Background)
        }
    }
}

/// Closes what the caller left open, such as the lock file of flock(1). segctl's own files are all close-on-exec.
#[allow(unsafe_code)]
fn close_inherited_files() {
    for descriptor in 3..USUAL_DESCRIPTORS {
        // SAFETY: neither call takes a pointer. A descriptor without the flag was inherited, so nothing here owns it.
        unsafe {
            if libc::fcntl(descriptor, libc::F_GETFD) == 0 {
                libc::close(descriptor);
            }
        }
    }
}
