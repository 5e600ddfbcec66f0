//! Plays a capture to a simulated chip, and explains each frame that the chip takes.

pub(super) mod frames;
pub(super) mod samples;

use std::collections::HashSet;

use super::{
    formats::input::{Arrival, Pause},
    judge::{Doubts, Listing, bit_order},
};
use crate::{
    board::Board,
    bus::Nanos,
    chips::model::{ChipState, Frame, FrameKind, FrameTimes, KeyRead, Model},
    draw::View,
    error::{Error, Result},
    picture::Level,
};

/// Bounds the memory for breaches that are listed only once.
const MOST_REMEMBERED: usize = 1000;

/// One frame: the bytes under one select pulse, or between a start and a stop.
#[derive(Debug, PartialEq, serde::Serialize)]
pub struct Explained {
    /// In seconds; `None` if the capture has no times.
    pub time: Option<f64>,
    pub bytes: Vec<u8>,
    pub meaning: String,
    /// Each minimum time and each rule of the protocol that the frame breaks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub breaches: Vec<String>,
    /// For a key read that a chip answered, the names of the keys that are down.
    #[serde(skip)]
    pub(super) keys: Option<Vec<String>>,
    #[serde(skip)]
    pub(super) heard: Heard,
}

/// What the chip made of a frame, whichever of its breaches are listed.
#[derive(Debug, PartialEq)]
pub(super) struct Heard {
    pub(super) kind: FrameKind,
    pub(super) times: FrameTimes,
    pub(super) faults: Vec<String>,
    pub(super) addresses_ram: bool,
    pub(super) key_read: Option<KeyRead>,
    /// Whether the end of the capture has cut it short.
    pub(super) is_cut_off: bool,
}

/// What a [`Decoder`] finds next in a capture.
pub enum Decoded {
    Frame(Explained),
    /// A line of text that is no frame, and is left out.
    BadLine(Error),
    /// A warning that frames in text suit the chip badly. It comes late, because they must be read first.
    Warning(String),
    /// A stream has no more just now, so whatever has been printed should go out.
    Pause {
        /// Whether nothing has come for so long that the bus must be quiet.
        is_silent: bool,
    },
}

/// What a [`Feeder`] finds next. The [`Decoder`] turns it into a [`Decoded`].
pub(super) enum Played {
    Frame(Frame),
    /// A frame that the end of the capture has cut short.
    CutOff(Frame),
    BadLine(Error),
    Warning(String),
    /// Frames in text have turned out to be backwards.
    WrongBitOrder,
}

/// Feeds one kind of capture to a simulated chip.
pub(super) trait Feeder {
    /// Plays until there is something to report. It is safe to call again after the end.
    fn play(&mut self) -> Result<Arrival<Played>>;

    fn model(&self) -> &dyn Model;

    /// How far the capture has been played; `None` if it has no times.
    fn now(&self) -> Option<Nanos>;

    /// The rate of the clock so far; `None` if the capture's times do not tell.
    fn clock_hertz(&self) -> Option<u64> {
        None
    }

    /// What the user should know once all has been played.
    fn last_note(&self) -> Option<&'static str> {
        None
    }

    /// Once all has been played, an error for bad input that did not stop the playing.
    fn outcome(&mut self) -> Result<()>;
}

/// Plays a capture to a simulated chip, and explains it a frame at a time.
///
/// It lives for one pass over the capture. Call [`next_event`](Self::next_event) until that gives `None`, and then
/// [`outcome`](Self::outcome). Damaged samples fail the first at once. Bad lines among frames in text, and traffic that
/// suits no chip, fail only the second, so that the frames can still be printed.
pub struct Decoder<'a> {
    /// What the user should know about how the capture was read.
    pub notes: Vec<String>,
    pub(super) board: &'a Board,
    feeder: Box<dyn Feeder>,
    pub(super) listing: Listing,
    pub(super) doubts: Doubts,
    /// The breaches that have been listed, for [`Listing::EachOnce`].
    listed: HashSet<String>,
    /// The bits of RAM that do not shine in the mode in which the chip starts.
    hidden_at_first: Vec<u8>,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(
        board: &'a Board,
        feeder: Box<dyn Feeder>,
        listing: Listing,
        doubts: Doubts,
        notes: Vec<String>,
    ) -> Self {
        let hidden_at_first = hidden(feeder.model());
        Self { notes, board, feeder, listing, doubts, listed: HashSet::new(), hidden_at_first }
    }

    /// The next event, or `None` at the end. Fails on damaged samples, and at the end of samples that hold no frame.
    pub fn next_event(&mut self) -> Result<Option<Decoded>> {
        Ok(Some(match self.feeder.play()? {
            Arrival::Item(Played::Frame(frame)) => Decoded::Frame(self.explain(frame)),
            Arrival::Item(Played::CutOff(frame)) => {
                let mut explained = self.explain(frame);
                explained.meaning += "; cut off by the end of the capture";
                // It is not the sender's fault that the rest is missing.
                explained.heard.faults.clear();
                (explained.heard.key_read, explained.heard.is_cut_off) = (None, true);
                Decoded::Frame(explained)
            }
            Arrival::Item(Played::BadLine(error)) => Decoded::BadLine(error),
            Arrival::Item(Played::Warning(warning)) => Decoded::Warning(warning),
            Arrival::Item(Played::WrongBitOrder) => {
                self.listing = Listing::WrongBitOrder;
                Decoded::Warning(bit_order::warning())
            }
            Arrival::Pause(pause) => Decoded::Pause { is_silent: pause == Pause::Silent },
            Arrival::End => return Ok(None),
        }))
    }

    fn explain(&mut self, frame: Frame) -> Explained {
        let mut breaches: Vec<String> = frame.breaches().collect();
        breaches.retain(|breach| self.lists(breach));
        let keys = frame.keys.map(|down| self.board.key_names(&down));
        let meaning = match keys.as_deref() {
            None => frame.meaning,
            Some([]) => format!("{}: none down", frame.meaning),
            Some(down) => format!("{}: {}", frame.meaning, down.join(", ")),
        };
        let time = self.now().map(|_| frame.start as f64 / 1e9);
        let heard = Heard {
            kind: frame.kind,
            times: frame.times,
            faults: frame.faults,
            addresses_ram: frame.addresses_ram,
            key_read: frame.key_read,
            is_cut_off: false,
        };
        Explained { time, breaches, bytes: frame.bytes, meaning, keys, heard }
    }

    fn lists(&mut self, breach: &str) -> bool {
        match self.listing {
            Listing::All => true,
            Listing::EachOnce => self.listed.len() < MOST_REMEMBERED && self.listed.insert(breach.to_owned()),
            Listing::Nothing | Listing::WrongBitOrder => false,
        }
    }

    /// Notes that say why some breaches were not listed. Ask for them once the whole capture has been read.
    pub fn last_notes(&self) -> Vec<&'static str> {
        let listing = match self.listing {
            Listing::All | Listing::WrongBitOrder => None,
            Listing::EachOnce => Some("the traffic is probably for another chip, so each breach is listed only once"),
            Listing::Nothing => {
                Some("the frames may be wrong for the reason in the warning, so no breaches are listed")
            }
        };
        self.note_on_times().into_iter().chain(listing).collect()
    }

    /// The one of those notes that says why the capture's times were not checked.
    pub fn note_on_times(&self) -> Option<&'static str> {
        self.feeder.last_note()
    }

    pub(super) fn clock_hertz(&self) -> Option<u64> {
        self.feeder.clock_hertz()
    }

    /// The simulated chip, as the frames so far have left it.
    pub(super) fn model(&self) -> &dyn Model {
        self.feeder.model()
    }

    /// The parts of the board that cannot light in the mode which the frames have set. A display that is off has none.
    pub(super) fn parts_left_dark(&self) -> Option<String> {
        let is_on = self.state().on != Some(false);
        self.board.parts_with(|spot| is_on && self.feeder.model().leaves_dark(spot))
    }

    /// Fails if the capture had lines that are not frames, or suits no known chip. Call it after the last event.
    /// Samples are judged before their first event, so for them an earlier call fails too.
    pub fn outcome(&mut self) -> Result<()> {
        self.feeder.outcome()
    }

    /// Whether the capture has times.
    pub fn is_timed(&self) -> bool {
        self.now().is_some()
    }

    pub(super) fn now(&self) -> Option<Nanos> {
        self.feeder.now()
    }

    /// What the frames so far have left in the chip.
    pub fn state(&self) -> &ChipState {
        self.feeder.model().state()
    }

    /// What shines now. The display counts as on until a frame turns it off, as it may have been on before the capture.
    pub fn view(&self) -> View {
        let state = self.state();
        View { shining: self.shining(state.on != Some(false)), level: state.brightness.map(Level) }
    }

    /// What the digits show now.
    pub fn text(&self) -> String {
        self.board.text(&self.view().shining)
    }

    /// The bits of RAM that would shine with the display on or off, as `on` says.
    ///
    /// The chip's mode may have been set before the capture began. So until a frame changes the mode, pins that are
    /// segments only in another mode count as segments too.
    pub(super) fn shining(&self, on: bool) -> Vec<u8> {
        let model = self.feeder.model();
        let ram = model.state().ram_or(|_| 0);
        let mut shining = model.shining(ram.clone(), on);
        let has_hidden_bits = ram.iter().zip(&self.hidden_at_first).any(|(byte, hidden)| byte & hidden != 0);
        if on && has_hidden_bits && hidden(model) == self.hidden_at_first {
            shining
                .iter_mut()
                .zip(ram)
                .zip(&self.hidden_at_first)
                .for_each(|((lit, byte), hidden)| *lit |= byte & hidden);
        }
        shining
    }
}

/// The bits of RAM that would not shine now, even if they were set.
fn hidden(model: &dyn Model) -> Vec<u8> {
    model.shining(vec![u8::MAX; model.state().ram.len()], true).into_iter().map(|lit| !lit).collect()
}
