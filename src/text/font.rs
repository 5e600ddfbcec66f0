//! Characters as segments, which are named as in [`super::segments`].

use super::segments::Segments;

/// The shape of a character in the font that suits this digit. The shape may need segments that the digit lacks.
pub(crate) fn glyph(character: char, digit: Segments) -> Segments {
    let on_fourteen = on_fourteen(character).filter(|_| digit.contains(Segments::INNER));
    Segments::parse(on_fourteen.unwrap_or_else(|| on_seven(character))).expect("the fonts name only segments")
}

/// The figure that other makers draw in this shape: a 6 or a 9 without its tail, or a 7 with a hook.
pub(super) fn other_makers_figure(shape: Segments) -> Option<char> {
    let mut figures = [('6', "cdefg"), ('7', "abcf"), ('9', "abcfg")].into_iter();
    figures.find(|(_, names)| Segments::parse(names) == Some(shape)).map(|(figure, _)| figure)
}

#[rustfmt::skip]
fn on_seven(character: char) -> &'static str {
    match character {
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
    }
}

/// `None` for a character that looks the same as on seven segments, as the figures and a few signs do.
#[rustfmt::skip]
fn on_fourteen(character: char) -> Option<&'static str> {
    Some(match character {
        'A' => "abcefg", 'B' => "abcdg2jm", 'C' => "adef", 'D' => "abcdjm", 'E' => "adefg1", 'F' => "aefg1",
        'G' => "acdefg2", 'H' => "bcefg", 'I' => "adjm", 'J' => "bcde", 'K' => "efg1kn", 'L' => "def",
        'M' => "bcefhk", 'N' => "bcefhn", 'O' => "abcdef", 'P' => "abefg", 'Q' => "abcdefn", 'R' => "abefgn",
        'S' => "acdg2h", 'T' => "ajm", 'U' => "bcdef", 'V' => "efkl", 'W' => "bcefln", 'X' => "hkln",
        'Y' => "hkm", 'Z' => "adkl",

        'a' => "abcdeg", 'b' => "cdefg", 'c' => "deg", 'd' => "bcdeg", 'e' => "deg1l", 'f' => "gkm",
        'g' => "abcdg2h", 'h' => "cefg", 'i' => "m", 'j' => "bcd", 'k' => "jkmn", 'l' => "jm", 'm' => "cegm",
        'n' => "ceg", 'o' => "cdeg", 'p' => "aefg1k", 'q' => "abcg2h", 'r' => "eg1", 's' => "dg2n", 't' => "defg1",
        'u' => "cde", 'v' => "el", 'w' => "celn", 'x' => "gln", 'y' => "bcdg2j", 'z' => "dg1l",

        '+' => "gjm", '*' => "ghjklmn", '/' => "kl", '\\' => "hn", '|' => "jm", '^' => "ln", '%' => "cfkl",
        '\'' => "j", '`' => "h", '"' => "fj", '!' => "dj", '?' => "abg2m", ';' => "al",
        '(' => "kn", ')' => "hl", '<' => "dl", '>' => "dn", '{' => "g1kn", '}' => "g2hl",
        '#' => "bcdgjm", '$' => "acdfgjm", '&' => "adeg1hkn", '@' => "abdefg2j",
        _ => return None,
    })
}
