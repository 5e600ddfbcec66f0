//! Starts a keeper: a copy of the process that goes on when the command has returned to its caller.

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

use super::{
    processes,
    signals::{self, BlockedSignals},
};

/// Where the open files cannot be listed, those with numbers below this are closed.
const USUAL_DESCRIPTORS: RawFd = 4096;

static HAS_FORKED: AtomicBool = AtomicBool::new(false);

/// Runs `work` in a copy of the process, which `ps` shows as `title`. Returns only in this process.
///
/// The copy has no open file but `kept`, and neither the caller's terminal nor its working directory. It forks twice,
/// so that the copy is no child of a command that runs on and would have to wait for it.
///
/// # Safety
///
/// No other thread may hold a lock that the copy needs. `work` must neither use nor drop any file descriptor that is
/// open now, apart from `kept`.
#[allow(unsafe_code)]
pub unsafe fn spawn(title: &str, kept: Option<RawFd>, work: impl FnOnce()) -> io::Result<()> {
    let _blocked = BlockedSignals::begin();
    let nowhere = File::options().read(true).write(true).open("/dev/null")?;
    // SAFETY: the caller vouches for the other threads.
    if let ForkResult::Parent { child } = unsafe { unistd::fork() }? {
        HAS_FORKED.store(true, Ordering::Relaxed);
        return match waitpid(child, None) {
            // A caller that ignores SIGCHLD leaves no status to find.
            Ok(WaitStatus::Exited(_, 0)) | Err(_) => Ok(()),
            Ok(WaitStatus::Exited(_, errno)) => Err(io::Error::from_raw_os_error(errno)),
            Ok(_) => Err(io::Error::other("it was killed")),
        };
    }
    let _ = (unistd::setsid(), unistd::chdir("/"), processes::set_title(title));
    let _ = (unistd::dup2_stdin(&nowhere), unistd::dup2_stdout(&nowhere), unistd::dup2_stderr(&nowhere));
    drop(nowhere);
    let waker = signals::waker().map(|waker| waker.as_raw_fd());
    for descriptor in open_descriptors().filter(|&descriptor| ![kept, waker].contains(&Some(descriptor))) {
        // SAFETY: the caller vouches for `work`, and the copy never gets back to where anything else is dropped.
        unsafe { libc::close(descriptor) };
    }
    if signals::catch_after_fork().is_err() {
        exit_at_once(libc::EMFILE);
    }
    // SAFETY: this copy has one thread.
    match unsafe { unistd::fork() } {
        Ok(ForkResult::Child) => {}
        Ok(ForkResult::Parent { .. }) => exit_at_once(0),
        Err(errno) => exit_at_once(errno as i32),
    }
    signals::unblock();
    let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    exit_at_once(0)
}

/// Whether this process has left another behind that will be killed with it, as in a container.
pub fn has_forked_as_pid1() -> bool {
    HAS_FORKED.load(Ordering::Relaxed) && std::process::id() == 1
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
