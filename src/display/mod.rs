//! What commands speak to: a display, with its modules and their remembered pictures.

mod bright_table;
mod change;
mod draft;
mod edit_options;
mod joined;
mod keeper_role;
mod module;
mod outdated;
mod picture_update;
mod row_sync;
mod store;
#[cfg(test)]
mod tests;
mod transport;
mod value;

pub use bright_table::BrightConfig;
pub use change::{Change, Switch};
pub(crate) use draft::Draft;
pub(crate) use edit_options::{EditOptions, SavePolicy, SendScope};
pub use joined::{Display, EditReport, KeeperStart, ModuleConfig};
pub use module::Module;
pub use store::{FileChange, FileWatch};
pub use transport::{Connection, Simulation, Target};
pub use value::{Controls, ModuleValue, Placement};
