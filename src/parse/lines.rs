//! The one place where bytes become text: a line at a time, in bounded memory.

use std::{borrow::Cow, io, io::Read};

use crate::{
    error::{Error, Result},
    invalid,
};

/// What Windows-1252 puts where Latin-1 has control codes.
const WINDOWS_80_TO_9F: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
const CHUNK: usize = 8192;
/// The most bytes that are looked at to tell the encoding.
const TELLING_BYTES: usize = 64;

/// Decodes bytes as UTF-8 if they are valid as such. Otherwise it takes them for Windows-1252, which includes Latin-1.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let legacy = |&byte: &u8| match byte {
        0x80..=0x9f => WINDOWS_80_TO_9F.chars().nth(usize::from(byte - 0x80)).unwrap_or_default(),
        _ => char::from(byte),
    };
    std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(legacy).collect(), Cow::Borrowed)
}

#[derive(Clone, Copy)]
enum Encoding {
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// Tells the encoding from the first bytes, or `None` if it needs more. It decides on as few as it can, because a
    /// stream's first line must not wait for its second.
    fn detect(start: &[u8], ended: bool) -> Option<Self> {
        let start = &start[..start.len().min(TELLING_BYTES)];
        match start {
            [] | [_] if !ended && start != b"\n" => None,
            [0xff, 0xfe, ..] => Some(Self::Utf16(u16::from_le_bytes)),
            [0xfe, 0xff, ..] => Some(Self::Utf16(u16::from_be_bytes)),
            _ if start.contains(&0) => Self::with_zeros(start, ended || start.len() == TELLING_BYTES),
            _ => Some(Self::Bytes),
        }
    }

    /// Tells UTF-16 without a byte-order mark from bytes with a stray NUL, such as a serial port gives when its sender
    /// starts. They can begin alike, so this waits for the end of a line with text, which has a zero only in UTF-16.
    fn with_zeros(start: &[u8], must_decide: bool) -> Option<Self> {
        let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
        let blank = start.iter().take_while(|byte| matches!(byte, 0 | b'\n' | b'\r')).count();
        let line_ends: Vec<usize> = (blank..start.len()).filter(|&at| matches!(start[at], b'\n' | b'\r')).collect();
        let ends_inside_a_pair = start.len() % 2 == 1;
        // In little-endian, a line end's zero comes after it.
        let zero_may_follow = ends_inside_a_pair && line_ends == [start.len() - 1] && zeros(0) == 0;
        if !must_decide && (line_ends.is_empty() || zero_may_follow) {
            return None;
        }
        let ends_like_utf16 = match line_ends[..] {
            [] => !ends_inside_a_pair,
            // `at ^ 1` is the other byte of the same pair.
            _ => line_ends.iter().any(|at| start.get(at ^ 1) == Some(&0)),
        };
        let mostly_zero = |side: usize| zeros(side) * 2 >= start.len() / 2 && zeros(1 - side) == 0;
        Some(match ends_like_utf16 {
            true if mostly_zero(1) => Self::Utf16(u16::from_le_bytes),
            true if mostly_zero(0) => Self::Utf16(u16::from_be_bytes),
            _ => Self::Bytes,
        })
    }

    /// Moves every whole character from `raw` to `text`.
    fn transfer(self, raw: &mut Vec<u8>, text: &mut Vec<u8>) {
        let Self::Utf16(unit) = self else { return text.append(raw) };
        let mut units: Vec<u16> = raw.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        if units.last().is_some_and(|last| (0xd800..0xdc00).contains(last)) {
            units.pop();
        }
        raw.drain(..units.len() * 2);
        text.extend(String::from_utf16_lossy(&units).bytes());
    }
}

/// Reads lines that end in LF, CRLF or CR, in UTF-8, UTF-16 or a Western code page.
///
/// It owns its source, and holds little more than one line. [`advance`](Self::advance) blocks until a line is whole. To
/// avoid that, poll the source and call [`fill`](Self::fill) until [`can_advance`](Self::can_advance) is true. A failed
/// read and an overlong line are errors, but no encoding is.
pub struct Lines<R> {
    source: R,
    encoding: Option<Encoding>,
    /// Bytes that have been read and not yet moved to `text`.
    raw: Vec<u8>,
    /// The input as UTF-8 or a code page. UTF-16 has been converted.
    text: Vec<u8>,
    /// How much of `text` has been handed out.
    taken: usize,
    /// Whether the last line ended in CR, so that an LF after it is part of the same line end.
    after_cr: bool,
    /// Whether a CR at the start of a line is dropped, unless the line before has ended in one.
    skips_leading_returns: bool,
    ended: bool,
    line: String,
    number: u64,
    longest: usize,
}

impl<R: Read> Lines<R> {
    /// A line of more than `longest` characters is an error.
    pub fn new(source: R, longest: usize) -> Self {
        Self {
            source,
            encoding: None,
            raw: Vec::new(),
            text: Vec::new(),
            taken: 0,
            after_cr: false,
            skips_leading_returns: false,
            ended: false,
            line: String::new(),
            number: 0,
            longest,
        }
    }

    /// For the output of a progress meter, which puts a CR before each line. The first of those ends no line.
    pub fn skipping_leading_returns(self) -> Self {
        Self { skips_leading_returns: true, ..self }
    }

    /// The line that [`Self::advance`] last reached.
    pub fn line(&self) -> &str {
        // Joined files repeat their byte-order marks, DOS ends a file with Ctrl-Z, and a serial port may add NULs.
        self.line.trim_start_matches(['\u{feff}', '\0']).trim_end_matches(['\u{1a}', '\0'])
    }

    /// The number of that line, counting from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Whether [`Self::advance`] would return without reading from the source.
    pub fn can_advance(&mut self) -> bool {
        self.line_end().is_some() || self.ended || self.is_past_the_limit()
    }

    fn is_past_the_limit(&self) -> bool {
        self.text.len() - self.taken > char::MAX.len_utf8() * (self.longest + 1)
    }

    /// Goes to the next line; false at the end of the input.
    pub fn advance(&mut self) -> Result<bool> {
        let (end, terminated) = loop {
            match self.line_end() {
                Some(end) => break (end, true),
                None if self.ended => break (self.text.len(), false),
                None if self.is_past_the_limit() => return Err(self.too_long()),
                None => self.fill()?,
            }
        };
        self.line.clear();
        self.line.push_str(&decode(&self.text[self.taken..end]));
        if self.line.len() > self.longest && self.line().chars().count() > self.longest {
            return Err(self.too_long());
        }
        let ending = &self.text[end..];
        self.after_cr = ending.starts_with(b"\r");
        // CR CR LF is one line end. It comes from converting a CRLF file to CRLF a second time.
        self.taken = end + usize::from(terminated) + usize::from(ending.starts_with(b"\r\r\n"));
        let reached = terminated || !self.line().is_empty();
        self.number += u64::from(reached);
        Ok(reached)
    }

    fn line_end(&mut self) -> Option<usize> {
        if self.after_cr && self.text.get(self.taken) == Some(&b'\n') {
            self.taken += 1;
            self.after_cr = false;
        }
        if self.skips_leading_returns && !self.after_cr {
            self.taken += self.text[self.taken..].iter().take_while(|&&byte| byte == b'\r').count();
        }
        let length = self.text[self.taken..].iter().position(|byte| matches!(byte, b'\n' | b'\r'))?;
        Some(self.taken + length)
    }

    /// Reads from the source once, which blocks if nothing has arrived.
    pub fn fill(&mut self) -> Result<()> {
        self.text.drain(..std::mem::take(&mut self.taken));
        let mut chunk = [0; CHUNK];
        let count = match self.source.read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(()),
            result => result.map_err(|error| Error::system("read the input", error))?,
        };
        self.ended = count == 0;
        self.raw.extend_from_slice(&chunk[..count]);
        self.encoding = self.encoding.or_else(|| Encoding::detect(&self.raw, self.ended));
        if let Some(encoding) = self.encoding {
            encoding.transfer(&mut self.raw, &mut self.text);
        }
        Ok(())
    }

    fn too_long(&self) -> Error {
        let (number, longest) = (self.number + 1, self.longest);
        invalid!(
            "line {number} is longer than the limit of {longest} characters; check that the input is lines of text"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands out one byte a call, as a slow pipe may.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut into[..1])
        }
    }

    fn all(source: impl Read) -> Result<Vec<String>> {
        let (mut lines, mut found) = (Lines::new(source, 10), Vec::new());
        while lines.advance()? {
            found.push(lines.line().to_owned());
        }
        Ok(found)
    }

    #[test]
    fn every_encoding_and_line_end_reads_alike_however_the_bytes_arrive() {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let forms: [Vec<u8>; 9] = [
            "1°\n\n–2\n".into(),
            "\u{feff}1°\r\n\r\n–2".into(),
            "1°\r\r–2\r".into(),
            b"1\xb0\r\n\r\n\x962\r\n\x1a".into(),
            utf16("\u{feff}1°\r\n\r\n–2\r\n", u16::to_le_bytes),
            utf16("\u{feff}1°\n\n–2", u16::to_be_bytes),
            utf16("1°\n\n–2\n", u16::to_le_bytes),
            utf16("1°\r\n\r\n–2", u16::to_le_bytes),
            utf16("1°\n\n–2\n", u16::to_be_bytes),
        ];
        for form in forms {
            assert_eq!(all(&form[..]).unwrap(), ["1°", "", "–2"], "{form:?}");
            assert_eq!(all(Trickle(&form)).unwrap(), ["1°", "", "–2"], "{form:?}");
        }
    }

    #[test]
    fn a_stray_nul_is_not_taken_for_utf_16_however_the_bytes_arrive() {
        for (bytes, expected) in [
            ("\0\r12\r\n34\r\n", &["", "12", "34"][..]),
            ("\0\r1\n", &["", "1"]),
            ("\0\r\n1\r\n", &["", "1"]),
            ("\0\r\0\r12\r\n", &["", "", "12"]),
            ("\r\x0012\r\n", &["", "12"]),
            ("\x0012\n34\n", &["12", "34"]),
            ("\x0012", &["12"]),
            ("\0\0\x001\n", &["1"]),
            ("1\0\r\n2\r\n", &["1", "2"]),
        ] {
            assert_eq!(all(bytes.as_bytes()).unwrap(), expected, "{bytes:?}");
            assert_eq!(all(Trickle(bytes.as_bytes())).unwrap(), expected, "{bytes:?}");
        }
    }

    #[test]
    fn the_first_line_with_text_does_not_wait_for_the_next() {
        for (bytes, expected) in [
            ("\0\r1\r", "1"),
            ("\0\r12\n", "12"),
            ("1\0\n\0", "1"),
            ("\x001\0\n", "1"),
            ("\0\r\0\n\x001\x002\0\r", "12"),
            ("1\0\x13\x20\x13\x20\n\0", "1––"),
        ] {
            let mut lines = Lines::new(Trickle(bytes.as_bytes()), 10);
            while lines.line().is_empty() {
                assert!(lines.advance().unwrap(), "{bytes:?}");
            }
            assert_eq!((lines.line(), lines.ended), (expected, false), "{bytes:?}");
        }
    }

    #[test]
    fn the_limit_counts_characters_and_stops_an_endless_line() {
        assert_eq!(all("°°°°°°°°°°\n".as_bytes()).unwrap().len(), 1);
        assert!(all("12345678901\n".as_bytes()).is_err());
        assert!(all(io::repeat(0)).unwrap_err().to_string().contains("line 1 is longer"));
    }

    #[test]
    fn a_byte_order_mark_alone_is_no_line() {
        assert!(all("\u{feff}".as_bytes()).unwrap().is_empty());
    }
}
