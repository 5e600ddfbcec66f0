//! Faults of the lines of a matrix, which are alike for LEDs and for keys.

use super::Clause;

/// A matrix's lines are of two kinds. Those that are scanned are active one at a time.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    /// Grids, or the scan lines of keys.
    Scanned,
    /// Segments, or key inputs.
    Crossing,
}

/// A line between a pin of the chip and the panel.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Line {
    pub(super) side: Side,
    /// Counted from 1, up to 64.
    pub(super) number: u8,
}

/// The lines that are active at one moment. Line n of each side is bit n−1.
#[derive(Clone, Copy)]
pub(super) struct ActiveLines {
    pub(super) scanned: u64,
    pub(super) crossing: u64,
}

/// The bit of the line with this number.
pub(super) fn bit(number: u8) -> u64 {
    1 << (number - 1)
}

impl ActiveLines {
    fn has(self, line: Line) -> bool {
        (if line.side == Side::Scanned { self.scanned } else { self.crossing }) & bit(line.number) != 0
    }

    fn set(&mut self, line: Line, is_active: bool) {
        let lines = if line.side == Side::Scanned { &mut self.scanned } else { &mut self.crossing };
        *lines = if is_active { *lines | bit(line.number) } else { *lines & !bit(line.number) };
    }
}

#[derive(Clone, Copy)]
pub(super) enum LineFault {
    Swapped(Line, Line),
    /// Two lines of one side.
    Shorted(Line, Line),
    /// It is shorted to the voltage that it has when it is active.
    AlwaysActive(Line),
    /// It is open, or shorted to the voltage that it has at rest.
    NeverActive(Line),
}

/// What a line may be shorted to, in words.
#[derive(Clone, Copy)]
pub(super) struct Rails {
    /// This keeps it active.
    pub(super) active: &'static str,
    /// This keeps it at rest.
    pub(super) resting: &'static str,
}

impl Rails {
    pub(super) const ACTIVE_HIGH: Self = Self { active: "the supply", resting: "ground" };
    pub(super) const ACTIVE_LOW: Self = Self { active: "ground", resting: "the supply" };
}

/// Each two different things, in their order.
pub(super) fn pairs<T: Copy>(things: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..things.len()).flat_map(move |index| things[index + 1..].iter().map(move |&other| (things[index], other)))
}

impl LineFault {
    /// Every fault of these lines. One that comes later in the list overrules an earlier one.
    pub(super) fn all_of(lines: &[Line]) -> Vec<Self> {
        let swaps = pairs(lines).map(|(one, other)| Self::Swapped(one, other));
        let shorts =
            pairs(lines).filter(|(one, other)| one.side == other.side).map(|(one, other)| Self::Shorted(one, other));
        let stuck = [Self::AlwaysActive, Self::NeverActive].map(|fault| lines.iter().copied().map(fault));
        swaps.chain(shorts).chain(stuck.into_iter().flatten()).collect()
    }

    /// What is active beyond the fault.
    pub(super) fn applied_to(self, before: ActiveLines) -> ActiveLines {
        let mut after = before;
        match self {
            Self::Swapped(one, other) => {
                // A pin of the other side drives the wrong way, or not at all.
                let are_alike = one.side == other.side;
                after.set(one, are_alike && before.has(other));
                after.set(other, are_alike && before.has(one));
            }
            Self::Shorted(one, other) => {
                [one, other].into_iter().for_each(|line| after.set(line, before.has(one) || before.has(other)))
            }
            Self::AlwaysActive(line) => after.set(line, true),
            Self::NeverActive(line) => after.set(line, false),
        }
        after
    }

    /// `parts_on` names the LEDs or keys of a line. If it has only two, both may as well be dead.
    pub(super) fn describe(
        self,
        name: impl Fn(Line) -> String,
        rails: impl Fn(Line) -> Option<Rails>,
        parts_on: impl Fn(Line) -> Vec<String>,
    ) -> Clause {
        let both = |one, other| format!("{} and {} are", name(one), name(other));
        match self {
            Self::Swapped(one, other) => Clause::new(both(one, other), &["swapped"]),
            Self::Shorted(one, other) => Clause::new(both(one, other), &["shorted together"]),
            Self::AlwaysActive(line) => {
                let rail = rails(line).map_or("a fixed voltage", |rails| rails.active);
                Clause::new(format!("{} is", name(line)), &[&format!("shorted to {rail}")])
            }
            Self::NeverActive(line) => {
                let mut clause = Clause::new(format!("{} is", name(line)), &["open"]);
                clause.states.extend(rails(line).map(|rails| format!("shorted to {}", rails.resting)));
                if let ([one, other], Some(last)) = (&parts_on(line)[..], clause.states.last_mut()) {
                    *last += &format!(" (unless {one} and {other} are both dead)");
                }
                clause
            }
        }
    }
}
