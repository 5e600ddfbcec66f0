//! Taking turns on a bus. The locks are the kernel's, on the GPIO device itself: they have its
//! permissions, need no file, and end with their process.

use std::{
    fs::File,
    os::fd::AsRawFd,
    rc::Rc,
    time::{Duration, Instant},
};

use nix::{
    errno::Errno,
    fcntl::{FcntlArg, fcntl},
    libc,
};

use crate::{
    error::{Error, Result},
    signals::{self, Deferred},
};

const PATIENCE: Duration = Duration::from_secs(2);
/// After a signal there is only time for a quick last word.
const PATIENCE_WHEN_ENDING: Duration = Duration::from_millis(200);
/// A process that is stopped at the head of the queue must not hold up the others for good.
const QUEUE_PATIENCE: Duration = Duration::from_millis(250);
const RETRY: Duration = Duration::from_micros(250);

/// The sole use of one bus, with signals deferred.
///
/// Each bus has two lock bytes, the head of the queue and the bus itself. The way to the bus leads
/// through the queue, so a process that has just had its turn cannot overtake one that is waiting.
pub(crate) struct Turn {
    /// The locked file and byte.
    lock: Option<(Rc<File>, u32)>,
    _signals: Deferred,
}

impl Turn {
    /// For a bus that no other process can reach.
    pub(crate) fn alone() -> Self {
        Self { lock: None, _signals: Deferred::begin() }
    }

    /// A bus is known by the offset of its clock line.
    pub(crate) fn wait(file: &Rc<File>, clock: u32) -> Result<Self> {
        let (queue_byte, bus_byte) = (2 * clock, 2 * clock + 1);
        let began = Instant::now();
        let mut at_head = false;
        let outcome = loop {
            let waited = began.elapsed();
            at_head = at_head || lock_byte(file, queue_byte, libc::F_WRLCK)?;
            if at_head || waited > QUEUE_PATIENCE {
                let signals = Deferred::begin();
                if lock_byte(file, bus_byte, libc::F_WRLCK)? {
                    let turn = Self { lock: Some((Rc::clone(file), bus_byte)), _signals: signals };
                    // Lets another program keep segctl off the lines with flock(1).
                    if flock(file, libc::LOCK_SH)? {
                        break Ok(turn);
                    }
                }
            }
            if waited > if signals::caught().is_some() { PATIENCE_WHEN_ENDING } else { PATIENCE } {
                break Err(Error::NoTurn);
            }
            // A long wait is polled more slowly.
            std::thread::sleep(RETRY + waited / 64);
        };
        lock_byte(file, queue_byte, libc::F_UNLCK)?;
        outcome
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        if let Some((file, bus_byte)) = &self.lock {
            let _ = flock(file, libc::LOCK_UN);
            let _ = lock_byte(file, *bus_byte, libc::F_UNLCK);
        }
    }
}

fn lock_byte(file: &File, byte: u32, kind: i32) -> Result<bool> {
    let range =
        libc::flock { l_type: kind as _, l_whence: libc::SEEK_SET as _, l_start: byte as _, l_len: 1, l_pid: 0 };
    granted(fcntl(file, FcntlArg::F_OFD_SETLK(&range)))
}

#[allow(unsafe_code)]
fn flock(file: &File, operation: i32) -> Result<bool> {
    // SAFETY: the call takes no pointer, and `file` keeps its descriptor open.
    granted(Errno::result(unsafe { libc::flock(file.as_raw_fd(), operation | libc::LOCK_NB) }))
}

fn granted(outcome: nix::Result<i32>) -> Result<bool> {
    match outcome {
        Ok(_) => Ok(true),
        Err(Errno::EAGAIN | Errno::EACCES) => Ok(false),
        Err(errno) => Err(Error::system("take a turn on the bus", errno)),
    }
}
