//! Characters as segments: bits 0–6 are a–g.

use unicode_normalization::char::{decompose_canonical, decompose_compatible, is_combining_mark};

pub(super) const POINT: u8 = 0x80;
pub(super) const UNDERSCORE: u8 = 0x08;

const fn strokes(letters: &str) -> u8 {
    let (letters, mut index, mut bits) = (letters.as_bytes(), 0, 0);
    while index < letters.len() {
        bits |= 1 << (letters[index] - b'a');
        index += 1;
    }
    bits
}

/// ```text
///  aaa
/// f   b
///  ggg
/// e   c
///  ddd
/// ```
#[rustfmt::skip]
pub(super) fn glyph(character: char) -> u8 {
    strokes(match character {
        '0' | 'O' => "abcdef", '1' => "bc", '2' => "abdeg", '3' => "abcdg", '4' => "bcfg",
        '5' | 'S' => "acdfg", '6' => "acdefg", '7' => "abc", '8' => "abcdefg", '9' => "abcdfg",

        'A' => "abcefg", 'a' => "abcdeg", 'B' | 'b' => "cdefg", 'C' => "adef", 'c' => "deg",
        'D' | 'd' => "bcdeg", 'E' => "adefg", 'e' => "abdefg", 'F' | 'f' => "aefg", 'G' | 'g' => "acdef",
        'H' => "bcefg", 'h' => "cefg", 'I' | 'l' | '|' => "ef", 'i' => "e", 'J' => "bcde", 'j' => "bcd",
        'K' | 'k' => "acefg", 'L' => "def", 'M' | 'm' => "aceg", 'N' => "abcef", 'n' => "ceg",
        'o' => "cdeg", 'P' | 'p' => "abefg", 'Q' | 'q' => "abcfg", 'R' | 'r' => "eg", 's' => "cdfg",
        'T' | 't' => "defg", 'U' => "bcdef", 'u' => "cde", 'V' | 'v' => "bfg", 'W' | 'w' => "bdfg",
        'X' | 'x' => "cfg", 'Y' | 'y' => "bcdfg", 'Z' | 'z' => "abde",

        '-' => "g", '_' => "d", '=' => "dg", '~' => "a", '+' => "efg", '*' | '°' => "abfg",
        '\'' => "b", '`' => "f", '"' => "bf", '^' => "abf", '!' => "bd", '?' => "abeg", ';' => "acd",
        '(' | '[' | '{' => "adef", ')' | ']' | '}' => "abcd", '<' => "afg", '>' => "abg",
        '/' => "beg", '\\' => "cfg", '%' => "be", '#' => "adg", '$' => "acdf", '&' => "abdfg", '@' => "abcde",
        _ => "",
    })
}

/// Reduces text to ASCII and `°`. A character with no such look-alike stays, and goes to `unknown`.
pub(super) fn fold(text: &str, unknown: &mut Vec<char>) -> String {
    let mut folded = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            ' '..='~' | '°' => folded.push(character),
            '−' | '\u{2010}'..='\u{2015}' | '﹣' | '－' => folded.push('-'),
            'º' | '˚' => folded.push('°'),
            // The micro sign, and the Greek letter that stands in for it.
            'µ' | 'μ' => folded.push('u'),
            '℃' => folded.push_str("°C"),
            '℉' => folded.push_str("°F"),
            // Marks that take no room: zero-width spaces, direction marks, a stray byte-order mark.
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            _ if character.is_whitespace() => folded.push(' '),
            _ if is_combining_mark(character) => {}
            _ => {
                let letter = bare_letter(character).or_else(|| usual_width(character));
                if letter.is_none() && !unknown.contains(&character) {
                    unknown.push(character);
                }
                folded.push(letter.unwrap_or(character));
            }
        }
    }
    folded
}

fn bare_letter(accented: char) -> Option<char> {
    // Unicode does not decompose a stroke through the letter.
    let struck = "ØøĐđĦħıŁłŦŧ".chars().zip("OoDdHhiLlTt".chars()).find(|&(letter, _)| letter == accented);
    let mut base = struck.map(|(_, bare)| bare);
    decompose_canonical(accented, |part| base = base.or(Some(part)));
    base.filter(char::is_ascii_alphabetic)
}

/// The ASCII character of which East Asian input methods type a wide form. Unicode relates other
/// forms to ASCII too, but `10²` must not become 102.
fn usual_width(wide: char) -> Option<char> {
    let mut usual = None;
    if ('！'..='～').contains(&wide) {
        decompose_compatible(wide, |part| usual = Some(part));
    }
    usual
}
