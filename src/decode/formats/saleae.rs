//! The files of Saleae's Logic 2 that only Logic itself reads.

use crate::{error::Error, invalid};

/// How a channel that was exported as binary begins.
pub(super) const BINARY_SIGNATURE: &[u8] = b"<SALEAE>";

/// Whether a zip with files of these names is a saved capture, a `.sal` file.
pub(super) fn is_capture<'a>(mut names: impl Iterator<Item = &'a str>) -> bool {
    names.any(|name| name == "meta.json" || (name.starts_with("digital-") && name.ends_with(".bin")))
}

pub(super) fn refusal(kind_of_file: &str) -> Error {
    invalid!(
        "this is {kind_of_file} of Saleae Logic, which segctl cannot read; \
         in Logic, choose File, Export Data, and export the raw digital channels as CSV"
    )
}
