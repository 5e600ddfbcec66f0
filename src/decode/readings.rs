//! What a display showed and which keys went down, from the frames that it was sent.

use std::time::Duration;

use super::{
    formats::input::SILENCE,
    play::{Decoded, Decoder},
};
use crate::bus::{Nanos, nanos};

/// A refresh may change RAM one byte at a time, and most chips have at most this many bytes.
const MOST_CHANGES_OF_A_REFRESH: usize = 16;

/// Something that a person in front of the display would have noticed. Times are in seconds, if the capture has any.
#[derive(Debug, PartialEq, serde::Serialize)]
#[serde(untagged)]
pub enum Reading {
    Picture { time: Option<f64>, text: String, leds: Vec<String> },
    Press { time: Option<f64>, pressed: String },
}

/// The newest picture, which is not reported yet because it may turn out to be half drawn.
struct Pending {
    reading: Reading,
    /// When it will have stood for long enough to count. `None` if the capture has no times.
    settles: Option<Nanos>,
}

/// Turns a decoder's events into readings, in the order of their times.
///
/// It lives for one pass over a capture, and must see every event. A picture is held back until it has stood for the
/// settling time, so call [`finish`](Self::finish) to get the last one. Nothing here can fail.
pub struct Readings {
    settle: Nanos,
    /// The state of each of the board's LEDs now.
    lit: Vec<u8>,
    /// The state of each LED in the last picture that was reported.
    reported: Vec<u8>,
    pending: Option<Pending>,
    keys_down: Vec<String>,
    /// Key presses that came after the pending picture. They are reported after it.
    presses: Vec<Reading>,
    /// How long a stream has been silent since its last frame.
    silence: Nanos,
    /// How often the picture has changed.
    changes: usize,
    /// Whether any picture has stood for long enough.
    has_settled: bool,
}

impl Readings {
    /// A picture counts once it has stood for `settle`. The blank display at the start of a capture never counts.
    pub fn new(decoder: &Decoder, settle: Duration) -> Self {
        let lit = lit(decoder, &decoder.view().shining);
        Self {
            settle: nanos(settle),
            reported: lit.clone(),
            lit,
            pending: None,
            keys_down: Vec::new(),
            presses: Vec::new(),
            silence: 0,
            changes: 0,
            has_settled: false,
        }
    }

    /// The readings that are certain after this event, which `decoder` has just given.
    pub fn after(&mut self, event: &Decoded, decoder: &Decoder) -> Vec<Reading> {
        match event {
            Decoded::Frame(_) => self.silence = 0,
            Decoded::Pause { is_silent: true } => self.silence = self.silence.saturating_add(nanos(SILENCE)),
            _ => {}
        }
        let now = decoder.now().map(|now| now.saturating_add(self.silence));
        let mut readings = self.take_if_settled(now);
        if let Decoded::Frame(frame) = event {
            let shining = decoder.view().shining;
            let lit = lit(decoder, &shining);
            if lit != self.lit {
                readings.append(&mut self.presses);
                self.pending = (lit != self.reported).then(|| self.pending(frame.time, &shining, decoder));
                self.lit = lit;
                self.changes += 1;
            }
            if let Some(down) = &frame.keys {
                let pressed = down.iter().filter(|key| !self.keys_down.contains(key));
                self.presses.extend(pressed.map(|key| Reading::Press { time: frame.time, pressed: key.clone() }));
                self.keys_down.clone_from(down);
            }
            readings.extend(self.take_if_settled(now));
        }
        readings
    }

    /// Whether the display kept changing and no picture stood for long enough. The settling time is then too long.
    pub fn too_brief(&self) -> bool {
        !self.has_settled && self.changes > MOST_CHANGES_OF_A_REFRESH
    }

    /// The readings that are left at the end of the capture. The last picture counts however briefly it stood.
    pub fn finish(mut self) -> Vec<Reading> {
        self.take_if_settled(Some(Nanos::MAX))
    }

    fn pending(&self, time: Option<f64>, shining: &[u8], decoder: &Decoder) -> Pending {
        let leds = decoder.board.lit_leds(shining).into_iter().map(str::to_owned).collect();
        let reading = Reading::Picture { time, text: decoder.board.text(shining), leds };
        Pending { reading, settles: decoder.now().map(|now| now.saturating_add(self.settle)) }
    }

    /// Takes the pending picture and the presses after it, or nothing if the picture must stand for longer. In a
    /// capture without times, every picture counts at once.
    fn take_if_settled(&mut self, now: Option<Nanos>) -> Vec<Reading> {
        if self.pending.as_ref().is_some_and(|pending| pending.settles > now) {
            return Vec::new();
        }
        self.has_settled |= self.pending.is_some();
        self.reported.clone_from(&self.lit);
        self.pending.take().map(|pending| pending.reading).into_iter().chain(self.presses.drain(..)).collect()
    }
}

/// The state of each of the board's LEDs. Other bits of RAM light nothing, so they are left out.
fn lit(decoder: &Decoder, shining: &[u8]) -> Vec<u8> {
    decoder.board.spots().map(|spot| spot.get(shining)).collect()
}
