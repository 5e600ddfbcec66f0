//! Waits between the scans of a [`KeyWatch`], and hands out its events one at a time.

mod input_device;
mod key_codes;
mod uinput;

use std::{collections::VecDeque, io, os::fd::AsFd, time::Instant};

use anyhow::Result;
pub use input_device::{InputDevice, Keymap};
use segctl::{
    board::RowKey,
    running::{
        KeyChange, KeyWatch, Scanned,
        keys::{Action, Periods},
    },
    system::{
        signals::{self, Until},
        time::{since_1970, since_boot},
    },
};
use serde::Serialize;

use crate::{
    exit::Status,
    open_display::OpenDisplay,
    terminal::{
        keyboard::Keyboard,
        streams::{self, StdoutClosed},
    },
};

/// Something that a key did, as `--json` prints it.
#[derive(Serialize)]
pub struct KeyEvent {
    time: f64,
    event: &'static str,
    #[serde(rename = "key")]
    pub name: String,
    bytes: Vec<u8>,
    /// All the keys that are down now.
    pressed: Vec<String>,
    #[serde(skip)]
    pub key: RowKey,
    #[serde(skip)]
    pub action: Action,
}

impl KeyEvent {
    /// Prints it as one line.
    pub fn print(&self, json: bool) -> Result<()> {
        if json { streams::say_json(self) } else { streams::say(format_args!("{} {}", self.event, self.name)) }
    }
}

/// The keys of a display, watched.
pub struct Watch {
    keys: KeyWatch,
    pending: VecDeque<KeyEvent>,
    /// What presses simulated keys.
    pub keyboard: Option<Keyboard>,
    /// Where the events also go.
    pub device: Option<InputDevice>,
}

impl Watch {
    /// Refuses a display without keys. No key is scanned before the first call of [`Self::next`].
    pub fn new(open: &OpenDisplay, periods: Periods) -> Result<Self> {
        Ok(Self { keys: KeyWatch::new(open.row(), periods)?, pending: VecDeque::new(), keyboard: None, device: None })
    }

    /// Also lets the keyboard press keys, if they are simulated ones.
    pub fn with_keyboard(open: &mut OpenDisplay, periods: Periods) -> Result<Self> {
        let keyboard = if open.is_simulated() { Keyboard::attach(&open.row().keys())? } else { None };
        Ok(Self { keyboard, ..Self::new(open, periods)? })
    }

    /// The next event, or `None` if none has come by `deadline`.
    pub fn next(&mut self, open: &mut OpenDisplay, deadline: Option<Instant>) -> Result<Option<KeyEvent>> {
        while self.pending.is_empty() {
            let scan_time = Instant::now() + self.keys.due().saturating_sub(since_boot());
            match deadline.filter(|&deadline| deadline < scan_time) {
                Some(deadline) => return self.idle_until(open, deadline).map(|()| None),
                None => self.idle_until(open, scan_time)?,
            }
            self.scan(open)?;
        }
        let event = self.pending.pop_front();
        if let (Some(device), Some(event)) = (&mut self.device, &event) {
            device.follow(event.action, event.key)?;
        }
        Ok(event)
    }

    /// How to end when the wanted event has not come. A missing chip has been warned of already.
    pub fn timed_out(&self) -> Status {
        if self.keys.was_answered() { Status::NothingCame } else { Status::Failure }
    }

    /// How to end when the wanted events have come. It is a failure if one module of a row is not answering.
    pub fn status(&self) -> Status {
        if self.keys.has_lost_a_module() { Status::Failure } else { Status::Done }
    }

    /// The next press, passing over other events.
    pub fn next_press(&mut self, open: &mut OpenDisplay, deadline: Option<Instant>) -> Result<Option<KeyEvent>> {
        loop {
            match self.next(open, deadline)? {
                Some(event) if event.action != Action::Press => {}
                found => return Ok(found),
            }
        }
    }

    fn idle_until(&mut self, open: &mut OpenDisplay, time: Instant) -> Result<()> {
        let (stdin, stdout) = (io::stdin(), io::stdout());
        let conditions = [Until::Closed(stdout.as_fd()), Until::Readable(stdin.as_fd())];
        loop {
            let conditions = &conditions[..if self.keyboard.is_some() { 2 } else { 1 }];
            match signals::wait(conditions, Some(time.saturating_duration_since(Instant::now())))? {
                None => return Ok(()),
                Some(0) => return Err(StdoutClosed.into()),
                Some(_) => {
                    self.keyboard = self.keyboard.take().filter(|keyboard| keyboard.forward(&mut open.display));
                }
            }
        }
    }

    fn scan(&mut self, open: &mut OpenDisplay) -> Result<()> {
        match open.tick(|tick| self.keys.scan(tick.display))? {
            Scanned::Answered(changes) => {
                self.pending.extend(changes.into_iter().map(|KeyChange { action, key, bytes, pressed }| {
                    let (time, name) = (streams::json_seconds(since_1970()), open.row().key_name(key));
                    KeyEvent { time, event: action.name(), name, bytes, pressed, key, action }
                }))
            }
            Scanned::Silent(module, cause) => {
                if let Some(device) = &mut self.device {
                    device.release(|key| key.module == module)?;
                }
                match cause.map(|error| error.explained()) {
                    Some(cause) if open.display.is_joined() => {
                        streams::warn(format_args!("{}: {cause}", open.display.name(module)))
                    }
                    Some(cause) => streams::warn(cause),
                    None => {}
                }
            }
        }
        Ok(())
    }
}
