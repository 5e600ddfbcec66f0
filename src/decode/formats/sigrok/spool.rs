//! Copies a `.sr` file from a pipe to disk. A zip lists its contents at its end, so reading one needs seeking.

use std::{
    fs::{self, File},
    io::{self, Read},
};

use crate::{
    error::{Error, Result},
    invalid,
};

/// Copies a pipe to a temporary file that has no name, and so is gone however the program ends.
pub(in crate::decode::formats) fn spool(pipe: impl Read, most_bytes: u64) -> Result<File> {
    let folder = std::env::temp_dir();
    let failure =
        |error: io::Error| Error::system(format!("copy the piped .sr file to {} (TMPDIR)", folder.display()), error);
    let (descriptor, path) =
        nix::unistd::mkstemp(&folder.join("segctl-XXXXXX")).map_err(|error| failure(error.into()))?;
    fs::remove_file(path).map_err(failure)?;
    let mut file = File::from(descriptor);
    let copied = io::copy(&mut pipe.take(most_bytes + 1), &mut file).map_err(failure)?;
    if copied > most_bytes {
        return Err(invalid!(
            "the .sr file is longer than the limit of {most_bytes} bytes; save a shorter range of it"
        ));
    }
    Ok(file)
}
