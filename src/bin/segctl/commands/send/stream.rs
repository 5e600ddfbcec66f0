//! `send -`: the frames on stdin, at the pace of their capture.

use std::{
    io,
    time::{Duration, Instant},
};

use anyhow::{Context, Result};
use nix::unistd::{Whence, lseek};
use segctl::{
    decode::{FrameToSend, Replay},
    settings::DisplayConfig,
    system::signals,
};

use crate::{
    open_display::OpenDisplay,
    terminal::{
        streams,
        streams::{Stdin, StdoutClosed},
    },
};

/// Sends every frame, and then draws a simulated chip.
pub fn send_stdin(config: DisplayConfig, json: bool) -> Result<()> {
    let (chip, connection) = (config.only_board("send")?.chip.clone(), config.connection(0)?);
    let new_replay = || Replay::new(chip.clone(), connection.interface.clone(), connection.speed);
    if Stdin::is_file() {
        // The file is read twice, so that it need not fit into memory.
        let start = lseek(io::stdin(), 0, Whence::SeekCur).context("cannot read stdin")?;
        each_frame(&mut new_replay(), |_, _| Ok(()))?;
        lseek(io::stdin(), start, Whence::SeekSet).context("cannot read stdin")?;
    }
    let (mut open, mut pace, mut replay) = (OpenDisplay::open(config)?, Pace::default(), new_replay());
    each_frame(&mut replay, |line, frame| {
        signals::sleep(frame.seconds.map_or(Duration::ZERO, |seconds| pace.wait_for(seconds)))?;
        match super::frame::send(&mut open, &frame.bytes, frame.answer_bytes, json) {
            // The frames matter even if nobody reads the answers.
            Err(error) if error.is::<StdoutClosed>() => Ok(()),
            sent => sent.with_context(|| format!("stdin, line {line}")),
        }
    })?;
    replay.warning().iter().for_each(streams::warn);
    open.draw();
    Ok(())
}

/// Hands each frame to `take`, with the number of its line.
fn each_frame(replay: &mut Replay, mut take: impl FnMut(u64, FrameToSend) -> Result<()>) -> Result<()> {
    let mut lines = Stdin::lines();
    while lines.advance().map_err(|error| error.at("stdin"))? {
        let number = lines.number();
        if let Some(frame) =
            replay.read(lines.line()).map_err(|error| error.at(format_args!("stdin, line {number}")))?
        {
            take(number, frame)?;
        }
    }
    Ok(replay.check_not_empty().map_err(|error| error.at("stdin"))?)
}

/// Keeps the times of a capture. They count from its first frame, so one late frame does not delay the rest.
#[derive(Default)]
struct Pace {
    /// The first frame's time in the capture, and when it was sent.
    first: Option<(f64, Instant)>,
    latest: f64,
}

impl Pace {
    /// How long to wait before the frame with this time. A time that goes back begins another capture.
    fn wait_for(&mut self, seconds: f64) -> Duration {
        if seconds < std::mem::replace(&mut self.latest, seconds) {
            self.first = None;
        }
        let (first, sent) = *self.first.get_or_insert((seconds, Instant::now()));
        Duration::from_secs_f64(seconds - first).saturating_sub(sent.elapsed())
    }
}
