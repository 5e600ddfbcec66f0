//! Taking turns on a bus. The locks are the kernel's, on the GPIO device itself: they have its
//! permissions, need no file, and end with their process.
//!
//! A bus is one locked byte. Whoever has to wait locks a ticket, a byte whose offset is the time of
//! arrival, and lets the holders of earlier tickets go first.

use std::{
    fs::File,
    ops::Range,
    os::fd::AsRawFd,
    rc::Rc,
    time::{Duration, Instant},
};

use nix::{errno::Errno, libc};

use crate::{
    error::{Error, Result},
    system::{
        locks::{self, Lock},
        signals::{self, BlockedSignals},
        time::monotonic,
    },
};

/// How long a process waits for the bus.
const TIMEOUT: Duration = Duration::from_secs(2);
/// The shorter wait after a signal, when the command only tidies up before it ends.
const TIMEOUT_WHEN_ENDING: Duration = Duration::from_millis(200);
/// After this long a process ignores the queue, so that one which was stopped there cannot block it for good.
const QUEUE_TIMEOUT: Duration = Duration::from_millis(250);
const RETRY: Duration = Duration::from_micros(250);

/// The time from one ticket's number to the next.
const TICK: Duration = Duration::from_micros(100);
/// Ticket numbers repeat after 105 s. That is few enough for the tickets of 2047 buses to fit a 32-bit file offset.
const TICKETS: u32 = 1 << 20;
const BUSES: u32 = 2047;
/// No controller has so many lines, so the bytes from here on are free for rows.
const FIRST_ROW_BYTE: u32 = 1024;
/// The bytes from here up to the first ticket are free for those who heal a module.
pub(crate) const REFRESHERS: Range<u32> = BUSES..TICKETS;

/// Where in the queue a process starts, and how long it waits.
#[derive(Clone, Copy)]
pub(crate) enum Priority {
    Usual,
    /// A key scan is short, and a late one loses a tap. It goes ahead of recent arrivals.
    KeyScan,
    /// Nobody comes after a keeper that has been stopped, so its signal does not shorten its wait.
    LastPicture,
    /// The process has waited in vain before, and goes on without the lock if it is not free soon.
    Brief,
}

/// One wait for the bus and its lines. It remembers when it began, so that all of its tries share one timeout.
#[derive(Clone, Copy)]
pub(crate) struct Wait {
    began: Instant,
    timeout: Duration,
    /// How long it may take once a signal has been caught.
    when_ending: Duration,
}

impl Wait {
    pub(crate) fn begin(priority: Priority) -> Self {
        let when_ending = if let Priority::LastPicture = priority { TIMEOUT } else { TIMEOUT_WHEN_ENDING };
        let timeout = if let Priority::Brief = priority { TIMEOUT_WHEN_ENDING } else { TIMEOUT };
        Self { began: Instant::now(), timeout, when_ending }
    }

    /// Sleeps until the next try, or fails if the time is up.
    pub(crate) fn pause(self) -> Result<()> {
        let waited = self.began.elapsed();
        if waited > if signals::caught().is_some() { self.when_ending } else { self.timeout } {
            return Err(Error::BusBusy);
        }
        // A long wait is polled more slowly.
        std::thread::sleep(RETRY + waited / 64);
        Ok(())
    }
}

/// The sole use of one bus, for one update or one key scan.
///
/// While it lasts, no other segctl that locks the same device node uses the bus. Signals are deferred, so that
/// Ctrl-C cannot cut a frame short. It ends when it is dropped, or when its process dies.
///
/// Waiting for the bus fails with [`Error::BusBusy`] after 2 s, or after 200 ms if a signal has been caught.
pub(crate) struct BusLock {
    _bus: Option<ByteLock>,
    signals: BlockedSignals,
}

impl BusLock {
    /// One that locks nothing, for a bus that no other process can reach.
    pub(crate) fn alone() -> Self {
        Self { _bus: None, signals: BlockedSignals::begin() }
    }

    /// Waits for a turn on the bus whose clock line has the offset `clock`. `file` is the device to lock.
    pub(crate) fn wait(file: &Rc<File>, clock: u32, priority: Priority) -> Result<Self> {
        Self::wait_as_part_of(Wait::begin(priority), file, clock, priority)
    }

    /// Like [`Self::wait`], but the time that `wait` has already taken counts towards the timeout.
    pub(crate) fn wait_as_part_of(wait: Wait, file: &Rc<File>, clock: u32, priority: Priority) -> Result<Self> {
        let (began, mut ticket) = (Instant::now(), Ticket::new(file, clock, priority));
        loop {
            if began.elapsed() > QUEUE_TIMEOUT || ticket.is_first()? {
                let signals = BlockedSignals::begin();
                if let Some(bus) = ByteLock::try_new(file, clock)? {
                    return Ok(Self { _bus: Some(bus), signals });
                }
            }
            ticket.join_queue()?;
            wait.pause()?;
        }
    }

    /// Frees the bus. Signals stay deferred until the result is dropped.
    pub(crate) fn release(self) -> BlockedSignals {
        self.signals
    }
}

/// A module's share in a change to a whole row. While a process has that of each module, no other changes the row.
///
/// It is one more byte of the device, which is queued for like a bus. It keeps nobody off the wires.
pub(crate) struct RowLock {
    file: Rc<File>,
    byte: u32,
}

impl RowLock {
    /// The byte of the module with this name.
    pub(crate) fn byte_for(module: &str) -> u32 {
        FIRST_ROW_BYTE + locks::byte_for(module, BUSES - FIRST_ROW_BYTE)
    }

    /// `None` if another process keeps the lock for longer than it would wait for a bus. That one may have been
    /// stopped, so the caller goes on without.
    pub(crate) fn wait(wait: Wait, file: &Rc<File>, byte: u32) -> Option<Self> {
        let (began, mut ticket) = (Instant::now(), Ticket::new(file, byte, Priority::Usual));
        loop {
            let may_try = began.elapsed() > QUEUE_TIMEOUT || ticket.is_first().ok()?;
            if may_try && lock_byte(file, byte, Lock::Exclusive).ok()? {
                return Some(Self { file: Rc::clone(file), byte });
            }
            ticket.join_queue().ok()?;
            wait.pause().ok()?;
        }
    }
}

impl Drop for RowLock {
    fn drop(&mut self) {
        let _ = lock_byte(&self.file, self.byte, Lock::Free);
    }
}

/// The folder of pictures, locked for one turn on a kernel bus.
///
/// A container may have a node of its own for the bus, whose locks the host does not see. On GPIO lines, holding the
/// lines keeps such a process out, but a kernel bus has nothing to hold.
pub(crate) struct StateDirLock {
    _folder: File,
}

impl StateDirLock {
    /// Fails as a wait for a [`BusLock`] does. `None` if the folder's file system has no such locks.
    pub(crate) fn wait(folder: File, priority: Priority) -> Result<Option<Self>> {
        let wait = Wait::begin(priority);
        loop {
            match flock(&folder, libc::LOCK_EX) {
                Ok(true) => return Ok(Some(Self { _folder: folder })),
                Ok(false) => wait.pause()?,
                Err(_) => return Ok(None),
            }
        }
    }
}

struct ByteLock {
    file: Rc<File>,
    byte: u32,
}

impl ByteLock {
    fn try_new(file: &Rc<File>, byte: u32) -> Result<Option<Self>> {
        if !lock_byte(file, byte, Lock::Exclusive)? {
            return Ok(None);
        }
        let lock = Self { file: Rc::clone(file), byte };
        // This shared lock fails while another program holds the device with flock(1), which keeps segctl off the
        // lines.
        Ok(flock(file, libc::LOCK_SH)?.then_some(lock))
    }
}

impl Drop for ByteLock {
    fn drop(&mut self) {
        let _ = flock(&self.file, libc::LOCK_UN);
        let _ = lock_byte(&self.file, self.byte, Lock::Free);
    }
}

struct Ticket<'a> {
    file: &'a File,
    /// The offset of this bus's ticket 0.
    base: u32,
    number: u32,
    held: bool,
}

fn ticks(period: Duration) -> u32 {
    (period.as_nanos() / TICK.as_nanos() % u128::from(TICKETS)) as u32
}

/// The tickets of those who came before `number` and may still be waiting.
fn earlier(number: u32) -> [Range<u32>; 2] {
    let span = ticks(TIMEOUT);
    [number.saturating_sub(span)..number, TICKETS - span.saturating_sub(number)..TICKETS]
}

impl<'a> Ticket<'a> {
    fn new(file: &'a File, clock: u32, priority: Priority) -> Self {
        let lead = match priority {
            Priority::Usual | Priority::LastPicture | Priority::Brief => Duration::ZERO,
            Priority::KeyScan => Duration::from_millis(100),
        };
        let number = ticks(monotonic().saturating_sub(lead));
        Self { file, base: (1 + clock % BUSES) * TICKETS, number, held: false }
    }

    fn is_first(&self) -> Result<bool> {
        for tickets in earlier(self.number).into_iter().filter(|tickets| !tickets.is_empty()) {
            if locks::is_locked(self.file, self.base + tickets.start, tickets.end - tickets.start)
                .map_err(cannot_lock)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Locks this ticket. The lock is shared, because two processes that arrive in one tick get the same number.
    fn join_queue(&mut self) -> Result<()> {
        self.held = self.held || lock_byte(self.file, self.base + self.number, Lock::Shared)?;
        Ok(())
    }
}

impl Drop for Ticket<'_> {
    fn drop(&mut self) {
        if self.held {
            let _ = lock_byte(self.file, self.base + self.number, Lock::Free);
        }
    }
}

fn lock_byte(file: &File, byte: u32, lock: Lock) -> Result<bool> {
    locks::lock_byte(file, byte, lock).map_err(cannot_lock)
}

#[allow(unsafe_code)]
fn flock(file: &File, operation: i32) -> Result<bool> {
    // SAFETY: the call takes no pointer, and `file` keeps its descriptor open.
    locks::granted(Errno::result(unsafe { libc::flock(file.as_raw_fd(), operation | libc::LOCK_NB) }))
        .map_err(cannot_lock)
}

fn cannot_lock(errno: Errno) -> Error {
    Error::system("lock the bus", errno)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As many openings of one file as there are processes.
    fn processes<const N: usize>() -> [File; N] {
        let device = tempfile::NamedTempFile::new().unwrap();
        std::array::from_fn(|_| device.reopen().unwrap())
    }

    fn waiting(file: &File, clock: u32, number: u32) -> Ticket<'_> {
        let mut ticket = Ticket::new(file, clock, Priority::Usual);
        ticket.number = number;
        ticket.join_queue().unwrap();
        ticket
    }

    #[test]
    fn waiters_go_in_the_order_of_arrival_also_where_the_tickets_go_round() {
        let files = processes::<4>();
        let _on_another_bus = waiting(&files[3], 4, TICKETS - 9);
        for numbers in [[500_000, 500_001, 510_000], [TICKETS - 5, 0, 70]] {
            let mut queue: Vec<_> = files.iter().zip(numbers).map(|(file, at)| waiting(file, 27, at)).collect();
            while !queue.is_empty() {
                let may_go: Vec<bool> = queue.iter().map(|ticket| ticket.is_first().unwrap()).collect();
                assert_eq!(may_go, [true, false, false][..queue.len()]);
                queue.remove(0);
            }
        }
    }

    #[test]
    fn a_key_scan_goes_ahead_of_a_writer_that_has_just_come() {
        let [scanner, writer] = processes();
        let mut scan = Ticket::new(&scanner, 27, Priority::KeyScan);
        let arrival = Ticket::new(&writer, 27, Priority::Usual).number;
        let write = waiting(&writer, 27, (arrival + TICKETS - ticks(Duration::from_millis(50))) % TICKETS);
        scan.join_queue().unwrap();
        assert!(scan.is_first().unwrap() && !write.is_first().unwrap());
    }

    #[test]
    fn a_waiter_that_is_stopped_does_not_keep_the_bus() {
        let [stopped, ours] = processes();
        let _ticket = waiting(&stopped, 27, Ticket::new(&stopped, 27, Priority::KeyScan).number);
        assert!(BusLock::wait(&Rc::new(ours), 27, Priority::Usual).is_ok());
    }
}
