//! The Raspberry Pi's 40-pin header: which line each of its pins has.

use super::placed::Placed;
use crate::{error::Result, input::names, invalid};

/// The highest line that reaches the header. Those above serve the SD card, Wi-Fi and Ethernet.
const LAST_LINE: u32 = 27;
/// These are kept for the memory chip of a HAT.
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

/// The line on the pin with this number.
pub(crate) fn line_of(pin: u32) -> Result<u32> {
    let index = pin.checked_sub(1).map(|index| index as usize);
    match index.and_then(|index| PINS.get(index)) {
        Some(Line(line)) => Ok(*line),
        Some(Power(volts)) => Err(invalid!("pin {pin} of the header is {volts} power, not a GPIO line")),
        Some(Ground) => Err(invalid!("pin {pin} of the header is ground, not a GPIO line")),
        None => Err(invalid!("the header has no pin {pin}; valid: pin1 to pin{}", PINS.len())),
    }
}

/// The line on this pin, if it has one that a display would be wired to.
pub(crate) fn usual_line_of(pin: u32) -> Option<u32> {
    line_of(pin).ok().filter(|line| !HAT_LINES.contains(line))
}

/// The number of the pin that has this line.
pub(crate) fn pin_of(line: u32) -> Option<usize> {
    PINS.iter().position(|&pin| pin == Line(line)).map(|index| index + 1)
}

/// Whether the machine with this model name brings out its higher lines too.
pub(super) fn has_all_lines(model: &str) -> bool {
    model.contains("Compute Module")
}

/// Refuses lines that do not reach the header. Most likely they are the numbers of its pins.
pub(super) fn check_lines(wires: &[Placed]) -> Result<()> {
    let strays: Vec<String> = wires.iter().filter(|wire| wire.offset > LAST_LINE).map(Placed::to_string).collect();
    if strays.is_empty() {
        return Ok(());
    }
    let mut as_pins = Vec::new();
    for &Placed { offset: number, .. } in wires {
        if let Ok(line) = line_of(number) {
            as_pins.push(format!("pin{number} is line {line}"));
        }
    }
    let mut advice = "name the controller with --gpiochip to drive its other lines".to_owned();
    let may_be_pins = wires.iter().all(|wire| wire.offset as usize <= PINS.len());
    if may_be_pins && !as_pins.is_empty() {
        advice = format!("if the numbers are those of pins, {}; or {advice}", names::listed(&as_pins));
    }
    Err(invalid!("the header has lines 0 to {LAST_LINE}, and so not {}; {advice}", names::listed(&strays)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(numbers: [u32; 3]) -> Result<()> {
        let [stb, clk, dio] = numbers;
        check_lines(&[Placed::new("STB", stb), Placed::new("CLK", clk), Placed::new("DIO", dio)])
    }

    #[test]
    fn the_pins_have_each_of_the_lines_once() {
        let mut lines: Vec<u32> = (1..=40).filter_map(|pin| line_of(pin).ok()).collect();
        assert_eq!(lines[..8], [2, 3, 4, 14, 15, 17, 18, 27]);
        lines.sort_unstable();
        assert_eq!(lines, (0..=27).collect::<Vec<_>>());
    }

    #[test]
    fn numbers_of_pins_given_as_lines_are_refused_with_the_lines_that_the_pins_have() {
        let message = check([40, 38, 36]).unwrap_err().to_string();
        assert!(message.contains("pin40 is line 21, pin38 is line 20 and pin36 is line 16"), "{message}");
        assert!(check([0, 17, 27]).is_ok());
    }

    #[test]
    fn an_internal_line_is_refused_also_where_no_pin_has_its_number() {
        for numbers in [[17, 25, 47], [27, 22, 47]] {
            let message = check(numbers).unwrap_err().to_string();
            assert!(message.contains("not DIO (line 47); name the controller with --gpiochip"), "{message}");
        }
    }

    #[test]
    fn only_a_compute_module_has_the_higher_lines() {
        assert!(has_all_lines("Raspberry Pi Compute Module 3 Plus Rev 1.0"));
        assert!(!has_all_lines("Raspberry Pi 4 Model B Rev 1.4"));
    }
}
