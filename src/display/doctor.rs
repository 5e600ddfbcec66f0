//! Checks the way from the kernel to the chip, one step at a time, and leaves the picture alone.

use super::{Display, Setup, Target};
use crate::{
    board::{Chip, chips::LedChip, mu203::Guesses},
    bus::{Speed, led::Timing, mu203::WINDOW},
    error::{Error, Result},
    gpio::Controller,
    input::units::{hex, spell_hertz},
    pins::{BUSY, DIO, Nanos, Pins},
    protocol::mu203,
};

/// A line that is still low after this long is being held there.
const LONGEST_RISE: Nanos = 2_000_000;
/// The median of several, because any one may be interrupted.
const RISE_SAMPLES: usize = 9;

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Ok,
    Skipped,
    Failed { remedy: String },
}

#[derive(Debug)]
pub struct Check {
    pub name: &'static str,
    pub verdict: Verdict,
    pub detail: String,
}

impl Check {
    fn ok(name: &'static str, detail: impl Into<String>) -> Self {
        Self { name, verdict: Verdict::Ok, detail: detail.into() }
    }

    pub fn skipped(name: &'static str, detail: impl Into<String>) -> Self {
        Self { name, verdict: Verdict::Skipped, detail: detail.into() }
    }

    fn failed(name: &'static str, detail: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { name, verdict: Verdict::Failed { remedy: remedy.into() }, detail: detail.into() }
    }

    fn from_error(name: &'static str, error: &Error) -> Self {
        Self::failed(name, error.to_string(), error.remedy().unwrap_or("see the kernel's log with dmesg".to_owned()))
    }

    pub fn has_failed(&self) -> bool {
        matches!(self.verdict, Verdict::Failed { .. })
    }
}

/// The checks that need no pins.
pub fn check_controller(wanted: Option<&str>) -> Vec<Check> {
    match Controller::find(wanted) {
        Ok(Controller { info, .. }) => vec![
            Check::ok("controller", format!("{} [{}], {} lines", info.name, info.label, info.num_lines)),
            Check::ok("permission", format!("/dev/{} may be read and written", info.name)),
        ],
        Err(ref error @ Error::NoPermission { ref device, .. }) => {
            vec![
                Check::ok("controller", format!("{} is there", device.display())),
                Check::from_error("permission", error),
            ]
        }
        Err(error) => vec![Check::from_error("controller", &error)],
    }
}

/// Every check, as far as those before it allow.
pub fn check_all(setup: Setup) -> Result<Vec<Check>> {
    let mut checks = match &setup.target {
        Target::Hardware(wiring) => check_controller(wiring.controller.as_deref()),
        Target::Simulator { .. } => vec![Check::ok("controller", "the simulator")],
    };
    if !checks.iter().any(Check::has_failed) {
        checks.extend(Display::open(setup)?.examine());
    }
    Ok(checks)
}

/// A rise time lies between the last reading that was low and the first that was high.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rise {
    low_at: Nanos,
    high_by: Option<Nanos>,
}

/// With STB high the chip ignores DIO, so pulling it low and letting go changes nothing.
fn time_rise(pins: &mut dyn Pins) -> Result<Rise> {
    let pulled = pins.set(DIO, 0)?;
    pins.wait_until(pulled + 5000);
    let released = pins.release(DIO)?;
    let mut rise = Rise { low_at: 0, high_by: None };
    while rise.high_by.is_none() && rise.low_at < LONGEST_RISE {
        let before = pins.now();
        match pins.is_high(DIO)? {
            true => rise.high_by = Some(pins.now() - released),
            false => rise.low_at = before - released,
        }
        pins.wait_until(before + 100);
    }
    Ok(rise)
}

fn micros(time: Nanos) -> String {
    format!("{:.1} µs", time as f64 / 1e3)
}

impl Display {
    pub(super) fn examine(&mut self) -> Vec<Check> {
        if let Err(error) = self.in_turn(|display, turn| display.port.hold(turn, |_| Ok(()))) {
            return vec![Check::from_error("lines", &error)];
        }
        let mut checks = vec![Check::ok("lines", format!("free: {}", self.port.describe_all()))];
        let mut add =
            |name, check: Result<Check>| checks.push(check.unwrap_or_else(|error| Check::from_error(name, &error)));
        match self.board.chip {
            Chip::Led(chip) if chip.keys.bytes == 0 => {
                add("chip", Ok(Check::skipped("chip", format!("the {} never answers; try `segctl demo`", chip.name))));
            }
            Chip::Led(chip) => {
                let rise = self.median_rise();
                let stuck_low = rise.as_ref().is_ok_and(|rise| rise.high_by.is_none());
                add(
                    "chip",
                    if stuck_low { Ok(Check::skipped("chip", "no answer can be read")) } else { self.check_answer() },
                );
                add("rise", rise.map(|rise| self.judge_rise(chip, rise)));
            }
            Chip::Mu203(guesses) => match self.check_window(guesses) {
                Err(error @ Error::BusyStuck { .. }) => add("busy", Err(error)),
                window => {
                    add("busy", Ok(Check::ok("busy", format!("{} falls", self.port.describe(BUSY)))));
                    add("window", window);
                }
            },
        }
        // That may be meant, so it is no failure.
        if self.recall().is_some_and(|picture| !picture.on || picture.asleep) {
            checks.push(Check::ok("light", "switched off, so writes stay dark until `segctl bright on`"));
        }
        checks
    }

    fn check_answer(&mut self) -> Result<Check> {
        let scan = self.scan_keys()?;
        Ok(match scan.down {
            Some(_) => Check::ok("chip", format!("answers a key read with {}", hex(&scan.bytes))),
            None => Check::failed(
                "chip",
                self.no_chip().to_string(),
                "check the chip's power and ground, and that STB, CLK and DIO are not swapped",
            ),
        })
    }

    fn median_rise(&mut self) -> Result<Rise> {
        let sample = |_| self.in_turn(|display, turn| display.port.hold(turn, time_rise));
        let mut rises: Vec<Rise> = (0..RISE_SAMPLES).map(sample).collect::<Result<_>>()?;
        rises.sort_unstable();
        Ok(rises[RISE_SAMPLES / 2])
    }

    fn judge_rise(&self, chip: &LedChip, rise: Rise) -> Check {
        let (wire, allowed) = (self.port.describe(DIO), Timing::new(chip, self.speed).read_low);
        let Some(high_by) = rise.high_by else {
            return Check::failed(
                "rise",
                format!("{wire} stays low"),
                "look for a short to ground, or a chip without power",
            );
        };
        let detail = format!("{wire} rises within {}; a read allows {}", micros(high_by), micros(allowed));
        if rise.low_at < allowed {
            return Check::ok("rise", detail);
        }
        // The next round speed whose low half is half as long again as the rise.
        let limit = 1_000_000_000 / (3 * high_by as u64);
        let round =
            (2..6).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power))).rfind(|&hertz| hertz <= limit);
        let speed = spell_hertz(round.unwrap_or(Speed::LOWEST_HERTZ));
        Check::failed("rise", detail, format!("use --speed {speed}, or add a pull-up of 1 to 4.7 kΩ from DIO to 3.3 V"))
    }

    /// Sends the remembered picture again, which is the only way to time a frame.
    fn check_window(&mut self, guesses: Guesses) -> Result<Check> {
        let took = self.in_turn(|display, turn| {
            let frame = mu203::frame(&display.remembered(), guesses);
            display.on_lcd_bus(turn, guesses, |bus| bus.frame(&frame))
        })?;
        Ok(Check::ok(
            "window",
            format!("a frame ends {} µs after BUSY falls; the limit is {}", took / 1000, WINDOW / 1000),
        ))
    }
}
