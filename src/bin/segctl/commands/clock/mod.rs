//! `clock`: keeps a dial's reading on the digits.

mod dial;

use std::time::{Duration, Instant};

use anyhow::Result;
use dial::{Dial, Reading};
use jiff::{Timestamp, tz::TimeZone};
use segctl::{
    display::{Controls, Reach, Surface, schedule::BLINK_PHASE},
    invalid,
    parse::{names::quoted, units},
    picture::LayerName,
    system::signals,
    text::{self, Align, Cell, Place, Time},
};

use super::values::align;
use crate::{
    canvas::Canvas, exit::Status, open_display::OpenDisplay, runner::Runner, settings::Settings, terminal::streams,
};

#[derive(clap::Args)]
#[command(after_long_help = "\
Shows the local time until it is stopped, and then blanks its digits. The time changes on the second, and follows \
summer time and steps of the system clock. The default format is %H:%M, or %H:%M:%S on six digits or more. The time \
is placed so that it meets the display's colon. Without a colon it goes to the right.

--format takes the usual fields of strftime, such as %H, %I, %M, %S, %d and %m. %-I is the hour without a leading \
zero. Write each % as %% in a systemd unit, and as \\% in a crontab. The locale is ignored, so names are English, \
and %c, %r, %x and %X differ from those of date. %E and %O are refused.

%1N shows the tenths of the second, %2N the hundredths and %3N the thousandths. %N and %f have nine figures. Tenths \
give 10 pictures a second, and anything finer gives about 30.

TZ may name a zone, such as Europe/Berlin. It may also be a POSIX rule, which must say when any summer time begins \
and ends. Without TZ, the clock follows a change of /etc/localtime within five minutes.

--countdown takes a period such as 90s, 1h30m or 5:00. At its end it leaves 0:00 and exits with 0. A countdown and \
a stopwatch ignore steps of the system clock. If h:mm:ss does not fit, they show minutes and seconds. If those do \
not fit either, they show hours and minutes.

With --layer the clock lies over whatever else is written, and what is beneath comes back when it ends. It also \
ends, with status 0, if its layer is removed or replaced.

Examples:
  segctl clock --blink
  segctl clock --at 1-4 --format %-I:%M
  segctl clock --layer timer --countdown 5:00")]
pub struct ClockOptions {
    /// The format of the time, such as %-I:%M
    #[arg(long, value_name = "FORMAT", conflicts_with_all = ["countdown", "stopwatch"])]
    format: Option<String>,
    /// Darken the separator in each second's second half
    #[arg(long)]
    blink: bool,
    /// Count down from this, and exit
    #[arg(long, value_name = "PERIOD", value_parser = units::period, conflicts_with = "stopwatch")]
    countdown: Option<Duration>,
    /// Count up
    #[arg(long)]
    stopwatch: bool,
    /// Use only these digits, counted from 1
    #[arg(long, value_name = "N[-M]")]
    at: Option<String>,
    /// Put it on this layer, over what others write
    #[arg(long, value_name = "NAME", value_parser = LayerName::parse)]
    layer: Option<LayerName>,
    /// left, right or center
    #[arg(long, value_name = "SIDE", ignore_case = true, value_parser = align(), hide_possible_values = true)]
    align: Option<Align>,
    /// Also set the brightness, such as 7 or 50%
    #[arg(long, value_name = "LEVEL")]
    bright: Option<String>,
}

impl ClockOptions {
    /// Runs until a signal, or the end of a countdown.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let set_up = settings.set_up()?;
        let canvas = Canvas::new(
            self.layer.clone().map_or(Surface::Own, Surface::Layer),
            set_up.row.region(self.at.as_deref())?,
            set_up.row.inks(None, None)?,
            Controls::with_bright(self.bright.as_deref(), &set_up.row)?,
        );
        let mut dial = self.dial(canvas.places().len())?;
        self.check_format(&dial, canvas.places())?;

        let mut runner = canvas.runner(OpenDisplay::open(set_up)?);
        signals::catch()?;
        let outcome = self.tick(&mut dial, &canvas, &mut runner);
        runner.finish(outcome.map(|()| Status::Done))
    }

    fn dial(&self, digits: usize) -> segctl::error::Result<Dial> {
        match self.countdown {
            Some(period) => Ok(Dial::Countdown(period)),
            None if self.stopwatch => Ok(Dial::Stopwatch),
            None => Ok(Dial::local(self.format.as_deref(), digits, local_zone()?)),
        }
    }

    /// Refuses a dial that does not fit, and warns of a format that cannot do what was meant.
    fn check_format(&self, dial: &Dial, places: &[Place]) -> segctl::error::Result<()> {
        if let Some(format) = self.format.as_ref().filter(|format| !format.replace("%%", "").contains('%')) {
            streams::warn(format_args!(
                "--format {} has no field such as %H, so it never changes; write a single % in a shell, \
                 %% in a systemd unit, and \\% in a crontab",
                quoted(format)
            ));
        }
        let remedy = match dial {
            Dial::Local { .. } if places.len() >= 4 => {
                "choose a shorter --format, such as %H:%M, or give the clock more digits"
            }
            Dial::Local { .. } => "choose a shorter --format, such as %H or %M, or give the clock more digits",
            Dial::Countdown(_) => "choose a shorter --countdown, or give it more digits",
            Dial::Stopwatch => "give the stopwatch more digits",
        };
        let reading = dial.read(Timestamp::now(), Duration::ZERO)?;
        let time = self.lay_out(&reading, places).map_err(|error| invalid!("{error}; {remedy}"))?;
        if self.blink && self.format.is_some() && time.lit == time.dark {
            streams::warn("--format has no separator such as : or . for --blink to darken");
        }
        Ok(())
    }

    /// The first spelling of a reading that fits; or else why the best does not.
    fn lay_out(&self, reading: &Reading, places: &[Place]) -> segctl::error::Result<Time> {
        let lay_out = |spelling: &String| text::lay_out_time(spelling, places, self.align);
        let fitting = reading.spellings.iter().find_map(|spelling| lay_out(spelling).ok());
        fitting.map_or_else(|| lay_out(&reading.spellings[0]), Ok)
    }

    fn cells(&self, reading: &Reading, places: &[Place]) -> segctl::error::Result<Vec<Cell>> {
        let time = self.lay_out(reading, places)?;
        Ok(if self.blink && reading.into_second >= BLINK_PHASE && !reading.is_last { time.dark } else { time.lit })
    }

    /// Each wait is worked out from a fresh reading, so no delay adds up.
    fn tick(&self, dial: &mut Dial, canvas: &Canvas, runner: &mut Runner) -> Result<()> {
        let (places, pace) = (canvas.places(), dial.pace()?);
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
            let patches = |cells: &[Cell]| canvas.patches(runner.open.row(), cells);
            // The clock blanks its digits when it ends, because a time that stands still would be believed.
            let blanks: Vec<Cell> = cells.iter().map(|cell| cell.darkened()).collect();
            let afterwards = (self.layer.is_none() && !reading.is_last).then(|| patches(&blanks));
            let reach = if self.layer.is_some() { Reach::Ours } else { Reach::All };
            runner.show(canvas.steps(patches(&cells), afterwards), reach)?;
            if reading.is_last {
                runner.forget_lost_steps();
                return Ok(());
            }
            // The system's zone may be changed under us. jiff looks only every few minutes, and now there is time.
            // While tzdata is being upgraded it may find none, and then the last one stays.
            if let Dial::Local { zone, .. } = dial {
                *zone = TimeZone::try_system().unwrap_or_else(|_| zone.clone());
            }
            let mut wait = reading.until_next(pace);
            if self.blink {
                wait = wait.min(reading.until_next(BLINK_PHASE));
            }
            runner.wait(&[], Some(wait.saturating_sub(now.elapsed())))?;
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
            "TZ: {} is not a time zone that this machine knows; write one such as Europe/Berlin and install tzdata, \
             or a whole rule such as CET-1CEST,M3.5.0,M10.5.0/3",
            quoted(&name.to_string_lossy())
        )),
    }
}
