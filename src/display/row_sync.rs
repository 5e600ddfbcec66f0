//! What the modules of a row must have in common after a change, though each has a picture of its own.

use std::time::Duration;

use super::store::Store;
use crate::{
    error::Result,
    picture::{Pages, Picture, WriterId},
};

/// What a change to a row does beyond each module's own part.
pub(super) struct RowSync {
    pub(super) modules: usize,
    /// The names of their pictures' files.
    files: Vec<String>,
    /// The detached scrolls and clocks that it ends on any module.
    ended: Vec<WriterId>,
    /// `None` unless the row has pages.
    pages: Option<Pages>,
}

impl RowSync {
    /// For a module that stands alone.
    pub(super) const ALONE: Self = Self { modules: 1, files: Vec::new(), ended: Vec::new(), pages: None };

    /// Makes a change on copies of a row's pictures, each of which comes with its module's index.
    pub(super) fn from_dry_run(
        modules: usize,
        files: Vec<String>,
        mut pictures: Vec<(usize, Picture)>,
        now: Duration,
        edit: impl Fn(usize, &mut Picture) -> Result<()>,
    ) -> Result<Self> {
        // A module that has missed a page, or has been started anew, does not decide.
        let fullest = |pictures: &[(usize, Picture)]| {
            let pages =
                pictures.iter().map(|(_, picture)| &picture.pages).filter(|pages| pages.rotation.modules == modules);
            pages.rev().max_by_key(|pages| pages.list.len()).cloned()
        };
        let mut row_sync = Self { modules, files, ended: Vec::new(), pages: fullest(&pictures) };
        for (index, picture) in &mut pictures {
            row_sync.share_pages(picture);
            let before: Vec<WriterId> = picture.indivisible().collect();
            edit(*index, picture)?;
            row_sync.ended.extend(before.into_iter().filter(|id| picture.indivisible().all(|other| other != *id)));
        }
        row_sync.pages = fullest(&pictures);
        if let Some(pages) = &mut row_sync.pages {
            pages.rotation.main_takes_turns = pictures.iter().any(|(_, picture)| picture.is_lit_beneath_pages());
            pages.advance(now);
        }
        Ok(row_sync)
    }

    /// Gives one module's picture the row's pages and turns.
    pub(super) fn share_pages(&self, picture: &mut Picture) {
        if let Some(pages) = &self.pages {
            picture.pages.follow(pages, picture.own.ram.len());
        }
    }

    /// Completes a change to the picture in this store.
    pub(super) fn complete(&self, picture: &mut Picture, store: &Store, now: Duration) {
        self.ended.iter().for_each(|&id| picture.end_indivisible(id));
        self.share_pages(picture);
        if self.modules == 1 {
            follow_neighbours(picture, store, now);
        } else if picture.pages.rotation.modules == 1 {
            picture.pages.rotation.main_takes_turns = picture.is_lit_beneath_pages();
        }
        if picture.pages.rotation.modules == 1 && picture.indivisible().next().is_none() {
            picture.neighbours.clear();
            return;
        }
        let is_new = |file: &&String| *file != store.file_name() && !picture.neighbours.contains(file);
        let new: Vec<String> = self.files.iter().filter(is_new).cloned().collect();
        picture.neighbours.extend(new);
    }
}

/// Keeps a module in step with its row when it is edited alone, as by its keeper. The module whose file comes first
/// by name decides whose turn it is, and the others follow it.
fn follow_neighbours(picture: &mut Picture, store: &Store, now: Duration) {
    let read = |file: &String| Some((file.clone(), store.read_neighbour(file)?));
    let mut others: Vec<(String, Picture)> = picture.neighbours.iter().filter_map(read).collect();
    others.iter().filter_map(|(_, other)| other.cut_short).for_each(|id| picture.end_indivisible(id));
    let modules = picture.pages.rotation.modules;
    others.retain(|(_, other)| modules > 1 && other.pages.rotation.modules == modules);
    others.iter_mut().for_each(|(_, other)| other.advance(now));
    match others.iter().filter(|(file, _)| file.as_str() < store.file_name()).min_by_key(|(file, _)| file) {
        Some((_, first)) => picture.pages.rotation.clone_from(&first.pages.rotation),
        // A module whose picture lies in another folder cannot be seen from here.
        None if others.len() + 1 < modules => {}
        None => {
            let is_lit = picture.is_lit_beneath_pages() || others.iter().any(|(_, other)| other.is_lit_beneath_pages());
            picture.pages.rotation.main_takes_turns = is_lit;
        }
    }
}
