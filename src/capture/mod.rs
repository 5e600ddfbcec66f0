//! Explains a logic analyser's capture by playing it to a simulated chip, in constant memory.

mod cells;
mod channels;
mod csv;
mod reader;
mod sample;
mod sample_period;
#[cfg(test)]
mod tests;
mod vcd;

use std::{collections::VecDeque, io::Read};

use channels::Channels;
use reader::Reader;
use sample::Sample;

pub use crate::chips::model::ChipState;
use crate::{
    board::Board,
    chips::{
        LineOption,
        model::{Frame, Listening, Model},
    },
    draw::View,
    error::Result,
    invalid,
    picture::Level,
    pins::{Nanos, Role},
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

/// Reads a capture a frame at a time.
pub struct Decoder<'a, R> {
    /// What the user should know about how the capture was read.
    pub notes: Vec<String>,
    reader: Reader<R>,
    /// Read while the channels were being found, and not yet played.
    studied: VecDeque<Sample>,
    channels: Channels,
    timed: bool,
    board: &'a Board,
    model: Box<dyn Model>,
    found_a_frame: bool,
}

impl<'a, R: Read> Decoder<'a, R> {
    /// `named` has the user's names for the channels of STB, CLK and DIO.
    pub fn new(source: R, board: &'a Board, named: [Option<&str>; 3]) -> Result<Self> {
        board.chip.matrix("decode")?;
        let interface = &LineOption::usual_interface(board.chip.lines);
        if interface.with_role(Role::Select) == 0 {
            return Err(invalid!("decode does not know the two wires of the {}", board.chip.name));
        }
        let (mut reader, mut studied) = (Reader::new(source), Vec::new());
        let channels = loop {
            let more = reader.read_up_to(STUDIED, &mut studied)?;
            match Channels::find(&interface.names(), &reader.header.channels, named, &studied)? {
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
            (levels & interface.with_role(Role::Select) == 0)
                .then(|| "the capture begins inside a frame, which is left out".to_owned()),
        ];
        Ok(Self {
            notes: notes.into_iter().flatten().collect(),
            reader,
            studied: studied.into(),
            channels,
            timed: period.is_some(),
            board,
            model: board.chip.driver.model(Listening {
                interface,
                levels,
                doubt: period.unwrap_or(Nanos::MAX),
                since_power_on: false,
            }),
            found_a_frame: false,
        })
    }

    /// `None` at the end. A capture without any frame is an error.
    pub fn next_frame(&mut self) -> Result<Option<Explained>> {
        while let Some(sample) = self.studied.pop_front().map_or_else(|| self.reader.next(), |old| Ok(Some(old)))? {
            if let Some(frame) = self.model.see(sample.time, self.channels.wires(sample)) {
                return Ok(Some(self.explain(frame)));
            }
        }
        match self.model.take_unfinished() {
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
        let meaning = match frame.keys.as_deref() {
            None => frame.meaning,
            Some([]) => format!("{}: none down", frame.meaning),
            Some(down) => format!("{}: {}", frame.meaning, self.board.key_names(down).join(", ")),
        };
        let proved = if self.reader.times_are_rounded { &[] } else { &frame.breaches[..] };
        Explained {
            time: self.timed.then_some(frame.start as f64 / 1e9),
            breaches: proved.iter().map(ToString::to_string).chain(frame.faults).collect(),
            bytes: frame.bytes,
            meaning,
        }
    }

    /// What the user should know once the whole capture has been read.
    pub fn last_note(&self) -> Option<&'static str> {
        (self.timed && self.reader.times_are_rounded)
            .then_some("the times are rounded so far that edges coincide, so timing is not checked")
    }

    /// What the frames so far have left in the chip.
    pub fn state(&self) -> ChipState {
        self.model.state().clone()
    }

    /// A display that the capture never turns off may have been on before it began.
    pub fn view(&self) -> View {
        let state = self.model.state();
        let shining = self.model.shining(state.ram_or(|_| 0), state.on != Some(false));
        View { shining, level: state.brightness.map(Level) }
    }
}
