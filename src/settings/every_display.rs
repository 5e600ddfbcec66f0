//! Every module of the configuration, as each would be set up if its display were the one asked for.

use super::{
    DisplayConfig, Settings,
    module::{HookUp, Purpose},
    precedence::Sources,
    source::Value,
};
use crate::{
    doctor::Configured,
    error::Result,
    parse::names::{self, quoted},
};

impl Settings {
    /// The modules of the display in use and of the file's others, or why a display cannot be set up.
    /// Modules that have no lines are left out.
    pub fn every_display(&self) -> Vec<(String, Result<Vec<Configured>>)> {
        let sources = self.sources();
        let chosen = sources.get("display").map(Value::trimmed);
        let unnamed = if self.file.displays.is_empty() { "this display" } else { "the display without a name" };
        let mut all = vec![(chosen.as_ref().map_or(unnamed.to_owned(), |name| title(name)), sources.clone())];
        let is_other = |name: &str| chosen.as_ref().is_none_or(|chosen| !names::same(chosen, name));
        for (name, section) in self.file.displays.iter().filter(|(name, _)| is_other(name)) {
            all.push((title(name), sources.of_other_display(Some(section))));
        }
        if chosen.is_some() && self.file.top.values.get("display").is_none() {
            all.push((unnamed.to_owned(), sources.of_other_display(None)));
        }
        all.into_iter().map(|(name, sources)| (name.clone(), configured(&sources, &name))).collect()
    }
}

fn configured(sources: &Sources, name: &str) -> Result<Vec<Configured>> {
    let (config, mut modules) = (DisplayConfig::resolve(sources, Purpose::Describing)?, Vec::new());
    // A joined display is looked at under its own name, and one on the simulator takes no line.
    let own_sim = sources.section().and_then(|section| section.values.get("sim"));
    if own_sim.map_or(Ok(None), Value::switch)?.is_some() || sources.join().is_some() {
        return Ok(modules);
    }
    for (member, board) in config.members.iter().zip(config.row.boards()) {
        let HookUp::Lines(lines) = member.hook_up.as_ref()? else { continue };
        let Ok(all) = &lines.all else { continue };
        let name = if config.is_joined() { format!("{name}, {}", member.name) } else { name.to_owned() };
        let controller = member.controller().map(str::to_owned);
        modules.push(Configured::new(name, board.chip.clone(), &lines.interface, controller, all.clone()));
    }
    Ok(modules)
}

fn title(name: &str) -> String {
    format!("display {}", quoted(name))
}
