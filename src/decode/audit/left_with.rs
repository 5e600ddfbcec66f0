//! Whether frames that each keep the rules also leave the chip with a working display and keys.

use crate::{
    chips::{
        Key,
        model::{ChipState, KeyAnswer, Progress},
    },
    decode::play::{Decoder, Explained},
    parse::{names::listed, units::hex},
    picture::Spot,
};

/// No start-up takes more frames than this, even with one for each byte.
const LONGEST_START_UP: u64 = 100;

/// Something that the frames have not done, or that the chip has not.
pub(super) enum Finding {
    Breach(String),
    /// It is a breach only if the capture begins at power-on, which nothing in it shows.
    BreachUnlessEarlier(String),
    Unjudged(String),
}

/// What the frames have done so far, beyond what the simulated chip still has.
#[derive(Default)]
pub(super) struct LeftWith {
    frames: u64,
    was_switched_on: bool,
    /// For each byte of RAM, whether any frame has written it.
    written: Vec<bool>,
    /// `None` until a frame reads keys.
    keys_read: Option<Vec<Key>>,
    /// The first frame with each kind of answer to a key read.
    answers: Vec<(KeyAnswer, Vec<u8>)>,
    is_cut_off: bool,
}

impl LeftWith {
    /// Takes a frame, and the state in which it has left the chip.
    pub(super) fn note(&mut self, frame: &Explained, state: &ChipState) {
        self.frames += 1;
        self.is_cut_off = frame.heard.is_cut_off;
        self.was_switched_on |= state.on == Some(true);
        self.written.resize(state.ram.len(), false);
        self.written.iter_mut().zip(&state.ram).for_each(|(written, byte)| *written |= byte.is_some());
        let Some(read) = &frame.heard.key_read else { return };
        let keys_read = self.keys_read.get_or_insert_default();
        let new: Vec<Key> = read.covered.iter().copied().filter(|key| !keys_read.contains(key)).collect();
        keys_read.extend(new);
        if !read.covered.is_empty() && self.answers.iter().all(|(answer, _)| *answer != read.answer) {
            self.answers.push((read.answer, frame.bytes.clone()));
        }
    }

    pub(super) fn findings(&self, decoder: &Decoder) -> Vec<Finding> {
        let mut findings = self.of_start_up(decoder);
        findings.extend(Self::of_lamp_test(decoder));
        findings.extend(self.of_unread_keys(decoder));
        findings.extend(self.of_answers(decoder));
        findings
    }

    /// A firmware sets the mode as it starts, so from there on the capture has all of its start-up.
    fn of_start_up(&self, decoder: &Decoder) -> Vec<Finding> {
        let start_up = decoder.model().start_up();
        let unjudged = |reason| vec![Finding::Unjudged(format!("the start-up, because {reason}"))];
        let mut omissions = Vec::new();
        match (start_up.mode, start_up.light) {
            (Progress::Missing, _) => return unjudged("no frame sets the mode; capture from power-on"),
            (_, Progress::Missing) => omissions.push("the display is never switched on".to_owned()),
            _ if !self.was_switched_on => return unjudged("the display is only ever switched off"),
            _ => {
                omissions.extend(
                    (start_up.oscillator == Progress::Missing).then(|| "the oscillator is never started".to_owned()),
                );
                omissions
                    .extend(self.unwritten_parts(decoder).map(|parts| format!("the RAM of {parts} is never written")));
            }
        }
        if !omissions.is_empty() && self.is_cut_off && self.frames < LONGEST_START_UP {
            return unjudged("the capture ends in the middle of a frame; capture for longer");
        }
        if !omissions.is_empty() && decoder.doubts.has_lost_first_frame {
            return unjudged("the capture begins inside a frame; let the firmware raise STB before its first frame");
        }
        let finding = if start_up.mode == Progress::Done { Finding::Breach } else { Finding::BreachUnlessEarlier };
        omissions.into_iter().map(finding).collect()
    }

    /// What the mode leaves dark is a breach already. Nothing says that a bare chip's port has any LED.
    fn unwritten_parts(&self, decoder: &Decoder) -> Option<String> {
        let board = decoder.board;
        let is_assumed = |spot: Spot| board.is_bare_chip() && board.leds.iter().any(|(_, spots)| spots.contains(&spot));
        board.parts_with(|spot| {
            self.written.get(usize::from(spot.byte)) != Some(&true)
                && !decoder.model().leaves_dark(spot)
                && !is_assumed(spot)
        })
    }

    /// A firmware may end its lamp test after the capture, so that is no breach.
    fn of_lamp_test(decoder: &Decoder) -> Option<Finding> {
        let shines_anyway = decoder.model().shining(vec![0; decoder.state().ram.len()], true).contains(&0xff);
        shines_anyway.then(|| Finding::Unjudged("what the digits show, because the lamp test is left on".to_owned()))
    }

    /// Whether any frame has written RAM or read keys.
    pub(super) fn has_used_the_chip(&self) -> bool {
        self.written.contains(&true) || self.keys_read.is_some()
    }

    fn of_unread_keys(&self, decoder: &Decoder) -> Option<Finding> {
        let keys_read = self.keys_read.as_ref()?;
        let unread = decoder.board.named_keys().iter().filter(|(_, key)| !keys_read.contains(key));
        let names: Vec<&str> = unread.map(|(name, _)| name.as_str()).collect();
        (!names.is_empty()).then(|| Finding::Breach(format!("no key read goes far enough for {}", listed(&names))))
    }

    fn of_answers(&self, decoder: &Decoder) -> Option<Finding> {
        if let [(KeyAnswer::Blank, _)] = self.answers[..] {
            return Some(Finding::Unjudged("the answers to key reads, because no chip seems to give them".to_owned()));
        }
        let (_, frame) = self.answers.iter().find(|(answer, _)| *answer != KeyAnswer::Possible)?;
        let (chip, answer) = (decoder.board.chip.name, hex(&frame[1..]));
        Some(Finding::Breach(format!("a key read gets the answer {answer}, which no {chip} sends")))
    }
}
