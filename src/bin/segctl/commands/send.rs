//! `send`: one frame of the user's own bytes.

use anyhow::Result;
use segctl::{parse::units, running::Event};

use crate::{exit::Status, open_display::OpenDisplay, settings::Settings, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
Sends one frame and nothing else. The remembered picture does not change, so the next `write` undoes whatever the \
frame does.

Examples:
  segctl send c0 3f 00 06
  segctl send 42 --read 6")]
pub struct SendOptions {
    /// Bytes in hexadecimal, with or without 0x
    #[arg(required = true, value_name = "HEX")]
    bytes: Vec<String>,
    /// Clock N bytes back in the same frame, and print them
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=64))]
    read: Option<u8>,
}

#[derive(serde::Serialize)]
struct Answer {
    bytes: Vec<u8>,
}

impl SendOptions {
    /// Sends the frame, and prints any answer.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (set_up, json) = (settings.set_up()?, settings.json()?);
        set_up.only_board("send")?;
        let bytes = units::bytes(&self.bytes)?;
        let mut answer = vec![0; self.read.unwrap_or(0).into()];
        let mut open = OpenDisplay::open(set_up)?;
        open.tick(|tick| {
            tick.display.module(0)?.send(&bytes, &mut answer)?;
            tick.events.extend(answer.is_empty().then_some(Event::Shown));
            anyhow::Ok(())
        })?;
        if answer.is_empty() {
            return Ok(Status::Done);
        }
        if json {
            streams::say_json(&Answer { bytes: answer })?;
        } else {
            streams::say(units::hex(&answer))?;
        }
        Ok(Status::Done)
    }
}
