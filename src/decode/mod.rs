//! Explains a logic analyser's capture, or a list of frames, by playing it to a simulated chip. Memory does not grow
//! with the length of the capture.
//!
//! A [`Capture`] reads the start of an [`Input`] (`formats`), finds the chip's wires among its channels (`search`), and
//! looks for flaws in the capture itself (`judge`). Its [`Decoder`] then gives the frames (`play`). [`Readings`] turns
//! the frames into the text that was shown, and a [`Learner`] turns them into a board (`learn`).

mod capture;
mod formats;
mod framing;
mod judge;
mod learn;
mod play;
mod readings;
mod sample;
mod search;
#[cfg(test)]
mod tests;

pub use capture::Capture;
pub use formats::input::Input;
pub use learn::{Learner, Learnt};
pub use play::{Decoded, Decoder, Explained};
pub use readings::{Reading, Readings};
pub use search::plan::Flags;

pub use crate::chips::model::ChipState;
