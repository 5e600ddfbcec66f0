//! The options of every command, gathered from flags, environment and file.

mod bus;
mod every_display;
mod file;
mod neighbours;
mod report;
mod set_up;
mod simulation;
mod source;
pub mod table;
mod wiring;

use std::path::Path;

use file::Configuration;
use segctl::{
    board::{Board, catalog},
    chips::{self, FAMILIES},
    error::Result,
};
pub use set_up::SetUp;
pub use source::Source;
use source::Value;

/// What the flags, the environment and the configuration file say, read once at the start of a command.
///
/// The sources are kept apart, so that a message can name the one that is wrong. A value is checked only when it is
/// asked for. [`Self::set_up`] turns them into the modules of a display.
#[derive(Clone)]
pub struct Settings {
    flags: Source,
    /// The display that was asked for by name.
    named: Source,
    environment: Source,
    /// The display that the file chooses when none is asked for.
    usual: Source,
    file: Configuration,
}

impl Settings {
    /// Reads the environment and the configuration file beside the flags.
    pub fn gather(flags: Source) -> Result<Self> {
        let environment = Source::from_environment();
        let asked = |name| flags.get(name).or(environment.get(name));
        let file = Configuration::load(asked("config").map(Value::path))?;
        let display = |value: &Value| match value.parse(|name| file.display(name)) {
            // A list of names is a display that joins them.
            Err(_) if value.trimmed().contains(',') => Ok(Source(vec![Value { name: "join", ..value.clone() }])),
            found => found.map(|(_, source)| source.clone()),
        };
        let (named, usual) = match (asked("display"), file.top.get("display")) {
            (Some(name), _) => (display(name)?, Source::default()),
            (None, Some(name)) => (Source::default(), display(name)?),
            (None, None) => Default::default(),
        };
        Ok(Self { flags, named, environment, usual, file })
    }

    /// The strongest first.
    fn sources(&self) -> [&Source; 5] {
        [&self.flags, &self.named, &self.environment, &self.usual, &self.file.top]
    }

    fn get(&self, name: &str) -> Option<&Value> {
        self.sources().into_iter().find_map(|source| source.get(name))
    }

    fn switch(&self, name: &str) -> Result<bool> {
        self.get(name).map_or(Ok(false), Value::truth)
    }

    /// A value given on the command line itself.
    pub fn flag(&self, name: &str) -> Option<String> {
        self.flags.get(name).map(Value::trimmed)
    }

    /// Whether reports are to be JSON.
    pub fn json(&self) -> Result<bool> {
        self.switch("json")
    }

    /// The GPIO controller, if one is named.
    pub fn controller(&self) -> Option<String> {
        self.get("gpiochip").map(Value::trimmed)
    }

    /// The board as its name or its file gives it.
    fn bare_board(&self) -> Result<Board> {
        match self.get("board") {
            Some(value) => value.parse(|_| catalog::load(Path::new(&value.text), &value.folder)),
            None => catalog::load(Path::new(chips::DEFAULT), Path::new("")),
        }
    }

    /// The board of one module, with its options and the digits that are to be used.
    fn upright_board(&self) -> Result<Board> {
        let mut board = self.bare_board()?;
        for option in FAMILIES.iter().flat_map(|family| family.options) {
            match self.get(option.name) {
                Some(value) if board.chip.has_option(option.name) => {
                    value.parse(|text| board.set_option(option.name, text))?
                }
                // The environment and the file may describe other displays too.
                Some(value) if self.flags.get(option.name).is_some() => {
                    return Err(chips::lacks_option(&board.chip, &value.origin));
                }
                _ => {}
            }
        }
        if let Some(digits) = self.get("digits") {
            digits.parse(|text| board.use_digits(text))?;
        }
        Ok(board)
    }
}
