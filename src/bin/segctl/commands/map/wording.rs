//! The words of `map`'s questions and help.

use segctl::map::{AGAIN, Kind, Mistake, ONE_AT_A_TIME, Question};

const LINES: &str = "
    aaaa     One pin of the chip is on at a time. What do you see?
   f    b      1, 2, ...     that whole digit, counted from the left
    gggg       1bc           digit 1, which has only b and c; 1bcp with a point
   e    c      a to g, or p  that segment, on every digit that has it
    dddd  p    2+ or a+      the same, and something more
               +             only something else: icons, a colon, a mixture
               Enter         nothing, which is usual for the first few pins
";

const SINGLES: &str = "
    aaaa     Now one LED at a time. Which is it?
   f    b      2a            segment a of digit 2
    gggg       2:            a colon after digit 2
   e    c      alarm         an icon or LED, by a name of your choice
    dddd  p    Enter         nothing
";

const ORDERS: &str = "
The chip's datasheet leaves the order of its bits and bytes open, so each order is tried in turn.
";

const GROUPS: &str = "
    aaaa     A few pixels are lit, each in its own colour. Give a word for each:
   f    b      2a, 2p        segment a of digit 2, and its point
    gggg       2:            a colon after digit 2
   e    c      alarm         an icon, by a name of your choice
    dddd  p    -             nothing has that colour
             For example: 2a - alarm 1g
";

const FOURTEEN: &str = "
   h j k     A digit of fourteen segments also has these inside,
   g1 g2     and its bar in two halves. With thirteen, the bar is g.
   l m n
";

const KEYS: &str = "
Press each key on the panel and name it. You can also type a key's crossing, as in KS2.K1.
";

const PATTERNS: &str = "
These are test patterns, shown through the new file. Answer n if one looks wrong.
A digit that lacks segments shows only those that it has.
";

/// For a display that is upside down.
pub const FLIPPED: &str = "\
Answer as you see it: a is on top, and digit 1 on your left.
Each digit's point, p, is at its upper left.
";

/// The help for a kind of question. Related kinds share one text, so that it is printed only once for them.
pub fn help(kind: Kind) -> String {
    match kind {
        Kind::Color | Kind::Backlight | Kind::Numbering => ORDERS.to_owned(),
        Kind::Group => GROUPS.to_owned(),
        Kind::Line => [LINES, FOURTEEN].concat(),
        Kind::Single | Kind::Rest => SINGLES.to_owned(),
        Kind::Key | Kind::KeyName => KEYS.to_owned(),
        Kind::Count | Kind::Tens | Kind::Shape => PATTERNS.to_owned(),
        Kind::Mistake => mistakes(),
    }
}

fn mistakes() -> String {
    let mut text = "\nThe likely mistakes:\n".to_owned();
    for (mistake, number) in Mistake::ALL.into_iter().zip(1..) {
        let symptom = match mistake {
            Mistake::Backwards => "The digits run backwards, as when counted from the right",
            Mistake::Digits => "The digits are in some other wrong order, or two were given the same number",
            Mistake::Segments => "The shapes are wrong, as when two segments are swapped",
            Mistake::HalfDigit => "The first or last digit has only some segments, and needs an answer such as 1bc",
            Mistake::Overlooked => "A digit, segment, point or icon stays dark",
            Mistake::Icons => "A colon or an icon was called something else",
        };
        text += &format!("  {number}      {symptom}\n");
    }
    text
}

/// The question itself, with every choice spelled out. The answer goes on its last line.
pub fn prompt(Question { kind, subject, again, .. }: &Question) -> String {
    let or_again = again.as_ref().map_or(String::new(), |_| format!(", {AGAIN} for those pins again"));
    let question = match kind {
        Kind::Color => format!("Is it lit, with every segment and icon {subject}? [y/n] "),
        Kind::Backlight => "Has its backlight gone off? [y/n] ".to_owned(),
        Kind::Numbering => format!(
            "If the glass's drawing numbers its pixels, are the odd ones {subject}?\n  \
             Without such a drawing, either answer will do. [y/n] "
        ),
        Kind::Group => {
            format!("What is {subject}?\n  Enter if nothing is lit, {ONE_AT_A_TIME} to see them one at a time: ")
        }
        Kind::Line => format!(
            "{subject} lights which digit (1, 2, ...), or which segment (a to g, p for the point)?\n  \
             Add + if anything else is lit; Enter if nothing is: "
        ),
        Kind::Single => format!(
            "{subject} lights which segment (2a: digit 2, segment a), colon (2: follows digit 2) or icon?\n  \
             Any name for an icon, Enter if nothing is lit{or_again}: "
        ),
        Kind::Rest => {
            format!("Every LED that has no name yet is on. Is anything lit?\n  y for yes, n for no{or_again}: ")
        }
        Kind::Key => "Press a key, or Enter if there are no more: ".to_owned(),
        Kind::KeyName => format!("A name for {subject}, or Enter for none: "),
        Kind::Count if subject.is_empty() => "Is every LED lit? [Y/n] ".to_owned(),
        Kind::Count => format!("Does it show {subject}, with every point, colon and icon lit? [Y/n] "),
        Kind::Tens => format!("Does it show {subject}? [Y/n] "),
        Kind::Shape => format!("Does each digit show {subject}, and nothing else? [Y/n] "),
        Kind::Mistake => format!(
            "Which mistake is it (1 to {})? Enter shows the patterns again, and y saves the file as it is: ",
            Mistake::ALL.len()
        ),
    };
    let shared = |lines| format!("{lines} share an answer. If that was a slip, answer {AGAIN} to see them again.\n");
    again.as_ref().map_or(String::new(), shared) + &question
}
