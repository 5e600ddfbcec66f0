//! `status --watch`: reports again whenever a picture changes.

use std::{
    io::{self, IsTerminal},
    os::fd::AsFd,
    time::Duration,
};

use anyhow::Result;
use segctl::{
    board::Row,
    picture::Image,
    status::{Entry, EntryKind, ModuleStatus, State},
    system::{
        signals::{self, WaitFor},
        time::since_boot,
    },
};

use super::{Snapshot, list::List, report};
use crate::{
    exit::Status,
    open_display::OpenDisplay,
    terminal::{streams, window::Window},
    waiting::PictureWatch,
};

/// Ages grow, and a keeper may die or a picture be deleted, without any file being saved. They are looked at this
/// often.
const LOOK_PERIOD: Duration = Duration::from_secs(1);
/// A command saves its picture before it starts a keeper. A keeper counts as missing only after this time.
const KEEPER_START: Duration = Duration::from_millis(30);

/// All of a module's status whose change is worth a report. It has no age and no other time.
#[derive(PartialEq)]
struct Essence {
    image: Image,
    entries: Vec<EntryEssence>,
    is_held: bool,
    is_overdue: bool,
    lacks_keeper: bool,
}

#[derive(PartialEq)]
struct EntryEssence {
    kind: EntryKind,
    name: String,
    digits: Option<[usize; 2]>,
    text: String,
    is_in_turn: bool,
    state: Option<State>,
    writer: Option<(u32, Option<String>)>,
}

impl Essence {
    fn of(module: &ModuleStatus) -> Self {
        let of_entry = |entry: &Entry| EntryEssence {
            kind: entry.kind,
            name: entry.name.clone(),
            digits: entry.digits,
            text: entry.text().to_owned(),
            is_in_turn: entry.is_in_turn,
            state: entry.state(),
            writer: entry.author.as_ref().map(|author| (author.uid, author.parent.clone())),
        };
        Self {
            image: module.picture.image(),
            entries: module.entries.iter().map(of_entry).collect(),
            is_held: module.picture.pages.is_held(),
            is_overdue: !module.overdue.is_zero(),
            lacks_keeper: module.lacks_keeper(),
        }
    }
}

/// Returns after `most_reports`, or when the reader of its output has gone.
pub(super) fn run(open: &mut OpenDisplay, json: bool, most_reports: Option<u64>) -> Result<Status> {
    let (stdout, stderr) = (io::stdout(), io::stderr());
    let mut window = if json { None } else { Window::open()? };
    let (mut watch, mut reported, mut reports, mut hid_another_board) = (PictureWatch::default(), Vec::new(), 0, false);
    loop {
        watch.renew(&mut open.display);
        let snapshot = settled_snapshot(open, &reported)?;
        if !std::mem::replace(&mut hid_another_board, snapshot.hides_another_board()) {
            snapshot.warn_of_another_board();
        }
        let essence: Vec<Essence> = snapshot.modules.iter().map(Essence::of).collect();
        let has_changed = essence != reported;
        match &mut window {
            Some(window) => window.show(lines(open.row(), &snapshot, window.height())),
            None if has_changed && !json => streams::show(&lines(open.row(), &snapshot, usize::MAX)),
            None => {}
        }
        if has_changed {
            if json || !stdout.is_terminal() {
                report::print(&open.display, &snapshot, json)?;
            }
            (reported, reports) = (essence, reports + 1);
        }
        if Some(reports) == most_reports {
            return Ok(Status::Done);
        }
        let mut conditions = vec![WaitFor::Closed(stdout.as_fd())];
        conditions.extend((!json).then(|| WaitFor::Closed(stderr.as_fd())));
        let outputs = conditions.len();
        conditions.extend(window.as_ref().map(Window::disturbance));
        if watch.wait(&conditions, since_boot() + LOOK_PERIOD)?.is_some_and(|index| index < outputs) {
            return Ok(Status::Done);
        }
    }
}

/// Looks twice if a keeper has gone missing since the last report, because it may be just starting.
fn settled_snapshot(open: &mut OpenDisplay, reported: &[Essence]) -> Result<Snapshot> {
    let snapshot = Snapshot::take(open)?;
    if !snapshot.modules.iter().any(ModuleStatus::lacks_keeper) || reported.iter().any(|module| module.lacks_keeper) {
        return Ok(snapshot);
    }
    signals::sleep(KEEPER_START)?;
    Snapshot::take(open)
}

/// The drawing and the list, in at most `height` lines. The last entries give way first.
fn lines(row: &Row, snapshot: &Snapshot, height: usize) -> Vec<String> {
    let (drawing, List { mut entries, remarks }) = (snapshot.drawing(row), List::of(row, snapshot));
    let room = height.saturating_sub(drawing.len() + remarks.len());
    if entries.len() > room {
        entries.truncate(room.saturating_sub(1));
        entries.push("... `segctl status` has the rest".to_owned());
    }
    let mut lines = [drawing, entries, remarks].concat();
    lines.truncate(height);
    lines
}
