//! What the user may say that they see.

use crate::{
    board::check_name,
    error::Result,
    input::names::{self, number_after, quoted},
    invalid,
};

pub(super) const SEGMENT_NAMES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "dp"];
const POINT: usize = 7;

fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| names::same(text, word))
}

pub(super) fn is_nothing(text: &str) -> bool {
    is_one_of(text, &["", "-", "n", "no", "none", "nothing"])
}

fn digit_number(text: &str) -> Option<u8> {
    number_after(text, "").filter(|number| (1..=99).contains(number))
}

fn segment_index(text: &str) -> Option<usize> {
    SEGMENT_NAMES
        .iter()
        .position(|name| names::same(name, text.trim()))
        .or(is_one_of(text.trim(), &["p", "."]).then_some(POINT))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shows {
    Digit(u8),
    /// The same segment of every digit.
    Segment(usize),
    Neither,
}

/// What a whole grid or segment line lights.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub(super) shows: Shows,
    pub(super) has_more: bool,
}

impl Line {
    pub(super) const OTHER: Self = Self { shows: Shows::Neither, has_more: true };

    pub(super) fn parse(text: &str) -> Result<Option<Self>> {
        if is_nothing(text) {
            return Ok(None);
        }
        let main = text.trim_end_matches(['+', ':', ' ']);
        let shows = digit_number(main).map(Shows::Digit).or(segment_index(main).map(Shows::Segment));
        match shows.or(main.is_empty().then_some(Shows::Neither)) {
            Some(shows) => Ok(Some(Self { shows, has_more: main != text })),
            None => Err(invalid!("{} is not a digit's number, a letter from a to g, p, or +", quoted(text))),
        }
    }

    /// The LED where two lines cross, if they tell.
    pub(super) fn cross(self, other: Self) -> Option<Role> {
        match (self.shows, other.shows) {
            (Shows::Digit(digit), Shows::Segment(segment)) => Some(Role::Segment { digit, segment }),
            (Shows::Segment(_), Shows::Digit(_)) => other.cross(self),
            _ => None,
        }
    }
}

/// What one LED is for.
#[derive(Clone, PartialEq)]
pub(super) enum Role {
    Segment { digit: u8, segment: usize },
    Colon { after: u8 },
    Icon(String),
}

impl Role {
    pub(super) fn parse(text: &str) -> Result<Option<Self>> {
        if is_nothing(text) {
            return Ok(None);
        }
        let (number, letter) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        let colon = text.strip_prefix(':').or(text.strip_suffix(':')).and_then(digit_number);
        match (digit_number(number), segment_index(letter), colon) {
            (Some(digit), Some(segment), _) => Ok(Some(Self::Segment { digit, segment })),
            (.., Some(after)) => Ok(Some(Self::Colon { after })),
            _ if text == ":" || names::same(text, "colon") => {
                Err(invalid!("say which digit the colon follows, as in 2:"))
            }
            (_, Some(_), _) if number.is_empty() => Err(invalid!("give the digit's number too, as in 2{text}")),
            (Some(_), ..) if letter.is_empty() => Err(invalid!("give the segment's letter too, as in {text}a")),
            _ => check_name::<()>(text, &[]).map(|()| Some(Self::Icon(text.to_owned()))),
        }
    }
}

/// Enter is refused: out of habit it would end the search with LEDs still to find.
pub(super) fn anything(text: &str) -> Result<bool> {
    match is_one_of(text, &["y", "yes", "+"]) {
        false if text.is_empty() || !is_nothing(text) => Err(invalid!("answer y if anything is lit, or n")),
        lit => Ok(lit),
    }
}

pub(super) fn approval(text: &str) -> Result<()> {
    match is_one_of(text, &["", "y", "yes"]) {
        true => Ok(()),
        false => {
            Err(invalid!("`undo` goes back one answer at a time; y saves the file as it is, to be edited by hand"))
        }
    }
}
