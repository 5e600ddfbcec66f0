//! The systemd unit that runs `segctl keep`.

use std::path::Path;

/// The command that starts the unit, now and at every boot.
pub const ENABLE: &str = "sudo systemctl enable --now segctl-keep";

/// Whether the package or the user has put the unit where systemd finds it.
pub fn is_installed() -> bool {
    ["/etc/systemd/system", "/usr/lib/systemd/system"]
        .iter()
        .any(|folder| Path::new(folder).join("segctl-keep.service").exists())
}
