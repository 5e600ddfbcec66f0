//! How the survey's questions are put.

use segctl::survey::{Kind, Question};

const LINES: &str = "
    aaaa     One line of the chip is lit at a time. What do you see?
   f    b      1, 2, ...     that whole digit, counted from the left
    gggg       a to g, or p  that segment, on every digit
   e    c      2+ or a+      the same, and something more
    dddd  p    +             only something else: icons, a colon, a mixture
               Enter         nothing, as is usual for the first few
";

const SINGLES: &str = "
    aaaa     Now one LED at a time. Which is it?
   f    b      2a            segment a of digit 2
    gggg       2:            a colon after digit 2
   e    c      alarm         an icon or LED, by a name of your choice
    dddd  p    Enter         nothing
";

const KEYS: &str = "
Press each key on the panel and name it. A key may also be typed, as in KS2.K1.
";

pub const ALWAYS: &str = "At any question: undo (u), skip (s), quit (q), or ? for help.\n";

/// The same text for questions that belong together.
pub fn help(kind: Kind) -> &'static str {
    match kind {
        Kind::Line => LINES,
        Kind::Single | Kind::Rest => SINGLES,
        Kind::Key | Kind::KeyName => KEYS,
        Kind::Pattern => "\nThis is a test pattern, shown through the new file.\n",
    }
}

pub fn prompt(Question { kind, subject, .. }: &Question) -> String {
    match kind {
        Kind::Line => format!("{subject} lights (1, a, +, Enter, ?): "),
        Kind::Single => format!("{subject} lights (2a, 2:, a name, Enter, ?): "),
        Kind::Rest => "All other crossings are on. Is anything lit (y, n)? ".to_owned(),
        Kind::Key => "Press a key, or Enter if there are no more: ".to_owned(),
        Kind::KeyName => format!("A name for {subject}, or Enter for none: "),
        Kind::Pattern if subject.is_empty() => "Is every LED lit? [Y/n] ".to_owned(),
        Kind::Pattern => format!("Does it show {subject}, with every point, colon and icon lit? [Y/n] "),
    }
}
