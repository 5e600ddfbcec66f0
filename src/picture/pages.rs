//! Layers that lie beneath the others and show in turn. Whose turn it is follows from the time.

use std::time::Duration;

use super::{Content, Layer, LayerName, Patch, Stencil, WriterId};
use crate::{error::Result, invalid, parse::names};

/// How many pages may lie over one picture.
pub(crate) const MOST_PAGES: usize = 16;
/// How long a page shows, unless it has been given another time.
const USUAL_TIME: Duration = Duration::from_secs(5);
const MAIN: &str = "main";

/// A layer that takes turns with others.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Page {
    pub(crate) layer: Layer,
    /// How long its turn is, unless it scrolls. Never zero.
    pub(crate) time: Duration,
}

/// Whose turn it is, and what else the modules of a row must agree on to turn their pages together.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rotation {
    /// A page's name, or `main`.
    pub(crate) present: LayerName,
    pub(crate) since: Duration,
    pub(crate) until: Duration,
    pub(crate) is_held: bool,
    pub(crate) main_takes_turns: bool,
    /// How many modules the display had through which the pages were written.
    pub(crate) modules: usize,
    /// What every module of a row knows these pages by, from the first page until there is none.
    pub(crate) id: WriterId,
}

/// What `page` does to the turns.
#[derive(Clone, Debug)]
pub enum PageCommand {
    Next,
    Previous,
    To(LayerName),
    Hold,
    Cycle,
}

/// The pages of one module.
#[derive(Clone, Debug, PartialEq)]
pub struct Pages {
    /// By name.
    pub(crate) list: Vec<Page>,
    pub(crate) rotation: Rotation,
}

impl PageCommand {
    /// Reads one of the words that `page` takes, or else a page's name.
    pub fn parse(text: &str) -> Result<Self> {
        let name = LayerName::parse(text)?;
        Ok(match name.as_str() {
            "next" => Self::Next,
            "previous" => Self::Previous,
            "hold" => Self::Hold,
            "cycle" => Self::Cycle,
            _ => Self::To(name),
        })
    }
}

impl LayerName {
    /// What the display's own picture is called among the pages.
    pub(crate) fn main() -> Self {
        Self::of_segctl(MAIN)
    }

    /// A name that a new page may have.
    pub fn parse_page(text: &str) -> Result<Self> {
        match PageCommand::parse(text)? {
            PageCommand::To(name) if name.as_str() == MAIN => {
                Err(invalid!("the page main is the display's own picture; leave out --page to write it"))
            }
            PageCommand::To(name) => Ok(name),
            _ => Err(invalid!("{} is a word of `segctl page`; give the page another name", names::quoted(text))),
        }
    }
}

/// `main` comes first, and then the others by name.
fn rank(name: &LayerName) -> (bool, &str) {
    (name.as_str() != MAIN, name.as_str())
}

impl Default for Pages {
    fn default() -> Self {
        let (since, until) = Default::default();
        let rotation = Rotation {
            present: LayerName::main(),
            since,
            until,
            is_held: false,
            main_takes_turns: true,
            modules: 1,
            id: WriterId(0),
        };
        Self { list: Vec::new(), rotation }
    }
}

impl Pages {
    /// Each page but `main`, by name.
    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.list.iter().map(|page| &page.layer)
    }

    fn find(&self, name: &LayerName) -> Option<&Page> {
        self.list.iter().find(|page| page.layer.name == *name)
    }

    /// The page that shows; `None` for `main`. A timer that rings shows out of turn.
    pub(super) fn showing(&self) -> Option<&Layer> {
        self.layers().find(|layer| layer.timing.is_ringing()).or_else(|| self.in_turn())
    }

    fn in_turn(&self) -> Option<&Layer> {
        self.find(&self.rotation.present).map(|page| &page.layer)
    }

    /// The name of the page that shows.
    pub fn showing_name(&self) -> &str {
        self.showing().map_or(MAIN, |layer| layer.name.as_str())
    }

    /// Whether the turns have been stopped.
    pub fn is_held(&self) -> bool {
        self.rotation.is_held
    }

    /// Whether there is no page but `main`.
    pub(crate) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Every name, `main` first.
    pub fn names(&self) -> Vec<&str> {
        std::iter::once(MAIN).chain(self.layers().map(|layer| layer.name.as_str())).collect()
    }

    /// Those that take turns, in their order.
    fn order(&self) -> Vec<LayerName> {
        let main = (self.rotation.main_takes_turns || self.list.is_empty()).then(LayerName::main);
        main.into_iter().chain(self.layers().map(|layer| layer.name.clone())).collect()
    }

    fn following(&self) -> LayerName {
        let order = self.order();
        order.iter().find(|name| rank(name) > rank(&self.rotation.present)).unwrap_or(&order[0]).clone()
    }

    fn preceding(&self) -> LayerName {
        let order = self.order();
        order.iter().rfind(|name| rank(name) < rank(&self.rotation.present)).unwrap_or(&order[order.len() - 1]).clone()
    }

    fn length_of_turn(&self, name: &LayerName) -> Duration {
        let Some(Page { layer, time }) = self.find(name) else { return USUAL_TIME };
        layer.timing.scroll.as_ref().map_or(*time, |scroll| scroll.pass())
    }

    fn begin_turn(&mut self, name: LayerName, since: Duration) {
        let until = since + self.length_of_turn(&name);
        self.rotation = Rotation { present: name, since, until, ..self.rotation };
    }

    /// Finds whose turn it is now.
    pub(crate) fn advance(&mut self, now: Duration) {
        if self.list.is_empty() {
            *self = Self::default();
            return;
        }
        if self.rotation.until.is_zero() {
            // No turn has begun yet.
            self.begin_turn(self.order().remove(0), now);
        } else if self.rotation.present.as_str() != MAIN && self.in_turn().is_none() {
            self.begin_turn(self.following(), now);
        }
        if !self.rotation.is_held && self.rotation.until <= now {
            // Whole rounds change nothing, and after a month there may be millions.
            let round: Duration = self.order().iter().map(|name| self.length_of_turn(name)).sum();
            let into_round = (now - self.rotation.until).as_nanos() % round.as_nanos();
            self.rotation.until = now - Duration::from_nanos(into_round as u64);
            while self.rotation.until <= now {
                self.begin_turn(self.following(), self.rotation.until);
            }
        }
        for Page { layer, .. } in &mut self.list {
            let has_its_turn = layer.name == self.rotation.present;
            if let Some(scroll) = layer.timing.scroll.as_mut().filter(|_| has_its_turn) {
                scroll.since = self.rotation.since;
            }
            if has_its_turn || layer.timing.is_ringing() {
                layer.timing.update_phase(now);
            }
        }
    }

    /// When another page's turn begins, or the page that shows moves.
    pub(super) fn next_change(&self, now: Duration) -> Option<Duration> {
        if self.list.is_empty() {
            return None;
        }
        // In a row, a write to another module may give `main` a turn.
        let may_turn = self.following() != self.rotation.present || self.rotation.modules > 1;
        let next_turn = (may_turn && !self.rotation.is_held).then_some(self.rotation.until);
        let motion = self.showing().and_then(|layer| layer.timing.next_motion(now));
        let reading =
            self.showing().filter(|layer| layer.owner.is_none()).and_then(|layer| layer.timing.next_reading());
        [next_turn, motion, reading].into_iter().flatten().min()
    }

    /// Refuses a display that is only a part of the pages' row, whose modules would no longer turn their pages
    /// together.
    pub(crate) fn check_whole_row(&self, modules: usize) -> Result<()> {
        match self.rotation.modules {
            joined if joined > modules => Err(invalid!(
                "this module has its pages as one of {joined} joined modules; name the whole row to change them"
            )),
            _ => Ok(()),
        }
    }

    /// Adds a page or replaces the one of that name, through a display of so many modules. Whose turn it is stays.
    pub(crate) fn put(&mut self, layer: Layer, time: Option<Duration>, modules: usize, now: Duration) -> Result<()> {
        self.check_whole_row(modules)?;
        if !self.list.is_empty() && self.rotation.modules < modules {
            return Err(invalid!(
                "it has pages of its own, {}; remove them with `segctl clear --page NAME` before the row gets any",
                names::listed(&self.names()[1..])
            ));
        }
        let present = self.find(&layer.name).map(|page| page.time);
        if present.is_none() && self.list.len() >= MOST_PAGES {
            return Err(invalid!(
                "the display has no room for more than its {MOST_PAGES} pages, {}; \
                 remove one with `segctl clear --page NAME`",
                names::listed(&self.names()[1..])
            ));
        }
        if self.list.is_empty() {
            self.rotation.id = WriterId::fresh();
        }
        let has_its_turn = layer.name == self.rotation.present;
        self.insert(Page { layer, time: time.or(present).unwrap_or(USUAL_TIME) });
        self.rotation.modules = modules;
        if has_its_turn {
            self.rotation.until = (self.rotation.since + self.length_of_turn(&self.rotation.present)).max(now);
        }
        Ok(())
    }

    fn insert(&mut self, page: Page) {
        self.list.retain(|other| other.layer.name != page.layer.name);
        self.list.insert(self.list.partition_point(|other| other.layer.name < page.layer.name), page);
    }

    /// Changes whose turn it is, through a display of so many modules.
    pub(crate) fn turn(&mut self, command: &PageCommand, modules: usize, now: Duration) -> Result<()> {
        if self.list.is_empty() && !matches!(command, PageCommand::To(name) if name.as_str() == MAIN) {
            return Err(invalid!("the display has no pages; write one with `segctl write --page NAME`"));
        }
        self.check_whole_row(modules)?;
        match command {
            PageCommand::Next => self.begin_turn(self.following(), now),
            PageCommand::Previous => self.begin_turn(self.preceding(), now),
            PageCommand::To(name) => {
                names::choose("page", name.as_str(), self.names().into_iter().map(|name| (name, ())))?;
                self.begin_turn(name.clone(), now);
            }
            PageCommand::Hold => self.rotation.is_held = true,
            PageCommand::Cycle if self.rotation.is_held => {
                self.rotation.is_held = false;
                self.begin_turn(self.rotation.present.clone(), now);
            }
            PageCommand::Cycle => {}
        }
        Ok(())
    }

    /// Takes the turns of the row. A page that this module has missed, or has lost, lies on it empty.
    pub(crate) fn follow(&mut self, row: &Self, ram_bytes: usize) {
        if self.rotation.modules != row.rotation.modules {
            self.list.clear();
        }
        for Page { layer, time } in &row.list {
            // A running command puts its own page up again.
            if layer.owner.is_none() && self.find(&layer.name).is_none() {
                let nothing = Patch::empty(ram_bytes);
                let mut timing = layer.timing.map(|_| nothing.clone());
                timing.readout.iter_mut().for_each(|readout| readout.stencil = Stencil::EMPTY.into());
                let empty = Layer::plain(layer.name.clone(), Content::Digits(nothing, None), layer.since);
                self.insert(Page { layer: Layer { timing, ..empty }, time: *time });
            }
        }
        self.rotation.clone_from(&row.rotation);
    }
}
