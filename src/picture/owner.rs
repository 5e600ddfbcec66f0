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
