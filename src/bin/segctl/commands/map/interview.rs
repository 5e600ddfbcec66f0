//! Puts the questions to the user, on the display and the terminal.

use anyhow::Result;
use segctl::{
    board::Board,
    dialogue::SKIP,
    invalid,
    map::{Kind, Panel, Question, Stop, replay},
    running::keys::Periods,
};

use super::{answers_file::AnswersFile, wording};
use crate::{
    commands::prompt::{Prompt, Reply, USUAL_WORDS_HELP},
    terminal::streams,
    watch::KeyLoop,
    writer_loop::WriterLoop,
};

/// The conversation with the user, which lasts for one run of `map`.
///
/// It saves the answers before every question, so an interrupted run loses none. It fails if the user quits, if stdin
/// ends too early, or if the display or the answers file cannot be written.
pub struct Interview<'a> {
    /// The display on which things are lit.
    pub writer_loop: WriterLoop,
    /// The answers so far.
    pub answers_file: AnswersFile,
    prompt: &'a mut Prompt,
}

impl<'a> Interview<'a> {
    /// An interview that continues after the answers in the file.
    pub fn new(writer_loop: WriterLoop, answers_file: AnswersFile, prompt: &'a mut Prompt) -> Self {
        Self { writer_loop, answers_file, prompt }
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
                    self.answers_file.answers.truncate(index);
                    self.prompt.refuse(error)?;
                    continue;
                }
                Err(Stop::Fail(error)) => return Err(error.into()),
            };
            self.answers_file.save()?;
            let help = wording::help(question.kind);
            if help != last_help {
                streams::tell_wrapped(&format!("{help}\n"));
            }
            let reply = self.ask(&question, &help)?;
            let answers = &mut self.answers_file.answers;
            match reply {
                Reply::Answer(answer) => answers.given.push(answer),
                Reply::Skip => answers.given.push(SKIP.to_owned()),
                Reply::Undo => self.prompt.undo(answers)?,
                Reply::Quit => anyhow::bail!("stopped before the end; no board file was written"),
                // Older versions had only one test pattern, so a script's answers may end after the first.
                Reply::EndOfInput if question.kind.follows_approval() => {
                    streams::tell("not checked, as stdin has ended\n");
                    answers.given.push(SKIP.to_owned());
                }
                Reply::EndOfInput => {
                    streams::tell("\n");
                    return Err(invalid!(
                        "stdin ended before the last question, so no board file was written; answer at a terminal, \
                         or pipe in the remaining answers"
                    )
                    .into());
                }
            }
            last_help = help;
        }
    }

    fn introduce(&self, panel: &Panel) {
        if let count @ 1.. = self.answers_file.answers.given.len() {
            let kept = self.answers_file.path.display();
            streams::tell_wrapped(&format!(
                "Continuing after answer {count} in {kept}. To start over, quit and remove that file.\n"
            ));
        }
        streams::tell(USUAL_WORDS_HELP);
        if panel.is_flipped {
            streams::tell(wording::FLIPPED);
        }
    }

    fn ask(&mut self, question: &Question, help: &str) -> Result<Reply> {
        if let Some(chip) = &question.chip {
            let mut board = self.writer_loop.open.row().boards()[0].clone();
            board.chip = chip.clone();
            self.writer_loop.open.display.set_board(board)?;
        }
        if !matches!(question.kind, Kind::Key | Kind::KeyName) {
            self.writer_loop.show_patterns(vec![question.image.clone()])?;
        }
        if let Some(remark) = &question.remark {
            streams::tell_wrapped(&format!("{remark}\n"));
        }
        self.prompt.ask(&wording::prompt(question), help, |prompt| match question.kind {
            Kind::Key => read_key_or_line(prompt, &mut self.writer_loop),
            _ => prompt.read_line_beside(&mut self.writer_loop),
        })
    }
}

/// Watches the keys until a line is typed. A key that is pressed first gives its crossing as the line.
fn read_key_or_line(prompt: &mut Prompt, writer_loop: &mut WriterLoop) -> Result<Option<String>> {
    let mut keys = KeyLoop::new(&writer_loop.open, Periods::DEFAULT)?;
    keys.stops_at_input = true;
    while !prompt.has_line()? {
        if let Some(press) = keys.next_press(writer_loop, None)? {
            let crossing = press.key.key.to_string();
            streams::tell(format_args!("{crossing}\n"));
            return Ok(Some(crossing));
        }
    }
    prompt.read_line()
}
