//! `status`: reports the remembered picture.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    board::Board,
    draw::{View, draw_row},
    parse::units::hex,
    picture::{Layer, Picture},
    settings::Settings,
    system::time::since_boot,
};
use serde::{Serialize, Serializer};

use crate::{exit::Status, open_display::OpenDisplay, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
Reports what segctl last sent, because the chips cannot be read back. No line moves. The values go to stdout, and a \
drawing goes to stderr.

Layers are listed from the top down, with the digits that they cover. The page that shows is marked with *. Joined \
modules are reported one after another. What blinks counts as lit, except in `ram`.

The bytes of `segctl send` are not remembered, so they are not reported.

Examples:
  segctl status
  segctl status --json")]
pub struct StatusOptions {}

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
    times: Times,
}

#[derive(Serialize)]
struct PageReport<'a> {
    name: &'a str,
    text: String,
    #[serde(flatten)]
    times: Times,
}

#[derive(Serialize)]
struct ValueReport<'a> {
    digits: Option<[usize; 2]>,
    leds: Vec<&'a str>,
    stale_in: f64,
}

/// In seconds from now.
#[derive(Serialize)]
struct Times {
    #[serde(skip_serializing_if = "Option::is_none")]
    ends_in: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stale_in: Option<f64>,
}

fn seconds_until(time: Duration) -> f64 {
    streams::json_seconds(time.saturating_sub(since_boot()))
}

impl Times {
    fn of(Layer { timing, .. }: &Layer) -> Self {
        Self {
            ends_in: timing.end.map(seconds_until),
            stale_in: timing.stale.as_ref().map(|stale| seconds_until(stale.at)),
        }
    }
}

impl LayerReport<'_> {
    fn line(&self) -> String {
        let digits = self.digits.map(|[first, last]| format!(" {first}-{last}"));
        format!("\nlayer {}{}", self.name, digits.unwrap_or_default())
    }
}

fn as_object<T: Serialize, S: Serializer>(entries: &[(&str, T)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(entries.iter().map(|(name, value)| (name, value)))
}

/// The report of a row: the first module's fields, and then every module's.
#[derive(Serialize)]
struct RowReport<'a> {
    #[serde(flatten)]
    first: &'a Report<'a>,
    modules: Vec<NamedReport<'a>>,
}

#[derive(Serialize)]
struct NamedReport<'a> {
    name: &'a str,
    #[serde(flatten)]
    report: &'a Report<'a>,
}

impl<'a> Report<'a> {
    fn of(board: &'a Board, picture: &'a Picture, keeper: bool) -> Self {
        let (image, lit_ram) = (picture.image(), picture.lit_image().ram);
        let lit = board.lit_leds(&lit_ram);
        let layer = |layer: &'a Layer| LayerReport {
            name: layer.name.as_str(),
            digits: board.digits_under(layer),
            times: Times::of(layer),
        };
        let page = |page: &'a Layer| {
            let text = board.text(&picture.image_of_page(page).ram);
            PageReport { name: page.name.as_str(), text, times: Times::of(page) }
        };
        let value = |(bits, time)| ValueReport {
            digits: board.digits_among(bits),
            leds: board.lit_leds(bits),
            stale_in: seconds_until(time),
        };
        Self {
            brightness: image.level.0,
            on: image.on,
            text: board.text(&lit_ram),
            leds: board.leds.iter().map(|(name, _)| (name.as_str(), lit.contains(&name.as_str()))).collect(),
            layers: picture.layers.iter().rev().map(layer).collect(),
            page: picture.pages.showing_name(),
            pages: picture.pages.layers().map(page).collect(),
            values: picture.going_stale().map(value).collect(),
            keeper,
            extras: board.chip.extra_status(&image),
            pixels: board.chip.pixels().map_or(Vec::new(), |pixels| pixels.color_names(&image.ram)),
            ram: image.ram,
        }
    }

    fn lines(&self) -> String {
        let mut lines = format!("ram {}\nbrightness {}\non {}", hex(&self.ram), self.brightness, self.on);
        lines.extend(self.leds.iter().map(|&(name, on)| format!("\nled {name}={}", if on { "on" } else { "off" })));
        lines.extend(self.extras.iter().map(|(name, value)| format!("\n{name} {value}")));
        lines.extend(self.layers.iter().map(LayerReport::line));
        let mark = |name| if name == self.page { " *" } else { "" };
        lines.extend(self.pages.iter().map(|page| format!("\npage {}{}", page.name, mark(page.name))));
        lines
    }
}

impl StatusOptions {
    /// Prints the report.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (json, mut pictures) = (settings.json()?, Vec::new());
        let mut open = OpenDisplay::open(settings.display_config()?)?;
        open.drive(|context| {
            context.display.each(|module| {
                let (picture, hides_another) = module.remembered();
                if hides_another {
                    streams::warn("the display was last written through another --board, so this one finds it blank");
                }
                pictures.push((picture, module.has_keeper()));
                Ok(())
            })
        })?;
        let (display, boards) = (&open.display, open.row().boards());
        let reports: Vec<Report> = boards
            .iter()
            .zip(&pictures)
            .map(|(board, (picture, keeper))| Report::of(board, picture, *keeper))
            .collect();
        let modules: Vec<NamedReport> = reports
            .iter()
            .enumerate()
            .map(|(index, report)| NamedReport { name: display.name(index), report })
            .collect();
        if !json {
            let views: Vec<View> = pictures.iter().map(|(picture, _)| View::of(&picture.image())).collect();
            streams::show(&draw_row(open.row(), &views, streams::screen()));
        }
        match (json, display.is_joined()) {
            (true, false) => streams::say_json(&reports[0])?,
            (true, true) => streams::say_json(&RowReport { first: &reports[0], modules })?,
            (false, false) => streams::say(reports[0].lines())?,
            (false, true) => {
                for NamedReport { name, report } in modules {
                    streams::say(format_args!("module {name}\n{}", report.lines()))?;
                }
            }
        }
        Ok(Status::Done)
    }
}
