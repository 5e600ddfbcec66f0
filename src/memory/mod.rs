//! Keeps a display's picture between runs. A failure here is a warning, never a dark display.

mod folder;
mod record;

use std::io::ErrorKind;

pub(crate) use folder::Folder;

use crate::picture::Picture;

/// Where one display's picture is kept.
pub(crate) struct Memory {
    pub(crate) folder: Folder,
    file: String,
    /// What this process last knew, for when the file fails.
    latest: Option<Picture>,
    save_failed: bool,
    /// The first trouble only: a stream would repeat it with every line.
    warned: bool,
    pub(crate) warning: Option<String>,
}

impl Memory {
    /// `name` tells the controller and the select line.
    pub(crate) fn new(folder: Folder, name: &str) -> Self {
        Self { folder, file: format!("{name}.json"), latest: None, save_failed: false, warned: false, warning: None }
    }

    /// The picture, unless there is none. One that is not `sound` counts as damaged.
    pub(crate) fn recall(&mut self, is_sound: impl Fn(&Picture) -> bool) -> Option<Picture> {
        if !self.save_failed {
            match self.folder.read(&self.file).map(|bytes| record::read(&bytes).filter(is_sound)) {
                Ok(Some(picture)) => self.latest = Some(picture),
                Ok(None) => self.warn("ignoring", &"it is damaged, or from a later release"),
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                Err(error) => self.warn("cannot read", &error),
            }
        }
        self.latest.clone()
    }

    pub(crate) fn keep(&mut self, picture: Picture) {
        let outcome = self.folder.replace(&self.file, &record::write(&picture));
        self.latest = Some(picture);
        self.save_failed = outcome.is_err();
        if let Err(error) = outcome {
            self.warn("cannot save", &format!("{error}; --state-dir chooses another folder"));
        }
    }

    fn warn(&mut self, action: &str, cause: &dyn std::fmt::Display) {
        if !std::mem::replace(&mut self.warned, true) {
            let path = self.folder.path().join(&self.file);
            self.warning = Some(format!("{action} the remembered picture {}: {cause}", path.display()));
        }
    }
}
