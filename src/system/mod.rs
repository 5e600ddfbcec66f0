//! What the program needs of Linux beside its devices.

pub mod accounts;
pub mod background;
pub(crate) mod boot;
pub(crate) mod device;
pub(crate) mod hash;
pub(crate) mod locks;
pub(crate) mod processes;
pub mod service;
pub mod signals;
pub mod time;
pub mod zone;
