//! The lines that `decode` prints, plain, as JSON or as CSV.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

use anyhow::Result;
use segctl::{
    chips::model::ChipState,
    decode::{Explained, Reading},
    parse::{escape, units::hex},
};
use serde::Serialize;

use super::csv;
use crate::terminal::streams;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Plain,
    Json,
    /// Only for readings.
    Csv,
}

/// The stdout of `decode`. A capture can have millions of frames, so it is buffered unless it is a terminal. Call
/// [`flush`](Self::flush) at the end, or a failed write goes unnoticed.
pub struct Output {
    out: BufWriter<Stdout>,
    pub form: Form,
}

#[derive(Serialize)]
struct Ending<'a> {
    #[serde(flatten)]
    state: &'a ChipState,
    text: &'a str,
}

impl Output {
    pub fn new(form: Form) -> Self {
        Self { out: BufWriter::with_capacity(if io::stdout().is_terminal() { 0 } else { 1 << 16 }, io::stdout()), form }
    }

    /// Prints a warning on stderr. With `--json` it goes to stdout too.
    pub fn warning(&mut self, warning: &str) -> Result<()> {
        streams::warn(warning);
        if self.form == Form::Json {
            self.print(&serde_json::json!({ "warning": warning }), String::new)?;
        }
        self.flush()
    }

    pub fn frame(&mut self, frame: &Explained) -> Result<()> {
        self.print(frame, || {
            let time = seconds(frame.time);
            let mut lines = format!("{time}  {}  {}", hex(&frame.bytes), frame.meaning);
            lines.extend(frame.breaches.iter().map(|breach| format!("\n{time}  breach: {breach}")));
            lines
        })
    }

    /// Prints what the frames have left in the chip. JSON also has the text that the display ends on.
    pub fn ending(&mut self, state: &ChipState, text: &str) -> Result<()> {
        self.print(&Ending { state, text }, || {
            let known = |value: Option<String>| value.unwrap_or("unknown".to_owned());
            let (brightness, on) = (state.brightness.map(|level| level.to_string()), state.on.map(|on| on.to_string()));
            format!("ram {}\nbrightness {}\non {}", hex(&state.ram), known(brightness), known(on))
        })
    }

    /// Prints what comes before the first reading. Only CSV has such a line.
    pub fn heading(&mut self) -> Result<()> {
        if self.form == Form::Csv { self.line(csv::HEADER.to_owned()) } else { Ok(()) }
    }

    /// Prints a picture or a key press. In plain form tabs separate the fields, since a text may have spaces.
    pub fn reading(&mut self, reading: &Reading) -> Result<()> {
        if self.form == Form::Csv {
            return self.line(csv::row(reading));
        }
        self.print(reading, || match reading {
            Reading::Picture { time, text, leds } if leds.is_empty() => format!("{}\t{text}", seconds(*time)),
            Reading::Picture { time, text, leds } => format!("{}\t{text}\t{}", seconds(*time), leds.join(" ")),
            Reading::Press { time, pressed } => format!("{}\tpressed {pressed}", seconds(*time)),
        })
    }

    pub fn flush(&mut self) -> Result<()> {
        streams::check_stdout(self.out.flush())
    }

    fn print(&mut self, as_json: &impl Serialize, plain: impl FnOnce() -> String) -> Result<()> {
        let text = if self.form == Form::Json { escape::json(&serde_json::to_string(as_json)?) } else { plain() };
        self.line(text)
    }

    fn line(&mut self, text: String) -> Result<()> {
        streams::check_stdout(self.out.write_all((text + "\n").as_bytes()))
    }
}

fn seconds(time: Option<f64>) -> String {
    time.map_or("-".to_owned(), |seconds| format!("{seconds:.6}"))
}
