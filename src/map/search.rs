//! Asks about whole lines, and then about single LEDs. It leaves out whatever the notes already answer.

use super::{
    answer,
    answer::{AGAIN, Crossed, Line, Role, Seen, Shows},
    findings::Findings,
    missing::{self, Missing},
    notes::{Notes, Topic},
    panel::Panel,
    question::{Kind, Question, Stop},
    site::Site,
};
use crate::{
    chips::{Crossing, Matrix, Pin},
    dialogue::Dialogue,
    error::Result,
    parse::names::listed,
    picture::{Image, Mode},
};

/// Up to this many crossings are asked about one by one. More are first lit together, in case all are dark.
const FEW: usize = 6;

/// How the search for LEDs that no line has hinted at is going.
#[derive(Clone, Copy, PartialEq)]
enum Hunt {
    /// It is not known whether any such LED is left.
    Off,
    /// The user has seen one among the open crossings.
    Seeking,
    /// One has been found, and the next crossing may well be another.
    Finding,
}

/// The questions about a panel's LEDs, with the notes that they have given so far. It lives for one replay.
pub(super) struct Search<'a> {
    pub(super) panel: &'a Panel,
    /// `None` for a chip with pixels, and until the lines have been asked about.
    mode: Option<Mode>,
    pub(super) dialogue: Dialogue<'a>,
    /// The lines that the next question offers to ask about again.
    again: Option<String>,
    pub(super) notes: Notes,
}

fn line_on(lines: &[(Pin, Line)], wanted: Pin) -> Option<Line> {
    lines.iter().find(|(pin, _)| *pin == wanted).map(|&(_, line)| line)
}

impl<'a> Search<'a> {
    pub(super) fn new(panel: &'a Panel, dialogue: Dialogue<'a>) -> Self {
        Self { panel, mode: None, dialogue, again: None, notes: Notes::default() }
    }

    /// Asks a question, with any offer to ask about some lines again.
    pub(super) fn ask<T>(&mut self, question: Question, understand: impl FnOnce(&str) -> Result<T>) -> Result<T, Stop> {
        let chip = self.panel.chip.pixels().map(|_| self.panel.chip.clone());
        self.dialogue.ask(Question { again: self.again.take(), chip, ..question }, understand)
    }

    /// The image that lights just these sites.
    pub(super) fn lighting(&self, lit: impl IntoIterator<Item = Site>) -> Image {
        self.panel.coloring(self.mode, lit.into_iter().map(|site| (site, self.panel.chip.usual_ink().lit)))
    }

    /// One round of questions about a matrix. `None` if the notes have changed, and another round is needed.
    pub(super) fn matrix(&mut self, matrix: &Matrix) -> Result<Option<Findings>, Stop> {
        let (lines, mode) = self.lines(matrix)?;
        if self.reopens(missing::among_lines(&self.notes, &lines)) {
            return Ok(None);
        }
        let findings = self.crossings(matrix, mode, &lines)?;
        Ok(findings.filter(|findings| !self.reopens(missing::among_digits(&self.notes, findings))))
    }

    /// Asks about every line, and returns those that light something, with the mode. The highest grids come first: on
    /// some chips a pin is a grid or a segment, so the highest grid that lights decides the mode.
    fn lines(&mut self, matrix: &Matrix) -> Result<(Vec<(Pin, Line)>, Mode), Stop> {
        let (mut pins, mut has_lit_grid, mut mode) = (Vec::new(), false, matrix.widest_mode());
        for grid in (1..=matrix.widest_mode().grids).rev() {
            if !has_lit_grid {
                mode = matrix.mode_serving(grid);
                self.mode = Some(mode);
            }
            self.ask_line(Pin::Grid(grid), matrix.crossings(mode))?;
            has_lit_grid |= self.notes.line(Pin::Grid(grid)).is_some();
            pins.push(Pin::Grid(grid));
        }
        if has_lit_grid {
            for segment in matrix.segments(mode) {
                self.ask_line(Pin::Segment(segment), matrix.crossings(mode))?;
                pins.push(Pin::Segment(segment));
            }
        }
        let lines: Vec<_> = pins.into_iter().filter_map(|pin| Some((pin, self.notes.line(pin)?))).collect();
        // If two lines claim the same digit or segment, neither is trusted, and their LEDs are asked about singly.
        let is_shared = |line: Line| lines.iter().filter(|(_, other)| other.clashes_with(line)).count() > 1;
        Ok((lines.iter().map(|&(pin, line)| (pin, if is_shared(line) { Line::OTHER } else { line })).collect(), mode))
    }

    fn ask_line(&mut self, pin: Pin, crossings: Vec<Crossing>) -> Result<(), Stop> {
        if self.notes.has_line(pin) {
            return Ok(());
        }
        let lit = crossings.into_iter().filter(|crossing| crossing.pins().contains(&pin)).map(Site::Crossing);
        let seen = self.ask(Question::new(Kind::Line, pin, self.lighting(lit)), Line::parse)?;
        self.notes.lines.push((pin, seen));
        Ok(())
    }

    /// Takes from the lines what they explain, and asks about single crossings for the rest.
    /// `None` if the user would rather be asked some of the lines again.
    fn crossings(&mut self, matrix: &Matrix, mode: Mode, lines: &[(Pin, Line)]) -> Result<Option<Findings>, Stop> {
        // An LED on a port belongs to no line, so it is always asked about singly.
        let port = matrix.port_crossings().map(Site::Crossing).filter(|site| !self.notes.dark_together.contains(site));
        let (mut findings, mut open) = (Findings::default(), Vec::from_iter(port));
        for crossing in matrix.crossings(mode) {
            let [Some(grid), Some(segment)] = crossing.pins().map(|pin| line_on(lines, pin)) else { continue };
            let site = Site::Crossing(crossing);
            match grid.cross(segment) {
                Crossed::Is(role) => findings.add(site, role),
                Crossed::Unknown if !self.notes.dark_together.contains(&site) => open.push(site),
                Crossed::Unknown | Crossed::Unused => {}
            }
        }
        self.recall_singles(&mut findings, &mut open);
        if !open.is_empty() && self.reopens_shared(lines) {
            return Ok(None);
        }
        self.ask_singles(lines, &mut findings, open)?;
        Ok(Some(findings))
    }

    /// Fills in the open sites that were answered in an earlier round. A note that no longer applies is struck out.
    pub(super) fn recall_singles(&mut self, findings: &mut Findings, open: &mut Vec<Site>) {
        for (site, seen) in self.notes.singles.clone() {
            if !open.contains(&site) || seen.lit().is_some_and(|role| findings.check(role).is_err()) {
                self.notes.strike_out(Topic::Single(site));
                continue;
            }
            open.retain(|&other| other != site);
            if let Seen::Lit(role) = seen {
                findings.add(site, role);
            }
        }
    }

    /// Offers to ask again about lines that were given the same answer. True if the user agreed, and they are struck
    /// out. The offer rides on the next question and needs no answer, since a panel may really be wired so.
    fn reopens_shared(&mut self, lines: &[(Pin, Line)]) -> bool {
        let mut shared = Vec::new();
        for &(pin, line) in lines {
            let was_named = self.notes.line(pin).is_some_and(|said| !matches!(said.shows, Shows::Neither));
            if was_named && matches!(line.shows, Shows::Neither) {
                shared.push(pin);
            }
        }
        if shared.is_empty() {
            return false;
        }
        if self.dialogue.takes(AGAIN) {
            for pin in shared {
                self.notes.strike_out(Topic::Line(pin));
            }
            return true;
        }
        let pins = listed(&shared.iter().map(Pin::to_string).collect::<Vec<_>>());
        self.again = Some(pins);
        false
    }

    /// Asks about the `open` crossings one at a time. It starts where two lines cross that were both answered with `+`.
    fn ask_singles(&mut self, lines: &[(Pin, Line)], findings: &mut Findings, mut open: Vec<Site>) -> Result<(), Stop> {
        let hinting: Vec<Pin> = lines.iter().filter(|(_, line)| line.has_more).map(|&(pin, _)| pin).collect();
        let (mut unexplained, mut hunt) = (hinting.clone(), Hunt::Off);
        loop {
            let promise = |site: &Site| {
                let among = |pins: &[Pin]| site.pins().iter().filter(|pin| pins.contains(pin)).count();
                (among(&hinting), among(&unexplained))
            };
            let Some(next) = open.iter().rev().copied().max_by_key(promise) else { return Ok(()) };
            let is_promising = matches!(promise(&next), (2, 1..));
            if hunt == Hunt::Off && open.len() > FEW && !is_promising {
                if !self.ask_rest(&open)? {
                    return Ok(());
                }
                hunt = Hunt::Seeking;
            }
            open.retain(|&site| site != next);
            match self.ask_single(next, findings)? {
                Seen::Lit(role) => {
                    findings.add(next, role);
                    unexplained.retain(|pin| !next.pins().contains(pin));
                    if hunt == Hunt::Seeking {
                        hunt = Hunt::Finding;
                    }
                }
                _ if hunt == Hunt::Finding => hunt = Hunt::Off,
                _ => {}
            }
        }
    }

    /// Lights all these crossings together, and asks whether anything is lit.
    fn ask_rest(&mut self, open: &[Site]) -> Result<bool, Stop> {
        match self.ask(Question::new(Kind::Rest, "", self.lighting(open.iter().copied())), answer::anything)? {
            Seen::Lit(()) => return Ok(true),
            Seen::Nothing => self.notes.dark_together.extend(open),
            Seen::Skipped => self.notes.singles.extend(open.iter().map(|&site| (site, Seen::Skipped))),
        }
        Ok(false)
    }

    pub(super) fn ask_single(&mut self, site: Site, findings: &Findings) -> Result<Seen<Role>, Stop> {
        let seen = self.ask(Question::new(Kind::Single, site, self.lighting([site])), |text| {
            let seen = Role::parse(text)?;
            if let Some(role) = seen.lit() {
                findings.check(role)?;
            }
            Ok(seen)
        })?;
        self.notes.singles.push((site, seen.clone()));
        Ok(seen)
    }

    /// Strikes out the likeliest place of a missing segment, so that it is asked next. False if there is none.
    fn reopens(&mut self, missing: Option<Missing>) -> bool {
        // Version 1 had no such question, which would take one of its answers.
        let Some(missing) = missing.filter(|_| self.dialogue.version() > 1) else { return false };
        self.notes.strike_out(missing.suspect);
        self.notes.asked_again.push(missing.suspect);
        self.dialogue.remark(missing.remark);
        true
    }
}
