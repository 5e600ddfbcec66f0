//! Notices a segment that no answer has named, and picks what to ask again.
//!
//! It does so only where the answers can hardly be right. If a panel really lacks the segment, an extra question would
//! put a script's answers out of step.

use std::cmp::Reverse;

use super::{
    answer::{Line, Seen, Shows},
    findings::Findings,
    notes::{Notes, Topic, same_side},
};
use crate::{chips::Pin, parse::names::listed, text::Segments};

/// The one segment that a clock's tens of hours can do without.
const SPARED_BY_CLOCKS: &str = "f";

/// A segment that is missing, and the likeliest place for it.
pub(super) struct Missing {
    /// A sentence that tells the user which segment is missing.
    pub(super) remark: String,
    pub(super) suspect: Topic,
}

/// The segments of a complete digit, seven or fourteen, going by those that were `found`.
pub(super) fn whole_digit(found: Segments) -> Segments {
    if found.overlaps(Segments::INNER) { Segments::FOURTEEN } else { Segments::SEVEN }
}

/// `segment a`, or `segments a and b`.
pub(super) fn spell(segments: Segments) -> String {
    match &segments.names()[..] {
        [only] => format!("segment {only}"),
        names => format!("segments {}", listed(names)),
    }
}

/// Finds a missing segment when one line lit a whole digit, but the lines that cross it name too few segments.
pub(super) fn among_lines(notes: &Notes, lines: &[(Pin, Line)]) -> Option<Missing> {
    let &(digit, _) = lines.iter().find(|(_, line)| matches!(line.shows, Shows::Digit(_, None)))?;
    let crosses = |pin: Pin| !same_side(pin, digit);
    let (mut named, mut unexplained) = (Segments::NONE, 0);
    for (_, line) in lines.iter().filter(|(pin, _)| crosses(*pin)) {
        named = named | line.segments();
        unexplained += usize::from(matches!(line.shows, Shows::Neither));
    }
    let lacking = whole_digit(named).without(named);
    if named == Segments::NONE || lacking.names().len() <= unexplained || notes.skipped_lines().any(crosses) {
        return None;
    }
    let suspects = notes.dark_lines().into_iter().filter(|&pin| crosses(pin)).map(Topic::Line);
    first_new(notes, suspects, format!("No digit has {}", spell(lacking)))
}

/// Finds a missing segment when every digit lacks the same ones, or when one digit lacks exactly one.
pub(super) fn among_digits(notes: &Notes, findings: &Findings) -> Option<Missing> {
    let has_skipped_single = notes.singles.iter().any(|(_, seen)| matches!(seen, Seen::Skipped));
    if has_skipped_single || notes.skipped_lines().next().is_some() {
        return None;
    }
    let numbers = findings.digit_numbers();
    let named = numbers.iter().fold(Segments::NONE, |all, &number| all | findings.segments(number));
    let nowhere = whole_digit(named).without(named);
    for &number in &numbers {
        let own = findings.segments(number);
        let lacking = whole_digit(own).without(own);
        let is_tens_of_hours = number == numbers[0] && lacking.names() == [SPARED_BY_CLOCKS] && lacking != nowhere;
        let is_short_everywhere = lacking == nowhere && lacking != Segments::NONE && numbers.len() > 1;
        if is_tens_of_hours || (lacking.names().len() != 1 && !is_short_everywhere) {
            continue;
        }
        let pins = findings.pins(number);
        let (singles, lines) = (dark_singles(notes, &pins), dark_lines(notes, &pins));
        let missing = if is_short_everywhere {
            first_new(notes, lines.into_iter().chain(singles), format!("No digit has {}", spell(lacking)))
        } else {
            first_new(notes, singles.into_iter().chain(lines), format!("Digit {number} lacks {}", spell(lacking)))
        };
        if missing.is_some() {
            return missing;
        }
    }
    None
}

/// The single LEDs that were said to be dark. Those that share pins with much of the digit come first. `pins` holds
/// both pins of each of the digit's LEDs.
fn dark_singles(notes: &Notes, pins: &[Pin]) -> Vec<Topic> {
    let mut dark: Vec<_> = notes.singles.iter().filter(|(_, seen)| seen.lit().is_none()).collect();
    dark.sort_by_key(|(site, _)| Reverse(pins.iter().filter(|pin| site.pins().contains(pin)).count()));
    dark.into_iter().map(|&(site, _)| Topic::Single(site)).collect()
}

/// The lines that were said to be dark. Those that cross the digit's common pin come first.
fn dark_lines(notes: &Notes, pins: &[Pin]) -> Vec<Topic> {
    let common = pins.iter().copied().max_by_key(|pin| pins.iter().filter(|other| *other == pin).count());
    let mut dark = notes.dark_lines();
    dark.sort_by_key(|&pin| common.is_some_and(|common| same_side(pin, common)));
    dark.into_iter().map(Topic::Line).collect()
}

/// Picks the first suspect that has not been asked about again yet.
fn first_new(notes: &Notes, mut suspects: impl Iterator<Item = Topic>, finding: String) -> Option<Missing> {
    let suspect = suspects.find(|topic| !notes.asked_again.contains(topic))?;
    let remark = format!("{finding}. You saw nothing here before, so look again. To stop looking, answer skip.");
    Some(Missing { remark, suspect })
}
