//! Finds a board by name or path: a bare chip, a built-in board file, or the user's.

use std::path::Path;

use super::Board;
use crate::{
    chips::{self, Chip, FAMILIES, Family},
    error::Result,
    invalid,
    parse::{document, names},
};

fn built_in() -> impl Iterator<Item = (&'static str, &'static str)> {
    FAMILIES.iter().flat_map(|family| family.boards).copied()
}

fn find_chip(name: &str) -> Option<Chip> {
    chips::all().find(|chip| names::same(chip.name, name.trim()))
}

pub(super) fn chip_named(name: &str) -> Result<Chip> {
    find_chip(name).ok_or_else(|| {
        let guess = suggestion(name, chips::all().map(|chip| chip.name));
        invalid!("unknown chip {}; {guess}`segctl boards` lists the chips", names::quoted(name))
    })
}

/// A question with the names that are most like an unknown one; nothing if none is.
fn suggestion(unknown: &str, known: impl Iterator<Item = &'static str>) -> String {
    match &names::nearest(unknown, known)[..] {
        [] => String::new(),
        nearest => format!("did you mean {}? ", names::either(nearest)),
    }
}

/// A family's chips, then its built-in boards.
fn names_in(family: &Family) -> impl Iterator<Item = &'static str> + use<> {
    (family.chips)().map(|chip| chip.name).chain(family.boards.iter().map(|&(name, _)| name))
}

/// Every chip and built-in board, a family at a time.
pub fn names() -> impl Iterator<Item = &'static str> {
    FAMILIES.iter().flat_map(|family| names_in(family))
}

/// The family that a board's chip belongs to.
pub fn family_of(board: &Board) -> &'static Family {
    family_of_chip(&board.chip)
}

pub(crate) fn family_of_chip(chip: &Chip) -> &'static Family {
    let has_it = |family: &&Family| (family.chips)().any(|own| own.name == chip.name);
    FAMILIES.iter().copied().find(has_it).expect("every chip comes from a family")
}

enum BoardSource {
    Bare(Box<Board>),
    File { name: String, text: String },
}

/// A known name wins over a file of that name, which `./NAME` reaches.
fn find(wanted: &Path, folder: &Path) -> Result<BoardSource> {
    let name = wanted.to_string_lossy();
    if let Some((_, text)) = built_in().find(|(known, _)| names::same(known, name.trim())) {
        return Ok(BoardSource::File { name: name.into_owned(), text: text.to_owned() });
    }
    if let Some(chip) = find_chip(&name) {
        return Ok(BoardSource::Bare(Box::new(Board::plain(chip))));
    }
    let path = folder.join(wanted);
    if !name.contains(['/', '.']) && !path.is_file() {
        let (quoted, guess) = (names::quoted(&name), suggestion(&name, names()));
        return Err(invalid!(
            "unknown board {quoted}; {guess}`segctl boards` lists the names, and the path of a board file also serves"
        ));
    }
    Ok(BoardSource::File { name: path.display().to_string(), text: document::read_text(&path)? })
}

/// Loads a board; a relative path starts at `folder`.
pub fn load(wanted: &Path, folder: &Path) -> Result<Board> {
    match find(wanted, folder)? {
        BoardSource::Bare(board) => Ok(*board),
        BoardSource::File { name, text } => Board::from_toml(&name, &text),
    }
}

/// A board as a file to start from.
pub fn text(wanted: &Path) -> Result<String> {
    match find(wanted, Path::new(""))? {
        BoardSource::Bare(board) => Ok(board.plain_to_toml()),
        BoardSource::File { name, text } => Board::from_toml(&name, &text).map(|_| text),
    }
}
