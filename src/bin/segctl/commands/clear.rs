//! `clear`: blanks all of RAM.

use anyhow::Result;

use crate::{exit::Status, session::Session, settings::Settings};

#[derive(clap::Args)]
#[command(after_long_help = "\
The brightness stays.

Examples:
  segctl clear")]
pub struct Options {}

impl Options {
    /// Blanks the display.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        Session::open(settings, settings.board()?)?
            .change(|display| display.refresh(|_, picture| picture.ram.fill(0)))?;
        Ok(Status::Done)
    }
}
