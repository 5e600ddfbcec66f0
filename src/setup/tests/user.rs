//! A user who knows nothing of the module, and only reads what its panel shows.

use std::path::Path;

use crate::{
    board::{Board, catalog},
    chips::SendReason,
    dialogue::Answers,
    gpio::LineName,
    picture::Ink,
    setup::{Finding, Inquiry, Known, Leads, Marks, Practice, Request, Route, Stop, Topic},
    sim::Conditions,
    testing::Wired,
    text::{Format, lay_out},
};

/// The lines that the module's wires are on, in the order of the wires.
const LINES: [u32; 3] = [17, 27, 22];

pub(super) struct User {
    /// The module as it is mounted.
    pub(super) truth: Board,
    route: Route,
    /// The lines as the user names them.
    pub(super) wires: String,
    pub(super) label: &'static str,
    pub(super) conditions: Conditions,
    pub(super) inquiry: Inquiry,
}

/// How a run has ended.
pub(super) struct Run {
    pub(super) finding: Option<Finding>,
    /// Each question, with its answer.
    pub(super) asked: Vec<(Topic, String)>,
    /// What shines once `setup` has left the display dark.
    pub(super) left_shining: Vec<u8>,
}

impl User {
    /// The user names the lines in this order.
    pub(super) fn new(truth: Board, order: &[usize]) -> Self {
        let lines = &LINES[LINES.len() - truth.chip.lines.len()..];
        let wires = order.iter().map(|&wire| lines[wire].to_string()).collect::<Vec<_>>().join(" ");
        let route = Route::Lines(lines.iter().copied().map(LineName::Offset).collect());
        let inquiry = Inquiry::new(Known::default());
        Self { truth, route, wires, label: "", conditions: Conditions::default(), inquiry }
    }

    /// Answers until the end. `slip` may change the answer with some index. A second refusal makes the user give up.
    pub(super) fn run(&mut self, mut slip: impl FnMut(usize, &Topic, String) -> String) -> Run {
        let (mut leads, state) = (Leads::default(), tempfile::tempdir().unwrap());
        leads.state_dir = Some(state.path().to_owned());
        let (board, route) = (self.truth.clone(), self.route.clone());
        leads.practice = Some(Practice { board, route, conditions: self.conditions });
        let (mut answers, mut asked, mut refusals) = (Answers::default(), Vec::new(), 0);
        self.inquiry.forget_probe();
        let finding = loop {
            match self.inquiry.replay(&answers) {
                Ok(finding) => break Some(finding),
                Err(Stop::Fail(_)) => break None,
                Err(Stop::Refuse(..)) if refusals > 0 => break None,
                Err(Stop::Refuse(index, _)) => {
                    refusals += 1;
                    answers.truncate(index);
                }
                Err(Stop::Ask(request)) => {
                    let query = match *request {
                        Request::Answer(query) => *query,
                        Request::Probe(given) => {
                            self.inquiry.hear(given.route.clone(), leads.listen(&given.route).unwrap());
                            continue;
                        }
                    };
                    // A chip that does not acknowledge another's pattern shows what it did before.
                    let shown = query.lighting.iter().try_for_each(|lighting| leads.show(lighting));
                    assert!(shown.err().is_none_or(|error| error.is_transient()));
                    let shining = leads.view().map(|(_, view)| view.shining).unwrap_or_default();
                    let answer = slip(asked.len(), &query.topic, self.answer(&query.topic, &shining));
                    asked.push((query.topic, answer.clone()));
                    answers.given.push(answer);
                }
            }
        };
        let _ = leads.darken();
        let faults = leads.take_faults();
        assert!(!faults.iter().any(|fault| fault.contains("driven high")), "{}: {faults:?}", self.truth.chip.name);
        Run { finding, asked, left_shining: leads.view().map(|(_, view)| view.shining).unwrap_or_default() }
    }

    fn answer(&self, topic: &Topic, shining: &[u8]) -> String {
        let text = || self.truth.text(shining);
        let figures = || text().replace(['.', ':'], "");
        let marks = || Marks { points: text().contains('.'), colon: text().contains(':') };
        let count = self.truth.digit_count();
        let yes_if = |is_so| if is_so { "y" } else { "n" }.to_owned();
        match topic {
            Topic::Wires => self.wires.clone(),
            Topic::Label => self.label.to_owned(),
            Topic::Alike(_) => String::new(),
            Topic::Address(addresses) => addresses[0].clone(),
            // Any light at all counts, so that noise from a wrong try would mislead this user.
            Topic::Lit => yes_if(self.truth.spots().any(|spot| spot.get(shining) != 0)),
            Topic::Count => count.to_string(),
            Topic::Shape => ["4", "h"].into_iter().find(|shape| figures() == shape.repeat(count)).unwrap_or("n").into(),
            Topic::Order if figures().chars().filter(char::is_ascii_alphanumeric).count() == count => figures(),
            Topic::Order | Topic::Map => "n".to_owned(),
            Topic::Marks => match marks() {
                Marks { points: true, colon: true } => "b",
                Marks { points: true, colon: false } => "p",
                Marks { points: false, colon: true } => "c",
                Marks { points: false, colon: false } => "n",
            }
            .to_owned(),
            Topic::Check(expected, lit) => yes_if(figures() == *expected && marks() == *lit),
        }
    }

    /// Whether a write with the settings that were found shows on a fresh module what one with the true settings does.
    pub(super) fn is_right(&self, finding: &Finding) -> bool {
        let mut found = catalog::load(Path::new(&finding.name), Path::new("")).unwrap();
        for (option, value) in finding.board.chip.option_values() {
            found.set_option(option, &value).unwrap();
        }
        found.use_digits(finding.digits.as_ref().unwrap()).unwrap();
        if finding.board.is_flipped() {
            found.flip();
        }
        let texts =
            ["12.34", "12:34", "1234", "8.7.6.5"].map(|text| [&found, &self.truth].map(|on| self.seen(on, text)));
        let shows_the_number = texts.iter().any(|[seen, _]| seen.as_ref().is_some_and(|seen| seen.starts_with("12")));
        finding.route == self.route && shows_the_number && texts.iter().all(|[seen, due]| seen == due)
    }

    /// What the panel reads after a write through this board; `None` if the write is refused or fails.
    fn seen(&self, through: &Board, text: &str) -> Option<String> {
        let mut image = through.blank_pattern();
        through.paint(&mut image.ram, &lay_out(text, &through.places(), Format::default()).ok()?.step(0), Ink::LED);
        let mut wired = Wired::new(&self.truth.chip, 50_000, self.conditions);
        wired.talk(|link| through.chip.driver.refresh(link, &image, SendReason::Start)).ok()?;
        Some(self.truth.text(&wired.simulator.view().shining))
    }
}
