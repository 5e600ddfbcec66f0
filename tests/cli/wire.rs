//! Reads `--trace` files with no code of segctl's, as a logic analyser would see the wires.

use std::collections::HashMap;

use crate::bench::Bench;

pub type Levels = HashMap<String, u8>;

/// For each time that `select` is low, the levels at each edge of `clock` to `edge`.
/// Checks that both rest high at the end.
pub fn clocked(vcd: &str, select: &str, clock: &str, edge: u8) -> Vec<Vec<Levels>> {
    let (mut names, mut levels, mut frames) = (HashMap::new(), Levels::new(), Vec::new());
    for line in vcd.lines() {
        if let ["$var", _, _, code, name, _] = line.split(' ').collect::<Vec<_>>()[..] {
            names.insert(code, name);
        } else if line.starts_with(['0', '1']) {
            let (name, level) = (names[&line[1..]], line.as_bytes()[0] - b'0');
            levels.insert(name.to_owned(), level);
            if name == select && level == 0 {
                frames.push(Vec::new());
            } else if name == clock && level == edge && levels[select] == 0 {
                frames.last_mut().unwrap().push(levels.clone());
            }
        }
    }
    assert_eq!((levels[select], levels[clock]), (1, 1), "{select} and {clock} rest high");
    frames
}

/// Each change of a wire: its time in nanoseconds, and the new level.
pub fn changes(vcd: &str, wire: &str) -> Vec<(u64, u8)> {
    let declared = vcd.lines().find(|line| line.ends_with(&format!(" {wire} $end"))).unwrap();
    let code = declared.split(' ').nth(3).unwrap();
    let (mut time, mut changes) = (0, Vec::new());
    for line in vcd.lines() {
        if let Some(ticks) = line.strip_prefix('#') {
            time = 100 * ticks.parse::<u64>().unwrap();
        } else if line.starts_with(['0', '1']) && &line[1..] == code {
            changes.push((time, line.as_bytes()[0] - b'0'));
        }
    }
    changes
}

/// The shortest time, in nanoseconds, for which a wire is at `level` between two of its edges.
pub fn shortest(vcd: &str, wire: &str, level: u8) -> u64 {
    let edges = &changes(vcd, wire)[1..];
    edges.windows(2).filter(|pair| pair[0].1 == level).map(|pair| pair[1].0 - pair[0].0).min().unwrap()
}

/// Bytes from bits that come least significant first, or most.
pub fn hex(bits: impl IntoIterator<Item = u8>, lsb_first: bool) -> String {
    let bits: Vec<u8> = bits.into_iter().collect();
    assert_eq!(bits.len() % 8, 0, "a frame is whole bytes");
    let bytes = bits.chunks(8).map(|bits| bits.iter().fold(0u8, |byte, bit| byte << 1 | bit));
    bytes
        .map(|byte| format!("{:02x}", if lsb_first { byte.reverse_bits() } else { byte }))
        .collect::<Vec<_>>()
        .join(" ")
}

/// An LED chip's frames: LSB first, as CLK rises.
pub fn led_frames(vcd: &str) -> Vec<String> {
    clocked(vcd, "STB", "CLK", 1).iter().map(|frame| hex(frame.iter().map(|levels| levels["DIO"]), true)).collect()
}

/// The frames between starts and stops on CLK and DIO, with `clocks` for each byte.
pub fn two_wire_frames(vcd: &str, clocks: usize, lsb_first: bool) -> Vec<String> {
    let mut edges: Vec<(u64, bool, u8)> = Vec::new();
    for (wire, is_data) in [("CLK", false), ("DIO", true)] {
        edges.extend(changes(vcd, wire).into_iter().map(|(time, level)| (time, is_data, level)));
    }
    edges.sort_by_key(|&(time, is_data, _)| (time, is_data));
    let (mut clock, mut data, mut bits, mut frames) = (1, 1, Vec::new(), Vec::new());
    for (_, is_data, level) in edges {
        if is_data && clock == 1 && level != data {
            if bits.len() > 1 {
                assert_eq!(bits.len() % clocks, 1, "a frame is whole bytes and a stop");
                frames.push(hex(bits.chunks_exact(clocks).flat_map(|byte: &[u8]| byte[..8].to_vec()), lsb_first));
            }
            bits.clear();
        } else if !is_data && level > clock {
            bits.push(data);
        }
        *(if is_data { &mut data } else { &mut clock }) = level;
    }
    assert_eq!((clock, data), (1, 1), "CLK and DIO rest high");
    frames
}

/// `start`, filled up with zeros to `count` bytes.
pub fn padded(start: &str, count: usize) -> String {
    start.to_owned() + &" 00".repeat(count - start.split(' ').count())
}

impl Bench {
    #[track_caller]
    pub fn trace(&self, arguments: &str) -> String {
        self.ok(&format!("segctl --trace wires.vcd {arguments}"));
        self.read("wires.vcd")
    }

    /// What `segctl ARGUMENTS` sends to an LED chip.
    #[track_caller]
    pub fn frames(&self, arguments: &str) -> Vec<String> {
        led_frames(&self.trace(arguments))
    }

    /// Each picture that it sends, as the even RAM bytes, which are a plain board's digits.
    #[track_caller]
    pub fn pictures(&self, digits: usize, arguments: &str) -> Vec<String> {
        let frames = self.frames(&format!("--digits {digits} {arguments}"));
        let plain_digits = |ram: &str| ram.split(' ').step_by(2).take(digits).collect::<Vec<_>>().join(" ");
        frames.iter().filter_map(|frame| frame.strip_prefix("c0 ")).map(plain_digits).collect()
    }
}
