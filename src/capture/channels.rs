//! Which of a capture's channels are STB, CLK and DIO.

use std::fmt;

use super::sample::Sample;
use crate::{
    error::{Error, Result},
    input::names::{self, quoted},
    invalid,
    pins::Wires,
};

/// Enough to tell a bus from chance.
const JUDGED_FRAMES: usize = 200;

pub(super) struct Channels {
    /// Those of STB, CLK and DIO.
    indices: [usize; 3],
    names: [String; 3],
    /// The waveforms told, and not the user or the channels' names.
    pub(super) worked_out: bool,
}

impl fmt::Display for Channels {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [stb, clk, dio] = self.names.each_ref().map(|name| quoted(name));
        write!(out, "{stb} as STB, {clk} as CLK and {dio} as DIO")
    }
}

impl Channels {
    pub(super) fn wires(&self, sample: Sample) -> Wires {
        self.indices.iter().rev().fold(0, |wires, &index| wires << 1 | Wires::from(is_high(sample.levels, index)))
    }

    /// `None` if neither the names nor these samples tell.
    pub(super) fn find(
        roles: &[&str],
        names: &[String],
        asked: [Option<&str>; 3],
        samples: &[Sample],
    ) -> Result<Option<Self>> {
        let mut given = [None; 3];
        for (role, name) in asked.into_iter().enumerate().filter_map(|(role, name)| Some((role, name?))) {
            let flag = format!("--{}", roles[role].to_lowercase());
            let index = by_name(names, name).map_err(|error| error.at(&flag))?;
            if given.contains(&Some(index)) {
                return Err(invalid!("{flag}: channel {} is named twice; each wire has its own", quoted(name)));
            }
            given[role] = Some(index);
        }
        let labelled = |role: usize| names.iter().position(|name| names::same(name, roles[role]));
        let named = match [0, 1, 2].map(|role| given[role].or(labelled(role).filter(|&at| !given.contains(&Some(at)))))
        {
            [Some(stb), Some(clk), Some(dio)] => Some([stb, clk, dio]),
            _ => None,
        };
        // A channel's name may be wrong, because probes get swapped.
        let trusted = named.filter(|&[stb, clk, dio]| likeness(&frames(samples, stb, clk), dio).is_some());
        let likeliest = || likeliest(names.len(), given, samples);
        Ok(trusted.or_else(likeliest).or(named).map(|indices| Self {
            indices,
            names: indices.map(|index| names[index].clone()),
            worked_out: Some(indices) != named,
        }))
    }
}

pub(super) fn not_found(names: &[String]) -> Error {
    let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
    invalid!(
        "no three channels look like STB, CLK and DIO; name them with --stb, --clk and --dio from {}",
        names.join(", ")
    )
}

/// `2` also names `D2` and `Channel 2`.
fn by_name(names: &[String], wanted: &str) -> Result<usize> {
    let by_number = || names.iter().position(|name| name.trim_start_matches(|c: char| !c.is_ascii_digit()) == wanted);
    names::choose("channel", wanted, names.iter().zip(0..)).or_else(|error| by_number().ok_or(error))
}

fn is_high(levels: u64, channel: usize) -> bool {
    levels >> channel & 1 == 1
}

/// A frame as it would be if two channels were STB and CLK.
#[derive(Default)]
struct Clocked {
    bits: usize,
    /// All channels at the first eight clocks.
    command: [u64; 8],
}

fn frames(samples: &[Sample], stb: usize, clk: usize) -> Vec<Clocked> {
    let (mut frames, mut open) = (Vec::new(), None);
    for pair in samples.windows(2) {
        let (before, levels) = (pair[0].levels, pair[1].levels);
        if is_high(before & !levels, stb) {
            open = Some(Clocked::default());
        }
        if let Some(frame) = open.as_mut().filter(|_| is_high(levels & !before, clk)) {
            frame.command.get_mut(frame.bits).into_iter().for_each(|bit| *bit = levels);
            frame.bits += 1;
        }
        if is_high(levels, stb) {
            frames.extend(open.take().filter(|frame| frame.bits > 0));
        }
        if frames.len() == JUDGED_FRAMES {
            break;
        }
    }
    frames
}

/// How much these frames look like commands, by the share that are and how many kinds there are.
/// `None` if most are not.
fn likeness(frames: &[Clocked], dio: usize) -> Option<(usize, usize)> {
    let (mut sound, mut kinds) = (0, 0u8);
    for frame in frames.iter().filter(|frame| frame.bits % 8 == 0) {
        let command = frame.command.iter().rev().fold(0, |byte, &levels| byte << 1 | u8::from(is_high(levels, dio)));
        if let (0x00..=0x03 | 0x40 | 0x44 | 0x80..=0x8f, 1) | (0x42 | 0x46 | 0xc0..=0xcf, 2..) =
            (command, frame.bits / 8)
        {
            (sound, kinds) = (sound + 1, kinds | 1 << (command >> 6));
        }
    }
    (2 * sound > frames.len()).then(|| ((100 * sound / frames.len()).pow(2) * kinds.count_ones() as usize, sound))
}

fn likeliest(count: usize, given: [Option<usize>; 3], samples: &[Sample]) -> Option<[usize; 3]> {
    let moving = samples.windows(2).fold(0, |moving, pair| moving | (pair[0].levels ^ pair[1].levels));
    let candidates = |role: usize| {
        let free = move |index: usize| is_high(moving, index) && !given.contains(&Some(index));
        (0..count).filter(move |&index| given[role].map_or(free(index), |given| given == index))
    };
    let mut best = None;
    for (stb, clk) in
        candidates(0).flat_map(|stb| candidates(1).filter(move |&clk| clk != stb).map(move |clk| (stb, clk)))
    {
        let frames = frames(samples, stb, clk);
        let others = candidates(2).filter(|&dio| dio != stb && dio != clk);
        best = others.filter_map(|dio| Some((likeness(&frames, dio)?, [stb, clk, dio]))).chain(best).max();
    }
    best.map(|(_, indices)| indices)
}
