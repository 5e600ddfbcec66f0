//! What people type and save: text in any common encoding, TOML, names and units.

pub mod document;
pub mod escape;
pub mod lines;
pub mod names;
pub mod units;
