//! The rules of commands that keep running. They are handed the time and return events; the binary waits and prints.

mod canvas;
pub mod deadline;
mod dial;
mod keeper;
pub mod keys;
mod ownership;
mod player;
mod schedule;
mod session;
#[cfg(test)]
mod tests;
mod tick;
mod ticker;
pub mod timer;
mod watch;

pub use canvas::{Brush, Canvas};
pub use dial::Dial;
pub use keeper::Keeper;
pub use ownership::{Ownership, StepKind};
pub use player::Player;
pub use schedule::{LEAST_STEP, Rules, Staleness};
pub use session::Session;
pub use tick::{Activity, Event, Tick};
pub use ticker::Ticker;
pub use watch::{KeyChange, KeyWatch, Scanned};
