//! What to say when a device node cannot be opened.

use std::{
    fs,
    io::{self, ErrorKind},
    os::unix::fs::MetadataExt,
    path::Path,
};

use super::accounts;
use crate::error::Error;

/// If permission is the cause, the error names the group that has it.
pub(crate) fn open_error(path: &Path, error: io::Error) -> Error {
    if error.kind() != ErrorKind::PermissionDenied {
        return Error::system(format!("open {}", path.display()), error);
    }
    let shared = fs::metadata(path).ok().filter(|device| device.mode() & 0o060 == 0o060 && device.gid() != 0);
    let group = shared.map(|device| accounts::group_name(device.gid()).unwrap_or_else(|| device.gid().to_string()));
    Error::NoPermission { device: path.to_owned(), group }
}
