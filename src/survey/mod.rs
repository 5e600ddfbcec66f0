//! Finds out how a panel is wired by asking what lights up.
//!
//! The survey keeps no state. It runs from the start over the answers so far and stops at the first
//! question that they leave open, so undoing an answer, or resuming, is only a shorter or longer list.

mod answer;
mod findings;
#[cfg(test)]
mod tests;

use answer::{Line, Role};
use findings::Findings;

use crate::{
    board::{Board, check_name},
    chips::{Chip, Crossing, Matrix, Pin},
    error::{Error, Result},
    invalid,
    keys::Key,
    picture::{Ink, Mode, Picture},
    text::{Cell, Format, Overflow, lay_out},
};

/// The answer that leaves a thing out of the file.
pub const SKIP: &str = "skip";
/// So few crossings are quicker to go through than to ask about as a group first.
const FEW: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A whole grid or segment line is lit.
    Line,
    /// One crossing is lit.
    Single,
    /// Every crossing that is not yet explained is lit.
    Rest,
    /// Answered with the crossing of a key that is pressed.
    Key,
    KeyName,
    /// The test pattern is lit, through the wiring as found.
    Pattern,
}

#[derive(Debug)]
pub struct Question {
    pub kind: Kind,
    /// A pin, a crossing, a key, or the pattern's digits.
    pub subject: String,
    /// What to show meanwhile.
    pub picture: Picture,
}

#[derive(Debug)]
pub enum Stop {
    Ask(Box<Question>),
    /// The answer with this index is not one that its question takes.
    Refuse(usize, Error),
}

/// The board that these answers describe, if they are complete.
pub fn survey(chip: &Chip, matrix: &Matrix, answers: &[String]) -> Result<Board, Stop> {
    let mut survey = Survey { chip, matrix, mode: matrix.widest_mode(), answers, used: 0 };
    let lines = survey.lines()?;
    let findings = survey.crossings(&lines)?;
    let board = findings.into_board(chip, matrix, survey.keys()?);
    let (digits, picture) = test_pattern(&board);
    survey.ask(Question { kind: Kind::Pattern, subject: digits, picture }, answer::approval)?;
    Ok(board)
}

/// The digits count up from the left, and every point, colon and LED is lit.
pub fn test_pattern(board: &Board) -> (String, Picture) {
    let text: String = "1234567890".chars().cycle().take(board.digit_count()).collect();
    let mut picture = Picture { mode: board.mode(), ..board.blank_picture() };
    board.spots().for_each(|spot| spot.set(&mut picture.ram, 1));
    let layout = lay_out(&text, &board.places(), Format { overflow: Overflow::Clip, ..Format::default() });
    if let Some(cells) = layout.as_ref().ok().and_then(|layout| layout.steps().next()) {
        let dotted: Vec<_> = cells.iter().map(|cell| Cell::new(cell.segments, true, true)).collect();
        board.paint(&mut picture.ram, &dotted, Ink::LED);
    }
    (text, picture)
}

struct Survey<'a> {
    chip: &'a Chip,
    matrix: &'a Matrix,
    mode: Mode,
    answers: &'a [String],
    used: usize,
}

impl Survey<'_> {
    fn ask<T>(&mut self, question: Question, understand: impl FnOnce(&str) -> Result<T>) -> Result<T, Stop> {
        let skipped = if question.kind == Kind::Rest { "no" } else { "" };
        let answer = self.answers.get(self.used).ok_or_else(|| Stop::Ask(Box::new(question)))?.trim();
        self.used += 1;
        understand(if answer == SKIP { skipped } else { answer }).map_err(|error| Stop::Refuse(self.used - 1, error))
    }

    fn lighting(&self, kind: Kind, subject: impl ToString, lit: impl IntoIterator<Item = Crossing>) -> Question {
        let bare = Board::new(self.chip.clone(), Vec::new(), Vec::new(), Vec::new());
        let mut picture = Picture { mode: Some(self.mode), ..bare.blank_picture() };
        for crossing in lit {
            self.matrix.spot(crossing).set(&mut picture.ram, 1);
        }
        Question { kind, subject: subject.to_string(), picture }
    }

    /// The lines that light something. The top grids come first, because a pin that is no grid
    /// may be a segment, and that decides the mode.
    fn lines(&mut self) -> Result<Vec<(Pin, Line)>, Stop> {
        let mut lines = Vec::new();
        for grid in (1..=self.mode.grids).rev() {
            if lines.is_empty() {
                self.mode = self.matrix.mode_serving(grid);
            }
            lines.extend(self.line(Pin::Grid(grid))?);
        }
        for segment in self.matrix.segments(self.mode).take(if lines.is_empty() { 0 } else { usize::MAX }) {
            lines.extend(self.line(Pin::Segment(segment))?);
        }
        // Two lines that share one digit or segment explain nothing.
        let shared = |line: Line| lines.iter().filter(|(_, other)| other.shows == line.shows).count() > 1;
        Ok(lines.iter().map(|&(pin, line)| (pin, if shared(line) { Line::OTHER } else { line })).collect())
    }

    fn line(&mut self, pin: Pin) -> Result<Option<(Pin, Line)>, Stop> {
        let lit = self.matrix.crossings(self.mode).into_iter().filter(|crossing| crossing.pins().contains(&pin));
        Ok(self.ask(self.lighting(Kind::Line, pin, lit), Line::parse)?.map(|line| (pin, line)))
    }

    /// Takes from the lines what they explain, and asks about single crossings for the rest.
    fn crossings(&mut self, lines: &[(Pin, Line)]) -> Result<Findings, Stop> {
        let line = |wanted: Pin| lines.iter().find(|(pin, _)| *pin == wanted).map(|&(_, line)| line);
        let (mut findings, mut open) = (Findings::default(), Vec::new());
        for crossing in self.matrix.crossings(self.mode) {
            let [Some(grid), Some(segment)] = crossing.pins().map(line) else { continue };
            match grid.cross(segment) {
                Some(role) => findings.add(crossing, role),
                None => open.push(crossing),
            }
        }
        let has_more = |pin: &Pin| line(*pin).is_some_and(|line| line.has_more);
        let mut unexplained: Vec<Pin> = lines.iter().map(|&(pin, _)| pin).filter(has_more).collect();
        // After the user has seen the rest light something: whether that has been found since.
        let mut hunt: Option<bool> = None;
        loop {
            let promise = |crossing: &Crossing| {
                let pins = crossing.pins();
                (
                    pins.iter().filter(|pin| has_more(pin)).count(),
                    pins.iter().filter(|pin| unexplained.contains(pin)).count(),
                )
            };
            let Some(next) = open.iter().rev().copied().max_by_key(promise) else { return Ok(findings) };
            if hunt.is_none() && open.len() > FEW && !matches!(promise(&next), (2, 1..)) {
                match self.ask(self.lighting(Kind::Rest, "", open.iter().copied()), answer::anything)? {
                    true => hunt = Some(false),
                    false => return Ok(findings),
                }
            }
            open.retain(|&crossing| crossing != next);
            match self.ask(self.lighting(Kind::Single, next, [next]), |text| findings.check(Role::parse(text)?))? {
                Some(role) => {
                    findings.add(next, role);
                    unexplained.retain(|pin| !next.pins().contains(pin));
                    hunt = hunt.map(|_| true);
                }
                None => hunt = hunt.filter(|&found| !found),
            }
        }
    }

    fn keys(&mut self) -> Result<Vec<(String, Key)>, Stop> {
        let (chip, mut named) = (self.chip, Vec::<(String, Key)>::new());
        let Ok(keypad) = chip.keypad() else { return Ok(named) };
        loop {
            let new_key = |text: &str| {
                let Some(key) = (!answer::is_nothing(text)).then(|| keypad.key_at(chip.name, text)).transpose()? else {
                    return Ok(None);
                };
                match named.iter().find(|(_, known)| *known == key) {
                    Some((name, _)) => Err(invalid!("that is {name} again")),
                    None => Ok(Some(key)),
                }
            };
            let Some(key) = self.ask(self.lighting(Kind::Key, "", []), new_key)? else { return Ok(named) };
            let new_name =
                |text: &str| (!text.is_empty()).then(|| check_name(text, &named).map(|()| text.to_owned())).transpose();
            let name = self.ask(self.lighting(Kind::KeyName, key, []), new_name)?;
            named.extend(name.map(|name| (name, key)));
        }
    }
}
