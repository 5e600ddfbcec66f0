//! What `timer` does to a display's one timer. The state lies in the picture, so any process can change or await it.

use std::time::Duration;

use jiff::tz::TimeZone;

use super::{
    canvas::{Canvas, ModuleStyle},
    context::{Context, NextAction},
    deadline,
    ticker::Ticker,
    writer::{WhenReplaced, Writer},
};
use crate::{
    display::{Change, Display, Placement},
    error::Result,
    invalid,
    parse::{names::quoted, units::LONGEST_PERIOD},
    picture::{Count, Direction, LayerName, Picture, Timer, WriterId},
};

/// How long a timer blinks at zero, unless it is given another time.
const USUAL_RING: Duration = Duration::from_secs(60);
/// The picture's file has room for five centuries.
const FURTHEST_YEARS: u32 = 200;

/// A change to the timer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TimerChange {
    CountDown(Duration),
    CountUp,
    /// Count down to this time of the wall clock, counted from 1970.
    CountDownTo(Duration),
    Pause,
    Resume,
    Toggle,
    Add(Duration),
    TakeOff(Duration),
}

/// How a timer is to look, as far as a command says.
#[derive(Default)]
pub struct Face {
    pub page: Option<Placement>,
    pub at: Option<String>,
    pub decimals: Option<u8>,
    pub rings_for: Option<Duration>,
}

/// What has become of a timer for which a process waits.
#[derive(Debug, PartialEq)]
pub enum Fate {
    /// With the time at which it will run out, if that is known.
    Pending(Option<Duration>),
    RunOut,
    /// It has been cancelled or replaced.
    Gone,
}

/// The layer on which a timer lies, unless it is given a page.
pub fn usual_place() -> Placement {
    Placement::Layer(LayerName::of_segctl("timer"))
}

/// The pictures of a display's modules as they are now.
fn pictures(display: &mut Display) -> Vec<Picture> {
    display.open_modules().map(|(_, module)| module.current_picture()).collect()
}

fn timer_in(picture: &Picture) -> Option<(Placement, Timer)> {
    let on_page =
        picture.pages.layers().find_map(|page| Some((Placement::Page(page.name.clone(), None), page.timer.clone()?)));
    on_page.or_else(|| picture.layers.iter().find_map(|layer| Some((usual_place(), layer.timer.clone()?))))
}

/// The display's timer, and where it lies.
pub fn find(display: &mut Display) -> Option<(Placement, Timer)> {
    pictures(display).iter().find_map(timer_in)
}

/// What has become of a timer that [`find`] has found.
pub fn fate(display: &mut Display, timer: &Timer) -> Fate {
    let pictures = pictures(display);
    match pictures.iter().filter_map(timer_in).find(|(_, present)| present.id == timer.id) {
        _ if pictures.iter().any(|picture| picture.run_out == Some(timer.id)) => Fate::RunOut,
        Some((_, present)) => Fate::Pending(present.count.zero()),
        None => Fate::Gone,
    }
}

/// Removes the timer, if there is one.
pub fn cancel(context: &mut Context) -> Result<()> {
    let changes = vec![Change::RemoveTimer; context.display.row().boards().len()];
    context.exclusively(|context| context.display.apply(&changes).and_then(|report| context.record(report)))
}

impl Face {
    /// A script may give the same options to every form of `timer`, but they cannot change a timer that has started.
    pub fn check_suits(&self, place: &Placement, timer: &Timer) -> Result<()> {
        let page_name =
            |place: &Placement| if let Placement::Page(name, _) = place { Some(name.clone()) } else { None };
        let differences = [
            ("--at", self.at.is_some() && self.at != timer.at),
            ("--page", self.page.as_ref().is_some_and(|page| page_name(page) != page_name(place))),
            ("--decimals", self.decimals.is_some_and(|decimals| decimals != timer.decimals)),
            ("--for", self.rings_for.is_some_and(|period| period != timer.rings_for)),
        ];
        match differences.into_iter().find(|&(_, differs)| differs) {
            Some((flag, _)) => Err(invalid!("the display's timer was started with another {flag}; leave that out")),
            None => Ok(()),
        }
    }

    fn start(&self, count: Count) -> (Placement, Timer) {
        let (decimals, rings_for) = (self.decimals.unwrap_or(0), self.rings_for.unwrap_or(USUAL_RING));
        let timer = Timer { id: WriterId::fresh(), count, at: self.at.clone(), decimals, rings_for };
        (self.page.clone().unwrap_or_else(usual_place), timer)
    }
}

impl TimerChange {
    /// Counts down to the time that the text means, which must be after `wall`. `zone` is the local one.
    pub fn until(text: &str, wall: Duration, zone: &TimeZone) -> Result<Self> {
        let target = Duration::try_from(deadline::parse(text, wall, zone)?.as_duration());
        match target.ok().filter(|&target| target > wall) {
            None => Err(invalid!("{} is in the past", quoted(text))),
            Some(target) if target - wall > FURTHEST_YEARS * LONGEST_PERIOD => {
                Err(invalid!("{} is too far away; a timer runs for at most {FURTHEST_YEARS} years", quoted(text)))
            }
            Some(target) => Ok(Self::CountDownTo(target)),
        }
    }

    /// Makes the change, and shows the timer through a new writer. The process that has shown it so far then ends.
    ///
    /// Returns the ticker that is to go on, and how its first step has gone. A paused timer needs no process.
    pub fn make(
        self,
        face: &Face,
        context: &mut Context,
        wall: Duration,
    ) -> Result<(Writer, Ticker, Result<NextAction>)> {
        context.exclusively(|context| {
            let (place, timer) = self.changed_timer(find(context.display), face, wall, context.now)?;
            let (row, is_paused) = (context.display.row(), timer.count.is_paused());
            let canvas =
                Canvas::new(place.clone(), row.region(timer.at.as_deref())?, ModuleStyle::for_each_module(row, None)?);
            let mut ticker = Ticker::of_timer(timer, canvas)?;
            ticker.lay_out_at(wall, context.now).map_err(|error| invalid!("{error}; give the timer more digits"))?;
            let mut writer = Writer::new(place, WhenReplaced::Exit, context.display);
            let activity = match is_paused {
                true => {
                    let report = context.display.apply(&ticker.changes_at(row, context.now)?)?;
                    context.record(report).map(|()| NextAction::Over)
                }
                false => ticker.advance(&mut writer, context, wall),
            };
            Ok((writer, ticker, activity))
        })
    }

    fn changed_timer(
        self,
        found: Option<(Placement, Timer)>,
        face: &Face,
        wall: Duration,
        now: Duration,
    ) -> Result<(Placement, Timer)> {
        if let Some(count) = self.new_count(found.as_ref().map(|(_, timer)| timer.count), wall, now) {
            return Ok(face.start(count));
        }
        let (place, timer) =
            found.ok_or_else(|| invalid!("the display has no timer; start one, as with `segctl timer 5:00`"))?;
        if !matches!(self, Self::Add(_)) {
            face.check_suits(&place, &timer)?;
        }
        Ok((place, Timer { count: self.changed_count(timer.count, now)?, ..timer }))
    }

    /// The count of the timer that this starts, if it starts one. `present` is the count that the display has.
    fn new_count(self, present: Option<Count>, wall: Duration, now: Duration) -> Option<Count> {
        match self {
            Self::CountDown(period) => Some(Count::down(period, now)),
            Self::Add(period) if present.is_none_or(|count| count.is_over(now)) => Some(Count::down(period, now)),
            Self::CountUp => Some(Count::up(now)),
            Self::CountDownTo(target) => {
                Some(Count { direction: Direction::DownTo(target), ..Count::down(target.saturating_sub(wall), now) })
            }
            _ => None,
        }
    }

    /// What a change that starts no timer makes of the present count. One that has run out stays as it is.
    fn changed_count(self, count: Count, now: Duration) -> Result<Count> {
        let (reading, is_fixed) = (count.read(now), matches!(count.direction, Direction::DownTo(_)));
        let moved = |by: &dyn Fn(Duration) -> Duration| {
            let direction = if let Direction::DownTo(time) = count.direction {
                Direction::DownTo(by(time))
            } else {
                count.direction
            };
            let runs_out = by(reading).is_zero() && !count.counts_up();
            Count { direction, reading: by(reading), since: (!count.is_paused() || runs_out).then_some(now) }
        };
        Ok(match self {
            _ if count.is_over(now) => count,
            Self::Pause | Self::Toggle if is_fixed => {
                return Err(invalid!("a timer that counts down to a time cannot be paused"));
            }
            Self::Resume | Self::Toggle if count.is_paused() => Count { since: Some(now), ..count },
            Self::Pause | Self::Toggle => Count { reading, since: None, ..count },
            Self::Add(period) => moved(&|time| time + period),
            Self::TakeOff(period) => moved(&|time| time.saturating_sub(period)),
            Self::Resume | Self::CountDown(_) | Self::CountUp | Self::CountDownTo(_) => count,
        })
    }
}
