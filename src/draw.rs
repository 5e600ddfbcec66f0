//! Draws a display in text, through its board's wiring.

use crate::{
    board::{Board, Digit},
    chips::{Chip, Pixels},
    picture::{Level, Picture, Spot},
};

/// Each letter marks cells of the segment with that name; `p` is the point.
const DIGIT_PLAN: [&str; 5] = ["faaaab ", "f    b ", "eggggc ", "e    c ", " dddd p"];
const DIGIT_LOOK: [&str; 5] = ["▄▀▀▀▀▄ ", "█    █ ", "▄▀▀▀▀▄ ", "█    █ ", " ▀▀▀▀ ▀"];
const COLON_LOOK: [char; 5] = [' ', '▀', ' ', '▀', ' '];

/// From the terminal's 256 colours: an LED from its dimmest to its brightest, and an unlit one.
const LED_REDS: [u8; 8] = [88, 88, 124, 160, 160, 196, 196, 203];
const UNLIT_GREY: u8 = 236;
/// The white behind an LCD's pixels.
const LCD_GLASS: &str = "\x1b[48;5;231m";
const RESET: &str = "\x1b[0m";
const LEDS_IN_A_ROW: usize = 8;
const PIXELS_IN_A_ROW: usize = 40;
const PIXELS_IN_A_GROUP: usize = 8;

/// What there is to see.
pub struct View {
    /// RAM, less what does not shine: all of a display that is off, and grids outside its mode.
    pub(crate) shining: Vec<u8>,
    /// `None` if it is not known.
    pub(crate) level: Option<Level>,
}

impl View {
    /// A remembered picture, whole even if the display is off.
    pub fn of(picture: &Picture) -> Self {
        Self { shining: picture.ram.clone(), level: Some(picture.level) }
    }
}

struct Artist<'a> {
    view: &'a View,
    chip: &'a Chip,
    color: bool,
}

impl Artist<'_> {
    /// One character of `spot`: `shape` in its colour, else its letter or `unlit`.
    fn mark(&self, spot: Spot, shape: char, unlit: char) -> String {
        let value = usize::from(spot.get(&self.view.shining));
        match (self.color, self.chip.pixels(), value) {
            (true, Some(pixels), _) => format!("\x1b[38;5;{}m{shape}", pixels.colors[value].on_terminal),
            (true, None, 0) => format!("\x1b[38;5;{UNLIT_GREY}m{shape}"),
            (true, None, _) => format!("\x1b[38;5;{}m{shape}", self.red()),
            (false, _, 0) => unlit.into(),
            (false, Some(pixels), _) => pixels.colors[value].letter.into(),
            (false, None, _) => shape.into(),
        }
    }

    fn red(&self) -> u8 {
        let brightest = self.chip.levels.brightest.0;
        let level = self.view.level.map_or(brightest, |level| level.0.min(brightest));
        LED_REDS[usize::from(level) * LED_REDS.len() / (usize::from(brightest) + 1)]
    }

    fn on_panel(&self, marks: String) -> String {
        match (self.color, self.chip.pixels()) {
            (true, Some(_)) => format!("{LCD_GLASS}{marks}{RESET}"),
            (true, None) => marks + RESET,
            (false, _) => marks,
        }
    }

    fn pixel_rows(&self, pixels: &Pixels) -> Vec<String> {
        let mut rows = Vec::new();
        for (index, row) in pixels.spots.chunks(PIXELS_IN_A_ROW).enumerate() {
            let mut marks = String::new();
            for group in row.chunks(PIXELS_IN_A_GROUP) {
                marks.extend(group.iter().map(|&spot| self.mark(spot, '█', '.')));
                marks.push(' ');
            }
            rows.push(format!("P{:<2} {}", index * PIXELS_IN_A_ROW + 1, self.on_panel(marks)));
        }
        rows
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
    let artist = Artist { view, chip: &board.chip, color };
    let rows = if board.digits().is_empty() { 0 } else { DIGIT_PLAN.len() };
    let row = |row| artist.on_panel(board.digits().iter().map(|digit| artist.digit_row(digit, row)).collect());
    let mut lines: Vec<String> = (0..rows).map(row).collect();
    for leds in board.leds.chunks(LEDS_IN_A_ROW) {
        let led = |(name, spot): &(String, Spot)| format!("{} {name}  ", artist.on_panel(artist.mark(*spot, '●', '○')));
        lines.push(leds.iter().map(led).collect());
    }
    if let Some(pixels) = board.chip.pixels() {
        lines.extend(artist.pixel_rows(pixels));
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}
