//! `keep`: the keeper, in the foreground.

use anyhow::Result;
use segctl::{running::Keeper, settings::Settings};

use crate::{exit::Status, keeper, open_display::OpenDisplay};

#[derive(clap::Args)]
#[command(after_long_help = "\
Sends the picture whenever time changes it, and every 2 s in between, until it is stopped. So values go stale, \
notices end, pages turn, a power cut heals, and the configuration's `bright` comes on time.

You seldom need it. A command that leaves anything timed starts a keeper in the background, which ends when nothing \
is timed any more. Run `keep` where such a process would be killed, as under a oneshot unit or in a container. It \
takes over from a keeper in the background. Give it the same chip as the commands that write. The Debian packages \
have the unit segctl-keep for it.

A keeper outlasts a held line, a busy bus, a loose plug and a damaged file. On a signal it sends a last picture that \
can safely stay: values with --stale show their fallback, layers with --for are left out, scrolls are blank, and \
what blinks is lit. The next keeper brings back what is still due.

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
