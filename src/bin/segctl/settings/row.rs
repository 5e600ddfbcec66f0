//! Finds a display's modules: one, or several that are joined in a row.

use segctl::{
    error::Result,
    invalid,
    parse::names::{self, quoted},
};

use super::{
    board::{self, BoardSettings},
    origin::{Given, Origin},
    precedence::Sources,
    source::Value,
};

/// A module that has been found.
pub(super) struct Found<'a> {
    /// Such as `display left` or `address 71`. Empty for a display that has no name and no neighbour.
    pub name: String,
    pub sources: Sources<'a>,
    /// A mistake in the row itself is reported before one in a board.
    pub board: Result<BoardSettings>,
    /// What has turned this module alone.
    pub flip: Option<Origin>,
}

/// Modules from left to right, before any `flip` of the row as a whole.
pub(super) struct Unflipped<'a> {
    pub modules: Vec<Found<'a>>,
    /// What turns the row.
    pub flip: Option<Origin>,
    pub joined_by: Option<Origin>,
}

impl<'a> Unflipped<'a> {
    /// The modules of the display that has these sources.
    pub fn find(sources: &Sources<'a>) -> Result<Self> {
        Self::of_display(sources, "", &mut Vec::new())
    }

    /// `within` has the names of the displays that have led here, to refuse one that comes again.
    fn of_display(sources: &Sources<'a>, name: &str, within: &mut Vec<&'a str>) -> Result<Self> {
        let flip = sources.flip().map_or(Ok(None), Value::switch)?;
        let (modules, joined_by) = if let Some(join) = sources.join() {
            (joined_modules(sources, join, within)?, Some(join.origin.clone()))
        } else if let Some(list) = board::list_for_a_row(sources) {
            (listed_modules(sources, name, list), Some(list.origin.clone()))
        } else {
            let board = BoardSettings::resolve(sources, None);
            (vec![Found { name: name.to_owned(), sources: sources.clone(), board, flip: None }], None)
        };
        Ok(Self { modules, flip, joined_by })
    }

    /// As a part of a longer row.
    fn into_modules(mut self) -> Vec<Found<'a>> {
        if self.flip.is_some() {
            self.modules.reverse();
            for module in &mut self.modules {
                module.flip = module.flip.take().xor(self.flip.clone());
            }
        }
        self.modules
    }
}

fn joined_modules<'a>(
    sources: &Sources<'a>,
    join: &Given<Vec<String>>,
    within: &mut Vec<&'a str>,
) -> Result<Vec<Found<'a>>> {
    let mut modules = Vec::new();
    for wanted in &join.value {
        let (name, section) = sources.file.display(wanted).map_err(|error| error.at(&join.origin))?;
        if within.iter().any(|earlier| names::same(earlier, name)) {
            let how = if section.join.is_some() { "joins itself, or is joined twice" } else { "is named twice" };
            return Err(invalid!("display {} {how}", quoted(name)).at(&join.origin));
        }
        within.push(name);
        let part = Unflipped::of_display(&sources.of_joined(section), &format!("display {name}"), within)?;
        modules.extend(part.into_modules());
    }
    Ok(modules)
}

/// One module for each item of the list.
fn listed_modules<'a>(sources: &Sources<'a>, name: &str, list: &Value) -> Vec<Found<'a>> {
    let separator = if name.is_empty() { "" } else { ", " };
    let module = |item: &str| {
        let board = BoardSettings::resolve(sources, Some(&Value { text: item.into(), ..list.clone() }));
        // TOML turns 0x71 into 113, which is not how an address is to be named.
        let address = board.as_ref().ok().and_then(|board| board.upright.chip.address);
        let item = address.map_or(item.to_owned(), |address| format!("{address:02x}"));
        Found { name: format!("{name}{separator}{} {item}", list.name), sources: sources.clone(), board, flip: None }
    };
    list.trimmed().split(',').map(str::trim).map(module).collect()
}
