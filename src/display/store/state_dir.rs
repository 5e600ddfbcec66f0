//! The folder in which pictures are kept. An outsider must not be able to read, change or redirect them.
//!
//! `/run/lock` is in memory and outlives a logout, but on some systems only root may create a folder
//! there; then `/dev/shm` serves. Anybody can write to both. So a folder that is already there is trusted only
//! if its owner or its group shows that a user of the device made it. Inside the folder, files are replaced by
//! renaming and are read without following links, so a planted link leads nowhere.
//!
//! Early in a boot, a device is root's alone until udev gives it its group. So the device is looked at anew each time,
//! and root corrects a folder that it has made before that.

use std::{
    fs::{self, DirBuilder, File, Metadata, Permissions},
    io::{self, ErrorKind, Read, Write},
    os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt, fchown},
    path::{Path, PathBuf},
    rc::Rc,
};

use nix::{
    fcntl::{OFlag, openat, renameat},
    sys::stat::Mode,
    unistd::{AccessFlags, UnlinkatFlags, access, geteuid, unlinkat},
};

use crate::system::time::since_1970;

/// The number of the user root, and of its group.
const ROOT: u32 = 0;
const RUN_LOCK: &str = "/run/lock";
const SHARED_MEMORY: &str = "/dev/shm";
/// Room for the longest scroll on every page and layer of the longest chain, and for a claim on each of its digits.
pub(super) const LARGEST_FILE: u64 = 4 << 20;

/// Who may use a folder that segctl chose itself.
#[derive(Clone, Copy)]
struct Users {
    owner: u32,
    group: Option<u32>,
    everyone: bool,
}

impl Users {
    /// Those who may open this device.
    fn of(device: &Metadata) -> Self {
        let group = (device.mode() & 0o060 == 0o060).then_some(device.gid());
        Self { owner: device.uid(), group, everyone: device.mode() & 0o006 == 0o006 }
    }

    fn must_have_made(self, folder: &Metadata) -> bool {
        // Only a member can give a folder to a group.
        let by_member = Some(folder.gid()) == self.group;
        let by_owner = [ROOT, self.owner, geteuid().as_raw()].contains(&folder.uid());
        // Root may know the group before the device has it, as it does with a line in tmpfiles.d.
        let has_right_group = by_member || folder.uid() == ROOT;
        let open_to_strangers = folder.mode() & 0o002 != 0 || (folder.mode() & 0o020 != 0 && !has_right_group);
        self.everyone || ((by_member || by_owner) && !open_to_strangers)
    }

    /// Whether root has made the folder when the device had other users, and so keeps its present ones out.
    ///
    /// A container's own node for the device often belongs to root's group or to everyone. That says nothing of the
    /// host's users, so it takes no folder from its group.
    fn are_locked_out_of(self, folder: &Metadata) -> bool {
        let is_closed = folder.mode() & 0o077 == 0;
        let group = self.group.filter(|&group| group != ROOT);
        let keeps_out = match group {
            Some(group) => is_closed || (folder.gid() != group && folder.mode() & 0o002 == 0),
            None => is_closed && (self.everyone || self.owner != ROOT),
        };
        folder.uid() == ROOT && keeps_out
    }

    /// Gives the folder to these users, as far as this process may.
    fn take_over(self, folder: &File) -> io::Result<()> {
        // Someone who drives the lines without being in their group gets a folder of their own.
        let group = self.group.filter(|_| fchown(folder, None, self.group).is_ok());
        folder.set_permissions(Permissions::from_mode(Self { group, ..self }.mode()))?;
        // Only root can, and it needs no folder of its own.
        let _ = fchown(folder, Some(self.owner), None);
        Ok(())
    }

    /// It has no setgid bit, which a sandboxed service may not set. The files need no group, since all may read them.
    fn mode(self) -> u32 {
        match self {
            Self { everyone: true, .. } => 0o777,
            Self { group: Some(_), .. } => 0o770,
            Self { group: None, .. } => 0o700,
        }
    }
}

/// Who is to have a folder.
enum Access {
    /// The user has named the folder, and so vouches for it.
    Chosen,
    /// This user alone.
    Private,
    /// All who may open this device.
    LikeDevice(Rc<File>),
}

/// The folder of the remembered pictures. It is made when it is first written to.
pub(crate) struct StateDir {
    /// Where it may be, the best place first. Everyone uses the first that is there already.
    pub(super) places: Vec<PathBuf>,
    access: Access,
}

impl StateDir {
    pub(crate) fn chosen(path: PathBuf) -> Self {
        Self { places: vec![path], access: Access::Chosen }
    }

    /// The folder with this name, for all who may open `device`. Devices of different groups need different names.
    pub(crate) fn shared_like(device: &Rc<File>, name: &str) -> Self {
        let places = [RUN_LOCK, SHARED_MEMORY].map(|parent| Path::new(parent).join(name));
        Self { places: places.into(), access: Access::LikeDevice(Rc::clone(device)) }
    }

    /// The simulator's folder, for this user alone.
    pub(crate) fn for_simulator() -> Self {
        let parent = if access(RUN_LOCK, AccessFlags::W_OK).is_ok() { RUN_LOCK.into() } else { std::env::temp_dir() };
        Self { places: vec![parent.join(format!("segctl-sim-{}", geteuid()))], access: Access::Private }
    }

    /// Who may use it now. `None` for a folder that the user has named.
    fn users(&self) -> io::Result<Option<Users>> {
        Ok(match &self.access {
            Access::Chosen => None,
            Access::Private => Some(Users { owner: geteuid().as_raw(), group: None, everyone: false }),
            Access::LikeDevice(device) => Some(Users::of(&device.metadata()?)),
        })
    }

    /// The place that is in use, or else the best one.
    pub(crate) fn path(&self) -> &Path {
        let in_use = self.places.iter().find(|place| !is_vacant(&self.open_at(place)));
        in_use.unwrap_or(&self.places[0])
    }

    fn open_at(&self, place: &Path) -> io::Result<File> {
        let open =
            |flags: OFlag| File::options().read(true).custom_flags((flags | OFlag::O_DIRECTORY).bits()).open(place);
        let Some(users) = self.users()? else { return open(OFlag::empty()) };
        let is_trusted = |folder: &Metadata| folder.is_dir() && users.must_have_made(folder);
        let opened = open(OFlag::O_NOFOLLOW);
        // A stranger's folder may be closed to us, or be a link.
        let Ok(found) = opened.as_ref().map_or_else(|_| place.symlink_metadata(), File::metadata) else {
            return opened;
        };
        if !is_trusted(&found) {
            let cause = format!("someone else made or opened up {}; a write by root replaces it", place.display());
            return Err(io::Error::new(ErrorKind::AlreadyExists, cause));
        }
        match opened {
            Ok(folder) if users.are_locked_out_of(&found) && geteuid().is_root() => {
                // If this fails, the folder still serves root.
                let _ = users.take_over(&folder);
                Ok(folder)
            }
            Err(error) if users.are_locked_out_of(&found) => Err(io::Error::new(
                error.kind(),
                "root made its folder before the device had its present users; a write by root corrects that",
            )),
            opened => opened,
        }
    }

    /// `None` if it is in none of its places yet.
    pub(super) fn open(&self) -> Option<io::Result<File>> {
        self.places.iter().map(|place| self.open_at(place)).find(|outcome| !is_vacant(outcome))
    }

    pub(crate) fn open_or_create(&self) -> io::Result<File> {
        if let Some(outcome) = self.open() {
            return outcome;
        }
        let mut outcome = Err(ErrorKind::NotFound.into());
        for place in &self.places {
            outcome = outcome.or_else(|_| self.create_at(place));
        }
        outcome
    }

    fn create_at(&self, place: &Path) -> io::Result<File> {
        let Some(users) = self.users()? else {
            fs::create_dir_all(place)?;
            return self.open_at(place);
        };
        match self.open_at(place) {
            // Root may move a stranger's folder out of the way, so a squatter cannot stay for good.
            Err(planted) if planted.kind() == ErrorKind::AlreadyExists => {
                fs::rename(place, place.with_extension(format!("untrusted-{}", unique()))).or(Err(planted))?;
            }
            _ => {}
        }
        create_for(users, place)?;
        self.open_at(place)
    }

    pub(super) fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        let folder = self.open().ok_or(ErrorKind::NotFound)??;
        let file = open_in(&folder, name, OFlag::O_RDONLY)?;
        let mut bytes = Vec::with_capacity(512);
        file.take(LARGEST_FILE).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The folders that segctl chooses itself are in memory.
    pub(super) fn may_outlast_a_boot(&self) -> bool {
        matches!(self.access, Access::Chosen)
    }

    pub(super) fn replace(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let folder = self.open_or_create()?;
        // Only the holder of the bus lock writes, so one draft name will do, and a crash leaves no litter.
        let draft = format!("{name}.new");
        let remove_draft = || unlinkat(&folder, draft.as_str(), UnlinkatFlags::NoRemoveDir);
        let _ = remove_draft();
        let mut file = open_in(&folder, &draft, OFlag::O_WRONLY | OFlag::O_CREAT | OFlag::O_EXCL)?;
        // Whatever the umask; the folder decides who gets in.
        file.set_permissions(Permissions::from_mode(0o644))
            .and_then(|()| file.write_all(bytes))
            .and_then(|()| Ok(renameat(&folder, draft.as_str(), &folder, name)?))
            .inspect_err(|_| _ = remove_draft())
    }

    /// Does all that keeping the file `name` takes, without changing it.
    pub(super) fn check_can_save(&self, name: &str) -> io::Result<()> {
        // It runs outside a transaction, so the name must be this process's alone.
        let trial = format!("trial-{}", unique());
        self.replace(&trial, b"trial")?;
        let folder = self.open_or_create()?;
        unlinkat(&folder, trial.as_str(), UnlinkatFlags::NoRemoveDir)?;
        match open_in(&folder, name, OFlag::O_RDONLY) {
            Ok(file) => check_replaceable(&folder.metadata()?, &file.metadata()?),
            // Whoever reads the file reports what is wrong with it.
            Err(_) => Ok(()),
        }
    }

    /// A file to lock, for a simulator, which has no device.
    pub(crate) fn open_lock_file(&self) -> io::Result<File> {
        open_in(&self.open_or_create()?, "sim.lock", OFlag::O_RDWR | OFlag::O_CREAT)
    }
}

/// In a sticky folder, such as `/tmp`, only its owner, the file's and root may replace a file.
fn check_replaceable(folder: &Metadata, file: &Metadata) -> io::Result<()> {
    let is_sticky = Mode::from_bits_truncate(folder.mode()).contains(Mode::S_ISVTX);
    if is_sticky && ![ROOT, folder.uid(), file.uid()].contains(&geteuid().as_raw()) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the one that is there is another user's"));
    }
    Ok(())
}

/// Whether a place has no folder, or only a stranger's.
fn is_vacant(opened: &io::Result<File>) -> bool {
    opened.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::NotFound | ErrorKind::AlreadyExists))
}

/// Makes the folder under another name and then renames it, so that nobody sees it before it has its group and mode.
fn create_for(users: Users, place: &Path) -> io::Result<()> {
    let draft = place.with_extension(unique());
    DirBuilder::new().mode(0o700).create(&draft)?;
    let finish = || {
        users.take_over(&File::open(&draft)?)?;
        // If another process was quicker, its folder serves.
        if place.symlink_metadata().is_ok() { fs::remove_dir(&draft) } else { fs::rename(&draft, place) }
    };
    finish().or_else(|error| {
        let _ = fs::remove_dir(&draft);
        if place.exists() { Ok(()) } else { Err(error) }
    })
}

/// Follows no link, and does not wait at a named pipe.
fn open_in(folder: &File, name: &str, flags: OFlag) -> io::Result<File> {
    let flags = flags | OFlag::O_NOFOLLOW | OFlag::O_NONBLOCK | OFlag::O_CLOEXEC;
    Ok(openat(folder, name, flags, Mode::from_bits_truncate(0o666))?.into())
}

fn unique() -> String {
    let nanos = since_1970().as_nanos();
    format!("{}-{nanos:x}", std::process::id())
}

#[cfg(test)]
mod tests {
    use std::os::unix::fs::symlink;

    use super::*;

    fn shared(parent: &Path) -> StateDir {
        let device = tempfile::tempfile().unwrap();
        device.set_permissions(Permissions::from_mode(0o660)).unwrap();
        StateDir { places: vec![parent.join("segctl")], access: Access::LikeDevice(Rc::new(device)) }
    }

    #[test]
    fn the_shared_folder_is_for_the_group_and_nobody_else() {
        let parent = tempfile::tempdir().unwrap();
        let folder = shared(parent.path());
        folder.replace("picture", b"new").unwrap();
        assert_eq!(folder.path().metadata().unwrap().mode() & 0o7777, 0o770);
        assert_eq!(folder.read("picture").unwrap(), b"new");
        assert_eq!(fs::read_dir(parent.path()).unwrap().count(), 1);
    }

    #[test]
    fn whoever_comes_second_uses_the_place_that_the_first_could_write_to() {
        let parent = tempfile::tempdir().unwrap();
        let (best, other) = (parent.path().join("lock"), parent.path().join("shm"));
        let folder = StateDir { places: vec![best.join("segctl"), other.join("segctl")], ..shared(parent.path()) };
        // Tests may run as root, whom no permission keeps out, so the best place has no parent yet.
        fs::create_dir(&other).unwrap();
        folder.replace("picture", b"member").unwrap();
        fs::create_dir(&best).unwrap();
        assert_eq!(folder.read("picture").unwrap(), b"member");
        folder.replace("picture", b"root").unwrap();
        assert_eq!(fs::read(other.join("segctl/picture")).unwrap(), b"root");
        assert_eq!(fs::read_dir(&best).unwrap().count(), 0);
    }

    #[test]
    fn a_planted_folder_is_neither_believed_nor_written_to() {
        for as_link in [true, false] {
            let parent = tempfile::tempdir().unwrap();
            let folder = shared(parent.path());
            let bait = if as_link { parent.path().join("elsewhere") } else { folder.places[0].clone() };
            fs::create_dir(&bait).unwrap();
            fs::write(bait.join("picture"), "planted").unwrap();
            fs::hard_link(bait.join("picture"), parent.path().join("witness")).unwrap();
            match as_link {
                true => symlink(&bait, &folder.places[0]).unwrap(),
                false => fs::set_permissions(&bait, Permissions::from_mode(0o777)).unwrap(),
            }
            assert!(folder.read("picture").is_err());
            folder.replace("picture", b"new").unwrap();
            assert_eq!(folder.read("picture").unwrap(), b"new");
            let witness = parent.path().join("witness");
            assert_eq!((fs::read(&witness).unwrap(), witness.metadata().unwrap().nlink()), (b"planted".into(), 2));
        }
    }

    #[test]
    fn links_inside_the_folder_are_replaced_and_not_followed() {
        let parent = tempfile::tempdir().unwrap();
        let (folder, victim) = (StateDir::chosen(parent.path().into()), parent.path().join("victim"));
        fs::write(&victim, "secret").unwrap();
        symlink(&victim, parent.path().join("picture")).unwrap();
        fs::hard_link(&victim, parent.path().join("picture.new")).unwrap();
        assert!(folder.read("picture").is_err());
        folder.replace("picture", b"new").unwrap();
        assert_eq!(fs::read(&victim).unwrap(), b"secret");
    }
}
