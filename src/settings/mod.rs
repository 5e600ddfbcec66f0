//! The options of every command, from flags, environment and file to a typed value for each module.
//!
//! `source` and `file` read what was written, `precedence` says which value wins, `row` finds the display's modules,
//! and `module` resolves the settings of each. No code outside this folder asks for a setting by its name.

mod board;
mod bright;
mod bus;
mod destination;
mod display_config;
mod entry;
mod every_display;
mod export;
mod file;
mod known;
mod lines;
mod module;
mod neighbours;
mod origin;
mod precedence;
mod report;
mod row;
mod simulation;
mod source;
pub mod table;

use std::{cell::OnceCell, collections::BTreeMap, path::PathBuf};

pub use destination::{Destination, FileKind};
pub use display_config::DisplayConfig;
use file::{Configuration, Section};
use module::Purpose;
use origin::{Given, Origin};
use precedence::Sources;
pub use source::Source;

use crate::{board::Board, error::Result};

/// What the flags, the environment and the configuration file say, read once at the start of a command.
///
/// [`Self::display_config`] resolves them into the modules of a display.
pub struct Settings {
    flags: Source,
    environment: Source,
    file: Configuration,
    display: Option<Given<Chosen>>,
}

/// The display that the setting `display` means.
enum Chosen {
    /// Its index in the file.
    Configured(usize),
    /// A list of names is a display that joins them.
    Listed(Section),
}

impl Settings {
    /// Reads the environment and the configuration file beside the flags.
    pub fn gather(flags: Source) -> Result<Self> {
        let mut settings = Self::without_a_file(flags);
        settings.file = Configuration::load(settings.chosen_path())?;
        settings.display = settings.chosen_display()?;
        Ok(settings)
    }

    /// Gathers the settings for `setup`, whose file and display need not exist yet.
    pub fn gather_for_setup(flags: Source) -> Result<Self> {
        let mut settings = Self::without_a_file(flags);
        if settings.chosen_path().is_none_or(|path| path.is_file()) {
            settings.file = Configuration::load(settings.chosen_path())?;
        }
        let is_configured = |display: &Given<Chosen>| matches!(display.value, Chosen::Configured(_));
        settings.display = settings.chosen_display().ok().flatten().filter(is_configured);
        Ok(settings)
    }

    /// Only the flags and the environment, which cannot fail to be read.
    pub fn without_a_file(flags: Source) -> Self {
        Self { flags, environment: Source::from_environment(), file: Configuration::default(), display: None }
    }

    fn chosen_path(&self) -> Option<PathBuf> {
        self.sources().get("config").map(|path| path.path().value)
    }

    fn chosen_display(&self) -> Result<Option<Given<Chosen>>> {
        let Some(name) = self.sources().get("display") else { return Ok(None) };
        match name.parse(|name| self.file.index_of(name).map(Chosen::Configured)) {
            Err(_) if name.trimmed().contains(',') => Ok(Some(name.given(Chosen::Listed(Section::joining(name))))),
            found => found.map(Some),
        }
    }

    /// The sources of the display in use.
    fn sources(&self) -> Sources<'_> {
        let sources = Sources::new(&self.flags, &self.environment, &self.file);
        let Some(Given { value, origin }) = &self.display else { return sources };
        match value {
            Chosen::Configured(index) => sources.with_display(&self.file.displays[*index].1, origin),
            Chosen::Listed(section) => sources.with_display(section, origin),
        }
    }

    /// Finds the modules, loads their boards and resolves their settings.
    pub fn display_config(&self) -> Result<DisplayConfig> {
        DisplayConfig::resolve(&self.sources(), Purpose::Opening(&OnceCell::new()))
    }

    /// The board of a display that must be a single module, because `what` needs that.
    pub fn only_board(&self, what: &str) -> Result<Board> {
        self.display_config()?.only_board(what).cloned()
    }

    /// Whether reports are to be JSON.
    pub fn json(&self) -> Result<bool> {
        Ok(self.json_origin()?.is_some())
    }

    /// What has asked for JSON, if anything has.
    pub fn json_origin(&self) -> Result<Option<Origin>> {
        self.sources().switch("json")
    }

    /// Whether the command line itself has this option.
    pub fn has_flag(&self, name: &str) -> bool {
        self.flags.get(name).is_some()
    }

    /// Each line flag of the command line itself, with its value.
    pub fn line_flags(&self) -> BTreeMap<&'static str, String> {
        table::all_lines().filter_map(|line| Some((line.name, self.flags.get(line.name)?.trimmed()))).collect()
    }
}
