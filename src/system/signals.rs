//! Signals never cut a frame, and otherwise end the program at once.
//!
//! Most commands leave them at their defaults, so `nohup` and the shell's exit status need no help.
//! A command with something to put back calls [`catch`]; its waits then fail with
//! [`Error::Interrupted`], and [`die_if_caught`] delivers the signal once it has tidied up.

use std::{
    cell::Cell,
    os::fd::{AsFd, AsRawFd, BorrowedFd},
    sync::{
        OnceLock,
        atomic::{AtomicI32, Ordering},
    },
    time::Duration,
};

use nix::{
    errno::Errno,
    libc,
    poll::{PollFd, PollFlags, poll, ppoll},
    sys::{
        eventfd::{EfdFlags, EventFd},
        signal::{self, SigHandler, SigSet, SigmaskHow, Signal},
    },
};

use crate::error::{Error, Result};

const ENDING: [Signal; 4] = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT];

static CAUGHT: AtomicI32 = AtomicI32::new(0);
/// Readable from the first caught signal on, so that no wait can miss it.
static WAKER: OnceLock<EventFd> = OnceLock::new();

thread_local! {
    /// How many [`BlockedSignals`] there are, and the mask from before the first of them.
    static BLOCKING: Cell<(usize, Option<SigSet>)> = const { Cell::new((0, None)) };
}

/// While any of these lives, signals wait. That includes Ctrl-Z, which would stop us holding the bus.
pub(crate) struct BlockedSignals(());

impl BlockedSignals {
    pub(crate) fn begin() -> Self {
        let signals: SigSet = ENDING.into_iter().chain([Signal::SIGTSTP]).collect();
        BLOCKING.set(match BLOCKING.get() {
            (0, _) => (1, signals.thread_swap_mask(SigmaskHow::SIG_BLOCK).ok()),
            (count, before) => (count + 1, before),
        });
        Self(())
    }
}

impl Drop for BlockedSignals {
    fn drop(&mut self) {
        match BLOCKING.get() {
            (count @ 2.., before) => BLOCKING.set((count - 1, before)),
            _ => unblock(),
        }
    }
}

/// Lets signals through, whichever [`BlockedSignals`] there are. A forked copy never drops those of its original.
pub(super) fn unblock() {
    if let (_, Some(before)) = BLOCKING.take() {
        let _ = before.thread_set_mask();
    }
}

extern "C" fn note(signal: i32) {
    CAUGHT.store(signal, Ordering::SeqCst);
    if let Some(waker) = WAKER.get() {
        let _ = waker.write(1);
    }
}

#[allow(unsafe_code)]
fn set_handler(signal: Signal, handler: SigHandler) -> Option<SigHandler> {
    // SAFETY: only `note` and `exit_at_once` are ever installed, and each makes only calls that a handler may make.
    // The handler that comes back is compared, never called.
    unsafe { signal::signal(signal, handler) }.ok()
}

/// An ignored signal stays ignored. Returns whether this one is handled now.
fn handle_unless_ignored(signal: Signal, handler: extern "C" fn(i32)) -> bool {
    let is_ignored = matches!(set_handler(signal, SigHandler::Handler(handler)), Some(SigHandler::SigIgn));
    if is_ignored {
        set_handler(signal, SigHandler::SigIgn);
    }
    !is_ignored
}

/// The kernel drops a signal for a container's first process if its action is the default one. This gives such a
/// process an action that ends it all the same.
pub fn install_pid1_handlers() {
    if std::process::id() == 1 {
        ENDING.into_iter().for_each(|signal| _ = handle_unless_ignored(signal, exit_at_once));
    }
}

#[allow(unsafe_code)]
extern "C" fn exit_at_once(signal: i32) {
    // SAFETY: the call takes no pointer, and a signal handler may make it.
    unsafe { libc::_exit(128 + signal) }
}

/// From here on, the ending signals interrupt waits. Each is noted in this thread, before its next transaction can
/// begin.
pub fn catch() -> Result<()> {
    if WAKER.get().is_none() {
        let waker = new_waker()?;
        WAKER.get_or_init(|| waker);
        ENDING.into_iter().for_each(|signal| _ = handle_unless_ignored(signal, note));
    }
    Ok(())
}

/// [`catch`] for a command that a person sits at, and that writes nothing. Ctrl-C then comes through ctrlc's thread.
/// That makes it a little late, which a writer cannot allow: after `kill -INT $!; segctl write 42` it would come
/// second.
pub fn catch_with_ctrlc() -> Result<()> {
    if WAKER.get().is_some() {
        return Ok(());
    }
    // ctrlc's thread inherits this mask, so no signal can reach us through it in mid-frame.
    let _deferred = BlockedSignals::begin();
    catch()?;
    if handle_unless_ignored(Signal::SIGINT, note) {
        // If this fails, the signal is still noted directly.
        let _ = ctrlc::set_handler(|| note(Signal::SIGINT as i32));
    }
    Ok(())
}

fn new_waker() -> Result<EventFd> {
    EventFd::from_flags(EfdFlags::EFD_CLOEXEC).map_err(|errno| Error::system("watch for signals", errno))
}

/// Whether [`catch`] has been called.
pub fn are_caught() -> bool {
    WAKER.get().is_some()
}

pub(super) fn waker() -> Option<BorrowedFd<'static>> {
    WAKER.get().map(AsFd::as_fd)
}

/// A forked copy catches signals for itself. It shares no waker with the original, and has no thread of ctrlc's.
#[allow(unsafe_code)]
pub(super) fn catch_after_fork() -> Result<()> {
    CAUGHT.store(0, Ordering::SeqCst);
    let Some(shared) = waker() else { return catch() };
    handle_unless_ignored(Signal::SIGINT, note);
    let own = new_waker()?;
    // SAFETY: the call takes no pointer, and both descriptors are open eventfds, as they are afterwards.
    unsafe { libc::dup3(own.as_raw_fd(), shared.as_raw_fd(), libc::O_CLOEXEC) };
    Ok(())
}

/// Within a transaction and before its first edge: lets the signals in that came while the transaction was being taken.
pub(crate) fn check_pending() -> Result<()> {
    if !are_caught() {
        return Ok(());
    }
    if let Ok(deferred) = ENDING.into_iter().collect::<SigSet>().thread_swap_mask(SigmaskHow::SIG_UNBLOCK) {
        let _ = deferred.thread_set_mask();
    }
    check()
}

pub(crate) fn caught() -> Option<Signal> {
    Signal::try_from(CAUGHT.load(Ordering::SeqCst)).ok()
}

/// Fails if a signal has been caught.
pub fn check() -> Result<()> {
    if caught().is_some() { Err(Error::Interrupted) } else { Ok(()) }
}

/// Ends the process as the caught signal would have.
pub fn die_if_caught() {
    if let Some(signal) = caught() {
        set_handler(signal, SigHandler::SigDfl);
        let _ = signal::raise(signal);
        std::process::exit(128 + signal as i32);
    }
}

/// What [`wait`] can wait for.
#[derive(Clone, Copy)]
pub enum WaitFor<'a> {
    Readable(BorrowedFd<'a>),
    Writable(BorrowedFd<'a>),
    /// The other end has gone.
    Closed(BorrowedFd<'a>),
}

impl<'a> WaitFor<'a> {
    fn poll_fd(self) -> PollFd<'a> {
        match self {
            Self::Readable(fd) => PollFd::new(fd, PollFlags::POLLIN),
            Self::Writable(fd) => PollFd::new(fd, PollFlags::POLLOUT),
            Self::Closed(fd) => PollFd::new(fd, PollFlags::empty()),
        }
    }
}

/// Returns the index of the first condition that holds, or `None` after `timeout`.
pub fn wait(conditions: &[WaitFor], timeout: Option<Duration>) -> Result<Option<usize>> {
    let waker = waker().map(WaitFor::Readable);
    let mut fds: Vec<PollFd> = conditions.iter().copied().chain(waker).map(WaitFor::poll_fd).collect();
    loop {
        let outcome = ppoll(&mut fds, timeout.map(Into::into), None);
        return match outcome {
            _ if caught().is_some() => Err(Error::Interrupted),
            Err(Errno::EINTR) => continue,
            Err(errno) => Err(Error::system("wait", errno)),
            Ok(_) => Ok(fds.iter().position(|fd| fd.any() != Some(false))),
        };
    }
}

/// A pipe or a socket that has room takes this many bytes without waiting.
pub const SAFE_PIECE: usize = libc::PIPE_BUF;

/// Whether a file can be written to within so many milliseconds. Unlike [`wait`], this also works after a signal.
pub fn has_room(file: BorrowedFd, millis: u8) -> bool {
    poll(&mut [WaitFor::Writable(file).poll_fd()], millis) == Ok(1)
}

/// Waits for nothing but time, or a caught signal.
pub fn sleep(period: Duration) -> Result<()> {
    wait(&[], Some(period))?;
    Ok(())
}
