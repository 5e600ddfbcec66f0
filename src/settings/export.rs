//! The settings in force as a configuration file, which needs no flag or variable beside it.
//!
//! Each display's section is complete, so that no line or option leaks from one display to another. Only the keys
//! that a row passes on to its modules stay at the top.

use std::collections::BTreeSet;

use super::{
    Chosen, DisplayConfig, Settings, board,
    entry::{Entry, full_path, heading},
    file::{KEYS_BESIDE_JOIN, Section},
    module::{HookUp, ModuleSettings, Purpose},
    neighbours::select_and_clock_options,
    origin::Origin,
    precedence::Sources,
    source::Value,
};
use crate::{
    chips::{self, Chip},
    error::Result,
    parse::{
        escape,
        names::{self, quoted},
    },
};

/// The name for a display that has none, if it has to stand beside others.
const SPARE_NAME: &str = "default";
/// Comments line up at this column, unless an entry is longer.
const COMMENT_COLUMN: usize = 24;

/// Entries, each with its origin. One without is a default.
type Entries = Vec<(Entry, Option<Origin>)>;

/// The file while it is being put together.
struct Export<'a> {
    /// What every display inherits.
    shared: Sources<'a>,
    sections: Vec<(String, Entries)>,
    /// The folded name of each section.
    names: BTreeSet<String>,
}

impl Settings {
    /// The file's text, and why any display is left out. It fails if the display in use cannot be set up.
    pub fn export(&self) -> Result<(String, Vec<String>)> {
        let sources = self.sources();
        self.json()?;
        DisplayConfig::resolve(&sources, Purpose::Describing)?.members.iter().try_for_each(ModuleSettings::check)?;
        if self.file.displays.is_empty() {
            let mut entries = display_entries(&sources)?;
            entries.extend(entries_among(&KEYS_BESIDE_JOIN, |key| sources.get(key))?);
            entries.extend(bright_entry(&self.file.top));
            return Ok((spell(&entries), Vec::new()));
        }
        let mut export =
            Export { shared: sources.of_other_display(None), sections: Vec::new(), names: BTreeSet::new() };
        let name = match self.display.as_ref().map(|display| &display.value) {
            Some(&Chosen::Configured(index)) => self.file.displays[index].0.clone(),
            Some(Chosen::Listed(_)) | None => self.free_name(&export),
        };
        export.add_in_use(&name, &sources, true)?;
        let left_out = self.add_others(&mut export);
        let mut top = vec![(Entry::new("display", &name), self.display.as_ref().map(|display| display.origin.clone()))];
        top.extend(entries_among(&KEYS_BESIDE_JOIN, |key| export.shared.get(key))?);
        top.extend(bright_entry(&self.file.top));
        // A neighbour that names no clock shares that of the flags.
        let clocks: Vec<&str> = select_and_clock_options().into_iter().map(|(_, clock)| clock).collect();
        top.extend(entries_among(&clocks, |key| sources.flag(key))?);
        let sections = export.sections.iter().map(|(name, entries)| format!("\n{}\n{}", heading(name), spell(entries)));
        Ok((spell(&top) + &sections.collect::<String>(), left_out))
    }

    fn free_name(&self, export: &Export) -> String {
        let numbered = (2..).map(|number| format!("{SPARE_NAME}-{number}"));
        let is_free = |name: &String| self.file.display(name).is_err() && !export.has(name);
        [SPARE_NAME.to_owned()].into_iter().chain(numbered).find(is_free).expect("the numbers do not end")
    }

    /// The other displays matter to the one in use too, as their select lines are held high.
    fn add_others(&self, export: &mut Export) -> Vec<String> {
        let mut left_out = Vec::new();
        for (name, section) in &self.file.displays {
            if !export.has(name) {
                let added = export.add(name, &export.shared.of_other_display(Some(section)), false);
                left_out.extend(added.err().map(|error| format!("display {} is left out: {error}", quoted(name))));
            }
        }
        let is_select = |&(select, _): &(&str, &str)| self.file.top.values.get(select).is_some();
        let is_placed = |config: DisplayConfig| config.members[0].is_placed();
        let has_own_display = select_and_clock_options().iter().any(is_select)
            || DisplayConfig::resolve(&export.shared, Purpose::Describing).is_ok_and(is_placed);
        if self.display.is_some() && has_own_display {
            let added = export.add(&self.free_name(export), &export.shared.clone(), false);
            left_out.extend(added.err().map(|error| format!("the display without a name is left out: {error}")));
        }
        left_out
    }
}

impl Export<'_> {
    fn has(&self, name: &str) -> bool {
        self.names.contains(&names::folded(name))
    }

    /// Adds the display in use, or a part of it, and then the displays that it joins.
    fn add_in_use(&mut self, name: &str, sources: &Sources, is_whole: bool) -> Result<()> {
        self.add(name, sources, is_whole)?;
        for wanted in sources.join().iter().flat_map(|join| &join.value) {
            let (name, section) = sources.file.display(wanted)?;
            self.add_in_use(name, &sources.of_joined(section), false)?;
        }
        Ok(())
    }

    /// Only the display in use, as a whole, takes the flags that its modules then inherit.
    fn add(&mut self, name: &str, sources: &Sources, takes_flags: bool) -> Result<()> {
        let needs_saying = |key| {
            let is_own = sources.section().is_some_and(|section| section.values.get(key).is_some());
            is_own || (takes_flags && sources.get(key) != self.shared.get(key))
        };
        let value = |key| (if key == "flip" { sources.flip() } else { sources.get(key) }).filter(|_| needs_saying(key));
        let mut entries = display_entries(sources)?;
        entries.extend(entries_among(&KEYS_BESIDE_JOIN, value)?);
        entries.extend(sources.section().and_then(bright_entry));
        self.sections.push((name.to_owned(), entries));
        self.names.insert(names::folded(name));
        Ok(())
    }
}

/// What a display is made of: the displays that it joins, or a board and its wires.
fn display_entries(sources: &Sources) -> Result<Entries> {
    let config = DisplayConfig::resolve(sources, Purpose::Describing)?;
    if let Some(join) = sources.join() {
        let names: Vec<&str> = join.value.iter().map(|name| name.trim()).collect();
        return Ok(vec![(Entry::list("join", &names), Some(join.origin.clone()))]);
    }
    let (module, chip) = (&config.members[0], &config.row.boards()[0].chip);
    let mut entries = board_entries(sources, chip)?;
    match module.hook_up.as_ref()? {
        HookUp::Bus(bus) => {
            entries.push((Entry::new(bus.value.kind().option(), &bus.value.numbers()), Some(bus.origin.clone())));
        }
        HookUp::Lines(lines) => {
            let named = lines.named.iter();
            entries
                .extend(named.map(|line| (Entry::new(line.value.flag, &line.value.text), Some(line.origin.clone()))));
            entries.extend(entries_among(&["gpiochip"], |key| sources.get(key))?);
        }
    }
    entries.extend(entries_among(&["speed"], |key| sources.get(key).filter(|_| module.i2c_bus().is_none()))?);
    Ok(entries)
}

fn board_entries(sources: &Sources, chip: &Chip) -> Result<Entries> {
    let mut entries = match sources.get("board") {
        Some(board) => vec![(entry_of(board)?, Some(board.origin.clone()))],
        None => vec![(Entry::new("board", chips::DEFAULT), None)],
    };
    let options = board::all_options().map(|option| option.name).filter(|name| chip.has_option(name));
    entries.extend(entries_among(&options.chain(["digits"]).collect::<Vec<_>>(), |key| sources.get(key))?);
    Ok(entries)
}

/// It stays in its section, because a level counts on the scale of the display that gives it.
fn bright_entry(section: &Section) -> Option<(Entry, Option<Origin>)> {
    section.bright.as_ref().map(|bright| (bright.value.entry(), Some(bright.origin.clone())))
}

/// An entry for each of these keys that has a value.
fn entries_among<'a>(keys: &[&'static str], get: impl Fn(&'static str) -> Option<&'a Value>) -> Result<Entries> {
    keys.iter().filter_map(|key| get(key)).map(|value| Ok((entry_of(value)?, Some(value.origin.clone())))).collect()
}

fn entry_of(value: &Value) -> Result<Entry> {
    let text = match value.name {
        "board" => board::name_or_full_path(value)?,
        "trace" | "state-dir" => full_path(&value.path().value).map_err(|error| error.at(&value.origin))?,
        "flip" | "json" | "sim" => value.switch()?.is_some().to_string(),
        // TOML has turned 0x71 into 113, which is not how an address is to be named.
        "address" => value.trimmed().split(',').map(spell_address).collect::<Vec<_>>().join(","),
        _ => value.trimmed(),
    };
    Ok(Entry::new(value.name, &text))
}

fn spell_address(text: &str) -> String {
    let address = chips::all().find_map(|chip| chip.with_option("address", text.trim()).ok()?.address);
    address.map_or(text.to_owned(), |address| format!("{address:02x}"))
}

fn spell(entries: &Entries) -> String {
    let line = |(entry, origin): &(Entry, Option<Origin>)| {
        let origin = origin.as_ref().map_or("the default".to_owned(), |origin| escape::line(&origin.to_string()));
        format!("{:COMMENT_COLUMN$} # {origin}\n", entry.to_string())
    };
    entries.iter().map(line).collect()
}
