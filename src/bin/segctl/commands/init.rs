//! `init`: the datasheet's start-up.

use anyhow::Result;
use segctl::{display::Change, settings::Settings};

use crate::{exit::Status, open_display::OpenDisplay};

#[derive(clap::Args)]
#[command(after_long_help = "\
Leaves the display blank and switched on, and removes every layer and page. You do not need it before a `write`.

An MU203 first gets a pulse on /RESET, if that is wired, and then a white frame.

Examples:
  segctl --stb 17 --clk 27 --dio 22 init
  segctl init --bright 7")]
pub struct InitOptions {
    /// The brightness, such as 7 or 50% [default: the configuration's, or the middle; full on an MU203]
    #[arg(long, value_name = "LEVEL")]
    bright: Option<String>,
}

impl InitOptions {
    /// Starts the chip.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let config = settings.display_config()?;
        let levels = config.row.parse_levels(self.bright.as_deref())?;
        OpenDisplay::open(config)?.apply(&Vec::from_iter(levels.into_iter().map(Change::Start)))?;
        Ok(Status::Done)
    }
}
