//! Where a module's frames go: GPIO lines, a kernel bus or the simulator.

use std::{fs::File, io, path::PathBuf, rc::Rc};

use crate::{
    bus::{
        BusKind, BusName, Interface, Link, Medium, Role, Speed, Trace, index_of,
        kernel::{KernelBus, spi},
        turn::{HEALERS, Turn, Urgency},
    },
    chips::Chip,
    display::store::{Folder, Store},
    error::{Error, Result},
    gpio::{Controller, HeldLines, LineName, ModuleLines, Wiring},
    invalid,
    parse::units::spell_hertz,
    sim::{Conditions, Press, Simulator},
    system::{
        locks::{self, Lock},
        time::monotonic,
    },
    warning::{Concern, Warning, Warnings},
};

/// A simulated display.
#[derive(Clone, Default)]
pub struct Simulation {
    /// The line of the chip's own wire, which only tells this display's picture from another's.
    pub line: Option<LineName>,
    /// The same for a kernel bus that is named in place of the lines.
    pub bus: Option<BusName>,
    pub conditions: Conditions,
    pub presses: Vec<Press>,
}

/// What a display's wires lead to.
#[derive(Clone)]
pub enum Target {
    Lines(Wiring),
    Bus(BusName),
    Simulator(Simulation),
}

impl Target {
    /// The kernel bus that is named in place of the lines, whether it is real or simulated.
    pub fn bus(&self) -> Option<BusName> {
        match self {
            Self::Lines(_) => None,
            Self::Bus(bus) => Some(*bus),
            Self::Simulator(simulation) => simulation.bus,
        }
    }
}

/// Everything about how a chip is reached.
#[derive(Clone)]
pub struct Connection {
    pub interface: Interface,
    pub target: Target,
    pub speed: Speed,
    /// Where to record the edges.
    pub trace: Option<PathBuf>,
    /// Where to keep the picture, if not in the usual folder.
    pub state_dir: Option<PathBuf>,
}

impl Connection {
    /// The same wires for a process in the background, which has no trace and another working directory.
    pub(super) fn for_background(mut self) -> Self {
        let absolute = |path: PathBuf| std::path::absolute(&path).unwrap_or(path);
        if let Target::Lines(Wiring { controller: Some(path), .. }) = &mut self.target {
            if path.contains('/') {
                *path = absolute(path.as_str().into()).to_string_lossy().into_owned();
            }
        }
        Self { trace: None, state_dir: self.state_dir.map(absolute), ..self }
    }

    /// The same without any simulated fault or key.
    pub(super) fn for_keeper(mut self) -> Self {
        if let Target::Simulator(simulation) = &mut self.target {
            (simulation.conditions, simulation.presses) = Default::default();
        }
        self.for_background()
    }
}

enum End {
    Gpio(ModuleLines),
    Kernel(KernelBus),
    /// `lock` is `None` if the folder of pictures cannot be made. Processes then share nothing, and need no turns.
    Simulated {
        simulator: Box<Simulator>,
        lock: Option<Rc<File>>,
    },
}

/// One turn on a port. While it lives, no other segctl uses the bus, and signals wait.
pub(crate) struct Access {
    /// `None` unless GPIO lines are driven. It stands first so that it is dropped first.
    lines: Option<HeldLines>,
    turn: Turn,
}

/// An open [`Connection`]. It holds no line and no turn until [`Self::take`], and none after [`Self::let_go`].
pub(crate) struct Port {
    end: End,
    pub(crate) interface: Interface,
    pub(crate) speed: Speed,
    /// What messages call each wire.
    names: Vec<String>,
    trace: Option<Trace>,
    is_announced: bool,
    pub(crate) warnings: Warnings,
}

impl Port {
    /// Opens the target, and the store that belongs to it. No line moves.
    pub(crate) fn open(chip: &Chip, connection: Connection) -> Result<(Self, Store)> {
        let Connection { interface, target, speed, trace, state_dir } = connection;
        let chosen = state_dir.map(Folder::chosen);
        let (end, folder, mut display_name) = match target {
            Target::Lines(wiring) => open_lines(chip, &interface, &wiring, chosen)?,
            Target::Bus(name) => {
                check_bus_use(name, speed, trace.is_some())?;
                open_bus(chip, name, chosen)?
            }
            Target::Simulator(simulation) => open_simulator(chip, &interface, simulation, chosen),
        };
        if let Some(address) = chip.address {
            display_name += &format!("-{address:02x}");
        }
        let names = match &end {
            End::Gpio(lines) => lines.own_names(),
            End::Kernel(bus) => vec![bus.name.to_string(); interface.0.len()],
            End::Simulated { .. } => interface.names().iter().map(|name| format!("the simulated {name}")).collect(),
        };
        let trace = trace.map(|path| Trace::create(&path, &interface)).transpose()?;
        Ok((
            Self { end, interface, speed, names, trace, is_announced: false, warnings: Warnings::default() },
            Store::new(folder, &display_name),
        ))
    }

    /// The file on which processes take their turns.
    pub(crate) fn device(&self) -> Option<&Rc<File>> {
        match &self.end {
            End::Gpio(lines) => Some(&lines.controller.device),
            End::Kernel(bus) => Some(&bus.node),
            End::Simulated { lock, .. } => lock.as_ref(),
        }
    }

    /// Lets every user of the device see that this process sends the named module its picture again and again. Unlike
    /// the locks on the folder, that reaches those who have another folder, or none.
    pub(crate) fn announce_healer(&mut self, module: &str) {
        if let Some(device) = self.device().filter(|_| !self.is_announced) {
            self.is_announced = locks::lock_byte(device, healers_byte(module), Lock::Shared) == Ok(true);
        }
    }

    pub(crate) fn has_other_healer(&self, module: &str) -> bool {
        self.device().is_some_and(|device| locks::is_locked(device, healers_byte(module), 1) == Ok(true))
    }

    pub(crate) fn simulator(&mut self) -> Option<&mut Simulator> {
        match &mut self.end {
            End::Gpio(_) | End::Kernel(_) => None,
            End::Simulated { simulator, .. } => Some(simulator),
        }
    }

    /// Lets the simulator, if this is one, be the chip that is about to be spoken to.
    pub(crate) fn simulate(&mut self, chip: &Chip) {
        if let End::Simulated { simulator, .. } = &mut self.end {
            simulator.resize(chip, &self.interface);
        }
    }

    pub(crate) fn is_traced(&self) -> bool {
        self.trace.is_some()
    }

    /// Closes the trace. Later edges are not recorded.
    pub(crate) fn end_trace(&mut self) {
        self.trace = None;
    }

    /// The kernel bus, if it goes through one.
    pub(crate) fn bus(&self) -> Option<BusName> {
        if let End::Kernel(bus) = &self.end { Some(bus.name) } else { None }
    }

    /// The GPIO lines, if it drives any.
    pub(crate) fn lines(&self) -> Option<&ModuleLines> {
        match &self.end {
            End::Gpio(lines) => Some(lines),
            End::Kernel(_) | End::Simulated { .. } => None,
        }
    }

    pub(crate) fn describe_all(&self) -> String {
        match &self.end {
            End::Gpio(lines) => lines.describe_all(),
            End::Kernel(bus) => bus.name.to_string(),
            End::Simulated { .. } => format!("the simulated {}", self.interface.names().join(", ")),
        }
    }

    /// Waits for a turn on the bus, and takes the lines.
    pub(crate) fn take(&mut self, urgency: Urgency) -> Result<Access> {
        match &mut self.end {
            End::Gpio(lines) => {
                let (turn, held) = lines.take(urgency)?;
                Ok(Access { lines: Some(held), turn })
            }
            End::Kernel(bus) => {
                let turn = Turn::wait(&bus.node, 0, urgency)?;
                bus.prepare()?;
                Ok(Access { lines: None, turn })
            }
            End::Simulated { simulator, lock } => {
                simulator.check_free()?;
                let turn = match lock {
                    Some(lock) => Turn::wait(lock, 0, urgency)?,
                    None => Turn::alone(),
                };
                simulator.take_lines();
                Ok(Access { lines: None, turn })
            }
        }
    }

    /// Lets a driver use the wires.
    pub(crate) fn talk<T>(&mut self, access: &mut Access, talk: impl FnOnce(&mut Link) -> Result<T>) -> Result<T> {
        let mut medium = match (&mut self.end, &mut access.lines) {
            (End::Gpio(_), Some(held)) => Medium::Pins(held),
            (End::Gpio(_), None) => {
                return Err(Error::system("use the lines", io::Error::other("this turn is another port's")));
            }
            (End::Kernel(bus), _) => Medium::from(bus),
            (End::Simulated { simulator, .. }, _) => Medium::Pins(simulator.as_mut()),
        };
        let mut recorder;
        let medium = match &mut self.trace {
            Some(trace) => {
                recorder = trace.record(medium.pins()?);
                Medium::Pins(&mut recorder)
            }
            None => medium,
        };
        let mut link =
            Link { medium, interface: &self.interface, speed: self.speed, names: &self.names, warnings: Vec::new() };
        let outcome = talk(&mut link);
        for warning in link.warnings {
            self.warn(warning);
        }
        outcome
    }

    /// Leaves a warning for the user. Trouble that goes on is not warned of again until it has paused for a minute.
    pub(crate) fn warn(&mut self, warning: Warning) {
        self.warnings.raise(warning, monotonic());
    }

    /// Leaves a warning if the device tree gives any of the lines to another device.
    pub(crate) fn warn_of_other_owners(&mut self) {
        if let Some(clash) = self.lines().and_then(ModuleLines::clash) {
            let cause = format!("{}, and has lost that to segctl until you reboot", clash.cause);
            self.warn(Warning::new(Concern::LineOfAnotherDevice, cause).with_remedy(clash.remedy()));
        }
    }

    /// Frees the lines and the bus, and then writes the trace.
    pub(crate) fn let_go(&mut self, access: Access) -> Result<()> {
        drop(access.lines);
        let signals = access.turn.end();
        self.trace.as_mut().map_or(Ok(()), |trace| trace.flush(signals))
    }
}

fn healers_byte(module: &str) -> u32 {
    HEALERS.start + locks::byte_for(module, HEALERS.end - HEALERS.start)
}

/// Finds the lines. Also returns the folder of the module's picture, and the name of its file there.
fn open_lines(
    chip: &Chip,
    interface: &Interface,
    wiring: &Wiring,
    chosen: Option<Folder>,
) -> Result<(End, Folder, String)> {
    let lines =
        ModuleLines::find(Controller::find(wiring.controller.as_deref())?, interface, wiring, chip.kernel_bus())?;
    let folder = chosen.unwrap_or_else(|| Folder::shared_like(&lines.controller.device, "segctl"));
    let mut name = format!("{}-{}", lines.controller.info.name, lines.offset(interface.own_wire()));
    if interface.with_role(Role::Select) == 0 {
        // Such displays may share either of their lines.
        name += &format!("-{}", lines.offset(index_of(interface.with_role(Role::Clock))));
    }
    Ok((End::Gpio(lines), folder, name))
}

/// Refuses what only bit-banging can do.
fn check_bus_use(name: BusName, speed: Speed, has_trace: bool) -> Result<()> {
    if has_trace {
        return Err(invalid!(
            "--trace cannot see the edges on {name}, because the kernel makes them; add --sim to trace the same frames"
        ));
    }
    if name.kind() == BusKind::Spi && speed.hertz < spi::LOWEST_HERTZ {
        return Err(invalid!("--speed: {name} cannot go slower than {}", spell_hertz(spi::LOWEST_HERTZ)));
    }
    Ok(())
}

/// Each kind of bus has a group of its own, and so a folder of its own.
fn open_bus(chip: &Chip, name: BusName, chosen: Option<Folder>) -> Result<(End, Folder, String)> {
    chip.check_bus(name.kind())?;
    let bus = KernelBus::open(name, chip.i2c_addresses())?;
    let folder = chosen.unwrap_or_else(|| Folder::shared_like(&bus.node, &format!("segctl-{}", name.kind().option())));
    Ok((End::Kernel(bus), folder, name.node_name()))
}

fn open_simulator(
    chip: &Chip,
    interface: &Interface,
    simulation: Simulation,
    chosen: Option<Folder>,
) -> (End, Folder, String) {
    let mut simulator = Box::new(Simulator::new(chip, interface, simulation.conditions));
    for press in simulation.presses {
        simulator.press(press);
    }
    let line = match simulation.line {
        Some(LineName::Offset(offset)) => offset.to_string(),
        Some(LineName::HeaderPin(pin)) => format!("PIN{pin}"),
        Some(LineName::Kernel(name)) => name.replace('/', "_"),
        None => interface.names()[interface.own_wire()].to_lowercase(),
    };
    let line = simulation.bus.map_or(line, BusName::node_name);
    let folder = chosen.unwrap_or_else(Folder::private);
    let lock = folder.lock_file().ok().map(Rc::new);
    (End::Simulated { simulator, lock }, folder, format!("sim-{line}"))
}
