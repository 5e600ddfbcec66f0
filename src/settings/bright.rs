//! `bright`, which only the file has: a level for the start, or a table of times and levels.

use std::collections::BTreeSet;

use jiff::civil::Time;

use super::{entry::Entry, origin::Given};
use crate::{
    board::Row,
    chips::Dimming,
    error::Result,
    invalid,
    parse::{document::Node, names, names::quoted, units},
    picture::{BrightTable, Light},
};

/// As it is written. What a level means depends on the chip.
#[derive(Clone)]
pub(super) enum WrittenLevels {
    AfterBoot(String),
    ByTime(Vec<(Time, String)>),
}

impl WrittenLevels {
    pub(super) fn read(node: Node) -> Result<Self> {
        if !node.is_table() {
            return node.text().map(Self::AfterBoot);
        }
        let (mut entries, mut times) = (Vec::new(), BTreeSet::new());
        for entry in node.entries()? {
            let time = entry.blame(units::time_of_day(entry.key()))?;
            if !times.insert(time) {
                return entry.blame(Err(invalid!("`bright` has two levels for {}", entry.key())));
            }
            entries.push((time, entry.text()?));
        }
        if entries.is_empty() {
            return node.blame(Err(invalid!(r#"`bright` has no entry; write one such as {{ "22:00" = 0 }}"#)));
        }
        Ok(Self::ByTime(entries))
    }

    /// The line of a file that gives them.
    pub(super) fn entry(&self) -> Entry {
        let spell = |time: &Time| time.strftime(if time.second() == 0 { "%H:%M" } else { "%H:%M:%S" }).to_string();
        match self {
            Self::AfterBoot(level) => Entry::new("bright", level),
            Self::ByTime(entries) => {
                Entry::table("bright", entries.iter().map(|(time, level)| (spell(time), level.clone())))
            }
        }
    }
}

/// The table of the row's module with this index. Levels that are not the module's own count as in `segctl bright`.
pub(super) fn resolve(
    Given { value, origin }: &Given<WrittenLevels>,
    is_its_own: bool,
    row: &Row,
    index: usize,
) -> Result<Given<BrightTable>> {
    let alone = is_its_own.then(|| Row::from(row.boards()[index].clone()));
    let level = |text: &str| match &alone {
        Some(alone) => parse_level(text, alone, 0),
        None => parse_level(text, row, index),
    };
    let table = match value {
        WrittenLevels::AfterBoot(text) => level(text).map(BrightTable::AfterBoot),
        WrittenLevels::ByTime(entries) => {
            let entries = entries.iter().map(|(time, text)| Ok((*time, level(text)?)));
            entries.collect::<Result<_>>().map(BrightTable::ByTime)
        }
    };
    Ok(Given { value: table.map_err(|error| error.at(origin))?, origin: origin.clone() })
}

fn parse_level(text: &str, row: &Row, index: usize) -> Result<Light> {
    if names::same(text, "off") {
        return Ok(Light::Off);
    }
    // The file's top level is also meant for displays that cannot dim.
    if !row.boards().iter().any(|board| board.chip.levels.can_dim()) {
        return Ok(Light::On);
    }
    let changes = row.parse_dimming(text)?;
    if !changes.iter().any(|change| matches!(change, Dimming::To(_))) {
        return Err(invalid!("`bright` takes a level such as 3 or \"50%\", or \"off\", and not {}", quoted(text)));
    }
    Ok(if let Dimming::To(level) = changes[index] { Light::Level(level) } else { Light::On })
}
