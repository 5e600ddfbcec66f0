//! The words of `setup`'s questions and help.

use segctl::{
    bus::BusName,
    parse::{names::listed, units::counted},
    setup::{Marks, Practice, Route, Topic},
};

/// Said before any line moves.
pub const FIVE_VOLTS: &str = "\
5 V on a GPIO line damages the Pi. Most modules pull their lines up to their own supply, so power yours from 3.3 V or \
use a level shifter. Only a MAX7219 takes 5 V safely.
";

/// Said in its place with the simulator.
pub fn practice(practice: &Practice) -> String {
    let place = match &practice.route {
        Route::Bus(bus) => answer_for(*bus),
        Route::Lines(lines) => {
            let mut lines: Vec<String> = lines.iter().map(|line| line.spelled()).collect();
            lines.sort_by_key(|line| (line.len(), line.clone()));
            format!("lines {}", listed(&lines))
        }
    };
    format!("This is a practice on a simulated module, whose wires are on {place}.\n")
}

/// What the user would see by looking at the module.
pub fn practice_digits(practice: &Practice) -> String {
    format!("The simulated module has {}.\n", counted(practice.board.digit_count(), "digit"))
}

/// The question itself, with every choice spelled out. The answer goes on its last line.
pub fn prompt(topic: &Topic, is_practice: bool) -> String {
    match topic {
        Topic::Wires => format!(
            "Which GPIO lines are the module's two or three signal wires on? Any order will do.\n  \
             Write 17 27 22, or pin11 pin13 pin15, or with what is printed beside them CLK=27 DIO=22.\n{}  Wires: ",
            if is_practice { String::new() } else { buses_that_are_on() }
        ),
        Topic::Label => {
            "What is printed on the module or on its chip, such as TM1637 or LED&KEY?\n  Enter if nothing is: ".into()
        }
        Topic::Address(addresses) => format!(
            "Something answers at {}. A read cannot tell a display from another device there, \
             such as a sensor at 76 or 77. A module with no address jumper bridged is at 70.\n  \
             Type the display's address, or n if it is none of these: ",
            listed(addresses)
        ),
        Topic::Lit => "Are digits of the display lit now? y or n: ".into(),
        Topic::Count => "How many digits does the display have? ".into(),
        Topic::Shape => "Does every digit show a 4, or every digit an h, which is a 4 upside down?\n  \
                         Type 4 or h, or n for anything else: "
            .into(),
        Topic::Order => "What do the digits show, from left to right?\n  Type it, or n if you cannot read all: ".into(),
        Topic::Marks => {
            "Which marks are lit beside the figures?\n  p for points, c for a colon, b for both, n for neither: ".into()
        }
        Topic::Alike(names) => {
            format!(
                "Nothing so far tells these apart: {}.\n  Which is it? Enter takes {}: ",
                names.join(", "),
                names[0]
            )
        }
        Topic::Check(figures, marks) => format!("Does it show {figures}, upright, with {}? y or n: ", spell(*marks)),
        Topic::Map => "No built-in board fits these answers. `undo` takes the last one back.\n  \
                       Map the panel now, one pin at a time? y or n: "
            .into(),
    }
}

/// What `?` prints.
pub fn help(topic: &Topic) -> &'static str {
    match topic {
        Topic::Wires => "Leave out power and ground. 17 is a GPIO line, and pin11 is its place on the header.",
        Topic::Label => "The chip is usually on the back. Its name starts with letters such as TM, HT, MAX or PT.",
        Topic::Address(_) => {
            "setup writes to the address that you give. To be sure, unplug the display and see which goes."
        }
        Topic::Lit => "Each try is for one kind of chip, and some orders of the wires. A wrong one lights nothing.",
        Topic::Count => "Count the places for a figure. A colon or an icon is no digit.",
        Topic::Shape => "Ignore points, colons and other lights. If some digit is dark or different, answer n.",
        Topic::Order => "Each digit shows its own number. After 9 come A, b, C, d, E, F and H.",
        Topic::Marks => "A point stands at a corner of a digit. A colon is two dots between digits. Ignore icons.",
        Topic::Alike(_) => "They may differ in keys, LEDs and speed. The chip's name is printed on it.",
        Topic::Check(..) => "This goes through the settings that will be saved. Answer n if anything differs.",
        Topic::Map => "map lights the panel pin by pin, and writes a board file. That takes some dozens of answers.",
    }
}

fn spell(marks: Marks) -> &'static str {
    match (marks.points, marks.colon) {
        (true, true) => "its points and its colon lit",
        (true, false) => "its points lit and no colon",
        (false, true) => "a colon and no point lit",
        (false, false) => "no point or colon lit",
    }
}

fn answer_for(bus: BusName) -> String {
    format!("{} {}", bus.kind().option(), bus.numbers())
}

fn buses_that_are_on() -> String {
    let buses: Vec<String> = BusName::all_with_a_node().into_iter().map(answer_for).collect();
    if buses.is_empty() { String::new() } else { format!("  Or name a bus that is on: {}.\n", buses.join(", ")) }
}
