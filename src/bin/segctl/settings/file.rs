//! The configuration file.

use std::path::{Path, PathBuf};

use segctl::{
    error::Result,
    invalid,
    parse::{
        document::{Document, Node, read_text},
        names,
    },
};

use super::{
    source::{Source, Value},
    table::{Kind, stored_settings},
};

/// What a display that joins others may say beside `join`. Where its modules are is for those to say.
const KEYS_BESIDE_JOIN: [&str; 7] = ["flip", "json", "sim", "sim-press", "sim-dio", "state-dir", "trace"];

/// The file's top level, and the displays that it names.
#[derive(Clone, Default)]
pub struct Configuration {
    /// `None` if there is no file.
    pub path: Option<PathBuf>,
    pub top: Source,
    pub displays: Vec<(String, Source)>,
}

fn usual_path() -> Option<PathBuf> {
    let folder = |variable| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let own = folder("XDG_CONFIG_HOME").or_else(|| Some(folder("HOME")?.join(".config")));
    own.map(|folder| folder.join("segctl/config.toml"))
        .into_iter()
        .chain(["/etc/segctl.toml".into()])
        .find(|path| path.exists())
}

impl Configuration {
    /// The display with this name, and the name as the file spells it.
    pub fn display(&self, name: &str) -> Result<&(String, Source)> {
        names::choose("configured display", name, self.displays.iter().map(|display| (&display.0, display)))
    }

    /// Reads the chosen file, or else the usual one. Without either, it is empty.
    pub fn load(chosen: Option<PathBuf>) -> Result<Self> {
        let Some(path) = chosen.or_else(usual_path) else { return Ok(Self::default()) };
        let (name, text) = (path.display().to_string(), read_text(&path)?);
        let document = Document::parse(&name, &text)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        let (tables, entries): (Vec<_>, _) =
            document.root().entries()?.into_iter().partition(|entry| entry.key().eq_ignore_ascii_case("displays"));
        let mut displays = Vec::new();
        for table in tables {
            for display in table.entries()? {
                display.blame(names::check_unused(display.key(), &displays))?;
                displays.push((display.key().to_owned(), display_source(display, folder)?));
            }
        }
        let top = source(entries, &["config"], folder)?;
        Ok(Self { path: Some(path), top, displays })
    }
}

fn display_source(display: Node, folder: &Path) -> Result<Source> {
    let (joins, entries): (Vec<_>, _) =
        display.entries()?.into_iter().partition(|entry| entry.key().eq_ignore_ascii_case("join"));
    let mut source = source(entries, &["config", "display"], folder)?;
    let Some(&join) = joins.first() else { return Ok(source) };
    if let Some(&again) = joins.get(1) {
        return again.blame(Err(invalid!("`join` is given twice")));
    }
    if let Some(value) = source.0.iter().find(|value| !KEYS_BESIDE_JOIN.contains(&value.name)) {
        let misplaced = invalid!("`{}` belongs in each of the displays that are joined, not beside `join`", value.name);
        return Err(misplaced.at(&value.origin));
    }
    let text = join.items().into_iter().map(Node::text).collect::<Result<Vec<_>>>()?.join(",").into();
    source.0.push(Value { name: "join", text, origin: join.place(), folder: folder.to_owned() });
    Ok(source)
}

fn source(entries: Vec<Node>, excluded: &[&str], folder: &Path) -> Result<Source> {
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
        let text = match setting.kind {
            Kind::List(_) | Kind::Sequence(_) => {
                entry.items().into_iter().map(Node::text).collect::<Result<Vec<_>>>()?.join(",")
            }
            _ => entry.text()?,
        };
        source.0.push(Value {
            name: setting.name,
            text: text.into(),
            origin: entry.place(),
            folder: folder.to_owned(),
        });
    }
    Ok(source)
}
