//! The kernel's key codes, as `linux/input-event-codes.h` names them.

use segctl::{error::Result, invalid, parse::names::quoted};

/// The header's `KEY_MAX`.
const HIGHEST: u16 = 0x2ff;

const NAMES: &str = include_str!("key_codes.txt");

/// The number by which the kernel knows a key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KeyCode(pub u16);

/// systemd-logind shuts down, suspends or restarts on the first five, whichever input device sends them.
/// Desktops end or lock the session on the next two, and the kernel itself acts on the rest.
const THE_SYSTEMS: [&str; 13] = [
    "power",
    "power2",
    "sleep",
    "suspend",
    "restart",
    "logoff",
    "coffee",
    "sysrq",
    "rfkill",
    "wlan",
    "bluetooth",
    "wwan",
    "uwb",
];

/// The code that has exactly this name in the header.
fn look_up(name: &str) -> Option<KeyCode> {
    NAMES.lines().filter(|line| !line.starts_with('#')).find_map(|line| {
        let (first, names) = line.split_once(' ')?;
        let (code, _) = (first.parse().ok()?..).zip(names.split(' ')).find(|&(_, known)| known == name)?;
        Some(KeyCode(code))
    })
}

/// `volumeup`, `KEY_VOLUMEUP` or `BTN_LEFT`.
pub fn named(name: &str) -> Option<KeyCode> {
    let name = name.trim().to_ascii_uppercase();
    look_up(&format!("KEY_{name}")).or_else(|| look_up(&name))
}

/// A name, or a number such as `115` or `0x73`. A lone figure is a name: `1` is `KEY_1`.
pub fn parse(text: &str) -> Result<KeyCode> {
    let lower_case = text.trim().to_ascii_lowercase();
    let number = lower_case.strip_prefix("0x").map_or(lower_case.parse(), |digits| u16::from_str_radix(digits, 16));
    let numbered = number.ok().filter(|number| (1..=HIGHEST).contains(number)).map(KeyCode);
    named(text).or(numbered).ok_or_else(|| {
        invalid!(
            "{} is not a key code that segctl knows; write a name such as volumeup, \
             or the code's number from linux/input-event-codes.h, such as 115 or 0x73",
            quoted(text)
        )
    })
}

/// Whether the system acts on this code by itself, so that it must never be sent by accident.
pub fn is_the_systems(code: KeyCode) -> bool {
    THE_SYSTEMS.into_iter().any(|name| named(name) == Some(code))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_have_the_codes_of_the_kernels_header() {
        let names = ["esc", "a", "f12", "micmute", "btn_0", "ok", "btn_trigger_happy40", "reserved", "#"];
        let codes = [Some(1), Some(30), Some(88), Some(248), Some(0x100), Some(0x160), Some(0x2e7), None, None];
        assert_eq!(names.map(named), codes.map(|code| code.map(KeyCode)));
    }

    #[test]
    fn the_system_acts_on_thirteen_codes() {
        let codes: Vec<u16> = (1..=HIGHEST).filter(|&code| is_the_systems(KeyCode(code))).collect();
        assert_eq!(codes, [99, 116, 142, 152, 205, 237, 238, 239, 246, 247, 356, 408, 433]);
    }
}
