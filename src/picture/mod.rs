//! What a module shows. The chips cannot be read back, so this is what segctl remembers.
//!
//! What a module shows is a function of its picture and the time. [`Picture::advance`] brings a picture to a time,
//! [`Picture::image`] then says what shows, and [`Picture::next_change`] says until when.

mod author;
mod brightness;
mod claim;
mod dial;
mod image;
mod layer;
mod layer_name;
mod owner;
mod pages;
mod patch;
mod readout;
mod spot;
mod stencil;
mod timer;
mod timing;
mod whole;

pub use author::{Author, StandIn};
pub(crate) use brightness::{AppliedEntry, StoredTable};
pub use brightness::{BrightTable, Light};
pub(crate) use claim::Claim;
pub use dial::Dial;
pub(crate) use image::{Extras, Mode};
pub use image::{Image, Level};
pub use layer::{Content, Layer};
pub use layer_name::LayerName;
pub(crate) use owner::{Owner, RunningWriter, WriterId};
#[cfg(test)]
pub(crate) use pages::MOST_PAGES;
pub(crate) use pages::{Page, Rotation};
pub use pages::{PageCommand, Pages};
pub use patch::Patch;
pub(crate) use readout::{Drawn, USUAL_BLINK};
pub use readout::{Face, Readout};
pub use spot::{Ink, Spot};
pub(crate) use stencil::{DigitPart, Stencil};
pub(crate) use timer::Direction;
pub use timer::{Count, Timer};
pub(crate) use timing::{Blink, Scroll};
pub use timing::{Stale, Timing};
pub(crate) use whole::ChipRam;
#[cfg(test)]
pub(crate) use whole::MOST_LAYERS;
pub use whole::Picture;
