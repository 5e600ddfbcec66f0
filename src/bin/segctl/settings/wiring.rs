//! From the settings to the lines of one display, and of its neighbours on the bus.

use segctl::{
    board::Chip,
    display::Target,
    error::Result,
    gpio::{LineName, Neighbour, Wiring},
    invalid,
    pins::{Interface, LcdWires},
};

use super::{Layer, Settings, text, truth};

const LED_LINES: [&str; 3] = ["stb", "clk", "dio"];
const LCD_LINES: [&str; 6] = ["cs", "sclk", "busy", "sdat", "dat", "reset"];

fn own_and_other_lines(chip: Chip) -> (&'static [&'static str], &'static [&'static str]) {
    match chip {
        Chip::Led(_) => (&LED_LINES, &LCD_LINES),
        Chip::Mu203(_) => (&LCD_LINES, &LED_LINES),
    }
}

impl Settings {
    /// Whether the user has said anything of where the chip is.
    pub fn names_a_target(&self, chip: Chip) -> Result<bool> {
        let flagged = LED_LINES.iter().chain(&LCD_LINES).any(|name| self.flags.get(name).is_some());
        Ok(flagged || self.switch("sim")? || own_and_other_lines(chip).0.iter().any(|name| self.get(name).is_some()))
    }

    pub(super) fn target(&self, chip: Chip) -> Result<Target> {
        let (own, other) = own_and_other_lines(chip);
        // The environment and the file may well describe other displays too; a flag is meant for this one.
        if let Some(stray) = other.iter().find(|name| self.flags.get(name).is_some()) {
            return Err(invalid!("the {} has no --{stray}; its lines are --{}", chip.name(), own.join(", --")));
        }
        let interface = match chip {
            Chip::Led(_) => Interface::Led,
            Chip::Mu203(_) => {
                Interface::Lcd(LcdWires { parallel: self.is_parallel()?, has_reset: self.get("reset").is_some() })
            }
        };
        let wires = interface.wire_names();
        let lines: Vec<Option<LineName>> = wires.iter().map(|wire| self.line(wire)).collect::<Result<_>>()?;
        LineName::check_distinct(wires.iter().zip(&lines).filter_map(|(&wire, line)| Some((wire, line.as_ref()?))))?;
        if self.switch("sim")? {
            return Ok(Target::Simulator { interface, select: lines[0].clone() });
        }
        let missing: Vec<String> = (wires.iter().zip(&lines).filter(|(_, line)| line.is_none()))
            .map(
                |(&wire, _)| {
                    if wire == "SDAT" { "--sdat or --dat".to_owned() } else { format!("--{}", wire.to_lowercase()) }
                },
            )
            .collect();
        let display_is_chosen = self.get("display").is_some();
        if !missing.is_empty() && !display_is_chosen && !self.file.displays.is_empty() {
            let names: Vec<&str> = self.file.displays.iter().map(|(name, _)| name.as_str()).collect();
            return Err(invalid!(
                "no line is named for {}; choose a configured display with -d: {}",
                missing.join(", "),
                names.join(", ")
            ));
        } else if !missing.is_empty() {
            return Err(invalid!(
                "no line is named for {}; give BCM numbers, as in {}, or add --sim to use the simulator",
                missing.join(", "),
                if own == LED_LINES { "--stb 17 --clk 27 --dio 22" } else { "--cs 5 --sclk 6 --busy 19 --sdat 13" },
            ));
        }
        let lines = lines.into_iter().flatten().collect();
        Ok(Target::Hardware(Wiring { controller: self.controller(), interface, lines, neighbours: self.neighbours()? }))
    }

    fn is_parallel(&self) -> Result<bool> {
        let mut given = self.layers().into_iter().map(|layer| (layer.get("sdat"), layer.get("dat")));
        match given.find(|(serial, parallel)| serial.is_some() || parallel.is_some()) {
            Some((Some(_), Some(dat))) => {
                dat.parse(|_| Err(invalid!("give either sdat or dat; the mu203 is strapped for one mode")))
            }
            found => Ok(found.is_some_and(|(_, parallel)| parallel.is_some())),
        }
    }

    fn line(&self, wire: &str) -> Result<Option<LineName>> {
        // Another controller's pins are known only once it is open.
        let is_header = self.controller().is_none() || self.switch("sim")?;
        let parse = |text: &str| if is_header { LineName::parse(text)?.on_header() } else { LineName::parse(text) };
        let Some((index, dat)) =
            wire.strip_prefix("DAT").and_then(|index| index.parse::<usize>().ok()).zip(self.get("dat"))
        else {
            return self.get(&wire.to_lowercase()).map(|value| value.parse(parse)).transpose();
        };
        match dat.parse_list(parse)? {
            lines if lines.len() == 8 => Ok(Some(lines[index].clone())),
            lines => dat
                .parse(|_| Err(invalid!("{} lines are given; the parallel mode takes eight, DAT0 first", lines.len()))),
        }
    }

    /// Every display of the file, as it would be set up if it were the one asked for.
    fn neighbours(&self) -> Result<Vec<Neighbour>> {
        let named = self.file.displays.iter().map(|(name, layer)| (format!("display {name}"), layer));
        let mut neighbours = Vec::new();
        for (name, own) in named.chain([("the configuration file's own display".to_owned(), &self.file.top)]) {
            // Flags come last: they say where the shared lines are only if nothing else does.
            let layers: [&Layer; 4] = [own, &self.environment, &self.file.top, &self.flags];
            let get = |setting| layers.iter().find_map(|layer| layer.get(setting));
            if get("sim").map_or(Ok(false), truth)? {
                continue;
            }
            for (select, clock) in [("stb", "clk"), ("cs", "sclk")] {
                if let (Some(select), Some(clock)) = (own.get(select), get(clock)) {
                    neighbours.push(Neighbour {
                        name: name.clone(),
                        controller: get("gpiochip").map(text),
                        select: select.parse(LineName::parse)?,
                        clock: clock.parse(LineName::parse)?,
                    });
                }
            }
        }
        Ok(neighbours)
    }
}
