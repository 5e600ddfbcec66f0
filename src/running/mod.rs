//! The logic of commands that keep running. It is handed the time and returns events; the binary waits and prints.

mod canvas;
mod clock;
mod context;
pub mod deadline;
mod keeper;
pub mod keys;
mod player;
mod schedule;
#[cfg(test)]
mod tests;
pub mod timer;
mod writer;

pub use canvas::{Canvas, ModuleStyle};
pub use clock::Ticker;
pub use context::{Context, Event, NextAction};
pub use keeper::Keeper;
pub use player::Player;
pub use schedule::{LEAST_STEP, StaleOption, TimingOptions};
pub use writer::{ValueKind, WhenReplaced, Writer};
