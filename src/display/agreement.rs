//! What the modules of a row must have in common after a change, though each has a picture of its own.

use std::time::Duration;

use crate::{
    error::Result,
    picture::{Pages, Picture, WriterId},
};

/// What a change to a row does beyond each module's own part.
pub(super) struct Agreement {
    pub(super) modules: usize,
    /// The detached scrolls and clocks that it ends on any module.
    ended: Vec<WriterId>,
    /// `None` unless the row has pages.
    pages: Option<Pages>,
}

fn indivisible_in(picture: &Picture) -> Vec<WriterId> {
    picture.claims.iter().filter_map(|claim| claim.indivisible).collect()
}

impl Agreement {
    /// For a module that stands alone.
    pub(super) const ALONE: Self = Self { modules: 1, ended: Vec::new(), pages: None };

    /// Rehearses a change on copies of a row's pictures, each of which comes with its module's index.
    pub(super) fn rehearse(
        modules: usize,
        mut pictures: Vec<(usize, Picture)>,
        now: Duration,
        edit: impl Fn(usize, &mut Picture) -> Result<()>,
    ) -> Result<Self> {
        // A module that has missed a page, or has been started anew, does not decide.
        let fullest = |pictures: &[(usize, Picture)]| {
            let pages =
                pictures.iter().map(|(_, picture)| &picture.pages).filter(|pages| pages.rota.modules == modules);
            pages.rev().max_by_key(|pages| pages.list.len()).cloned()
        };
        let mut agreement = Self { modules, ended: Vec::new(), pages: fullest(&pictures) };
        for (index, picture) in &mut pictures {
            agreement.share_pages(picture);
            let before = indivisible_in(picture);
            edit(*index, picture)?;
            agreement.ended.extend(before.into_iter().filter(|id| !indivisible_in(picture).contains(id)));
        }
        agreement.pages = fullest(&pictures);
        if let Some(pages) = &mut agreement.pages {
            pages.rota.main_takes_turns = pictures.iter().any(|(_, picture)| picture.is_lit_beneath_pages());
            pages.advance(now);
        }
        Ok(agreement)
    }

    /// Gives one module's picture the row's pages and turns.
    pub(super) fn share_pages(&self, picture: &mut Picture) {
        if let Some(pages) = &self.pages {
            picture.pages.follow(pages, picture.own.ram.len());
        }
    }

    /// Completes a change to one module's picture.
    pub(super) fn complete(&self, picture: &mut Picture) {
        self.ended.iter().for_each(|&id| picture.end_indivisible(id));
        self.share_pages(picture);
        // For the pages of a row, only a command that has the whole row can tell.
        if picture.pages.rota.modules == 1 {
            picture.pages.rota.main_takes_turns = picture.is_lit_beneath_pages();
        }
    }
}
