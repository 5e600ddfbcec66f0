//! The checks of where the lines are on a Pi's header, and of who else uses them. They take no line.

use super::naming::{self, NamedLine};
use crate::{
    bus::BusKind,
    chips::{Check, Verdict},
    gpio::{
        Placed,
        device_tree::DeviceTree,
        header::{self, Header},
    },
};

/// Those of the simulator's lines that have a number.
pub(super) fn simulated_wires(named: &[NamedLine]) -> Vec<Placed> {
    named.iter().filter_map(|line| Some(Placed::new(line.flag.to_uppercase(), line.offset()?))).collect()
}

/// The check that says which pin of the header each wire is on; `None` if there are no wires.
pub(super) fn name_header_pins(wires: &[Placed]) -> Option<Check> {
    let mut places = Vec::new();
    for wire in wires {
        places.push(match Header::of_this_machine().pin_of(wire.offset) {
            Some(pin) => format!("{wire} is pin {pin}"),
            None => format!("{wire} has no pin"),
        });
    }
    (!places.is_empty()).then(|| Check::ok("header", places.join(", ")))
}

/// If no chip has answered, adds the advice that the user may have given the numbers of header pins.
pub(super) fn suggest_header_pins(checks: &mut [Check], named: &[NamedLine]) {
    let Some(meant) = naming::read_as_header_pins(named) else { return };
    let advice = format!("; {}", header::advice_on_pins(&naming::spell(&meant)));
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

/// Checks that no other device uses these pins. It must run before any line is taken, because taking such a pin would
/// break that device until a reboot.
pub(super) fn check_pins(tree: Option<&DeviceTree>, wires: &[Placed], chip_bus: Option<BusKind>) -> Check {
    match tree.map(|tree| tree.clash(wires, chip_bus)) {
        None => Check::skipped("pins", "there is no device tree to say whether another device uses one"),
        Some(None) => Check::ok("pins", "the device tree gives none of them to another device"),
        Some(Some(clash)) => Check::failed("pins", &clash.cause, clash.remedy()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doctor_fails_on_lines_that_i2c_uses_and_says_when_it_cannot_tell() {
        let (_folder, tree) = crate::gpio::device_tree::tests::pi_4();
        let wires = |clk, dio| [Placed::new("STB", 17), Placed::new("CLK", clk), Placed::new("DIO", dio)];
        let check = check_pins(Some(&tree), &wires(3, 2), None);
        assert!(check.has_failed());
        assert_eq!(check.detail, "I²C (i2c@7e804000) uses CLK (line 3) and DIO (line 2)");
        assert_eq!(check_pins(Some(&tree), &wires(9, 10), None).verdict, Verdict::Ok);
        assert_eq!(check_pins(None, &wires(3, 2), None).verdict, Verdict::Skipped);
    }
}
