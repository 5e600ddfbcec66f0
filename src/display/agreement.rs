//! What the modules of a row must have in common after a change, though each has a picture of its own.

use std::time::Duration;

use crate::picture::{Pages, Picture, WriterId};

/// One module's picture in a rehearsal of a change.
pub(super) struct Rehearsal {
    /// The detached scrolls and clocks that the change ends there.
    pub(super) ended: Vec<WriterId>,
    pub(super) picture: Picture,
}

/// What a change to a row does beyond each module's own part.
pub(super) struct Agreement {
    pub(super) modules: usize,
    ended: Vec<WriterId>,
    /// `None` unless the row has pages.
    pages: Option<Pages>,
}

impl Agreement {
    /// For a module that stands alone.
    pub(super) const ALONE: Self = Self { modules: 1, ended: Vec::new(), pages: None };

    /// From the rehearsals of those of a row's modules that could be opened.
    pub(super) fn of(modules: usize, rehearsals: &[Rehearsal], now: Duration) -> Self {
        let pictures = || rehearsals.iter().map(|rehearsal| &rehearsal.picture);
        let with_pages = pictures().map(|picture| &picture.pages).filter(|pages| pages.rota.modules == modules);
        // A module that has missed a page, or has been started anew, does not decide.
        let mut pages = with_pages.rev().max_by_key(|pages| pages.list.len()).cloned();
        if let Some(pages) = &mut pages {
            pages.rota.main_takes_turns = pictures().any(Picture::is_lit_beneath_pages);
            pages.advance(now);
        }
        Self { modules, ended: rehearsals.iter().flat_map(|rehearsal| rehearsal.ended.clone()).collect(), pages }
    }

    /// Completes a change to one module's picture.
    pub(super) fn apply(&self, picture: &mut Picture) {
        self.ended.iter().for_each(|&id| picture.end_indivisible(id));
        match &self.pages {
            Some(pages) => picture.pages.follow(pages, picture.own.ram.len()),
            None if picture.pages.rota.modules == 1 => {
                picture.pages.rota.main_takes_turns = picture.is_lit_beneath_pages()
            }
            // Only a command that has the whole row can tell.
            None => {}
        }
    }
}
