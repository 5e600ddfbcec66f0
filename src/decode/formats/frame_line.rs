//! One frame as a line of hexadecimal bytes, however a sniffer has printed it or a forum has quoted it.

use crate::{
    error::{Error, Result},
    invalid,
    parse::{
        names::{after_prefix, quoted},
        units::hex,
    },
};

/// What starts a comment. A spreadsheet may put `sep=;` in its first line, which is skipped like one.
const COMMENTS: [&str; 4] = ["#", "//", "-- ", "sep="];
const OPENING: [char; 4] = ['[', '{', '(', '<'];
/// A Bus Pirate marks each acknowledge with `+` or `-`.
const BETWEEN_BYTES: &str = ",;:+-\\\"'`[]{}()<>";
/// Labels that may stand before a frame. Any other label may be a sniffer's own remark, as in `level: 7`.
const LABELS: [&str; 8] = ["frame", "packet", "write", "tx", "rx", "spi", "mosi", "i2c"];

/// The bytes of a line; none if it is blank or only a comment.
pub(in crate::decode) fn parse(line: &str) -> Result<Vec<u8>> {
    let line = &bare(line);
    // A semicolon may separate bytes, or begin a comment.
    match line.split_once(';') {
        Some((frame, comment)) if frame.trim().is_empty() && !comment.contains(';') => Ok(Vec::new()),
        Some((frame, comment)) if frame.ends_with(char::is_whitespace) || comment.starts_with(char::is_whitespace) => {
            bytes(line).or_else(|error| if comment.contains(';') { Err(error) } else { bytes(frame) })
        }
        _ => bytes(line),
    }
}

/// Whether a line starts with a byte. If such a line does not parse, it is probably a frame with a typo.
pub(super) fn starts_with_a_byte(line: &str) -> bool {
    words(line).next().is_some_and(|word| word.len() > 1 && group(word).is_some_and(|bytes| bytes.len() == 1))
}

/// Whether a line that may parse as bytes is more likely from a table of samples, as `D0,D1,D2` and `1,1,0` are.
pub(in crate::decode) fn is_from_a_table(line: &str) -> bool {
    let cells: Vec<&str> = line.split([',', ';', '\t']).map(|cell| cell.trim().trim_matches('"')).collect();
    let is_channel = |cell: &&str| cell.len() == 1 || cell.strip_prefix('D').is_some_and(|number| number.len() == 1);
    cells.len() > 1 && cells.iter().all(is_channel) && (cells.len() > 2 || cells[0].len() > 1)
}

/// The bytes of a line that has them in decimal, as in `192, 6, 0, 91`. Only a number of three digits tells so.
pub(super) fn in_decimal(line: &str) -> Option<Vec<u8>> {
    decimal_bytes(&bare(line))
}

fn decimal_bytes(text: &str) -> Option<Vec<u8>> {
    let bytes: Vec<u8> = words(text).map(|word| word.parse().ok()).collect::<Option<_>>()?;
    words(text).any(|word| word.len() == 3).then_some(bytes)
}

/// A line without what may stand round its bytes.
fn bare(line: &str) -> String {
    let line = without_comments(without_colors(line));
    without_label(without_time(line.trim_start_matches(|c: char| c == '>' || c.is_whitespace()))).to_owned()
}

/// A microcontroller's log may colour its lines for a terminal.
pub(in crate::decode) fn without_colors(line: &str) -> String {
    let mut pieces = line.split("\x1b[");
    let first = pieces.next().unwrap_or_default();
    pieces.fold(first.to_owned(), |plain, piece| plain + piece.split_once('m').map_or(piece, |(_, rest)| rest))
}

pub(in crate::decode) fn without_comments(mut line: String) -> String {
    while let Some((before, rest)) = line.split_once("/*") {
        line = format!("{before} {}", rest.split_once("*/").map_or("", |(_, after)| after));
    }
    let is_fence = line.trim_start().starts_with("```") && line.matches('`').count() == 3;
    let end = COMMENTS.iter().filter_map(|mark| line.find(mark)).min();
    line.truncate(if is_fence { 0 } else { end.unwrap_or(line.len()) });
    line
}

/// Removes a serial monitor's time stamp, as in `12:00:01.250 -> ` or `[3.141] `.
fn without_time(line: &str) -> &str {
    let end = line.find(|c: char| !c.is_ascii_digit() && !"[]:.".contains(c)).unwrap_or(line.len());
    let (stamp, rest) = line.split_at(end);
    let is_marked = stamp.starts_with('[') || stamp.contains(':');
    let is_time = stamp.contains('.') && is_marked && rest.starts_with(char::is_whitespace);
    if is_time { rest.trim_start().trim_start_matches(['-', '>']) } else { line }
}

/// Removes a label such as `TX: `, `frame 12: `, sigrok's `spi-1: `, or C's `uint8_t init[] = `.
fn without_label(line: &str) -> &str {
    if let Some((_, array)) = line.split_once('=').filter(|(_, array)| array.trim_start().starts_with(OPENING)) {
        return array;
    }
    let is_label = |label: &str| {
        let is_numbering = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || c == '-' || c.is_whitespace());
        LABELS.iter().any(|known| after_prefix(label.trim(), known).is_some_and(is_numbering))
    };
    line.split_once(':').filter(|(label, _)| is_label(label)).map_or(line, |(_, rest)| rest)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || BETWEEN_BYTES.contains(c)).filter(|word| !word.is_empty())
}

fn bytes(text: &str) -> Result<Vec<u8>> {
    if let Some(bytes) = decimal_bytes(text) {
        return Err(invalid!("these look like decimal bytes; write a frame in hexadecimal, as in {}", hex(&bytes)));
    }
    let words: Vec<&str> = words(text).collect();
    let groups = words.iter().map(|word| group(word).ok_or_else(|| no_byte(word))).collect::<Result<Vec<_>>>()?;
    // Bytes may run together, but a long number among short ones is more likely a time or a count.
    if let Some(long) = groups.iter().position(|group| group.len() > 1) {
        if groups.iter().any(|group| group.len() != groups[long].len()) {
            return Err(no_byte(words[long]));
        }
    }
    if text.matches(OPENING).count() > 1 && text.matches(OPENING).count() < words.len() {
        return Err(invalid!("there are several groups of bytes in brackets; give each frame a line of its own"));
    }
    if text.split_once(": ").is_some_and(|(first, rest)| first.trim().parse::<u8>().is_ok() && !rest.contains(':')) {
        return Err(invalid!(
            "{} may be a byte or a line's number; remove the number, or the colon after a byte",
            quoted(words[0])
        ));
    }
    Ok(groups.concat())
}

/// The bytes of one word: a single byte such as `6`, `0x06`, `06h` or `0b00000110`, or several as in `c0063f`.
fn group(word: &str) -> Option<Vec<u8>> {
    let is_binary = |digits: &str| digits.len() == 8 && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    if let Some(bits) = after_prefix(word, "0b").filter(|bits| is_binary(bits)) {
        return Some(vec![u8::from_str_radix(bits, 2).ok()?]);
    }
    let marked = ["0x", "x", "$"].iter().find_map(|mark| after_prefix(word, mark)).or(word.strip_suffix(['h', 'H']));
    let digits = marked.unwrap_or(word);
    let is_whole = digits.len() == 1 || (!digits.is_empty() && digits.len() % 2 == 0);
    if !is_whole || is_binary(word) || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    let starts = (0..digits.len()).step_by(2);
    starts.map(|start| u8::from_str_radix(&digits[start..digits.len().min(start + 2)], 16).ok()).collect()
}

fn no_byte(word: &str) -> Error {
    invalid!("{} is not a byte; write a frame in hexadecimal, as in c0 3f 06, and # before a remark", quoted(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frame_reads_alike_however_it_is_printed() {
        for line in [
            "c0 06 3f",
            "C0 6 3F ",
            "0xC0, 0x06, 0X3f,",
            "{0xc0,0x06,0x3f}, // 10",
            "uint8_t frame[] = { 0xC0, /* one */ 0x06, 0x3F };",
            "[c0][06][3f]",
            "[0xC0+0x06+0x3F-]",
            "['0xc0', '0x6', '0x3f']",
            "\\xc0\\x06\\x3f",
            "c0063f",
            "C0-06-3F",
            "c0:06:3f",
            "c0;06;3f;;",
            "c0; 06; 3f",
            "\"c0\"\t\"06\"\u{a0}\"3f\"",
            "C0h 06h 3Fh ; one and zero",
            "$c0 0b00000110 $3f",
            "> `c0 06 3f` # as quoted",
            "12:00:01.250 -> C0 6 3F",
            "[3.141] TX: c0 06 3f",
            "\x1b[0;32mc0 06 3f\x1b[0m",
            "spi-1: C0 06 3F",
            "Frame 12: c0 06 3f",
        ] {
            assert_eq!(parse(line).ok(), Some(vec![0xc0, 0x06, 0x3f]), "{line}");
        }
        assert_eq!(parse("0x0c01 0x0a07").unwrap(), [0x0c, 0x01, 0x0a, 0x07]);
    }

    #[test]
    fn blank_lines_and_comments_have_no_bytes() {
        for line in
            ["", " \t", "# 40", "// 40", "; 40", "/* 40 */", "```text", "```", ",,,", ";;;", "sep=;", "};", "> "]
        {
            assert_eq!(parse(line).ok(), Some(Vec::new()), "{line}");
        }
    }

    #[test]
    fn what_could_be_misread_is_no_frame() {
        for (line, expected) in [
            ("c0 0g", "\"0g\" is not a byte"),
            ("192 6 63", "look like decimal bytes; write a frame in hexadecimal, as in c0 06 3f"),
            ("c0 192", "\"192\" is not a byte"),
            ("256 6", "\"256\" is not a byte"),
            ("1204 c0 06", "\"1204\" is not a byte"),
            ("01000000", "\"01000000\" is not a byte"),
            ("level: 7", "\"level\" is not a byte"),
            ("c0;06;zz", "\"zz\" is not a byte"),
            ("c0; 06; zz", "\"zz\" is not a byte"),
            ("0.001 1 1 0", "\"0.001\" is not a byte"),
            ("0x", "\"0x\" is not a byte"),
            ("[40] [c0 06]", "give each frame a line of its own"),
            ("12: c0 06", "a byte or a line's number"),
        ] {
            assert!(parse(line).unwrap_err().to_string().contains(expected), "{line}");
        }
    }
}
