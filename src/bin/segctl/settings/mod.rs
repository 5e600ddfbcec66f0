//! The options of every command, gathered from flags, environment and file.

mod file;
mod layer;
pub mod table;
mod wiring;

use std::{path::Path, time::Duration};

use clap::ArgMatches;
use file::Configuration;
use layer::{Layer, Value};
use segctl::{
    board::{Board, catalog, chips::Key},
    bus::Speed,
    display::Setup,
    error::Result,
    input::{names, units},
    invalid,
};

pub struct Settings {
    flags: Layer,
    /// The display that was asked for by name.
    named: Layer,
    environment: Layer,
    /// The display that the file chooses when none is asked for.
    usual: Layer,
    file: Configuration,
}

impl Settings {
    pub fn gather(matches: &ArgMatches) -> Result<Self> {
        let (flags, environment) = (Layer::from_flags(matches), Layer::from_environment());
        let asked = |name| flags.get(name).or(environment.get(name));
        let file = Configuration::load(asked("config").map(Value::path))?;
        let display = |value: &Value| {
            let choices = file.displays.iter().map(|(name, layer)| (name, layer));
            value.parse(|name| names::choose("configured display", name, choices)).cloned()
        };
        let (named, usual) = match (asked("display"), file.top.get("display")) {
            (Some(name), _) => (display(name)?, Layer::default()),
            (None, Some(name)) => (Layer::default(), display(name)?),
            (None, None) => Default::default(),
        };
        Ok(Self { flags, named, environment, usual, file })
    }

    /// The strongest first.
    fn layers(&self) -> [&Layer; 5] {
        [&self.flags, &self.named, &self.environment, &self.usual, &self.file.top]
    }

    fn get(&self, name: &str) -> Option<&Value> {
        self.layers().into_iter().find_map(|layer| layer.get(name))
    }

    fn switch(&self, name: &str) -> Result<bool> {
        self.get(name).map_or(Ok(false), truth)
    }

    /// A value given on the command line itself.
    pub fn flag(&self, name: &str) -> Option<String> {
        self.flags.get(name).map(text)
    }

    pub fn json(&self) -> Result<bool> {
        self.switch("json")
    }

    pub fn controller(&self) -> Option<String> {
        self.get("gpiochip").map(text)
    }

    pub fn board(&self) -> Result<Board> {
        let mut board = match self.get("board") {
            Some(value) => value.parse(|_| catalog::load(Path::new(&value.text), &value.folder))?,
            None => catalog::load(Path::new("mc2102"), Path::new(""))?,
        };
        if let Some(digits) = self.get("digits") {
            digits.parse(|count| board.use_first_digits(count))?;
        }
        Ok(board)
    }

    pub fn setup(&self, board: Board) -> Result<Setup> {
        let speed = |value: &Value| value.parse(|text| Speed::new(units::hertz(text)?, board.chip));
        Ok(Setup {
            speed: self.get("speed").map_or(Ok(Speed::default()), speed)?,
            target: self.target(board.chip)?,
            trace: self.get("trace").map(Value::path),
            state_dir: self.get("state-dir").map(Value::path),
            presses: self.presses(&board)?,
            board,
        })
    }

    fn presses(&self, board: &Board) -> Result<Vec<(Key, std::ops::Range<Duration>)>> {
        let press = |text: &str| {
            let (key, span) = text.split_once('@').unwrap_or((text, "0"));
            let (from, until) = span.split_once('-').map_or((span, None), |(from, until)| (from, Some(until)));
            let span = units::period(from)?..until.map_or(Ok(Duration::MAX), units::period)?;
            if span.is_empty() {
                return Err(invalid!("{} ends before it starts; write KEY@FROM-UNTIL", names::quoted(text)));
            }
            Ok((board.key(key)?, span))
        };
        match (self.get("sim-press"), self.switch("sim")?) {
            (Some(value), true) => value.parse_list(press),
            _ if self.flags.get("sim-press").is_some() => Err(invalid!("--sim-press needs --sim")),
            _ => Ok(Vec::new()),
        }
    }
}

fn text(value: &Value) -> String {
    value.text.to_string_lossy().trim().to_owned()
}

fn truth(value: &Value) -> Result<bool> {
    let words = ["true", "false", "1", "0", "yes", "no", "on", "off"];
    value.parse(|text| names::choose("value", text, words.into_iter().zip([true, false].into_iter().cycle())))
}
