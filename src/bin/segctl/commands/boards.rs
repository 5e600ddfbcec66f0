//! `boards`: lists the chips and boards, or prints one.

use std::{
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

use anyhow::Result;
use segctl::{
    board::{Board, catalog},
    export::{BoardFacts, c_header},
    invalid,
    settings::Settings,
};
use serde::Serialize;

use crate::{exit::Status, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
The list is grouped by family. A terminal gets a heading for each; in a pipe every line starts with a \
name and ends with its family.

--export c prints a header for the board's firmware: the start-up frames, the RAM bit of each segment, LED and \
colon, the byte and mask of each key, and a font. Its identifiers start with the name of the board or its file. \
If the board names no keys, it has every crossing. --export json prints the same facts as one object.

Examples:
  segctl boards
  segctl boards tanix-tx3-mini > panel.toml
  segctl boards --export c panel.toml > panel.h")]
pub struct BoardsOptions {
    /// The chip, board or board file to print
    name: Option<PathBuf>,
    /// Print what firmware must know of the board
    #[arg(long, value_name = "FORMAT", requires = "name")]
    export: Option<ExportFormat>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ExportFormat {
    C,
    Json,
}

/// The flags that change a board for other commands. An export that ignored them would look right and be wrong.
const BOARD_FLAGS: [&str; 4] = ["digits", "flip", "chain", "address"];

fn export(name: &Path, format: ExportFormat, settings: &Settings) -> Result<()> {
    if let Some(flag) = BOARD_FLAGS.into_iter().find(|flag| settings.has_flag(flag)) {
        return Err(
            invalid!("--export takes the board as its file has it; leave out --{flag}, and change the file").into()
        );
    }
    let facts = BoardFacts::of(&catalog::load(name, Path::new(""))?)?;
    match format {
        ExportFormat::Json => streams::say_json(&facts),
        ExportFormat::C if settings.json_origin()?.is_some_and(|origin| origin.is_flag()) => {
            Err(invalid!("--export c and --json do not go together; for JSON, give --export json").into())
        }
        ExportFormat::C => streams::say(c_header(&facts)),
    }
}

#[derive(Serialize)]
struct Summary {
    name: String,
    chip: &'static str,
    digits: usize,
    leds: Vec<String>,
    keys: Vec<String>,
    family: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
}

fn summarize(name: &Path, file: Option<String>) -> Result<Summary> {
    let board: Board = catalog::load(name, Path::new(""))?;
    Ok(Summary {
        name: name.display().to_string(),
        chip: board.chip.name,
        digits: board.digit_count(),
        family: catalog::family_of(&board).name,
        keys: board.keys().into_iter().map(|(name, _)| name).collect(),
        leds: board.leds.into_iter().map(|(name, _)| name).collect(),
        file,
    })
}

impl BoardsOptions {
    /// Prints the list, or the one board.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        if let (Some(name), Some(format)) = (&self.name, self.export) {
            export(name, format, settings)?;
            return Ok(Status::Done);
        }
        match (self.name, settings.json()?) {
            (Some(name), true) => streams::say_json(&summarize(&name, Some(catalog::text(&name)?))?)?,
            (Some(name), false) => streams::say(catalog::text(&name)?.trim_end())?,
            (None, json) => list(json)?,
        }
        Ok(Status::Done)
    }
}

fn list(json: bool) -> Result<()> {
    let all = catalog::names().map(|name| summarize(Path::new(name), None)).collect::<Result<Vec<_>>>()?;
    if json {
        return all.iter().try_for_each(streams::say_json);
    }
    let width = all.iter().map(|summary| summary.name.len()).max().unwrap_or_default();
    let line = |summary: &Summary| format!("{:<width$} {}", summary.name, summary.describe());
    // Scripts take the first word of each line for a name, so they get no headings.
    if !io::stdout().is_terminal() {
        return all
            .iter()
            .try_for_each(|summary| streams::say(format!("{} ({} family)", line(summary), summary.family)));
    }
    let group = |members: &[Summary]| {
        let lines: Vec<String> = members.iter().map(line).collect();
        format!("The {} family:\n  {}", members[0].family, lines.join("\n  "))
    };
    streams::say(all.chunk_by(|one, next| one.family == next.family).map(group).collect::<Vec<_>>().join("\n\n"))
}

impl Summary {
    fn describe(&self) -> String {
        let Self { name, chip, digits, leds, keys, .. } = self;
        if name != chip {
            // Only a key without a name has a dot in it.
            let named_keys = keys.iter().filter(|key| !key.contains('.')).count();
            return format!("board  {digits} digits on the {chip}; LEDs: {}, keys: {named_keys}", leds.len());
        }
        let mut parts =
            vec![if *digits == 0 { "no digits until it is mapped".to_owned() } else { format!("{digits} digits") }];
        parts.extend((!keys.is_empty()).then(|| format!("up to {} keys", keys.len())));
        parts.extend((!leds.is_empty()).then(|| format!("{} LEDs", leds.len())));
        format!("chip   {}", parts.join(", "))
    }
}
