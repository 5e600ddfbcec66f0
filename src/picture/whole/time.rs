//! What a picture shows at a time, and when that next changes. Nothing here reads a clock.

use std::time::Duration;

use super::{Picture, detached::remember};
use crate::{
    picture::{Claim, Image, Layer, Owner, StandIn, Timing, WriterId, timing::Look},
    system::time::Now,
};

impl Picture {
    /// Brings the picture to this time.
    pub fn advance(&mut self, time: Now) {
        let now = time.boot;
        self.timings_mut().for_each(|timing| timing.follow_wall_clock(time));
        // Each deadline takes effect at its own time, because it may change how long a page's turn is.
        while let Some(deadline) = self.timings().filter_map(Timing::deadline).min().filter(|&time| time <= now) {
            self.note_run_out_timers(deadline);
            self.pages.advance(deadline);
            self.expire(deadline);
            self.pages.advance(deadline);
        }
        self.note_run_out_timers(now);
        self.pages.advance(now);
        self.claims.iter_mut().for_each(|claim| claim.timing.update_phase(now));
        self.layers.iter_mut().for_each(|layer| layer.timing.update_phase(now));
        self.timings_mut().filter_map(|timing| timing.readout.as_mut()).for_each(|readout| readout.draw(time));
    }

    fn timings(&self) -> impl Iterator<Item = &Timing> {
        self.claims.iter().map(|claim| &claim.timing).chain(self.pages_and_layers().map(|layer| &layer.timing))
    }

    fn timings_mut(&mut self) -> impl Iterator<Item = &mut Timing> {
        let layers = self.pages.list.iter_mut().map(|page| &mut page.layer).chain(&mut self.layers);
        self.claims.iter_mut().map(|claim| &mut claim.timing).chain(layers.map(|layer| &mut layer.timing))
    }

    fn note_run_out_timers(&mut self, now: Duration) {
        let is_over = |layer: &&Layer| layer.timer().is_some_and(|timer| timer.count.is_over(now));
        for id in Vec::from_iter(self.pages_and_layers().filter(is_over).filter_map(Layer::detached_id)) {
            remember(&mut self.run_out, id);
        }
    }

    fn expire(&mut self, now: Duration) {
        self.retain_layers(|layer| layer.expire(now));
        for index in 0..self.claims.len() {
            let claim = &mut self.claims[index];
            let stand_in = claim.timing.stale_since(now).map(StandIn::Stale);
            let (fallback, bits) = (claim.timing.expire(now), claim.bits.clone());
            // Only a layer has an end, and only there can a countdown ring.
            if claim.timing.end.take().is_some() {
                claim.timing.readout = None;
            }
            let is_at_rest = claim.timing.scroll.is_none() && claim.timing.readout.is_none();
            if claim.owner.is_none() && (is_at_rest || fallback.is_some()) {
                claim.indivisible = None;
            }
            if let Some(fallback) = fallback.map(|patch| patch.within(&bits)) {
                fallback.apply(&mut self.own.ram);
                self.claims.iter_mut().for_each(|claim| claim.release_bits(&fallback.covers));
                self.claims[index].bits = bits;
                self.note_stand_in(&fallback.covers, stand_in);
            }
        }
        self.claims.retain(Claim::matters);
    }

    /// What the chip is sent: the own image, with the page that shows and each layer on it.
    pub fn image(&self) -> Image {
        self.paint(Look::AsDue)
    }

    /// What [`Self::image`] gives, but with everything lit that blinks.
    pub fn lit_image(&self) -> Image {
        self.paint(Look::Lit)
    }

    /// What a page or a layer shows by itself. Of a scroll, that is its first fullest step.
    pub fn image_of_layer(&self, layer: &Layer) -> Image {
        let mut image = Image { ram: vec![0; self.own.ram.len()], ..self.own.clone() };
        layer.cover(&mut image, Look::Lit);
        layer.timing.fullest_step().into_iter().for_each(|step| step.apply(&mut image.ram));
        image
    }

    /// What the own image shows where nothing lies over it. Of a scroll, that is its first fullest step.
    pub(crate) fn image_of_main(&self) -> Image {
        let mut image = self.own.clone();
        for Claim { bits, timing, .. } in &self.claims {
            let overlays = timing.overlays(Look::Lit).chain(timing.fullest_step());
            overlays.for_each(|patch| patch.within(bits).apply(&mut image.ram));
        }
        image
    }

    fn paint(&self, look: Look) -> Image {
        // A running command looks after its own value.
        let look_at = |owner: &Option<Owner>| if self.is_parked && owner.is_none() { Look::Safe } else { look };
        let mut image = self.own.clone();
        for claim in &self.claims {
            let overlays = claim.timing.overlays(look_at(&claim.owner));
            overlays.for_each(|patch| patch.within(&claim.bits).apply(&mut image.ram));
        }
        for layer in self.pages.showing().into_iter().chain(&self.layers) {
            layer.cover(&mut image, look_at(&layer.owner));
        }
        image
    }

    /// When time next changes a value that has this owner, or with `None` a value that has none. That is not after
    /// `now` if a change is overdue. Turning the pages and moving the one that shows is nobody's own job.
    pub(crate) fn next_change(&self, now: Duration, owner: Option<WriterId>) -> Option<Duration> {
        let claims = self.claims.iter().filter(|claim| claim.writer() == owner).map(|claim| &claim.timing);
        let layers = self.layers.iter().filter(|layer| layer.writer() == owner).map(|layer| &layer.timing);
        let changes =
            claims.chain(layers).flat_map(|timing| [timing.deadline(), timing.next_motion(now), timing.next_reading()]);
        let pages = self
            .pages
            .layers()
            .filter(|page| page.writer() == owner)
            .flat_map(|page| [page.timing.deadline(), page.timing.next_reading().filter(|_| owner.is_some())]);
        let turns = owner.is_none().then(|| self.pages.next_change(now));
        changes.chain(pages).chain(turns).flatten().min()
    }

    /// When time next changes any value, whoever is to send that.
    pub(crate) fn next_change_of_any(&self, now: Duration) -> Option<Duration> {
        let owners = self.writers().into_iter().map(Some).chain([None]);
        owners.filter_map(|owner| self.next_change(now, owner)).min()
    }

    /// Whether time changes anything that no running command looks after. A value that will go stale counts even while
    /// its command runs, because that command may be stopped or killed.
    pub(crate) fn needs_keeper(&self) -> bool {
        self.next_change(Duration::ZERO, None).is_some() || self.timings().any(|timing| timing.stale.is_some())
    }

    /// The bits of the own image that will go stale, each with its time.
    pub fn going_stale(&self) -> impl Iterator<Item = (&[u8], Duration)> {
        self.claims.iter().filter_map(|claim| Some((&claim.bits[..], claim.timing.stale.as_ref()?.at)))
    }

    /// For a picture from another boot, whose times mean nothing now: every end has passed, every value is stale,
    /// and no clock or timer runs.
    pub(crate) fn forget_times(&mut self) {
        self.claims.retain(|claim| !claim.timing.has_running_readout());
        self.claims.iter_mut().for_each(|claim| claim.timing.forget_times());
        self.author.iter_mut().for_each(|author| author.written_at = None);
        self.stand_ins.iter_mut().for_each(|(_, stand_in)| stand_in.forget_time());
        self.retain_layers(|layer| {
            layer.since = Duration::ZERO;
            layer.author.iter_mut().for_each(|author| author.written_at = None);
            layer.stand_in.iter_mut().for_each(StandIn::forget_time);
            layer.timing.forget_times();
            !layer.timing.has_running_readout()
        });
        (self.pages.rotation.since, self.pages.rotation.until, self.bright_entry) = Default::default();
    }
}
