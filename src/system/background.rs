//! Lets a command return to its caller while a copy of its process goes on.

use std::{
    fs::{self, File},
    io,
    os::fd::{AsRawFd, RawFd},
    sync::atomic::{AtomicBool, Ordering},
};

use nix::{
    libc,
    sys::wait::{WaitStatus, waitpid},
    unistd::{self, ForkResult},
};

use super::signals::{self, BlockedSignals};
use crate::error::{Error, Result};

/// Where the open files cannot be listed, those with numbers below this are closed.
const USUAL_DESCRIPTORS: RawFd = 4096;

static HAS_FORKED: AtomicBool = AtomicBool::new(false);

/// Which of the two processes this is.
#[derive(PartialEq)]
pub enum Side {
    /// The one that the caller started, and which is now to exit.
    Foreground,
    /// The copy. It has the kernel locks that the command had, but none of its caller's files, terminal or folder.
    Background,
}

/// Hands the command over to a copy of the process. Returns in both.
///
/// # Safety
///
/// No other thread may hold a lock that the copy needs. No value may own a file descriptor that lacks `FD_CLOEXEC`,
/// because the copy closes those.
#[allow(unsafe_code)]
pub unsafe fn detach() -> Result<Side> {
    let deferred = BlockedSignals::begin();
    signals::check()?;
    // SAFETY: the caller vouches for the threads, and nothing owns the descriptors that are closed.
    let side = unsafe { fork(is_close_on_exec) }?;
    if side == Side::Foreground {
        // The copy is in charge now, so a late signal must not make this process tidy up.
        std::mem::forget(deferred);
    }
    Ok(side)
}

/// Runs `work` in a copy of the process that has no open file but `kept`. Returns only in this process.
///
/// # Safety
///
/// No other thread may hold a lock that the copy needs. `work` must neither use nor drop any file descriptor that is
/// open now, apart from `kept`.
#[allow(unsafe_code)]
pub unsafe fn spawn(kept: Option<RawFd>, work: impl FnOnce()) -> Result<()> {
    let deferred = BlockedSignals::begin();
    // SAFETY: the caller vouches for the threads and for `work`, and the copy runs nothing else.
    if unsafe { fork(|descriptor| Some(descriptor) == kept) }? == Side::Background {
        drop(deferred);
        // What the command has open has been closed, so the copy must never get back to where that is dropped.
        let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
        exit_at_once(0);
    }
    Ok(())
}

/// Whether this process has left another behind that will be killed with it, as in a container.
pub fn has_forked_as_pid1() -> bool {
    HAS_FORKED.load(Ordering::Relaxed) && std::process::id() == 1
}

/// Returns in the foreground only once the copy has closed every file for which `is_kept` is false.
///
/// It forks twice, so that the copy is no child of a command that runs on and would have to wait for it.
///
/// # Safety
///
/// No other thread may hold a lock that the copy needs, and the copy must neither use nor drop a file that it has
/// closed.
#[allow(unsafe_code)]
unsafe fn fork(is_kept: impl Fn(RawFd) -> bool) -> Result<Side> {
    let failed = |cause: io::Error| Error::system("leave a process behind", cause);
    let nowhere = File::options().read(true).write(true).open("/dev/null").map_err(failed)?;
    // SAFETY: the caller vouches for the other threads.
    if let ForkResult::Parent { child } = unsafe { unistd::fork() }.map_err(|errno| failed(errno.into()))? {
        HAS_FORKED.store(true, Ordering::Relaxed);
        return match waitpid(child, None) {
            // A caller that ignores SIGCHLD leaves no status to find.
            Ok(WaitStatus::Exited(_, 0)) | Err(_) => Ok(Side::Foreground),
            Ok(WaitStatus::Exited(_, errno)) => Err(failed(io::Error::from_raw_os_error(errno))),
            Ok(_) => Err(failed(io::Error::other("it was killed"))),
        };
    }
    let _ = unistd::setsid();
    let _ = unistd::chdir("/");
    let _ = (unistd::dup2_stdin(&nowhere), unistd::dup2_stdout(&nowhere), unistd::dup2_stderr(&nowhere));
    drop(nowhere);
    let waker = signals::waker().map(|waker| waker.as_raw_fd());
    for descriptor in open_descriptors().filter(|&descriptor| !is_kept(descriptor) && Some(descriptor) != waker) {
        // SAFETY: the caller vouches that the copy will neither use nor drop what owns this descriptor.
        unsafe { libc::close(descriptor) };
    }
    if signals::catch_after_fork().is_err() {
        exit_at_once(libc::EMFILE);
    }
    // SAFETY: this copy has one thread.
    match unsafe { unistd::fork() } {
        Ok(ForkResult::Child) => Ok(Side::Background),
        Ok(ForkResult::Parent { .. }) => exit_at_once(0),
        Err(errno) => exit_at_once(errno as i32),
    }
}

/// All of segctl's own files are. What the caller has left open, such as the lock file of flock(1), is not.
#[allow(unsafe_code)]
fn is_close_on_exec(descriptor: RawFd) -> bool {
    // SAFETY: the call takes no pointer.
    unsafe { libc::fcntl(descriptor, libc::F_GETFD) != 0 }
}

/// Every file descriptor that may be open, apart from stdin, stdout and stderr.
fn open_descriptors() -> impl Iterator<Item = RawFd> {
    let number = |entry: io::Result<fs::DirEntry>| entry.ok()?.file_name().to_str()?.parse().ok();
    let open: Vec<RawFd> = match fs::read_dir("/proc/self/fd") {
        Ok(entries) => entries.filter_map(number).collect(),
        Err(_) => (0..USUAL_DESCRIPTORS).collect(),
    };
    open.into_iter().filter(|&descriptor| descriptor > 2)
}

#[allow(unsafe_code)]
fn exit_at_once(status: i32) -> ! {
    // SAFETY: the call takes no pointer.
    unsafe { libc::_exit(status) }
}
