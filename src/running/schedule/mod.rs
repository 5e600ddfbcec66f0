//! Decides when each line of a `write` shows, and for how long. A pure state machine that is handed the time.

#[cfg(test)]
mod tests;

use std::time::Duration;

use super::writer::ValueKind;
use crate::text::{Cell, Layout};

/// While a scroll finishes its pass, its value is stored as going stale this long after the next step. That time
/// comes only if the command has been stopped.
const STALE_MARGIN: Duration = Duration::from_secs(1);

/// Nobody can follow a quicker scroll, and one without any pause would keep a core and the bus busy.
pub const LEAST_STEP: Duration = Duration::from_millis(10);

/// The options of `write` that have to do with time.
#[derive(Clone, Default)]
pub struct TimingOptions {
    /// From one step of a scroll to the next.
    pub step: Duration,
    /// How often a line scrolls; `None` is until another line comes.
    pub loops: Option<u64>,
    /// A line gives way to a newer one, whether or not it has been shown.
    pub latest: bool,
    /// The least time for which a line stays.
    pub dwell: Duration,
    pub stale: Option<StaleOption>,
    /// How long each line stays up as a notice.
    pub notice_for: Option<Duration>,
    /// Each line is a notice that is lit for this long, and then dark for as long.
    pub blink: Option<Duration>,
    /// On a page, the picture holds a line's whole scroll, so the schedule takes the line for one that stands still.
    pub is_page: bool,
}

/// What to show when no line has come for a while.
#[derive(Clone)]
pub struct StaleOption {
    pub after: Duration,
    pub text: Layout,
    /// The text, or dashes if that scrolls, for when nothing is there to scroll it.
    pub at_rest: Vec<Cell>,
}

impl TimingOptions {
    /// Whether lines lie on top of the picture, and are taken down again.
    pub fn is_notice(&self) -> bool {
        self.notice_for.is_some() || self.blink.is_some()
    }

    /// Whether lines lie on a page that goes after some time, for which no command waits.
    pub(super) fn is_timed_page(&self) -> bool {
        self.is_page && self.notice_for.is_some()
    }
}

/// What the digits show from now on.
pub(super) struct DueValue {
    pub(super) layout: Layout,
    pub(super) step: usize,
    pub(super) kind: ValueKind,
    /// A step of a scroll, which must not stay.
    pub(super) is_fragment: bool,
    /// When the present spell of blinking began.
    pub(super) beat_since: Duration,
    /// When the notice is over, and when the value is stale, unless another value comes first.
    pub(super) end: Option<Duration>,
    pub(super) stale_at: Option<Duration>,
    /// When the last line came.
    pub(super) came_at: Duration,
    /// For what stands in for a stale value: since when it does.
    pub(super) stale_since: Option<Duration>,
}

/// What is to be done now.
pub(super) enum Next {
    Show(Box<DueValue>),
    /// The notice's time is over, or a gap has come.
    TakeDown,
    /// Nothing until this time, or until a line comes.
    Wait(Option<Duration>),
    /// The input has ended, and all that is left is for the value to go stale, or for its page to go.
    LeaveToKeeper,
    Done,
}

struct Line {
    /// `None` for what stands in for a stale value.
    text: Option<String>,
    layout: Layout,
}

/// What is next on the display.
enum Waiting {
    Line(Line),
    /// An empty line, which takes a layer down.
    Gap,
}

/// The line on the display.
struct Showing {
    line: Line,
    since: Duration,
    /// When it was last written. The same line again keeps a notice up.
    renewed: Duration,
    step: usize,
    step_due: Duration,
    /// How many passes of its scroll have been shown to their end.
    passes: u64,
    /// Whether the same line has come again since the last value was due, and has put its end or its staleness off.
    has_new_times: bool,
}

/// The line that is showing, and the one that is next.
///
/// The caller hands it lines, and asks [`Self::next`] what to do until that says `Done`. It reads no clock and
/// touches no display, so it cannot fail.
pub struct Schedule {
    options: TimingOptions,
    showing: Option<Showing>,
    waiting: Option<Waiting>,
    /// When the last line came, or the stream began.
    last_line_at: Duration,
    /// Whether the value has gone stale since then.
    is_stale: bool,
    /// When the present spell of blinking began. New lines keep its beat.
    beat_since: Duration,
    input_has_ended: bool,
}

impl Schedule {
    /// Times count from `start`.
    pub(super) fn new(options: TimingOptions, start: Duration) -> Self {
        Self {
            options,
            showing: None,
            waiting: None,
            last_line_at: start,
            is_stale: false,
            beat_since: start,
            input_has_ended: false,
        }
    }

    pub(super) fn options(&self) -> &TimingOptions {
        &self.options
    }

    /// Whether it takes another line now. It keeps at most one in waiting, so memory stays flat.
    pub fn wants_line(&self) -> bool {
        let has_room = matches!(self.waiting, None | Some(Waiting::Line(Line { text: None, .. })));
        !self.input_has_ended && (has_room || self.options.latest)
    }

    /// Whether lines that have piled up may be skipped.
    pub fn takes_only_latest(&self) -> bool {
        self.options.latest
    }

    /// Takes a line that [`Self::wants_line`] asked for.
    pub fn add_line(&mut self, now: Duration, text: &str, layout: Layout) {
        (self.last_line_at, self.is_stale) = (now, false);
        let lets_it_run_on = self.options.latest && self.is_scrolling();
        match &mut self.showing {
            Some(showing) if lets_it_run_on && showing.line.text.as_deref() == Some(text) => {
                showing.renewed = now;
                showing.has_new_times = self.options.notice_for.is_some() || self.options.stale.is_some();
                self.waiting = None;
            }
            _ => self.waiting = Some(Waiting::Line(Line { text: Some(text.to_owned()), layout })),
        }
    }

    /// Takes an empty line that [`Self::wants_line`] asked for, and that is to take the layer down.
    pub fn add_gap(&mut self, now: Duration) {
        (self.last_line_at, self.is_stale, self.waiting) = (now, false, Some(Waiting::Gap));
    }

    /// No more lines will come.
    pub fn end_input(&mut self) {
        self.input_has_ended = true;
    }

    /// How long the present line has been showing. `None` if there is none, or if an option says how long it stays.
    pub fn age_of_untimed_line(&self, now: Duration) -> Option<Duration> {
        let is_timed = self.options.is_notice() || self.options.stale.is_some() || !self.options.dwell.is_zero();
        self.showing.as_ref().filter(|_| !is_timed).map(|showing| now.saturating_sub(showing.since))
    }

    /// Forgets the line that is showing, because it has been replaced or refused.
    pub(super) fn give_way(&mut self) {
        self.showing = None;
    }

    /// Says what to do now. The schedule moves on as if the caller had done it.
    pub(super) fn next(&mut self, now: Duration) -> Next {
        if self.stale_time().is_some_and(|time| time <= now) {
            self.is_stale = true;
            let fallback = self.options.stale.as_ref().map(|stale| Line { text: None, layout: stale.text.clone() });
            self.waiting = fallback.map(Waiting::Line);
        }
        if self.handover_time().is_some_and(|time| time <= now) {
            return self.show_waiting_line(now);
        }
        if self.notice_end().is_some_and(|time| time <= now) {
            self.showing = None;
            return Next::TakeDown;
        }
        if self.advance(now) {
            return self.due_value(ValueKind::Continuation);
        }
        let step_due = self.showing.as_ref().filter(|_| self.is_scrolling()).map(|showing| showing.step_due);
        // The last line gets its time too, before whatever runs next can write over it.
        let dwell_end = self.dwell_end().filter(|&time| self.input_has_ended && time > now);
        let has_last_line = self.input_has_ended && self.waiting.is_none() && self.showing.is_some();
        if has_last_line && dwell_end.is_none() && self.options.is_timed_page() {
            return Next::LeaveToKeeper;
        }
        let times = [self.handover_time(), self.notice_end(), step_due, dwell_end];
        let is_over = self.input_has_ended && !(self.options.blink.is_some() && self.showing.is_some());
        match (times.into_iter().flatten().min(), self.stale_time()) {
            (None, None) if is_over => Next::Done,
            (None, Some(_)) if is_over => Next::LeaveToKeeper,
            (time, stale_time) => Next::Wait(time.into_iter().chain(stale_time).min()),
        }
    }

    fn is_scrolling(&self) -> bool {
        let loops = self.options.loops.filter(|_| !self.options.is_notice());
        let goes_on = |showing: &Showing| loops.is_none_or(|loops| showing.passes < loops);
        let scrolls = |showing: &Showing| showing.line.layout.scrolls() && !self.options.is_page;
        self.showing.as_ref().is_some_and(|showing| scrolls(showing) && goes_on(showing))
    }

    /// `None` while a line waits, which is no silence.
    pub(super) fn stale_time(&self) -> Option<Duration> {
        Some(
            self.last_line_at + self.options.stale.as_ref().filter(|_| self.waiting.is_none() && !self.is_stale)?.after,
        )
    }

    fn dwell_end(&self) -> Option<Duration> {
        let showing = self.showing.as_ref().filter(|showing| showing.line.text.is_some())?;
        Some(showing.since + self.options.dwell)
    }

    /// When the waiting line may show; `None` if there is none, or a scroll has to get further first.
    fn handover_time(&self) -> Option<Duration> {
        self.waiting.as_ref()?;
        let Some(showing) = &self.showing else { return Some(Duration::ZERO) };
        let is_endless = self.options.loops.is_none() || self.options.is_notice();
        let is_between_passes = is_endless && showing.step + 1 == showing.line.layout.step_count();
        let gives_way = self.options.latest || showing.line.text.is_none() || !self.is_scrolling() || is_between_passes;
        gives_way.then(|| self.dwell_end().unwrap_or_default())
    }

    fn notice_end(&self) -> Option<Duration> {
        Some(self.showing.as_ref()?.renewed + self.options.notice_for?)
    }

    fn show_waiting_line(&mut self, now: Duration) -> Next {
        let Some(Waiting::Line(line)) = self.waiting.take() else {
            self.showing = None;
            return Next::TakeDown;
        };
        if self.showing.is_none() {
            self.beat_since = now;
        }
        let step_due = now + self.options.step;
        self.showing =
            Some(Showing { line, since: now, renewed: now, step: 0, step_due, passes: 0, has_new_times: false });
        self.due_value(ValueKind::New)
    }

    /// Moves the scroll on, and says whether there is a new value to show. No step is ever skipped.
    fn advance(&mut self, now: Duration) -> bool {
        let is_scrolling = self.is_scrolling();
        let Some(showing) = &mut self.showing else { return false };
        let takes_a_step = is_scrolling && showing.step_due <= now;
        if takes_a_step {
            let steps = showing.line.layout.step_count();
            showing.step = (showing.step + 1) % steps;
            showing.step_due = now + self.options.step;
            showing.passes += u64::from(showing.step + 1 == steps);
        }
        std::mem::take(&mut showing.has_new_times) || takes_a_step
    }

    fn due_value(&self, kind: ValueKind) -> Next {
        let showing = self.showing.as_ref().expect("a line is showing");
        let (is_fragment, is_value) = (self.is_scrolling(), showing.line.text.is_some());
        let next_step = (is_fragment && !self.options.latest).then(|| showing.step_due + STALE_MARGIN);
        let too_old = self
            .options
            .stale
            .as_ref()
            .filter(|_| is_value)
            .map(|stale| if self.is_stale { showing.since } else { self.last_line_at + stale.after });
        Next::Show(Box::new(DueValue {
            layout: showing.line.layout.clone(),
            step: showing.step,
            kind: if is_value { kind } else { ValueKind::Fallback },
            is_fragment,
            beat_since: self.beat_since,
            end: self.notice_end(),
            came_at: self.last_line_at,
            stale_since: (!is_value).then_some(showing.since),
            stale_at: too_old.and_then(|time| [Some(time), self.dwell_end(), next_step].into_iter().flatten().max()),
        }))
    }
}
