//! From the settings to a simulated display.

use std::{ops::Range, time::Duration};

use super::{origin::Given, precedence::Sources};
use crate::{
    board::{Row, RowKey},
    display::Simulation,
    error::Result,
    invalid,
    parse::{names, units},
    sim::{Conditions, Press},
};

/// What the settings say of a simulated module.
pub(super) struct SimulationSettings {
    /// The keys of this module that are held down.
    presses: Option<Given<Vec<Press>>>,
    conditions: Option<Given<Conditions>>,
}

impl SimulationSettings {
    /// Those of the row's module with this index. `None` without `--sim`.
    pub(super) fn resolve(sources: &Sources, row: &Row, module: usize) -> Result<Option<Self>> {
        if sources.switch("sim")?.is_none() {
            return refuse_flags(sources).map(|()| None);
        }
        let presses = sources.get("sim-press").map(|value| -> Result<_> {
            let presses = value.parse_list(|text| parse_press(text, row))?.value.into_iter();
            let own = presses.filter(|(key, _)| key.module == module);
            Ok(value.given(own.map(|(key, span)| (key.key, span)).collect()))
        });
        let conditions = sources.get("sim-dio").map(|value| -> Result<_> {
            let mut conditions = Conditions::default();
            value.parse_list(|text| add_condition(text, &mut conditions))?;
            Ok(value.given(conditions))
        });
        Ok(Some(Self { presses: presses.transpose()?, conditions: conditions.transpose()? }))
    }

    /// The caller adds the line or the bus.
    pub(super) fn simulation(&self) -> Simulation {
        Simulation {
            presses: self.presses.clone().map(|presses| presses.value).unwrap_or_default(),
            conditions: self.conditions.clone().map(|conditions| conditions.value).unwrap_or_default(),
            ..Simulation::default()
        }
    }
}

/// Without `--sim`, refuses the simulator's other flags.
pub(super) fn refuse_flags(sources: &Sources) -> Result<()> {
    let flag = ["sim-press", "sim-dio"].into_iter().find_map(|name| sources.flag(name));
    flag.map_or(Ok(()), |flag| Err(invalid!("{} needs --sim", flag.origin)))
}

/// Reads `KEY`, `KEY@FROM` or `KEY@FROM-UNTIL`.
fn parse_press(text: &str, row: &Row) -> Result<(RowKey, Range<Duration>)> {
    let (key, span) = text.split_once('@').unwrap_or((text, "0"));
    let span = match span.split_once('-') {
        Some((from, until)) => units::period_or_millis(from)?..units::period_or_millis(until)?,
        None => units::period_or_millis(span)?..Duration::MAX,
    };
    if span.is_empty() {
        return Err(invalid!("{} ends before it starts; write KEY@FROM-UNTIL", names::quoted(text)));
    }
    Ok((row.key(key)?, span))
}

fn add_condition(text: &str, conditions: &mut Conditions) -> Result<()> {
    match (text.to_ascii_lowercase().as_str(), units::period_or_millis(text)) {
        ("unplugged", _) => conditions.unplugged = true,
        ("low", _) => conditions.stuck_low = true,
        (_, Ok(rise)) => conditions.rise = rise,
        (_, Err(_)) => {
            return Err(invalid!("{} is not a rise time such as 30us, low or unplugged", names::quoted(text)));
        }
    }
    Ok(())
}
