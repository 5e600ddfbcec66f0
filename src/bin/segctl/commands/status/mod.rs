//! `status`: reports the remembered picture, once or whenever it changes.

mod list;
mod report;
mod watch;

use anyhow::Result;
use segctl::{
    board::Row,
    draw::{View, draw_row},
    settings::Settings,
    status::ModuleStatus,
    system::time::Now,
};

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

/// What is remembered of each module at one time.
struct Snapshot {
    modules: Vec<ModuleStatus>,
    now: Now,
}

impl Snapshot {
    fn take(open: &mut OpenDisplay) -> Result<Self> {
        let mut modules = Vec::new();
        open.drive(|context| {
            context.display.each(|module| {
                modules.push(ModuleStatus::read(module, Now::read()));
                Ok(())
            })
        })?;
        // The time comes last, so that no value seems to have been written after it.
        Ok(Self { modules, now: Now::read() })
    }

    fn hides_another_board(&self) -> bool {
        self.modules.iter().any(|module| module.hides_another_board)
    }

    fn warn_of_another_board(&self) {
        if self.hides_another_board() {
            streams::warn("the display was last written through another --board, so this one finds it blank");
        }
    }

    fn drawing(&self, row: &Row) -> Vec<String> {
        let views: Vec<View> = self.modules.iter().map(|module| View::of(&module.picture.image())).collect();
        draw_row(row, &views, streams::screen())
    }
}
