//! The options that say where a text or a clock goes.

use std::time::Duration;

use segctl::{display::Placement, picture::LayerName, running::LEAST_STEP};

use super::values;

#[derive(clap::Args)]
pub struct PlacementOptions {
    /// Use only these digits, counted from 1
    ///
    /// A colon just after the last of them can be lit, as by 12:, but only `segctl led colon=off` darkens it.
    #[arg(long, value_name = "N[-M]")]
    pub at: Option<String>,
    /// Put it on this layer, over what others write
    ///
    /// The newest layer is on top, and a stream's later lines do not raise it. A name has up to 32 letters, digits, -,
    /// _ and +, in any letter case. `demo`, `map`, `test` and `timer` use layers with their own names.
    #[arg(long, value_name = "NAME", value_parser = LayerName::parse)]
    pub layer: Option<LayerName>,
    /// Put it on this page, which takes turns with others
    #[arg(long, value_name = "NAME", value_parser = LayerName::parse_page, conflicts_with = "layer")]
    pub page: Option<LayerName>,
    /// How long that page shows, which it remembers [default: 5s]
    #[arg(long, value_name = "PERIOD", value_parser = values::nonzero_period, requires = "page", hide_short_help = true)]
    pub page_time: Option<Duration>,
}

/// The page with this name, perhaps with a new length for its turn.
pub fn page(name: &LayerName, time: Option<Duration>) -> Placement {
    Placement::Page(name.clone(), time.map(|time| time.max(LEAST_STEP)))
}

impl PlacementOptions {
    /// The layer or the page, if one is named.
    pub fn named(&self) -> Option<Placement> {
        self.layer.clone().map(Placement::Layer).or_else(|| Some(page(self.page.as_ref()?, self.page_time)))
    }
}
