//! The options that a family adds to the program's: where a chip's wires go, and how it is set up.

use crate::bus::{Interface, Role, Wire};

/// A chip's option and a value for it, such as `chain` and `4`.
pub type OptionValue = (&'static str, String);

/// A key of a board file that only one family takes.
pub struct ChipOption {
    pub name: &'static str,
    /// If the option is also a flag and a setting: the name of its value in `--help`, and its help text.
    pub flag: Option<(&'static str, &'static str)>,
    /// Whether several values, as in `70,71`, make a row of one module for each.
    pub(crate) makes_a_row: bool,
    /// If its value is the length of a chain: the bytes of RAM that each chip adds.
    pub(super) ram_per_chip: Option<usize>,
}

impl ChipOption {
    /// An option that only a board file takes.
    pub(super) const fn key(name: &'static str) -> Self {
        Self { name, flag: None, makes_a_row: false, ram_per_chip: None }
    }
}

/// Whether a line has to be named.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Always,
    /// It need not be wired at all.
    Optional,
    /// It takes the place of the option with this name, which is needed otherwise.
    InsteadOf(&'static str),
}

/// An option that names the line of one wire, or those of several.
pub struct LineOption {
    /// The flag without its dashes.
    pub name: &'static str,
    /// Other flags for the same line, named as modules label that pin.
    pub aliases: &'static [&'static str],
    /// Another family's flag that means this line on this chip.
    pub(crate) borrowed_flag: Option<&'static str>,
    pub help: &'static str,
    /// The heading of `--help` under which it stands.
    pub heading: &'static str,
    /// A value for an example.
    pub example: &'static str,
    pub wires: &'static [Wire],
    pub need: Need,
}

impl LineOption {
    /// Whether this flag, without its dashes, names its line.
    pub fn takes(&self, flag: &str) -> bool {
        self.name == flag || self.borrowed_flag == Some(flag)
    }

    /// The wires of a chip with these options, when only the lines that it always needs are named.
    pub fn usual_interface(options: &[Self]) -> Interface {
        let needed = options.iter().filter(|option| option.need == Need::Always);
        Interface(needed.flat_map(|option| option.wires).copied().collect())
    }
}

/// All chips but the MU203 call their lines by the three names below, whatever their datasheets say.
pub(super) const STB: LineOption = LineOption {
    name: "stb",
    aliases: &["load"],
    borrowed_flag: None,
    help: "Strobe; on a MAX7219 or HT1621 also --cs",
    heading: "Lines of an LED, VFD or LCD chip (17, GPIO17, pin11 or a kernel line name; no defaults)",
    example: "17",
    wires: &[Wire::new("STB", Role::Select)],
    need: Need::Always,
};

pub(super) const CLK: LineOption = LineOption {
    name: "clk",
    aliases: &["scl", "wr"],
    help: "Clock",
    example: "27",
    wires: &[Wire::new("CLK", Role::Clock)],
    ..STB
};

pub(super) const DIO: LineOption = LineOption {
    name: "dio",
    aliases: &["din", "sda", "data"],
    help: "Data in and out",
    example: "22",
    wires: &[Wire::new("DIO", Role::Data)],
    ..STB
};
