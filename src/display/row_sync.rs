//! What the modules of a row must have in common after a change, though each has a picture of its own.

use super::store::Store;
use crate::{
    error::Result,
    picture::{Pages, Picture, WriterId},
    system::time::Now,
};

/// What a change to a row does beyond each module's own part.
pub(super) struct RowSync {
    pub(super) modules: usize,
    /// The names of their pictures' files.
    files: Vec<String>,
    /// The ids of the detached values that a command to one module alone had ended before.
    had_ended: Vec<WriterId>,
    /// The ids of the detached values that the change ends on any module.
    ended: Vec<WriterId>,
    /// The row's pages before the change and after it. `None` while it has none.
    pages_before: Option<Pages>,
    pages_after: Option<Pages>,
}

impl RowSync {
    /// For a module that stands alone.
    pub(super) const ALONE: Self = Self {
        modules: 1,
        files: Vec::new(),
        had_ended: Vec::new(),
        ended: Vec::new(),
        pages_before: None,
        pages_after: None,
    };

    /// Makes a change on copies of a row's pictures, each of which comes with its module's index.
    pub(super) fn from_dry_run(
        modules: usize,
        files: Vec<String>,
        mut pictures: Vec<(usize, Picture)>,
        now: Now,
        edit: impl Fn(usize, &mut Picture) -> Result<()>,
    ) -> Result<Self> {
        let had_ended: Vec<WriterId> = pictures.iter().flat_map(|(_, picture)| picture.ended.clone()).collect();
        for (_, picture) in &mut pictures {
            had_ended.iter().for_each(|&id| picture.end_detached(id));
        }
        // If the page in turn has gone, the next one is chosen now, and that may depend on what it covered.
        let main_takes_turns = pictures.iter().any(|(_, picture)| picture.is_lit_beneath_pages());
        for (_, picture) in &mut pictures {
            picture.pages.rotation.main_takes_turns = main_takes_turns;
            picture.advance(now);
        }
        // A module that has missed a page does not decide.
        let fullest = |pictures: &[(usize, Picture)]| {
            let pages =
                pictures.iter().map(|(_, picture)| &picture.pages).filter(|pages| pages.rotation.modules == modules);
            pages.rev().max_by_key(|pages| pages.list.len()).cloned()
        };
        let mut row_sync =
            Self { modules, files, had_ended, ended: Vec::new(), pages_before: fullest(&pictures), pages_after: None };
        for (index, picture) in &mut pictures {
            row_sync.share_pages(picture);
            let had = picture.detached_ids();
            edit(*index, picture)?;
            row_sync.ended.extend(had.into_iter().filter(|id| !picture.detached_ids().contains(id)));
        }
        for (_, picture) in &mut pictures {
            row_sync.ended.iter().for_each(|&id| picture.end_detached(id));
        }
        row_sync.pages_after = fullest(&pictures);
        if let Some(pages) = &mut row_sync.pages_after {
            pages.rotation.main_takes_turns = pictures.iter().any(|(_, picture)| picture.is_lit_beneath_pages());
            pages.advance(now.boot);
        }
        Ok(row_sync)
    }

    /// Gives one module's picture the pages and turns that the row has before the change.
    pub(super) fn share_pages(&self, picture: &mut Picture) {
        if let Some(pages) = &self.pages_before {
            picture.pages.follow(pages, picture.own.ram.len());
        }
    }

    /// Ends in one module's picture what had ended elsewhere before the change.
    pub(super) fn end_what_had_ended(&self, picture: &mut Picture) {
        self.had_ended.iter().for_each(|&id| picture.end_detached(id));
    }

    /// Completes a change to the picture in this store.
    pub(super) fn complete(&self, picture: &mut Picture, store: &Store, now: Now) {
        self.ended.iter().for_each(|&id| picture.end_detached(id));
        if let Some(pages) = &self.pages_after {
            picture.pages.follow(pages, picture.own.ram.len());
        }
        if self.modules == 1 {
            follow_neighbours(picture, store, now);
        } else if picture.pages.rotation.modules == 1 {
            picture.pages.rotation.main_takes_turns = picture.is_lit_beneath_pages();
        }
        if picture.detached_ids().is_empty() {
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
fn follow_neighbours(picture: &mut Picture, store: &Store, now: Now) {
    let read = |file: &String| Some((file.clone(), store.read_neighbour(file)?));
    let mut others: Vec<(String, Picture)> = picture.neighbours.iter().filter_map(read).collect();
    others.iter().flat_map(|(_, other)| &other.ended).for_each(|&id| picture.end_detached(id));
    let modules = picture.pages.rotation.modules;
    others.retain(|(_, other)| modules > 1 && other.pages.rotation.modules == modules);
    for (_, other) in &mut others {
        other.advance(now);
        picture.ended.iter().for_each(|&id| other.end_detached(id));
    }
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
