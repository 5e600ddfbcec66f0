//! `config`: prints the settings in force as a configuration file.

use anyhow::Result;
use segctl::settings::Settings;

use crate::{exit::Status, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
Prints what the flags, the variables and the configuration file add up to, as a configuration file. A comment after \
each key says where it came from. Saved and used alone, the file gives the same display. No line moves.

Paths are written in full. A line or an option that the chip does not have is left out. If the file names several \
displays, each gets a complete section, and the key `display` chooses the one in use. A display without a name is \
then called `default`. Another display that cannot be set up is left out, with a warning.

The output is always TOML: --json becomes a key like any other. Do not redirect it into the file that segctl is \
reading, because the shell empties that first.

Examples:
  segctl config
  segctl --board tm1637-clock --clk 27 --dio 22 config >display.toml")]
pub struct ConfigOptions {}

impl ConfigOptions {
    /// Prints the file.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (text, left_out) = settings.export()?;
        left_out.iter().for_each(streams::warn);
        streams::say(text.trim_end())?;
        Ok(Status::Done)
    }
}
