//! Finds the kernel bus that has the very pins which the user has named.
//!
//! Taking such a pin as a GPIO line would break the bus until a reboot. When the lines are given by number, the
//! search needs no access to the GPIO device. So it also works for a user who is only in the bus's group.

use std::path::{Path, PathBuf};

use super::{
    Controller, LineName, Wiring,
    device_tree::{DeviceTree, numbers},
};
use crate::{
    bus::{BusKind, BusName, Interface, Role},
    parse::names::number_after,
};

const I2C_DEVICES: &str = "/sys/bus/i2c/devices";
/// The select lines of SPI buses 0 and 1, for a tree that does not list them.
const USUAL_SELECTS: [&[u32]; 2] = [&[8, 7], &[18, 17, 16]];

/// A chip's lines on the header.
#[derive(Clone, Copy)]
struct Pinout {
    select: Option<u32>,
    clock: u32,
    data: u32,
}

impl Wiring {
    /// The bus of this kind that is on, and whose pins these lines are.
    pub(crate) fn kernel_bus(&self, kind: BusKind, interface: &Interface) -> Option<BusName> {
        let offsets = self.header_offsets()?;
        let line_for = |role| interface.0.iter().position(|wire| wire.role == role).map(|index| offsets[index]);
        let pinout =
            Pinout { select: line_for(Role::Select), clock: line_for(Role::Clock)?, data: line_for(Role::Data)? };
        match DeviceTree::of_this_machine() {
            Some(tree) => find(&tree, Path::new(I2C_DEVICES), kind, pinout),
            // A container may hide the tree, so fall back on the usual pins. That needs a Pi's header: on another
            // computer the same numbers could belong to a different bus.
            None => usual_bus(kind, pinout).filter(|bus| bus.is_on() && self.open_header().is_some()),
        }
    }

    /// The lines' offsets on the header; `None` if they are another controller's, or cannot be found.
    fn header_offsets(&self) -> Option<Vec<u32>> {
        let by_number = |line: &LineName| if let LineName::Offset(offset) = *line { Some(offset) } else { None };
        let plain = self.lines.iter().map(by_number).collect::<Option<_>>().filter(|_| self.controller.is_none());
        plain.or_else(|| {
            let controller = self.open_header()?;
            self.lines.iter().map(|line| controller.offset(line).ok()).collect()
        })
    }

    fn open_header(&self) -> Option<Controller> {
        Controller::find(self.controller.as_deref()).ok().filter(Controller::is_header)
    }
}

/// The bus that has these pins on every Pi, unless an overlay has moved it.
fn usual_bus(kind: BusKind, Pinout { select, clock, data }: Pinout) -> Option<BusName> {
    match (kind, data, clock) {
        (BusKind::I2c, 2, 3) => Some(BusName::I2c { bus: 1 }),
        (BusKind::Spi, 10, 11) => {
            let select = USUAL_SELECTS[0].iter().position(|&line| Some(line) == select)?;
            Some(BusName::Spi { bus: 0, select: select as u32 })
        }
        _ => None,
    }
}

fn find(tree: &DeviceTree, i2c_devices: &Path, kind: BusKind, pinout: Pinout) -> Option<BusName> {
    let in_hardware = || hardware_buses(tree, kind, pinout);
    match kind {
        BusKind::I2c => {
            let bus = in_hardware().map(|(bus, _)| bus).next().or_else(|| software_i2c(tree, i2c_devices, pinout))?;
            Some(BusName::I2c { bus })
        }
        BusKind::Spi => in_hardware().find_map(|(bus, node)| {
            let select = select_lines(bus, &node).into_iter().position(|line| line == pinout.select)?;
            Some(BusName::Spi { bus, select: select as u32 })
        }),
    }
}

/// The number and the node of each bus whose controller has the clock and the data line.
fn hardware_buses(tree: &DeviceTree, kind: BusKind, pinout: Pinout) -> impl Iterator<Item = (u32, PathBuf)> {
    // Every I²C and SPI controller on a Pi's header sends on an even line and clocks on the next.
    // So most wirings are ruled out without reading the tree, which is slow.
    let is_possible = pinout.data % 2 == 0 && pinout.clock == pinout.data + 1;
    let buses = if is_possible { tree.numbered_devices(kind.option()) } else { Vec::new() };
    buses.into_iter().filter(move |(_, node)| {
        let lines = tree.lines_of_device(node);
        lines.contains(&pinout.data) && lines.contains(&pinout.clock)
    })
}

/// An SPI bus's select lines, in the order of their numbers. `None` stands for one that is not a GPIO line.
pub(super) fn select_lines(bus: u32, node: &Path) -> Vec<Option<u32>> {
    let (cells, mut lines) = (numbers(node, "cs-gpios"), Vec::new());
    let mut rest = &cells[..];
    // An entry is a controller, a line and flags, or else a lone 0.
    while let Some(&controller) = rest.first() {
        lines.push(rest.get(1).copied().filter(|_| controller != 0));
        rest = rest.get(if controller == 0 { 1 } else { 3 }..).unwrap_or_default();
    }
    // An empty list, as the overlay spi0-0cs leaves, means that there is no select line.
    if !node.join("cs-gpios").exists() {
        lines.extend(USUAL_SELECTS.get(bus as usize).into_iter().copied().flatten().copied().map(Some));
    }
    lines
}

/// The bus that the overlay i2c-gpio has made of these lines. Such a bus may have no alias, so the kernel is asked.
fn software_i2c(tree: &DeviceTree, i2c_devices: &Path, pinout: Pinout) -> Option<u32> {
    std::fs::read_dir(i2c_devices).ok()?.flatten().find_map(|device| {
        let bus = number_after(device.file_name().to_str()?, "i2c-")?;
        let node = device.path().join("of_node");
        let cells = ["gpios", "sda-gpios", "scl-gpios"].map(|property| numbers(&node, property)).concat();
        let [controller, data, _, _, clock, _] = cells[..] else { return None };
        ((data, clock) == (pinout.data, pinout.clock) && tree.is_header(controller)).then_some(bus)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gpio::device_tree::tests::{MULTIPLEXED, tree};

    const PI: &str = "aliases/i2c1 /soc/i2c@7e804000
        aliases/i2c3 /soc/i2c@7e205600
        aliases/spi0 /soc/spi@7e204000
        aliases/spi1 /soc/spi@7e215080
        soc/gpio@7e200000/compatible brcm,bcm2711-gpio
        soc/gpio@7e200000/phandle 7
        soc/gpio@7e200000/i2c1/phandle 21
        soc/gpio@7e200000/i2c1/brcm,pins 2 3
        soc/gpio@7e200000/i2c3/phandle 22
        soc/gpio@7e200000/i2c3/brcm,pins 4 5
        soc/gpio@7e200000/spi0/phandle 23
        soc/gpio@7e200000/spi0/brcm,pins 9 10 11
        soc/gpio@7e200000/spi1/phandle 24
        soc/gpio@7e200000/spi1/brcm,pins 19 20 21
        soc/i2c@7e804000/pinctrl-0 21
        soc/i2c@7e205600/pinctrl-0 22
        soc/i2c@7e205600/status disabled
        soc/spi@7e204000/pinctrl-0 23
        soc/spi@7e215080/pinctrl-0 24
        soc/spi@7e215080/cs-gpios 0 7 26 1
        devices/i2c-11/of_node/gpios 7 23 6 7 24 6
        devices/i2c-12/of_node/sda-gpios 99 5 6
        devices/i2c-12/of_node/scl-gpios 99 6 6";

    #[test]
    fn lines_lead_to_the_bus_that_is_on_and_has_each_in_the_same_job() {
        let (folder, tree) = tree(PI);
        let bus = |kind, select, clock, data| {
            let found = find(&tree, &folder.path().join("devices"), kind, Pinout { select, clock, data });
            found.map_or(String::new(), BusName::node_name)
        };
        let i2c = [(3, 2), (2, 3), (5, 4), (24, 23), (6, 5), (27, 22), (11, 10)];
        assert_eq!(
            i2c.map(|(clock, data)| bus(BusKind::I2c, None, clock, data)),
            ["i2c-1", "", "", "i2c-11", "", "", ""]
        );
        let spi = [(8, 11, 10), (7, 11, 10), (25, 11, 10), (8, 10, 9), (26, 21, 20), (18, 21, 20)];
        assert_eq!(
            spi.map(|(select, clock, data)| bus(BusKind::Spi, Some(select), clock, data)),
            ["spidev0.0", "spidev0.1", "", "", "spidev1.1", ""]
        );
    }

    fn bus_in(properties: &str, kind: BusKind, pinout: Pinout) -> Option<String> {
        let (folder, tree) = tree(properties);
        find(&tree, &folder.path().join("devices"), kind, pinout).map(BusName::node_name)
    }

    #[test]
    fn lines_lead_to_a_bus_behind_a_multiplexer_while_that_is_on() {
        let bus =
            |properties: &str, data| bus_in(properties, BusKind::I2c, Pinout { select: None, clock: data + 1, data });
        assert_eq!(bus(MULTIPLEXED, 0).as_deref(), Some("i2c-0"));
        assert_eq!(bus(MULTIPLEXED, 44).as_deref(), Some("i2c-10"));
        assert_eq!(bus(MULTIPLEXED, 2), None);
        assert_eq!(bus(&MULTIPLEXED.replace("okay", "disabled"), 0), None);
    }

    #[test]
    fn lines_do_not_lead_to_a_bus_whose_list_of_select_lines_is_empty() {
        let pinout = Pinout { select: Some(8), clock: 11, data: 10 };
        assert_eq!(bus_in(&format!("{PI}\n soc/spi@7e204000/cs-gpios"), BusKind::Spi, pinout), None);
    }
}
