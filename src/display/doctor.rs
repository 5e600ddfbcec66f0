//! Checks the way from the kernel to the chip, one step at a time, and leaves the picture alone.

use super::{Connection, Display, Target};
use crate::{
    board::Board,
    check::Check,
    error::{Error, Result},
    gpio::{self, Controller, device_tree::DeviceTree},
    input::names,
};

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
pub fn check_all(board: Board, connection: Connection) -> Result<Vec<Check>> {
    let mut checks = match &connection.target {
        Target::Hardware(wiring) => check_controller(wiring.controller.as_deref()),
        Target::Simulator(_) => vec![Check::ok("controller", "the simulator")],
    };
    if checks.iter().any(Check::has_failed) {
        return Ok(checks);
    }
    let mut display = Display::open(board, connection)?;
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

impl Display {
    /// The checks that take the lines.
    pub(crate) fn examine(&mut self) -> Vec<Check> {
        let probed = self.in_turn(|display, hold| {
            let picture = display.remembered().shown();
            Ok(display.port.talk(hold, |link| display.board.chip.driver.probe(link, &picture)))
        });
        let probed = match probed {
            Ok(probed) => probed,
            Err(error) => return vec![Check::from_error("lines", &error)],
        };
        let mut checks = vec![Check::ok("lines", format!("free: {}", self.port.describe_all()))];
        checks.extend(probed.unwrap_or_else(|error| vec![Check::from_error("chip", &error)]));
        checks.extend(self.port.take_warning().map(|doubt| Check::skipped("keys", doubt)));
        // That may be meant, so it is no failure.
        if self.recall().is_some_and(|picture| !self.board.chip.levels.is_lit(&picture)) {
            checks.push(Check::ok("light", "switched off, so writes stay dark until `segctl bright on`"));
        }
        checks
    }
}
