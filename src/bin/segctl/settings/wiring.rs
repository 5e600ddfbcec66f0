//! From the settings to the lines of one display.

use segctl::{
    board::{Board, Row},
    bus::{BusKind, Interface},
    chips::{self, Chip, LineOption, Need},
    display::{Connection, Simulation, Target},
    doctor::NamedLine,
    error::{Error, Result},
    gpio::{LineName, Wiring},
    invalid,
    parse::units,
};

use super::{Settings, Value, table::all_lines};

impl Settings {
    /// Whether the user has said anything of where the chip is.
    pub fn names_a_target(&self, board: &Board) -> Result<bool> {
        let is_flagged = all_lines().any(|line| self.flags.get(line.name).is_some());
        let has_lines = board.chip.lines.iter().any(|line| self.get(line.name).is_some());
        Ok(self.named_bus(board)?.is_some() || is_flagged || has_lines || self.switch("sim")?)
    }

    /// How the chip of the row's module with this index is to be reached. These are that module's settings.
    pub(super) fn connection(&self, row: &Row, index: usize) -> Result<Connection> {
        let board = &row.boards()[index];
        let chip = &board.chip;
        self.refuse_other_lines(chip)?;
        let (interface, target) = self.target(board, self.simulation(row, index)?)?;
        let mut wanted_speed = self.get("speed");
        if let Some(bus) = target.bus() {
            self.check_speed_on(bus)?;
            wanted_speed = wanted_speed.filter(|_| bus.kind() != BusKind::I2c);
        }
        let speed = match wanted_speed {
            Some(value) => value.parse(|text| chip.speed(units::hertz(text)?, &interface))?,
            None => chip.usual_speed(&interface),
        };
        let path = |name| self.get(name).map(Value::path);
        Ok(Connection { interface, target, speed, trace: path("trace"), state_dir: path("state-dir") })
    }

    /// The chip's wires, and what they lead to.
    fn target(&self, board: &Board, simulation: Option<Simulation>) -> Result<(Interface, Target)> {
        let chip = &board.chip;
        if let Some(bus) = self.named_bus(board)? {
            let simulated = simulation.map(|simulation| Target::Simulator(Simulation { bus: Some(bus), ..simulation }));
            return Ok((LineOption::usual_interface(chip.lines), simulated.unwrap_or(Target::Bus(bus))));
        }
        let (interface, lines) = self.wires(chip)?;
        if let Some(simulation) = simulation {
            let line = lines[interface.own_wire()].clone();
            return Ok((interface, Target::Simulator(Simulation { line, ..simulation })));
        }
        let Some(lines) = lines.into_iter().collect() else {
            self.check_ignored_bus(chip)?;
            return Err(self.missing(chip, &self.options_in_use(chip)?));
        };
        let wiring = Wiring { controller: self.controller(), lines, neighbours: self.neighbours(chip)? };
        let bus = chip.kernel_bus().and_then(|kind| wiring.kernel_bus(kind, &interface));
        Ok((interface, bus.map_or(Target::Lines(wiring), Target::Bus)))
    }

    /// The chip's wires, and the line of each if it is given.
    pub(super) fn wires(&self, chip: &Chip) -> Result<(Interface, Vec<Option<LineName>>)> {
        let options = self.options_in_use(chip)?;
        let interface = Interface(options.iter().flat_map(|option| option.wires).copied().collect());
        let mut lines = Vec::new();
        for option in &options {
            lines.extend(self.lines(option)?);
        }
        let named = interface.names().into_iter().zip(&lines).filter_map(|(wire, line)| Some((wire, line.as_ref()?)));
        LineName::check_distinct(named)?;
        Ok((interface, lines))
    }

    /// Those of the chip's lines that are named, as they were written.
    pub fn named_lines(&self, chip: &Chip) -> Result<Vec<NamedLine>> {
        let named =
            |option: &LineOption| Some(NamedLine { flag: option.name, text: self.line_value(option)?.trimmed() });
        Ok(self.options_in_use(chip)?.into_iter().filter_map(named).collect())
    }

    /// The environment and the file may well describe other displays too; a flag is meant for this one.
    fn refuse_other_lines(&self, chip: &Chip) -> Result<()> {
        for option in chip.lines {
            let Some(flag) = option.borrowed_flag else { continue };
            if self.flags.get(flag).is_some() && self.flags.get(option.name).is_some() {
                return Err(invalid!(
                    "--{flag} and --{} are the same line on the {}; give one",
                    option.name,
                    chip.name
                ));
            }
        }
        let mut flagged = all_lines().filter(|line| self.flags.get(line.name).is_some());
        flagged.try_for_each(|line| chip.check_line_flag(line.name)).map_err(|error| match self.other_boards() {
            Some(advice) => invalid!("{error}; {advice}, so name one of those with --board"),
            None => error,
        })
    }

    /// The chips that have exactly the lines which are named, for a message.
    fn other_boards(&self) -> Option<String> {
        let mut named: Vec<&str> = all_lines().map(|line| line.name).filter(|name| self.get(name).is_some()).collect();
        named.sort_unstable();
        named.dedup();
        chips::advice_on_lines(&named)
    }

    /// Those of the chip's line options that this hook-up has, whether or not they are given.
    fn options_in_use(&self, chip: &Chip) -> Result<Vec<&'static LineOption>> {
        let mut in_use: Vec<&LineOption> = Vec::new();
        for option in chip.lines {
            match option.need {
                Need::Always => in_use.push(option),
                Need::Optional if self.get(option.name).is_some() => in_use.push(option),
                Need::InsteadOf(usual) if self.prefers(option.name, usual, chip)? => {
                    in_use.retain(|other| other.name != usual);
                    in_use.push(option);
                }
                Need::Optional | Need::InsteadOf(_) => {}
            }
        }
        Ok(in_use)
    }

    /// Whether the strongest source that gives either of two options gives this `one`.
    fn prefers(&self, one: &str, other: &str, chip: &Chip) -> Result<bool> {
        for source in self.sources() {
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

    fn line_value(&self, option: &LineOption) -> Option<&Value> {
        let borrowed_flag = option.borrowed_flag.and_then(|flag| self.flags.get(flag));
        borrowed_flag.or_else(|| self.get(option.name)).or_else(|| self.borrowed_key(option))
    }

    /// Another family's key, such as `cs`, is meant for this chip only where it stands beside this chip's `board`.
    fn borrowed_key(&self, option: &LineOption) -> Option<&Value> {
        self.sources().into_iter().find(|source| source.get("board").is_some())?.get(option.borrowed_flag?)
    }

    /// The line of each of the option's wires; `None` for each if it is not given.
    fn lines(&self, option: &LineOption) -> Result<Vec<Option<LineName>>> {
        let Some(value) = self.line_value(option) else { return Ok(vec![None; option.wires.len()]) };
        // Another controller's pins are known only once it is open.
        let is_header = self.controller().is_none() || self.switch("sim")?;
        let parse = |text: &str| if is_header { LineName::parse(text)?.on_header() } else { LineName::parse(text) };
        if option.wires.len() == 1 {
            return Ok(vec![Some(value.parse(parse)?)]);
        }
        let lines = value.parse_list(parse)?;
        if lines.len() != option.wires.len() {
            let (given, wanted, first) = (lines.len(), option.wires.len(), option.wires[0].name);
            return Err(invalid!("it takes {wanted} lines, {first} first, and not {given}").at(&value.origin));
        }
        Ok(lines.into_iter().map(Some).collect())
    }

    /// The error for options that are not given.
    fn missing(&self, chip: &Chip, in_use: &[&LineOption]) -> Error {
        let mut flags = Vec::new();
        for option in in_use.iter().filter(|option| self.line_value(option).is_none()) {
            match chip.lines.iter().find(|other| other.need == Need::InsteadOf(option.name)) {
                Some(other) => flags.push(format!("--{} or --{}", option.name, other.name)),
                None => flags.push(format!("--{}", option.name)),
            }
        }
        let flags = flags.join(", ");
        if self.get("display").is_none() && !self.file.displays.is_empty() {
            let names: Vec<&str> = self.file.displays.iter().map(|(name, _)| name.as_str()).collect();
            return invalid!("no line is named for {flags}; choose a configured display with -d: {}", names.join(", "));
        }
        let needed = chip.lines.iter().filter(|option| option.need == Need::Always);
        let example: Vec<String> = needed.map(|option| format!("--{} {}", option.name, option.example)).collect();
        let example = example.join(" ");
        let bus = chip.kernel_bus().map(|kind| format!(" or its bus, as in {},", kind.example_flag()));
        let bus = bus.unwrap_or_default();
        let remedy = format!(
            "name the chip's GPIO lines, as in {example},{bus} on the command line or in a configuration file such as \
             /etc/segctl.toml; or add --sim to use the simulator"
        );
        let has_some_lines = in_use.iter().any(|option| self.line_value(option).is_some());
        if has_some_lines && self.get("board").is_none() {
            let others = self.other_boards().map(|advice| format!(" ({advice})")).unwrap_or_default();
            return invalid!(
                "no line is named for {flags}; if the chip is no {}, name it with --board{others}; else {remedy}",
                chip.name
            );
        }
        invalid!("no line is named for {flags}; {remedy}")
    }
}
