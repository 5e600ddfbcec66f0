//! Arranges a capture's pictures as a table of commons and lines. Each table is one guess at which LEDs make a digit.

use super::{
    pictures::{History, Shining, is_lit},
    shapes::{Shape, Shapes},
};
use crate::{
    chips::{Crossing, Matrix, Pin},
    picture::Spot,
};

/// The LEDs that share one pin, and so may be a digit.
pub(super) struct Common {
    pub(super) name: String,
    /// Where it crosses each of the table's lines.
    pub(super) spots: Vec<Option<Spot>>,
    /// Each different set of lines that it has lit, with the first line in bit 0.
    rows: Vec<u64>,
    pub(super) last_row: u64,
}

impl Common {
    fn new(name: String, spots: Vec<Option<Spot>>, history: &History) -> Self {
        let row = |picture: &Shining| {
            spots.iter().rev().fold(0, |row, spot| row << 1 | u64::from(spot.is_some_and(|spot| is_lit(picture, spot))))
        };
        // A capture may begin in the middle of a refresh.
        let is_whole = |picture: &&Shining| {
            let mut bytes = spots.iter().flatten().map(|spot| usize::from(spot.byte));
            bytes.all(|byte| picture[byte].is_some() || history.last[byte].is_none())
        };
        let mut rows: Vec<u64> = history.all().filter(is_whole).map(row).collect();
        rows.sort();
        rows.dedup();
        Self { name, last_row: row(&history.last), rows, spots }
    }

    /// Every shape that this common has shown, if segments a, b and so on are on these lines.
    pub(super) fn shapes(&self, order: &[usize]) -> Shapes {
        self.rows.iter().map(|&row| shape(row, order)).collect()
    }

    pub(super) fn last_shape(&self, order: &[usize]) -> Shape {
        shape(self.last_row, order)
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }
}

fn shape(row: u64, order: &[usize]) -> Shape {
    order.iter().rev().fold(0, |shape, line| shape << 1 | (row >> line & 1) as Shape)
}

/// The commons that have ever been lit, and the lines that cross them.
pub(super) struct Table {
    pub(super) commons: Vec<Common>,
    /// The lines' names. No chip has more than 64 lines.
    pub(super) lines: Vec<String>,
    /// Whether the commons are pins, and not bytes of RAM. A digit's point is then likely on the digit's own common.
    pub(super) is_by_pins: bool,
}

impl Table {
    /// Two tables: one with a digit on each grid, and one with a digit on each segment pin, as for a common anode.
    pub(super) fn by_pins(matrix: &Matrix, history: &History) -> [Self; 2] {
        let crossings: Vec<Crossing> = matrix.modes().flat_map(|mode| matrix.crossings(mode)).collect();
        let grids: Vec<Pin> = (1..=matrix.widest_mode().grids).map(Pin::Grid).collect();
        let segments: Vec<Pin> = matrix.segments(matrix.narrowest_mode()).map(Pin::Segment).collect();
        [(&grids, &segments), (&segments, &grids)].map(|(commons, lines)| {
            let common = |pin: &Pin| {
                let crossed = lines.iter().map(|&line| pin.cross(line).filter(|crossing| crossings.contains(crossing)));
                Common::new(pin.to_string(), crossed.map(|crossing| Some(matrix.spot(crossing?))).collect(), history)
            };
            Self::new(commons.iter().map(common), lines.iter().map(Pin::to_string).collect(), true)
        })
    }

    /// A table with a digit in each byte of RAM. That suits an LCD, where one digit spans several pins of both kinds.
    pub(super) fn by_bytes(history: &History) -> Self {
        let spots: Vec<Option<Spot>> = history.spots().map(Some).collect();
        let common =
            |(address, bits): (usize, &[_])| Common::new(format!("byte {address:02x}"), bits.to_vec(), history);
        Self::new(spots.chunks(8).enumerate().map(common), (0..8).map(|bit| format!("bit {bit}")).collect(), false)
    }

    fn new(commons: impl Iterator<Item = Common>, lines: Vec<String>, is_by_pins: bool) -> Self {
        Self { commons: commons.filter(|common| common.rows.iter().any(|&row| row != 0)).collect(), lines, is_by_pins }
    }

    /// The lines that have ever been lit, one bit each.
    pub(super) fn lit_lines(&self) -> u64 {
        self.commons.iter().flat_map(|common| &common.rows).fold(0, |all, row| all | row)
    }
}
