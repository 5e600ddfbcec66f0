//! `boards`: lists the chips and boards, or prints one.

use std::path::{Path, PathBuf};

use anyhow::Result;
use segctl::board::{Board, catalog};
use serde::Serialize;

use crate::{exit::Status, settings::Settings, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
Examples:
  segctl boards
  segctl boards tanix-tx3-mini > panel.toml")]
pub struct Options {
    /// The chip or board to print as a board file
    name: Option<PathBuf>,
}

#[derive(Serialize)]
struct Summary {
    name: String,
    chip: &'static str,
    digits: usize,
    leds: Vec<String>,
    keys: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
}

fn summarize(name: &Path, file: Option<String>) -> Result<Summary> {
    let board: Board = catalog::load(name, Path::new(""))?;
    Ok(Summary {
        name: name.display().to_string(),
        chip: board.chip.name,
        digits: board.digit_count(),
        keys: board.keys().into_iter().map(|(name, _)| name).collect(),
        leds: board.leds.into_iter().map(|(name, _)| name).collect(),
        file,
    })
}

impl Options {
    /// Prints the list, or the one board.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        match (self.name, settings.json()?) {
            (Some(name), true) => streams::say_json(&summarize(&name, Some(catalog::text(&name)?))?)?,
            (Some(name), false) => streams::say(catalog::text(&name)?.trim_end())?,
            (None, json) => catalog::names().try_for_each(|name| list(&summarize(Path::new(name), None)?, json))?,
        }
        Ok(Status::Done)
    }
}

fn list(summary: &Summary, json: bool) -> Result<()> {
    if json {
        return streams::say_json(summary);
    }
    let Summary { name, chip, digits, leds, keys, .. } = summary;
    let line = match (name == chip, keys.len()) {
        (true, 0) => format!("chip   {digits} digits"),
        (true, keys) => format!("chip   {digits} digits, up to {keys} keys"),
        (false, _) => {
            // Only a key without a name has a dot in it.
            let named_keys = keys.iter().filter(|key| !key.contains('.')).count();
            format!("board  {digits} digits on the {chip}; LEDs: {}, keys: {named_keys}", leds.len())
        }
    };
    let width = catalog::names().map(str::len).max().unwrap_or_default();
    streams::say(format_args!("{name:<width$} {line}"))
}
