//! Turns one line into a picture of the digits, or into the steps of a scroll.

use std::{
    mem::{Discriminant, discriminant},
    time::Duration,
};

use segctl::{
    error::Result,
    running::StaleOption,
    text::{self, Align, Doubt, Format, Label, Layout, Overflow, Place},
};

use crate::terminal::streams;

/// Without a limit, a stream in an alphabet that has no glyphs would give warnings, and use memory, without end.
const MOST_WARNINGS: usize = 64;

/// How a line is to be read.
pub enum Notation<'a> {
    /// As text or a number.
    Text(Format<'a>),
    /// Each word is a digit's segments.
    Segments(Option<Align>, Overflow),
}

/// The digits, and how lines are put on them.
pub struct Composer<'a> {
    label: Label,
    /// The digits that the label leaves for the value.
    places: Vec<Place>,
    notation: Notation<'a>,
    fallback: Option<Layout>,
    warned_of: Vec<char>,
    /// Each kind of doubt is voiced once, however many lines of a stream raise it.
    voiced: Vec<Discriminant<Doubt>>,
}

impl<'a> Composer<'a> {
    /// Refuses a board without digits, a label that leaves no room, and a fallback that does not fit.
    pub fn new(
        mut places: Vec<Place>,
        notation: Notation<'a>,
        label: Option<&str>,
        fallback: Option<&str>,
    ) -> Result<Self> {
        text::check_has_digits(&places)?;
        let label = Label::new(label.unwrap_or_default(), &places).map_err(|error| error.at("--label"))?;
        let (places, unknown) = (places.split_off(label.width()), label.unknown.clone());
        let mut composer = Self { label, places, notation, fallback: None, warned_of: Vec::new(), voiced: Vec::new() };
        composer.warn_of_unknown(&unknown);
        if fallback.is_some() {
            let mut layout = composer.stand_in(fallback).map_err(|error| error.at("--fallback"))?;
            layout.is_fallback = true;
            composer.fallback = Some(layout);
        }
        Ok(composer)
    }

    /// The label, and beside it a text that stands in for a value. Without a text that is dashes, which always fit.
    fn stand_in(&mut self, text: Option<&str>) -> Result<Layout> {
        let Some(text) = text.filter(|text| !self.is_a_dash_for_each_digit(text)) else { return Ok(self.dashes()) };
        let format = if let Notation::Text(format) = self.notation { format } else { Format::default() };
        let layout = text::lay_out_fallback(text, &self.places, format)?;
        self.warn_of_unknown(&layout.unknown);
        Ok(layout.beside(&self.label.cells))
    }

    /// The label's digits may be counted or not, so that `----` suits four digits with any label.
    fn is_a_dash_for_each_digit(&self, text: &str) -> bool {
        let lengths = self.places.len()..=self.places.len() + self.label.width();
        text.chars().all(|character| character == '-') && lengths.contains(&text.len())
    }

    /// A digit that has no middle bar stays blank.
    fn dashes(&self) -> Layout {
        Layout::still(text::dashes(&self.places)).beside(&self.label.cells)
    }

    /// Whether [`Self::compose`] never fails.
    pub fn has_fallback(&self) -> bool {
        self.fallback.is_some()
    }

    /// What stands for a value that is older than `after`: this text, or else the fallback, or else dashes.
    pub fn staleness(&mut self, after: Duration, text: Option<&str>) -> Result<StaleOption> {
        let text = match text {
            Some(_) => self.stand_in(text).map_err(|error| error.at("--stale-text"))?,
            None => self.fallback.clone().unwrap_or_else(|| self.dashes()),
        };
        let at_rest = if text.scrolls() { self.dashes().step(0) } else { text.step(0) };
        Ok(StaleOption { after, text, at_rest })
    }

    /// The line's picture, or else the fallback.
    pub fn compose(&mut self, line: &str) -> Result<Layout> {
        let outcome = match &self.notation {
            Notation::Text(format) => text::lay_out(line, &self.places, *format),
            Notation::Segments(align, overflow) => {
                text::lay_out_segments(line, &self.places, align.unwrap_or(Align::Left), *overflow)
            }
        };
        if let Some(fallback) = self.fallback.as_ref().filter(|_| outcome.is_err() || line.trim().is_empty()) {
            return Ok(fallback.clone());
        }
        let layout = outcome?;
        self.warn_of_unknown(&layout.unknown);
        self.voice_doubts(&layout);
        Ok(layout.beside(&self.label.cells))
    }

    fn voice_doubts(&mut self, layout: &Layout) {
        for doubt in &layout.doubts {
            if !self.voiced.contains(&discriminant(doubt)) {
                self.voiced.push(discriminant(doubt));
                if doubt.is_hint() { streams::hint(doubt) } else { streams::warn(doubt) }
            }
        }
    }

    fn warn_of_unknown(&mut self, unknown: &[char]) {
        let known = self.warned_of.len();
        for character in unknown {
            if self.warned_of.len() < MOST_WARNINGS && !self.warned_of.contains(character) {
                self.warned_of.push(*character);
            }
        }
        streams::warn_of_missing_glyphs(&self.warned_of[known..]);
    }
}
