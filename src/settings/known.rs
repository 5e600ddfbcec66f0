//! What the settings tell `setup`. Only flags count as answers: the file and the variables may be what is wrong.

use super::{Settings, board, module::HookUp, source::Value, table::all_lines};
use crate::{
    bus::{BusKind, BusName},
    error::Result,
    gpio::LineName,
    invalid,
    parse::units,
    setup::{Candidate, GivenRoute, Known, Leads, Practice, Route, option_labelled},
};

impl Settings {
    /// What need not be asked. With the simulator, the board's flags describe the module to practise on instead.
    pub fn known(&self) -> Result<Known> {
        let sources = self.sources();
        let mut known = Known { has_own_controller: sources.get("gpiochip").is_some(), ..Known::default() };
        known.route = self.flagged_route(&known)?;
        if sources.switch("sim")?.is_some() {
            return Ok(known);
        }
        if let Some(name) = sources.flag("board") {
            let board = board::load(name)?;
            board.chip.matrix("setup").map_err(|error| error.at(&name.origin))?;
            known.board = Some(Candidate::new(board::name_or_full_path(name)?, board));
        }
        for (option, value) in board::all_options().filter_map(|option| Some((option, sources.flag(option.name)?))) {
            if value.trimmed().contains(',') {
                return Err(invalid!("setup finds one module at a time; give one {}", option.name).at(&value.origin));
            }
            known.options.push((option.name, value.trimmed()));
        }
        known.digits = sources.flag("digits").map(Value::trimmed);
        known.is_flipped = sources.flag("flip").map(Value::switch).transpose()?.map(|origin| origin.is_some());
        known.check()?;
        Ok(known)
    }

    /// What reaches the module that is to be found.
    pub fn leads(&self) -> Result<Leads> {
        let (sources, mut leads) = (self.sources(), Leads::default());
        leads.controller = sources.get("gpiochip").map(Value::trimmed);
        if let Some(speed) = sources.flag("speed") {
            speed.parse(|text| leads.limit_speed(units::hertz(text)?))?;
        }
        leads.trace = sources.get("trace").map(|trace| trace.path().value);
        leads.state_dir = sources.get("state-dir").map(|folder| folder.path().value);
        match sources.switch("sim")? {
            Some(_) => leads.practice = Some(self.practice()?),
            None => super::simulation::refuse_flags(&sources)?,
        }
        Ok(leads)
    }

    /// The simulated module is on the lines that are named, or else on those of the examples.
    fn practice(&self) -> Result<Practice> {
        let config = self.display_config()?;
        let board = config.only_board("setup")?.clone();
        board.chip.matrix("setup")?;
        let examples = || board.chip.lines.iter().map(|line| LineName::parse(line.example)).collect();
        let route = match config.members[0].hook_up.as_ref()? {
            HookUp::Bus(bus) => Route::Bus(bus.value),
            HookUp::Lines(lines) => Route::Lines(lines.all.clone().or_else(|_| -> Result<_> { examples() })?),
        };
        Ok(Practice { board, route, conditions: config.members[0].simulated_conditions()? })
    }

    fn flagged_route(&self, known: &Known) -> Result<Option<GivenRoute>> {
        let mut wires = Vec::new();
        for value in self.flags.0.iter().filter(|value| all_lines().any(|line| line.name == value.name)) {
            let Some(label) = option_labelled(value.name) else {
                return Err(invalid!("setup does not find the mu203, whose line this is").at(&value.origin));
            };
            wires.push((Some(label), value.parse(|line| known.parse_line(line))?.value));
        }
        let buses = BusKind::ALL.into_iter().filter_map(|kind| Some((kind, self.flags.get(kind.option())?)));
        match (&buses.collect::<Vec<_>>()[..], &wires[..]) {
            ([], []) => Ok(None),
            ([], _) => GivenRoute::of_wires(wires).map(Some),
            (&[(kind, bus)], []) => Ok(Some(GivenRoute::of_bus(bus.parse(|text| BusName::parse(kind, text))?.value))),
            _ => Err(invalid!("give setup either one bus or the lines")),
        }
    }
}
