//! The user's side of the program: its streams, the keyboard, and signs of progress.

pub mod keyboard;
pub mod keystrokes;
pub mod progress;
pub mod streams;
pub mod window;
