//! The answers so far, in a file beside the board file, so that an interrupted `map` goes on.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use segctl::{input::document::read_text, invalid};

pub struct Notebook {
    pub path: PathBuf,
    pub answers: Vec<String>,
    /// Its number changes whenever the survey asks other questions.
    heading: String,
}

impl Notebook {
    pub fn open(board_file: &Path, chip: &str) -> Result<Self> {
        let mut path = board_file.to_owned();
        path.as_mut_os_string().push(".answers");
        let heading = format!("# Answers to `segctl map`, version 1, for the {chip}");
        let text = if path.exists() { read_text(&path)? } else { heading.clone() };
        let mut lines = text.lines();
        if lines.next().is_some_and(|first| first.trim() != heading) {
            return Err(invalid!(
                "{} holds no answers for the {chip}; remove it, or choose its --board",
                path.display()
            )
            .into());
        }
        Ok(Self { answers: lines.map(str::to_owned).collect(), path, heading })
    }

    pub fn save(&self) -> Result<()> {
        let text: String = [&self.heading].into_iter().chain(&self.answers).flat_map(|line| [line, "\n"]).collect();
        fs::write(&self.path, text).with_context(|| format!("cannot write {}", self.path.display()))
    }

    pub fn discard(&self) {
        let _ = fs::remove_file(&self.path);
    }
}
