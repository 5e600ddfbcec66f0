//! Where on a display a command puts its digits, and with what.

use std::time::Duration;

use crate::{
    board::{Region, Row},
    display::{Change, Controls, ModuleValue, Placement},
    error::Result,
    picture::{Content, Ink, Patch, Readout, StandIn, Timing, WriterId},
    system::time::Now,
    text::{Cell, Place},
};

/// The colours and the brightness with which a command writes on one module.
#[derive(Clone, Copy)]
pub struct ModuleStyle {
    pub ink: Ink,
    pub controls: Controls,
}

impl ModuleStyle {
    /// One for each module of a row, with its usual ink and the level of `--bright`.
    pub fn for_each_module(row: &Row, bright: Option<&str>) -> Result<Vec<Self>> {
        let levels = row.parse_levels(bright)?;
        let style = |(ink, level)| Self { ink, controls: Controls { level, color_mode: None } };
        Ok(row.inks(None, None)?.into_iter().zip(levels).map(style).collect())
    }
}

/// A value on all of a canvas's digits, before it is split among the modules. The fields are those of a
/// [`ModuleValue`].
#[derive(Default)]
pub(super) struct RowValue {
    pub(super) cells: Vec<Cell>,
    pub(super) timing: Timing<Vec<Cell>>,
    pub(super) afterwards: Option<Vec<Cell>>,
    pub(super) indivisible: Option<WriterId>,
    pub(super) written_at: Option<Duration>,
    pub(super) stand_in: Option<StandIn>,
}

impl RowValue {
    /// A label, and blank digits for the readout to lie on. Refuses a readout whose present reading does not fit.
    pub(super) fn of_readout(readout: Readout, label: &[Cell], now: Now) -> Result<Self> {
        let cells = [label, &darkened(&readout.lay_out(now)?.lit)].concat();
        Ok(Self {
            cells,
            timing: Timing { readout: Some(readout), ..Timing::default() },
            written_at: Some(now.boot),
            ..Self::default()
        })
    }
}

/// These cells with nothing lit.
pub(super) fn darkened(cells: &[Cell]) -> Vec<Cell> {
    cells.iter().map(|cell| cell.darkened()).collect()
}

/// Some digits of the own picture, of a layer or of a page.
pub struct Canvas {
    pub placement: Placement,
    region: Region,
    /// One for each module.
    styles: Vec<ModuleStyle>,
}

impl Canvas {
    /// On a layer or a page, the styles' levels become that one's own, and go when it does.
    pub fn new(placement: Placement, region: Region, styles: Vec<ModuleStyle>) -> Self {
        let region = if placement == Placement::Own { region } else { region.digits_alone() };
        Self { placement, region, styles }
    }

    /// What each of its digits has.
    pub fn places(&self) -> &[Place] {
        &self.region.places
    }

    /// Splits a value among the modules of the row.
    pub(super) fn split(&self, row: &Row, value: &RowValue) -> Vec<ModuleValue> {
        let inks: Vec<Ink> = self.styles.iter().map(|style| style.ink).collect();
        let paint = |cells: &Vec<Cell>| row.patches(&self.region, cells, &inks);
        let (timing, afterwards) = (value.timing.map(paint), value.afterwards.as_ref().map(paint));
        let share = |(index, patch): (usize, Patch)| {
            let mut controls = self.styles[index].controls;
            let own_level = controls.level.take_if(|_| self.placement != Placement::Own);
            let mut timing = timing.map(|patches| patches[index].clone());
            if let Some(readout) = &mut timing.readout {
                let label_width = self.places().len() - readout.face.places.len();
                readout.stencil = row.stencils(&self.region, &inks)[index].without_first(label_width).into();
            }
            ModuleValue {
                timing,
                afterwards: afterwards.as_ref().map(|patches| patches[index].clone()),
                indivisible: value.indivisible,
                written_at: value.written_at,
                stand_in: value.stand_in,
                ..ModuleValue::new(Content::Digits(patch, own_level), controls)
            }
        };
        paint(&value.cells).into_iter().enumerate().map(share).collect()
    }

    /// A change for each module, for a value that is to stay without the command.
    pub(super) fn changes(&self, row: &Row, value: &RowValue) -> Vec<Change> {
        self.split(row, value).into_iter().map(|share| Change::Put(self.placement.clone(), Box::new(share))).collect()
    }

    /// A change for each module that blanks the digits.
    pub fn changes_to_blank(&self, row: &Row) -> Vec<Change> {
        self.changes(row, &RowValue { cells: vec![Cell::default(); self.places().len()], ..RowValue::default() })
    }
}
