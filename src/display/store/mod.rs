//! Keeps a display's picture between runs. A failure here is a warning, never a dark display.

mod folder;
mod presence;
mod record;

use std::{
    io::{self, ErrorKind},
    time::Duration,
};

pub(crate) use folder::Folder;

use presence::Presence;
use record::Stored;

use crate::{
    chips::Key,
    picture::{ChipRam, Picture, WriterId},
    system::{boot, time::monotonic},
    warning::{Concern, Warning, Warnings},
};

/// One reading of the keys, which matters for a few milliseconds.
#[derive(Clone, serde::Deserialize, serde::Serialize)]
pub(crate) struct KeptScan {
    /// On the monotonic clock.
    pub(crate) at: Duration,
    pub(crate) bytes: Vec<u8>,
    pub(crate) down: Vec<Key>,
}

/// The file in which one module's picture is kept, and this process's copy of it.
///
/// No method fails. If the file cannot be read or saved, the store leaves a warning and goes on with its copy.
pub(crate) struct Store {
    pub(crate) folder: Folder,
    file: String,
    keys_file: String,
    latest_keys: Option<KeptScan>,
    /// What this process last knew, for when the file fails.
    latest: Option<Picture>,
    /// Whether the file had `latest`, when it was last read or written.
    is_on_file: bool,
    /// What the file had when it was last read or written. While it stays so, nobody else has saved a picture.
    file_bytes: Vec<u8>,
    /// Whether `latest` was read from a file of an earlier boot, or is not there at all.
    is_new_to_this_boot: bool,
    /// Only a command that keeps running has one.
    presence: Option<Presence>,
    pub(crate) warnings: Warnings,
}

impl Store {
    /// `name` tells this display from the others.
    pub(crate) fn new(folder: Folder, name: &str) -> Self {
        Self {
            folder,
            file: format!("{name}.json"),
            keys_file: format!("{name}.keys"),
            latest_keys: None,
            latest: None,
            is_on_file: false,
            file_bytes: Vec::new(),
            is_new_to_this_boot: true,
            presence: None,
            warnings: Warnings::default(),
        }
    }

    /// Reads the picture, if there is one. A picture that fails `is_sound` counts as damaged.
    ///
    /// A picture that could not be saved stays in force until another process saves one.
    pub(crate) fn recall(&mut self, is_sound: impl Fn(&Picture) -> bool) -> Option<Picture> {
        match self.folder.read(&self.file) {
            Ok(bytes) if bytes == self.file_bytes && self.latest.is_some() => {}
            Ok(bytes) => {
                let stored = record::read(&bytes).filter(|stored| is_sound(&stored.picture));
                (self.file_bytes, self.is_on_file) = (bytes, stored.is_some());
                match stored {
                    Some(stored) => self.believe(stored),
                    None => {
                        let cause =
                            format!("ignoring {}: it is damaged, or from a later release", self.describe_file());
                        self.warn(Warning::new(Concern::DamagedPicture, cause));
                    }
                }
            }
            Err(error) => {
                (self.file_bytes, self.is_on_file) = (Vec::new(), false);
                if error.kind() != ErrorKind::NotFound {
                    self.warn(self.failure_to("read", &error));
                }
            }
        }
        self.latest.clone()
    }

    /// The chip may have lost its power along with the Pi, so after a reboot nothing is known of what it holds.
    fn believe(&mut self, Stored { mut picture, boot }: Stored) {
        self.is_new_to_this_boot = match (boot, boot::id()) {
            (Some(then), Some(now)) => then != now,
            _ => self.folder.may_outlast_a_boot(),
        };
        if self.is_new_to_this_boot {
            picture.chip_ram = ChipRam::Undefined;
        }
        self.latest = Some(picture);
    }

    /// The picture as this process last found or left it.
    pub(crate) fn latest(&self) -> Option<&Picture> {
        self.latest.as_ref()
    }

    /// Whether both keep the picture of one and the same chip.
    pub(crate) fn is_for_same_chip(&self, other: &Self) -> bool {
        self.file == other.file
    }

    /// Whether other processes find the same picture as this one. Not if it cannot be saved, or its file has gone.
    pub(crate) fn is_shared(&self) -> bool {
        self.is_on_file
    }

    /// What stands for this process in the claims and layers that it makes.
    pub(crate) fn own_id(&mut self) -> WriterId {
        self.presence.get_or_insert_with(Presence::new).id
    }

    /// The commands that have a claim or a layer in this picture, and whose processes have ended.
    pub(crate) fn ended_writers(&self, picture: &Picture) -> Vec<WriterId> {
        let mut others = picture.writers();
        others.retain(|&writer| self.presence.as_ref().is_none_or(|own| own.id != writer));
        presence::ended(others, &self.folder)
    }

    /// Whether the picture that was last recalled is one of this boot.
    pub(crate) fn is_of_this_boot(&self) -> bool {
        !self.is_new_to_this_boot
    }

    /// Saves the picture, unless the file has it already. Call this within the turn in which it was recalled.
    pub(crate) fn keep(&mut self, picture: Picture) {
        if !self.is_on_file || self.latest.as_ref() != Some(&picture) {
            let bytes = record::write(&picture, boot::id());
            let outcome = self.folder.replace(&self.file, &bytes);
            (self.latest, self.is_on_file, self.is_new_to_this_boot) = (Some(picture), outcome.is_ok(), false);
            match outcome {
                Ok(()) => self.file_bytes = bytes,
                Err(error) => {
                    self.warn(self.failure_to("save", &error).with_remedy("--state-dir chooses another folder"))
                }
            }
        }
        if let Some(presence) = &mut self.presence {
            presence.show_in(&self.folder);
        }
    }

    /// Finds out whether a picture could be kept, and leaves the present one alone.
    pub(crate) fn rehearse(&self) -> io::Result<()> {
        self.folder.rehearse(&self.file)
    }

    /// The newest reading of the keys that this process has made, or that another has shared.
    pub(crate) fn recall_keys(&self) -> Option<KeptScan> {
        let shared = self.folder.read(&self.keys_file).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        // The clock restarts at boot, so a reading with a time in the future was made before a reboot.
        let shared = shared.filter(|shared: &KeptScan| shared.at <= monotonic());
        shared.into_iter().chain(self.latest_keys.clone()).max_by_key(|reading| reading.at)
    }

    /// Only a reading with a key down is shared, so that an idle watch writes nothing.
    pub(crate) fn keep_keys(&mut self, reading: KeptScan) {
        if !reading.down.is_empty() {
            let bytes = serde_json::to_vec(&reading).expect("numbers always serialize");
            // If this fails, another process that reads the keys may miss a press. This one does not.
            let _ = self.folder.replace(&self.keys_file, &bytes);
        }
        self.latest_keys = Some(reading);
    }

    fn describe_file(&self) -> String {
        format!("the remembered picture {}", self.folder.path().join(&self.file).display())
    }

    fn failure_to(&self, action: &str, error: &io::Error) -> Warning {
        Warning::new(Concern::PictureFile(error.kind()), format!("cannot {action} {}: {error}", self.describe_file()))
    }

    fn warn(&mut self, warning: Warning) {
        self.warnings.raise(warning, monotonic());
    }
}
