//! `decode`: prints a capture's frames, or the text that they show, or learns a board from them.

mod check;
mod csv;
mod learn;
mod output;
mod playback;

use std::{path::PathBuf, time::Duration};

use anyhow::Result;
use learn::LearnOptions;
use output::Form;
use playback::Playback;
use segctl::{
    board::Board,
    decode::{Decoded, Readings},
    draw::draw,
    invalid,
    parse::units,
    settings::Settings,
};

use crate::{exit::Status, terminal::streams};

/// The default of `--settle`. It is longer than a refresh takes, and too short for anybody to read a picture.
const USUAL_SETTLE: Duration = Duration::from_millis(20);

#[derive(clap::Args)]
#[command(after_long_help = "\
Reads a logic analyser's capture, and prints each frame with its time, its meaning and its breaches. At the end it \
shows what was left on the display. --board says which chip the frames were sent to.

Channels with names such as CLK, SDA or LOAD are tried first. If their traffic makes no sense, segctl searches among \
up to 64 channels. To choose them yourself, give their names to the chip's line flags, as in --clk D1. An MU203's \
BUSY and RESET are checked only if they are named, and its parallel data channels must stand in order.

segctl first judges the capture itself, by about 130,000 changes of its signals, or by the first half second of live \
input. If the traffic suits no known chip, the exit status is 2. A .sr file may unpack to at most 10 GB.

--text prints a line for each picture, with the time, the text and the lit LEDs between tabs. Keep --settle longer \
than the appliance takes to send one whole picture. A display that is off has an empty text. A 6, 7 or 9 with one \
segment more or less than segctl's reads as that figure, or as b or q in a word without other figures. 1_5 reads as \
1.5.

--csv prints the same under the header time,text,leds,pressed. A text that starts with =, +, -, @ or an apostrophe \
gets an apostrophe in front, so that no spreadsheet takes it for a formula. A negative number gets none.

--check judges the firmware that made the capture, so give it the panel's board file, or at least --digits. The exit \
status is 1 for any breach. It is 2 if the capture is flawed, or if no frame writes RAM or reads keys.

Beside the rules for each frame, these are breaches: a mode that leaves part of the board dark, a display that is \
never switched on, RAM of the board that is never written, a named key that no read reaches, and an answer that the \
chip cannot send. The start-up is judged only if a frame sets the mode. On a chip that has no mode, it is judged \
only with --strict. A limit that is segctl's guess is never a breach.

--learn needs digits of seven segments that are wired alike. Each must have one grid pin to itself, or one segment \
pin, or one byte of RAM. Every other crossing that has been lit becomes an LED, such as GR5-SEG12. If the reading \
ends in a unit, you can leave out the space for a dark digit, as in 4C. If the capture has fewer than ten figures, \
its other shapes are taken for letters, so an animation could lead to a wrong wiring.

Examples:
  segctl decode capture.vcd
  segctl decode --text capture.vcd
  segctl decode --csv capture.vcd >readings.csv
  segctl decode --check capture.vcd
  echo c0 06 00 5b | segctl decode --text -
  segctl decode --board led-and-key --stb D0 --clk D1 --dio D2 capture.csv")]
pub struct DecodeOptions {
    /// An analyser's .sr, VCD or CSV file, or frames in hex, one a line; - reads stdin
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// Print a line for each picture and each key press
    #[arg(long, group = "reading")]
    text: bool,
    /// As --text, but as CSV for a spreadsheet
    #[arg(long, group = "reading")]
    csv: bool,
    /// Print a summary and a verdict; the status is 1 for any breach
    #[arg(long, conflicts_with_all = ["reading", "settle", "shows", "force"])]
    check: bool,
    /// With --check: also fail for whatever could not be judged
    #[arg(long, requires = "check", conflicts_with_all = ["reading", "settle", "shows", "force"])]
    strict: bool,
    /// How long a picture must stay to count [default: 20ms]
    #[arg(long, value_name = "PERIOD", value_parser = units::period, requires = "reading")]
    settle: Option<Duration>,
    /// Work out the wiring, and write it to this board file
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, requires = "shows", group = "reading")]
    learn: Option<PathBuf>,
    /// With --learn: what the display showed at the end
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, requires = "learn")]
    #[arg(conflicts_with_all = ["text", "csv"])]
    shows: Option<String>,
    /// With --learn: replace the file if it exists
    #[arg(long, requires = "learn", conflicts_with_all = ["text", "csv"])]
    force: bool,
}

impl DecodeOptions {
    /// Goes through the capture once.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let board = settings.only_board("decode")?;
        let (form, prints_readings) = (self.form(settings)?, self.text || self.csv);
        if let (Some(file), Some(shows)) = (&self.learn, &self.shows) {
            LearnOptions { file, shows, force: self.force, settle: self.settle.unwrap_or(USUAL_SETTLE) }
                .learn(&self.file, &board, form, settings)?;
            return Ok(Status::Done);
        }
        if self.check {
            // The summary is to be the only JSON, so warnings go to stderr alone.
            return check::check(
                Playback::start(&self.file, &board, Form::Plain, settings)?,
                self.strict,
                form == Form::Json,
            );
        }
        if prints_readings && board.spots().next().is_none() {
            return Err(invalid!(
                "this board has no digits or LEDs to read; give --board a board file, which `segctl decode --learn` \
                 can write from a capture"
            )
            .into());
        }
        let playback = Playback::start(&self.file, &board, form, settings)?;
        if prints_readings { print_readings(playback, self.settle) } else { print_frames(playback, &board) }?;
        Ok(Status::Done)
    }

    /// `--csv` wins over a `json` in the environment or the configuration.
    fn form(&self, settings: &Settings) -> Result<Form> {
        match (self.csv, settings.json_origin()?) {
            (true, Some(origin)) if origin.is_flag() => {
                Err(invalid!("--csv and --json do not go together; for JSON, give --text in place of --csv").into())
            }
            (true, _) => Ok(Form::Csv),
            (false, Some(_)) => Ok(Form::Json),
            (false, None) => Ok(Form::Plain),
        }
    }
}

/// Prints the frames, and what they leave in the chip.
fn print_frames(mut playback: Playback, board: &Board) -> Result<()> {
    playback
        .each_event(|event, _, output| if let Decoded::Frame(frame) = event { output.frame(frame) } else { Ok(()) })?;
    let Playback { decoder, output, .. } = &mut playback;
    output.ending(decoder.state(), &decoder.text())?;
    output.flush()?;
    decoder.last_notes().iter().for_each(streams::complain);
    if output.form == Form::Plain {
        streams::show(&draw(board, &decoder.view(), streams::screen()));
    }
    playback.finish()
}

fn print_readings(mut playback: Playback, settle: Option<Duration>) -> Result<()> {
    playback.refuse_unknown_chip()?;
    playback.output.heading()?;
    if settle.is_some() && !playback.decoder.is_timed() {
        streams::complain("--settle has no effect without times; each frame that changes the picture counts");
    }
    let mut readings = Readings::new(&playback.decoder, settle.unwrap_or(USUAL_SETTLE));
    playback.each_event(|event, decoder, output| {
        readings.after(event, decoder).iter().try_for_each(|reading| output.reading(reading))
    })?;
    let too_brief = readings.too_brief();
    readings.finish().iter().try_for_each(|reading| playback.output.reading(reading))?;
    playback.finish()?;
    if too_brief && settle.is_none() {
        streams::complain("no picture stayed for 20 ms, so only the last one is printed; try a shorter --settle");
    }
    Ok(())
}
