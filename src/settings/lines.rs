//! From the settings to the lines of one module.

use super::{
    bus,
    origin::{Checked, Given},
    precedence::Sources,
    source::Value,
    table::all_lines,
};
use crate::{
    bus::Interface,
    chips::{self, Chip, LineOption, Need},
    doctor::NamedLine,
    error::{Error, Result},
    gpio::LineName,
    invalid,
};

/// A chip's wires, and the lines that are named for them.
pub(super) struct LineSettings {
    pub interface: Interface,
    /// The options that are given, as they were written.
    pub named: Vec<Given<NamedLine>>,
    /// The line of every wire, or advice on those that are missing. The simulator needs none.
    pub all: Checked<Vec<LineName>>,
    /// The line of the wire that no other display can share.
    pub own: Option<LineName>,
}

impl LineSettings {
    /// Fails on a value that is no line, and on one line for two wires.
    pub(super) fn resolve(sources: &Sources, chip: &Chip) -> Result<Self> {
        let options = options_in_use(sources, chip)?;
        let interface = Interface(options.iter().flat_map(|option| option.wires).copied().collect());
        let (mut named, mut lines, mut missing) = (Vec::new(), Vec::new(), Vec::new());
        for option in options {
            if let Some(value) = value_of(option, sources) {
                lines.extend(parse(value, option, sources)?.into_iter().map(Some));
                named.push(value.given(NamedLine { flag: option.name, text: value.trimmed() }));
            } else {
                lines.extend(option.wires.iter().map(|_| None));
                missing.push(option);
            }
        }
        let wires = interface.names().into_iter().zip(&lines);
        LineName::check_distinct(wires.filter_map(|(wire, line)| Some((wire, line.as_ref()?))))?;
        let own = lines[interface.own_wire()].clone();
        let all = lines.into_iter().collect::<Option<_>>().ok_or_else(|| {
            // Without lines, a bus from any source was meant for this chip.
            let wrong_bus = bus::check_kinds(chip, |option| sources.get(option)).err();
            wrong_bus.unwrap_or_else(|| advice_on_missing(&missing, !named.is_empty(), sources, chip)).into()
        });
        Ok(Self { interface, named, all, own })
    }
}

/// Whether there is a line flag of any chip, or a line of this chip in any source.
pub(super) fn is_any_named(sources: &Sources, chip: &Chip) -> bool {
    all_lines().any(|line| sources.flag(line.name).is_some())
        || chip.lines.iter().any(|line| sources.get(line.name).is_some())
}

/// Refuses a line flag that the chip cannot use. The environment and the file may describe other displays too.
pub(super) fn check_flags(sources: &Sources, chip: &Chip) -> Result<()> {
    for option in chip.lines {
        let Some(flag) = option.borrowed_flag else { continue };
        if sources.flag(flag).is_some() && sources.flag(option.name).is_some() {
            return Err(invalid!("--{flag} and --{} are the same line on the {}; give one", option.name, chip.name));
        }
    }
    let mut flagged = all_lines().filter(|line| sources.flag(line.name).is_some());
    flagged.try_for_each(|line| chip.check_line_flag(line.name)).map_err(|error| match other_boards(sources) {
        Some(advice) => invalid!("{error}; {advice}, so name one of those with --board"),
        None => error,
    })
}

/// The chips that have exactly the lines which are named, for a message.
fn other_boards(sources: &Sources) -> Option<String> {
    let mut named: Vec<&str> = all_lines().map(|line| line.name).filter(|name| sources.get(name).is_some()).collect();
    named.sort();
    named.dedup();
    chips::advice_on_lines(&named)
}

/// Those of the chip's line options that this hook-up has, whether or not they are given.
fn options_in_use(sources: &Sources, chip: &Chip) -> Result<Vec<&'static LineOption>> {
    let mut in_use: Vec<&LineOption> = Vec::new();
    for option in chip.lines {
        match option.need {
            Need::Always => in_use.push(option),
            Need::Optional if sources.get(option.name).is_some() => in_use.push(option),
            Need::InsteadOf(usual) if prefers(sources, option.name, usual, chip)? => {
                in_use.retain(|other| other.name != usual);
                in_use.push(option);
            }
            Need::Optional | Need::InsteadOf(_) => {}
        }
    }
    Ok(in_use)
}

/// Whether the strongest source that gives either of two options gives this `one`.
fn prefers(sources: &Sources, one: &str, other: &str, chip: &Chip) -> Result<bool> {
    for source in sources.in_order() {
        match (source.get(one), source.get(other)) {
            (Some(value), Some(_)) => {
                let both = invalid!("give either {other} or {one}; the {} is strapped for one mode", chip.name);
                return Err(both.at(&value.origin));
            }
            (None, None) => {}
            (value, _) => return Ok(value.is_some()),
        }
    }
    Ok(false)
}

fn value_of<'a>(option: &LineOption, sources: &Sources<'a>) -> Option<&'a Value> {
    let borrowed_flag = option.borrowed_flag.and_then(|flag| sources.flag(flag));
    // Another family's key, such as `cs`, is meant for this chip only where it stands beside this chip's `board`.
    let borrowed_key = || sources.giving("board")?.get(option.borrowed_flag?);
    borrowed_flag.or_else(|| sources.get(option.name)).or_else(borrowed_key)
}

/// The line of each of the option's wires.
fn parse(value: &Value, option: &LineOption, sources: &Sources) -> Result<Vec<LineName>> {
    // Another controller's pins are known only once it is open.
    let is_header = sources.get("gpiochip").is_none() || sources.switch("sim")?.is_some();
    let parse = |text: &str| if is_header { LineName::parse(text)?.on_header() } else { LineName::parse(text) };
    if option.wires.len() == 1 {
        return Ok(vec![value.parse(parse)?.value]);
    }
    let lines = value.parse_list(parse)?.value;
    if lines.len() != option.wires.len() {
        let (given, wanted, first) = (lines.len(), option.wires.len(), option.wires[0].name);
        return Err(invalid!("it takes {wanted} lines, {first} first, and not {given}").at(&value.origin));
    }
    Ok(lines)
}

/// The error for options that are not given.
fn advice_on_missing(missing: &[&LineOption], has_some_lines: bool, sources: &Sources, chip: &Chip) -> Error {
    let mut flags = Vec::new();
    for option in missing {
        match chip.lines.iter().find(|other| other.need == Need::InsteadOf(option.name)) {
            Some(other) => flags.push(format!("--{} or --{}", option.name, other.name)),
            None => flags.push(format!("--{}", option.name)),
        }
    }
    let flags = flags.join(", ");
    if sources.section().is_none() && !sources.file.displays.is_empty() {
        let names: Vec<&str> = sources.file.displays.iter().map(|(name, _)| name.as_str()).collect();
        return invalid!("no line is named for {flags}; choose a configured display with -d: {}", names.join(", "));
    }
    let needed = chip.lines.iter().filter(|option| option.need == Need::Always);
    let example: Vec<String> = needed.map(|option| format!("--{} {}", option.name, option.example)).collect();
    let example = example.join(" ");
    let bus = chip.kernel_bus().map(|kind| format!(" or its bus, as in {},", kind.example_flag()));
    let bus = bus.unwrap_or_default();
    let remedy = format!(
        "name the chip's GPIO lines, as in {example},{bus} on the command line or in a configuration file such as \
         /etc/segctl.toml, which `segctl setup` can write; or add --sim to use the simulator"
    );
    if has_some_lines && sources.get("board").is_none() {
        let others = other_boards(sources).map(|advice| format!(" ({advice})")).unwrap_or_default();
        return invalid!(
            "no line is named for {flags}; if the chip is no {}, name it with --board{others}; else {remedy}",
            chip.name
        );
    }
    invalid!("no line is named for {flags}; {remedy}")
}
