//! Text that is ready to show.

use super::{
    cell::{Cell, Place, Point},
    doubt::Doubt,
    row,
    segments::Segments,
};

/// A text that has been fitted to some digits: one step if it stands still, or many if it scrolls.
///
/// It is valid only for the digits that it was made for. Whatever could fail has failed in making it.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The cells to the left of every step.
    label: Vec<Cell>,
    steps: Steps,
    /// Characters that have no glyph and show blank.
    pub unknown: Vec<char>,
    /// Why it may not show what was meant.
    pub doubts: Vec<Doubt>,
    /// Whether it is shown in place of a value that could not be.
    pub is_fallback: bool,
}

#[derive(Clone, Debug)]
enum Steps {
    Still(Vec<Cell>),
    /// The text with blanks on both sides, in each font, and the digits that it moves past.
    Scrolling {
        on_seven: Vec<Cell>,
        on_fourteen: Vec<Cell>,
        places: Vec<Place>,
    },
}

impl Layout {
    fn new(steps: Steps) -> Self {
        Self { label: Vec::new(), steps, unknown: Vec::new(), doubts: Vec::new(), is_fallback: false }
    }

    /// A layout that shows just these cells.
    pub fn still(cells: Vec<Cell>) -> Self {
        Self::new(Steps::Still(cells))
    }

    /// A scroll. The text enters from the right and leaves wholly to the left, so that no fragment stays to be misread.
    pub(super) fn scrolling(text: &str, places: &[Place]) -> Self {
        let has_points = places.iter().all(|place| place.point != Point::Absent) && places[0].has_point();
        let point = if has_points { Point::Present } else { Point::Absent };
        Self::scrolling_cells(
            |segments| row::cells(text, &[Place { number: 0, segments, point, colon: false }]),
            places,
        )
    }

    /// A scroll of any cells. `cells_for` gives the cells for a digit with seven segments, or with fourteen.
    pub(super) fn scrolling_cells(cells_for: impl Fn(Segments) -> Vec<Cell>, places: &[Place]) -> Self {
        let blanks = vec![Cell::default(); places.len()];
        let strip = |segments| [&blanks[1..], &cells_for(segments), &blanks].concat();
        let (on_seven, on_fourteen) = (strip(Segments::SEVEN), strip(Segments::FOURTEEN));
        Self::new(Steps::Scrolling { on_seven, on_fourteen, places: places.to_vec() })
    }

    /// This layout with a label's cells on its left. It must have been made for the digits that the label leaves.
    pub fn beside(self, label: &[Cell]) -> Self {
        Self { label: label.to_vec(), ..self }
    }

    /// How many steps the layout has.
    pub(crate) fn step_count(&self) -> usize {
        match &self.steps {
            Steps::Still(_) => 1,
            Steps::Scrolling { on_seven, places, .. } => on_seven.len() - places.len() + 1,
        }
    }

    /// Whether the layout has more than one step.
    pub fn scrolls(&self) -> bool {
        self.step_count() > 1
    }

    /// The cells of one step, whose index must be below [`Self::step_count`]. A character is blank while it passes a
    /// digit that cannot show it.
    pub fn step(&self, index: usize) -> Vec<Cell> {
        let (on_seven, on_fourteen, places) = match &self.steps {
            Steps::Still(cells) => return [&self.label[..], cells].concat(),
            Steps::Scrolling { on_seven, on_fourteen, places } => (on_seven, on_fourteen, places),
        };
        let mut cells = self.label.clone();
        for (place, at) in places.iter().zip(index..) {
            let cell = if place.segments.contains(Segments::INNER) { on_fourteen[at] } else { on_seven[at] };
            let segments = if place.segments.contains(cell.segments) { cell.segments } else { Segments::NONE };
            cells.push(Cell::new(segments, cell.point && place.has_point(), false));
        }
        cells
    }

    /// The cells of the last step. A scroll has left its digits by then.
    pub(crate) fn last_step(&self) -> Vec<Cell> {
        self.step(self.step_count() - 1)
    }

    /// How many digits the text of a scroll takes. 0 for a text that stands still.
    pub(crate) fn scrolled_digits(&self) -> usize {
        match &self.steps {
            Steps::Still(_) => 0,
            Steps::Scrolling { places, .. } => self.step_count() - places.len(),
        }
    }

    /// The cells of each step in turn.
    pub fn steps(&self) -> impl Iterator<Item = Vec<Cell>> {
        (0..self.step_count()).map(|index| self.step(index))
    }
}
