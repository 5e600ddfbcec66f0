//! `keep`: the keeper, in the foreground.

use anyhow::Result;
use segctl::{running::Keeper, settings::Settings};

use crate::{exit::Status, keeper, open_display::OpenDisplay};

#[derive(clap::Args)]
#[command(after_long_help = "\
One small process for each module, the keeper, shows whatever changes with time. It also sends the picture every 2 \
s, which restores a display after a power cut. It outlasts a held line, a busy bus, a loose plug and a damaged file.

On a display that runs unattended, let systemd run this command, as the unit segctl-keep does. Give it the same chip \
and lines as the commands that write, and restart it when you change those.

Without it, a command starts a keeper in the background when one is needed. `ps` shows that as `segctl keep` too. It \
ends when nothing is timed any more, or gives way to this command, or to a write with other lines or another speed.

On a signal, a keeper sends a last picture that can safely stay. Values with --stale show their fallback. Clocks, \
running timers, scrolls and layers with --for are left out, and what blinks is lit. The next keeper brings them \
back. But a signal to a keeper in the background ends its clocks and running timers for good, and so does a reboot.

Examples:
  segctl keep
  segctl --board tm1637-clock keep")]
pub struct KeepOptions {}

impl KeepOptions {
    /// Runs until a signal.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let mut open = OpenDisplay::open(settings.display_config()?)?;
        keeper::run(Keeper::in_foreground(&open.display), &mut open)?;
        Ok(Status::Done)
    }
}
