//! `map`: writes a board file from what the user sees.

mod answers_file;
mod interview;
mod wording;

use std::path::PathBuf;

use answers_file::AnswersFile;
use anyhow::Result;
use interview::Interview;
use segctl::{
    board::Board,
    map::{Panel, test_pattern},
    picture::{Content, Patch},
    settings::Settings,
};

use super::{
    board_file::BoardFile,
    prompt::{Prompt, USUAL_WORDS},
};
use crate::{exit::Status, open_display::OpenDisplay, terminal::streams, writer_loop::WriterLoop};

#[derive(clap::Args)]
#[command(after_long_help = "\
Finds out how a panel is wired by lighting its LEDs and asking what you see, and writes the result as a board file. \
--board says which chip the panel has. Each question says which answers it takes.

First it lights everything on one pin at a time, and then each LED that is still unexplained. On an MU203 it tries \
the orders of bits and bytes, and then lights four pixels at a time. Then you press and name the keys.

Last come test patterns, which any two swapped segments and any wrong order of digits spoil. If one looks wrong, you \
choose from the likely mistakes, and only the answers in doubt are asked again. If that does not mend it, choose the \
mistake again, and map asks about every segment. If a script's answers end after approving the first pattern, the \
others count as approved.

Segments that are too few to show a 1, such as a lone minus sign, become named LEDs. The file keeps your --chain and \
--address.

You can stop at any question. Your answers are kept in FILE.answers, and the same command continues from there.

If the panel is mounted upside down, add --flip and answer as you see it. Use the board file with --flip too.

Examples:
  segctl --board tm1628 --stb 17 --clk 27 --dio 22 map panel.toml
  segctl --sim --board tanix-tx3-mini map practice.toml")]
pub struct MapOptions {
    /// The board file to write
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

impl MapOptions {
    /// As `segctl map FILE`.
    pub fn writing(file: PathBuf) -> Self {
        Self { file, force: false }
    }

    /// Asks the questions, and writes the file.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        self.run_with(settings, &mut Prompt::new(USUAL_WORDS))
    }

    /// Runs `map` within a command that asks questions of its own, before and afterwards.
    pub fn run_with(self, settings: &Settings, prompt: &mut Prompt) -> Result<Status> {
        let config = settings.display_config()?;
        let board = config.only_board("map")?;
        let (panel, bus) = (Panel::like(board, &config.members[0].interface(&board.chip)?), board.bus);
        let file = BoardFile::new(&self.file, self.force)?;
        let answers_file = AnswersFile::open(&self.file, &panel)?;
        let writer_loop = WriterLoop::for_patterns(OpenDisplay::open(config)?, "map");
        let mut interview = Interview::new(writer_loop, answers_file, prompt);
        interview.answers_file.save()?;
        let outcome = interview.conduct(&panel).and_then(|mut board| {
            board.bus = bus;
            file.write(&board)
        });
        let Interview { writer_loop, answers_file, .. } = interview;
        match outcome {
            Ok(mut board) => {
                answers_file.discard();
                if panel.is_flipped {
                    board.flip();
                }
                finish(writer_loop, &board, &file)
            }
            Err(error) => {
                keep_answers(&answers_file);
                writer_loop.finish(Err(error))
            }
        }
    }
}

/// Leaves the test pattern lit, and says how to use the file.
fn finish(mut writer_loop: WriterLoop, board: &Board, file: &BoardFile) -> Result<Status> {
    let pattern = test_pattern(board);
    writer_loop.open.display.set_board(board.clone())?;
    // The pattern goes on a layer. Otherwise the next write would keep its icons, as if somebody had lit them.
    let content = Content::Digits(Patch::whole(pattern.ram), Some(pattern.level));
    writer_loop.show([content])?;
    file.announce(board);
    Ok(Status::Done)
}

/// Tells the user that the answers are kept for the next run. A file without answers is removed instead.
fn keep_answers(answers_file: &AnswersFile) {
    if answers_file.answers.given.is_empty() {
        answers_file.discard();
    } else {
        streams::complain(format_args!(
            "the answers are kept in {}; run the same command to continue",
            answers_file.path.display()
        ));
    }
}
