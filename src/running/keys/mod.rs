//! Watches keys: `scanner` reads a chip, `debounce` turns readings into actions, and `watch` does both for a display.

mod debounce;
mod scanner;
mod watch;

pub use debounce::{Action, BUSY_SCAN, Periods};
pub use scanner::KeyScanner;
pub use watch::{KeyEvent, KeyWatch};
