//! Reads the lines that `send -` takes: frames as text, and what `decode` prints.

use super::formats::frame_line;
use crate::{
    bus::{Interface, Speed},
    chips::{Chip, model::NOT_LATCHED},
    error::Result,
    invalid,
    parse::{
        names::{number_after, quoted},
        units,
    },
};

/// The most bytes that `--read` clocks back.
pub const LONGEST_ANSWER: u8 = 64;
/// `decode` counts nanoseconds in 64 bits, so it never prints more.
const LATEST_SECONDS: f64 = 1e10;
/// The first words of the lines with which `decode` ends.
const ENDINGS: [&str; 3] = ["ram", "brightness", "on"];

/// A frame that the chip can take without harm.
#[derive(Debug, PartialEq)]
pub struct FrameToSend {
    /// When it came in its capture, if that is known. An analyser gives negative times to what came before its trigger.
    pub seconds: Option<f64>,
    pub bytes: Vec<u8>,
    /// How many bytes are then clocked back.
    pub answer_bytes: usize,
}

/// A line of `decode --json`.
#[derive(serde::Deserialize)]
struct DecodedJson {
    time: Option<f64>,
    bytes: Option<Vec<u8>>,
    #[serde(default)]
    meaning: String,
    ram: Option<serde_json::Value>,
    warning: Option<String>,
}

/// Turns lines into frames for one chip on its wires. It remembers no frame, so a stream may be endless.
pub struct Replay {
    chip: Chip,
    interface: Interface,
    speed: Speed,
    has_given_a_frame: bool,
    has_seen_decode: bool,
}

impl Replay {
    pub fn new(chip: Chip, interface: Interface, speed: Speed) -> Self {
        Self { chip, interface, speed, has_given_a_frame: false, has_seen_decode: false }
    }

    /// The line's frame, if it has one. Fails on a line that is no frame, and on a frame that `send` refuses.
    pub fn read(&mut self, line: &str) -> Result<Option<FrameToSend>> {
        let line = frame_line::without_colors(line);
        let line = line.trim();
        let frame = if line.starts_with("{\"") {
            self.read_json(line)?
        } else if let Some((time, rest)) = after_decodes_time(line) {
            self.has_seen_decode = true;
            self.read_decoded(time, rest)?
        } else if self.has_seen_decode && line.split_whitespace().next().is_some_and(|word| ENDINGS.contains(&word)) {
            None
        } else {
            self.read_text(line)?
        };
        if let Some(frame) = &frame {
            if let Some(seconds) = frame.seconds.filter(|seconds| seconds.abs() > LATEST_SECONDS) {
                return Err(invalid!("{seconds:e} is not a time in a capture"));
            }
            self.check(&frame.bytes, frame.answer_bytes)?;
            self.has_given_a_frame = true;
        }
        Ok(frame)
    }

    /// Fails if the input has ended without any frame, as when the command before the pipe has failed.
    pub fn check_not_empty(&self) -> Result<()> {
        if self.has_given_a_frame {
            return Ok(());
        }
        Err(invalid!("there is no frame; give one on each line, as in c0 3f 06, or pipe in `segctl decode FILE`"))
    }

    /// Says so if the frames that `decode` printed may not be exactly those of the capture.
    pub fn warning(&self) -> Option<String> {
        (self.has_seen_decode && !self.chip.has_whole_bytes()).then(|| {
            let chip = self.chip.name;
            format!("each frame for the {chip} is filled up to whole bytes, which may blank the address after a write")
        })
    }

    fn check(&self, bytes: &[u8], answer_bytes: usize) -> Result<()> {
        self.chip.check_frame(bytes, answer_bytes, &self.interface, self.speed)
    }

    fn read_json(&mut self, line: &str) -> Result<Option<FrameToSend>> {
        self.has_seen_decode = true;
        match serde_json::from_str(line) {
            Ok(DecodedJson { time, bytes: Some(bytes), meaning, .. }) => Ok(self.captured(time, bytes, &meaning)),
            Ok(DecodedJson { ram: Some(_), .. } | DecodedJson { warning: Some(_), .. }) => Ok(None),
            _ => Err(invalid!("{} is not a frame as `segctl decode --json` prints it", quoted(line))),
        }
    }

    /// `rest` has the bytes and then the meaning, or else a breach. After a tab it is a text that the display showed.
    fn read_decoded(&self, time: Option<f64>, rest: &str) -> Result<Option<FrameToSend>> {
        let columns = rest.trim_start().replace('\u{a0}', " ");
        if columns.starts_with("breach:") || columns.starts_with("no whole") {
            return Ok(None);
        }
        let Some((bytes, meaning)) = columns.split_once("  ").filter(|_| !rest.starts_with('\t')) else {
            return Err(invalid!(
                "{} is not a frame's bytes and, after two spaces, its meaning; \
                 pipe in `segctl decode FILE` without --text or --csv",
                quoted(&columns)
            ));
        };
        Ok(self.captured(time, bytes.split(' ').map(units::byte).collect::<Result<_>>()?, meaning))
    }

    /// A captured read has the chip's answer among its bytes. That is clocked back, because sending it would short DIO.
    fn captured(&self, seconds: Option<f64>, mut bytes: Vec<u8>, meaning: &str) -> Option<FrameToSend> {
        if bytes.is_empty() || meaning.starts_with(NOT_LATCHED) {
            return None;
        }
        let is_read = self.check(&bytes, 0).is_err() && self.check(&bytes[..1], bytes.len() - 1).is_ok();
        let answer_bytes = if is_read { bytes.split_off(1).len() } else { 0 };
        Some(FrameToSend { seconds, bytes, answer_bytes })
    }

    fn read_text(&self, line: &str) -> Result<Option<FrameToSend>> {
        if !self.has_given_a_frame && frame_line::is_from_a_table(line) {
            return Err(invalid!("this looks like a capture's samples; pipe in `segctl decode FILE` instead"));
        }
        let line = frame_line::without_comments(line.to_owned());
        let (frame, answer_bytes) = match line.split_once("--read") {
            Some((frame, count)) => (frame, answer_length(count)?),
            None => (line.as_str(), 0),
        };
        match frame_line::parse(frame)? {
            bytes if !bytes.is_empty() => Ok(Some(FrameToSend { seconds: None, bytes, answer_bytes })),
            _ if answer_bytes > 0 => Err(invalid!("--read needs a command before it, as in 42 --read 6")),
            _ => Ok(None),
        }
    }
}

/// Splits off the first column of `decode`: seconds, or `-` if the capture has no times.
fn after_decodes_time(line: &str) -> Option<(Option<f64>, &str)> {
    let (first, rest) = line.split_at(line.find(char::is_whitespace)?);
    if first == "-" {
        // A single space follows the dash of a list.
        let is_column = rest.starts_with('\t') || rest.chars().nth(1).is_some_and(char::is_whitespace);
        return is_column.then_some((None, rest));
    }
    first.parse().ok().filter(|_| first.contains('.')).map(|seconds| (Some(seconds), rest))
}

fn answer_length(text: &str) -> Result<usize> {
    let count =
        number_after::<u8>(text.trim_start_matches('='), "").filter(|count| (1..=LONGEST_ANSWER).contains(count));
    count.map(usize::from).ok_or_else(|| {
        invalid!("--read takes a number of bytes from 1 to {LONGEST_ANSWER}, and not {}", quoted(text.trim()))
    })
}
