//! What a command writes on one module, and where.

use std::time::Duration;

use crate::picture::{Claim, Content, LayerName, Level, Owner, Patch, StandIn, Timing, WriterId};

/// Where in a picture a value lies.
#[derive(Clone, Debug, PartialEq)]
pub enum Placement {
    /// In the display's own image, beneath every page and layer.
    Own,
    /// On the layer with this name.
    Layer(LayerName),
    /// On the page with this name, which gets a new length for its turn if one is given.
    Page(LayerName, Option<Duration>),
}

/// What a write changes in the own image beside RAM.
#[derive(Clone, Copy, Default)]
pub struct Controls {
    pub level: Option<Level>,
    pub color_mode: Option<u8>,
}

/// One module's share of a value: its bits of RAM, and what time does to them. It is stored as a layer, a page or a
/// claim.
#[derive(Clone)]
pub struct ModuleValue {
    pub(crate) content: Content,
    pub(crate) controls: Controls,
    pub(crate) timing: Timing,
    /// What is to show in its place once its writer has ended, however that ends. Without it, the own image stays as it
    /// is and a layer goes.
    pub(crate) afterwards: Option<Patch>,
    /// Set if writing any of its digits is to end all of it. It is the id that every module of the row knows it by.
    pub(crate) indivisible: Option<WriterId>,
    /// When it came to the command, unless that is when it is put into the picture.
    pub(crate) written_at: Option<Duration>,
    pub(crate) stand_in: Option<StandIn>,
}

impl ModuleValue {
    /// A value that time does nothing to.
    pub fn new(content: Content, controls: Controls) -> Self {
        Self {
            content,
            controls,
            timing: Timing::default(),
            afterwards: None,
            indivisible: None,
            written_at: None,
            stand_in: None,
        }
    }

    pub(super) fn patch(&self) -> &Patch {
        let Content::Digits(patch, _) = &self.content else { unreachable!("a test pattern lies on a layer") };
        patch
    }

    pub(super) fn owner(&self, writer: Option<WriterId>) -> Option<Owner> {
        writer.map(|writer| Owner { writer, afterwards: self.afterwards.clone() })
    }

    /// The claim by which it has these bits of the own image.
    pub(super) fn claim(&self, bits: Vec<u8>, writer: Option<WriterId>) -> Claim {
        Claim { bits, timing: self.timing.clone(), owner: self.owner(writer), indivisible: self.indivisible }
    }
}
