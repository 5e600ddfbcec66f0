//! `keys`: reads the keys once, or watches them.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    board::Row,
    chips::Detail,
    invalid,
    parse::units,
    running::keys::{KeyScanner, KeyWatch, Periods},
    settings::Settings,
    system::time::since_boot,
};
use serde::Serialize;

use super::values;
use crate::{
    exit::Status,
    open_display::OpenDisplay,
    terminal::streams,
    watch::{InputDevice, KeyLoop, Keymap, print_event},
};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("waiting").args(["watch", "wait"]))]
#[command(after_long_help = "\
Prints the names of the keys that are down. A key that the board does not name is called by its scan line and its \
input, as in KS2.K1.

--watch prints a line for each press and each release, and --wait prints the next key that is pressed. A key that \
is already down at the start gives no press. With both --hold and --repeat, the repeats begin after the hold.

--timeout counts from the last event. If the time runs out before any event, or before N of them with -n, the exit \
status is 3.

With the default --scan and --debounce, a watch sees a tap of 40 ms, and ignores a glitch of 2 ms. --tap adds its \
event just before the release. Without --hold, every press is a tap.

If the chip does not answer, plain `keys` fails with status 1, and so does a --timeout during which it never \
answered. A watch warns once, and goes on when the chip answers again. On a two-wire chip that is not joined to \
others, a watch fails if its very first read gets no answer.

On three wires and on a CH455, key bytes that are all ff mean that no chip answers. Key bytes that the chip would \
never send give a warning. A DIO that stays low gives a warning on three wires, and an error on two.

With --sim on a terminal, the keyboard presses the keys, and a legend says what to type.

--uinput also makes the keys an input device named segctl, which other programs read like a keyboard. Pair each key \
with a code, written as volumeup, KEY_VOLUMEUP or 115. A key that is itself named after a code, such as play, needs \
no pair. A key that the system acts on, such as power or sleep, always needs one. When the watch ends or the chip \
stops answering, every key of that device is released.

The keys that the system acts on are power, power2, sleep, suspend, restart, logoff, screenlock, sysrq, and those that \
switch radios off, such as wlan and rfkill. A key stays down for as long as it is held, and players such as Kodi then \
repeat it by themselves. --repeat helps only a program that reads /dev/input directly, because libinput drops repeat \
events.

A period is written 500ms, 2s, 1m30s, 1:30, 2h or 1d. A bare number is milliseconds.

Examples:
  segctl keys --json
  segctl keys --watch --hold 1s
  segctl -b led-and-key keys --watch --uinput S1=volumeup S2=volumedown
  segctl keys --wait --timeout 10s")]
pub struct KeysOptions {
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
    /// Stop after this long without an event
    #[arg(long, value_name = "PERIOD", requires = "waiting", value_parser = values::human_period)]
    timeout: Option<Duration>,
    /// How long a change must last [default: 10ms]
    #[arg(long, value_name = "PERIOD", requires = "waiting", value_parser = units::period_or_millis)]
    debounce: Option<Duration>,
    /// Add a hold event once a key is down this long
    #[arg(long, value_name = "PERIOD", requires = "watch", conflicts_with = "wait", value_parser = |text: &str| units::nonzero(values::human_period(text)?))]
    hold: Option<Duration>,
    /// Add repeat events while a key is down
    #[arg(long, value_name = "PERIOD", requires = "watch", conflicts_with = "wait", value_parser = values::nonzero_period_or_millis)]
    repeat: Option<Duration>,
    /// Add a tap event to a press that gave no hold
    #[arg(long, requires = "watch", conflicts_with = "wait")]
    tap: bool,
    /// The time between idle scans [default: 20ms]
    #[arg(long, value_name = "PERIOD", requires = "waiting", value_parser = values::nonzero_period_or_millis)]
    scan: Option<Duration>,
    /// Also make the keys a Linux input device
    #[arg(long, value_name = "KEY=CODE", num_args = 0.., requires = "watch", conflicts_with = "wait")]
    uinput: Option<Vec<String>>,
}

#[derive(Serialize)]
struct Snapshot {
    bytes: Vec<u8>,
    pressed: Vec<String>,
}

impl KeysOptions {
    /// Whether it reads the keys more than once.
    pub fn is_waiting(&self) -> bool {
        self.watch || self.wait
    }

    /// Also refuses a display without keys.
    fn periods(&self, row: &Row) -> segctl::error::Result<Periods> {
        for (module, keypad) in row.keypads()? {
            let (chip, least) = (row.boards()[module].chip.name, keypad.recovers_from_read.unwrap_or_default());
            if self.scan.is_some_and(|scan| scan < least) {
                return Err(invalid!("--scan: the {chip} needs {least:?} between two reads of its keys"));
            }
        }
        Ok(Periods {
            scan: self.scan.unwrap_or(Periods::DEFAULT.scan),
            debounce: self.debounce.unwrap_or(Periods::DEFAULT.debounce),
            hold: self.hold,
            repeat: self.repeat,
            taps: self.tap,
        })
    }

    /// Prints the keys that are down, the next press, or each event.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (config, json) = (settings.display_config()?, settings.json()?);
        let periods = self.periods(&config.row)?;
        let keymap =
            self.uinput.as_ref().map(|pairs| Keymap::parse(pairs, &config.row).map_err(|error| error.at("--uinput")));
        let keymap = keymap.transpose()?;
        keymap.iter().flat_map(|keymap| &keymap.warning).for_each(streams::warn);
        let mut open = OpenDisplay::open(config)?;
        if !self.is_waiting() {
            return snapshot(&mut open, json);
        }
        let mut keys = KeyLoop::with_keyboard(&mut open, periods)?;
        keys.device = keymap.map(InputDevice::create).transpose()?;
        if let Some(keyboard) = &mut keys.keyboard {
            keyboard.show_legend();
        }
        let deadline = || self.timeout.map(|timeout| since_boot() + timeout);
        if self.wait {
            let Some(press) = keys.next_press(&mut open, deadline())? else { return Ok(timed_out(&keys.watch)) };
            if json {
                print_event(&press, json)?
            } else {
                streams::say(&press.name)?
            }
            return Ok(finished(&keys.watch));
        }
        let mut count = 0;
        while Some(count) != self.num_events {
            match keys.next(&mut open, deadline())? {
                Some(event) => match &keys.keyboard {
                    Some(keyboard) => keyboard.above_legend(|| print_event(&event, json))?,
                    None => print_event(&event, json)?,
                },
                None if count < self.num_events.unwrap_or(1) => return Ok(timed_out(&keys.watch)),
                None => break,
            }
            count += 1;
        }
        Ok(finished(&keys.watch))
    }
}

/// How to end when the wanted event has not come. A missing chip has been warned of already.
fn timed_out(watch: &KeyWatch) -> Status {
    if watch.was_answered() { Status::NothingCame } else { Status::Failure }
}

/// How to end when the wanted events have come. It is a failure if one module of a row is not answering.
fn finished(watch: &KeyWatch) -> Status {
    if watch.has_lost_a_module() { Status::Failure } else { Status::Done }
}

/// The keys of the modules that answer are printed even if another fails.
fn snapshot(open: &mut OpenDisplay, json: bool) -> Result<Status> {
    let (mut snapshot, mut failures) = (Snapshot { bytes: Vec::new(), pressed: Vec::new() }, Vec::new());
    let keypads = open.row().keypads()?;
    for &(index, _) in &keypads {
        let scan = open.drive(|context| KeyScanner::default().scan(context, index, Detail::AllBits));
        match scan.and_then(|scan| Ok((scan.bytes, scan.down?))) {
            Ok((bytes, down)) => {
                snapshot.bytes.extend(bytes);
                snapshot.pressed.extend(open.row().boards()[index].key_names(&down));
            }
            Err(error) => failures.push((index, error)),
        }
    }
    if !json {
        snapshot.pressed.iter().try_for_each(streams::say)?;
    } else if failures.len() < keypads.len() {
        streams::say_json(&snapshot)?;
    }
    open.display.join_failures(failures)?;
    Ok(Status::Done)
}
