//! Checks the way from the kernel to the chip, one step at a time, and leaves the picture alone.

use super::{Display, Setup, Target};
use crate::{
    board::{Chip, chips::LedChip, mu203::Guesses},
    bus::{Speed, led::Timing, mu203::WINDOW},
    error::{Error, Result},
    gpio::{self, Controller, device_tree::DeviceTree},
    input::{
        names,
        units::{hex, spell_hertz},
    },
    pins::{BUSY, DIO, Nanos, Pins},
    protocol::mu203,
};

/// A line that is still low after this long is being held there.
const LONGEST_RISE: Nanos = 2_000_000;
const RISE_STEP: Nanos = 100;
/// A reading that is interrupted comes late and finds DIO high, so each is taken several times.
const READINGS: usize = 3;
/// Letting go of DIO is a longer call than lowering CLK, so more of a rise hides in it.
const RISE_MARGIN: Nanos = 1000;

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
            Check::ok("controller", format!("{}, {} lines", gpio::describe(&info), info.num_lines)),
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
    if checks.iter().any(Check::has_failed) {
        return Ok(checks);
    }
    let mut display = Display::open(setup)?;
    if let Some(lines) = display.port.lines().filter(|lines| lines.controller.is_header()) {
        checks.push(check_pins(DeviceTree::of_this_machine().as_ref(), lines.all()));
    }
    if !checks.iter().any(Check::has_failed) {
        checks.extend(display.examine());
    }
    Ok(checks)
}

/// Comes before any line is taken, because taking one would break its bus until a reboot.
pub(super) fn check_pins(tree: Option<&DeviceTree>, wires: &[(String, u32)]) -> Check {
    let Some(tree) = tree else {
        return Check::skipped("pins", "there is no device tree to say whether I²C, SPI or the UART uses one");
    };
    let mut clashes = Vec::new();
    for claim in tree.claims() {
        let taken = wires.iter().filter(|(_, line)| claim.lines.contains(line));
        let taken: Vec<String> = taken.map(|(wire, line)| format!("{wire} (line {line})")).collect();
        if !taken.is_empty() {
            clashes.push(format!("{claim} uses {}", names::listed(&taken)));
        }
    }
    if clashes.is_empty() {
        return Check::ok("pins", "the device tree gives none of them to I²C, SPI or the UART");
    }
    Check::failed("pins", clashes.join(", and "), "wire other pins, or switch that off with raspi-config and reboot")
}

/// With STB high the chip ignores DIO, so pulling it low and letting go changes nothing.
fn is_high_after(pins: &mut dyn Pins, delay: Nanos) -> Result<bool> {
    let mut high = true;
    for _ in 0..READINGS {
        let pulled = pins.set(DIO, 0)?;
        pins.wait_until(pulled + 5000);
        let released = pins.release(DIO)?;
        pins.wait_until(released + delay);
        high &= pins.is_high(DIO)?;
        pins.drive(DIO)?;
    }
    Ok(high)
}

/// The shortest delay after which DIO reads high, as a key read would count it. `None` if it stays low.
fn time_rise(pins: &mut dyn Pins) -> Result<Option<Nanos>> {
    let (mut too_short, mut enough) = (-RISE_STEP, LONGEST_RISE);
    while enough - too_short > RISE_STEP {
        let middle = too_short + (enough - too_short) / RISE_STEP / 2 * RISE_STEP;
        if is_high_after(pins, middle)? { enough = middle } else { too_short = middle }
    }
    Ok((enough < LONGEST_RISE).then_some(enough))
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
                let rise = self.in_turn(|display, turn| display.port.hold(turn, time_rise));
                let stuck_low = rise.as_ref().is_ok_and(Option::is_none);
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

    fn judge_rise(&self, chip: &LedChip, rise: Option<Nanos>) -> Check {
        let (wire, allowed) = (self.port.describe(DIO), Timing::new(chip, self.speed).read_low - RISE_MARGIN);
        let Some(rise) = rise else {
            return Check::failed(
                "rise",
                format!("{wire} stays low"),
                "look for a short to ground, or a chip without power",
            );
        };
        let when = if rise == 0 { "at once".to_owned() } else { format!("after {}", micros(rise)) };
        let detail = format!("{wire} reads high {when}; a key read allows {}", micros(allowed));
        if rise <= allowed {
            return Check::ok("rise", detail);
        }
        // The next round speed whose low half is half as long again as the rise.
        let limit = 1_000_000_000 / (3 * (rise + RISE_MARGIN) as u64);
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
