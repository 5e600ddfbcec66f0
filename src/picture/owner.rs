//! The running command to which a claim or a layer belongs.

use std::hash::{BuildHasher, RandomState};

use super::Patch;

/// Stands for one command. The store can tell whether its process is still there.
#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
pub(crate) struct WriterId(pub(crate) u32);

impl WriterId {
    /// A random number below 2³⁰, because process ids repeat across containers.
    pub(crate) fn fresh() -> Self {
        Self(RandomState::new().hash_one(0) as u32 >> 2)
    }
}

/// A running command's hold on a value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Owner {
    pub(crate) writer: WriterId,
    /// What is to show once the command has ended, however it ends. Without that, digits stay and a layer goes.
    pub(crate) afterwards: Option<Patch>,
}

/// A running command that has written the picture, and what it was started with.
#[derive(Clone, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
pub(crate) struct RunningWriter {
    pub(crate) id: WriterId,
    /// A hash of its lines. `None` for a process of an earlier release, which cannot read this picture.
    pub(crate) lines: Option<u32>,
    /// The identity of its board, if it writes again after another board has taken the picture.
    pub(crate) board: Option<String>,
}
