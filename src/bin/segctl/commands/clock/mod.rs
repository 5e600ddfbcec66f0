//! `clock`: keeps a dial's reading on the digits.

mod dial;

use std::time::{Duration, Instant};

use anyhow::Result;
use dial::{Dial, Reading};
use jiff::{Timestamp, tz::TimeZone};
use segctl::{
    input::{names::quoted, units},
    invalid,
    schedule::BLINK_PHASE,
    signals,
    text::{self, Align, Cell, Place},
};

use super::values::align;
use crate::{
    exit::Status,
    session::Session,
    settings::Settings,
    terminal::streams,
    writer::{Controls, Part, Writer},
};

const SECOND: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
#[command(after_long_help = "\
Shows the local time until it is stopped, and then blanks its digits. It changes on the second, follows \
TZ, summer time and steps of the system clock, and refreshes the display each second. The default format \
is %H:%M, or %H:%M:%S from six digits on. The time meets the colon, or goes right.

A countdown is written 90s, 1h30m or 5:00. It exits with 0 and leaves 0:00. A countdown and a stopwatch \
ignore steps of the system clock. Where h:mm:ss does not fit they show minutes and seconds, and where \
those do not, hours and minutes.

Examples:
  segctl clock --blink
  segctl clock --at 1-4 --format %-I:%M
  segctl clock --countdown 5:00")]
pub struct Options {
    /// The format of the time, as for date(1)
    #[arg(long, value_name = "FORMAT", conflicts_with_all = ["countdown", "stopwatch"])]
    format: Option<String>,
    /// Darken the colon in each second's second half
    #[arg(long)]
    blink: bool,
    /// Count down from this, and exit
    #[arg(long, value_name = "PERIOD", value_parser = units::countdown, conflicts_with = "stopwatch")]
    countdown: Option<Duration>,
    /// Count up
    #[arg(long)]
    stopwatch: bool,
    /// Use only these digits, counted from 1
    #[arg(long, value_name = "N[-M]")]
    at: Option<String>,
    /// left, right or center
    #[arg(long, value_name = "SIDE", ignore_case = true, value_parser = align(), hide_possible_values = true)]
    align: Option<Align>,
    /// Also set the brightness, such as 7 or 50%
    #[arg(long, value_name = "LEVEL")]
    bright: Option<String>,
}

impl Options {
    /// Runs until a signal, or the end of a countdown.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let board = settings.board()?;
        let (part, ink) = (Part::at(self.at.as_deref(), &board)?, board.chip.usual_ink());
        let controls = Controls::with_bright(self.bright.as_deref(), &board)?;
        let places = part.places.clone();
        let mut dial = self.dial(places.len())?;
        self.cells(&dial.read(Timestamp::now(), Duration::ZERO)?, &places)?;

        let mut writer = Writer::new(Session::open(settings, board)?, part, ink, controls);
        signals::catch()?;
        if let Err(error) = self.tick(&mut dial, &places, &mut writer) {
            // A time that stands still would be believed.
            let _ = writer.blank();
            return Err(error);
        }
        Ok(writer.status_or(Status::Done))
    }

    fn dial(&self, digits: usize) -> segctl::error::Result<Dial> {
        match self.countdown {
            Some(period) => Ok(Dial::Countdown(period)),
            None if self.stopwatch => Ok(Dial::Stopwatch),
            None => Ok(Dial::local(self.format.as_deref(), digits, local_zone()?)),
        }
    }

    /// The first spelling of a reading that fits; or else why the best does not.
    fn cells(&self, reading: &Reading, places: &[Place]) -> segctl::error::Result<Vec<Cell>> {
        let lay_out = |spelling: &String| text::lay_out_time(spelling, places, self.align);
        let fitting = reading.spellings.iter().find_map(|spelling| lay_out(spelling).ok());
        let cells = fitting.map_or_else(|| lay_out(&reading.spellings[0]), Ok)?;
        if self.blink && reading.into_second >= BLINK_PHASE && !reading.is_last {
            return Ok(cells.into_iter().map(Cell::without_colon).collect());
        }
        Ok(cells)
    }

    /// Each wait is worked out from a fresh reading, so no delay adds up.
    fn tick(&self, dial: &mut Dial, places: &[Place], writer: &mut Writer) -> Result<()> {
        let (started, mut has_complained) = (Instant::now(), false);
        loop {
            let (time, now) = (Timestamp::now(), Instant::now());
            let reading = dial.read(time, now - started)?;
            let cells = self.cells(&reading, places).unwrap_or_else(|error| {
                if !std::mem::replace(&mut has_complained, true) {
                    streams::warn(format_args!("{error}; dashes stand for it"));
                }
                text::dashes(places)
            });
            writer.show(&cells)?;
            if reading.is_last {
                return Ok(());
            }
            // The system's zone may be changed under us. jiff looks only every few minutes, and now there is time.
            // While tzdata is being upgraded it may find none, and then the last one stays.
            if let Dial::Local { zone, .. } = dial {
                *zone = TimeZone::try_system().unwrap_or_else(|_| zone.clone());
            }
            let next_change = if self.blink && reading.into_second < BLINK_PHASE { BLINK_PHASE } else { SECOND };
            signals::sleep((next_change - reading.into_second).saturating_sub(now.elapsed()))?;
        }
    }
}

/// A machine that has no zone is on UTC, as for `date`. A `TZ` that names none is a mistake.
fn local_zone() -> segctl::error::Result<TimeZone> {
    match (TimeZone::try_system(), std::env::var_os("TZ")) {
        (Ok(zone), _) => Ok(zone),
        (Err(_), None) => Ok(TimeZone::UTC),
        (Err(_), Some(name)) if name.eq_ignore_ascii_case("UTC") => Ok(TimeZone::UTC),
        (Err(_), Some(name)) => Err(invalid!(
            "TZ: {} is not a time zone that this machine knows; write one such as Europe/Berlin, and install tzdata",
            quoted(&name.to_string_lossy())
        )),
    }
}
