//! Finds a board by name or path: a bare chip, a built-in board file, or the user's.

use std::path::Path;

use super::{Board, Chip, chips::LED_CHIPS, mu203::Guesses};
use crate::{
    error::Result,
    input::{document, names},
    invalid,
};

const BUILT_IN: [(&str, &str); 5] = [
    ("led-and-key", include_str!("../../boards/led-and-key.toml")),
    ("jy-lkm1638", include_str!("../../boards/jy-lkm1638.toml")),
    ("qyf-tm1638", include_str!("../../boards/qyf-tm1638.toml")),
    ("qyf-tm1638-v1", include_str!("../../boards/qyf-tm1638-v1.toml")),
    ("tanix-tx3-mini", include_str!("../../boards/tanix-tx3-mini.toml")),
];

pub(super) fn chips() -> impl Iterator<Item = (&'static str, Chip)> {
    LED_CHIPS.iter().map(Chip::Led).chain([Chip::Mu203(Guesses::default())]).map(|chip| (chip.name(), chip))
}

/// The chips, then the built-in boards.
pub fn names() -> impl Iterator<Item = &'static str> {
    chips().map(|(name, _)| name).chain(BUILT_IN.map(|(name, _)| name))
}

enum Source {
    Bare(Chip),
    File { name: String, text: String },
}

/// A known name wins over a file of that name, which `./NAME` reaches.
fn find(wanted: &Path, folder: &Path) -> Result<Source> {
    let name = wanted.to_string_lossy();
    if let Ok(chip) = names::choose("chip", &name, chips()) {
        return Ok(Source::Bare(chip));
    }
    if let Ok(text) = names::choose("board", &name, BUILT_IN) {
        return Ok(Source::File { name: name.into_owned(), text: text.to_owned() });
    }
    let path = folder.join(wanted);
    if !name.contains(['/', '.']) && !path.is_file() {
        let valid = names().collect::<Vec<_>>().join(", ");
        return Err(invalid!("unknown board {}; valid: {valid}, or the path of a board file", names::quoted(&name)));
    }
    Ok(Source::File { name: path.display().to_string(), text: document::read_text(&path)? })
}

/// Loads a board; a relative path starts at `folder`.
pub fn load(wanted: &Path, folder: &Path) -> Result<Board> {
    match find(wanted, folder)? {
        Source::Bare(chip) => Ok(Board::plain(chip)),
        Source::File { name, text } => Board::from_toml(&name, &text),
    }
}

/// A board as a file to start from.
pub fn text(wanted: &Path) -> Result<String> {
    match find(wanted, Path::new(""))? {
        Source::Bare(chip) => Ok(Board::plain(chip).to_toml()),
        Source::File { name, text } => Board::from_toml(&name, &text).map(|_| text),
    }
}
