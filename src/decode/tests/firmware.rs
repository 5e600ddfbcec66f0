//! Other people's firmware for each family, and an analyser that samples it. The bytes are from the datasheets.

use std::fmt::Write;

use super::board;
use crate::board::Board;

const SELECT: usize = 0;
const CLOCK: usize = 1;
const DATA: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Family {
    ThreeWire,
    Tm1637,
    Tm1650,
    Ht16k33,
    Max7219,
    Ht1621,
    Mu203,
}

/// What a firmware sends, and its times in nanoseconds.
#[derive(Clone)]
pub(super) struct Firmware {
    pub(super) family: Family,
    /// An HT1621's frames are filled up to whole bytes, as from an SPI port.
    pub(super) frames: Vec<Vec<u8>>,
    pub(super) is_backwards: bool,
    pub(super) clock_low: u64,
    pub(super) clock_high: u64,
    /// From the clock's idle edge to the change of the data.
    pub(super) data_delay: u64,
    /// The pulse of the select line between two frames.
    pub(super) strobe: u64,
}

/// Bits, the highest first, filled up to whole bytes.
fn packed(bits: &str) -> Vec<u8> {
    let bits: Vec<u8> = bits.bytes().filter(|&bit| bit != b' ').map(|bit| bit - b'0').collect();
    bits.chunks(8).map(|byte| byte.iter().fold(0, |all, bit| all << 1 | bit) << (8 - byte.len())).collect()
}

impl Family {
    pub(super) const ALL: [Self; 7] =
        [Self::ThreeWire, Self::Tm1637, Self::Tm1650, Self::Ht16k33, Self::Max7219, Self::Ht1621, Self::Mu203];

    pub(super) fn board(self) -> Board {
        let with_a_key =
            |chip, key| Board::from_toml("panel", &format!("chip = '{chip}'\nkeys = {{ start = '{key}' }}")).unwrap();
        match self {
            Self::ThreeWire => Board::from_toml("panel", include_str!("../../../tests/panels/microwave.toml")).unwrap(),
            Self::Tm1637 => with_a_key("tm1637", "KS1.K1"),
            Self::Tm1650 => with_a_key("tm1650", "KS1.K1"),
            Self::Ht16k33 => with_a_key("ht16k33", "KS3.K1"),
            Self::Max7219 => board("max7219"),
            Self::Ht1621 => board("pdc-6x1"),
            Self::Mu203 => board("mu203"),
        }
    }

    /// A start-up, and a key read if the chip has keys. `data` has 40 bytes for RAM.
    fn round(self, data: &[u8]) -> Vec<Vec<u8>> {
        let ram = |head: &[u8], count: usize| [head, &data[..count]].concat();
        match self {
            Self::ThreeWire => {
                vec![vec![0x01], vec![0x40], ram(&[0xc0], 10), vec![0x8b], [&[0x42][..], &[0x80; 6]].concat()]
            }
            Self::Tm1637 => vec![vec![0x40], ram(&[0xc0], 4), vec![0x8b], vec![0x42, 0xff]],
            Self::Tm1650 => (0..4)
                .map(|at| vec![0x68 + 2 * at as u8, data[at]])
                .chain([vec![0x48, 0x31], vec![0x4f, 0x2e]])
                .collect(),
            Self::Ht16k33 => vec![
                vec![0xe0, 0x21],
                ram(&[0xe0, 0x00], 16),
                vec![0xe0, 0x81],
                vec![0xe0, 0x40],
                vec![0xe1, 0, 0, 0, 0, 0, 0],
            ],
            Self::Max7219 => {
                let digits = (0..8).map(|at| vec![1 + at as u8, data[at]]);
                [vec![0x0b, 0x07], vec![0x09, 0x00]].into_iter().chain(digits).chain([vec![0x0c, 0x01]]).collect()
            }
            Self::Ht1621 => {
                let nibbles = String::from_iter(data[..6].iter().map(|byte| format!("{byte:08b}")));
                ["100 00000001 0", "100 00101001 0", &format!("101 000000 {nibbles}"), "100 00000011 0"]
                    .map(packed)
                    .into()
            }
            Self::Mu203 => vec![[0xe0].into_iter().chain(data.iter().map(|byte| byte & 0x77)).collect()],
        }
    }

    fn has_two_wires(self) -> bool {
        matches!(self, Self::Tm1637 | Self::Tm1650 | Self::Ht16k33)
    }
}

impl Firmware {
    /// It keeps every rule, and sends everything four times. `half_clock` is at least 4 µs, and `strobe` 1 µs.
    pub(super) fn sound(family: Family, data: &[u8], half_clock: u64, strobe: u64) -> Self {
        let frames = std::iter::repeat_n(family.round(data), 4).flatten().collect();
        Self {
            family,
            frames,
            is_backwards: false,
            clock_low: half_clock,
            clock_high: half_clock + 130,
            data_delay: 310,
            strobe,
        }
    }

    fn bits_of(&self, frame: &[u8]) -> Vec<bool> {
        let is_lowest_first = matches!(self.family, Family::ThreeWire | Family::Tm1637) != self.is_backwards;
        let of_byte = |&byte: &u8| {
            let byte = if is_lowest_first { byte } else { byte.reverse_bits() };
            (0..8).map(move |bit| byte >> bit & 1 == 1).chain(self.family.has_two_wires().then_some(false))
        };
        frame.iter().flat_map(of_byte).collect()
    }

    /// Each edge with its time, its wire and its new state. Every wire is high at first.
    fn edges(&self) -> Vec<(u64, usize, bool)> {
        let (mut edges, mut now) = (Vec::new(), 3 * self.clock_high);
        let mut set = |after: u64, wire, is_high| {
            now += after;
            edges.push((now, wire, is_high));
        };
        let rest = self.clock_high.max(1300);
        for (frame, index) in self.frames.iter().zip(0..) {
            // Each frame comes from other code, and so takes its own time.
            let slack = index * 170 % 900;
            if self.family.has_two_wires() {
                set(rest + slack, DATA, false);
                for bit in self.bits_of(frame).into_iter().chain([false]) {
                    set(self.clock_high, CLOCK, false);
                    set(self.data_delay, DATA, bit);
                    set(self.clock_low - self.data_delay, CLOCK, true);
                }
                set(rest, DATA, true);
                continue;
            }
            set(self.strobe, SELECT, false);
            set(slack, SELECT, false);
            for bit in self.bits_of(frame) {
                // An MU203 takes its bit as the clock falls.
                let (before, after) = if self.family == Family::Mu203 {
                    (self.clock_high, self.clock_low)
                } else {
                    (self.clock_low, self.clock_high)
                };
                set(if self.family == Family::Mu203 { 0 } else { after }, CLOCK, self.family == Family::Mu203);
                set(self.data_delay.min(before / 2), DATA, bit);
                set(before - self.data_delay.min(before / 2), CLOCK, self.family != Family::Mu203);
                set(if self.family == Family::Mu203 { after } else { 0 }, CLOCK, true);
            }
            set(rest, SELECT, true);
        }
        edges
    }

    /// The VCD of an analyser that takes a sample every so many nanoseconds.
    pub(super) fn capture(&self, period: u64, states_rate: bool, names_channels: bool) -> String {
        let names = match self.family {
            _ if !names_channels => ["D0", "D1", "D2"],
            Family::Mu203 => ["CS", "SCLK", "SDAT"],
            _ => ["STB", "CLK", "DIO"],
        };
        let mut vcd =
            if states_rate { format!("META samplerate: {}\n", 1_000_000_000 / period) } else { String::new() };
        vcd += "$timescale 1 ns $end\n";
        for (wire, name) in names.iter().enumerate().skip(usize::from(self.family.has_two_wires())) {
            writeln!(vcd, "$var wire 1 w{wire} {name} $end").unwrap();
        }
        if self.family == Family::Mu203 {
            vcd += "$var wire 1 b BUSY $end\n";
        }
        vcd += "$enddefinitions $end\n#0 1w0 1w1 1w2 0b\n";
        let (edges, mut sampled, mut present) = (self.edges(), [true; 3], [true; 3]);
        for at_once in edges.chunk_by(|one, next| one.0.div_ceil(period) == next.0.div_ceil(period)) {
            at_once.iter().for_each(|&(_, wire, is_high)| present[wire] = is_high);
            for wire in (0..3).filter(|&wire| present[wire] != sampled[wire]) {
                writeln!(vcd, "#{} {}w{wire}", at_once[0].0.next_multiple_of(period), u8::from(present[wire])).unwrap();
            }
            sampled = present;
        }
        vcd
    }
}
