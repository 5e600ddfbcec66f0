//! Keeps a display's picture between runs. A failure here is a warning, never a dark display.

mod changes;
mod liveness;
mod record;
mod state_dir;

use std::{
    io::{self, ErrorKind},
    path::PathBuf,
    time::{Duration, UNIX_EPOCH},
};

pub use changes::{FileChange, FileWatch};
pub(crate) use liveness::LivenessLock;
use record::Stored;
pub(crate) use state_dir::StateDir;

use crate::{
    chips::{Chip, Key},
    picture::{ChipRam, Picture, WriterId},
    system::{
        boot, locks, processes,
        time::{Clock, monotonic},
    },
    warning::{Warning, WarningKind, Warnings},
};

/// The first byte of the folder that is no writer's id.
const KEEPERS: u32 = 1 << 30;

/// What a keeper's lock says of it. Each has its own byte of the folder for each module.
#[derive(Clone, Copy, Debug)]
pub(crate) enum KeeperMark {
    /// A command has started it, with the lines and the speed that have this hash.
    Background(u32),
    /// It is `segctl keep`.
    Foreground,
    /// It is `segctl keep`, on the lines that have this hash.
    ForegroundOn(u32),
    /// It is the `segctl keep` of release 0.3, which leaves this release's pictures alone.
    ForegroundOfVersion5,
}

/// How the file was when it was last read or written.
#[derive(Clone, Copy, PartialEq)]
enum FileState {
    /// It has the picture that this process knows, so other processes find the same.
    Shared,
    /// It is not there, or it cannot be read or saved.
    Unusable,
    Damaged,
    OfLaterRelease,
}

/// One reading of the keys, which matters for a few milliseconds.
#[derive(Clone, serde::Deserialize, serde::Serialize)]
pub(crate) struct SavedScan {
    /// On the monotonic clock.
    pub(crate) at: Duration,
    pub(crate) bytes: Vec<u8>,
    pub(crate) down: Vec<Key>,
}

/// The file in which one module's picture is kept, and this process's copy of it.
///
/// No method fails. If the file cannot be read or saved, the store leaves a warning and goes on with its copy.
pub(crate) struct Store {
    pub(crate) folder: StateDir,
    file: String,
    keys_file: String,
    latest_keys: Option<SavedScan>,
    /// What this process last knew, for when the file fails.
    latest: Option<Picture>,
    state: FileState,
    /// What the file had when it was last read or written. While it stays so, nobody else has saved a picture.
    file_bytes: Vec<u8>,
    /// Whether `latest` was read from a file of an earlier boot, or is not there at all.
    is_new_to_this_boot: bool,
    /// Only a command that keeps running has one.
    liveness: Option<LivenessLock>,
    pub(crate) warnings: Warnings,
}

impl Store {
    /// `name` tells this display from the others.
    pub(crate) fn new(folder: StateDir, name: &str) -> Self {
        Self {
            folder,
            file: format!("{name}.json"),
            keys_file: format!("{name}.keys"),
            latest_keys: None,
            latest: None,
            state: FileState::Unusable,
            file_bytes: Vec::new(),
            is_new_to_this_boot: true,
            liveness: None,
            warnings: Warnings::default(),
        }
    }

    /// Reads the picture, if there is one. A picture that fails `is_sound` counts as damaged.
    ///
    /// A picture that could not be saved stays in force until another process saves one.
    pub(crate) fn load(&mut self, clock: Clock, is_sound: impl Fn(&Picture) -> bool) -> Option<Picture> {
        match self.folder.read(&self.file) {
            Ok(bytes) if bytes == self.file_bytes && self.latest.is_some() && !bytes.is_empty() => {}
            Ok(bytes) => {
                match record::read(&bytes).filter(|stored| is_sound(&stored.picture)) {
                    Some(stored) => self.accept(stored, clock),
                    None => {
                        let is_later = record::is_of_later_release(&bytes);
                        self.state = if is_later { FileState::OfLaterRelease } else { FileState::Damaged };
                        let cause =
                            format!("ignoring {}: it is damaged, or from a later release", self.describe_file());
                        self.warn(Warning::new(WarningKind::DamagedPicture, cause));
                    }
                }
                self.file_bytes = bytes;
            }
            Err(error) => {
                (self.file_bytes, self.state) = (Vec::new(), FileState::Unusable);
                if error.kind() != ErrorKind::NotFound {
                    self.warn(self.failure_to("read", &error));
                }
            }
        }
        self.latest.clone()
    }

    /// The chip may have lost its power along with the Pi, so after a reboot nothing is known of what it holds.
    fn accept(&mut self, Stored { mut picture, boot }: Stored, clock: Clock) {
        let is_of_another_boot = boot.zip(boot::id()).map(|(then, now)| then != now);
        self.is_new_to_this_boot = is_of_another_boot.unwrap_or_else(|| self.folder.may_outlast_a_boot());
        if self.is_new_to_this_boot {
            picture.chip_ram = ChipRam::Undefined;
        }
        // Where the boots have no names, only a time in the future shows that the clock has started anew.
        if is_of_another_boot.unwrap_or_else(|| picture.pages_and_layers().any(|layer| layer.since > clock().boot)) {
            picture.forget_times();
        }
        (self.latest, self.state) = (Some(picture), FileState::Shared);
    }

    /// The picture of another module in the same folder, if that has a sound one of this boot.
    pub(crate) fn read_neighbour(&self, file: &str) -> Option<Picture> {
        let stored = record::read(&self.folder.read(Some(file).filter(|file| !file.contains('/'))?).ok()?)?;
        (stored.boot.as_deref() == boot::id()).then_some(stored.picture)
    }

    /// Takes another process's copy, for when the file fails.
    pub(crate) fn inherit(&mut self, picture: Picture) {
        self.latest = Some(picture);
    }

    /// Drops this process's copy, so that the next load gives only what the file has.
    pub(crate) fn forget(&mut self) {
        self.latest = None;
    }

    /// When the file was last saved, counted from 1970.
    pub(crate) fn saved_at(&self) -> Option<Duration> {
        self.path().symlink_metadata().ok()?.modified().ok()?.duration_since(UNIX_EPOCH).ok()
    }

    /// The picture as this process last found or left it.
    pub(crate) fn latest(&self) -> Option<&Picture> {
        self.latest.as_ref()
    }

    /// Whether other processes find the same as [`Self::latest`].
    pub(crate) fn is_shared(&self) -> bool {
        self.state == FileState::Shared
    }

    /// Whether the file was damaged when it was last read, or names a command that has died.
    pub(crate) fn needs_repair(&self) -> bool {
        self.state == FileState::Damaged || self.latest().is_some_and(|picture| !self.ended_writers(picture).is_empty())
    }

    /// The name of the picture's file, which tells this chip from every other.
    pub(crate) fn file_name(&self) -> &str {
        &self.file
    }

    pub(crate) fn path(&self) -> PathBuf {
        self.folder.path().join(&self.file)
    }

    /// Every path at which the picture's file may be, or may turn up.
    pub(crate) fn possible_paths(&self) -> impl Iterator<Item = PathBuf> {
        self.folder.places.iter().map(|place| place.join(&self.file))
    }

    /// From the next save on, other processes see that this writer is running.
    pub(crate) fn register_writer(&mut self, writer: WriterId) {
        self.liveness.get_or_insert_with(|| LivenessLock::new(writer.0));
    }

    /// From now on, every process takes this one's writer for ended.
    pub(crate) fn unregister_writer(&mut self) {
        self.liveness = None;
    }

    /// Whether the folder in which this writer was last seen has been deleted.
    pub(crate) fn is_state_dir_deleted(&self) -> bool {
        self.liveness.as_ref().is_some_and(LivenessLock::is_state_dir_deleted)
    }

    /// The commands that this picture knows of, apart from this process's.
    fn other_writers(&self, picture: &Picture) -> Vec<u32> {
        let ids = picture.writers().into_iter().chain(picture.running_writers.iter().map(|writer| writer.id));
        let mut bytes: Vec<u32> = ids.filter(|&id| !self.is_own_writer(id)).map(|id| id.0).collect();
        bytes.sort();
        bytes.dedup();
        bytes
    }

    /// Whether it is the id of this process's writer.
    pub(crate) fn is_own_writer(&self, id: WriterId) -> bool {
        self.liveness.as_ref().is_some_and(|own| own.byte == id.0)
    }

    /// The commands that this picture knows of, and whose processes have ended.
    pub(crate) fn ended_writers(&self, picture: &Picture) -> Vec<WriterId> {
        liveness::vacant(self.other_writers(picture), &self.folder).into_iter().map(WriterId).collect()
    }

    /// Whether another command that this picture knows of is running.
    pub(crate) fn has_other_writer(&self, picture: &Picture) -> bool {
        self.other_writers(picture).into_iter().any(|byte| liveness::is_taken(byte, &self.folder))
    }

    /// Names the process that has locked this byte of the folder. `None` if none has.
    pub(crate) fn describe_holder(&self, byte: u32) -> Option<String> {
        let folder = liveness::is_taken(byte, &self.folder).then(|| self.folder.path().metadata().ok())??;
        Some(processes::describe_lock_holder(&folder, byte))
    }

    /// Whether the file has a picture for another kind of chip, or from a later release.
    pub(crate) fn has_foreign_picture(&self, chip: &Chip) -> bool {
        self.state == FileState::OfLaterRelease || self.latest().is_some_and(|picture| !chip.has_painted(picture))
    }

    /// The byte that a keeper with this mark locks. A keeper can send only pictures of its own kind of chip and of its
    /// own release, so each of those has other bytes.
    pub(crate) fn keeper_byte(&self, chip: &Chip, mark: KeeperMark) -> u32 {
        Self::keeper_byte_of(&self.file, chip, mark)
    }

    /// Names the keeper of the module with this name, if that is another module and has one.
    pub(crate) fn describe_keeper_of(&self, name: &str, chip: &Chip) -> Option<String> {
        let file = Some(format!("{name}.json")).filter(|file| *file != self.file)?;
        let marks = [KeeperMark::Foreground, KeeperMark::Background(self.read_neighbour(&file)?.keeper_config)];
        marks.into_iter().find_map(|mark| self.describe_holder(Self::keeper_byte_of(&file, chip, mark)))
    }

    fn keeper_byte_of(file: &str, chip: &Chip, mark: KeeperMark) -> u32 {
        let module = format!("{file} {} {}", chip.name, chip.ram_bytes);
        let name = match mark {
            KeeperMark::Background(config) => format!("{module} {} background {config}", record::VERSION),
            KeeperMark::Foreground => format!("{module} {} foreground", record::VERSION),
            KeeperMark::ForegroundOn(lines) => format!("{module} {} foreground {lines}", record::VERSION),
            KeeperMark::ForegroundOfVersion5 => {
                return KEEPERS + 2 * locks::byte_for(&format!("{module} 5"), KEEPERS / 2) + 1;
            }
        };
        KEEPERS + locks::byte_for(&name, KEEPERS)
    }

    /// Whether a keeper with this mark is running, in this process or in another.
    pub(crate) fn has_keeper(&self, chip: &Chip, mark: KeeperMark) -> bool {
        liveness::is_taken(self.keeper_byte(chip, mark), &self.folder)
    }

    /// Whether `segctl keep` is running, or the keeper in the background that this picture names.
    pub(crate) fn has_any_keeper(&self, chip: &Chip, picture: &Picture) -> bool {
        [KeeperMark::Background(picture.keeper_config), KeeperMark::Foreground]
            .into_iter()
            .any(|mark| self.has_keeper(chip, mark))
    }

    /// Whoever holds the result is seen as a keeper with this mark.
    pub(crate) fn lock_as_keeper(&self, chip: &Chip, mark: KeeperMark) -> LivenessLock {
        let mut lock = LivenessLock::new(self.keeper_byte(chip, mark));
        lock.acquire_in(&self.folder);
        lock
    }

    /// Whether the picture that was last loaded is one of this boot.
    pub(crate) fn is_of_this_boot(&self) -> bool {
        !self.is_new_to_this_boot
    }

    /// Saves the picture, unless the file has it already. Call this within the transaction in which it was loaded.
    pub(crate) fn save(&mut self, picture: Picture) {
        // A process that does not lock the bus may read the file at once, and must not take its writer for dead.
        let was_locked = self.lock_as_writer();
        if self.state != FileState::Shared || self.latest.as_ref() != Some(&picture) {
            let bytes = record::write(&picture, boot::id());
            let outcome = self.folder.replace(&self.file, &bytes);
            (self.latest, self.is_new_to_this_boot) = (Some(picture), false);
            match outcome {
                Ok(()) => (self.file_bytes, self.state) = (bytes, FileState::Shared),
                Err(error) => {
                    self.state = FileState::Unusable;
                    self.warn(self.failure_to("save", &error).with_remedy("--state-dir chooses another folder"))
                }
            }
        }
        if !was_locked {
            // The save may have made the folder.
            self.lock_as_writer();
        }
    }

    /// Returns false if there is a writer, and no folder in which to take its lock.
    fn lock_as_writer(&mut self) -> bool {
        self.liveness.as_mut().is_none_or(|liveness| liveness.acquire_in(&self.folder))
    }

    /// Finds out whether a picture could be kept, and leaves the present one alone.
    pub(crate) fn check_can_save(&self) -> io::Result<()> {
        self.folder.check_can_save(&self.file)
    }

    /// The newest reading of the keys that this process has made, or that another has shared.
    pub(crate) fn load_keys(&self) -> Option<SavedScan> {
        let shared = self.folder.read(&self.keys_file).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        // The clock restarts at boot, so a reading with a time in the future was made before a reboot.
        let shared = shared.filter(|shared: &SavedScan| shared.at <= monotonic());
        shared.into_iter().chain(self.latest_keys.clone()).max_by_key(|reading| reading.at)
    }

    /// Only a reading with a key down is shared, so that an idle watch writes nothing.
    pub(crate) fn save_keys(&mut self, reading: SavedScan) {
        if !reading.down.is_empty() {
            let bytes = serde_json::to_vec(&reading).expect("numbers always serialize");
            // If this fails, another process that reads the keys may miss a press. This one does not.
            let _ = self.folder.replace(&self.keys_file, &bytes);
        }
        self.latest_keys = Some(reading);
    }

    fn describe_file(&self) -> String {
        format!("the remembered picture {}", self.path().display())
    }

    fn failure_to(&self, action: &str, error: &io::Error) -> Warning {
        Warning::new(
            WarningKind::PictureFile(error.kind()),
            format!("cannot {action} {}: {error}", self.describe_file()),
        )
    }

    fn warn(&mut self, warning: Warning) {
        self.warnings.raise(warning, monotonic());
    }
}
