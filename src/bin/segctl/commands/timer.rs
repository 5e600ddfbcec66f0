//! `timer`: starts, changes, reports or awaits the display's timer.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    invalid,
    parse::{names::quoted, units},
    picture::{Count, LayerName, Timer},
    running::{
        deadline,
        timer::{self, Face, Fate, TimerChange},
    },
    settings::Settings,
    system::{
        time::{since_1970, since_boot},
        zone,
    },
};
use serde::Serialize;

use super::{placement, values};
use crate::{
    exit::Status, open_display::OpenDisplay, terminal::streams, waiting::PictureWatch, writer_loop::WriterLoop,
};

/// A timer whose process is killed changes no file, so `timer wait` also looks this often.
const GLANCE: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
#[command(override_usage = "segctl timer [OPTIONS] <PERIOD>|up|until <TIME>
       segctl timer pause|resume|toggle|+<PERIOD>|-<PERIOD>|cancel|wait
       segctl timer")]
#[command(after_long_help = "\
A display has one timer. It lies on the layer `timer`, or on the page that --page names. Every form but `wait` \
returns at once. A running timer keeps a process in the background, and goes when that ends. After `kill -9` its \
digits go when the picture is next sent.

A period such as 5:00 or 1h30m starts a countdown, and `up` a stopwatch, in place of any earlier timer. `until` counts \
down to a time. It follows steps of the system clock, and cannot be paused.

That time is the next 06:30 or 7pm, a date such as 2027-09-13 or 13 Sep 2027, or a date and a time. It is local, unless \
it has a Z, an offset such as +01:00, or a zone such as Europe/Berlin. @1798761600 counts seconds from 1970. A date \
needs its year, and a date in figures must start with it.

+1m and -30s change the timer. Without a timer, or after its end, +1m starts one. Taking off more than is left runs it \
out. The options belong to a timer from its start, so +1m uses them only if it starts one.

At zero it blinks 0:00 until it is cancelled, or for a minute, or for --for. A timer on a page shows for all of that \
time. `wait` exits with 0 when the timer has run out. It exits with 3 if the timer is cancelled or replaced first, or \
if there is none.

If h:mm:ss does not fit, it shows minutes and seconds, or else hours and minutes, or else days, as in 263d. A \
countdown rounds those up. Decimals show where they fit, at up to 25 pictures a second.

Without a word, this prints `running`, `paused`, `over` or `none`, and the seconds that the timer reads.

Examples:
  segctl timer 5:00
  segctl timer -30s
  segctl timer toggle
  segctl timer --page trip until 2099-09-13
  segctl timer --json")]
pub struct TimerOptions {
    /// A period, up, until TIME, pause, resume, toggle, +PERIOD, -PERIOD, cancel or wait
    #[arg(value_name = "WHAT")]
    words: Vec<String>,
    /// Use only these digits, counted from 1
    #[arg(long, value_name = "N[-M]")]
    at: Option<String>,
    /// Put it on this page, which takes turns with others
    #[arg(long, value_name = "NAME", value_parser = LayerName::parse_page)]
    page: Option<LayerName>,
    /// How long that page shows, which it remembers [default: 5s]
    #[arg(long, value_name = "PERIOD", value_parser = values::nonzero_period, requires = "page")]
    page_time: Option<Duration>,
    /// Show tenths or hundredths of a second
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=2))]
    decimals: Option<u8>,
    /// Blink at zero for this long [default: 1m]
    #[arg(long = "for", value_name = "PERIOD", value_parser = values::nonzero_period)]
    rings_for: Option<Duration>,
}

enum Order {
    Report,
    Wait,
    Cancel,
    Change(TimerChange),
}

#[derive(Serialize)]
struct State {
    state: &'static str,
    /// `None` without a timer.
    seconds: Option<f64>,
}

fn parse_order(words: &[String]) -> segctl::error::Result<Order> {
    let Some((first, rest)) = words.split_first() else { return Ok(Order::Report) };
    let word = first.trim().to_lowercase();
    let change = match (word.as_str(), rest) {
        ("until", []) => return Err(invalid!("until needs a time; write {}", deadline::EXAMPLES)),
        ("until", time) => TimerChange::until(&time.join(" "), since_1970(), &zone::local()?)?,
        (_, [extra, ..]) => return Err(invalid!("timer takes one word, and {} is one too many", quoted(extra))),
        ("wait", _) => return Ok(Order::Wait),
        ("cancel", _) => return Ok(Order::Cancel),
        ("up", _) => TimerChange::CountUp,
        ("pause", _) => TimerChange::Pause,
        ("resume", _) => TimerChange::Resume,
        ("toggle", _) => TimerChange::Toggle,
        _ if word.starts_with('+') => TimerChange::Add(units::period(&word[1..])?),
        _ if word.starts_with('-') => TimerChange::TakeOff(units::period(&word[1..])?),
        _ if word.starts_with(char::is_alphabetic) => {
            return Err(invalid!(
                "timer has no word {}; give a period such as 5:00, or up, until, pause, resume, toggle, cancel or wait",
                quoted(first)
            ));
        }
        _ if word.ends_with("am") || word.ends_with("pm") => {
            return Err(invalid!("{} is a time of the day; write until before it", quoted(first)));
        }
        _ => TimerChange::CountDown(units::period(&word)?),
    };
    Ok(Order::Change(change))
}

impl TimerOptions {
    /// Does what the words say.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (order, face) = (parse_order(&self.words)?, self.face());
        let mut open = OpenDisplay::open(settings.display_config()?)?;
        if let Order::Change(change) = order {
            let wall = since_1970();
            let (writer, ticker, activity) = open.drive(|context| change.make(&face, context, wall))?;
            return WriterLoop::new(writer, open).follow(ticker, activity, true);
        }
        let found = open.drive(|context| timer::find(context.display));
        found.iter().try_for_each(|(place, timer)| face.check_suits(place, timer))?;
        match (order, found) {
            (Order::Cancel, _) => open.drive(timer::cancel)?,
            (Order::Wait, Some((_, timer))) => return wait(&mut open, &timer),
            (Order::Wait, None) => return Ok(Status::NothingCame),
            (_, found) => report(found.map(|(_, timer)| timer.count), settings.json()?)?,
        }
        Ok(Status::Done)
    }

    fn face(self) -> Face {
        let page = self.page.map(|name| placement::page(&name, self.page_time));
        Face { page, at: self.at, decimals: self.decimals, rings_for: self.rings_for }
    }
}

fn wait(open: &mut OpenDisplay, timer: &Timer) -> Result<Status> {
    let mut watch = PictureWatch::default();
    loop {
        watch.renew(&mut open.display);
        match open.drive(|context| timer::fate(context.display, timer)) {
            Fate::RunOut => return Ok(Status::Done),
            Fate::Gone => return Ok(Status::NothingCame),
            Fate::Pending(zero) => watch.wait(zero.unwrap_or(Duration::MAX).min(since_boot() + GLANCE))?,
        }
    }
}

fn report(count: Option<Count>, json: bool) -> Result<()> {
    let now = since_boot();
    let state = match count {
        None => "none",
        Some(count) if count.is_paused() => "paused",
        Some(count) if count.is_over(now) => "over",
        Some(_) => "running",
    };
    match (count.map(|count| streams::json_seconds(count.read(now))), json) {
        (seconds, true) => streams::say_json(&State { state, seconds }),
        (Some(seconds), false) => streams::say(format_args!("{state} {seconds}")),
        (None, false) => streams::say(state),
    }
}
