//! `clock`: keeps a dial's reading on the digits.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    board::Row,
    display::Placement,
    invalid,
    parse::{names::quoted, units},
    picture::{Count, Dial, Face, Readout},
    running::{Canvas, ModuleStyle, NextAction, Ticker},
    settings::Settings,
    system::{
        time::{Now, since_1970},
        zone::{self, Zone},
    },
    text::Align,
};

use super::{placement::PlacementOptions, values::align};
use crate::{
    exit::Status,
    open_display::{OpenDisplay, Waiter},
    terminal::streams,
    writer_loop::WriterLoop,
};

#[derive(clap::Args)]
#[command(after_long_help = "\
Shows the local time until it is stopped, and then blanks its digits. It follows summer time and steps of the system \
clock. The default format is %H:%M, or %H:%M:%S on six digits or more. The time meets the display's colon, or else \
goes to the right.

--format takes the usual fields of strftime, such as %H, %-I, %M and %d. Write each % as %% in a systemd unit, and \
as \\% in a crontab. The locale is ignored, so names are English, and %c, %r, %x and %X differ from those of date. \
%E and %O are refused. %1N, %2N and %3N show parts of the second, in 10 to 30 pictures a second. %N and %f have nine \
figures.

--zone also takes a POSIX rule, which must say when any summer time begins and ends. TZ takes the same, but also \
moves the times of the configuration's `bright`. Without either, the clock follows a change of /etc/localtime within \
a minute.

--countdown takes a period such as 90s or 5:00. At its end it leaves 0:00 and exits with 0. It and --stopwatch read \
as `segctl timer` does, but cannot be paused.

With --detach, the keeper shows the clock. `segctl clear` ends a clock, with the same --layer or --page. Without \
either, writing any of its digits ends a detached clock too.

Examples:
  segctl clock --blink
  segctl clock --at 1-4 --format %-I:%M
  segctl clock --detach
  segctl clock --detach --page tokyo --zone Asia/Tokyo")]
pub struct ClockOptions {
    /// The format of the time, such as %-I:%M
    #[arg(long, value_name = "FORMAT", conflicts_with_all = ["countdown", "stopwatch"])]
    format: Option<String>,
    /// Show the time of this zone, such as Asia/Tokyo
    #[arg(long, value_name = "ZONE", value_parser = parse_zone, conflicts_with_all = ["countdown", "stopwatch"])]
    zone: Option<Zone>,
    /// Darken the separator in each second's second half
    #[arg(long)]
    blink: bool,
    /// Count down from this, and exit
    #[arg(long, value_name = "PERIOD", value_parser = units::period, conflicts_with = "stopwatch")]
    countdown: Option<Duration>,
    /// Count up
    #[arg(long)]
    stopwatch: bool,
    /// Return at once, and let it go on
    #[arg(long)]
    detach: bool,
    #[command(flatten)]
    placement: PlacementOptions,
    /// left, right or center
    #[arg(long, value_name = "SIDE", ignore_case = true, value_parser = align(), hide_possible_values = true)]
    align: Option<Align>,
    /// Also set the brightness, such as 7 or 50%
    #[arg(long, value_name = "LEVEL")]
    bright: Option<String>,
}

impl ClockOptions {
    /// Whether the command shows the clock itself.
    pub fn keeps_running(&self) -> bool {
        !self.detach
    }

    /// Runs until a signal or the end of a countdown, unless it is detached.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let config = settings.display_config()?;
        let mut ticker = self.ticker(&config.row)?;
        if config.dims_by_time() {
            warn_if_tz_moves_bright();
        }
        let mut open = OpenDisplay::open(config)?;
        if self.detach {
            open.apply(&ticker.detached(open.row()))?;
            open.check_value_goes_on()?;
            return Ok(Status::Done);
        }
        let mut writer_loop = WriterLoop::new(ticker.new_writer(&open.display), open);
        let outcome = follow(&mut writer_loop, &mut ticker);
        writer_loop.finish(outcome)
    }

    /// Refuses a dial that does not fit, and warns of a format that cannot do what was meant.
    fn ticker(&self, row: &Row) -> segctl::error::Result<Ticker> {
        let (region, styles) =
            (row.region(self.placement.at.as_deref())?, ModuleStyle::for_each_module(row, self.bright.as_deref())?);
        let canvas = Canvas::new(self.placement.named().unwrap_or(Placement::Own), region, styles);
        let (digits, now) = (canvas.places().len(), Now::read());
        // A layer or a page goes with its countdown. In the foreground, that is when the command ends.
        let leaves_zero = !self.detach || canvas.placement == Placement::Own;
        let (dial, remedy) = match self.countdown {
            Some(period) => (
                Dial::Count { count: Count::down(period, now.boot), leaves_zero },
                "choose a shorter --countdown, or give it more digits",
            ),
            None if self.stopwatch => {
                (Dial::Count { count: Count::up(now.boot), leaves_zero }, "give the stopwatch more digits")
            }
            None => (
                Dial::clock(
                    self.format.as_deref(),
                    digits,
                    self.zone.clone().map_or_else(Zone::checked_of_process, Ok)?,
                )?,
                match digits {
                    4.. => "choose a shorter --format, such as %H:%M, or give the clock more digits",
                    _ => "choose a shorter --format, such as %H or %M, or give the clock more digits",
                },
            ),
        };
        if let Some(format) = self.format.as_ref().filter(|format| !format.replace("%%", "").contains('%')) {
            streams::warn(format_args!(
                "--format {} has no field such as %H, so it never changes; write a single % in a shell, \
                 %% in a systemd unit, and \\% in a crontab",
                quoted(format)
            ));
        }
        let readout =
            Readout::new(dial, Face { places: canvas.places().to_vec(), align: self.align, blinks: self.blink });
        let time = readout.lay_out(now).map_err(|error| invalid!("{error}; {remedy}"))?;
        if self.blink && self.format.is_some() && time.lit == time.dark {
            streams::warn("--format has no separator such as : or . for --blink to darken");
        }
        Ticker::new(readout, canvas, now)
    }
}

/// Shows each reading when it is due. Each of them is also a refresh.
fn follow(writer_loop: &mut WriterLoop, ticker: &mut Ticker) -> Result<Status> {
    while let NextAction::Idle(time) = writer_loop.drive(|writer, context| ticker.advance(writer, context))? {
        writer_loop.open.wait_until(&[], time)?;
    }
    Ok(Status::Done)
}

/// A system that is on UTC mostly has no zone of its own, as in a container, and then `TZ` is meant for everything.
fn warn_if_tz_moves_bright() {
    let (own, system, now) = (Zone::of_process().rules_or_utc(), Zone::default().rules_or_utc(), since_1970());
    if zone::differ(&own, &system, now) && zone::differ(&system, &jiff::tz::TimeZone::UTC, now) {
        streams::warn(
            "TZ also moves the times of the configuration's `bright` away from the system's zone; \
             to move only the clock, give it --zone",
        );
    }
}

/// Refuses two values that `TZ` takes, and that nobody who gives them here means as `TZ` does.
fn parse_zone(text: &str) -> segctl::error::Result<Zone> {
    let offset =
        ["UTC", "GMT"].into_iter().find_map(|name| text.get(..3)?.eq_ignore_ascii_case(name).then(|| &text[3..]));
    let is_offset = |rest: &str| {
        rest.starts_with(['+', '-']) && !rest.contains(',') && rest.contains(|figure| ('1'..='9').contains(&figure))
    };
    if text.trim().is_empty() {
        return Err(invalid!("the zone is empty; write one such as Europe/Berlin"));
    }
    if offset.is_some_and(is_offset) {
        return Err(invalid!(
            "as a POSIX rule, that offset would count the other way; write a zone such as Europe/Berlin"
        ));
    }
    Zone::parse(text)
}
