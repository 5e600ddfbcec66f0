//! The configuration file.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    rc::Rc,
};

use super::{
    bright::WrittenLevels,
    origin::{Given, Origin},
    source::{Source, Value},
    table::{ValueForm, stored_settings},
};
use crate::{
    error::Result,
    invalid,
    parse::{
        document::{Document, Node, read_text},
        names::{self, quoted},
    },
};

/// How many displays a file may name.
const MOST_DISPLAYS: usize = 10_000;

/// What a display that joins others may say beside `join`. Where its modules are is for those to say.
pub(super) const KEYS_BESIDE_JOIN: [&str; 7] = ["flip", "json", "sim", "sim-press", "sim-dio", "state-dir", "trace"];

/// The file's top level, or the section of one display.
#[derive(Default)]
pub(super) struct Section {
    /// The keys that are also flags and variables.
    pub values: Source,
    // Each key that only the file has is a field below. `take_key` gets it out of the entries.
    /// The names of the displays that it joins, from left to right.
    pub join: Option<Given<Vec<String>>>,
    pub bright: Option<Given<WrittenLevels>>,
}

/// The file's top level, and the displays that it names.
#[derive(Default)]
pub(super) struct Configuration {
    /// `None` if there is no file.
    pub path: Option<Rc<Path>>,
    pub top: Section,
    pub displays: Vec<(String, Section)>,
    /// Each display's place in that list, by its folded name.
    indices: BTreeMap<String, usize>,
}

/// The file that is read if the user has none.
pub(super) const SYSTEM_PATH: &str = "/etc/segctl.toml";

/// Where the user's own file is, or would be.
pub(super) fn own_path() -> Option<PathBuf> {
    let folder = |variable| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(own_path_in(&folder("XDG_CONFIG_HOME").or_else(|| Some(folder("HOME")?.join(".config")))?))
}

/// Where a user's own file is, given the folder in which all programs keep that user's configuration.
pub(super) fn own_path_in(folder: &Path) -> PathBuf {
    folder.join("segctl/config.toml")
}

fn usual_path() -> Option<PathBuf> {
    // For a missing file, `Path::exists` also probes the kernel with a bad address, which takes two page faults.
    own_path().into_iter().chain([SYSTEM_PATH.into()]).find(|path| nix::sys::stat::stat(path).is_ok())
}

impl Configuration {
    /// The display with this name, and the name as the file spells it.
    pub(super) fn display(&self, name: &str) -> Result<&(String, Section)> {
        Ok(&self.displays[self.index_of(name)?])
    }

    /// That display's place among [`Self::displays`].
    pub(super) fn index_of(&self, name: &str) -> Result<usize> {
        match self.indices.get(&names::folded(name.trim())) {
            Some(&index) => Ok(index),
            // This makes the error, with the valid names.
            None => names::choose("configured display", name, self.displays.iter().map(|(name, _)| name).zip(0..)),
        }
    }

    /// Reads the chosen file, or else the usual one. Without either, it is empty.
    pub(super) fn load(chosen: Option<PathBuf>) -> Result<Self> {
        let Some(path) = chosen.or_else(usual_path) else { return Ok(Self::default()) };
        Self::parse(&path, &read_text(&path)?)
    }

    /// Reads the text of the file at this path.
    pub(super) fn parse(path: &Path, text: &str) -> Result<Self> {
        let (name, path) = (path.display().to_string(), Rc::from(path));
        let document = Document::parse(&name, text)?;
        let mut entries = document.root().entries()?;
        let mut sections = Vec::new();
        for table in take_key(&mut entries, "displays") {
            sections.extend(table.entries()?);
        }
        if sections.len() > MOST_DISPLAYS {
            return Err(invalid!(
                "{name} has {} displays, and the limit is {MOST_DISPLAYS}; \
                 split it into several files, and choose one with --config",
                sections.len()
            ));
        }
        let (mut displays, mut indices) = (Vec::new(), BTreeMap::new());
        for display in sections {
            if indices.insert(names::folded(display.key()), displays.len()).is_some() {
                return display.blame(Err(invalid!("the name {} is used twice", quoted(display.key()))));
            }
            displays.push((display.key().to_owned(), Section::of_display(display, &path)?));
        }
        let top = Section::read(entries, &["config"], &path)?;
        Ok(Self { path: Some(path), top, displays, indices })
    }
}

impl Section {
    /// A display that joins those which a list such as `left,right` names.
    pub(super) fn joining(list: &Value) -> Self {
        Self { join: Some(list.given(names_in(&list.trimmed()))), ..Self::default() }
    }

    /// Reads the keys that the top level and a display's section have in common.
    fn read(mut entries: Vec<Node>, excluded: &[&str], path: &Rc<Path>) -> Result<Self> {
        let levels = |node| WrittenLevels::read(node).map(|value| Given { value, origin: origin_of(node, path) });
        let bright = take_single_key(&mut entries, "bright")?.map(levels).transpose()?;
        Ok(Self { values: read_values(entries, excluded, path)?, join: None, bright })
    }

    fn of_display(display: Node, path: &Rc<Path>) -> Result<Self> {
        let mut entries = display.entries()?;
        let join = take_single_key(&mut entries, "join")?;
        let section = Self::read(entries, &["config", "display"], path)?;
        let Some(join) = join else { return Ok(section) };
        if let Some(Value { name, origin, .. }) =
            section.values.0.iter().find(|value| !KEYS_BESIDE_JOIN.contains(&value.name))
        {
            let misplaced = invalid!("`{name}` belongs in each of the displays that are joined, not beside `join`");
            return Err(misplaced.at(origin));
        }
        let join = Given { value: names_in(&list_text(join)?), origin: origin_of(join, path) };
        Ok(Self { join: Some(join), ..section })
    }
}

/// Takes out the entries with this key, in whatever letter case.
pub(super) fn take_key<'a>(entries: &mut Vec<Node<'a>>, key: &str) -> Vec<Node<'a>> {
    let (taken, rest) = entries.iter().partition(|entry| entry.key().eq_ignore_ascii_case(key));
    *entries = rest;
    taken
}

/// Takes out the entry with this key, and refuses a second one.
fn take_single_key<'a>(entries: &mut Vec<Node<'a>>, key: &str) -> Result<Option<Node<'a>>> {
    match take_key(entries, key)[..] {
        [_, again, ..] => again.blame(Err(invalid!("`{key}` is given twice"))),
        ref found => Ok(found.first().copied()),
    }
}

fn origin_of(entry: Node, path: &Rc<Path>) -> Origin {
    Origin::File { path: Rc::clone(path), line: entry.line() }
}

/// An array, as a flag would give it.
fn list_text(entry: Node) -> Result<String> {
    Ok(entry.items().into_iter().map(Node::text).collect::<Result<Vec<_>>>()?.join(","))
}

fn names_in(list: &str) -> Vec<String> {
    list.split(',').map(str::to_owned).collect()
}

fn read_values(entries: Vec<Node>, excluded: &[&str], path: &Rc<Path>) -> Result<Source> {
    let mut source = Source::default();
    for entry in entries {
        let allowed = || stored_settings().filter(|setting| !excluded.contains(&setting.name));
        let by_other_name = allowed().find(|setting| setting.aliases.iter().any(|name| names::same(name, entry.key())));
        let by_name = || names::choose("key", entry.key(), allowed().map(|setting| (setting.name, setting)));
        let setting = entry.blame(by_other_name.map_or_else(by_name, Ok))?;
        if source.get(setting.name).is_some() {
            let also = by_other_name.map(|_| format!("; `{}` is another name for it", entry.key()));
            return entry.blame(Err(invalid!("`{}` is given twice{}", setting.name, also.unwrap_or_default())));
        }
        let text = match setting.form {
            ValueForm::List(_) | ValueForm::Sequence(_) => list_text(entry)?,
            ValueForm::Switch | ValueForm::One(_) => entry.text()?,
        };
        source.0.push(Value { name: setting.name, text: text.into(), origin: origin_of(entry, path) });
    }
    Ok(source)
}
