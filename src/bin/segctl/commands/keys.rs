use std::time::{Duration, Instant};

use anyhow::Result;
use segctl::{input::units, keys::Periods};
use serde::Serialize;

use crate::{exit::Status, session::Session, settings::Settings, terminal::streams, watch::Watch};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("waiting").args(["watch", "wait"]))]
#[command(after_help = "\
A key that the board does not name is called by its scan line and input, as in KS2.K1. A key that is \
already down at the start gives no press. Periods are written 500us, 20ms, 1.5s or 2m.

Examples:
  segctl keys --json
  segctl keys --watch --hold 1s
  segctl keys --wait --timeout 10s")]
pub struct Options {
    /// Print press and release events until stopped
    #[arg(long)]
    watch: bool,
    /// Print the next key that is pressed, and exit
    #[arg(long)]
    wait: bool,
    /// Stop watching after N events
    #[arg(short, long, value_name = "N", requires = "watch", conflicts_with = "wait")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    num_events: Option<u64>,
    /// Stop after this long without an event; exit with 3 if there was none, or fewer than N
    #[arg(long, value_name = "PERIOD", requires = "waiting", value_parser = units::period)]
    timeout: Option<Duration>,
    /// How long a change must last to count [default: 10ms]
    #[arg(long, value_name = "PERIOD", requires = "waiting", value_parser = units::period)]
    debounce: Option<Duration>,
    /// Add a hold event when a key has been down this long
    #[arg(long, value_name = "PERIOD", requires = "watch", conflicts_with = "wait", value_parser = units::nonzero_period)]
    hold: Option<Duration>,
    /// Add a repeat event at this interval while a key is down, after any hold
    #[arg(long, value_name = "PERIOD", requires = "watch", conflicts_with = "wait", value_parser = units::nonzero_period)]
    repeat: Option<Duration>,
}

#[derive(Serialize)]
struct Snapshot {
    bytes: Vec<u8>,
    pressed: Vec<String>,
}

impl Options {
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (board, json) = (settings.board()?, settings.json()?);
        board.chip.keypad()?;
        let mut session = Session::open(settings, board)?;
        if !self.watch && !self.wait {
            return snapshot(&mut session, json);
        }
        let debounce = self.debounce.unwrap_or(Periods::DEFAULT.debounce);
        let mut watch = Watch::with_keyboard(&mut session, Periods { debounce, hold: self.hold, repeat: self.repeat })?;
        let deadline = || self.timeout.map(|timeout| Instant::now() + timeout);
        if self.wait {
            let Some(press) = watch.next_press(&mut session, deadline())? else { return Ok(watch.timed_out()) };
            if json {
                press.print(json)?
            } else {
                streams::say(&press.name)?
            }
            return Ok(Status::Done);
        }
        let mut count = 0;
        while Some(count) != self.num_events {
            match watch.next(&mut session, deadline())? {
                Some(event) => event.print(json)?,
                None if count < self.num_events.unwrap_or(1) => return Ok(watch.timed_out()),
                None => break,
            }
            count += 1;
        }
        Ok(Status::Done)
    }
}

fn snapshot(session: &mut Session, json: bool) -> Result<Status> {
    let scan = session.read(|display| display.scan_keys())?;
    let pressed = session.display.board.key_names(&scan.down?);
    if json {
        streams::say_json(&Snapshot { bytes: scan.bytes, pressed })?;
    } else {
        pressed.iter().try_for_each(streams::say)?;
    }
    Ok(Status::Done)
}
