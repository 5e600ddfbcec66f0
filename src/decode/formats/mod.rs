//! From a capture file of any format to the changes of its channels, or to its lines of frames.

mod cells;
mod csv;
pub(super) mod frame_line;
pub(super) mod input;
mod kind;
mod reader;
mod saleae;
mod sample_period;
mod sigrok;
mod source;
mod text;
mod vcd;

use std::io::{Cursor, Read};

pub(super) use self::reader::Reader;
use self::{
    csv::Csv,
    input::{Input, NumberedLines},
    kind::Kind,
    sigrok::SrFile,
    source::Header,
    text::Text,
    vcd::Vcd,
};
use crate::error::{Error, Result};

/// What a capture turns out to hold.
pub(super) enum Content {
    Samples(Reader),
    /// One frame a line.
    Frames(NumberedLines),
}

/// Tells the format by the content, since stdin has no name.
pub(super) fn open(Input { mut file, stream }: Input) -> Result<Content> {
    let (start, mut header) = (read_signature(&mut file)?, Header::default());
    if start == saleae::BINARY_SIGNATURE {
        return Err(saleae::refusal("a binary export"));
    }
    if start == sigrok::SIGNATURE {
        let is_pipe = file.stream_position().is_err();
        if is_pipe {
            file = Box::new(sigrok::spool(Cursor::new(start).chain(file), sigrok::MOST_BYTES)?);
        }
        let sr_file = SrFile::open(file, &mut header)?;
        return Ok(Content::Samples(Reader::new(sr_file, header)));
    }
    let mut lines = NumberedLines::new(Cursor::new(start).chain(file), stream);
    Ok(match kind::detect(&mut lines)? {
        Kind::Vcd => Content::Samples(Reader::new(Text::new(lines, Vcd::default()), header)),
        Kind::Table => Content::Samples(Reader::new(Text::new(lines, Csv::default()), header)),
        Kind::Frames => Content::Frames(lines),
    })
}

/// Reads the first bytes, and stops as soon as they cannot be a binary format's signature. Reading more could block on
/// a stream.
fn read_signature(file: &mut impl Read) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    let is_begun = |signature: &[u8], start: &[u8]| signature.starts_with(start) && signature != start;
    while [sigrok::SIGNATURE, saleae::BINARY_SIGNATURE].iter().any(|signature| is_begun(signature, &start)) {
        let read = file.take(1).read_to_end(&mut start).map_err(|error| Error::system("read the input", error))?;
        if read == 0 {
            break;
        }
    }
    Ok(start)
}
