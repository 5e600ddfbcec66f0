//! Finds out which display is on some wires: by what its chip answers, and by asking what it shows.
//!
//! [`Inquiry::replay`] runs over the answers from the start, and stops at the first thing that it lacks. It moves no
//! line: the caller does that, through [`Leads`].

mod candidate;
mod clues;
mod forecast;
mod inquiry;
mod leads;
mod panel;
mod question;
mod responder;
mod route;
mod silent;
#[cfg(test)]
mod tests;

pub use candidate::Candidate;
pub use inquiry::{Finding, Inquiry, Known};
pub use leads::{Leads, Practice};
pub use question::{Lighting, Marks, Query, Request, Stop, Topic};
pub use responder::Responder;
pub(crate) use route::option_labelled;
pub use route::{GivenRoute, Route};
