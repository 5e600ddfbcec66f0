//! A display's lines: found once, and requested anew for each transaction.

use std::collections::BTreeMap;

use nix::libc;

use super::{
    Controller, LineName, Placed, Wiring,
    clash::Clash,
    device_tree::DeviceTree,
    header,
    held::{self, CONSUMER, HeldLines},
    slice,
};
use crate::{
    bus::{
        BusKind, Interface, Role, Start, index_of,
        lock::{BusLock, Priority, Wait},
    },
    error::{Error, Result},
    invalid,
    parse::names::listed,
};

/// How often to try again when a busy line's holder has no name. The name is missing for a moment while another
/// segctl takes the line or lets it go. If it stays missing, the kernel has the line.
const TRIES_FOR_A_NAME: u32 = 20;

/// The GPIO lines of one module, and the select lines of the configured displays that share its clock.
///
/// The value lives as long as the module is open, but it holds no line: [`ModuleLines::take`] requests them for each
/// transaction. [`ModuleLines::find`] fails if a line does not exist, is named twice or is not on the header. `take`
/// fails if another program or device has a line, or if the bus is not free within 2 s.
pub(crate) struct ModuleLines {
    pub(crate) controller: Controller,
    interface: Interface,
    /// The neighbours' select lines, then our own wires.
    wires: Vec<Placed>,
    neighbours: usize,
    /// The kind of kernel bus on which the chip can hang.
    chip_bus: Option<BusKind>,
}

impl ModuleLines {
    pub(crate) fn find(
        controller: Controller,
        interface: &Interface,
        wiring: &Wiring,
        chip_bus: Option<BusKind>,
    ) -> Result<Self> {
        let mut own = Vec::new();
        for (wire, line) in interface.names().into_iter().zip(&wiring.lines) {
            own.push(Placed::new(wire, controller.offset(line).map_err(|error| error.at(wire))?));
        }
        let (select, clock) =
            (own[interface.own_wire()].offset, own[index_of(interface.with_role(Role::Clock))].offset);
        let mut wires: Vec<Placed> = Vec::new();
        // Finding a controller or a named line takes system calls, and many neighbours may name the same.
        let mut shares_clock = BTreeMap::new();
        for neighbour in wiring.neighbours.iter() {
            let is_same_clock = || {
                let is_same_controller = neighbour.controller == wiring.controller
                    || Controller::find(neighbour.controller.as_deref())
                        .is_ok_and(|other| other.info == controller.info);
                is_same_controller && controller.offset(&neighbour.clock).ok() == Some(clock)
            };
            if *shares_clock.entry((&neighbour.controller, &neighbour.clock)).or_insert_with(is_same_clock) {
                let wire = format!("the select line of {}", neighbour.name);
                let offset = controller.offset(&neighbour.select).map_err(|error| error.at(&wire))?;
                if offset != select && wires.iter().all(|known| known.offset != offset) {
                    wires.push(Placed::new(wire, offset));
                }
            }
        }
        let neighbours = wires.len();
        wires.extend(own);
        if wires.len() > gpiocdev_uapi::NUM_LINES_MAX {
            return Err(invalid!(
                "{neighbours} other displays share this clock, and the kernel hands over only 64 lines at once; \
                 move some displays to another clock line"
            ));
        }
        // Two different names may have led to one line.
        let lines: Vec<LineName> = wires.iter().map(|placed| LineName::Offset(placed.offset)).collect();
        LineName::check_distinct(wires.iter().map(|placed| placed.wire.as_str()).zip(&lines))?;
        if wiring.controller.is_none() {
            header::check_lines(&wires)?;
        }
        if interface.starting(Start::Watched) != 0 {
            slice::ask_for_a_frames_length();
        }
        Ok(Self { controller, interface: interface.clone(), wires, neighbours, chip_bus })
    }

    /// Every line that a transaction takes, with the name of its wire.
    pub(crate) fn all(&self) -> &[Placed] {
        &self.wires
    }

    /// The line of the interface's wire with this index.
    pub(crate) fn offset(&self, wire: usize) -> u32 {
        self.wires[self.neighbours + wire].offset
    }

    /// Each of the interface's wires, as in `DIO (line 22)`.
    pub(crate) fn own_names(&self) -> Vec<String> {
        self.wires[self.neighbours..].iter().map(Placed::to_string).collect()
    }

    pub(crate) fn describe_all(&self) -> String {
        self.wires.iter().map(Placed::to_string).collect::<Vec<_>>().join(", ")
    }

    /// Says which other devices the device tree gives these lines to; `None` if it names none.
    pub(crate) fn clash(&self) -> Option<Clash> {
        DeviceTree::of_this_machine().filter(|_| self.controller.is_header())?.clash(&self.wires, self.chip_bus)
    }

    /// Finds out why the kernel has refused the request. It refuses all lines if another device has one, and does not
    /// say which.
    fn why_refused(&self) -> Error {
        let clash = self.clash().unwrap_or_else(|| {
            let refused = self.wires.iter().filter(|wire| held::is_refused(&self.controller, wire.offset));
            let cause = match &refused.map(Placed::to_string).collect::<Vec<_>>()[..] {
                [] => format!("it does not take {} as outputs with pull-ups", self.describe_all()),
                refused => format!("another device uses {}", listed(refused)),
            };
            Clash { cause, bus_flag: None }
        });
        Error::LinesRefused { remedy: clash.remedy(), cause: clash.cause }
    }

    /// The offset of the clock's line, by which the bus is known.
    pub(crate) fn clock(&self) -> u32 {
        self.offset(index_of(self.interface.with_role(Role::Clock)))
    }

    /// Waits for the bus, and requests the lines.
    ///
    /// The bus lock is one on the device node. A segctl in a container may have a node of its own, and then does not
    /// see it. It still holds the lines, so this also waits while a segctl has any of them.
    pub(crate) fn take(&self, priority: Priority) -> Result<(BusLock, HeldLines)> {
        let offsets: Vec<u32> = self.wires.iter().map(|placed| placed.offset).collect();
        let (wait, mut nameless_tries) = (Wait::begin(priority), 0);
        loop {
            let bus_lock = BusLock::wait_as_part_of(wait, &self.controller.device, self.clock(), priority)?;
            match HeldLines::request(&self.controller, &offsets, &self.interface) {
                Ok(held) => return Ok((bus_lock, held)),
                Err(error) if error.raw_os_error() == Some(libc::EBUSY) => {
                    let holders =
                        self.wires.iter().filter_map(|wire| Some((wire, self.controller.holder(wire.offset)?)));
                    check_holders(holders, &mut nameless_tries)?;
                    // Ending the transaction lets signals through during the pause.
                    drop(bus_lock);
                    wait.pause()?;
                }
                Err(error) if error.raw_os_error() == Some(libc::EINVAL) => {
                    self.controller.check_kernel()?;
                    return Err(self.why_refused());
                }
                Err(error) => return Err(Error::system(format!("request {}", self.describe_all()), error)),
            }
        }
    }
}

/// Fails if a line is held by anything but a segctl.
fn check_holders<'a>(holders: impl Iterator<Item = (&'a Placed, String)>, nameless_tries: &mut u32) -> Result<()> {
    let mut nameless = None;
    for (wire, holder) in holders {
        if holder.is_empty() {
            nameless = Some(wire);
        } else if holder != CONSUMER {
            return Err(Error::LineHeld { wire: wire.to_string(), holder });
        }
    }
    *nameless_tries = if nameless.is_some() { *nameless_tries + 1 } else { 0 };
    match nameless {
        Some(wire) if *nameless_tries > TRIES_FOR_A_NAME => {
            Err(Error::LineHeld { wire: wire.to_string(), holder: "the kernel".to_owned() })
        }
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_held_line_is_named_with_its_holder_and_only_segctl_is_waited_for() {
        let (stb, clk) = (Placed::new("STB", 17), Placed::new("CLK", 4));
        let ours = || (&stb, "segctl".to_owned());
        let error = check_holders([ours(), (&clk, "onewire@0".to_owned())].into_iter(), &mut 0).unwrap_err();
        assert_eq!(error.to_string(), "CLK (line 4) is held by \"onewire@0\"");
        let mut tries = 0;
        assert!((0..1000).all(|_| check_holders([ours()].into_iter(), &mut tries).is_ok()));
        let nameless: Vec<bool> =
            (0..30).map(|_| check_holders([(&clk, String::new())].into_iter(), &mut tries).is_ok()).collect();
        assert!(nameless[0] && !nameless[29]);
    }
}
