//! The clocks by which processes agree on a time.

use std::{
    mem::MaybeUninit,
    time::{Duration, SystemTime},
};

use nix::{
    libc,
    time::{ClockId, clock_gettime},
};

/// One moment on both of the clocks that a picture goes by.
#[derive(Clone, Copy, Debug)]
pub struct Now {
    /// Counted from 1970. It steps when the system's clock is set.
    pub wall: Duration,
    /// Counted from the boot.
    pub boot: Duration,
}

/// Tells the time. That is [`Now::read`], unless a test makes its own up.
pub(crate) type Clock = fn() -> Now;

impl Now {
    /// The wall clock is read first, so that a wait which is worked out from the two never ends too early.
    pub fn read() -> Self {
        Self { wall: since_1970(), boot: since_boot() }
    }
}

/// The clock that stamps the kernel's edge events. It never steps, and stands still while the machine sleeps.
pub(crate) fn monotonic() -> Duration {
    Duration::from_nanos(monotonic_nanos() as u64)
}

/// [`monotonic`] in nanoseconds. Each edge reads it several times, so it goes to the C library by the shortest way.
#[allow(unsafe_code, clippy::useless_conversion, reason = "the parts have 32 bits on a Pi Zero")]
pub(crate) fn monotonic_nanos() -> i64 {
    let mut time = MaybeUninit::<libc::timespec>::zeroed();
    // SAFETY: the call writes only to `time`, which has only integers and so is a value from the start.
    let time = unsafe {
        libc::clock_gettime(libc::CLOCK_MONOTONIC, time.as_mut_ptr());
        time.assume_init()
    };
    i64::from(time.tv_sec) * 1_000_000_000 + i64::from(time.tv_nsec)
}

/// The clock of a picture's times. It never steps, as the wall clock does when a Pi first reaches the network.
pub fn since_boot() -> Duration {
    clock_gettime(ClockId::CLOCK_BOOTTIME).expect("Linux has a clock that counts from the boot").into()
}

/// The wall clock, counted from 1970.
pub fn since_1970() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}
