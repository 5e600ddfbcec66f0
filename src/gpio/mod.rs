//! The Linux GPIO character device. Knows nothing of what the bytes mean.

mod buses;
mod clash;
mod controller;
pub(crate) mod device_tree;
pub(crate) mod header;
mod held;
mod lines;
mod name;
mod placed;
mod slice;

pub(crate) use controller::{Controller, describe};
pub(crate) use held::HeldLines;
pub(crate) use lines::ModuleLines;
pub use name::{LineName, Neighbour, Wiring};
pub(crate) use placed::Placed;
