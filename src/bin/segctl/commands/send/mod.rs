//! `send`: frames of the user's own bytes.

mod frame;
mod stream;

use anyhow::Result;
use segctl::{decode::LONGEST_ANSWER, invalid, parse::units, settings::Settings};

use crate::{exit::Status, open_display::OpenDisplay};

#[derive(clap::Args)]
#[command(after_long_help = "\
Sends one frame and nothing else. The remembered picture does not change, so the next `write` undoes whatever the \
frame does.

`send -` sends a frame for each line of stdin. A line has bytes in hexadecimal, as `decode` reads them, and may end \
in --read N. Blank lines and comments after # are skipped. Other commands may take their turns between two frames.

`send -` also takes what `decode` prints, with or without --json, and keeps the pace of that capture. A key read in \
the capture is made anew, and its answer is printed.

If stdin is a file, all of it is checked before the first frame goes. On a pipe, a bad line ends the command after \
the frames before it have gone.

Examples:
  segctl send c0 3f 00 06
  segctl send 42 --read 6
  segctl decode capture.vcd | segctl send -")]
pub struct SendOptions {
    /// Bytes in hexadecimal, with or without 0x; - reads frames from stdin
    #[arg(required = true, value_name = "HEX")]
    bytes: Vec<String>,
    /// Clock N bytes back in the same frame, and print them
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=i64::from(LONGEST_ANSWER)))]
    read: Option<u8>,
}

impl SendOptions {
    /// Sends the frames, and prints any answers.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (config, json) = (settings.display_config()?, settings.json()?);
        config.only_board("send")?;
        if self.bytes == ["-"] {
            if self.read.is_some() {
                return Err(invalid!("--read does not go with -; put it on its frame's line, as in 42 --read 6").into());
            }
            stream::send_stdin(config, json)?;
            return Ok(Status::Done);
        }
        let bytes = units::bytes(&self.bytes)?;
        let mut open = OpenDisplay::open(config)?;
        frame::send(&mut open, &bytes, self.read.unwrap_or(0).into(), json)?;
        if self.read.is_none() {
            open.draw();
        }
        Ok(Status::Done)
    }
}
