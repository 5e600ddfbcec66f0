//! Keeps a capture's whole pictures, and leaves out those that are half drawn.
//!
//! A driver that sends a byte a frame goes through RAM in one direction. So a picture is whole when
//! the next write turns back. This needs no times, which frames in text do not have.

use std::{collections::BTreeSet, time::Duration};

use crate::{
    bus::{Nanos, nanos},
    chips::Chip,
    decode::{
        framing::Framing,
        play::{Decoder, Explained},
    },
    picture::Spot,
};

/// Bounds the memory. A clock shows fewer in a day.
const MOST_PICTURES: usize = 4096;

/// What shines of each byte of RAM; `None` if no frame has written it yet.
pub(super) type Shining = Vec<Option<u8>>;

/// The different whole pictures of a capture.
pub(super) struct History {
    pub(super) earlier: Vec<Shining>,
    pub(super) last: Shining,
}

/// Whether an LED is known to be lit.
pub(super) fn is_lit(picture: &Shining, spot: Spot) -> bool {
    picture[usize::from(spot.byte)].is_some_and(|byte| byte >> spot.shift & 1 == 1)
}

impl History {
    pub(super) fn all(&self) -> impl Iterator<Item = &Shining> {
        self.earlier.iter().chain([&self.last])
    }

    /// Every bit of RAM.
    pub(super) fn spots(&self) -> impl Iterator<Item = Spot> + use<> {
        (0..self.last.len() as u8).flat_map(|byte| (0..8).map(move |shift| Spot { byte, shift, mask: 1 }))
    }

    pub(super) fn ever_lit(&self) -> impl Iterator<Item = Spot> {
        self.spots().filter(|&spot| self.all().any(|picture| is_lit(picture, spot)))
    }
}

/// The pictures that are whole if the driver goes through RAM in one given direction, and how many passes it made.
#[derive(Default)]
struct Passes {
    pictures: BTreeSet<Shining>,
    count: u64,
}

impl Passes {
    fn end_with(&mut self, picture: &Shining) {
        self.count += 1;
        if self.pictures.len() < MOST_PICTURES && !self.pictures.contains(picture) {
            self.pictures.insert(picture.clone());
        }
    }
}

/// Collects a capture's whole pictures. The driver's direction is not known until the end, so it collects for both.
pub(super) struct Pictures {
    chip: Chip,
    framing: Option<Framing>,
    settle: Nanos,
    present: Shining,
    /// Whether the present picture has been shown with the display on, and is not a lamp test.
    is_worth_keeping: bool,
    /// The first and the last address of the latest write, and when that ended.
    latest_write: Option<(usize, usize, Option<Nanos>)>,
    upwards: Passes,
    downwards: Passes,
}

impl Pictures {
    pub(super) fn new(chip: &Chip, settle: Duration) -> Self {
        Self {
            chip: chip.clone(),
            framing: Framing::of(chip),
            settle: nanos(settle),
            is_worth_keeping: false,
            present: vec![None; chip.ram_bytes],
            latest_write: None,
            upwards: Passes::default(),
            downwards: Passes::default(),
        }
    }

    /// Takes in a frame that `decoder` has just played. A display that blinks keeps its picture while it is off.
    pub(super) fn note(&mut self, frame: &Explained, decoder: &Decoder) {
        let known = decoder.state().ram.iter().zip(decoder.shining(true));
        let next: Shining = known.map(|(byte, shining)| byte.and(Some(shining))).collect();
        let written = self.written_by(&frame.bytes, &next);
        if let (Some(&first), Some(&last)) = (written.first(), written.last()) {
            let before = self.latest_write.replace((first, last, decoder.now()));
            if let Some((first_before, last_before, then)) = before.filter(|_| self.is_worth_keeping) {
                let has_paused =
                    decoder.now().zip(then).is_some_and(|(now, then)| now.saturating_sub(then) >= self.settle);
                if has_paused || first <= last_before {
                    self.upwards.end_with(&self.present);
                }
                if has_paused || last >= first_before {
                    self.downwards.end_with(&self.present);
                }
            }
        }
        let has_shone = decoder.state().on != Some(false) || (self.is_worth_keeping && next == self.present);
        self.is_worth_keeping = has_shone && !is_lamp_test(&decoder.state().ram) && !is_lamp_test(&next);
        self.present = next;
    }

    /// The addresses that a frame writes, even if it changes nothing there. They are found by playing the frame to a
    /// new simulated chip. For a chip whose frames are not whole bytes, they are the addresses that changed.
    fn written_by(&self, bytes: &[u8], next: &Shining) -> Vec<usize> {
        let changed = || (0..next.len()).filter(|&address| next[address] != self.present[address]).collect();
        let Some(framing) = &self.framing else { return changed() };
        let mut model = framing.listener(&self.chip);
        framing.play(bytes, &mut *model);
        (0..next.len()).filter(|&address| model.state().ram[address].is_some()).collect()
    }

    /// Takes the direction with fewer passes. In the wrong direction, every frame would seem to finish a picture.
    pub(super) fn finish(self) -> History {
        let passes = if self.upwards.count <= self.downwards.count { self.upwards } else { self.downwards };
        History { earlier: passes.pictures.into_iter().collect(), last: self.present }
    }
}

/// Whether RAM holds only ff and 00, with several ff. Learning from such a lamp test would make an LED of every
/// crossing.
fn is_lamp_test(ram: &[Option<u8>]) -> bool {
    let lit = || ram.iter().flatten().filter(|&&byte| byte != 0);
    lit().all(|&byte| byte == u8::MAX) && lit().count() > 1
}
