//! What `status` prints on stdout: lines of values, or JSON.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    board::Board,
    display::Display,
    parse::units::hex,
    status::{Entry, EntryKind, ModuleStatus, State},
};
use serde::{Serialize, Serializer};

use super::Snapshot;
use crate::terminal::streams::{self, json_seconds};

/// One module's values.
#[derive(Serialize)]
struct Report<'a> {
    ram: Vec<u8>,
    brightness: u8,
    on: bool,
    /// What the digits show.
    text: String,
    #[serde(serialize_with = "as_object")]
    leds: Vec<(&'a str, bool)>,
    /// The top one first.
    layers: Vec<LayerReport<'a>>,
    /// The one that shows.
    page: &'a str,
    /// All but `main`.
    pages: Vec<PageReport<'a>>,
    /// What will go stale in the own picture.
    values: Vec<ValueReport<'a>>,
    keeper: bool,
    main: Option<Origin<'a>>,
    overdue: f64,
    /// What only this kind of chip remembers.
    #[serde(flatten, serialize_with = "as_object")]
    extras: Vec<(&'a str, serde_json::Value)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pixels: Vec<&'static str>,
}

#[derive(Serialize)]
struct LayerReport<'a> {
    name: &'a str,
    /// The first and the last that it covers. `None` if those lie outside `--digits`.
    digits: Option<[usize; 2]>,
    #[serde(flatten)]
    origin: Origin<'a>,
    #[serde(flatten)]
    times: Times,
}

#[derive(Serialize)]
struct PageReport<'a> {
    name: &'a str,
    #[serde(flatten)]
    origin: Origin<'a>,
    #[serde(flatten)]
    times: Times,
}

#[derive(Serialize)]
struct ValueReport<'a> {
    digits: Option<[usize; 2]>,
    leds: Vec<&'a str>,
    stale_in: f64,
}

/// What a layer or a page has, and where that has come from.
#[derive(Serialize)]
struct Origin<'a> {
    text: &'a str,
    state: Option<State>,
    /// In seconds.
    age: Option<f64>,
    uid: Option<u32>,
    by: Option<&'a str>,
}

/// In seconds from now.
#[derive(Serialize)]
struct Times {
    #[serde(skip_serializing_if = "Option::is_none")]
    ends_in: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stale_in: Option<f64>,
}

/// The report of a row: the first module's fields with the row's greatest `overdue`, and then every module's.
#[derive(Serialize)]
struct RowReport<'a> {
    #[serde(flatten)]
    first: Report<'a>,
    modules: Vec<NamedReport<'a>>,
}

#[derive(Serialize)]
struct NamedReport<'a> {
    name: &'a str,
    #[serde(flatten)]
    report: &'a Report<'a>,
}

fn as_object<T: Serialize, S: Serializer>(entries: &[(&str, T)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(entries.iter().map(|(name, value)| (name, value)))
}

impl<'a> Origin<'a> {
    fn of(entry: &'a Entry, now: Duration) -> Self {
        let author = entry.author.as_ref();
        Self {
            text: entry.text(),
            state: entry.state(),
            age: author.and_then(|author| author.written_at).map(|time| json_seconds(now.saturating_sub(time))),
            uid: author.map(|author| author.uid),
            by: author.and_then(|author| author.parent.as_deref()),
        }
    }
}

impl<'a> Report<'a> {
    fn of(board: &'a Board, status: &'a ModuleStatus, now: Duration) -> Self {
        let picture = &status.picture;
        let (image, lit_ram) = (picture.image(), picture.lit_image().ram);
        let lit = board.lit_leds(&lit_ram);
        let seconds_until = |time: Duration| json_seconds(time.saturating_sub(now));
        let times = |entry: &Entry| Times {
            ends_in: entry.ends_at.map(seconds_until),
            stale_in: entry.stale_at.map(seconds_until),
        };
        let layer = |entry: &'a Entry| LayerReport {
            name: &entry.name,
            digits: entry.digits,
            origin: Origin::of(entry, now),
            times: times(entry),
        };
        let page =
            |entry: &'a Entry| PageReport { name: &entry.name, origin: Origin::of(entry, now), times: times(entry) };
        let value = |(bits, time)| ValueReport {
            digits: board.digits_among(bits),
            leds: board.lit_leds(bits),
            stale_in: seconds_until(time),
        };
        let entries = |kind| status.entries.iter().filter(move |entry| entry.kind == kind);
        Self {
            brightness: image.level.0,
            on: image.on,
            text: board.text(&lit_ram),
            leds: board.leds.iter().map(|(name, _)| (name.as_str(), lit.contains(&name.as_str()))).collect(),
            layers: entries(EntryKind::Layer).map(layer).collect(),
            page: picture.pages.showing_name(),
            pages: entries(EntryKind::Page).map(page).collect(),
            values: picture.going_stale().map(value).collect(),
            keeper: status.has_keeper,
            main: entries(EntryKind::Main).next().map(|entry| Origin::of(entry, now)),
            overdue: json_seconds(status.overdue),
            extras: board.chip.extra_status(&image),
            pixels: board.chip.pixels().map_or(Vec::new(), |pixels| pixels.color_names(&image.ram)),
            ram: image.ram,
        }
    }

    fn lines(&self) -> String {
        let mut lines = format!("ram {}\nbrightness {}\non {}", hex(&self.ram), self.brightness, self.on);
        lines.extend(self.leds.iter().map(|&(name, on)| format!("\nled {name}={}", if on { "on" } else { "off" })));
        lines.extend(self.extras.iter().map(|(name, value)| format!("\n{name} {value}")));
        for LayerReport { name, digits, .. } in &self.layers {
            lines += &format!("\nlayer {name}");
            lines.extend(digits.map(|[first, last]| format!(" {first}-{last}")));
        }
        let mark = |name| if name == self.page { " *" } else { "" };
        lines.extend(self.pages.iter().map(|page| format!("\npage {}{}", page.name, mark(page.name))));
        lines
    }
}

/// Prints the values of every module.
pub(super) fn print(display: &Display, snapshot: &Snapshot, json: bool) -> Result<()> {
    let boards = display.row().boards().iter();
    let reports: Vec<Report> =
        boards.zip(&snapshot.modules).map(|(board, status)| Report::of(board, status, snapshot.now.boot)).collect();
    let modules = reports.iter().enumerate().map(|(index, report)| NamedReport { name: display.name(index), report });
    match (json, display.is_joined()) {
        (true, false) => streams::say_json(&reports[0]),
        (true, true) => {
            let overdue = reports.iter().map(|report| report.overdue).fold(0.0, f64::max);
            let first = Report::of(&display.row().boards()[0], &snapshot.modules[0], snapshot.now.boot);
            streams::say_json(&RowReport { first: Report { overdue, ..first }, modules: modules.collect() })
        }
        (false, false) => streams::say(reports[0].lines()),
        (false, true) => {
            let sections = modules.map(|NamedReport { name, report }| format!("module {name}\n{}", report.lines()));
            streams::say(sections.collect::<Vec<_>>().join("\n"))
        }
    }
}
