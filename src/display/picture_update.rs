//! From the picture that was last sent to the one that is to be sent now.

use super::{
    bright_table::{self, BrightConfig},
    draft::Draft,
    edit_options::SendScope,
    row_sync::RowSync,
    store::Store,
};
use crate::{
    board::Board,
    error::Result,
    picture::{Content, Picture},
    system::{signals, time::Now},
};

/// All that bears on a module's picture at one time, beside a command's own edit.
pub(super) struct PictureUpdate<'a> {
    pub(super) board: &'a Board,
    pub(super) store: &'a Store,
    pub(super) bright: Option<&'a BrightConfig>,
    /// Whether the process has made no edit yet. Only then does its own table replace the stored one.
    pub(super) is_first_edit: bool,
    pub(super) now: Now,
}

impl PictureUpdate<'_> {
    /// Does what time, the deaths of commands and the configuration's `bright` have done since the picture was sent.
    pub(super) fn catch_up(&self, picture: &mut Picture) {
        picture.advance(self.now);
        for writer in self.store.ended_writers(picture) {
            picture.end_writer(writer, self.now.boot);
        }
        // A signal that has stopped the keeper may be stopping this command too.
        picture.is_parked &= signals::caught().is_some();
        let levels = &self.board.chip.levels;
        if let Some(config) = self.bright.filter(|_| self.is_first_edit || picture.bright_table.is_none()) {
            config.store(levels, picture, self.now.wall);
        }
        bright_table::apply_if_due(levels, picture, self.now.wall);
    }

    /// Catches up, and makes an edit. Returns how much of the picture is to be sent.
    pub(super) fn apply_edit(
        &self,
        picture: &mut Picture,
        row_sync: &RowSync,
        edit: impl FnOnce(&mut Draft) -> Result<SendScope>,
    ) -> Result<SendScope> {
        let as_sent = picture.image();
        row_sync.end_what_had_ended(picture);
        self.catch_up(picture);
        row_sync.share_pages(picture);
        let is_outdated = picture.image() != as_sent;
        let had = picture.detached_ids();
        let scope = edit(&mut Draft { board: self.board, picture, now: self.now.boot, modules: row_sync.modules })?;
        if scope == SendScope::Start {
            bright_table::apply_if_due(&self.board.chip.levels, picture, self.now.wall);
        }
        if let Some(entry) = &mut picture.bright_entry {
            entry.has_darkened &= !picture.own.on;
        }
        picture.note_ended(had);
        row_sync.complete(picture, self.store, self.now);
        picture.advance(self.now);
        let is_partial = matches!(scope, SendScope::Light | SendScope::Bytes(_) | SendScope::Nothing);
        Ok(if is_partial && is_outdated { SendScope::Whole } else { scope })
    }

    /// Whether the edit has put a layer up on a display that is off.
    pub(super) fn has_made_a_dark_layer(&self, picture: &Picture) -> bool {
        let mut new_layers = picture.layers.iter().filter(|layer| layer.since == self.now.boot);
        new_layers.any(|layer| matches!(layer.content, Content::Digits(..)))
            && !self.board.chip.levels.is_lit(&picture.image())
    }
}
