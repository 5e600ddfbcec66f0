//! Names each value that is stale or shows its fallback, and the job to look at.

use std::time::Duration;

use super::{Entry, EntryKind, Remark};
use crate::{
    board::Board,
    parse::{escape, names::listed, units::spell_period},
    picture::{Picture, StandIn},
};

/// A remark for each layer or page among these entries that has no fresh value.
pub(crate) fn of_layers_and_pages(entries: &[Entry], now: Duration) -> Vec<(StandIn, Remark)> {
    let remark_on = |entry: &Entry| {
        let kind = match entry.kind {
            EntryKind::Layer => "layer",
            EntryKind::Page => "page",
            EntryKind::Main => return None,
        };
        let stand_in = entry.stale_at.filter(|&time| time <= now).map(StandIn::Stale).or(entry.stand_in)?;
        let parent = entry.author.as_ref().and_then(|author| author.parent.as_ref());
        let job = parent.map_or("its job".to_owned(), |parent| format!("its job ({})", escape::line(parent)));
        let mut remark = remark(&format!("the {kind} {}", entry.name), &job, stand_in, now);
        if stand_in != StandIn::Fallback {
            remark.remedy += &format!(", or run `segctl clear --{kind} {}`", entry.name);
        }
        Some((stand_in, remark))
    };
    entries.iter().filter_map(remark_on).collect()
}

/// A remark for each value or LED of the own picture that is not fresh. The module has `offset` digits to its left.
///
/// No job is named, because the picture knows only its last writer, who may have written other digits.
pub(crate) fn of_own_picture(board: &Board, picture: &Picture, offset: usize, now: Duration) -> Vec<(StandIn, Remark)> {
    let shown = picture.stand_ins.iter().map(|(bits, stand_in)| (&bits[..], *stand_in));
    let overdue = picture.going_stale().filter(|&(_, time)| time <= now);
    let remark_on = |(bits, stand_in): (&[u8], StandIn)| {
        let subject = match (board.digits_among(bits), board.lit_leds(bits)) {
            (Some([first, last]), _) => format!("the value at {}-{}", first + offset, last + offset),
            (None, leds) if leds.is_empty() => return None,
            (None, leds) => format!("the LED {}", listed(&leds)),
        };
        Some((stand_in, remark(&subject, "its job", stand_in, now)))
    };
    shown.chain(overdue.map(|(bits, time)| (bits, StandIn::Stale(time)))).filter_map(remark_on).collect()
}

fn remark(subject: &str, job: &str, stand_in: StandIn, now: Duration) -> Remark {
    match stand_in {
        StandIn::Stale(since) => Remark::new(
            format!("{subject} has been stale for {}", spell_period(now.saturating_sub(since))),
            format!("find out why {job} has stopped"),
        ),
        StandIn::Fallback => Remark::new(
            format!("{subject} shows its fallback"),
            format!("find out why {job} gives no number that fits"),
        ),
    }
}
