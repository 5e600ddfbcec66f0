//! `clock`: keeps a dial's reading on the digits.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    board::Row,
    display::Placement,
    invalid,
    parse::{names::quoted, units},
    picture::Count,
    running::{Canvas, Dial, ModuleStyle, Ticker, WhenReplaced, Writer},
    settings::Settings,
    system::{
        time::{since_1970, since_boot},
        zone,
    },
    text::Align,
};

use super::{placement::PlacementOptions, values::align};
use crate::{exit::Status, open_display::OpenDisplay, terminal::streams, writer_loop::WriterLoop};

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

--countdown takes a period such as 90s, 1h30m or 5:00. At its end it leaves 0:00 and exits with 0. It and --stopwatch \
read as `segctl timer` does, but cannot be paused.

With --layer the clock lies over whatever else is written, and what is beneath comes back when it ends. On a layer \
or a page it also ends, with status 0, if that is removed or replaced.

With --detach the command returns, and the clock goes on in the background. On the display's own picture it then ends \
when any of its digits is written, and blanks the others.

Examples:
  segctl clock --blink
  segctl clock --at 1-4 --format %-I:%M
  segctl clock --detach --page time")]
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
    /// Runs until a signal, or the end of a countdown.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let config = settings.display_config()?;
        let mut ticker = self.ticker(&config.row)?;
        let stays = *ticker.placement() == Placement::Own && !self.detach;
        let open = OpenDisplay::open(config)?;
        let when_replaced = if stays { WhenReplaced::Overwrite } else { WhenReplaced::Exit };
        let mut writer_loop =
            WriterLoop::new(Writer::new(ticker.placement().clone(), when_replaced, &open.display), open);
        let progress = writer_loop.advance(&mut ticker);
        writer_loop.follow(ticker, progress, self.detach)
    }

    /// Refuses a dial that does not fit, and warns of a format that cannot do what was meant.
    fn ticker(&self, row: &Row) -> segctl::error::Result<Ticker> {
        let (region, styles) =
            (row.region(self.placement.at.as_deref())?, ModuleStyle::for_each_module(row, self.bright.as_deref())?);
        let canvas = Canvas::new(self.placement.named().unwrap_or(Placement::Own), region, styles);
        let (digits, now) = (canvas.places().len(), since_boot());
        let (dial, remedy) = match self.countdown {
            Some(period) => (
                Dial::Counting { count: Count::down(period, now), decimals: 0 },
                "choose a shorter --countdown, or give it more digits",
            ),
            None if self.stopwatch => {
                (Dial::Counting { count: Count::up(now), decimals: 0 }, "give the stopwatch more digits")
            }
            None => (
                Dial::local(self.format.as_deref(), digits, zone::local()?),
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
        let mut ticker = Ticker::new(dial, canvas)?;
        (ticker.align, ticker.blinks) = (self.align, self.blink);
        let time = ticker.lay_out_at(since_1970(), now).map_err(|error| invalid!("{error}; {remedy}"))?;
        if self.blink && self.format.is_some() && time.lit == time.dark {
            streams::warn("--format has no separator such as : or . for --blink to darken");
        }
        Ok(ticker)
    }
}
