//! A picture while a command is changing it.

use std::time::Duration;

use crate::{
    board::Board,
    chips::{Dimming, Pixels},
    error::Result,
    picture::{Claim, Content, Layer, LayerName, Level, Owner, Patch, Picture, Timer, Timing, WriterId},
};

/// What a command writes on.
#[derive(Clone)]
pub enum Surface {
    /// The display's own picture.
    Own,
    Layer(LayerName),
    /// With a new length for its turn, if one is given.
    Page(LayerName, Option<Duration>),
}

/// What a write changes in the own picture beside RAM.
#[derive(Clone, Copy, Default)]
pub struct Controls {
    pub level: Option<Level>,
    pub color_mode: Option<u8>,
}

/// One thing that a command shows on one module.
#[derive(Clone)]
pub struct Step {
    pub(crate) content: Content,
    pub(crate) controls: Controls,
    pub(crate) timing: Timing,
    /// What is to show in its place once a running command has ended, however it ends.
    /// Without that, the own picture stays as it is and a layer goes.
    pub(crate) afterwards: Option<Patch>,
    /// As in a [`Claim`].
    pub(crate) indivisible: Option<WriterId>,
    pub(crate) timer: Option<Timer>,
}

impl Step {
    /// A step that stands still.
    pub fn new(content: Content, controls: Controls) -> Self {
        Self { content, controls, timing: Timing::default(), afterwards: None, indivisible: None, timer: None }
    }

    fn patch(&self) -> &Patch {
        let Content::Digits(patch, _) = &self.content else { unreachable!("a test pattern lies on a layer") };
        patch
    }

    fn owner(&self, writer: Option<WriterId>) -> Option<Owner> {
        writer.map(|writer| Owner { writer, afterwards: self.afterwards.clone() })
    }

    fn claim(&self, bits: Vec<u8>, writer: Option<WriterId>) -> Claim {
        Claim { bits, timing: self.timing.clone(), owner: self.owner(writer), indivisible: self.indivisible }
    }
}

/// A module's picture within a turn. It is up to date, and comes as it was last sent through whichever board.
pub(crate) struct Draft<'a> {
    pub(crate) board: &'a Board,
    pub(crate) picture: &'a mut Picture,
    pub(crate) now: Duration,
    /// How many modules the command's display has.
    pub(crate) modules: usize,
}

impl Draft<'_> {
    /// Shows a new value, whatever was there. It belongs to `writer`, if the command keeps running.
    pub(crate) fn put(&mut self, surface: &Surface, step: &Step, writer: Option<WriterId>) -> Result<()> {
        let mut step = step.clone();
        // It shows once even if it has waited for the bus for all of its time.
        step.timing.last_beyond(self.now);
        self.place(surface, step, writer)
    }

    fn place(&mut self, surface: &Surface, step: Step, writer: Option<WriterId>) -> Result<()> {
        if let Surface::Layer(name) = surface {
            if step.content.is_nothing() {
                // The layer lies on other modules of the row. Here it only replaces an older one.
                self.remove_other_timers(surface, &step);
                self.picture.remove_layers(|layer| layer.name == *name);
                return Ok(());
            }
        }
        if let Content::Digits(..) = step.content {
            self.board.prepare(self.picture);
        }
        self.picture.dismissed.retain(|&other| Some(other) != writer);
        self.remove_other_timers(surface, &step);
        let layer = |name: &LayerName| Layer {
            timing: step.timing.clone(),
            owner: step.owner(writer),
            timer: step.timer.clone(),
            ..Layer::plain(name.clone(), step.content.clone(), self.now)
        };
        match surface {
            Surface::Own => {
                writer.and_then(|writer| self.picture.take_bits_of(writer));
                self.picture.write(step.patch());
                self.picture.claim(step.claim(step.patch().covers.clone(), writer));
                Ok(())
            }
            Surface::Layer(name) => self.picture.put_up(layer(name)),
            Surface::Page(name, time) => self.picture.put_page(layer(name), *time, self.modules),
        }
    }

    /// A display has one timer.
    fn remove_other_timers(&mut self, surface: &Surface, step: &Step) {
        if step.timer.is_some() {
            let on_page = if let Surface::Page(name, _) = surface { Some(name) } else { None };
            self.picture.remove_pages(|page| page.timer.is_some() && Some(&page.name) != on_page);
            self.picture.remove_layers(|layer| layer.timer.is_some() && on_page.is_some());
        }
    }

    /// Shows a running command's step only where nobody else has written since `since`.
    pub(crate) fn put_where_free(
        &mut self,
        surface: &Surface,
        step: &Step,
        writer: WriterId,
        since: Duration,
    ) -> Result<()> {
        let namesake = match surface {
            Surface::Own => {
                if let Some(bits) = self.picture.take_bits_of(writer) {
                    self.picture.touch_up(&step.patch().within(&bits));
                    self.picture.claim(step.claim(bits, Some(writer)));
                }
                return Ok(());
            }
            Surface::Layer(name) => self.picture.layers.iter().find(|layer| layer.name == *name),
            Surface::Page(name, _) => self.picture.pages.layers().find(|page| page.name == *name),
        };
        let is_taken = namesake.is_some_and(|layer| layer.writer() != Some(writer) && layer.since >= since);
        if is_taken || self.picture.dismissed.contains(&writer) || step.timing.has_ended(self.now) {
            return Ok(());
        }
        self.place(surface, step.clone(), Some(writer))
    }

    /// Claims a step's bits of the own picture without writing them.
    pub(crate) fn reserve(&mut self, step: &Step, writer: WriterId) {
        if self.picture.board == self.board.identity() {
            self.picture.claim(step.claim(step.patch().covers.clone(), Some(writer)));
        }
    }

    pub(crate) fn apply(&mut self, controls: Controls) {
        if let Some(level) = controls.level {
            self.board.chip.levels.apply(Dimming::To(level), &mut self.picture.own);
        }
        if let Some(mode) = controls.color_mode.filter(|_| self.board.chip.pixels().is_some()) {
            Pixels::set_color_mode(&mut self.picture.own, mode);
        }
    }
}
