//! Tells by its first lines whether a text is a VCD, a table of samples or a list of frames.
//!
//! One line seldom tells: the heading `D0,D1,D2` and the row `1,1,0` are hexadecimal bytes too.

use super::{
    csv, frame_line,
    input::{Arrival, NumberedLines, Pause},
};
use crate::error::Result;

/// A lead of this many lines decides the format.
const ENOUGH: usize = 3;
/// The most that is read ahead, which bounds the memory if no line decides the format.
const MOST_BYTES_AHEAD: usize = 1 << 20;

pub(super) enum Kind {
    Vcd,
    Table,
    Frames,
}

/// How many lines so far look like each format.
#[derive(Default)]
struct Tally {
    frames: usize,
    rows: usize,
    /// Lines that could be both. `42 0 1 0` is a key read, or a sample's number and its states.
    either: usize,
    /// Lines that start with a byte and then do not parse.
    spoilt_frames: usize,
    others: usize,
}

impl Tally {
    fn count(&mut self, above: &str, line: &str) {
        let is_row = csv::separator_of_row(above, line).is_some();
        match frame_line::parse(line) {
            Ok(bytes) if bytes.is_empty() || is_heading(line, &bytes) => {}
            Ok(_) if !is_row || line.contains(char::is_alphabetic) => self.frames += 1,
            Ok(bytes) if bytes.iter().all(|&byte| byte <= 1) => self.rows += 1,
            // The first cell repeats the one above, so it is not a sample's number.
            Ok(bytes) if frame_line::parse(above).is_ok_and(|last| last.first() == bytes.first()) => self.frames += 1,
            Ok(bytes) if bytes.len() > 2 => self.either += 1,
            Ok(_) => self.frames += 1,
            Err(_) if self.is_decimal_frame(above, line, is_row) => self.frames += 1,
            Err(_) if is_row => self.rows += 1,
            Err(_) if frame_line::starts_with_a_byte(line) => self.spoilt_frames += 1,
            Err(_) => self.others += 1,
        }
    }

    /// Whether a line is a frame in decimal, which is refused later with that reason. Its zeros can make it look like a
    /// row. But a row has a heading or a row above it, or else at most one number that is no state.
    fn is_decimal_frame(&self, above: &str, line: &str, is_row: bool) -> bool {
        let Some(bytes) = frame_line::in_decimal(line) else { return false };
        let is_below_words = above.contains(char::is_alphabetic) && frame_line::in_decimal(above).is_none();
        let is_in_a_table = self.rows + self.either > 0 || is_below_words;
        !is_row || (!is_in_a_table && bytes.iter().filter(|&&byte| byte > 1).count() > 1)
    }

    /// Whether the lines so far are most likely frames. A stray hexadecimal word such as `face` in prose is not enough.
    fn favours_frames(&self) -> bool {
        let frames = self.frames + self.either + self.spoilt_frames;
        frames > self.rows && ENOUGH * frames >= self.others
    }
}

/// Whether a line that parses as bytes is really a heading, such as `D0,D1,D2`, `A;B;C` or `0,1,2`.
fn is_heading(line: &str, bytes: &[u8]) -> bool {
    let is_bare = line.chars().all(|c| c.is_ascii_hexdigit() || c.is_whitespace() || ",;\"".contains(c));
    let are_siblings = bytes.windows(2).all(|pair| pair[0] != pair[1] && pair[0] >> 4 == pair[1] >> 4);
    is_bare && line.contains([',', ';', '\t']) && are_siblings && bytes.len() > 1 && bytes.iter().any(|&byte| byte > 1)
}

/// Reads lines until the format is clear, and then puts them back.
pub(super) fn detect(lines: &mut NumberedLines) -> Result<Kind> {
    let (mut ahead, mut bytes_ahead, mut tally) = (Vec::new(), 0, Tally::default());
    let mut above = String::new();
    let kind = loop {
        let (number, line) = match lines.next()? {
            Arrival::Item(numbered) => numbered,
            Arrival::Pause(Pause::Silent) | Arrival::End if tally.favours_frames() => break Kind::Frames,
            Arrival::Pause(_) => continue,
            Arrival::End => break Kind::Table,
        };
        let text = line.trim();
        if text.is_empty() {
            continue;
        }
        ahead.push((number, line.to_owned()));
        bytes_ahead += line.len() + size_of::<(u64, String)>();
        if above.is_empty() && text.starts_with('$') && frame_line::parse(text).is_err() {
            break Kind::Vcd;
        }
        // sigrok may state its rate ahead of either format.
        if !text.contains("amplerate:") {
            tally.count(&above, text);
            text.clone_into(&mut above);
        }
        if tally.rows + tally.either >= ENOUGH + tally.frames || bytes_ahead > MOST_BYTES_AHEAD {
            break Kind::Table;
        }
        if tally.frames >= ENOUGH {
            break Kind::Frames;
        }
    };
    lines.put_back(ahead);
    Ok(kind)
}
