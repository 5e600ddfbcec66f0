//! Explains a logic analyser's capture by playing it to a simulated chip, in constant memory.

mod cells;
mod channels;
mod csv;
mod reader;
mod sample_period;
#[cfg(test)]
mod tests;
mod vcd;

use std::{collections::VecDeque, io::Read};

use channels::Channels;
use reader::{Reader, Sample};

use crate::{
    board::Board,
    draw::View,
    error::Result,
    invalid,
    pins::{Nanos, STB},
    sim::{
        receiver::{Frame, Receiver},
        registers::Registers,
    },
};

/// How many changes are studied at a time to tell the channels apart.
const STUDIED: usize = 1 << 17;

/// One STB frame.
#[derive(Debug, PartialEq, serde::Serialize)]
pub struct Explained {
    /// In seconds; `None` if the capture has no times.
    pub time: Option<f64>,
    pub bytes: Vec<u8>,
    pub meaning: String,
    /// Of minimum times and of the protocol.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub breaches: Vec<String>,
}

/// What the frames so far have left in the chip; `None` where none has said.
#[derive(Debug, PartialEq, serde::Serialize)]
pub struct ChipState {
    pub ram: Vec<Option<u8>>,
    pub brightness: Option<u8>,
    pub on: Option<bool>,
}

pub struct Decoder<'a, R> {
    /// What the user should know about how the capture was read.
    pub notes: Vec<String>,
    reader: Reader<R>,
    /// Read while the channels were being found, and not yet played.
    studied: VecDeque<Sample>,
    channels: Channels,
    timed: bool,
    board: &'a Board,
    receiver: Receiver,
    registers: Registers,
    found_a_frame: bool,
}

impl<'a, R: Read> Decoder<'a, R> {
    /// `named` has the user's names for the channels of STB, CLK and DIO.
    pub fn new(source: R, board: &'a Board, named: [Option<&str>; 3]) -> Result<Self> {
        let chip = board.chip.led("decode")?;
        let (mut reader, mut studied) = (Reader::new(source), Vec::new());
        let channels = loop {
            let more = reader.read_up_to(STUDIED, &mut studied)?;
            match Channels::find(&reader.header.channels, named, &studied)? {
                Some(channels) => break channels,
                // Some other channel is busy, and the bus has not spoken yet.
                None if more => drop(studied.drain(..STUDIED / 2)),
                None => return Err(channels::not_found(&reader.header.channels)),
            }
        };
        let (levels, period) = (channels.wires(studied[0]), reader.sample_period());
        let notes = [
            channels.worked_out.then(|| format!("taking {channels}")),
            period.is_none().then(|| "the capture has no times, so timing is not checked".to_owned()),
            (levels & STB == 0).then(|| "the capture begins inside a frame, which is left out".to_owned()),
        ];
        Ok(Self {
            notes: notes.into_iter().flatten().collect(),
            reader,
            studied: studied.into(),
            channels,
            timed: period.is_some(),
            board,
            receiver: Receiver::new(chip, levels, period.unwrap_or(Nanos::MAX)),
            registers: Registers::new(chip),
            found_a_frame: false,
        })
    }

    /// `None` at the end. A capture without any frame is an error.
    pub fn next_frame(&mut self) -> Result<Option<Explained>> {
        while let Some(sample) = self.studied.pop_front().map_or_else(|| self.reader.next(), |old| Ok(Some(old)))? {
            if let Some(frame) = self.receiver.see(sample.time, self.channels.wires(sample)) {
                return Ok(Some(self.explain(frame)));
            }
        }
        match self.receiver.take_unfinished() {
            Some(frame) => {
                let explained = self.explain(frame);
                Ok(Some(Explained { meaning: explained.meaning + "; cut off by the end of the capture", ..explained }))
            }
            None if self.found_a_frame => Ok(None),
            None => Err(invalid!("no frame found with {}; check --stb, --clk and --dio", self.channels)),
        }
    }

    fn explain(&mut self, frame: Frame) -> Explained {
        self.found_a_frame = true;
        let outcome = self.registers.execute(&frame, self.board);
        let proved = if self.reader.times_are_rounded { &[] } else { &frame.breaches[..] };
        Explained {
            time: self.timed.then_some(frame.start as f64 / 1e9),
            breaches: proved.iter().map(ToString::to_string).chain(outcome.faults).collect(),
            bytes: frame.bytes,
            meaning: outcome.meaning,
        }
    }

    /// What the user should know once the whole capture has been read.
    pub fn last_note(&self) -> Option<&'static str> {
        (self.timed && self.reader.times_are_rounded)
            .then_some("the times are rounded so far that edges coincide, so timing is not checked")
    }

    pub fn state(&self) -> ChipState {
        ChipState { ram: self.registers.ram.clone(), brightness: self.registers.level, on: self.registers.on }
    }

    /// A display that the capture never turns off may have been on before it began.
    pub fn view(&self) -> View {
        self.registers.view(self.registers.on != Some(false), |_| 0)
    }
}
