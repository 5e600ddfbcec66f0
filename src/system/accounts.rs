//! The names of users and groups. They are read from the files, because a statically linked program cannot ask the
//! name service.

use std::fs;

/// `None` if `/etc/passwd` does not have this user.
pub fn user_name(uid: u32) -> Option<String> {
    name_in(&fs::read_to_string("/etc/passwd").ok()?, uid)
}

/// `None` if `/etc/group` does not have this group.
pub(crate) fn group_name(gid: u32) -> Option<String> {
    name_in(&fs::read_to_string("/etc/group").ok()?, gid)
}

/// In both files, a line has the name in its first field and the number in its third.
fn name_in(entries: &str, id: u32) -> Option<String> {
    let id = id.to_string();
    let entry = entries.lines().find(|entry| entry.split(':').nth(2) == Some(&id))?;
    entry.split(':').next().map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_found_by_its_own_number_only() {
        let entries = "root:x:0:\npi:x:1000:997::/home/pi:/bin/sh\ngpio:x:997:pi\n";
        assert_eq!(name_in(entries, 997).as_deref(), Some("gpio"));
        assert_eq!(name_in(entries, 99), None);
    }
}
