//! The configuration file in which `setup` saves a display, and what that file becomes.

use std::path::{Path, PathBuf};

use nix::unistd::{AccessFlags, User, access};

use super::{
    Settings, Source, board,
    entry::{Entry, heading},
    file::{self, Configuration, SYSTEM_PATH},
    source::Value,
    table::{all_lines, stored_settings},
};
use crate::{
    bus::BusKind,
    error::{Error, Result},
    invalid,
    parse::{
        document::{Document, Node, read_text},
        names::{self, quoted},
    },
    setup::Finding,
};

/// Whose file it is.
#[derive(Clone, Copy, PartialEq)]
pub enum FileKind {
    /// `--config` has named it.
    Chosen,
    System,
    /// The user's own, which root's cron does not read.
    Own,
}

/// A file that may exist, and the display's place in it.
pub struct Destination {
    pub path: PathBuf,
    pub kind: FileKind,
    /// The name of the display's section. Without one, its keys stand at the top.
    pub display: Option<String>,
    /// `None` if there is no such file yet.
    pub old_text: Option<String>,
}

/// A key of the old file that does not suit the new display.
pub struct Misfit {
    pub key: String,
    /// Whether it stands at the top of a file with named displays, and so is meant for others too.
    pub is_shared: bool,
    /// The new file without it.
    pub text_without: String,
}

impl Settings {
    /// Where the display is to be saved. A practice has no place unless `--config` names one.
    pub fn destination(&self) -> Result<Option<Destination>> {
        let sources = self.sources();
        let (path, kind) = match (sources.get("config"), file::own_path()) {
            (Some(chosen), _) => (chosen.path().value, FileKind::Chosen),
            (None, _) if sources.switch("sim")?.is_some() => return Ok(None),
            // A file of the user's own would hide the system's.
            (None, Some(own)) if own.exists() || !may_replace(Path::new(SYSTEM_PATH)) => (own, FileKind::Own),
            (None, _) => (SYSTEM_PATH.into(), FileKind::System),
        };
        if path.exists() && !path.is_file() {
            return Err(invalid!("{} is not a regular file; name the configuration file to write", path.display()));
        }
        if !may_replace(&path) {
            return Err(invalid!("you may not write {}; use sudo, or name another file with --config", path.display()));
        }
        let display = self.flags.get("display").or(self.environment.get("display")).map(Value::trimmed);
        let old_text = path.exists().then(|| read_text(&path)).transpose()?;
        let destination = Destination { path, kind, display, old_text };
        destination.check()?;
        Ok(Some(destination))
    }

    /// The text of the file with this display in it, or without a destination the display's keys alone.
    pub fn with_finding(&self, finding: &Finding, destination: Option<&Destination>) -> Result<String> {
        let sources = self.sources();
        // Defaults are written too, or else a section would inherit other values from the top.
        let mut keys = vec![("board", finding.name.clone())];
        keys.extend(finding.board.chip.option_values());
        keys.extend(finding.digits.clone().map(|digits| ("digits", digits)));
        keys.push(("flip", finding.board.is_flipped().to_string()));
        keys.extend(finding.route.keys());
        let given = sources.get("gpiochip").into_iter().chain(sources.flag("speed"));
        keys.extend(given.map(|value| (value.name, value.trimmed())));
        let entries: Vec<Entry> = keys.iter().map(|(key, value)| Entry::new(key, value)).collect();
        destination.map_or_else(|| Ok(spell(&entries)), |destination| destination.with(&entries))
    }

    /// The settings that a command will have once the file has this text, apart from any variable of the display.
    /// A practice stays on the simulator.
    pub fn once_saved(&self, destination: &Destination, text: &str) -> Result<Self> {
        self.with_file(Configuration::parse(&destination.path, text)?, &["display", "state-dir", "sim"])
    }

    /// Settings that say nothing but what has been found.
    pub fn of_finding(&self, finding: &Finding) -> Result<Self> {
        let text = self.with_finding(finding, None)?;
        self.with_file(Configuration::parse(Path::new("what setup has found"), &text)?, &["state-dir"])
    }

    /// The settings with another file, and with only these of the flags and the variables.
    fn with_file(&self, file: Configuration, kept: &[&str]) -> Result<Self> {
        let keep =
            |source: &Source| Source(source.0.iter().filter(|value| kept.contains(&value.name)).cloned().collect());
        let mut settings = Self { flags: keep(&self.flags), environment: keep(&self.environment), file, display: None };
        settings.display = settings.chosen_display()?;
        Ok(settings)
    }

    /// The variables that outrank what has been saved there.
    pub fn variables_in_the_way(&self, destination: &Destination) -> Vec<String> {
        let is_in_the_way = |value: &&Value| destination.display.is_none() && describes_a_module(value.name);
        self.environment.0.iter().filter(is_in_the_way).map(|value| value.origin.to_string()).collect()
    }
}

impl Destination {
    /// Refuses, before any question, a file that cannot take the display without harm to what it has.
    fn check(&self) -> Result<()> {
        let file = Configuration::parse(&self.path, self.old_text.as_deref().unwrap_or_default())?;
        let path = self.path.display();
        match self.display.as_deref() {
            None if !file.displays.is_empty() => {
                let known: Vec<&str> = file.displays.iter().map(|(name, _)| name.as_str()).collect();
                return Err(invalid!("{path} has named displays ({}); name this one with -d NAME", known.join(", ")));
            }
            Some("") => return Err(invalid!("a display needs a name, as in -d left")),
            Some(name) if name.contains(',') || file.display(name).is_ok_and(|(_, own)| own.join.is_some()) => {
                return Err(invalid!("{} is a row of modules; set up each under its own name", quoted(name)));
            }
            _ => {}
        }
        let text = self.with(&[Entry::new("flip", "false")])?;
        Configuration::parse(&self.path, &text).map(drop).map_err(|_| self.cannot_edit())
    }

    fn cannot_edit(&self) -> Error {
        invalid!("setup can edit {} only if each display has a [displays.NAME] section", self.path.display())
    }

    /// The file with these entries in place of those that described the module. Every other line stays.
    fn with(&self, entries: &[Entry]) -> Result<String> {
        let old = self.old_text.as_deref().unwrap_or_default();
        let document = Document::parse("", old)?;
        let mut lines = lines_of(old);
        let (table, start) = match (&self.display, self.section_in(document.root())?) {
            (Some(name), None) => {
                let gap = if old.trim().is_empty() { "" } else { "\n" };
                return Ok(format!("{old}{gap}{}\n{}", heading(name), spell(entries)));
            }
            (_, Some(section)) if !lines[section.line() - 1].trim_start().starts_with('[') => {
                return Err(self.cannot_edit());
            }
            (_, Some(section)) => (section, section.line()),
            // The top level ends at the first table.
            (None, None) => {
                (document.root(), lines.iter().take_while(|line| !line.trim_start().starts_with('[')).count())
            }
        };
        let is_replaced = |node: &Node| {
            setting_of(*node)
                .is_some_and(|name| describes_a_module(name) || entries.iter().any(|entry| entry.key == name))
        };
        let replaced: Vec<Node> = table.entries()?.into_iter().filter(is_replaced).collect();
        // A key that is there already keeps its place, and so its comments.
        let mut new_entries: Vec<&Entry> = entries.iter().collect();
        for &node in &replaced {
            let is_successor = |entry: &&Entry| setting_of(node) == Some(entry.key);
            let successor = new_entries.iter().position(is_successor).map(|index| new_entries.remove(index));
            replace_entry(&mut lines, node, successor);
        }
        lines.insert(replaced.last().map_or(start, |last| last.last_line()), spell(new_entries));
        Ok(lines.concat())
    }

    /// The key of a new `text` that this error is about, if the display could do without it.
    pub fn misfit(&self, text: &str, error: &Error) -> Option<Misfit> {
        let name = self.path.display().to_string();
        let document = Document::parse(&name, text).ok()?;
        let own_section = self.section_in(document.root()).ok()?;
        let is_blamed = |node: &Node| error.to_string().starts_with(&format!("{}:", node.place()));
        let own_key = own_section.and_then(|section| section.entries().ok()?.into_iter().find(is_blamed));
        let node = own_key.or_else(|| document.root().entries().ok()?.into_iter().find(is_blamed))?;
        let is_shared = own_section.is_some() && own_key.is_none();
        if setting_of(node).is_some_and(describes_a_module) && !is_shared {
            return None;
        }
        let mut lines = lines_of(text);
        // The entries of `[bright]` have lines of their own.
        for node in node.entries().unwrap_or_default().into_iter().chain([node]) {
            replace_entry(&mut lines, node, None);
        }
        Some(Misfit { key: node.key().to_owned(), is_shared, text_without: lines.concat() })
    }

    /// Whether it is `/etc/segctl.toml`, which serves every user.
    pub fn is_for_everyone(&self) -> bool {
        std::path::absolute(&self.path).is_ok_and(|path| path == Path::new(SYSTEM_PATH))
    }

    /// Under sudo, the file of the calling user's own, which segctl will read in place of this one.
    pub fn hidden_by(&self) -> Option<PathBuf> {
        let caller = User::from_name(&std::env::var("SUDO_USER").ok()?).ok()??;
        Some(file::own_path_in(&caller.dir.join(".config"))).filter(|own| self.is_for_everyone() && own.exists())
    }

    fn section_in<'a>(&self, root: Node<'a>) -> Result<Option<Node<'a>>> {
        let Some(name) = &self.display else { return Ok(None) };
        let mut sections = Vec::new();
        for table in file::take_key(&mut root.entries()?, "displays") {
            sections.extend(table.entries()?);
        }
        Ok(sections.into_iter().find(|section| names::same(section.key(), name)))
    }
}

/// The name of the setting that a key stands for, under whichever of its names.
fn setting_of(node: Node) -> Option<&'static str> {
    stored_settings().find(|setting| setting.is_called(&node.key().to_lowercase())).map(|setting| setting.name)
}

/// Each with its line end.
fn lines_of(text: &str) -> Vec<String> {
    text.lines().map(|line| format!("{line}\n")).collect()
}

/// Puts a successor, or nothing, in the place of a key. Its comments stay, and no line changes its index.
fn replace_entry(lines: &mut [String], node: Node, successor: Option<&Entry>) {
    lines[node.line() - 1..node.last_line()].fill(String::new());
    lines[node.line() - 1].extend(node.comments_inside().into_iter().flat_map(|comment| [comment, "\n"]));
    lines[node.last_line() - 1] += &match (successor, node.comment_after()) {
        (Some(entry), comment) => format!("{entry}{}\n", comment.unwrap_or_default()),
        (None, Some(comment)) => format!("{}\n", comment.trim_start()),
        (None, None) => String::new(),
    };
}

/// Whether this setting says what a module is, or where.
fn describes_a_module(name: &str) -> bool {
    ["board", "digits", "flip"].contains(&name)
        || BusKind::ALL.iter().any(|kind| kind.option() == name)
        || board::all_options().any(|option| option.name == name)
        || all_lines().any(|line| line.name == name)
}

/// Whether a new file may take this one's place. Folders that are missing will be made.
fn may_replace(path: &Path) -> bool {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_default();
    let is_writable = |path: &Path| access(path, AccessFlags::W_OK).is_ok();
    let folder = path.ancestors().skip(1).find(|folder| folder.exists());
    folder.is_some_and(|folder| folder.is_dir() && is_writable(folder)) && (!path.exists() || is_writable(&path))
}

fn spell<'a>(entries: impl IntoIterator<Item = &'a Entry>) -> String {
    entries.into_iter().map(|entry| format!("{entry}\n")).collect()
}
