//! The file that keeps the answers so far, so that an interrupted `map` can continue.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use segctl::{dialogue::Answers, invalid, map::Panel, parse::document::read_text};

/// The version of the questions. Raise it whenever the same answers would meet other questions.
const VERSION: u32 = 3;

/// The answers so far, and the file beside the board file that keeps them.
///
/// The file lasts until the board file is written. It has a heading that names the version and the panel, and then one
/// answer a line. Files of every earlier version can be read. A file for another panel is refused.
pub struct AnswersFile {
    /// The board file's path, with `.answers` added.
    pub path: PathBuf,
    /// Every answer so far, whether saved or not.
    pub answers: Answers,
    heading: String,
}

fn heading(version: u32, panel: &Panel) -> String {
    format!("# Answers to `segctl map`, version {version}, for the {panel}")
}

/// The start of a line that follows the heading if the file was begun in this version or an earlier one. The rest of
/// the line is the number of answers that had been given by the end of that version.
///
/// No valid answer starts with `#`, so the line cannot be taken for one.
fn carried_over(version: u32) -> String {
    format!("# Answers carried over from version {version}: ")
}

impl AnswersFile {
    /// Reads the answers that were kept for this board file, if there are any.
    pub fn open(board_file: &Path, panel: &Panel) -> Result<Self> {
        let mut path = board_file.to_owned();
        path.as_mut_os_string().push(".answers");
        let text = if path.exists() { read_text(&path)? } else { String::new() };
        let Some(answers) = parse(&text, panel) else {
            let advice = "remove it, or give the --board and the options that its first line names";
            return Err(invalid!("{} holds no answers for the {panel}; {advice}", path.display()).into());
        };
        Ok(Self { path, answers, heading: heading(VERSION, panel) })
    }

    /// Writes the file anew, in the present version.
    pub fn save(&self) -> Result<()> {
        let mut lines = vec![self.heading.clone()];
        let counts = (1..).zip([self.answers.from_version_1, self.answers.before_version_3]);
        lines.extend(
            counts.filter(|&(_, count)| count > 0).map(|(version, count)| format!("{}{count}", carried_over(version))),
        );
        lines.extend_from_slice(&self.answers.given);
        fs::write(&self.path, lines.join("\n") + "\n").with_context(|| format!("cannot write {}", self.path.display()))
    }

    /// Removes the file.
    pub fn discard(&self) {
        let _ = fs::remove_file(&self.path);
    }
}

/// The answers in a file's text. An empty text has none. `None` if the file is for another panel, or is damaged.
fn parse(text: &str, panel: &Panel) -> Option<Answers> {
    let mut lines = text.lines();
    let Some(first) = lines.next().map(str::trim) else { return Some(Answers::default()) };
    let version = (1..=VERSION).find(|&version| first == heading(version, panel))?;
    let (mut lines, mut counts) = (lines.peekable(), [0; VERSION as usize - 1]);
    for (earlier, count) in (1..).zip(&mut counts) {
        if earlier >= version {
            *count = usize::MAX;
        } else if let Some(stated) = lines.peek().and_then(|line| line.trim().strip_prefix(&carried_over(earlier))) {
            *count = stated.parse().ok()?;
            lines.next();
        }
    }
    let given: Vec<String> = lines.map(str::to_owned).collect();
    let [from_version_1, before_version_3] = counts.map(|count| count.min(given.len()));
    Some(Answers { given, from_version_1, before_version_3 })
}
