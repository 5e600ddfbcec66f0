//! Finds where a text can stand on a row of digits, which need not all be alike.

use super::{
    cell::{Cell, Colon, Place},
    font::glyph,
};

/// Where a text sits on its digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Left,
    Right,
    Center,
}

impl Align {
    /// Picks the candidate that suits this alignment. The candidates come from left to right. `blanks` gives the number
    /// of blank digits before and after one.
    pub(super) fn pick<T>(self, mut candidates: Vec<T>, blanks: impl Fn(&T) -> (usize, usize)) -> Option<T> {
        match self {
            Self::Left => candidates.into_iter().next(),
            Self::Right => candidates.pop(),
            Self::Center => candidates.into_iter().min_by_key(|candidate| {
                let (before, after) = blanks(candidate);
                before.abs_diff(after)
            }),
        }
    }
}

/// Whether a character can share the digit before it.
fn may_join(character: char) -> bool {
    matches!(character, '.' | ',' | ':')
}

/// The cells of a text that starts on the first of `places`. If the text is longer, the last place is used for the
/// rest.
pub(super) fn cells(text: &str, places: &[Place]) -> Vec<Cell> {
    let place = |index: usize| places[index.min(places.len() - 1)];
    let mut cells: Vec<Cell> = Vec::new();
    // Whether the last cell holds a character that a point or colon may still join.
    let mut open = false;
    for character in text.chars() {
        if !may_join(character) {
            cells.push(Cell::new(glyph(character, place(cells.len()).segments), false, false));
            open = true;
            continue;
        }
        let joins = std::mem::take(&mut open);
        if !joins {
            cells.push(Cell::default());
        }
        let (last, is_colon) = (cells.len() - 1, character == ':');
        if is_colon && last < places.len() && place(last).colon {
            cells[last].colon = Colon::Lit;
        } else if place(last).has_point() {
            cells[last].point = true;
        } else {
            if !joins {
                cells.pop();
            }
            let segments = glyph('_', place(cells.len()).segments);
            cells.push(Cell { segments, ..Cell::default() });
        }
    }
    cells
}

/// One way to put cells on a row.
pub(super) struct Placing {
    /// How many blank digits come before the text.
    pub(super) before: usize,
    after: usize,
    /// One for each digit of the row.
    pub(super) cells: Vec<Cell>,
}

impl Placing {
    /// `None` if the cells reach past the row's end.
    pub(super) fn new(before: usize, cells: Vec<Cell>, width: usize) -> Option<Self> {
        let after = width.checked_sub(before + cells.len())?;
        Some(Self {
            before,
            after,
            cells: [vec![Cell::default(); before], cells, vec![Cell::default(); after]].concat(),
        })
    }

    pub(super) fn blanks(&self) -> (usize, usize) {
        (self.before, self.after)
    }

    /// The first digit that lacks a segment of its cell.
    pub(super) fn obstacle(&self, places: &[Place]) -> Option<Place> {
        let lacks = |(cell, place): &(&Cell, &Place)| !place.segments.contains(cell.segments);
        self.cells.iter().zip(places).find(lacks).map(|(_, &place)| place)
    }
}

/// Each way to put the whole text on the row, from left to right, whether or not the digits have the segments. The
/// text's length depends on where it starts, because some digits may lack a point or a colon.
fn placings(text: &str, places: &[Place]) -> Vec<Placing> {
    let fewest_cells = text.chars().filter(|&character| !may_join(character)).count();
    let starts = (0..places.len()).take_while(|before| before + fewest_cells <= places.len());
    starts.filter_map(|before| Placing::new(before, cells(text, &places[before..]), places.len())).collect()
}

fn possible_placings(text: &str, places: &[Place]) -> Vec<Placing> {
    let mut possible = placings(text, places);
    possible.retain(|placing| placing.obstacle(places).is_none());
    possible
}

/// The whole text on the row; `None` if it does not fit.
pub(super) fn fit(text: &str, places: &[Place], align: Align) -> Option<Placing> {
    align.pick(possible_placings(text, places), Placing::blanks)
}

/// Puts a text such as `9:05` where all of its colons meet the display's; `None` if it has none, or they cannot.
pub(super) fn meet_colons(text: &str, places: &[Place]) -> Option<Placing> {
    let colons = Some(text.matches(':').count()).filter(|&colons| colons > 0)?;
    let lit_colons = |placing: &Placing| placing.cells.iter().filter(|cell| cell.colon == Colon::Lit).count();
    possible_placings(text, places).into_iter().find(|placing| lit_colons(placing) == colons)
}

/// As much of the text's start as the row can show; `None` if it can show none.
pub(super) fn clip(text: &str, places: &[Place]) -> Option<Vec<Cell>> {
    (0..places.len()).find_map(|before| {
        let mut start = cells(text, &places[before..]);
        start.truncate(places.len() - before);
        let placing = Placing::new(before, start, places.len())?;
        placing.obstacle(places).is_none().then_some(placing.cells)
    })
}

/// The digit whose missing segments keep the text off the row. `None` if the text is simply too long.
pub(super) fn obstacle(text: &str, places: &[Place]) -> Option<Place> {
    placings(text, places).last()?.obstacle(places)
}
