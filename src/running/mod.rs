//! The logic of commands that keep running. It is handed the time and returns events; the binary waits and prints.

mod canvas;
mod context;
pub mod deadline;
mod dial;
mod keeper;
pub mod keys;
mod player;
mod schedule;
#[cfg(test)]
mod tests;
mod ticker;
pub mod timer;
mod writer;

pub use canvas::{Canvas, ModuleStyle};
pub use context::{Context, Event, NextAction};
pub use dial::Dial;
pub use keeper::Keeper;
pub use player::Player;
pub use schedule::{LEAST_STEP, StaleOption, TimingOptions};
pub use ticker::Ticker;
pub use writer::{ValueKind, WhenReplaced, Writer};
