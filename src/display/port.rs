//! Where a display's edges go: real lines or the simulator, perhaps through a trace.

use std::{fs::File, path::PathBuf, rc::Rc};

use crate::{
    board::{Board, Chip},
    error::{Error, Result},
    gpio::{
        Controller, LineName, Lines, Wiring,
        turn::{Turn, Urgency},
    },
    memory::{Folder, Memory},
    pins::{CLK, Interface, LcdWires, Pins, STB, Wires},
    sim::{Simulator, led::SimulatedLed, mu203::SimulatedLcd},
    trace::Trace,
};

pub enum Target {
    Hardware(Wiring),
    /// The select line only tells one simulated display's picture from another's.
    Simulator {
        interface: Interface,
        select: Option<LineName>,
    },
}

impl Target {
    pub(super) fn interface(&self) -> Interface {
        match self {
            Self::Hardware(wiring) => wiring.interface,
            Self::Simulator { interface, .. } => *interface,
        }
    }

    pub(super) fn lcd_wires(&self) -> LcdWires {
        match self.interface() {
            Interface::Lcd(wires) => wires,
            Interface::Led => LcdWires::default(),
        }
    }
}

enum End {
    Gpio(Lines),
    /// Without a lock file there is no remembered picture to take turns over either.
    Simulated {
        simulator: Simulator,
        lock: Option<Rc<File>>,
    },
}

pub(super) struct Port {
    end: End,
    interface: Interface,
    pub(super) trace: Option<Trace>,
}

impl Port {
    /// Opens the target, and the memory that belongs to it. No line moves.
    pub(super) fn open(target: &Target, board: &Board, state_dir: Option<PathBuf>) -> Result<(Self, Memory)> {
        let chosen = state_dir.map(Folder::chosen);
        let (end, memory) = match target {
            Target::Hardware(wiring) => {
                let lines = Lines::find(Controller::find(wiring.controller.as_deref())?, wiring)?;
                let device = lines
                    .controller
                    .device
                    .metadata()
                    .map_err(|error| Error::system("examine the controller", error))?;
                let name = format!("{}-{}", lines.controller.info.name, lines.offset(STB));
                (End::Gpio(lines), Memory::new(chosen.unwrap_or_else(|| Folder::shared_like(&device)), &name))
            }
            Target::Simulator { select, .. } => {
                let simulator = match board.chip {
                    Chip::Led(chip) => Simulator::of_led(SimulatedLed::new(chip, board)),
                    Chip::Mu203(guesses) => Simulator::of_lcd(SimulatedLcd::new(target.lcd_wires(), guesses)),
                };
                let name = match (select, board.chip) {
                    (Some(LineName::Offset(offset)), _) => format!("sim-{offset}"),
                    (Some(LineName::HeaderPin(pin)), _) => format!("sim-PIN{pin}"),
                    (Some(LineName::Kernel(name)), _) => format!("sim-{}", name.replace('/', "_")),
                    (None, Chip::Led(_)) => "sim-stb".to_owned(),
                    (None, Chip::Mu203(_)) => "sim-cs".to_owned(),
                };
                let folder = chosen.unwrap_or_else(Folder::private);
                let lock = folder.lock_file().ok().map(Rc::new);
                (End::Simulated { simulator, lock }, Memory::new(folder, &name))
            }
        };
        Ok((Self { end, interface: target.interface(), trace: None }, memory))
    }

    pub(super) fn simulator(&mut self) -> Option<&mut Simulator> {
        match &mut self.end {
            End::Gpio(_) => None,
            End::Simulated { simulator, .. } => Some(simulator),
        }
    }

    /// The real lines, unless this is the simulator.
    pub(super) fn lines(&self) -> Option<&Lines> {
        match &self.end {
            End::Gpio(lines) => Some(lines),
            End::Simulated { .. } => None,
        }
    }

    /// How messages name a wire.
    pub(super) fn describe(&self, wire: Wires) -> String {
        match &self.end {
            End::Gpio(lines) => lines.describe(wire),
            End::Simulated { .. } => {
                format!("the simulated {}", self.interface.wire_names()[wire.trailing_zeros() as usize])
            }
        }
    }

    pub(super) fn describe_all(&self) -> String {
        match &self.end {
            End::Gpio(lines) => lines.describe_all(),
            End::Simulated { .. } => format!("the simulated {}", self.interface.wire_names().join(", ")),
        }
    }

    pub(super) fn wait_turn(&self, urgency: Urgency) -> Result<Turn> {
        match &self.end {
            End::Gpio(lines) => Turn::wait(&lines.controller.device, lines.offset(CLK), urgency),
            End::Simulated { lock: Some(lock), .. } => Turn::wait(lock, 0, urgency),
            End::Simulated { lock: None, .. } => Ok(Turn::alone()),
        }
    }

    /// Holds the lines while `talk` runs.
    pub(super) fn hold<T>(&mut self, turn: &Turn, talk: impl FnOnce(&mut dyn Pins) -> Result<T>) -> Result<T> {
        let mut held;
        let pins: &mut dyn Pins = match &mut self.end {
            End::Gpio(lines) => {
                held = lines.take(turn)?;
                &mut held
            }
            End::Simulated { simulator, .. } => {
                simulator.take_lines();
                simulator
            }
        };
        match &mut self.trace {
            Some(trace) => talk(&mut trace.record(pins)),
            None => talk(pins),
        }
    }
}
