//! One frame, and its answer.

use anyhow::Result;
use segctl::parse::units;

use crate::{open_display::OpenDisplay, terminal::streams};

#[derive(serde::Serialize)]
struct Answer {
    bytes: Vec<u8>,
}

/// Sends one frame in a transaction of its own, and prints its answer if it has one.
pub fn send(open: &mut OpenDisplay, bytes: &[u8], answer_bytes: usize, json: bool) -> Result<()> {
    let mut answer = vec![0; answer_bytes];
    open.drive(|context| context.display.module(0)?.send(bytes, &mut answer))?;
    match (answer_bytes, json) {
        (0, _) => Ok(()),
        (_, true) => streams::say_json(&Answer { bytes: answer }),
        (_, false) => streams::say(units::hex(&answer)),
    }
}
