//! Finds a display's modules: one, or several that are joined in a row.

use std::collections::BTreeSet;

use super::{
    board::{self, BoardSettings},
    origin::{Given, Origin},
    precedence::Sources,
    source::Value,
};
use crate::{error::Result, invalid, parse::names::quoted};

/// How many modules a row may have.
const MOST_MODULES: usize = 1000;
/// How deep a `join` may lie within others. Each level takes room on the stack.
const DEEPEST_JOIN: usize = 100;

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
    pub(crate) joined_by: Option<Origin>,
}

/// What the search for a row's modules has met so far.
#[derive(Default)]
struct Search<'a> {
    /// To refuse a display that comes again.
    displays: BTreeSet<&'a str>,
    modules: usize,
    /// How many joins have led to the present display.
    depth: usize,
}

impl Search<'_> {
    /// Refuses a list that would make the row too long, before any of its boards is loaded.
    fn check_room_for(&self, modules: usize, origin: &Origin) -> Result<()> {
        if self.modules + modules > MOST_MODULES {
            let too_long =
                invalid!("the row has more than the limit of {MOST_MODULES} modules; split it into shorter rows");
            return Err(too_long.at(origin));
        }
        Ok(())
    }
}

impl<'a> Unflipped<'a> {
    /// The modules of the display that has these sources.
    pub(super) fn find(sources: &Sources<'a>) -> Result<Self> {
        Self::of_display(sources, "", &mut Search::default())
    }

    fn of_display(sources: &Sources<'a>, name: &str, search: &mut Search<'a>) -> Result<Self> {
        let flip = sources.flip().map_or(Ok(None), Value::switch)?;
        let (modules, joined_by) = if let Some(join) = sources.join() {
            (joined_modules(sources, join, search)?, Some(join.origin.clone()))
        } else if let Some(list) = board::list_for_a_row(sources) {
            (listed_modules(sources, name, list, search)?, Some(list.origin.clone()))
        } else {
            search.modules += 1;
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
    search: &mut Search<'a>,
) -> Result<Vec<Found<'a>>> {
    if search.depth == DEEPEST_JOIN {
        let too_deep =
            invalid!("joins lie within joins deeper than the limit of {DEEPEST_JOIN}; name the modules in one `join`");
        return Err(too_deep.at(&join.origin));
    }
    search.depth += 1;
    let mut modules = Vec::new();
    for (index, wanted) in join.value.iter().enumerate() {
        search.check_room_for(join.value.len() - index, &join.origin)?;
        let (name, section) = sources.file.display(wanted).map_err(|error| error.at(&join.origin))?;
        if !search.displays.insert(name) {
            let how = if section.join.is_some() { "joins itself, or is joined twice" } else { "is named twice" };
            return Err(invalid!("display {} {how}", quoted(name)).at(&join.origin));
        }
        let part = Unflipped::of_display(&sources.of_joined(section), &format!("display {name}"), search)?;
        modules.extend(part.into_modules());
    }
    search.depth -= 1;
    Ok(modules)
}

/// One module for each item of the list.
fn listed_modules<'a>(sources: &Sources<'a>, name: &str, list: &Value, search: &mut Search) -> Result<Vec<Found<'a>>> {
    let text = list.trimmed();
    let items: Vec<&str> = text.split(',').map(str::trim).collect();
    search.check_room_for(items.len(), &list.origin)?;
    search.modules += items.len();
    let separator = if name.is_empty() { "" } else { ", " };
    let module = |item: &str| {
        let board = BoardSettings::resolve(sources, Some(&Value { text: item.into(), ..list.clone() }));
        // TOML turns 0x71 into 113, which is not how an address is to be named.
        let address = board.as_ref().ok().and_then(|board| board.upright.chip.address);
        let item = address.map_or(item.to_owned(), |address| format!("{address:02x}"));
        Found { name: format!("{name}{separator}{} {item}", list.name), sources: sources.clone(), board, flip: None }
    };
    Ok(items.into_iter().map(module).collect())
}
