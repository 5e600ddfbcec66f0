//! `decode --learn`: writes the board file that a capture proves.

use std::{path::Path, time::Duration};

use anyhow::Result;
use segctl::{
    board::Board,
    decode::{Learner, Learnt},
    invalid,
    settings::Settings,
};

use super::{output::Form, playback::Playback};
use crate::{commands::board_file::BoardFile, terminal::streams};

/// What `--learn` and the options that go with it ask for.
pub struct LearnOptions<'a> {
    pub file: &'a Path,
    pub shows: &'a str,
    pub force: bool,
    pub settle: Duration,
}

impl LearnOptions<'_> {
    /// Reads the capture and writes the board file. That happens only if the capture has no error and exactly one
    /// wiring fits it.
    pub fn learn(&self, capture: &Path, board: &Board, form: Form, settings: &Settings) -> Result<()> {
        if board.is_flipped() {
            return Err(invalid!(
                "--learn takes the display the way up that you read it; leave out --flip, \
                 and any flip in the environment or the configuration"
            )
            .into());
        }
        let mut learner = Learner::new(&board.chip, self.shows, self.settle)?;
        let file = BoardFile::new(self.file, self.force)?;
        if capture.canonicalize().is_ok_and(|capture| self.file.canonicalize().is_ok_and(|file| file == capture)) {
            return Err(invalid!("{} is the capture itself; give --learn another name", self.file.display()).into());
        }
        let mut playback = Playback::start(capture, board, form, settings)?;
        playback.each_event(|event, decoder, _| {
            learner.note(event, decoder);
            Ok(())
        })?;
        playback.finish()?;
        let Learnt { board, notes } = learner.finish()?;
        file.write(&board)?;
        notes.iter().for_each(streams::complain);
        file.announce(&board);
        Ok(())
    }
}
