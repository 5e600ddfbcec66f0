//! The three-wire chips, as data from their datasheets. A new chip is a new row.

use std::time::Duration;

use super::packages;
use crate::{
    bus::{Nanos, Wires},
    chips::{
        Drive, Key, Keypad, Matrix, Package, Reply,
        features::matrix::{GridNames, LedPort, RamOrder, SegmentPins, segment_pins as pins},
    },
    picture::Mode,
};

pub(super) const STB: Wires = 1 << 0;
pub(super) const CLK: Wires = 1 << 1;
pub(super) const DIO: Wires = 1 << 2;

/// The segments of a plain digit: a to g, and the point.
const PLAIN_SEGMENTS: usize = 8;
/// How many digits a bare VFD controller has without `--digits`. Few tubes have as many as the chip has grids.
const USUAL_VFD_DIGITS: usize = 8;
/// How long a VFD controller takes to find a key, with a margin. By the PT6315's datasheet, v2.0, a scan takes two
/// rounds of about 500 µs × (grids + 1). By inference that is 17 ms on a PT6311 with sixteen grids.
const VFD_KEY_SCAN: Duration = Duration::from_millis(25);

/// Where the keys are in the bytes of a key read.
pub(super) struct KeyBytes {
    pub(super) count: usize,
    scan_lines: u8,
    inputs: &'static [u8],
    /// For each of `inputs`, its bit on each of the scan lines that share a byte.
    bits: &'static [&'static [u8]],
    /// A byte with no key down.
    pub(super) idle: u8,
    /// The bits that the datasheet says are always as in `idle`.
    spare: u8,
}

impl KeyBytes {
    /// Each key, with its byte's index and its mask.
    pub(super) fn places(&self) -> impl Iterator<Item = (Key, usize, u8)> {
        (1..=self.scan_lines).flat_map(|scan| {
            let line = usize::from(scan - 1);
            let place = move |(&input, bits): (&u8, &&[u8])| {
                (Key { scan, input }, line / bits.len(), 1 << bits[line % bits.len()])
            };
            self.inputs.iter().zip(self.bits).map(place)
        })
    }

    /// For each byte, the bits that are keys.
    pub(super) fn key_bits(&self) -> Vec<u8> {
        let mut bits = vec![0; self.count];
        self.places().for_each(|(_, index, mask)| bits[index] |= mask);
        bits
    }

    pub(super) fn has_right_spare_bits(&self, bytes: &[u8]) -> bool {
        bytes.iter().all(|byte| byte & self.spare == self.idle)
    }

    /// The keys that these bytes show; `None` if they show that no chip drives DIO.
    pub(super) fn down(&self, bytes: &[u8]) -> Option<Vec<Key>> {
        if is_pull_up_alone(bytes) {
            return None;
        }
        let is_set = |index: usize, mask: u8| bytes.get(index).is_some_and(|byte| byte & mask != 0);
        Some(self.places().filter(|&(_, index, mask)| is_set(index, mask)).map(|(key, ..)| key).collect())
    }
}

/// Whether the bytes look like a DIO that no chip drives: nothing but ones, after any leading zeros. The zeros come
/// because the read command leaves DIO low, and a weak pull-up takes a while to raise it.
pub(super) fn is_pull_up_alone(bytes: &[u8]) -> bool {
    let bits = bytes.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1));
    bytes.last().is_none_or(|&last| last == 0xff) && bits.is_sorted()
}

/// The three designs of VFD controller. Each has an LED port, and scans its keys only once its display has been on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Vfd {
    Pt6311,
    Pt6312,
    Pt6315,
}

impl Vfd {
    pub(super) fn leds(self) -> u8 {
        if self == Self::Pt6311 { 5 } else { 4 }
    }
}

/// One chip of the family.
pub(super) struct Datasheet {
    pub(super) name: &'static str,
    /// The grids of its modes, fewest first. A chip with one mode has no mode command.
    grids: &'static [u8],
    pub(super) ram_bytes: usize,
    bytes_per_grid: u8,
    segment_pins: SegmentPins,
    /// The first grid that takes a pin from the segments, and that SEG pin. Each further grid takes the next lower one.
    first_shared_pin: Option<(u8, u8)>,
    /// Whether it has its fewest grids at power-on, and not its most.
    pub(super) starts_narrow: bool,
    pub(super) keys: KeyBytes,
    /// Whether a change of mode stops its key scan until the display is next switched on.
    pub(super) mode_stops_keys: bool,
    /// The least time for which CLK is low, and high.
    pub(super) clock_pulse: Nanos,
    /// From the read command's last clock to the first of the answer.
    pub(super) read_wait: Nanos,
    /// From an edge until the data output has followed it.
    pub(super) output_delay: Nanos,
    pub(super) usual_hertz: u64,
    pub(super) top_hertz: u64,
    pub(super) has_fixed_address: bool,
    /// Whether it answers on a pin of its own, DOUT, which must be joined to DIN.
    pub(super) has_data_output: bool,
    /// `None` for a chip that drives LEDs.
    pub(super) vfd: Option<Vfd>,
    package: Option<Package>,
}

impl Datasheet {
    pub(super) fn has_mode_command(&self) -> bool {
        self.grids.len() > 1
    }

    pub(super) fn keypad(&self) -> Option<Keypad> {
        let KeyBytes { count, scan_lines, inputs, .. } = self.keys;
        let starts_when_lit = self.vfd.map(|_| VFD_KEY_SCAN);
        (count > 0).then_some(Keypad {
            starts_when_lit,
            has_data_output: self.has_data_output,
            has_no_spare_bit: usize::from(scan_lines) * inputs.len() == 8 * count,
            ..Keypad::new(scan_lines, inputs)
        })
    }

    pub(super) fn replies(&self) -> &'static [Reply] {
        match self.keys {
            KeyBytes { count: 0, .. } => &[],
            KeyBytes { spare: 0, .. } => &[Reply::PlainKeyBytes, Reply::MarkedKeyBytes],
            KeyBytes { idle: 0x00, .. } => &[Reply::PlainKeyBytes],
            KeyBytes { .. } => &[Reply::MarkedKeyBytes],
        }
    }

    /// The bare chip has the widest mode that leaves it eight segments, on the first eight SEG pins.
    pub(super) fn matrix(&self) -> Matrix {
        let modes = self.grids.iter().map(|&grids| (Mode { grids }, self.segments_beside(grids))).collect();
        let mut matrix = Matrix {
            modes,
            fewest_usual_grids: 1,
            order: RamOrder::ByGrid { bytes: self.bytes_per_grid },
            drive: if self.vfd.is_some() { Drive::Vacuum } else { Drive::CommonCathode },
            port: self.vfd.map(|vfd| LedPort { leds: vfd.leds(), byte: self.ram_bytes as u8 }),
            plain_grids: Vec::new(),
            plain_segments: Vec::new(),
            usual_digits: self.vfd.map(|_| USUAL_VFD_DIGITS),
            grid_names: GridNames::Gr,
            package: self.package,
        };
        let roomy = matrix.modes().rfind(|&mode| matrix.segments(mode).count() >= PLAIN_SEGMENTS);
        let mode = roomy.unwrap_or(matrix.narrowest_mode());
        matrix.plain_grids = (1..=mode.grids).collect();
        matrix.plain_segments = matrix.segments(mode).take(PLAIN_SEGMENTS).collect();
        matrix
    }

    fn segments_beside(&self, grids: u8) -> SegmentPins {
        match self.first_shared_pin {
            Some((grid, segment)) if grid <= grids => self.segment_pins & !pins(segment - (grids - grid), segment),
            _ => self.segment_pins,
        }
    }
}

const TWO_INPUTS: KeyBytes =
    KeyBytes { count: 5, scan_lines: 10, inputs: &[1, 2], bits: &[&[0, 3], &[1, 4]], idle: 0x00, spare: 0xc0 };
/// Four bits for each scan line, which leaves no spare bit.
const FOUR_INPUTS: KeyBytes = KeyBytes {
    count: 4,
    scan_lines: 8,
    inputs: &[1, 2, 3, 4],
    bits: &[&[0, 4], &[1, 5], &[2, 6], &[3, 7]],
    idle: 0x00,
    spare: 0,
};
const NO_KEYS: KeyBytes = KeyBytes { count: 0, scan_lines: 0, ..TWO_INPUTS };

/// From the datasheets of the MC2003, MC2102 and MC2204. The clock pulse and the output delay are in "Switching
/// Characteristic Waveform", and the wait before a read is in "Serial Communication Format". They give no top clock,
/// so this one is two of the shortest pulses.
pub(super) const ABOV: Datasheet = Datasheet {
    name: "",
    grids: &[4, 5, 6, 7],
    ram_bytes: 14,
    bytes_per_grid: 2,
    segment_pins: pins(1, 10) | pins(12, 14),
    first_shared_pin: Some((5, 14)),
    starts_narrow: false,
    keys: KeyBytes { count: 6, idle: 0x80, ..TWO_INPUTS },
    mode_stops_keys: false,
    clock_pulse: 400,
    read_wait: 1000,
    output_delay: 300,
    usual_hertz: 500_000,
    top_hertz: 1_250_000,
    has_fixed_address: true,
    has_data_output: false,
    vfd: None,
    package: None,
};
/// The datasheets of the PT6961 and the PT6964 (V1.4) have ABOV's minimum times, and leave the spare key bits
/// undefined. The output delay is assumed to be ABOV's too.
const PRINCETON: Datasheet = Datasheet { keys: KeyBytes { spare: 0, ..TWO_INPUTS }, ..ABOV };
/// Titan's datasheets limit the clock to 1 MHz. A row's longer clock pulse or wait is from that chip's own datasheet,
/// unless a comment says otherwise. The output delay is assumed to be ABOV's.
const TITAN: Datasheet = Datasheet { keys: TWO_INPUTS, top_hertz: 1_000_000, ..ABOV };
/// Nothing is known of the spare bits of other makers' copies.
const TITAN_COPY: Datasheet = Datasheet { keys: PRINCETON.keys, ..TITAN };
/// For Titan's chips whose datasheets were not found. By inference they get the slowest times of the family, which
/// are those of the TM1628's datasheet, V1.1.
const TITAN_BY_INFERENCE: Datasheet = Datasheet { clock_pulse: 500, read_wait: 2000, ..TITAN_COPY };
/// Times that every chip of the family takes.
pub(super) const SLOWEST: Datasheet = Datasheet { output_delay: PT6315.output_delay, ..TITAN_BY_INFERENCE };

/// From the PT6315's datasheet, v2.0. Apart from the output delay, its times are the same as ABOV's.
const PT6315: Datasheet = Datasheet {
    name: "pt6315",
    grids: &[4, 5, 6, 7, 8, 9, 10, 11, 12],
    ram_bytes: 36,
    bytes_per_grid: 3,
    segment_pins: pins(1, 24),
    first_shared_pin: Some((5, 24)),
    keys: KeyBytes { count: 4, scan_lines: 16, inputs: &[1, 2], bits: &[&[0, 2, 4, 6], &[1, 3, 5, 7]], ..FOUR_INPUTS },
    mode_stops_keys: true,
    output_delay: 400,
    has_data_output: true,
    vfd: Some(Vfd::Pt6315),
    ..ABOV
};
/// Only the opening pages of the PT6312's datasheet, V2.6, were found. Its times and the order of its keys are
/// inferred from the PT6315's.
const PT6312: Datasheet = Datasheet {
    name: "pt6312",
    grids: &[4, 5, 6, 7, 8, 9, 10, 11],
    ram_bytes: 22,
    bytes_per_grid: 2,
    segment_pins: pins(1, 16),
    first_shared_pin: Some((7, 16)),
    keys: KeyBytes { count: 3, scan_lines: 6, ..FOUR_INPUTS },
    vfd: Some(Vfd::Pt6312),
    ..PT6315
};
/// Only the opening pages of the PT6311's datasheet, V3.4, were found. Its times and the order of its keys are
/// inferred from the PT6315's.
const PT6311: Datasheet = Datasheet {
    name: "pt6311",
    grids: &[8, 9, 10, 11, 12, 13, 14, 15, 16],
    ram_bytes: 48,
    segment_pins: pins(1, 20),
    first_shared_pin: Some((9, 20)),
    keys: KeyBytes { count: 6, scan_lines: 12, ..FOUR_INPUTS },
    vfd: Some(Vfd::Pt6311),
    ..PT6315
};

#[rustfmt::skip]
pub(super) static DATASHEETS: &[Datasheet] = &[
    Datasheet { name: "mc2003", grids: &[4, 5], segment_pins: pins(1, 8) | pins(14, 14),
           keys: KeyBytes { scan_lines: 8, ..ABOV.keys }, package: Some(packages::MC2003), ..ABOV },
    Datasheet { name: "mc2102", package: Some(packages::MC2102), ..ABOV },
    Datasheet { name: "mc2204", package: Some(packages::MC2204), ..ABOV },
    Datasheet { name: "tm1618", segment_pins: pins(1, 5) | pins(12, 14),
           keys: KeyBytes { count: 3, scan_lines: 5, inputs: &[2], bits: &[&[1, 4]], ..TITAN.keys }, ..TITAN },
    Datasheet { name: "tm1620", grids: &[4, 5, 6], ram_bytes: 12, segment_pins: pins(1, 8) | pins(13, 14),
           keys: NO_KEYS, clock_pulse: 500, ..TITAN },
    Datasheet { name: "tm1620b", segment_pins: pins(1, 6) | pins(12, 14),
           keys: KeyBytes { count: 3, scan_lines: 6, inputs: &[2], bits: &[&[1, 4]], ..TITAN_COPY.keys },
           ..TITAN_BY_INFERENCE },
    Datasheet { name: "tm1624", segment_pins: pins(1, 14), keys: NO_KEYS, ..TITAN_BY_INFERENCE },
    Datasheet { name: "tm1628", clock_pulse: 500, read_wait: 2000, ..TITAN },
    Datasheet { name: "tm1638", grids: &[8], ram_bytes: 16, segment_pins: pins(1, 10), read_wait: 2000,
           keys: KeyBytes { count: 4, scan_lines: 8, inputs: &[1, 2, 3], bits: &[&[2, 6], &[1, 5], &[0, 4]],
                            idle: 0x00, spare: 0x88 }, ..TITAN },
    // `decode` suggests chips in the order of this table. The TM1629 takes a TM1638's frames too, so it comes after
    // that far commoner chip.
    Datasheet { name: "tm1629", grids: &[8], ram_bytes: 16, segment_pins: pins(1, 16), first_shared_pin: None,
           keys: FOUR_INPUTS, has_data_output: true, ..TITAN_BY_INFERENCE },
    // No timings were found for the TM1668, so it gets the slowest of its family.
    Datasheet { name: "tm1668", clock_pulse: 500, read_wait: 2000, ..TITAN },
    // From the FD620's datasheet, A2. It calls the eighth segment SEG8, but the chip stores it in SEG14's place.
    Datasheet { name: "fd620", grids: &[4, 5], ram_bytes: 10, segment_pins: pins(1, 7) | pins(14, 14), starts_narrow: true,
           keys: KeyBytes { count: 4, scan_lines: 7, inputs: &[1], bits: &[&[0, 3]], idle: 0x00, spare: 0xf6 },
           mode_stops_keys: true, has_fixed_address: false, ..TITAN },
    // The FD628's datasheet advises a clock under 100 kHz.
    Datasheet { name: "fd628", clock_pulse: 500, usual_hertz: 80_000, mode_stops_keys: true, has_fixed_address: false,
           ..TITAN_COPY },
    Datasheet { name: "aip1628", ..TITAN_COPY },
    Datasheet { name: "pt6961", grids: &[6, 7], segment_pins: pins(1, 12),
           keys: KeyBytes { inputs: &[1, 2, 3], bits: &[&[0, 3], &[1, 4], &[2, 5]], ..PRINCETON.keys },
           has_data_output: true, ..PRINCETON },
    Datasheet { name: "pt6964", ..PRINCETON },
    PT6312,
    PT6311,
    PT6315,
    Datasheet { name: "upd16312", ..PT6312 },
    Datasheet { name: "ht16512", ..PT6312 },
    Datasheet { name: "ad16312", ..PT6312 },
    Datasheet { name: "et16312", ..PT6312 },
    Datasheet { name: "upd16311", ..PT6311 },
    Datasheet { name: "ht16511", ..PT6311 },
    Datasheet { name: "upd16315", ..PT6315 },
    Datasheet { name: "ht16515", ..PT6315 },
    Datasheet { name: "et16315", ..PT6315 },
];
