//! Sums up a whole capture for `decode --check`: its breaches, its clock rate and its shortest times.

use serde::Serialize;

use super::{
    judge::Listing,
    play::{Decoded, Decoder, Explained},
};
use crate::{
    bus::Nanos,
    chips::model::{FrameKind, Shortest},
    error::Result,
    invalid,
};

/// One kind of breach, over the whole capture.
#[derive(Serialize)]
pub struct BreachCount {
    pub breach: String,
    pub count: u64,
    /// The time in seconds of the first frame that has it; `None` if the capture has no times.
    pub first: Option<f64>,
}

/// How a shortest time stands to its limit.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Margin {
    Ok,
    /// It is under the limit, but by less than a sample period.
    Unproven,
    Fail,
}

/// The shortest time of one kind in the whole capture.
#[derive(Serialize)]
pub struct ShortestTime {
    pub name: &'static str,
    pub shortest_ns: i64,
    pub limit_ns: i64,
    pub status: Margin,
}

/// What a capture says of the firmware that made it.
#[derive(Serialize)]
pub struct Audited {
    /// Those for the board's chip.
    pub frames: u64,
    /// `None` if the capture has no times.
    pub clock_hz: Option<u64>,
    /// In the order in which they first came.
    pub breaches: Vec<BreachCount>,
    pub times: Vec<ShortestTime>,
}

/// Counts what a decoder finds. It lives for one pass over a capture, and must see every event.
#[derive(Default)]
pub struct Audit {
    frames: u64,
    /// A chip has only so many rules, so this list stays short however long the capture is.
    breaches: Vec<BreachCount>,
    shortest: Vec<Shortest>,
    /// What the chip's mode left dark after the last frame, in words.
    dark: Option<String>,
}

fn too_short(rule: &str, minimum: Nanos) -> String {
    format!("{rule} is under the minimum of {minimum} ns")
}

impl Audit {
    /// Takes the event that `decoder` has just given.
    pub fn note(&mut self, event: &Decoded, decoder: &Decoder) {
        let Decoded::Frame(frame) = event else { return };
        if frame.heard.kind == FrameKind::ForAnother {
            return;
        }
        self.frames += 1;
        frame.heard.times.shortest.iter().for_each(|time| time.merge_into(&mut self.shortest));
        for breach in &frame.heard.times.breaches {
            self.count(&too_short(breach.worst.rule, breach.worst.minimum), breach.count, frame);
        }
        frame.heard.faults.iter().for_each(|fault| self.count(fault, 1, frame));
        let dark = decoder.parts_left_dark();
        if let Some(parts) = dark.as_ref().filter(|_| dark != self.dark) {
            self.count(&format!("the mode leaves part of the board dark: {parts}"), 1, frame);
        }
        self.dark = dark;
    }

    fn count(&mut self, breach: &str, count: u64, frame: &Explained) {
        match self.breaches.iter_mut().find(|known| known.breach == breach) {
            Some(known) => known.count += count,
            None => self.breaches.push(BreachCount { breach: breach.to_owned(), count, first: frame.time }),
        }
    }

    /// Fails if the capture can prove nothing about the firmware, so that a loose probe never counts as a pass.
    pub fn finish(self, decoder: &Decoder) -> Result<Audited> {
        if decoder.listing == Listing::Nothing {
            return Err(invalid!("there is no verdict, because the frames may be wrong for the reason in the warning"));
        }
        if self.frames == 0 {
            let chip = decoder.board.chip.name;
            return Err(invalid!(
                "there is no verdict, because no frame is for this {chip}; check --board and --address"
            ));
        }
        let time = |&Shortest { rule, minimum, measured }: &Shortest| {
            let status = match self.breaches.iter().any(|known| known.breach == too_short(rule, minimum)) {
                true => Margin::Fail,
                false if measured < minimum => Margin::Unproven,
                false => Margin::Ok,
            };
            ShortestTime { name: rule, shortest_ns: measured, limit_ns: minimum, status }
        };
        let times = self.shortest.iter().map(time).collect();
        Ok(Audited { frames: self.frames, clock_hz: decoder.clock_hertz(), breaches: self.breaches, times })
    }
}
