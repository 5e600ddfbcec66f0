//! From the settings to the board of one module.

use std::path::Path;

use super::{entry::full_path, origin::Given, precedence::Sources, source::Value};
use crate::{
    board::{Board, catalog},
    chips::{self, ChipOption, FAMILIES},
    error::Result,
    parse::names,
};

/// A board before any `flip`, and the settings that have made it.
pub(super) struct BoardSettings {
    pub upright: Board,
    /// The board's name or path. `None` for the default.
    pub name: Option<Given<String>>,
}

impl BoardSettings {
    /// Loads the board, with its options and the digits that are to be used. `item` is this module's share of a list
    /// that makes a row.
    pub(super) fn resolve(sources: &Sources, item: Option<&Value>) -> Result<Self> {
        let mut board = bare_board(sources)?;
        for option in all_options() {
            match item.filter(|item| item.name == option.name).or_else(|| sources.get(option.name)) {
                Some(value) if board.chip.has_option(option.name) => {
                    value.parse(|text| board.set_option(option.name, text))?;
                }
                Some(value) if value.origin.is_flag() => {
                    return Err(chips::lacks_option(&board.chip, &value.origin.to_string()));
                }
                _ => {}
            }
        }
        if let Some(digits) = sources.get("digits") {
            digits.parse(|text| board.use_digits(text))?;
        }
        Ok(Self { upright: board, name: sources.get("board").map(Value::name_given) })
    }
}

/// The list that makes a row of one module for each item, such as `--address 70,71`.
pub(super) fn list_for_a_row<'a>(sources: &Sources<'a>) -> Option<&'a Value> {
    let mut values = all_options().filter(|option| option.makes_a_row).filter_map(|option| sources.get(option.name));
    // The environment and the file may have a list for other displays, which a chip without that option ignores.
    values
        .find(|value| value.trimmed().contains(','))
        .filter(|list| bare_board(sources).is_ok_and(|board| board.chip.has_option(list.name)))
}

/// The board that this value of `board` names.
pub(super) fn load(name: &Value) -> Result<Board> {
    catalog::load(Path::new(&name.text), name.origin.folder()).map_err(|error| error.at(&name.origin))
}

/// The name of a built-in board as the catalog spells it; `None` if this value of `board` is a path.
pub(super) fn built_in_name(name: &Value) -> Option<&'static str> {
    catalog::names().find(|known| names::same(known, &name.trimmed()))
}

/// What names the same board from any folder.
pub(super) fn name_or_full_path(name: &Value) -> Result<String> {
    let path = || full_path(&name.path().value).map_err(|error| error.at(&name.origin));
    built_in_name(name).map_or_else(path, |name| Ok(name.to_owned()))
}

/// The board as its name or its file gives it.
fn bare_board(sources: &Sources) -> Result<Board> {
    sources.get("board").map_or_else(|| catalog::load(Path::new(chips::DEFAULT), Path::new("")), load)
}

/// The options of every family.
pub(super) fn all_options() -> impl Iterator<Item = &'static ChipOption> {
    FAMILIES.iter().flat_map(|family| family.options)
}
