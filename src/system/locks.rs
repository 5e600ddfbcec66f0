//! The kernel's locks on single bytes of an open file. They end with their process, however that ends.

use std::fs::File;

use nix::{
    errno::Errno,
    fcntl::{FcntlArg, fcntl},
    libc,
};

use super::hash::fnv_1a;

/// What to do to a byte.
#[derive(Clone, Copy)]
pub(crate) enum Lock {
    Shared = libc::F_RDLCK as isize,
    Exclusive = libc::F_WRLCK as isize,
    Free = libc::F_UNLCK as isize,
}

fn byte_range(start: u32, length: u32, lock: Lock) -> libc::flock {
    libc::flock { l_type: lock as _, l_whence: libc::SEEK_SET as _, l_start: start as _, l_len: length as _, l_pid: 0 }
}

/// Never waits. Returns false if another opening of the file has a lock in the way.
pub(crate) fn lock_byte(file: &File, byte: u32, lock: Lock) -> nix::Result<bool> {
    granted(fcntl(file, FcntlArg::F_OFD_SETLK(&byte_range(byte, 1, lock))))
}

/// Whether another opening of the file has a lock on any of these bytes.
pub(crate) fn is_locked(file: &File, start: u32, length: u32) -> nix::Result<bool> {
    let mut probe = byte_range(start, length, Lock::Exclusive);
    fcntl(file, FcntlArg::F_OFD_GETLK(&mut probe))?;
    Ok(i32::from(probe.l_type) != libc::F_UNLCK)
}

/// Tells a lock that somebody else has from a failure.
pub(crate) fn granted(outcome: nix::Result<i32>) -> nix::Result<bool> {
    match outcome {
        Ok(_) => Ok(true),
        Err(Errno::EAGAIN | Errno::EACCES) => Ok(false),
        Err(errno) => Err(errno),
    }
}

/// A number below `count` that every process gives this name.
pub(crate) fn byte_for(name: &str, count: u32) -> u32 {
    fnv_1a(name.bytes()) % count
}
