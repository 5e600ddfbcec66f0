//! Where pictures are kept, such that nobody gains anything through it.
//!
//! `/run/lock` is in memory, outlives a logout, and lets anyone create a folder. So a folder found
//! there counts only if someone who may drive the lines must have made it. Inside it, files are
//! replaced by renaming and read without following links, which leaves nothing to plant.

use std::{
    fs::{self, DirBuilder, File, Metadata, Permissions},
    io::{self, ErrorKind, Read, Write},
    os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt, fchown},
    path::{Path, PathBuf},
    time::SystemTime,
};

use nix::{
    fcntl::{OFlag, openat, renameat},
    sys::stat::Mode,
    unistd::{AccessFlags, UnlinkatFlags, access, geteuid, unlinkat},
};

const RUN_LOCK: &str = "/run/lock";
const LARGEST_FILE: u64 = 4096;

/// Who may use a folder that segctl chose itself.
#[derive(Clone, Copy)]
struct Users {
    owner: u32,
    group: Option<u32>,
    everyone: bool,
}

impl Users {
    fn must_have_made(self, folder: &Metadata) -> bool {
        // Only a member can give a folder to a group.
        let by_member = Some(folder.gid()) == self.group;
        let by_owner = [0, self.owner, geteuid().as_raw()].contains(&folder.uid());
        let open_to_strangers = folder.mode() & 0o002 != 0 || (folder.mode() & 0o020 != 0 && !by_member);
        self.everyone || ((by_member || by_owner) && !open_to_strangers)
    }

    fn mode(self) -> u32 {
        match self {
            Self { everyone: true, .. } => 0o777,
            Self { group: Some(_), .. } => 0o2770,
            Self { group: None, .. } => 0o700,
        }
    }
}

pub(crate) struct Folder {
    pub(super) path: PathBuf,
    /// `None` for a folder that the user named, and so vouches for.
    users: Option<Users>,
}

impl Folder {
    pub(crate) fn chosen(path: PathBuf) -> Self {
        Self { path, users: None }
    }

    /// One folder for all who may open the GPIO `device`.
    pub(crate) fn shared_like(device: &Metadata) -> Self {
        let group = (device.mode() & 0o060 == 0o060).then_some(device.gid());
        let users = Users { owner: device.uid(), group, everyone: device.mode() & 0o006 == 0o006 };
        Self { path: Path::new(RUN_LOCK).join("segctl"), users: Some(users) }
    }

    /// The simulator's folder, for this user alone.
    pub(crate) fn private() -> Self {
        let owner = geteuid().as_raw();
        let parent = if access(RUN_LOCK, AccessFlags::W_OK).is_ok() { RUN_LOCK.into() } else { std::env::temp_dir() };
        Self {
            path: parent.join(format!("segctl-sim-{owner}")),
            users: Some(Users { owner, group: None, everyone: false }),
        }
    }

    fn open(&self) -> io::Result<File> {
        let open = |path, flags: OFlag| {
            File::options().read(true).custom_flags((flags | OFlag::O_DIRECTORY).bits()).open(path)
        };
        let Some(users) = self.users else { return open(&self.path, OFlag::empty()) };
        let planted = || {
            io::Error::new(
                ErrorKind::AlreadyExists,
                "someone else made or opened up the folder; a write by root replaces it",
            )
        };
        match open(&self.path, OFlag::O_NOFOLLOW) {
            Ok(folder) if users.must_have_made(&folder.metadata()?) => Ok(folder),
            Ok(_) => Err(planted()),
            Err(error) if error.kind() == ErrorKind::NotADirectory => Err(planted()),
            Err(error) => Err(error),
        }
    }

    fn open_or_create(&self) -> io::Result<File> {
        match (self.open(), self.users) {
            (Err(error), None) if error.kind() == ErrorKind::NotFound => fs::create_dir_all(&self.path)?,
            (Err(error), Some(users)) if error.kind() == ErrorKind::NotFound => self.create(users)?,
            (Err(error), Some(users)) if error.kind() == ErrorKind::AlreadyExists => {
                // Root may move a stranger's folder out of the way, so a squatter cannot stay for good.
                fs::rename(&self.path, self.path.with_extension(format!("untrusted-{}", unique()))).or(Err(error))?;
                self.create(users)?;
            }
            (outcome, _) => return outcome,
        }
        self.open()
    }

    /// Made under another name, so that nobody sees it before it has its group and mode.
    fn create(&self, users: Users) -> io::Result<()> {
        let draft = self.path.with_extension(unique());
        DirBuilder::new().mode(0o700).create(&draft)?;
        let finish = || {
            let folder = File::open(&draft)?;
            // Someone who drives the lines without being in their group gets a folder of their own.
            let group = users.group.filter(|_| fchown(&folder, None, users.group).is_ok());
            folder.set_permissions(Permissions::from_mode(Users { group, ..users }.mode()))?;
            // If another process was quicker, its folder serves.
            if self.path.symlink_metadata().is_ok() { fs::remove_dir(&draft) } else { fs::rename(&draft, &self.path) }
        };
        finish().or_else(|error| {
            let _ = fs::remove_dir(&draft);
            if self.path.exists() { Ok(()) } else { Err(error) }
        })
    }

    pub(super) fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        let file = open_in(&self.open()?, name, OFlag::O_RDONLY)?;
        let mut bytes = Vec::with_capacity(512);
        file.take(LARGEST_FILE).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    pub(super) fn replace(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let folder = self.open_or_create()?;
        // Only the holder of the turn writes, so one draft name will do, and a crash leaves no litter.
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

    /// A file to lock, for a simulator, which has no device.
    pub(crate) fn lock_file(&self) -> io::Result<File> {
        open_in(&self.open_or_create()?, "sim.lock", OFlag::O_RDWR | OFlag::O_CREAT)
    }
}

/// Follows no link, and does not wait at a named pipe.
fn open_in(folder: &File, name: &str, flags: OFlag) -> io::Result<File> {
    let flags = flags | OFlag::O_NOFOLLOW | OFlag::O_NONBLOCK | OFlag::O_CLOEXEC;
    Ok(openat(folder, name, flags, Mode::from_bits_truncate(0o666))?.into())
}

fn unique() -> String {
    let nanos = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
    format!("{}-{nanos:x}", std::process::id())
}

#[cfg(test)]
mod tests {
    use std::os::unix::fs::symlink;

    use super::*;

    fn shared(parent: &Path) -> Folder {
        let ours = parent.metadata().unwrap();
        Folder {
            path: parent.join("segctl"),
            users: Some(Users { owner: 0, group: Some(ours.gid()), everyone: false }),
        }
    }

    #[test]
    fn the_shared_folder_is_for_the_group_and_nobody_else() {
        let parent = tempfile::tempdir().unwrap();
        let folder = shared(parent.path());
        folder.replace("picture", b"new").unwrap();
        assert_eq!(folder.path.metadata().unwrap().mode() & 0o7777, 0o2770);
        assert_eq!(folder.read("picture").unwrap(), b"new");
        assert_eq!(fs::read_dir(parent.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_planted_folder_is_neither_believed_nor_written_to() {
        for as_link in [true, false] {
            let parent = tempfile::tempdir().unwrap();
            let folder = shared(parent.path());
            let bait = if as_link { parent.path().join("elsewhere") } else { folder.path.clone() };
            fs::create_dir(&bait).unwrap();
            fs::write(bait.join("picture"), "planted").unwrap();
            fs::hard_link(bait.join("picture"), parent.path().join("witness")).unwrap();
            match as_link {
                true => symlink(&bait, &folder.path).unwrap(),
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
        let (folder, victim) = (Folder::chosen(parent.path().into()), parent.path().join("victim"));
        fs::write(&victim, "secret").unwrap();
        symlink(&victim, parent.path().join("picture")).unwrap();
        fs::hard_link(&victim, parent.path().join("picture.new")).unwrap();
        assert!(folder.read("picture").is_err());
        folder.replace("picture", b"new").unwrap();
        assert_eq!(fs::read(&victim).unwrap(), b"secret");
    }
}
