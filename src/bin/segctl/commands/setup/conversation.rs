//! Puts the questions to the user, on the display and the terminal.

use anyhow::Result;
use segctl::{
    draw::draw,
    error::Error,
    invalid,
    map::Answers,
    parse::lines::Lines,
    setup::{Finding, Halt, Inquiry, Known, Leads, Lighting, Query, Route, Topic},
};

use super::wording;
use crate::{
    commands::prompt::{self, Steering},
    terminal::streams::{self, Stdin},
};

/// The conversation with the user, which lasts for one run of `setup`.
pub struct Conversation {
    pub stdin: Lines<Stdin>,
    inquiry: Inquiry,
    answers: Answers,
    leads: Leads,
    /// What has been said before the last question, and need not be said again if that is repeated.
    said: Vec<String>,
}

impl Conversation {
    /// Greets the user, and warns before any line moves.
    pub fn new(known: Known, leads: Leads) -> Self {
        streams::tell(leads.practice.as_ref().map_or(wording::FIVE_VOLTS.to_owned(), wording::practice));
        streams::tell(prompt::ALWAYS);
        Self {
            stdin: Stdin::lines(),
            inquiry: Inquiry::new(known),
            answers: Answers::default(),
            leads,
            said: Vec::new(),
        }
    }

    /// Whether the module is simulated.
    pub fn is_practice(&self) -> bool {
        self.leads.practice.is_some()
    }

    /// Asks until the answers lead to an end.
    pub fn conduct(&mut self) -> Result<Finding> {
        loop {
            match self.inquiry.replay(&self.answers) {
                Ok(finding) => {
                    self.remark(&finding.remarks);
                    return Ok(finding);
                }
                Err(Halt::Ask(query)) => self.put(&query)?,
                Err(Halt::Listen(route)) => self.listen(route)?,
                Err(Halt::Refuse(index, error)) => {
                    streams::complain(error);
                    self.answers.truncate(index);
                }
                Err(Halt::Fail(error)) => return Err(error.into()),
            }
        }
    }

    /// Asks a question. Returns `None` after an undo.
    pub fn ask(&mut self, question: &str, help: &str) -> Result<Option<String>> {
        loop {
            streams::tell(format_args!("\n{question}"));
            let answer = self.next_line().inspect_err(|_| streams::tell("\n"))?;
            match Steering::of(&answer) {
                None => return Ok(Some(answer)),
                Some(Steering::Skip) => return Ok(Some(String::new())),
                Some(Steering::Help) => streams::tell(format_args!("{help}\n{}", prompt::ALWAYS)),
                Some(Steering::Quit) => anyhow::bail!("stopped before the end; no configuration was saved"),
                Some(Steering::Undo) => {
                    prompt::undo(&mut self.answers);
                    return Ok(None);
                }
            }
        }
    }

    /// After a run that has saved nothing. Its own error is the one to report.
    pub fn leave_dark(&mut self) {
        let _ = self.leads.darken();
    }

    fn put(&mut self, query: &Query) -> Result<()> {
        if query.topic == Topic::Wires {
            self.inquiry.forget_probe();
        }
        self.remark(&query.remarks);
        if let Some(lighting) = &query.lighting {
            self.show(lighting)?;
        } else if query.topic == Topic::Count {
            // Who practises has no module in hand whose digits could be counted.
            self.leads.practice.iter().for_each(|practice| streams::tell(wording::practice_digits(practice)));
        }
        let answer = self.ask(&wording::prompt(&query.topic, self.is_practice()), wording::help(&query.topic))?;
        self.answers.given.extend(answer);
        Ok(())
    }

    fn remark(&mut self, remarks: &[String]) {
        if remarks != self.said {
            remarks.iter().flat_map(|remark| streams::wrapped(remark)).for_each(|line| streams::tell(line + "\n"));
            self.said = remarks.to_vec();
        }
    }

    fn show(&mut self, lighting: &Lighting) -> Result<()> {
        match self.leads.show(lighting) {
            // The pattern may be for another chip than the real one, and the user's answer will say so.
            Err(Error::Chip { .. }) => streams::tell("The chip has not taken this pattern.\n"),
            outcome => outcome?,
        }
        if let Some((board, view)) = self.leads.view() {
            streams::show(&draw(board, &view, streams::screen()));
        }
        Ok(())
    }

    /// Wires that cannot be used are asked for again, unless flags have named them.
    fn listen(&mut self, route: Route) -> Result<()> {
        match self.leads.listen(&route) {
            Ok(responders) => self.inquiry.hear(route, responders),
            Err(
                error @ (Error::Input(_)
                | Error::LinesRefused { .. }
                | Error::LineHeld { .. }
                | Error::Chip { .. }
                | Error::Bus { .. }),
            ) if !self.answers.given.is_empty() => {
                streams::complain(error.explained());
                self.answers.truncate(0);
            }
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }

    fn next_line(&mut self) -> Result<String> {
        let too_early = || {
            invalid!(
                "stdin ended before the last question, so no configuration was saved; answer at a terminal, or pipe in \
                 all of the answers"
            )
        };
        Ok(prompt::read_answer(&mut self.stdin)?.ok_or_else(too_early)?)
    }
}
