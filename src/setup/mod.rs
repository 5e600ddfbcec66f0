//! Finds out which display is on some wires: by what its chip answers, and by asking what it shows.
//!
//! As in `map`, the answers are the whole state. [`Inquiry::replay`] runs over them from the start, and stops at the
//! first thing that it lacks. It moves no line: the caller does that, through [`Leads`].

mod candidate;
mod dialogue;
mod forecast;
mod inquiry;
mod leads;
mod panel;
mod patterns;
mod question;
mod responder;
mod route;
mod silent;
#[cfg(test)]
mod tests;

pub use candidate::Candidate;
pub use dialogue::yes_or_no;
pub use inquiry::{Finding, Inquiry, Known};
pub use leads::{Leads, Practice};
pub use patterns::FIGURES;
pub use question::{Halt, Lighting, Marks, Query, Topic};
pub use responder::Responder;
pub use route::{GivenRoute, Route, option_labelled};
