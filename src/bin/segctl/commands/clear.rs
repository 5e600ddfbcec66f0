//! `clear`: blanks the display's own picture, or removes a layer or a page.

use anyhow::Result;
use segctl::{
    board::Board,
    display::{Change, Controls},
    picture::{LayerName, Patch},
    running::{Brush, Canvas, Ownership},
};

use crate::{exit::Status, open_display::OpenDisplay, settings::Settings};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("what").args(["at", "layer", "page", "all"]))]
#[command(after_long_help = "\
Blanks the display's own picture. The brightness, the layers and the pages stay.

--layer and --page remove that one, and blank nothing. It is no error if it is not there. \
`segctl status` lists both.

Examples:
  segctl clear
  segctl clear --at 1-2
  segctl clear --layer alarm
  segctl clear --all")]
pub struct ClearOptions {
    /// Blank only these digits, counted from 1
    #[arg(long, value_name = "N[-M]")]
    at: Option<String>,
    /// Remove this layer instead
    #[arg(long, value_name = "NAME", value_parser = LayerName::parse)]
    layer: Option<LayerName>,
    /// Remove this page instead
    #[arg(long, value_name = "NAME", value_parser = LayerName::parse_page)]
    page: Option<LayerName>,
    /// Also remove every layer and page
    #[arg(long)]
    all: bool,
}

impl ClearOptions {
    /// Blanks the digits, or removes what is named.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let set_up = settings.set_up()?;
        let row = &set_up.row;
        let change_for = |board: &Board| match (&self.layer, &self.page) {
            (Some(name), _) => Change::RemoveLayer(name.clone()),
            (_, Some(name)) => Change::RemovePage(name.clone()),
            _ if self.all => Change::ClearAll,
            _ => Change::write(Patch::whole(board.blank_image().ram), Controls::default()),
        };
        let changes = match self.at.as_deref() {
            Some(span) => {
                Canvas::new(Ownership::Digits, row.region(Some(span))?, Brush::for_each_module(row, None)?).blank(row)
            }
            None => row.boards().iter().map(change_for).collect(),
        };
        OpenDisplay::open(set_up)?.change(&changes)?;
        Ok(Status::Done)
    }
}
