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

use crate::{
    commands::prompt::{Prompt, Reply, Steering},
    terminal::{keyboard::Keyboard, streams},
    writer_loop::WriterLoop,
};

const ANSWERS: &str = "Enter or y is good, n is bad, b goes back, and q stops";
const STEERING_WORDS: &[(&str, Steering)] =
    &[("b", Steering::Undo), ("back", Steering::Undo), ("q", Steering::Quit), ("quit", Steering::Quit)];

/// Where panels are tested. It lasts for one command, which may run many tests.
pub struct Station<'a> {
    writer_loop: WriterLoop,
    board: &'a Board,
    prompt: Prompt,
    scanner: KeyScanner,
    /// What presses simulated keys, once a key has been asked for.
    keyboard: Option<Keyboard>,
}

impl<'a> Station<'a> {
    pub fn new(writer_loop: WriterLoop, board: &'a Board) -> Self {
        Self { writer_loop, board, prompt: Prompt::new(STEERING_WORDS), scanner: KeyScanner::default(), keyboard: None }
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

    fn take_steps(&mut self, test: &mut PanelTest) -> Result<()> {
        test.note_chip(self.writer_loop.open.drive(|context| {
            let checks = context.display.module(0).map(doctor::check_chip);
            // The probe speaks to other families too, of which a simulated chip would complain.
            context.display.take_warnings();
            checks
        })?);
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
        Ok(())
    }

    /// The simulator draws itself. For a real panel, this draws what should be seen.
    fn show(&mut self, step: &TestStep) -> Result<()> {
        self.writer_loop.show_patterns(vec![step.image.clone()])?;
        let is_watched = step.task == Task::Judge || (matches!(step.task, Task::Show(_)) && streams::is_terminal());
        if is_watched && !self.writer_loop.open.is_simulated() {
            streams::show(&draw(self.board, &View::of(&step.image), streams::screen()));
        }
        Ok(())
    }

    fn ask(&mut self, test: &mut PanelTest, title: &str) -> Result<()> {
        match self
            .prompt
            .ask(&format!("{title}? "), ANSWERS, |prompt| prompt.read_line_beside(&mut self.writer_loop))?
        {
            Reply::Answer(answer) => match yes_or_no(if answer.is_empty() { "y" } else { &answer }) {
                Ok(is_good) => test.judge(is_good),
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
            Reply::Quit => anyhow::bail!("stopped before the last step"),
            Reply::EndOfInput => {
                streams::tell("\n");
                return Err(invalid!("stdin ended before the last step; answer at a terminal, or give --step").into());
            }
        }
        Ok(())
    }

    fn await_key(&mut self, test: &mut PanelTest, title: &str) -> Result<()> {
        if self.keyboard.is_none() && self.writer_loop.open.is_simulated() {
            self.keyboard = Keyboard::attach(&self.writer_loop.open.row().keys())?;
            self.keyboard.iter().for_each(|keyboard| streams::tell(format_args!("{}\n", keyboard.legend())));
        }
        streams::tell(format_args!("{title}; press and release it\n"));
        self.scan(test, BUSY_SCAN)?;
        if let Some(finding) = test.last_finding().filter(|finding| finding.has_failed()) {
            streams::complain(&finding.detail);
        }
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
            let typing = Vec::from_iter(self.keyboard.as_ref().map(|_| WaitFor::Readable(stdin.as_fd())));
            if self.writer_loop.wait(&typing, Some(period))?.is_some() {
                self.keyboard =
                    self.keyboard.take().filter(|keyboard| keyboard.forward(&mut self.writer_loop.open.display));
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
