//! Explains a logic analyser's capture, or a list of frames, by playing it to a simulated chip. Memory does not grow
//! with the length of the capture.
//!
//! A [`Capture`] reads the start of an [`Input`] (`formats`), finds the chip's wires among its channels (`search`), and
//! looks for flaws in the capture itself (`judge`). Its [`Decoder`] then gives the frames (`play`). [`Readings`] turns
//! the frames into the text that was shown, a [`Learner`] turns them into a board (`learn`), and an [`Audit`] into a
//! verdict. A [`Replay`] reads them back from `decode`'s output.

mod audit;
mod capture;
mod formats;
mod framing;
mod judge;
mod learn;
mod play;
mod readings;
mod replay;
mod sample;
mod search;
#[cfg(test)]
mod tests;

pub use audit::{Audit, Audited, BreachCount, Margin, ShortestTime};
pub use capture::Capture;
pub use formats::input::Input;
pub use learn::{Learner, Learnt};
pub use play::{Decoded, Decoder, Explained};
pub use readings::{Reading, Readings};
pub use replay::{FrameToSend, LONGEST_ANSWER, Replay};
