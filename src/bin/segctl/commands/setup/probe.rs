//! `setup --probe`: says what answers, and asks nothing.

use anyhow::Result;
use segctl::{
    bus::BusKind,
    error::Error,
    invalid,
    setup::{Known, Leads, Responder, Route},
};
use serde::{Serialize, Serializer};
use serde_json::Value;

use super::wording;
use crate::{exit::Status, terminal::streams};

/// The fields of a JSON object, in their order.
struct Fields(Vec<(&'static str, Value)>);

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// Prints a line for each chip that answers.
pub fn run(lines: Option<&str>, known: Known, mut leads: Leads, json: bool) -> Result<Status> {
    let given = match (lines, &known.route) {
        (Some(lines), None) => known.parse_route(lines).map_err(|error| error.at("--probe"))?,
        (None, Some(given)) => given.clone(),
        (Some(_), Some(_)) => {
            return Err(invalid!("--probe names the lines, so leave out the other flags for them").into());
        }
        (None, None) => {
            return Err(invalid!("--probe needs lines, as in --probe 17,22,27, or a bus, as in --i2c 1").into());
        }
    };
    let route = &given.route;
    match route {
        Route::Bus(bus) if bus.kind() == BusKind::Spi => {
            return Err(invalid!("no display chip on SPI ever answers; run `segctl setup` without --probe").into());
        }
        Route::Lines(_) if leads.practice.is_none() => streams::tell_wrapped(wording::FIVE_VOLTS),
        _ => {}
    }
    let responders = leads.listen(route).map_err(|error| given.with_advice_on_pins(error))?;
    if responders.is_empty() {
        let nobody = Responder::none_on(route);
        let remedy = nobody.remedy().unwrap_or_default() + "; without --probe, setup tries the chips that never answer";
        return Err(given.with_advice_on_pins(Error::Chip { cause: nobody.to_string(), remedy }).into());
    }
    if matches!(route, Route::Bus(_)) {
        streams::complain("a read cannot tell a display from another device at the same address");
    }
    responders.iter().try_for_each(|responder| print(responder, json))?;
    Ok(Status::Done)
}

fn print(responder: &Responder, json: bool) -> Result<()> {
    let (family, boards) = responder.family_and_boards();
    if !json {
        return streams::say(format_args!("{}: the {family} family, one of {}", responder.flags(), boards.join(", ")));
    }
    let mut fields = vec![("family", family.into()), ("boards", boards.into())];
    for (key, text) in responder.route.keys() {
        fields.push((key, text.parse::<u32>().map_or(text.into(), Value::from)));
    }
    fields.extend(responder.address.map(|_| ("address", responder.spelled_address().into())));
    streams::say_json(&Fields(fields))
}
