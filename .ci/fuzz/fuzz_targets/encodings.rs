//! A byte that says how many bytes arrive at a time, and then lines in any encoding.

#![no_main]

use std::io::{self, Read};

use segctl::{error::Result, parse::lines::Lines};

const LONGEST_LINE: usize = 200;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&size, bytes)) = input.split_first() else { return };
    let _ = read_lines(Trickle { bytes, size: usize::from(size) + 1 });

    // Behind a byte-order mark, a text must read the same in each encoding.
    let text = format!("\u{feff}{}", String::from_utf8_lossy(bytes).replace('\0', ""));
    let Ok(expected) = read_lines(text.as_bytes()) else { return };
    for encode in [u16::to_le_bytes, u16::to_be_bytes] {
        let utf16: Vec<u8> = text.encode_utf16().flat_map(encode).collect();
        assert_eq!(read_lines(Trickle { bytes: &utf16, size: usize::from(size) + 1 }).unwrap(), expected);
    }
});

/// Gives its bytes in pieces, as a pipe does.
struct Trickle<'a> {
    bytes: &'a [u8],
    size: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.size.min(buffer.len());
        self.bytes.read(&mut buffer[..size])
    }
}

/// Empty lines are left out: a stream cannot wait to see whether CR CR goes on with LF.
fn read_lines(source: impl Read) -> Result<Vec<String>> {
    let (mut lines, mut read) = (Lines::new(source, LONGEST_LINE), Vec::new());
    while lines.advance()? {
        let line = lines.line();
        assert!(!line.contains(['\n', '\r']) && line.chars().count() <= LONGEST_LINE, "{line:?}");
        if !line.is_empty() {
            read.push(line.to_owned());
        }
    }
    Ok(read)
}
