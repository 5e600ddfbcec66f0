//! The verdict of `decode --check`. It judges the capture, then the frames, and then what the chip is left with.

mod left_with;

use left_with::{Finding, LeftWith};
use serde::Serialize;

use super::{
    judge::{Listing, bit_order},
    play::{Decoded, Decoder},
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
    /// The time in seconds of the first frame that has it. `None` if the capture has no times, or if no one frame has
    /// it.
    pub first: Option<f64>,
}

/// How a shortest time stands to its limit.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Margin {
    Ok,
    /// It is under the limit, but by less than a sample period.
    Unproven,
    /// It is under a limit that is only segctl's guess.
    Guess,
    Fail,
}

/// The shortest time of one kind in the whole capture.
#[derive(Serialize)]
pub struct ShortestTime {
    pub name: &'static str,
    pub shortest_ns: i64,
    pub limit_ns: i64,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub limit_is_guess: bool,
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
    /// What the capture neither proves right nor wrong.
    pub unjudged: Vec<String>,
}

/// Counts what a decoder finds. It lives for one pass over a capture, and must see every event.
#[derive(Default)]
pub struct Audit {
    frames: u64,
    /// Whether any frame addresses RAM or reads keys as a driver would.
    has_display_traffic: bool,
    has_ragged_frame: bool,
    /// Whether there is a breach other than a time that is too short. No loss of pulses can feign one of those.
    breaks_protocol: bool,
    /// A chip has only so many rules, so this list stays short however long the capture is.
    breaches: Vec<BreachCount>,
    shortest: Vec<Shortest>,
    /// What the chip's mode left dark after the last frame, in words.
    dark: Option<String>,
    left_with: LeftWith,
}

fn too_short(rule: &str, minimum: Nanos) -> String {
    format!("{rule} is under the minimum of {minimum} ns")
}

impl Audit {
    /// Takes the event that `decoder` has just given.
    pub fn note(&mut self, event: &Decoded, decoder: &Decoder) {
        let Decoded::Frame(frame) = event else { return };
        let heard = &frame.heard;
        if heard.kind == FrameKind::ForAnother {
            return;
        }
        self.frames += 1;
        self.has_display_traffic |= heard.kind != FrameKind::Odd && (heard.addresses_ram || heard.key_read.is_some());
        self.has_ragged_frame |= heard.kind == FrameKind::Ragged && !heard.is_cut_off;
        heard.times.shortest.iter().for_each(|time| time.merge_into(&mut self.shortest));
        for breach in &heard.times.breaches {
            self.count(&too_short(breach.worst.rule, breach.worst.minimum), breach.count, frame.time);
        }
        heard.faults.iter().for_each(|fault| self.count(fault, 1, frame.time));
        let dark = decoder.parts_left_dark();
        if let Some(parts) = dark.as_ref().filter(|_| dark != self.dark) {
            self.count(&format!("the mode leaves part of the board dark: {parts}"), 1, frame.time);
        }
        self.breaks_protocol |= !heard.faults.is_empty() || dark.is_some();
        self.dark = dark;
        self.left_with.note(frame, decoder.state());
    }

    fn count(&mut self, breach: &str, count: u64, time: Option<f64>) {
        match self.breaches.iter_mut().find(|known| known.breach == breach) {
            Some(known) => known.count += count,
            None => self.breaches.push(BreachCount { breach: breach.to_owned(), count, first: time }),
        }
    }

    /// Fails if the capture can prove nothing about the firmware, so that it gets neither a pass nor the blame.
    ///
    /// With `is_strict`, the capture is taken to begin at power-on, also where no frame shows that.
    pub fn finish(mut self, decoder: &Decoder, is_strict: bool) -> Result<Audited> {
        let (frames, clock_hz) = (self.frames, decoder.clock_hertz());
        if decoder.listing == Listing::WrongBitOrder {
            let breaches = vec![BreachCount { breach: bit_order::BREACH.to_owned(), count: 1, first: None }];
            return Ok(Audited { frames, clock_hz, breaches, times: Vec::new(), unjudged: Vec::new() });
        }
        let mut unjudged = decoder.doubts.unjudged.clone();
        for finding in self.left_with.findings(decoder) {
            match finding {
                Finding::BreachUnlessEarlier(breach) if !is_strict => {
                    unjudged.push(format!("{breach}, but the capture may begin after the start-up"))
                }
                Finding::Breach(breach) | Finding::BreachUnlessEarlier(breach) => {
                    self.breaks_protocol = true;
                    self.count(&breach, 1, None)
                }
                Finding::Unjudged(what) => unjudged.push(what),
            }
        }
        if let Some(reason) = self.why_no_verdict(decoder) {
            return Err(invalid!("there is no verdict, because {reason}"));
        }
        let times: Vec<ShortestTime> = self.shortest.iter().map(|shortest| self.judge_time(shortest)).collect();
        let unproven = times.iter().filter(|time| time.status == Margin::Unproven);
        unjudged.extend(unproven.map(|time| format!("the {}, because the sample rate is too low to tell", time.name)));
        unjudged.extend(decoder.note_on_times().map(|_| "the timing, because the times are rounded".to_owned()));
        Ok(Audited { frames, clock_hz, breaches: self.breaches, times, unjudged })
    }

    fn why_no_verdict(&self, decoder: &Decoder) -> Option<String> {
        let (chip, doubts) = (decoder.board.chip.name, &decoder.doubts);
        if decoder.listing == Listing::Nothing {
            Some("the frames may be wrong for the reason in the warning".to_owned())
        } else if self.frames == 0 {
            Some(format!("no frame is for this {chip}; check --board and --address"))
        } else if !self.has_display_traffic {
            Some("no frame addresses RAM or reads keys; capture while the display is being written to".to_owned())
        } else if self.breaches.is_empty() && !self.left_with.has_used_the_chip() {
            Some("no frame writes RAM or reads keys; capture while the display is being written to".to_owned())
        } else {
            doubts.chance.clone().or_else(|| doubts.losses.explaining(self.has_ragged_frame, self.breaks_protocol))
        }
    }

    fn judge_time(&self, &Shortest { rule, minimum, measured, is_guess }: &Shortest) -> ShortestTime {
        let status = match self.breaches.iter().any(|known| known.breach == too_short(rule, minimum)) {
            true => Margin::Fail,
            false if measured >= minimum => Margin::Ok,
            false if is_guess => Margin::Guess,
            false => Margin::Unproven,
        };
        ShortestTime { name: rule, shortest_ns: measured, limit_ns: minimum, limit_is_guess: is_guess, status }
    }
}
