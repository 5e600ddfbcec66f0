//! Which source wins. No other file knows their order.

use super::{
    bright::WrittenLevels,
    file::{Configuration, Section},
    origin::{Given, Origin},
    source::{Source, Value},
};
use crate::error::Result;

/// The sources as one display sees them.
#[derive(Clone)]
pub(super) struct Sources<'a> {
    /// `None` for a display other than the one that the command line is about.
    flags: Option<&'a Source>,
    environment: &'a Source,
    pub file: &'a Configuration,
    /// The display's own section, and then that of each row which it is a part of.
    sections: Vec<&'a Section>,
    /// Whether the display was asked for by name, and not chosen by the file.
    is_asked_for: bool,
}

impl<'a> Sources<'a> {
    /// The sources before a display is chosen.
    pub(super) fn new(flags: &'a Source, environment: &'a Source, file: &'a Configuration) -> Self {
        Self { flags: Some(flags), environment, file, sections: Vec::new(), is_asked_for: false }
    }

    /// The strongest first.
    pub(super) fn in_order(&self) -> impl Iterator<Item = &'a Source> {
        let sections = || self.sections.iter().map(|&section| &section.values);
        let asked_for = sections().filter(|_| self.is_asked_for);
        let usual = sections().filter(|_| !self.is_asked_for);
        self.flags.into_iter().chain(asked_for).chain([self.environment]).chain(usual).chain([&self.file.top.values])
    }

    /// Those of the display that the setting `display` from this origin has chosen.
    pub(super) fn with_display(self, section: &'a Section, chosen_by: &Origin) -> Self {
        Self { sections: vec![section], is_asked_for: !matches!(chosen_by, Origin::File { .. }), ..self }
    }

    /// Those of another display, as if it were asked for. The flags are not meant for it.
    pub(super) fn of_other_display(&self, section: Option<&'a Section>) -> Self {
        Self { flags: None, sections: section.into_iter().collect(), is_asked_for: true, ..*self }
    }

    /// Those of a display that this one joins.
    pub(super) fn of_joined(&self, section: &'a Section) -> Self {
        Self { sections: [&[section], &self.sections[..]].concat(), ..*self }
    }

    /// Every value of a setting, the one in force first.
    pub(super) fn all(&self, name: &str) -> impl Iterator<Item = &'a Value> {
        self.in_order().filter_map(move |source| source.get(name))
    }

    /// The value in force.
    pub(super) fn get(&self, name: &str) -> Option<&'a Value> {
        self.all(name).next()
    }

    /// The value, if the command line gives it.
    pub(super) fn flag(&self, name: &str) -> Option<&'a Value> {
        self.flags?.get(name)
    }

    /// The value in force for a neighbour, whose sources are `other`. Our flags come last: they say where the shared
    /// lines are only if nothing else does.
    pub(super) fn for_neighbour(&self, other: &Self, name: &str) -> Option<&'a Value> {
        other.get(name).or_else(|| self.flag(name))
    }

    /// The strongest source that gives this setting.
    pub(super) fn giving(&self, name: &str) -> Option<&'a Source> {
        self.in_order().find(|source| source.get(name).is_some())
    }

    /// What has turned a switch on; `None` if it is off.
    pub(super) fn switch(&self, name: &str) -> Result<Option<Origin>> {
        self.get(name).map_or(Ok(None), Value::switch)
    }

    /// The `flip` in force. In a row, a display's own turns it alone, and one from anywhere else turns the row.
    pub(super) fn flip(&self) -> Option<&'a Value> {
        match self.sections[..] {
            [own, _, ..] => own.values.get("flip"),
            _ => self.get("flip"),
        }
    }

    /// The configuration file's path, if there is a file.
    pub(super) fn file_path(&self) -> Option<&'a std::path::Path> {
        self.file.path.as_deref()
    }

    /// The `bright` in force. No flag or variable gives one.
    pub(super) fn bright(&self) -> Option<&'a Given<WrittenLevels>> {
        self.sections.iter().copied().chain([&self.file.top]).find_map(|section| section.bright.as_ref())
    }

    /// The display's own section, unless it has no name.
    pub(super) fn section(&self) -> Option<&'a Section> {
        self.sections.first().copied()
    }

    /// The names of the displays that it joins.
    pub(super) fn join(&self) -> Option<&'a Given<Vec<String>>> {
        self.section()?.join.as_ref()
    }
}
