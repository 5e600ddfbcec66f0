//! From the picture that was last sent to the one that is to be sent now.

use std::time::Duration;

use super::{bright_table::BrightTable, draft::Draft, edit_options::SendScope, row_sync::RowSync, store::Store};
use crate::{
    board::Board,
    error::Result,
    picture::{Content, Picture},
    system::{signals, time},
};

/// All that bears on a module's picture at one time, beside a command's own edit.
pub(super) struct PictureUpdate<'a> {
    pub(super) board: &'a Board,
    pub(super) store: &'a Store,
    pub(super) bright_table: Option<&'a BrightTable>,
    pub(super) now: Duration,
}

impl PictureUpdate<'_> {
    /// Does what time, the deaths of commands and the configuration's `bright` have done since the picture was sent.
    pub(super) fn catch_up(&self, picture: &mut Picture) {
        picture.advance(self.now);
        for writer in self.store.ended_writers(picture) {
            picture.end_writer(writer);
        }
        // A signal that has stopped the keeper may be stopping this command too.
        picture.is_parked &= signals::caught().is_some();
        self.apply_bright_table(picture);
    }

    fn apply_bright_table(&self, picture: &mut Picture) {
        if let Some(table) = self.bright_table {
            table.apply(&self.board.chip.levels, picture, time::since_1970());
        }
    }

    /// Catches up, and makes an edit. Returns how much of the picture is to be sent.
    pub(super) fn apply_edit(
        &self,
        picture: &mut Picture,
        row_sync: &RowSync,
        edit: impl FnOnce(&mut Draft) -> Result<SendScope>,
    ) -> Result<SendScope> {
        let as_sent = picture.image();
        self.catch_up(picture);
        row_sync.share_pages(picture);
        let is_outdated = picture.image() != as_sent;
        let sending = edit(&mut Draft { board: self.board, picture, now: self.now, modules: row_sync.modules })?;
        if sending == SendScope::Start {
            self.apply_bright_table(picture);
        }
        if let Some(entry) = &mut picture.bright_entry {
            entry.has_darkened &= !picture.own.on;
        }
        row_sync.complete(picture, self.store, self.now);
        picture.advance(self.now);
        let is_partial = matches!(sending, SendScope::Light | SendScope::Bytes(_) | SendScope::Nothing);
        Ok(if is_partial && is_outdated { SendScope::Whole } else { sending })
    }

    /// Whether the edit has put a layer up on a display that is off.
    pub(super) fn has_made_a_dark_layer(&self, picture: &Picture) -> bool {
        let mut new_layers = picture.layers.iter().filter(|layer| layer.since == self.now);
        new_layers.any(|layer| matches!(layer.content, Content::Digits(..)))
            && !self.board.chip.levels.is_lit(&picture.image())
    }
}
