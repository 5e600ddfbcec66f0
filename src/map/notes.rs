//! What the user has said of each line and LED. Whatever is struck out here is asked again.

use super::{
    answer::{Line, Role, Seen, is_extra},
    site::Site,
};
use crate::chips::Pin;

/// Something that is lit for a question of its own.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Topic {
    Line(Pin),
    Single(Site),
}

/// What the user has said of each line and each single LED.
///
/// The notes live for one [`replay`](super::replay), and spare each round the questions of the rounds before. Removing
/// a note, which is called striking it out, makes the next round ask that question again.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) lines: Vec<(Pin, Seen<Line>)>,
    pub(super) singles: Vec<(Site, Seen<Role>)>,
    /// Crossings that were lit together, and showed nothing.
    pub(super) dark_together: Vec<Site>,
    /// Pixels that the user wants to be asked about one at a time.
    pub(super) not_in_groups: Vec<Site>,
    /// What has already been asked again because of a missing segment. Nothing is asked again twice for that reason.
    pub(super) asked_again: Vec<Topic>,
}

/// Whether both are grids, or both are segment lines.
pub(super) fn same_side(one: Pin, other: Pin) -> bool {
    one.cross(other).is_none()
}

impl Notes {
    pub(super) fn has_line(&self, wanted: Pin) -> bool {
        self.lines.iter().any(|(pin, _)| *pin == wanted)
    }

    /// What a line lights, or `None` if it is dark, skipped or not yet asked. A bare `n` means no, unless another line
    /// on the same side lights one of the extra segments of fourteen.
    pub(super) fn line(&self, wanted: Pin) -> Option<Line> {
        let (_, seen) = self.lines.iter().find(|(pin, _)| *pin == wanted)?;
        let line = *seen.lit()?;
        let shows_extra = |(pin, seen): &(Pin, Seen<Line>)| {
            same_side(*pin, wanted) && seen.lit().is_some_and(|other| !other.may_mean_no && is_extra(other.segments()))
        };
        (!line.may_mean_no || self.lines.iter().any(shows_extra)).then_some(line)
    }

    /// The lines that were said to light nothing.
    pub(super) fn dark_lines(&self) -> Vec<Pin> {
        let answered = self.lines.iter().filter(|(_, seen)| !matches!(seen, Seen::Skipped));
        answered.map(|&(pin, _)| pin).filter(|&pin| self.line(pin).is_none()).collect()
    }

    /// The lines that the user wants left out.
    pub(super) fn skipped_lines(&self) -> impl Iterator<Item = Pin> {
        self.lines.iter().filter(|(_, seen)| matches!(seen, Seen::Skipped)).map(|&(pin, _)| pin)
    }

    pub(super) fn strike_out(&mut self, topic: Topic) {
        self.lines.retain(|&(pin, _)| Topic::Line(pin) != topic);
        self.singles.retain(|&(site, _)| Topic::Single(site) != topic);
    }

    pub(super) fn strike_out_lines(&mut self, is_suspect: impl Fn(&Line) -> bool) {
        let dark = self.dark_lines();
        self.lines.retain(|(pin, seen)| dark.contains(pin) || !seen.lit().is_some_and(&is_suspect));
    }

    pub(super) fn strike_out_singles(&mut self, is_suspect: impl Fn(&Role) -> bool) {
        self.singles.retain(|(_, seen)| !seen.lit().is_some_and(&is_suspect));
    }
}
