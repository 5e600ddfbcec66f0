//! All that is stored of one module, and the edits that commands make to it.

mod detached;
mod time;

use std::time::Duration;

use super::{
    AppliedEntry, Author, Claim, Image, Layer, LayerName, Pages, Patch, RunningWriter, StandIn, StoredTable, WriterId,
};
use crate::{error::Result, invalid, parse::names};

/// How many layers may lie over one picture.
pub(crate) const MOST_LAYERS: usize = 16;

/// What is known of the RAM in the chip itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ChipRam {
    /// Nothing has written all of it since power-on, so it holds noise.
    Undefined,
    AsRemembered,
    /// `send` has put bytes of the user's own there, which `bright` must leave alone.
    SentByHand,
}

/// A module's own image, who wrote which part of it, and the pages and layers that lie over it.
///
/// It outlives every command, and every process that drives the module shares it. Only a `Module` changes the stored
/// one, under the bus lock. A driver never sees it, but only [`Self::image`].
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// The identity of the board through which it was painted.
    pub(crate) board: String,
    /// What shows where no page and no layer does.
    pub(crate) own: Image,
    pub(crate) chip_ram: ChipRam,
    pub(crate) claims: Vec<Claim>,
    /// Of the last write to the own image.
    pub author: Option<Author>,
    /// The bits of the own image that show something else than a value. Each has at most one reason.
    pub(crate) stand_ins: Vec<(Vec<u8>, StandIn)>,
    pub pages: Pages,
    /// The lowest first.
    pub layers: Vec<Layer>,
    /// The running commands whose place another has taken. One whose layer is merely missing puts it up again.
    pub(crate) dismissed: Vec<WriterId>,
    /// Every running command that has written it, whether or not it still has anything here.
    pub(crate) running_writers: Vec<RunningWriter>,
    /// While it has pages or a detached value as a part of a row: the files of that row's other modules.
    pub(crate) neighbours: Vec<String>,
    /// The last of a row's [detached values](Self::detached_ids) that have been ended here, for the neighbours to see.
    pub(crate) ended: Vec<WriterId>,
    /// The last timers that have run out, for `timer wait` to see.
    pub(crate) run_out: Vec<WriterId>,
    pub(crate) bright_table: Option<StoredTable>,
    pub(crate) bright_entry: Option<AppliedEntry>,
    /// A hash of the lines and the speed of the last command. A keeper in the background that has others gives way.
    pub(crate) keeper_config: u32,
    /// Whether the keeper has been stopped, and has left only what can safely stay.
    pub(crate) is_parked: bool,
}

impl Picture {
    /// The picture of a chip that has just been powered on.
    pub(crate) fn new(board: String, own: Image) -> Self {
        Self {
            board,
            own,
            chip_ram: ChipRam::Undefined,
            claims: Vec::new(),
            author: None,
            stand_ins: Vec::new(),
            pages: Pages::default(),
            layers: Vec::new(),
            dismissed: Vec::new(),
            neighbours: Vec::new(),
            running_writers: Vec::new(),
            ended: Vec::new(),
            run_out: Vec::new(),
            bright_table: None,
            keeper_config: 0,
            bright_entry: None,
            is_parked: false,
        }
    }

    /// Starts anew with this image. Every running command loses its place.
    pub(crate) fn reset(&mut self, board: String, own: Image) {
        self.dismissed = self.writers();
        (self.board, self.own, self.chip_ram, self.is_parked) = (board, own, ChipRam::Undefined, false);
        (self.claims, self.author, self.stand_ins, self.pages, self.layers) = Default::default();
    }

    /// Every page and every layer.
    pub(crate) fn pages_and_layers(&self) -> impl Iterator<Item = &Layer> {
        self.pages.layers().chain(&self.layers)
    }

    /// Lets `keep` change each page and layer, and drops those for which it returns false.
    pub(crate) fn retain_layers(&mut self, mut keep: impl FnMut(&mut Layer) -> bool) {
        self.pages.list.retain_mut(|page| keep(&mut page.layer));
        self.layers.retain_mut(keep);
    }

    /// Changes single bits of the own image, which are then nobody's.
    pub(crate) fn set_bits(&mut self, patch: &Patch) {
        self.paint_bits(patch);
        self.note_stand_in(&patch.covers, None);
    }

    fn paint_bits(&mut self, patch: &Patch) {
        patch.apply(&mut self.own.ram);
        self.claims.iter_mut().for_each(|claim| claim.release_bits(&patch.covers));
        self.claims.retain(Claim::matters);
    }

    /// Notes why these bits of the own image show no value, or with `None` that they show one.
    pub(crate) fn note_stand_in(&mut self, bits: &[u8], stand_in: Option<StandIn>) {
        for (earlier, _) in &mut self.stand_ins {
            earlier.iter_mut().zip(bits).for_each(|(earlier, bits)| *earlier &= !bits);
        }
        self.stand_ins.extend(stand_in.map(|stand_in| (bits.to_vec(), stand_in)));
        self.stand_ins.retain(|(bits, _)| bits.iter().any(|&bits| bits != 0));
    }

    /// Writes digits into the own image, which are then nobody's. That also ends
    /// a detached scroll or clock that has any of them.
    pub(crate) fn write(&mut self, patch: &Patch) {
        let met = self.claims.iter().filter(|claim| claim.meets(patch));
        for id in met.filter_map(|claim| claim.indivisible).collect::<Vec<_>>() {
            self.end_detached(id);
        }
        self.set_bits(patch);
    }

    fn take_claim(&mut self, is_wanted: impl Fn(&Claim) -> bool) -> Option<Claim> {
        self.claims.iter().position(is_wanted).map(|index| self.claims.remove(index))
    }

    fn apply_exit_patch(&mut self, Claim { bits, owner, timing, .. }: Claim, now: Duration) {
        let Some(patch) = owner.and_then(|owner| owner.afterwards).map(|patch| patch.within(&bits)) else { return };
        self.paint_bits(&patch);
        if timing.stale.is_some() {
            self.note_stand_in(&patch.covers, Some(StandIn::Stale(now)));
        }
    }

    /// Removes this writer's claim, and returns the bits that nobody has written since it did.
    pub(crate) fn take_bits_of(&mut self, writer: WriterId) -> Option<Vec<u8>> {
        self.take_claim(|claim| claim.writer() == Some(writer)).map(|claim| claim.bits)
    }

    /// Keeps the claim, if anything can come of it.
    pub(crate) fn claim(&mut self, claim: Claim) {
        self.claims.extend(Some(claim).filter(Claim::matters));
    }

    /// This writer's layer or page, unless that has gone.
    pub(crate) fn layer_of(&self, writer: WriterId) -> Option<&Layer> {
        self.pages_and_layers().find(|layer| layer.writer() == Some(writer))
    }

    /// Puts a layer on top, in place of any that has its name. A writer's later values and a timer's later states keep
    /// their place in the stack.
    pub(crate) fn put_layer(&mut self, layer: Layer) -> Result<()> {
        let goes_on = |present: &Layer| {
            (layer.writer().is_some() && layer.writer() == present.writer())
                || (layer.detached_id().is_some() && layer.detached_id() == present.detached_id())
        };
        if let Some(present) = self.layers.iter_mut().find(|present| goes_on(present)) {
            self.dismissed.extend(present.writer().filter(|&writer| Some(writer) != layer.writer()));
            *present = Layer { since: present.since, ..layer };
            return Ok(());
        }
        self.remove_layers(|present| present.name == layer.name);
        if self.layers.len() >= MOST_LAYERS {
            let names: Vec<&str> = self.layers.iter().map(|layer| layer.name.as_str()).collect();
            return Err(invalid!(
                "the display has no room for more than its {MOST_LAYERS} layers, {}; \
                 remove one with `segctl clear --layer NAME`",
                names::listed(&names)
            ));
        }
        self.layers.push(layer);
        Ok(())
    }

    /// Adds a page, or replaces the one that has its name, through a display of so many modules.
    pub(crate) fn put_page(&mut self, mut layer: Layer, time: Option<Duration>, modules: usize) -> Result<()> {
        let now = layer.since;
        match self.pages.layers().find(|present| present.name == layer.name) {
            Some(present) if present.writer().is_some() && present.writer() == layer.writer() => {
                layer.since = present.since
            }
            present => self.dismissed.extend(present.and_then(Layer::writer)),
        }
        self.pages.put(layer, time, modules, now)
    }

    /// Takes layers from their owners, and removes them.
    pub(crate) fn remove_layers(&mut self, is_to_go: impl Fn(&Layer) -> bool) {
        self.dismissed.extend(self.layers.iter().filter(|layer| is_to_go(layer)).filter_map(Layer::writer));
        self.layers.retain(|layer| !is_to_go(layer));
    }

    /// Takes pages from their owners, and removes them.
    pub(crate) fn remove_pages(&mut self, is_to_go: impl Fn(&Layer) -> bool) {
        self.dismissed.extend(self.pages.layers().filter(|layer| is_to_go(layer)).filter_map(Layer::writer));
        self.pages.list.retain(|page| !is_to_go(&page.layer));
    }

    /// The name of the highest layer, if layers hide all that a patch covers.
    pub(crate) fn layer_hiding(&self, mut visible: Patch) -> Option<&LayerName> {
        let mut highest = None;
        for layer in self.layers.iter().rev() {
            let uncovered = visible.within(&layer.content.covers().iter().map(|bits| !bits).collect::<Vec<_>>());
            highest = highest.or((uncovered != visible).then_some(&layer.name));
            visible = uncovered;
        }
        highest.filter(|_| visible.is_empty())
    }

    /// Whether the own image shows anything where a page lies.
    pub(crate) fn is_lit_beneath_pages(&self) -> bool {
        let moving = self.claims.iter().filter(|claim| claim.timing.scroll.is_some() || claim.timing.readout.is_some());
        let lit: Vec<&Vec<u8>> = moving.map(|claim| &claim.bits).chain([&self.own.ram]).collect();
        let hides = |covers: Vec<u8>| lit.iter().any(|lit| lit.iter().zip(&covers).any(|(lit, bits)| lit & bits != 0));
        self.pages.layers().any(|page| hides(page.content.covers()))
    }

    /// The bits that are lit in the own image where a page lies, and that neither a command nor time will change.
    pub(crate) fn unclaimed_bits_beneath_pages(&self) -> Vec<u8> {
        let covers: Vec<Vec<u8>> = self.pages.layers().map(|page| page.content.covers()).collect();
        let unclaimed = |(index, lit): (usize, &u8)| {
            let beneath = covers.iter().fold(0, |all, bits| all | bits[index]);
            self.claims.iter().fold(lit & beneath, |free, claim| free & !claim.bits[index])
        };
        self.own.ram.iter().enumerate().map(unclaimed).collect()
    }

    /// Every running command that has a value in the picture, or has lost its place there.
    pub(crate) fn writers(&self) -> Vec<WriterId> {
        let claimants = self.claims.iter().filter_map(Claim::writer);
        claimants
            .chain(self.pages_and_layers().filter_map(Layer::writer))
            .chain(self.dismissed.iter().copied())
            .collect()
    }

    /// Whether [`Self::end_writer`] would change what shows, now or later.
    pub(crate) fn needs_cleanup_after(&self, writer: WriterId) -> bool {
        let changes = |claim: &Claim| {
            let owner = claim.owner.as_ref().filter(|owner| owner.writer == writer);
            owner.is_some_and(|owner| owner.afterwards.is_some() || !claim.timing.is_still())
        };
        self.layer_of(writer).is_some() || self.claims.iter().any(changes)
    }

    /// Cleans up after a command, in the same way whether it ends by itself or has been killed.
    pub(crate) fn end_writer(&mut self, writer: WriterId, now: Duration) {
        if let Some(claim) = self.take_claim(|claim| claim.writer() == Some(writer)) {
            self.apply_exit_patch(claim, now);
        }
        self.retain_layers(|layer| layer.writer() != Some(writer) || layer.apply_exit_patch(now));
        self.dismissed.retain(|&other| other != writer);
        self.running_writers.retain(|other| other.id != writer);
    }

    /// Lets a command's value stay without it.
    pub(crate) fn release(&mut self, writer: WriterId) {
        self.retain_layers(|layer| {
            layer.owner.take_if(|owner| owner.writer == writer);
            true
        });
        let Some(mut released) = self.take_claim(|claim| claim.writer() == Some(writer)) else { return };
        released.owner = None;
        // A stream that never had a line shares its bits with older values. The first to go stale keeps them, so that
        // a job that fails every minute does not pile claims up.
        for other in self.claims.iter_mut().filter(|other| other.owner.is_none()) {
            match (&released.timing.stale, &other.timing.stale) {
                (Some(own), Some(others)) if own.at < others.at => other.release_bits(&released.bits),
                (Some(_), Some(_)) => released.release_bits(&other.bits),
                _ => {}
            }
        }
        self.claims.retain(Claim::matters);
        self.claim(released);
    }
}
