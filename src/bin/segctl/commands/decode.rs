use std::{
    fs::File,
    io::{self, BufWriter, IsTerminal, Read, Write},
    path::PathBuf,
};

use anyhow::Result;
use segctl::{
    capture::{ChipState, Decoder, Explained},
    draw::draw,
    input::units::hex,
    invalid,
};

use crate::{exit::Status, settings::Settings, terminal::progress::Progress, terminal::streams};

#[derive(clap::Args)]
#[command(after_help = "\
Prints each frame with its time and meaning, each breach of the protocol or of a minimum time, and \
the display as it ends up. A time counts as too short only if the sample rate proves it. --board says \
which chip is listening. --stb, --clk and --dio name the capture's channels, and only as flags; \
without them segctl works out which is which.

Examples:
  segctl decode capture.vcd
  segctl decode --board led-and-key --stb D0 --clk D1 --dio D2 capture.csv")]
pub struct Options {
    /// A VCD or CSV from sigrok, PulseView, Saleae Logic or --trace; - reads stdin
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
}

impl Options {
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (board, json) = (settings.board()?, settings.json()?);
        board.chip.matrix("decode")?;
        let (name, source) = self.open()?;
        let named = ["stb", "clk", "dio"].map(|wire| settings.flag(wire));
        let mut decoder =
            Decoder::new(source, &board, named.each_ref().map(Option::as_deref)).map_err(|error| error.at(&name))?;
        decoder.notes.iter().for_each(streams::complain);

        // A capture can have millions of frames, so only a terminal gets each at once.
        let mut out = BufWriter::with_capacity(if io::stdout().is_terminal() { 0 } else { 1 << 16 }, io::stdout());
        let mut print = |text: String| streams::check_stdout(out.write_all((text + "\n").as_bytes()));
        while let Some(frame) = decoder.next_frame().map_err(|error| error.at(&name))? {
            print(if json { serde_json::to_string(&frame)? } else { frame_lines(&frame) })?;
        }
        print(if json { serde_json::to_string(&decoder.state())? } else { state_lines(&decoder.state()) })?;
        streams::check_stdout(out.flush())?;
        decoder.last_note().iter().for_each(streams::complain);
        if !json {
            streams::show(&draw(&board, &decoder.view(), streams::screen()));
        }
        Ok(Status::Done)
    }

    fn open(&self) -> Result<(String, Progress<Box<dyn Read>>)> {
        if self.file.as_os_str() == "-" {
            return Ok(("stdin".to_owned(), Progress::new(Box::new(io::stdin()), None)));
        }
        let name = self.file.display().to_string();
        let opened = File::open(&self.file).and_then(|file| match file.metadata()? {
            facts if facts.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            facts => Ok((file, facts.len())),
        });
        let (file, size) = opened.map_err(|error| invalid!("cannot read {name}: {error}"))?;
        Ok((name, Progress::new(Box::new(file), Some(size))))
    }
}

fn frame_lines(frame: &Explained) -> String {
    let time = frame.time.map_or("-".to_owned(), |seconds| format!("{seconds:.6}"));
    let mut lines = format!("{time}  {}  {}", hex(&frame.bytes), frame.meaning);
    lines.extend(frame.breaches.iter().map(|breach| format!("\n{time}  breach: {breach}")));
    lines
}

fn state_lines(state: &ChipState) -> String {
    let known = |value: Option<String>| value.unwrap_or("unknown".to_owned());
    let (brightness, on) = (state.brightness.map(|level| level.to_string()), state.on.map(|on| on.to_string()));
    format!("ram {}\nbrightness {}\non {}", hex(&state.ram), known(brightness), known(on))
}
