//! Shows the test patterns, and mends what the user finds wrong with them.

use super::{
    answer, checks,
    findings::Findings,
    mistake::{Choice, Mistake},
    panel::Panel,
    question::{Kind, Question, Stop},
    search::Search,
    suspects::Suspects,
};
use crate::{board::Board, picture::Image};

/// What the user has said of the patterns in earlier rounds.
#[derive(Default)]
pub(super) struct Review {
    /// The approved patterns, each with its description. A pattern is shown again only if it has changed.
    approved: Vec<(String, Image)>,
    /// The refused patterns after which only the suspect segments were asked again.
    mended: Vec<Image>,
}

impl Review {
    /// Whether the board is to be saved. If not, the notes have been changed for another round.
    pub(super) fn passes(
        &mut self,
        board: &Board,
        findings: &Findings,
        panel: &Panel,
        search: &mut Search,
    ) -> Result<bool, Stop> {
        let Some(refused) = self.first_refused(board, search)? else { return Ok(true) };
        // Earlier versions left out no question, so their answers would meet the wrong ones.
        let is_sparing = search.dialogue.version() >= 3;
        let choice = search.ask(Question::new(Kind::Mistake, "", refused.clone()), Choice::parse)?;
        let mistake = match choice {
            Choice::SaveAsItIs => return Ok(true),
            Choice::LookAgain => None,
            Choice::Mend(mistake) => Some(mistake),
        };
        // If the same pattern is refused twice, an earlier one was approved by mistake.
        let trusts_approvals = is_sparing && mistake.is_some() && !self.mended.contains(&refused);
        if !trusts_approvals {
            self.approved.clear();
        }
        let suspects = Suspects {
            panel,
            digits: findings.digits(|site| panel.spot(site)),
            approved: self.approved.iter().map(|(_, image)| image).collect(),
            refused: &refused,
        };
        match mistake {
            Some(Mistake::Segments) if trusts_approvals && suspects.strike_out(&mut search.notes) => {
                self.mended.push(refused)
            }
            Some(mistake) => mistake.mend(&mut search.notes, &findings.digit_numbers()),
            None => {}
        }
        Ok(false)
    }

    /// Shows the patterns that are not approved yet, and returns the first one that the user refuses.
    fn first_refused(&mut self, board: &Board, search: &mut Search) -> Result<Option<Image>, Stop> {
        let earlier = self.approved.len();
        for pattern in checks::all(board) {
            let shown = (pattern.subject.clone(), pattern.image.clone());
            if self.approved[..earlier].contains(&shown) {
                continue;
            }
            if !search.ask(pattern, answer::approval)? {
                return Ok(Some(shown.1));
            }
            self.approved.push(shown);
        }
        Ok(None)
    }
}
