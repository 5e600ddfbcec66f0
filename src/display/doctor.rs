//! Checks the way from the kernel to the chip, one step at a time, and leaves the picture alone.

pub use super::naming::NamedLine;
use super::{
    Connection, Display, Target, naming,
    swaps::{self, Outcome},
};
use crate::{
    board::Board,
    check::{Check, Verdict},
    chips::STAYS_LOW_REMEDY,
    error::{Error, Result},
    gpio::{self, Controller, device_tree::DeviceTree, header},
    input::names,
    invalid,
    pins::{Interface, Start},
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
pub fn check_all(board: Board, connection: Connection, named: &[NamedLine]) -> Result<Vec<Check>> {
    check_with(board, connection, named, |display| {
        let mut checks = display.examine();
        checks.push(display.check_folder());
        checks.push(Check::skipped(
            "panel",
            "its supply voltage, its LEDs and their order cannot be verified from here; watch `segctl demo`",
        ));
        checks
    })
}

/// Tries the named lines in each order, and reports the flags with which a chip answers.
pub fn try_swaps(board: Board, mut connection: Connection, named: &[NamedLine]) -> Result<Vec<Check>> {
    if !board.chip.driver.can_answer() {
        let chip = board.chip.name;
        return Err(invalid!(
            "--swaps needs an answer, and the {chip} never gives one; try each order with `segctl demo`"
        ));
    }
    if let Target::Hardware(wiring) = &mut connection.target {
        wiring.neighbours.clear();
    }
    // Any of the lines may lead to the chip's data pin, so none is driven from the start.
    let interface = connection.interface.clone();
    for wire in &mut connection.interface.0 {
        wire.start = Start::Released;
    }
    check_with(board, connection, named, |display| display.examine_orders(&interface, named))
}

/// The checks that take no line, and then, unless one has failed, those of `examine`.
fn check_with(
    board: Board,
    connection: Connection,
    named: &[NamedLine],
    examine: impl FnOnce(&mut Display) -> Vec<Check>,
) -> Result<Vec<Check>> {
    let mut checks = match &connection.target {
        Target::Hardware(wiring) => check_controller(wiring.controller.as_deref()),
        Target::Simulator(_) => vec![Check::ok("controller", "the simulator")],
    };
    if checks.iter().any(Check::has_failed) {
        return Ok(checks);
    }
    let mut display = Display::open(board, connection)?;
    let is_header = display.port.lines().is_none_or(|lines| lines.controller.is_header());
    match display.port.lines() {
        Some(lines) if is_header => {
            checks.extend(name_header_pins(lines.all()));
            checks.push(check_pins(DeviceTree::of_this_machine().as_ref(), lines.all()));
        }
        Some(_) => checks.push(Check::skipped("header", "this is no Raspberry Pi's, so its pins are not known")),
        None => checks.extend(name_header_pins(&simulated_wires(named))),
    }
    if !checks.iter().any(Check::has_failed) {
        checks.extend(examine(&mut display));
    }
    if is_header {
        suggest_header_pins(&mut checks, named);
    }
    Ok(checks)
}

fn simulated_wires(named: &[NamedLine]) -> Vec<(String, u32)> {
    named.iter().filter_map(|line| Some((line.flag.to_uppercase(), line.offset()?))).collect()
}

/// `None` if there are no wires.
fn name_header_pins(wires: &[(String, u32)]) -> Option<Check> {
    let mut places = Vec::new();
    for (wire, line) in wires {
        places.push(match header::pin_of(*line) {
            Some(pin) => format!("{wire} (line {line}) is pin {pin}"),
            None => format!("{wire} (line {line}) has no pin"),
        });
    }
    (!places.is_empty()).then(|| Check::ok("header", places.join(", ")))
}

/// Where no chip has answered, adds that the numbers may be those of pins.
fn suggest_header_pins(checks: &mut [Check], named: &[NamedLine]) {
    let Some(meant) = naming::read_as_header_pins(named) else { return };
    let flags = naming::spell(&meant);
    let advice = format!("; the numbers also look like header pins, and if they are, use {flags}");
    if checks.iter().any(|check| check.name == "chip" && check.verdict == Verdict::Ok) {
        return;
    }
    for check in checks {
        match &mut check.verdict {
            Verdict::Failed { remedy } => return remedy.push_str(&advice),
            Verdict::Skipped if check.name == "chip" => return check.detail.push_str(&advice),
            _ => {}
        }
    }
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

    /// Without the folder each write still shows, so this never fails.
    fn check_folder(&mut self) -> Check {
        let rehearsed = self.memory.rehearse();
        self.recall();
        let folder = self.memory.folder.path().display().to_string();
        match (rehearsed, self.memory.warning.take()) {
            (Err(error), _) => Check::warned(
                "folder",
                format!(
                    "no picture can be kept in {folder}: {error}; the display works, \
                     but each command forgets the brightness, the LEDs and the digits outside --at"
                ),
                "let this user write there, or choose another folder with --state-dir",
            ),
            (Ok(()), Some(trouble)) => Check::warned("folder", trouble, "the next write replaces it"),
            (Ok(()), None) => Check::ok("folder", format!("the picture is kept in {folder}")),
        }
    }

    /// The checks of `--swaps`. `interface` has the wires as the driver expects them.
    fn examine_orders(&mut self, interface: &Interface, named: &[NamedLine]) -> Vec<Check> {
        let searched = self.in_turn(|display, hold| {
            let picture = display.remembered().shown();
            Ok(display.port.talk(hold, |link| swaps::search(link, &display.board.chip, interface, &picture)))
        });
        let found = match searched {
            Ok(Ok(outcome)) => self.report_order(outcome, named),
            Ok(Err(error)) => Check::from_error("swaps", &error),
            Err(error) => return vec![Check::from_error("lines", &error)],
        };
        vec![
            Check::ok("lines", format!("free: {}", self.port.describe_all())),
            found,
            Check::skipped("picture", "a chip may have taken a try for data, so the display may need a new write"),
        ]
    }

    fn report_order(&self, outcome: Outcome, named: &[NamedLine]) -> Check {
        let (options, wires) = (self.board.chip.lines, self.port.interface.names());
        // The simulator's lines need no names.
        let text_of = |index: usize| match named.iter().find(|line| line.flag == options[index].name) {
            Some(line) => line.text.clone(),
            None => wires[index].to_owned(),
        };
        match outcome {
            Outcome::Answers(order) => {
                let line =
                    |(wire, &index): (usize, &usize)| NamedLine { flag: options[wire].name, text: text_of(index) };
                let lines: Vec<NamedLine> = order.iter().enumerate().map(line).collect();
                let verdict = if order.is_sorted() { "the order is right" } else { "the lines are swapped" };
                Check::ok("swaps", format!("{verdict}: a chip answers with {}", naming::spell(&lines)))
            }
            Outcome::StaysLow(index) => Check::failed(
                "swaps",
                format!("the line of --{} stays low, so no order that drives it was tried", options[index].name),
                STAYS_LOW_REMEDY,
            ),
            Outcome::Silence => Check::failed(
                "swaps",
                "no chip answers in any order",
                "check the chip's power and ground, each wire, and --board with its options",
            ),
        }
    }
}
