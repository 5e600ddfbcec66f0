//! What firmware must know of a board, as plain data for JSON and as a C header.
//!
//! Nothing here knows a chip's bytes. The frames and the keys are found by running its driver on its simulated chip.

mod c_header;
mod c_names;
mod facts;
mod rehearsal;

pub use c_header::c_header;
pub use facts::BoardFacts;
