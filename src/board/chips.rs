//! The LED chips, as data from their datasheets. A new chip is a new row.

use std::fmt;

/// A display mode: how many of the shared pins are grids.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mode {
    pub(crate) grids: u8,
}

/// Where a scan line crosses a K input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Key {
    pub(crate) scan: u8,
    pub(crate) input: u8,
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "KS{}.K{}", self.scan, self.input)
    }
}

#[derive(Debug)]
pub struct KeyMatrix {
    pub bytes: usize,
    scan_lines: u8,
    /// Each K input, with its bit for the odd and for the even scan line of a byte.
    inputs: &'static [(u8, [u8; 2])],
    /// A byte with no key down.
    pub(crate) idle: u8,
}

impl KeyMatrix {
    /// Each key, with its byte's index and its mask.
    pub(crate) fn keys(&self) -> impl Iterator<Item = (Key, usize, u8)> {
        (0..self.scan_lines).flat_map(|line| {
            self.inputs.iter().map(move |&(input, bits)| {
                (Key { scan: line + 1, input }, usize::from(line / 2), 1 << bits[usize::from(line % 2)])
            })
        })
    }
}

#[derive(Debug)]
pub struct LedChip {
    pub name: &'static str,
    /// The grids of its modes, fewest first. A chip with one mode has no mode command.
    grids: &'static [u8],
    pub ram_bytes: usize,
    /// SEGn is bit n−1.
    segment_pins: u16,
    pub keys: KeyMatrix,
    pub(crate) clock_pulse_ns: i64,
    /// From the read command's last clock to the first of the answer.
    pub(crate) read_wait_ns: i64,
    pub(crate) top_hertz: u64,
    pub(crate) has_fixed_address: bool,
}

impl LedChip {
    pub(crate) fn modes(&self) -> impl DoubleEndedIterator<Item = Mode> {
        self.grids.iter().map(|&grids| Mode { grids })
    }

    pub(crate) fn has_mode_command(&self) -> bool {
        self.grids.len() > 1
    }

    pub(crate) fn narrowest_mode(&self) -> Mode {
        Mode { grids: self.grids[0] }
    }

    pub(crate) fn widest_mode(&self) -> Mode {
        Mode { grids: self.grids[self.grids.len() - 1] }
    }

    /// The mode with the fewest grids that includes GR`grid`, or else the widest.
    pub(crate) fn mode_serving(&self, grid: u8) -> Mode {
        self.modes().find(|mode| mode.grids >= grid).unwrap_or(self.widest_mode())
    }

    /// The pins that are segments in this mode: GR5, GR6 and GR7 take SEG14, SEG13 and SEG12.
    pub(crate) fn segments(&self, mode: Mode) -> impl Iterator<Item = u8> {
        (1..=18 - mode.grids.clamp(4, 7)).filter(|pin| self.segment_pins >> (pin - 1) & 1 == 1)
    }
}

const fn pins(first: u8, last: u8) -> u16 {
    (1 << last) - (1 << (first - 1))
}

const TWO_INPUTS: KeyMatrix = KeyMatrix { bytes: 5, scan_lines: 10, inputs: &[(1, [0, 3]), (2, [1, 4])], idle: 0x00 };

const ABOV: LedChip = LedChip {
    name: "",
    grids: &[4, 5, 6, 7],
    ram_bytes: 14,
    segment_pins: pins(1, 10) | pins(12, 14),
    keys: KeyMatrix { bytes: 6, idle: 0x80, ..TWO_INPUTS },
    clock_pulse_ns: 400,
    read_wait_ns: 1000,
    top_hertz: 1_250_000,
    has_fixed_address: true,
};
const PRINCETON: LedChip = LedChip { keys: TWO_INPUTS, ..ABOV };
const TITAN: LedChip = LedChip { top_hertz: 1_000_000, ..PRINCETON };

#[rustfmt::skip]
pub(crate) static LED_CHIPS: [LedChip; 12] = [
    LedChip { name: "mc2003", grids: &[4, 5], segment_pins: pins(1, 8) | pins(14, 14),
              keys: KeyMatrix { scan_lines: 8, ..ABOV.keys }, ..ABOV },
    LedChip { name: "mc2102", ..ABOV },
    LedChip { name: "mc2204", ..ABOV },
    LedChip { name: "tm1618", segment_pins: pins(1, 5) | pins(12, 14),
              keys: KeyMatrix { bytes: 3, scan_lines: 5, inputs: &[(2, [1, 4])], idle: 0 }, ..TITAN },
    LedChip { name: "tm1620", grids: &[4, 5, 6], ram_bytes: 12, segment_pins: pins(1, 8) | pins(13, 14),
              keys: KeyMatrix { bytes: 0, scan_lines: 0, inputs: &[], idle: 0 }, clock_pulse_ns: 500, ..TITAN },
    LedChip { name: "tm1628", clock_pulse_ns: 500, read_wait_ns: 2000, ..TITAN },
    LedChip { name: "tm1638", grids: &[8], ram_bytes: 16, segment_pins: pins(1, 10), read_wait_ns: 2000,
              keys: KeyMatrix { bytes: 4, scan_lines: 8, inputs: &[(1, [2, 6]), (2, [1, 5]), (3, [0, 4])], idle: 0 },
              ..TITAN },
    // No timings were found for the TM1668, so it gets the slowest of its family.
    LedChip { name: "tm1668", clock_pulse_ns: 500, read_wait_ns: 2000, ..TITAN },
    LedChip { name: "fd628", clock_pulse_ns: 500, has_fixed_address: false, ..TITAN },
    LedChip { name: "aip1628", ..TITAN },
    LedChip { name: "pt6961", grids: &[6, 7], segment_pins: pins(1, 12),
              keys: KeyMatrix { inputs: &[(1, [0, 3]), (2, [1, 4]), (3, [2, 5])], ..TWO_INPUTS }, ..PRINCETON },
    LedChip { name: "pt6964", ..PRINCETON },
];
