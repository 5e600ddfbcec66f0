//! `bright`: changes the level, or turns the display on or off.

use anyhow::Result;
use segctl::{display::Change, settings::Settings};

use crate::{exit::Status, open_display::OpenDisplay};

#[derive(clap::Args)]
#[command(after_long_help = "\
Sets the brightness, which later writes keep. 0 and 0% are the dimmest level, which is still lit. The brightest is \
7 on most chips, and 15 on a MAX7219 or an HT16K33. 100% is the brightest on any chip.

With a sign, as in +2 or -10%, the level changes by that much, and always by at least one step.

`off` darkens the display, and keeps its picture and its level. It stays dark until you give `on` or a level such \
as 3 or 50%, here or with --bright, or run `init`. `up`, `down` and a level with a sign change the level, but \
leave the display dark.

An FD655 has the levels 0 to 2. An HT1621 has no levels, and takes only `on` and `off`. On an MU203, 0 to 3 mean \
half and 4 to 7 mean full, and `on` also wakes it. On joined modules, a plain number counts on the \
scale of the first module that can dim.

Examples:
  segctl bright 7
  segctl bright 50%
  segctl bright -10%
  segctl bright off")]
pub struct BrightOptions {
    /// A level such as 7, 50%, +2 or -10%, or up, down, on or off; on an MU203 also full, half or sleep
    level: String,
}

impl BrightOptions {
    /// Makes the change.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let config = settings.display_config()?;
        let changes = config.row.parse_dimming(&self.level)?;
        OpenDisplay::open(config)?.apply(&Vec::from_iter(changes.into_iter().map(Change::Dim)))?;
        Ok(Status::Done)
    }
}
