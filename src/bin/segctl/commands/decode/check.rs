//! `decode --check`: a verdict on the firmware that made a capture.

use anyhow::Result;
use segctl::{
    decode::{Audit, Audited, BreachCount, Margin, ShortestTime},
    parse::units::spell_rate,
};
use serde::Serialize;

use super::playback::Playback;
use crate::{exit::Status, terminal::streams};

#[derive(Serialize)]
struct Summary<'a> {
    verdict: &'static str,
    #[serde(flatten)]
    audited: &'a Audited,
}

/// Goes through the capture, and prints its summary.
pub fn check(mut playback: Playback, is_strict: bool, json: bool) -> Result<Status> {
    playback.refuse_unknown_chip()?;
    let mut audit = Audit::default();
    playback.each_event(|event, decoder, _| {
        audit.note(event, decoder);
        Ok(())
    })?;
    playback.finish()?;
    let audited = audit.finish(&playback.decoder, is_strict)?;
    playback.decoder.note_on_times().iter().for_each(streams::complain);
    let has_passed = audited.breaches.is_empty() && (!is_strict || audited.unjudged.is_empty());
    let summary = Summary { verdict: if has_passed { "pass" } else { "fail" }, audited: &audited };
    let printed = if json { streams::say_json(&summary) } else { streams::say(summary.lines().join("\n")) };
    // A breach decides the status even if nobody reads the summary.
    if has_passed { printed.map(|()| Status::Done) } else { Ok(Status::Failure) }
}

impl Summary<'_> {
    fn lines(&self) -> Vec<String> {
        let Audited { frames, clock_hz, breaches, times, unjudged } = self.audited;
        let clock = clock_hz.map_or("unknown, so no time is checked".to_owned(), spell_rate);
        let mut lines = vec![format!("frames   {frames}"), format!("clock    {clock}")];
        let width = times.iter().map(|time| time.name.len()).max().unwrap_or_default();
        lines.extend(times.iter().map(|time| time_line(time, width)));
        lines.extend(breaches.iter().map(breach_line));
        lines.extend(unjudged.iter().map(|what| format!("unjudged {what}")));
        lines.push(format!("verdict  {}", self.verdict));
        lines
    }
}

fn time_line(
    ShortestTime { name, shortest_ns, limit_ns, limit_is_guess, status }: &ShortestTime,
    width: usize,
) -> String {
    let remark = match status {
        Margin::Ok | Margin::Guess => "",
        Margin::Unproven => "; sample faster to tell whether that is too short",
        Margin::Fail => "; too short",
    };
    let limit = if *limit_is_guess { "guessed limit" } else { "limit" };
    format!("time     {name:<width$} {shortest_ns:>6} ns, {limit} {limit_ns} ns{remark}")
}

fn breach_line(BreachCount { breach, count, first }: &BreachCount) -> String {
    let when = match (count, first) {
        (1, None) => return format!("breach   {breach}"),
        (1, Some(seconds)) => format!("once, at {seconds:.6}"),
        (_, None) => format!("{count} times"),
        (_, Some(seconds)) => format!("{count} times, first at {seconds:.6}"),
    };
    format!("breach   {breach} ({when})")
}
