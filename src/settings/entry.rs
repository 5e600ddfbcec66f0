//! Writes keys of a configuration file.

use std::{fmt, path::Path};

use crate::{error::Result, invalid};

/// One line of a configuration file. It displays as `key = value`.
pub(super) struct Entry {
    pub key: &'static str,
    /// As TOML.
    value: String,
}

impl Entry {
    /// A whole number or a truth goes without quotes.
    pub(super) fn new(key: &'static str, text: &str) -> Self {
        let is_plain = text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
        // An address of 70 is hexadecimal, which a plain number would hide.
        let is_bare = (is_plain && key != "address") || ["true", "false"].contains(&text);
        Self { key, value: if is_bare { text.to_owned() } else { string(text) } }
    }

    /// A table on one line.
    pub(super) fn table(key: &'static str, pairs: impl Iterator<Item = (String, String)>) -> Self {
        let pairs: Vec<String> = pairs.map(|(name, text)| format!("{} = {}", string(&name), string(&text))).collect();
        Self { key, value: format!("{{ {} }}", pairs.join(", ")) }
    }

    /// An array of names.
    pub(super) fn list(key: &'static str, items: &[&str]) -> Self {
        Self { key, value: format!("[{}]", items.iter().map(|item| string(item)).collect::<Vec<_>>().join(", ")) }
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} = {}", self.key, self.value)
    }
}

/// The path from the root, so that a file which names it may be kept in any folder.
pub(super) fn full_path(path: &Path) -> Result<String> {
    let path = std::path::absolute(path).map_err(|error| invalid!("cannot tell where {path:?} is: {error}"))?;
    path.to_str().filter(|text| text.trim() == *text).map(str::to_owned).ok_or_else(|| {
        invalid!("a configuration file cannot name {path:?}, as that is not UTF-8 or ends in a space; rename it")
    })
}

/// The line that starts the section of a display.
pub(super) fn heading(name: &str) -> String {
    let is_bare =
        !name.is_empty() && name.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_".contains(letter));
    format!("[displays.{}]", if is_bare { name.to_owned() } else { string(name) })
}

fn string(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        // A no-break space in a file is read as a plain one.
        _ if character.is_control() || character == '\u{a0}' => format!("\\u{:04x}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
