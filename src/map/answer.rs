//! Parses the user's answers about what is lit.

use std::fmt;

use crate::{
    board::check_name,
    dialogue::{SKIP, yes_or_no},
    error::Result,
    invalid,
    parse::names::{self, number_after, quoted},
    text::{POINT_NAMES, Segments},
};

/// The answer that asks again about lines that were given the same answer. It is valid only where it is offered.
pub const AGAIN: &str = "!";
const HIGHEST_DIGIT: u8 = 99;

fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| names::same(text, word))
}

/// Whether the answer is Enter or `skip`. Both take a question's default.
pub(super) fn is_blank(text: &str) -> bool {
    text.is_empty() || text == SKIP
}

pub(super) fn is_nothing(text: &str) -> bool {
    is_blank(text) || matches!(yes_or_no(text), Ok(false)) || is_one_of(text, &["-", "none", "nothing"])
}

pub(super) fn is_yes(text: &str) -> bool {
    matches!(yes_or_no(text), Ok(true))
}

fn digit_number(text: &str) -> Option<u8> {
    number_after(text, "").filter(|number| (1..=HIGHEST_DIGIT).contains(number))
}

/// `2a` as `2` and `a`.
fn split_number(text: &str) -> (&str, &str) {
    text.split_at(text.find(|character: char| !character.is_ascii_digit()).unwrap_or(text.len()))
}

/// Whether this segment exists only on digits of thirteen or fourteen segments.
pub(super) fn is_extra(segment: Segments) -> bool {
    segment.overlaps(Segments::INNER) || segment.to_string().ends_with(['1', '2'])
}

/// What the user saw when something was lit.
#[derive(Clone)]
pub(super) enum Seen<T> {
    Nothing,
    /// The user wants it left out.
    Skipped,
    Lit(T),
}

impl<T> Seen<T> {
    fn parse(text: &str, parse_lit: impl FnOnce(&str) -> Result<T>) -> Result<Self> {
        match text {
            SKIP => Ok(Self::Skipped),
            _ if is_nothing(text) => Ok(Self::Nothing),
            _ => parse_lit(text).map(Self::Lit),
        }
    }

    pub(super) fn lit(&self) -> Option<&T> {
        match self {
            Self::Lit(thing) => Some(thing),
            Self::Nothing | Self::Skipped => None,
        }
    }
}

/// One LED of a digit.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Segment(Segments),
    Point,
}

impl Part {
    fn parse(text: &str) -> Option<Self> {
        if is_one_of(text.trim(), &POINT_NAMES) {
            return Some(Self::Point);
        }
        Segments::each().find(|(name, _)| names::same(name, text.trim())).map(|(_, segment)| Self::Segment(segment))
    }

    /// The part's segment, or no segments for the point.
    pub(super) fn segments(self) -> Segments {
        match self {
            Self::Segment(segment) => segment,
            Self::Point => Segments::NONE,
        }
    }

    /// Whether one digit cannot have both, as with `g` and `g1`.
    pub(super) fn clashes_with(self, other: Self) -> bool {
        self == other || self.segments().overlaps(other.segments())
    }
}

impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Segment(segment) => segment.fmt(out),
            Self::Point => out.write_str(POINT_NAMES[0]),
        }
    }
}

/// The parts of a digit that lacks some, such as a leading 1.
#[derive(Clone, Copy)]
pub(super) struct Parts {
    segments: Segments,
    point: bool,
}

impl Parts {
    /// Reads `bc`, or `bcp` with the point. Here `dp` means segment d and the point.
    fn parse(text: &str) -> Option<Self> {
        let letters = text.trim().trim_end_matches(['p', 'P', '.']);
        let segments = Segments::parse(letters).filter(|segments| segments.names().len() > 1)?;
        Some(Self { segments, point: letters != text.trim() })
    }

    fn has(self, part: Part) -> bool {
        match part {
            Part::Segment(segment) => self.segments.contains(segment),
            Part::Point => self.point,
        }
    }
}

/// What most of a line's LEDs make.
#[derive(Clone, Copy)]
pub(super) enum Shows {
    /// The digit with this number, and its parts if it lacks some.
    Digit(u8, Option<Parts>),
    /// One part, on every digit.
    Part(Part),
    Neither,
}

/// What the user saw when one line was lit. In `map`, a line is a grid pin or a segment pin with all its LEDs.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub(super) shows: Shows,
    /// Whether something else was lit too, which the user says with `+`.
    pub(super) has_more: bool,
    /// Whether the answer was a bare `n`. That is a segment's name, but on most panels it means no.
    pub(super) may_mean_no: bool,
}

/// What two lines tell of the LED where they cross.
pub(super) enum Crossed {
    Is(Role),
    Unused,
    Unknown,
}

impl Line {
    /// A line that lights something, but neither one digit nor one segment.
    pub(super) const OTHER: Self = Self { shows: Shows::Neither, has_more: true, may_mean_no: false };

    pub(super) fn parse(text: &str) -> Result<Seen<Self>> {
        if names::same(text, "n") {
            return Ok(Seen::Lit(Self { may_mean_no: true, ..Self::parse_lit(text)? }));
        }
        Seen::parse(text, Self::parse_lit)
    }

    fn parse_lit(text: &str) -> Result<Self> {
        let main = text.trim_end_matches(['+', ':', ' ']);
        let (number, letters) = split_number(main);
        let shows = match (digit_number(number), Part::parse(main), Parts::parse(letters)) {
            _ if main.is_empty() => Shows::Neither,
            (Some(digit), ..) if letters.is_empty() => Shows::Digit(digit, None),
            (Some(digit), _, Some(parts)) => Shows::Digit(digit, Some(parts)),
            (_, Some(part), _) => Shows::Part(part),
            _ => {
                return Err(invalid!(
                    "{} is not an answer here; give a digit's number, a segment's letter, p or +, or ? for help",
                    quoted(text)
                ));
            }
        };
        Ok(Self { shows, has_more: main != text, may_mean_no: false })
    }

    /// The segment that this line lights on every digit. It is empty for any other line.
    pub(super) fn segments(self) -> Segments {
        match self.shows {
            Shows::Part(part) => part.segments(),
            Shows::Digit(..) | Shows::Neither => Segments::NONE,
        }
    }

    /// Whether both claim the same digit, or the same part of every digit.
    pub(super) fn clashes_with(self, other: Self) -> bool {
        match (self.shows, other.shows) {
            (Shows::Digit(one, _), Shows::Digit(other, _)) => one == other,
            (Shows::Part(one), Shows::Part(other)) => one.clashes_with(other),
            _ => false,
        }
    }

    pub(super) fn cross(self, other: Self) -> Crossed {
        match (self.shows, other.shows) {
            (Shows::Digit(digit, parts), Shows::Part(part)) if parts.is_none_or(|parts| parts.has(part)) => {
                Crossed::Is(Role::Part { digit, part, as_name: None })
            }
            (Shows::Digit(..), Shows::Part(_)) if !self.has_more && !other.has_more => Crossed::Unused,
            (Shows::Part(_), Shows::Digit(..)) => other.cross(self),
            _ => Crossed::Unknown,
        }
    }
}

/// What one LED is for.
#[derive(Clone)]
pub(super) enum Role {
    /// A segment or a point. If the answer could also be an icon's name, as `24h` could, `as_name` keeps it.
    Part {
        digit: u8,
        part: Part,
        as_name: Option<String>,
    },
    Colon {
        after: u8,
    },
    Icon(String),
}

impl Role {
    pub(super) fn parse(text: &str) -> Result<Seen<Self>> {
        Seen::parse(text, Self::parse_lit)
    }

    fn parse_lit(text: &str) -> Result<Self> {
        let (number, letter) = split_number(text);
        let colon = text.strip_prefix(':').or(text.strip_suffix(':')).and_then(digit_number);
        match (digit_number(number), Part::parse(letter), colon) {
            (Some(digit), Some(part), _) => {
                let as_name = is_extra(part.segments()).then(|| text.split_whitespace().collect());
                Ok(Self::Part { digit, part, as_name })
            }
            (.., Some(after)) => Ok(Self::Colon { after }),
            _ if text == ":" || names::same(text, "colon") => {
                Err(invalid!("say which digit the colon follows, as in 2:"))
            }
            (_, Some(part), _) if number.is_empty() && !is_extra(part.segments()) => {
                Err(invalid!("give the digit's number too, as in 2{text}"))
            }
            (Some(_), ..) if letter.is_empty() => Err(invalid!("give the segment's letter too, as in {text}a")),
            _ => check_name::<()>(text, &[]).map(|()| Self::Icon(text.to_owned())),
        }
    }
}

/// Parses the answer to "Is anything lit?". Enter is refused, because pressing it from habit would end the search.
pub(super) fn anything(text: &str) -> Result<Seen<()>> {
    let unclear = || invalid!("answer y if anything is lit, or n");
    if text.is_empty() {
        return Err(unclear());
    }
    Seen::parse(text, |text| if is_yes(text) || text == "+" { Ok(()) } else { Err(unclear()) })
}

/// Parses the answer to a test pattern. True if the pattern looks right.
pub(super) fn approval(text: &str) -> Result<bool> {
    if is_blank(text) || is_yes(text) {
        Ok(true)
    } else if is_nothing(text) {
        Ok(false)
    } else {
        Err(invalid!("answer y if the pattern looks right, or n to see the likely mistakes"))
    }
}
