//! Finds out how a panel is wired by asking what lights up.

mod answer;
mod checks;
mod findings;
mod keys;
mod missing;
mod mistake;
mod notes;
mod panel;
mod question;
mod review;
mod search;
mod suspects;
#[cfg(test)]
mod tests;

pub use answer::AGAIN;
pub use checks::test_pattern;
pub use mistake::Mistake;
pub use panel::Panel;
pub use question::{Kind, Question, Stop};
use review::Review;
use search::Search;

use crate::{
    board::Board,
    dialogue::{Answers, Dialogue},
};

/// Goes through the questions with these answers, and returns the board that they describe. If they do not describe one
/// yet, the [`Stop`] has the next question or the answer that is not valid.
pub fn replay(panel: &Panel, answers: &Answers) -> Result<Board, Stop> {
    let mut search = Search::new(panel, Dialogue::new(answers));
    let (mut named_keys, mut review) = (None, Review::default());
    // Each round asks only what the notes lack. The loop ends, because a round is repeated only after it has used up an
    // answer or struck out a note.
    loop {
        let lines = search.lines()?;
        if search.reopens(missing::among_lines(&search.notes, &lines)) {
            continue;
        }
        let Some(findings) = search.crossings(&lines)? else { continue };
        if search.reopens(missing::among_digits(&search.notes, &findings)) {
            continue;
        }
        let Some(keys) = named_keys.clone() else {
            let blank = panel.lighting(search.mode, &[]);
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
