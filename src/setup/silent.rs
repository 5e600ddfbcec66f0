//! Finds the protocol and the order of the wires of a chip that never answers, by asking whether the display is lit.

use super::{
    candidate::Candidate,
    question::{Lighting, Stop, Topic, question},
    responder::Responder,
    route::{GivenRoute, Route},
};
use crate::{
    board::catalog,
    chips::{Chip, stand_ins},
    dialogue::{Dialogue, yes_or_no},
    doctor::orders,
    error::Error,
};

/// Returns the route, and those of the candidates that take the frames which have lit the display.
pub(super) fn find(
    dialogue: &mut Dialogue,
    given: &GivenRoute,
    candidates: &[Candidate],
) -> Result<(Route, Vec<Candidate>), Stop> {
    let wires = given.route.lines().len();
    let mut routes: Vec<Route> = orders(wires).iter().map(|order| given.route.reordered(order)).collect();
    // The order that the user has given is tried alone first, as it is mostly right.
    let others = routes.split_off(if given.is_in_order { 1 } else { 0 });
    let mut tries = Vec::new();
    for chip in stand_ins(wires) {
        let family = catalog::family_of_chip(&chip).name;
        let is_akin = |candidate: &&Candidate| {
            !candidate.board.chip.can_answer() && catalog::family_of(&candidate.board).name == family
        };
        let akin: Vec<Candidate> = candidates.iter().filter(is_akin).cloned().collect();
        tries.extend((!akin.is_empty()).then_some((chip, akin)));
    }
    for routes in [routes, others] {
        for (chip, akin) in &tries {
            if let Some(route) = find_order(dialogue, chip, routes.clone())? {
                return Ok((route, akin.clone()));
            }
        }
    }
    let nobody = Responder::none_on(&given.route);
    let why = if tries.is_empty() { "though the chip that you have named would" } else { "and no try has lit it" };
    let remedy = nobody.remedy().unwrap_or_default() + "; a bare chip needs a pull-up on DIO, and DOUT joined to DIN";
    Err(Stop::Fail(Error::Chip { cause: format!("{nobody}, {why}"), remedy }))
}

/// Halves the routes with each question. The one that it returns has lit the display by itself.
fn find_order(dialogue: &mut Dialogue, chip: &Chip, mut routes: Vec<Route>) -> Result<Option<Route>, Stop> {
    let mut tried = routes.len();
    while tried > 0 {
        let lighting = Lighting::Try { chip: chip.clone(), lit: routes[..tried].to_vec() };
        let is_lit = dialogue.ask(question(Topic::Lit, Some(lighting)), yes_or_no)?;
        match (is_lit, tried) {
            (true, 1) => return Ok(routes.into_iter().next()),
            (true, _) => routes.truncate(tried),
            (false, _) => drop(routes.drain(..tried)),
        }
        tried = routes.len().div_ceil(2);
    }
    Ok(None)
}
