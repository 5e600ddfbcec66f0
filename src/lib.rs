//! The hardware half of the `segctl` command: text, boards, chips, GPIO and the simulator.
//!
//! The supported interface is the command line, with its JSON and its files. The modules here are
//! visible only so that the command and its benchmarks can reach them; they are not an API, and
//! change without notice.

#![warn(unreachable_pub)]

#[doc(hidden)]
pub mod board;
#[doc(hidden)]
pub mod bus;
#[doc(hidden)]
pub mod chips;
#[doc(hidden)]
pub mod decode;
#[doc(hidden)]
pub mod dialogue;
#[doc(hidden)]
pub mod display;
#[doc(hidden)]
pub mod doctor;
#[doc(hidden)]
pub mod draw;
#[doc(hidden)]
pub mod error;
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod gpio;
#[doc(hidden)]
pub mod map;
#[doc(hidden)]
pub mod panel_test;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod patterns;
#[doc(hidden)]
pub mod picture;
#[doc(hidden)]
pub mod running;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod setup;
#[doc(hidden)]
pub mod sim;
#[doc(hidden)]
pub mod status;
#[doc(hidden)]
pub mod system;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod warning;

#[cfg(test)]
mod testing;
