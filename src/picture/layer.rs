//! Something that lies on top of a display's own picture.

use std::time::Duration;

use super::{Author, Image, LayerName, Level, Owner, Patch, StandIn, Timer, Timing, WriterId, timing::Look};

/// A named value over some digits. It lives in the remembered picture, so every process that writes shows it too.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub name: LayerName,
    pub content: Content,
    pub timing: Timing,
    /// Without one, the layer stays until its end, or until it is removed.
    pub(crate) owner: Option<Owner>,
    /// When it was put up.
    pub(crate) since: Duration,
    /// `None` if an earlier release wrote it.
    pub author: Option<Author>,
    pub stand_in: Option<StandIn>,
}

/// What a layer shows.
#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// Text on some digits, perhaps with a brightness of its own.
    Digits(Patch, Option<Level>),
    /// A test pattern, which also decides the mode, the level and on or off.
    Everything(Image),
}

impl Content {
    fn cover(&self, image: &mut Image) {
        match self {
            Self::Digits(patch, level) => {
                patch.apply(&mut image.ram);
                if let Some(level) = *level {
                    (image.level, image.on) = (level, true);
                }
            }
            Self::Everything(own) => image.clone_from(own),
        }
    }

    /// Whether it would change nothing, as on a module of a row that lies outside the layer's digits.
    pub(crate) fn is_nothing(&self) -> bool {
        matches!(self, Self::Digits(patch, None) if patch.is_empty())
    }

    /// The bits of RAM that it hides.
    pub(crate) fn covers(&self) -> Vec<u8> {
        match self {
            Self::Digits(patch, _) => patch.covers.clone(),
            Self::Everything(image) => vec![0xff; image.ram.len()],
        }
    }
}

impl Layer {
    /// A layer that stays as it is until it is removed.
    pub(crate) fn plain(name: LayerName, content: Content, since: Duration) -> Self {
        Self { name, content, timing: Timing::default(), owner: None, since, author: None, stand_in: None }
    }

    /// The running command to which it belongs, if there is one.
    pub(crate) fn writer(&self) -> Option<WriterId> {
        self.owner.as_ref().map(|owner| owner.writer)
    }

    /// The timer that it shows, if it shows one.
    pub fn timer(&self) -> Option<&Timer> {
        self.timing.readout.as_ref()?.timer()
    }

    /// The id of the clock or the timer that it shows, unless that belongs to a running command.
    pub(crate) fn detached_id(&self) -> Option<WriterId> {
        self.timing.readout.as_ref().filter(|_| self.owner.is_none()).map(|readout| readout.id)
    }

    /// Paints it onto an image.
    pub(super) fn cover(&self, image: &mut Image, look: Look) {
        let would_outstay_its_time = self.timing.end.is_some() || self.timing.has_running_readout();
        if look != Look::Safe || !would_outstay_its_time {
            self.content.cover(image);
            self.timing.overlays(look).for_each(|patch| patch.apply(&mut image.ram));
        }
    }

    fn repaint(&mut self, patch: Patch) {
        if let Content::Digits(present, _) = &mut self.content {
            *present = patch;
        }
    }

    /// Lets its deadlines up to `now` take effect. Returns whether it stays.
    pub(super) fn expire(&mut self, now: Duration) -> bool {
        self.stand_in = self.timing.stale_since(now).map(StandIn::Stale).or(self.stand_in);
        if let Some(fallback) = self.timing.expire(now) {
            self.repaint(fallback);
        }
        !self.timing.has_ended(now)
    }

    /// Does what its owner has left to be done at its end. Returns whether it stays.
    pub(super) fn apply_exit_patch(&mut self, now: Duration) -> bool {
        let Some(patch) = self.owner.take().and_then(|owner| owner.afterwards) else { return false };
        self.repaint(patch);
        if std::mem::take(&mut self.timing).stale.is_some() {
            self.stand_in = Some(StandIn::Stale(now));
        }
        true
    }
}
