//! Opens a capture and goes through it, with the messages that every use of `decode` gives.

use std::{
    fs::File,
    io::{self, IsTerminal},
    os::fd::AsFd,
    path::Path,
};

use anyhow::Result;
use segctl::{
    board::Board,
    decode::{Capture, Decoded, Decoder, Input},
    invalid,
    settings::Settings,
};

use super::output::{Form, Output};
use crate::terminal::{progress::Progress, streams};

/// One pass over a capture, with the output that goes with it.
///
/// Call [`each_event`](Self::each_event) and then [`finish`](Self::finish), which reports the errors that did not stop
/// the pass. Every error about the capture starts with the capture's name.
pub struct Playback<'a> {
    pub decoder: Decoder<'a>,
    pub output: Output,
    /// The capture's path or `stdin`, for messages.
    name: String,
    has_line_flags: bool,
}

impl<'a> Playback<'a> {
    /// Opens and judges the capture, and prints the warnings and notes about it.
    pub fn start(file: &Path, board: &'a Board, form: Form, settings: &Settings) -> Result<Self> {
        let mut output = Output::new(form);
        let name = if file.as_os_str() == "-" { "stdin".to_owned() } else { file.display().to_string() };
        let input = open(file).map_err(|error| invalid!("cannot read {name}: {error}"))?;
        // Lines from the environment or the configuration name GPIO lines, and not channels.
        let flags = settings.line_flags();
        let flags: Vec<(&str, &str)> = flags.iter().map(|(&flag, channels)| (flag, channels.as_str())).collect();
        let capture = Capture::new(input, board, &flags).map_err(|error| error.at(&name))?;
        capture.warnings().iter().try_for_each(|warning| output.warning(warning))?;
        let decoder = capture.decoder().map_err(|error| error.at(&name))?;
        decoder.notes.iter().for_each(streams::complain);
        Ok(Self { decoder, output, name, has_line_flags: !flags.is_empty() })
    }

    /// Fails at once if samples suit no known chip, because any text that is read from them would be chance. A user
    /// who has named the channels gets that text anyway, and the error at the end.
    pub fn refuse_unknown_chip(&mut self) -> Result<()> {
        if self.has_line_flags { Ok(()) } else { self.finish() }
    }

    /// Hands each event to `take`, up to the end of the capture.
    pub fn each_event(&mut self, mut take: impl FnMut(&Decoded, &Decoder, &mut Output) -> Result<()>) -> Result<()> {
        while let Some(event) = self.decoder.next_event().map_err(|error| error.at(&self.name))? {
            take(&event, &self.decoder, &mut self.output)?;
            match event {
                Decoded::Frame(_) => {}
                Decoded::BadLine(error) => streams::complain(error.at(&self.name)),
                Decoded::Warning(warning) => self.output.warning(&warning)?,
                Decoded::Pause { .. } => self.output.flush()?,
            }
        }
        Ok(())
    }

    /// Flushes the output. Fails if the capture had lines that are not frames, or suits no known chip.
    pub fn finish(&mut self) -> Result<()> {
        self.output.flush()?;
        Ok(self.decoder.outcome().map_err(|error| error.at(&self.name))?)
    }
}

fn open(path: &Path) -> io::Result<Input> {
    // Stdin is opened as a `File`, so that it can seek when it is redirected from one.
    let file =
        if path.as_os_str() == "-" { File::from(io::stdin().as_fd().try_clone_to_owned()?) } else { File::open(path)? };
    let facts = file.metadata()?;
    if facts.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    if facts.is_file() {
        return Ok(Input::new(Progress::new(file, facts.len())));
    }
    let stream = file.as_fd().try_clone_to_owned()?;
    // On a terminal, a progress line would get mixed up with the lines that are printed meanwhile.
    Ok(if io::stdout().is_terminal() { Input::live(file, stream) } else { Input::live(Progress::new(file, 0), stream) })
}
