//! Checks the way from the kernel to the chip, one step at a time, and leaves the picture alone.

mod chip;
mod clock;
mod keys;
mod naming;
mod order_report;
mod picture;
mod pins;
mod sharing;
mod swaps;
#[cfg(test)]
mod tests;

pub use chip::check_chip;
pub use naming::NamedLine;
pub use sharing::{Configured, check_sharing};
pub(crate) use swaps::{Outcome, orders, search as search_orders};

use crate::{
    board::Board,
    bus::{BusName, Start, kernel::KernelBus},
    chips::{Check, Chip},
    display::{Connection, Module, Target},
    error::{Error, Result},
    gpio::{self, Controller, device_tree::DeviceTree},
    invalid,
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

/// The checks of a kernel bus that send nothing.
fn check_bus(name: BusName) -> Vec<Check> {
    let is_there = Check::ok("bus", format!("the kernel's {} bus {name} is on", name.kind()));
    match KernelBus::open(name, Vec::new()) {
        Ok(_) => vec![is_there, Check::ok("permission", format!("{name} may be read and written"))],
        Err(error @ Error::NoPermission { .. }) => vec![is_there, Check::from_error("permission", &error)],
        Err(error) => vec![Check::from_error("bus", &error)],
    }
}

/// Warns of a chip that may not keep to its own addresses. No other address is tried, because that could upset a
/// device.
fn check_addresses(chip: &Chip) -> Option<Check> {
    chip.protocol.takes_every_address.then(|| {
        Check::warned(
            "addresses",
            "a chip of this kind has been seen to answer at all 127 addresses, which upsets other devices on the bus",
            "if the bus has any other device, wire the display to two free pins, and name them with --clk and --dio",
        )
    })
}

/// Runs the checks in order. It stops early if a failure makes the later ones pointless or unsafe.
pub fn check_all(board: Board, connection: Connection, named: &[NamedLine]) -> Result<Vec<Check>> {
    check_with(board, connection, named, |module| {
        let mut checks = check_chip(module);
        if !checks.iter().any(Check::has_failed) {
            checks.push(match chip::with_lines(module, clock::check_clock) {
                (_, Some(timed)) => timed.unwrap_or_else(|error| Check::from_error("clock", &error)),
                (lines_are_taken, None) => lines_are_taken,
            });
        }
        let picture = module.current_picture();
        checks.extend(picture::check_visibility(module.board(), &picture));
        checks.extend(picture::check_freshness(module));
        let pins = module.board().digit_pins();
        checks.extend(pins.map(|pins| Check::ok("digits", format!("from the left, they are driven on {pins}"))));
        checks.push(picture::check_folder(module));
        checks.push(Check::skipped(
            "panel",
            "its supply voltage, its LEDs and their order cannot be verified from here; watch `segctl demo`",
        ));
        checks
    })
}

/// Tries the named lines in each order, and reports the flags with which a chip answers.
pub fn try_swaps(board: Board, mut connection: Connection, named: &[NamedLine]) -> Result<Vec<Check>> {
    if !board.chip.can_answer() {
        let chip = board.chip.name;
        return Err(invalid!(
            "--swaps needs an answer, and the {chip} never gives one; try each order with `segctl demo`"
        ));
    }
    if let Some(bus) = connection.target.bus() {
        return Err(invalid!(
            "--swaps cannot reorder the wires of {bus}, whose pins are fixed; run `segctl doctor` without it"
        ));
    }
    if let Target::Lines(wiring) = &mut connection.target {
        wiring.neighbours = Default::default();
    }
    // Any of the lines may lead to the chip's data pin, so none is driven from the start.
    let interface = connection.interface.clone();
    for wire in &mut connection.interface.0 {
        wire.start = Start::Released;
    }
    check_with(board, connection, named, |module| order_report::check_orders(module, &interface, named))
}

/// The checks that take no line, and then, unless one has failed, those of `examine`.
fn check_with(
    board: Board,
    connection: Connection,
    named: &[NamedLine],
    examine: impl FnOnce(&mut Module) -> Vec<Check>,
) -> Result<Vec<Check>> {
    let mut checks = match &connection.target {
        Target::Lines(wiring) => check_controller(wiring.controller.as_deref()),
        Target::Bus(bus) => check_bus(*bus),
        Target::Simulator(_) => vec![Check::ok("controller", "the simulator")],
    };
    if checks.iter().any(Check::has_failed) {
        return Ok(checks);
    }
    // Lines may be named too, by a setting that the bus has overruled. They are then no part of the report.
    let is_on_a_bus = connection.target.bus().is_some();
    let mut module = Module::open(board, connection)?;
    if is_on_a_bus {
        checks.extend(check_addresses(&module.board().chip));
        checks.extend(examine(&mut module));
        return Ok(checks);
    }
    let is_header = module.transport.lines().is_none_or(|lines| lines.controller.is_header());
    match module.transport.lines() {
        Some(lines) if is_header => {
            checks.extend(pins::name_header_pins(lines.all()));
            let chip_bus = module.board().chip.kernel_bus();
            checks.push(pins::check_pins(DeviceTree::of_this_machine().as_ref(), lines.all(), chip_bus));
        }
        Some(_) => {
            checks.push(Check::skipped("header", "this controller is not a Pi's header, so its pins are not known"))
        }
        None => checks.extend(pins::name_header_pins(&pins::simulated_wires(named))),
    }
    if !checks.iter().any(Check::has_failed) {
        checks.extend(examine(&mut module));
    }
    if is_header {
        pins::suggest_header_pins(&mut checks, named);
    }
    Ok(checks)
}
