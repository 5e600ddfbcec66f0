//! The list beneath the drawing, which tells a person why the display shows what it does.

use std::time::Duration;

use segctl::{
    board::Row,
    parse::{escape, units::spell_period},
    picture::{Author, StandIn},
    status::{self, Entry, EntryKind, ReadoutKind, Remark},
    system::accounts,
};

use super::Snapshot;
use crate::terminal::streams;

/// Lines that fit the screen's width.
pub(super) struct List {
    pub(super) entries: Vec<String>,
    pub(super) remarks: Vec<String>,
}

impl List {
    pub(super) fn of(row: &Row, snapshot: &Snapshot) -> Self {
        let entries = status::entries_of_row(row, &snapshot.modules);
        let cells: Vec<_> = entries.iter().map(|entry| cells(entry, snapshot.now.boot)).collect();
        let remarks = status::remarks(row, &snapshot.modules, snapshot.now.boot);
        Self {
            entries: table(&cells),
            remarks: remarks.iter().flat_map(|remark| streams::wrapped(&sentence(remark))).collect(),
        }
    }
}

fn sentence(Remark { fact, remedy }: &Remark) -> String {
    let (first, rest) = fact.split_at(1);
    format!("{}{rest}; {remedy}.", first.to_uppercase())
}

/// Aligns the cells in columns. Where the screen is too narrow for a line, its last cell gets a line of its own.
fn table(rows: &[[String; 5]]) -> Vec<String> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths = [0, 1, 2, 3].map(width);
    let mut lines = Vec::new();
    for [cells @ .., author] in rows {
        let start: String = cells.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        if start.chars().count() + author.chars().count() <= streams::screen().columns {
            lines.push(format!("{start}{author}").trim_end().to_owned());
        } else {
            lines.extend(streams::wrapped(start.trim_end()));
            lines.extend(streams::wrapped(&format!("      {author}")).into_iter().filter(|_| !author.is_empty()));
        }
    }
    lines
}

fn cells(entry: &Entry, now: Duration) -> [String; 5] {
    let kind = if entry.kind == EntryKind::Layer { "layer" } else { "page " };
    let author = match &entry.author {
        // Another job may have written the digits that are stale.
        Some(author) if entry.kind == EntryKind::Main && entry.stand_in.is_some() => {
            format!("last {}", authorship(author, now))
        }
        Some(author) => authorship(author, now),
        None if entry.text().is_empty() => String::new(),
        None => "written by an earlier release".to_owned(),
    };
    [
        format!("{kind} {}{}", entry.name, if entry.is_in_turn { " *" } else { "" }),
        entry.digits.map_or("-".to_owned(), |[first, last]| format!("{first}-{last}")),
        format!("\"{}\"", entry.text()),
        state(entry, now),
        author,
    ]
}

fn state(entry: &Entry, now: Duration) -> String {
    let due = |time: Duration, ahead: &str, late: &str| match time.checked_sub(now) {
        Some(left) => format!("{ahead} in {}", spell_period(left)),
        None => format!("{late} {} ago", spell_period(now - time)),
    };
    let readout = entry.readout.map(|readout| match readout {
        ReadoutKind::Clock => "clock",
        ReadoutKind::Timer { is_paused: false } => "timer",
        ReadoutKind::Timer { is_paused: true } => "paused timer",
    });
    let freshness = match entry.stand_in {
        Some(StandIn::Stale(since)) => Some(format!("stale for {}", spell_period(now.saturating_sub(since)))),
        Some(StandIn::Fallback) => Some("fallback".to_owned()),
        None => entry.stale_at.map(|time| due(time, "stale", "expired")),
    };
    let motion = [(entry.scrolls, "scrolls"), (entry.blinks, "blinks")];
    let motion = motion.into_iter().filter_map(|(is_so, word)| is_so.then_some(word));
    let end = entry.ends_at.map(|time| due(time, "ends", "ended"));
    let death = entry.has_dead_writer.then(|| "command killed".to_owned());
    let mut notes: Vec<String> = readout.into_iter().chain(motion).map(str::to_owned).collect();
    notes.extend([freshness, end, death].into_iter().flatten());
    match notes.is_empty() {
        false => notes.join(", "),
        true if entry.has_writer => "command runs".to_owned(),
        true if entry.digits.is_none() && entry.kind == EntryKind::Main => "blank".to_owned(),
        true => "stays".to_owned(),
    }
}

fn authorship(Author { written_at, uid, parent }: &Author, now: Duration) -> String {
    let when = written_at.map(|time| format!("{} ago", spell_period(now.saturating_sub(time))));
    let user = accounts::user_name(*uid).unwrap_or_else(|| format!("user {uid}"));
    let parent = parent.as_ref().map(|name| format!(" ({name})"));
    let when = when.as_deref().unwrap_or("before the boot");
    escape::line(&format!("written {when} by {user}{}", parent.unwrap_or_default()))
}
