//! Where on a display a command puts its digits, and with what.

use super::ownership::Ownership;
use crate::{
    board::{Region, Row},
    display::{Change, Controls, Step},
    error::Result,
    picture::{Content, Ink, Patch, Timer, Timing, WriterId},
    text::{Cell, Place},
};

/// What a command paints one module with.
#[derive(Clone, Copy)]
pub struct Brush {
    pub ink: Ink,
    pub controls: Controls,
}

impl Brush {
    /// One for each module of a row, with its usual ink and the level of `--bright`.
    pub fn for_each_module(row: &Row, bright: Option<&str>) -> Result<Vec<Self>> {
        let levels = row.parse_levels(bright)?;
        let brush = |(ink, level)| Self { ink, controls: Controls { level, color_mode: None } };
        Ok(row.inks(None, None)?.into_iter().zip(levels).map(brush).collect())
    }
}

/// One step on all of a canvas's digits, before it is split among the modules. The fields are those of a [`Step`].
#[derive(Default)]
pub(super) struct Scene {
    pub(super) cells: Vec<Cell>,
    pub(super) timing: Timing<Vec<Cell>>,
    pub(super) afterwards: Option<Vec<Cell>>,
    pub(super) indivisible: Option<WriterId>,
    pub(super) timer: Option<Timer>,
}

/// The same cells with nothing lit.
pub(super) fn darkened(cells: &[Cell]) -> Vec<Cell> {
    cells.iter().map(|cell| cell.darkened()).collect()
}

/// Some digits of the own picture, of a layer or of a page.
pub struct Canvas {
    pub ownership: Ownership,
    region: Region,
    /// One for each module.
    brushes: Vec<Brush>,
}

impl Canvas {
    /// On a layer or a page, the brushes' levels become that one's own, and go when it does.
    pub fn new(ownership: Ownership, region: Region, brushes: Vec<Brush>) -> Self {
        let region = if ownership.is_of_own_picture() { region } else { region.digits_alone() };
        Self { ownership, region, brushes }
    }

    /// What each of its digits has.
    pub fn places(&self) -> &[Place] {
        &self.region.places
    }

    /// A step for each module.
    pub(super) fn steps(&self, row: &Row, scene: &Scene) -> Vec<Step> {
        let inks: Vec<Ink> = self.brushes.iter().map(|brush| brush.ink).collect();
        let paint = |cells: &Vec<Cell>| row.patches(&self.region, cells, &inks);
        let (timing, afterwards) = (scene.timing.map(paint), scene.afterwards.as_ref().map(paint));
        let step = |(index, patch): (usize, Patch)| {
            let mut controls = self.brushes[index].controls;
            let own_level = controls.level.take_if(|_| !self.ownership.is_of_own_picture());
            Step {
                timing: timing.map(|patches| patches[index].clone()),
                afterwards: afterwards.as_ref().map(|patches| patches[index].clone()),
                indivisible: scene.indivisible,
                timer: scene.timer.clone(),
                ..Step::new(Content::Digits(patch, own_level), controls)
            }
        };
        paint(&scene.cells).into_iter().enumerate().map(step).collect()
    }

    /// A change for each module, for a scene that is to stay without the command.
    pub(super) fn changes(&self, row: &Row, scene: &Scene) -> Vec<Change> {
        self.steps(row, scene).into_iter().map(|step| Change::Put(self.ownership.surface(), Box::new(step))).collect()
    }

    /// The same for blank digits.
    pub fn blank(&self, row: &Row) -> Vec<Change> {
        self.changes(row, &Scene { cells: vec![Cell::default(); self.places().len()], ..Scene::default() })
    }
}
