//! Plays frames that are given as lines of text.

use super::{Feeder, Played};
use crate::{
    bus::Nanos,
    chips::{Chip, model::Model},
    decode::{
        formats::{
            frame_line,
            input::{Arrival, NumberedLines},
        },
        framing::Framing,
        judge::{self, frames::Flaw},
        search::fit::JUDGED_FRAMES,
    },
    error::{Error, Result},
    invalid,
    parse::units::counted,
};

pub(in crate::decode) struct FrameFeeder {
    lines: NumberedLines,
    chip: Chip,
    framing: Framing,
    model: Box<dyn Model>,
    /// The first frames, kept for judging whether they suit the chip. `None` once that is done.
    unjudged: Option<Vec<Vec<u8>>>,
    /// The error to give at the end, if the frames suit no known chip.
    unknown_chip: Option<Error>,
    bad_lines: usize,
}

impl FrameFeeder {
    pub(in crate::decode) fn new(lines: NumberedLines, chip: &Chip) -> Result<Self> {
        let Some(framing) = Framing::of(chip) else {
            return Err(invalid!(
                "the {}'s frames are not whole bytes, so they cannot be read from text; give a capture of its wires",
                chip.name
            ));
        };
        let (model, unjudged) = (framing.listener(chip), Some(Vec::new()));
        Ok(Self { lines, chip: chip.clone(), framing, model, unjudged, unknown_chip: None, bad_lines: 0 })
    }

    /// Judges the first frames, and returns any warning about them. Later calls return `None`.
    fn judge(&mut self) -> Option<Played> {
        match judge::frames::judge(&self.chip, &self.unjudged.take()?) {
            Ok(None) => None,
            Ok(Some(Flaw::WrongBitOrder)) => Some(Played::WrongBitOrder),
            Ok(Some(Flaw::Other(warning))) => Some(Played::Warning(warning)),
            Err(error) => {
                self.unknown_chip = Some(error);
                Some(Played::Warning(judge::unknown_chip::early_note(&self.chip)))
            }
        }
    }
}

impl Feeder for FrameFeeder {
    fn play(&mut self) -> Result<Arrival<Played>> {
        if self.unjudged.as_ref().is_some_and(|frames| frames.len() == JUDGED_FRAMES) {
            if let Some(warning) = self.judge() {
                return Ok(Arrival::Item(warning));
            }
        }
        loop {
            let parsed = match self.lines.next()? {
                Arrival::Item((number, line)) => {
                    frame_line::parse(line).map_err(|error| error.at(format_args!("line {number}")))
                }
                Arrival::Pause(pause) => return Ok(Arrival::Pause(pause)),
                Arrival::End => return Ok(self.judge().map_or(Arrival::End, Arrival::Item)),
            };
            let bytes = match parsed {
                Ok(bytes) if bytes.is_empty() => continue,
                Ok(bytes) => bytes,
                Err(error) => {
                    self.bad_lines += 1;
                    return Ok(Arrival::Item(Played::BadLine(error)));
                }
            };
            if let Some(frame) = self.framing.play(&bytes, &mut *self.model) {
                self.unjudged.iter_mut().for_each(|frames| frames.push(frame.bytes.clone()));
                return Ok(Arrival::Item(Played::Frame(frame)));
            }
        }
    }

    fn model(&self) -> &dyn Model {
        &*self.model
    }

    fn now(&self) -> Option<Nanos> {
        None
    }

    fn outcome(&mut self) -> Result<()> {
        if self.bad_lines > 0 {
            let lines = counted(self.bad_lines, "line");
            return Err(invalid!(
                "{lines} with no frame had to be left out; correct each such line, or put # before it"
            ));
        }
        self.unknown_chip.take().map_or(Ok(()), Err)
    }
}
