//! What commands speak to: a display, with its modules and their remembered pictures.

mod agreement;
mod bright_table;
mod change;
mod draft;
mod joined;
mod module;
mod port;
mod post;
mod revision;
mod scan;
mod store;
mod terms;
#[cfg(test)]
mod tests;

pub use bright_table::BrightTable;
pub use change::{Change, Switch};
pub(crate) use draft::Draft;
pub use draft::{Controls, Step, Surface};
pub use joined::{Display, KeeperStart, ModulePlan};
pub use module::Module;
pub use port::{Connection, Simulation, Target};
pub use scan::Scanner;
pub use store::FileWatch;
pub(crate) use terms::{Saving, Sending, Terms};
