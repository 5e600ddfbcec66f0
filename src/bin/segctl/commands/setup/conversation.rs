//! Puts the questions to the user, on the display and the terminal.

use anyhow::Result;
use segctl::{
    dialogue::{Answers, yes_or_no},
    draw::draw,
    error::Error,
    invalid,
    setup::{Finding, GivenRoute, Inquiry, Known, Leads, Lighting, Query, Request, Stop, Topic},
};

use super::wording;
use crate::{
    commands::prompt::{Prompt, Reply, USUAL_WORDS, USUAL_WORDS_HELP},
    terminal::streams,
};

/// The conversation with the user, which lasts for one run of `setup`.
pub struct Conversation {
    pub prompt: Prompt,
    inquiry: Inquiry,
    answers: Answers,
    leads: Leads,
    /// What has been said before the last question, and need not be said again if that is repeated.
    said: Vec<String>,
}

impl Conversation {
    /// Greets the user, and warns before any line moves.
    pub fn new(known: Known, leads: Leads) -> Self {
        streams::tell_wrapped(&leads.practice.as_ref().map_or(wording::FIVE_VOLTS.to_owned(), wording::practice));
        streams::tell_wrapped(USUAL_WORDS_HELP);
        Self {
            prompt: Prompt::new(USUAL_WORDS),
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
                Err(Stop::Ask(request)) => match *request {
                    Request::Answer(query) => self.put(&query)?,
                    Request::Probe(given) => self.listen(given)?,
                },
                Err(Stop::Refuse(index, error)) => {
                    self.answers.truncate(index);
                    self.prompt.refuse(error.explained())?;
                }
                Err(Stop::Fail(error)) => return Err(error.into()),
            }
        }
    }

    /// Asks a question. Returns `None` after an undo.
    fn ask(&mut self, question: &str, help: &str) -> Result<Option<String>> {
        match self.prompt.ask(&format!("\n{question}"), help, Prompt::read_line)? {
            Reply::Answer(answer) => Ok(Some(answer)),
            Reply::Skip => Ok(Some(String::new())),
            Reply::Undo => self.prompt.undo(&mut self.answers).map(|()| None),
            Reply::Quit => anyhow::bail!("stopped before the end; no configuration was saved"),
            Reply::EndOfInput => {
                streams::tell("\n");
                Err(invalid!(
                    "stdin ended before the last question, so no configuration was saved; answer at a terminal, or \
                     pipe in all of the answers"
                )
                .into())
            }
        }
    }

    /// Asks for a yes or a no that is not one of the answers which are replayed. Returns `None` after an undo.
    pub fn confirm(&mut self, question: &str, help: &str) -> Result<Option<bool>> {
        while let Some(answer) = self.ask(question, help)? {
            match yes_or_no(&answer) {
                Ok(is_yes) => return Ok(Some(is_yes)),
                Err(error) => self.prompt.refuse(error)?,
            }
        }
        Ok(None)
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
            remarks.iter().for_each(|remark| streams::tell_wrapped(&format!("{remark}\n")));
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
    fn listen(&mut self, given: GivenRoute) -> Result<()> {
        match self.leads.listen(&given.route).map_err(|error| given.with_advice_on_pins(error)) {
            Ok(responders) => self.inquiry.hear(given.route, responders),
            Err(
                error @ (Error::Input(_)
                | Error::LinesRefused { .. }
                | Error::LineHeld { .. }
                | Error::Chip { .. }
                | Error::Bus { .. }),
            ) if !self.answers.given.is_empty() => {
                self.answers.truncate(0);
                self.prompt.refuse(error.explained())?;
            }
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }
}
