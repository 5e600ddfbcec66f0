//! `status`: reports the remembered picture, once or whenever it changes.

mod list;
mod report;
mod snapshot;
mod watch;

use anyhow::Result;
use segctl::settings::Settings;
use snapshot::Snapshot;

use crate::{exit::Status, open_display::OpenDisplay, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
Reports what segctl last sent, because the chips cannot be read back. No line moves. The values go to stdout. A \
drawing goes to stderr, with a list that says why the display shows this.

The list has each layer from the top down, and then each page. The page main is the display's own picture, and * marks \
the page that has its turn. A line gives the digits, the text, the state, and the time, user and parent process of the \
last write. `fallback` means that the last write had no number that fits. `stale` means that no write came in time.

On stdout, joined modules are reported one after another. What blinks counts as lit, except in `ram`. The bytes of \
`segctl send` are not remembered, so they are not reported.

Examples:
  segctl status
  segctl status --watch
  segctl status --json")]
pub struct StatusOptions {
    /// Report again whenever something changes, until stopped
    ///
    /// The drawing and the list are redrawn in place. If stdout is no terminal, or with --json, stdout gets the values
    /// at once and after each change. A growing age is no change.
    #[arg(long)]
    watch: bool,
    /// Stop watching after N reports
    #[arg(short, long, value_name = "N", requires = "watch", value_parser = clap::value_parser!(u64).range(1..))]
    num_events: Option<u64>,
}

impl StatusOptions {
    /// Prints the report.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let json = settings.json()?;
        let mut open = OpenDisplay::open(settings.display_config()?)?;
        if self.watch {
            return watch::run(&mut open, json, self.num_events);
        }
        let snapshot = Snapshot::take(&mut open)?;
        snapshot.warn_of_another_board();
        if !json {
            let list = list::List::of(open.row(), &snapshot);
            streams::show(&[snapshot.drawing(open.row()), list.entries, list.remarks].concat());
        }
        report::print(&open.display, &snapshot, json)?;
        Ok(Status::Done)
    }
}
