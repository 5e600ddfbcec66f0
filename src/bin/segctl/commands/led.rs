//! `led`: switches LEDs and colons by name.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    board::{Lamp, Row},
    display::{Change, Switch},
    invalid,
    parse::names,
    settings::Settings,
    system::time::since_boot,
};

use super::values;
use crate::{exit::Status, open_display::OpenDisplay};

#[derive(clap::Args)]
#[command(after_long_help = "\
Switches LEDs by the names that the board gives them. `segctl boards NAME` prints a board's names. The digits stay \
as they are. 1, 0, true and false are states too.

An LED blinks until it is set again. With --stale, an LED that this command lights goes dark when it is that old.

NAME=60% shows a level on a row of LEDs. It lights that share of NAME1, NAME2 and so on, and darkens the rest.

`all` stands for every named LED, and `colon` for every colon. `colon1` and `colon2` are single colons, counted \
from the left. If the board has an LED with one of these names, the name means that LED. The next text that is \
written over the digits on both sides of a colon sets that colon again.

A crossing such as GR5.SEG7, or a pixel such as P17, may stand for a name. On joined modules it is the first \
module's. Unless it is a named LED, the next text on the whole display sets it again.

Examples:
  segctl --board led-and-key led all=off led1=on led8=toggle
  segctl --board jy-lkm1638 led red=60%
  segctl --board tm1637-clock led colon=toggle
  segctl --board mc2204 led GR5.SEG7=on")]
pub struct LedOptions {
    /// An LED and its new state: on, off, toggle or blink; or a row of LEDs and a share, as in led=60%
    #[arg(required = true, value_name = "NAME=STATE")]
    changes: Vec<String>,
    /// Go dark once the state is this old
    #[arg(long, value_name = "PERIOD", value_parser = values::nonzero_period)]
    stale: Option<Duration>,
    /// MU203: the colour of an icon that is on [default: black]
    #[arg(long, value_name = "COLOR")]
    color: Option<String>,
}

const STATES: [(&str, Switch); 8] = [
    ("on", Switch::On),
    ("off", Switch::Off),
    ("toggle", Switch::Toggle),
    ("blink", Switch::Blink),
    ("1", Switch::On),
    ("0", Switch::Off),
    ("true", Switch::On),
    ("false", Switch::Off),
];

/// Each name with its lamps. The boards' own come first, and so win.
fn names_of(row: &Row) -> Vec<(String, Vec<Lamp>)> {
    let mut names: Vec<_> = row.leds().into_iter().map(|(name, lamp)| (name.to_owned(), vec![lamp])).collect();
    names.push(("all".to_owned(), row.leds().into_iter().map(|(_, lamp)| lamp).collect()));
    names.push(("colon".to_owned(), row.colons()));
    names.extend(row.colons().into_iter().zip(1..).map(|(colon, number)| (format!("colon{number}"), vec![colon])));
    names.retain(|(_, lamps)| !lamps.is_empty());
    names
}

/// `red3` as `red` and its place in that row. A later module's `red3-2` comes after all of the first module's.
fn stem_and_place(name: &str) -> Option<(&str, (u32, u32))> {
    let split = |name, copy| {
        let stem = str::trim_end_matches(name, |character: char| character.is_ascii_digit());
        Some((stem, (copy, names::number_after(name, stem)?)))
    };
    let of_later_module = name.rsplit_once('-').and_then(|(name, copy)| split(name, names::number_after(copy, "")?));
    of_later_module.or_else(|| split(name, 1))
}

/// Lights `percent` of the LEDs `stem1`, `stem2` and so on, and darkens the rest.
fn parse_share(stem: &str, percent: &str, row: &Row) -> segctl::error::Result<Vec<(Lamp, Switch)>> {
    let Ok(percent @ 0.0..=100.0) = percent.trim().parse::<f64>() else {
        return Err(invalid!("{} is not a share from 0% to 100%", names::quoted(&format!("{percent}%"))));
    };
    let mut numbered: Vec<_> =
        row.leds().into_iter().filter_map(|(name, lamp)| Some((stem_and_place(name)?, lamp))).collect();
    let mut stems: Vec<&str> = numbered.iter().map(|&((stem, _), _)| stem).collect();
    stems.sort();
    stems.dedup();
    let stem = names::choose("row of LEDs", stem, stems.into_iter().map(|stem| (stem, stem)))?;
    numbered.retain(|((other, _), _)| names::same(other, stem));
    numbered.sort_by_key(|&((_, place), _)| place);
    let lit = (percent * numbered.len() as f64 / 100.0).round() as usize;
    let switch = |(index, (_, lamp))| (lamp, if index < lit { Switch::On } else { Switch::Off });
    Ok(numbered.into_iter().enumerate().map(switch).collect())
}

fn parse(change: &str, row: &Row) -> segctl::error::Result<Vec<(Lamp, Switch)>> {
    let Some((name, state)) = change.split_once('=') else {
        return Err(invalid!("{} has no state; write NAME=on, off, toggle or blink", names::quoted(change)));
    };
    let mut known = names_of(row);
    known.extend(row.lamp_at(name)?.map(|lamp| (name.trim().to_owned(), vec![lamp])));
    if known.is_empty() {
        return Err(invalid!(
            "this board names no LEDs and has no colon; choose one that does with --board, or give a board file [leds]"
        ));
    }
    if let Some(percent) = state.trim().strip_suffix('%') {
        return parse_share(name, percent, row);
    }
    let is_led = known.iter().any(|(known, _)| names::same(known, name.trim()));
    if !is_led && parse_share(name, state, row).is_ok() {
        let (name, state) = (name.trim(), state.trim());
        return Err(invalid!("{name} is a row of LEDs, whose share needs a %; write {name}={state}%"));
    }
    let lamps = names::choose("LED", name, known)?;
    let switch = names::choose("state", state, STATES)?;
    Ok(lamps.into_iter().map(|lamp| (lamp, switch)).collect())
}

impl LedOptions {
    /// Makes all of the changes in one refresh.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let config = settings.display_config()?;
        let inks = config.row.inks(self.color.as_deref(), None)?;
        let mut changes = Vec::new();
        for change in &self.changes {
            changes.extend(parse(change, &config.row)?);
        }
        let stale_at = self.stale.map(|period| since_boot() + period);
        let change_for = |(index, ink)| {
            let own = changes.iter().filter(|(lamp, _)| lamp.module == index);
            Change::Switch { lamps: own.map(|(lamp, switch)| (lamp.spots.clone(), *switch)).collect(), ink, stale_at }
        };
        let mut open = OpenDisplay::open(config)?;
        open.apply(&Vec::from_iter(inks.into_iter().enumerate().map(change_for)))?;
        if self.stale.is_some() || changes.iter().any(|(_, switch)| *switch == Switch::Blink) {
            open.display.check_keeper_can_take_over()?;
        }
        Ok(Status::Done)
    }
}
