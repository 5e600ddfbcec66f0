//! The options of every command. One table gives the flags, the variables and the file's keys.

use std::{
    ffi::{OsStr, OsString},
    os::unix::ffi::OsStrExt,
    sync::LazyLock,
};

use clap::{Arg, ArgAction, ValueHint, value_parser};

use crate::chips::{FAMILIES, LineOption};

/// How the name of each setting's environment variable starts.
pub(crate) const VARIABLE_PREFIX: &str = "SEGCTL_";

/// The one flag that is neither a variable nor a key. It sets `flip` to false.
pub(crate) const NO_FLIP: &str = "no-flip";

/// What a setting's value is like. The text is the value's name in the help.
#[derive(Clone, Copy, PartialEq)]
pub enum ValueForm {
    Switch,
    One(&'static str),
    /// Values separated by commas, or an array in the file.
    List(&'static str),
    /// A list in which a second flag replaces the first, and does not add to it.
    Sequence(&'static str),
}

/// An option that every command takes.
#[derive(Clone, Copy)]
pub struct Setting {
    pub name: &'static str,
    pub form: ValueForm,
    pub short: Option<char>,
    pub aliases: &'static [&'static str],
    heading: &'static str,
    help: &'static str,
}

impl Setting {
    const fn new(name: &'static str, form: ValueForm, help: &'static str) -> Self {
        Self { name, form, short: None, aliases: &[], heading: "Options of every command", help }
    }

    const fn with_short(self, short: char) -> Self {
        Self { short: Some(short), ..self }
    }

    fn of_line(line: &LineOption) -> Self {
        let form = if line.wires.len() > 1 { ValueForm::List("LINES") } else { ValueForm::One("LINE") };
        Self { heading: line.heading, aliases: line.aliases, ..Self::new(line.name, form, line.help) }
    }

    /// Whether this is its name, or one of its other names.
    pub(super) fn is_called(&self, name: &str) -> bool {
        self.name == name || self.aliases.contains(&name)
    }

    /// Whether `segctl -h` shows it: no command works without saying which display is meant.
    pub fn is_essential(&self) -> bool {
        let is_usual_line = FAMILIES[0].lines.iter().any(|line| line.name == self.name);
        is_usual_line || ["board", "digits", "i2c", "spi", "sim", "display"].contains(&self.name)
    }

    /// The name of the environment variable that gives it, letter by letter, so that comparing it allocates nothing.
    pub fn variable(&self) -> impl Iterator<Item = char> {
        let own = self.name.chars().map(|letter| if letter == '-' { '_' } else { letter.to_ascii_uppercase() });
        VARIABLE_PREFIX.chars().chain(own)
    }

    /// The flag that gives it.
    pub fn flag(&self) -> Arg {
        let flag = Arg::new(self.name).long(self.name).visible_aliases(self.aliases).short(self.short);
        let flag = flag.help(self.help).help_heading(self.heading);
        let (ValueForm::One(value) | ValueForm::List(value) | ValueForm::Sequence(value)) = self.form else {
            return flag.action(ArgAction::SetTrue);
        };
        flag.value_name(value)
            .value_parser(value_parser!(OsString))
            .action(if matches!(self.form, ValueForm::List(_)) { ArgAction::Append } else { ArgAction::Set })
            .value_hint(match value {
                "FILE" => ValueHint::FilePath,
                "DIR" => ValueHint::DirPath,
                _ => ValueHint::Other,
            })
    }
}

#[rustfmt::skip]
const GENERAL: &[Setting] = &[
    Setting::new("board", ValueForm::One("NAME|FILE"), "A chip, board or board file [default: mc2102]").with_short('b'),
    Setting::new("digits", ValueForm::Sequence("N|LIST"), "Use the first N digits, or these: 8-5 or 3,2,1"),
    Setting::new("flip", ValueForm::Switch, "The display is mounted upside down"),
    Setting::new(NO_FLIP, ValueForm::Switch, "Undo a flip from the environment or the configuration file"),
    Setting::new("i2c", ValueForm::One("BUS"), "Use this kernel I²C bus, such as 1, and no lines"),
    Setting::new("spi", ValueForm::One("BUS.SELECT"), "Use this kernel SPI bus, such as 0.0, and no lines"),
    Setting::new("gpiochip", ValueForm::One("CHIP"), "0, gpiochip0, a path or a label [default: the Pi's header]"),
    Setting::new("speed", ValueForm::One("FREQ"), "Upper limit of the clock, such as 50k or 1M [default: what suits the chip]"),
    Setting::new("sim", ValueForm::Switch, "Drive a simulated chip and draw it on stderr"),
    Setting::new("sim-press", ValueForm::List("KEY"), "Hold a simulated key down; KEY@1s-2s holds it for a time"),
    Setting::new("sim-dio", ValueForm::List("FAULT"), "Spoil the simulated DIO: a rise time such as 30us, low, or unplugged"),
    Setting::new("trace", ValueForm::One("FILE"), "Record the edges as a VCD file"),
    Setting::new("json", ValueForm::Switch, "Report as one JSON object a line"),
    Setting::new("config", ValueForm::One("FILE"), "Read this configuration file in place of the usual ones"),
    Setting::new("display", ValueForm::Sequence("NAME"), "A configured display; left,right joins two").with_short('d'),
    Setting::new("state-dir", ValueForm::One("DIR"), "Keep the remembered picture here"),
];

/// The general settings, and then those that the families of chips add.
pub static SETTINGS: LazyLock<Vec<Setting>> = LazyLock::new(|| {
    let mut settings = GENERAL.to_vec();
    for option in FAMILIES.iter().flat_map(|family| family.options) {
        if let Some((value, help)) = option.flag {
            let form = if option.makes_a_row { ValueForm::Sequence(value) } else { ValueForm::One(value) };
            settings.push(Setting::new(option.name, form, help));
        }
    }
    for line in all_lines() {
        if settings.iter().all(|known| known.name != line.name) {
            settings.push(Setting::of_line(line));
        }
    }
    settings
});

/// Those settings that the environment and the configuration file can give too.
pub fn stored_settings() -> impl Iterator<Item = &'static Setting> {
    SETTINGS.iter().filter(|setting| setting.name != NO_FLIP)
}

/// The line options of every family. Some families share theirs.
pub(crate) fn all_lines() -> impl Iterator<Item = &'static LineOption> {
    FAMILIES.iter().flat_map(|family| family.lines)
}

/// The setting that an argument names, and the value that is joined to it, as in `--clk=27` and `-btm1637`.
pub fn named_by(argument: &OsStr) -> Option<(&'static Setting, Option<&OsStr>)> {
    let (setting, value) = match argument.as_bytes() {
        [b'-', b'-', long @ ..] => {
            let mut parts = long.splitn(2, |&byte| byte == b'=');
            let name = std::str::from_utf8(parts.next()?).ok()?;
            (SETTINGS.iter().find(|setting| setting.is_called(name))?, parts.next())
        }
        [b'-', short, rest @ ..] => {
            let value = (!rest.is_empty()).then(|| rest.strip_prefix(b"=").unwrap_or(rest));
            (SETTINGS.iter().find(|setting| setting.short == Some(char::from(*short)))?, value)
        }
        _ => return None,
    };
    Some((setting, value.map(OsStr::from_bytes)))
}

/// Whether the next argument is this one's value.
pub fn takes_value(argument: &OsStr) -> bool {
    named_by(argument).is_some_and(|(setting, value)| setting.form != ValueForm::Switch && value.is_none())
}
