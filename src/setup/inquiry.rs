//! The questions of `setup` in their order: the wires, the label, the chip, and then the panel.

use super::{
    candidate,
    candidate::Candidate,
    forecast::Forecasts,
    panel,
    panel::Search,
    question::{Request, Stop, Topic, question},
    responder::Responder,
    route::{GivenLine, GivenRoute, Route},
    silent,
};
use crate::{
    board::Board,
    bus::{BusKind, BusName},
    chips,
    chips::Chip,
    dialogue::{Answers, Dialogue, yes_or_no},
    error::{Error, Result},
    gpio::{LineName, header},
    parse::{names, names::listed, units},
};

/// What the command line has said, and what is therefore not asked.
#[derive(Default)]
pub struct Known {
    pub route: Option<GivenRoute>,
    pub board: Option<Candidate>,
    /// Options of the chip, such as its address, each with its value.
    pub options: Vec<(&'static str, String)>,
    pub digits: Option<String>,
    pub is_flipped: Option<bool>,
    /// Whether the lines are on a controller that the user has named, and not on the Pi's header.
    pub(crate) has_own_controller: bool,
}

/// What `setup` has found.
#[derive(Debug)]
pub struct Finding {
    pub route: Route,
    /// As `--board` takes it.
    pub name: String,
    /// As `--digits` takes them. `None` if no board fits: the name is then the chip's, and the panel is to be mapped.
    pub digits: Option<String>,
    /// The board as a command would use it.
    pub board: Board,
    /// What is still to be said.
    pub remarks: Vec<String>,
}

/// One run of `setup`.
pub struct Inquiry {
    known: Known,
    built_in: Vec<Candidate>,
    /// The route that was probed last, and what has answered there.
    heard: Option<(Route, Vec<Responder>)>,
    forecasts: Forecasts,
}

impl Inquiry {
    pub fn new(known: Known) -> Self {
        Self { known, built_in: Candidate::built_in(), heard: None, forecasts: Forecasts::default() }
    }

    /// Takes the result of the probe that [`Request::Probe`] has asked for.
    pub fn hear(&mut self, route: Route, responders: Vec<Responder>) {
        self.heard = Some((route, responders));
    }

    /// Has the route probed afresh, as the user may have mended a wire.
    pub fn forget_probe(&mut self) {
        self.heard = None;
    }

    /// Goes through the questions with these answers.
    pub fn replay(&self, answers: &Answers) -> Result<Finding, Stop> {
        let dialogue = &mut Dialogue::new(answers);
        let given = match &self.known.route {
            Some(given) => given.clone(),
            None => dialogue.ask(question(Topic::Wires, None), |text| self.known.parse_route(text))?,
        };
        let Some((_, responders)) = self.heard.as_ref().filter(|(route, _)| *route == given.route) else {
            return Err(Stop::Ask(Box::new(Request::Probe(given))));
        };
        let (route, mut candidates) = match (&given.route, &responders[..]) {
            (&Route::Bus(bus), []) => (given.route.clone(), self.on_silent_bus(dialogue, bus)?),
            (Route::Lines(_), []) => self.on_silent_lines(dialogue, &given)?,
            _ => self.that_answers(dialogue, &given, responders)?,
        };
        candidates
            .iter_mut()
            .try_for_each(|candidate| self.known.set_options(&mut candidate.board))
            .map_err(Stop::Fail)?;
        let search = Search {
            dialogue,
            forecasts: &self.forecasts,
            route: &route,
            built_in: &self.built_in,
            candidates: candidates.clone(),
        };
        let found = match search.run(self.known.digits.as_deref(), self.known.is_flipped)? {
            Some(found) => found,
            None => self.chip_to_map(dialogue, candidates)?,
        };
        let (board, remarks) = (found.as_mounted(), std::mem::take(&mut dialogue.remarks));
        Ok(Finding { route, name: found.name, digits: found.digits, board, remarks })
    }

    /// The boards that go by what is printed on the module; `None` if nothing is.
    fn ask_label(&self, dialogue: &mut Dialogue, route: &Route) -> Result<Option<Vec<Candidate>>, Stop> {
        let named = match &self.known.board {
            Some(board) if !board.is_bare_chip() => return Ok(Some(vec![board.clone()])),
            Some(chip) => vec![chip],
            None => dialogue.ask(question(Topic::Label, None), |label| match label {
                "" => Ok(Vec::new()),
                _ => candidate::labelled(label, &self.built_in),
            })?,
        };
        let boards = self.built_in.iter().filter(|candidate| named.iter().any(|named| candidate.goes_by(named, route)));
        Ok((!named.is_empty()).then(|| boards.cloned().collect()))
    }

    fn unlabelled(&self, route: &Route) -> Vec<Candidate> {
        self.built_in.iter().filter(|candidate| candidate.is_likely_on(route)).cloned().collect()
    }

    fn on_silent_lines(&self, dialogue: &mut Dialogue, given: &GivenRoute) -> Result<(Route, Vec<Candidate>), Stop> {
        dialogue.remark("No chip answers. Some never do, so you will be asked whether the display lights up.");
        let may_be_retyped = self.known.route.is_none();
        if let Some(advice) = given.advice_on_pins().filter(|_| may_be_retyped) {
            dialogue.remark(format!("But {advice}. `undo` goes back to that question."));
        }
        let candidates = self.ask_label(dialogue, &given.route)?.unwrap_or_else(|| self.unlabelled(&given.route));
        silent::find(dialogue, given, &candidates).map_err(|stop| match stop {
            // The wires are the first answer.
            Stop::Fail(error) if may_be_retyped && given.advice_on_pins().is_some() => {
                Stop::Refuse(0, given.with_advice_on_pins(error))
            }
            Stop::Fail(error) => Stop::Fail(given.with_advice_on_pins(error)),
            stop => stop,
        })
    }

    fn on_silent_bus(&self, dialogue: &mut Dialogue, bus: BusName) -> Result<Vec<Candidate>, Stop> {
        if bus.kind() == BusKind::I2c {
            return Err(Stop::Fail(Responder::none_on(&Route::Bus(bus))));
        }
        let route = Route::Bus(bus);
        let mut candidates = self.ask_label(dialogue, &route)?.unwrap_or_else(|| self.unlabelled(&route));
        let refusal = candidates[0].board.chip.check_bus(bus.kind());
        candidates.retain(|candidate| candidate.board.chip.kernel_bus() == Some(bus.kind()));
        if candidates.is_empty() {
            refusal.map_err(Stop::Fail)?;
        }
        Ok(candidates)
    }

    fn that_answers(
        &self,
        dialogue: &mut Dialogue,
        given: &GivenRoute,
        responders: &[Responder],
    ) -> Result<(Route, Vec<Candidate>), Stop> {
        let responder = self.ask_address(dialogue, responders)?;
        let mut alike: Vec<Candidate> =
            self.unlabelled(&responder.route).into_iter().filter(|candidate| responder.may_be(candidate)).collect();
        // The default is the commonest of its kind. A chip that only may answer so is the least likely.
        alike.sort_by_key(|Candidate { board: Board { chip, .. }, .. }| {
            (chip.name != chips::DEFAULT, chip.protocol.replies[0] != responder.reply)
        });
        describe(dialogue, given, responder, &alike);
        let mut candidates = alike;
        if let Some(mut labelled) = self.ask_label(dialogue, &responder.route)? {
            let name = labelled[0].board.chip.name;
            labelled.retain(|candidate| candidate.board.chip.is_akin_to(responder.reply));
            if labelled.is_empty() {
                dialogue.remark(format!(
                    "No {name} answers in this way, so setup goes by the answer and not by that name."
                ));
            } else {
                candidates = labelled;
            }
        }
        if let Some(address) = responder.address {
            for Candidate { board, .. } in &mut candidates {
                board.set_option("address", &format!("{address:02x}")).map_err(Stop::Fail)?;
            }
        }
        Ok((responder.route.clone(), candidates))
    }

    /// On a kernel bus even a lone address needs the user's word, because it may be another device's.
    fn ask_address<'a>(&self, dialogue: &mut Dialogue, responders: &'a [Responder]) -> Result<&'a Responder, Stop> {
        let addresses: Vec<String> = responders.iter().map(Responder::spelled_address).collect();
        let at = |text: &str| {
            let address = units::byte(text).map_or_else(|_| text.to_owned(), |address| format!("{address:02x}"));
            names::choose("address", &address, addresses.iter().zip(responders))
        };
        let flagged = self
            .known
            .options
            .iter()
            .find(|(name, _)| *name == "address" && responders.iter().any(|responder| responder.address.is_some()));
        match (responders, flagged) {
            (_, Some((_, address))) => at(address).map_err(|_| {
                let cause =
                    format!("nothing answers at address {address}, but something does at {}", listed(&addresses));
                Stop::Fail(Error::Chip {
                    cause,
                    remedy: "check the address jumpers, or leave out --address".to_owned(),
                })
            }),
            ([only @ Responder { route: Route::Lines(_), .. }], None) => Ok(only),
            _ => {
                let understand = |text: &str| match yes_or_no(text) {
                    Ok(false) => Ok(None),
                    _ => at(text).map(Some),
                };
                dialogue.ask(question(Topic::Address(addresses.clone()), None), understand)?.ok_or_else(|| {
                    let remedy = "check the module's power, its wires and its address jumpers".to_owned();
                    Stop::Fail(Error::Chip { cause: "nothing that answers is the display".to_owned(), remedy })
                })
            }
        }
    }

    /// When no board fits: the bare chip, whose panel `map` is to find.
    fn chip_to_map(&self, dialogue: &mut Dialogue, candidates: Vec<Candidate>) -> Result<Candidate, Stop> {
        let no_fit = || {
            Stop::Fail(Error::Chip {
                cause: "no board fits your answers".to_owned(),
                remedy: "run `segctl setup` again, or write a board file with `segctl map`".to_owned(),
            })
        };
        if !dialogue.ask(question(Topic::Map, None), yes_or_no)? {
            return Err(no_fit());
        }
        let mut chips: Vec<Candidate> = Vec::new();
        for Candidate { board, .. } in candidates {
            let Chip { name, .. } = board.chip;
            if chips.iter().all(|known| known.name != name) {
                let is_flipped = self.known.is_flipped.unwrap_or(false);
                chips.push(Candidate { is_flipped, ..Candidate::new(name.to_owned(), board) });
            }
        }
        panel::choose(dialogue, chips)?.ok_or_else(no_fit)
    }
}

impl Known {
    /// Refuses options and digits that suit no board, so that no line moves for them.
    pub fn check(&self) -> Result<()> {
        let room = |Candidate { board, .. }: &Candidate| {
            (self.options.iter().all(|(name, _)| board.chip.has_option(name)), board.wired_digit_count())
        };
        let roomiest = self.board.clone().or_else(|| Candidate::built_in().into_iter().max_by_key(room));
        let Some(Candidate { mut board, .. }) = roomiest else { return Ok(()) };
        self.set_options(&mut board)?;
        self.digits.iter().try_for_each(|digits| board.use_digits(digits)).map_err(|error| error.at("--digits"))
    }

    fn set_options(&self, board: &mut Board) -> Result<()> {
        let mut set = |name, value| board.set_option(name, value).map_err(|error| error.at(format!("--{name}")));
        self.options.iter().try_for_each(|(name, value)| set(name, value))
    }

    /// Reads a route as the user types it.
    pub fn parse_route(&self, text: &str) -> Result<GivenRoute> {
        GivenRoute::parse(text, |line| self.parse_line(line))
    }

    /// Reads one line. Another controller's pins are known only once it is open.
    pub(crate) fn parse_line(&self, text: &str) -> Result<GivenLine> {
        let line = LineName::parse(text)?;
        Ok(match self.has_own_controller {
            true => GivenLine { line, if_header_pin: None },
            false => GivenLine { line: line.on_header()?, if_header_pin: header::line_if_pin(text) },
        })
    }
}

/// Says what has answered, and how little that proves.
fn describe(dialogue: &mut Dialogue, given: &GivenRoute, responder: &Responder, alike: &[Candidate]) {
    dialogue.remark(format!("The chip answers like {}, with {}.", responder.speaker(), responder.flags()));
    if given.route.lines().len() > responder.route.lines().len() {
        dialogue.remark("It has no select line, so the third wire is not used.");
    } else if given.is_in_order && given.route != responder.route {
        dialogue.remark("That is not the order that you gave, so some wires are swapped. They can stay so.");
    }
    let chips: Vec<&str> =
        alike.iter().filter(|known| known.is_bare_chip()).map(|known| known.board.chip.name).collect();
    dialogue.remark(format!("The answer does not tell these chips apart: {}.", listed(&chips)));
}
