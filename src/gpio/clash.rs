//! What to tell a user who has named a line that another device uses.

use super::{
    Placed,
    buses::select_lines,
    device_tree::{DeviceTree, Owner},
};
use crate::{
    bus::{BusKind, BusName},
    parse::names::listed,
};

const REWIRE: &str = "wire other pins, or switch that device off in config.txt or with raspi-config, and reboot";

/// Another device uses some of a display's lines.
pub(crate) struct Clash {
    /// Says which device uses which lines.
    pub(crate) cause: String,
    /// The flag for the bus that has such a line, if the chip can hang on that bus. The wiring may then be right, and
    /// only the numbers wrong.
    pub(crate) bus_flag: Option<String>,
}

impl Clash {
    pub(crate) fn remedy(&self) -> String {
        match &self.bus_flag {
            Some(flag) => format!(
                "if the display is wired to that bus, name the bus in place of the lines, as in {flag}; if not, {REWIRE}"
            ),
            None => REWIRE.to_owned(),
        }
    }
}

impl DeviceTree {
    /// Says which other devices use any of these wires' lines; `None` if none does. `chip_bus` is the kind of bus
    /// on which the chip can hang. It reads the whole tree, which takes too long to do for every write.
    pub(crate) fn clash(&self, wires: &[Placed], chip_bus: Option<BusKind>) -> Option<Clash> {
        let (mut uses, mut bus_flag) = (Vec::new(), None);
        for owner in self.owners() {
            let taken = wires.iter().filter(|wire| owner.lines.contains(&wire.offset));
            let taken: Vec<String> = taken.map(Placed::to_string).collect();
            if !taken.is_empty() {
                uses.push(format!("{owner} uses {}", listed(&taken)));
                bus_flag = bus_flag.or_else(|| self.bus_flag(&owner, chip_bus?, wires));
            }
        }
        uses.sort();
        (!uses.is_empty()).then(|| Clash { cause: uses.join(", and "), bus_flag })
    }

    /// The flag that names this device as a bus. `None` if it is no bus of this kind, or lacks a select line.
    fn bus_flag(&self, owner: &Owner, kind: BusKind, wires: &[Placed]) -> Option<String> {
        let option = kind.option();
        if !owner.device.starts_with(option) {
            return None;
        }
        // Without an alias, the kernel gives a bus whichever number is free.
        let Some((bus, _)) = self.numbered_devices(option).into_iter().find(|(_, node)| *node == owner.node) else {
            return Some(format!("--{option} BUS"));
        };
        let name = match kind {
            BusKind::I2c => BusName::I2c { bus },
            BusKind::Spi => {
                let selects = select_lines(bus, &owner.node);
                let wired = selects.iter().position(|&line| wires.iter().any(|wire| Some(wire.offset) == line));
                BusName::Spi { bus, select: wired.or((!selects.is_empty()).then_some(0))? as u32 }
            }
        };
        Some(format!("--{option} {}", name.numbers()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gpio::device_tree::tests::{MULTIPLEXED, pi_4, tree};

    #[test]
    fn a_dac_hat_is_named_as_the_owner_of_its_lines() {
        let (_folder, tree) = tree(
            "soc/gpio@7e200000/compatible brcm,bcm2711-gpio
             soc/gpio@7e200000/i2s/phandle 9
             soc/gpio@7e200000/i2s/brcm,pins 18 19 20 21
             soc/i2s@7e203000/pinctrl-0 9",
        );
        let clash = tree.clash(&[Placed::new("STB", 17), Placed::new("CLK", 19), Placed::new("DIO", 21)], None);
        assert_eq!(clash.unwrap().cause, "I²S audio (i2s@7e203000) uses CLK (line 19) and DIO (line 21)");
    }

    #[test]
    fn the_bus_is_offered_in_place_of_the_lines_only_to_a_chip_that_can_hang_on_it() {
        let (_folder, tree) = pi_4();
        let remedy = |line, chip_bus| tree.clash(&[Placed::new("DIO", line)], chip_bus).unwrap().remedy();
        assert!(
            remedy(3, Some(BusKind::I2c)).contains("in place of the lines, as in --i2c 1; if not, wire other pins")
        );
        for (line, chip_bus) in [(3, None), (3, Some(BusKind::Spi)), (14, Some(BusKind::I2c))] {
            assert!(remedy(line, chip_bus).starts_with("wire other pins"), "line {line}, {chip_bus:?}");
        }
    }

    #[test]
    fn the_remedy_names_the_bus_that_has_the_pins() {
        let spi = |selects: &str| {
            format!(
                "aliases/spi1 /soc/spi@7e215080
                 soc/gpio@7e200000/compatible brcm,bcm2711-gpio
                 soc/gpio@7e200000/spi1/phandle 24
                 soc/gpio@7e200000/spi1/brcm,pins 19 20 21
                 soc/spi@7e215080/pinctrl-0 24
                 soc/spi@7e215080/cs-gpios {selects}"
            )
        };
        for (properties, kind, lines, expected) in [
            (MULTIPLEXED.to_owned(), BusKind::I2c, [0, 1], Some("--i2c 0")),
            (MULTIPLEXED.to_owned(), BusKind::I2c, [45, 22], Some("--i2c 10")),
            (MULTIPLEXED.replace("aliases/i2c0", "aliases/other"), BusKind::I2c, [0, 1], Some("--i2c BUS")),
            (spi("7 18 1 7 17 1"), BusKind::Spi, [17, 20], Some("--spi 1.1")),
            (spi("7 18 1 7 17 1"), BusKind::Spi, [25, 20], Some("--spi 1.0")),
            (spi(""), BusKind::Spi, [18, 20], None),
        ] {
            let (_folder, tree) = tree(&properties);
            let clash = tree.clash(&lines.map(|line| Placed::new("wire", line)), Some(kind)).unwrap();
            assert_eq!(clash.bus_flag.as_deref(), expected, "{lines:?}");
        }
    }
}
