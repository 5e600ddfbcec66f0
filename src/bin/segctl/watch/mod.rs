//! The process of a key watch: it waits between the scans of a [`KeyWatch`], and passes its events on.

mod input_device;
mod key_codes;
mod uinput;

use std::{collections::VecDeque, io, os::fd::AsFd, time::Duration};

use anyhow::Result;
pub use input_device::{InputDevice, Keymap};
use segctl::{
    running::keys::{Action, KeyEvent, KeyWatch, Periods},
    system::signals::WaitFor,
};
use serde::Serialize;

use crate::{
    open_display::{OpenDisplay, Waiter},
    terminal::{
        keyboard::Keyboard,
        streams::{self, StdoutClosed},
    },
};

/// Prints an event as one line.
pub fn print_event(event: &KeyEvent, json: bool) -> Result<()> {
    #[derive(Serialize)]
    struct Fields<'a> {
        time: f64,
        event: &'a str,
        key: &'a str,
        bytes: &'a [u8],
        pressed: &'a [String],
    }
    let KeyEvent { time, action, name, bytes, pressed, .. } = event;
    if !json {
        return streams::say(format_args!("{} {name}", action.name()));
    }
    streams::say_json(&Fields { time: streams::json_seconds(*time), event: action.name(), key: name, bytes, pressed })
}

/// A key watch with what its process has beside the display: the terminal, and an input device.
pub struct KeyLoop {
    pub watch: KeyWatch,
    pending: VecDeque<KeyEvent>,
    /// What presses simulated keys.
    pub keyboard: Option<Keyboard>,
    /// Where the events also go.
    pub device: Option<InputDevice>,
    /// Whether a wait ends when there is something to read on stdin.
    pub stops_at_input: bool,
}

impl KeyLoop {
    /// Refuses a display without keys. No key is scanned before the first call of [`Self::next`].
    pub fn new(open: &OpenDisplay, periods: Periods) -> Result<Self> {
        let watch = KeyWatch::new(open.row(), periods)?;
        Ok(Self { watch, pending: VecDeque::new(), keyboard: None, device: None, stops_at_input: false })
    }

    /// A loop in which the keyboard presses the keys, if they are simulated ones.
    pub fn with_keyboard(open: &mut OpenDisplay, periods: Periods) -> Result<Self> {
        let keyboard = if open.is_simulated() { Keyboard::attach(&open.row().keys())? } else { None };
        Ok(Self { keyboard, ..Self::new(open, periods)? })
    }

    /// The next event, or `None` if none has come by `deadline`, which counts from the boot.
    pub fn next(&mut self, waiter: &mut impl Waiter, deadline: Option<Duration>) -> Result<Option<KeyEvent>> {
        let (stdin, stdout) = (io::stdin(), io::stdout());
        let conditions = [WaitFor::Closed(stdout.as_fd()), WaitFor::Readable(stdin.as_fd())];
        let deadline = deadline.unwrap_or(Duration::MAX);
        while self.pending.is_empty() {
            let conditions =
                if self.keyboard.is_some() || self.stops_at_input { &conditions } else { &conditions[..1] };
            match waiter.wait_until(conditions, Some(deadline.min(self.watch.next_due_time())))? {
                None if deadline < self.watch.next_due_time() => return Ok(None),
                None => self.scan(waiter.open())?,
                Some(0) => return Err(StdoutClosed.into()),
                Some(_) if self.stops_at_input => return Ok(None),
                Some(_) => _ = self.keyboard.take_if(|keyboard| !keyboard.forward(&mut waiter.open().display)),
            }
        }
        let event = self.pending.pop_front();
        if let (Some(device), Some(event)) = (&mut self.device, &event) {
            device.follow(event.action, event.key)?;
        }
        Ok(event)
    }

    /// The next press, passing over other events. `None` as for [`Self::next`].
    pub fn next_press(&mut self, waiter: &mut impl Waiter, deadline: Option<Duration>) -> Result<Option<KeyEvent>> {
        loop {
            match self.next(waiter, deadline)? {
                Some(event) if event.action != Action::Press => {}
                found => return Ok(found),
            }
        }
    }

    fn scan(&mut self, open: &mut OpenDisplay) -> Result<()> {
        self.pending.extend(open.drive(|context| self.watch.scan(context))?);
        self.device.as_mut().map_or(Ok(()), |device| device.release(|key| self.watch.is_silent(key.module)))
    }
}
