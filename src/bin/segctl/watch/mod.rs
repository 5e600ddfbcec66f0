//! Scans the keys on the watcher's schedule, and hands out its events one at a time.

mod input_device;
mod key_codes;

use std::{
    collections::VecDeque,
    io,
    os::fd::AsFd,
    time::{Duration, Instant, SystemTime},
};

use anyhow::Result;
pub use input_device::{InputDevice, Keymap};
use segctl::{
    board::{Row, RowKey},
    chips::Scan,
    display::keys::{Action, Periods, WatchEvent, Watcher},
    system::signals::{self, Until},
};
use serde::Serialize;

use crate::{
    exit::Status,
    open_display::OpenDisplay,
    terminal::keyboard::Keyboard,
    terminal::streams::{self, StdoutClosed},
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

/// The keys of one module, which is scanned on a schedule of its own.
struct Keypad {
    module: usize,
    watcher: Watcher,
    next_scan: Duration,
    has_scanned: bool,
    is_failing: bool,
}

/// The keys of a display, watched.
pub struct Watch {
    /// At least one.
    keypads: Vec<Keypad>,
    started: Instant,
    was_answered: bool,
    pending: VecDeque<KeyEvent>,
    /// What presses simulated keys.
    pub keyboard: Option<Keyboard>,
    /// Where the events also go.
    pub device: Option<InputDevice>,
}

impl Watch {
    /// Refuses a display without keys. No key is scanned before the first call of [`Self::next`].
    pub fn new(open: &OpenDisplay, periods: Periods) -> Result<Self> {
        let mut keypads = Vec::new();
        for (module, keypad) in open.row().keypads()? {
            let scan = periods.scan.max(keypad.recovers_from_read.unwrap_or_default());
            let keys = open.row().boards()[module].keys().into_iter().map(|(_, key)| key);
            let watcher = Watcher::new(keys, Periods { scan, ..periods });
            keypads.push(Keypad { module, watcher, next_scan: Duration::ZERO, has_scanned: false, is_failing: false });
        }
        let (started, pending) = (Instant::now(), VecDeque::new());
        Ok(Self { keypads, started, was_answered: false, pending, keyboard: None, device: None })
    }

    /// Also lets the keyboard press keys, if they are simulated ones.
    pub fn with_keyboard(open: &mut OpenDisplay, periods: Periods) -> Result<Self> {
        let keyboard = if open.is_simulated() { Keyboard::attach(&open.row().keys())? } else { None };
        Ok(Self { keyboard, ..Self::new(open, periods)? })
    }

    /// The next event, or `None` if none has come by `deadline`.
    pub fn next(&mut self, open: &mut OpenDisplay, deadline: Option<Instant>) -> Result<Option<KeyEvent>> {
        while self.pending.is_empty() {
            let due = (0..self.keypads.len()).min_by_key(|&index| self.keypads[index].next_scan).unwrap_or_default();
            let scan_time = self.started + self.keypads[due].next_scan;
            match deadline.filter(|&deadline| deadline < scan_time) {
                Some(deadline) => return self.idle_until(open, deadline).map(|()| None),
                None => self.idle_until(open, scan_time)?,
            }
            self.scan(open, due)?;
        }
        let event = self.pending.pop_front();
        if let (Some(device), Some(event)) = (&mut self.device, &event) {
            device.follow(event.action, event.key)?;
        }
        Ok(event)
    }

    /// How to end when the wanted event has not come. A missing chip has been warned of already.
    pub fn timed_out(&self) -> Status {
        if self.was_answered { Status::NoKey } else { Status::Failure }
    }

    /// How to end when the wanted events have come. It is a failure if one module of a row is not answering.
    pub fn status(&self) -> Status {
        let has_lost_a_module = self.keypads.len() > 1 && self.keypads.iter().any(|keypad| keypad.is_failing);
        if has_lost_a_module { Status::Failure } else { Status::Done }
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

    /// Scans the keypad with this index. In a row, one module's failure never ends the watch.
    fn scan(&mut self, open: &mut OpenDisplay, index: usize) -> Result<()> {
        let (is_alone, keypad) = (self.keypads.len() == 1, &mut self.keypads[index]);
        let module = keypad.module;
        let scan = match open.read(|display| display.module(module)?.scan_keys()) {
            Err(error) if !is_alone || (error.may_pass() && keypad.has_scanned) => {
                signals::check()?;
                Scan { bytes: Vec::new(), down: Err(error) }
            }
            Err(error) => return Ok(open.display.join_failures(vec![(module, error)])?),
            Ok(scan) => scan,
        };
        (keypad.has_scanned, keypad.is_failing) = (true, scan.down.is_err());
        self.was_answered |= scan.down.is_ok();
        if let (Some(device), Err(_)) = (&mut self.device, &scan.down) {
            device.release(|key| key.module == module)?;
        }
        let now = self.started.elapsed();
        let events = keypad.watcher.scanned(now, scan.down.as_deref().ok());
        keypad.next_scan = keypad.watcher.next_scan(now);
        for event in events {
            match (event, &scan.down) {
                (WatchEvent::ChipLost, Err(error)) if open.display.is_joined() => {
                    streams::warn(format_args!("{}: {}", open.display.name(module), error.explained()));
                }
                (WatchEvent::ChipLost, Err(error)) => streams::warn(error.explained()),
                (WatchEvent::ChipLost, Ok(_)) => {}
                (WatchEvent::Key(action, key), _) => self.pending.push_back(KeyEvent {
                    time: SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as f64 / 1e3,
                    event: action.name(),
                    name: open.row().key_name(RowKey { module, key }),
                    bytes: scan.bytes.clone(),
                    pressed: self.names_of_keys_down(open.row()),
                    key: RowKey { module, key },
                    action,
                }),
            }
        }
        Ok(())
    }

    fn names_of_keys_down(&self, row: &Row) -> Vec<String> {
        self.keypads.iter().flat_map(|keypad| row.boards()[keypad.module].key_names(&keypad.watcher.down())).collect()
    }
}
