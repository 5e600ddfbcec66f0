//! A clock, a countdown or a timer as data. Whoever sends the picture draws its present reading.

use std::{rc::Rc, time::Duration};

use super::{Dial, Patch, Stencil, Timer, WriterId, dial::DialReading};
use crate::{
    error::{Error, Result},
    invalid,
    system::time::Now,
    text::{self, Align, Cell, Place, Time},
};

/// A blinking value is lit for this long and then dark for as long, unless its writer has chosen another period.
pub(crate) const USUAL_BLINK: Duration = Duration::from_millis(500);
/// Two drawings of one reading never find quite the same time for the next. So little is no reason to save the picture.
const JITTER: Duration = Duration::from_millis(5);

/// A dial on some digits. Its reading lies over the value that it belongs to, whose own digits are blank.
#[derive(Clone, Debug, PartialEq)]
pub struct Readout {
    /// The command that started it. It is the same on every module of a row, and stays when a timer is changed.
    pub(crate) id: WriterId,
    pub dial: Dial,
    pub(crate) face: Rc<Face>,
    /// This module's share of the face's digits.
    pub(crate) stencil: Rc<Stencil>,
    pub(crate) drawn: Drawn,
}

/// How a dial's readings are put on the digits of a row.
#[derive(Debug, Default, PartialEq)]
pub struct Face {
    /// What each of the digits has.
    pub places: Vec<Place>,
    pub align: Option<Align>,
    /// Whether the separator is dark in each second's second half.
    pub blinks: bool,
}

/// The reading that was last due.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Drawn {
    pub(crate) lit: Patch,
    /// What shows in its place during the dark half of a blink.
    pub(crate) dark: Option<Patch>,
    /// When another is due, counted from the boot. `None` if the reading stands still.
    pub(crate) until: Option<Duration>,
}

impl Readout {
    /// It has a new id, lies on no module yet, and has not been drawn.
    pub fn new(dial: Dial, face: Face) -> Self {
        Self { id: WriterId::fresh(), dial, face: face.into(), stencil: Stencil::EMPTY.into(), drawn: Drawn::default() }
    }

    /// The timer that it shows, if it is one.
    pub fn timer(&self) -> Option<&Timer> {
        if let Dial::Timer(timer) = &self.dial { Some(timer) } else { None }
    }

    /// Whether its reading changes, and so would be wrong if it stayed. Only a paused timer's does not.
    pub(crate) fn is_running(&self) -> bool {
        self.dial.count().is_none_or(|count| !count.is_paused())
    }

    /// When it runs out, if it is a countdown that is running.
    pub(crate) fn zero(&self) -> Option<Duration> {
        self.dial.count()?.zero()
    }

    /// The present reading on the digits, or else why it does not fit.
    pub fn lay_out(&self, now: Now) -> Result<Time> {
        self.fit(&self.dial.read(now)?).map(|(_, time)| time)
    }

    /// The first spelling of a reading that fits; or else why the best does not.
    fn fit<'a>(&self, reading: &'a DialReading) -> Result<(&'a str, Time)> {
        let Face { places, align, .. } = &*self.face;
        let fit = |text: &'a String| Ok((text.as_str(), text::lay_out_time(text, places, *align)?));
        let fitting = reading.spellings.iter().find_map(|spelling| fit(spelling).ok());
        let with_days = |error| reading.days.and_then(|days| self.too_many_days(days)).unwrap_or(error);
        fitting.map_or_else(|| fit(&reading.spellings[0]), Ok).map_err(with_days)
    }

    /// `None` if the digits are too few for any number of days.
    fn too_many_days(&self, days: u64) -> Option<Error> {
        let Face { places, align, .. } = &*self.face;
        let fits = |nines: &String| text::lay_out_time(&format!("{nines}d"), places, *align).is_ok();
        let most = (1..places.len()).rev().map(|count| "9".repeat(count)).find(fits)?;
        Some(invalid!("that is {days} days, and these digits show at most {most}"))
    }

    /// Draws the reading that is due now. Each wait is worked out from a fresh reading, so no delay adds up.
    pub(super) fn draw(&mut self, now: Now) {
        let (lit, dark, wait) = self.cells(now);
        let is_near = |old: &Duration| *old > now.boot && old.abs_diff(now.boot + wait) < JITTER;
        let until = self.is_running().then(|| self.drawn.until.filter(is_near).unwrap_or(now.boot + wait));
        self.drawn = Drawn { lit: self.stencil.patch(&lit), dark: dark.map(|dark| self.stencil.patch(&dark)), until };
    }

    /// The reading, what shows in its place if a blink is dark now, and how long that lasts. Dashes stand for a reading
    /// that does not fit.
    fn cells(&self, now: Now) -> (Vec<Cell>, Option<Vec<Cell>>, Duration) {
        let dashes = || text::dashes(&self.face.places);
        let Ok(reading) = self.dial.read(now) else { return (dashes(), None, Duration::from_secs(1)) };
        let Ok((spelling, Time { lit, dark })) = self.fit(&reading) else {
            return (dashes(), None, reading.until_next(self.dial.pace("")));
        };
        if let Some(ringing_for) = self.zero().and_then(|zero| now.boot.checked_sub(zero)) {
            let (is_dark, wait) = half_of_blink(ringing_for);
            let dark = is_dark.then(|| lit.iter().map(|cell| cell.darkened()).collect());
            return (lit, dark, wait);
        }
        let wait = reading.until_next(self.dial.pace(spelling));
        if !self.face.blinks {
            return (lit, None, wait);
        }
        let (is_dark, until_next_half) = half_of_blink(reading.into_second);
        (lit, is_dark.then_some(dark), wait.min(until_next_half))
    }
}

/// Whether a blink that began this long ago is dark, and how long it stays as it is.
fn half_of_blink(elapsed: Duration) -> (bool, Duration) {
    let (halves, into_half) =
        (elapsed.as_nanos() / USUAL_BLINK.as_nanos(), elapsed.as_nanos() % USUAL_BLINK.as_nanos());
    (halves % 2 == 1, USUAL_BLINK - Duration::from_nanos(into_half as u64))
}
