//! A picture while a command is changing it.

use std::time::Duration;

use super::value::{Controls, ModuleValue, Placement};
use crate::{
    board::Board,
    chips::{Dimming, Pixels},
    error::Result,
    picture::{Author, Content, Layer, LayerName, Picture, WriterId},
    system::processes,
};

/// A module's picture while a command edits it, under the bus lock. It has been brought up to the present, but may have
/// been painted through another board.
pub(crate) struct Draft<'a> {
    pub(crate) board: &'a Board,
    pub(crate) picture: &'a mut Picture,
    pub(crate) now: Duration,
    /// How many modules the command's display has.
    pub(crate) modules: usize,
}

impl Draft<'_> {
    /// Shows a new value, whatever was there. It belongs to `writer`, if the command keeps running.
    pub(crate) fn put(&mut self, placement: &Placement, value: &ModuleValue, writer: Option<WriterId>) -> Result<()> {
        let mut value = value.clone();
        // It shows once even if it has waited for the bus for all of its time.
        value.timing.postpone_past(self.now);
        self.place(placement, value, writer)
    }

    fn place(&mut self, placement: &Placement, value: ModuleValue, writer: Option<WriterId>) -> Result<()> {
        if let Placement::Layer(name) = placement {
            if value.content.is_nothing() {
                // The layer lies on other modules of the row. Here it only replaces an older one.
                self.remove_other_timers(placement, &value);
                self.picture.remove_layers(|layer| layer.name == *name);
                return Ok(());
            }
        }
        if let Content::Digits(..) = value.content {
            self.board.prepare(self.picture);
        }
        self.picture.dismissed.retain(|&other| Some(other) != writer);
        self.remove_other_timers(placement, &value);
        let author = self.author(value.written_at);
        let layer = |name: &LayerName| Layer {
            author: Some(author.clone()),
            stand_in: value.stand_in,
            timing: value.timing.clone(),
            owner: value.owner(writer),
            ..Layer::plain(name.clone(), value.content.clone(), self.now)
        };
        match placement {
            Placement::Own => {
                writer.and_then(|writer| self.picture.take_bits_of(writer));
                self.picture.write(value.patch());
                self.claim(&value, value.patch().covers.clone(), writer);
                self.picture.author = Some(author);
                Ok(())
            }
            Placement::Layer(name) => self.picture.put_layer(layer(name)),
            Placement::Page(name, time) => self.picture.put_page(layer(name), *time, self.modules),
        }
    }

    /// For bits of the own image that have just got this value.
    fn claim(&mut self, value: &ModuleValue, bits: Vec<u8>, writer: Option<WriterId>) {
        self.picture.note_stand_in(&bits, value.stand_in);
        self.picture.claim(value.claim(bits, writer));
    }

    /// This process, as the author of a value that has come at this time or else now.
    pub(super) fn author(&self, written_at: Option<Duration>) -> Author {
        let (uid, parent) = (nix::unistd::getuid().as_raw(), processes::parent_name());
        Author { written_at: written_at.or(Some(self.now)), uid, parent }
    }

    /// A display has one timer of each name, and one without a name.
    fn remove_other_timers(&mut self, placement: &Placement, value: &ModuleValue) {
        let Some(timer) = value.timing.readout.as_ref().and_then(|readout| readout.timer()) else { return };
        let is_namesake = |layer: &Layer| layer.timer().is_some_and(|other| other.name == timer.name);
        let on_page = if let Placement::Page(name, _) = placement { Some(name) } else { None };
        self.picture.remove_pages(|page| is_namesake(page) && Some(&page.name) != on_page);
        self.picture.remove_layers(|layer| is_namesake(layer) && on_page.is_some());
    }

    /// Shows a running command's value only where nobody else has written since `since`.
    pub(crate) fn put_where_free(
        &mut self,
        placement: &Placement,
        value: &ModuleValue,
        writer: WriterId,
        since: Duration,
    ) -> Result<()> {
        let namesake = match placement {
            Placement::Own => {
                if let Some(bits) = self.picture.take_bits_of(writer) {
                    self.picture.set_bits(&value.patch().within(&bits));
                    self.claim(value, bits, Some(writer));
                }
                return Ok(());
            }
            Placement::Layer(name) => self.picture.layers.iter().find(|layer| layer.name == *name),
            Placement::Page(name, _) => self.picture.pages.layers().find(|page| page.name == *name),
        };
        let is_taken = namesake.is_some_and(|layer| layer.writer() != Some(writer) && layer.since >= since);
        if is_taken || self.picture.dismissed.contains(&writer) || value.timing.has_ended(self.now) {
            return Ok(());
        }
        self.place(placement, value.clone(), Some(writer))
    }

    /// Claims a value's bits of the own picture without writing them.
    pub(crate) fn reserve(&mut self, value: &ModuleValue, writer: WriterId) {
        if self.picture.board == self.board.identity() {
            self.picture.claim(value.claim(value.patch().covers.clone(), Some(writer)));
        }
    }

    /// Sets the brightness and the colour mode, as far as the controls have them.
    pub(crate) fn apply(&mut self, controls: Controls) {
        if let Some(level) = controls.level {
            self.board.chip.levels.apply(Dimming::To(level), &mut self.picture.own);
        }
        if let Some(mode) = controls.color_mode.filter(|_| self.board.chip.pixels().is_some()) {
            Pixels::set_color_mode(&mut self.picture.own, mode);
        }
    }
}
