//! What `timer` does to a display's timers. They lie in the picture, so any process can change or await one.

use std::time::Duration;

use jiff::civil::Time;

use super::{
    canvas::{Canvas, ModuleStyle, RowValue},
    context::Context,
    deadline,
};
use crate::{
    board::Row,
    display::{Change, Display, Placement},
    error::Result,
    invalid,
    parse::{names::quoted, units, units::LONGEST_PERIOD},
    picture::{Count, Dial, Direction, Face, Layer, LayerName, Picture, Readout, Timer, WriterId},
    system::{time::Now, zone::Zone},
    text::Label,
};

/// How long a timer blinks at zero, unless it is given another time.
const USUAL_RING: Duration = Duration::from_secs(60);
/// The picture's file has room for five centuries.
const FURTHEST_YEARS: u32 = 200;

/// A change to a timer.
#[derive(Clone, Debug, PartialEq)]
pub enum TimerChange {
    CountDown(Duration),
    CountUp,
    /// Count down to this time of the wall clock, counted from 1970. It may have been given as a time of the day.
    CountDownTo(Duration, Option<(Time, Zone)>),
    Pause,
    Resume,
    Toggle,
    Add(Duration),
    TakeOff(Duration),
}

/// Which timer a command means, and how that is to look, as far as the command says.
#[derive(Default)]
pub struct TimerSpec {
    pub name: Option<LayerName>,
    pub page: Option<Placement>,
    pub at: Option<String>,
    pub label: Option<String>,
    pub decimals: Option<u8>,
    pub rings_for: Option<Duration>,
}

/// A timer with the place where it lies.
#[derive(Clone)]
pub struct PlacedTimer {
    id: WriterId,
    pub placement: Placement,
    pub timer: Timer,
}

/// What has become of a timer for which a process waits.
#[derive(Debug, PartialEq)]
pub enum TimerStatus {
    /// With the time at which it will run out, if that is known.
    Pending(Option<Duration>),
    RunOut,
    /// It has been cancelled or replaced.
    Gone,
}

/// What a timer that has just been started does to another that is still counting.
#[derive(Debug, PartialEq)]
pub enum TimerConflict {
    /// It has replaced the one without a name, which lay elsewhere.
    ReplacesUnnamed(Placement),
    /// It has taken the layer or the page of the timer with this name, or of the one without a name.
    TakesPlaceOf(Option<LayerName>),
    /// Its layer lies over that of the timer with this name, or of the one without a name.
    Hides(Option<LayerName>),
}

/// The pictures of a display's modules as they are now.
fn pictures(display: &mut Display) -> Vec<Picture> {
    display.open_modules().map(|(_, module)| module.current_picture()).collect()
}

fn timers_in(picture: &Picture) -> impl Iterator<Item = PlacedTimer> {
    let placed = |layer: &Layer, placement| {
        Some(PlacedTimer { id: layer.detached_id()?, placement, timer: layer.timer()?.clone() })
    };
    let on_pages =
        picture.pages.layers().filter_map(move |page| placed(page, Placement::Page(page.name.clone(), None)));
    on_pages.chain(picture.layers.iter().filter_map(move |layer| placed(layer, Placement::Layer(layer.name.clone()))))
}

impl PlacedTimer {
    /// What has become of it since it was found.
    pub fn status(&self, display: &mut Display) -> TimerStatus {
        let pictures = pictures(display);
        match pictures.iter().flat_map(timers_in).find(|present| present.id == self.id) {
            _ if pictures.iter().any(|picture| picture.run_out.contains(&self.id)) => TimerStatus::RunOut,
            Some(present) => TimerStatus::Pending(present.timer.count.zero()),
            None => TimerStatus::Gone,
        }
    }

    /// Refuses a display on which a change would split the timer, or move it.
    fn check_lies_on(&self, row: &Row) -> Result<()> {
        match self.timer.modules.filter(|&modules| modules != row.boards().len()) {
            Some(1) => Err(invalid!("this timer was started on one module; name only that module to change it")),
            Some(modules) => Err(invalid!("this timer lies on {modules} joined modules; name that row to change it")),
            None => row.region(self.timer.at.as_deref()).map(drop).map_err(|_| {
                invalid!("this timer was started on digits that the display no longer has; start it anew")
            }),
        }
    }

    /// What it does to a timer that was there before it was started.
    fn conflict_with(&self, other: PlacedTimer, row: &Row) -> Option<TimerConflict> {
        let is_in_same_place = name_of(&other.placement) == name_of(&self.placement);
        if other.timer.name == self.timer.name {
            let is_surprise = self.timer.name.is_none() && !is_in_same_place;
            return is_surprise.then_some(TimerConflict::ReplacesUnnamed(other.placement));
        }
        if is_in_same_place {
            return Some(TimerConflict::TakesPlaceOf(other.timer.name));
        }
        let digits = |placed: &Self| {
            let count = row.places().len();
            let span = placed.timer.at.as_ref().map_or(Some(0..count), |at| units::span(at, count, "digits").ok());
            span.filter(|_| matches!(placed.placement, Placement::Layer(_)))
        };
        let (own, others) = (digits(self)?, digits(&other)?);
        (own.start < others.end && others.start < own.end).then_some(TimerConflict::Hides(other.timer.name))
    }

    /// The changes that put it on a display. Refuses a reading or a label that does not fit.
    fn changes(self, row: &Row, now: Now) -> Result<Vec<Change>> {
        let Self { id, placement, timer } = self;
        let canvas = Canvas::new(placement, row.region(timer.at.as_deref())?, ModuleStyle::for_each_module(row, None)?);
        let label = Label::new(timer.label.as_deref().unwrap_or_default(), canvas.places());
        let label = label.map_err(|error| error.at("--label"))?;
        let face = Face { places: canvas.places()[label.width()..].to_vec(), ..Face::default() };
        let value = RowValue::of_readout(Readout { id, ..Readout::new(Dial::Timer(timer), face) }, &label.cells, now);
        Ok(canvas.changes(row, &value.map_err(|error| invalid!("{error}; give the timer more digits"))?))
    }
}

/// The name of the layer or the page, with whether it is a page.
fn name_of(placement: &Placement) -> Option<(&LayerName, bool)> {
    match placement {
        Placement::Own => None,
        Placement::Layer(name) => Some((name, false)),
        Placement::Page(name, _) => Some((name, true)),
    }
}

impl TimerSpec {
    /// The timer that has its name, if the display has one.
    pub fn find(&self, display: &mut Display) -> Option<PlacedTimer> {
        pictures(display).iter().flat_map(timers_in).find(|placed| placed.timer.name == self.name)
    }

    /// Removes that timer, if there is one.
    pub fn cancel(&self, context: &mut Context) -> Result<()> {
        let changes = vec![Change::RemoveTimer(self.name.clone()); context.display.row().boards().len()];
        context.exclusively(|context| context.display.apply(&changes).and_then(|report| context.record(report)))
    }

    /// Starts or changes that timer. Returns what a new one does to another that is still counting, if anything.
    pub fn change(&self, change: &TimerChange, context: &mut Context) -> Result<Option<TimerConflict>> {
        context.exclusively(|context| {
            let timers: Vec<PlacedTimer> = pictures(context.display).iter().flat_map(timers_in).collect();
            let (row, now) = (context.display.row(), context.display.time());
            let changed = self.changed(&timers, change, row, now)?;
            let is_new = timers.iter().all(|other| other.id != changed.id);
            let mut counting = timers.into_iter().filter(|other| is_new && !other.timer.count.is_over(now.boot));
            let conflict = counting.find_map(|other| changed.conflict_with(other, row));
            let report = context.display.apply(&changed.changes(row, now)?)?;
            context.record(report).map(|()| conflict)
        })
    }

    /// A script may give the same options to every form of `timer`, but they cannot change a timer that has started.
    pub fn check_suits(&self, PlacedTimer { placement, timer, .. }: &PlacedTimer) -> Result<()> {
        let differences = [
            ("--at", self.at.is_some() && self.at != timer.at),
            ("--page", self.page.as_ref().is_some_and(|page| name_of(page) != name_of(placement))),
            ("--label", self.label.is_some() && self.label != timer.label),
            ("--decimals", self.decimals.is_some_and(|decimals| decimals != timer.decimals)),
            ("--for", self.rings_for.is_some_and(|period| period != timer.rings_for)),
        ];
        match differences.into_iter().find(|&(_, differs)| differs) {
            Some((flag, _)) => Err(invalid!("the display's timer was started with another {flag}; leave that out")),
            None => Ok(()),
        }
    }

    fn changed(&self, timers: &[PlacedTimer], change: &TimerChange, row: &Row, now: Now) -> Result<PlacedTimer> {
        let earlier = timers.iter().find(|placed| placed.timer.name == self.name);
        let is_counting = earlier.is_some_and(|earlier| !earlier.timer.count.is_over(now.boot));
        match change {
            TimerChange::CountDown(period) => Ok(self.start(Count::down(*period, now.boot), None, row)),
            TimerChange::Add(period) if !is_counting => Ok(self.start(Count::down(*period, now.boot), None, row)),
            TimerChange::CountUp => Ok(self.start(Count::up(now.boot), None, row)),
            TimerChange::CountDownTo(target, time_of_day) => {
                Ok(self.start(Count::down_to(*target, now), time_of_day.clone(), row))
            }
            _ => {
                let mut placed = earlier.ok_or_else(|| self.no_such_timer(timers))?.clone();
                placed.check_lies_on(row)?;
                if !matches!(change, TimerChange::Add(_)) {
                    self.check_suits(&placed)?;
                }
                let count = change.changed_count(placed.timer.count, now.boot)?;
                // Once its end has been moved, it no longer counts down to that time of the day.
                placed.timer.time_of_day.take_if(|_| count.direction != placed.timer.count.direction);
                placed.timer.count = count;
                Ok(placed)
            }
        }
    }

    fn start(&self, count: Count, time_of_day: Option<(Time, Zone)>, row: &Row) -> PlacedTimer {
        let layer = self.name.clone().unwrap_or_else(|| LayerName::of_segctl("timer"));
        let timer = Timer {
            name: self.name.clone(),
            count,
            time_of_day,
            modules: Some(row.boards().len()),
            at: self.at.clone(),
            label: self.label.clone(),
            decimals: self.decimals.unwrap_or(0),
            rings_for: self.rings_for.unwrap_or(USUAL_RING),
        };
        PlacedTimer { id: WriterId::fresh(), placement: self.page.clone().unwrap_or(Placement::Layer(layer)), timer }
    }

    fn no_such_timer(&self, timers: &[PlacedTimer]) -> crate::error::Error {
        let other = timers.iter().find_map(|placed| placed.timer.name.as_ref()).map(LayerName::as_str);
        match (self.name.as_ref().map(LayerName::as_str), other) {
            (None, Some(other)) => invalid!("the display has no timer without a name; for {other}, add --name {other}"),
            (Some(name), _) => {
                invalid!("the display has no timer {name}; start it, as with `segctl timer --name {name} 5:00`")
            }
            (None, None) => invalid!("the display has no timer; start one, as with `segctl timer 5:00`"),
        }
    }
}

impl TimerChange {
    /// Counts down to the time that the text means, which must be after `wall`. `zone` is the local one.
    pub fn until(text: &str, wall: Duration, zone: &Zone) -> Result<Self> {
        let deadline::Deadline { instant, time_of_day } = deadline::parse(text, wall, zone)?;
        match Duration::try_from(instant.as_duration()).ok().filter(|&target| target > wall) {
            None => Err(invalid!("{} is in the past", quoted(text))),
            Some(target) if target - wall > FURTHEST_YEARS * LONGEST_PERIOD => {
                Err(invalid!("{} is too far away; a timer runs for at most {FURTHEST_YEARS} years", quoted(text)))
            }
            Some(target) => Ok(Self::CountDownTo(target, time_of_day)),
        }
    }

    /// What a change that starts no timer makes of the present count. One that has run out stays as it is.
    fn changed_count(&self, count: Count, now: Duration) -> Result<Count> {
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
        Ok(match *self {
            _ if count.is_over(now) => count,
            Self::Pause | Self::Toggle if is_fixed => {
                return Err(invalid!("a timer that counts down to a time cannot be paused"));
            }
            Self::Resume | Self::Toggle if count.is_paused() => Count { since: Some(now), ..count },
            Self::Pause | Self::Toggle => Count { reading, since: None, ..count },
            Self::Add(period) => moved(&|time| time + period),
            Self::TakeOff(period) => moved(&|time| time.saturating_sub(period)),
            Self::Resume | Self::CountDown(_) | Self::CountUp | Self::CountDownTo(..) => count,
        })
    }
}
