//! Finds out how a panel is wired by asking what lights up.

mod answer;
mod checks;
mod findings;
mod keys;
mod missing;
mod mistake;
mod notes;
mod orders;
mod panel;
mod pixels;
mod question;
mod review;
mod search;
mod site;
mod suspects;
#[cfg(test)]
mod tests;

pub use answer::AGAIN;
pub use checks::test_pattern;
pub use mistake::Mistake;
pub use panel::Panel;
pub use pixels::ONE_AT_A_TIME;
pub use question::{Kind, Question, Stop};
use review::Review;
use search::Search;

use crate::{
    board::Board,
    chips::Outputs,
    dialogue::{Answers, Dialogue},
};

/// Goes through the questions with these answers, and returns the board that they describe. If they do not describe one
/// yet, the [`Stop`] has the next question or the answer that is not valid.
pub fn replay(panel: &Panel, answers: &Answers) -> Result<Board, Stop> {
    let mut dialogue = Dialogue::new(answers);
    let settled = panel.chip.pixels().map(|pixels| orders::settle(panel, pixels, &mut dialogue)).transpose()?;
    let panel = settled.as_ref().unwrap_or(panel);
    let mut search = Search::new(panel, dialogue);
    let (mut named_keys, mut review) = (None, Review::default());
    // Each round asks only what the notes lack. The loop ends, because a round is repeated only after it has used up an
    // answer or struck out a note.
    loop {
        let found = match &panel.chip.outputs {
            Outputs::Matrix(matrix) => search.matrix(matrix)?,
            Outputs::Pixels(pixels) => Some(pixels::ask(&mut search, pixels)?),
        };
        let Some(findings) = found else { continue };
        let Some(keys) = named_keys.clone() else {
            let blank = search.lighting([]);
            named_keys = Some(keys::ask(&mut search, &panel.chip, &blank)?);
            continue;
        };
        let board = panel.board(&findings, keys);
        search.dialogue.remarks.extend(checks::remark(&board, &findings.digit_numbers()));
        if review.passes(&board, &findings, panel, &mut search)? {
            return Ok(board);
        }
    }
}
