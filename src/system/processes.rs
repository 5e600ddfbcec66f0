//! What `/proc` knows of processes: their names, and who holds a lock.

use std::{
    fs::{self, File, Metadata},
    io,
    os::unix::fs::{FileExt, MetadataExt},
    sync::OnceLock,
};

/// The field of `/proc/PID/stat` with the address of the arguments, counted from the one after the name. The next
/// field has their end.
const ARGUMENTS_FIELD: usize = 45;

/// Makes `ps` show this title in place of the arguments, by writing it over them. It is cut to their length.
pub(super) fn set_title(title: &str) -> io::Result<()> {
    let stat = fs::read_to_string("/proc/self/stat")?;
    let fields = stat.rsplit_once(')').map_or("", |(_, fields)| fields).split_whitespace();
    let addresses: Vec<u64> = fields.skip(ARGUMENTS_FIELD).take(2).filter_map(|field| field.parse().ok()).collect();
    let [start @ 1..=u64::MAX, end] = addresses[..] else { return Err(io::ErrorKind::Unsupported.into()) };
    // If the last byte is no NUL, the kernel takes all up to the first NUL for a title.
    let mut bytes = format!("{title}\0").into_bytes();
    bytes.resize(end.saturating_sub(start) as usize, b' ');
    File::options().write(true).open("/proc/self/mem")?.write_all_at(&bytes, start)
}

/// The name of the process that started this one, if it can be read. That process chooses it, so it may be any text.
pub(crate) fn parent_name() -> Option<String> {
    static NAME: OnceLock<Option<String>> = OnceLock::new();
    let read_name = || {
        // The kernel keeps 15 bytes and adds a newline, so one read takes all of it.
        let mut bytes = [0; 64];
        let length = File::open(format!("/proc/{}/comm", std::os::unix::process::parent_id()))
            .ok()?
            .read_at(&mut bytes, 0)
            .ok()?;
        Some(String::from_utf8_lossy(bytes[..length].strip_suffix(b"\n")?).into_owned())
    };
    NAME.get_or_init(read_name).clone()
}

/// Names the process that has locked this byte of a file, as in `process 812 (segctl keep)`.
///
/// Another user's locks cannot be seen, so each segctl of another user may be it. A container's may not be seen at all.
pub(crate) fn describe_lock_holder(file: &Metadata, byte: u32) -> String {
    let pids =
        fs::read_dir("/proc").into_iter().flatten().filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok());
    let (mut holders, mut unseen) = (Vec::new(), Vec::new());
    for pid in pids.filter(|&pid| pid != std::process::id()) {
        match has_lock(pid, file, byte) {
            Ok(true) => holders.push(describe(pid)),
            Err(_) if read(pid, "comm").starts_with("segctl") => unseen.push(describe(pid)),
            _ => {}
        }
    }
    match holders.into_iter().next() {
        Some(holder) => holder,
        None if unseen.is_empty() => "a segctl that cannot be seen from here".to_owned(),
        None => unseen.join(" or "),
    }
}

fn has_lock(pid: u32, file: &Metadata, byte: u32) -> io::Result<bool> {
    // A line of a lock ends in the file's device and inode, and the first and the last byte.
    let ending = format!(":{} {byte} {byte}", file.ino());
    for entry in fs::read_dir(format!("/proc/{pid}/fdinfo"))? {
        match fs::read_to_string(entry?.path()) {
            Ok(info) if info.lines().any(|line| line.starts_with("lock:") && line.ends_with(&ending)) => {
                return Ok(true);
            }
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => return Err(error),
            _ => {}
        }
    }
    Ok(false)
}

fn describe(pid: u32) -> String {
    format!("process {pid} ({})", read(pid, "cmdline").replace('\0', " ").trim_end())
}

/// Empty if the process has gone.
fn read(pid: u32, name: &str) -> String {
    String::from_utf8_lossy(&fs::read(format!("/proc/{pid}/{name}")).unwrap_or_default()).into_owned()
}
