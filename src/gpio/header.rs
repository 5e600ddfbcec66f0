//! A Raspberry Pi's header: which line each of its pins has.

use std::sync::OnceLock;

use super::{Placed, device_tree::DeviceTree};
use crate::{error::Result, invalid, parse::names};

/// The highest line that reaches the header. Those above serve the SD card, Wi-Fi and Ethernet.
const LAST_LINE: u32 = 27;
/// The highest line that is brought out on a Compute Module that plugs into a SO-DIMM socket.
const LAST_LINE_OF_A_MODULE: u32 = 45;
/// The lines that are reserved for the memory chip of a HAT.
const HAT_LINES: [u32; 2] = [0, 1];

#[derive(Clone, Copy, PartialEq)]
enum Pin {
    Line(u32),
    Power(&'static str),
    Ground,
}

use Pin::{Ground, Line, Power};

/// From pin 1, two to a row as on the board.
#[rustfmt::skip]
const PINS: [Pin; 40] = [
    Power("3.3 V"), Power("5 V"),
    Line(2),        Power("5 V"),
    Line(3),        Ground,
    Line(4),        Line(14),
    Ground,         Line(15),
    Line(17),       Line(18),
    Line(27),       Ground,
    Line(22),       Line(23),
    Power("3.3 V"), Line(24),
    Line(10),       Ground,
    Line(9),        Line(25),
    Line(11),       Line(8),
    Ground,         Line(7),
    Line(0),        Line(1),
    Line(5),        Ground,
    Line(6),        Line(12),
    Line(13),       Ground,
    Line(19),       Line(16),
    Line(26),       Line(20),
    Ground,         Line(21),
];

/// The pins that the first Model B has on other lines than every later Pi: each pin with its line.
const FIRST_MODEL_B: [(usize, u32); 3] = [(3, 0), (5, 1), (13, 21)];

/// The kinds of header that the Pi has had.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Header {
    /// On every Pi since the B+, and on the boards that carry a CM4, CM5 or CM0.
    FortyPins,
    /// On the Model A, and the Model B's second revision.
    TwentySixPins,
    /// Twenty-six pins, of which those in [`FIRST_MODEL_B`] have other lines.
    FirstModelB,
    /// The CM1, CM3 and CM4S, which bring out more lines than the header has.
    SoDimmModule,
}

impl Header {
    /// This machine's header, or the usual 40 pins if there is no device tree. The first call reads the tree, so an
    /// ordinary start avoids calling this.
    pub(crate) fn of_this_machine() -> Self {
        static HEADER: OnceLock<Header> = OnceLock::new();
        *HEADER.get_or_init(|| DeviceTree::of_this_machine().map_or(Self::FortyPins, |tree| Self::of(&tree)))
    }

    fn of(tree: &DeviceTree) -> Self {
        let model = tree.model().to_lowercase();
        let words: Vec<&str> = model.trim_start_matches("raspberry pi").split([' ', '.']).skip(1).collect();
        match words[..] {
            ["compute", "module"] | ["compute", "module", "rev" | "io" | "1" | "3" | "3+" | "4s", ..] => {
                Self::SoDimmModule
            }
            ["model", "b", "rev", "1", ..] => Self::FirstModelB,
            // The name lacks a revision unless the firmware has added it. The first revision gave line 27 to the
            // camera.
            ["model", "b"] if tree.line_name(27).is_some_and(|name| name.starts_with("CAM")) => Self::FirstModelB,
            ["model", "a" | "b"] | ["model", "a" | "b", "rev" | "rev2", ..] => Self::TwentySixPins,
            _ => Self::FortyPins,
        }
    }

    /// The header's pins, from pin 1 on.
    fn pins(self) -> Vec<Pin> {
        let has_forty = matches!(self, Self::FortyPins | Self::SoDimmModule);
        let mut pins = PINS[..if has_forty { 40 } else { 26 }].to_vec();
        if self == Self::FirstModelB {
            for (pin, line) in FIRST_MODEL_B {
                pins[pin - 1] = Line(line);
            }
        }
        pins
    }

    /// The line on the pin with this number.
    pub(crate) fn line_of(self, pin: u32) -> Result<u32> {
        let (pins, index) = (self.pins(), pin.checked_sub(1).map(|index| index as usize));
        match index.and_then(|index| pins.get(index)) {
            Some(Line(line)) => Ok(*line),
            Some(Power(volts)) => {
                Err(invalid!("pin {pin} of the header is {volts} power, not a GPIO line; check the number"))
            }
            Some(Ground) => Err(invalid!("pin {pin} of the header is ground, not a GPIO line; check the number")),
            None => Err(invalid!("the header has no pin {pin}; valid: pin1 to pin{}", pins.len())),
        }
    }

    /// The line on this pin, if it has one that a display would be wired to.
    fn usual_line_of(self, pin: u32) -> Option<u32> {
        self.line_of(pin).ok().filter(|line| self == Self::FirstModelB || !HAT_LINES.contains(line))
    }

    /// The number of the pin that has this line.
    pub(crate) fn pin_of(self, line: u32) -> Option<usize> {
        self.pins().iter().position(|&pin| pin == Line(line)).map(|index| index + 1)
    }

    /// Refuses lines that are not brought out. Most likely they are the numbers of the header's pins.
    fn check_lines(self, wires: &[Placed]) -> Result<()> {
        let last_line = if self == Self::SoDimmModule { LAST_LINE_OF_A_MODULE } else { LAST_LINE };
        let strays: Vec<String> = wires.iter().filter(|wire| wire.offset > last_line).map(Placed::to_string).collect();
        if strays.is_empty() {
            return Ok(());
        }
        let mut as_pins = Vec::new();
        for &Placed { offset: number, .. } in wires {
            if let Ok(line) = self.line_of(number) {
                as_pins.push(format!("pin{number} is line {line}"));
            }
        }
        let mut advice = "name the controller with --gpiochip to drive its other lines".to_owned();
        let may_be_pins = wires.iter().all(|wire| wire.offset as usize <= self.pins().len());
        if may_be_pins && !as_pins.is_empty() {
            advice = format!("if the numbers are those of pins, {}; or {advice}", names::listed(&as_pins));
        }
        Err(invalid!("the header has lines 0 to {last_line}, which leaves out {}; {advice}", names::listed(&strays)))
    }
}

/// Refuses lines that this machine does not bring out. The model is read only if that matters.
pub(super) fn check_lines(wires: &[Placed]) -> Result<()> {
    if wires.iter().all(|wire| wire.offset <= LAST_LINE) {
        return Ok(());
    }
    Header::of_this_machine().check_lines(wires)
}

/// The line that a user has meant, if this bare number is that of a header pin. `None` if that pin has no usual line.
pub(crate) fn line_if_pin(number: &str) -> Option<u32> {
    Header::of_this_machine().usual_line_of(names::number_after(number, "")?)
}

/// What to say when no chip answers on numbers for which [`line_if_pin`] gives the lines that are `meant`.
pub(crate) fn advice_on_pins(meant: &str) -> String {
    format!("the numbers also look like header pins, and if they are, use {meant}")
}

#[cfg(test)]
mod tests {
    use super::{Header::*, *};
    use crate::gpio::device_tree::tests::tree;

    fn check(header: Header, numbers: [u32; 3]) -> Result<()> {
        let [stb, clk, dio] = numbers;
        header.check_lines(&[Placed::new("STB", stb), Placed::new("CLK", clk), Placed::new("DIO", dio)])
    }

    fn header_of(model: &str, more_properties: &str) -> Header {
        let (folder, tree) = tree(more_properties);
        std::fs::write(folder.path().join("model"), format!("Raspberry Pi {model}\0")).unwrap();
        Header::of(&tree)
    }

    #[test]
    fn the_pins_have_each_of_the_lines_once() {
        let mut lines: Vec<u32> = (1..=40).filter_map(|pin| FortyPins.line_of(pin).ok()).collect();
        assert_eq!(lines[..8], [2, 3, 4, 14, 15, 17, 18, 27]);
        lines.sort_unstable();
        assert_eq!(lines, (0..=27).collect::<Vec<_>>());
    }

    #[test]
    fn numbers_of_pins_given_as_lines_are_refused_with_the_lines_that_the_pins_have() {
        let message = check(FortyPins, [40, 38, 36]).unwrap_err().to_string();
        assert!(message.contains("pin40 is line 21, pin38 is line 20 and pin36 is line 16"), "{message}");
        assert!(check(FortyPins, [0, 17, 27]).is_ok());
    }

    #[test]
    fn an_internal_line_is_refused_also_where_no_pin_has_its_number() {
        for (header, numbers) in [(FortyPins, [17, 25, 47]), (FortyPins, [27, 22, 47]), (SoDimmModule, [40, 45, 47])] {
            let message = check(header, numbers).unwrap_err().to_string();
            assert!(message.contains("leaves out DIO (line 47); name the controller with --gpiochip"), "{message}");
        }
    }

    #[test]
    fn only_a_compute_module_that_brings_out_the_higher_lines_may_use_them() {
        let may = |model: &str| check(header_of(model, ""), [40, 38, 36]).is_ok();
        for module in ["Rev 1.0", "IO board rev1", "3 Rev 1.0", "3 Plus Rev 1.0", "4S Rev 1.0"] {
            assert!(may(&format!("Compute Module {module}")), "{module}");
        }
        for module in ["4 Rev 1.1", "4", "4 IO Board", "5 Rev 1.0", "5 Lite Rev 1.0", "0 Rev 1.0"] {
            assert!(!may(&format!("Compute Module {module}")), "{module}");
        }
        assert!(!may("4 Model B Rev 1.4"));
    }

    #[test]
    fn the_first_model_b_has_its_own_lines_on_pins_3_5_and_13() {
        let named = |last| {
            let names = "NC ".repeat(27) + last;
            format!("soc/gpio@7e200000/compatible brcm,bcm2835-gpio\nsoc/gpio@7e200000/gpio-line-names {names}")
        };
        for header in [header_of("Model B Rev 1", ""), header_of("Model B", &named("CAM_GPIO0"))] {
            assert_eq!([3, 5, 13].map(|pin| header.line_of(pin).unwrap()), [0, 1, 21]);
            assert_eq!([header.pin_of(27), header.pin_of(21)], [None, Some(13)]);
        }
        for header in [header_of("Model B Rev 2", ""), header_of("Model B", &named("GPIO27"))] {
            assert_eq!([header.pin_of(27), header.pin_of(21)], [Some(13), None]);
        }
        assert_eq!([header_of("Model B Plus Rev 1.2", ""), header_of("2 Model B Rev 1.1", "")], [FortyPins; 2]);
    }
}
