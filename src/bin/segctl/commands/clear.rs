//! `clear`: blanks the display's own picture, or removes a layer.

use anyhow::Result;
use segctl::{
    display::Controls,
    picture::{LayerName, Patch},
    text::Cell,
};

use crate::{exit::Status, open_display::OpenDisplay, settings::Settings};

#[derive(clap::Args)]
#[command(after_long_help = "\
Blanks the display's own picture. The brightness and the layers stay. `segctl init` removes every layer.

`clear --layer` removes that one layer, and blanks nothing. It is no error if there is no such layer. \
`segctl status` lists the layers.

Examples:
  segctl clear
  segctl clear --at 1-2
  segctl clear --layer alarm")]
pub struct ClearOptions {
    /// Blank only these digits, counted from 1
    #[arg(long, value_name = "N[-M]")]
    at: Option<String>,
    /// Remove this layer instead
    #[arg(long, value_name = "NAME", value_parser = LayerName::parse, conflicts_with = "at")]
    layer: Option<LayerName>,
}

impl ClearOptions {
    /// Blanks the digits, or removes the layer.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let set_up = settings.set_up()?;
        let row = &set_up.row;
        let blanks = match self.at.as_deref() {
            Some(span) => {
                let region = row.region(Some(span))?;
                row.patches(&region, &vec![Cell::default(); region.places.len()], &row.inks(None, None)?)
            }
            None => row.boards().iter().map(|board| Patch::whole(board.blank_image().ram)).collect(),
        };
        OpenDisplay::open(set_up)?.change(|index, module| match &self.layer {
            Some(name) => module.remove_layer(name),
            None => module.write(&blanks[index], Controls::default()),
        })?;
        Ok(Status::Done)
    }
}
