//! Values that go on without their command, and that end as a whole although they may lie on several modules.

use super::Picture;
use crate::picture::{Layer, WriterId};

/// How many ids of ended values and of timers that have run out are remembered. Their readers look within seconds.
const MOST_REMEMBERED: usize = 32;

/// Adds an id to a list of the last few.
pub(super) fn remember(ids: &mut Vec<WriterId>, id: WriterId) {
    if !ids.contains(&id) {
        ids.push(id);
        ids.drain(..ids.len().saturating_sub(MOST_REMEMBERED));
    }
}

impl Picture {
    /// The id of each detached scroll, clock and timer, and that of the pages if they are a row's.
    pub(crate) fn detached_ids(&self) -> Vec<WriterId> {
        let of_claims = self.claims.iter().filter_map(|claim| claim.indivisible);
        let rotation = &self.pages.rotation;
        let of_pages = (rotation.modules > 1 && !self.pages.list.is_empty()).then_some(rotation.id);
        of_claims.chain(self.pages_and_layers().filter_map(Layer::detached_id)).chain(of_pages).collect()
    }

    /// Removes what has this id among [`Self::detached_ids`], if anything has.
    pub(crate) fn end_detached(&mut self, id: WriterId) {
        // Beneath a scroll or a clock, the digits are blank.
        if let Some(claim) = self.take_claim(|claim| claim.indivisible == Some(id)) {
            self.dismissed.extend(claim.writer());
        }
        self.retain_layers(|layer| layer.detached_id() != Some(id));
        if self.pages.rotation.modules > 1 && self.pages.rotation.id == id {
            self.remove_pages(|_| true);
        }
    }

    /// Ends every clock and every running timer that has no command.
    pub(crate) fn end_detached_readouts(&mut self) {
        self.claims.retain(|claim| claim.owner.is_some() || !claim.timing.has_running_readout());
        self.retain_layers(|layer| layer.owner.is_some() || !layer.timing.has_running_readout());
    }

    /// Lets the neighbours see which of these ids it has lost, so that they end their parts too.
    pub(crate) fn note_ended(&mut self, had: Vec<WriterId>) {
        let has = self.detached_ids();
        for id in had.into_iter().filter(|id| !has.contains(id) && !self.neighbours.is_empty()) {
            remember(&mut self.ended, id);
        }
    }
}
