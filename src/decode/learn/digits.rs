//! Puts the commons that are digits in their order, from the left.

use super::{
    order::Wiring,
    shapes::{Shapes, figure},
    shown::{Character, Shown},
    table::Common,
    verdict::ambiguous,
};
use crate::{
    error::Result,
    invalid,
    parse::names::{listed, quoted},
};

const END_ON_ALL_DIGITS: &str = "end the capture on a reading that lights every digit, each with a different figure";

/// One digit of the display.
pub(super) struct Placed<'a> {
    pub(super) common: &'a Common,
    /// `None` if it is dark at the end.
    pub(super) shows: Option<&'a Character>,
}

/// The display's digits from the left. Fails if their order is ambiguous, or if `--shows` leaves one out.
pub(super) fn place<'a>(wiring: &Wiring<'a>, shown: &'a Shown) -> Result<Vec<Placed<'a>>> {
    let mut placed = Vec::new();
    for (commons, character) in wiring.places.iter().zip(&shown.characters) {
        let [common] = commons[..] else {
            let question = format!("{} each end on {}, so their order is unclear", names(commons), character.typed);
            return Err(ambiguous(question, END_ON_ALL_DIGITS));
        };
        placed.push(Placed { common, shows: Some(character) });
    }
    let is_unplaced = |common: &&Common| !placed.iter().any(|digit| std::ptr::eq(digit.common, *common));
    let others = wiring.table.commons.iter().filter(is_unplaced);
    let (mut dark, mut lit): (Vec<&Common>, Vec<&Common>) =
        others.partition(|common| common.last_shape(&wiring.order) == 0);
    dark.retain(|common| figures_as_a_digit(common, wiring) > 0);
    // A row of icons may happen to look like one figure.
    lit.retain(|common| figures_as_a_digit(common, wiring) > 1);
    if !lit.is_empty() {
        let (names, text) = (names(&lit), quoted(&shown.text));
        return Err(invalid!(
            "{text} leaves out a lit digit on {names}; give --shows all that the display showed at the end"
        ));
    }
    match (&dark[..], place_of_dark_digit(wiring, shown, &placed)) {
        ([], _) => {}
        (&[common], Some(index)) => placed.insert(index, Placed { common, shows: None }),
        ([common], None) => {
            let question = format!("the digit on {} is dark at the end, so its place is unclear", common.name);
            return Err(ambiguous(question, format!("put one space for it into --shows, or {END_ON_ALL_DIGITS}")));
        }
        _ => {
            return Err(ambiguous(
                format!("the digits on {} are dark at the end, so their order is unclear", names(&dark)),
                END_ON_ALL_DIGITS,
            ));
        }
    }
    Ok(placed)
}

fn names(commons: &[&Common]) -> String {
    listed(&commons.iter().map(|common| &common.name).collect::<Vec<_>>())
}

/// How many different figures a common has shown; none if most of its shapes are no characters.
/// An 8 is no proof, as a row of icons that are all lit looks the same.
fn figures_as_a_digit(common: &Common, wiring: &Wiring) -> usize {
    let (usual, shapes) = (Shapes::usual(), common.shapes(&wiring.order));
    let lit = || shapes.iter().filter(|&shape| shape != 0);
    let has_all_segments = wiring.order.iter().all(|&line| common.spots[line].is_some());
    let is_digit = has_all_segments && 2 * lit().filter(|&shape| usual.contains(shape)).count() > lit().count();
    if is_digit { lit().filter_map(figure).filter(|&figure| figure != '8').count() } else { 0 }
}

/// Where a dark digit belongs among the lit ones. That is where `--shows` has its spaces. Without spaces, it goes first
/// if the text is a number with a unit, as in `4C`, and the unit's digit has never shown a figure.
fn place_of_dark_digit(wiring: &Wiring, shown: &Shown, placed: &[Placed]) -> Option<usize> {
    if let Some(&first) = shown.spaces.first() {
        return shown.spaces.iter().all(|&space| space == first).then_some(first);
    }
    let has_shown_figures =
        |digit: &Placed| digit.common.shapes(&wiring.order).iter().any(|shape| figure(shape).is_some());
    let ends_on_a_unit = placed.last().is_some_and(|digit| !has_shown_figures(digit));
    (shown.characters[0].typed.is_ascii_digit() && ends_on_a_unit).then_some(0)
}
