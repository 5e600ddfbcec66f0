//! Draws a display in text, through its board's wiring.

use crate::{
    board::{Board, Chip, Digit, Spot, mu203::PIXELS},
    picture::Picture,
};

/// Each letter marks cells of the segment with that name; `p` is the point.
const DIGIT_PLAN: [&str; 5] = ["faaaab ", "f    b ", "eggggc ", "e    c ", " dddd p"];
const DIGIT_LOOK: [&str; 5] = ["▄▀▀▀▀▄ ", "█    █ ", "▄▀▀▀▀▄ ", "█    █ ", " ▀▀▀▀ ▀"];
const COLON_LOOK: [char; 5] = [' ', '▀', ' ', '▀', ' '];

/// From the terminal's 256 colours: an LED at each level, and an unlit one.
const LED_REDS: [u8; 8] = [88, 88, 124, 160, 160, 196, 196, 203];
const UNLIT_GREY: u8 = 236;
/// The MU203's colours on the white of its glass, where a white pixel is just visible.
const LCD_COLORS: [u8; 8] = [254, 196, 34, 21, 220, 45, 201, 16];
const LCD_GLASS: &str = "\x1b[48;5;231m";
const LCD_LETTERS: [char; 8] = ['.', 'R', 'G', 'B', 'Y', 'C', 'M', 'K'];
const RESET: &str = "\x1b[0m";

/// What there is to see.
pub struct View {
    /// RAM, less what does not shine: all of a display that is off, and grids outside its mode.
    pub(crate) shining: Vec<u8>,
    pub(crate) level: u8,
}

impl View {
    /// A remembered picture, whole even if the display is off.
    pub fn of(picture: &Picture) -> Self {
        Self { shining: picture.ram.clone(), level: picture.level.get() }
    }
}

struct Artist<'a> {
    view: &'a View,
    is_lcd: bool,
    color: bool,
}

impl Artist<'_> {
    /// One character of `spot`: `shape` in its colour, else its letter or `unlit`.
    fn mark(&self, spot: Spot, shape: char, unlit: char) -> String {
        let value = usize::from(spot.get(&self.view.shining));
        match (self.color, self.is_lcd, value) {
            (true, true, _) => format!("\x1b[38;5;{}m{shape}", LCD_COLORS[value]),
            (true, false, 0) => format!("\x1b[38;5;{UNLIT_GREY}m{shape}"),
            (true, false, _) => format!("\x1b[38;5;{}m{shape}", LED_REDS[usize::from(self.view.level)]),
            (false, _, 0) => unlit.into(),
            (false, true, _) => LCD_LETTERS[value].into(),
            (false, false, _) => shape.into(),
        }
    }

    fn on_panel(&self, marks: String) -> String {
        match (self.color, self.is_lcd) {
            (true, true) => format!("{LCD_GLASS}{marks}{RESET}"),
            (true, false) => marks + RESET,
            (false, _) => marks,
        }
    }

    fn digit_row(&self, digit: &Digit, row: usize) -> String {
        let mut marks = String::new();
        for (part, shape) in DIGIT_PLAN[row].bytes().zip(DIGIT_LOOK[row].chars()) {
            let spot = match part {
                b'a'..=b'g' => Some(digit.segments[usize::from(part - b'a')]),
                b'p' => digit.point,
                _ => None,
            };
            marks += &spot.map_or(" ".to_owned(), |spot| self.mark(spot, shape, ' '));
        }
        marks.push(' ');
        if let Some(&dot) = if row < 2 { digit.colon.first() } else { digit.colon.last() } {
            marks += &if COLON_LOOK[row] == ' ' { " ".to_owned() } else { self.mark(dot, COLON_LOOK[row], ' ') };
            marks += "  ";
        }
        marks
    }
}

/// The drawing's lines; with `color`, they carry ANSI escapes.
pub fn draw(board: &Board, view: &View, color: bool) -> Vec<String> {
    let artist = Artist { view, is_lcd: matches!(board.chip, Chip::Mu203(_)), color };
    let rows = if board.digits().is_empty() { 0 } else { DIGIT_PLAN.len() };
    let row = |row| artist.on_panel(board.digits().iter().map(|digit| artist.digit_row(digit, row)).collect());
    let mut lines: Vec<String> = (0..rows).map(row).collect();
    for leds in board.leds.chunks(8) {
        let led = |(name, spot): &(String, Spot)| format!("{} {name}  ", artist.on_panel(artist.mark(*spot, '●', '○')));
        lines.push(leds.iter().map(led).collect());
    }
    if let Chip::Mu203(guesses) = board.chip {
        lines.extend((0..PIXELS).step_by(40).map(|first| {
            let pixel =
                |index: usize| artist.mark(guesses.pixel(index), '█', '.') + if index % 8 == 7 { " " } else { "" };
            format!("P{:<2} {}", first + 1, artist.on_panel((first..first + 40).map(pixel).collect()))
        }));
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}
