//! Shows text: once, scrolling, or line after line.

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use anyhow::Result;
use segctl::{
    error::Error,
    invalid,
    picture::Ink,
    signals,
    text::{Format, Layout, Place, lay_out},
};

use super::Controls;
use crate::{
    exit::Status,
    session::Session,
    terminal::streams::{self, Stdin},
};

/// A stream in another script would otherwise warn, and remember, without end.
const MOST_WARNINGS: usize = 64;

pub struct Writer {
    /// `None` for the whole display.
    pub(super) at: Option<Range<usize>>,
    pub(super) places: Vec<Place>,
    pub(super) format: Format<'static>,
    pub(super) ink: Ink,
    pub(super) step: Duration,
    pub(super) loops: u64,
    /// Applied with the first frame only, so that a later `bright` from elsewhere lasts.
    pub(super) controls: Controls,
    pub(super) warned_of: Vec<char>,
    pub(super) health: Health,
}

/// Once a frame has proved the wiring, a stream or a scroll outlasts trouble that may pass.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Health {
    Untried,
    Sound,
    Failing,
    Recovered,
}

impl Health {
    fn note(&mut self, frame: Result<(), Error>) -> Result<(), Error> {
        *self = match (frame, *self) {
            (Ok(()), Self::Untried | Self::Sound) => Self::Sound,
            (Ok(()), Self::Failing | Self::Recovered) => Self::Recovered,
            (Err(error), health) if health == Self::Untried || !error.may_pass() => return Err(error),
            (Err(_), Self::Failing) => Self::Failing,
            (Err(error), _) => {
                streams::complain(format_args!("the display is not up to date: {}", error.explained()));
                Self::Failing
            }
        };
        Ok(())
    }

    fn status_or(self, otherwise: Status) -> Status {
        if matches!(self, Self::Failing | Self::Recovered) { Status::Failure } else { otherwise }
    }
}

impl Writer {
    pub fn once(mut self, text: &str, open: impl FnOnce() -> Result<Session, Error>) -> Result<Status> {
        let layout = self.lay_out(text)?;
        self.show(&mut open()?, &layout, || Ok(false))?;
        Ok(self.health.status_or(Status::Done))
    }

    pub fn stream(mut self, open: impl FnOnce() -> Result<Session, Error>) -> Result<Status> {
        // A board without digits is refused now, and not with every line.
        lay_out("", &self.places, Format::default())?;
        let (mut session, mut lines, mut status) = (open()?, Stdin::lines(), Status::Done);
        let mut more = lines.advance()?;
        if !more {
            return Err(invalid!("stdin ended without a line to write").into());
        }
        while more {
            let mut peeked = None;
            if lines.number() > 1 && lines.line().trim().is_empty() && Stdin::is_file() {
                // Empty lines at the end of a file are an editor's, and no value.
                while lines.line().trim().is_empty() {
                    if !lines.advance()? {
                        return Ok(self.health.status_or(status));
                    }
                }
                let blank = self.lay_out("").or_else(|_| lay_out("", &self.places, Format::default()))?;
                self.show(&mut session, &blank, || Ok(false))?;
            }
            match self.lay_out(lines.line().trim()) {
                Err(error) => {
                    streams::complain(error.at(format_args!("line {}", lines.number())));
                    status = Status::BadInput;
                }
                Ok(layout) => self.show(&mut session, &layout, || {
                    if peeked.is_none() && Stdin::is_ready(&mut lines)? {
                        peeked = Some(lines.advance()?);
                    }
                    Ok(peeked == Some(true))
                })?,
            }
            more = peeked.map_or_else(|| lines.advance(), Ok)?;
        }
        Ok(self.health.status_or(status))
    }

    fn lay_out(&mut self, text: &str) -> Result<Layout, Error> {
        let layout = lay_out(text, &self.places, self.format)?;
        let room = MOST_WARNINGS - self.warned_of.len();
        let new: Vec<char> =
            layout.unknown.iter().copied().filter(|character| !self.warned_of.contains(character)).take(room).collect();
        if !new.is_empty() {
            let names: Vec<String> =
                new.iter().map(|&character| format!("{character:?} (U+{:04X})", u32::from(character))).collect();
            streams::warn(format_args!("no glyph for {}; shown blank", names.join(", ")));
            self.warned_of.extend(new);
        }
        Ok(layout)
    }

    /// A scroll that is stopped leaves its digits blank, because a fragment could be misread.
    fn show(&mut self, session: &mut Session, layout: &Layout, superseded: impl FnMut() -> Result<bool>) -> Result<()> {
        if layout.scrolls() {
            signals::catch()?;
        }
        let outcome = self.show_frames(session, layout, superseded);
        if outcome.is_err() && layout.scrolls() && self.health != Health::Untried {
            let _ = self.show_frames(session, &lay_out("", &self.places, Format::default())?, || Ok(false));
        }
        outcome
    }

    /// Endless scrolling asks `superseded` after each pass.
    fn show_frames(
        &mut self,
        session: &mut Session,
        layout: &Layout,
        mut superseded: impl FnMut() -> Result<bool>,
    ) -> Result<()> {
        let mut due: Option<Instant> = None;
        for pass in 1.. {
            for cells in &layout.steps().collect::<Vec<_>>() {
                if let Some(due) = due {
                    signals::sleep(due.saturating_duration_since(Instant::now()))?;
                }
                due = Some(Instant::now() + self.step);
                let outcome = session.change(|display| {
                    display.refresh(|board, picture| {
                        match self.at.clone() {
                            Some(digits) => board.paint_at(&mut picture.ram, digits, cells, self.ink),
                            None => board.paint(&mut picture.ram, cells, self.ink),
                        }
                        self.controls.apply(picture, &board.chip);
                    })
                });
                self.health.note(outcome)?;
                self.controls = Controls::default();
            }
            if !layout.scrolls() || pass == self.loops || (self.loops == 0 && superseded()?) {
                break;
            }
        }
        Ok(())
    }
}
