//! The steps and the reasoning of `segctl test`, without a display or a terminal.
//!
//! `plan` lists the steps, with the `looks` of each check. A [`PanelTest`] goes through them. It judges the `keys`
//! itself, and at the end finds the `cause` of what looked bad.

mod cause;
mod keys;
mod kind;
mod looks;
mod pins;
mod plan;
mod progress;
#[cfg(test)]
mod tests;

pub use kind::CheckKind;
pub use plan::{Attendance, Task, TestStep};
pub use progress::{PanelTest, TestResult, TestVerdict};
