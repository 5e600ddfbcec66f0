//! What Rust's own start-up does for a program that has a usual `main`.
//!
//! segctl does without that start-up, which also reads the process's memory map to be able to name a stack overflow.
//! That took a twentieth of a write.

use std::{
    ffi::{CStr, OsStr, OsString, c_char, c_int},
    fs::File,
    os::{fd::IntoRawFd, unix::ffi::OsStrExt},
};

use nix::libc;

/// Lets a write to a closed pipe fail as any other does, and keeps segctl's own files from standing in for a closed
/// stdin, stdout or stderr.
#[allow(unsafe_code)]
pub fn prepare_process() {
    // SAFETY: no handler is installed.
    unsafe { libc::signal(libc::SIGPIPE, libc::SIG_IGN) };
    for descriptor in 0..=2 {
        // SAFETY: the call takes no pointer.
        if unsafe { libc::fcntl(descriptor, libc::F_GETFD) } == -1 {
            // It gets the lowest free number, which is this one, and stays open.
            let _ = File::options().read(true).write(true).open("/dev/null").map(File::into_raw_fd);
        }
    }
}

/// The command line, the program's name first.
///
/// # Safety
///
/// The two values must be those with which the C library has called `main`.
#[allow(unsafe_code)]
pub unsafe fn arguments(count: c_int, values: *const *const c_char) -> Vec<OsString> {
    // SAFETY: there are `count` pointers, and each leads to a string that ends in a zero.
    let argument = |index| unsafe { CStr::from_ptr(*values.add(index)) };
    (0..count as usize).map(|index| OsStr::from_bytes(argument(index).to_bytes()).to_owned()).collect()
}
