//! LEDs, or segments of glass, that sit where a chip's grid pins cross its segment pins.

use std::fmt;

use super::package::Package;
use crate::{
    parse::names::number_after,
    picture::{Mode, Spot},
};

/// A set of segment pins, in which SEGn is bit n−1.
pub(in crate::chips) type SegmentPins = u32;

/// SEG`first` to SEG`last`.
pub(in crate::chips) const fn segment_pins(first: u8, last: u8) -> SegmentPins {
    ((1_u64 << last) - (1 << (first - 1))) as SegmentPins
}

/// The order in which a chip keeps its crossings in RAM, counted from bit 0 of the first byte.
#[derive(Clone, Copy)]
pub(in crate::chips) enum RamOrder {
    /// Each grid has so many bytes, in which SEGn is bit n−1.
    ByGrid { bytes: u8 },
    /// Each segment pin has half a byte, the odd pin the low one, in which GRn is bit n−1.
    BySegment,
}

/// What a chip's datasheet calls its grids.
#[derive(Clone, Copy)]
pub(in crate::chips) enum GridNames {
    /// GR1 and up.
    Gr,
    /// COM0 and up.
    Com,
    /// DIG0 and up, afresh on each chip of a chain.
    Dig { per_chip: u8 },
}

/// How a chip's pins light a crossing. That decides what a short to the supply or to ground does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Drive {
    /// The segment pin is high, and the grid pin low.
    CommonCathode,
    /// The segment pin is low, and the grid pin high.
    CommonAnode,
    /// Both pins are far above VEE.
    Vacuum,
    /// The two pins alternate in opposite phases.
    Lcd,
}

/// Pins that each light one LED by themselves, whatever the grids do.
///
/// An image has them in one more byte after the chip's RAM, with LEDn on bit n−1 and 1 for lit.
/// So they are painted, covered and remembered like any other LED.
#[derive(Clone, Copy)]
pub(in crate::chips) struct LedPort {
    pub(in crate::chips) leds: u8,
    /// The index of the port's byte in an image.
    pub(in crate::chips) byte: u8,
}

/// The grids and segments of a chip, and where each crossing is in an image's RAM.
///
/// A matrix is part of its [`Chip`](crate::chips::Chip), and never changes. Some pins are a segment in one mode and a
/// grid in another, so which crossings can light depends on the mode. A crossing's place in RAM does not.
///
/// Grids and segments count from 1. [`Self::spot`] does not check that a crossing exists, so check any that comes
/// from the user against [`Self::crossings`] first.
#[derive(Clone)]
pub struct Matrix {
    /// Each mode with the pins that are segments in it, fewest grids first.
    pub(in crate::chips) modes: Vec<(Mode, SegmentPins)>,
    /// A mode with fewer grids than this is used only if the board asks for it.
    pub(in crate::chips) fewest_usual_grids: u8,
    pub(in crate::chips) order: RamOrder,
    pub(crate) drive: Drive,
    pub(in crate::chips) port: Option<LedPort>,
    /// The grids of the digits, left to right, when the user names the bare chip and no board.
    pub(crate) plain_grids: Vec<u8>,
    /// The SEG pins of those digits: a to g, and then the point if there is one.
    pub(crate) plain_segments: Vec<u8>,
    /// How many of those digits are used without `--digits`, if not all.
    pub(in crate::chips) usual_digits: Option<usize>,
    pub(in crate::chips) grid_names: GridNames,
    /// `None` if the pins' numbers are not known.
    pub(crate) package: Option<Package>,
}

impl Matrix {
    /// The matrix of a chip with one mode. Without a board, GR1 is the leftmost digit, and a to g and the point are
    /// on SEG1 and up.
    pub(in crate::chips) fn plain(grids: u8, segments: u8) -> Self {
        Self {
            modes: vec![(Mode { grids }, segment_pins(1, segments))],
            fewest_usual_grids: 1,
            order: RamOrder::ByGrid { bytes: segments.div_ceil(8) },
            drive: Drive::CommonCathode,
            port: None,
            plain_grids: (1..=grids).collect(),
            plain_segments: (1..=segments.min(8)).collect(),
            usual_digits: None,
            grid_names: GridNames::Gr,
            package: None,
        }
    }

    pub fn modes(&self) -> impl DoubleEndedIterator<Item = Mode> {
        self.modes.iter().map(|&(mode, _)| mode)
    }

    /// What the datasheet calls a grid.
    pub(crate) fn grid_name(&self, grid: u8) -> String {
        let index = grid - 1;
        match self.grid_names {
            GridNames::Gr => Pin::Grid(grid).to_string(),
            GridNames::Com => format!("COM{index}"),
            GridNames::Dig { per_chip } if self.widest_mode().grids == per_chip => format!("DIG{index}"),
            GridNames::Dig { per_chip } => format!("DIG{} of chip {}", index % per_chip, index / per_chip + 1),
        }
    }

    pub(crate) fn narrowest_mode(&self) -> Mode {
        self.modes[0].0
    }

    pub(crate) fn widest_mode(&self) -> Mode {
        self.modes[self.modes.len() - 1].0
    }

    /// The mode with the fewest grids that includes GR`grid`, or else the widest.
    pub(crate) fn mode_serving(&self, grid: u8) -> Mode {
        self.modes().find(|mode| mode.grids >= grid.max(self.fewest_usual_grids)).unwrap_or(self.widest_mode())
    }

    /// The numbers of the pins that are segments in this mode.
    pub fn segments(&self, mode: Mode) -> impl Iterator<Item = u8> + use<> {
        let pins = self.modes.iter().find(|(known, _)| *known == mode).map_or(0, |&(_, pins)| pins);
        (1..=SegmentPins::BITS as u8).filter(move |number| pins >> (number - 1) & 1 == 1)
    }

    /// Whether a crossing can light in this mode.
    pub(crate) fn scans(&self, mode: Mode, crossing: Crossing) -> bool {
        crossing.is_on_port() || (crossing.grid <= mode.grids && self.segments(mode).any(|pin| pin == crossing.segment))
    }

    /// Whether a pin is a segment in some modes and a grid in others.
    pub(crate) fn is_shared(&self, pin: Pin) -> bool {
        matches!(pin, Pin::Segment(number) if self.segments(self.widest_mode()).all(|kept| kept != number))
    }

    /// The grids of the bare chip's digits. If a mode is `forced`, every grid of that mode is a digit.
    pub(crate) fn plain_grids_in(&self, forced: Option<Mode>) -> Vec<u8> {
        self.chosen(forced).map_or_else(|| self.plain_grids.clone(), |mode| (1..=mode.grids).collect())
    }

    /// How many of the bare chip's digits are used without `--digits`, if not all.
    pub(crate) fn usual_digits_in(&self, forced: Option<Mode>) -> Option<usize> {
        self.usual_digits.filter(|_| self.chosen(forced).is_none())
    }

    /// The `forced` mode, if it decides which digits the bare chip has. It does not on a chip with only one mode, or
    /// on one that has no digits without a board.
    fn chosen(&self, forced: Option<Mode>) -> Option<Mode> {
        forced.filter(|_| self.modes.len() > 1 && !self.plain_grids.is_empty())
    }

    /// The LEDs of the chip's port, if it has one.
    pub(crate) fn port_crossings(&self) -> impl Iterator<Item = Crossing> + use<> {
        (1..=self.port.map_or(0, |port| port.leds)).map(Crossing::on_port)
    }

    /// Every crossing of a grid and a segment that can light in this mode, a grid at a time.
    pub fn crossings(&self, mode: Mode) -> Vec<Crossing> {
        let mut crossings = Vec::new();
        for grid in 1..=mode.grids {
            crossings.extend(self.segments(mode).map(|segment| Crossing { grid, segment }));
        }
        crossings
    }

    /// Where a crossing is in RAM.
    pub fn spot(&self, crossing: Crossing) -> Spot {
        let Crossing { grid, segment } = crossing;
        let (byte, shift) = match (self.port, self.order) {
            (Some(port), _) if crossing.is_on_port() => (port.byte, segment - 1),
            (_, RamOrder::ByGrid { bytes }) => (bytes * (grid - 1) + (segment - 1) / 8, (segment - 1) % 8),
            (_, RamOrder::BySegment) => ((segment - 1) / 2, (segment - 1) % 2 * 4 + grid - 1),
        };
        Spot { byte, shift, mask: 1 }
    }

    /// The reverse of [`Self::spot`].
    pub(crate) fn crossing(&self, Spot { byte, shift, .. }: Spot) -> Crossing {
        match (self.port, self.order) {
            (Some(port), _) if byte == port.byte => Crossing::on_port(shift + 1),
            (_, RamOrder::ByGrid { bytes }) => {
                Crossing { grid: byte / bytes + 1, segment: byte % bytes * 8 + shift + 1 }
            }
            (_, RamOrder::BySegment) => Crossing { grid: shift % 4 + 1, segment: byte * 2 + shift / 4 + 1 },
        }
    }
}

/// An output pin of an LED chip, numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pin {
    Grid(u8),
    Segment(u8),
}

impl Pin {
    /// Reads `GR1` or `SEG3`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        number_after(text, "GR").map(Self::Grid).or_else(|| number_after(text, "SEG").map(Self::Segment))
    }

    /// `None` for two pins of one kind.
    pub(crate) fn cross(self, other: Self) -> Option<Crossing> {
        match (self, other) {
            (Self::Grid(grid), Self::Segment(segment)) | (Self::Segment(segment), Self::Grid(grid)) => {
                Some(Crossing { grid, segment })
            }
            _ => None,
        }
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Grid(number) => write!(out, "GR{number}"),
            Self::Segment(number) => write!(out, "SEG{number}"),
        }
    }
}

/// The place of one LED, such as `GR1.SEG3`, or `LED2` on a port.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crossing {
    pub(crate) grid: u8,
    pub(crate) segment: u8,
}

impl Crossing {
    /// A port's LEDs have no grid. They are given grid 0, which every mode includes.
    const PORT_GRID: u8 = 0;

    fn on_port(led: u8) -> Self {
        Self { grid: Self::PORT_GRID, segment: led }
    }

    pub(crate) fn is_on_port(self) -> bool {
        self.grid == Self::PORT_GRID
    }

    pub(crate) fn pins(self) -> [Pin; 2] {
        [Pin::Grid(self.grid), Pin::Segment(self.segment)]
    }
}

impl fmt::Display for Crossing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_on_port() {
            return write!(out, "LED{}", self.segment);
        }
        write!(out, "GR{}.SEG{}", self.grid, self.segment)
    }
}
