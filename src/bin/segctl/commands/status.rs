use anyhow::Result;
use segctl::{
    board::{Chip, mu203},
    draw::{View, draw},
    input::units::hex,
};
use serde::{Serialize, Serializer};

use crate::{exit::Status, session::Session, settings::Settings, streams};

#[derive(clap::Args)]
#[command(after_help = "\
The chips cannot be read back, so this is what segctl last sent. No line moves. The values go to \
stdout and the drawing to stderr.

Examples:
  segctl status
  segctl status --json")]
pub struct Options {}

#[derive(Serialize)]
struct Report<'a> {
    ram: &'a [u8],
    brightness: u8,
    on: bool,
    #[serde(serialize_with = "as_object")]
    leds: Vec<(&'a str, bool)>,
    #[serde(flatten)]
    lcd: Option<LcdReport>,
}

#[derive(Serialize)]
struct LcdReport {
    sleep: bool,
    color_mode: u8,
    pixels: Vec<&'static str>,
}

fn as_object<S: Serializer>(leds: &[(&str, bool)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(leds.iter().copied())
}

impl Options {
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let json = settings.json()?;
        let mut session = Session::open(settings, settings.board()?)?;
        let picture = session.read(|display| Ok(display.remembered()))?;
        if session.display.shows_another_board() {
            streams::warn("the display was last written through another --board, so this one finds it blank");
        }
        let board = &session.display.board;
        let lcd = match board.chip {
            Chip::Led(_) => None,
            Chip::Mu203(guesses) => Some(LcdReport {
                sleep: picture.asleep,
                color_mode: picture.color_mode.into(),
                pixels: (0..mu203::PIXELS)
                    .map(|index| mu203::COLORS[usize::from(guesses.pixel(index).get(&picture.ram))])
                    .collect(),
            }),
        };
        let leds = board.leds.iter().map(|(name, spot)| (name.as_str(), spot.get(&picture.ram) != 0)).collect();
        let report = Report { ram: &picture.ram, brightness: picture.level.get(), on: picture.on, leds, lcd };
        if json {
            streams::say_json(&report)?;
            return Ok(Status::Done);
        }
        streams::show(&draw(board, &View::of(&picture), streams::is_fancy()));
        let mut lines = format!("ram {}\nbrightness {}\non {}", hex(report.ram), report.brightness, report.on);
        lines.extend(report.leds.iter().map(|&(name, on)| format!("\nled {name}={}", if on { "on" } else { "off" })));
        lines.extend(report.lcd.map(|lcd| format!("\nsleep {}\ncolor_mode {}", lcd.sleep, lcd.color_mode)));
        streams::say(lines)?;
        Ok(Status::Done)
    }
}
