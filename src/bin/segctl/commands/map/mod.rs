mod notebook;
mod wording;

use std::{
    fs::File,
    io::{IsTerminal, Write},
    path::PathBuf,
    time::{Duration, Instant},
};

use anyhow::{Context, Result};
use notebook::Notebook;
use segctl::{
    board::Board,
    chips::Chip,
    input::lines::Lines,
    invalid,
    keys::Periods,
    picture::Notice,
    signals,
    survey::{Kind, Question, SKIP, Stop, survey, test_pattern},
};

use crate::{
    exit::Status,
    session::Session,
    settings::Settings,
    terminal::streams::{self, Stdin},
    watch::Watch,
};

/// How often stdin is looked at while the keys are being watched.
const GLANCE: Duration = Duration::from_millis(40);

#[derive(clap::Args)]
#[command(after_help = "\
Lights whole lines of the chip, then the single LEDs that those leave unexplained, and asks what you \
see. Then you press and name the keys. --board says which chip it is. Until the file is written, the \
answers are kept in FILE.answers, and the same command goes on from there.

Examples:
  segctl --board tm1628 --stb 17 --clk 27 --dio 22 map panel.toml
  segctl --sim --board tanix-tx3-mini map practice.toml")]
pub struct Options {
    /// The board file to write
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

impl Options {
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let board = settings.board()?;
        let (chip, name) = (board.chip.clone(), self.file.display());
        chip.matrix("map")?;
        if self.file.is_dir() {
            return Err(invalid!("{name} is a folder; name the board file to write").into());
        } else if !self.force && self.file.symlink_metadata().is_ok() {
            return Err(invalid!("{name} exists; choose another name, or add --force to replace it").into());
        }
        let notebook = Notebook::open(&self.file, chip.name)?;
        let mut interview = Interview { session: Session::open(settings, board)?, stdin: Stdin::lines(), notebook };
        signals::catch()?;
        interview.notebook.save()?;
        let outcome = interview.conduct(&chip).and_then(|board| self.write(&board));
        let Interview { mut session, notebook, .. } = interview;
        let Ok(board) = outcome else {
            let restored = session.change(|display| display.put_back());
            match notebook.answers.len() {
                0 => notebook.discard(),
                _ => streams::complain(format_args!(
                    "the answers are kept in {}; the same command goes on",
                    notebook.path.display()
                )),
            }
            return outcome.and(Ok(restored?)).map(|()| Status::Failure);
        };
        notebook.discard();
        let (_, pattern) = test_pattern(&board);
        let (digits, leds) = (board.digit_count(), board.leds.len());
        session.display.board = board;
        // As a notice, so that the next write does not take its icons for ones that somebody lit.
        session.change(|display| {
            display.refresh(|_, picture| {
                picture.on = true;
                picture.notice = Some(Notice::until_next_write(pattern.ram));
            })
        })?;
        streams::tell(format_args!(
            "Wrote {name} (digits: {digits}, named LEDs: {leds}). Use it with --board {name}\n"
        ));
        Ok(Status::Done)
    }

    /// Returns the board as the new file gives it.
    fn write(&self, board: &Board) -> Result<Board> {
        let (name, text) = (self.file.display().to_string(), board.to_toml());
        let board = Board::from_toml(&name, &text)?;
        let file = if self.force { File::create(&self.file) } else { File::create_new(&self.file) };
        file.and_then(|mut file| file.write_all(text.as_bytes())).with_context(|| format!("cannot write {name}"))?;
        Ok(board)
    }
}

struct Interview {
    session: Session,
    stdin: Lines<Stdin>,
    notebook: Notebook,
}

impl Interview {
    fn conduct(&mut self, chip: &Chip) -> Result<Board> {
        if let count @ 1.. = self.notebook.answers.len() {
            let kept = self.notebook.path.display();
            streams::tell(format_args!("Going on after answer {count} of {kept}; remove that file to start again.\n"));
        }
        streams::tell(wording::ALWAYS);
        let mut helped_with = "";
        loop {
            let question = match survey(chip, chip.matrix("map")?, &self.notebook.answers) {
                Ok(board) => return Ok(board),
                Err(Stop::Ask(question)) => question,
                Err(Stop::Refuse(index, error)) => {
                    streams::complain(error);
                    self.notebook.answers.truncate(index);
                    continue;
                }
            };
            self.notebook.save()?;
            let help = wording::help(question.kind);
            if std::mem::replace(&mut helped_with, help) != help {
                streams::tell(format_args!("{help}\n"));
            }
            let answer = self.ask(&question)?;
            match answer.to_lowercase().as_str() {
                "u" | "undo" if self.notebook.answers.pop().is_none() => streams::complain("there is nothing to undo"),
                "u" | "undo" => {}
                "s" | SKIP => self.notebook.answers.push(SKIP.to_owned()),
                "q" | "quit" => anyhow::bail!("stopped before the end; no board file was written"),
                "?" | "help" => streams::tell(format_args!("{help}\n{}", wording::ALWAYS)),
                _ => self.notebook.answers.push(answer),
            }
        }
    }

    fn ask(&mut self, question: &Question) -> Result<String> {
        match question.kind {
            Kind::Key | Kind::KeyName => {}
            _ => self.session.change(|display| display.flash(question.picture.clone()))?,
        }
        streams::tell(wording::prompt(question));
        let pressed = if question.kind == Kind::Key { self.key_before_line()? } else { None };
        let echoed = pressed.is_none() && std::io::stdin().is_terminal();
        let answer = pressed.map_or_else(|| self.line(), Ok).inspect_err(|_| streams::tell("\n"))?;
        if !echoed {
            streams::tell(format_args!("{}\n", answer.escape_debug()));
        }
        Ok(answer)
    }

    fn line(&mut self) -> Result<String> {
        match self.stdin.advance()? {
            true => Ok(self.stdin.line().trim().to_owned()),
            false => Err(invalid!("stdin ended before the last question; no board file was written").into()),
        }
    }

    /// The crossing of a key that is pressed before anything is typed.
    fn key_before_line(&mut self) -> Result<Option<String>> {
        let mut watch = Watch::new(&self.session, Periods::DEFAULT);
        while !Stdin::is_ready(&mut self.stdin)? {
            if let Some(press) = watch.next_press(&mut self.session, Some(Instant::now() + GLANCE))? {
                return Ok(Some(press.key.to_string()));
            }
        }
        Ok(None)
    }
}
