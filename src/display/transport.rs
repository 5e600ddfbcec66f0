//! Where a module's frames go: GPIO lines, a kernel bus or the simulator.

use std::{fs::File, io, path::PathBuf, rc::Rc};

use crate::{
    bus::{
        BusKind, BusName, Interface, Link, Medium, Role, Speed, Trace, index_of,
        kernel::{KernelBus, spi},
        lock::{BusLock, Priority, REFRESHERS},
    },
    chips::Chip,
    display::store::{StateDir, Store},
    error::{Error, Result},
    gpio::{Controller, HeldLines, LineName, ModuleLines, Wiring},
    invalid,
    parse::units::spell_hertz,
    sim::{Conditions, Press, Simulator},
    system::{hash::fnv_1a, locks, locks::Lock, time::monotonic},
    warning::{Warning, WarningKind, Warnings},
};

/// A simulated display.
#[derive(Clone, Default)]
pub struct Simulation {
    /// The line of the chip's own wire, which only tells this display's picture from another's.
    pub line: Option<LineName>,
    /// A kernel bus that is named in place of the lines. It too only tells the pictures apart.
    pub bus: Option<BusName>,
    /// Every wire's line, if all are named. Processes that name others count as wired in another way.
    pub lines: Vec<LineName>,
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
    /// This connection for a keeper in the background, which has another working directory, no trace, and no simulated
    /// fault or key.
    pub(super) fn for_keeper(mut self) -> Self {
        let absolute = |path: PathBuf| std::path::absolute(&path).unwrap_or(path);
        match &mut self.target {
            Target::Lines(Wiring { controller: Some(path), .. }) if path.contains('/') => {
                *path = absolute(path.as_str().into()).to_string_lossy().into_owned();
            }
            Target::Simulator(simulation) => (simulation.conditions, simulation.presses) = Default::default(),
            Target::Lines(_) | Target::Bus(_) => {}
        }
        Self { trace: None, state_dir: self.state_dir.map(absolute), ..self }
    }
}

enum Backend {
    Gpio(ModuleLines),
    Kernel(KernelBus),
    /// `lock` is `None` if the folder of pictures cannot be made. Processes then share nothing, and need no locks.
    Simulated {
        simulator: Box<Simulator>,
        lock: Option<Rc<File>>,
    },
}

/// The right to use a transport. While it lives, no other segctl uses the bus, and signals wait.
pub(crate) struct TransportGuard {
    /// `None` unless GPIO lines are driven. It stands first so that it is dropped first.
    lines: Option<HeldLines>,
    bus_lock: BusLock,
}

/// An open [`Connection`]. It holds no line and no lock until [`Self::acquire`], and none after [`Self::release`].
pub(crate) struct Transport {
    backend: Backend,
    pub(crate) interface: Interface,
    pub(crate) speed: Speed,
    /// What messages call each wire.
    names: Vec<String>,
    trace: Option<Trace>,
    is_announced: bool,
    /// Tells these lines from others that lead to the same picture, such as the same ones with two swapped.
    pub(super) lines_hash: u32,
    /// The simulator's line for each wire, if the user has named any.
    simulated_lines: Vec<LineName>,
    pub(crate) warnings: Warnings,
}

impl Transport {
    /// Opens the target, and the store that belongs to it. No line moves.
    pub(crate) fn open(chip: &Chip, connection: Connection) -> Result<(Self, Store)> {
        let Connection { interface, target, speed, trace, state_dir } = connection;
        let chosen = state_dir.map(StateDir::chosen);
        let simulated_lines =
            if let Target::Simulator(simulation) = &target { simulation.lines.clone() } else { Vec::new() };
        let (backend, folder, mut display_name) = match target {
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
        let names = match &backend {
            Backend::Gpio(lines) => lines.own_names(),
            Backend::Kernel(bus) => vec![bus.name.to_string(); interface.0.len()],
            Backend::Simulated { .. } => interface.names().iter().map(|name| format!("the simulated {name}")).collect(),
        };
        let lines = match &backend {
            Backend::Gpio(lines) => (0..interface.0.len()).map(|wire| LineName::Offset(lines.offset(wire))).collect(),
            Backend::Kernel(_) | Backend::Simulated { .. } => simulated_lines.clone(),
        };
        // A command may leave out a line such as /RESET, and still reach the chip as another does.
        let needed = lines.iter().zip(&interface.0).filter(|(_, wire)| wire.role != Role::Other);
        let lines_hash = fnv_1a(needed.flat_map(|(line, _)| format!("{line},").into_bytes()));
        let trace = trace.map(|path| Trace::create(&path, &interface)).transpose()?;
        Ok((
            Self {
                backend,
                interface,
                speed,
                names,
                trace,
                is_announced: false,
                lines_hash,
                simulated_lines,
                warnings: Warnings::default(),
            },
            Store::new(folder, &display_name),
        ))
    }

    /// The file on which processes lock the bus.
    pub(crate) fn device(&self) -> Option<&Rc<File>> {
        match &self.backend {
            Backend::Gpio(lines) => Some(&lines.controller.device),
            Backend::Kernel(bus) => Some(&bus.node),
            Backend::Simulated { lock, .. } => lock.as_ref(),
        }
    }

    /// Lets every user of the device see that this process sends the named module its picture again and again. Unlike
    /// the locks on the folder, that reaches those who have another folder, or none.
    pub(crate) fn announce_refresher(&mut self, module: &str) {
        if let Some(device) = self.device().filter(|_| !self.is_announced) {
            self.is_announced = locks::lock_byte(device, refreshers_byte(module), Lock::Shared) == Ok(true);
        }
    }

    pub(crate) fn has_other_refresher(&self, module: &str) -> bool {
        self.device().is_some_and(|device| locks::is_locked(device, refreshers_byte(module), 1) == Ok(true))
    }

    pub(crate) fn simulator(&mut self) -> Option<&mut Simulator> {
        match &mut self.backend {
            Backend::Gpio(_) | Backend::Kernel(_) => None,
            Backend::Simulated { simulator, .. } => Some(simulator),
        }
    }

    /// Lets the simulator, if this is one, be the chip that is about to be spoken to.
    pub(crate) fn simulate(&mut self, chip: &Chip) {
        if let Backend::Simulated { simulator, .. } = &mut self.backend {
            simulator.resize(chip, &self.interface);
        }
    }

    pub(crate) fn is_traced(&self) -> bool {
        self.trace.is_some()
    }

    /// The kernel bus, if it goes through one.
    pub(crate) fn bus(&self) -> Option<BusName> {
        if let Backend::Kernel(bus) = &self.backend { Some(bus.name) } else { None }
    }

    /// The GPIO lines, if it drives any.
    pub(crate) fn lines(&self) -> Option<&ModuleLines> {
        match &self.backend {
            Backend::Gpio(lines) => Some(lines),
            Backend::Kernel(_) | Backend::Simulated { .. } => None,
        }
    }

    pub(crate) fn describe_all(&self) -> String {
        match &self.backend {
            Backend::Gpio(lines) => lines.describe_all(),
            Backend::Kernel(bus) => bus.name.to_string(),
            Backend::Simulated { .. } => format!("the simulated {}", self.interface.names().join(", ")),
        }
    }

    /// Waits for a turn on the bus, and takes the lines.
    pub(crate) fn acquire(&mut self, priority: Priority) -> Result<TransportGuard> {
        match &mut self.backend {
            Backend::Gpio(lines) => {
                let (bus_lock, held) = lines.take(priority)?;
                Ok(TransportGuard { lines: Some(held), bus_lock })
            }
            Backend::Kernel(bus) => {
                let bus_lock = BusLock::wait(&bus.node, 0, priority)?;
                bus.prepare()?;
                Ok(TransportGuard { lines: None, bus_lock })
            }
            Backend::Simulated { simulator, lock } => {
                simulator.check_free()?;
                let bus_lock = match lock {
                    Some(lock) => BusLock::wait(lock, 0, priority)?,
                    None => BusLock::alone(),
                };
                simulator.take_lines();
                Ok(TransportGuard { lines: None, bus_lock })
            }
        }
    }

    /// A hash of the lines and the speed, which is all that a keeper takes from its command's settings.
    pub(super) fn config_hash(&self) -> u32 {
        fnv_1a(self.lines_hash.to_le_bytes().into_iter().chain(self.speed.hertz.to_le_bytes()))
    }

    /// Locks the bus without taking its lines, for a process that only saves the picture. `None` if it is not free
    /// soon.
    pub(super) fn lock_bus_alone(&self) -> Option<BusLock> {
        let clock = self.lines().map_or(0, ModuleLines::clock);
        BusLock::wait(self.device()?, clock, Priority::Brief).ok()
    }

    /// Lets a driver use the wires.
    pub(crate) fn with_link<T>(
        &mut self,
        guard: &mut TransportGuard,
        talk: impl FnOnce(&mut Link) -> Result<T>,
    ) -> Result<T> {
        let mut medium = match (&mut self.backend, &mut guard.lines) {
            (Backend::Gpio(_), Some(held)) => Medium::Pins(held),
            (Backend::Gpio(_), None) => {
                return Err(Error::system("use the lines", io::Error::other("this lock is another transport's")));
            }
            (Backend::Kernel(bus), _) => Medium::from(bus),
            (Backend::Simulated { simulator, .. }, _) => Medium::Pins(simulator.as_mut()),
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

    /// The names that its picture would have if its lines were given in another order. Its own may be among them.
    pub(super) fn picture_names_in_any_order(&self) -> Vec<String> {
        let Backend::Gpio(lines) = &self.backend else {
            return self.simulated_lines.iter().map(simulated_picture_name).collect();
        };
        let own_wire = self.interface.own_wire();
        (0..self.interface.0.len()).map(|wire| picture_name(lines, &self.interface, wire, own_wire)).collect()
    }

    /// Leaves a warning if the device tree gives any of the lines to another device.
    pub(crate) fn warn_of_other_owners(&mut self) {
        if let Some(clash) = self.lines().and_then(ModuleLines::clash) {
            let cause = format!("{}, and has lost that to segctl until you reboot", clash.cause);
            self.warn(Warning::new(WarningKind::LineOfAnotherDevice, cause).with_remedy(clash.remedy()));
        }
    }

    /// Frees the lines and the bus, and then writes the trace.
    pub(crate) fn release(&mut self, guard: TransportGuard) -> Result<()> {
        drop(guard.lines);
        let signals = guard.bus_lock.release();
        self.trace.as_mut().map_or(Ok(()), |trace| trace.flush(signals))
    }
}

fn refreshers_byte(module: &str) -> u32 {
    REFRESHERS.start + locks::byte_for(module, REFRESHERS.end - REFRESHERS.start)
}

/// Finds the lines. Also returns the folder of the module's picture, and the name of its file there.
fn open_lines(
    chip: &Chip,
    interface: &Interface,
    wiring: &Wiring,
    chosen: Option<StateDir>,
) -> Result<(Backend, StateDir, String)> {
    let lines =
        ModuleLines::find(Controller::find(wiring.controller.as_deref())?, interface, wiring, chip.kernel_bus())?;
    let folder = chosen.unwrap_or_else(|| StateDir::shared_like(&lines.controller.device, "segctl"));
    let name = picture_name(&lines, interface, interface.own_wire(), index_of(interface.with_role(Role::Clock)));
    Ok((Backend::Gpio(lines), folder, name))
}

/// The name of the picture of a module whose own line and whose clock are those of these two wires.
fn picture_name(lines: &ModuleLines, interface: &Interface, own_wire: usize, clock: usize) -> String {
    let name = format!("{}-{}", lines.controller.info.name, lines.offset(own_wire));
    // Displays without a select line may share either of their lines.
    if interface.with_role(Role::Select) == 0 { format!("{name}-{}", lines.offset(clock)) } else { name }
}

/// The name of the picture of a simulated module that has this line to itself.
fn simulated_picture_name(line: &LineName) -> String {
    match line {
        LineName::Offset(offset) => format!("sim-{offset}"),
        LineName::HeaderPin(pin) => format!("sim-PIN{pin}"),
        LineName::Kernel(name) => format!("sim-{}", name.replace('/', "_")),
    }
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
fn open_bus(chip: &Chip, name: BusName, chosen: Option<StateDir>) -> Result<(Backend, StateDir, String)> {
    chip.check_bus(name.kind())?;
    let bus = KernelBus::open(name, chip.i2c_addresses())?;
    let folder =
        chosen.unwrap_or_else(|| StateDir::shared_like(&bus.node, &format!("segctl-{}", name.kind().option())));
    Ok((Backend::Kernel(bus), folder, name.node_name()))
}

fn open_simulator(
    chip: &Chip,
    interface: &Interface,
    simulation: Simulation,
    chosen: Option<StateDir>,
) -> (Backend, StateDir, String) {
    let mut simulator = Box::new(Simulator::new(chip, interface, simulation.conditions));
    for press in simulation.presses {
        simulator.press(press);
    }
    let name = match (simulation.bus, &simulation.line) {
        (Some(bus), _) => format!("sim-{}", bus.node_name()),
        (None, Some(line)) => simulated_picture_name(line),
        (None, None) => format!("sim-{}", interface.names()[interface.own_wire()].to_lowercase()),
    };
    let folder = chosen.unwrap_or_else(StateDir::for_simulator);
    let lock = folder.open_lock_file().ok().map(Rc::new);
    (Backend::Simulated { simulator, lock }, folder, name)
}
