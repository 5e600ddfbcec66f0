//! The wires of a module that is not known yet: they take the probe, and any chip's patterns.

use std::path::{Path, PathBuf};

use super::{
    question::Lighting,
    responder::Responder,
    route::{Route, line_options},
};
use crate::{
    board::{Board, catalog},
    bus::{ALL_HIGH, BusKind, BusName, Interface, Link, Role, STAYS_LOW_REMEDY, Speed, Start, Wire, kernel::KernelBus},
    chips::{self, Chip, LineOption, SendReason},
    display::{Connection, Module, Simulation, Target},
    doctor::{self, Outcome, orders},
    draw::View,
    error::{Error, Result},
    gpio::{Controller, LineName, ModuleLines, Wiring},
    invalid,
    parse::units::spell_hertz,
    patterns,
    picture::Image,
    sim::Conditions,
};

/// What messages and traces call the wires, as their jobs are not known.
const WIRE_NAMES: [&str; 3] = ["WIRE1", "WIRE2", "WIRE3"];
/// A try at a silent chip is one transaction of some 10,000 clocks, during which signals wait.
const LOWEST_HERTZ: u64 = 5000;

/// A simulated module to practise on.
#[derive(Clone)]
pub struct Practice {
    /// As it is mounted.
    pub board: Board,
    /// Where its wires really end.
    pub route: Route,
    pub conditions: Conditions,
}

/// Reaches whatever is on the route that was probed last. It drives no other line, and keeps no picture.
#[derive(Default)]
pub struct Leads {
    /// As `--gpiochip` gives it.
    pub controller: Option<String>,
    /// An upper limit of the clock, in hertz.
    top_hertz: Option<u64>,
    pub trace: Option<PathBuf>,
    /// Only the simulator needs it, for its transactions.
    pub state_dir: Option<PathBuf>,
    /// `None` for real wires.
    pub practice: Option<Practice>,
    attached: Option<Attached>,
}

struct Attached {
    route: Route,
    /// `None` on a real bus, where each chip may speak only to its own addresses and so needs its own module.
    module: Option<Module>,
    /// For each wire of the route, its index in the module's interface.
    wires: Vec<usize>,
    is_silent: bool,
    /// The last pattern, which is to go dark in the end.
    shown: Option<(Route, Chip, Image)>,
}

impl Leads {
    /// Keeps the clock at or below this rate.
    pub(crate) fn limit_speed(&mut self, hertz: u64) -> Result<()> {
        if hertz < LOWEST_HERTZ {
            return Err(invalid!(
                "setup needs at least {}, or its tries would take minutes",
                spell_hertz(LOWEST_HERTZ)
            ));
        }
        self.top_hertz = Some(hertz);
        Ok(())
    }

    /// Fails if no answer could lead to a display, because the machine has neither GPIO lines nor a kernel bus.
    pub fn check_machine(&self) -> Result<()> {
        let may_be_on_a_bus = self.controller.is_none() && !BusName::all_with_a_node().is_empty();
        if self.practice.is_some() || may_be_on_a_bus {
            return Ok(());
        }
        Controller::find(self.controller.as_deref()).map(drop)
    }

    /// Probes a route. Pins that another device uses are refused before any line moves.
    pub fn listen(&mut self, route: &Route) -> Result<Vec<Responder>> {
        self.darken()?;
        let (module, wires) = match (&self.practice, route) {
            (Some(practice), _) => self.simulate(practice, route).map(|(module, wires)| (Some(module), wires))?,
            (None, Route::Lines(lines)) => (Some(self.open_lines(lines)?), (0..lines.len()).collect()),
            (None, &Route::Bus(bus)) => KernelBus::open(bus, Vec::new()).map(|_| (None, Vec::new()))?,
        };
        self.attached = Some(Attached { route: route.clone(), module, wires, is_silent: false, shown: None });
        match route {
            Route::Lines(lines) => self.probe_lines(route, lines),
            Route::Bus(bus) if bus.kind() == BusKind::I2c => self.probe_i2c(route),
            Route::Bus(_) => Ok(Vec::new()),
        }
    }

    /// Sends what a question needs.
    pub fn show(&mut self, lighting: &Lighting) -> Result<()> {
        match lighting {
            Lighting::Pattern { route, chip, image } => {
                self.attached()?.shown = Some((route.clone(), chip.clone(), image.clone()));
                self.send(route, chip, image)
            }
            Lighting::Try { chip, lit } => {
                let named = self.attached()?.route.clone();
                self.talk(chip, &named, |link| try_silent(link, chip, |order| lit.contains(&named.reordered(order))))
            }
        }
    }

    /// Leaves the display dark, and undoes any test that a wrong order of the wires has started.
    pub fn darken(&mut self) -> Result<()> {
        let Some(Attached { route, is_silent, shown, .. }) = &mut self.attached else { return Ok(()) };
        let (route, shown) = (route.clone(), shown.take());
        if *is_silent {
            return self.talk(&any_board().chip, &route, darken_silent);
        }
        let Some((route, chip, image)) = shown else { return Ok(()) };
        self.send(&route, &chip, &Image { ram: vec![0; image.ram.len()], ..image })
    }

    /// The simulated module, and what it shows.
    pub fn view(&mut self) -> Option<(&Board, View)> {
        let simulator = self.attached.as_mut()?.module.as_mut()?.simulator()?;
        Some((&self.practice.as_ref()?.board, simulator.view()))
    }

    /// What the simulated chip has minded.
    #[cfg(test)]
    pub(super) fn take_faults(&mut self) -> Vec<String> {
        let simulator = self.attached.as_mut().and_then(|attached| attached.module.as_mut()?.simulator());
        simulator.map(|simulator| simulator.take_faults()).unwrap_or_default()
    }

    fn attached(&mut self) -> Result<&mut Attached> {
        self.attached.as_mut().ok_or_else(|| invalid!("no wires have been named"))
    }

    fn connection(&self, chip: &Chip, interface: Interface, target: Target) -> Connection {
        Connection {
            speed: self.speed(chip),
            interface,
            target,
            trace: self.trace.clone(),
            state_dir: self.state_dir.clone(),
        }
    }

    fn speed(&self, chip: &Chip) -> Speed {
        chip.usual_speed(&LineOption::usual_interface(chip.lines)).at_most(self.top_hertz.unwrap_or(u64::MAX))
    }

    fn open_lines(&self, lines: &[LineName]) -> Result<Module> {
        let mut interface = LineOption::usual_interface(line_options(lines.len()));
        // Any of the lines may lead to the chip's data pin, so none is driven from the start.
        for (wire, name) in interface.0.iter_mut().zip(WIRE_NAMES) {
            (wire.name, wire.start) = (name, Start::Released);
        }
        let wiring =
            Wiring { controller: self.controller.clone(), lines: lines.to_vec(), neighbours: Default::default() };
        let bus = if lines.len() == 2 { BusKind::I2c } else { BusKind::Spi };
        let controller = Controller::find(self.controller.as_deref())?;
        if let Some(clash) = ModuleLines::find(controller, &interface, &wiring, Some(bus))?.clash() {
            return Err(Error::Bus { remedy: clash.remedy(), cause: clash.cause });
        }
        let board = any_board();
        let connection = self.connection(&board.chip, interface, Target::Lines(wiring));
        Module::open(board, connection)
    }

    /// A wire that is named but is not the module's leads nowhere.
    fn simulate(&self, practice: &Practice, route: &Route) -> Result<(Module, Vec<usize>)> {
        let chip = &practice.board.chip;
        let mut interface = LineOption::usual_interface(chip.lines);
        let wired_to = |line| practice.route.lines().iter().position(|own| own == line);
        let ends: Vec<Option<usize>> = match route {
            Route::Lines(lines) => lines.iter().map(wired_to).collect(),
            Route::Bus(_) if *route == practice.route => (0..chip.lines.len()).map(Some).collect(),
            Route::Bus(bus) => vec![None; if bus.kind() == BusKind::I2c { 2 } else { 3 }],
        };
        let mut loose_wire = |name| {
            interface.0.push(Wire::new(name, Role::Other));
            interface.0.len() - 1
        };
        let wires =
            ends.into_iter().zip(WIRE_NAMES).map(|(end, name)| end.unwrap_or_else(|| loose_wire(name))).collect();
        let target = Target::Simulator(Simulation { conditions: practice.conditions, ..Simulation::default() });
        Ok((Module::open(practice.board.clone(), self.connection(chip, interface, target))?, wires))
    }

    fn probe_lines(&mut self, route: &Route, lines: &[LineName]) -> Result<Vec<Responder>> {
        let outcome = self.talk(&any_board().chip, route, |link| {
            let outcome = doctor::search_orders(link, link.interface, None)?;
            // Within the same transaction, so that no signal comes between.
            if outcome == Outcome::Silence {
                darken_silent(link)?;
            }
            Ok(outcome)
        })?;
        match outcome {
            Outcome::Answers(order, answer) => {
                let used = if answer.reply.is_on_three_wires() { &order[..] } else { &order[order.len() - 2..] };
                Ok(Responder::each_in(&answer, &route.reordered(used)))
            }
            Outcome::StaysLow(index) => {
                Err(Error::Chip { cause: format!("{} stays low", lines[index]), remedy: STAYS_LOW_REMEDY.to_owned() })
            }
            Outcome::Silence => {
                self.attached()?.is_silent = true;
                Ok(Vec::new())
            }
        }
    }

    fn probe_i2c(&mut self, route: &Route) -> Result<Vec<Responder>> {
        let answers = chips::probe_i2c(|chip, command, count| {
            match self.talk(chip, route, |link| chips::read_after(link, command, count)) {
                // A kernel driver owns that address.
                Err(Error::Bus { .. }) => Ok(None),
                outcome => outcome,
            }
        })?;
        Ok(answers.iter().flat_map(|answer| Responder::each_in(answer, route)).collect())
    }

    fn send(&mut self, route: &Route, chip: &Chip, image: &Image) -> Result<()> {
        self.talk(chip, route, |link| {
            if !link.is_kernel_bus() {
                link.medium.pins()?.set(link.interface.starting(Start::High), ALL_HIGH)?;
            }
            chip.driver.refresh(link, image, SendReason::Start)
        })
    }

    /// Takes one transaction, in which the link's wires are those of `route`, and its speed is the chip's.
    fn talk<T>(&mut self, chip: &Chip, route: &Route, talk: impl FnOnce(&mut Link) -> Result<T>) -> Result<T> {
        let speed = self.speed(chip);
        if let (None, &Route::Bus(bus)) = (&self.practice, route) {
            let connection = self.connection(chip, LineOption::usual_interface(chip.lines), Target::Bus(bus));
            return in_turn(&mut Module::open(Board::plain(chip.clone()), connection)?, talk);
        }
        let Attached { route: named, module, wires, .. } = self.attached()?;
        let wire_of = |line| Some(wires[named.lines().iter().position(|named| named == line)?]);
        let order = match route {
            Route::Lines(lines) => lines.iter().filter_map(wire_of).collect(),
            Route::Bus(_) => wires.clone(),
        };
        let module = module.as_mut().ok_or_else(|| invalid!("no lines have been named"))?;
        in_turn(module, |link| {
            link.speed = speed;
            link.rewired(&LineOption::usual_interface(line_options(order.len())), &order, talk)
        })
    }
}

fn in_turn<T>(module: &mut Module, talk: impl FnOnce(&mut Link) -> Result<T>) -> Result<T> {
    module.with_link(|link, _, _| talk(link))?
}

/// A module needs a board, though nothing here goes through it.
fn any_board() -> Board {
    catalog::load(Path::new(chips::DEFAULT), Path::new("")).expect("the default is built in")
}

/// Lights all of a silent chip if its wires are in an order that `is_lit` takes, and else switches it off.
fn try_silent(link: &mut Link, chip: &Chip, is_lit: impl Fn(&[usize]) -> bool) -> Result<()> {
    let board = Board::plain(chip.clone());
    // The other orders give a chip zeros, which set its fewest grids. A change of mode would darken it.
    let mode = Some(chip.matrix("setup")?.mode_serving(1));
    let (lit, dark) =
        (Image { mode, ..patterns::all_of_ram(&board) }, Image { mode, on: false, ..board.blank_image() });
    let with_image = |order: Vec<usize>| {
        let image = if is_lit(&order) { &lit } else { &dark };
        (order, image.clone())
    };
    chips::send_in_each_order(link, chip, &orders(chip.lines.len()).into_iter().map(with_image).collect::<Vec<_>>())
}

/// The chip that others' frames upset most is tried first, and so is set right last.
fn darken_silent(link: &mut Link) -> Result<()> {
    chips::stand_ins(link.interface.0.len()).iter().rev().try_for_each(|chip| try_silent(link, chip, |_| false))
}
