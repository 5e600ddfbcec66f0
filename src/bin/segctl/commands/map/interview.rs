//! Puts the questions to the user, on the display and the terminal.

use std::time::{Duration, Instant};

use anyhow::Result;
use segctl::{
    board::Board,
    invalid,
    map::{Kind, Panel, Question, SKIP, Stop, replay},
    parse::lines::Lines,
    running::keys::Periods,
};

use super::{answers_file::AnswersFile, wording};
use crate::{
    commands::prompt::{self, Steering, next_answer},
    runner::Runner,
    terminal::streams::{self, Stdin},
    watch::Watch,
};

/// How often stdin is looked at while the keys are being watched.
const GLANCE: Duration = Duration::from_millis(40);

/// The conversation with the user, which lasts for one run of `map`.
///
/// It saves the answers before every question, so an interrupted run loses none. It fails if the user quits, if stdin
/// ends too early, or if the display or the answers file cannot be written.
pub struct Interview<'a> {
    /// The display on which things are lit.
    pub runner: Runner,
    /// The answers so far.
    pub answers_file: AnswersFile,
    stdin: &'a mut Lines<Stdin>,
}

impl<'a> Interview<'a> {
    /// An interview that continues after the answers in the file.
    pub fn new(runner: Runner, answers_file: AnswersFile, stdin: &'a mut Lines<Stdin>) -> Self {
        Self { runner, answers_file, stdin }
    }

    /// Asks until the answers describe a board.
    pub fn conduct(&mut self, panel: &Panel) -> Result<Board> {
        self.introduce(panel);
        let mut last_help = String::new();
        loop {
            let question = match replay(panel, &self.answers_file.answers) {
                Ok(board) => return Ok(board),
                Err(Stop::Ask(question)) => question,
                Err(Stop::Refuse(index, error)) => {
                    streams::complain(error);
                    self.answers_file.answers.truncate(index);
                    continue;
                }
            };
            self.answers_file.save()?;
            let help = wording::help(question.kind);
            if help != last_help {
                streams::tell(format_args!("{help}\n"));
            }
            let answer = self.ask(&question)?;
            match Steering::of(&answer) {
                Some(Steering::Undo) => prompt::undo(&mut self.answers_file.answers),
                Some(Steering::Skip) => self.answers_file.answers.given.push(SKIP.to_owned()),
                Some(Steering::Quit) => anyhow::bail!("stopped before the end; no board file was written"),
                Some(Steering::Help) => streams::tell(format_args!("{help}\n{}", prompt::ALWAYS)),
                None => self.answers_file.answers.given.push(answer),
            }
            last_help = help;
        }
    }

    fn introduce(&self, panel: &Panel) {
        if let count @ 1.. = self.answers_file.answers.given.len() {
            let kept = self.answers_file.path.display();
            streams::tell(format_args!(
                "Continuing after answer {count} in {kept}. To start over, quit and remove that file.\n"
            ));
        }
        streams::tell(prompt::ALWAYS);
        if panel.is_flipped {
            streams::tell(wording::FLIPPED);
        }
    }

    fn ask(&mut self, question: &Question) -> Result<String> {
        if !matches!(question.kind, Kind::Key | Kind::KeyName) {
            self.runner.show_patterns(vec![question.image.clone()])?;
        }
        if let Some(remark) = &question.remark {
            streams::tell(format_args!("{remark}\n"));
        }
        streams::tell(wording::prompt(question));
        self.answer(question.kind).inspect_err(|_| streams::tell("\n"))
    }

    /// Waits for the answer. It is echoed after the prompt if the terminal has not echoed it.
    fn answer(&mut self, kind: Kind) -> Result<String> {
        if kind == Kind::Key {
            if let Some(key) = self.key_before_line()? {
                streams::tell(format_args!("{key}\n"));
                return Ok(key);
            }
        }
        if let Some(answer) = next_answer(&mut self.runner, self.stdin)? {
            return Ok(answer);
        }
        // Older versions had only one test pattern, so a script's answers may end after the first.
        if kind.follows_approval() {
            streams::tell("not checked, as stdin has ended\n");
            return Ok(SKIP.to_owned());
        }
        Err(invalid!(
            "stdin ended before the last question, so no board file was written; answer at a terminal, or pipe in \
             the remaining answers"
        )
        .into())
    }

    /// Watches the keys until a line is typed. Returns the crossing of a key that is pressed first, if any.
    fn key_before_line(&mut self) -> Result<Option<String>> {
        let mut watch = Watch::new(&self.runner.open, Periods::DEFAULT)?;
        while !Stdin::is_ready(self.stdin)? {
            self.runner.heal_if_due()?;
            if let Some(press) = watch.next_press(&mut self.runner.open, Some(Instant::now() + GLANCE))? {
                return Ok(Some(press.key.key.to_string()));
            }
        }
        Ok(None)
    }
}
