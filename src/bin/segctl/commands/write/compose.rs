//! Turns one line into a picture of the digits, or into the steps of a scroll.

use std::mem::{Discriminant, discriminant};

use segctl::{
    error::Result,
    text::{self, Align, Doubt, Format, Layout, Overflow, Place},
};

use crate::terminal::streams;

/// Without a limit, a stream in an alphabet that has no glyphs would give warnings, and use memory, without end.
const MOST_WARNINGS: usize = 64;

/// How a line is to be read.
pub enum Notation {
    /// As text or a number. The format's unit is the one given here.
    Text { format: Format<'static>, unit: String },
    /// Each word is a digit's segments.
    Segments(Option<Align>, Overflow),
}

/// The digits, and how lines are put on them.
pub struct Composer {
    places: Vec<Place>,
    notation: Notation,
    fallback: Option<Layout>,
    warned_of: Vec<char>,
    /// Each kind of doubt is voiced once, however many lines of a stream raise it.
    voiced: Vec<Discriminant<Doubt>>,
}

impl Composer {
    /// Refuses a board without digits, and a fallback that does not fit.
    pub fn new(places: Vec<Place>, notation: Notation, fallback: Option<&str>) -> Result<Self> {
        text::check_has_digits(&places)?;
        let mut composer = Self { places, notation, fallback: None, warned_of: Vec::new(), voiced: Vec::new() };
        let Some(fallback) = fallback else { return Ok(composer) };
        // A dash for each digit always fits: a digit that has no middle bar stays blank.
        if fallback == "-".repeat(composer.places.len()) {
            composer.fallback = Some(composer.no_value());
            return Ok(composer);
        }
        let format = if let Notation::Text { format, .. } = composer.notation { format } else { Format::default() };
        let layout =
            text::lay_out_fallback(fallback, &composer.places, format).map_err(|error| error.at("--fallback"))?;
        composer.warn_of_unknown(&layout);
        composer.fallback = Some(layout);
        Ok(composer)
    }

    /// Whether [`Self::compose`] never fails.
    pub fn has_fallback(&self) -> bool {
        self.fallback.is_some()
    }

    /// What stands for a value that is too old: the fallback, or a dash on each digit.
    pub fn no_value(&self) -> Layout {
        self.fallback.clone().unwrap_or_else(|| Layout::still(text::dashes(&self.places)))
    }

    /// The line's picture, or else the fallback.
    pub fn compose(&mut self, line: &str) -> Result<Layout> {
        let outcome = match &self.notation {
            Notation::Text { format, unit } => {
                text::lay_out(line, &self.places, Format { unit, numbers_only: self.has_fallback(), ..*format })
            }
            Notation::Segments(align, overflow) => {
                text::lay_out_segments(line, &self.places, align.unwrap_or(Align::Left), *overflow)
            }
        };
        if let Some(fallback) = self.fallback.as_ref().filter(|_| outcome.is_err() || line.trim().is_empty()) {
            return Ok(fallback.clone());
        }
        let layout = outcome?;
        self.warn_of_unknown(&layout);
        self.voice_doubts(&layout);
        Ok(layout)
    }

    fn voice_doubts(&mut self, layout: &Layout) {
        for doubt in &layout.doubts {
            if !self.voiced.contains(&discriminant(doubt)) {
                self.voiced.push(discriminant(doubt));
                streams::warn(doubt);
            }
        }
    }

    fn warn_of_unknown(&mut self, layout: &Layout) {
        let mut names = Vec::new();
        for &character in &layout.unknown {
            if self.warned_of.len() < MOST_WARNINGS && !self.warned_of.contains(&character) {
                self.warned_of.push(character);
                names.push(format!("{character:?} (U+{:04X})", u32::from(character)));
            }
        }
        if !names.is_empty() {
            streams::warn(format_args!("no glyph for {}; shown blank", names.join(", ")));
        }
    }
}
