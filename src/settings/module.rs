//! The settings of one module, resolved and typed.

use std::{cell::OnceCell, path::PathBuf, rc::Rc};

use super::{
    bright, bus,
    lines::{self, LineSettings},
    neighbours,
    origin::{Checked, Given, Origin},
    precedence::Sources,
    simulation::SimulationSettings,
    source::Value,
};
use crate::{
    board::{Board, Row},
    bus::{BusKind, BusName, Interface, Speed},
    chips::{Chip, LineOption},
    display::{BrightConfig, Connection, Simulation, Target},
    doctor::NamedLine,
    error::Result,
    gpio::{Neighbour, Wiring},
    invalid,
    parse::units,
    picture::BrightTable,
    sim::Conditions,
    system::zone::Zone,
};

/// What the settings say of one module, as if it were the only one.
///
/// A field is `Checked` if some command can do without it. A bad value there fails only the commands that need it.
pub struct ModuleSettings {
    /// Such as `display left` or `address 71`. Empty for a display that has no name and no neighbour.
    pub name: String,
    /// The board's name or path. `None` for the default.
    pub(super) board: Option<Given<String>>,
    /// `None` is the Pi's header.
    pub(super) controller: Option<Given<String>>,
    pub(super) hook_up: Checked<HookUp>,
    /// The other displays that may share its clock. They matter only on real lines, and are looked for only there.
    neighbours: Checked<Rc<[Neighbour]>>,
    simulation: Checked<Option<SimulationSettings>>,
    speed: Checked<Option<Given<Speed>>>,
    /// The origin of a speed that is meant for an I²C bus, and not for other displays.
    speed_for_i2c: Option<Origin>,
    trace: Option<Given<PathBuf>>,
    state_dir: Option<Given<PathBuf>>,
    /// `None` without a configuration file.
    pub(super) bright: Checked<Option<BrightConfig>>,
    /// Whether every line flag names a line of this chip.
    line_flags: Checked<()>,
    names_a_target: Checked<bool>,
}

/// What a display is set up for.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    /// The cell is for the neighbours, which the first module that needs them finds for all.
    Opening(&'a OnceCell<Checked<Rc<[Neighbour]>>>),
    /// It is only checked or exported. That is done to every display of the file, so none looks at all the others.
    Describing,
}

/// Where a chip's wires go.
pub(super) enum HookUp {
    Bus(Given<BusName>),
    Lines(LineSettings),
}

impl HookUp {
    fn resolve(bus: Option<Given<BusName>>, sources: &Sources, chip: &Chip) -> Result<Self> {
        bus.map_or_else(|| LineSettings::resolve(sources, chip).map(Self::Lines), |bus| Ok(Self::Bus(bus)))
    }

    fn interface(&self, chip: &Chip) -> Interface {
        match self {
            Self::Bus(_) => LineOption::usual_interface(chip.lines),
            Self::Lines(lines) => lines.interface.clone(),
        }
    }
}

impl ModuleSettings {
    /// The settings of the row's module with this index.
    pub(super) fn resolve(
        name: String,
        board_name: Option<Given<String>>,
        sources: &Sources,
        row: &Row,
        index: usize,
        purpose: Purpose,
    ) -> Self {
        let board @ Board { chip, .. } = &row.boards()[index];
        let bus: Checked<_> = bus::resolve(sources, board).map_err(Into::into);
        let names_a_target = bus.clone().and_then(|bus| {
            Ok(bus.is_some() || lines::is_any_named(sources, chip) || sources.switch("sim")?.is_some())
        });
        let hook_up = bus.and_then(|bus| Ok(HookUp::resolve(bus, sources, chip)?));
        let simulation = SimulationSettings::resolve(sources, row, index).map_err(Into::into);
        let neighbours = match (purpose, &hook_up, &simulation) {
            (Purpose::Opening(found), Ok(HookUp::Lines(_)), Ok(None)) => {
                found.get_or_init(|| Ok(neighbours::resolve(sources, chip, row.boards().len() == 1)?)).clone()
            }
            _ => Ok(Rc::default()),
        };
        let speed = sources.get("speed").map(|speed| {
            let interface = hook_up.as_ref().map_err(Clone::clone)?.interface(chip);
            Ok(speed.parse(|text| chip.speed(units::hertz(text)?, &interface))?)
        });
        let has_own_bright = sources.section().is_some_and(|section| section.bright.is_some());
        let bright = sources.bright().map(|levels| bright::resolve(levels, has_own_bright, row, index));
        let in_file = |table: Option<Given<BrightTable>>| {
            let (table, section) = (table.map(|table| table.value), name.clone());
            Some(BrightConfig {
                file: sources.file_path()?.to_owned(),
                section,
                table,
                is_in_section: has_own_bright,
                zone: Zone::of_process(),
            })
        };
        let bright = bright.transpose().map(in_file).map_err(Into::into);
        Self {
            name,
            board: board_name,
            controller: sources.get("gpiochip").map(Value::name_given),
            speed: speed.transpose(),
            speed_for_i2c: bus::speed_meant_for(BusKind::I2c, sources),
            hook_up,
            neighbours,
            simulation,
            trace: sources.get("trace").map(Value::path),
            state_dir: sources.get("state-dir").map(Value::path),
            bright,
            line_flags: lines::check_flags(sources, chip).map_err(Into::into),
            names_a_target,
        }
    }

    /// Whether the user has said anything of where the chip is.
    pub fn names_a_target(&self) -> Result<bool> {
        Ok(*self.names_a_target.as_ref()?)
    }

    /// The GPIO controller, if one is named.
    pub fn controller(&self) -> Option<&str> {
        self.controller.as_ref().map(|controller| controller.value.as_str())
    }

    /// The wires that lead to its chip.
    pub fn interface(&self, chip: &Chip) -> Result<Interface> {
        Ok(self.hook_up.as_ref()?.interface(chip))
    }

    /// Those of the chip's lines that are named, as they were written.
    pub fn named_lines(&self) -> Result<Vec<NamedLine>> {
        Ok(match self.hook_up.as_ref()? {
            HookUp::Bus(_) => Vec::new(),
            HookUp::Lines(lines) => lines.named.iter().map(|line| line.value.clone()).collect(),
        })
    }

    /// What `--sim-dio` makes of the simulated data line.
    pub(super) fn simulated_conditions(&self) -> Result<Conditions> {
        Ok(self.simulation.as_ref()?.as_ref().map(|settings| settings.simulation().conditions).unwrap_or_default())
    }

    /// Whether it has a bus, or a line for every wire.
    pub(super) fn is_placed(&self) -> bool {
        matches!(self.hook_up, Ok(HookUp::Bus(_) | HookUp::Lines(LineSettings { all: Ok(_), .. })))
    }

    /// The I²C bus, if one is named.
    pub(super) fn i2c_bus(&self) -> Option<BusName> {
        let Ok(HookUp::Bus(bus)) = &self.hook_up else { return None };
        Some(bus.value).filter(|bus| bus.kind() == BusKind::I2c)
    }

    /// Fails on any bad value. It is no failure that a line is not named.
    pub(super) fn check(&self) -> Result<()> {
        self.line_flags.as_ref()?;
        self.simulation.as_ref()?;
        self.hook_up.as_ref()?;
        self.bright.as_ref()?;
        self.speed_on(self.i2c_bus()).map(drop)
    }

    /// How the module's chip is to be reached.
    pub(super) fn connection(&self, chip: &Chip) -> Result<Connection> {
        self.line_flags.as_ref()?;
        let target = self.target(chip)?;
        let interface = self.interface(chip)?;
        let speed = self.speed_on(target.bus())?.unwrap_or_else(|| chip.usual_speed(&interface));
        let path = |path: &Option<Given<PathBuf>>| path.as_ref().map(|path| path.value.clone());
        Ok(Connection { interface, target, speed, trace: path(&self.trace), state_dir: path(&self.state_dir) })
    }

    /// What the chip's wires lead to.
    fn target(&self, chip: &Chip) -> Result<Target> {
        let simulation = self.simulation.as_ref()?.as_ref().map(SimulationSettings::simulation);
        Ok(match (self.hook_up.as_ref()?, simulation) {
            (HookUp::Bus(bus), None) => Target::Bus(bus.value),
            (HookUp::Bus(bus), Some(simulation)) => {
                Target::Simulator(Simulation { bus: Some(bus.value), ..simulation })
            }
            (HookUp::Lines(lines), Some(simulation)) => Target::Simulator(Simulation {
                line: lines.own.clone(),
                lines: lines.all.clone().unwrap_or_default(),
                ..simulation
            }),
            (HookUp::Lines(LineSettings { interface, all, .. }), None) => {
                let wiring = Wiring {
                    controller: self.controller().map(str::to_owned),
                    lines: all.as_ref()?.clone(),
                    neighbours: self.neighbours.as_ref()?.clone(),
                };
                let bus = chip.kernel_bus().and_then(|kind| wiring.kernel_bus(kind, interface));
                bus.map_or(Target::Lines(wiring), Target::Bus)
            }
        })
    }

    /// The speed that has been asked for. On an I²C bus there is none to choose.
    fn speed_on(&self, bus: Option<BusName>) -> Result<Option<Speed>> {
        match (bus.filter(|bus| bus.kind() == BusKind::I2c), &self.speed_for_i2c) {
            (None, _) => Ok(self.speed.as_ref()?.as_ref().map(|speed| speed.value)),
            (Some(_), None) => Ok(None),
            (Some(bus), Some(origin)) => Err(invalid!(
                "the kernel sets one speed for all that use {bus}; change it with dtparam=i2c_arm_baudrate in config.txt"
            )
            .at(origin)),
        }
    }
}
