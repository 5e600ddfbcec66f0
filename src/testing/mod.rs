//! What the unit tests share.

mod random;

use std::{path::Path, time::Duration};

pub(crate) use random::{damaged, seeded};

use crate::{
    board::{Board, Row, catalog},
    bus::{Interface, Link, Nanos, Speed},
    chips::{Chip, Detail, LineOption, Scan, Verdict},
    display::{
        BrightConfig, Change, Connection, Controls, Display, Module, ModuleConfig, ModuleValue, Placement, Simulation,
        Target,
    },
    doctor::check_chip,
    error::Result,
    gpio::LineName,
    picture::{Content, Image, LayerName, Patch, Spot},
    running::{Context, ValueKind, WhenReplaced, Writer, keys::KeyScanner},
    sim::{Conditions, Simulator},
    system::time::{Clock, Now},
};

pub(crate) fn board(name: &str) -> Board {
    catalog::load(Path::new(name), Path::new("")).unwrap()
}

/// A chip whose data line takes this long to rise.
pub(crate) fn rising_in(rise: Nanos) -> Conditions {
    Conditions { rise: Duration::from_nanos(rise as u64), ..Conditions::default() }
}

/// A simulated chip for a driver or a bus to talk to.
pub(crate) struct Wired {
    pub(crate) simulator: Simulator,
    pub(crate) interface: Interface,
    pub(crate) speed: Speed,
}

impl Wired {
    pub(crate) fn new(chip: &Chip, hertz: u64, conditions: Conditions) -> Self {
        let interface = LineOption::usual_interface(chip.lines);
        let speed = chip.speed(hertz, &interface).unwrap();
        Self { simulator: Simulator::new(chip, &interface, conditions), interface, speed }
    }

    pub(crate) fn talk<T>(&mut self, talk: impl FnOnce(&mut Link) -> T) -> T {
        self.simulator.with_link(&self.interface, self.speed, talk)
    }
}

/// A simulated display with a remembered picture of its own.
pub(crate) struct Bench {
    pub(crate) display: Display,
    scanner: KeyScanner,
    pub(crate) state: tempfile::TempDir,
}

/// A simulated module on a line of its own for each board.
pub(crate) fn simulated(boards: &[Board], state: &Path, clock: Clock) -> Display {
    simulated_with_bright(boards, state, clock, None)
}

/// [`simulated`], with what a configuration file says of the brightness.
pub(crate) fn simulated_with_bright(
    boards: &[Board],
    state: &Path,
    clock: Clock,
    bright: Option<&BrightConfig>,
) -> Display {
    let plan = |(board, line): (&Board, u32)| {
        let interface = LineOption::usual_interface(board.chip.lines);
        let connection = Connection {
            target: Target::Simulator(Simulation { line: Some(LineName::Offset(line)), ..Simulation::default() }),
            speed: board.chip.usual_speed(&interface),
            interface,
            trace: None,
            state_dir: Some(state.to_owned()),
        };
        ModuleConfig { name: format!("line {line}"), connection, bright: bright.cloned() }
    };
    Display::open_with_clock(Row::new(boards.to_vec()), boards.iter().zip(0..).map(plan).collect(), clock).unwrap()
}

/// Makes this change in every module, as a command does.
pub(crate) fn apply(context: &mut Context, change: Change) -> Result<()> {
    let report = context.display.apply(&vec![change; context.display.row().boards().len()])?;
    context.record(report)
}

impl Bench {
    pub(crate) fn new(board: &Board) -> Self {
        let state = tempfile::tempdir().unwrap();
        Self {
            display: simulated(std::slice::from_ref(board), state.path(), Now::read),
            scanner: KeyScanner::default(),
            state,
        }
    }

    pub(crate) fn module(&mut self) -> &mut Module {
        self.display.module(0).unwrap()
    }

    pub(crate) fn change(&mut self, change: Change) -> Result<()> {
        apply(&mut Context::new(&mut self.display), change)
    }

    pub(crate) fn scan_keys(&mut self) -> Result<Scan> {
        self.scanner.scan(&mut Context::new(&mut self.display), 0, Detail::AllBits)
    }

    /// Writes one byte of RAM, and sends everything.
    pub(crate) fn write_byte(&mut self, address: u8, byte: u8) -> Result<()> {
        let mut patch = Patch::empty(self.module().board().chip.ram_bytes);
        patch.set(Spot { byte: address, shift: 0, mask: 0xff }, byte);
        self.change(Change::write(patch, Controls::default()))
    }

    /// Shows a test pattern over everything else.
    pub(crate) fn show_pattern(&mut self, image: Image) -> Result<()> {
        let step = ModuleValue::new(Content::Everything(image), Controls::default());
        let mut writer =
            Writer::new(Placement::Layer(LayerName::of_segctl("test")), WhenReplaced::Overwrite, &self.display);
        writer.show(&mut Context::new(&mut self.display), vec![step], ValueKind::New)
    }

    /// The display as another process has it.
    pub(crate) fn open_again(&self) -> Display {
        simulated(self.display.row().boards(), self.state.path(), Now::read)
    }

    /// Puts a chip that has just been powered on in the place of the present one.
    pub(crate) fn replace_chip(&mut self, conditions: Conditions) {
        let chip = self.module().board().chip.clone();
        self.put_in(&chip, conditions);
    }

    /// Puts in a chip that has just been powered on. It has the same wires as the last, but may be of another kind.
    pub(crate) fn put_in(&mut self, chip: &Chip, conditions: Conditions) {
        let simulator = Simulator::new(chip, &LineOption::usual_interface(chip.lines), conditions);
        *self.module().simulator().unwrap() = simulator;
    }

    /// Each of `doctor`'s checks that fails, as its name, what was found and the remedy.
    pub(crate) fn failed_checks(&mut self) -> Vec<String> {
        let mut failures = Vec::new();
        for check in check_chip(self.module()) {
            if let Verdict::Failed { remedy } = check.verdict {
                failures.push(format!("{}: {}; {remedy}", check.name, check.detail));
            }
        }
        failures
    }
}
