//! `timer`: starts, changes, reports or awaits one of the display's timers.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    display::Placement,
    invalid,
    parse::{names::quoted, units},
    picture::{Count, LayerName},
    running::{
        deadline,
        timer::{PlacedTimer, TimerChange, TimerConflict, TimerSpec, TimerStatus},
    },
    settings::Settings,
    system::{
        time::{since_1970, since_boot},
        zone::Zone,
    },
    text::Label,
};
use serde::Serialize;

use super::{placement, values};
use crate::{exit::Status, open_display::OpenDisplay, terminal::streams, waiting::PictureWatch};

/// A step of the system clock changes no file unless a keeper runs, so `timer wait` also looks this often.
const GLANCE: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
#[command(override_usage = "segctl timer [OPTIONS] <PERIOD>|up|until <TIME>
       segctl timer pause|resume|toggle|+<PERIOD>|-<PERIOD>|cancel|wait
       segctl timer")]
#[command(after_long_help = "\
A period such as 5:00 or 1h30m starts a countdown, and `up` a stopwatch. Every form but `wait` returns at once, and \
the keeper shows the timer. Without a word, this prints `running`, `paused`, `over` or `none`, and the seconds that \
the timer reads.

A display has one timer without a name, and one for each --name. A timer lies on the layer `timer`, or on the layer \
of its name, or on its --page. A layer or a page holds one timer.

`until` counts down to a time, and cannot be paused. That is the next 06:30 or 7pm, a date such as 2027-09-13 or 13 \
Sep 2027, a date and a time, or seconds from 1970 after an @. It is local, unless it has a Z, an offset or a zone. A \
date needs its year, and a date in figures must start with it. The timer follows steps of the system clock. If a \
step jumps over a time of the day by more than a minute, it counts on to the next such time.

+1m and -30s change the timer. Without a timer, or after its end, +1m starts one, and only then uses the options.

At zero it blinks until it is cancelled, or for the time of --for. A timer on a page shows for all of that time. \
`wait` exits with 0 when the timer has run out. It exits with 3 if there is none, or if it is cancelled or replaced \
first.

If h:mm:ss does not fit, it shows minutes and seconds, or else hours and minutes, or else days, as in 263d. A \
countdown rounds days up, and a day is 24 hours. Decimals show where they fit, at up to 25 pictures a second.

Examples:
  segctl timer 5:00
  segctl timer -30s
  segctl timer toggle
  segctl timer --name egg --label E 3:00
  segctl timer --name trip --page trip until 2099-09-13
  segctl timer --json")]
pub struct TimerOptions {
    /// A period, up, until TIME, pause, resume, toggle, +PERIOD, -PERIOD, cancel or wait
    #[arg(value_name = "WHAT")]
    words: Vec<String>,
    /// Use the timer with this name, beside any others
    #[arg(long, value_name = "NAME", value_parser = LayerName::parse)]
    name: Option<LayerName>,
    /// Stands to the left of the time
    #[arg(long, value_name = "TEXT", value_parser = values::text())]
    label: Option<String>,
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
        ("until", time) => TimerChange::until(&time.join(" "), since_1970(), &Zone::checked_of_process()?)?,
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
        let (order, spec) = (parse_order(&self.words)?, self.spec());
        let mut open = OpenDisplay::open(settings.display_config()?)?;
        if let Order::Change(change) = order {
            return make_change(&mut open, &spec, &change);
        }
        let found = open.drive(|context| spec.find(context.display));
        found.iter().try_for_each(|placed| spec.check_suits(placed))?;
        match (order, found) {
            (Order::Cancel, _) => {
                let outcome = open.drive(|context| spec.cancel(context));
                outcome.and(open.check_keepers_have_started())?;
            }
            (Order::Wait, Some(placed)) => return wait(&mut open, &placed),
            (Order::Wait, None) => return Ok(Status::NothingCame),
            (_, found) => report(found.map(|placed| placed.timer.count), settings.json()?)?,
        }
        Ok(Status::Done)
    }

    fn spec(self) -> TimerSpec {
        let Self { name, at, label, decimals, rings_for, .. } = self;
        let page = self.page.map(|name| placement::page(&name, self.page_time));
        TimerSpec { name, page, at, label, decimals, rings_for }
    }
}

fn make_change(open: &mut OpenDisplay, spec: &TimerSpec, change: &TimerChange) -> Result<Status> {
    let outcome = open.drive(|context| spec.change(change, context));
    let kept = open.check_keepers_have_started();
    let conflict = outcome?;
    kept.and_then(|()| open.check_value_goes_on())?;
    if let Some(Ok(label)) = spec.label.as_ref().map(|text| Label::new(text, &open.row().places())) {
        streams::warn_of_missing_glyphs(&label.unknown);
    }
    conflict.map(describe).into_iter().for_each(streams::hint);
    Ok(Status::Done)
}

fn describe(conflict: TimerConflict) -> String {
    let timer = |name: Option<LayerName>| {
        name.map_or("the timer without a name".to_owned(), |name| format!("the timer {}", name.as_str()))
    };
    match conflict {
        TimerConflict::ReplacesUnnamed(placement) => {
            let place = match placement {
                Placement::Page(name, _) => format!("page {}", name.as_str()),
                Placement::Layer(_) | Placement::Own => "layer timer".to_owned(),
            };
            format!("this has replaced the timer on the {place}; to run both, give each a --name")
        }
        TimerConflict::TakesPlaceOf(name) => {
            format!("this has replaced {}; to run both, give each its own --page", timer(name))
        }
        TimerConflict::Hides(name) => {
            format!("this hides {}; to see both, give each its own --at or --page", timer(name))
        }
    }
}

fn wait(open: &mut OpenDisplay, timer: &PlacedTimer) -> Result<Status> {
    let mut watch = PictureWatch::default();
    loop {
        watch.renew(&mut open.display);
        match open.drive(|context| timer.status(context.display)) {
            TimerStatus::RunOut => return Ok(Status::Done),
            TimerStatus::Gone => return Ok(Status::NothingCame),
            TimerStatus::Pending(zero) => watch.wait(&[], zero.unwrap_or(Duration::MAX).min(since_boot() + GLANCE))?,
        };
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
