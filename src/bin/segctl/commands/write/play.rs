//! The process of a `write` that keeps running: it reads lines, hands them to a [`Player`], and waits.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    display::Placement,
    error::Error,
    invalid,
    running::{NextAction, Player},
    system::{signals, time::since_boot},
    text::Layout,
};

use super::{
    compose::Composer,
    input::{Arrival, Arrivals},
};
use crate::{
    exit::Status,
    open_display::{OpenDisplay, Waiter},
    terminal::streams,
    writer_loop::WriterLoop,
};

/// A stream that ends within this time of its first line has only carried a value, as `echo 15 |` does.
const BRIEF: Duration = Duration::from_secs(1);

/// The lines of stdin, and how they have gone so far.
struct Stream<'a> {
    arrivals: Arrivals,
    composer: Composer<'a>,
    /// The number of the last line that was handed on, or 0.
    last_line: u64,
    /// An error ends the input, and is reported once the lines before it have had their time.
    outcome: Result<Status>,
}

/// Shows one text.
pub fn once(open: OpenDisplay, mut player: Player, layout: Layout) -> Result<Status> {
    let mut writer_loop = WriterLoop::new(player.new_writer(&open.display), open);
    player.schedule.add_line(since_boot(), "", layout);
    player.schedule.end_input();
    let outcome = play(&mut writer_loop, &mut player, None);
    writer_loop.finish(outcome.map(|()| Status::Done))
}

/// Shows the lines of stdin.
pub fn stream(open: OpenDisplay, mut player: Player, composer: Composer) -> Result<Status> {
    let mut writer_loop = WriterLoop::new(player.new_writer(&open.display), open);
    writer_loop.drive(|writer, context| player.await_lines(writer, context));
    let mut stream = Stream { arrivals: Arrivals::new(), composer, last_line: 0, outcome: Ok(Status::Done) };
    let outcome = play(&mut writer_loop, &mut player, Some(&mut stream));
    let outcome = outcome.and(stream.outcome).and_then(|status| {
        if stream.arrivals.time_open() < BRIEF {
            end_brief_stream(&mut writer_loop, &player)?;
        }
        Ok(status)
    });
    writer_loop.finish(outcome)
}

/// A page keeps the last value, as it would keep an argument. A layer goes, which may surprise.
fn end_brief_stream(writer_loop: &mut WriterLoop, player: &Player) -> Result<()> {
    let Some(age) = player.schedule.age_of_untimed_line(since_boot()) else { return Ok(()) };
    match player.placement() {
        Placement::Page(..) => writer_loop.drive(|writer, context| writer.release(context))?,
        Placement::Layer(name) if age < BRIEF => streams::hint(format_args!(
            "the layer {} goes with its stream, which has ended; to keep it, give the value as an argument, \
             or add --for or --stale",
            name.as_str()
        )),
        _ => {}
    }
    Ok(())
}

fn play(writer_loop: &mut WriterLoop, player: &mut Player, mut stream: Option<&mut Stream>) -> Result<()> {
    loop {
        signals::check()?;
        if let Some(stream) = stream.as_mut().filter(|_| player.schedule.wants_line()) {
            stream.hand_on_a_line(player);
        }
        let outcome = match writer_loop.drive(|writer, context| player.advance(writer, context)) {
            Ok(NextAction::Over) => return Ok(()),
            Ok(NextAction::Busy) => Ok(()),
            Ok(NextAction::Idle(time)) => wait(writer_loop, player, stream.as_deref_mut(), time),
            Err(error) => Err(error),
        };
        match (outcome, &mut stream) {
            (Err(refusal @ Error::Input(_)), Some(stream)) => stream.report(refusal),
            (outcome, _) => outcome?,
        }
    }
}

/// Returns at `time`, or when a line that is wanted may have come.
fn wait(
    writer_loop: &mut WriterLoop,
    player: &mut Player,
    stream: Option<&mut Stream>,
    time: Option<Duration>,
) -> segctl::error::Result<()> {
    let waited = match stream.filter(|_| player.schedule.wants_line()).map(|stream| stream.arrivals.more()) {
        Some(Some(line)) => writer_loop.wait_until(&[line], time),
        Some(None) => return Ok(()),
        None => writer_loop.wait_until(&[], time),
    };
    waited.map(drop).or_else(|error| writer_loop.drive(|writer, context| player.recover(writer, context, error)))
}

impl Stream<'_> {
    /// Hands the schedule a line, if one has arrived.
    fn hand_on_a_line(&mut self, player: &mut Player) {
        let arrival = if player.schedule.takes_only_latest() { self.arrivals.newest() } else { self.arrivals.next() };
        let (number, text) = match arrival {
            Ok(Arrival::NothingYet) => return,
            Ok(Arrival::Line(number, text)) => (number, text),
            // No line at all is an empty value.
            Ok(Arrival::End) if self.last_line == 0 && self.composer.has_fallback() => (1, String::new()),
            Ok(Arrival::End) => {
                if self.last_line == 0 {
                    self.outcome = Err(invalid!("stdin ended without a line to write").into());
                }
                return player.schedule.end_input();
            }
            Err(error) => {
                self.outcome = Err(error);
                return player.schedule.end_input();
            }
        };
        self.last_line = number;
        if text.is_empty() && *player.placement() != Placement::Own && !self.composer.has_fallback() {
            return player.schedule.add_gap(since_boot());
        }
        match self.composer.compose(&text).and_then(|layout| player.check(&layout).map(|()| layout)) {
            Ok(layout) => player.schedule.add_line(since_boot(), &text, layout),
            Err(error) => self.report(error),
        }
    }

    /// The stream goes on after a line that cannot be shown.
    fn report(&mut self, error: Error) {
        streams::complain(error.at(format_args!("line {}", self.last_line)));
        if self.outcome.is_ok() {
            self.outcome = Ok(Status::BadInput);
        }
    }
}
