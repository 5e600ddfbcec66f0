//! `page`: turns the pages, or lists them.

use anyhow::Result;
use segctl::{display::Change, picture::PageCommand, settings::Settings};
use serde::Serialize;

use crate::{exit::Status, open_display::OpenDisplay, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
Pages take turns on the display by themselves. `write`, `clock` and `timer` write one with --page NAME, and \
`clear --page NAME` removes it. There may be 16. They lie over the display's own picture and beneath every layer, and \
each covers only its --at digits. A text that scrolls starts anew with each turn, and its turn lasts one pass.

The own picture is the page `main`. It takes a turn of 5 s, unless it is blank on every digit that a page covers. \
The order is `main`, and then by name. Writing, adding or removing a page does not cut another's turn short.

`next`, `previous` and a name show that page now, for a whole turn. `hold` stops the turns until `cycle`, also across \
`next`. Without a word, this prints the names, and marks the one that shows with *.

Joined modules turn their pages together. While a row has pages, one of its modules alone cannot change them.

Examples:
  segctl write --page cpu --label C 48.3
  segctl page cpu
  segctl page hold
  segctl page")]
pub struct PageOptions {
    /// next, previous, hold, cycle, or a page's name
    #[arg(value_name = "WHAT", value_parser = PageCommand::parse)]
    command: Option<PageCommand>,
}

#[derive(Serialize)]
struct Listing<'a> {
    page: &'a str,
    names: Vec<&'a str>,
    held: bool,
}

impl PageOptions {
    /// Makes the change, or prints the names.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let mut open = OpenDisplay::open(settings.display_config()?)?;
        if let Some(command) = self.command {
            open.apply_to_all(Change::TurnPages(command))?;
            return Ok(Status::Done);
        }
        let pages = open.drive(|context| context.display.module(0).map(|module| module.remembered().0.pages))?;
        let listing = Listing { page: pages.showing_name(), names: pages.names(), held: pages.is_held() };
        if settings.json()? {
            streams::say_json(&listing)?;
        } else {
            for name in listing.names {
                streams::say(format_args!("{} {name}", if name == listing.page { '*' } else { ' ' }))?;
            }
        }
        Ok(Status::Done)
    }
}
