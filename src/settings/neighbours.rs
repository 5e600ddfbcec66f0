//! From the configuration file to the other displays that may share a clock with this one.

use std::{collections::BTreeMap, rc::Rc};

use super::{
    board,
    precedence::Sources,
    source::{Source, Value},
    table::all_lines,
};
use crate::{
    bus::Role,
    chips::{Chip, FAMILIES, LineOption},
    error::Result,
    gpio::{LineName, Neighbour},
};

/// Every display of the file that has a select line, as it would be set up if it were the one asked for.
///
/// If `is_alone`, the module itself is left out. The modules of a row are each other's neighbours, so they all
/// share one list.
pub(super) fn resolve(sources: &Sources, chip: &Chip, is_alone: bool) -> Result<Rc<[Neighbour]>> {
    let file = sources.file;
    let mut displays: Vec<_> = file.displays.iter().map(|(name, own)| (format!("display {name}"), own)).collect();
    // Without a name we are the file's own display, and a chip without a select line ignores the one there.
    if sources.get("display").is_some() || option_for(chip.lines, Role::Select).is_some() {
        displays.push(("the configuration file's own display".to_owned(), &file.top));
    }
    let (mut neighbours, options) = (Vec::new(), select_and_clock_options());
    // Loading a board is slow, and many displays may have the same.
    let mut known_boards = BTreeMap::new();
    let mut lacks_select_line = |name: &Value| {
        *known_boards
            .entry((name.text.clone(), name.origin.folder().to_owned()))
            .or_insert_with(|| lacks_select_line(name))
    };
    for (name, section) in displays {
        let (own, theirs) = (&section.values, sources.of_other_display(Some(section)));
        let get = |setting| sources.for_neighbour(&theirs, setting);
        if get("sim").map_or(Ok(None), Value::switch)?.is_some() {
            continue;
        }
        for &(select, clock) in &options {
            let (Some(select), Some(clock)) = (own.get(select).or_else(|| borrowed_key(own, select)), get(clock))
            else {
                continue;
            };
            let is_ours = is_alone
                && sources.get(select.name).is_some_and(|ours| ours.text == select.text)
                && chip.lines.iter().any(|option| option.name == select.name);
            if is_ours || get("board").is_some_and(&mut lacks_select_line) {
                continue;
            }
            neighbours.push(Neighbour {
                name: name.clone(),
                controller: get("gpiochip").map(Value::trimmed),
                select: select.parse(LineName::parse)?.value,
                clock: clock.parse(LineName::parse)?.value,
            });
        }
    }
    Ok(neighbours.into())
}

/// The value of another family's key, such as `cs`, if the source's own board takes that for the line `name`.
fn borrowed_key<'a>(source: &'a Source, name: &str) -> Option<&'a Value> {
    let borrowing = |option: &LineOption| source.get(option.borrowed_flag.filter(|_| option.name == name)?);
    // Loading the board is slow, and mostly needless.
    all_lines().find_map(borrowing)?;
    board::load(source.get("board")?).ok()?.chip.lines.iter().find_map(borrowing)
}

/// Another display's board need not load for this one to work.
fn lacks_select_line(board: &Value) -> bool {
    board::load(board).is_ok_and(|board| option_for(board.chip.lines, Role::Select).is_none())
}

/// Each pair of options that names a select line and its clock.
pub(super) fn select_and_clock_options() -> Vec<(&'static str, &'static str)> {
    let mut pairs = Vec::new();
    for family in FAMILIES {
        let pair = option_for(family.lines, Role::Select).zip(option_for(family.lines, Role::Clock));
        pairs.extend(pair.filter(|pair| !pairs.contains(pair)));
    }
    pairs
}

/// The name of the option whose wire has this role.
fn option_for(lines: &[LineOption], role: Role) -> Option<&'static str> {
    lines.iter().find(|option| option.wires[0].role == role).map(|option| option.name)
}
