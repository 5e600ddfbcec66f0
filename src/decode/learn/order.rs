//! Finds every order of segments that fits a capture.
//!
//! An order must spell the last picture as the user typed it. Among those that do, two more signs mark the right one:
//! all ten figures appear, and the digits show only usual characters. Orders with both signs beat those with one, which
//! beat those with none.

use super::{
    shapes::{SEGMENT_COUNT, Shapes, is_plain_figure},
    shown::Shown,
    table::{Common, Table},
};
use crate::board::Digit;

/// More orders than this tell the user nothing, and only take memory.
const MOST_ORDERS: usize = 2000;
/// The most rows that a search looks at. This bounds its time if the pictures are noise.
const MOST_WORK: usize = 100_000_000;
/// An 8 looks the same in every order, so it need not have been seen.
const TELLING_FIGURES: &str = "012345679";

/// One guess at the wiring: a table, and which of its lines is each segment.
pub(super) struct Wiring<'a> {
    pub(super) table: &'a Table,
    /// The index of the line for each of the segments a to g.
    pub(super) order: Vec<usize>,
    /// For each character of the text, the commons that may be showing it.
    pub(super) places: Vec<Vec<&'a Common>>,
}

impl Wiring<'_> {
    /// The digit that this common makes, with its seven segments and no point.
    pub(super) fn digit(&self, common: &Common) -> Digit {
        Digit::plain(&self.order.iter().filter_map(|&line| common.spots[line]).collect::<Vec<_>>())
    }

    /// Whether the digits have shown only blanks, figures in segctl's own font, and their last shapes.
    pub(super) fn has_only_plain_figures(&self) -> bool {
        let is_plain = |common: &&Common| {
            let last = common.last_shape(&self.order);
            common.shapes(&self.order).iter().all(|shape| shape == 0 || shape == last || is_plain_figure(shape))
        };
        self.places.iter().all(|commons| commons.iter().any(is_plain))
    }

    /// The figures that no common has shown.
    pub(super) fn unseen_figures(&self) -> impl Iterator<Item = char> {
        let seen =
            self.table.commons.iter().fold(Shapes::default(), |all, common| all.with(common.shapes(&self.order)));
        TELLING_FIGURES.chars().filter(move |&figure| !seen.overlaps(Shapes::of_figure(figure)))
    }
}

/// The wirings that fit.
pub(super) enum Fits<'a> {
    These(Vec<Wiring<'a>>),
    TooMany,
}

impl Fits<'_> {
    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self::These(wirings) if wirings.is_empty())
    }
}

/// What an order must achieve, beside spelling the last picture.
#[derive(Clone, Copy)]
struct Demand {
    all_figures: bool,
    only_usual_shapes: bool,
}

/// The wirings that fit. It tries the strictest demands first, and relaxes them until some wiring meets them.
pub(super) fn search<'a>(tables: &'a [Table], shown: &Shown) -> Fits<'a> {
    let demand = |all_figures, only_usual_shapes| Demand { all_figures, only_usual_shapes };
    let ranks: [&[Demand]; 3] =
        [&[demand(true, true)], &[demand(true, false), demand(false, true)], &[demand(false, false)]];
    let wanted: Vec<Wanted> = (0..=SEGMENT_COUNT).map(|count| Wanted::on_segments(count, shown)).collect();
    for demands in ranks {
        let mut found = Vec::new();
        for (table, &demand) in tables.iter().flat_map(|table| demands.iter().map(move |demand| (table, demand))) {
            let mut search = Search { table, demand, wanted: &wanted, lit_lines: table.lit_lines(), found, work: 0 };
            if search.extend(&mut Vec::new()).is_none() {
                return Fits::TooMany;
            }
            found = search.found;
        }
        if !found.is_empty() {
            return Fits::These(found);
        }
    }
    Fits::These(Vec::new())
}

/// The shapes that are looked for, as far as the first few segments show them.
struct Wanted {
    characters: Vec<Shapes>,
    figures: Vec<Shapes>,
    usual: Shapes,
}

impl Wanted {
    fn on_segments(count: usize, shown: &Shown) -> Self {
        let typed = shown.characters.iter().map(|character| character.shapes);
        Self {
            characters: typed.clone().map(|shapes| shapes.cut_to(count)).collect(),
            figures: TELLING_FIGURES.chars().map(|figure| Shapes::of_figure(figure).cut_to(count)).collect(),
            usual: typed.fold(Shapes::usual(), Shapes::with).cut_to(count),
        }
    }
}

/// A backtracking search. It gives each segment in turn a line, and backs up as soon as the demand cannot be met.
struct Search<'a, 'b> {
    table: &'a Table,
    demand: Demand,
    /// Indexed by the number of segments that have a line so far.
    wanted: &'b [Wanted],
    lit_lines: u64,
    found: Vec<Wiring<'a>>,
    work: usize,
}

impl<'a> Search<'a, '_> {
    /// Finds the orders that begin with this one. `None` if they are too many.
    fn extend(&mut self, order: &mut Vec<usize>) -> Option<()> {
        self.work += self.table.commons.iter().map(Common::row_count).sum::<usize>();
        if self.work > MOST_WORK || self.found.len() > MOST_ORDERS {
            return None;
        }
        let Some(places) = self.places(order) else { return Some(()) };
        if order.len() == SEGMENT_COUNT {
            self.found.push(Wiring { table: self.table, order: order.clone(), places });
            return Some(());
        }
        let free = (0..self.table.lines.len()).filter(|line| !order.contains(line));
        let (lit, dark): (Vec<usize>, Vec<usize>) = free.partition(|line| self.lit_lines >> line & 1 == 1);
        // Nothing tells the lines apart that have never been lit, so one stands for all.
        for line in lit.into_iter().chain(dark.first().copied()) {
            order.push(line);
            self.extend(order)?;
            order.pop();
        }
        Some(())
    }

    /// For each character, the commons that may show it. `None` if this start of an order cannot meet the demand.
    fn places(&self, order: &[usize]) -> Option<Vec<Vec<&'a Common>>> {
        let wanted = &self.wanted[order.len()];
        let (mut candidates, mut seen) = (Vec::new(), Shapes::default());
        for common in &self.table.commons {
            let shapes = common.shapes(order);
            let crosses_all = order.iter().all(|&line| common.spots[line].is_some() || self.lit_lines >> line & 1 == 0);
            if crosses_all && (!self.demand.only_usual_shapes || shapes.is_within(wanted.usual)) {
                let last = common.last_shape(order);
                if last == 0 || wanted.characters.iter().any(|character| character.contains(last)) {
                    seen = seen.with(shapes);
                }
                candidates.push((common, last));
            }
        }
        if self.demand.all_figures && !wanted.figures.iter().all(|&figure| seen.overlaps(figure)) {
            return None;
        }
        let showing = |&character: &Shapes| {
            let commons: Vec<&Common> =
                candidates.iter().filter(|(_, last)| character.contains(*last)).map(|&(common, _)| common).collect();
            let needed = wanted.characters.iter().filter(|other| other.is_within(character)).count();
            (commons.len() >= needed).then_some(commons)
        };
        wanted.characters.iter().map(showing).collect()
    }
}
