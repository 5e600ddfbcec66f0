//! How an edit is to be made, sent and saved.

use crate::{bus::lock::Priority, picture::WriterId};

/// What an edit asks to have sent. If time or a command's death has changed what shows, the whole image is sent anyway.
#[derive(PartialEq)]
pub(crate) enum SendScope {
    Whole,
    /// The whole image, with the start-up of the datasheet.
    Start,
    /// Only the level, and on or off.
    Light,
    /// Only these bytes of RAM, each with its address.
    Bytes(Vec<(u8, u8)>),
    Nothing,
}

/// When an edited picture is saved.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SavePolicy {
    /// A write that fails is forgotten.
    IfSent,
    /// For a process that will send it again.
    Always,
    /// Its folder has been deleted, and is not to come back.
    Never,
}

/// Who makes an edit, and how.
#[derive(Clone, Copy)]
pub(crate) struct EditOptions {
    /// The command, if it keeps running.
    pub(crate) writer: Option<WriterId>,
    /// Whether that command writes again after another has taken its place.
    pub(crate) writes_again: bool,
    pub(crate) saving: SavePolicy,
    pub(crate) priority: Priority,
}

impl EditOptions {
    /// For a command that ends at once.
    pub(crate) const ONCE: Self =
        Self { writer: None, writes_again: false, saving: SavePolicy::IfSent, priority: Priority::Usual };
}
