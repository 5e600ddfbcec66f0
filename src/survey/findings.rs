//! The LEDs that have been found, and the board that they make.

use super::answer::{Role, SEGMENT_NAMES};
use crate::{
    board::{Board, Digit},
    chips::{Chip, Crossing, Matrix},
    error::Result,
    input::names,
    invalid,
    keys::Key,
    picture::Spot,
};

#[derive(Default)]
pub(super) struct Findings(Vec<(Crossing, Role)>);

impl Findings {
    pub(super) fn add(&mut self, crossing: Crossing, role: Role) {
        self.0.push((crossing, role));
    }

    /// Refuses a role that another LED has. A colon may have several dots.
    pub(super) fn check(&self, role: Option<Role>) -> Result<Option<Role>> {
        let clashes = |known: &Role| match (known, &role) {
            (Role::Icon(known), Some(Role::Icon(name))) => names::same(known, name),
            (Role::Segment { .. }, Some(role)) => known == role,
            _ => false,
        };
        match self.0.iter().find(|(_, known)| clashes(known)) {
            Some((crossing, _)) => {
                Err(invalid!("that is {crossing} already; give this one a name of its own, or undo"))
            }
            None => Ok(role),
        }
    }

    fn spots(&self, matrix: &Matrix, wanted: Role) -> impl Iterator<Item = Spot> {
        self.0.iter().filter(move |(_, role)| *role == wanted).map(|(crossing, _)| matrix.spot(*crossing))
    }

    /// `None` unless it has all of a to g.
    fn digit(&self, matrix: &Matrix, number: u8) -> Option<Digit> {
        let stroke = |segment| self.spots(matrix, Role::Segment { digit: number, segment }).next();
        let strokes: Vec<Spot> = (0..SEGMENT_NAMES.len()).map_while(stroke).collect();
        let colon = self.spots(matrix, Role::Colon { after: number }).collect();
        let mut digit = Digit::plain(&strokes);
        digit.colon = colon;
        (strokes.len() >= 7).then_some(digit)
    }

    /// What is left of an incomplete digit, such as a leading 1, becomes named LEDs.
    pub(super) fn into_board(self, chip: &Chip, matrix: &Matrix, keys: Vec<(String, Key)>) -> Board {
        let mut leds: Vec<(String, Spot)> = Vec::new();
        for (crossing, role) in &self.0 {
            let mut name = match *role {
                Role::Icon(ref name) => name.clone(),
                Role::Segment { digit, .. } | Role::Colon { after: digit } if self.digit(matrix, digit).is_some() => {
                    continue;
                }
                Role::Segment { digit, segment } => format!("digit{digit}{}", SEGMENT_NAMES[segment]),
                Role::Colon { after } => format!("colon{after}"),
            };
            while names::check_unused(&name, &leds).is_err() {
                name.push('_');
            }
            leds.push((name, matrix.spot(*crossing)));
        }
        Board::new(chip.clone(), (1..=99).filter_map(|number| self.digit(matrix, number)).collect(), leds, keys)
    }
}
