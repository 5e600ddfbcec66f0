//! Draws a display in text, through its board's wiring.

mod shapes;

use shapes::{FOURTEEN, SEVEN, SMALL_SEVEN, Shape};

use crate::{
    board::{Board, Digit, Row},
    chips::{Chip, Pixels},
    picture::{Image, Level, Spot},
    text::Segments,
};

/// From the terminal's 256 colours: an LED from its dimmest to its brightest, and an unlit one.
const LED_REDS: [u8; 8] = [88, 88, 124, 160, 160, 196, 196, 203];
const UNLIT_GREY: u8 = 236;
/// The black behind LEDs. On a terminal's own background, which may be light, unlit ones could stand out the most.
const LED_FACE: &str = "\x1b[48;5;16m";
/// The white behind an LCD's pixels.
const LCD_GLASS: &str = "\x1b[48;5;231m";
const RESET: &str = "\x1b[0m";
const LEDS_IN_A_ROW: usize = 8;
const PIXELS_IN_A_ROW: usize = 40;
const PIXELS_IN_A_GROUP: usize = 8;
/// `P41` and a space.
const PIXEL_LABEL_WIDTH: usize = 4;

/// The terminal that a drawing is made for.
#[derive(Clone, Copy)]
pub struct Screen {
    /// Whether it takes ANSI colours.
    pub color: bool,
    /// The width to wrap at. A single digit or name that is wider still gets a line.
    pub columns: usize,
}

/// What a module shows at one moment: which bits of its RAM shine, and how brightly.
///
/// It is a copy, and does not follow later changes. It must be drawn with a board of the chip that it came from.
#[derive(PartialEq)]
pub struct View {
    /// RAM with every bit cleared that does not shine, because the display is off or its mode leaves the grid out.
    pub(crate) shining: Vec<u8>,
    /// The brightness, or `None` if it is not known.
    pub level: Option<Level>,
}

impl View {
    /// The view of a remembered image. All of its RAM shines, even if the image is off.
    pub fn of(image: &Image) -> Self {
        Self { shining: image.ram.clone(), level: Some(image.level) }
    }
}

/// Draws the LEDs and pixels of one module.
struct Artist<'a> {
    view: &'a View,
    chip: &'a Chip,
    screen: Screen,
    /// Whether points are drawn at the top, as on a display that is upside down.
    raised_points: bool,
}

impl Artist<'_> {
    /// The character for one LED or pixel. With colours, that is `shape` in the colour of its state. Without, it is
    /// `unlit` if dark, and otherwise `shape` or the letter of a pixel's colour.
    fn mark(&self, spot: Spot, shape: char, unlit: char) -> String {
        let value = usize::from(spot.get(&self.view.shining));
        match (self.screen.color, self.chip.pixels(), value) {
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
        if !self.chip.levels.can_dim() {
            return LED_REDS[LED_REDS.len() - 1];
        }
        let level = self.view.level.map_or(brightest, |level| level.0.min(brightest));
        LED_REDS[usize::from(level) * LED_REDS.len() / (usize::from(brightest) + 1)]
    }

    /// Adds the escapes around a run of marks: the display's background before it, and a reset after it.
    fn on_panel(&self, marks: String) -> String {
        match (self.screen.color, self.chip.pixels()) {
            (true, Some(_)) => format!("{LCD_GLASS}{marks}{RESET}"),
            (true, None) => format!("{LED_FACE}{marks}{RESET}"),
            (false, _) => marks,
        }
    }

    fn pixel_rows(&self, pixels: &Pixels) -> Vec<String> {
        let mut rows = Vec::new();
        let groups = self.screen.columns.saturating_sub(PIXEL_LABEL_WIDTH) / (PIXELS_IN_A_GROUP + 1);
        let row_length = PIXELS_IN_A_ROW.min(PIXELS_IN_A_GROUP * groups.max(1));
        for (index, row) in pixels.spots.chunks(row_length).enumerate() {
            let mut marks = String::new();
            for group in row.chunks(PIXELS_IN_A_GROUP) {
                marks.extend(group.iter().map(|&spot| self.mark(spot, '█', '.')));
                marks.push(' ');
            }
            rows.push(format!("P{:<2} {}", index * row_length + 1, self.on_panel(marks)));
        }
        rows
    }

    fn led_rows(&self, leds: &[(String, Vec<Spot>)]) -> Vec<String> {
        let mut rows = Vec::new();
        for group in leds.chunks(LEDS_IN_A_ROW) {
            for row in wrap(group, self.screen.columns, |(name, _)| name.chars().count() + "● ".chars().count() + 2) {
                let led = |(name, spots): &(String, Vec<Spot>)| {
                    let lit = spots.iter().find(|spot| spot.get(&self.view.shining) != 0);
                    format!("{} {name}  ", self.on_panel(self.mark(*lit.unwrap_or(&spots[0]), '●', '○')))
                };
                rows.push(row.iter().map(led).collect());
            }
        }
        rows
    }

    fn digit_row(&self, digit: &Digit, shape: &Shape, row: usize) -> String {
        let mark = |spot: Option<Spot>, look| spot.map_or(" ".to_owned(), |spot| self.mark(spot, look, ' '));
        let mut marks = String::new();
        if !digit.strokes().is_empty() {
            for (part, look) in shape.plan[row].chars().zip(shape.look[row].chars()) {
                marks += &mark(spot_of(digit, part), look);
            }
        }
        let point_row = if self.raised_points { 0 } else { shape.plan.len() - 1 };
        marks += &mark(digit.point.filter(|_| row == point_row), shape.point);
        marks += &" ".repeat(shape.gap);
        if !digit.colon.is_empty() {
            let dot = if row <= shape.plan.len() / 2 { digit.colon.first() } else { digit.colon.last() };
            marks += &mark(dot.copied().filter(|_| shape.colon[row] != ' '), shape.colon[row]);
            marks += &" ".repeat(2 * shape.gap);
        }
        marks
    }
}

/// A digit, and the artist of its module.
type Drawn<'a> = (&'a Artist<'a>, &'a Digit);

fn digit_rows(digits: &[Drawn], screen: Screen) -> Vec<String> {
    let width_in =
        |shape: &Shape, (_, digit): &Drawn| shape.width(!digit.strokes().is_empty(), !digit.colon.is_empty());
    let shape = if digits.iter().any(|(_, digit)| digit.segments().overlaps(Segments::INNER)) {
        &FOURTEEN
    } else if digits.iter().map(|digit| width_in(&SEVEN, digit)).sum::<usize>() <= screen.columns {
        &SEVEN
    } else {
        &SMALL_SEVEN
    };
    let mut rows = Vec::new();
    for side_by_side in wrap(digits, screen.columns, |digit| width_in(shape, digit)) {
        for row in 0..shape.plan.len() {
            let modules = side_by_side.chunk_by(|(one, _), (next, _)| std::ptr::eq(*one, *next));
            let marks_of = |module: &[Drawn]| {
                module[0].0.on_panel(module.iter().map(|(artist, digit)| artist.digit_row(digit, shape, row)).collect())
            };
            rows.push(modules.map(marks_of).collect());
        }
    }
    rows
}

/// The spot of the segment that a character of a [`Shape`]'s plan stands for.
fn spot_of(digit: &Digit, part: char) -> Option<Spot> {
    let name = if part.is_ascii_digit() { format!("g{part}") } else { part.to_string() };
    let wanted = Segments::parse(&name)?;
    digit.strokes().iter().find(|(segment, _)| segment.overlaps(wanted)).map(|&(_, spot)| spot)
}

/// Splits things into rows that are no wider than `columns`. A thing that is too wide gets a row of its own.
pub fn wrap<T>(things: &[T], columns: usize, width: impl Fn(&T) -> usize) -> Vec<&[T]> {
    let (mut rows, mut start, mut used) = (Vec::new(), 0, 0);
    for (index, thing) in things.iter().enumerate() {
        if index > start && used + width(thing) > columns {
            rows.push(&things[start..index]);
            (start, used) = (index, 0);
        }
        used += width(thing);
    }
    if start < things.len() {
        rows.push(&things[start..]);
    }
    rows
}

/// The lines of a drawing of one board.
pub fn draw(board: &Board, view: &View, screen: Screen) -> Vec<String> {
    draw_side_by_side(&[(board, view)], screen)
}

/// The lines of a drawing of a row of modules, as its viewer sees it. `views` has one view for each module.
pub fn draw_row(row: &Row, views: &[View], screen: Screen) -> Vec<String> {
    let modules: Vec<_> = row.as_seen().into_iter().map(|(module, board)| (board, &views[module])).collect();
    draw_side_by_side(&modules, screen)
}

fn draw_side_by_side(modules: &[(&Board, &View)], screen: Screen) -> Vec<String> {
    let mut artists = Vec::new();
    for &(board, view) in modules {
        artists.push((board, Artist { view, chip: &board.chip, screen, raised_points: board.is_flipped() }));
    }
    let mut digits = Vec::new();
    for (board, artist) in artists.iter().filter(|(board, _)| board.digit_count() > 0) {
        digits.extend(board.margin().into_iter().chain(board.digits()).map(|digit| (artist, digit)));
    }
    let mut lines = digit_rows(&digits, screen);
    for (board, artist) in &artists {
        lines.extend(artist.led_rows(&board.leds));
        lines.extend(board.chip.pixels().into_iter().flat_map(|pixels| artist.pixel_rows(pixels)));
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}
