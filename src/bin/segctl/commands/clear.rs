//! `clear`: blanks the display's own picture, or removes a layer or a page.

use anyhow::Result;
use segctl::{
    board::Board,
    display::{Change, Controls, Display, Placement},
    picture::{LayerName, Patch, Picture},
    running::{Canvas, ModuleStyle},
    settings::Settings,
};

use crate::{exit::Status, open_display::OpenDisplay, terminal::streams};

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
        let config = settings.display_config()?;
        let row = &config.row;
        let change_for = |board: &Board| match (&self.layer, &self.page) {
            (Some(name), _) => Change::RemoveLayer(name.clone()),
            (_, Some(name)) => Change::RemovePage(name.clone()),
            _ if self.all => Change::ClearAll,
            _ => Change::write(Patch::whole(board.blank_image().ram), Controls::default()),
        };
        let changes = match self.at.as_deref() {
            Some(span) => {
                Canvas::new(Placement::Own, row.region(Some(span))?, ModuleStyle::for_each_module(row, None)?)
                    .changes_to_blank(row)
            }
            None => row.boards().iter().map(change_for).collect(),
        };
        let mut open = OpenDisplay::open(config)?;
        let advice = self.advice_on_other_option(&mut open.display);
        open.apply(&changes)?;
        advice.into_iter().for_each(streams::hint);
        Ok(Status::Done)
    }

    /// What to say if --layer has only a page's name, or --page only a layer's.
    fn advice_on_other_option(&self, display: &mut Display) -> Option<String> {
        let name = self.layer.as_ref().or(self.page.as_ref())?;
        let pictures: Vec<Picture> = display.open_modules().map(|(_, module)| module.remembered().0).collect();
        let is_layer = pictures.iter().any(|picture| picture.layers.iter().any(|layer| layer.name == *name));
        let is_page = pictures.iter().any(|picture| picture.pages.layers().any(|page| page.name == *name));
        let kind = match (is_layer, is_page) {
            (false, true) if self.layer.is_some() => "page",
            (true, false) if self.page.is_some() => "layer",
            _ => return None,
        };
        Some(format!("{0} is a {kind}; `segctl clear --{kind} {0}` removes it", name.as_str()))
    }
}
