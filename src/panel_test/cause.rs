//! Finds the one fault that explains which pins looked bad.

use super::pins;
use crate::{board::Board, chips::Pin};

/// `bad` has the pins that looked wrong, after every segment and every grid has been looked at.
///
/// What is dark shows both when its segment is driven and when its grid is. A short or a swap between two segments
/// cannot show while a grid is driven, because all segments are then alike. The same holds the other way round.
pub(super) fn of_bad_pins(board: &Board, bad: &[Pin]) -> Option<String> {
    let (segments, grids): (Vec<Pin>, Vec<Pin>) = bad.iter().partition(|pin| matches!(pin, Pin::Segment(_)));
    let all = pins::names(board, bad);
    Some(match (&segments[..], &grids[..]) {
        ([], []) => return None,
        (&[segment], &[grid]) => {
            let spot = pins::matrix(board)?.spot(segment.cross(grid)?);
            match board.parts_with(|other| other == spot) {
                Some(part) => format!("{part} is dead or cut off; it lies between {all}"),
                None => format!("{all} look wrong, and share no LED"),
            }
        }
        ([_], []) | ([], [_]) => format!("{all} is shorted to a line that the board file does not have"),
        ([], _) | (_, []) => format!("{all} are shorted together or swapped"),
        (&[pin], _) | (_, &[pin]) => format!("{} is open", pins::name(board, pin)),
        _ => format!("there are several faults among {all}"),
    })
}
