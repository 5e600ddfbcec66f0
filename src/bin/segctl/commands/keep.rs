//! `keep`: the keeper, in the foreground.

use anyhow::Result;
use segctl::{running::Keeper, settings::Settings};

use crate::{exit::Status, keeper, open_display::OpenDisplay};

#[derive(clap::Args)]
#[command(after_long_help = "\
One small process for each module, the keeper, shows whatever changes with time. It sends the picture whenever time \
changes it, and every 2 s in between. So clocks and timers run, values go stale, notices end, pages turn, a power cut \
heals, and the configuration's `bright` comes on time.

A command that leaves anything timed starts a keeper in the background, which ends when nothing is timed any more. \
`ps` shows it as `segctl keep`. It gives way to the next write that has other lines or another speed.

On a display that runs unattended, let systemd run this command; the Debian packages have the unit segctl-keep. You \
need it where a process in the background would be killed, as under a oneshot unit or in a container. It takes over \
from a keeper in the background, and runs until it is stopped. Give it the same chip and lines as the commands that \
write. After you change those, restart it; until then a write fails, and names it.

A keeper outlasts a held line, a busy bus, a loose plug and a damaged file. On a signal it sends a last picture that \
can safely stay: values with --stale show their fallback, clocks, running timers and layers with --for are left out, \
scrolls are blank, and what blinks is lit. The next keeper brings back what is still due. But a signal to a keeper in \
the background ends its clocks and running timers for good, and so does a reboot.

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
