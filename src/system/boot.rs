//! Tells one boot of the machine from another. The wall clock cannot, because a Pi starts with the time of its last
//! shutdown.

use std::{fs::File, io::Read, sync::LazyLock};

/// The length of a UUID as text.
const ID_BYTES: usize = 36;

static ID: LazyLock<Option<String>> = LazyLock::new(|| {
    let mut bytes = [0; ID_BYTES];
    File::open("/proc/sys/kernel/random/boot_id").ok()?.read_exact(&mut bytes).ok()?;
    String::from_utf8(bytes.into()).ok()
});

/// The random name that the kernel has given this boot. `None` in a sandbox that hides it.
pub(crate) fn id() -> Option<&'static str> {
    ID.as_deref()
}
