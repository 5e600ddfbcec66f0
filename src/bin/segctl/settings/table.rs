//! The options of every command. One table gives the flags, the variables and the file's keys.

use std::ffi::{OsStr, OsString};

use clap::{Arg, ArgAction, ValueHint, value_parser};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Switch,
    One(&'static str),
    /// Values separated by commas, or an array in the file.
    List(&'static str),
}

pub struct Setting {
    pub name: &'static str,
    pub kind: Kind,
    heading: &'static str,
    help: &'static str,
}

impl Setting {
    pub fn short(&self) -> Option<char> {
        match self.name {
            "board" => Some('b'),
            "display" => Some('d'),
            _ => None,
        }
    }

    pub fn variable(&self) -> String {
        format!("SEGCTL_{}", self.name.to_ascii_uppercase().replace('-', "_"))
    }
}

const fn setting(heading: &'static str, name: &'static str, kind: Kind, help: &'static str) -> Setting {
    Setting { name, kind, heading, help }
}

const ANY: &str = "Options of every command";
const LED: &str = "Lines of an LED chip (17, GPIO17, pin11 or a kernel line name; no defaults)";
const LCD: &str = "Lines of an MU203";
const LINE: Kind = Kind::One("LINE");

#[rustfmt::skip]
pub const SETTINGS: [Setting; 20] = [
    setting(ANY, "board", Kind::One("NAME|FILE"), "A chip, a built-in board or a board file [default: mc2102]"),
    setting(ANY, "digits", Kind::One("N"), "Use only the board's first N digits"),
    setting(ANY, "gpiochip", Kind::One("CHIP"), "0, gpiochip0, a path or a label [default: the Pi's header]"),
    setting(ANY, "speed", Kind::One("FREQ"), "Upper limit of the clock, such as 50k or 1M [default: 500k]"),
    setting(ANY, "sim", Kind::Switch, "Drive a simulated chip and draw it on stderr"),
    setting(ANY, "sim-press", Kind::List("KEY"), "Hold a simulated key down; KEY@1s-2s holds it for a time"),
    setting(ANY, "trace", Kind::One("FILE"), "Record the edges as a VCD file"),
    setting(ANY, "json", Kind::Switch, "Report as one JSON object a line"),
    setting(ANY, "config", Kind::One("FILE"), "Read this configuration file in place of the usual ones"),
    setting(ANY, "display", Kind::One("NAME"), "Use a display that the configuration file names"),
    setting(ANY, "state-dir", Kind::One("DIR"), "Keep the remembered picture here"),
    setting(LED, "stb", LINE, "Strobe"),
    setting(LED, "clk", LINE, "Clock"),
    setting(LED, "dio", LINE, "Data in and out"),
    setting(LCD, "cs", LINE, "Chip select"),
    setting(LCD, "sclk", LINE, "Clock"),
    setting(LCD, "busy", LINE, "BUSY, divided down to 3.3 V"),
    setting(LCD, "reset", LINE, "/RESET, if it is wired"),
    setting(LCD, "sdat", LINE, "Data in serial mode"),
    setting(LCD, "dat", Kind::List("LINES"), "Data in parallel mode: eight lines with commas, DAT0 first"),
];

/// Whether the next argument is this one's value.
pub fn takes_value(argument: &OsStr) -> bool {
    let name = argument.to_str().and_then(|text| text.strip_prefix("--"));
    SETTINGS.iter().any(|setting| setting.kind != Kind::Switch && Some(setting.name) == name)
}

pub fn flags() -> impl Iterator<Item = Arg> {
    SETTINGS.iter().map(|setting| {
        let flag = Arg::new(setting.name).long(setting.name).short(setting.short()).global(true);
        let flag = flag.help(setting.help).help_heading(setting.heading);
        let (Kind::One(value) | Kind::List(value)) = setting.kind else { return flag.action(ArgAction::SetTrue) };
        flag.value_name(value)
            .value_parser(value_parser!(OsString))
            .action(if matches!(setting.kind, Kind::List(_)) { ArgAction::Append } else { ArgAction::Set })
            .value_hint(match value {
                "FILE" => ValueHint::FilePath,
                "DIR" => ValueHint::DirPath,
                _ => ValueHint::Other,
            })
    })
}
