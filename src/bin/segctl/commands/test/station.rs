//! Takes a test through its steps, with the display, its keys and the terminal.

use std::{
    io::{self, IsTerminal},
    os::fd::AsFd,
    time::{Duration, Instant},
};

use anyhow::Result;
use segctl::{
    board::Board,
    chips::{Detail, Key},
    dialogue::yes_or_no,
    doctor,
    draw::{View, draw},
    error::Error,
    invalid,
    panel_test::{PanelTest, Task, TestStep},
    parse::names::quoted,
    running::keys::{BUSY_SCAN, KeyScanner, Periods},
    system::signals::WaitFor,
};

use super::operator::Operator;
use crate::{
    commands::prompt::{Prompt, Reply, Steering},
    terminal::{keyboard::Keycaps, streams},
    writer_loop::WriterLoop,
};

const ANSWERS: &str = "Enter or y is good, n is bad, b goes back, and q stops";
const STOPPED: &str = "stopped before the last step";
const STEERING_WORDS: &[(&str, Steering)] =
    &[("b", Steering::Undo), ("back", Steering::Undo), ("q", Steering::Quit), ("quit", Steering::Quit)];

/// Where panels are tested. It lasts for one command, which may run many tests.
pub struct Station<'a> {
    writer_loop: WriterLoop,
    board: &'a Board,
    prompt: Prompt,
    scanner: KeyScanner,
    /// `None` if the answers come from a pipe, or if nothing is asked.
    operator: Option<Operator>,
    /// What presses simulated keys, once a key has been asked for.
    keycaps: Option<Keycaps>,
}

impl<'a> Station<'a> {
    pub fn new(writer_loop: WriterLoop, board: &'a Board, operator: Option<Operator>) -> Self {
        let (prompt, scanner) = (Prompt::new(STEERING_WORDS), KeyScanner::default());
        Self { writer_loop, board, prompt, scanner, operator, keycaps: None }
    }

    /// Gives the terminal back too.
    pub fn into_writer_loop(self) -> WriterLoop {
        self.writer_loop
    }

    /// Goes on until the test is over. A chip that does not answer is a finding, and any other trouble is an error.
    pub fn conduct(&mut self, test: &mut PanelTest) -> Result<()> {
        let Err(error) = self.take_steps(test) else { return Ok(()) };
        match error.downcast_ref() {
            Some(lost @ Error::Chip { .. }) => test.lose_chip(lost),
            _ => return Err(error),
        }
        Ok(())
    }

    pub fn pause(&mut self, period: Duration) -> Result<()> {
        self.writer_loop.wait(&[], Some(period)).map(drop)
    }

    fn check_chip(&mut self, test: &mut PanelTest) -> Result<()> {
        test.note_chip(self.writer_loop.open.drive(|context| {
            let checks = context.display.module(0).map(doctor::check_chip);
            // The probe speaks to other families too, of which a simulated chip would complain.
            context.display.take_warnings();
            checks
        })?);
        Ok(())
    }

    fn take_steps(&mut self, test: &mut PanelTest) -> Result<()> {
        self.check_chip(test)?;
        if test.step().is_some_and(|step| step.task == Task::Judge) {
            streams::tell_wrapped(&format!("Compare the panel with each drawing. {ANSWERS}.\n"));
        }
        while let Some(step) = test.step() {
            self.show(step)?;
            let (number, count) = test.position();
            let title = format!("{number}/{count} {}: {}", step.kind.name(), step.subject);
            match step.task {
                Task::Judge => self.ask(test, &title)?,
                Task::Show(period) | Task::Rest(period) => self.scan(test, Periods::DEFAULT.scan.min(period))?,
                Task::Press { .. } => self.await_key(test, &title)?,
            }
        }
        // On three wires, a pattern is sent whether or not a chip is there.
        if test.has_lost_chip() { Ok(()) } else { self.check_chip(test) }
    }

    /// The simulator draws itself. For a real panel, this draws what should be seen.
    fn show(&mut self, step: &TestStep) -> Result<()> {
        self.writer_loop.show_patterns(vec![step.image.clone()])?;
        let is_watched = step.task == Task::Judge || (matches!(step.task, Task::Show(_)) && streams::is_terminal());
        if is_watched && !self.writer_loop.open.is_simulated() {
            streams::show(&draw(self.board, &View::of(&step.image), streams::screen()));
        }
        self.operator.as_mut().map_or(Ok(()), Operator::drop_early_strokes)
    }

    fn ask(&mut self, test: &mut PanelTest, title: &str) -> Result<()> {
        let read = |prompt: &mut Prompt| match &mut self.operator {
            Some(operator) => operator.answer("ynbq", &mut self.writer_loop),
            None => prompt.read_line_beside(&mut self.writer_loop),
        };
        match self.prompt.ask(&format!("{title}? "), ANSWERS, read)? {
            Reply::Answer(answer) => match yes_or_no(if answer.is_empty() { "y" } else { &answer }) {
                Ok(is_good) => test.judge(is_good),
                // A terminal that is not our own still gives whole lines.
                Err(_) if io::stdin().is_terminal() => self.prompt.refuse(ANSWERS)?,
                // Each later answer of a script would be taken for another step's.
                Err(_) => {
                    let (line, answer) = (self.prompt.line_number(), quoted(&answer));
                    return Err(invalid!("stdin, line {line}: {answer} is no answer; {ANSWERS}").into());
                }
            },
            Reply::Undo if test.go_back() => {}
            Reply::Undo => self.prompt.refuse("this is the first step")?,
            Reply::Skip => unreachable!("test has no word for it"),
            Reply::Quit => anyhow::bail!(STOPPED),
            Reply::EndOfInput => {
                streams::tell("\n");
                return Err(invalid!("stdin ended before the last step; answer at a terminal, or give --step").into());
            }
        }
        Ok(())
    }

    fn await_key(&mut self, test: &mut PanelTest, title: &str) -> Result<()> {
        if self.keycaps.is_none() && self.operator.is_some() && self.writer_loop.open.is_simulated() {
            let keycaps = self.keycaps.insert(Keycaps::new(&self.writer_loop.open.row().keys()));
            streams::tell(format_args!("{}\n", keycaps.legend));
        }
        let again = if test.slip().is_some() { " again" } else { "" };
        streams::tell(format_args!("{title}; press and release it{again}\n"));
        self.scan(test, BUSY_SCAN)?;
        let failure = test.last_finding().filter(|finding| finding.has_failed()).map(|finding| &*finding.detail);
        test.slip().or(failure).into_iter().for_each(streams::complain);
        Ok(())
    }

    /// Scans the keys at this period until the step is over.
    fn scan(&mut self, test: &mut PanelTest, period: Duration) -> Result<()> {
        let (began, stdin) = (Instant::now(), io::stdin());
        loop {
            let down = self.keys_down()?;
            if test.scanned(began.elapsed(), &down) {
                return Ok(());
            }
            let typing = Vec::from_iter(self.operator.as_ref().map(|_| WaitFor::Readable(stdin.as_fd())));
            if self.writer_loop.wait(&typing, Some(period))?.is_some() {
                let typed = self.operator.as_mut().and_then(Operator::typed);
                let Some(typed) = typed.filter(|typed| !typed.contains(['q', 'Q'])) else { anyhow::bail!(STOPPED) };
                self.keycaps.iter().for_each(|keycaps| keycaps.tap(&typed, &mut self.writer_loop.open.display));
            }
        }
    }

    fn keys_down(&mut self) -> Result<Vec<Key>> {
        if self.board.chip.keypad().is_err() {
            return Ok(Vec::new());
        }
        Ok(self.writer_loop.open.drive(|context| self.scanner.scan(context, 0, Detail::AllBits))?.down?)
    }
}
